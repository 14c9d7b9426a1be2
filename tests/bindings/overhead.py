"""Prints what a call from Python costs beside the same call from C, at M = 25600.

It is a benchmark and no test. After `make`, run: python3 tests/bindings/overhead.py
"""
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
BUILD = HERE.parents[1] / "build"
PAIRS = 200


def main():
    # One core for both, and no idle BLAS threads that count as CPU time.
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    sys.path.insert(0, str(BUILD / "python"))
    import fnls
    subprocess.run(["cc", "-O2", HERE / "overhead.c", f"-I{HERE}/../../solvers/include",
                    f"-L{BUILD}", f"-Wl,-rpath,{BUILD}", "-lfnls", "-o", BUILD / "overhead"],
                   check=True)
    march = fnls.March("dnls", points=25600)
    march.step()
    t, d, b = march.system()
    solver, levels = fnls.Solver(t), march.run(2 * PAIRS)
    calls = {"fnls.solve": lambda: fnls.solve(t, d, b), "Solver.solve": lambda: solver.solve(d, b),
             "Solver.multiply": lambda: solver.multiply(d, b), "March.step": march.step,
             "March.run": lambda: next(levels)}
    with subprocess.Popen([BUILD / "overhead"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          text=True) as rival:
        for name, call in calls.items():
            pairs = []
            for _ in range(PAIRS):
                # Each side is timed at the second of two calls, when the caches are its own.
                print(name, name, file=rival.stdin, flush=True)
                in_c = [float(rival.stdout.readline()) for _ in range(2)][1]
                call()
                start = time.process_time()
                call()
                pairs.append((in_c, (time.process_time() - start) / in_c))
            seconds, ratio = map(statistics.median, zip(*pairs))
            print(f"{name:16} {1000 * seconds:6.2f} ms in C, {ratio:.3f} times that in Python")


if __name__ == "__main__":
    main()
