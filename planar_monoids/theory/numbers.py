"""The number sequences of Section 2."""

from __future__ import annotations

import functools
import itertools
from math import comb, prod

from .._checks import integer, natural

__all__ = ["catalan", "motzkin_triangle", "motzkin_triangle_by_formula"]


def catalan(n: int) -> int:
    """The Catalan number C_n, the size of the Jones monoid of degree n.

    >>> [catalan(n) for n in range(6)]
    [1, 1, 2, 5, 14, 42]
    """
    n = natural(n, "n")
    return comb(2 * n, n) // (n + 1)


def ballot(n: int, r: int) -> int:
    """The number of projections of rank r in the Jones monoid of degree n."""
    return 0 if r > n or (n - r) % 2 else (r + 1) * comb(n + 1, (n - r) // 2) // (n + 1)


def motzkin_triangle(n: int, r: int) -> int:
    """mu(n, r) by the recurrence (2.4): the projections of rank r in the Motzkin monoid.

    >>> [motzkin_triangle(4, r) for r in range(5)]
    [9, 12, 9, 4, 1]
    """
    n, r = natural(n, "n"), integer(r, "r")
    return _motzkin_row(n)[r] if 0 <= r <= n else 0


@functools.lru_cache(8)
def _motzkin_row(n: int) -> list[int]:
    row = [1]
    for _ in range(n):
        padded = [0, *row, 0, 0]
        row = [sum(padded[r : r + 3]) for r in range(len(row) + 1)]
    return row


def motzkin_triangle_by_formula(n: int, r: int) -> int:
    """mu(n, r) by the sum (2.5).

    >>> motzkin_triangle_by_formula(4, 1)
    12
    """
    n, r = natural(n, "n"), integer(r, "r")
    if r < 0:
        return 0
    return sum(comb(n, j) * (comb(n - j, r + j) - comb(n - j, r + j + 2)) for j in range(n + 1))


def motzkin_number(n: int) -> int:
    """mu(n, 0), in a linear number of operations."""
    before, now = 1, 1
    for k in range(2, n + 1):
        before, now = now, ((2 * k + 1) * now + (3 * k - 3) * before) // (k + 2)
    return now


def perfect_matchings(points: int) -> int:
    """The number of partitions into blocks of size 2."""
    return 0 if points % 2 else prod(range(1, points, 2))


def partial_matchings(points: int) -> int:
    """The number of partitions into blocks of size 1 or 2."""
    before, now = 1, 1
    for k in range(1, points):
        before, now = now, now + k * before
    return now


def bell(points: int) -> int:
    """The number of all partitions, by Bell's triangle."""
    row = [1]
    for _ in range(points):
        row = list(itertools.accumulate(row, initial=row[-1]))
    return row[0]


_latest_stirling_row = [[1]]


def stirling_row(points: int) -> list[int]:
    """The number of partitions into k blocks, for each k. Rows asked for in order cost a step."""
    row = _latest_stirling_row[0]
    if len(row) > points + 1:
        row = [1]
    while len(row) <= points:
        row = [fewer + k * same for k, (fewer, same) in enumerate(itertools.pairwise([0, *row, 0]))]
    _latest_stirling_row[0] = row
    return row
