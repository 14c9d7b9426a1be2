"""fnls simulate: its results, its files and its warnings."""
import os
import unittest

import numpy as np
from program import ProgramTest, read_rows

try:
    import h5py
except ImportError:
    h5py = None

RUN = ["simulate", "--problem", "cnls", "--points", 399, "--steps", 10]


class Simulate(ProgramTest):
    def test_the_soliton_arrives_where_it_should(self):
        result = self.fnls_json("simulate", "--alpha", 2, "--points", 799, "--steps", 100,
                                "--tol", 1e-14, "--output", "u.csv")
        x, re, im = np.loadtxt(self.folder / "u.csv", delimiter=",", skiprows=1).T
        exact = np.exp(1j * (2 * x - 3)) / np.cosh(x - 4)
        self.assertAlmostEqual(abs(re + 1j * im - exact).max(), 1.51e-2, delta=1e-4)
        self.assertLess(max(*result["mass_drift"], result["energy_drift"]), 1e-12)

    @unittest.skipUnless(h5py, "needs h5py")
    def test_the_archive_agrees_with_the_results(self):
        result = self.fnls_json(*RUN, "--every", 4, "--save", "run.h5", "--output", "10.csv")
        self.fnls(*RUN[:-1], 4, "--output", "4.csv")
        with h5py.File(self.folder / "run.h5") as run:
            self.assertEqual(run.attrs["fnls_format"], 1)
            for name, value in result["settings"].items():
                self.assertEqual(run.attrs[name], value)
            np.testing.assert_allclose(run["t"], [0, 0.08, 0.16, 0.2])
            np.testing.assert_allclose(abs(run["v"][0]), 1 / np.cosh(run["x"][:] - 5))
            for row, name in [(1, "4.csv"), (3, "10.csv")]:
                table = np.loadtxt(self.folder / name, delimiter=",", skiprows=1)
                np.testing.assert_array_equal(run["u"][row], table[:, 1:3] @ [1, 1j])
                np.testing.assert_array_equal(run["v"][row], table[:, 3:5] @ [1, 1j])
            self.assertEqual(run["iterations"][:].sum(), result["iterations"])
            for name in ["mass", "energy"]:
                drift = abs((run[name][:] - run[name][0]) / run[name][0]).max(axis=0)
                np.testing.assert_array_equal(drift, result[f"{name}_drift"])

    @unittest.skipUnless(h5py, "needs h5py")
    def test_a_newer_archive_is_not_overwritten(self):
        with h5py.File(self.folder / "run.h5", "w") as run:
            run.attrs["fnls_format"] = 2
        before = (self.folder / "run.h5").read_bytes()
        self.assertIn("newer", self.fnls(*RUN, "--save", "run.h5", expect=2).stderr)
        self.assertEqual((self.folder / "run.h5").read_bytes(), before)

    def test_the_picture_takes_any_name(self):
        name = "it's `a` $b"
        self.fnls(*RUN, "--picture", f"{name}.png")
        self.assertEqual({path.name for path in self.folder.iterdir()},
                         {f"{name}.png", f"{name}.pdf", f"{name}.picture.csv"})
        self.assertTrue((self.folder / f"{name}.png").read_bytes().startswith(b"\x89PNG"))
        rows = read_rows(self.folder / f"{name}.picture.csv")
        self.assertEqual(len(rows), 11 * 399)
        self.assertEqual(max(rows[:399], key=lambda row: float(row["abs_u"]))["x"], "-5")

    def test_a_missing_gnuplot_costs_no_numbers(self):
        done = self.fnls(*RUN, "--picture", "p", "--save", "run.h5", expect=1,
                         env={**os.environ, "PATH": str(self.folder)})
        self.assertIn("gnuplot", done.stderr)
        self.assertTrue((self.folder / "run.h5").exists())

    def warnings(self, amplitude, phase, rho=1, steps=2):
        self.write("p.ini", f"[problem]\nleft = -10\nright = 10\npoints = 199\nrho = {rho}\n"
                            f"[u]\namplitude = {amplitude}\nphase = {phase}\n")
        return self.fnls("simulate", "--problem", "p.ini", "--steps", steps,
                         "--scheme", "crank-nicolson").stderr

    def test_warnings_about_the_grid(self):
        self.assertEqual(self.warnings("sech(x)", "2 * x"), "")
        self.assertEqual(self.warnings("0", "0"), "")
        self.assertIn("does not resolve the data at t = 0:", self.warnings("sech(x)", "20 * x"))
        self.assertIn("does not resolve", self.warnings("sech(x)", "2 * pi * x / 0.1"))
        self.assertIn("does not vanish at the walls", self.warnings("sech(x - 9)", "0"))
        collapse = self.warnings("sech(x)", "0", rho=20, steps=64)
        self.assertRegex(collapse, r"does not resolve the data at t = 0\.\d")
        self.assertEqual(collapse.count("does not resolve"), 1)


if __name__ == "__main__":
    unittest.main()
