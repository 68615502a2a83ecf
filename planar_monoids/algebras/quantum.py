"""Integer polynomials in the loop's value d, and the quantum integers among them.

[0] = 0, [1] = 1 and [k + 1] = d [k] - [k - 1].
"""

from __future__ import annotations

import functools
from typing import Any

import sympy

from . import linear
from .arithmetic.rings import Exact, ring_for


def ring() -> Exact:
    polynomials = ring_for([sympy.Symbol("d")], 0)
    assert isinstance(polynomials, Exact)
    return polynomials


def polynomial(coefficients: list[int]) -> Any:
    """From the highest power down. It has arithmetic, exact ``//`` and ``gcd``."""
    return ring().from_monomials({(k,): c for k, c in enumerate(reversed(coefficients))})


def coefficients(x: Any) -> list[int]:
    return [int(c) for c in (x.coeffs()[::-1] if linear.flint() else x.to_dense())] or [0]


def irreducible_factors(listed: list[int]) -> list[tuple[list[int], int]]:
    """The constant and the other factors of a polynomial, as coefficients, with their powers."""
    whole = polynomial(listed)
    constant, factors = whole.factor() if linear.flint() else whole.factor_list()
    return [([int(constant)], 1), *((coefficients(f), int(power)) for f, power in factors)]


def integers(last: int) -> list[Any]:
    quantum = [polynomial([0]), polynomial([1])]
    d = polynomial([1, 0])
    while len(quantum) <= last:
        quantum.append(d * quantum[-1] - quantum[-2])
    return quantum[: last + 1]


@functools.lru_cache(8)
def primitive_parts(last: int) -> dict[int, list[int]]:
    """For m from 2 on, the polynomials whose product over the divisors m of k is [k]."""
    parts = integers(last)
    for m in range(2, last + 1):
        for k in range(2 * m, last + 1, m):
            parts[k] = parts[k] // parts[m]
    return {m: coefficients(parts[m]) for m in range(2, last + 1)}


def in_quantum_integers(value: Any, loop: Any, last: int) -> tuple[Any, dict[int, int]]:
    """A rational function as a factor and powers of [2], ..., [last], where [2] is the `loop`.

    Of those up to [m], only [m] has its primitive part. So the powers are found from the top down.
    """
    if not (loop.free_symbols and loop.is_rational_function() and value.is_rational_function()):
        return value, {}
    powers: dict[int, int] = {}
    for m, part in reversed(primitive_parts(last).items()):
        factor = sympy.numer(sympy.cancel(sum(c * loop**k for k, c in enumerate(reversed(part)))))
        quantum = sympy.chebyshevu(m - 1, loop / 2)
        for side, sign in ((sympy.numer, 1), (sympy.denom, -1)):
            while value and factor.free_symbols and _divides(factor, side(sympy.cancel(value))):
                value = sympy.cancel(value / quantum**sign)
                powers[m] = powers.get(m, 0) + sign
    return value, powers


def _divides(factor: Any, whole: Any) -> bool:
    return bool(not sympy.denom(sympy.cancel(whole / factor)).free_symbols)
