"""An element that is not a diagram, though one stands for it."""

from __future__ import annotations

import functools
import operator
from typing import TYPE_CHECKING, Any

from ..._support.checks import natural
from ..._support.display import Displayed
from ..._support.integers import repeated_squaring
from ...diagrams.diagram import PICKLE_VERSION, check_pickle_version

if TYPE_CHECKING:
    from .laws import Law

__all__ = ["AbstractElement"]


@functools.total_ordering
class AbstractElement(Displayed):
    """An element of an :class:`AbstractSemigroup`. Make one by calling the semigroup.

    Elements multiply by ``*``, take powers, compare, hash and pickle. Each shows its
    :meth:`representative`.

    >>> T = JonesMonoid(2).twisted(at_most=1)
    >>> e = T("e1")
    >>> e * e, e**3
    (<TwistedDiagram(1, Diagram([[1, 2], [-1, -2]]))>, <zero>)
    """

    __slots__ = ("_code", "_law")
    _law: Law
    _code: int

    def __init__(self) -> None:
        raise TypeError("expected a semigroup to make its element, as in Q(a); found the class")

    def representative(self) -> Any:
        """What stands for it: a twisted diagram, or a member of its class that has the least rank.

        The zero of a truncated semigroup has none, and gives None.

        >>> JonesMonoid(2).twisted(modulo=2)("e1^4").representative()
        TwistedDiagram(1, Diagram([[1, 2], [-1, -2]]))
        """
        return self._law.representative(self._code)

    @property
    def degree(self) -> int:
        """That of the diagrams that stand for the elements.

        >>> JonesMonoid(3).twisted(at_most=0)("e1").degree
        3
        """
        return self._law.degree

    @property
    def rank(self) -> int:
        """That of its representative, or 0 if it has none.

        >>> JonesMonoid(3).twisted(at_most=0)("e1").rank
        1
        """
        representative = self.representative()
        return 0 if representative is None else int(representative.rank)

    def is_idempotent(self) -> bool:
        """Whether ``x * x == x``.

        >>> [JonesMonoid(2).twisted(modulo=2)(word).is_idempotent() for word in ("e1", "c e1")]
        [False, True]
        """
        return self._law.product(self._code, self._code) == self._code

    def star(self) -> AbstractElement:
        """The element that the reflection of its representative stands for.

        It is an error unless that defines a map on the whole semigroup that made the element.

        >>> T = JonesMonoid(3).twisted(at_most=1)
        >>> T("e1 e2").star() == T("e2 e1")
        True
        """
        import numpy as np

        if self._law.star_map is None:
            raise ValueError(
                f"expected a semigroup that is closed under star, found {self._law.owner!r}"
            )
        return with_code(self._law, int(self._law.star_map(np.array([self._code], np.int64))[0]))

    def is_projection(self) -> bool:
        """Whether ``x * x == x == x.star()``.

        >>> JonesMonoid(2).twisted(modulo=2)("c e1").is_projection()
        True
        """
        return self.star() == self and self.is_idempotent()

    def index_and_period(self) -> tuple[int, int]:
        """The least m and p, both positive, with x^(m + p) = x^m.

        >>> JonesMonoid(2).twisted(at_most=3)("e1").index_and_period()
        (5, 1)
        """
        exponent_of: dict[int, int] = {}
        power = self._code
        while power not in exponent_of:
            exponent_of[power] = len(exponent_of) + 1
            power = self._law.product(power, self._code)
        return exponent_of[power], len(exponent_of) + 1 - exponent_of[power]

    def __mul__(self, other: AbstractElement) -> AbstractElement:
        if not isinstance(other, AbstractElement):
            return NotImplemented
        law = self._law
        if other._law is not law and other._law.key != law.key:
            raise ValueError(
                f"expected elements of one semigroup, found those of {law.owner!r} and "
                f"{other._law.owner!r}"
            )
        return with_code(law, law.product(self._code, other._code))

    def __pow__(self, exponent: int) -> AbstractElement:
        if exponent := natural(exponent, "the exponent"):
            return repeated_squaring(self, exponent, operator.mul)
        if self._law.one is None:
            raise ValueError(f"expected a monoid for the exponent 0, found {self._law.owner!r}")
        return with_code(self._law, self._law.one)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, AbstractElement):
            return NotImplemented
        return code_in(self._law, other) == self._code

    def __lt__(self, other: AbstractElement) -> bool:
        code = code_in(self._law, other)
        return NotImplemented if code is None else self._code < code

    def __hash__(self) -> int:
        return self._code

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, self._law.owner, self.representative())

    def __repr__(self) -> str:
        representative = self.representative()
        return "<zero>" if representative is None else f"<{self._law.wording}{representative!r}>"

    def _latex_(self) -> str:
        representative = self.representative()
        return "0" if representative is None else rf"\left[{representative._latex_()}\right]"


def with_code(law: Law, code: int) -> AbstractElement:
    element = object.__new__(AbstractElement)
    element._law = law
    element._code = code
    return element


def code_in(law: Law, x: object) -> int | None:
    """That of an element of a law, or of an equal one; or else None."""
    is_ours = isinstance(x, AbstractElement) and (x._law is law or x._law.key == law.key)
    return x._code if is_ours else None  # type: ignore[attr-defined]


def law_of(x: AbstractElement) -> Law:
    return x._law


def shown(x: Any) -> Any:
    """The diagram, plain or twisted, that stands for an element; or None for a zero."""
    while isinstance(x, AbstractElement):
        x = x.representative()
    return x


def _unpickle(version: int, semigroup: Any, representative: Any) -> AbstractElement:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return semigroup(0 if representative is None else representative)
