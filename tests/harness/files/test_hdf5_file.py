"""The HDF5 writer when a file is in use, or cannot grow."""
import resource
import unittest

from program import ProgramTest

try:
    import h5py
except ImportError:
    h5py = None

RUN = ["simulate", "--points", 2000, "--steps", 2, "--every", 2, "--save", "run.h5"]


class Hdf5File(ProgramTest):
    @unittest.skipUnless(h5py, "needs h5py")
    def test_a_newer_archive_that_is_open_elsewhere_is_not_overwritten(self):
        for version, cause in [("earliest", "newer"), ("latest", "in use")]:
            with h5py.File(self.folder / "run.h5", "w", libver=version) as run:
                run.attrs["fnls_format"] = 2
                run.flush()
                self.assertIn(cause, self.fnls(*RUN, expect=2).stderr)

    def test_a_failed_write_names_its_cause_and_leaves_nothing(self):
        done = self.fnls(*RUN, expect=1, preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_FSIZE, (50000, 50000)))
        self.assertIn("cannot write run.h5: File too large", done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])


if __name__ == "__main__":
    unittest.main()
