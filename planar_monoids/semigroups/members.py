"""Membership by orbits, until it has been asked so often that a set of all the elements pays."""

from __future__ import annotations

from collections.abc import Callable

from ..diagrams.diagram import Diagram, diagram_bytes
from .structure import Structure

#: One test by orbits takes as long as listing so many elements.
_ELEMENTS_PER_TEST = 200
_MOST_BYTES = 50_000_000


class Members:
    def __init__(self, structure: Structure, by_orbits: Callable[[Diagram], bool]) -> None:
        self._structure = structure
        self._by_orbits = by_orbits
        self._tests = 0
        self._all: frozenset[Diagram] | None = None

    def _is_worth_listing(self) -> bool:
        """The size is looked at only when the number of tests has doubled."""
        if (
            self._tests < 16
            or self._tests.bit_count() > 1
            or not self._structure.lister.starts_at_once()
        ):
            return False
        most = _MOST_BYTES // (diagram_bytes(self._structure.degree) + 50)
        return self._structure.cardinality() <= min(most, self._tests * _ELEMENTS_PER_TEST)

    def __contains__(self, a: Diagram) -> bool:
        if self._all is not None:
            return a in self._all
        self._tests += 1
        if self._is_worth_listing():
            self._all = frozenset(self._structure.lister.elements_from(None, 0))
        return self._by_orbits(a)
