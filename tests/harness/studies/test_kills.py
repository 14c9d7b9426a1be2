"""A 2D march and a ranking that are killed at random moments end as unbroken ones do.

FNLS_KILL_ROUNDS repeats each with other moments, and above 1 adds a second scheme."""
import os
import random
import shutil
import subprocess
import unittest

from studies import StudyTest, untimed_results

ROUNDS = int(os.environ.get("FNLS_KILL_ROUNDS", 1))
MARCH = ("simulate --problem dnls2d --points 48 --tau 0.01 --steps 60 --every 10 --save out/run.h5 "
         "--output out/run.npy --checkpoint out/kept --checkpoint-every 3").split()
RANK = "rank --quick --solver cnas,fast --out out".split()


def saved_files(folder):
    return {path.name: path.read_bytes() for path in folder.glob("run.*")}


def standings(folder):
    """The order of the methods goes by their times."""
    return {name: sorted(sorted(row.items()) for row in rows)
            for name, rows in untimed_results(folder).items()}


class Kills(StudyTest):
    def run_through_kills(self, words, moments):
        """Each run may live a little longer than the last, so that one gets through."""
        kills = 0
        while True:
            process = self.start(*words)
            try:
                self.assertEqual(process.wait(moments.uniform(0, 0.01 * 1.2**kills)), 0,
                                 self.read("log"))
                return kills
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()
                kills += 1

    def assert_kills_change_nothing(self, words, outcome):
        out = self.folder / "out"
        out.mkdir()
        self.fnls(*words)
        unbroken = outcome(out)
        self.assertTrue(unbroken)
        kills = 0
        for seed in range(ROUNDS):
            shutil.rmtree(out)
            out.mkdir()
            kills += self.run_through_kills(words, random.Random(seed))
            self.assertEqual(outcome(out), unbroken)
            self.assertEqual(self.drafts(), [])
        self.assertNotIn("damaged", self.read("log"))
        self.assertGreater(kills, 0)
        print(kills, "kills")
        shutil.rmtree(out)

    def test_a_march_on_a_plane(self):
        for more in ([], ["--scheme", "crank-nicolson", "--threads", "2"])[:ROUNDS]:
            self.assert_kills_change_nothing(MARCH + more, saved_files)

    def test_the_next_run_removes_the_drafts_of_its_own_files_alone(self):
        words = ["simulate", "--points", "20000", "--steps", "2", "--output"]
        for _ in range(20):
            process = self.start(*words, "a.csv")
            self.wait_until(lambda: self.drafts() or process.poll() is not None)
            process.kill()
            process.wait()
            if self.drafts():
                break
        self.fnls(*words, "b.csv")
        self.assertEqual(len(self.drafts()), 1)
        self.fnls(*words, "a.csv")
        self.assertEqual(self.drafts(), [])

    def test_a_ranking(self):
        self.assert_kills_change_nothing(RANK, standings)


if __name__ == "__main__":
    unittest.main()
