"""Options, help, and the man page and completion that must agree with them."""
import json
import re
import subprocess
import unittest

from program import FNLS, SOURCE, ProgramTest

# From the source, so that what the help, the man page and the completion all omit is missed too.
COMMANDS = {name for path in SOURCE.glob("harness/commands/*.c")
            for name in re.findall(r"(?m)^const command (\w+)_command =", path.read_text())}
MAIN = (SOURCE / "harness/main.c").read_text()
LONE_OPTIONS = set(re.findall(r'"(--[a-z]+)"', MAIN)) - {"--complete"}


class CommandLine(ProgramTest):
    def options(self, command):
        """What the parser says that it accepts."""
        refusal = self.fnls(command, "--no-such-option", expect=2).stderr
        return set(refusal.split(f"the options of {command} are")[1].split())

    def test_every_command_has_help_with_an_example(self):
        self.assertIn("solve", COMMANDS)
        self.assertEqual(set(re.findall(r"(?m)^  (\S+)  ", self.fnls("--help").stdout)),
                         COMMANDS | LONE_OPTIONS)
        for command in COMMANDS:
            text = self.fnls(command, "-h").stdout
            self.assertRegex(text, rf"(?s)^Usage: fnls {command} .*Example:\n  .*fnls {command}")
            self.assertEqual(set(re.findall(r"(?m)^  (--[a-z-]+)", text)), self.options(command))
        self.assertRegex(self.fnls("--version").stdout, r"^fnls \d+\.\d+\.\d+\n$")

    def test_bad_usage_names_the_cause(self):
        self.write("t", "1\n")
        for line, cause in [
                ("", "command is missing"),
                ("solv", "unknown command 'solv'"),
                ("solve --alpha 0", "--alpha: must be a number in (0, 2]"),
                ("solve --alpha 1.5x", "--alpha: must be"),
                ("solve --alpha nan --alpha 1.5", "--alpha: must be"),
                ("solve --tol 1", "--tol: must be a number in (0, 1)"),
                ("solve --points 2.5", "--points: must be a whole number"),
                ("solve --points 67108865", "from 1 to 67108864"),
                ("solve --omega -1", "optimal or a number > 0"),
                ("solve --solver lu", "--solver: must be gmres, nass, cnas"),
                ("solve --problem nls", "dnls, cnls, dnls2d, dnls3d or a readable file"),
                ("solve --problem .", "must be a regular file"),
                ("solve --alph 1.5", "unknown option '--alph'"),
                ("solve -x", "unknown option '-x'"),
                ("solve --tau", "--tau needs a value: a number > 0"),
                ("solve --output --json", "--output needs a value"),
                ("solve --json=no", "--json takes no value"),
                ("solve cnas", "unexpected argument 'cnas'"),
                ("solve -- --json", "unexpected argument '--json'"),
                ("solve --toeplitz t --rhs t", "--diagonal is missing"),
                ("solve --toeplitz t --diagonal t --rhs t --alpha 2", "--alpha cannot go with"),
                ("simulate", "--steps is missing"),
                ("simulate --steps 2 --every 1", "--every needs"),
                ("simulate --steps 2 --checkpoint c --planning measure", "cannot go with"),
                ("list things", "solvers, circulants, problems, schemes or experiments")]:
            with self.subTest(line):
                done = self.fnls(*line.split(), expect=2)
                self.assertIn(cause, done.stderr)
                self.assertEqual(done.stdout, "")

    def test_options_without_effect_earn_a_note(self):
        notes = self.fnls("solve", "--omega=1", "--beta", 2, "--tau", 0.1, "--tau", 0.01,
                          "--threads", 2).stderr
        for note in ["fast does not use --omega", "dnls does not use --beta", "--tau is given",
                     "only the solver ge uses --threads"]:
            self.assertIn(note, notes)
        self.assertEqual(self.fnls("solve", "--solver", "cnas", "--omega", 1).stderr, "")

    def test_the_defaults_in_the_manual_are_those_of_the_program(self):
        options = (SOURCE / "docs/command-line.md").read_text(encoding="utf-8")
        assumed = (SOURCE / "docs/assumptions.md").read_text(encoding="utf-8")
        cells = {name: row.split(" | ") for name, row in
                 re.findall(r"(?m)^\| `--([a-z-]+)` \| (.*) \|$", options)}
        for problem, column in [("dnls", -2), ("cnls", -1)]:
            used = json.loads(self.fnls("solve", "--problem", problem, "--solver", "cnas",
                                        "--json").stdout)["settings"]
            for name in ("alpha", "points", "tau", "rho", "gamma"):
                self.assertEqual(float(cells[name][column]), used[name], name)
            for name in ("omega", "tol", "max-iter", "threads"):
                self.assertEqual(float(cells[name][-1].split(",")[0]), used[name], name)
            self.assertIn(f"{problem.upper()}, N = 200 | τ = {used['tau']} |", assumed)
            self.assertIn(f"where none is named | {used['omega']} |", assumed)
            self.assertIn(f"| {used['max-iter']} for u and", assumed)

    def test_list(self):
        listing = self.fnls("list").stdout
        for name in ["nass-iteration", "superoptimal", "cnls", "table-1"]:
            self.assertRegex(listing, rf"\n  {name} +\S")
        self.assertEqual(self.fnls("list", "problems").stdout, "dnls\ncnls\ndnls2d\ndnls3d\n")

    def test_a_failed_write_to_standard_output_is_a_failure(self):
        for words in [["list"], ["solve", "--json"]]:
            with open("/dev/full", "w") as full:
                done = subprocess.run([FNLS, *words], stdout=full, stderr=subprocess.PIPE)
            self.assertEqual(done.returncode, 1)
            self.assertIn(b"standard output", done.stderr)

    def test_the_man_page_has_the_options_of_the_program(self):
        page = self.fnls("--man").stdout
        sections = {part.split()[0]: set(re.findall(r"^\.TP\n\.BI (--[a-z-]+)", part, re.M))
                    for part in page.replace("\\-", "-").split('\n.SH "fnls ')[1:]}
        self.assertEqual(sections, {command: self.options(command) for command in COMMANDS})
        front = page.replace("\\-", "-").split('\n.SH "fnls ')[0]
        self.assertEqual(set(re.findall(r"(?m)^\.TP.*\n\.B (\S+)", front)), COMMANDS | LONE_OPTIONS)
        # A text that starts a line with a point or a quote would be taken for a request.
        self.assertEqual(set(re.findall(r"^[.'](\S*)", page, re.M)),
                         set("TH SH SS TP PP B BI I EX EE hlm ad".split()))

    def complete(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
                  '_fnls "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
        completion = SOURCE / "harness/commands/cli/fnls.bash"
        return self.run_command("bash", "-c", script, completion, FNLS, *words).stdout.split()

    def test_completion_offers_every_command_and_option(self):
        self.assertEqual(set(self.complete("")), COMMANDS)
        self.assertEqual(set(self.complete("-")), LONE_OPTIONS)
        for command in COMMANDS:
            self.assertEqual(set(self.complete(command, "--")), self.options(command))

    def test_completion_of_values(self):
        self.assertEqual(self.complete("si"), ["simulate"])
        self.assertEqual(self.complete("compare", "--circulant", ""),
                         self.fnls("list", "circulants").stdout.split() + ["all"])
        self.assertEqual(self.complete("compare", "--solver", "cnas,fa"), ["cnas,fast"])
        self.assertEqual(self.complete("solve", "--solver", "=", "fa"), ["fast"])
        self.assertEqual(self.complete("solve", "--arithmetic", "="), ["real", "complex"])
        self.assertEqual(self.complete("converge", "c"), ["cnls"])
        self.assertEqual(self.complete("solve", "--problem", ""),
                         ["dnls", "cnls", "dnls2d", "dnls3d"])
        self.assertEqual(self.complete("solve", "--alpha", ""), [])
        self.assertEqual(self.complete("solve", "--output", ""), [])
        self.assertEqual(self.complete("reproduce", "--tier", "q"), ["quick"])
        self.assertIn("table-1", self.complete("reproduce", "ta"))


if __name__ == "__main__":
    unittest.main()
