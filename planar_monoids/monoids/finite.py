"""What the finite semigroups offer: elements by position, ideals, and Green's relations."""

from __future__ import annotations

import operator
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, overload

from .._support.checks import describe, integer, natural, one_of, optional_rank
from .._support.limits import at_most, gathered
from .._support.progress import Progress, reported, tracked
from .._support.sequences import OnDemand
from .._support.units import format_count
from ..diagrams.diagram import Diagram, diagram_bytes
from ..diagrams.foreign import native
from ..diagrams.twisted import TwistedDiagram
from ..semigroups import ideals
from ..semigroups.d_class import RELATIONS
from ..semigroups.egg_boxes import EggBox, Origin, boxed
from ..semigroups.tabled.elements import AbstractElement
from .base import Monoid, Semigroup, ideal_generators
from .congruences import Congruences
from .conjugacy import Conjugacy
from .generation import Generation
from .holders import holding, made, member
from .iterators import Call, NumberedListing
from .spelling import warn_of_repeats
from .twisted import TwistedMonoid, TwistedSemigroup

if TYPE_CHECKING:
    from ..semigroups.by_halves import HalvesClass
    from .generated import GeneratedSemigroup
    from .ideals import Ideal
    from .with_twists import WithTwists

__all__ = ["FiniteMonoid", "FiniteSemigroup"]


