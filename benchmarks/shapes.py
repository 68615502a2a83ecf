"""Diagrams whose rows differ beside square ones with as many points, and a large theta net."""

from __future__ import annotations

import functools
import pickle
import runpy
import time
import timeit
from pathlib import Path

from measure import print_table

import planar_monoids as pm

WORK = [
    "a * b",
    "a.compose(b)",
    "a @ b",
    "a.star()",
    "a.rank",
    "a.is_planar()",
    "a == b",
    "a.blocks",
    "a in H",
    "pickle.dumps(a)",
]


def nanoseconds(work: str, shape: tuple[int, int]) -> float:
    H = pm.JonesMonoid.hom(*shape)
    samples = H.random_elements(1000, seed=0)
    pairs = [(a, b.star()) for a, b in zip(samples, reversed(samples), strict=True)]
    names = {"pairs": pairs, "H": H, "pickle": pickle}
    return 1e6 * min(
        timeit.repeat(f"for a, b in pairs: {work}", globals=names, number=1, repeat=25)
    )


def row(work: str) -> list[str]:
    square, other = map(functools.partial(nanoseconds, work), ((10, 10), (12, 8)))
    return [f"`{work}`", f"{square:.0f}", f"{other:.0f}", f"{other / square:.1f}"]


if __name__ == "__main__":
    print_table(["nanoseconds", "shape (10, 10)", "shape (12, 8)", "ratio"], map(row, WORK))
    theta = runpy.run_path(str(Path(__file__).parent.parent / "examples" / "theta_nets.py"))[
        "theta"
    ]
    started = time.perf_counter()
    theta(6, 6, 6)
    print(f"theta(6, 6, 6) with a symbol: {time.perf_counter() - started:.1f} s")
