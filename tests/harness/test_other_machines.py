"""What other machines do differently, mostly played by a preloaded library."""
import os
import unittest
from pathlib import Path

from program import SANITIZED, SOURCE, ProgramTest


@unittest.skipIf(SANITIZED, "the sanitizers must be the first library")
class OtherMachines(ProgramTest):
    def setUp(self):
        super().setUp()
        self.run_command(os.environ.get("CC", "cc"), "-shared", "-fPIC", "-o", "other.so",
                         SOURCE / "tests/harness/plugins/other_machine.c")
        self.there = {**os.environ, "LD_PRELOAD": str(self.folder / "other.so")}

    def test_either_version_of_control_groups_limits_memory(self):
        for line, root, limit, usage in (
                ("5:cpu:/\n4:memory:/job/step", "memory/", "limit_in_bytes", "rss 1\ntotal_rss"),
                ("0::/job/step", "", "max", "anon")):
            job = f"machine/sys/fs/cgroup/{root}job"
            for folder in (job, "machine/proc/self"):
                (self.folder / folder).mkdir(parents=True, exist_ok=True)
            self.write("machine/proc/self/cgroup", line + "\n")
            self.write(f"{job}/memory.{limit}", "90000000\n")
            self.write(f"{job}/memory.stat", f"{usage} 20000000\n")
            self.fnls("solve", env=self.there)
            refused = self.fnls("solve", "--points", 2**19, env=self.there, expect=1)
            self.assertIn("control group's memory limit leaves 70.0 MB", refused.stderr)

    def test_a_march_is_saved_on_a_file_system_without_locks(self):
        for steps in (2, 4):
            self.fnls("simulate", "--steps", steps, "--every", 2, "--save", "run.h5",
                      "--checkpoint", "state", env=self.there)
        self.assertEqual((self.folder / "run.h5").read_bytes()[:4], b"\x89HDF")

    def test_openblas_is_found_without_its_pkg_config_file(self):
        folder = self.folder / "pkgconfig"
        folder.mkdir()
        search = self.run_command("pkg-config", "--variable", "pc_path", "pkg-config").stdout
        for place in search.strip().split(":"):
            for file in Path(place).glob("*.pc"):
                if file.name != "openblas.pc" and not (folder / file.name).is_symlink():
                    (folder / file.name).symlink_to(file)
        self.run_command("cmake", "-S", SOURCE, "-B", "build", "-DFNLS_LIBRARY_ONLY=ON",
                         env={**os.environ, "PKG_CONFIG_LIBDIR": str(folder)})
        self.assertRegex((self.folder / "build/CMakeCache.txt").read_text(),
                         "OPENBLAS_LIBRARY:FILEPATH=.*libopenblas")


if __name__ == "__main__":
    unittest.main()
