"""Plug-ins in Python and Octave, sound and faulty. One set of tests holds for both languages."""
import json
import os
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

from languages import blocks_of, needs
from program import FNLS, SOURCE, ProgramTest, read_rows

SMALL = ["--points", 100]
os.environ["FNLS_PYTHON"] = sys.executable


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")")[-1].split()[0] != "Z"
    except OSError:
        return False


def soon(condition):
    deadline = time.monotonic() + 60
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


class EitherLanguage:
    """A subclass gives the statements. Each follows z = r on line 3 of a `precondition`."""

    def plugin(self, statement="", name="mine"):
        self.write(name + self.extension, self.template.format(statement))
        return ["--plugin", name + self.extension, "--solver", name]

    def test_cnas_written_again_takes_the_steps_of_cnas(self):
        for problem, points, arithmetics in [("cnls", 800, "real,complex"),
                                             ("dnls2d", "24x17", "real"),
                                             ("dnls3d", "9x12x8", "complex")]:
            methods = self.fnls_json(
                "compare", "--problem", problem, "--points", points, "--plugin", self.example,
                "--solver", f"cnas,{self.example.stem}", "--arithmetic", arithmetics,
                "--omega", 0.3, "--tol", 1e-9, "--repeat", 1)["methods"]
            steps = {(m["solver"], m["arithmetic"]): m["iterations"] for m in methods}
            for arithmetic in arithmetics.split(","):
                self.assertGreater(steps["cnas", arithmetic], 4)
                self.assertEqual(steps[self.example.stem, arithmetic], steps["cnas", arithmetic])
            self.assertEqual({m["solver"] for m in methods if m.get("interpreted")},
                             {self.example.stem})

    def test_it_conforms_and_marches_on_two_threads(self):
        chosen = ["--plugin", self.example, "--solver", self.example.stem]
        self.assertNotIn("FAILED", self.fnls("conform", *chosen).stdout)
        march = ["simulate", "--problem", "cnls", *SMALL, "--steps", 5, "--threads", 2,
                 "--tol", 1e-12, "--arithmetic", "real"]
        ours, built_in = self.fnls_json(*march, *chosen), self.fnls_json(*march, "--solver", "cnas")
        self.assertEqual(ours["iterations"], built_in["iterations"])
        self.assertLess(ours["energy_drift"], 1e-10)
        self.assertTrue(ours["interpreted"])
        self.assertNotIn("interpreted", built_in)

    def test_the_plugins_of_the_manual_converge(self):
        for block in blocks_of("own-solver.md", self.fence):
            self.write("shown" + self.extension, block)
            result = self.fnls_json("solve", "--plugin", "shown" + self.extension,
                                    "--solver", "shown", "--problem", "dnls2d", "--points", "12x9")
            self.assertLess(result["systems"][0]["residual"], 1e-6)

    def test_printing_spoils_no_output_and_times_are_marked(self):
        chosen = self.plugin(self.prints)
        done = self.fnls("solve", *chosen, *SMALL)
        self.assertIn("chatter", done.stderr)
        self.assertNotIn("chatter", done.stdout)
        self.assertIn("interpreter", done.stdout)
        result = self.fnls_json("solve", *chosen, *SMALL)
        self.assertTrue(result["interpreted"])
        self.assertNotIn("omega", result["settings"])

    def test_each_fault_has_its_cause_and_costs_no_other_method(self):
        plugins = [word for name, (statement, _) in self.faults.items()
                   for word in self.plugin(statement, name)[:2]]
        done = self.fnls("compare", *plugins, "--solver", ",".join(["cnas", *self.faults]), *SMALL,
                         "--omega", 0.5, "--repeat", 1, "--json")
        methods = {method["solver"]: method for method in json.loads(done.stdout)["methods"]}
        self.assertTrue(methods["cnas"]["converged"])
        for name, (_, cause) in self.faults.items():
            self.assertRegex(methods[name]["error"], cause)
        self.assertRegex(done.stderr, self.traceback)
        self.assertNotIn("host" + self.extension, done.stderr)
        self.assertEqual(len(list(self.folder.iterdir())), len(self.faults))

    def test_a_plugin_that_is_not_chosen_is_pointed_out(self):
        self.assertIn("add --solver mine", self.fnls("solve", *self.plugin()[:2], *SMALL).stderr)

    def test_a_transposed_grid_is_refused(self):
        done = self.fnls("solve", *self.plugin(self.transposes), "--problem", "dnls2d",
                         "--points", "6x4", expect=1)
        self.assertRegex(done.stderr, r"returned an array of .*4,? 6.*system's is .*6,? 4")

    def test_unusable_files_are_refused_before_any_work(self):
        self.write("empty" + self.extension, "")
        for words, cause in [(self.plugin("z = (r +* ;"), r"mine\.\w+\W+line 3|line 3 of .*mine"),
                             (["--plugin", "empty" + self.extension], "defines neither"),
                             (self.plugin(name="tau"), "already a solver named 'tau'; rename"),
                             (self.plugin(name="my method"), "named after the file.*letters"),
                             (["--plugin", "missing" + self.extension], "cannot read missing")]:
            self.assertRegex(self.fnls("solve", *words, expect=2).stderr, cause)
        done = self.fnls("solve", *self.plugin(), expect=2,
                         env={**os.environ, self.variable: str(self.folder / "absent")})
        self.assertRegex(done.stderr, f"cannot run .*absent.*{self.variable}")

    def test_records_follow_the_file_and_the_files_that_it_calls(self):
        self.plugin(self.calls_helper)
        self.write("study.ini", f"[sweep]\nsolver = mine\nplugin = mine{self.extension}\n"
                                "points = 100\n")

        def steps(factor):
            self.write("helper" + self.extension, self.helper.format(factor))
            self.fnls("sweep", "study.ini", "--out", "out", "--plugin", "./mine" + self.extension)
            return read_rows(self.folder / "out/sweep.csv")[0]["iterations"]

        plain = steps("1")
        self.assertNotEqual(steps(self.uneven), plain)
        self.plugin()
        self.assertEqual(steps(self.uneven), plain)

    def test_a_baseline_guards_it(self):
        self.write("mine.csv", f"solver,arithmetic,points,iterations\n{self.example.stem},real,"
                               "800,99\n")
        steps = self.fnls_json("solve", "--solver", "cnas", "--points", 800)["iterations"]
        done = self.fnls("check", "--baseline", "mine.csv", "--plugin", self.example, expect=1)
        self.assertRegex(done.stdout, rf"\b99 +{steps}\b")

    def test_no_interpreter_outlives_an_interrupted_run(self):
        for command, ending in [("compare", signal.SIGINT), ("solve", signal.SIGKILL)]:
            note = self.write("pid", "")
            run = subprocess.Popen([FNLS, command, *self.plugin(self.hangs), "--omega", "0.5"],
                                   cwd=self.folder, stderr=subprocess.PIPE, start_new_session=True)
            self.addCleanup(run.kill)
            pid = soon(note.read_text)
            self.assertTrue(pid and is_running(pid))
            os.killpg(run.pid, ending)
            self.assertNotRegex(run.communicate(timeout=60)[1], b"Traceback|error")
            self.assertNotEqual(run.returncode, 0)
            self.assertTrue(soon(lambda: not is_running(pid)))


