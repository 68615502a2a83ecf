"""The D-classes of a twisted semigroup. Related elements have one twist, so nothing may float."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._support.limits import at_most
from .._support.progress import tracked
from ..arrays.partitions import Rows, engine, pack, unpack
from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram
from ..kernel.backends import choose_backend
from ..semigroups.exploring import by_key, components
from ..theory.egg_boxes import EggBox, Grid, Listed, on_demand
from ..theory.families import BRAUER, JONES, PARTITION, PLANAR_PARTITION
from .finite import FiniteSemigroup
from .twisted import TwistedSemigroup

#: In these, any product can be had with nothing floating, so no class splits.
_TIGHT = (JONES, BRAUER, PLANAR_PARTITION, PARTITION)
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


def _split(base: FiniteSemigroup, whole: EggBox) -> list[Listed]:
    """The pieces of a finite D-class, from all the products in it in which nothing floats."""
    high = [r for r in range(whole.rank, base.degree + 1) if base.cardinality(r)]
    products = 2 * whole.cardinality() * sum(map(base.cardinality, high))
    at_most(products, _PRODUCTS, "a twisted D-class to need a number of products")
    fast, members = engine(choose_backend("auto")), list(whole)
    rows, factors = (
        pack(members, base.degree),
        np.vstack([x for r in high for x in base._element_rows(r)]),
    )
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


def egg_box(semigroup: TwistedSemigroup, which: Any, rank: int | None) -> EggBox:
    base, twist = semigroup.untwisted(), 0
    if isinstance(which, Diagram | TwistedDiagram):
        twist, which = semigroup._member(which)  # type: ignore[arg-type]
    whole = base.egg_box(which, rank=rank)
    if base._family in _TIGHT:
        return on_demand(TwistedGrid(whole._grid, twist), semigroup)
    pieces = [p for p in _split(base, whole) if not isinstance(which, Diagram) or which in p]
    if len(pieces) > 1:
        raise ValueError(
            f"expected one D-class of rank {whole.rank} and twist 0 in {semigroup!r}, found "
            f"{len(pieces)}; name an element of the one that you want"
        )
    return on_demand(TwistedGrid(pieces[0], twist), semigroup)
