"""What is known of one finite semigroup. Each class that users hold has one `Structure`."""

from __future__ import annotations

import functools
import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from .._support.progress import tracked
from ..diagrams.diagram import Diagram
from ..words.alphabets import Alphabet, numbered_alphabet
from .classes import DClasses
from .labels import Label
from .listers import Lister

if TYPE_CHECKING:
    from ..arrays.kinds import Indices
    from .by_halves import HalvesClass
    from .cayley.congruences import Lattice
    from .cayley.graphs import RowGraphs


class Recipe(NamedTuple):
    """A call that can be pickled and gives the user's semigroup, and any that it was made from."""

    remake: Callable[[], Any]
    source: Any = None


class Structure(ABC):
    """Its members, its generators and its D-classes, and what follows from those.

    A subclass gives the abstract methods, and may replace any other by a faster one. Its name is
    the business of its `label`, and listing that of its `lister`. Nothing here checks its
    arguments. A `rank` of None stands for all ranks, and `twisted` asks for the idempotents or
    projections in whose square nothing floats.
    """

    degree: int
    #: Whether the identity counts as the product of no generators.
    is_monoid = False
    #: The back end that its user chose.
    backend = "auto"
    #: A semigroup that is known to contain this one.
    ambient: Structure | None = None
    lister_class: ClassVar[type[Lister]] = Lister

    #: Whether its elements are plain diagrams, whose D-classes have halves. Most engines need that.
    has_diagrams = True
    #: Whether it is a `Twists`, whose elements are twisted diagrams and may be infinitely many.
    has_twists = False
    #: For one of any other kind, how its user made it.
    recipe: Recipe

    # Facts that a subclass may state. Each is False where it is not known.

    #: Whether a diagram is seen to be a member from its blocks alone.
    has_quick_membership = False
    #: Whether each rank is one regular D-class, closed under star, and below those of higher ranks.
    has_one_class_per_rank = False
    #: Whether formulas count its halves, so that there is no orbit to explore.
    has_counted_halves = False
    #: Whether every product can be had with nothing floating, so that no twisted D-class splits.
    is_tight = False
    #: Whether no word for an element is shorter than its `word`, and nothing floats in that.
    has_shortest_words = False
    #: Whether nothing floats in any `word`.
    has_words_without_floating = False

    # What it is

    @abstractmethod
    def key(self) -> tuple[object, ...]:
        """How it was made. Equal semigroups may differ in generators, order and name."""

    @property
    @abstractmethod
    def label(self) -> Label: ...

    @abstractmethod
    def __contains__(self, a: Diagram) -> bool:
        """For a diagram of the right degree."""

    @abstractmethod
    def generators(self) -> tuple[Diagram, ...]: ...

    @abstractmethod
    def word(self, a: Diagram) -> tuple[int, ...]:
        """Positions of generators whose product is an element."""

    @abstractmethod
    def classes(self, rank: int | None = None) -> DClasses[HalvesClass]:
        """Its own D-classes."""

    @abstractmethod
    def is_star_closed(self) -> bool: ...

    @property
    def n(self) -> int:
        """The argument that picks it out of its family."""
        return self.degree

    @functools.cached_property
    def lister(self) -> Lister:
        return self.lister_class(self)

    def parts(self, rank: int | None = None, backend: str = "auto") -> DClasses[HalvesClass]:
        """Its elements, as D-classes of this semigroup or of a larger one."""
        return self.classes(rank)

    def classes_from(self, rank: int) -> DClasses[HalvesClass]:
        """Its own D-classes of a rank and above."""
        return self.classes().from_rank(rank)

    def ranks(self, rank: int | None = None) -> Sequence[int]:
        """Those that occur, in increasing order; or else the given one, if it occurs."""
        return sorted(set(self.parts(rank).ranks()))

    def as_low_ranks(self) -> tuple[Structure, int] | None:
        """A family and a rank, if it is all of that family up to that rank."""
        return None

    # Comparison

    @property
    def universe(self) -> Any:
        """Two semigroups can share an element only if this is the same for both."""
        return self.degree

    def identity(self) -> Any:
        """The product of no generators, which need not be an element."""
        return Diagram.identity(self.degree)

    def has_identity(self) -> bool:
        return self.identity() in self

    def semigroup_generators(self) -> Sequence[Diagram]:
        if self.is_monoid:
            return self.identity(), *self.generators()
        return self.generators()

    def has_all_of(self, other: Structure) -> bool:
        """For another of the same degree, which is not known to lie in this."""
        return all(a in self for a in other.semigroup_generators())

    def includes(self, other: Structure) -> bool:
        if other.universe != self.universe:
            return False
        known: Structure | None = other
        while known is not None:
            if known.key() == self.key():
                return True
            known = known.ambient
        return self.has_all_of(other)

    def has_same_elements(self, other: Structure) -> bool:
        """The quicker of the two tests comes first, since it may settle the matter."""
        if self.has_quick_membership:
            return self.includes(other) and other.includes(self)
        return other.includes(self) and self.includes(other)

    # Counts and properties

    def cardinality(self, rank: int | None = None) -> int:
        return sum(self.parts(rank).sizes())

    def projections_by_class(self, rank: int | None = None) -> list[int]:
        """How many projections each regular D-class has."""
        return [sum(map(len, d_class.projections())) for d_class in self.parts(rank).regular()]

    def count_projections(self, rank: int | None = None) -> int:
        if not self.has_diagrams:
            return sum(1 for _ in self.lister.projections(rank, False))
        return sum(self.projections_by_class(rank))

    def count_twisted_projections(self, rank: int | None) -> int:
        return sum(1 for _ in self.lister.projections(rank, True))

    def has_element(self, rank: int | None) -> bool:
        return len(self.parts(rank)) > 0

    def has_idempotent(self, rank: int | None, twisted: bool) -> bool:
        regular = self.parts(rank).regular()
        return any(len(rows) for d_class in regular for rows in d_class.idempotents(twisted))

    def is_regular(self) -> bool:
        """An element's inverses lie in every ideal that it does, so the parts decide."""
        return self.parts().limited().are_regular()

    def has_only_products(self) -> bool:
        """Whether each element is a product of two: whether every highest D-class is regular."""
        if self.is_regular():
            return True
        order = self.classes().order()
        return all(d_class.is_regular() for d_class, above in order.in_degree if not above)

    def is_aperiodic(self) -> bool:
        classes = self.classes().limited()
        return all(map(operator.eq, classes.sizes(), classes.counts("H")))

    # Words

    @property
    def has_names(self) -> bool:
        """Whether its generators have other names than g1, g2, and so on."""
        return self.ambient is None

    @functools.cached_property
    def alphabet(self) -> Alphabet:
        return numbered_alphabet(self.count_generators())

    def count_generators(self) -> int:
        return len(self.generators())

    def generator(self, position: int) -> Diagram:
        return self.generators()[position]

    def evaluate(self, word: Sequence[int]) -> tuple[Diagram, int]:
        """The product of some generators, and what floats in it."""
        generators = self.generators()
        product = Diagram.identity(self.degree)
        twist = 0
        for letter in tracked(word, "multiplying"):
            product, floating = product.compose(generators[letter])
            twist += floating
        return product, twist

    @functools.cached_property
    def cayley(self) -> RowGraphs[Any]:
        from .cayley.graphs import CayleyGraphs

        return CayleyGraphs(self)

    def listed_numbers(self) -> Indices:
        """Those that the elements have in the Cayley graphs, in the order of listing."""
        import numpy as np

        return np.concatenate([self.cayley.find(rows) for rows in self.lister.element_rows()])

    @functools.cached_property
    def congruences(self) -> Lattice:
        from .cayley.congruences import lattice

        return lattice(self.cayley)


def endless(title: str, reason: str) -> ValueError:
    """The refusal of a question that an infinite twisted semigroup has no finite answer to."""
    return ValueError(
        f"expected a finite semigroup, found {title}, {reason}; twisted(at_most=d) is its "
        "truncation at the twist d"
    )
