"""Arithmetic on long integers, with progress, and with limits past which it would take hours."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from .limits import at_most
from .progress import tracked

T = TypeVar("T")


def steps(start: int, stop: int, limit: int, what: str) -> Iterable[int]:
    """The steps of a recurrence on long integers. Past `limit` it would run for hours."""
    at_most(stop - 1, limit, f"{what} for a number of points")
    return range(start, stop) if stop < limit // 100 else tracked(range(start, stop), what)


def product(factors: Sequence[int]) -> int:
    """By halves, as long integers multiply fastest when they are equally long."""
    if len(factors) < 16:
        return math.prod(factors)
    return product(factors[::2]) * product(factors[1::2])


def repeated_squaring(base: T, exponent: int, times: Callable[[T, T], T]) -> T:
    """A positive power in any semigroup, from the highest bit of the exponent down."""
    power = base
    for bit in bin(exponent)[3:]:
        power = times(power, power)
        if bit == "1":
            power = times(power, base)
    return power


def binomial(n: int, k: int) -> int:
    """``math.comb``, but from its prime factors where dividing would take quadratic time."""
    if min(k, n - k) < 2000 or (n > 2 * 10**7 and min(k, n - k) < 10**5):
        return math.comb(n, k)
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
    return product(factors)


def permutations(points: int) -> int:
    return math.factorial(at_most(points, 10**7, "a factorial for a number of points"))


def ballot(n: int, rank: int) -> int:
    """The number of walks of n steps up or down, from 0 to `rank`, that never go below 0."""
    if rank > n or (n - rank) % 2:
        return 0
    return (rank + 1) * binomial(n + 1, (n - rank) // 2) // (n + 1)


def ballots(n: int) -> list[int]:
    """The non-zero values of `ballot`, by increasing rank. Each costs one short product."""
    row = []
    ways = 1  # of choosing the steps that go down
    for downs in tracked(range(n // 2 + 1), "ballot numbers"):
        row.append(ways * (n - 2 * downs + 1) // (n - downs + 1))
        ways = ways * (n - downs) // (downs + 1)
    return row[::-1]


def perfect_matchings(points: int) -> int:
    """The number of partitions into blocks of size 2."""
    at_most(points, 2 * 10**7, "matchings for a number of points")
    return 0 if points % 2 else product(range(1, points, 2))


def marked_matchings(n: int, rank: int) -> int:
    """The number of ways to mark `rank` of n points and match the rest."""
    return binomial(n, rank) * perfect_matchings(n - rank)
