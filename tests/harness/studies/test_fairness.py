"""What differs between compared methods is shown, and a misleading omega earns a note."""
import os
import shutil
import sys
import unittest

from languages import needs
from program import read_rows
from studies import StudyTest

MEETING = "Real and complex GMRES both appear"


class FairnessTest(StudyTest):
    def drawn(self, name):
        if not shutil.which("pdftotext"):
            self.skipTest("needs pdftotext")
        return " ".join(self.run_command("pdftotext", "-raw", name, "-").stdout.split())

    def test_a_sweep_over_cnas_and_a_plugin_shows_their_arithmetic_everywhere(self):
        self.build_unruly_plugin()
        body = "plugin = unruly.so\nsolver = cnas, unruly\nomega = 1\npoints = 40, 80\n"
        self.study(body)
        for text in [self.sweep().stdout, *(self.read(f"out/{stem}.{kind}") for stem in
                                            ["sweep", "table"] for kind in ["md", "tex"])]:
            self.assertRegex(text, rf"(?s)cnas\W+real.*unruly\W+complex.*{MEETING}.*= complex")
        self.assertEqual([row["arithmetic"] for row in read_rows(self.folder / "out/table.csv")],
                         ["real", "complex"])
        self.study(body + "arithmetic = complex\n")
        self.assertNotRegex(self.sweep(out="level").stdout, "arithmetic|omega")
        self.assertIn("cnas, real unruly, complex", self.drawn("out/figure.pdf"))

    def test_solvers_along_the_axis_carry_what_sets_them_apart(self):
        self.study("solver = cnas, fast\npoints = 40\n")
        self.assertIn(MEETING, self.sweep().stdout)
        row, = read_rows(self.folder / "out/table.csv")
        self.assertRegex(row["solver = cnas"], r"^\d+ \(omega 0.5, real\)$")
        self.assertRegex(row["solver = fast"], r"^\d+ \(complex\)$")
        self.assertIn("cnas omega 0.5 real fast complex", self.drawn("out/figure.pdf"))

    def test_compare_says_how_to_level_and_is_quiet_once_level(self):
        words = ["compare", "--points", 40, "--solver", "cnas,fast", "--omega", 0.5]
        self.assertRegex(self.fnls(*words, "--out", "out").stdout,
                         f"{MEETING}.*--arithmetic complex")
        self.assertIn("cnas, omega 0.5, real", self.read("out/figure.csv"))
        self.assertNotIn(MEETING, self.fnls(*words, "--arithmetic", "complex").stdout)

    @needs("NumPy")
    def test_unsteady_times_earn_a_note(self):
        self.write("moody.py", "import time\nnaps = [0, 0, 0.5]\n"
                   "def update(system):\n    time.sleep(naps.pop(0))\n"
                   "def precondition(system, r):\n    return r\n")
        done = self.fnls("compare", "--plugin", "moody.py", "--solver", "moody", "--points", 9,
                         "--repeat", 2, env={**os.environ, "FNLS_PYTHON": sys.executable})
        self.assertIn("In 1 of 1 cases the repeated solves differed", done.stdout)

    def test_the_optimal_omega_earns_one_note_unless_the_iteration_is_stationary(self):
        for solver, notes in [("cnas", 1), ("nass-iteration", 0), ("tau", 0)]:
            self.study(f"solver = {solver}\nomega = optimal\npoints = 20, 30\n")
            self.write("base.csv", f"solver,omega,points,iterations\n{solver},optimal,20,\n")
            given = ["--solver", solver, "--omega", "optimal", "--points", 20]
            for words in [["solve", *given], ["simulate", "--steps", 2, *given],
                          ["compare", *given], ["sweep", "study.ini", "--dry-run"],
                          ["check", "--baseline", "base.csv", "--update"]]:
                self.assertEqual(self.fnls(*words).stderr.count("stationary iteration"), notes,
                                 words)


if __name__ == "__main__":
    unittest.main()
