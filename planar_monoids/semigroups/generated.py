"""A semigroup that is known by its generators. Its orbits are found when first needed, and kept."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from .._support.checks import warn
from ..diagrams.diagram import Diagram
from ..diagrams.lists import Diagrams
from ..diagrams.shapes import Shape
from ..kernel.backends import choose_backend
from ..words.alphabets import Alphabet
from .classes import Classes
from .members import Members
from .structure import Structure, unpacked

if TYPE_CHECKING:
    from ..arrays.partitions import Rows
    from .breadth_first import BreadthFirst
    from .closure import Closure
    from .green import Green
    from .orbits import Generators

#: A least word is looked for with so many labels' worth of products.
_SEARCHED = 4_000_000


def _alphabet(names: Sequence[str], generators: Sequence[Diagram]) -> Alphabet:
    """A generator goes by its first name, and any later one is read as that."""
    positions: dict[Diagram, int] = {}
    first_names = []
    aliases = []
    for name, a in zip(names, generators, strict=True):
        if a in positions:
            aliases.append((name, positions[a]))
        else:
            positions[a] = len(positions)
            first_names.append(name)
    return Alphabet(first_names, aliases)


class Generated(Structure):
    """`given` are the generators as they were listed, with any repeats, and `names` are theirs."""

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
        self._members = Members(self, self._has_by_orbits)
        if self.names:
            self.has_named_generators = True
            self.alphabet = _alphabet(self.names, self.given)

    def as_given(self) -> tuple[Diagram, ...] | dict[str, Diagram]:
        """The argument that makes it again."""
        return dict(zip(self.names, self.given, strict=True)) if self.names else self.given

    @property
    def class_name(self) -> str:
        return "GeneratedMonoid" if self.is_monoid else "GeneratedSemigroup"

    def key(self) -> tuple[object, ...]:
        return self.class_name, tuple(self._generators), self.degree, *self.names

    def written(self, n: object) -> str:
        kind = "monoid" if self.is_monoid else "semigroup"
        if not self._generators:
            return f"GeneratedMonoid([], degree={self.degree})"
        if (count := len(self._generators)) * self.degree > 40:
            return f"<{kind} of degree {self.degree} with {count} generators>"
        return f"{self.class_name}({self.as_given() if self.names else list(self._generators)})"

    def latex(self) -> str:
        listed = ", ".join(a.format("latex") for a in self._generators)
        return rf"\left\langle {listed}\right\rangle"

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

        return Green(self.in_arrays(floor, backend))

    def green(self, rank: int | None = None, backend: str = "auto") -> Green:
        """Green's structure, as far down as a rank."""
        floor, backend = min(rank or 0, self.degree), self._chosen(backend)
        if backend not in self._known or self._known[backend].given.floor > floor:
            if 2 * floor <= self.degree:  # few halves lie lower, so all are found at once
                floor = 0
            self._known[backend] = self.explored(floor, backend)
        return self._known[backend]

    def parts(self, rank: int | None = None, backend: str = "auto") -> Classes:
        green = self.green(rank, backend)
        return Classes(green, green.ids(rank))

    def classes(self, rank: int | None = None) -> Classes:
        return self.parts(rank)

    def lists_at_once(self) -> bool:
        return self.degree <= 8 or any(green.given.floor == 0 for green in self._known.values())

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
        return self._shape.allows(a) and self.green(a.rank).find(a) is not None

    def is_star_closed(self) -> bool:
        return all(a.star() in self for a in self._generators if a.rank < self.degree)

    def warn_of_repeats(self) -> None:
        if len(self.given) > len(self._generators) and not self.names:
            warn(
                f"the {len(self.given)} diagrams that were given have repeats, which were dropped; "
                f"the letters of a word are positions among the {len(self._generators)} of "
                "generators(), and not in the given list"
            )

    def evaluate(self, word: Sequence[int]) -> tuple[Diagram, int]:
        self.warn_of_repeats()
        return super().evaluate(word)

    @functools.cached_property
    def nearby(self) -> Closure:
        from .closure import Closure

        given = self.in_arrays()
        return Closure.after_multiplying(given, 1 + _SEARCHED // (given.letters.size + 1))

    def word(self, a: Diagram) -> tuple[int, ...]:
        from ..arrays.partitions import pack

        self.warn_of_repeats()
        row = pack([a], self.degree)
        least = self.nearby.word(row)
        return self.green(a.rank).factoriser.word(row) if least is None else least


class InWordOrder(Generated):
    """A monoid whose first elements are listed in the order of their least words."""

    is_monoid = True
    lists_by_class = False

    @functools.cached_property
    def _order(self) -> BreadthFirst:
        from .breadth_first import BreadthFirst

        return BreadthFirst(self)

    def element_rows(self, rank: int | None = None) -> Iterator[Rows]:
        return self._order.elements(rank, super().element_rows(rank))

    def idempotent_rows(
        self, rank: int | None, twisted: bool, backend: str = "auto"
    ) -> Iterator[Rows]:
        by_class = super().idempotent_rows(rank, twisted, backend)
        return self._order.idempotents(rank, twisted, by_class)

    def has_idempotent(self, rank: int | None, twisted: bool) -> bool:
        return any(map(len, super().idempotent_rows(rank, twisted)))

    def projections(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        if not self.is_star_closed():
            yield from self._order.sorted(super().projections(rank, twisted))
            return
        grids = self.parts(rank).grids()
        for found in sorted(list(unpacked(grid.projections())) for grid in grids):
            yield from (x for x in found if not (twisted and x.compose(x).floating))

    def at(self, index: int) -> Diagram:
        return self._order.at(index, super().at)

    def position(self, a: Diagram) -> int:
        return self._order.position(a, super().position)
