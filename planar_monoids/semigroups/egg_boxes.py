"""A D-class as a grid of H-classes, whose cells are made when they are asked for."""

from __future__ import annotations

import functools
import math
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from .._support.checks import describe
from .._support.display import Displayed
from .._support.limits import at_most, require_memory
from .._support.sequences import OnDemand
from .._support.units import format_count, format_shape
from ..diagrams.diagram import Diagram
from ..diagrams.foreign import native
from .d_class import DClass
from .labels import TwistedLabel
from .listed import ListedClass
from .presented_groups import GroupPresentation
from .structure import Structure

if TYPE_CHECKING:
    from .squares import Squares

__all__ = ["EggBox"]

T = TypeVar("T")
#: The largest class that is returned as a list.
MAX_CLASS = 2_000_000
#: The largest whose cells are made at once.
_EAGER = 2000


class Origin(NamedTuple):
    """The semigroup of an egg-box, and the call that makes the box again from an element."""

    structure: Structure
    twisted: bool
    remake: Callable[[Any], EggBox]


class EggBox(Displayed):
    """A D-class as a grid: ``cells[i][j]`` is the H-class in R-class i and L-class j.

    Get one from ``S.egg_box(...)`` or ``S.d_classes()``. Its projections, if it has any, fall on
    the diagonal. A large one makes each cell when it is asked for.

    >>> box = BrauerMonoid(12).egg_box(4)
    >>> box.shape, box.group().order(), box.cardinality()
    ((51975, 51975), 24, 64833615000)
    >>> len(box.cells[7][40000])
    24
    """

    _class: DClass[Any]
    _origin: Origin | None = None

    def __init__(self, cells: Sequence[Sequence[Sequence[Diagram]]]) -> None:
        vars(self).update(cells=cells, _class=ListedClass(cells))

    def _table(self, entry: Callable[[int, int], T], what: str) -> Sequence[Sequence[T]]:
        height, width = self.shape
        make: Any = OnDemand
        if self._class.size <= _EAGER:
            make = lambda length, item, _: tuple(map(item, range(length)))  # noqa: E731
        return make(height, lambda i: make(width, functools.partial(entry, i), what), "rows")

    def _cell(self, i: int, j: int) -> tuple[Diagram, ...]:
        at_most(self._class.cell_size, MAX_CLASS, "an H-class with a size")
        return tuple(self._class.cell(i, j))

    @functools.cached_property
    def cells(self) -> Sequence[Sequence[tuple[Diagram, ...]]]:
        """The H-classes: ``cells[i][j]`` is the tuple of the elements in row i and column j.

        >>> JonesMonoid(3).egg_box(rank=1).cells[0][1]
        (Diagram([[1, 2], [3, -1], [-2, -3]]),)
        """
        return self._table(self._cell, "cells")

    @functools.cached_property
    def idempotents(self) -> Sequence[Sequence[Diagram | None]]:
        """For each cell, its idempotent or None. An H-class has at most one.

        >>> JonesMonoid(4).egg_box(rank=2).idempotents[0][2] is None
        True
        """
        return self._table(self._class.idempotent, "idempotents or gaps")

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns, which are the R-classes and the L-classes.

        >>> MotzkinMonoid(4).egg_box(rank=2).shape
        (9, 9)
        """
        return self._class.shape

    @property
    def rank(self) -> int:
        """The rank that all the elements share.

        >>> [box.rank for box in JonesMonoid(5).d_classes()]
        [1, 3, 5]
        """
        return self._class.rank

    @property
    def degree(self) -> int:
        """The degree of the elements.

        >>> JonesMonoid(5).egg_box(rank=1).degree
        5
        """
        return self._class.degree

    def cardinality(self) -> int:
        """The number of elements in the D-class.

        >>> BrauerMonoid(4).egg_box(rank=2).cardinality()
        72
        """
        return self._class.size

    def representative(self) -> Diagram:
        """One element of the D-class.

        >>> JonesMonoid(3).egg_box(rank=1).representative()
        Diagram([[1, 2], [3, -3], [-1, -2]])
        """
        return self._class.element(0)

    def is_regular(self) -> bool:
        """Whether the class holds an idempotent. Then so does each row and each column.

        >>> [box.is_regular() for box in Semigroup(Diagram([[1, -2], [2], [-1]])).d_classes()]
        [True, False]
        """
        return self._class.is_regular()

    def group(self) -> Any:
        """The Schützenberger group, as a sympy ``PermutationGroup`` on the transversals.

        It is as large as a cell. In a regular class it is isomorphic to each maximal subgroup.

        >>> AnnularJonesMonoid(6).egg_box(4).group().is_cyclic
        True
        """
        return self._class.group()

    def idempotent_mask(self) -> Any:
        """A numpy array that is True at the cells that hold an idempotent.

        It takes a few nanoseconds for each cell.

        >>> JonesMonoid(4).egg_box(rank=2).idempotent_mask().astype(int).tolist()
        [[1, 1, 0], [1, 1, 1], [0, 1, 1]]
        """
        import numpy as np

        require_memory(2 * math.prod(self.shape), f"a matrix of {format_shape(*self.shape)} cells")
        return self._class.pairing() >= 0 if self.is_regular() else np.zeros(self.shape, bool)

    def graham_houghton_graph(self) -> Any:
        """The networkx graph that joins ("R", i) to ("L", j) if that cell holds an idempotent.

        Each edge has the attribute ``floating``, for the square of its idempotent, and each vertex
        ``bipartite``. The graph is connected exactly when the idempotents generate an element of
        every cell.

        >>> G = JonesMonoid(4).egg_box(2).graham_houghton_graph()
        >>> G.number_of_edges(), G.edges[("R", 0), ("L", 0)]
        (7, {'floating': 1})
        """
        from .._support.graphs import Graph

        require_memory(600 * sum(self.shape), "the vertices of a graph")
        rows, columns = (ends.tolist() for ends in self._edges())
        graph = Graph(kind="Graham-Houghton", egg_box=self)
        for side, count in enumerate(self.shape):
            graph.add_nodes_from((("RL"[side], k) for k in range(count)), bipartite=side)
        floating = self._class.pairing()[rows, columns].tolist() if rows else []
        edges = zip(rows, columns, floating, strict=True)
        graph.add_edges_from((("R", i), ("L", j), {"floating": k}) for i, j, k in edges)
        return graph

    @functools.cached_property
    def _squares(self) -> Squares:
        from .squares import Squares

        if self._origin is None:
            raise ValueError(
                f"expected a D-class of a semigroup, found {self!r}, which is only cells"
            )
        if not self.is_regular():
            raise ValueError(f"expected a D-class with an idempotent, found none in {self!r}")
        structure = self._origin.structure
        if not self._origin.twisted:
            return Squares(structure, self._class)
        from .twists.ranges import AllTwists

        # Idempotents have twist 0, and so do the products that make a square singular.
        lowest = AllTwists(structure, 0, TwistedLabel(structure.label)).at_twist(0)
        return Squares(lowest, lowest.classes().holding(self.representative()))

    def singular_squares(self) -> list[tuple[Any, Any, Any, Any]]:
        """The squares of idempotents that some idempotent of the semigroup makes singular.

        A square is a tuple (e, f, g, h), with e and f in one row, and with g under e and h under f
        in another. It is singular if some u has ue = e, ug = g, eu = f and gu = h, or does so for
        a reflection of the square, or dually. Each is listed once, by its rows and its columns.

        See Also
        --------
        free_idempotent_group

        Examples
        --------
        >>> len(JonesMonoid(6).egg_box(0).singular_squares())
        28
        """
        idempotent = functools.cache(self._squares.d_class.idempotent)
        return [
            (idempotent(i, k), idempotent(i, m), idempotent(j, k), idempotent(j, m))
            for i, j, k, m in self._squares.listed()
        ]

    def free_idempotent_group(self, idempotent: Any = None) -> GroupPresentation:
        """The maximal subgroup of the free idempotent-generated semigroup, at an `idempotent`.

        It is the fundamental group of the :meth:`graham_houghton_graph`, with the
        :meth:`singular_squares` filled. If that graph is not connected, each component has its own;
        by default it is that of the first idempotent. The presentation is shortened, but need not
        be the shortest.

        References
        ----------
        East, Gray, Muhammed and Ruškuc, arXiv:2507.06600, for the partition monoid.

        Examples
        --------
        >>> PartitionMonoid(4).egg_box(2).free_idempotent_group().abelian_invariants()
        [0, 2]
        """
        from .tietze import shortened

        squares = self._squares
        in_cell = squares.d_class.idempotent
        cells = zip(*(ends.tolist() for ends in squares.has_idempotent.nonzero()), strict=True)
        wanted = (
            cell for cell in cells if idempotent is None or in_cell(*cell) == native(idempotent)
        )
        if (start := next(wanted, None)) is None:
            raise ValueError(f"expected an idempotent of {self!r}, found {describe(idempotent)}")
        edges, relators = squares.complex(start)
        kept, words = shortened(len(edges), relators)
        return GroupPresentation(tuple(in_cell(*edges[k - 1]) for k in kept), tuple(words))

    def _edges(self) -> Any:
        mask = self.idempotent_mask()
        require_memory(600 * (edges := int(mask.sum())), f"a graph with {edges:,} edges")
        return mask.nonzero()

    def __iter__(self) -> Iterator[Diagram]:
        return (a for row in self.cells for cell in row for a in cell)

    def __contains__(self, a: object) -> bool:
        a = native(a)
        kind = type(self.representative())
        return isinstance(a, kind) and a.degree == self.degree and a in self._class

    def __len__(self) -> int:
        if self._class.size > sys.maxsize:
            raise OverflowError(f"{self!r} has too many elements for len: use cardinality()")
        return self._class.size

    def __bool__(self) -> bool:
        return True

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, EggBox):
            return NotImplemented
        if self._outline() != other._outline() or self.representative() not in other:
            return False
        ours = self._origin
        theirs = other._origin
        if ours and theirs and ours.structure.has_same_elements(theirs.structure):
            return True
        return _cell_sets(self) == _cell_sets(other)

    def _outline(self) -> tuple[object, ...]:
        return self.degree, self.rank, self.shape, self._class.size

    def __hash__(self) -> int:
        return hash(self._outline())

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("an EggBox is immutable")

    def __reduce__(self) -> tuple[Any, ...]:
        if self._origin is None:
            return EggBox, (self.cells,)
        return self._origin.remake, (self.representative(),)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Version 1 pickles hold the cells."""
        vars(self).update(state, _class=ListedClass(state["cells"]))

    def __repr__(self) -> str:
        rows, columns, size = (
            format_count(k).replace(",", "") for k in (*self.shape, self._class.cell_size)
        )
        return f"<egg-box of rank {self.rank}: {rows} x {columns} H-classes of size {size}>"


def _cell_sets(box: EggBox) -> set[frozenset[Diagram]]:
    at_most(box.cardinality(), MAX_CLASS, "D-classes of different semigroups to have a size")
    return {frozenset(cell) for row in box.cells for cell in row}


def boxed(d_class: DClass[Any], origin: Origin) -> EggBox:
    d_class.size  # noqa: B018  (it refuses a class that is too large even to be counted)
    box = object.__new__(EggBox)
    vars(box).update(_class=d_class, _origin=origin)
    return box


def class_of_box(box: EggBox) -> DClass[Any]:
    return box._class


def origin_of(box: EggBox) -> Origin | None:
    return box._origin
