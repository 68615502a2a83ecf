"""Idempotents of the partition, Brauer and partial Brauer monoids, by a recurrence.

Lay the upper half of an idempotent over its lower half. The points fall into connected
components, and each has no marked block or exactly one from each half (Dolinka et al.,
*Enumeration of idempotents in diagram semigroups and algebras*, arXiv:1408.2021). Components of
the first kind float in the square, and each of the second kind is a transversal.
"""

from __future__ import annotations

import functools
from collections import Counter, defaultdict
from collections.abc import Callable
from math import comb

#: From a degree and a rank to the number of half diagrams.
HalfCounts = Callable[[int, int], int]
#: Idempotents by rank and by floating components.
Tally = Counter[tuple[int, int]]


@functools.lru_cache(8)
def connected_pairs(count_halves: HalfCounts, degree: int) -> tuple[list[int], list[int]]:
    """c0(m) and c1(m): the connected pairs of halves on m points with no mark, or one each.

    They are coefficients in the logarithm of the exponential generating function of all
    pairs, found by removing the component of the first point.

    >>> brauer = lambda n, r: BrauerMonoid(n).count_projections(r)
    >>> connected_pairs(brauer, 4)
    ([0, 0, 1, 0, 6], [0, 1, 0, 6, 0])
    """
    plain, marked = ([count_halves(m, r) for m in range(degree + 1)] for r in (0, 1))
    # Pairs by their marks (upper, lower). By symmetry (0, 1) is as many as (1, 0).
    all00 = [h * h for h in plain]
    all10 = [g * h for g, h in zip(marked, plain, strict=True)]
    all11 = [g * g for g in marked]
    c00 = [0]
    c10 = [0]
    c11 = [0]
    for n in range(1, degree + 1):
        splits = [(comb(n - 1, m - 1), m, n - m) for m in range(1, n)]
        c00.append(all00[n] - sum(ways * c00[m] * all00[k] for ways, m, k in splits))
        c10.append(
            all10[n] - sum(ways * (c10[m] * all00[k] + c00[m] * all10[k]) for ways, m, k in splits)
        )
        c11.append(
            all11[n]
            - sum(
                ways * (c11[m] * all00[k] + 2 * c10[m] * all10[k] + c00[m] * all11[k])
                for ways, m, k in splits
            )
        )
    return c00, c11


def count_by_recurrence(
    count_halves: HalfCounts,
    degree: int,
    twisted: bool,
    by_rank: bool,
    by_floating: bool = False,
    report: Callable[[int], None] = lambda work: None,
    corank: int | None = None,
) -> list[Tally]:
    """e(0), ..., e(degree), where e(n) sums C(n-1, m-1) (w c0(m) + z c1(m)) e(n-m) over m.

    The keys are the powers of z (rank) and of w (floating); one not asked for stays 0.
    With `by_rank` and a `corank`, e(n) has only the ranks from n less that on.

    >>> brauer = lambda n, r: BrauerMonoid(n).count_projections(r)
    >>> [e[0, 0] for e in count_by_recurrence(brauer, 5, False, False)]
    [1, 1, 2, 10, 40, 296]
    """
    corank = degree if corank is None else corank
    largest = min(degree, corank + 1)  # a component of m points loses m - 1 of the rank, or m
    c0, c1 = connected_pairs(count_halves, largest)
    e: list[Tally] = [Counter({(0, 0): 1})]
    for n in range(1, degree + 1):
        tally: dict[tuple[int, int], int] = defaultdict(int)
        for m in range(1, min(n, largest) + 1):
            for connected, dr, df in (
                (0 if twisted else c0[m], 0, by_floating),
                (c1[m], by_rank, 0),
            ):
                if ways := comb(n - 1, m - 1) * connected:
                    for (rank, floating), count in e[n - m].items():
                        tally[rank + dr, floating + df] += ways * count
        e.append(Counter({key: count for key, count in tally.items() if key[0] >= n - corank}))
        report(n ** (1 + by_rank + by_floating))
    return e
