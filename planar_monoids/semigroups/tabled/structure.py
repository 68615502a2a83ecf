"""A finite semigroup of codes."""

from __future__ import annotations

import functools
import itertools
import random
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from ...arrays.kinds import Codes, Indices, Rows
from ...diagrams.lists import Diagrams
from ...words.alphabets import Alphabet, without_repeats
from ..classes import DClasses
from ..labels import GeneratedLabel, Label
from ..listers import ElementLister
from ..structure import Structure
from .d_classes import GraphClass, GraphNumbering
from .graphs import Actions, LawGraphs
from .laws import Law, codes_of
from .reach import as_rows, few_generators, generated


class _CodeLister(ElementLister):
    """The elements come in the order of their codes, which needs no graph."""

    _structure: Tabled

    def elements(self, rank: int | None = None) -> Iterator[Any]:
        return self._structure.law.each(self._structure.of_rank(rank))

    def element_rows(self, rank: int | None = None) -> Iterator[Rows]:
        return iter([as_rows(self._structure.of_rank(rank))])

    def idempotents(self, rank: int | None, twisted: bool) -> Iterator[Any]:
        return self._structure.law.each(self._structure.idempotent_codes(rank))

    def random_diagrams(
        self, idempotent: bool, rank: int | None, twisted: bool, rng: random.Random
    ) -> Iterator[Any]:
        structure = self._structure
        codes = structure.idempotent_codes(rank) if idempotent else structure.of_rank(rank)
        places = (rng.randrange(len(codes)) for _ in itertools.count())
        return (structure.law.elements(codes[k : k + 1])[0] for k in places)

    def at(self, index: int) -> Any:
        return self._structure.law.elements(self._structure.members[index : index + 1])[0]

    def position(self, a: Any) -> int:
        return int(self._structure.members.searchsorted(self._structure.law.code(a)))


class Tabled(Structure):
    """The `members` are increasing codes. The `first` generators have any `names`.

    If those do not generate, more are chosen when they are first needed.
    """

    has_diagrams = False
    lister_class = _CodeLister

    def __init__(
        self,
        law: Law,
        members: Codes,
        label: Label | None,
        is_monoid: bool = False,
        first: Iterable[int] = (),
        names: Sequence[str] = (),
    ) -> None:
        self.law = law
        self.members = members
        self._label = label
        self.is_monoid = is_monoid
        self._first = list(first)
        self._names = names
        self.degree = law.degree
        self._n = law.degree
        self._one = law.one if is_monoid else None

    @staticmethod
    def generated_by(
        law: Law, generators: Sequence[int], is_monoid: bool = False, names: Sequence[str] = ()
    ) -> Tabled:
        members = np.sort(generated(law, generators, law.one if is_monoid else None).codes())
        structure = Tabled(law, members, None, is_monoid, generators, names)
        structure.generator_codes = list(dict.fromkeys(generators))
        return structure

    def part(self, members: Codes, label: Label | None = None) -> Tabled:
        """The subsemigroup with some members."""
        return Tabled(self.law, members, label).with_n(self.n)

    def with_n(self, n: int) -> Tabled:
        self._n = n
        return self

    @property
    def n(self) -> int:
        return self._n

    @property
    def universe(self) -> Any:
        return self.law.key

    def key(self) -> tuple[object, ...]:
        return "tabled", self.law.key, self.is_monoid, *self._first, self.members.tobytes()

    @property
    def label(self) -> Label:
        if self._label:
            return self._label
        named = dict(zip(self._names, self.law.elements(codes_of(self._first)), strict=False))
        return GeneratedLabel(self.is_monoid, self.degree, self.generators(), named)

    # Elements

    def _has(self, codes: Codes) -> Any:
        return self.members.take(self.members.searchsorted(codes), mode="clip") == codes

    def __contains__(self, a: Any) -> bool:
        return bool(self._has(self.law.codes([a]))[0])

    def has_all_of(self, other: Structure) -> bool:
        assert isinstance(other, Tabled)
        return bool(self._has(other.members).all())

    def identity(self) -> Any:
        if self.law.one is None:
            raise ValueError(f"expected a monoid for the word 1, found {self.label.title()}")
        return self.law.elements(codes_of([self.law.one]))[0]

    @property
    def has_names(self) -> bool:
        return bool(self._names)

    def of_rank(self, rank: int | None) -> Codes:
        return self.members if rank is None else self.members[self.law.ranks(self.members) == rank]

    def idempotent_codes(self, rank: int | None = None) -> Codes:
        codes = self.of_rank(rank)
        return codes[self.law.times(codes, codes) == codes]

    def cardinality(self, rank: int | None = None) -> int:
        return len(self.of_rank(rank))

    def has_element(self, rank: int | None) -> bool:
        return self.cardinality(rank) > 0

    def has_idempotent(self, rank: int | None, twisted: bool) -> bool:
        return len(self.idempotent_codes(rank)) > 0

    def is_star_closed(self) -> bool:
        star_map = self.law.star_map
        return star_map is not None and bool(self._has(star_map(self.members)).all())

    def has_identity(self) -> bool:
        return self.law.one is not None and self.identity() in self

    # Generators and words

    @functools.cached_property
    def generator_codes(self) -> list[int]:
        return few_generators(self.law, self.members, self._first, self._one)

    def generators(self) -> tuple[Any, ...]:
        return Diagrams(self.law.elements(codes_of(self.generator_codes)))

    @functools.cached_property
    def alphabet(self) -> Alphabet:
        named = without_repeats(self._names, self._first[: len(self._names)])
        return named.extended(len(self.generator_codes))

    @functools.cached_property
    def cayley(self) -> LawGraphs:
        return LawGraphs(self.law, self.generator_codes, self._one, len(self.members))

    def word(self, a: Any) -> tuple[int, ...]:
        return self.cayley.word(self.cayley.number(a))

    def evaluate(self, word: Sequence[int]) -> tuple[Any, int]:
        if not word:
            return self.identity(), 0
        product = functools.reduce(self.law.product, map(self.generator_codes.__getitem__, word))
        return self.law.elements(codes_of([product]))[0], 0

    # D-classes

    @functools.cached_property
    def numbering(self) -> GraphNumbering:
        return GraphNumbering(self.law, Actions(self.law, self.members, self.generator_codes))

    def classes(self, rank: int | None = None) -> DClasses[Any]:
        return DClasses(self.numbering, range(self.numbering.count)).of_rank(rank)

    def union(self, classes: Iterable[GraphClass]) -> Codes:
        numbers: Indices = np.concatenate([d_class.grid.ravel() for d_class in classes])
        return self.members[np.sort(numbers)]
