"""What every semigroup of diagrams offers, finite or twisted."""

from __future__ import annotations

import random
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from .._support.checks import describe, generator, integer, natural, optional_rank
from .._support.display import Displayed
from .._support.limits import gathered, require_degree, require_memory
from .._support.listing import Listing, of_rank
from .._support.progress import tracked
from .._support.units import format_count
from ..diagrams.diagram import Diagram
from ..diagrams.lists import Diagrams
from ..diagrams.twisted import TwistedDiagram
from . import dispatch
from .counts import WithCounts
from .methods import Question

if TYPE_CHECKING:
    from ..arrays.batches import Batch
    from .finite import FiniteMonoid, FiniteSemigroup
    from .twisted import TwistedMonoid, TwistedSemigroup

__all__ = ["Monoid", "Semigroup"]

E = TypeVar("E", Diagram, TwistedDiagram)
#: What a lazy listing holds for each point of a diagram.
LISTING_BYTES = 400


class Semigroup(Displayed, WithCounts, Generic[E]):
    """The base class of all the semigroups. They compare as sets of elements, hash and pickle."""

    _degree: int

    @property
    def degree(self) -> int:
        """The degree of the elements."""
        return self._degree

    @property
    def _n(self) -> int:
        """The argument that gives this member of its family."""
        return self._degree

    @abstractmethod
    def untwisted(self) -> FiniteSemigroup:
        """The finite semigroup of the underlying diagrams."""

    @abstractmethod
    def twisted(self) -> TwistedSemigroup:
        """The twisted semigroup, of pairs (i, a) with the product (3.1)."""

    @abstractmethod
    def _element(self, diagram: Diagram) -> E:
        """A diagram as an element: itself, or with twist 0."""

    @abstractmethod
    def _key(self) -> tuple[object, ...]:
        """How it was made. Equal semigroups may differ in generators, order and name."""

    @abstractmethod
    def _contains(self, other: Semigroup[Any]) -> bool: ...

    @abstractmethod
    def __contains__(self, element: object) -> bool: ...

    @abstractmethod
    def cardinality(self, rank: int | None = None) -> Any:
        """The number of elements, or of those of one rank; ``math.inf`` if there is no end."""

    @abstractmethod
    def _elements(self, rank: int | None) -> Iterator[E]: ...

    @abstractmethod
    def generators(self) -> tuple[E, ...]:
        """Elements that generate it. A monoid also has the empty product."""

    @abstractmethod
    def _factorise(self, a: E) -> tuple[int, ...]: ...

    @abstractmethod
    def _at(self, index: int) -> E: ...

    def is_finite(self) -> bool:
        """False for the twisted semigroups."""
        return self.untwisted() is self

    def _member(self, a: E) -> E:
        if a not in self:
            raise ValueError(f"expected an element of {self!r}, found {describe(a)}")
        return a

    def _slice(self, places: range) -> Sequence[E]:
        count = (places[-1] - places[0]) // places.step + 1 if places else 0
        require_memory(count * (100 + 16 * self.degree), f"{format_count(count)} diagrams")
        return Diagrams(map(self._at, tracked(places, "finding elements")))

    def elements(self, rank: int | None = None) -> Iterator[E]:
        """The elements, or those of one rank, lazily. Twisted ones go by twist, without end."""
        require_degree(self.degree, LISTING_BYTES)
        return Listing(lambda: self._elements(optional_rank(rank)), of_rank("elements", rank), self)

    def factorise(self, a: E) -> tuple[int, ...]:
        """A word for an element: positions in :meth:`generators`, from 0.

        For Jones, Kauffman and planar partitions it is the shortest, in Jones normal form, and
        takes time in proportion to its length. The other three families need no search either. For
        a generated semigroup it is the least word if that is among the first few thousand.

        >>> e1, e2, e3 = JonesMonoid(4).generators()
        >>> JonesMonoid(4).factorise(e3 * e1 * e1 * e2 * e3)
        (0, 2)
        """
        return self._factorise(self._member(a))

    def _letters(self, word: Iterable[int], count: int) -> list[int]:
        if isinstance(word, str) or not isinstance(word, Iterable):
            raise TypeError(f"expected a word, as positions of generators; found {describe(word)}")
        letters = [integer(letter, "a letter") for letter in gathered(word, "letters", 16)]
        for place, letter in enumerate(letters):
            if not 0 <= letter < count:
                raise ValueError(
                    f"expected positions among the {count} generators of {self!r}, counted from 0; "
                    f"found {letter} at place {place}"
                )
        return letters

    def _evaluate(self, word: Iterable[int], loop: bool) -> tuple[Diagram, int]:
        """The product and its twist. With `loop`, one more generator adds to the twist."""
        generators = self.untwisted().generators()
        letters = self._letters(word, len(generators) + loop)
        factors = [generators[k] for k in letters if k < len(generators)]
        if not factors and not isinstance(self, Monoid):
            raise ValueError(f"expected a word with a diagram in it, as {self!r} is not a monoid")
        product, twist = Diagram.identity(self.degree), len(letters) - len(factors)
        for factor in tracked(factors, "multiplying"):
            product, floating = product.compose(factor)
            twist += floating
        return product, twist

    @abstractmethod
    def evaluate(self, word: Iterable[int]) -> E:
        """The product of the generators at some positions, counted from 0."""

    def projections(self, rank: int | None = None) -> Iterator[E]:
        """The elements with ``x * x == x == x.star()``, or those of one rank, lazily.

        >>> list(JonesMonoid(2).projections())
        [Diagram([[1, 2], [-1, -2]]), Diagram([[1, -1], [2, -2]])]
        """
        require_degree(self.degree, LISTING_BYTES)
        return self._listing(self.untwisted()._projections, "projections", rank)

    def _listing(
        self, source: Callable[..., Iterator[Diagram]], what: str, rank: int | None
    ) -> Iterator[E]:
        arguments = optional_rank(rank), not self.is_finite()
        return Listing(lambda: self._wrapped(source(*arguments)), of_rank(what, rank), self)

    def _wrapped(self, diagrams: Iterator[Any]) -> Iterator[E]:
        return diagrams if self.is_finite() else map(self._element, diagrams)

    def idempotents(self, rank: int | None = None) -> Iterator[E]:
        """The idempotents, or those of one rank, lazily.

        The planar families are listed through the fibres of D, and the others as products of
        two projections. It takes a few microseconds each; :meth:`idempotent_batches` is faster.

        >>> list(KauffmanMonoid(2).idempotents())
        [TwistedDiagram(0, Diagram([[1, -1], [2, -2]]))]
        """
        require_degree(self.degree, 4 * LISTING_BYTES)
        return self._listing(self.untwisted()._idempotents, "idempotents", rank)

    def _family_name(self) -> str:
        return repr(self).replace(f"({self.degree})", "(n)")

    @abstractmethod
    def _latex_(self) -> str:
        """What Sage's ``latex`` shows."""

    def _question(self, by: str, rank: int | None) -> Question:
        return Question([self.untwisted()], False, dispatch.detail(by), optional_rank(rank))

    def element_batches(self, rank: int | None = None, *, size: int = 65536) -> Iterator[Batch]:
        """The elements as integer arrays of `size` rows; see ``arrays``.

        >>> next(JonesMonoid(2).element_batches()).tolist()
        [[1, 0, 3, 2], [2, 3, 0, 1]]
        """
        from . import streams

        return streams.elements(self, optional_rank(rank), size)

    def idempotent_batches(
        self, rank: int | None = None, *, size: int = 65536, backend: str = "auto"
    ) -> Iterator[Batch]:
        """The idempotents as integer arrays of `size` rows.

        >>> [batch.shape for batch in KauffmanMonoid(8).idempotent_batches(size=200)]
        [(200, 16), (15, 16)]
        """
        from . import streams

        return streams.idempotents(self, optional_rank(rank), size, backend)

    def _random(self, idempotent: bool, rank: int | None, rng: random.Random) -> Iterator[E]:
        require_degree(self.degree, 100)
        twisted = not self.is_finite()
        return self._wrapped(
            self.untwisted()._uniform(idempotent, optional_rank(rank), twisted, rng)
        )

    def _take(self, endless: Iterator[E], count: int) -> list[E]:
        count = natural(count, "the count")
        require_memory(count * (100 + 16 * self.degree), f"{format_count(count)} diagrams")
        return [next(endless) for _ in tracked(range(count), "sampling")]

    def random_elements(self, count: int, rank: int | None = None, *, seed: Any = None) -> list[E]:
        """Independent, exactly uniform elements. `seed` is an integer or a random generator.

        Each takes time about linear in the degree, once a generated semigroup has its orbits.
        """
        return self._take(self._random(False, rank, generator(seed)), count)

    def random_idempotents(
        self, count: int, rank: int | None = None, *, seed: Any = None
    ) -> list[E]:
        """Independent, exactly uniform idempotents. `seed` is an integer or a random generator.

        Where idempotents are rare, as in Kauffman, the first costs as much as counting them.
        """
        return self._take(self._random(True, rank, generator(seed)), count)

    def random_element(self, rank: int | None = None, *, seed: Any = None) -> E:
        """An exactly uniform element, of any rank or of one.

        >>> BrauerMonoid(50).random_element(rank=4, seed=1).rank
        4
        """
        return self.random_elements(1, rank, seed=seed)[0]

    def random_idempotent(self, rank: int | None = None, *, seed: Any = None) -> E:
        """An exactly uniform idempotent, of any rank or of one.

        >>> KauffmanMonoid(20).random_idempotent(seed=1).is_idempotent()
        True
        """
        return self.random_idempotents(1, rank, seed=seed)[0]

    def __iter__(self) -> Iterator[E]:
        return self.elements()

    def __bool__(self) -> bool:
        return True

    def __le__(self, other: Semigroup[Any]) -> bool:
        return other._contains(self) if isinstance(other, Semigroup) else NotImplemented

    def __lt__(self, other: Semigroup[Any]) -> bool:
        return (
            self <= other and not other <= self if isinstance(other, Semigroup) else NotImplemented
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Semigroup):
            return NotImplemented
        # Membership in one of the six families is immediate, so that is tried first.
        first, second = (self, other) if self.untwisted()._family else (other, self)
        return first._contains(second) and second._contains(first)

    def __hash__(self) -> int:
        """Nothing finer is both shared by equal semigroups and known without computing."""
        return hash((self.degree, self.is_finite()))


class Monoid(Semigroup[E]):
    """The base class of the semigroups that are given with the identity diagram."""

    @abstractmethod
    def untwisted(self) -> FiniteMonoid:
        """The finite monoid of the underlying diagrams."""

    @abstractmethod
    def twisted(self) -> TwistedMonoid:
        """The twisted monoid, of pairs (i, a) with the product (3.1)."""

    def identity(self) -> E:
        """The identity element."""
        return self._element(Diagram.identity(self.degree))
