"""Files written by NumPy and Octave load here, and exported systems load there."""
import importlib.util
import shutil
import unittest

from program import SOURCE, ProgramTest, read_rows

HAS_NUMPY = importlib.util.find_spec("numpy") is not None
if HAS_NUMPY:
    import numpy as np


class InterchangeTest(ProgramTest):
    def solve(self, column, diagonal, rhs):
        self.fnls("solve", "--toeplitz", column, "--diagonal", diagonal, "--rhs", rhs,
                  "--solver", "ge", "--output", "u.csv")
        return [complex(float(row["re_u"]), float(row["im_u"]))
                for row in read_rows(self.folder / "u.csv")]

    def export(self):
        self.fnls("solve", "--problem", "dnls", "--points", 31, "--solver", "ge",
                  "--export", "system", "--output", "built-in.csv")

    @unittest.skipUnless(HAS_NUMPY, "NumPy is not installed")
    def test_numpy_both_ways(self):
        def load(name, header=0):
            return np.loadtxt(self.folder / name, delimiter=",", skiprows=header)

        self.export()
        t, d = load("system/t.csv"), load("system/d.csv")
        b = load("system/b.csv") @ [1, 1j]
        distance = abs(np.subtract.outer(range(31), range(31)))
        u = np.linalg.solve(np.diag(d + 1j) - t[distance], b)
        np.testing.assert_allclose(load("built-in.csv", header=1) @ [0, 1, 1j], u, atol=1e-13)

        np.savetxt(self.folder / "t.txt", t, header="first column")
        d.tofile(self.folder / "d.txt", sep=",")
        np.savetxt(self.folder / "complex.txt", b)
        np.savetxt(self.folder / "columns.txt", np.c_[b.real, b.imag], header="re im")
        np.savetxt(self.folder / "rows.txt", [b.real, b.imag], delimiter="\t")
        self.write("list.txt", str(b.tolist()))
        for rhs in ("complex.txt", "columns.txt", "rows.txt", "list.txt"):
            np.testing.assert_allclose(self.solve("t.txt", "d.txt", rhs), u, atol=1e-13)

    @unittest.skipUnless(shutil.which("octave-cli"), "Octave is not installed")
    def test_octave_both_ways(self):
        self.export()
        self.run_command("octave-cli", "--norc", "--no-history", "--eval", """
            t = csvread('system/t.csv'); d = csvread('system/d.csv');
            b = csvread('system/b.csv') * [1; 1i];
            u = (diag(d + 1i) - toeplitz(t)) \\ b;
            assert(csvread('built-in.csv', 1, 0) * [0; 1; 1i], u, 1e-13);
            save('-ascii', '-double', 't.txt', 't');
            row = d'; save('-text', 'd.txt', 'row');
            save('-text', 'saved.txt', 'b');
            csvwrite('written.txt', b);
            dlmwrite('row.txt', b.', '\\t');""")
        expected = self.solve("system/t.csv", "system/d.csv", "system/b.csv")
        for rhs in ("saved.txt", "written.txt", "row.txt"):
            found = self.solve("t.txt", "d.txt", rhs)
            self.assertLess(max(abs(a - b) for a, b in zip(found, expected)), 1e-13, rhs)

    def test_problem_files_march_like_the_built_in_problems(self):
        for name in ("dnls", "cnls"):
            for problem, output in ((name, "a.csv"), (SOURCE / f"examples/{name}.ini", "b.csv")):
                self.fnls("simulate", "--problem", problem, "--steps", 3, "--output", output)
            self.assertEqual(read_rows(self.folder / "a.csv"), read_rows(self.folder / "b.csv"))


if __name__ == "__main__":
    unittest.main()
