"""The twisted semigroups and monoids (equation (3.1) of the paper)."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from .._support.checks import describe, warn
from .._support.sequences import OnDemand
from ..diagrams.diagram import Diagram
from ..diagrams.foreign import native
from ..diagrams.lists import Diagrams
from ..diagrams.twisted import TwistedDiagram, with_twist
from ..errors import ParseError
from ..semigroups.d_class import DClass
from ..semigroups.egg_boxes import EggBox, Origin, boxed, class_of_box
from ..semigroups.labels import TwistedLabel
from ..semigroups.twisted_words import twisted_word
from .base import Monoid, Semigroup, as_set
from .holders import member
from .spelling import Spelling, own_spelling, warn_of_repeats, with_loop
from .with_twists import WithTwists

if TYPE_CHECKING:
    from ..semigroups.twists.ranges import AllTwists
    from .finite import FiniteMonoid, FiniteSemigroup

__all__ = ["TwistedMonoid", "TwistedSemigroup"]

#: Up to this many diagrams, it is checked whether the usual generators are enough.
_CHECKED = 20_000


class TwistedSemigroup(WithTwists):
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
        if not (isinstance(base, kind) and as_set(base).has_diagrams):
            raise TypeError(
                f"expected a finite {kind.__name__.lower()} of diagrams, found {describe(base)}"
            )
        self._base = base
        self._structure = base._structure

    def untwisted(self) -> FiniteSemigroup:
        return self._base

    @functools.cached_property
    def _twists(self) -> AllTwists:
        from ..semigroups.twists.ranges import AllTwists

        return AllTwists(self._structure, 0, TwistedLabel(self._structure.label))

    def __contains__(self, element: object) -> bool:
        x = native(element)
        return isinstance(x, TwistedDiagram) and x.diagram in self._base

    def _count(self, rank: int | None) -> float:
        return math.inf if rank is None or self._base.cardinality(rank) else 0

    def _elements(self, rank: int | None) -> Iterator[TwistedDiagram]:
        twists = itertools.count() if self.cardinality(rank) else range(0)
        layers = (map(with_twist, itertools.repeat(i), self._base._elements(rank)) for i in twists)
        return itertools.chain.from_iterable(layers)

    def _at(self, index: int) -> TwistedDiagram:
        twist, place = divmod(index, self._base.cardinality())
        return TwistedDiagram(twist, self._base._at(place))

    def _position(self, x: TwistedDiagram) -> int:
        return x.twist * self._base.cardinality() + self._base.index(x.diagram)

    # Words

    @functools.cached_property
    def _has_loop(self) -> bool:
        """Whether its letters are those of the finite semigroup and the loop.

        Without an identity the loop is no element. It is then a letter only where nothing else
        would do: a diagram that is no product would have to be a generator at every twist.
        """
        structure = self._structure
        return structure.is_monoid or structure.has_identity() or not structure.has_only_products()

    def generators(self) -> tuple[TwistedDiagram, ...]:
        """The finite semigroup's generators with twist 0, and last the loop (1, identity).

        They give (i, a) for every `i` from the least twist of a word for `a`. Where that is not
        always 0, as in the Motzkin monoid, there is a warning, and :meth:`smallest_generating_set`
        gives all. If there is no identity, then the loop is no element, and its place is taken by
        enough others to generate. If no finite set would do, it stays, again with a warning.

        >>> KauffmanMonoid(2).generators()
        (TwistedDiagram(0, Diagram([[1, 2], [-1, -2]])), TwistedDiagram(1, Diagram([[1, -1], [2,
        -2]])))
        """
        if not self._has_loop:
            return self._twists.generators()
        loop = TwistedDiagram(1, Diagram.identity(self.degree))
        usual = Diagrams([*self._as_elements(iter(self._base.generators())), loop])
        if loop not in self:
            warn(
                f"no finite set generates {self!r}, so the loop is listed, though it is no element"
            )
        elif not self._structure.has_words_without_floating:
            is_checked = self._base.cardinality() <= _CHECKED
            if not is_checked or len(self._twists.generators()) > len(usual):
                warn(
                    f"the usual generators of {self!r} {'do' if is_checked else 'may'} not give "
                    "the lowest twists of every diagram; smallest_generating_set() gives all"
                )
        return usual

    @functools.cached_property
    def _usual_spelling(self) -> Spelling:
        return with_loop(own_spelling(self._structure), self.degree)

    @functools.cached_property
    def _spelling(self) -> Spelling:
        return self._usual_spelling if self._has_loop else own_spelling(self._twists)

    @property
    def _source(self) -> Semigroup[Any] | None:
        source = super()._source
        return source and source.twisted()

    def _evaluated(self, text: str) -> Any:
        """Any further generators are found only if they are meant."""
        try:
            return self._usual_spelling.element(text)
        except ParseError:
            if self._has_loop:
                raise
        return with_loop(self._spelling, self.degree).element(text)

    def _count_generators(self) -> int:
        if not self._has_loop:
            return self._twists.count_generators()
        return self._structure.count_generators() + 1

    def _product(self, letters: Sequence[int]) -> TwistedDiagram:
        if not self._has_loop:
            return self._twists.evaluate(letters)[0]
        loop = self._structure.count_generators()
        plain = [letter for letter in letters if letter != loop]
        if not (plain or self._structure.is_monoid or self._structure.has_identity()):
            raise ValueError(f"expected a word with a diagram in it, as {self!r} is not a monoid")
        product, floating = self._structure.evaluate(plain)
        return TwistedDiagram(floating + len(letters) - len(plain), product)

    def _word(self, a: TwistedDiagram, shortest: bool) -> tuple[int, ...]:
        warn_of_repeats(self._structure)
        if not self._has_loop:
            return self._twists.word(a)
        if not shortest or self._structure.has_shortest_words:
            return twisted_word(self._structure, a)
        twisted_word(self._structure, a)  # refuses an element that has no word
        return self._twists.usual_word(a)

    # Green's relations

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

    def _boxes(self, rank: int | None, twist: int) -> Sequence[EggBox]:
        wholes = self._structure.classes(rank)
        if not self._structure.is_tight:
            return [self._boxed(piece) for whole in wholes for piece in self._pieces(whole, twist)]
        return OnDemand(
            len(wholes), lambda k: self._boxed(*self._pieces(wholes[k], twist)), "D-classes"
        )

    def _count_classes(self, relation: str, rank: int | None, twist: int) -> int:
        if self._structure.is_tight:
            return self._base.count_classes(relation, rank)
        return super()._count_classes(relation, rank, twist)

    def _may_be_related(self, a: TwistedDiagram, b: TwistedDiagram, relation: str) -> bool:
        """The finite semigroup can often say no, without any class being split."""
        return a.twist == b.twist and self._base.related(a.diagram, b.diagram, relation)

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
