"""How sums of diagrams act on a cell module. Nothing here is dense."""

from __future__ import annotations

import collections
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .._support.progress import tracked
from ..arrays.indices import span
from ..arrays.kinds import Indices
from ..diagrams.diagram import Diagram
from ..semigroups.exploring import by_key
from .arithmetic.combinations import Combination, gathered
from .arithmetic.rings import Exact, Ring, join
from .forms import Form
from .linear import Array
from .matrices import Entries, as_float
from .specht import Specht
from .weights import Factors, Weights

#: The actions of the latest diagrams are kept, up to so many entries in all.
_KEPT = 2 * 10**7


class Pattern(NamedTuple):
    """The matrix of one diagram. Entry k has the integer, loops and paths ``kinds[kind_of[k]]``."""

    rows: Indices
    columns: Indices
    kind_of: Indices
    kinds: list[list[int]]


def _numbered(codes: Indices) -> tuple[Indices, Indices]:
    """The distinct ones of some small numbers, and the place of each number among them."""
    is_used = np.bincount(codes) > 0
    places = np.cumsum(is_used, dtype=np.int32) - 1
    return np.flatnonzero(is_used), places[codes]


class Action:
    """The `specht` module is None where the marks are never permuted."""

    def __init__(self, form: Form, specht: Specht | None, weights: Weights) -> None:
        self._form = form
        self._specht = specht
        self._weights = weights
        self._degree = form.d_class.degree
        self._block = specht.size if specht else 1
        self.size = len(form.uppers) * self._block
        self._patterns = collections.OrderedDict[Diagram, Pattern]()
        self._kept = 0

    def _make_pattern(self, a: Diagram) -> Pattern:
        moves = self._form.moves(a, self._weights.apart)
        sources = np.flatnonzero(moves.images >= 0).astype(np.int32)
        targets = moves.images[sources]
        radix = int(moves.paths.max()) + 1
        codes, kind_of = _numbered(moves.loops[sources] * radix + moves.paths[sources])
        floating = [divmod(code, radix) for code in codes.tolist()]
        if self._specht is None:
            return Pattern(targets, sources, kind_of, [[1, *pair] for pair in floating])
        # Each half that survives gives a block, which is the matrix of its permutation.
        nothing = np.zeros(0, np.intp)
        parts = [(nothing, nothing, nothing, nothing)]
        for kind, halves in by_key(moves.kinds[sources]):
            matrix = self._specht.matrix(moves.perms[kind])
            down, across = np.nonzero(matrix)
            rows = targets[halves, None].astype(np.intp) * self._block + down
            columns = sources[halves, None].astype(np.intp) * self._block + across
            integers = np.tile(matrix[down, across], len(halves))
            parts.append(
                (rows.ravel(), columns.ravel(), integers, kind_of[halves].repeat(len(down)))
            )
        rows, columns, integers, kind_of = map(np.concatenate, zip(*parts, strict=True))
        codes, kind_of = np.unique(integers * len(floating) + kind_of, return_inverse=True)
        pairs = (divmod(code, len(floating)) for code in codes.tolist())
        return Pattern(rows, columns, kind_of, [[c, *floating[k]] for c, k in pairs])

    def _pattern(self, a: Diagram) -> Pattern:
        if a not in self._patterns:
            self._patterns[a] = self._make_pattern(a)
            self._kept += len(self._patterns[a].rows) + 100
        pattern = self._patterns[a]
        self._patterns.move_to_end(a)
        while self._kept > _KEPT and len(self._patterns) > 1:
            self._kept -= len(self._patterns.popitem(last=False)[1].rows) + 100
        return pattern

    def _exact_terms(
        self, x: Combination[Diagram], factors: Factors
    ) -> Iterator[tuple[Pattern, Array]]:
        """For each diagram its pattern, and the numerator of each kind of entry."""
        for a, numerator in tracked(x.numerators.items(), "acting"):
            pattern = self._pattern(a)
            values = (c * numerator * factors[loops, paths] for c, loops, paths in pattern.kinds)
            yield pattern, objects(values)

    def _float_terms(self, x: Combination[Diagram]) -> Iterator[tuple[Pattern, Array]]:
        loop = as_float(self._weights.parameter)
        path = as_float(self._weights.path)
        for a, coefficient in tracked(x.to_sympy().items(), "acting"):
            pattern = self._pattern(a)
            scale = as_float(coefficient)
            values = [c * scale * loop**loops * path**paths for c, loops, paths in pattern.kinds]
            yield pattern, np.array(values)

    def entries(self, x: Combination[Diagram]) -> Entries:
        factors = self._weights.factors(x.ring, self._degree)

        parts = [(np.zeros(0, np.int64), objects([]))]
        waiting = 0
        for pattern, values in self._exact_terms(x, factors):
            places = pattern.rows.astype(np.int64) * self.size + pattern.columns
            parts.append((places, values[pattern.kind_of]))
            waiting += len(places)
            # Entries wait until they outnumber those that have been added up.
            if waiting > 2**21 + len(parts[0][0]):
                parts = [_added_up(parts)]
                waiting = 0
        places, values = _added_up(parts)
        denominator = x.denominator * factors.denominator
        return _entries((self.size, self.size), places, x.ring, values, denominator)

    def in_floats(self, x: Combination[Diagram], sparse: Any) -> Any:
        """`sparse` is scipy's module."""
        shape = self.size, self.size

        def add(parts: list[tuple[Indices, Indices, Array]]) -> Any:
            rows, columns, values = map(np.concatenate, zip(*parts, strict=True))
            parts.clear()
            return sparse.csr_array((values, (rows, columns)), shape)

        matrix = sparse.csr_array(shape)
        waiting = []
        for pattern, values in self._float_terms(x):
            waiting.append((pattern.rows, pattern.columns, values[pattern.kind_of]))
            if sum(len(rows) for rows, _, _ in waiting) > 2**23 or len(waiting) > 200:
                matrix = matrix + add(waiting)
        return matrix + add(waiting) if waiting else matrix

    def trace(self, x: Combination[Diagram]) -> Any:
        factors = self._weights.factors(x.ring, self._degree)
        terms = []
        for pattern, values in self._exact_terms(x, factors):
            counts = np.bincount(pattern.kind_of[pattern.rows == pattern.columns])
            terms += [
                (0, count * value) for count, value in zip(counts.tolist(), values, strict=False)
            ]
        return gathered(x.ring, terms, x.denominator * factors.denominator).coefficient(0)

    def on_floats(self, x: Combination[Diagram], vector: Array) -> Array:
        image = np.zeros(self.size, np.result_type(vector, np.float64))
        for pattern, values in self._float_terms(x):
            terms = values[pattern.kind_of] * vector[pattern.columns]
            image = image + np.bincount(pattern.rows, terms.real, self.size)
            if np.iscomplexobj(terms):
                image = image + 1j * np.bincount(pattern.rows, terms.imag, self.size)
        return image

    def on_exact(self, x: Combination[Diagram], vector: Combination[int]) -> Entries:
        """The image is one column."""
        ring = join(x.ring, vector.ring)
        x = x.in_ring(ring)
        vector = vector.in_ring(ring)
        factors = self._weights.factors(ring, self._degree)
        given = objects([ring.zero]).repeat(self.size)
        image = given.copy()
        places = np.fromiter(vector.numerators, np.intp)
        given[places] = objects(vector.numerators.values())
        is_given = np.zeros(self.size, bool)
        is_given[places] = True
        for pattern, values in self._exact_terms(x, factors):
            used = np.flatnonzero(is_given[pattern.columns])
            terms = values[pattern.kind_of[used]] * given[pattern.columns[used]]
            np.add.at(image, pattern.rows[used], terms)
        denominator = x.denominator * vector.denominator * factors.denominator
        return _entries((self.size, 1), span(0, self.size), ring, image, denominator)


def objects(values: Any) -> Array:
    """numpy would take a polynomial for a list of numbers."""
    return np.fromiter(values, object)


def _added_up(parts: list[tuple[Indices, Array]]) -> tuple[Indices, Array]:
    """The distinct ones of some places, and the sum of the values at each."""
    places, values = map(np.concatenate, zip(*parts, strict=True))
    order = np.argsort(places, kind="stable")
    places, starts = np.unique(places[order], return_index=True)
    return places, np.add.reduceat(values[order], starts) if len(starts) else values


def _entries(
    shape: tuple[int, int], places: Indices, ring: Ring, values: Array, denominator: Any
) -> Entries:
    """From numerators that may be 0, at places that are counted row by row."""
    if isinstance(ring, Exact) and denominator == ring.one and not ring.p:
        kept = np.flatnonzero(values.astype(bool))
        values = values[kept]
    else:
        numerators, denominator = ring.cancelled(dict(enumerate(values)), denominator)
        kept = np.fromiter(numerators, np.intp)
        values = objects(numerators.values())
    rows, columns = np.divmod(places[kept], shape[1])
    return Entries(shape, rows, columns, ring, values, denominator)
