"""The benchmark's rivals in SciPy: the paper's method (cnas) and the method of `fast`.

Usage: scipy_rival.py METHOD FOLDER TOL OMEGA REPEATS STEPS RHO_TAU BETA
The files and the printed JSON are described in inputs.h and contender.h.

SciPy's own gmres preconditions from the left and knows no real inner product on complex vectors,
so GMRES is written out on BLAS. The products take as few FFTs as ours, in batches where they can.
"""
import json
import math
import sys
import time
from pathlib import Path
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray
from scipy import fft
from scipy.linalg import blas, solve_triangular

Array = NDArray[Any]
Operator = Callable[[Array], tuple[Array, Array]]
MAX_STEPS = 200


def norm(x: Array) -> float:
    return math.sqrt(blas.zdotc(x, x).real)


def gmres(operator: Operator, b: Array, target: float, real: bool) -> tuple[Array, int]:
    """Flexible GMRES from zero; operator(v) gives z = P^-1 v and A z."""
    length = norm(b)
    basis = [b * (1 / length)]
    directions: list[Array] = []
    rotations: list[tuple[complex, float]] = []
    triangle = np.zeros((MAX_STEPS, MAX_STEPS), complex, order="F")
    rhs = [complex(length)]
    while abs(rhs[-1]) > target and len(directions) < MAX_STEPS:
        z, w = operator(basis[-1])
        directions.append(z)
        column = []
        for v in basis:
            if real:
                column.append(blas.ddot(v.view(float), w.view(float)))
                blas.daxpy(v.view(float), w.view(float), a=-column[-1])
            else:
                column.append(blas.zdotc(v, w))
                blas.zaxpy(v, w, a=-column[-1])
        length = norm(w)
        basis.append(blas.dscal(1 / length, w.view(float)).view(complex))
        for j, (cosine, sine) in enumerate(rotations):
            column[j:j + 2] = (cosine.conjugate() * column[j] + sine * column[j + 1],
                               cosine * column[j + 1] - sine * column[j])
        pivot = math.hypot(abs(column[-1]), length)
        cosine, sine = column[-1] / pivot, length / pivot
        rotations.append((cosine, sine))
        triangle[:len(column), len(column) - 1] = column[:-1] + [pivot]
        rhs[-1:] = cosine.conjugate() * rhs[-1], -sine * rhs[-1]
    steps = len(directions)
    u = np.zeros_like(b)
    if steps:
        for weight, z in zip(solve_triangular(triangle[:steps, :steps], rhs[:-1]), directions):
            blas.zaxpy(z, u, a=weight)
    return u, steps


class Solver:
    """What both methods share: T as a circulant plus a skew-circulant, and the residual check."""

    def __init__(self, column: Array) -> None:
        size = len(column)
        self.twist = np.exp(-1j * np.pi / size * np.arange(size))
        self.untwist = self.twist.conj()
        self.pair = np.empty((2, size), complex)
        self.symbol = 2 * fft.fft([column, self.twist * column]).real - column[0]
        self.weights = (self.symbol / (2 * size)).astype(complex)

    def product(self, x: Array) -> Array:
        self.pair[0] = x
        np.multiply(self.twist, x, out=self.pair[1])
        parts = fft.fft(self.pair, overwrite_x=True)
        parts *= self.weights
        parts = fft.ifft(parts, overwrite_x=True, norm="forward")
        y: Array = parts[1] * self.untwist
        y += parts[0]
        return y

    def with_image(self, shifted: Array, z: Array) -> tuple[Array, Array]:
        w: Array = shifted * z
        w -= self.product(z)
        return z, w

    def attempt(self, d: Array, b: Array, target: float, hint: Array | None) -> tuple[Array, int]:
        raise NotImplementedError

    def solve(self, d: Array, b: Array, tol: float,
              hint: Array | None = None) -> tuple[Array, Array, int]:
        """Returns u, T u and the steps. Like ours, it recomputes the residual."""
        target = tol * norm(b)
        u, steps = self.attempt(d, b, target, hint)
        product = self.product(u)
        residual = b + product - (d + 1j) * u
        if norm(residual) > target:
            correction, more = self.attempt(d, residual, target / 2, None)
            u += correction
            return u, self.product(u), steps + more
        return u, product, steps


class Cnas(Solver):
    def __init__(self, column: Array, omega: float) -> None:
        super().__init__(column)
        k = np.arange(len(column))
        strang = np.where(2 * k == len(column), 0, column[np.minimum(k, len(column) - k)])
        self.omega = omega
        self.inverse = 1 / (len(column) * (omega + 1 + 1j * fft.fft(strang).real))

    def attempt(self, d: Array, b: Array, target: float, hint: Array | None) -> tuple[Array, int]:
        shifted, scaling = d + 1j, 1 / (d + 1j * self.omega)

        def operator(v: Array) -> tuple[Array, Array]:
            z = fft.fft(v)
            z *= self.inverse
            z = fft.ifft(z, overwrite_x=True, norm="forward")
            z *= scaling
            return self.with_image(shifted, z)

        return gmres(operator, b, target, real=True)


