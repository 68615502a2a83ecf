"""From what a user names, a family or a collection, to a pool for each variable in each degree."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from .._support.checks import describe, iterable
from .._support.limits import gathered
from .._support.sequences import OnDemand
from ..diagrams.diagram import Diagram
from ..diagrams.foreign import native
from ..diagrams.rectangular import RectangularDiagram
from ..diagrams.twisted import TwistedDiagram
from ..monoids.base import Semigroup
from ..monoids.holders import is_twisted_form, structure_of
from ..monoids.homs import HomSet, homs_of
from ..monoids.iterators import unused
from ..monoids.ranges import as_function, degree_list, is_function, place_of
from ..monoids.ranks import Ranks
from ..monoids.titles import Member, family_name
from ..searching.pools import KINDS, Given, InSemigroup, Pool, pool_in
from ..semigroups.egg_boxes import EggBox, class_of_box
from ..semigroups.tabled.elements import AbstractElement

_Element = Diagram | RectangularDiagram | TwistedDiagram | AbstractElement
_TESTS = {"idempotents": "is_idempotent", "projections": "is_projection"}


class Stage(NamedTuple):
    """The pools that a family gave for `n`. Tables and results put them at `place`."""

    n: int
    place: int
    pools: list[Pool]

    def is_empty(self) -> bool:
        return any(pool.is_empty() for pool in set(self.pools))

    def name(self) -> str:
        semigroups = [pool for pool in self.pools if isinstance(pool, InSemigroup)]
        if not semigroups:
            return f"the diagrams for n = {self.n}"
        return semigroups[0].title()


class _Source(NamedTuple):
    """What a variable ranges over at one stage: a kind of member, and any whole semigroup."""

    kind: str
    semigroup: Member | None = None


def _is_one_for_each(given: object) -> bool:
    """A list or a tuple of families or collections, and not itself a collection of diagrams."""
    if isinstance(given, Mapping):
        return bool(given) and all(isinstance(name, str) for name in given)
    return isinstance(given, list | tuple) and not all(
        isinstance(native(x), _Element) for x in given
    )


def _width(a: _Element) -> int:
    return max(a.shape) if isinstance(a, RectangularDiagram) else a.degree


def _fits_arrays(a: _Element) -> bool:
    return isinstance(a, Diagram) or (isinstance(a, TwistedDiagram) and a.twist == 0)


def _tuples(count: int) -> str:
    return {2: "pairs", 3: "triples"}.get(count, f"{count}-tuples")


class Subjects:
    """The stages of a statement, which are made as they are reached.

    `variables` is their names, their number, or None to take that from the family.
    """

    def __init__(
        self,
        family: Any,
        degrees: Any,
        kind: str,
        rank: Any,
        twisted: bool,
        variables: Sequence[str] | int | None,
    ) -> None:
        self._family = family
        self._kind = kind
        self._twisted = bool(twisted)
        self._degrees = None if degrees is None else degree_list(degrees)
        self._names = variables if isinstance(variables, Sequence) else ()
        self._count = len(variables) if isinstance(variables, Sequence) else variables
        self.ranks = Ranks(rank)
        #: For the place of each stage so far, the source of each variable.
        self._sources: dict[int, list[_Source]] = {}
        #: Whether a semigroup's own n has differed from the statement's. It is then called m.
        self._shifted = False
        self._arguments: dict[int, int] = {}

    def _spread(self, given: Any) -> list[Any]:
        """What each variable ranges over."""
        if not _is_one_for_each(given):
            return [given] * (self._count or 1)
        if isinstance(given, Mapping):
            if set(given) != set(self._names):
                wanted = f"the variables {', '.join(self._names)}" if self._names else "a list"
                raise ValueError(f"expected {wanted}, found a dict of {', '.join(given)}")
            return [given[name] for name in self._names]
        if self._count not in (None, len(given)):
            raise ValueError(
                f"expected a collection for each of {self._count} variables, found {len(given)}"
            )
        return list(given)

    def _collections(self, n: int | None) -> list[Any]:
        """In a list of families, a collection may stand for itself in every degree."""
        several = _is_one_for_each(self._family)
        families = self._spread(self._family) if several else [self._family]
        by_degree = {}
        for family in families:
            fixed = (several or n is None) and not (isinstance(family, str) or is_function(family))
            if fixed and self._degrees and isinstance(family, Iterator) and not unused(family):
                raise TypeError("expected a list to serve in every degree, found an iterator")
            if id(family) not in by_degree:
                by_degree[id(family)] = family if fixed else as_function(family, n)(n or 0)
        collections = [by_degree[id(family)] for family in families]
        return collections if several else self._spread(collections[0])

    def _given(self, collection: Any, n: int | None) -> Given:
        if isinstance(collection, EggBox) and self._kind == "elements" and not self._twisted:
            grid = class_of_box(collection)
            first = collection.representative()
            kept = self.ranks.at(grid.degree if n is None else n, grid.degree) in (None, grid.rank)
            members = OnDemand(grid.size, grid.element, "")
            twist = getattr(first, "twist", None)
            return Given(
                members, grid.size * kept, grid.degree, twist is not None, _fits_arrays(first)
            )
        if isinstance(collection, HomSet) and self._kind == "elements" and not self._twisted:
            degree = max(collection.shape)
            homs: Any = homs_of(collection).of_rank(
                self.ranks.at(degree if n is None else n, degree)
            )
            return Given(homs, homs.size(), degree, False, len(set(collection.shape)) == 1)
        found = self._members(collection, n)
        degree = max(map(_width, found), default=n or 0)
        rank = self.ranks.at(degree if n is None else n, degree)
        found = [a for a in found if rank in (None, a.rank)]
        if self._kind in _TESTS or self._twisted:
            degree = max((a.degree for a in found), default=degree)  # refuses rows that differ
        if self._kind in _TESTS:
            found = [a for a in found if getattr(a, _TESTS[self._kind])()]
        twisted = any(isinstance(a, TwistedDiagram) for a in found)
        is_uniform = len({(_width(a), isinstance(a, TwistedDiagram)) for a in found}) <= 1
        return Given(
            found, len(found), degree, twisted, is_uniform and all(map(_fits_arrays, found))
        )

    def _members(self, collection: Any, n: int | None) -> list[Any]:
        where = "" if n is None else f" for n = {n}"
        if isinstance(collection, _Element):
            collection = [collection]
        collection = iterable(collection, f"a semigroup or a collection of diagrams{where}")
        members = list(map(native, gathered(collection, "diagrams", 300 + 16 * (n or 0))))
        for a in members:
            if not isinstance(a, _Element):
                raise TypeError(f"expected diagrams in the collection{where}, found {describe(a)}")
        if self._twisted:
            return [TwistedDiagram(0, a) if isinstance(a, Diagram) else a for a in members]
        return members

    def _pool(self, collection: Any, n: int | None) -> tuple[Pool, _Source]:
        """An untouched listing is taken for the semigroup that it lists, unless it gets twists."""
        semigroup, kind, listed = unused(collection) or (collection, "elements", None)
        whole = isinstance(semigroup, Semigroup) and kind in KINDS
        if not whole or (semigroup is not collection and self._twisted and semigroup.is_finite()):
            pool = self._given(collection, n)
            return pool, _Source(self._kind.replace("elements", "diagrams"))
        semigroup = semigroup.twisted() if self._twisted else semigroup
        structure = structure_of(semigroup)
        twisted = is_twisted_form(semigroup)
        rank = self.ranks.at(structure.n if n is None else n, structure.degree)
        if listed is not None:
            rank = listed if rank in (None, listed) else structure.degree + 1
        kind = max(kind, self._kind, key=KINDS.index)
        self._shifted |= n not in (None, structure.n)
        source = _Source(kind, Member(structure, twisted) if listed is None else None)
        return pool_in(structure, twisted, kind, rank), source

    def __iter__(self) -> Iterator[Stage]:
        last = -1
        for n in self._degrees or [None]:  # type: ignore[list-item]
            collections = self._collections(n)
            made = {}
            for collection in collections:
                if id(collection) not in made:
                    made[id(collection)] = self._pool(collection, n)
            pools = [made[id(collection)][0] for collection in collections]
            sources = [made[id(collection)][1] for collection in collections]
            first = collections[0]
            if (
                isinstance(first, Semigroup)
                and len(made) == 1
                and not _is_one_for_each(self._family)
            ):
                last = place_of(first, n or 0, last)
            elif n is None:
                last = structure_of(first).n if isinstance(first, Semigroup) else pools[0].degree
            elif n <= last:
                raise TypeError(
                    f"expected a monoid for n = {n}, since the family gave one of degree {last} "
                    "for a smaller n; found a collection"
                )
            else:
                last = n
                if self._shifted:
                    sources = [_Source(source.kind) for source in sources]
            self._sources[last] = sources
            self._arguments[last] = last if n is None else n
            yield Stage(self._arguments[last], last, pools)

    def arguments(self) -> dict[int, int] | None:
        """The n that gave each place so far, if the two ever differ."""
        differ = any(place != n for place, n in self._arguments.items())
        return dict(self._arguments) if differ else None

    def _origin(self, sources: Sequence[_Source]) -> tuple[str, str]:
        """The kind and the family that one variable had at every stage. The family may be ""."""
        kinds = {source.kind for source in sources}
        semigroups = [source.semigroup for source in sources if source.semigroup]
        if len(kinds) == 1 and len(semigroups) == len(sources):
            return kinds.pop(), family_name(semigroups, "m" if self._shifted else "n")
        return kinds.pop() if len(kinds) == 1 else "diagrams", ""

    def scope(self, places: Iterable[int], ranked: bool = True) -> str:
        """What the cases at some places were, such as "idempotent pairs of JonesMonoid(n)"."""
        stages = [self._sources[place] for place in places]
        if len(set(map(len, stages))) != 1:
            return "given cases"
        origins = list(map(self._origin, zip(*stages, strict=True)))
        count = len(origins)
        rank = self.ranks.words() if ranked else ""

        def phrase(what: str, family: str) -> str:
            return f"{what}{rank} of {family}" if family else f"given {what}{rank}"

        if len(set(origins)) > 1:
            parts = (f"the {phrase(*origin)}" for origin in origins)
            return f"{_tuples(count)} from {' and '.join(parts)}"
        kind, family = origins[0]
        if count > 1:
            kind = f"{kind[:-1]} {_tuples(count)}" if kind in _TESTS else _tuples(count)
        return phrase(kind, family)
