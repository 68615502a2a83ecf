"""The number sequences of Section 2."""

from __future__ import annotations

import functools
from math import comb

from .._support.checks import integer, natural
from .._support.integers import binomial, steps

__all__ = ["catalan", "motzkin_triangle", "motzkin_triangle_by_formula"]


def catalan(n: int) -> int:
    """The Catalan number C_n, the size of the Jones monoid of degree n.

    >>> [catalan(n) for n in range(6)]
    [1, 1, 2, 5, 14, 42]
    """
    n = natural(n, "n")
    return binomial(2 * n, n) // (n + 1)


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
    for _ in steps(1, n + 1, 30_000, "the Motzkin triangle"):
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
    return sum(
        comb(n, j) * (comb(n - j, r + j) - comb(n - j, r + j + 2))
        for j in steps(0, n + 1, 10**5, "the Motzkin triangle")
    )
