"""What `cmake --install` delivers, used from a prefix that has been moved since."""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from languages import lacking
from program import BUILD, SANITIZED, SOURCE, ProgramTest

# The pages' programs are built without the sanitizers' run-time library.
PLAIN_BUILD_ONLY = unittest.skipIf(SANITIZED, "needs a library built without sanitizers")


class InstallTest(ProgramTest):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        first = Path(scratch.name) / "first"
        subprocess.run(["cmake", "--install", BUILD, "--prefix", first], check=True,
                       stdout=subprocess.DEVNULL)
        cls.prefix = first.rename(first.with_name("moved"))
        cls.library = next(cls.prefix.rglob("libfnls.so"))
        cls.environment = dict(
            os.environ, PATH=f"{cls.prefix}/bin:{os.environ['PATH']}",
            PKG_CONFIG_PATH=str(cls.library.parent / "pkgconfig"),
            CMAKE_PREFIX_PATH=str(cls.prefix), LD_LIBRARY_PATH=str(cls.library.parent))

    def shell(self, script, **options):
        return self.run_command("bash", "-euo", "pipefail", "-c", script, env=self.environment,
                                **options).stdout

    def test_delivers_the_manual_and_the_data(self):
        share = self.prefix / "share"
        for name in ("man/man1/fnls.1", "bash-completion/completions/fnls", "doc/fnls/install.md",
                     "fnls/results/baseline.csv", "fnls/examples/dnls.ini",
                     "fnls/results/baseline-grids.csv", "doc/fnls/collision.png",
                     "fnls/docs/assumptions.md"):
            self.assertTrue((share / name).is_file(), name)
        for folder in ("plots", "results/published", "harness/paper/text"):
            self.assertEqual(sorted(os.listdir(share / "fnls" / folder)),
                             sorted(os.listdir(SOURCE / folder)))

    def test_the_program_does_not_fall_back_on_the_source_tree(self):
        shutil.copytree(self.prefix / "bin", self.folder / "bin")
        (self.folder / "share/fnls").mkdir(parents=True)
        done = self.run_command(self.folder / "bin/fnls", "check", expect=2)
        self.assertIn("share/fnls/results/baseline.csv", done.stderr)

    def test_the_library_exports_exactly_its_headers(self):
        headers = "".join(path.read_text() for path in self.prefix.glob("include/fnls/*.h"))
        declared = set(re.findall(r"^FNLS_API [^(;]*?(fnls_\w+)\(", headers, re.MULTILINE))
        listing = self.run_command("nm", "-D", "--defined-only", self.library).stdout
        self.assertIn("fnls_solve", declared)
        self.assertEqual({line.split()[-1] for line in listing.splitlines()}, declared)
        self.assertRegex(self.run_command("objdump", "-p", self.library).stdout,
                         r"SONAME\s+libfnls\.so\.1\n")

    def test_each_header_compiles_alone_as_c_and_cpp(self):
        for header in ("fnls.h", "march.h", "plugin.h"):
            for compiler in ("cc -x c -std=c99", "c++ -x c++ -std=c++11"):
                self.shell(f"{compiler} -Wall -Wextra -pedantic -Werror -fsyntax-only "
                           "$(pkg-config --cflags fnls) -", input=f"#include <fnls/{header}>\n")

    def run_page(self, page):
        """Runs a page's sh blocks in turn, beside a copy of the examples."""
        blocks = re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
        self.assertTrue(blocks, f"{page.name} has no commands")
        folder = self.folder / page.stem
        shutil.copytree(SOURCE / "examples", folder / "examples")
        return self.shell("".join(blocks), cwd=folder)

    @PLAIN_BUILD_ONLY
    def test_a_c_program_solves_through_cmake_and_through_pkg_config(self):
        output = self.run_page(SOURCE / "docs/install.md")
        solutions = re.findall(r"^converged\n(.*\n.*\n.*)", output, re.MULTILINE)
        self.assertEqual(len(solutions), 2, output)
        for lines in solutions:
            values = [complex(line.replace(" ", "").replace("i", "j"))
                      for line in lines.split("\n")]
            self.assertEqual(values, [1, 1j, 1])

    @PLAIN_BUILD_ONLY
    def test_the_commands_of_the_manual_run(self):
        pages = sorted(SOURCE.glob("docs/own-*.md"))
        self.assertTrue(pages)
        for page in [*pages, SOURCE / "docs/cluster.md"]:
            with self.subTest(page.name):
                scripts = re.search(r"--plugin \S+\.(py|m)\b", page.read_text())
                if scripts and lacking("NumPy", "Octave"):
                    self.skipTest("needs NumPy and Octave")
                self.run_page(page)


if __name__ == "__main__":
    unittest.main()
