"""The two sides of an identity on arrays of cases, by products or by a multiplication table."""

from __future__ import annotations

import functools
import itertools
import math
from typing import Any

import numpy as np

from ..._support.integers import repeated_squaring
from ...arrays import partitions
from ...arrays.kinds import Rows
from ...arrays.partitions import Engine, pack, unpack
from ...diagrams.diagram import Diagram
from ...semigroups.structure import Structure
from ...semigroups.tabled.laws import Law, codes_of
from ...semigroups.tabled.reach import as_codes, as_rows
from .terms import Identity

#: The largest semigroup that gets a table. It takes 400 MB.
MAX_TABLE = 8192
#: Some elements, and the twist of each.
Value = tuple[Rows, Any]


def _transposed(table: Rows) -> Rows:
    """In strips, which stay in the cache."""
    transposed = np.empty_like(table)
    for start in range(0, len(table), 128):
        transposed[:, start : start + 128] = table[start : start + 128].T
    return transposed


def _power(arithmetic: ByProducts | ByTable, x: Rows, exponent: int) -> Rows:
    return repeated_squaring(x, exponent, lambda y, z: arithmetic.times(y, z, False)[0])


def _omega(arithmetic: ByProducts | ByTable, x: Rows, offset: int, degree: int) -> Rows:
    """x^(ω + offset), for the offset 0 or -1.

    The index is at most the degree, and so is each prime power in the period.
    """
    exponent = 1 << degree.bit_length()
    power = _power(arithmetic, x, exponent)
    for p in itertools.count(3, 2):
        if not arithmetic.differ(_power(arithmetic, power, 2), power).any():
            break
        if math.gcd(p, exponent) == 1:
            factor = next(p**k for k in itertools.count(1) if p ** (k + 1) > degree)
            power, exponent = _power(arithmetic, power, factor), exponent * factor
    return _power(arithmetic, x, 2 * exponent - 1) if offset else power


