"""The benchmark on tiny sizes: that every contender solves the same systems. Nothing is timed."""
import importlib.util
import os
import shutil
import unittest

from program import ProgramTest, read_rows

HAS_RIVALS = importlib.util.find_spec("scipy") and shutil.which("octave-cli")


class Bench(ProgramTest):
    @unittest.skipUnless(HAS_RIVALS, "needs SciPy and Octave")
    def test_rivals_take_our_steps_and_meet_the_tolerance(self):
        self.assertIn("fast, speed over cnas", self.fnls("bench", "--quick", "--out", "b").stdout)
        for name in ("march", "size", "precision"):
            rows = read_rows(self.folder / "b" / f"{name}.csv")
            steps = {(row["contender"], row["points"], row["tol"]): float(row["iterations"])
                     for row in rows}
            for row in rows:
                self.assertLessEqual(float(row["residual"]), float(row["tol"]), row)
                ours = steps[row["contender"].split()[0], row["points"], row["tol"]]
                self.assertAlmostEqual(float(row["iterations"]), ours, delta=1, msg=row)
            self.assertIn("cnas in Octave", {row["contender"] for row in rows})
            self.assertTrue((self.folder / "b" / f"{name}.pdf").exists())
        self.assertNotIn(str(self.folder), (self.folder / "b/bench.md").read_text())
        self.assertEqual(list((self.folder / "b").glob(".*")), [])

    def test_a_rival_that_lies_or_is_missing_is_shown_as_failed(self):
        liar = self.write("liar", """#!/bin/sh
            head -c "$(wc -c <rhs)" /dev/zero >answer
            echo '{"setup_seconds": 0, "solve_samples": [1e-9], "iterations": 1}'
            """)
        liar.chmod(0o755)
        (self.folder / "octave-cli").symlink_to(shutil.which("false"))
        environment = dict(os.environ, FNLS_PYTHON=str(liar),
                           PATH=f"{self.folder}:{os.environ['PATH']}")
        done = self.fnls("bench", "--quick", "--out", "b", expect=1, env=environment)
        self.assertRegex(done.stdout, "speed over cnas in SciPy +not run")
        rows = read_rows(self.folder / "b/size.csv")
        self.assertEqual({row["contender"] for row in rows if row["seconds"] == "failed"},
                         {"fast in SciPy", "cnas in SciPy", "cnas in Octave"})


if __name__ == "__main__":
    unittest.main()
