"""Semigroups of twisted diagrams in which a diagram need not have every twist."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from .._support.checks import natural
from ..diagrams.diagram import PICKLE_VERSION, Diagram
from ..diagrams.foreign import native
from ..diagrams.twisted import TwistedDiagram
from ..semigroups.d_class import DClass
from ..semigroups.egg_boxes import EggBox, Origin, boxed
from .abstract import remade
from .base import Monoid
from .holders import holding, member
from .spelling import with_loop
from .with_twists import WithTwists

if TYPE_CHECKING:
    from ..semigroups.twists.base import Twists

__all__ = ["TwistedSubmonoid", "TwistedSubsemigroup"]


class TwistedSubsemigroup(WithTwists):
    """A semigroup of twisted diagrams, in which each diagram may have only some twists.

    Make one by ``Semigroup(twisted_diagrams)``, or as an ideal or the idempotent-generated part of
    a twisted semigroup. It lists the diagrams that occur, and follows their twists until those
    repeat. So every answer is exact, at any twist. It is finite exactly when no twist is above 0.

    >>> K = KauffmanMonoid(3)
    >>> T = Semigroup(K("e1 e2"), K("e2 e1"))
    >>> T.is_finite(), T.count_idempotents(), K("c^101 e1") in T, K("c^100 e1") in T
    (False, 2, True, False)
    """

    _structure: Twists

    def __init__(self, *arguments: Any) -> None:
        raise TypeError(
            "expected Semigroup(twisted_diagrams) or an ideal of S.twisted() to make it, found the "
            f"class {type(self).__name__}"
        )

    @property
    def _twists(self) -> Twists:
        return self._structure

    def untwisted(self) -> Any:
        return holding(self._structure.underlying())

    def __contains__(self, element: object) -> bool:
        x = native(element)
        return isinstance(x, TwistedDiagram) and x.degree == self.degree and x in self._structure

    def _elements(self, rank: int | None) -> Iterator[Any]:
        return self._structure.lister.elements(rank)

    def _at(self, index: int) -> Any:
        return self._structure.lister.at(index)

    def _position(self, x: Any) -> int:
        return self._structure.lister.position(x)

    def generators(self) -> tuple[TwistedDiagram, ...]:
        """Those that were given, without repeats; or for an ideal, some that are chosen greedily.

        It is an error if no finite set generates it.

        >>> [x.twist for x in KauffmanMonoid(2).ideal(rank=0, twist=1).generators()]
        [1, 2]
        """
        return self._structure.generators()

    def _evaluated(self, text: str) -> Any:
        return with_loop(self._spelling, self.degree).element(text)

    @property
    def _source(self) -> Any:
        return self._structure.recipe.source

    def _word(self, a: TwistedDiagram, shortest: bool) -> tuple[int, ...]:
        return self._structure.word(a)

    def _d_class(self, x: TwistedDiagram) -> DClass[TwistedDiagram]:
        return self._structure.at_twist(x.twist).classes().holding(x)

    def _boxed(self, d_class: DClass[TwistedDiagram], twist: int) -> EggBox:
        return boxed(d_class, Origin(self._structure.at_twist(twist), False, self.egg_box))

    def _boxes(self, rank: int | None, twist: int) -> Sequence[EggBox]:
        return [self._boxed(d_class, twist) for d_class in self._structure.classes_at(twist, rank)]

    def egg_box(
        self, which: TwistedDiagram | int | None = None, *, rank: int | None = None
    ) -> EggBox:
        """The :class:`EggBox` of the D-class of the element `which`, or of a `rank` with twist 0.

        >>> K = KauffmanMonoid(4)
        >>> K.ideal(rank=2, twist=1).egg_box(K("c e1"))
        <egg-box of rank 2: 1 x 1 H-classes of size 1>
        """
        if (which is None) == (rank is None):
            described = "neither" if rank is None else "both"
            raise TypeError(f"expected an element or a rank, found {described}")
        which = native(which)
        if isinstance(which, Diagram | TwistedDiagram):
            element = member(self, which)
            return self._boxed(self._d_class(element), element.twist)
        rank = natural(rank if which is None else which, "the rank")
        boxes = self._boxes(rank, 0)
        if len(boxes) != 1:
            raise ValueError(
                f"expected one D-class of rank {rank} and twist 0 in {self!r}, found {len(boxes)}; "
                "name an element of the one that you want"
            )
        return boxes[0]

    def is_aperiodic(self) -> bool:
        """Whether every subgroup is trivial. A subgroup has only twist 0.

        >>> BrauerMonoid(3).twisted().idempotent_generated().is_aperiodic()
        True
        """
        return self._structure.at_twist(0).is_aperiodic()

    def __reduce__(self) -> tuple[Any, ...]:
        return remade, (PICKLE_VERSION, self._structure.recipe.remake)


class TwistedSubmonoid(TwistedSubsemigroup, Monoid[TwistedDiagram]):
    """A :class:`TwistedSubsemigroup` that is given with the identity, as by ``Monoid(a, b)``.

    >>> Monoid(KauffmanMonoid(4).generators()) == KauffmanMonoid(4)
    True
    """
