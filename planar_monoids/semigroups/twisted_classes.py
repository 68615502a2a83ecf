"""The D-classes of a twisted semigroup. Related elements have one twist, so nothing may float."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from .._support.limits import at_most
from .._support.progress import tracked
from ..arrays.kinds import Counts, Indices, Parts, Rows
from ..arrays.partitions import Engine, pack, unpack
from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram, with_twist
from .by_halves import HalvesClass
from .d_class import DClass
from .exploring import by_key, components
from .listed import ListedClass
from .structure import Structure

if TYPE_CHECKING:
    from sympy.combinatorics import PermutationGroup

_PRODUCTS = 3 * 10**8


class TwistedClass(DClass[TwistedDiagram]):
    """A finite class, or a piece of one, with one twist on each diagram."""

    def __init__(self, plain: DClass[Diagram], twist: int) -> None:
        self._plain = plain
        self._twist = twist
        self.degree = plain.degree
        self.rank = plain.rank

    @property
    def shape(self) -> tuple[int, int]:
        return self._plain.shape

    @property
    def size(self) -> int:
        return self._plain.size

    def _twisted(self, diagrams: Iterable[Diagram]) -> list[TwistedDiagram]:
        return [with_twist(self._twist, a) for a in diagrams]

    def __contains__(self, x: TwistedDiagram) -> bool:
        return x.twist == self._twist and x.diagram in self._plain

    def element(self, index: int) -> TwistedDiagram:
        return with_twist(self._twist, self._plain.element(index))

    def cell(self, row: int, column: int) -> list[TwistedDiagram]:
        return self._twisted(self._plain.cell(row, column))

    def member(self, row: int, column: int) -> TwistedDiagram:
        return with_twist(self._twist, self._plain.member(row, column))

    def idempotent(self, row: int, column: int) -> TwistedDiagram | None:
        a = self._plain.idempotent(row, column)
        if a is None:
            return None
        x = with_twist(self._twist, a)
        return x if x.is_idempotent() else None

    def is_regular(self) -> bool:
        if isinstance(self._plain, ListedClass):
            return bool((self.pairing() == 0).any())
        # In a whole class, something floats in every square only where there is no transversal.
        return not self._twist and (self.rank > 0 or not self.degree)

    def pairing(self, sample: Sequence[Indices] | None = None) -> Counts:
        has_idempotent = (self._plain.pairing(sample) == 0) & (self._twist == 0)
        return np.where(has_idempotent, np.int8(0), np.int8(-1))

    def group(self) -> PermutationGroup:
        return self._plain.group()

    def key(self, x: TwistedDiagram, relation: str) -> Hashable:
        return self._plain.key(x.diagram, relation)

    def class_of(self, x: TwistedDiagram, relation: str) -> list[TwistedDiagram]:
        return self._twisted(self._plain.class_of(x.diagram, relation))


def _mutually_reached(
    engine: Engine, members: Rows, multiples: Callable[[Rows], tuple[Rows, Counts]]
) -> Parts:
    """For each member, the least that it reaches and is reached from with nothing floating."""
    table = engine.table(members.shape[1], members.dtype)
    table.add(members)
    reached = []
    for member in tracked(members[:, None], "multiplying"):
        products, floating = multiples(member)
        reached.append(np.unique(table.find(products[floating == 0])))
    graph = np.full((len(members), max(map(len, reached))), -1, np.int32)
    for edges, targets in zip(graph, reached, strict=True):
        edges[: len(targets)] = targets
    return components(engine, graph)[0]


def _split(base: Structure, whole: HalvesClass) -> list[ListedClass[Diagram]]:
    """The pieces of a finite D-class, from all the products in it in which nothing floats."""
    high_ranks = [r for r in range(whole.rank, base.degree + 1) if base.cardinality(r)]
    products = 2 * whole.size * sum(map(base.cardinality, high_ranks))
    at_most(products, _PRODUCTS, "a twisted D-class to need a number of products")
    engine = whole.engine
    cells = itertools.product(*map(range, whole.shape))
    members = pack([a for cell in cells for a in whole.cell(*cell)], base.degree)
    factors = np.vstack([rows for r in high_ranks for rows in base.lister.element_rows(r)])
    r_class = _mutually_reached(engine, members, lambda a: engine.multiply(a, factors))
    l_class = _mutually_reached(engine, members, lambda a: engine.multiply(factors, a))
    # Two R-classes are in one piece when they meet the same L-classes, and so the same first one.
    first_column = np.full(len(members), len(members), np.int32)
    np.minimum.at(first_column, r_class, l_class)
    pieces = []
    for _, piece in by_key(first_column[r_class]):
        rows = (piece[row] for _, row in by_key(r_class[piece]))
        grid = [[unpack(members[row[cell]]) for _, cell in by_key(l_class[row])] for row in rows]
        pieces.append(ListedClass(grid))
    return pieces


def twisted_classes(base: Structure, whole: HalvesClass, twist: int) -> list[TwistedClass]:
    """The D-classes of one twist into which a finite D-class falls."""
    if base.is_tight:
        return [TwistedClass(whole, twist)]
    if base.key() not in whole.twisted_pieces:
        whole.twisted_pieces[base.key()] = _split(base, whole)
    return [TwistedClass(piece, twist) for piece in whole.twisted_pieces[base.key()]]
