"""Arrays that NumPy, SciPy and Octave save give the numbers that they hold there."""
import importlib.util
import shutil
import unittest

from program import ProgramTest

HAS_SCIPY = importlib.util.find_spec("scipy") is not None
HAS_NUMPY = importlib.util.find_spec("numpy") is not None
if HAS_NUMPY:
    import numpy as np

LINE = "[problem]\nleft = 0\nright = 4\nrho = 1\nbeta = 1\n"


@unittest.skipUnless(HAS_NUMPY, "NumPy is not installed")
class ArrayTest(ProgramTest):
    def save(self, name, array):
        np.save(self.folder / name, array)
        return name

    def solve(self, t, d, b, **options):
        return self.fnls("solve", "--toeplitz", t, "--diagonal", d, "--rhs", b, "--export", "out",
                         **options)

    def read_back(self, *files):
        self.solve(*files)
        t, d, b = (np.loadtxt(self.folder / f"out/{name}.csv", delimiter=",") for name in "tdb")
        return t, d, b @ [1, 1j]

    def state(self, problem):
        self.write("p.ini", problem)
        self.fnls("simulate", "--problem", "p.ini", "--steps", 2, "--output", "state.csv")
        return (self.folder / "state.csv").read_text()

    def test_every_ordinary_dtype(self):
        values = np.array([100, -2.5, 3e-6, 0])
        for order in "<>":
            for kinds in (("?", "i1", "c8"), ("u1", "i2", "c16"), ("u2", "i4", "f2"),
                          ("u4", "i8", "f4"), ("u8", "f8", "i2")):
                arrays = [(abs(values) if kind[0] == "u" else
                           values * (1 - 2j) if kind[0] == "c" else values).astype(order + kind)
                          for kind in kinds]
                found = self.read_back(*(self.save(f"{n}.npy", a) for n, a in zip("tdb", arrays)))
                for got, wanted in zip(found, arrays):
                    np.testing.assert_array_equal(got, wanted, str(kinds))

    def test_rows_columns_and_pairs_in_either_order(self):
        t = np.array([2.0, -1, 0.5])
        pairs = np.array([[0.5, 2], [3, 4], [5, 6]])
        with open(self.folder / "d.npy", "wb") as file:
            np.lib.format.write_array(file, t[:, None], version=(2, 0))
        for b in (pairs, np.asfortranarray(pairs), pairs.T, pairs.T.copy()):
            found = self.read_back(self.save("t.npy", t[None]), "d.npy", self.save("b.npy", b))
            np.testing.assert_array_equal(found, [t, t, pairs @ [1, 1j]])

    def test_bad_arrays_are_refused(self):
        good = self.save("good.npy", np.ones(3))
        whole = (self.folder / good).read_bytes()
        for bad, cause in ((np.array([1, np.nan, 3]), "entry 2"), (np.ones(0), "empty"),
                           (np.array(["1", "2", "3"]), "no plain numbers"),
                           (np.ones(3, [("re", "f8"), ("im", "f8")]), "no plain numbers"),
                           (np.ones((3, 1, 1, 1)), "4 axes"), (np.ones(4), "size 3"),
                           (whole[:-1], "cut short"), (whole + whole, "save one array")):
            (self.write if isinstance(bad, bytes) else self.save)("bad.npy", bad)
            message = self.solve(good, good, "bad.npy", expect=2).stderr
            self.assertRegex(message, f"bad.npy: .*{cause}")

    def test_samples_in_every_form_start_the_same_march(self):
        x, u, v = np.arange(1, 4), np.array([1, 2, 3]), np.array([1, 4, 9])
        one = self.state(LINE + "points = 3\n[u]\namplitude = x\n")
        two = self.state(LINE + "points = 3\n[u]\namplitude = x\n[v]\namplitude = x^2\n")
        for array, expected in ((u, one), (u[:, None] + 0j, one), (np.c_[x, u, 0 * u], one),
                                (np.stack([u, v]), two)):
            self.save("s.npy", array)
            self.assertEqual(self.state(LINE + "samples = s.npy\n"), expected)

    def test_samples_on_a_grid(self):
        box = LINE + "bottom = 0\ntop = 3\nback = 0\nfront = 5\n"
        x, y, z = np.meshgrid([1, 2, 3], [1, 2], [1, 2, 3, 4], indexing="ij")
        expected = self.state(box + "points = 3x2x4\n[u]\namplitude = (x + 3*y + 6*z) / 32\n")
        u = (x + 3 * y + 6 * z) / 32
        np.savetxt(self.folder / "s.csv", np.c_[x.ravel(), y.ravel(), z.ravel(), u.ravel()][::-1])
        for name in (self.save("c.npy", u), self.save("f.npy", np.asfortranarray(u)), "s.csv"):
            self.assertEqual(self.state(box + f"samples = {name}\n"), expected)
        written = np.loadtxt(self.write("s.csv", expected), delimiter=",", skiprows=1)
        self.save("s.npy", (written[:, 3:] @ [1, 1j]).reshape(u.shape))
        self.assertEqual(self.state(box + "samples = s.csv\n"),
                         self.state(box + "samples = s.npy\n"))
        for array, points, cause in ((u.T, "points = 3x2x4", "4x2x3 samples"),
                                     (u.ravel(), "", "the shape 24x1x1")):
            self.write("p.ini", f"{box}{points}\nsamples = {self.save('s.npy', array)}\n")
            self.assertIn(cause, self.fnls("solve", "--problem", "p.ini", expect=2).stderr)

    @unittest.skipUnless(HAS_SCIPY, "SciPy is not installed")
    def test_a_system_on_a_grid_in_every_format(self):
        from scipy import io
        t = np.array([[4, -1, 0.5], [-1, 0.25, 0], [0.5, 0, 0.125]])  # written as symmetric
        d = np.arange(9.0).reshape(3, 3) / 8
        b = d.T * 1j + 1
        i, j = np.divmod(np.arange(9), 3)
        dense = np.diag(d.ravel() + 1j) - t[abs(i[:, None] - i), abs(j[:, None] - j)]
        io.savemat(self.folder / "s.mat", {"t": t, "d": d, "b": b})
        for name, array in zip("tdb", (t, d, b)):
            self.save(f"{name}.npy", array)
            io.mmwrite(str(self.folder / name), array)
        for files in ("t.npy d.npy b.npy", "t.mtx d.mtx b.mtx", "s.mat s.mat s.mat"):
            column, diagonal, rhs = files.split()
            self.fnls("solve", "--toeplitz", column, "--diagonal", diagonal, "--rhs", rhs,
                      "--solver", "ge", "--output", "u.csv")
            u = np.loadtxt(self.folder / "u.csv", delimiter=",", skiprows=1)[:, -2:] @ [1, 1j]
            np.testing.assert_allclose(dense @ u, b.ravel(), atol=1e-12)

    @unittest.skipUnless(HAS_SCIPY, "SciPy is not installed")
    def test_scipy(self):
        from scipy import io, sparse
        t, d, b = np.array([2.0, -1, 0]), np.array([0, 0.5, 0]), np.array([1j, 2, 3 - 1j])
        io.savemat(self.folder / "s.mat", {"b": b, "note": "text", "D": d, "T": np.eye(3), "t": t,
                                           "thin": sparse.eye(3)})
        np.testing.assert_array_equal(self.read_back("s.mat", "s.mat", "s.mat"), [t, d, b])
        np.testing.assert_array_equal(self.read_back("s.mat", "s.mat:t", "s.mat:D"), [t, t, d])
        self.assertIn("full(", self.solve("s.mat", "s.mat:thin", "s.mat", expect=2).stderr)
        for name, matrix in (("t", t[None]), ("d", sparse.coo_matrix(d).T), ("b", b[:, None])):
            io.mmwrite(str(self.folder / name), matrix, comment="made by SciPy")
        np.testing.assert_array_equal(self.read_back("t.mtx", "d.mtx", "b.mtx"), [t, d, b])

        io.savemat(self.folder / "u.mat", {"x": [1, 2, 3], "u": [1, 2, 3], "v": [1, 4, 9]})
        self.assertEqual(self.state(LINE + "samples = u.mat\n"),
                         self.state(LINE + "points = 3\n[u]\namplitude = x\n[v]\namplitude = x^2"))
        io.savemat(self.folder / "u.mat", {"x": [0, 2, 4], "u": [1, 2, 3]})
        self.write("p.ini", LINE + "samples = u.mat\n")
        self.assertIn("x is 0", self.fnls("solve", "--problem", "p.ini", expect=2).stderr)

    @unittest.skipUnless(shutil.which("octave-cli"), "Octave is not installed")
    def test_octave(self):
        self.run_command("octave-cli", "--norc", "--no-history", "--eval", """
            t = [2 -1 0]; d = single([0.5; 1; 2]); b = [1i; 2; 3 - 1i];
            save -v6 6.mat t d b; save -v7 7.mat t d b; save text.mat t d b""")
        for name in ("6.mat", "7.mat", "text.mat"):
            np.testing.assert_array_equal(self.read_back(name, name, name),
                                          [[2, -1, 0], [0.5, 1, 2], [1j, 2, 3 - 1j]])


if __name__ == "__main__":
    unittest.main()
