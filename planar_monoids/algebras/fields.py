"""Coefficients in a given characteristic, each in a form that is 0 exactly when it vanishes."""

from __future__ import annotations

import functools
from typing import Any

import sympy
from sympy.polys.galoistools import gf_factor

from .._support.checks import natural, warn
from . import scalars

_x = sympy.Symbol("x")


def checked_characteristic(value: Any) -> int:
    p = natural(value, "the characteristic")
    if p and not sympy.isprime(p):
        raise ValueError(f"expected 0 or a prime for the characteristic, found {p}")
    return p


def require_exact(value: Any) -> Any:
    if value.has(sympy.Float):
        raise ValueError(
            f"expected an exact value such as sympy.Rational(1, 2) or sympy.sqrt(2), found "
            f"{value}, which is in floating point"
        )
    return value


def generators(value: Any) -> set[Any]:
    """The least parts in which an expression is a rational function."""
    if value.is_Number:
        return set()
    if value.is_Add or value.is_Mul:
        return set().union(*map(generators, value.args))
    return generators(value.base) if value.is_Pow and value.exp.is_Integer else {value}


@functools.lru_cache(256)
def minimal_polynomial(number: Any, p: int = 0) -> Any:
    """Of an algebraic number, as a monic ``Poly``; None for anything else.

    In characteristic p the number stands for a root of its polynomial, which must be one element
    of a finite field up to conjugacy.
    """
    if not number.is_number or number.has(sympy.Float):
        return None
    if p:
        return _modulo(number, p)
    polynomial = scalars.polynomial_of(number, _x)
    return None if polynomial is None else polynomial.to_field().monic()


def _modulo(number: Any, p: int) -> Any:
    t = sympy.Dummy("t")
    lifted, roots = with_one_root(number, t)
    if len(roots) == 1 and lifted != t:
        # The field is that of the root, so the root's own polynomial modulo p decides.
        lifted, roots = with_one_root(normal(number, p), t)
        relation = minimal_polynomial(roots[0], p).as_expr(t) if roots else t
        whole = sympy.Poly(sympy.resultant(relation, _x - lifted, t), _x)
    elif (whole := minimal_polynomial(number)) is None:
        raise ValueError(f"expected an algebraic number in characteristic {p}, found {number}")
    factors = [factor for factor, _ in factors_modulo(whole.clear_denoms(True)[1], p)[1]]
    if len(factors) != 1:
        raise ValueError(
            f"expected a number with one meaning in characteristic {p}, found {number}, whose "
            f"polynomial has the factors {factors}; give the root that you mean"
        )
    return sympy.Poly(factors[0], _x, modulus=p)


def factors_modulo(polynomial: Any, p: int) -> tuple[Any, list[tuple[Any, int]]]:
    """The leading coefficient and monic factors. ``Poly.factor_list`` fails for a large prime."""
    integers = sympy.ZZ
    unit, irreducibles = gf_factor(
        [integers(int(c) % p) for c in polynomial.all_coeffs()], integers(p), integers
    )
    return sympy.Integer(int(unit)), [
        (sympy.Poly(list(map(int, f)), polynomial.gen).as_expr(), k) for f, k in irreducibles
    ]


def with_one_root(value: Any, t: Any) -> tuple[Any, list[Any]]:
    """An expression with `t` for its irrational parts, and those parts.

    sympy writes sqrt(-2) as sqrt(2)*I, which is one part all the same.
    """
    roots = [part for part in generators(value) if not part.is_Symbol]
    if len(roots) == 2 and sympy.I in roots:
        [real] = set(roots) - {sympy.I}
        lifted = sympy.expand(value.xreplace({real: -sympy.I * t}))
        if (real**2).is_Integer and not lifted.has(sympy.I):
            return lifted, [real * sympy.I]
    return value.xreplace(dict.fromkeys(roots, t)), roots


