"""Matrices and vectors in the forms that users give and get."""

from __future__ import annotations

import cmath
import itertools
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
import sympy
from sympy.polys.matrices import DomainMatrix

from .._support.checks import describe, in_order
from .._support.limits import at_most, require_memory
from .._support.units import format_shape
from ..arrays.kinds import Indices
from . import linear
from .arithmetic.combinations import Combination, cancelled, from_sympy
from .arithmetic.rings import Integers, Ring, ring_for
from .linear import Array
from .scalars import approximate, scalar

FORMATS = ("sympy", "scipy", "flint")


def sparse_matrix(shape: tuple[int, int], rows: Iterable[tuple[int, Mapping[int, Any]]]) -> Any:
    """From its non-zero entries, which sympy is spared from checking one by one."""
    matrix = DomainMatrix({i: dict(row) for i, row in rows if row}, shape, sympy.EXRAW)
    entries = {entry for row in matrix.rep.values() for entry in row.values()}
    if all(entry.is_Rational for entry in entries):
        domain = sympy.ZZ if all(entry.is_Integer for entry in entries) else sympy.QQ
        known = {entry: domain.from_sympy(entry) for entry in entries}
        matrix = DomainMatrix(
            {i: {j: known[c] for j, c in row.items()} for i, row in matrix.rep.items()},
            shape,
            domain,
        )
    return matrix.to_Matrix()


class Entries(NamedTuple):
    """The entries of a matrix that are not 0, with their numerators in an array of objects."""

    shape: tuple[int, int]
    rows: Indices
    columns: Indices
    ring: Ring
    numerators: Array
    denominator: Any

    def _places(self) -> Iterable[tuple[int, int]]:
        return zip(self.rows.tolist(), self.columns.tolist(), strict=True)

    def to_sympy(self) -> Any:
        by_row = defaultdict[int, dict[int, Any]](dict)
        if type(self.ring) is Integers and self.denominator == 1:
            for (i, j), x in zip(self._places(), map(sympy.ZZ.dtype, self.numerators), strict=True):
                by_row[i][j] = x
            return DomainMatrix(dict(by_row), self.shape, sympy.ZZ).to_Matrix()
        numerators = dict(enumerate(self.numerators))
        values = Combination(self.ring, numerators, self.denominator).to_sympy().values()
        for (i, j), value in zip(self._places(), values, strict=True):
            if value is not sympy.S.Zero:
                by_row[i][j] = value
        return sparse_matrix(self.shape, by_row.items())

    def to_array(self) -> Array:
        """A column as an array of objects: Python's integers if they will do, or else sympy's."""
        if not (isinstance(self.ring, Integers) and self.denominator == 1):
            return np.fromiter(self.to_sympy().flat(), object)
        column = np.zeros(self.shape[0], object)
        column[self.rows] = self.numerators
        return column

    def to_scipy(self, sparse: Any) -> Any:
        """For residues."""
        at_most(self.ring.p, 2**63, "a characteristic, for scipy's integers,")
        places = self.rows, self.columns
        return sparse.csr_array((self.numerators.astype(np.int64), places), self.shape)

    def to_flint(self) -> Any:
        flint = linear.flint()
        rows, columns = self.shape
        require_memory(
            (8 if self.denominator == 1 else 40) * rows * columns,
            f"a dense matrix of {format_shape(*self.shape)} entries",
        )
        matrix = flint.fmpz_mat(rows, columns)
        for place, x in zip(self._places(), self.numerators, strict=True):
            matrix[place] = x
        if self.ring.p:
            return linear.modulo(matrix, self.ring.p)
        return matrix if self.denominator == 1 else flint.fmpq_mat(matrix) / self.denominator


def as_float(value: Any) -> float | complex:
    if not value.is_number:
        raise ValueError(
            f"expected numbers for a result in floating point, found {value}; give its symbols "
            "values with subs"
        )
    number = complex(approximate(value, 20))
    if not cmath.isfinite(number):
        raise OverflowError(f"expected a number that fits a float, found about {value.n(3)}")
    return number if number.imag else number.real


def listed_entries(vector: Any, size: int) -> Any:
    """Those of a user's vector, as a list or a flat array."""
    expected = f"a vector of {size:,} entries"
    shape = getattr(vector, "shape", (size,))
    if shape not in ((size,), (size, 1)):
        raise ValueError(f"expected {expected}, in one column; found the shape {shape}")
    if isinstance(vector, np.ndarray):
        return vector.ravel()
    if isinstance(vector, sympy.MatrixBase):
        entries = [0] * size
        for (i, _), entry in vector.todok().items():
            entries[i] = entry.p if entry.is_Integer else entry
        return entries
    if isinstance(vector, str | Mapping):
        raise TypeError(f"expected {expected}, found {describe(vector)}")
    entries = list(itertools.islice(in_order(vector, expected), size + 1))
    if len(entries) != size:
        raise ValueError(
            f"expected {expected}, found {len(entries) if len(entries) < size else 'more'}"
        )
    return entries


def _is_float(entry: Any) -> bool:
    is_sages = type(entry).__module__.startswith("sage.rings.")
    return isinstance(entry, float | complex | np.inexact) or (is_sages and hasattr(entry, "prec"))


def in_floating_point(entries: Any) -> Array | None:
    """The entries as floats, if Python, numpy or Sage holds any of them so."""
    if isinstance(entries, np.ndarray) and entries.dtype != object:
        return entries if entries.dtype.kind in "fc" else None
    one_of_each = {type(entry): entry for entry in entries}.values()
    if not any(map(_is_float, one_of_each)):
        return None
    return np.array([as_float(scalar(entry, "an entry")) for entry in entries])


def exact_vector(entries: Any, p: int) -> Combination[int]:
    entries = entries.tolist() if isinstance(entries, np.ndarray) else entries
    integers = ring_for([], p)
    if set(map(type, entries)) == {int}:
        return cancelled(integers, dict(enumerate(entries)), 1)
    return from_sympy(integers, enumerate(scalar(entry, "an entry", p) for entry in entries))
