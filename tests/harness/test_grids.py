"""Every command in two and three dimensions, on grids whose axes differ."""
import json
import re
import resource
import unittest

import numpy as np
from numpy.linalg import norm
from program import SANITIZED, ProgramTest, read_rows

PLANE = ["--problem", "dnls2d", "--points", "13x8"]

VORTEX = """[problem]
left = -5
right = 5
bottom = -6
top = 6
alpha = 2
gamma = 0.5
rho = 0
potential = (x^2 + y^2) / 2
[u]
amplitude = sqrt((x - 0.5)^2 + y^2) * exp(-(x^2 + y^2) / 2)
phase = atan2(y, x - 0.5)
"""

PAIR = """[problem]
left = -4
right = 4
bottom = -3
top = 3
back = -5
front = 5
points = 11x6x7
laplacian = isotropic
alpha = 0.8
rho = 1
beta = 0.5
potential = x * y + z
[u]
amplitude = exp(-x^2 - y^2 - z^2)
phase = y
[v]
amplitude = exp(-(x - 1)^2 - y^2 - z^2)
"""


def limit_memory():
    resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))


def dense(column):
    nodes = np.indices(column.shape).reshape(column.ndim, -1)
    return column[tuple(abs(nodes[:, :, None] - nodes[:, None, :]))]