class FiniteSemigroup(Semigroup[Diagram], Generation, Congruences, Conjugacy):
    """The base class of the finite semigroups. ``==``, ``<=`` and ``<`` compare sets of elements.

    ``S[k]``, slices and ``S.index(a)`` follow the order of iteration, without listing.

    >>> JonesMonoid(40).index(JonesMonoid(40)[10**20])
    100000000000000000000
    >>> GeneratedMonoid(JonesMonoid(4).generators()) == JonesMonoid(4) < MotzkinMonoid(4)
    True
    """

    def __contains__(self, element: object) -> bool:
        if not isinstance(element, Diagram):
            a = native(element)
            return isinstance(a, Diagram) and a in self
        structure = self._structure
        return element.degree == structure.degree and element in structure

    def generators(self) -> tuple[Diagram, ...]:
        return self._structure.generators()

    def _elements(self, rank: int | None) -> Iterator[Diagram]:
        return self._structure.lister.elements(rank)

    def _word(self, a: Diagram, shortest: bool) -> tuple[int, ...]:
        warn_of_repeats(self._structure)
        if not shortest:
            return self._structure.word(a)
        from ..semigroups.cayley.words import shortest_word

        return shortest_word(self._structure, a)

    def _at(self, index: int) -> Diagram:
        return self._structure.lister.at(index)

    def untwisted(self) -> FiniteSemigroup:
        return self

    def _with_twists(self) -> WithTwists:
        return TwistedSemigroup(self)

    def cardinality(self, rank: int | None = None) -> int:
        return self._structure.cardinality(optional_rank(rank))

    def __len__(self) -> int:
        if (size := self.cardinality()) > sys.maxsize:
            raise OverflowError(f"{self!r} has {format_count(size)} elements: use cardinality()")
        return size

    @overload
    def __getitem__(self, index: int) -> Diagram: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[Diagram]: ...

    def __getitem__(self, index: int | slice) -> Diagram | Sequence[Diagram]:
        size = self.cardinality()
        if isinstance(index, slice):
            return self._slice(range(size)[index])
        if not -size <= (index := integer(index, "an index")) < size:
            raise IndexError(
                f"expected an index among the {format_count(size)} elements of {self!r}, "
                f"found {format_count(index)}"
            )
        return self._at(index % size)

    def index(self, a: Diagram) -> int:
        """The position of the element `a` in the order of iteration.

        So ``S[S.index(a)] == a``. It is found without listing the elements.

        >>> JonesMonoid(3).index(Diagram.identity(3))
        4
        """
        return self._structure.lister.position(member(self, a))

    def __reversed__(self) -> Iterator[Diagram]:
        return map(self._at, reversed(range(self.cardinality())))

    def ideal(self, *elements: Any, rank: int | None = None) -> Ideal:
        """The two-sided ideal that some elements generate, or that of all ranks up to `rank`.

        It is a semigroup in its own right, with its own Green's relations. It costs the order of
        the D-classes; and where it is not regular, its own relations cost a few more orbits.

        See Also
        --------
        ideals

        Examples
        --------
        >>> JonesMonoid(6).ideal(rank=2).cardinality()
        106
        >>> S = MotzkinMonoid(3)
        >>> S.ideal(S.generators()[0]) == S.ideal(rank=1)
        True
        """
        rank = optional_rank(rank)
        return self._ideal(ideal_generators(self, elements, rank is not None), rank)

    def _ideal(self, given: list[Any], rank: int | None) -> Any:
        return holding(ideals.ideal(self._structure, given, rank))

    def ideals(self) -> Sequence[Ideal]:
        """All the two-sided ideals that are not empty, from the least to the semigroup itself.

        They are the unions of D-classes that are closed downwards in :meth:`d_order`. Each comes
        after those that it contains.

        See Also
        --------
        ideal, d_order

        Examples
        --------
        >>> [len(ideal) for ideal in JonesMonoid(6).ideals()]
        [25, 106, 131, 132]
        """
        every_ideal = ideals.all_ideals(self._structure)
        return OnDemand(len(every_ideal), lambda k: holding(every_ideal[k]), "ideals")

    def idempotent_generated(self) -> GeneratedSemigroup:
        """The subsemigroup that the idempotents generate; of a monoid, a :class:`GeneratedMonoid`.

        It tests each idempotent for membership, or only each projection if it is closed under star.

        See Also
        --------
        idempotent_rank

        Examples
        --------
        >>> [MotzkinMonoid(n).idempotent_generated().cardinality() for n in range(1, 6)]
        [2, 7, 37, 269, 1994]
        """
        from ..semigroups.generating import idempotent_generated

        return holding(idempotent_generated(self._structure))

    def subsemigroup(self, predicate: Callable[[Any], Any]) -> Any:
        """The semigroup of the elements for which a `predicate` is true, on few generators.

        It tries every element, and checks that those are closed under products. The result is a
        monoid if this is one and its identity is kept.

        Raises
        ------
        ValueError
            If there is no such element; or if a product escapes, and the error then names it.

        See Also
        --------
        Semigroup, ideal

        Examples
        --------
        >>> S = PartitionMonoid(3).subsemigroup(lambda a: len(a.domain) == 3)
        >>> len(S), S.rank()
        (52, 4)
        """
        from ..semigroups.tabled.making import closed_subset

        if not callable(predicate) or isinstance(native(predicate), Semigroup):
            raise TypeError(
                f"expected a function that is true of the elements to keep, found "
                f"{describe(predicate)}; Semigroup(generators) is what some elements generate"
            )
        size = at_most(self.cardinality(), 10**9, "a semigroup to go through with a size")
        with Progress("trying elements", size, None) as progress:
            kept = gathered(
                filter(predicate, reported(self, progress)), "elements", diagram_bytes(self.degree)
            )
        if not kept:
            raise ValueError(
                f"expected the predicate to hold of an element of {self!r}, found none"
            )
        chosen, is_monoid = closed_subset(self._structure, kept)
        return Monoid(chosen or kept) if is_monoid else Semigroup(chosen)  # type: ignore[abstract]

    def variant(self, a: Any) -> Any:
        """The :class:`AbstractSemigroup` of the same elements, with the product x·y = xay.

        Call it on an element of this semigroup to get its own.

        See Also
        --------
        HomSet.sandwich

        Examples
        --------
        >>> S = JonesMonoid(4)
        >>> V = S.variant(S("e2"))
        >>> V(S("e1")) * V(S("e3")) == V(S("e1 e2 e3")), V.count_idempotents(), V.rank()
        (True, 13, 4)
        """
        from ..semigroups.tabled.sandwiches import variant

        structure = variant(self._structure, member(self, a))
        structure.law.owner = made(structure, None, self.variant, native(a))
        return structure.law.owner

    def related(self, a: Diagram, b: Diagram, relation: str) -> bool:
        """Whether the elements `a` and `b` are in one of Green's relations.

        The `relation` is "R" if they are to generate the same right ideal, "L" for the same left
        ideal, "H" for both, and "D" or "J" for the same two-sided ideal.

        See Also
        --------
        count_classes, egg_box

        Examples
        --------
        >>> S = JonesMonoid(3)
        >>> e1, e2 = S.generators()
        >>> S.related(e1, e1 * e2, "R"), S.related(e1, e1 * e2, "L")
        (True, False)
        """
        relation = one_of(relation, RELATIONS, "the relation")
        a = member(self, a)
        return self._d_class(a).related(a, member(self, b), relation)

    def _d_class(self, a: Diagram) -> HalvesClass:
        return self._structure.classes(a.rank).holding(a)

    def _boxed(self, d_class: HalvesClass) -> EggBox:
        return boxed(d_class, Origin(self._structure, False, self.egg_box))

    def count_classes(self, relation: str, rank: int | None = None) -> int:
        """The number of "R", "L", "H", "D" or "J" classes, or of those of one rank.

        It costs the orbits of half diagrams, or for a block family a formula.

        See Also
        --------
        d_classes, related

        Examples
        --------
        >>> [PartialJonesMonoid(7).count_classes(relation) for relation in "DRH"]
        [54, 524, 21318]
        """
        relation = one_of(relation, RELATIONS, "the relation")
        classes = self._structure.classes(optional_rank(rank)).limited()
        if relation in "DJ":
            return len(classes)
        counts = zip(
            tracked(range(len(classes)), "counting classes"), classes.counts(relation), strict=True
        )
        return sum(count for _, count in counts)

    def egg_box(self, which: Diagram | int | None = None, *, rank: int | None = None) -> EggBox:
        """The :class:`EggBox` of a D-class, which is the class laid out as a grid.

        `which` is an element of the class. Or give the `rank`, if only one class has that rank.

        See Also
        --------
        d_classes, draw

        Examples
        --------
        >>> box = JonesMonoid(4).egg_box(rank=2)
        >>> box.shape, [[e is not None for e in row] for row in box.idempotents]
        ((3, 3), [[True, True, False], [True, True, True], [False, True, True]])
        """
        if (which is None) == (rank is None):
            raise TypeError(
                f"expected an element or a rank, found {'both' if rank is not None else 'neither'}"
            )
        which = native(which)
        if isinstance(which, Diagram | AbstractElement) or which in self:
            return self._boxed(self._d_class(member(self, which)))
        if isinstance(which, TwistedDiagram):
            raise TypeError(f"expected an element of {self!r} or a rank, found {describe(which)}")
        classes = self._structure.classes(
            rank := natural(rank if which is None else which, "the rank")
        )
        if len(classes) != 1:
            count = len(classes)
            described = f"{count}; d_classes(rank) gives them all" if count else "none of that rank"
            raise ValueError(f"expected one D-class of rank {rank} in {self!r}, found {described}")
        return self._boxed(classes[0])

    def d_classes(self, rank: int | None = None) -> NumberedListing[EggBox]:
        """The egg-box of each D-class, or of each of one rank, by increasing rank.

        The result is an iterator, which makes each egg-box when it is reached. It also has a
        length and positions, which count from its start however much of it has been used.

        See Also
        --------
        egg_box, d_order, count_classes

        Examples
        --------
        >>> boxes = JonesMonoid(6).d_classes()
        >>> len(boxes), boxes[-2]
        (4, <egg-box of rank 4: 5 x 5 H-classes of size 1>)
        """
        rank = optional_rank(rank)
        classes = self._structure.classes(rank)
        boxes = OnDemand(len(classes), lambda k: self._boxed(classes[k]), "D-classes")
        call = Call(self, "d_classes", {"rank": rank})
        return NumberedListing(boxes, "D-classes", call, self._structure.lister.starts_at_once)

    def d_order(self) -> Any:
        """The Hasse diagram of the D-classes, as a ``networkx.DiGraph`` whose edges point down.

        Vertex k is the kth of :meth:`d_classes`, and has the attributes ``egg_box`` and ``rank``.
        It costs the orbits, and a fraction of a millisecond for each class.

        See Also
        --------
        d_classes, ideals

        Examples
        --------
        >>> list(JonesMonoid(4).d_order().edges)
        [(1, 0), (2, 1)]
        """
        from .._support.graphs import DiGraph

        classes = self._structure.classes()
        graph = DiGraph()
        at_most(len(classes), 200_000, "a number of D-classes")
        place = {d_class: k for k, d_class in enumerate(tracked(classes, "D-classes"))}
        for d_class, k in place.items():
            graph.add_node(k, egg_box=self._boxed(d_class), rank=d_class.rank)
        graph.add_edges_from((place[high], place[low]) for high, low in classes.covers())
        return graph

    def is_regular(self) -> bool:
        """Whether each `a` has a `b` with aba = a. That is, every D-class holds an idempotent.

        >>> JonesMonoid(5).is_regular(), Semigroup(Diagram([[1, -2], [2], [-1]])).is_regular()
        (True, False)
        """
        return self._structure.is_regular()

    def is_aperiodic(self) -> bool:
        """Whether every subgroup is trivial. That is, every H-class is.

        >>> MotzkinMonoid(5).is_aperiodic(), BrauerMonoid(5).is_aperiodic()
        (True, False)
        """
        return self._structure.is_aperiodic()

    def is_inverse(self) -> bool:
        """Whether each element has just one inverse: each R- and L-class has just one idempotent.

        >>> RookMonoid(4).is_inverse(), JonesMonoid(4).is_inverse()
        (True, False)
        """
        classes = self._structure.classes().limited()
        # The least D-class has an idempotent in every cell.
        if next(classes.counts("R")) > 1 or not self.is_regular():
            return False
        square = all(map(operator.eq, classes.counts("R"), classes.counts("L")))
        return square and self.count_idempotents() == self.count_classes("R")


class FiniteMonoid(FiniteSemigroup, Monoid[Diagram]):
    """A monoid of diagrams. It is the base class of the finite families and generated monoids.

    >>> isinstance(JonesMonoid(3), FiniteMonoid), isinstance(KauffmanMonoid(3), FiniteMonoid)
    (True, False)
    """

    def untwisted(self) -> FiniteMonoid:
        return self

    def _with_twists(self) -> WithTwists:
        return TwistedMonoid(self)