class Fast(Solver):
    def __init__(self, column: Array, marching: bool) -> None:
        super().__init__(column)
        size = len(column)
        self.sine_inverse = 1 / (1j - self.symbol.T.ravel()[1:size + 1, None])
        if marching:
            unit = np.zeros(size, complex)
            unit[0] = 1
            x = self.solve(np.zeros(size), unit, 1e-13)[0]
            generators = np.array([x, np.roll(x[::-1], 1)])
            self.circulants = fft.fft(generators) * [[1], [-1]] / (2 * x[0])
            generators[1, 0] *= -1
            self.skews = fft.fft(self.twist * generators)[:, ::-1].copy()

    def sine(self, v: Array) -> Array:
        """The real and the imaginary part go through the DST as one batch."""
        z = fft.dst(v.view(float).reshape(-1, 2), axis=0)
        np.multiply(z.view(complex), self.sine_inverse, out=z.view(complex))
        y: Array = fft.idst(z, axis=0, overwrite_x=True).view(complex).ravel()
        return y

    def invert(self, v: Array) -> Array:
        np.multiply(self.skews, fft.fft(self.twist * v, overwrite_x=True), out=self.pair)
        parts = fft.ifft(self.pair, overwrite_x=True)
        parts *= self.untwist
        parts = fft.fft(parts, overwrite_x=True)
        parts *= self.circulants
        y: Array = fft.ifft(parts[0] + parts[1], overwrite_x=True)
        return y

    def attempt(self, d: Array, b: Array, target: float, hint: Array | None) -> tuple[Array, int]:
        if hint is None:
            shifted = d + 1j
            return gmres(lambda v: self.with_image(shifted, self.sine(v)), b, target, real=False)
        gain = float(np.abs(d).max())
        source = d * hint
        for _ in range(3):
            previous, source = source, d * self.sine(b - source)
            if gain * norm(source - previous) <= target:
                break
        u = self.invert(b - source)
        rest: Array = source - d * u
        if norm(rest) <= target:
            return u, 1

        def operator(v: Array) -> tuple[Array, Array]:
            z = self.invert(v)
            return z, v + d * z

        correction, steps = gmres(operator, rest, target, real=False)
        return u + correction, 1 + steps


def march(solver: Solver, levels: Array, tol: float, steps: int, rho_tau: float,
          beta: float) -> tuple[Array, float, int]:
    """Returns the last three levels of u and of v, the seconds, and the iterations."""
    values = [list(component) for component in levels]
    products = [[solver.product(level) for level in component] for component in levels]
    iterations = 0
    start = time.perf_counter()
    for _ in range(steps):
        densities = [u[0].real ** 2 + u[0].imag ** 2 for u in values]
        for c, (u, images) in enumerate(zip(values, products)):
            d = rho_tau * (densities[c] + beta * densities[1 - c])
            hint = u[1] - 2j * (images[0] - d * u[0]) if isinstance(solver, Fast) else None
            new, image, count = solver.solve(d, images[1] + (1j - d) * u[1], tol, hint)
            values[c], products[c] = [new, u[0], u[1]], [image, images[0]]
            iterations += count
    seconds = time.perf_counter() - start
    return np.array(values), seconds, iterations


def timed(work: Callable[[], Any], repeats: int) -> tuple[Any, list[float]]:
    result, samples = work(), []
    for _ in range(repeats):
        del result
        start = time.perf_counter()
        result = work()
        samples.append(time.perf_counter() - start)
    return result, samples


def main() -> None:
    method, folder = sys.argv[1], Path(sys.argv[2])
    tol, omega, rho_tau, beta = (float(sys.argv[i]) for i in (3, 4, 7, 8))
    repeats, steps = int(sys.argv[5]), int(sys.argv[6])
    column = np.fromfile(folder / "column")
    solver, setups = timed(
        lambda: Cnas(column, omega) if method == "cnas" else Fast(column, steps > 0), repeats)
    if steps:
        levels = np.fromfile(folder / "levels", complex).reshape(2, 2, -1)
        answer, seconds, iterations = march(solver, levels, tol, steps, rho_tau, beta)
        samples = [seconds]
    else:
        d, b = np.fromfile(folder / "diagonal"), np.fromfile(folder / "rhs", complex)
        (answer, _, iterations), samples = timed(lambda: solver.solve(d, b, tol), repeats)
    answer.tofile(folder / "answer")
    print(json.dumps({"setup_seconds": float(np.median(setups)), "solve_samples": samples,
                      "iterations": iterations,
                      "version": f"SciPy {sys.modules['scipy'].__version__}"}))


if __name__ == "__main__":
    main()
