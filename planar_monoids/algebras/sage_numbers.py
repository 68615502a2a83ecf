"""Elements of Sage's rings as sympy expressions. Sage is never imported, and no text is read."""

from __future__ import annotations

import functools
import math
from typing import Any

import sympy

from .._support.checks import describe

_x = sympy.Symbol("x")
#: The digits to which the roots of a polynomial are told apart.
_DIGITS = 60
#: For each field that was made to hold some numbers, its generator as they were written.
WRITTEN_GENERATORS: dict[Any, Any] = {}


def is_sage(value: Any) -> bool:
    """Whether it is an element of a ring of Sage's."""
    is_element = str(type(value).__module__).startswith("sage.") and hasattr(value, "_mul_")
    return is_element and hasattr(value.parent(), "characteristic")


def characteristic_of(value: Any) -> int:
    """That of a Sage element's ring, and 0 for anything else."""
    return int(value.parent().characteristic()) if is_sage(value) else 0


def is_extension(ring: Any) -> bool:
    """Whether it is a number field or a finite field, other than a prime field."""
    is_simple = hasattr(ring, "polynomial") and hasattr(ring, "degree")
    return is_simple and ring.is_field() and ring.degree() > 1


def _polynomial(given: Any) -> Any:
    return sympy.Poly(list(map(from_ring, reversed(given.list()))), _x)


def _roots(polynomial: Any) -> list[Any]:
    """Of an irreducible polynomial over the rationals, in the forms that people write."""
    degree = polynomial.degree()
    monic = polynomial.monic().as_expr()
    if degree > 2 and sympy.Poly(monic, _x).is_cyclotomic:
        # Euler's function of m is at least the square root of m/2.
        orders = (m for m in range(degree, 2 * degree**2 + 1) if sympy.totient(m) == degree)
        order = next(m for m in orders if sympy.cyclotomic_poly(m, _x) == monic)
        turns = (sympy.Rational(k, order) for k in range(order, 0, -1) if math.gcd(k, order) == 1)
        return [sympy.exp(2 * sympy.pi * sympy.I * turn) for turn in turns]
    return polynomial.all_roots(radicals=degree <= 2)


def _nearest_root(polynomial: Any, number: Any) -> Any:
    """The root that a real or complex number of Sage's is."""
    near = number.n(digits=_DIGITS)
    real, imaginary = (
        from_ring(part.exact_rational()) if part else 0 for part in (near.real(), near.imag())
    )

    def distance(root: Any) -> Any:
        value = root.eval_approx(_DIGITS) if isinstance(root, sympy.CRootOf) else root
        return abs((value - real - imaginary * sympy.I).evalf(_DIGITS))

    return min(_roots(polynomial), key=distance)


@functools.lru_cache(32)
def _generator(field: Any) -> Any:
    if field.characteristic():
        return _polynomial(field.polynomial()).all_roots(radicals=False)[-1]
    if not field.is_absolute():
        raise ValueError(f"expected an absolute number field, found {field}; use absolute_field")
    polynomial = _polynomial(field.polynomial())
    if field.gen_embedding() is None:
        return _roots(polynomial)[-1]
    return _nearest_root(polynomial, field.gen_embedding())


def generator_of(field: Any) -> Any:
    """A root of the field's polynomial, and the embedded one if there is one."""
    return WRITTEN_GENERATORS[field] if field in WRITTEN_GENERATORS else _generator(field)


def _from_terms(value: Any) -> Any:
    """A polynomial or a Laurent polynomial, in one symbol or several."""
    symbols = list(map(sympy.Symbol, value.parent().variable_names()))
    terms = []
    for powers, coefficient in zip(value.exponents(), value.coefficients(), strict=True):
        listed = list(powers) if hasattr(powers, "__len__") else [powers]
        monomial = (x ** int(k) for x, k in zip(symbols, listed, strict=True))
        terms.append(from_ring(coefficient) * sympy.Mul(*monomial))
    return sympy.Add(*terms)


def from_ring(value: Any) -> Any:
    """An element of a Sage ring as a sympy expression; a residue becomes an integer."""
    ring = value.parent()
    p = characteristic_of(value)
    if p and not sympy.isprime(p):
        raise ValueError(f"expected coefficients of characteristic 0 or a prime, found {ring}")
    if hasattr(value, "to_cyclotomic_field"):  # of the universal cyclotomic field
        return from_ring(value.to_cyclotomic_field())
    if hasattr(value, "as_number_field_element"):  # of QQbar or AA
        return _nearest_root(_polynomial(value.minpoly()), value)
    if hasattr(ring, "absolute_field") and not ring.is_absolute():
        _, to_absolute = ring.absolute_field("a").structure()
        return from_ring(to_absolute(value))
    if is_extension(ring):
        generator = generator_of(ring)
        listed = value.polynomial().list()
        return sympy.Add(*(from_ring(c) * generator**k for k, c in enumerate(listed)))
    if p and ring.is_finite() and ring.order() == p:
        return sympy.Integer(int(value))
    if hasattr(ring, "ring") and hasattr(value, "denominator"):  # a field of fractions
        return from_ring(value.numerator()) / from_ring(value.denominator())
    is_series = hasattr(value, "prec") and hasattr(ring, "default_prec")
    if hasattr(value, "exponents") and hasattr(value, "coefficients") and not is_series:
        return _from_terms(value)
    if hasattr(value, "_sympy_") and not is_series:
        return sympy.sympify(value, strict=True)
    raise ValueError(
        "expected a rational, an algebraic number, an element of a finite field, a polynomial, "
        f"a rational function or a symbolic expression, found {describe(value)}"
    )
