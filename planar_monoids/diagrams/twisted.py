"""Elements of the twisted monoids (equation (3.1) of the paper)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from .._support.checks import instance, integer, natural
from .._support.display import Displayed
from .._support.units import long_integers
from . import twin
from .diagram import PICKLE_VERSION, Diagram, check_pickle_version, from_blocks, power
from .foreign import native
from .notation import parsing

__all__ = ["TwistedDiagram"]


@twin.with_compiled_product
@dataclass(frozen=True, order=True, repr=False)
class TwistedDiagram(Displayed):
    """A pair (i, a): a diagram `a`, and a natural number `i` of floating components.

    The product is (i, a) * (j, b) = (i + j + tau(a, b), ab), equation (3.1), where tau counts
    the floating components of ab.

    >>> e = TwistedDiagram(0, Diagram([[1, 2], [-1, -2]]))
    >>> e**3
    TwistedDiagram(2, Diagram([[1, 2], [-1, -2]]))
    >>> twist, diagram = e
    """

    twist: int
    diagram: Diagram

    def __post_init__(self) -> None:
        object.__setattr__(self, "twist", natural(self.twist, "the twist"))
        instance(self.diagram, Diagram)

    @staticmethod
    def identity(degree: int) -> TwistedDiagram:
        """The identity element of a `degree`, which has twist 0.

        >>> TwistedDiagram.identity(1)
        TwistedDiagram(0, Diagram([[1, -1]]))
        """
        return TwistedDiagram(0, Diagram.identity(degree))

    @staticmethod
    def parse(text: str) -> TwistedDiagram:
        """Read ``TwistedDiagram(i, a)`` from `text`, with `a` in any notation.

        A bare diagram is given twist 0.

        >>> TwistedDiagram.parse("TwistedDiagram(2, {{1,1'}})")
        TwistedDiagram(2, Diagram([[1, -1]]))
        """
        twist, blocks = parsing.parse_element(instance(text, str))
        return TwistedDiagram(twist or 0, from_blocks(blocks))

    @property
    def degree(self) -> int:
        """The degree of the diagram.

        >>> TwistedDiagram(2, Diagram([[1, 2], [-1, -2]])).degree
        2
        """
        return self.diagram.degree

    @property
    def rank(self) -> int:
        """The rank of the diagram.

        >>> TwistedDiagram(2, Diagram([[1, 2], [-1, -2]])).rank
        0
        """
        return self.diagram.rank

    def __iter__(self) -> Iterator[Any]:
        return iter((self.twist, self.diagram))

    def __mul__(self, other: TwistedDiagram) -> TwistedDiagram:
        if not isinstance(other, TwistedDiagram):
            return NotImplemented
        product, floating = self.diagram.compose(other.diagram)
        return with_twist(self.twist + other.twist + floating, product)

    def __pow__(self, exponent: int) -> TwistedDiagram:
        if integer(exponent, "the exponent") < 0:
            if self.twist:
                raise ValueError(f"expected twist 0 for a negative exponent, found {self.twist}")
            return TwistedDiagram(0, self.diagram**exponent)
        return power(self, exponent, TwistedDiagram.identity(self.degree))

    def __matmul__(self, other: TwistedDiagram) -> TwistedDiagram:
        if not isinstance(other, TwistedDiagram):
            return NotImplemented
        return TwistedDiagram(self.twist + other.twist, self.diagram @ other.diagram)

    def star(self) -> TwistedDiagram:
        """The reflection that exchanges the two rows. It keeps the twist.

        >>> TwistedDiagram(2, Diagram([[1, -2], [2], [-1]])).star()
        TwistedDiagram(2, Diagram([[1], [2, -1], [-2]]))
        """
        return with_twist(self.twist, self.diagram.star())

    def dagger(self) -> TwistedDiagram:
        """The reflection that exchanges left and right. It keeps the twist.

        >>> TwistedDiagram(2, Diagram([[1, -1], [2], [-2]])).dagger()
        TwistedDiagram(2, Diagram([[1], [2, -2], [-1]]))
        """
        return with_twist(self.twist, self.diagram.dagger())

    def is_planar(self) -> bool:
        """Whether the diagram can be drawn with no crossing.

        >>> TwistedDiagram(2, Diagram([[1, -2], [2, -1]])).is_planar()
        False
        """
        return self.diagram.is_planar()

    def is_idempotent(self) -> bool:
        """Whether ``x * x == x``: the twist is 0, a is idempotent, and nothing floats in aa.

        >>> TwistedDiagram(0, Diagram([[1, 2], [-1, -2]])).is_idempotent()
        False
        """
        return not self.twist and self.diagram.compose(self.diagram) == (self.diagram, 0)

    def is_projection(self) -> bool:
        """Whether ``x * x == x == x.star()``.

        >>> TwistedDiagram(0, Diagram([[1, 2, -1, -2]])).is_projection()
        True
        """
        return self.diagram.is_projection() and self.is_idempotent()

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, self.twist, self.diagram)

    @long_integers()
    def __repr__(self) -> str:
        return f"TwistedDiagram({self.twist}, {self.diagram!r})"

    @long_integers()
    def _latex_(self) -> str:
        return rf"\left({self.twist}, {self.diagram._latex_()}\right)"


@twin.compiled
def with_twist(twist: int, diagram: Diagram) -> TwistedDiagram:
    """A twisted diagram. Unchecked."""
    x = object.__new__(TwistedDiagram)
    vars(x).update(twist=twist, diagram=diagram)
    return x


def _unpickle(version: int, twist: int, diagram: Diagram) -> TwistedDiagram:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return TwistedDiagram(twist, diagram)


def untwist(element: object) -> Diagram:
    """The diagram of a plain or twisted element."""
    x = native(element)
    return x.diagram if isinstance(x, TwistedDiagram) else instance(x, Diagram)
