"""Shards under the real Slurm, MPICH and Open MPI give a plain run's result. See run.sh."""
import functools
import os
import re
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from program import BUILD, FNLS, SOURCE
from slurm import one_node_cluster
from studies import StudyTest, untimed_results

SWEEP = ("sweep", str(Path(__file__).resolve().with_name("sweep.ini")))
REPRODUCE = ("reproduce", "--tier", "quick")


@functools.cache
def plain_results(words):
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([FNLS, *words, "--out", folder], check=True, capture_output=True)
        return untimed_results(Path(folder))


def cases_computed(log):
    counts = re.findall(r"(\d+) cases? to compute", log)
    assert counts, log
    return sum(map(int, counts))


class Launcher:
    """A launcher can `launch` shards, tell if they are `at_work`, `cancel_one`, and `merge`."""

    def wait_for_records(self, count):
        self.wait_until(lambda: len(self.records()) >= count or not self.at_work())
        self.assertTrue(self.at_work(), self.read("log"))

    def assert_plain(self, words):
        merged, plain = untimed_results(self.folder / "out"), plain_results(words)
        self.assertEqual(merged.keys(), plain.keys())
        self.assertTrue(any(plain.values()))
        for name, rows in plain.items():
            self.assertEqual(merged[name], rows, name)

    def assert_survives_a_cancelled_shard(self, words):
        self.launch(words)
        self.wait_for_records(3)
        self.cancel_one()
        kept = {path: path.stat().st_mtime_ns for path in self.records()}
        self.launch(words)
        self.assertEqual(cases_computed(self.merge(words)), 0)
        self.assertGreater(len(self.records()), len(kept))
        self.assertEqual({path: path.stat().st_mtime_ns for path in kept}, kept)
        self.assert_plain(words)

    def test_a_sweep(self):
        self.assert_survives_a_cancelled_shard(SWEEP)

    def test_a_reproduction(self):
        self.assert_survives_a_cancelled_shard(REPRODUCE)


class Slurm(Launcher, StudyTest):
    @classmethod
    def setUpClass(cls):
        cluster = one_node_cluster()
        cluster.__enter__()
        cls.addClassCleanup(cluster.__exit__, None, None, None)

    def launch(self, words):
        done = self.run_command(SOURCE / "examples/slurm.sh", 3, *words, "--out", "out",
                                env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"})
        self.merge_job = done.stdout.split()[-1]

    def jobs(self, *words):
        return self.run_command("squeue", "--noheader", "--format=%F_%K", *words).stdout.split()

    def at_work(self):
        return bool(self.jobs())

    def drain(self):
        while self.at_work():
            time.sleep(0.2)

    def cancel_running_task(self):
        self.run_command("scancel", *self.jobs("--states=running"))

    def cancel_one(self):
        self.cancel_running_task()
        self.run_command("scancel", self.merge_job)
        self.drain()

    def merge(self, words):
        self.drain()
        return self.read(f"slurm-{self.merge_job}.out")

    def test_the_merge_makes_up_for_a_cancelled_task_and_another_result_shows(self):
        self.launch(SWEEP)
        self.wait_for_records(3)
        self.cancel_running_task()
        self.assertGreater(cases_computed(self.merge(SWEEP)), 0)
        self.assert_plain(SWEEP)
        self.write("out/sweep.csv", self.read("out/sweep.csv").replace("converged", "stagnated", 1))
        self.assertRaises(AssertionError, self.assert_plain, SWEEP)

    def test_the_tasks_of_srun_divide_the_cases(self):
        done = self.run_command("srun", "--ntasks=2", "--overcommit", "--mem=0", FNLS, *SWEEP,
                                "--out", "out", "--shard", "auto")
        self.assertIn("shard 2/2: done", done.stderr)
        self.assertEqual(cases_computed(done.stderr), len(self.records()))
        self.assertEqual(cases_computed(self.fnls(*SWEEP, "--out", "out").stderr), 0)
        self.assert_plain(SWEEP)


class Mpi(Launcher):
    def launch(self, words):
        note_rank = 'echo $$ >rank; nproc >cores; exec "$@"'
        self.job = self.start("-n", "2", "sh", "-c", note_rank, "sh", FNLS, *words, "--out", "out",
                              "--shard", "auto", program=self.mpirun)

    def at_work(self):
        return self.job.poll() is None

    def cancel_one(self):
        os.kill(int(self.read("rank")), signal.SIGKILL)
        self.assertNotEqual(self.job.wait(), 0)

    def merge(self, words):
        self.assertEqual(self.job.wait(), 0, self.read("log"))
        self.assertIn("shard 2/2: ", self.read("log"))
        return self.fnls(*words, "--out", "out").stderr


class Mpich(Mpi, StudyTest):
    mpirun = ["mpirun.mpich"]


class OpenMpi(Mpi, StudyTest):
    mpirun = ["mpirun.openmpi", "--allow-run-as-root"]

    def merge(self, words):
        log = super().merge(words)
        self.assertLess(int(self.read("cores")), len(os.sched_getaffinity(0)), "it was not bound")
        return log


if __name__ == "__main__":
    unittest.main()
