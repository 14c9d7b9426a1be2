"""Shards give the unsharded result, however they are started."""
import os
import shutil
import unittest

from program import FNLS, SOURCE, read_rows
from studies import StudyTest

PLAIN = {name: value for name, value in os.environ.items()
         if not name.startswith(("SLURM_", "OMPI_", "PMI_"))}
# Where Debian has MPICH too, mpirun may be either.
OPEN_MPI = shutil.which("mpirun.openmpi") or "mpirun"

# Runs a job, or each task of a job array, at once and with the variables that Slurm documents.
# It refuses a job that asks for no memory.
SBATCH = """#!/bin/sh
count=
case " $* " in *" --mem=0 "*) ;; *) exit 1 ;; esac
while [ "${1#--}" != "$1" ]; do
    case $1 in --array=1-*) count=${1#--array=1-} ;; esac
    shift
done
[ -n "$count" ] || exec "$@"
for id in $(seq "$count"); do
    SLURM_ARRAY_TASK_ID=$id SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=$count \\
        SLURM_ARRAY_TASK_COUNT=$count "$@" >&2
done
echo 77
"""


def job_array(task, first, last, count, step=1):
    values = {"ID": task, "MIN": first, "MAX": last, "COUNT": count, "STEP": step}
    return {f"SLURM_ARRAY_TASK_{name}": str(value) for name, value in values.items()}


class ShardTest(StudyTest):
    def setUp(self):
        super().setUp()
        self.study()

    def assert_merged(self, done):
        self.assertIn("0 cases to compute, 12 already recorded", done.stderr)
        self.sweep(out="whole")
        self.assertEqual(self.rows(), self.rows("whole"))

    def mpirun(self, *words):
        self.run_command(OPEN_MPI, "-n", 3, "--host", "localhost:3", "--oversubscribe",
                         "--allow-run-as-root", FNLS, *words, "--shard", "auto", env=PLAIN)

    def test_shards_divide_the_cases(self):
        for shard in (1, 2, 3):
            before = len(self.records())
            done = self.sweep("--shard", f"{shard}/3")
            self.assertNotIn("already recorded", done.stderr)
            self.assertEqual(len(self.records()) - before, 4)
        self.assertFalse((self.folder / "out/sweep.csv").exists())
        self.assert_merged(self.sweep())

    @unittest.skipUnless(shutil.which("ompi_info"), "needs Open MPI")
    def test_a_sweep_under_mpirun(self):
        self.mpirun("sweep", "study.ini", "--out", "out")
        self.assert_merged(self.sweep())

    @unittest.skipUnless(shutil.which("ompi_info"), "needs Open MPI")
    def test_a_reproduction_under_mpirun(self):
        words = ("reproduce", "table-8", "--tier", "quick", "--out")
        self.mpirun(*words, "out")
        self.assertRegex(self.fnls(*words, "out").stderr, "^0 cases to compute")
        self.fnls(*words, "whole")
        self.assertIn(",", self.read("out/tables/table-8.csv"))
        self.assertEqual(self.read("out/tables/table-8.csv"), self.read("whole/tables/table-8.csv"))

    def test_a_shard_that_is_bound_to_one_core_leaves_nothing_for_the_merge(self):
        words = ("reproduce", "table-3", "--tier", "quick", "--out", "out")
        core = {min(os.sched_getaffinity(0))}
        self.fnls(*words, preexec_fn=lambda: os.sched_setaffinity(0, core))
        self.assertRegex(self.fnls(*words).stderr, "^0 cases to compute")
        rows = read_rows(self.folder / "out/tables/table-3.csv")
        self.assertEqual({row["threads"] for row in rows} - {""}, {"1"})

    def test_the_slurm_script_with_a_stand_in_for_sbatch(self):
        self.write("sbatch", SBATCH).chmod(0o755)
        (self.folder / "fnls").symlink_to(FNLS)
        self.assert_merged(self.run_command(
            SOURCE / "examples/slurm.sh", 3, "sweep", "study.ini", "--out", "out",
            env={**PLAIN, "PATH": f"{self.folder}:{os.environ['PATH']}"}))

    def test_auto_reads_each_launcher(self):
        for variables, shard in [
                (job_array(0, 0, 3, 4), "1/4"),
                (job_array(30, 10, 40, 4, step=10), "3/4"),
                ({"SLURM_PROCID": "1", "SLURM_STEP_NUM_TASKS": "2"}, "2/2"),
                ({"PMI_RANK": "2", "PMI_SIZE": "5"}, "3/5"),
                ({**job_array(2, 1, 2, 2), "SLURM_PROCID": "0", "SLURM_NTASKS": "8"}, "2/2"),
                ({**job_array(2, 1, 2, 2), "PMI_RANK": "0", "PMI_SIZE": "3"}, "4/6")]:
            with self.subTest(variables):
                found = self.sweep("--dry-run", "--shard", "auto", env={**PLAIN, **variables})
                self.assertEqual(found.stdout, self.sweep("--dry-run", "--shard", shard).stdout)

    def test_bad_shards_are_refused(self):
        for shard in ("0/2", "3/2", "1", "1/", "-1/2", "1/2/3", "1/0"):
            self.assertIn("K/N", self.sweep(f"--shard={shard}", expect=2).stderr)
        for variables in ({}, job_array(7, 1, 7, 3), {"PMI_RANK": "2", "PMI_SIZE": "2"}):
            done = self.sweep("--shard", "auto", expect=2, env={**PLAIN, **variables})
            self.assertIn("--shard auto", done.stderr)


if __name__ == "__main__":
    unittest.main()
