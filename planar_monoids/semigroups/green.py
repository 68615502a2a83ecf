"""Green's structure of a generated semigroup. Each part is computed when first needed, and kept."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Sequence

import numpy as np

from .._support.progress import tracked
from ..arrays.kinds import Counts, Mask, Parts, Rows
from ..arrays.partitions import pack, ranks, star, unpack
from ..diagrams.diagram import Diagram
from .by_orbits import OrbitClass
from .classes import DClasses, Registry
from .exploring import Grouping, by_key
from .factorising import Factoriser
from .orbits import Generators, Orbit
from .r_classes import Enumerated, OfProjections, RClasses


class Green:
    """It is the `Numbering` of the D-classes as far down as the floor.

    A lower floor gives them other numbers, but the same order within each rank, on either back
    end. So the `registry` knows a class by its rank and its place there, and outlives this.
    """

    def __init__(self, given: Generators, registry: Registry[OrbitClass]) -> None:
        self.given = given
        self.orbit = Orbit(given)
        self._engine = given.engine
        self._degree = given.degree
        self._registry = registry

    @functools.cached_property
    def _mirror_orbit(self) -> Orbit:
        return Orbit(self.given.star())

    @functools.cached_property
    def _star_closed(self) -> bool:
        """A generator's star is in the semigroup if its halves share a component on both sides."""
        letters = self.given.high(self.given.letters)
        table = self._engine.table(letters.shape[1], letters.dtype)
        table.add(letters)
        # The star of a unit is one of its powers.
        doubtful = letters[(table.find(star(letters)) < 0) & (ranks(letters) < self._degree)]
        if not len(doubtful):
            return True

        def joined(orbit: Orbit) -> bool:
            upper, lower = map(orbit.table.find, self._engine.split(doubtful)[:2])
            same = orbit.component[upper] == orbit.component[lower]
            return bool((same & (upper >= 0) & (lower >= 0)).all())

        return joined(self.orbit) and joined(self._mirror_orbit)

    @functools.cached_property
    def enumerated(self) -> Enumerated:
        return Enumerated(self.orbit)

    @functools.cached_property
    def right(self) -> RClasses:
        return OfProjections(self.orbit) if self._star_closed else self.enumerated

    @functools.cached_property
    def left(self) -> RClasses:
        """The L-classes are the R-classes of the semigroup's image under star."""
        return self.right if self._star_closed else Enumerated(self._mirror_orbit)

    @functools.cached_property
    def factoriser(self) -> Factoriser:
        return Factoriser(self.enumerated)

    @functools.cached_property
    def _class_of_row(self) -> Parts:
        """For each R-class, the number of its D-class. They go by rank, and then by component."""
        component = self.right.component[Grouping(self.right.d).firsts()]
        order = np.lexsort((component, self.orbit.ranks[component]))
        return np.argsort(order).take(self.right.d)

    @functools.cached_property
    def _rows(self) -> Grouping:
        return Grouping(self._class_of_row)

    @functools.cached_property
    def _components(self) -> Parts:
        """For each D-class, the component that holds its lower halves."""
        return self.right.component[self._rows.firsts()]

    @functools.cached_property
    def _ranks(self) -> Counts:
        return self.orbit.ranks[self._components]

    @functools.cached_property
    def _class_of_column(self) -> Parts:
        if self.left is self.right:
            return self._class_of_row
        stars = self.left.representatives(Grouping(self.left.d).firsts())
        return self._locate(star(stars)).take(self.left.d)

    @functools.cached_property
    def _columns(self) -> Grouping:
        return self._rows if self.left is self.right else Grouping(self._class_of_column)

    @functools.cached_property
    def _regular(self) -> Mask:
        """An R-class holds an idempotent if its upper half keeps its rank on a lower one."""
        is_regular = np.ones(len(self._components), bool)
        if self._star_closed:
            return is_regular
        uppers = self.right.uppers[self._rows.firsts()]
        for component, numbers in tracked(by_key(self._components), "regularity"):
            lowers = self.orbit.halves[self.orbit.members[component]]
            batches = min(len(numbers), 1 + len(numbers) * len(lowers) // 2**22)
            for batch in np.array_split(numbers, batches):
                is_regular[batch] = (self._engine.pairing(uppers[batch], lowers) >= 0).any(axis=1)
        return is_regular

    def _locate(self, diagrams: Rows) -> Parts:
        """The number of each diagram's D-class, or -1."""
        rows = self.right.locate(diagrams)[0]
        if not len(self._class_of_row):
            return rows
        return np.where(rows < 0, -1, self._class_of_row[rows])

    def has(self, diagrams: Rows) -> Mask:
        return self.right.locate(diagrams)[0] >= 0

    def by_class(self, elements: Rows) -> Iterator[tuple[OrbitClass, Rows]]:
        """Each class that holds some of the elements, with those."""
        for number, places in by_key(self._locate(elements)):
            yield self.d_class(number), elements[places]

    def classes(self, rank: int | None = None) -> DClasses[OrbitClass]:
        if rank is None:
            return DClasses(self, range(len(self._ranks)))
        rank = min(rank, self._degree + 1)
        return DClasses(self, range(*self._ranks.searchsorted([rank, rank + 1]).tolist()))

    # What a Numbering offers

    def d_class(self, number: int) -> OrbitClass:
        def make() -> OrbitClass:
            rows = self._rows[number]
            return OrbitClass(
                self, rows, lambda: self._columns[number], lambda: self.is_regular(number)
            )

        rank = self.rank(number)
        return self._registry.get((rank, number - int(self._ranks.searchsorted(rank))), make)

    def number_of(self, element: Diagram) -> int | None:
        [number] = self._locate(pack([element], self._degree)).tolist()
        return None if number < 0 else number

    def rank(self, number: int) -> int:
        return int(self._ranks[number])

    def height(self, number: int) -> int:
        return self._rows.sizes[number]

    def width(self, number: int) -> int:
        return self._columns.sizes[number]

    def size(self, number: int) -> int:
        component = self._components[number]
        pairs_of_halves = self._rows.sizes[number] * self.orbit.members.sizes[component]
        return pairs_of_halves * self.orbit.group(component).order

    def is_regular(self, number: int) -> bool:
        return bool(self._regular[number])

    def representatives(self, numbers: Sequence[int]) -> list[Diagram]:
        return unpack(self.right.representatives(self._rows.firsts()[list(numbers)]))

    def edges(self) -> list[tuple[int, int]]:
        """A generator, on either side, takes a class to itself or to one below it."""
        count = len(self._components)
        sides = [(self.right, self._class_of_row)]
        if self.left is not self.right:
            sides.append((self.left, self._class_of_column))
        codes = [np.empty(0, np.int64)]
        for side, class_of in sides:
            for targets in side.graph.T:
                falls = (targets >= 0) & (class_of[targets] != class_of)
                higher = class_of[falls].astype(np.int64)
                codes.append(np.unique(higher * count + class_of[targets[falls]]))
        return [divmod(code, count) for code in np.unique(np.concatenate(codes)).tolist()]
