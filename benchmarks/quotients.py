"""Truncations, subsemigroups, singular squares and high ranks, each in a new process."""

from __future__ import annotations

from measure import measure, print_table, script

_TIMED = """
import time
from planar_monoids import *
JonesMonoid(2).twisted(at_most=0).congruences()
started = time.perf_counter()
print({job}, time.perf_counter() - started, sep="; ")
"""
JOBS = [
    "len(PartitionMonoid(3).twisted(at_most=4).congruences())",
    "len(BrauerMonoid(7).twisted(at_most=0).congruences())",
    "len(JonesMonoid(12).twisted(at_most=0).congruences())",
    "KauffmanMonoid(10).idempotent_generated().rank()",
    "PartitionMonoid(5).subsemigroup(lambda a: len(a.domain) == 5).rank()",
    "len(JonesMonoid(5).congruences(side='right'))",
    "len(BrauerMonoid(7).conjugacy_classes('natural'))",
    "(S := BrauerMonoid(6)).variant(S('e1')).count_classes('D')",
    "(S := BrauerMonoid(6)).variant(S('e1 e3')).rank()",
    "PartitionMonoid(4).egg_box(2).free_idempotent_group().abelian_invariants()",
    "PartitionMonoid(5).egg_box(3).free_idempotent_group().abelian_invariants()",
    "PartitionMonoid(5).egg_box(2).free_idempotent_group().abelian_invariants()",
    "PartitionMonoid(5).egg_box(1).free_idempotent_group().abelian_invariants()",
    "corank_formula(JonesMonoid, 30).start",
    "len(str(JonesMonoid(10**6).count_idempotents(10**6 - 20)))",
]


def row(job: str) -> list[str]:
    answer, seconds = measure(script(_TIMED.format(job=job))).output.split("; ")
    return [f"`{job}`", answer, f"{float(seconds):.2f} s"]


if __name__ == "__main__":
    print_table(["what", "answer", "time"], map(row, JOBS))
