"""The simple modules of any of these algebras over the complex numbers, from its D-classes.

Modulo the lower classes, a regular class spans the matrices over the algebra of its group, which
multiply with the twisted sandwich matrix between them. So each irreducible representation of the
group gives a module, with a copy of it for each row. The simple quotient of that is its image under
the sandwich matrix, unless that is 0. Every simple module arises once in this way.
"""

from __future__ import annotations

import functools
import itertools
import math
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import sympy

from .._support.progress import tracked
from ..arrays.kinds import Counts, Indices, Perms
from ..diagrams.diagram import Diagram
from ..semigroups.by_halves import HalvesClass
from ..semigroups.frames import Frames, labels_between
from ..semigroups.group_classes import GroupClasses
from . import linear
from .fields import normal
from .forms import Form
from .linear import Array
from .number_fields import NumberField, number_field
from .representations import Representation
from .weights import Weights


class _Labelled(NamedTuple):
    """Some places, each with a power of the loop and one of the distinct `labels`."""

    rows: Indices
    columns: Indices
    loops: Counts
    kinds: Indices
    labels: Perms


def _labelled(rows: Indices, columns: Indices, loops: Counts, labels: Perms) -> _Labelled:
    if not labels.size or (labels == labels[0]).all():
        return _Labelled(
            rows, columns, loops.astype(np.intp), np.zeros(len(rows), np.intp), labels[:1]
        )
    distinct, kinds = np.unique(labels, axis=0, return_inverse=True)
    return _Labelled(rows, columns, loops.astype(np.intp), kinds.ravel(), distinct)


class Layer:
    """A regular class with the weights. A path that does not vanish is taken to weigh 1 here."""

    def __init__(self, d_class: HalvesClass, weights: Weights) -> None:
        self.d_class = d_class
        self.weights = weights
        self.frames = Frames(d_class)
        self._form = Form(d_class, weights.apart)
        self._paths_vanish = weights.apart and weights.path_is_zero
        self.action = functools.cache(self._action)

    @functools.cached_property
    def _loops(self) -> Counts:
        """For each cell, those of its idempotent's square; or -1 if it has none, or it vanishes."""
        loops = self._form.loops
        return np.where(self._form.paths() > 0, -1, loops) if self._paths_vanish else loops

    @functools.cached_property
    def sandwich(self) -> _Labelled:
        """Its rows are the columns of the class."""
        rows, columns = np.nonzero(self._loops >= 0)
        labels = self.frames.sandwich_labels(rows, columns)
        return _labelled(columns, rows, self._loops[rows, columns], labels)

    def _action(self, a: Diagram) -> _Labelled:
        """The matrix of a diagram on the rows of the class."""
        moves = self._form.moves(a, self.weights.apart)
        is_alive = moves.images >= 0
        if self._paths_vanish:
            is_alive &= moves.paths == 0
        old = np.flatnonzero(is_alive)
        new = moves.images[old]
        labels = np.repeat(self.frames.group.identity, len(old), axis=0)
        if self.frames.group.order > 1:
            perms = moves.perms[moves.kinds[old]]
            labels = labels_between(self.frames.rows[new], perms, self.frames.rows[old])
        return _labelled(new, old, moves.loops[old], labels)

    def representatives(self) -> list[Diagram]:
        """One for each conjugacy class of the group, in a cell where as little floats as can."""
        floating = self.d_class.pairing().astype(np.int64)
        cost = np.where(self._loops >= 0, floating, floating + self.d_class.degree + 1)
        cost[floating < 0] = 3 * self.d_class.degree + 3
        row, column = np.unravel_index(cost.argmin(), cost.shape)
        members = GroupClasses(self.frames.group).representatives()
        return self.frames.in_subgroup(int(row), int(column), members)


