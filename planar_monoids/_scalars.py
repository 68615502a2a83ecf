"""The coefficients of the algebras: sympy expressions, with an exact test for zero."""

from __future__ import annotations

import numbers
from typing import Any

import sympy

from ._checks import describe


def as_scalar(value: Any) -> Any:
    """A finite commuting sympy expression, or None. Text is never evaluated."""
    # sympy would take anything else with a __float__, such as a residue modulo p, for a real.
    known = isinstance(value, numbers.Number | sympy.Basic) or hasattr(value, "_sympy_")
    modular = hasattr(value, "parent") and getattr(value.parent(), "characteristic", int)() != 0
    if not known or modular or isinstance(value, bool):
        return None
    try:
        found = sympy.sympify(value, strict=True)
    except (ImportError, NotImplementedError, TypeError, ValueError):
        return None
    found = found.as_expr() if isinstance(found, sympy.Poly) else found
    if not (isinstance(found, sympy.Expr) and found.is_commutative):
        return None
    return None if found.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo) else found


def scalar(value: Any, what: str) -> Any:
    if (found := as_scalar(value)) is None:
        raise TypeError(
            f"expected a finite number or sympy expression for {what}, found {describe(value)}"
        )
    return found


def _is_rational_function(value: Any) -> bool:
    return all(
        part.is_Add
        or part.is_Mul
        or part.is_Symbol
        or part.is_Number
        or (part.is_Pow and part.exp.is_Integer)
        for part in sympy.preorder_traversal(value)
    )


def normal(value: Any) -> Any:
    """A tidy form of an expression, which is 0 exactly when the expression vanishes."""
    if not value.is_Number:
        value = sympy.expand(value) if value.is_number else sympy.cancel(value)
    if _is_rational_function(value):
        return sympy.S.Zero if value.is_zero else value
    if value.is_number and abs(value.evalf(40)) > 1e-30:
        return value
    vanishes = value.equals(0)
    if vanishes is None and value.is_number:
        raise ValueError(f"expected a coefficient that sympy can compare with 0, found {value}")
    return sympy.S.Zero if vanishes else value


def order_of_root(xi: Any, most: int) -> int | None:
    """The least M up to `most` with xi^M = 1, if there is one."""
    if not xi.is_number or abs(abs(xi.evalf(30)) - 1) > 1e-9:
        return None
    if xi.has(sympy.Float) and not (xi**2 - 1).is_zero:
        raise ValueError(
            f"expected an exact parameter such as exp(2*pi*I/3), found {xi}, which may or may not "
            "stand for a root of unity"
        )
    return next((m for m in range(1, most + 1) if normal(xi**m - 1) == 0), None)