class ByProducts:
    """Elements are rows of labels. The axes before that are broadcast."""

    def __init__(self, engine: Engine, degree: int) -> None:
        self._engine = engine
        self.one = pack([Diagram.identity(degree)], degree)[None]

    def elements(self, values: Rows) -> list[Any]:
        return unpack(values)

    def omega(self, x: Rows, offset: int) -> Rows:
        return _omega(self, x, offset, x.shape[2] // 2)

    def star(self, x: Rows) -> Rows:
        return partitions.star(x.reshape(x.shape[0] * x.shape[1], x.shape[2])).reshape(x.shape)

    def times(self, x: Rows, y: Rows, twisted: bool) -> tuple[Rows, Any]:
        rows, columns, width = shape = np.broadcast_shapes(x.shape, y.shape)
        flat = (
            z[0]
            if z.shape[:2] == (1, 1)
            else np.broadcast_to(z, shape).reshape(rows * columns, width)
            for z in (x, y)
        )
        products, floating = self._engine.multiply(*flat)
        return products.reshape(shape), floating.reshape(rows, columns)

    def differ(self, x: Rows, y: Rows) -> Rows:
        return (x != y).any(axis=2)


class ByTable:
    """Elements are positions in a semigroup. The row of g x is that of x, multiplied by g."""

    def __init__(self, engine: Engine, semigroup: Structure, twisted: bool) -> None:
        self._rows = rows = np.vstack(list(semigroup.lister.element_rows()))
        self._size = len(rows)
        self._degree = semigroup.degree
        self._table = table = engine.table(rows.shape[1], rows.dtype)
        self._omegas: dict[int, Rows] = {}
        table.add(rows)
        self._stars = table.find(partitions.star(rows)).astype(np.int16)
        self.one = table.find(pack([Diagram.identity(semigroup.degree)], semigroup.degree))[None]
        self._products = products = np.empty((self._size, self._size), np.int16)
        kind = np.int8 if semigroup.degree < 128 else np.int32
        self._floating = floating = np.empty(products.shape if twisted else (0, 0), kind)
        letters = table.find(pack(semigroup.semigroup_generators(), semigroup.degree)).tolist()
        for g in letters:
            row_of_g, loops = engine.multiply(rows[g : g + 1], rows)
            products[g] = table.find(row_of_g)
            if twisted:
                floating[g] = loops
        queue = list(letters)
        seen = set(letters)
        for x in queue:
            for g, gx in zip(letters, products[letters, x].tolist(), strict=True):
                if gx not in seen:
                    seen.add(gx)
                    queue.append(gx)
                    products[gx] = products[g].take(products[x])
                    if twisted:  # the product is associative, twists and all
                        floating[gx] = floating[g].take(products[x]) + floating[x] - floating[g, x]

    def values(self, rows: Rows) -> Rows:
        return self._table.find(rows).astype(np.int16)

    def elements(self, values: Rows) -> list[Any]:
        return unpack(self._rows[values])

    def omega(self, x: Rows, offset: int) -> Rows:
        if offset not in self._omegas:
            every = np.arange(self._size, dtype=np.int16)[None]
            self._omegas[offset] = _omega(self, every, offset, self._degree)[0]
        return self._omegas[offset].take(x)

    def star(self, x: Rows) -> Rows:
        return self._stars.take(x)

    def times(self, x: Rows, y: Rows, twisted: bool) -> tuple[Rows, Any]:
        products = self._products
        floating = self._floating
        if y.shape[1] < x.shape[1]:  # so that each row of cases reads one row of a table
            x, y, (products, floating) = y, x, self._transposes
        place = x.astype(np.intp) * self._size + y
        return products.take(place), floating.take(place) if twisted else None

    @functools.cached_property
    def _transposes(self) -> tuple[Rows, Rows]:
        return _transposed(self._products), _transposed(self._floating)

    def differ(self, x: Rows, y: Rows) -> Rows:
        return x != y


class ByLaw:
    """Elements are codes, in the form of rows. The axes before that are broadcast."""

    def __init__(self, law: Law) -> None:
        self._law = law
        self.one = as_rows(codes_of([law.one or 0]))[None]

    def _each(self, function: Any, x: Rows) -> Rows:
        return as_rows(function(as_codes(x).ravel())).reshape(x.shape)

    def elements(self, values: Rows) -> list[Any]:
        return self._law.elements(as_codes(values))

    def omega(self, x: Rows, offset: int) -> Rows:
        return self._each(functools.partial(self._law.omega, offset=offset), x)

    def star(self, x: Rows) -> Rows:
        return self._each(self._law.star_map, x)

    def times(self, x: Rows, y: Rows, twisted: bool) -> tuple[Rows, Any]:
        products = self._law.grid(as_codes(x), as_codes(y))
        return as_rows(products.ravel()).reshape(*products.shape, 2), None

    def differ(self, x: Rows, y: Rows) -> Rows:
        return (x != y).any(axis=2)


Arithmetic = ByProducts | ByTable | ByLaw


def failures(
    identity: Identity, arithmetic: Arithmetic, values: list[Rows], degree: int | None
) -> Rows:
    """Where the sides differ. With the `degree`, their twists are compared too."""
    most = (degree or 0) * max(side.total() for side in identity.letters())
    zero = np.zeros((1, 1), np.min_scalar_type(-1 - most))

    def times(x: Value, y: Value) -> Value:
        products, floating = arithmetic.times(x[0], y[0], degree is not None)
        return products, zero if degree is None else x[1] + y[1] + floating.astype(zero.dtype)

    def star(x: Value) -> Value:
        return arithmetic.star(x[0]), x[1]

    def omega(x: Value, offset: int) -> Value:
        return arithmetic.omega(x[0], offset), zero

    left, right = identity.evaluate(
        [(x, zero) for x in values], (arithmetic.one, zero), star, times, omega
    )
    return arithmetic.differ(left[0], right[0]) | (left[1] != right[1])
