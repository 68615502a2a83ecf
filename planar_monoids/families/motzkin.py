"""The Motzkin monoid: the planar partitions whose blocks have size 1 or 2."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Iterable

from .._support.integers import steps
from ..diagrams.diagram import Diagram, from_labels
from ..diagrams.rows import labels_of
from ..diagrams.shapes import Shape
from .base import Brackets, JonesForms
from .by_blocks.normal_forms import Stretch, Stretches, backwards
from .by_blocks.planar import PlanarMatchings
from .jones import jones_normal_form
from .patterns import GAP, HOOKS, LEFT, RIGHT, Pattern


@functools.lru_cache(2)
def _trinomials(n: int) -> list[int]:
    """The coefficients of (1 + x + x^2)^n up to the middle one, after two zeros."""
    row = [0, 0, 1]
    for k in steps(1, n + 1, 10**5, "the Motzkin triangle"):
        row.append(((n - k + 1) * row[-1] + (2 * n - k + 2) * row[-2]) // k)
    return row


def motzkin_paths(n: int, rank: int) -> int:
    """mu(n, rank), by reflection. A whole row takes a linear number of operations."""
    return _trinomials(n)[n - rank + 2] - _trinomials(n)[n - rank]


def motzkin_number(n: int) -> int:
    """mu(n, 0), in a linear number of operations."""
    before = 1
    now = 1
    for k in steps(2, n + 1, 4 * 10**6, "a Motzkin number"):
        before, now = now, ((2 * k + 1) * now + (3 * k - 3) * before) // (k + 2)
    return now


def _packing(row: Iterable[bool], pattern: Pattern) -> Stretches:
    """Shifts that move the chosen points of a row to its left end."""
    points = itertools.compress(itertools.count(), row)
    return [Stretch((pattern,), range(point - 1, k - 1, -1)) for k, point in enumerate(points)]


def motzkin_normal_form(a: Diagram) -> Stretches:
    """Pack each row's matched points to the left. What is between is a Jones diagram, cut."""
    n = a.degree
    alone = set(a.singletons)
    labels = labels_of(a)
    top, bottom = ([sign * i not in alone for i in range(1, n + 1)] for sign in (1, -1))
    rows = list(itertools.compress(labels[:n], top)), list(itertools.compress(labels[n:], bottom))
    width = max(map(len, rows))
    upper_cuts, lower_cuts = (Stretch((GAP,), range(len(row), width, 2)) for row in rows)
    spare = [-1 - k // 2 for k in range(width)]
    middle = from_labels(label for row in rows for label in [*row, *spare[: width - len(row)]])
    return [
        *_packing(top, LEFT),
        upper_cuts,
        *(Stretch((HOOKS,), places) for places in jones_normal_form(middle)),
        Stretch((GAP,), range(width, n)),
        lower_cuts,
        *backwards(_packing(bottom, RIGHT)),
    ]


class Motzkin(PlanarMatchings):
    name = "motzkin"
    symbol = "M"
    shape = Shape(planar=True, singletons=True, large_blocks=False)
    generating = HOOKS, LEFT, RIGHT, GAP
    halves_formula = staticmethod(motzkin_paths)

    def size(self) -> int:
        return motzkin_number(2 * self.degree)

    def normal_form(self, a: Diagram) -> Stretches:
        return motzkin_normal_form(a)

    def as_brackets(self, twisted: bool) -> Brackets:
        """The twisted idempotents have no singleton (Corollary 3.6)."""
        return Brackets(dots=not twisted)

    def jones_forms(self, paths_vanish: bool) -> JonesForms:
        """A half is a Jones half on the points that are not singletons."""
        n = self.degree
        if paths_vanish:
            return JonesForms(range(n, n + 1), paths=True)
        return JonesForms(range(n + 1), functools.partial(math.comb, n), shift=1, paths=True)
