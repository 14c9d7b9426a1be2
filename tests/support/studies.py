"""What the tests of compare, sweep and the runner's faults share."""
import os
import re
import subprocess
import time

from program import FNLS, SOURCE, ProgramTest, read_rows

SMALL = "problem = cnls\npoints = 40, 80\nalpha = 1.2:0.3:1.8\nsolver = cnas, fast\n"
TIMED = re.compile(r"(?<!published_)seconds|^time_|^threads$")
TIMED_FILES = ["times", "speed-up", "profile-time", "time-by-property"]
AWKWARD = "=a b'c\"d`touch pwned`$(x)<e>|f&g_h%i\\j"


def untimed_results(folder):
    """The CSV files of a run, without what depends on the clock or on the cores."""
    return {str(path.relative_to(folder)):
            [{name: cell for name, cell in row.items() if not TIMED.search(name)}
             for row in read_rows(path)] for path in folder.rglob("*.csv")
            if path.stem not in TIMED_FILES}


class StudyTest(ProgramTest):
    def study(self, body=SMALL, name="study.ini"):
        return self.write(name, "[sweep]\n" + body)

    def sweep(self, *words, out="out", **options):
        return self.fnls("sweep", "study.ini", "--out", out, *words, **options)

    def rows(self, out="out"):
        return read_rows(self.folder / out / "sweep.csv")

    def records(self, out="out"):
        return sorted((self.folder / out).glob("records/*/*.json"))

    def drafts(self):
        return list(self.folder.rglob(".draft-*"))

    def snapshot(self, out="out"):
        """But for the page, which tells of a figure that could not be drawn."""
        return {path: path.read_bytes() for path in (self.folder / out).rglob("*")
                if path.is_file() and path.stem != "report"}

    def build_unruly_plugin(self):
        self.run_command(os.environ.get("CC", "cc"), "-shared", "-fPIC", "-o", "unruly.so",
                         f"-I{SOURCE}/solvers/include", SOURCE / "tests/support/plugins/unruly.c")

    def start(self, *words, program=(FNLS,)):
        """Starts fnls in a process group of its own, with its output in the file `log`."""
        with open(self.folder / "log", "ab") as log:
            process = subprocess.Popen([*program, *words], cwd=self.folder, stdout=log, stderr=log,
                                       start_new_session=True)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def read(self, name):
        path = self.folder / name
        return path.read_text() if path.exists() else ""

    def wait_until(self, condition):
        deadline = time.monotonic() + 200
        while not condition():
            self.assertLess(time.monotonic(), deadline, self.read("log"))
            time.sleep(0.002)
