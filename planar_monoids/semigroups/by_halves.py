"""A D-class of diagrams, as its upper and its lower halves. Much follows from those in batches.

The projections of an upper and a lower half multiply to an idempotent if their product keeps the
rank. It is the only one with those halves, and as much floats in its square as in that product.
"""

from __future__ import annotations

import functools
import math
from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .._support.limits import require_memory
from .._support.progress import Progress
from .._support.units import format_count, format_shape
from ..arrays.indices import span
from ..arrays.kinds import Counts, Halves, Indices, Mask, Perms, Rows
from ..arrays.partitions import Engine, identities, pack, ranks, unpack
from ..diagrams.diagram import Diagram
from .d_class import Arcs, DClass, Sandwich

if TYPE_CHECKING:
    from .listed import ListedClass


class Tile(NamedTuple):
    """A rectangle of cells, by its first row and column and by its halves."""

    row: int
    column: int
    uppers: Halves
    lowers: Halves


class HalvesClass(DClass[Diagram]):
    """In a regular class, each upper half is a row and each lower half a column."""

    engine: Engine

    @property
    @abstractmethod
    def halves(self) -> tuple[int, int]:
        """The numbers of upper and of lower halves."""

    @abstractmethod
    def is_symmetric(self) -> bool:
        """Whether the upper and the lower halves are the same list."""

    @abstractmethod
    def uppers(self, indices: Indices) -> Halves: ...

    @abstractmethod
    def lowers(self, indices: Indices) -> Halves: ...

    @abstractmethod
    def at(self, indices: Indices) -> Rows:
        """The elements with given numbers, by upper half, lower half and link."""

    @abstractmethod
    def index(self, a: Diagram) -> int:
        """The inverse of `element`."""

    @abstractmethod
    def projections(self) -> Iterable[Rows]: ...

    @abstractmethod
    def group_generators(self) -> list[int]:
        """The numbers, within a cell, of elements that generate the group."""

    @functools.cached_property
    def sandwich(self) -> HalvesSandwich:
        return HalvesSandwich(self)

    @functools.cached_property
    def twisted_pieces(self) -> dict[Hashable, list[ListedClass[Diagram]]]:
        """How it splits when nothing may float, by the key of each semigroup that was asked."""
        return {}

    @property
    def links(self) -> int:
        """How many elements have any one upper half and lower half."""
        return self.size // math.prod(self.halves)

    def _batch_size(self) -> int:
        return 1 + 2**18 // (self.degree + 1)

    def elements(self, start: int = 0) -> Iterator[Rows]:
        step = self._batch_size()
        return (self.at(span(k, min(k + step, self.size))) for k in range(start, self.size, step))

    def tiles(self, cells: int) -> Iterator[Tile]:
        """Rectangles of about so many cells that cover it, in reading order."""
        height, width = self.halves
        tile_height = max(1, cells // width)
        tile_width = min(width, cells)
        all_lowers = self.lowers(span(0, width)) if tile_width == width else None
        for row in range(0, height, tile_height):
            uppers = self.uppers(span(row, min(row + tile_height, height)))
            for column in range(0, width, tile_width):
                lowers = all_lowers
                if lowers is None:
                    lowers = self.lowers(span(column, min(column + tile_width, width)))
                yield Tile(row, column, uppers, lowers)

    def products(self, uppers: Halves, lowers: Halves, twisted: bool) -> tuple[Rows, Mask]:
        """The products of projections row by row, and which are idempotents of this class."""
        engine = self.engine
        rows, floating = engine.multiply(engine.projections(uppers), engine.projections(lowers))
        is_idempotent = ranks(rows) == self.rank
        if twisted:
            is_idempotent &= floating == 0
        return rows, is_idempotent

    def idempotents(self, twisted: bool) -> Iterator[Rows]:
        if not self.is_regular():
            return
        engine = self.engine
        for tile in self.tiles(self._batch_size()):
            floating = engine.pairing(tile.uppers, tile.lowers)
            rows, columns = np.nonzero(floating == 0 if twisted else floating >= 0)
            tops = engine.projections(tile.uppers)[rows]
            bottoms = engine.projections(tile.lowers)[columns]
            yield engine.multiply(tops, bottoms)[0]

    def element(self, index: int) -> Diagram:
        return unpack(self.at(np.array([index], object)))[0]

    def member(self, row: int, column: int) -> Diagram:
        """Here a column is a lower half."""
        return self.element((row * self.halves[1] + column) * self.links)

    def pairing(self, sample: Sequence[Indices] | None = None) -> Counts:
        """The whole matrix is made a tile at a time, to show progress."""
        if sample is not None:
            rows, columns = sample
            uppers = self.uppers(rows)
            are_same = self.is_symmetric() and np.array_equal(rows, columns)
            return self.engine.pairing(uppers, uppers if are_same else self.lowers(columns))
        kind = np.dtype(np.int8 if self.degree < 128 else np.int32)
        what = f"a matrix of {format_shape(*self.halves)} cells"
        require_memory(math.prod(self.halves) * kind.itemsize, what)
        floating = np.empty(self.halves, kind)
        with Progress("pairing half diagrams", floating.size, None) as progress:
            for row, column, uppers, lowers in self.tiles(2**24 // (self.degree + 1) + 1):
                tile = floating[row : row + len(uppers), column : column + len(lowers)]
                tile[:] = self.engine.pairing(uppers, lowers)
                progress.add(tile.size)
        return floating


class _Side:
    """The halves of the rows or of the columns, with a table to look them up in."""

    def __init__(self, engine: Engine, halves: Halves) -> None:
        self._engine = engine
        self.halves = halves

    @functools.cached_property
    def projections(self) -> Rows:
        return self._engine.projections(self.halves)

    @functools.cached_property
    def find(self) -> Callable[[Halves], Indices]:
        """The place of each of some halves, or -1."""
        table = self._engine.table(self.halves.shape[1], self.halves.dtype)
        table.add(self.halves)
        return lambda halves: table.find(halves).astype(np.intp)


class HalvesSandwich(Sandwich[Diagram]):
    """The marks are the marked blocks of a half, and an element's permutation is its link."""

    def __init__(self, d_class: HalvesClass) -> None:
        height, width = d_class.halves
        size = (height + width) * (150 + 20 * d_class.degree)
        require_memory(size, f"{format_count(height)} half diagrams")
        self._class = d_class
        self._engine = d_class.engine
        self.rows = _Side(self._engine, d_class.uppers(span(0, height)))
        self.columns = self.rows
        if not d_class.is_symmetric():
            self.columns = _Side(self._engine, d_class.lowers(span(0, width)))

    def _arcs(self, diagrams: Rows, above: _Side, below: _Side) -> Arcs:
        """Those of the diagrams whose halves are on two given sides."""
        uppers, lowers, links = self._engine.split(diagrams)
        tails = above.find(uppers)
        heads = below.find(lowers)
        is_kept = (tails >= 0) & (heads >= 0)
        return Arcs(tails[is_kept], heads[is_kept], links[is_kept, : self._class.rank])

    def _idempotent_rows(self, rows: Indices, columns: Indices) -> Rows:
        tops = self.rows.projections[rows]
        bottoms = self.columns.projections[columns]
        return self._engine.multiply(tops, bottoms)[0]

    def entries(self, rows: Indices, columns: Indices) -> Perms:
        return self._engine.split(self._idempotent_rows(rows, columns))[2][:, : self._class.rank]

    def idempotents(self, rows: Indices, columns: Indices) -> list[Diagram]:
        return unpack(self._idempotent_rows(rows, columns))

    def locate(self, elements: Sequence[Diagram]) -> Arcs:
        return self._arcs(pack(elements, self._class.degree), self.rows, self.columns)

    def assemble(
        self, rows: Indices, columns: Indices, perms: Perms | None = None
    ) -> list[Diagram]:
        if perms is None:
            cells = rows.astype(object) * self._class.halves[1] + columns
            return unpack(self._class.at(cells * self._class.links))
        links = identities(len(rows), self._class.degree)
        links[:, : self._class.rank] = perms
        return unpack(
            self._engine.join(self.rows.halves[rows], self.columns.halves[columns], links)
        )

    def on_rows(self, factor: Diagram) -> Arcs:
        tops = pack([factor], self._class.degree)
        products = self._engine.multiply(tops, self.rows.projections)[0]
        return self._arcs(products, self.rows, self.rows)

    def on_columns(self, factor: Diagram) -> Arcs:
        bottoms = pack([factor], self._class.degree)
        products = self._engine.multiply(self.columns.projections, bottoms)[0]
        return self._arcs(products, self.columns, self.columns)

    def cell_generators(self) -> Perms:
        members = self._class.at(np.array(self._class.group_generators(), object))
        return self._engine.split(members)[2][:, : self._class.rank]

    def diagonal(self) -> Indices:
        return self.columns.find(self.rows.halves)
