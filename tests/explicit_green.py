"""Green's relations (Section 2), explicitly. Version 1 pickles look for EggBox here."""

from __future__ import annotations

import functools
from collections.abc import Hashable, Iterable, Iterator, Sequence

from ..diagrams.diagram import Diagram
from . import halves
from .egg_boxes import EggBox
from .families import Family
from .semigroups import strong_components

__all__ = ["EggBox"]

#: In a finite monoid J and D are the same relation.
RELATIONS = ("R", "L", "H", "D", "J")


class FamilyRelations:
    """In the six families, R compares upper halves, L lower halves, and D ranks."""

    def __init__(self, family: Family) -> None:
        self._family = family

    def key(self, a: Diagram, relation: str) -> Hashable:
        """A value that two elements share exactly when they are related."""
        if relation in "DJ":
            return a.rank
        sides = {"R": [a], "L": [a.star()], "H": [a, a.star()]}[relation]
        return tuple(map(halves.upper_half, sides))

    def members(self, a: Diagram, relation: str) -> Iterator[Diagram]:
        def options(b: Diagram, fixed: bool) -> Iterable[halves.Half]:
            return (
                [halves.upper_half(b)] if fixed else halves.halves(self._family, a.degree, a.rank)
            )

        for upper in options(a, relation in "RH"):
            for lower in options(a.star(), relation in "LH"):
                yield from halves.h_class(self._family, upper, lower)


class CayleyRelations:
    """In any semigroup, the R-, L- and D-classes are strong components of its Cayley graphs."""

    def __init__(self, elements: Sequence[Diagram], generators: Sequence[Diagram]) -> None:
        self._elements, self._generators = elements, generators
        self._classes = functools.cache(self._find_classes)

    def _find_classes(self, relation: str) -> dict[Diagram, list[Diagram]]:
        right, left = Diagram.__mul__, lambda x, a: a * x
        actions = {"R": [right], "L": [left]}.get(relation, [right, left])
        components = strong_components(self._elements, self._generators, *actions)
        return {a: component for component in components for a in component}

    def key(self, a: Diagram, relation: str) -> Hashable:
        """A value that two elements share exactly when they are related."""
        return tuple(self._classes(part)[a][0] for part in ("RL" if relation == "H" else relation))

    def members(self, a: Diagram, relation: str) -> list[Diagram]:
        if relation == "H":
            return [b for b in self._classes("R")[a] if self.key(b, "L") == self.key(a, "L")]
        return self._classes(relation)[a]
