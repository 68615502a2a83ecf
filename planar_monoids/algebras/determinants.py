"""Gram determinants in factors, by making the half diagrams orthogonal one point at a time.

The halves of Jones (n, r) are those of (n - 1, r - 1) with one more mark, and those of
(n - 1, r + 1) with their last mark bent into a hook. A triangular change of basis separates the two
kinds, and multiplies the form on the second by [r + 2]/[r + 1] (Westbury, *The representation
theory of the Temperley-Lieb algebras*, Math. Z. 219, 1995).

A Motzkin half is a Jones half on the points that are not singletons. Another triangular change
separates the choices of those points, and takes 1 from the loop's value. A planar partition is a
Jones half on 2n points, whose loops are worth the square root of the parameter.
"""

from __future__ import annotations

import functools
from collections import Counter
from math import comb
from typing import Any, NamedTuple

import sympy

from .._support.limits import at_most
from ..theory.families import JONES, MOTZKIN, Family
from ..theory.numbers import ballot
from . import linear, quantum
from .fields import factors_modulo, minimal_polynomial, normal

_x = sympy.Symbol("x")
MAX_POINTS = 300


class Determinant(NamedTuple):
    """Powers of integer polynomials in the loop's value, times a power of the path's."""

    factors: list[tuple[list[int], int]]
    paths: int


@functools.lru_cache(MAX_POINTS + 1)
def _jones_row(n: int) -> dict[int, Counter[int]]:
    """For each rank, the power of each primitive part of a quantum integer."""
    before, row = _jones_row(n - 1) if n else {}, {}
    for r in JONES.ranks(n):
        powers = row[r] = Counter(before.get(r - 1))
        if r < n:
            powers.update(before[r + 1])
            for k, sign in ((r + 2, 1), (r + 1, -1)):
                powers.update(dict.fromkeys(sympy.divisors(k)[1:], sign * ballot(n - 1, r + 1)))
    return row


def _unmarked_blocks(n: int, rank: int) -> int:
    """Their number in all the halves of planar partitions together."""
    ways, blocks = Counter({0: 1}), Counter[int]()
    for _ in range(n):
        (ways, blocks), (old_ways, old_blocks) = (Counter(), Counter()), (ways, blocks)
        for u, count in old_ways.items():
            for after, finishes in ((u + 1, 0), (u, 1), *[(u, 0), (u - 1, 1)] * bool(u)):
                ways[after] += count
                blocks[after] += old_blocks[u] + finishes * count
    return blocks[rank]


def determinant(family: Family, n: int, rank: int) -> Determinant:
    points = at_most(n, MAX_POINTS // (1 + family.large_blocks), "a degree, for a determinant,") * (
        1 + family.large_blocks
    )
    for k in range(points):  # so that the recursion stays shallow
        _jones_row(k)
    parts = quantum.primitive_parts(points + 1)
    if family is JONES:
        return Determinant([(parts[m], e) for m, e in _jones_row(n)[rank].items() if e], 0)
    if family is MOTZKIN:
        powers, sizes = Counter[int](), range(rank, n + 1, 2)
        for k in sizes:
            powers.update({m: comb(n, k) * e for m, e in _jones_row(k)[rank].items()})
        shifted = [
            (list(map(int, sympy.Poly(parts[m], _x).shift(-1).all_coeffs())), e)
            for m, e in powers.items()
            if e
        ]
        return Determinant(shifted, sum(comb(n, k) * ballot(k, rank) * (n - k) for k in sizes))
    even = [(parts[m][::2], e) for m, e in _jones_row(points)[2 * rank].items() if e and m > 2]
    # The diagonal of the matrix has the highest power of the parameter.
    rest = _unmarked_blocks(n, rank) - sum((len(factor) - 1) * e for factor, e in even)
    return Determinant(even + [([1, 0], rest)] * bool(rest), 0)


def of_powers(exponents: Any, loop: Any) -> list[tuple[list[Any], int]]:
    """The factors of the determinant of a matrix of powers of the loop, from the matrix itself."""
    if loop.is_Rational:
        return [([linear.PowerMatrix(exponents, loop, 0).determinant()], 1)]
    return quantum.irreducible_factors(linear.polynomial_determinant(exponents))


def factored(factors: list[tuple[Any, int]], p: int) -> Any:
    """A product of powers of values in normal form, with each value that has a symbol factored."""
    constant, powers = sympy.S.One, Counter[Any]()
    for value, exponent in factors:
        if value.is_number or not sympy.together(value).is_rational_function():
            powers[value] += exponent
            continue
        for part, sign in zip(sympy.fraction(sympy.together(value)), (1, -1), strict=True):
            if p and len(part.free_symbols) == 1 and sympy.Poly(part).is_univariate:
                unit, found = factors_modulo(sympy.Poly(part), p)
            else:
                unit, found = (part, []) if part.is_number else sympy.factor_list(part)
            for base, power in [(unit, 1), *found]:
                powers[normal(base, p) if p else base] += sign * power * exponent
    if 0 in powers:
        return sympy.S.Zero
    for base in [base for base in powers if base.is_number]:
        constant = normal(constant * _power(base, powers.pop(base), p), p)
    return sympy.Mul(*[constant] * (constant != 1), *(base**e for base, e in powers.items() if e))


def _power(number: Any, exponent: int, p: int) -> Any:
    if not p and abs(number) != 1:
        at_most(abs(exponent), 10**7, "a number in a determinant to have a power")
    if number.is_Integer and p:
        return sympy.Integer(pow(int(number), exponent, p))
    if number.is_Rational or exponent < 0 or (modulus := minimal_polynomial(number, p)) is None:
        return number**exponent
    result = sympy.Poly([1], modulus.gen, domain=modulus.domain)
    for bit in bin(exponent)[2:]:
        result = (
            result**2 * sympy.Poly([1, 0], modulus.gen, domain=modulus.domain) ** int(bit)
        ).rem(modulus)
    return normal(result.as_expr(number), p)
