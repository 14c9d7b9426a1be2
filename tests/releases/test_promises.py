"""The two promises: what was written against release 1.0.0 works, and what it stored opens.

1.0.0/ holds that release's headers and examples, a session of commands, and the files that its
program wrote. Its quick tier is there too, but for the megabytes of the fields of waves. Nothing in
that folder is to be changed.
"""
import json
import os
import re
import shutil
import tarfile
import unittest
from pathlib import Path

from program import BUILD, FNLS, SOURCE, ProgramTest, read_rows

try:
    import h5py
except ImportError:
    h5py = None

RELEASE = Path(__file__).parent / "1.0.0"
HEADERS = [RELEASE / "include", SOURCE / "solvers/include"]
# These follow the clock or the last bits, so only their presence and type are promised.
VOLATILE = re.compile("seconds|samples|residual|history|drift|digest|fnls_version")
BLANK_GNUPLOT = """#!/bin/sh
target=${3#*; target = }
printf %20s 'IEND %%EOF' >"$(echo "${target%%;*}" | tr -d "\\"'")"
"""


def number(value):
    try:
        return None if isinstance(value, bool) else float(value)
    except (TypeError, ValueError):
        return None


class ReleaseTest(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(RELEASE / "inputs", self.folder, dirs_exist_ok=True)
        self.compile(RELEASE / "include", "-shared", "-fPIC", RELEASE / "tridiagonal.c", "-o",
                     "tridiagonal.so")

    def compile(self, headers, *words):
        self.run_command(os.environ.get("CC", "cc"), "-Wall", "-Werror", f"-I{headers}", *words)

    def assert_kept(self, old, new, where, exact=False):
        """`new` holds all of `old`, and may have more fields."""
        if isinstance(old, dict):
            for key in old:
                self.assertIn(key, new, where)
                if exact or not VOLATILE.search(key):
                    self.assert_kept(old[key], new[key], f"{where}: {key}", exact)
                else:
                    self.assertIs(type(new[key]), type(old[key]), f"{where}: {key}")
        elif isinstance(old, list):
            self.assertEqual(len(new), len(old), where)
            for index, pair in enumerate(zip(old, new)):
                self.assert_kept(*pair, f"{where}[{index}]", exact)
        elif exact or number(old) is None or new == old:
            self.assertEqual(new, old, where)
        else:
            # Another processor may round its way to one step more or less.
            slack = max(1, 0.02 * number(old)) if "iterations" in where else 1e-9
            self.assertAlmostEqual(number(new), number(old), delta=slack, msg=where)

    def assert_same_archive(self, old_path, new_path):
        with h5py.File(old_path) as old, h5py.File(new_path) as new:
            self.assert_kept(dict(old.attrs), dict(new.attrs), old_path.name)
            for name in old:
                self.assertEqual((new[name].shape, new[name].dtype),
                                 (old[name].shape, old[name].dtype), name)
                gap = abs(new[name][:] * 1.0 - old[name][:]).max()
                self.assertLessEqual(gap, 1 if name == "iterations" else 1e-9, name)


class Programs(ReleaseTest):
    def test_the_library_exports_every_function(self):
        library = (BUILD / "libfnls.so.1").resolve()
        exported = self.run_command("nm", "-D", "--defined-only", library).stdout.split()
        self.assertLessEqual(set((RELEASE / "symbols.txt").read_text().split()), set(exported))

    def test_prototypes_constants_and_layouts_are_unchanged(self):
        text = re.sub(r"(?s)/\*.*?\*/", "", "".join(
            path.read_text() for path in sorted(RELEASE.glob("include/fnls/*.h"))))
        values = re.findall(r"(FNLS_\w+) = \d", text) + ["sizeof(fnls_complex)"]
        for struct, body in re.findall(r"(?s)typedef struct (\w+) \{(.*?)\}", text):
            for field in re.findall(r"(?m)(?:\(\*|[ *])(\w+)(?:\)\(|;$)", body):
                values += [f"offsetof({struct}, {field})", f"sizeof((({struct} *)0)->{field})"]
        self.assertIn("offsetof(fnls_plugin, destroy)", values)
        # A prototype that has changed conflicts with its old declaration.
        self.write("facts.c", "#include <fnls/plugin.h>\n#include <stdio.h>\n"
                   + "\n".join(re.findall(r"(?m)^FNLS_API [^;]*;", text)) + "int main(void) {"
                   + "".join(f'printf("{v} %d\\n", (int){v});' for v in values) + "}")
        facts = []
        for headers in HEADERS:
            self.compile(headers, "facts.c", "-o", "facts")
            facts.append(self.run_command("./facts").stdout)
        self.assertEqual(*facts)

    def test_the_examples_work_with_the_old_headers_and_with_the_new(self):
        sanitize = [f"-fsanitize={kinds}" for kinds in [os.environ.get("FNLS_SANITIZE")] if kinds]
        for headers in HEADERS:
            self.compile(headers, *sanitize, RELEASE / "solve.c", "-o", "solve", f"-L{BUILD}",
                         f"-Wl,-rpath,{BUILD}", "-lfnls")
            stop, *lines = self.run_command("./solve").stdout.splitlines()
            self.assertEqual(stop, "converged")
            self.assertEqual([complex(line.replace(" ", "").replace("i", "j")) for line in lines],
                             [1, 1j, 1])
            self.compile(headers, "-shared", "-fPIC", RELEASE / "tridiagonal.c", "-o", "p.so")
            self.fnls("conform", "--plugin", "p.so")

    def test_a_session_of_commands_gives_the_same_fields_and_values(self):
        self.run_command(RELEASE / "session.sh", env={**os.environ, "FNLS": FNLS})
        readers = {".csv": read_rows, ".json": lambda path: json.loads(path.read_text())}
        for old in sorted((RELEASE / "outputs").rglob("*.*")):
            name = old.relative_to(RELEASE / "outputs")
            new = self.folder / name
            with self.subTest(str(name)):
                if old.suffix == ".txt":
                    self.assertEqual(set(old.read_text().splitlines())
                                     - set(new.read_text().splitlines()), set())
                elif old.suffix == ".h5" and h5py:
                    self.assert_same_archive(old, new)
                elif name.parts[0] == "system" or "picture" in old.name:
                    self.assert_kept(*(re.split("[,\n]", path.read_text()) for path in (old, new)),
                                     old.name)
                elif old.suffix in readers and "records" not in name.parts:
                    self.assert_kept(*map(readers[old.suffix], (old, new)), old.name)


class StoredFiles(ReleaseTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(RELEASE / "outputs", self.folder, dirs_exist_ok=True)

    def build_of(self, out):
        build, = (self.folder / out / "records").glob("[!.]*")
        return build.name

    def test_the_baseline_holds(self):
        self.assertIn("3 of 3", self.fnls("check", "--baseline", "baseline.csv").stdout)

    def test_checkpoints_go_on_as_if_never_stopped(self):
        for name, words in [("well", "--problem well.ini --solver cnas --every 2 --save well.h5"),
                            ("fast", "--points 24"),
                            ("ge", "--problem cnls.ini --points 16 --solver ge --threads 2")]:
            with self.subTest(name):
                march = ["simulate", "--tol", 1e-13, "--steps", 8, *words.split()]
                done = self.fnls(*march, "--output", "a.csv", "--checkpoint", f"{name}.checkpoint")
                self.assertIn("resuming from step 4", done.stderr)
                shutil.copy(self.folder / "well.h5", self.folder / "resumed.h5")
                self.fnls(*march, "--output", "b.csv")
                self.assert_kept(*(read_rows(self.folder / f"{n}.csv") for n in "ab"), name)
                if h5py and name == "well":
                    self.assert_same_archive(self.folder / "resumed.h5", self.folder / "well.h5")

    def test_the_records_of_sweeps_give_their_tables_times_included(self):
        for study, out in [("study.ini", "study"), ("system.ini", "system-results")]:
            self.fnls("sweep", study, "--out", out, "--records", self.build_of(out))
            self.assertIn("45e4fb7", (self.folder / out / "report.md").read_text())
            for name in ["sweep.csv", "figure.csv"]:
                self.assert_kept(read_rows(RELEASE / "outputs" / out / name),
                                 read_rows(self.folder / out / name), name, exact=True)

    def test_the_records_of_reproduce_give_their_tables_on_another_number_of_cores(self):
        with tarfile.open(RELEASE / "quick-tier.tar.xz") as archive:
            archive.extractall(self.folder / "old")
        # Drawing would take most of the time, and other tests do it.
        self.write("gnuplot", BLANK_GNUPLOT).chmod(0o755)
        records = self.folder / "old/records" / self.build_of("old")
        self.fnls("reproduce", "--tier", "quick", "--out", "new", "--records", records,
                  env={**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"},
                  preexec_fn=lambda: os.sched_setaffinity(0, [min(os.sched_getaffinity(0))]))
        self.assertEqual(list(self.folder.glob("new/records/*/*.json")), [])
        self.assertIn("45e4fb7", (self.folder / "new/report.md").read_text())
        tables = sorted(self.folder.glob("old/tables/*.csv"))
        self.assertGreater(len(tables), 15)
        for old in tables:
            with self.subTest(old.name):
                self.assert_rows_kept(read_rows(old),
                                      read_rows(self.folder / "new/tables" / old.name))

    def assert_rows_kept(self, old, new):
        """Every column is still there, and so is each row's every number. Verdicts may change."""
        self.assertLessEqual(set(old[0]), set(new[0]))
        for row in old:
            numbers = {key: value for key, value in row.items() if number(value) is not None}
            self.assertTrue(any(numbers.items() <= other.items() for other in new), row)


if __name__ == "__main__":
    unittest.main()
