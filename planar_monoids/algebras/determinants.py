"""Gram determinants in factors, by making the half diagrams orthogonal one point at a time.

The halves of Jones (n, r) are those of (n - 1, r - 1) with one more mark, and those of
(n - 1, r + 1) with their last mark bent into a hook. A triangular change of basis separates the two
kinds, and multiplies the form on the second by [r + 2]/[r + 1] (Westbury, *The representation
theory of the Temperley-Lieb algebras*, Math. Z. 219, 1995).

Each other planar family says how its forms are sums of those: see `JonesForms`.
"""

from __future__ import annotations

import functools
from collections import Counter
from typing import Any, NamedTuple

import sympy

from .._support.integers import ballot, repeated_squaring
from .._support.limits import at_most
from ..families.base import JonesForms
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
    before = _jones_row(n - 1) if n else {}
    row = {}
    for r in range(n % 2, n + 1, 2):
        powers = row[r] = Counter(before.get(r - 1))
        if r < n:
            powers.update(before[r + 1])
            for k, sign in ((r + 2, 1), (r + 1, -1)):
                powers.update(dict.fromkeys(sympy.divisors(k)[1:], sign * ballot(n - 1, r + 1)))
    return row


def _shifted(polynomial: list[int], by: int) -> list[int]:
    return list(map(int, sympy.Poly(polynomial, _x).shift(-by).all_coeffs())) if by else polynomial


def determinant(forms: JonesForms, rank: int) -> Determinant:
    points = forms.degrees[-1]
    through = forms.scale * rank
    at_most(points // forms.scale, MAX_POINTS // forms.scale, "a degree, for a determinant,")
    for k in range(points):  # so that the recursion stays shallow
        _jones_row(k)
    powers = Counter[int]()
    paths = 0
    for k in (k for k in forms.degrees if through in _jones_row(k)):
        powers.update({m: forms.copies(k) * e for m, e in _jones_row(k)[through].items()})
        paths += forms.copies(k) * ballot(k, through) * (points - k)
    parts = quantum.primitive_parts(points + 1)
    if forms.power is None:
        shifted = (_shifted(parts[m], forms.shift) for m in +powers)
        return Determinant(list(zip(shifted, (+powers).values(), strict=True)), paths)
    # Every part but the loop's value itself is a polynomial in the square of that.
    even = [(parts[m][::2], e) for m, e in powers.items() if e and m > 2]
    rest = forms.power(rank) - sum((len(factor) - 1) * e for factor, e in even)
    return Determinant([*even, ([1, 0], rest)] if rest else even, paths)


def of_powers(powers: linear.Powers, loop: Any) -> list[tuple[list[Any], int]]:
    """The factors of the determinant of a matrix of powers of the loop, from the matrix itself."""
    if loop.is_Rational:
        return [([linear.PowerMatrix(powers, minimal_polynomial(loop), 0).determinant()], 1)]
    return quantum.irreducible_factors(linear.polynomial_determinant(powers))


def by_roots(powers: linear.Powers, form: Any, degree: int) -> list[tuple[list[Any], int]]:
    """The same for a Gram matrix whose diagonal blocks are the `form` of a Specht module.

    Those have the highest powers, and the roots are integers of at most twice the degree.
    """
    roots = range(-2 * degree, 2 * degree + 1)
    multiplicities = linear.root_multiplicities(powers, roots) if powers.degree_bound() else {}
    leading = [linear.determinant(form)], len(powers.exponents)
    return [leading, *(([1, -root], count) for root, count in multiplicities.items())]


def factored(factors: list[tuple[Any, int]], p: int) -> Any:
    """A product of powers of values in normal form, with each value that has a symbol factored."""
    constant = sympy.S.One
    powers = Counter[Any]()
    for value, exponent in factors:
        if value.is_number or not sympy.together(value).is_rational_function():
            powers[value] += exponent
            continue
        for part, sign in zip(sympy.fraction(sympy.together(value)), (1, -1), strict=True):
            if p and len(part.free_symbols) == 1 and sympy.Poly(part).is_univariate:
                unit, irreducibles = factors_modulo(sympy.Poly(part), p)
            else:
                unit, irreducibles = (part, []) if part.is_number else sympy.factor_list(part)
            for base, power in [(unit, 1), *irreducibles]:
                powers[normal(base, p) if p else base] += sign * power * exponent
    if 0 in powers:
        return sympy.S.Zero
    for base in [base for base in powers if base.is_number]:
        constant = normal(constant * _power(base, powers.pop(base), p), p)
    return sympy.Mul(
        *([constant] if constant != 1 else []), *(base**e for base, e in powers.items() if e)
    )


def _power(number: Any, exponent: int, p: int) -> Any:
    if not p and abs(number) != 1:
        at_most(abs(exponent), 10**7, "a number in a determinant to have a power")
    if number.is_Integer and p:
        return sympy.Integer(pow(int(number), exponent, p))
    if number.is_Rational or exponent < 0 or (modulus := minimal_polynomial(number, p)) is None:
        return number**exponent
    if not exponent:
        return sympy.S.One
    root = sympy.Poly([1, 0], modulus.gen, domain=modulus.domain)
    power = repeated_squaring(root, exponent, lambda x, y: (x * y).rem(modulus))
    return normal(power.as_expr(number), p)
