"""Counts the misses and false alarms of a march's warnings on random problems.

    python3 tests/problems/calibrate_warnings.py build/fnls [CASES [SEED]]

It takes some minutes, so it is no part of the tests. The true error of the time stepping is that
against Crank-Nicolson with an eighth of the step, on the same grid; the solver's is that against
the same march with a tolerance of 1e-12.
"""
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np


def packet(draw, name, plane):
    r = f"(x - {draw.uniform(-3, 3):.2f}) / {draw.uniform(0.7, 2):.2f}"
    shape = draw.choice([f"sech({r})", f"exp(-({r})^2 / 2)", f"exp(-({r})^4)", f"exp(-abs({r}))",
                         f"({r}) * exp(-({r})^2)"])
    return (f"[{name}]\namplitude = {draw.uniform(0.5, 1.5):.2f} * {shape}"
            f"{' * exp(-y^2 / 2)' if plane else ''}\nphase = {draw.uniform(-3, 3):.2f} * x\n")


def random_case(draw):
    """A problem file, and the options of its march."""
    plane = draw.random() < 0.15
    potential = draw.choice(["0", "0", "x^2 / 2", "3 * sin(x)^2", "abs(x) > 4 ? 10 : 0",
                             "-4 * exp(-x^2)", f"x^2 / 4 + {draw.uniform(2, 20):.1f}",
                             "x^2 / 2 + x * sin(3 * t)"])
    wall = 8 if plane else draw.choice([8, 12, 20])
    text = (f"[problem]\nleft = {-wall}\nright = {wall}\npotential = {potential}\n"
            f"alpha = {draw.uniform(0.7, 2):.2f}\nrho = {draw.choice([-8, -2, -1, 0, 1, 2, 4])}\n"
            + ("bottom = -6\ntop = 6\npoints = 48x32\n" if plane
               else f"points = {draw.choice([200, 400, 800, 1600])}\n"))
    coupled = draw.random() < 0.25
    text += "beta = 0.7\n" * coupled + packet(draw, "u", plane)
    text += packet(draw, "v", plane) if coupled else ""
    return text, {"tau": 10 ** draw.uniform(-3.5, -1.3), "steps": draw.choice([50, 150, 400]),
                  "scheme": draw.choice(["licd", "licd", "crank-nicolson"]),
                  "solver": draw.choice(["fast", "fast", "cnas", "tau"]),
                  "tol": draw.choice([1e-4, 1e-5, 1e-6, 1e-6])}


def march(program, folder, options):
    words = [f"--{name}={value}" for name, value in options.items()]
    done = subprocess.run([program, "simulate", "--problem=p.ini", "--output=u.csv", "--json",
                           "--planning=estimate", *words], cwd=folder, capture_output=True)
    parts = np.genfromtxt(folder / "u.csv", delimiter=",", names=True)
    return json.loads(done.stdout), [parts[f"re_{c}"] + 1j * parts[f"im_{c}"]
                                     for c in "uv" if f"re_{c}" in parts.dtype.names]


def distance(ours, theirs):
    return max(np.linalg.norm(a - b) / np.linalg.norm(b) for a, b in zip(ours, theirs))


def measure(program, folder, options):
    options = {**options, "spurious": "continue"}
    result, given = march(program, folder, options)
    tight = march(program, folder, {**options, "solver": "fast", "tol": 1e-12})[1]
    check, finer = march(program, folder, {
        "scheme": "crank-nicolson", "tol": 1e-10, "tau": options["tau"] / 8,
        "steps": options["steps"] * 8})
    assert not result["stopped"] and not check["stopped"], options
    return {"said": [warning.split(":")[0] for warning in result["warnings"]],
            "time": distance(tight, finer), "time_estimate": result["time_error"],
            "solver": distance(given, tight), "solver_estimate": result["solver_error"]}


def tally(name, cases, kinds, excess):
    """`excess` is the true error over the one that is to be warned of."""
    warned = [excess(case) for case in cases if set(kinds) & set(case["said"])]
    quiet = [excess(case) for case in cases if not set(kinds) & set(case["said"])]
    print(f"{name}: {sum(x > 1 for x in warned)} right warnings, {sum(x <= 1 for x in quiet)} "
          f"rightly quiet; misses {sorted(round(x, 2) for x in quiet if x > 1)}; "
          f"false alarms {sorted(round(x, 2) for x in warned if x <= 1)}")


def main(program, count="200", seed="1"):
    draw = random.Random(int(seed))
    cases = []
    with tempfile.TemporaryDirectory() as scratch:
        for _ in range(int(count)):
            text, options = random_case(draw)
            Path(scratch, "p.ini").write_text(text)
            cases.append(measure(Path(program).resolve(), Path(scratch), options))
            print(json.dumps({**cases[-1], "options": options, "problem": text}), file=sys.stderr)
    tally("time step or spurious mode", cases, ["time step", "spurious mode"],
          lambda case: case["time"] / 0.1)
    tally("tolerance", cases, ["tolerance"],
          lambda case: case["solver"] / min(0.1, max(case["time"], 1e-4)))
    print("true errors where the spurious mode would stop the march:",
          sorted(round(case["time"], 2) for case in cases if "spurious mode" in case["said"]))
    for kind in ["time", "solver"]:
        ratios = [case[f"{kind}_estimate"] / case[kind] for case in cases if case[kind] > 0]
        print(f"{kind} estimate over true error: least, 5%, median, 95%, largest",
              np.percentile(ratios, [0, 5, 50, 95, 100]).round(2))


if __name__ == "__main__":
    main(*sys.argv[1:])
