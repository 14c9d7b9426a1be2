"""Marches in two and three dimensions, with both schemes."""
import itertools
import shutil
import unittest

import numpy as np
from program import ProgramTest

SCHEMES = ["licd", "crank-nicolson"]
PLANE = "[problem]\nleft = -5\nright = 5\nbottom = -4\ntop = 6\n"
PAIR = """rho = 1.5
beta = 0.7
potential = (x^2 + y^2) / 8{}
[u]
amplitude = exp(-(x - 1)^2 - y^2)
phase = y
[v]
amplitude = exp(-(x + 1)^2 - (y - 1)^2)
"""


class GridMarches(ProgramTest):
    def test_mass_and_energy_are_conserved(self):
        boxes = ["points = 17x12\n", "back = -3\nfront = 3\npoints = 9x8x5\n"]
        for box, scheme, kind in itertools.product(boxes, SCHEMES, ["riesz", "isotropic"]):
            self.write("p.ini", PLANE + box + PAIR.format(""))
            result = self.fnls_json("simulate", "--problem", "p.ini", "--steps", 20, "--tol", 1e-14,
                                    "--scheme", scheme, "--laplacian", kind)
            self.assertLess(max(*result["mass_drift"], result["energy_drift"]), 1e-12)

    def test_a_packet_swings_in_a_trap_at_second_order(self):
        """The coherent state of the harmonic oscillator, which starts at rest at (1, 0.5)."""
        size = "exp(-((x - cos(t))^2 + (y - cos(t)/2)^2) / 2)"
        phase = "(5/16 * sin(2*t) - (x + y/2) * sin(t) - t)"
        self.write("p.ini", f"{PLANE}points = 19x21\ntau = 0.1\nalpha = 2\ngamma = 0.5\nrho = 0\n"
                            f"potential = (x^2 + y^2) / 2\n[u]\nexact_re = {size} * cos{phase}\n"
                            f"exact_im = {size} * sin{phase}\n")
        for scheme in SCHEMES:
            finest = self.fnls_json("converge", "p.ini", "--scheme", scheme)["levels"][-1]
            self.assertLess(finest["error_max"], 1e-2)
            self.assertAlmostEqual(finest["order_l2"], 2, delta=0.1)

    def test_a_resumed_march_has_the_same_bits(self):
        self.write("p.ini", PLANE + "points = 24x20\n" + PAIR.format(" + x * t"))
        for scheme in SCHEMES:
            words = ["simulate", "--problem", "p.ini", "--scheme", scheme, "--planning", "estimate"]
            self.fnls(*words, "--steps", 5, "--checkpoint", "kept")
            resumed = self.fnls_json(*words, "--steps", 12, "--checkpoint", "kept", "--threads", 2,
                                     "--output", "a.npy")
            unbroken = self.fnls_json(*words, "--steps", 12, "--output", "b.npy")
            self.assertEqual(resumed["time_error"], unbroken["time_error"])
            np.testing.assert_array_equal(*(np.load(self.folder / f"{name}.npy") for name in "ab"))
            shutil.rmtree(self.folder / "kept")

    def test_the_warnings_see_a_grid_through_a_sample_of_its_nodes(self):
        def stationary(potential, rho, *more, **options):
            self.write("p.ini", f"{PLANE}points = 31x27\nalpha = 2\nrho = {rho}\n"
                                f"potential = x^2 + (y - 1)^2 + {potential}\n"
                                "[u]\namplitude = exp(-(x^2 + (y - 1)^2) / 2)\n")
            result = self.fnls_json("simulate", "--problem", "p.ini", *more, **options)
            return "".join(result["warnings"]) + (result["stopped"] or "")
        self.assertEqual(stationary(0, 0, "--steps", 50), "")
        self.assertIn("time step: ", stationary(30, 0, "--steps", 50))
        unstable = ["rho * exp(-x^2 - (y - 1)^2)", -20, "--steps", 200]
        self.assertIn("spurious mode", stationary(*unstable, expect=1))
        self.assertEqual(stationary(*unstable, "--scheme", "crank-nicolson"), "")


if __name__ == "__main__":
    unittest.main()
