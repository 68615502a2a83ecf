"""What is known of one finite semigroup. Each class that users hold has one `Structure`.

numpy is imported where it is first needed, so that a question about a small family starts quickly.
"""

from __future__ import annotations

import bisect
import functools
import itertools
import random
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from .._support.progress import tracked
from ..diagrams.diagram import Diagram
from ..words.alphabets import Alphabet
from .classes import Classes

if TYPE_CHECKING:
    from ..arrays.batches import Batch
    from ..arrays.partitions import Rows
    from .cayley.congruences import Lattice
    from .cayley.graphs import CayleyGraphs


def unpacked(batches: Iterable[Rows]) -> Iterator[Diagram]:
    from ..arrays.partitions import unpack

    pieces = (rows[k : k + 2048] for rows in batches for k in range(0, len(rows), 2048))
    return itertools.chain.from_iterable(map(unpack, pieces))


def as_batches(parts: Iterable[Rows], size: int) -> Iterator[Batch]:
    from ..arrays.listing import regroup
    from ..arrays.partitions import to_batch

    return regroup(map(to_batch, parts), size)


class Structure(ABC):
    """A subclass gives the abstract methods, and may replace any other by a faster one.

    Nothing here checks its arguments. A `rank` of None stands for all ranks, and `twisted` asks
    for the idempotents or projections in whose square nothing floats.
    """

    degree: int
    #: Whether the identity counts as the product of no generators.
    is_monoid = False
    #: The back end that its user chose.
    backend = "auto"
    #: A semigroup that is known to contain this one.
    ambient: Structure | None = None
    #: Whether its members and Green's classes are known without exploring any orbit.
    by_formula = False
    #: Whether its batches are made directly, and so come faster than its diagrams.
    has_direct_batches = False
    #: Whether every product can be had with nothing floating, so that no twisted D-class splits.
    is_tight = False
    #: Whether no word for an element is shorter than its `word`, and nothing floats in that.
    has_shortest_words = False
    #: Whether its elements are listed one D-class after another, and so can start anywhere.
    lists_by_class = True
    #: Whether its `alphabet` is its own, and not just g1, g2, and so on.
    has_named_generators = False

    # What it is

    @abstractmethod
    def key(self) -> tuple[object, ...]:
        """How it was made. Equal semigroups may differ in generators, order and name."""

    @abstractmethod
    def written(self, n: object) -> str:
        """As Python, with `n` for the argument that picks it out of its family."""

    @abstractmethod
    def latex(self) -> str: ...

    @abstractmethod
    def __contains__(self, a: Diagram) -> bool:
        """For a diagram of the right degree."""

    @abstractmethod
    def generators(self) -> tuple[Diagram, ...]: ...

    @abstractmethod
    def word(self, a: Diagram) -> tuple[int, ...]:
        """Positions of generators whose product is an element."""

    @abstractmethod
    def classes(self, rank: int | None = None) -> Classes:
        """Its own D-classes."""

    @abstractmethod
    def is_star_closed(self) -> bool: ...

    @property
    def n(self) -> int:
        """The argument that picks it out of its family."""
        return self.degree

    def written_twisted(self, n: object) -> str:
        return f"{self.written(n)}.twisted()"

    def title(self, twisted: bool = False, n: object = None) -> str:
        """Its name in a message; or with `n` as "n", that of its family."""
        return (self.written_twisted if twisted else self.written)(self.n if n is None else n)

    def parts(self, rank: int | None = None, backend: str = "auto") -> Classes:
        """Its elements, as D-classes of this semigroup or of a larger one."""
        return self.classes(rank)

    def as_low_ranks(self) -> tuple[Structure, int] | None:
        """A family and a rank, if it is all of that family up to that rank."""
        return None

    def lists_at_once(self) -> bool:
        """Whether its first elements can be had without a search that may be long."""
        return True

    # Comparison

    def semigroup_generators(self) -> Sequence[Diagram]:
        if self.is_monoid:
            return Diagram.identity(self.degree), *self.generators()
        return self.generators()

    def has_all_of(self, other: Structure) -> bool:
        """For another of the same degree, which is not known to lie in this."""
        return all(a in self for a in other.semigroup_generators())

    def includes(self, other: Structure) -> bool:
        if other.degree != self.degree:
            return False
        known: Structure | None = other
        while known is not None:
            if known.key() == self.key():
                return True
            known = known.ambient
        return self.has_all_of(other)

    def has_same_elements(self, other: Structure) -> bool:
        """A formula decides membership at once, so the side that has one is asked first."""
        first, second = (self, other) if self.by_formula else (other, self)
        return first.includes(second) and second.includes(first)

    # Counts and properties

    def cardinality(self, rank: int | None = None) -> int:
        return sum(self.parts(rank).sizes())

    def projections_by_class(self, rank: int | None = None) -> list[int]:
        """How many projections each regular D-class has."""
        return [sum(map(len, grid.projections())) for grid in self.parts(rank).regular().grids()]

    def count_projections(self, rank: int | None = None) -> int:
        return sum(self.projections_by_class(rank))

    def count_twisted_projections(self, rank: int | None) -> int:
        return sum(1 for _ in self.projections(rank, True))

    def has_element(self, rank: int | None) -> bool:
        return bool(self.parts(rank).ids)

    def has_idempotent(self, rank: int | None, twisted: bool) -> bool:
        return any(map(len, self.idempotent_rows(rank, twisted)))

    def is_regular(self) -> bool:
        """An element's inverses lie in every ideal that it does, so the parts decide."""
        green, ids = self.parts().limited()
        return all(map(green.is_regular, ids))

    def is_aperiodic(self) -> bool:
        classes = self.classes().limited()
        return all(classes.green.size(d) == classes.within("H", d) for d in classes.ids)

    # Listing

    def element_rows(self, rank: int | None = None) -> Iterator[Rows]:
        for grid in self.parts(rank).grids():
            yield from grid.elements()

    def idempotent_rows(
        self, rank: int | None, twisted: bool, backend: str = "auto"
    ) -> Iterator[Rows]:
        for grid in self.parts(rank, backend).regular().grids():
            yield from grid.idempotents(twisted)

    def elements(self, rank: int | None = None) -> Iterator[Diagram]:
        return unpacked(self.element_rows(rank))

    def explicit_elements(self, rank: int | None) -> Iterator[Diagram]:
        """The same without arrays, where that can be done, so that they can check the arrays."""
        return self.elements(rank)

    def elements_from(self, rank: int | None, start: int) -> Iterator[Diagram]:
        """The elements from a position on, where it `lists_by_class`."""
        green, ids = self.parts(rank)
        for d in ids:
            if start < green.size(d):
                yield from unpacked(green.grid(d).elements(start))
            start = max(0, start - green.size(d))

    def idempotents(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        return unpacked(self.idempotent_rows(rank, twisted))

    def projections(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        for grid in self.parts(rank).regular().grids():
            found = unpacked(grid.projections())
            yield from (x for x in found if not (twisted and x.compose(x).floating))

    def require_batches(self) -> None:
        """Refuse a degree that is too high for a stream of batches."""
        if self.ambient:
            self.ambient.require_batches()

    def element_batches(self, rank: int | None, size: int) -> Iterator[Batch]:
        return as_batches(self.element_rows(rank), size)

    def idempotent_batches(
        self, rank: int | None, twisted: bool, size: int, backend: str
    ) -> Iterator[Batch]:
        return as_batches(self.idempotent_rows(rank, twisted, backend), size)

    def random_diagrams(
        self, idempotent: bool, rank: int | None, twisted: bool, rng: random.Random
    ) -> Iterator[Diagram]:
        """Independent, exactly uniform elements or idempotents, without end. Some must exist."""
        from .uniform import from_classes

        return from_classes(self.parts(rank), self.degree, idempotent, twisted, rng)

    def random_batches(
        self, idempotent: bool, rank: int | None, twisted: bool, rng: random.Random
    ) -> Iterator[Batch]:
        """The same in batches, some of them empty, where it `has_direct_batches`."""
        raise NotImplementedError

    # Positions in the order of `elements`

    @functools.cached_property
    def starts(self) -> list[int]:
        """The position of the first element of each part, and then the size."""
        green, ids = self.parts()
        sizes = map(green.size, tracked(ids, "sizing D-classes"))
        return list(itertools.accumulate(sizes, initial=0))

    def at(self, index: int) -> Diagram:
        (green, ids), k = self.parts(), bisect.bisect(self.starts, index) - 1
        return green.grid(ids[k]).element(index - self.starts[k])

    def position(self, a: Diagram) -> int:
        (green, ids), d = self.parts(), self.parts().class_of(a)
        return self.starts[bisect.bisect_left(ids, d)] + green.grid(d).index(a)

    # Words

    @functools.cached_property
    def cayley(self) -> CayleyGraphs:
        from .cayley.graphs import CayleyGraphs

        return CayleyGraphs(self)

    @functools.cached_property
    def congruences(self) -> Lattice:
        from .cayley.congruences import lattice

        return lattice(self.cayley)

    @functools.cached_property
    def alphabet(self) -> Alphabet:
        return Alphabet(f"g{k + 1}" for k in range(self.count_generators()))

    def generator(self, position: int) -> Diagram:
        return self.generators()[position]

    def warn_of_repeats(self) -> None:  # noqa: B027
        """Warn if the letters of a word are not positions in the list that its user gave."""

    def count_generators(self) -> int:
        return len(self.generators())

    def evaluate(self, word: Sequence[int]) -> tuple[Diagram, int]:
        """The product of some generators, and what floats in it."""
        generators, product, twist = self.generators(), Diagram.identity(self.degree), 0
        for letter in tracked(word, "multiplying"):
            product, floating = product.compose(generators[letter])
            twist += floating
        return product, twist
