"""The kinds of conjugacy in a finite semigroup."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np

from .._support.progress import tracked
from ..arrays.kinds import Codes, Indices, Parts
from ..kernel.backends import choose_backend
from .cayley.congruences import closed, trivial
from .exploring import Grouping
from .structure import Structure
from .subgroup_classes import SubgroupClasses
from .tabled.d_classes import GraphSandwich
from .tabled.laws import codes_of
from .tabled.making import as_tabled
from .tabled.structure import Tabled


class _Classes:
    """Each kind gives `representatives`, and the `number` of an element's class."""

    _structure: Structure
    #: That of each element, in the order of the semigroup.
    numbers: Parts

    @functools.cached_property
    def _tabled(self) -> Tabled:
        return as_tabled(self._structure)

    @functools.cached_property
    def positions(self) -> Grouping:
        """For each class, those of its elements in the semigroup."""
        return Grouping(self.numbers)

    def elements(self, positions: Indices) -> Iterator[Any]:
        return self._tabled.law.each(self._tabled.members[positions])


class CharacterClasses(_Classes):
    """Those on which every character is constant. Nothing is listed until `numbers` is read.

    An element is equivalent to its power ω + 1, which lies in a subgroup. Two such are equivalent
    exactly when they lie in one D-class, and are conjugate in its group. In a regular semigroup,
    these are also the classes of the equivalence that xy ~ yx generates.
    """

    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self._regular = structure.classes().limited().regular()
        self._groups = [
            one.subgroup_classes() or SubgroupClasses(one)
            for one in tracked(self._regular, "D-classes")
        ]
        each = [classes.representatives for classes in self._groups]
        self.representatives = list(itertools.chain.from_iterable(each))
        self._starts = list(itertools.accumulate(map(len, each), initial=0))

    def _of_subgroup_member(self, x: Any, idempotent: Any) -> int:
        place = self._regular.place_of(x)
        assert place is not None
        return self._starts[place] + self._groups[place].number(x, idempotent)

    def number(self, a: Any) -> int:
        index, period = a.index_and_period()
        idempotent = a ** (index * period)
        return self._of_subgroup_member(idempotent * a, idempotent)

    @functools.cached_property
    def numbers(self) -> Parts:  # type: ignore[override]
        tabled = self._tabled
        law = tabled.law
        distinct, places = np.unique(law.omega(tabled.members, 1), return_inverse=True)
        pairs = list(zip(law.elements(distinct), law.elements(law.omega(distinct, 0)), strict=True))
        numbers = itertools.starmap(self._of_subgroup_member, tracked(pairs, "classifying"))
        return np.fromiter(numbers, np.intp)[places]


class ListedClasses(_Classes):
    """Classes that are found by listing, in the order of their first elements."""

    def __init__(self, structure: Structure, kind: str) -> None:
        self._structure = structure
        tabled = self._tabled
        self._labels = trivial(len(tabled.members))
        classes = tabled.classes()
        if kind == "trace":
            self._rotate()
        elif kind == "natural":
            for d_class in tracked(classes.regular(), "conjugating"):
                self._through(d_class)
        elif self._is_group_of_units(classes[len(classes) - 1]):
            self._through(classes[len(classes) - 1])
        firsts, self.numbers = np.unique(self._labels, return_inverse=True)
        self.representatives = tabled.law.elements(tabled.members[firsts])

    def _join(self, firsts: Codes, seconds: Codes) -> None:
        pairs = np.stack(np.broadcast_arrays(firsts, seconds), axis=-1).reshape(-1, 2)
        places = self._tabled.members.searchsorted(pairs).astype(np.int32)
        no_edges = np.empty((len(self._labels), 0), np.int32)
        self._labels = closed(choose_backend("auto"), no_edges, self._labels, places)

    def _rotate(self) -> None:
        """A word can be turned round one letter at a time, so xg ~ gx is enough for generators."""
        law = self._tabled.law
        members = self._tabled.members
        for g in tracked(codes_of(self._tabled.generator_codes), "conjugating"):
            self._join(law.grid(members, g), law.grid(g, members))

    def _corner(self, sandwich: GraphSandwich) -> Codes:
        """The monoid eSe, for the identity e of a class's chosen subgroup."""
        law = self._tabled.law
        e = sandwich.cube[(*sandwich.home, 0)]
        return np.unique(law.grid(np.unique(law.grid(e, self._tabled.members)), e))

    def _is_group_of_units(self, top: Any) -> bool:
        return top.is_regular() and len(self._corner(top.sandwich)) == len(self._labels)

    def _through(self, d_class: Any) -> None:
        """Join b to gbh, for each b in eSe and all g and h with hg = e.

        Those are all the natural conjugates. It is enough to take the generators of e's group, and
        one pair for each idempotent gh of the class.
        """
        law = self._tabled.law
        sandwich: GraphSandwich = d_class.sandwich
        row, column = sandwich.home
        units = sandwich.group_generators()
        rows, columns = np.nonzero(d_class.idempotent_numbers >= 0)
        idempotents = self._tabled.members[d_class.idempotent_numbers[rows, columns]]
        members = sandwich.coordinates(idempotents)[3]
        lefts = np.append(units, sandwich.cube[rows, column, 0])
        rights = np.append(law.omega(units, -1), sandwich.cube[row, columns, members])
        corner = self._corner(sandwich)
        step = 1 + 2**20 // len(corner)
        for start in range(0, len(lefts), step):
            part = slice(start, start + step)
            images = law.grid(law.grid(lefts[part, None], corner), rights[part, None])
            self._join(corner, images)

    def number(self, a: Any) -> int:
        return int(self.numbers[self._tabled.lister.position(a)])


def conjugacy_classes(structure: Structure, kind: str) -> CharacterClasses | ListedClasses:
    if kind == "character" or (kind == "trace" and structure.is_regular()):
        return CharacterClasses(structure)
    return ListedClasses(structure, kind)