def _in_characteristic(value: Any, p: int) -> Any:
    t = sympy.Dummy("t")
    symbols = sorted(value.free_symbols, key=str)
    lifted, roots = with_one_root(require_exact(value), t)
    # Powers of any other kind of root are rewritten by sympy, and would not be known for powers.
    if len(roots) > 1 or not all(isinstance(r, sympy.CRootOf) or (r**2).is_Integer for r in roots):
        raise ValueError(
            "expected a rational function of symbols and of at most one square root or CRootOf "
            f"in characteristic {p}, found {value}"
        )
    modulus = minimal_polynomial(roots[0], p).as_expr(t) if roots else t
    pair = sympy.fraction(sympy.cancel(lifted, t, *symbols))
    (a, top), (b, bottom) = (
        sympy.Poly(x, t, *symbols, domain="QQ").clear_denoms(True) for x in pair
    )
    relation = sympy.Poly(modulus, t, *symbols, modulus=p)
    scale = sympy.Rational(b, a)
    top, bottom = (
        (x * k).set_modulus(p).rem(relation) for x, k in ((top, scale.p), (bottom, scale.q))
    )
    if (
        bottom.is_zero
        and p == 2
        and roots
        and (roots[0] ** 2).is_Integer
        and roots[0] ** 2 % 4 == 1
    ):
        # The integers of this field are not those of its square root, but of (1 + that root) / 2.
        half = sympy.CRootOf(_x**2 - _x - (roots[0] ** 2 - 1) // 4, 1, radicals=False)
        expanded = with_one_root(sympy.expand(value), t)[0]
        return _in_characteristic(expanded.xreplace({t: 2 * half - 1}), p)
    if bottom.is_zero:
        raise ZeroDivisionError(
            f"expected a non-zero denominator in characteristic {p}, found {value}"
            + ("; give an algebraic integer as its own CRootOf" if value.has(sympy.CRootOf) else "")
        )
    if len(symbols) == 1 and not roots:
        top, bottom = (sympy.Poly(x.as_expr(), *symbols, modulus=p) for x in (top, bottom))
        top, bottom = (x.quo(top.gcd(bottom)) for x in (top, bottom))
    leading = sympy.Poly(bottom.as_expr(), *symbols).LC() if symbols else bottom.as_expr()
    unit = sympy.Poly(leading, t, modulus=p).invert(sympy.Poly(modulus, t, modulus=p)).as_expr()
    reduced = (
        sympy.Poly(x.as_expr() * unit, t, *symbols, modulus=p).rem(relation) for x in (top, bottom)
    )
    top, bottom = (
        sympy.Poly.from_dict({m: int(c) % p for m, c in x.terms()}, t, *symbols).as_expr()
        for x in reduced
    )
    return (top / bottom).xreplace({t: roots[0]} if roots else {})


@functools.lru_cache(2**14, typed=True)
def normal(value: Any, p: int = 0) -> Any:
    """In characteristic p, a number is its residue from 0 to p - 1."""
    if not p:
        return scalars.normal(value)
    return value % p if value.is_Integer else _in_characteristic(value, p)


def are_equal(x: Any, y: Any, p: int) -> bool:
    """For ``==``, which must not raise. What cannot be decided is unequal, with a warning."""
    try:
        return bool(x == y or normal(x - y, p) == 0)
    except (ValueError, ZeroDivisionError) as error:
        warn(f"{x} and {y} are taken to differ, since they cannot be compared: {error}")
        return False


def evaluated(top: list[int], bottom: list[int], at: Any, p: int) -> Any:
    """A quotient of coprime integer polynomials, highest power first, in its normal form."""
    if at.is_Symbol and not p:
        return sympy.Poly(top, at).as_expr() / sympy.Poly(bottom, at).as_expr()
    reducible = not at.is_Rational and (p or scalars.is_simple_enough(at))
    if reducible and (modulus := minimal_polynomial(at, p)) is not None:
        numerator, denominator = (sympy.Poly(x, _x, domain=modulus.domain) for x in (top, bottom))
        top = (numerator * denominator.invert(modulus)).rem(modulus).all_coeffs()
        bottom = [1]
    numerator, denominator = (sympy.Poly(x, _x).as_expr(at) for x in (top, bottom))
    return normal(numerator / denominator, p)


def constant_modulo(value: Any, p: int) -> Any:
    """The number that a value is in characteristic p, or None if it depends on its symbols."""
    if (value := normal(value, p)).is_number:
        return value
    symbols = sorted(value.free_symbols, key=str)
    top, bottom = (sympy.Poly(x, *symbols).LC() for x in sympy.fraction(sympy.together(value)))
    return normal(top / bottom, p) if normal(value - top / bottom, p) == 0 else None


def vanishes(polynomial: list[int], at: Any, p: int) -> bool:
    """Whether an integer polynomial is 0 at a value. An approximation may show it is not."""
    irrational = not p and at.is_number and not at.is_Rational
    if irrational and scalars.is_clearly_non_zero(sympy.Poly(polynomial, _x).as_expr(at)):
        return False
    return bool(evaluated(polynomial, [1], at, p) == 0)
