"""A semigroup that is known by its generators. Its orbits are found when first needed, and kept."""

from __future__ import annotations

import collections
import functools
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ..diagrams.diagram import Diagram
from ..diagrams.lists import Diagrams
from ..diagrams.shapes import Shape
from ..kernel.backends import choose_backend
from ..words.alphabets import without_repeats
from .classes import DClasses, Registry
from .labels import GeneratedLabel, Label
from .listers import Lister
from .members import Members
from .structure import Structure

if TYPE_CHECKING:
    from .by_halves import HalvesClass
    from .closure import Closure
    from .green import Green
    from .orbits import Generators

#: A least word is looked for with so many labels' worth of products.
_SEARCHED = 4_000_000


class GeneratedLister(Lister):
    _structure: Generated

    def starts_at_once(self) -> bool:
        return self._structure.degree <= 8 or self._structure.is_explored()


class Generated(Structure):
    """`given` are the generators as they were listed, with any repeats, and `names` are theirs."""

    lister_class = GeneratedLister

    def __init__(
        self,
        given: Iterable[Diagram],
        degree: int,
        backend: str = "auto",
        names: Iterable[str] = (),
    ) -> None:
        self.given = tuple(given)
        self.degree = degree
        self.backend = backend
        self.names = tuple(names)
        self._generators = Diagrams(dict.fromkeys(self.given))
        #: For each back end, the structure down to the lowest rank that was asked for.
        self._known: dict[str, Green] = {}
        self._registries = collections.defaultdict[str, Registry[Any]](lambda: Registry(1024))
        self._members = Members(self, self._has_by_orbits)
        if self.names:
            self.alphabet = without_repeats(self.names, self.given)

    def as_given(self) -> tuple[Diagram, ...] | dict[str, Diagram]:
        """The argument that makes it again."""
        return dict(zip(self.names, self.given, strict=True)) if self.names else self.given

    def key(self) -> tuple[object, ...]:
        return "generated", self.is_monoid, tuple(self._generators), self.degree, *self.names

    @property
    def label(self) -> Label:
        named = dict(zip(self.names, self.given, strict=False))
        return GeneratedLabel(self.is_monoid, self.degree, self._generators, named)

    def generators(self) -> tuple[Diagram, ...]:
        return self._generators

    def _chosen(self, backend: str) -> str:
        return choose_backend(self.backend if backend == "auto" else backend)

    def in_arrays(self, floor: int = 0, backend: str = "auto") -> Generators:
        from ..arrays.partitions import engine, pack
        from .orbits import Generators

        letters = pack(self._generators, self.degree)
        seeds = pack([Diagram.identity(self.degree)], self.degree) if self.is_monoid else letters
        return Generators(letters, seeds, floor, engine(self._chosen(backend)))

    def explored(self, floor: int, backend: str) -> Green:
        """A new search, as far down as the rank `floor`."""
        from .green import Green

        return Green(self.in_arrays(floor, backend), self._registries[backend])

    def green(self, rank: int | None = None, backend: str = "auto") -> Green:
        """Green's structure, as far down as a rank."""
        floor, backend = min(rank or 0, self.degree), self._chosen(backend)
        if backend not in self._known or self._known[backend].given.floor > floor:
            if 2 * floor <= self.degree:  # few halves lie lower, so all are found at once
                floor = 0
            self._known[backend] = self.explored(floor, backend)
        return self._known[backend]

    def parts(self, rank: int | None = None, backend: str = "auto") -> DClasses[HalvesClass]:
        return self.green(rank, backend).classes(rank)

    def classes(self, rank: int | None = None) -> DClasses[HalvesClass]:
        return self.parts(rank)

    def classes_from(self, rank: int) -> DClasses[HalvesClass]:
        return self.green(rank).classes().from_rank(rank)

    def is_explored(self) -> bool:
        """Whether the halves of every rank have been found."""
        return any(green.given.floor == 0 for green in self._known.values())

    @functools.cached_property
    def _obvious(self) -> frozenset[Diagram]:
        return frozenset(self.semigroup_generators())

    @functools.cached_property
    def _shape(self) -> Shape:
        return Shape.of_products(self._generators)

    def __contains__(self, a: Diagram) -> bool:
        return a in self._members

    def _has_by_orbits(self, a: Diagram) -> bool:
        if a in self._obvious:
            return True
        return self._shape.allows(a) and self.green(a.rank).number_of(a) is not None

    def is_star_closed(self) -> bool:
        return all(a.star() in self for a in self._generators if a.rank < self.degree)

    @functools.cached_property
    def nearby(self) -> Closure:
        from .closure import Closure

        given = self.in_arrays()
        return Closure.after_multiplying(given, 1 + _SEARCHED // (given.letters.size + 1))

    def word(self, a: Diagram) -> tuple[int, ...]:
        from ..arrays.partitions import pack

        row = pack([a], self.degree)
        least = self.nearby.word(row)
        return self.green(a.rank).factoriser.word(row) if least is None else least