class _AtNumber:
    """The sandwich matrix of a representation, where the loop is an algebraic number."""

    def __init__(self, layer: Layer, representation: Representation, loop: Any) -> None:
        self._layer = layer
        self._representation = representation
        self.loop = loop
        self._field: NumberField = number_field(loop, representation.root)
        self._side = representation.size * self._field.degree

    def _blocks(self, entries: _Labelled) -> tuple[Array, Indices]:
        """The distinct entries as rational matrices, and the place of each entry among them."""
        count = len(entries.labels)
        codes, places = np.unique(entries.loops * count + entries.kinds, return_inverse=True)
        matrices = list(map(self._representation.matrices, entries.labels))
        blocks = np.zeros((len(codes), self._side, self._side), object)
        for block, code in zip(blocks, codes.tolist(), strict=True):
            loops, kind = divmod(code, count)
            for power, matrix in matrices[kind].items():
                block += np.kron(matrix, self._field.monomial(loops, power))
        return blocks, places

    def _integers(self) -> Array:
        """A multiple of the whole matrix."""
        height, width = self._layer.d_class.shape
        linear.require_room(max(height, width) * self._representation.size, self._field.degree)
        entries = self._layer.sandwich
        blocks, places = self._blocks(entries)
        scale = math.lcm(*{c.denominator for c in blocks.flat})
        integers = np.array([int(c * scale) for c in blocks.flat] or [0], object)
        integers = linear.narrowed(integers)[: blocks.size].reshape(blocks.shape)
        matrix = np.zeros((width, self._side, height, self._side), integers.dtype)
        matrix[entries.rows, :, entries.columns, :] = integers[places]
        return matrix.reshape(width * self._side, -1)

    @functools.cached_property
    def rank(self) -> int:
        return linear.integer_rank(self._integers(), 0) // self._field.degree

    @functools.cached_property
    def _quotient(self) -> tuple[Array, int]:
        """The map on to the simple module in echelon form, and its denominator."""
        rows, denominator = linear.interruptible(linear.echelon, self._integers(), 0)
        return np.array(rows, object), denominator

    def character(self, a: Diagram) -> Any:
        """The basis of the simple module is the images of the pivots' vectors."""
        degree = self._field.degree
        quotient, denominator = self._quotient
        action = self._layer.action(a)
        blocks, places = self._blocks(action)
        entry_of = dict(
            zip(
                action.columns.tolist(), zip(action.rows.tolist(), places, strict=True), strict=True
            )
        )
        trace = np.zeros(degree, object)
        for start in range(0, len(quotient), degree):
            half, within = divmod(int(np.flatnonzero(quotient[start])[0]), self._side)
            if half in entry_of:
                image, place = entry_of[half]
                part = quotient[
                    start : start + degree, image * self._side : (image + 1) * self._side
                ]
                trace += part @ blocks[place][:, within]
        return self._field.value([sympy.Rational(c) / denominator for c in trace])


class Simple:
    """The simple quotient for a layer and a representation. Its `dimension` may be known."""

    def __init__(
        self, layer: Layer, representation: Representation, dimension: int | None = None
    ) -> None:
        self._layer = layer
        self._representation = representation
        self._weights = layer.weights
        self._is_algebraic = self._weights.modulus() is not None
        self._at = functools.cache(functools.partial(_AtNumber, layer, representation))
        self.dimension = self._rank() if dimension is None else dimension

    def _integers(self) -> Iterator[_AtNumber]:
        """At values for a transcendental loop. They start past those that are often special."""
        start = 2 * self._layer.d_class.degree + 1
        return (self._at(sympy.Integer(k)) for k in itertools.count(start))

    def _rank(self) -> int:
        if self._is_algebraic:
            return self._at(self._weights.loop).rank
        # A minor that is not 0 cannot vanish at more points than its degree.
        full = min(self._layer.d_class.shape) * self._representation.size
        points = range(1 + full * int(self._layer.sandwich.loops.max(initial=0)))
        highest = 0
        for _, matrix in zip(tracked(points, "a rank at a symbol"), self._integers(), strict=False):
            if (highest := max(highest, matrix.rank)) == full:
                break
        return highest

    def _of_whole_module(self, a: Diagram) -> Any:
        """The character before the quotient is taken, to which only the fixed rows add."""
        action = self._layer.action(a)
        is_fixed = action.rows == action.columns
        counts = Counter(
            zip(action.loops[is_fixed].tolist(), action.kinds[is_fixed].tolist(), strict=True)
        )
        if not counts:
            return sympy.S.Zero
        field = number_field(sympy.S.One, self._representation.root)
        by_loops: dict[int, Any] = {}
        for (loops, kind), count in counts.items():
            for power, matrix in self._representation.matrices(action.labels[kind]).items():
                term = count * matrix.trace() * field.monomial(0, power)[:, 0]
                by_loops[loops] = by_loops.get(loops, 0) + term
        loop = self._weights.loop
        return sympy.Add(*(field.value(c) * loop**loops for loops, c in by_loops.items()))

    def _interpolated(self, a: Diagram) -> Any:
        """At a transcendental loop it is a polynomial, with no higher power than the matrix has."""
        count = 1 + int(self._layer.action(a).loops.max(initial=0))
        general = (matrix for matrix in self._integers() if matrix.rank == self.dimension)
        points = [(matrix.loop, matrix.character(a)) for matrix in itertools.islice(general, count)]
        x = sympy.Dummy()
        return sympy.sympify(sympy.interpolate(points, x)).subs(x, self._weights.loop)

    def character(self, a: Diagram) -> Any:
        if a.rank < self._layer.d_class.rank:
            return sympy.S.Zero
        if self.dimension == self._layer.d_class.shape[0] * self._representation.size:
            value = self._of_whole_module(a)
        elif self._is_algebraic:
            value = self._at(self._weights.loop).character(a)
        else:
            value = self._interpolated(a)
        # Scaling each diagram by a path for every two of its singletons makes paths weigh 1.
        if self._weights.apart and not self._weights.path_is_zero:
            value *= self._weights.path ** (len(a.singletons) // 2)
        return normal(value)
