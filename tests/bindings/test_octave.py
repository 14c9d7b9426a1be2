"""The Octave functions of the build folder. The tests proper are the blocks of octave_tests.m."""
import select
import signal
import subprocess
import unittest

from languages import OCTAVE, blocks_of, needs
from program import BUILD, SOURCE, ProgramTest

WITH_FUNCTIONS = [*OCTAVE, "--path", str(BUILD / "octave")]


@needs("Octave", "octave-dev")
class Octave(ProgramTest):
    def octave(self, code):
        return self.run_command(*WITH_FUNCTIONS, "--eval", code)

    def test_the_blocks_pass(self):
        self.octave(f"[passed, all] = test('{SOURCE}/tests/bindings/octave_tests.m', 'quiet', "
                    "stdout); exit(all == 0 || passed < all)")

    def test_the_examples_of_the_manual_run(self):
        self.assertNotIn("warning", self.octave("".join(blocks_of("octave.md", "matlab"))).stderr)

    def test_a_grid_is_marched_as_by_the_program(self):
        self.fnls("simulate", "--problem", "dnls3d", "--points", "5x4x3", "--steps", 4,
                  "--tol", 1e-12, "--output", "u.csv")
        self.octave("""
            m = fnls_march('dnls3d', 'points', [5 4 3], 'tol', 1e-12);
            m.step(4);
            [x, y, z] = m.nodes();
            ours = sortrows([x(:), y(:), z(:), real(m.u(:)), imag(m.u(:))]);
            assert(ours, sortrows(dlmread('u.csv', ',', 1, 0)), 1e-10);""")

    def test_ctrl_c_stops_a_march_at_a_whole_level(self):
        code = """
            m = fnls_march('dnls', 'points', 3000);
            unwind_protect
              disp('marching'); fflush(stdout);
              m.step(1e9);
            unwind_protect_cleanup
              twin = fnls_march('dnls', 'points', 3000);
              twin.step(m.level);
              printf('equal: %d', isequal(twin.u, m.u));
            end"""
        with subprocess.Popen([*WITH_FUNCTIONS, "--eval", code], cwd=self.folder, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as run:
            try:
                self.assertEqual(run.stdout.readline(), "marching\n")
                select.select([run.stdout], [], [], 0.1)
                run.send_signal(signal.SIGINT)
                self.assertIn("equal: 1", run.communicate(timeout=60)[0])
            finally:
                run.kill()


if __name__ == "__main__":
    unittest.main()
