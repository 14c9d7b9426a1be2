"""fnls solve: its results, its files, its cache of plans and its limits."""
import json
import os
import resource
import shutil
import statistics
import subprocess
import unittest

import numpy as np
from program import FNLS, SANITIZED, ProgramTest

COUPLED = ["--problem", "cnls", "--points", 150, "--beta", 0.5, "--planning", "estimate"]


def own(suffix=""):
    return ["--toeplitz", "s/t.csv", "--diagonal", f"s/d{suffix}.csv", "--rhs", f"s/b{suffix}.csv",
            "--planning", "estimate"]


class Solve(ProgramTest):
    def load(self, name, header=0):
        return np.loadtxt(self.folder / name, delimiter=",", skiprows=header)

    def test_results_add_up(self):
        result = self.fnls_json("solve", *COUPLED, "--solver", "nass", "--repeat", 3)
        self.assertEqual(len(result["systems"]), 2)
        for field in ["iterations", "inner_iterations"]:
            self.assertGreater(result[field], 0)
            self.assertEqual(result[field], sum(system[field] for system in result["systems"]))
        for system in result["systems"]:
            self.assertEqual(len(system["history"]), system["iterations"] + 1)
        self.assertEqual(len(result["solve_samples"]), 3)
        self.assertEqual(result["solve_seconds"], statistics.median(result["solve_samples"]))

    def test_exported_systems_are_the_ones_that_were_solved(self):
        result = self.fnls_json("solve", *COUPLED, "--export", "s", "--output", "all.csv")
        self.assertTrue((self.folder / "all.csv").read_text().startswith("x,re_u,im_u,re_v,im_v\n"))
        index = np.arange(150)
        toeplitz = self.load("s/t.csv")[abs(index[:, None] - index)]
        for c, suffix in enumerate(["", "_v"]):
            parts = self.load("all.csv", 1)[:, 1 + 2 * c:3 + 2 * c]
            b = self.load(f"s/b{suffix}.csv") @ [1, 1j]
            residual = b - (np.diag(self.load(f"s/d{suffix}.csv") + 1j) - toeplitz) @ (
                parts @ [1, 1j])
            self.assertAlmostEqual(np.linalg.norm(residual) / np.linalg.norm(b),
                                   result["systems"][c]["residual"], delta=1e-14)
            again = self.fnls_json("solve", *own(suffix), "--output", "one.csv")
            self.assertEqual(again["systems"], [result["systems"][c]])
            self.assertTrue((self.folder / "one.csv").read_text().startswith("re_u,im_u\n"))
            np.testing.assert_array_equal(self.load("one.csv", 1), parts)

    @unittest.skipUnless(shutil.which("octave"), "needs Octave")
    def test_exported_systems_load_in_octave(self):
        self.fnls("solve", "--points", 50, "--solver", "ge", "--export", "s", "--output", "u.csv")
        error = self.run_command(
            "octave", "--norc", "--no-history", "--eval",
            'A = diag(load("s/d.csv") + 1i) - toeplitz(load("s/t.csv"));'
            'disp(norm(A \\ (load("s/b.csv") * [1; 1i]) - csvread("u.csv", 1, 1) * [1; 1i]))')
        self.assertLess(float(error.stdout), 1e-13)

    def test_files_of_two_sizes_are_refused(self):
        self.fnls("solve", "--points", 5, "--export", "s")
        self.write("s/d.csv", "1\n2\n3\n")
        self.assertIn("holds 3 numbers", self.fnls("solve", *own(), expect=2).stderr)

    def test_two_threads_change_no_bit(self):
        for threads in [1, 2]:
            self.fnls("solve", *COUPLED, "--threads", threads, "--output", f"{threads}.csv")
        np.testing.assert_array_equal(self.load("1.csv", 1), self.load("2.csv", 1))

    def test_the_exit_code_follows_the_stop(self):
        for words, stop, code in [(["--max-iter", 1], "max-iterations", 1),
                                  (["--tol", 1e-30], "rounding-floor", 0)]:
            result = self.fnls_json("solve", *words, expect=code)
            self.assertEqual(result["systems"][0]["stop"], stop)

    def test_an_unwritable_output_is_refused_before_the_work(self):
        done = self.fnls("solve", "--output", "missing/u.csv", expect=1)
        self.assertIn("missing/u.csv", done.stderr)
        self.assertEqual(done.stdout, "")

    def test_the_cache_of_plans_is_never_needed(self):
        cached = {"env": {**os.environ, "XDG_CACHE_HOME": str(self.folder)}}
        wisdom = self.folder / "fnls/wisdom"
        measure = ["solve", "--points", 16, "--planning", "measure"]
        self.fnls("solve", **cached)
        self.assertFalse(wisdom.exists(), "a short run measures nothing")
        self.fnls(*measure, **cached)
        plans = wisdom.read_text().splitlines()[1:]
        self.fnls("solve", "--points", 12, "--planning", "measure", **cached)
        self.assertLess(set(plans), set(wisdom.read_text().splitlines()))
        wisdom.write_text(wisdom.read_text().replace(" #x", " #xfff"))
        self.assertEqual(self.fnls(*measure, **cached).stderr, "")
        shutil.rmtree(wisdom.parent)
        self.write("fnls", "in the way of the folder")
        self.assertIn("not kept", self.fnls(*measure, **cached).stderr)

    def test_a_dense_matrix_that_cannot_fit_is_refused_before_the_first_level(self):
        done = self.fnls("solve", "--solver", "ge", "--points", 2**26, expect=1)
        self.assertRegex(done.stderr, "the dense matrix at M = 67108864 needs .* GB")

    @unittest.skipIf(SANITIZED, "the sanitizers need all the address space")
    def test_a_memory_limit_is_named_and_nothing_hangs(self):
        def within(megabytes):
            return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS,
                                                             ((megabytes + buffer) << 20,) * 2)}
        # Some builds of OpenBLAS map a buffer as they load.
        buffer = 0
        start = subprocess.run([FNLS, "--version"], capture_output=True, timeout=60, **within(180))
        if start.returncode:
            self.assertIn(b"ulimit -v", start.stderr)
            buffer = 128
        self.fnls("solve", **within(180))
        self.fnls("simulate", "--steps", 9, "--problem", "cnls", "--threads", 2, **within(180))
        for words in [["solve", "--points", 2**22], ["solve", "--solver", "ge", "--threads", 2],
                      ["simulate", "--steps", 9, "--points", 2**20, "--problem", "cnls"]]:
            self.assertIn("ulimit -v", self.fnls(*words, expect=1, **within(180)).stderr)
        self.fnls("solve", "--solver", "ge", "--threads", 2, "--points", 200, **within(700))

    def test_minres_says_when_its_count_may_not_be_that_of_gmres(self):
        doubts = []
        for points, tau in ((400, 0.01), (40, 30)):
            words = ("solve", "--points", points, "--tau", tau, "--rho", 0.01, "--tol", 1e-11)
            done = self.fnls(*words, "--solver", "minres", "--json")
            short = json.loads(done.stdout)
            steps = self.fnls_json(*words, "--solver", "gmres")["iterations"]
            doubts.append(short["lost_orthogonality"])
            self.assertEqual("GMRES may take fewer" in done.stderr, doubts[-1])
            self.assertEqual(short["iterations"] > steps, doubts[-1])
        self.assertEqual(doubts, [False, True])


if __name__ == "__main__":
    unittest.main()
