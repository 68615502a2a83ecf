"""Semigroups and monoids given by generators."""

from __future__ import annotations

import functools
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from .._support import machine
from .._support.checks import describe, instance, natural
from .._support.limits import bounded_list
from .._support.units import format_size
from ..diagrams.diagram import PICKLE_VERSION, Diagram, check_pickle_version
from ..diagrams.lists import Diagrams
from ..errors import TooLargeError
from ..kernel.backends import choose_backend
from ..theory import families, semigroups
from .finite import FiniteMonoid, FiniteSemigroup, unpacked
from .structure import Classes

if TYPE_CHECKING:
    from ..arrays.partitions import Rows
    from ..semigroups.closure import LeastWords
    from ..semigroups.green import Green
    from ..semigroups.orbits import Generators
    from .breadth_first import BreadthFirst

__all__ = ["GeneratedMonoid", "GeneratedSemigroup", "PartialJonesMonoid"]

#: A least word is looked for with so many labels' worth of products.
_SEARCHED = 4_000_000
_FAMILIES = (families.PARTIAL_BRAUER, families.BRAUER, families.PLANAR_PARTITION)


def _diagrams(given: Any) -> list[Diagram]:
    if isinstance(given, Diagram):
        return [given]
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise TypeError(f"expected a list of diagrams, found {describe(given)}")
    return [instance(a, Diagram) for a in bounded_list(given, "generators")]


