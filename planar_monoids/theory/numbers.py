"""The number sequences of Section 2."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Iterable, Sequence
from math import comb

from .._support.checks import integer, natural
from .._support.limits import at_most
from .._support.progress import tracked

__all__ = ["catalan", "motzkin_triangle", "motzkin_triangle_by_formula"]


def _steps(start: int, stop: int, limit: int, what: str) -> Iterable[int]:
    """The steps of a recurrence on long integers. Past `limit` it would run for hours."""
    at_most(stop - 1, limit, f"{what} for a number of points")
    return range(start, stop) if stop < limit // 100 else tracked(range(start, stop), what)


def _product(factors: Sequence[int]) -> int:
    """By halves, as long integers multiply fastest when they are equally long."""
    if len(factors) < 16:
        return math.prod(factors)
    return _product(factors[::2]) * _product(factors[1::2])


def binomial(n: int, k: int) -> int:
    """``math.comb``, but from its prime factors where dividing would take quadratic time."""
    if min(k, n - k) < 2000 or (n > 2 * 10**7 and min(k, n - k) < 10**5):
        return comb(n, k)
    at_most(n, 2 * 10**7 + 1, "a binomial coefficient for a number of points")
    is_prime = bytearray([0, 0]) + bytearray([1]) * (n - 1)
    for p in range(2, math.isqrt(n) + 1):
        is_prime[p * p :: p] = bytes(len(range(p * p, n + 1, p)))
    factors = []
    for p in itertools.compress(itertools.count(), is_prime):
        power = p
        while power <= n:  # Legendre's formula
            factors += [p] * (n // power - k // power - (n - k) // power)
            power *= p
    return _product(factors)


def permutations(points: int) -> int:
    return math.factorial(at_most(points, 10**7, "a factorial for a number of points"))


def catalan(n: int) -> int:
    """The Catalan number C_n, the size of the Jones monoid of degree n.

    >>> [catalan(n) for n in range(6)]
    [1, 1, 2, 5, 14, 42]
    """
    n = natural(n, "n")
    return binomial(2 * n, n) // (n + 1)


def ballot(n: int, r: int) -> int:
    """The number of projections of rank r in the Jones monoid of degree n."""
    return 0 if r > n or (n - r) % 2 else (r + 1) * binomial(n + 1, (n - r) // 2) // (n + 1)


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
    for _ in _steps(1, n + 1, 30_000, "the Motzkin triangle"):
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
        for j in _steps(0, n + 1, 10**5, "the Motzkin triangle")
    )


@functools.lru_cache(2)
def _trinomials(n: int) -> list[int]:
    """The coefficients of (1 + x + x^2)^n up to the middle one, after two zeros."""
    row = [0, 0, 1]
    for k in _steps(1, n + 1, 10**5, "the Motzkin triangle"):
        row.append(((n - k + 1) * row[-1] + (2 * n - k + 2) * row[-2]) // k)
    return row


def motzkin_paths(n: int, r: int) -> int:
    """mu(n, r) by the reflection principle. A whole row takes a linear number of operations."""
    return _trinomials(n)[n - r + 2] - _trinomials(n)[n - r]


def motzkin_number(n: int) -> int:
    """mu(n, 0), in a linear number of operations."""
    before, now = 1, 1
    for k in _steps(2, n + 1, 4 * 10**6, "a Motzkin number"):
        before, now = now, ((2 * k + 1) * now + (3 * k - 3) * before) // (k + 2)
    return now


def perfect_matchings(points: int) -> int:
    """The number of partitions into blocks of size 2."""
    at_most(points, 2 * 10**7, "matchings for a number of points")
    return 0 if points % 2 else _product(range(1, points, 2))


def partial_matchings(points: int) -> int:
    """The number of partitions into blocks of size 1 or 2."""
    before, now = 1, 1
    for k in _steps(1, points, 10**6, "partial matchings"):
        before, now = now, now + k * before
    return now


def bell(points: int) -> int:
    """The number of all partitions, by Bell's triangle."""
    row = [1]
    for _ in _steps(1, points + 1, 30_000, "a Bell number"):
        row = list(itertools.accumulate(row, initial=row[-1]))
    return row[0]


_latest_stirling_row = [[1]]


def stirling_row(points: int) -> list[int]:
    """The number of partitions into k blocks, for each k. Rows asked for in order cost a step."""
    row = _latest_stirling_row[0]
    if len(row) > points + 1:
        row = [1]
    for _ in _steps(len(row), points + 1, 30_000, "Stirling numbers"):
        row = [fewer + k * same for k, (fewer, same) in enumerate(itertools.pairwise([0, *row, 0]))]
    _latest_stirling_row[0] = row
    return row


def marked_partitions(points: int, marks: int) -> int:
    """The number of partitions with some of their blocks marked."""
    total, ways = 0, 1
    for k, count in enumerate(stirling_row(points)[marks:], marks):
        total, ways = total + count * ways, ways * (k + 1) // (k + 1 - marks)
    return total
