"""Coefficients from sympy to Sage's rings, built term by term and never through text."""

from __future__ import annotations

import functools
import operator
from typing import Any

import sympy

from .._support.optional import needing, require
from ..algebras.fields import generators, minimal_polynomial, with_one_root
from ..algebras.sage_numbers import WRITTEN_GENERATORS, generator_of, is_extension
from ..algebras.scalars import approximate

_x = sympy.Symbol("x")


def _roots(values: list[Any], p: int) -> list[Any]:
    per_value = (with_one_root(value, _x)[1] if p else generators(value) for value in values)
    return sorted(
        (x for x in set().union(*per_value) if minimal_polynomial(x) is not None),
        key=sympy.default_sort_key,
    )


def _polynomial(found: Any, ring: Any) -> Any:
    return ring["x"]([to_ring(c, ring) for c in reversed(found.all_coeffs())])


@needing("fields")
def ring_for(values: list[Any], p: int = 0) -> Any:
    """The least number field or finite field that holds some values, with their symbols."""
    names = sorted({symbol.name for value in values for symbol in value.free_symbols})
    field = require("sage.rings.rational_field", "sage").QQ
    roots = _roots(values, p)
    if p:
        finite = require("sage.rings.finite_rings.finite_field_constructor", "fields").GF
        field = finite(p)
        if roots:
            modulus = _polynomial(minimal_polynomial(roots[0], p), field)
            field = finite(p ** modulus.degree(), "a", modulus=modulus)
    elif roots:
        _, weights = sympy.primitive_element(roots, _x)
        number = sympy.Add(*(w * root for w, root in zip(weights, roots, strict=True)))
        near = complex(approximate(number, 20))
        double = require("sage.rings.complex_double", "fields").CDF
        make = require("sage.rings.number_field.number_field", "fields").NumberField
        field = make(
            _polynomial(minimal_polynomial(number), field),
            "a",
            embedding=double(near) if near.imag else double(near).real(),
        )
        WRITTEN_GENERATORS[field] = number
    return field[tuple(names)].fraction_field() if names else field


def _algebraic(number: Any, ring: Any) -> Any:
    """An algebraic number in the number field or finite field under a ring; None if it has none."""
    field = ring
    p = int(ring.characteristic())
    while not is_extension(field) and field.base_ring() is not field:
        field = field.base_ring()
    if not is_extension(field):
        return None
    if number == (generator := generator_of(field)):
        return field.gen()
    if p:
        return min(_polynomial(minimal_polynomial(number, p), field).roots(multiplicities=False))
    try:
        listed = sympy.to_number_field(number, generator).coeffs()
    except sympy.polys.polyerrors.IsomorphismFailed:
        raise ValueError("it is not in that field") from None
    return sum(to_ring(c, field) * field.gen() ** k for k, c in enumerate(reversed(listed)))


@needing("fields")
def to_ring(value: Any, ring: Any) -> Any:
    """A sympy expression in a Sage ring. Symbols and generators are matched by name."""
    if value.is_Rational:
        return ring(ring(int(value.p)) / ring(int(value.q)))
    if value.is_Symbol and value.name in (named := ring.gens_dict_recursive()):
        return ring(named[value.name])
    if ring.characteristic() and value.is_Mul and sympy.I in value.args:
        [root] = with_one_root(value, _x)[1]
        if root != sympy.I:  # such as sqrt(-2), whose two factors need not be in the field
            return ring(_algebraic(root, ring)) * to_ring(sympy.expand(value / root), ring)
    if value.is_Add or value.is_Mul:
        parts = (to_ring(part, ring) for part in value.args)
        return functools.reduce(operator.add if value.is_Add else operator.mul, parts)
    if value.is_Pow and value.exp.is_Integer:
        return ring(to_ring(value.base, ring) ** int(value.exp))
    try:
        if value.has(sympy.Float) and ring.is_exact():
            raise TypeError("it is not exact")
        algebraic = _algebraic(value, ring) if minimal_polynomial(value) is not None else None
        return ring(value._sage_() if algebraic is None else algebraic)
    except (AttributeError, ImportError, TypeError, ValueError) as error:
        raise ValueError(
            f"expected a coefficient in {ring}, found {value}; pass a Sage algebra over a ring "
            "that holds it"
        ) from error