class GeneratedSemigroup(FiniteSemigroup):
    """The products of one or more of some diagrams. No identity is added.

    A repeated generator is dropped. Making or reading a word then gives a warning, since its
    letters are positions in :meth:`generators`.

    Questions are answered from the orbits of half diagrams, and no element is listed. They cost
    about 0.2 microseconds for each R-class and generator, and what is found is kept. A question
    about a high rank explores no lower one. `backend` is "compiled" or "numpy".

    >>> S = GeneratedSemigroup([Diagram([[1, -2], [2, -3], [3], [-1]])])
    >>> S.cardinality(), S.is_regular(), S.count_classes("D")
    (3, False, 3)
    """

    #: The user's list, in which a diagram may be repeated.
    _as_given: tuple[Diagram, ...] = ()

    def __init__(self, generators: Iterable[Diagram], *, backend: str = "auto") -> None:
        self._as_given = tuple(_diagrams(generators))
        self._start(self._as_given, None, backend)

    def _start(self, generators: Iterable[Diagram], degree: int | None, backend: str) -> None:
        self._generators = Diagrams(dict.fromkeys(_diagrams(generators)))
        degrees = {a.degree for a in self._generators}
        degrees |= set() if degree is None else {natural(degree, "the degree")}
        if not degrees and not isinstance(self, FiniteMonoid):
            raise ValueError("expected at least one generator, found an empty list")
        if len(degrees) != 1:
            found = f"degrees {sorted(degrees)}" if degrees else "no generator and no degree"
            raise ValueError(f"expected generators of one degree, found {found}")
        [self._degree] = degrees
        self._backend = backend if backend == "auto" else choose_backend(backend)
        self._known: dict[tuple[int, str], Green] = {}

    def _key(self) -> tuple[object, ...]:
        return type(self).__name__, tuple(self._generators), self.degree

    def _given(self, floor: int = 0, backend: str = "auto") -> Generators:
        from ..arrays.partitions import engine, pack
        from ..semigroups.orbits import Generators

        letters = pack(self._generators, self.degree)
        seeds = pack([self.identity()], self.degree) if isinstance(self, FiniteMonoid) else letters
        return Generators(letters, seeds, floor, engine(self._chosen(backend)))

    def _chosen(self, backend: str) -> str:
        return choose_backend(self._backend if backend == "auto" else backend)

    def _green(self, rank: int | None, backend: str = "auto") -> Green:
        """The structure down to a rank. Most of the halves lie below half the degree."""
        from ..semigroups.green import Green

        floor, backend = min(rank or 0, self.degree), self._chosen(backend)
        for (reached, used), green in self._known.items():
            if reached <= floor and used == backend:
                return green
        floor *= 2 * floor > self.degree
        green = Green(self._given(floor, backend))
        self._known = {k: v for k, v in self._known.items() if k[1] != backend} | {
            (floor, backend): green
        }
        return green

    def _parts(self, rank: int | None, backend: str = "auto") -> Classes:
        green = self._green(rank, backend)
        return Classes(green, green.ids(rank))

    def _is_to_hand(self) -> bool:
        return self.degree <= 8 or any(floor == 0 for floor, _ in self._known)

    def _classes(self, rank: int | None) -> Classes:
        return self._parts(rank)

    @functools.cached_property
    def _obvious(self) -> frozenset[Diagram]:
        return frozenset(self._semigroup_generators())

    @functools.cached_property
    def _within(self) -> list[families.Family]:
        return [f for f in _FAMILIES if all(map(f.contains, self._generators))]

    def __contains__(self, element: object) -> bool:
        if not isinstance(element, Diagram) or element.degree != self.degree:
            return False
        if element in self._obvious:
            return True
        possible = all(family.contains(element) for family in self._within)
        return possible and self._green(element.rank).find(element) is not None

    def is_star_closed(self) -> bool:
        return all(a.star() in self for a in self._generators if a.rank < self.degree)

    def generators(self) -> tuple[Diagram, ...]:
        return self._generators

    @functools.cached_property
    def _nearby(self) -> LeastWords:
        from ..semigroups.closure import LeastWords

        given = self._given()
        return LeastWords(given, 1 + _SEARCHED // (given.letters.size + 1))

    def _warn_of_repeats(self) -> None:
        if len(self._as_given) > len(self._generators):
            warnings.warn(
                f"the {len(self._as_given)} diagrams that were given have repeats, which were "
                f"dropped; the letters of a word are positions among the {len(self._generators)} "
                "of generators(), and not in the given list",
                stacklevel=4,
            )

    def _evaluate(self, word: Iterable[int], loop: bool) -> tuple[Diagram, int]:
        self._warn_of_repeats()
        return super()._evaluate(word, loop)

    def _factorise(self, a: Diagram) -> tuple[int, ...]:
        from ..arrays.partitions import pack

        self._warn_of_repeats()
        row = pack([a], self.degree)
        least = self._nearby.word(row)
        return self._green(a.rank).words.word(row) if least is None else least

    def _orbit(self, act: Callable[[Diagram, Diagram], Diagram]) -> Iterator[Diagram]:
        """An orbit's size is not known in advance, so it is stopped before memory runs out."""
        room = machine.available_memory() // 2
        seeds = self._semigroup_generators()[: 1 if isinstance(self, FiniteMonoid) else None]
        starts = [act(Diagram.identity(self.degree), a) for a in seeds]
        for count, a in enumerate(semigroups.orbit(self.degree, self._generators, act, starts)):
            if count * (len(self._generators) + 1) * (250 + 16 * self.degree) > room:
                raise TooLargeError(
                    f"{self!r} has more than {count:,} elements, too many to explore in "
                    f"{format_size(room)} of memory"
                )
            yield a

    def _explicit_elements(self, rank: int | None) -> Iterator[Diagram]:
        return (a for a in self._orbit(Diagram.__mul__) if rank in (None, a.rank))

    def _projection_classes(self, rank: int | None) -> Iterable[Sequence[Diagram]]:
        orbit = self._orbit(semigroups.conjugate)
        found = semigroups.strong_components(orbit, self._generators, semigroups.conjugate)
        return [projections for projections in found if rank in (None, projections[0].rank)]

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle_semigroup, (PICKLE_VERSION, self._as_given)

    def __repr__(self) -> str:
        kind = "Monoid" if isinstance(self, FiniteMonoid) else "Semigroup"
        if not self._generators:
            return f"GeneratedMonoid([], degree={self.degree})"
        if (count := len(self._generators)) * self.degree > 40:
            return f"<{kind.lower()} of degree {self.degree} with {count} generators>"
        return f"Generated{kind}({list(self._generators)})"

    def _latex_(self) -> str:
        listed = ", ".join(a._latex_() for a in self._generators)
        return rf"\left\langle {listed}\right\rangle"


class GeneratedMonoid(GeneratedSemigroup, FiniteMonoid):
    """The monoid generated by some diagrams. The `degree` is needed only if there are none.

    It costs what a :class:`GeneratedSemigroup` does. Iteration gives the first 262,144 elements in
    the order of their least words, and then the rest by D-class.

    >>> S = GeneratedMonoid([Diagram([[1, -2], [2, -1]]), Diagram([[1], [-1], [2, -2]])])
    >>> S.cardinality(), S.count_idempotents(), S.is_inverse()
    (7, 4, True)
    """

    def __init__(
        self, generators: Iterable[Diagram], degree: int | None = None, *, backend: str = "auto"
    ) -> None:
        self._as_given = tuple(_diagrams(generators))
        self._start(self._as_given, degree, backend)

    @functools.cached_property
    def _order(self) -> BreadthFirst:
        from .breadth_first import BreadthFirst

        return BreadthFirst(self)

    def _element_rows(self, rank: int | None) -> Iterator[Rows]:
        return self._order.elements(rank, super()._element_rows(rank))

    def _idempotent_rows(
        self, rank: int | None, twisted: bool, backend: str = "auto"
    ) -> Iterator[Rows]:
        return self._order.idempotents(
            rank, twisted, super()._idempotent_rows(rank, twisted, backend)
        )

    def _projections(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        if self.is_star_closed():
            classes = sorted(
                list(unpacked(grid.projections())) for grid in self._parts(rank).grids()
            )
            found = (x for projections in classes for x in projections)
            yield from (x for x in found if not (twisted and x.compose(x).floating))
        else:
            yield from self._order.sorted(super()._projections(rank, twisted))

    def _at(self, index: int) -> Diagram:
        return self._order.at(index, super()._at)

    def _position(self, a: Diagram) -> int:
        return self._order.position(a, super()._position)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, self._as_given, self.degree)


class PartialJonesMonoid(GeneratedMonoid):
    """The Jones diagrams with any of their blocks broken into singletons, given by generators.

    >>> [PartialJonesMonoid(n).count_idempotents() for n in range(5)]
    [1, 2, 7, 24, 103]
    """

    def __init__(self, degree: int) -> None:
        n = natural(degree, "the degree")
        super().__init__(families.placements((families.HOOKS, families.GAP), n), n)

    def __reduce__(self) -> tuple[Any, ...]:
        return PartialJonesMonoid, (self.degree,)

    def __repr__(self) -> str:
        return f"PartialJonesMonoid({self.degree})"


def _unpickle(version: int, generators: tuple[Diagram, ...], degree: int) -> GeneratedMonoid:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return GeneratedMonoid(generators, degree)


def _unpickle_semigroup(version: int, generators: tuple[Diagram, ...]) -> GeneratedSemigroup:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return GeneratedSemigroup(generators)
