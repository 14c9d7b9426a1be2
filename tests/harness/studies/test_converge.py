"""fnls converge, and through it the order of both schemes with sources and moving potentials."""
import unittest

import numpy as np
from program import SOURCE, ProgramTest, read_rows

SOLITON = SOURCE / "examples/soliton.ini"
MANUFACTURED = SOURCE / "examples/manufactured.ini"
SCHEMES = ["licd", "crank-nicolson"]

# u = t g and v = i g with g = cos(x) cos(2y) cos(z), so -Laplacian g = 6 g. u rises from nothing.
G = "(cos(x) * cos(2*y) * cos(z))"
DRIVEN_BOX = f"""[problem]
left = -pi/2
right = pi/2
bottom = -pi/4
top = pi/4
back = -pi/2
front = pi/2
points = 5x4x3
tau = 0.025
alpha = 2
rho = 1
beta = 0.5
potential = t * y
[u]
exact_re = t * {G}
source_re = t * {G} * ((t^2 + beta) * {G}^2 - 6 - t * y)
source_im = {G}
[v]
exact_im = {G}
source_im = {G} * ((1 + beta * t^2) * {G}^2 - 6 - t * y)
"""


class Converge(ProgramTest):
    def column(self, result, name):
        return [level[name] for level in result["levels"]]

    def assert_second_order(self, *words):
        result = self.fnls_json("converge", *words)
        self.assertAlmostEqual(result["levels"][-1]["order_l2"], 2, delta=0.1, msg=words)
        return result

    def test_the_soliton_has_the_errors_of_an_independent_code(self):
        result = self.assert_second_order(SOLITON, "--until", 1, "--levels", 3, "--out", "o")
        self.assertEqual(self.column(result, "points"), [399, 799, 1599])
        self.assertEqual(self.column(result, "tau"), [0.02, 0.01, 0.005])
        np.testing.assert_allclose(self.column(result, "error_max"), [6.17e-2, 1.51e-2, 3.77e-3],
                                   rtol=0.005)
        rows = read_rows(self.folder / "o/converge.csv")
        self.assertEqual([float(row["error_l2"]) for row in rows], self.column(result, "error_l2"))
        for name in ["converge.md", "converge.tex", "report.html"]:
            self.assertIn("6.17e-02", (self.folder / "o" / name).read_text())
        self.assertTrue((self.folder / "o/converge.png").read_bytes().startswith(b"\x89PNG"))

    def test_the_next_finer_level_gives_three_quarters_of_the_error(self):
        exact, finer = (self.fnls_json("converge", "--problem", SOLITON, "--levels", 1, *more)
                        for more in [[], ["--against", "finer"]])
        self.assertAlmostEqual(finer["levels"][0]["error_l2"] / exact["levels"][0]["error_l2"],
                               0.75, delta=0.01)

    def test_a_manufactured_solution_with_a_fractional_alpha(self):
        for scheme in SCHEMES:
            for alpha in [0.6, 1.5]:
                self.assert_second_order(MANUFACTURED, "--alpha", alpha, "--scheme", scheme)

    def test_two_driven_components_in_a_box(self):
        self.write("p.ini", DRIVEN_BOX)
        for scheme in SCHEMES:
            result = self.assert_second_order("p.ini", "--until", 0.1, "--scheme", scheme)
            self.assertEqual(self.column(result, "points"), ["5x4x3", "11x9x7", "23x19x15"])
        self.assert_second_order("p.ini", "--until", 0.1, "--levels", 2, "--against", "finer")

    def test_h_or_tau_alone(self):
        words = ["dnls", "--points", 199, "--until", 0.1]
        self.assertEqual(self.column(self.assert_second_order(*words, "--refine", "h"), "tau"),
                         [0.01] * 3)
        self.assertEqual(self.column(self.assert_second_order(*words, "--refine", "tau"), "points"),
                         [199] * 3)
        self.assertIn("fixed h", self.fnls("converge", MANUFACTURED, "--refine", "tau").stdout)

    def test_the_tolerance_is_tightened_until_it_does_not_show(self):
        words = ["converge", "--points", 60, "--tau", 1e-4, "--until", 0.01, "--refine", "tau"]
        loose, direct = (self.fnls_json(*words, "--solver", name) for name in ["cnas", "ge"])
        np.testing.assert_allclose(self.column(loose, "error_l2"), self.column(direct, "error_l2"),
                                   rtol=0.01)
        self.assertLess(max(self.column(loose, "tol")), 1e-10)

    def test_steps_end_at_the_time_asked_for(self):
        result = self.fnls_json("converge", MANUFACTURED, "--until", 0.12, "--levels", 2)
        self.assertEqual(self.column(result, "steps"), [3, 6])
        self.assertIn("shortened", result["notes"][1])

    def test_a_level_that_fails_costs_no_other(self):
        result = self.fnls_json("converge", MANUFACTURED, "--solver", "gmres", "--max-iter", 100,
                                "--levels", 4, "--refine", "h", "--out", "o", expect=1)
        self.assertGreater(result["levels"][0]["error_l2"], 0)
        self.assertIsNone(result["levels"][3]["error_l2"])
        self.assertIn("max-iterations", result["levels"][3]["failure"])

    def test_bad_input(self):
        for words, cause in [(["dnls", "--against", "exact"], "exact_re"),
                             (["dnls", "--problem", "cnls"], "not both"),
                             (["nowhere.ini"], "nowhere.ini"),
                             (["dnls3d", "--levels", 20], "out of reach"),
                             (["--until", 1e300], "time steps")]:
            self.assertIn(cause, self.fnls("converge", *words, expect=2).stderr)

    def test_a_change_that_the_equations_make_is_not_called_drift(self):
        words = ["simulate", "--problem", MANUFACTURED, "--steps", 60]  # u passes through zero
        self.assertNotIn("drift", self.fnls(*words).stdout)
        result = self.fnls_json(*words)
        self.assertEqual([result[name] for name in ["mass_drift", "energy_drift", "warnings"]],
                         [None, None, []])
        self.assertAlmostEqual(result["mass_change"][0], 1, delta=0.01)
        self.write("p.ini", (SOURCE / "examples/trap.ini").read_text().replace("x^2 / 2", "x * t"))
        result = self.fnls_json("simulate", "--problem", "p.ini", "--steps", 20, "--tol", 1e-13)
        self.assertLess(result["mass_drift"][0], 1e-12)
        self.assertTrue(result["energy_drift"] is None and result["energy_change"] > 0.01)


if __name__ == "__main__":
    unittest.main()