@needs("NumPy")
class Python(EitherLanguage, ProgramTest):
    extension, fence, variable = ".py", "python", "FNLS_PYTHON"
    example = SOURCE / "examples/cnas_numpy.py"
    template = ("import os, time, numpy as np\ndef precondition(system, r):\n    z = r; {}\n"
                "    return z\n")
    prints = "print('chatter'); os.write(1, b'chatter')"
    transposes = "z = r.T"
    hangs = "open('pid', 'w').write(str(os.getpid())); time.sleep(600)"
    calls_helper = "import helper; z = r * helper.factor"
    helper, uneven = "import numpy\nfactor = {}\n", "numpy.arange(1, 101)"
    faults = {"raises": ("1 / 0", "raises.py, line 3: ZeroDivisionError"),
              "short": ("z = r[1:]", r"shape \(99,\), but the system's is \(100,\)"),
              "nothing": ("z = None", "returned None"),
              "nan": ("z[7] = np.nan", "NaN or infinity in 1 of 100"),
              "dies": ("os.kill(os.getpid(), 9)", "Python was ended by signal 9")}
    traceback = r'Traceback.*\n  File ".*raises.py", line 3, in precondition\n +z = r; 1 / 0'


@needs("Octave")
class Octave(EitherLanguage, ProgramTest):
    extension, fence, variable = ".m", "matlab", "FNLS_OCTAVE"
    example = SOURCE / "examples/cnas_octave.m"
    template = "% A comment.\nfunction z = precondition(system, r)\n  z = r; {}\nend\n"
    prints = "chatter = 1, disp('chatter')"
    transposes = "z = r.';"
    hangs = "f = fopen('pid', 'w'); fprintf(f, '%d', getpid()); fclose(f); pause(600);"
    calls_helper = "z = r .* helper();"
    helper, uneven = "function f = helper()\n  f = {};\nend\n", "(1:100)'"
    faults = {"raises": ("r(101)", r"raises.m, line 3: .*out of bound"),
              "outer": ("z = r + r';", r"size \[100 100\], but the system's is \[100 1\]"),
              "nans": ("z(8) = NaN;", "NaN or infinity in 1 of 100"),
              "dies": ("exit(3);", "Octave exited with code 3")}
    traceback = r"called from\n +precondition at line 3 of .*raises.m"


if __name__ == "__main__":
    unittest.main()
