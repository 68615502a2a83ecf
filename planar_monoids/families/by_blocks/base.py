"""A family of all the diagrams of one shape. Formulas give its structure, in any degree."""

from __future__ import annotations

import functools
import itertools
import sys
from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, ClassVar

from ..._support.integers import permutations
from ..._support.limits import MAX_TERMS, at_most, require_degree
from ..._support.progress import tracked
from ...diagrams.diagram import Diagram
from ...diagrams.lists import Diagrams
from ...diagrams.shapes import Shape
from ...errors import TooLargeError
from ...semigroups.classes import Classes
from ...semigroups.structure import Structure
from ...words.alphabets import Alphabet
from .. import patterns
from ..base import Family
from . import halves, normal_forms

#: Streams of batches stop at the last degree whose columns fit a byte.
MAX_BATCH_DEGREE = 63


class BlockFamily(Family):
    shape: ClassVar[Shape]
    symbol: ClassVar[str]
    #: Each of these, at each place, is a generator.
    generating: ClassVar[Sequence[patterns.Pattern]]
    #: The highest degree in which a word is written down.
    max_word_degree = 10**4
    by_formula = has_cell_modules = True

    def __init__(self, degree: int) -> None:
        self.degree, self.arguments = degree, (degree,)

    @abstractmethod
    def size(self) -> int: ...

    @staticmethod
    @abstractmethod
    def halves_formula(n: int, rank: int) -> int:
        """The number of half diagrams, which is that of projections, for a rank that occurs."""

    @abstractmethod
    def normal_form(self, a: Diagram) -> normal_forms.Word: ...

    @classmethod
    def count_halves(cls, n: int, rank: int) -> int:
        return cls.halves_formula(n, rank) if rank in halves.ranks(cls.shape, n) else 0

    def ranks(self, rank: int | None = None) -> Sequence[int]:
        """Those that occur, or else the given one if it does."""
        found = halves.ranks(self.shape, self.degree)
        if rank is None:
            return found
        return [rank] if rank in found else []

    def may_have_rank(self, rank: int) -> bool:
        return self.has_element(rank)

    def key(self) -> tuple[object, ...]:
        return self.name, self.degree

    def latex(self) -> str:
        return rf"\mathcal{{{self.symbol}}}_{{{self.degree}}}"

    def __contains__(self, a: Diagram) -> bool:
        return self.shape.allows(a)

    def has_all_of(self, other: Structure) -> bool:
        if isinstance(other, BlockFamily) and self.degree >= 2:  # below that, shapes coincide
            return self.shape.includes(other.shape)
        if other.ambient and other.ambient.by_formula and self.includes(other.ambient):
            return True
        return super().has_all_of(other)

    def classes(self, rank: int | None = None) -> Classes:
        return Classes(_ByRank(self), self.ranks(rank))

    def is_star_closed(self) -> bool:
        return True

    def is_aperiodic(self) -> bool:
        return self.shape.planar or self.degree < 2

    def cardinality(self, rank: int | None = None) -> int:
        return self.size() if rank is None else super().cardinality(rank)

    def projections_by_class(self, rank: int | None = None) -> list[int]:
        if rank is not None:
            return [self.count_halves(self.degree, r) for r in self.ranks(rank)]
        at_most(len(self.ranks()), 10**5, "a number of ranks")
        return self.halves_by_rank()

    def halves_by_rank(self) -> list[int]:
        """The number of halves of each rank that occurs."""
        ranks = tracked(self.ranks(), "counting projections")
        return [self.count_halves(self.degree, rank) for rank in ranks]

    def count_twisted_projections(self, rank: int | None) -> int:
        """Every block of one is a transversal."""
        if not self.shape.large_blocks:
            return int(rank in (None, self.degree))
        return sum(self.partitions_of_a_row(r) for r in self.ranks(rank))

    def partitions_of_a_row(self, blocks: int) -> int:
        """The number of halves that have so many blocks, all of them marked."""
        return sum(1 for _ in halves.halves(self.shape, self.degree, blocks, all_marked=True))

    def has_idempotent(self, rank: int | None, twisted: bool) -> bool:
        if rank is None or not twisted:
            return self.has_element(rank)
        # Nothing floats in the square, so there is some strand; and among pairs, no singleton.
        parity = self.shape.large_blocks or (self.degree - rank) % 2 == 0
        return self.has_element(rank) and parity and (rank > 0 or self.degree == 0)

    def elements(self, rank: int | None = None) -> Iterator[Diagram]:
        return itertools.chain.from_iterable(map(self._elements_of_rank, self.ranks(rank)))

    def explicit_elements(self, rank: int | None) -> Iterator[Diagram]:
        return (a for r in self.ranks(rank) for a in halves.elements(self.shape, self.degree, r))

    def _elements_of_rank(self, rank: int) -> Iterator[Diagram]:
        """Arrays give the same order far sooner, once there are enough to pay for their set-up."""
        enough = 100 if "numpy" in sys.modules else 50_000
        if self.degree <= MAX_BATCH_DEGREE and self.cardinality(rank) >= enough:
            return super().elements(rank)
        return self.explicit_elements(rank)

    def projections(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        return itertools.chain.from_iterable(
            halves.projections(self.shape, self.degree, r, twisted) for r in self.ranks(rank)
        )

    def require_batches(self) -> None:
        if self.degree > MAX_BATCH_DEGREE:
            raise TooLargeError(
                f"expected a degree of at most {MAX_BATCH_DEGREE} for a stream of batches, found "
                f"{self.degree}"
            )

    def generators(self) -> tuple[Diagram, ...]:
        return Diagrams(patterns.placements(self.generating, self.degree))

    def count_generators(self) -> int:
        return sum(len(patterns.places(pattern, self.degree)) for pattern in self.generating)

    @functools.cached_property
    def alphabet(self) -> Alphabet:
        at_most(self.count_generators(), MAX_TERMS, "a number of generators with names")
        return Alphabet(
            f"{patterns.LETTERS[pattern]}{place + 1}"
            for pattern in self.generating
            for place in patterns.places(pattern, self.degree)
        )

    def generator(self, position: int) -> Diagram:
        for pattern in self.generating:
            places = patterns.places(pattern, self.degree)
            if position < len(places):
                return patterns.placed(pattern, position, self.degree)
            position -= len(places)
        raise IndexError(position)

    def word(self, a: Diagram) -> tuple[int, ...]:
        at_most(self.degree, self.max_word_degree, "a degree, for a word,")
        return normal_forms.spelt(self.normal_form(a), self.generating, self.degree)

    def evaluate(self, word: Sequence[int]) -> tuple[Diagram, int]:
        degree = require_degree(self.degree, 200)
        return normal_forms.evaluate(self.generating, degree, tracked(word, "multiplying"))


class _ByRank:
    """Lemma 2.1: R compares upper halves, L lower halves, and D ranks, which form a chain."""

    def __init__(self, family: BlockFamily) -> None:
        self._family, self._shape = family, family.shape

    def ids(self, rank: int | None = None) -> Sequence[int]:
        return self._family.ranks(rank)

    def find(self, a: Diagram) -> int | None:
        return a.rank if a in self._family else None

    def rank(self, d: int) -> int:
        return d

    def height(self, d: int) -> int:
        return self._family.count_halves(self._family.degree, d)

    width = height

    def size(self, d: int) -> int:
        return self.height(d) ** 2 * (1 if self._shape.planar else permutations(d))

    def is_regular(self, d: int) -> bool:
        return True

    def edges(self) -> Iterable[tuple[int, int]]:
        return itertools.pairwise(reversed(self.ids()))

    def key(self, a: Diagram, relation: str) -> Hashable:
        if relation in "DJ":
            return a.rank
        sides = {"R": [a], "L": [a.star()], "H": [a, a.star()]}[relation]
        return tuple(map(halves.upper_half, sides))

    def members(self, a: Diagram, relation: str) -> Iterator[Diagram]:
        def options(b: Diagram, fixed: bool) -> Iterable[halves.Half]:
            return [halves.upper_half(b)] if fixed else halves.halves(self._shape, a.degree, a.rank)

        for upper in options(a, relation in "RH"):
            for lower in options(a.star(), relation in "LH"):
                yield from halves.h_class(self._shape, upper, lower)

    def grid(self, d: int) -> Any:
        from .grids import shape_grid

        return shape_grid(self._shape, self._family.degree, d, self.height(d), self.size(d))
