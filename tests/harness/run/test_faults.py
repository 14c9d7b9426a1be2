"""A run that is killed, interrupted, starved of disk or doubled loses nothing."""
import json
import os
import resource
import signal
import socket
import unittest
from pathlib import Path

from program import SOURCE
from studies import SMALL, StudyTest

SWEEP = ("sweep", "study.ini", "--out", "out")
REPRODUCE = ("reproduce", "table-1", "table-8", "--tier", "quick", "--out")


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def file_size_limit(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class FaultTest(StudyTest):
    def start_held(self, *words, extra=""):
        """Starts a sweep of three cases, of which the last waits until `hold` is removed."""
        self.build_unruly_plugin()
        self.study("plugin = unruly.so\npoints = 40\nsolver = unruly\nomega = 1, 1.5, 3\n" + extra)
        self.write("hold", "")
        process = self.start(*SWEEP, *words)
        self.wait_until(lambda: self.read("held"))
        return process

    def test_a_sweep_that_is_killed_again_and_again_ends_with_the_same_numbers(self):
        self.study(SMALL + "rho = 1:1:5\n")
        self.sweep(out="clean")
        moments = [lambda count=count: len(self.records()) >= count for count in (1, 20, 40, 60)]
        for moment in moments + [self.drafts]:
            process = self.start(*SWEEP)
            self.wait_until(lambda: moment() or process.poll() is not None)
            process.kill()
            process.wait()
        self.assertIn("0 cases to compute, 60 already recorded", self.sweep().stderr)
        self.assertEqual(self.read("out/sweep.csv"), self.read("clean/sweep.csv"))
        self.assertNotIn("damaged", self.read("log"))
        self.assertEqual(self.drafts(), [])

    def test_a_killed_reproduction_ends_with_the_same_table(self):
        self.fnls(*REPRODUCE, "clean")
        process = self.start(*REPRODUCE, "out")
        self.wait_until(lambda: len(self.records()) >= 2)
        process.kill()
        process.wait()
        self.assertIn("already recorded", self.fnls(*REPRODUCE, "out").stderr)
        self.assertIn(",", self.read("out/tables/table-8.csv"))
        self.assertEqual(self.read("out/tables/table-8.csv"), self.read("clean/tables/table-8.csv"))
        before = self.snapshot()
        self.fnls(*REPRODUCE, "out", expect=1, preexec_fn=file_size_limit(20))
        self.assertEqual(self.snapshot(), before)

    def test_workers_die_with_their_parent(self):
        self.start_held().kill()
        self.wait_until(lambda: not is_running(int(self.read("held"))))
        self.assertTrue((self.folder / "hold").exists())

    def test_ctrl_c_keeps_the_finished_cases(self):
        process = self.start_held()
        self.wait_until(lambda: len(self.records()) == 2)
        os.killpg(process.pid, signal.SIGINT)
        self.assertEqual(process.wait(), 1)
        self.assertIn("interrupted", self.read("log"))
        self.assertFalse(is_running(int(self.read("held"))))
        (self.folder / "hold").unlink()
        self.assertIn("1 case to compute, 2 already recorded", self.sweep().stderr)

    def test_a_second_run_waits_and_then_reuses_the_first(self):
        first = self.start_held()
        second = self.start(*SWEEP)
        self.wait_until(lambda: "waiting for another run" in self.read("log"))
        (self.folder / "hold").unlink()
        self.assertEqual((first.wait(), second.wait()), (0, 0))
        self.assertIn("0 cases to compute, 3 already recorded", self.read("log"))

    def test_timed_shards_on_one_machine_take_turns(self):
        first = self.start_held("--shard", "1/2", extra="repeat = 1\n")
        second = self.start(*SWEEP, "--shard", "2/2")
        self.wait_until(lambda: "waiting for another shard" in self.read("log"))
        self.assertEqual(len(self.records()), 1)
        (self.folder / "hold").unlink()
        self.assertEqual((first.wait(), second.wait(), len(self.records())), (0, 0, 3))

    def test_damaged_records_are_computed_again(self):
        self.study()
        self.sweep()
        expected = self.rows()
        cut, altered, empty, swapped, source = self.records()[:5]
        cut.write_text(cut.read_text()[:200])
        altered.write_text(altered.read_text().replace('"iterations":', '"iterations":1', 1))
        empty.write_text("")
        swapped.write_text(source.read_text())
        done = self.sweep()
        self.assertEqual(done.stderr.count("is damaged"), 3)
        self.assertIn("4 cases to compute", done.stderr)
        self.assertEqual(self.rows(), expected)

    def test_a_newer_record_is_refused_and_kept(self):
        self.study("points = 40\n")
        self.sweep()
        self.records()[0].write_text('{"format": 2}')
        self.assertIn("newer format", self.sweep(expect=2).stderr)
        self.assertEqual(self.records()[0].read_text(), '{"format": 2}')

    def test_records_of_another_build_are_left_alone(self):
        self.study("points = 40\n")
        self.sweep()
        record, = self.records()
        content = record.read_text()
        self.assertEqual(json.loads(content)["provenance"]["build"], record.parent.name)
        for private in (str(SOURCE), str(self.folder), f'"{socket.gethostname()}"'):
            self.assertNotIn(private, content)
        other = record.parent.rename(record.parent.with_name("0" * 16))
        self.assertIn("1 case to compute", self.sweep().stderr)
        self.assertEqual((other / record.name).read_text(), content)

    def test_a_full_disk_leaves_earlier_results_whole(self):
        self.study()
        self.sweep()
        before = self.snapshot()
        for body, size in [(SMALL + "rho = 3\n", 300), (SMALL, 300), (SMALL, 5000)]:
            self.study(body)
            done = self.sweep(expect=1, preexec_fn=file_size_limit(size))
            self.assertRegex(done.stderr, "cannot (write|draw)")
            self.assertEqual(self.snapshot(), before)

    def test_a_folder_that_cannot_be_made_is_named(self):
        self.study()
        self.write("out", "a file")
        self.assertIn("cannot create the folder", self.sweep(expect=1).stderr)

    def test_a_missing_or_failing_gnuplot_costs_nothing(self):
        self.study()
        self.sweep()
        before = self.snapshot()
        alone = {**os.environ, "PATH": str(self.folder)}
        self.assertIn("install gnuplot", self.sweep(expect=1, env=alone).stderr)
        for script, cause in [("echo no cairo >&2; exit 3", "exited with code 3: no cairo"),
                              ("exit 0", "no whole picture")]:
            self.write("gnuplot", f"#!/bin/sh\n{script}\n").chmod(0o755)
            self.assertIn(cause, self.sweep(expect=1, env=alone).stderr)
        self.assertEqual(self.snapshot(), before)


if __name__ == "__main__":
    unittest.main()
