"""Congruences and ranks, from shuffled generators so that no family is recognised.

Each is asked in a new process, and timed from the generators to the answer.
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator

import peers
from measure import measure, print_table, script

_SETUP = """
import random, time, planar_monoids as pm
F = pm.{family}Monoid({degree})
p = pm.BrauerMonoid({degree}).random_element({degree}, seed=0)
generators = [p**-1 * g * p for g in F.generators()]
pair = [generators[0] * generators[2], generators[0] * generators[3]]
random.Random(0).shuffle(generators)
"""
_OURS = """
pm.JonesMonoid(3).congruences(), pm.JonesMonoid(3).rank()
started = time.perf_counter()
S = pm.Monoid(generators, backend="{backend}")
print("result:", {question}, time.perf_counter() - started)
"""
_GAP = """
generators, pair = pm.interop.to_gap([generators, pair])
from sage.libs.gap.libgap import libgap
ask = libgap.eval("{{g, p}} -> NrEquivalenceClasses(SemigroupCongruence(Monoid(g), [p]))")
started = time.perf_counter()
print("result:", ask(generators, pair), time.perf_counter() - started)
"""
QUESTIONS = {
    "classes from one pair": "S.congruence([pair]).count_classes()",
    "congruences": "len(S.congruences())",
    "rank": "S.rank()",
}
JOBS = [
    ("classes from one pair", "Jones", 12),
    *(
        ("congruences", *S)
        for S in [("Jones", 12), ("Motzkin", 7), ("Partition", 5), ("Brauer", 7)]
    ),
    *(("rank", *S) for S in [("Jones", 14), ("Motzkin", 7), ("Partition", 6), ("Brauer", 8)]),
]


def timed(template: str, job: tuple[str, str, int], backend: str = "") -> tuple[float, str]:
    values = {"question": QUESTIONS[job[0]], "family": job[1], "degree": job[2], "backend": backend}
    output = measure(script((_SETUP + template).format(**values))).output
    answer, seconds = output.partition("result:")[2].split()[:2]
    return float(seconds), answer


def rival(job: tuple[str, str, int]) -> tuple[str, float, str] | None:
    if job[0] == "classes from one pair" and peers.installed("GAP"):
        return "GAP", *timed(_GAP, job)
    return None


def rows(arguments: argparse.Namespace) -> Iterator[list[str]]:
    for job in JOBS:
        runs = [timed(_OURS, job, backend) for backend in arguments.backends]
        other = rival(job)
        if len({found[-1] for found in (*runs, other) if found}) > 1:
            sys.exit(f"the answers differ for {job}: {runs} and {other}")
        cells = [f"{t:.2f} s" + (f" ({other[1] / t:.1f}×)" if other else "") for t, _ in runs]
        theirs = f"{other[0]}, {other[1]:.1f} s" if other else ""
        yield ["{}, {} {}".format(*job), runs[0][1], *cells, theirs]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--backends", nargs="+", default=["compiled", "numpy"])
    given = parser.parse_args()
    print_table(["question", "answer", *given.backends, "beside"], rows(given))
