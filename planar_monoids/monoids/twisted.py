"""The twisted semigroups and monoids (equation (3.1) of the paper)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NoReturn

from .._support.checks import describe, integer, natural, one_of, optional_rank
from .._support.sequences import OnDemand
from ..diagrams.diagram import Diagram
from ..diagrams.foreign import native
from ..diagrams.lists import Diagrams
from ..diagrams.twisted import TwistedDiagram, with_twist
from ..semigroups.d_class import RELATIONS, DClass
from ..semigroups.egg_boxes import EggBox, Origin, boxed, class_of_box
from ..semigroups.twisted_words import twisted_word
from .base import Monoid, Semigroup
from .holders import member
from .iterators import Call, NumberedListing
from .spelling import warn_of_repeats

if TYPE_CHECKING:
    from .finite import FiniteMonoid, FiniteSemigroup

__all__ = ["TwistedMonoid", "TwistedSemigroup"]

_ENDLESS = "whose Cayley graphs have no end"
_NO_BOTTOM = "which has infinitely many D-classes to generate"


def _finite_only(name: str, reason: str) -> Callable[..., NoReturn]:
    """A method that says why it has no answer here."""

    def refuse(self: TwistedSemigroup, *arguments: Any, **options: Any) -> NoReturn:
        raise self._refusal(reason, f"untwisted().{name}(...)")

    refuse.__name__ = name
    refuse.__doc__ = f"""This raises ValueError in a twisted semigroup, {reason}.

    Ask the finite semigroup, :meth:`untwisted`, instead.

    >>> KauffmanMonoid(3).{name}()
    Traceback (most recent call last):
    ValueError: expected a finite semigroup, found KauffmanMonoid(3), ...
    """
    return refuse


class TwistedSemigroup(Semigroup[TwistedDiagram]):
    """The pairs (i, a), for a natural number i and a diagram `a` of a finite semigroup.

    Make it by ``S.twisted()``. It is infinite, but has finitely many idempotents. ``T[k]`` and
    ``T.index(x)`` follow the order of iteration, which is by twist.

    >>> T = JonesMonoid(4).ideal(rank=2).twisted()
    >>> T.cardinality(), T.count_idempotents()
    (inf, 4)
    """

    _twisted = True
    _base: FiniteSemigroup

    def __init__(self, base: FiniteSemigroup) -> None:
        kind = Monoid if isinstance(self, Monoid) else Semigroup
        if not (isinstance(base, kind) and base.is_finite()):
            raise TypeError(
                f"expected a finite {kind.__name__.lower()} of diagrams, found {describe(base)}"
            )
        self._base = base
        self._structure = base._structure

    def untwisted(self) -> FiniteSemigroup:
        return self._base

    def twisted(self) -> TwistedSemigroup:
        return self

    def __contains__(self, element: object) -> bool:
        x = native(element)
        return isinstance(x, TwistedDiagram) and x.diagram in self._base

    def cardinality(self, rank: int | None = None) -> float:
        return math.inf if rank is None or self._base.cardinality(rank) else 0

    def __len__(self) -> int:
        # Not a TypeError, which list() would ignore and then run for ever.
        raise OverflowError(f"{self!r} is infinite: take a slice of it, or use untwisted()")

    def _elements(self, rank: int | None) -> Iterator[TwistedDiagram]:
        twists = itertools.count() if self.cardinality(rank) else range(0)
        layers = (map(with_twist, itertools.repeat(i), self._base._elements(rank)) for i in twists)
        return itertools.chain.from_iterable(layers)

    def _at(self, index: int) -> TwistedDiagram:
        twist, place = divmod(index, self._base.cardinality())
        return TwistedDiagram(twist, self._base._at(place))

    def __getitem__(self, index: int | slice) -> Any:
        ends = (index.start or 0, index.stop) if isinstance(index, slice) else (index,)
        if None in ends or min(integer(end, "an index") for end in ends) < 0:
            raise IndexError(
                f"expected positions from 0 on, as {self!r} has no end; found {describe(index)}"
            )
        if isinstance(index, slice):
            return self._slice(range(max(ends) + 1)[index])
        return self._at(integer(index, "an index"))

    def index(self, x: TwistedDiagram) -> int:
        """The position of the element `x` in the order of iteration, found without listing.

        >>> KauffmanMonoid(3).index(TwistedDiagram(2, Diagram.identity(3)))
        14
        """
        twist, diagram = member(self, x)
        return twist * self._base.cardinality() + self._base.index(diagram)

    def generators(self) -> tuple[TwistedDiagram, ...]:
        """The finite semigroup's generators with twist 0, and last the loop (1, identity).

        They give (i, a) for every `i` from the least twist of a word for `a`. That is 0 in every
        family but Motzkin. The loop is an element only if there is an identity.

        >>> KauffmanMonoid(2).generators()
        (TwistedDiagram(0, Diagram([[1, 2], [-1, -2]])), TwistedDiagram(1, Diagram([[1, -1], [2,
        -2]])))
        """
        loop = TwistedDiagram(1, Diagram.identity(self.degree))
        return Diagrams([*self._as_elements(iter(self._base.generators())), loop])

    def _word(self, a: TwistedDiagram, shortest: bool) -> tuple[int, ...]:
        if shortest and not self._structure.has_shortest_words:
            raise self._refusal(_ENDLESS, "untwisted().factorise(a.diagram, shortest=True)")
        warn_of_repeats(self._structure)
        return twisted_word(self._structure, a)

    def egg_box(
        self, which: TwistedDiagram | int | None = None, *, rank: int | None = None
    ) -> EggBox:
        """The :class:`EggBox` of the D-class of the element `which`, or of a `rank` with twist 0.

        A D-class keeps to one twist, and only twist 0 has idempotents. For Kauffman, Brauer and the
        partitions it is a copy of the finite class. In other semigroups the finite class may split,
        and its pieces are found by multiplying, which is possible only in small degrees.

        >>> KauffmanMonoid(4).egg_box(rank=2).idempotent_mask().astype(int).tolist()
        [[0, 1, 0], [1, 0, 1], [0, 1, 0]]
        """
        which = native(which)
        if isinstance(which, Diagram | TwistedDiagram):
            x = member(self, which)
            self._base.egg_box(x.diagram, rank=rank)  # refuses both at once
            return self._boxed(self._d_class(x))
        whole = class_of_box(self._base.egg_box(which, rank=rank))
        boxes = list(map(self._boxed, self._pieces(whole, 0)))
        if len(boxes) > 1:
            raise ValueError(
                f"expected one D-class of rank {boxes[0].rank} and twist 0 in {self!r}, found "
                f"{len(boxes)}; name an element of the one that you want"
            )
        return boxes[0]

    def _pieces(self, whole: Any, twist: int) -> Sequence[DClass[TwistedDiagram]]:
        from ..semigroups.twisted_classes import twisted_classes

        return twisted_classes(self._structure, whole, twist)

    def _d_class(self, x: TwistedDiagram) -> DClass[TwistedDiagram]:
        whole = self._structure.classes(x.rank).holding(x.diagram)
        return next(piece for piece in self._pieces(whole, x.twist) if x in piece)

    def _boxed(self, d_class: DClass[TwistedDiagram]) -> EggBox:
        return boxed(d_class, Origin(self._structure, True, self.egg_box))

    def _refusal(self, reason: str, nearest: str) -> ValueError:
        return ValueError(f"expected a finite semigroup, found {self!r}, {reason}; use {nearest}")

    def d_classes(
        self, rank: int | None = None, *, twist: int | None = None
    ) -> NumberedListing[EggBox]:
        """The egg-box of each D-class with one `twist`, or of each of those of one rank.

        The twist is needed, since every twist has the same classes over again.

        >>> [box.shape for box in KauffmanMonoid(4).d_classes(twist=0)]
        [(2, 2), (3, 3), (1, 1)]
        """
        if twist is None:
            raise self._refusal("which has infinitely many D-classes", "d_classes(twist=0)")
        twist = natural(twist, "the twist")
        wholes = self._structure.classes(optional_rank(rank))
        boxes: Sequence[EggBox]
        if self._structure.is_tight:
            boxes = OnDemand(
                len(wholes), lambda k: self._boxed(*self._pieces(wholes[k], twist)), "D-classes"
            )
        else:
            boxes = [self._boxed(piece) for whole in wholes for piece in self._pieces(whole, twist)]
        call = Call(self, "d_classes", {"rank": optional_rank(rank), "twist": twist})
        return NumberedListing(boxes, f"D-classes of twist {twist}", call, lambda: True)

    def count_classes(
        self, relation: str, rank: int | None = None, *, twist: int | None = None
    ) -> float:
        """The number of classes of Green's `relation` "R", "L", "H", "D" or "J".

        `rank` and `twist` keep to the classes that have those. With no twist the answer is
        ``math.inf``, unless there is no element of the rank.

        >>> KauffmanMonoid(4).count_classes("R"), KauffmanMonoid(4).count_classes("R", twist=2)
        (inf, 6)
        """
        relation = one_of(relation, RELATIONS, "the relation")
        if twist is None:
            return self.cardinality(rank)
        twist = natural(twist, "the twist")
        if self._structure.is_tight:
            return self._base.count_classes(relation, rank)
        return sum(class_of_box(box).count(relation) for box in self.d_classes(rank, twist=twist))

    def related(self, a: TwistedDiagram, b: TwistedDiagram, relation: str) -> bool:
        """Whether the elements `a` and `b` are in Green's `relation` "R", "L", "H", "D" or "J".

        Related elements have the same twist, since no product lowers it.

        >>> K = KauffmanMonoid(3)
        >>> e1, e2, loop = K.generators()
        >>> K.related(e1, e1 * e2, "R"), K.related(e1, e1 * e1, "R")
        (True, False)
        """
        a = member(self, a)
        b = member(self, b)
        # The finite semigroup can often say no, without any class being split.
        if not self._base.related(a.diagram, b.diagram, relation) or a.twist != b.twist:
            return False
        return self._d_class(a).related(a, b, relation)

    def is_regular(self) -> bool:
        """False, since aba has at least twice the twist of `a`.

        >>> KauffmanMonoid(3).is_regular()
        False
        """
        return False

    def is_inverse(self) -> bool:
        """False, since it is not regular.

        >>> RookMonoid(3).twisted().is_inverse()
        False
        """
        return False

    def is_aperiodic(self) -> bool:
        """Whether every subgroup is trivial. Even so, the powers of a twisted element never repeat.

        >>> KauffmanMonoid(4).is_aperiodic(), BrauerMonoid(4).twisted().is_aperiodic()
        (True, False)
        """
        if self._base.is_aperiodic():
            return True
        # A subgroup survives the twisting exactly when nothing floats in its idempotent's square.
        regular = self._structure.classes().regular()
        with_groups = (d_class for d_class in reversed(regular) if d_class.cell_size > 1)
        return not any(len(rows) for d_class in with_groups for rows in d_class.idempotents(True))

    def ideal(self, *elements: Any, rank: int | None = None) -> TwistedSemigroup:
        """The ideal of all the elements whose rank is at most `rank`, with any twist.

        The ideal that some elements generate is refused, since it lacks their lower twists.

        >>> KauffmanMonoid(6).ideal(rank=2)
        JonesMonoid(6).ideal(rank=2).twisted()
        """
        if elements:
            reason = "in which the ideal of an element need not have every twist"
            raise self._refusal(reason, "ideal(rank=r) or untwisted().ideal(a.diagram)")
        return self._base.ideal(rank=rank).twisted()

    d_order = _finite_only("d_order", "which has infinitely many D-classes")
    ideals = _finite_only("ideals", "which has infinitely many ideals")
    congruence = _finite_only("congruence", _ENDLESS)
    congruences = _finite_only("congruences", "which has infinitely many congruences")
    congruence_lattice = _finite_only("congruence_lattice", "which has infinitely many congruences")
    cayley_graph = _finite_only("cayley_graph", _ENDLESS)
    word_lengths = _finite_only("word_lengths", _ENDLESS)
    presentation = _finite_only("presentation", _ENDLESS)
    is_presented_by = _finite_only("is_presented_by", _ENDLESS)
    rank = _finite_only("rank", _NO_BOTTOM)
    idempotent_rank = _finite_only("idempotent_rank", _NO_BOTTOM)
    smallest_generating_set = _finite_only("smallest_generating_set", _NO_BOTTOM)
    idempotent_generated = _finite_only(
        "idempotent_generated", "whose idempotents may generate only some twists of each diagram"
    )

    def __reduce__(self) -> tuple[Any, ...]:
        return self._base.twisted, ()


class TwistedMonoid(TwistedSemigroup, Monoid[TwistedDiagram]):
    """The twisted form of a finite monoid `S`. Make it by ``S.twisted()``.

    >>> T = BrauerMonoid(3).twisted()
    >>> T.cardinality(), T.count_idempotents()
    (inf, 7)
    """

    _base: FiniteMonoid

    def untwisted(self) -> FiniteMonoid:
        return self._base

    def twisted(self) -> TwistedMonoid:
        return self
