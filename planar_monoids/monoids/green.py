"""Green's relations in a finite semigroup, and the properties that are read from them."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from typing import Any

from .._support.checks import describe, natural, one_of, optional_rank
from .._support.limits import at_most
from .._support.listing import Listing, of_rank
from .._support.progress import tracked
from .._support.units import format_count
from ..diagrams.diagram import Diagram
from ..errors import TooLargeError
from ..theory.egg_boxes import MAX_CLASS, EggBox, on_demand
from ..theory.green import RELATIONS
from .base import Semigroup
from .structure import Classes


class WithGreensRelations(Semigroup[Diagram]):
    """The six families answer from formulas, and the rest from orbits of half diagrams."""

    @abstractmethod
    def _classes(self, rank: int | None) -> Classes:
        """The semigroup's own D-classes, or those of one rank."""

    def _all_classes(self, rank: int | None = None) -> Classes:
        classes = self._classes(optional_rank(rank))
        at_most(len(classes.ids), 10**8, "a number of D-classes")
        return classes

    def related(self, a: Diagram, b: Diagram, relation: str) -> bool:
        """Whether two elements are in Green's relation "R", "L", "H", "D" or "J".

        >>> S = JonesMonoid(3)
        >>> e1, e2 = S.generators()
        >>> S.related(e1, e1 * e2, "R"), S.related(e1, e1 * e2, "L")
        (True, False)
        """
        relation = one_of(relation, RELATIONS, "the relation")
        if self._member(a).rank != self._member(b).rank:
            return False
        key = self._classes(a.rank).structure.key
        return key(a, relation) == key(b, relation)

    def _locate(self, a: Diagram) -> tuple[Classes, int]:
        classes = self._classes(self._member(a).rank)
        d = classes.structure.find(a)
        assert d is not None
        return classes, d

    def _class(self, a: Diagram, relation: str) -> list[Diagram]:
        classes, d = self._locate(a)
        size = classes.structure.size(d) // classes.within(relation, d)
        if size > MAX_CLASS:
            raise TooLargeError(
                f"expected a class of at most {MAX_CLASS:,} elements, found {format_count(size)}; "
                "egg_box(a) makes the cells of a D-class on demand"
            )
        return list(classes.structure.members(a, relation))

    def r_class(self, a: Diagram) -> list[Diagram]:
        """The elements `b` with aS¹ = bS¹."""
        return self._class(a, "R")

    def l_class(self, a: Diagram) -> list[Diagram]:
        """The elements `b` with S¹a = S¹b."""
        return self._class(a, "L")

    def h_class(self, a: Diagram) -> list[Diagram]:
        """The elements that are both R- and L-related to `a`."""
        return self._class(a, "H")

    def d_class(self, a: Diagram) -> list[Diagram]:
        """The elements `b` with S¹aS¹ = S¹bS¹. In the six families, those of the same rank."""
        return self._class(a, "D")

    def count_classes(self, relation: str, rank: int | None = None) -> int:
        """The number of "R", "L", "H", "D" or "J" classes, or of those of one rank.

        It costs the orbits of half diagrams, or for the six families a formula.

        >>> [PartialJonesMonoid(7).count_classes(relation) for relation in "DRH"]
        [54, 524, 21318]
        """
        relation, classes = one_of(relation, RELATIONS, "the relation"), self._all_classes(rank)
        if relation in "DJ":
            return len(classes.ids)
        return sum(classes.within(relation, d) for d in tracked(classes.ids, "counting classes"))

    def egg_box(self, which: Diagram | int | None = None, *, rank: int | None = None) -> EggBox:
        """The egg-box of the D-class of an element, or of the only D-class of a rank.

        >>> box = JonesMonoid(4).egg_box(rank=2)
        >>> box.shape, [[e is not None for e in row] for row in box.idempotents]
        ((3, 3), [[True, True, False], [True, True, True], [False, True, True]])
        """
        if (which is None) == (rank is None):
            raise TypeError(
                f"expected an element or a rank, found {'both' if rank is not None else 'neither'}"
            )
        if isinstance(which, Diagram):
            classes, d = self._locate(which)
            return on_demand(classes.structure.grid(d), self)
        if hasattr(which, "degree"):
            raise TypeError(f"expected an element of {self!r} or a rank, found {describe(which)}")
        classes = self._classes(rank := natural(rank if which is None else which, "the rank"))
        if len(classes.ids) != 1:
            hint = "; d_classes(rank) gives them all" if classes.ids else ""
            raise ValueError(
                f"expected one D-class of rank {rank} in {self!r}, found {len(classes.ids)}{hint}"
            )
        return on_demand(classes.structure.grid(classes.ids[0]), self)

    def d_classes(self, rank: int | None = None) -> Iterator[EggBox]:
        """The egg-box of each D-class, or of each of one rank, lazily, by increasing rank."""
        classes = self._classes(optional_rank(rank))
        return Listing(
            lambda: (on_demand(grid, self) for grid in classes.grids()),
            of_rank("D-classes", rank),
            self,
        )

    def d_order(self) -> Any:
        """The Hasse diagram of the D-classes, as a ``networkx.DiGraph`` whose edges point down.

        Vertex k is the kth of :meth:`d_classes`, and has the attributes ``egg_box`` and ``rank``.
        It costs the orbits, and a fraction of a millisecond for each class.

        >>> list(JonesMonoid(4).d_order().edges)
        [(1, 0), (2, 1)]
        """
        import networkx as nx

        classes, graph = self._classes(None), nx.DiGraph()
        at_most(len(classes.ids), 200_000, "a number of D-classes")
        place = {d: k for k, d in enumerate(classes.ids)}
        for k, box in zip(tracked(place.values(), "D-classes"), self.d_classes(), strict=True):
            graph.add_node(k, egg_box=box, rank=box.rank)
        graph.add_edges_from((place[d], place[e]) for d, e in classes.covers())
        return graph

    def graham_houghton_graph(
        self, which: Diagram | int | None = None, *, rank: int | None = None
    ) -> Any:
        """That of the D-class of an element or a rank; see :meth:`EggBox.graham_houghton_graph`."""
        return self.egg_box(which, rank=rank).graham_houghton_graph()

    def is_regular(self) -> bool:
        """Whether each `a` has a `b` with aba = a. That is, every D-class holds an idempotent."""
        structure, ids = self._all_classes()
        return all(map(structure.is_regular, ids))

    def is_aperiodic(self) -> bool:
        """Whether every subgroup is trivial. That is, every H-class is.

        >>> MotzkinMonoid(5).is_aperiodic(), BrauerMonoid(5).is_aperiodic()
        (True, False)
        """
        classes = self._all_classes()
        return all(classes.structure.size(d) == classes.within("H", d) for d in classes.ids)

    def is_inverse(self) -> bool:
        """Whether each element has just one inverse: each R- and L-class has just one idempotent.

        >>> RookMonoid(4).is_inverse(), JonesMonoid(4).is_inverse()
        (True, False)
        """
        structure, ids = self._all_classes()
        # The least D-class has an idempotent in every cell.
        if structure.height(ids[0]) > 1 or not self.is_regular():
            return False
        square = all(structure.height(d) == structure.width(d) for d in ids)
        return square and self.count_idempotents() == self.count_classes("R")
