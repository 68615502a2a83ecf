"""A family of monoids, and the faster routes that it may offer. By default it offers none."""

from __future__ import annotations

import functools
from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from .._support.limits import require_memory
from .._support.units import format_count
from ..counting.recurrence import HalfCounts
from ..counting.transfer.states import Sweep
from ..diagrams.diagram import Diagram
from ..semigroups.generated import Generated
from ..semigroups.labels import FamilyLabel
from ..semigroups.structure import Structure
from ..words.alphabets import Alphabet
from .patterns import name_of

if TYPE_CHECKING:
    from ..semigroups.green import Green


class Brackets(NamedTuple):
    """The idempotents are as Jones's, or with `dots` Motzkin's, in `scale` times the degree."""

    dots: bool
    scale: int = 1

    def scaled(self, rank: int | None) -> int | None:
        return None if rank is None else self.scale * rank


class JonesForms(NamedTuple):
    """After a triangular change of basis, a Gram matrix is a sum of Jones ones.

    There are ``copies(k)`` of each of the `degrees` k. Their loop is worth the parameter less
    `shift`. With `scale` 2, it is worth the square root of the parameter and their ranks are
    doubled; ``power(rank)`` is then the degree of the determinant in the parameter. With `paths`,
    each point that a Jones half lacks is a singleton, which weighs half a path in each half.
    """

    degrees: range
    copies: Callable[[int], int] = lambda degree: 1
    shift: int = 0
    scale: int = 1
    paths: bool = False
    power: Callable[[int], int] | None = None


class SpechtForms(NamedTuple):
    """Any permutation of the marks is allowed, so a cell module is halves tensor a Specht module.

    `halves(rank)` counts the half diagrams, and `unbroken(rank)` those with no unmarked singleton.
    `loops` and `paths` say which of those can float; any other block counts as a loop.
    """

    halves: Callable[[int], int]
    unbroken: Callable[[int], int]
    loops: bool = True
    paths: bool = False


def among(ranks: Sequence[int], rank: int | None) -> Sequence[int]:
    """All of some ranks, or else the given one if it is one of them."""
    if rank is None:
        return ranks
    return [rank] if rank in ranks else []


class Family(Structure):
    """A subclass is a family, and an instance is one of its monoids."""

    #: As the command and stored pickles have it.
    name: ClassVar[str]
    #: Its letter in LaTeX, and the name of its twisted monoids, if they have their own.
    symbol: ClassVar[str | None] = None
    twisted_name: ClassVar[str | None] = None
    #: Whether the argument n has another before it, such as a modulus m.
    has_modulus: ClassVar[bool] = False
    #: Whether it offers `jones_forms` or `specht_forms`, and so is looked for among equal monoids.
    has_cell_modules: ClassVar[bool] = False
    #: Whether its diagrams stay in it when they are put side by side, or have strands closed.
    is_monoidal: ClassVar[bool] = False
    #: The degree, less the argument n.
    excess = 0
    is_monoid = True
    arguments: tuple[Any, ...]

    @abstractmethod
    def __init__(self, *arguments: Any) -> None: ...

    @property
    def n(self) -> int:
        return self.arguments[1] if self.has_modulus else self.arguments[0]

    @property
    def label(self) -> FamilyLabel:
        arguments = f"{self.arguments[0]}, {{n}}" if self.has_modulus else "{n}"
        name = self.name.title().replace("-", "")
        return FamilyLabel(name, arguments, self.n, self.symbol, self.twisted_name)

    def may_have_rank(self, rank: int) -> bool:
        """False only where it is known, with no search, that no element has the rank."""
        return rank <= self.degree

    def idempotents_by_floating(self, rank: int) -> dict[int, int] | None:
        """A closed form for the idempotents of a rank, by what floats in their squares.

        It serves the method "closed-form".
        """
        return None

    def as_brackets(self, twisted: bool) -> Brackets | None:
        """It serves the methods "pairs" and "formula", and gives a sweep."""
        return None

    def sweep(self, twisted: bool, by_floating: bool, rank: int | None) -> Sweep | None:
        """It serves the method "transfer"."""
        if (words := self.as_brackets(twisted)) is None:
            return None
        weight: Any = "0" if twisted else "q" if by_floating else "1"
        length = words.scale * self.degree
        doubled = words.scale == 2
        return Sweep(length, words.dots, weight, doubled, words.scaled(rank))

    def longest_piece(self, corank: int) -> int | None:
        """A bound on the degree of an idempotent of a positive corank that ``@`` cannot split.

        It serves the method "polynomial". The family must be planar, and closed under putting
        idempotents side by side and cutting them apart.
        """
        return None

    def half_counts(self) -> HalfCounts | None:
        """It serves the method "recurrence", for which any points of a half may be exchanged."""
        return None

    def jones_forms(self, paths_vanish: bool) -> JonesForms | None:
        """It serves cell modules. If a path weighs 0, it is for the halves with no singleton."""
        return None

    def specht_forms(self) -> SpechtForms | None:
        """It serves cell modules where the subgroups are symmetric."""
        return None


class GeneratedFamily(Family, Generated):
    """A family that is known only by its generators, and is answered from their orbits."""

    def __init__(self, *arguments: Any) -> None:
        self.arguments = arguments
        Generated.__init__(self, dict.fromkeys(self.generate(*arguments)), self.n + self.excess)

    @abstractmethod
    def generate(self, *arguments: Any, **named: Any) -> Iterable[Diagram]: ...

    @functools.cached_property
    def alphabet(self) -> Alphabet:
        return Alphabet(map(name_of, self.generators()))

    def least_halves(self) -> int:
        """A lower bound on the number of half diagrams, which needs no search."""
        return 1

    def explored(self, floor: int, backend: str) -> Green:
        from ..semigroups.exploring import vertex_bytes

        if floor == 0:
            halves = self.least_halves()
            size = halves * vertex_bytes(2 * self.degree, len(self.generators()))
            require_memory(
                size, f"the half diagrams of {self.label.title()}, {format_count(halves)} or more,"
            )
        return super().explored(floor, backend)
