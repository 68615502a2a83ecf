"""What all the semigroups of twisted diagrams offer, whichever twists they have."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from .._support.checks import describe, instance, integer, natural, one_of, optional_rank
from .._support.sequences import OnDemand
from ..diagrams.diagram import Diagram
from ..diagrams.foreign import native
from ..diagrams.lists import Diagrams
from ..diagrams.twisted import TwistedDiagram, with_twist
from ..semigroups.d_class import RELATIONS
from ..semigroups.egg_boxes import EggBox, class_of_box
from ..semigroups.labels import MadeLabel
from ..semigroups.structure import endless
from .base import Semigroup, ideal_generators
from .holders import made, member
from .iterators import Call, NumberedListing

if TYPE_CHECKING:
    from ..semigroups.twists.base import Twists

_ENDLESS = "whose Cayley graphs have no end"


def _finite_only(name: str, reason: str) -> Callable[..., Any]:
    """A method that says why it has no answer, unless the semigroup is finite."""

    def ask(self: WithTwists, *arguments: Any, **options: Any) -> Any:
        return getattr(finite_form(self, reason), name)(*arguments, **options)

    ask.__name__ = name
    ask.__doc__ = f"""This raises ValueError in an infinite semigroup, {reason}.

    Ask a truncation, ``twisted(at_most=d)``, instead. A finite one answers as
    :meth:`FiniteSemigroup.{name}` does.

    >>> KauffmanMonoid(3).{name}()
    Traceback (most recent call last):
    ValueError: expected a finite semigroup, found KauffmanMonoid(3), ...
    """
    return ask


def finite_form(semigroup: WithTwists, reason: str = _ENDLESS) -> Any:
    """It has the same elements, as Cayley graphs. Stored pickles name this function."""
    if not semigroup.is_finite():
        raise semigroup._refusal(reason)
    return made(semigroup._twists.finite, None, finite_form, semigroup)


class WithTwists(Semigroup[TwistedDiagram]):
    _holds: ClassVar[Any] = None

    @property
    @abstractmethod
    def _twists(self) -> Twists: ...

    @property
    def _as_set(self) -> Twists:
        return self._twists

    def _refusal(self, reason: str) -> ValueError:
        return endless(repr(self), reason)

    def _with_twists(self) -> WithTwists:
        return self

    def twisted(self, *, at_most: int | None = None, modulo: int | None = None) -> Any:
        if at_most is None and modulo is None:
            return self
        from ..semigroups.tabled.making import twisted

        if at_most is not None and modulo is not None:
            raise ValueError("expected at_most= or modulo=, found both")
        if modulo is None:
            most = natural(at_most, "the highest twist")
            keyword = "at_most"
            given = most
            in_latex = rf"{{}}_{{\le {most}}}"
        else:
            keyword = "modulo"
            given = natural(modulo, "the modulus", 1)
            most = given - 1
            in_latex = rf"\bmod {given}"
        # It is named, and pickled, as the call that made it.
        source = self._structure.label
        label = MadeLabel(
            source, f".twisted({keyword}={given})", "{}^{\\tau}" * self._twisted + in_latex
        )
        reduced = twisted(self._twists, most, modulo is not None, label)
        reduced.law.owner = made(reduced, self, self.twisted, **{keyword: given})
        return reduced.law.owner

    # Elements

    def _coerced(self, thing: Any) -> Any:
        return with_twist(0, thing) if isinstance(thing, Diagram) else thing

    def cardinality(self, rank: int | None = None, *, twist: int | None = None) -> Any:
        """The number of elements, or of those of one `rank`, one `twist` or both.

        It is ``math.inf`` if there is no end.

        >>> E = KauffmanMonoid(5).idempotent_generated()
        >>> E.cardinality(), [E.cardinality(twist=k) for k in range(4)]
        (inf, [20, 20, 21, 20])
        """
        if twist is None:
            return self._count(optional_rank(rank))
        return self._twists.count_at(natural(twist, "the twist"), optional_rank(rank))

    def _count(self, rank: int | None) -> Any:
        return self._twists.cardinality(rank)

    def is_finite(self) -> bool:
        return not self._twisted and self.cardinality() != math.inf

    def twists(self, a: Diagram | TwistedDiagram) -> Iterator[int]:
        """An iterator over the twists that the diagram `a` has here, in increasing order.

        They need not be an interval, and may have no end. From some twist on they are periodic.

        >>> from itertools import islice
        >>> e1, loop = KauffmanMonoid(2).generators()
        >>> list(islice(Semigroup(loop * e1, loop**3 * e1).twists(e1), 4))
        [1, 3, 5, 7]
        """
        a = native(a)
        diagram = a.diagram if isinstance(a, TwistedDiagram) else instance(a, Diagram)
        return self._twists.twists_of(diagram) if diagram.degree == self.degree else iter(())

    def __len__(self) -> int:
        if self.is_finite():
            return self.cardinality()
        # Not a TypeError, which list() would ignore and then run for ever.
        raise OverflowError(f"{self!r} is infinite: take a slice of it, or use twisted(at_most=d)")

    def __getitem__(self, index: int | slice) -> Any:
        if self.is_finite():
            return finite_form(self)[index]
        ends = (index.start or 0, index.stop) if isinstance(index, slice) else (index,)
        if None in ends or min(integer(end, "an index") for end in ends) < 0:
            raise IndexError(
                f"expected positions from 0 on, as {self!r} has no end; found {describe(index)}"
            )
        if isinstance(index, slice):
            return self._slice(range(max(ends) + 1)[index])
        return self._at(integer(index, "an index"))

    def index(self, x: TwistedDiagram) -> int:
        """The position of the element `x` in the order of iteration, which is by twist.

        >>> KauffmanMonoid(3).index(TwistedDiagram(2, Diagram.identity(3)))
        14
        """
        return self._position(member(self, x))

    @abstractmethod
    def _position(self, x: TwistedDiagram) -> int: ...

    # Green's relations

    @abstractmethod
    def _boxes(self, rank: int | None, twist: int) -> Sequence[EggBox]: ...

    def _count_classes(self, relation: str, rank: int | None, twist: int) -> int:
        return sum(class_of_box(box).count(relation) for box in self._boxes(rank, twist))

    def _twists_of_rank(self, rank: int | None) -> list[int]:
        """Those of a rank that has finitely many elements."""
        return list(self._twists.occurring(self._twists.end(rank))) if self._count(rank) else []

    def d_classes(
        self, rank: int | None = None, *, twist: int | None = None
    ) -> NumberedListing[EggBox]:
        """The egg-box of each D-class with one `twist`, or of each of those of one rank.

        A D-class keeps to one twist. So the twist is needed, unless there are finitely many.

        >>> [box.shape for box in KauffmanMonoid(4).d_classes(twist=0)]
        [(2, 2), (3, 3), (1, 1)]
        """
        rank = optional_rank(rank)
        if twist is not None:
            twist = natural(twist, "the twist")
            boxes = self._boxes(rank, twist)
        elif self._count(rank) == math.inf:
            raise self._refusal(
                "which has infinitely many D-classes, of which d_classes(twist=0) gives some"
            )
        else:
            boxes = [box for own in self._twists_of_rank(rank) for box in self._boxes(rank, own)]
        kind = "D-classes" if twist is None else f"D-classes of twist {twist}"
        call = Call(self, "d_classes", {"rank": rank, "twist": twist})
        return NumberedListing(boxes, kind, call, lambda: True)

    def count_classes(
        self, relation: str, rank: int | None = None, *, twist: int | None = None
    ) -> float:
        """The number of classes of Green's `relation` "R", "L", "H", "D" or "J".

        `rank` and `twist` keep to the classes that have those. With no twist the answer is
        ``math.inf``, unless the rank has finitely many elements.

        >>> KauffmanMonoid(4).count_classes("R"), KauffmanMonoid(4).count_classes("R", twist=2)
        (inf, 6)
        """
        relation = one_of(relation, RELATIONS, "the relation")
        rank = optional_rank(rank)
        if twist is not None:
            return self._count_classes(relation, rank, natural(twist, "the twist"))
        if self._count(rank) == math.inf:
            return math.inf
        return sum(self._count_classes(relation, rank, own) for own in self._twists_of_rank(rank))

    def _may_be_related(self, a: TwistedDiagram, b: TwistedDiagram, relation: str) -> bool:
        return a.twist == b.twist

    def related(self, a: TwistedDiagram, b: TwistedDiagram, relation: str) -> bool:
        """Whether the elements `a` and `b` are in Green's `relation` "R", "L", "H", "D" or "J".

        Related elements have the same twist, since no product lowers it.

        >>> K = KauffmanMonoid(3)
        >>> e1, e2, loop = K.generators()
        >>> K.related(e1, e1 * e2, "R"), K.related(e1, e1 * e1, "R")
        (True, False)
        """
        relation = one_of(relation, RELATIONS, "the relation")
        a = member(self, a)
        b = member(self, b)
        return self._may_be_related(a, b, relation) and self._d_class(a).related(a, b, relation)

    def is_regular(self) -> bool:
        """Whether each `a` has a `b` with aba = a. No `a` with a positive twist has one.

        >>> KauffmanMonoid(3).is_regular()
        False
        """
        return self.is_finite() and finite_form(self).is_regular()

    def is_inverse(self) -> bool:
        """Whether each element has just one inverse. No element with a positive twist has any.

        >>> RookMonoid(3).twisted().is_inverse()
        False
        """
        return self.is_finite() and finite_form(self).is_inverse()

    # Semigroups within it

    def ideal(self, *elements: Any, rank: int | None = None, twist: int | None = None) -> Any:
        """The ideal that some elements generate; or that of a highest `rank` and a least `twist`.

        Either bound may be left out. The ideal of an element need not have every twist above that
        element's. It costs the list of the diagrams below it.

        >>> K = KauffmanMonoid(4)
        >>> K.ideal(rank=2)
        JonesMonoid(4).ideal(rank=2).twisted()
        >>> K.ideal(K("e1 e1")) == K.ideal(rank=2, twist=1)
        True
        """
        from ..semigroups.twists import ranges, reached

        rank = optional_rank(rank)
        twist = None if twist is None else natural(twist, "the twist")
        given = ideal_generators(self, elements, rank is not None or twist is not None)
        if given:
            return made(reached.ideal_of(self._twists, given), self, self.ideal, *given)
        if self._twisted and not twist:
            return self if rank is None else self.untwisted().ideal(rank=rank).twisted()
        ideal = ranges.ideal_within(self._twists, rank, twist or 0)
        return made(ideal, self, self.ideal, rank=rank, twist=twist)

    def ideals(self) -> Sequence[Any]:
        """All the ideals of a finite one. An infinite one has too many, and raises ValueError.

        >>> len(Monoid(KauffmanMonoid(3)("e1 e2")).ideals())
        2
        """
        from ..semigroups.tabled.making import highest_of_ideals

        if not self.is_finite():
            raise self._refusal("which has infinitely many ideals")
        highest = highest_of_ideals(self._twists.finite)
        return OnDemand(len(highest), lambda k: self.ideal(highest[k]), "ideals")

    def idempotent_generated(self) -> Any:
        """The :class:`TwistedSubsemigroup` that the idempotents generate; of a monoid, a monoid.

        >>> E = KauffmanMonoid(3).idempotent_generated()
        >>> E("e1 e2") in E, KauffmanMonoid(3)("e1") in E, E.rank()
        (True, False, 3)
        """
        from ..semigroups.twists.reached import idempotent_generated

        return made(idempotent_generated(self._twists), self, self.idempotent_generated)

    # Generating sets

    def smallest_generating_set(self, idempotents: bool = False) -> Diagrams:
        """A set that generates it as a semigroup, and is proved to have as few elements as any.

        With `idempotents` it has only those. It is read from a truncation, as
        :meth:`FiniteSemigroup.smallest_generating_set` finds it. It is an error if no finite set
        generates.

        >>> [(x.twist, x.rank) for x in BrauerMonoid(4).twisted().smallest_generating_set()]
        [(0, 4), (0, 4), (1, 4), (0, 2)]
        """
        from ..semigroups.rank import smallest

        return smallest.smallest_generating_set(
            self._twists.holding_generators(), bool(idempotents)
        )

    def rank(self) -> int:
        """The least size of a set that generates it as a semigroup.

        >>> KauffmanMonoid(6).rank(), JonesMonoid(4).ideal(rank=0).twisted().rank()
        (7, 4)
        """
        return len(self.smallest_generating_set())

    def idempotent_rank(self) -> int:
        """The least size of a set of idempotents that generates it. It is an error if none does.

        >>> KauffmanMonoid(5).idempotent_generated().idempotent_rank()
        7
        """
        return len(self.smallest_generating_set(idempotents=True))

    d_order = _finite_only("d_order", "which has infinitely many D-classes")
    congruence = _finite_only("congruence", _ENDLESS)
    rees_congruence = _finite_only("rees_congruence", _ENDLESS)
    congruences = _finite_only("congruences", "which has infinitely many congruences")
    congruence_lattice = _finite_only("congruence_lattice", "which has infinitely many congruences")
    conjugacy_classes = _finite_only("conjugacy_classes", "which has infinitely many classes")
    subsemigroup = _finite_only("subsemigroup", "whose elements cannot all be tried")
    variant = _finite_only("variant", _ENDLESS)
    cayley_graph = _finite_only("cayley_graph", _ENDLESS)
    cayley_digraph = _finite_only("cayley_digraph", _ENDLESS)
    word_lengths = _finite_only("word_lengths", _ENDLESS)
    presentation = _finite_only("presentation", _ENDLESS)
    is_presented_by = _finite_only("is_presented_by", _ENDLESS)

    def __truediv__(self, divisor: Any) -> Any:
        return finite_form(self) / divisor
