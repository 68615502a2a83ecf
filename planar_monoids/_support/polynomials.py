"""Counts as sympy polynomials."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any


def polynomial(coefficients: Mapping[Any, int], *variables: Any) -> Any:
    """A ``sympy.Poly`` from a map of exponents to counts. A variable may be given by name.

    >>> polynomial({(0,): 4, (2,): 7}, "x")
    Poly(7*x**2 + 4, x, domain='ZZ')
    """
    import sympy

    symbols = [
        sympy.Symbol(v) if isinstance(v, str) else sympy.sympify(v, strict=True) for v in variables
    ]
    return sympy.Poly.from_dict(dict(coefficients), *symbols, domain="ZZ")
