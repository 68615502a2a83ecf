"""What follows from the upper and lower halves of a D-class: its idempotents, in batches.

The projections of an upper and a lower half multiply to an idempotent if their product keeps the
rank. It is the only one with those halves, and as much floats in its square as in that product.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence

import numpy as np

from .._support.limits import require_memory
from .._support.progress import Progress
from .._support.units import format_shape
from ..arrays.partitions import Engine, Rows, ranks, unpack
from ..diagrams.diagram import Diagram


def span(start: int, stop: int) -> Rows:
    return np.arange(start, stop, dtype=np.int64)


def digits(indices: Rows, *bases: int) -> list[Rows]:
    """Mixed-radix digits, the most significant first. That one has no base."""
    found = []
    for base in reversed(bases):
        base = base if indices.dtype == object else min(base, 2**62)
        found.append(indices % base)
        indices = indices // base
    return [indices, *reversed(found)]


class ArrayGrid(ABC):
    """`halves` counts the upper and the lower halves. If `symmetric`, they are the same list."""

    engine: Engine
    degree: int
    rank: int
    size: int
    halves: tuple[int, int]
    symmetric: bool

    @abstractmethod
    def is_regular(self) -> bool: ...

    @abstractmethod
    def uppers(self, indices: Rows) -> Rows: ...

    @abstractmethod
    def lowers(self, indices: Rows) -> Rows: ...

    @abstractmethod
    def at(self, indices: Rows) -> Rows:
        """The elements with given numbers, by upper half, lower half and link."""

    def _batch_size(self) -> int:
        return 1 + 2**18 // (self.degree + 1)

    def elements(self, start: int = 0) -> Iterator[Rows]:
        step = self._batch_size()
        return (self.at(span(k, min(k + step, self.size))) for k in range(start, self.size, step))

    def tiles(self, pairs: int) -> Iterator[tuple[int, int, Rows, Rows]]:
        """The first row and column and the halves of rectangles that cover it, in reading order."""
        height, width = self.halves
        step, across = max(1, pairs // width), min(width, pairs)
        whole = self.lowers(span(0, width)) if across == width else None
        for i in range(0, height, step):
            uppers = self.uppers(span(i, min(i + step, height)))
            for j in range(0, width, across):
                lowers = self.lowers(span(j, min(j + across, width))) if whole is None else whole
                yield i, j, uppers, lowers

    def products(self, uppers: Rows, lowers: Rows, twisted: bool) -> tuple[Rows, Rows]:
        """The products of projections row by row, and which are idempotents of this class."""
        engine = self.engine
        rows, floating = engine.multiply(engine.projections(uppers), engine.projections(lowers))
        return rows, (ranks(rows) == self.rank) & ((floating == 0) | (not twisted))

    def idempotents(self, twisted: bool) -> Iterator[Rows]:
        engine = self.engine
        for _, _, uppers, lowers in self.tiles(self._batch_size()) if self.is_regular() else ():
            found = engine.pairing(uppers, lowers)
            i, j = np.nonzero(found == 0 if twisted else found >= 0)
            yield engine.multiply(engine.projections(uppers)[i], engine.projections(lowers)[j])[0]

    def element(self, index: int) -> Diagram:
        return unpack(self.at(np.array([index], object)))[0]

    def member(self, i: int, j: int) -> Diagram:
        """One element of a cell, where a column is a lower half."""
        return self.element((i * self.halves[1] + j) * (self.size // math.prod(self.halves)))

    def pairing(self, sample: Sequence[Rows] | None = None) -> Rows:
        """For each cell of a regular class, what floats in its idempotent's square, or -1.

        A `sample` is the numbers of some rows and of some columns.
        """
        if sample is not None:
            uppers = self.uppers(sample[0])
            same = self.symmetric and np.array_equal(sample[0], sample[1])
            return self.engine.pairing(uppers, uppers if same else self.lowers(sample[1]))
        height, width = self.halves
        kind = np.dtype(np.int8 if self.degree < 128 else np.int32)
        require_memory(
            height * width * kind.itemsize, f"a matrix of {format_shape(height, width)} cells"
        )
        found = np.empty(self.halves, kind)
        with Progress("pairing half diagrams", found.size, None) as progress:
            for i, j, uppers, lowers in self.tiles(2**24 // (self.degree + 1) + 1):
                found[i : i + len(uppers), j : j + len(lowers)] = self.engine.pairing(
                    uppers, lowers
                )
                progress.add(len(uppers) * len(lowers))
        return found