class Grids(ProgramTest):
    def columns(self, name):
        return np.loadtxt(self.folder / name, delimiter=",", skiprows=1).T

    def load(self, name):
        return np.load(self.folder / name)

    def test_an_exported_system_is_the_one_solved_and_can_be_read_back(self):
        self.write("pair.ini", PAIR)
        self.fnls("solve", "--problem", "pair.ini", "--tol", 1e-12, "--export", "s",
                  "--output", "uv.npy")
        t, d, b = (self.load(f"s/{name}.npy") for name in ["t", "d_v", "b_v"])
        self.assertEqual(t.shape, (11, 6, 7))
        v = np.linalg.solve(np.diag(d.ravel() + 1j) - dense(t), b.ravel()).reshape(t.shape)
        np.testing.assert_allclose(self.load("uv.npy")[1], v, atol=1e-11)
        self.fnls("solve", "--toeplitz", "s/t.npy", "--diagonal", "s/d_v.npy", "--rhs", "s/b_v.npy",
                  "--solver", "cnas", "--tol", 1e-12, "--output", "v.npy")
        np.testing.assert_allclose(self.load("v.npy"), v, atol=1e-11)

    def test_a_table_has_the_coordinates_of_each_value(self):
        self.fnls("simulate", "--problem", "dnls3d", "--points", "5x3x4", "--tau", 1e-9,
                  "--steps", 1, "--output", "u.csv")
        self.assertEqual(list(read_rows(self.folder / "u.csv")[0]), ["x", "y", "z", "re_u", "im_u"])
        x, y, z, real, imaginary = self.columns("u.csv")
        np.testing.assert_allclose(z[:4], [-4.8, -1.6, 1.6, 4.8])
        np.testing.assert_allclose(real + 1j * imaginary,
                                   np.exp(2j * x - (x**2 + y**2 + z**2) / 2), atol=1e-8)

    def test_settings_have_one_form(self):
        settings = self.fnls_json("solve", "--problem", "dnls3d", "--points", 4)["settings"]
        self.assertEqual((settings["points"], settings["laplacian"]), ("4x4x4", "riesz"))
        done = self.fnls("solve", "--points", 9, "--laplacian", "isotropic", "--json")
        self.assertNotIn("laplacian", json.loads(done.stdout)["settings"])
        self.assertIn("does not use --laplacian", done.stderr)

    def test_bad_shapes_are_refused(self):
        for points, cause in [("8x8x8", "has 3 axes, but the problem dnls2d has 2"),
                              ("8x0", "as in 128x96"), ("8x", "as in 128x96"),
                              ("8x8x8x8", "as in 128x96"), ("8x1.5", "as in 128x96"),
                              (100000, "100000x100000 has 10000000000 points")]:
            done = self.fnls("solve", "--problem", "dnls2d", "--points", points, expect=2)
            self.assertIn(cause, done.stderr)

    @unittest.skipIf(SANITIZED, "the sanitizer maps more than any limit")
    def test_a_grid_that_does_not_fit_is_refused_with_its_size(self):
        sizes = {}
        for command in [["solve"], ["simulate", "--steps", 1], ["compare"]]:
            done = self.fnls(*command, "--problem", "dnls3d", "--points", 400, expect=1,
                             preexec_fn=limit_memory)
            sizes[command[0]] = float(re.search(r"400x400x400 needs (\S+) GB", done.stderr)[1])
        self.assertEqual(sizes["compare"], sizes["solve"], "the first level needs the most")
        self.assertGreaterEqual(sizes["simulate"], sizes["solve"])
        self.assertGreater(sizes["solve"], 400**3 * 200e-9)

    def test_a_vortex_circles_as_it_should_at_second_order(self):
        self.write("vortex.ini", VORTEX)
        for scheme in ["licd", "crank-nicolson"]:
            errors = []
            for points, steps in [("23x31", 20), ("47x63", 40)]:
                self.fnls("simulate", "--problem", "vortex.ini", "--scheme", scheme,
                          "--points", points, "--steps", steps, "--tau", 1 / steps,
                          "--tol", 1e-9, "--output", "u.csv")
                x, y, real, imaginary = self.columns("u.csv")
                exact = ((x + 1j * y) * np.exp(-2j) - np.exp(-1j) / 2) * np.exp(-(x**2 + y**2) / 2)
                errors.append(norm(real + 1j * imaginary - exact) / norm(exact))
            self.assertAlmostEqual(np.log2(errors[0] / errors[1]), 2, delta=0.1)

    def test_two_components_keep_their_invariants_and_resume_to_the_same_bits(self):
        self.write("pair.ini", PAIR)
        for scheme in ["licd", "crank-nicolson"]:
            run = ["simulate", "--problem", "pair.ini", "--scheme", scheme, "--tol", 1e-14,
                   "--threads", 2, "--steps"]
            result = self.fnls_json(*run, 6, "--planning", "estimate", "--output", "whole.npy")
            self.assertLess(max(*result["mass_drift"], result["energy_drift"]), 1e-12)
            for steps in [3, 6]:
                self.fnls(*run, steps, "--checkpoint", scheme, "--output", "resumed.npy")
            np.testing.assert_array_equal(self.load("whole.npy"), self.load("resumed.npy"))

    def test_studies_count_what_solve_counts(self):
        chosen = ["--laplacian", "isotropic", "--solver", "cnas", "--omega", 0.5]
        steps = self.fnls_json("solve", *PLANE, *chosen)["iterations"]
        compared = self.fnls_json("compare", *PLANE, *chosen)["methods"]
        self.assertEqual(compared[0]["iterations"], steps)
        self.write("s.ini", "[sweep]\nproblem = dnls2d\npoints = 13x8, 6, 6x6\nlaplacian = all\n"
                            "solver = cnas\n")
        self.fnls("sweep", "s.ini", "--out", "out")
        rows = {(row["points"], row["laplacian"]): int(row["iterations"])
                for row in read_rows(self.folder / "out/sweep.csv")}
        self.assertEqual(len(rows), 4)
        self.assertEqual(rows["13x8", "isotropic"], steps)

    def test_a_single_side_is_sorted_as_the_grid_that_it_stands_for(self):
        self.write("s.ini", "[sweep]\nproblem = dnls2d\npoints = 12, 13x8, 6, 5x4\n")
        self.fnls("sweep", "s.ini", "--out", "out")
        self.assertEqual([row["points"] for row in read_rows(self.folder / "out/sweep.csv")],
                         ["5x4", "6x6", "13x8", "12x12"])


if __name__ == "__main__":
    unittest.main()
