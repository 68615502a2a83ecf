"""A family of all the diagrams of one shape. Formulas give its structure, in any degree."""

from __future__ import annotations

import functools
import itertools
import sys
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from ..._support.limits import MAX_TERMS, at_most, require_degree
from ..._support.progress import tracked
from ...diagrams.diagram import Diagram
from ...diagrams.lists import Diagrams
from ...diagrams.shapes import Shape
from ...semigroups.classes import DClasses, Registry
from ...semigroups.listers import Lister
from ...semigroups.structure import Structure
from ...words.alphabets import Alphabet
from .. import patterns
from ..base import Family, among
from . import halves, normal_forms

if TYPE_CHECKING:
    from ...semigroups.by_halves import HalvesClass

#: Streams of batches stop at the last degree whose columns fit a byte.
MAX_BATCH_DEGREE = 63


class BlockLister(Lister):
    """It lists straight from the halves, in any degree."""

    _structure: BlockFamily
    max_batch_degree = MAX_BATCH_DEGREE

    def elements(self, rank: int | None = None) -> Iterator[Diagram]:
        return itertools.chain.from_iterable(map(self._of_rank, self._structure.ranks(rank)))

    def explicit_elements(self, rank: int | None) -> Iterator[Diagram]:
        family = self._structure
        for r in family.ranks(rank):
            yield from halves.elements(family.shape, family.degree, family.degree, r)

    def _of_rank(self, rank: int) -> Iterator[Diagram]:
        """Arrays give the same order far sooner, once there are enough to pay for their set-up."""
        family = self._structure
        enough = 100 if "numpy" in sys.modules else 50_000
        if family.degree <= MAX_BATCH_DEGREE and family.cardinality(rank) >= enough:
            return super().elements(rank)
        return self.explicit_elements(rank)

    def projections(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        family = self._structure
        for r in family.ranks(rank):
            yield from halves.projections(family.shape, family.degree, r, twisted)


class BlockFamily(Family):
    shape: ClassVar[Shape]
    #: Each of these, at each place, is a generator.
    generating: ClassVar[Sequence[patterns.Pattern]]
    #: The highest degree in which a word is written down.
    max_word_degree = 10**4
    has_quick_membership = True
    is_monoidal = True
    has_one_class_per_rank = True
    has_counted_halves = True
    has_cell_modules = True
    lister_class = BlockLister

    def __init__(self, degree: int) -> None:
        self.degree = degree
        self.arguments = (degree,)
        self._numbering = _ByRank(self)

    @abstractmethod
    def size(self) -> int: ...

    @staticmethod
    @abstractmethod
    def halves_formula(n: int, rank: int) -> int:
        """The number of half diagrams, which is that of projections, for a rank that occurs."""

    @abstractmethod
    def normal_form(self, a: Diagram) -> normal_forms.Stretches: ...

    @classmethod
    def count_halves(cls, n: int, rank: int) -> int:
        return cls.halves_formula(n, rank) if rank in halves.ranks(cls.shape, n) else 0

    def ranks(self, rank: int | None = None) -> Sequence[int]:
        return among(halves.ranks(self.shape, self.degree), rank)

    def may_have_rank(self, rank: int) -> bool:
        return self.has_element(rank)

    def key(self) -> tuple[object, ...]:
        return self.name, self.degree

    def __contains__(self, a: Diagram) -> bool:
        return self.shape.allows(a)

    def has_all_of(self, other: Structure) -> bool:
        if isinstance(other, BlockFamily) and self.degree >= 2:  # below that, shapes coincide
            return self.shape.includes(other.shape)
        if other.ambient and other.ambient.has_quick_membership and self.includes(other.ambient):
            return True
        return super().has_all_of(other)

    def classes(self, rank: int | None = None) -> DClasses[HalvesClass]:
        return DClasses(self._numbering, self.ranks(rank))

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


#: Equal families share their classes, since each call such as JonesMonoid(9) makes a new family.
_registry = Registry[Any](16)


class _ByRank:
    """The `Numbering` of a family, in which the ranks are the D-classes (Lemma 2.1)."""

    def __init__(self, family: BlockFamily) -> None:
        self._family = family

    def d_class(self, number: int) -> HalvesClass:
        from .d_classes import ShapeClass

        shape = self._family.shape
        degree = self._family.degree
        make = functools.partial(ShapeClass, shape, degree, number, lambda: self.height(number))
        return _registry.get((shape, degree, number), make)

    def number_of(self, element: Diagram) -> int | None:
        return element.rank if element in self._family else None

    def rank(self, number: int) -> int:
        return number

    def height(self, number: int) -> int:
        return self._family.count_halves(self._family.degree, number)

    def width(self, number: int) -> int:
        return self.height(number)

    def size(self, number: int) -> int:
        return self.height(number) ** 2 * halves.count_links(self._family.shape, number)

    def is_regular(self, number: int) -> bool:
        return True

    def representatives(self, numbers: Sequence[int]) -> list[Diagram]:
        return [self.d_class(number).element(0) for number in numbers]

    def edges(self) -> Iterable[tuple[int, int]]:
        return itertools.pairwise(reversed(self._family.ranks()))
