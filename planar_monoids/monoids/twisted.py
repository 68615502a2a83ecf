"""The twisted semigroups and monoids (equation (3.1) of the paper)."""

from __future__ import annotations

import dataclasses
import itertools
import math
import random
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from .._support.checks import describe, integer
from .._support.limits import at_most
from ..diagrams.diagram import Diagram
from ..diagrams.lists import Diagrams
from ..diagrams.twisted import TwistedDiagram
from ..theory import semigroups
from .base import Monoid, Semigroup
from .methods import Question

if TYPE_CHECKING:
    from ..theory.egg_boxes import EggBox
    from .finite import FiniteMonoid, FiniteSemigroup

__all__ = ["TwistedMonoid", "TwistedSemigroup"]

#: The most elements among which a word with a least twist is looked for.
_SEARCHED = 200_000


class TwistedSemigroup(Semigroup[TwistedDiagram]):
    """The pairs (i, a), for natural `i` and `a` in a finite semigroup. Make it by ``S.twisted()``.

    It is infinite, but has finitely many idempotents. ``T[k]`` and ``T.index(x)`` follow the order
    of iteration, which is by twist.
    """

    def __init__(self, base: FiniteSemigroup) -> None:
        kind = Monoid if isinstance(self, Monoid) else Semigroup
        if not (isinstance(base, kind) and base.is_finite()):
            raise TypeError(
                f"expected a finite {kind.__name__.lower()} of diagrams, found {describe(base)}"
            )
        self._base, self._degree = base, base.degree

    @property
    def _n(self) -> int:
        return self._base._n

    def _family_name(self) -> str:
        return (
            repr(self)
            .replace(repr(self._base), self._base._family_name())
            .replace(f"({self.degree})", "(n)")
        )

    def untwisted(self) -> FiniteSemigroup:
        return self._base

    def twisted(self) -> TwistedSemigroup:
        return self

    def _element(self, diagram: Diagram) -> TwistedDiagram:
        return TwistedDiagram(0, diagram)

    def _key(self) -> tuple[object, ...]:
        return "twisted", self._base._key()

    def _question(self, by: str, rank: int | None) -> Question:
        return dataclasses.replace(self._base._question(by, rank), twisted=True)

    def __contains__(self, element: object) -> bool:
        return isinstance(element, TwistedDiagram) and element.diagram in self._base

    def _contains(self, other: Semigroup[Any]) -> bool:
        return not other.is_finite() and self._base._contains(other.untwisted())

    def cardinality(self, rank: int | None = None) -> float:
        return math.inf if rank is None or self._base.cardinality(rank) else 0

    def __len__(self) -> int:
        # Not a TypeError, which list() would ignore and then run for ever.
        raise OverflowError(f"{self!r} is infinite: take a slice of it, or use untwisted()")

    def _elements(self, rank: int | None) -> Iterator[TwistedDiagram]:
        twists = itertools.count() if self.cardinality(rank) else range(0)
        return (TwistedDiagram(i, a) for i in twists for a in self._base._elements(rank))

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
        """The position of an element in the order of iteration, found without listing."""
        return self._member(x).twist * self._base.cardinality() + self._base.index(x.diagram)

    def generators(self) -> tuple[TwistedDiagram, ...]:
        """The finite semigroup's generators with twist 0, and last the loop (1, identity).

        They give (i, a) for every `i` from the least twist of a word for `a`. That is 0 in every
        family but Motzkin. The loop is an element only if there is an identity.
        """
        loop = TwistedDiagram(1, Diagram.identity(self.degree))
        return Diagrams([*map(self._element, self._base.generators()), loop])

    def evaluate(self, word: Iterable[int]) -> TwistedDiagram:
        product, twist = self._base._evaluate(word, True)
        return TwistedDiagram(twist, product)

    def _factorise(self, a: TwistedDiagram) -> tuple[int, ...]:
        base, word = self._base, self._base._factorise(a.diagram)
        if (twist := base._evaluate(word, False)[1]) > a.twist:
            word = semigroups.least_twisted_word(base.generators(), a.diagram, _SEARCHED)
            if (twist := base._evaluate(word, False)[1]) > a.twist:
                raise ValueError(
                    f"expected a product of the generators of {self!r}, found twist {a.twist} on a "
                    f"diagram whose words all have twist {twist} or more"
                )
        if a.twist == twist:
            return word
        at_most(a.twist, 10**8, "a word with a length")
        return (base._count_generators(),) * (a.twist - twist) + word

    def egg_box(
        self, which: TwistedDiagram | int | None = None, *, rank: int | None = None
    ) -> EggBox:
        """The egg-box of the D-class of an element, or of the only one of a rank with twist 0.

        A D-class keeps to one twist, and only twist 0 has idempotents. For Kauffman, Brauer and
        the partitions it is a copy of the finite class. Others may split, and are found by
        multiplying, in small degrees.

        >>> KauffmanMonoid(4).egg_box(rank=2).idempotent_mask().astype(int).tolist()
        [[0, 1, 0], [1, 0, 1], [0, 1, 0]]
        """
        from .twisted_grids import egg_box

        return egg_box(self, which, rank)

    def _random(self, idempotent: bool, rank: int | None, rng: random.Random) -> Iterator[Any]:
        if not idempotent:
            raise ValueError(f"{self!r} is infinite, so has no uniform element: use untwisted()")
        return super()._random(idempotent, rank, rng)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._base.twisted, ()

    def __repr__(self) -> str:
        return f"{self._base!r}.twisted()"

    def _latex_(self) -> str:
        return rf"{{{self._base._latex_()}}}^{{\tau}}"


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
