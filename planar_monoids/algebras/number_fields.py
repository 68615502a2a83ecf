"""The field that an algebraic number and a root of unity generate, as rational matrices."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import sympy

from .fields import minimal_polynomial, normal
from .linear import Array
from .scalars import is_clearly_non_zero

_x = sympy.Symbol("x")


def _companion(monic: Any) -> Any:
    """The matrix by which a root multiplies its own powers."""
    return sympy.Matrix.companion(sympy.Poly(monic.all_coeffs(), _x))


def _exact(matrix: Any) -> Array:
    entries = [int(c) if c.is_Integer else Fraction(int(c.p), int(c.q)) for c in matrix]
    return np.array(entries, object).reshape(matrix.shape)


class NumberField:
    """Its basis is some products of powers of the `number` and of the root, of which 1 is first."""

    def __init__(self, number: Any, root: int) -> None:
        zeta = sympy.exp(2 * sympy.pi * sympy.I / root)
        own = _companion(minimal_polynomial(number))
        cyclic = _companion(sympy.cyclotomic_poly(root, _x, polys=True))
        # The two act on the tensor product of their fields, which is a product of fields.
        by_number = sympy.Matrix(np.kron(np.eye(cyclic.rows, dtype=object), own.tolist()))
        by_root = sympy.Matrix(np.kron(cyclic.tolist(), np.eye(own.rows, dtype=object)))
        basis = [zeta**j * number**i for j in range(cyclic.rows) for i in range(own.rows)]
        if own.rows > 1 and cyclic.rows > 1:
            # Any vector is known in the right one of those fields by its image under this map.
            onto, kept = self._projection(by_number, by_root, number, zeta)
            by_number = onto * by_number[:, kept]
            by_root = onto * by_root[:, kept]
            basis = [basis[k] for k in kept]
        self._basis = basis
        self._by_number = _exact(by_number)
        self._by_root = _exact(by_root)
        self.degree = len(basis)
        self.monomial = functools.cache(self._monomial)

    @staticmethod
    def _projection(by_number: Any, by_root: Any, number: Any, zeta: Any) -> tuple[Any, list[int]]:
        """The map that kills the other fields, and the basis vectors that it leaves independent."""
        # An element with distinct eigenvalues has one irreducible factor for each field.
        for shift in itertools.count(1):
            separating = by_number + shift * by_root
            polynomial = sympy.Poly(separating.charpoly(_x).as_expr(), _x)
            if polynomial.is_sqf:
                break
        factors = [factor for factor, _ in polynomial.factor_list()[1]]
        others = [f for f in factors if is_clearly_non_zero(f.as_expr(number + shift * zeta))]
        if len(others) != len(factors) - 1:
            raise ValueError(
                f"expected a number that can be told from its conjugates, found {number}"
            )
        killing = one = sympy.eye(separating.rows)
        for factor in others:
            horner = functools.reduce(
                lambda m, c: m * separating + c * one, factor.all_coeffs(), 0 * one
            )
            killing = killing * horner
        reduced, kept = killing.rref()
        return reduced[: len(kept), :], list(kept)

    def _monomial(self, of_number: int, of_root: int) -> Array:
        """The matrix of a product of given powers of the two."""
        if of_number:
            return self.monomial(of_number - 1, of_root) @ self._by_number
        if of_root:
            return self.monomial(0, of_root - 1) @ self._by_root
        return np.eye(self.degree, dtype=object)

    def value(self, coordinates: Sequence[Any]) -> Any:
        terms = zip(coordinates, self._basis, strict=True)
        return normal(sympy.Add(*(sympy.Rational(c) * element for c, element in terms)))


number_field = functools.lru_cache(64)(NumberField)
