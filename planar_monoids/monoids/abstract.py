"""Finite semigroups whose elements are not diagrams: truncations, quotients and their parts."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, NoReturn

from .._support.sequences import OnDemand
from ..diagrams.diagram import PICKLE_VERSION, check_pickle_version
from ..diagrams.foreign import native
from .base import Monoid, Semigroup
from .finite import FiniteMonoid, FiniteSemigroup
from .holders import made

if TYPE_CHECKING:
    from ..semigroups.tabled.structure import Tabled

__all__ = ["AbstractMonoid", "AbstractSemigroup"]


class AbstractSemigroup(FiniteSemigroup):
    """A finite semigroup that is held as its Cayley graphs, and has diagrams that stand for it.

    Make one by ``S.twisted(at_most=d)``, ``S.twisted(modulo=m)``, ``S / congruence``, ``S /
    ideal``, ``S.variant(a)`` or :meth:`HomSet.sandwich`. Its ideals, and the semigroups that its
    elements generate, are of this class too. It takes a few microseconds and a few hundred bytes
    for each element.

    Its elements are :class:`AbstractElement`\\ s. ``Q(a)`` is the one that a diagram, a twisted
    diagram or a word stands for, and ``Q(0)`` is the zero. Semigroups that were made from different
    ones, or from different generators, have no element in common.

    >>> S = JonesMonoid(5)
    >>> Q = S / S.ideal(rank=1)
    >>> len(Q), Q.count_idempotents(), Q.rank(), len(Q.congruences())
    (18, 12, 5, 3)
    >>> Q("e1") * Q("e3") == Q(S("e2 e4")) == Q(0)
    True
    """

    _holds: ClassVar[Any] = None
    _structure: Tabled

    def __init__(self, *arguments: Any) -> None:
        raise TypeError(
            "expected S.twisted(at_most=d), S / congruence or Semigroup(elements) to make it, "
            f"found the class {type(self).__name__}"
        )

    def __contains__(self, element: object) -> bool:
        return native(element) in self._structure

    def _coerced(self, thing: Any) -> Any:
        from ..semigroups.tabled.laws import NONE, codes_of

        law = self._structure.law
        if isinstance(thing, numbers.Integral) and thing in (0, 1):
            return self._structure.identity() if thing else self.zero()
        code = law.code_of(thing)
        return thing if code == NONE else law.elements(codes_of([code]))[0]

    def zero(self) -> Any:
        """The element z with za = az = z for every a. It is an error if there is none.

        >>> T = JonesMonoid(3).twisted(at_most=0)
        >>> T.zero(), T("e1 e1") == T.zero()
        (<zero>, True)
        """
        from ..semigroups.tabled.laws import codes_of

        law = self._structure.law
        if law.zero is not None and (zero := law.elements(codes_of([law.zero]))[0]) in self:
            return zero
        least = self._structure.classes()[0]
        if least.size > 1:
            raise ValueError(
                f"expected a semigroup with a zero, found {self!r}, whose least ideal has "
                f"{least.size:,} elements"
            )
        return least.element(0)

    def _with_twists(self) -> NoReturn:
        raise ValueError(
            f"expected a semigroup of diagrams to twist, found {self!r}, in whose products nothing "
            "floats"
        )

    def _ideal(self, given: list[Any], rank: int | None) -> Any:
        from ..semigroups.tabled.making import ideal

        return made(ideal(self._structure, given, rank), self, self.ideal, *given, rank=rank)

    def ideals(self) -> Sequence[Any]:
        from ..semigroups.tabled.making import highest_of_ideals

        highest = highest_of_ideals(self._structure)
        return OnDemand(len(highest), lambda k: self.ideal(highest[k]), "ideals")

    def idempotent_generated(self) -> Any:
        from ..semigroups.tabled.making import idempotent_generators

        chosen = idempotent_generators(self._structure)
        if isinstance(self, Monoid):
            return Monoid(chosen or [self.identity()])  # type: ignore[abstract]
        return Semigroup(chosen)  # type: ignore[abstract]

    def __reduce__(self) -> tuple[Any, ...]:
        return remade, (PICKLE_VERSION, self._structure.recipe.remake)


class AbstractMonoid(AbstractSemigroup, FiniteMonoid):
    """An :class:`AbstractSemigroup` that is made from a monoid, and so has its identity.

    >>> T = BrauerMonoid(3).twisted(at_most=1)
    >>> T.identity() == T("s1 s1"), T.generator_names()
    (True, ('e1', 'e2', 's1', 's2', 'c'))
    """


def remade(version: int, remake: Callable[[], Any]) -> Any:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return remake()
