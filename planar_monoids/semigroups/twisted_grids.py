"""The D-classes of a twisted semigroup. Related elements have one twist, so nothing may float."""

from __future__ import annotations

import functools
import itertools
from typing import Any

import numpy as np

from .._support.limits import at_most
from .._support.progress import tracked
from ..arrays.partitions import Rows, engine, pack, unpack
from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram
from ..kernel.backends import choose_backend
from .classes import GreensRelations
from .egg_boxes import Grid, Listed
from .exploring import by_key, components
from .structure import Structure

_PRODUCTS = 3 * 10**8


class TwistedGrid:
    """A grid of diagrams, each with one twist."""

    def __init__(self, plain: Grid, twist: int) -> None:
        self._plain, self._twist, self.shape, self.group = plain, twist, plain.shape, plain.group
        self.degree, self.rank, self.size = plain.degree, plain.rank, plain.size

    def cell(self, i: int, j: int) -> list[TwistedDiagram]:
        return [TwistedDiagram(self._twist, a) for a in self._plain.cell(i, j)]

    def element(self, index: int) -> TwistedDiagram:
        return TwistedDiagram(self._twist, self._plain.element(index))

    def idempotent(self, i: int, j: int) -> TwistedDiagram | None:
        a = self._plain.idempotent(i, j)
        return x if a and (x := TwistedDiagram(self._twist, a)).is_idempotent() else None

    def is_regular(self) -> bool:
        if isinstance(self._plain, Listed):
            return bool((self.pairing() == 0).any())
        return not self._twist and (self.rank > 0 or not self.degree)

    def member(self, i: int, j: int) -> TwistedDiagram:
        return TwistedDiagram(self._twist, self._plain.member(i, j))

    def pairing(self, sample: Any = None) -> Rows:
        return np.where(
            (self._plain.pairing(sample) == 0) & (not self._twist), np.int8(0), np.int8(-1)
        )

    def __contains__(self, x: TwistedDiagram) -> bool:
        return x.twist == self._twist and x.diagram in self._plain


@functools.lru_cache(16)
def _split(base: Structure, green: GreensRelations, d: int) -> list[Listed]:
    """The pieces of a finite D-class, from all the products in it in which nothing floats.

    The number `d` means something only to `green`, which exploring a lower rank replaces.
    """
    whole = green.grid(d)
    high = [r for r in range(whole.rank, base.degree + 1) if base.cardinality(r)]
    products = 2 * whole.size * sum(map(base.cardinality, high))
    at_most(products, _PRODUCTS, "a twisted D-class to need a number of products")
    fast, cells = engine(choose_backend("auto")), itertools.product(*map(range, whole.shape))
    members = [a for i, j in cells for a in whole.cell(i, j)]
    rows = pack(members, base.degree)
    factors = np.vstack([x for r in high for x in base.element_rows(r)])
    table, sides = fast.table(rows.shape[1], rows.dtype), []
    table.add(rows)
    for step in (1, -1):
        reached = []
        for row in tracked(rows[:, None], "multiplying"):
            found, floating = fast.multiply(*(row, factors)[::step])
            reached.append(np.unique(table.find(found[floating == 0])))
        graph = np.full((len(rows), max(map(len, reached))), -1, np.int32)
        for edges, targets in zip(graph, reached, strict=True):
            edges[: len(targets)] = targets
        sides.append(components(fast, graph)[0])
    r, l = sides  # noqa: E741
    first_column = np.full(len(rows), len(rows), np.int32)
    np.minimum.at(first_column, r, l)
    pieces = []
    for _, piece in by_key(first_column[r]):
        grid = [
            [unpack(rows[piece[row][cell]]) for _, cell in by_key(l[piece[row]])]
            for _, row in by_key(r[piece])
        ]
        pieces.append(Listed(grid))
    return pieces


def twisted_grids(base: Structure, a: Diagram, twist: int) -> list[TwistedGrid]:
    """The D-classes of one twist into which the finite D-class of `a` falls."""
    classes = base.classes(a.rank)
    d = classes.class_of(a)
    pieces = [classes.green.grid(d)] if base.is_tight else _split(base, classes.green, d)
    return [TwistedGrid(piece, twist) for piece in pieces]


def twisted_class(base: Structure, a: Diagram, relation: str) -> list[Diagram]:
    """The diagrams in a class of one of Green's relations, where the `base` is not tight."""
    classes = base.classes(a.rank)
    pieces = _split(base, classes.green, classes.class_of(a))
    cells = next(piece for piece in pieces if a in piece).cells
    places = list(itertools.product(range(len(cells)), range(len(cells[0]))))
    row, column = next((i, j) for i, j in places if a in cells[i][j])
    kept = (
        cells[i][j]
        for i, j in places
        if (i == row or relation not in "RH") and (j == column or relation not in "LH")
    )
    return sorted(b for cell in kept for b in cell)
