"""Planar diagrams and interface graphs in box-drawing characters."""

from __future__ import annotations

import itertools
from collections import defaultdict

from ..diagrams.diagram import Diagram
from .routing import Edge, levels, routes

#: By the directions in which lines leave a cell: 1 up, 2 down, 4 left, 8 right.
_CHARACTERS = " │││─╯╮┤─╰╭├─┴┬┼"


class _Canvas:
    """Rows count downwards. Vertex i is in column ``i * pitch``."""

    def __init__(self, degree: int) -> None:
        self._degree = degree
        self._pitch = max(3, len(str(degree)) + 2)
        self._lines: dict[int, dict[int, int]] = defaultdict(lambda: defaultdict(int))
        self._texts: dict[int, str] = {}

    def line(self, *corners: tuple[int, int]) -> None:
        """Join some (vertex, row) pairs by upright and level lines."""
        for (i, y), (j, z) in itertools.pairwise(corners):
            for row in range(min(y, z), max(y, z)):
                self._lines[row][i * self._pitch] |= 2
                self._lines[row + 1][i * self._pitch] |= 1
            for x in range(min(i, j) * self._pitch, max(i, j) * self._pitch):
                self._lines[y][x] |= 8
                self._lines[y][x + 1] |= 4

    def arcs(self, edges: list[Edge], row: int, sign: int) -> None:
        for i, j, _, level, _ in edges:
            self.line((i, row), (i, row + sign * level), (j, row + sign * level), (j, row))

    def vertices(self, row: int, name: str, count: int) -> None:
        """Write `name`, formatted with the vertex, at each of the first vertices."""
        names = (name.format(i).ljust(self._pitch) for i in range(1, count + 1))
        self._texts[row] = "".join(names)

    def _row(self, row: int) -> str:
        columns = range(self._pitch, self._degree * self._pitch + 1)
        return self._texts.get(row) or "".join(_CHARACTERS[self._lines[row][x]] for x in columns)

    def __str__(self) -> str:
        rows = {*self._lines, *self._texts}
        return "\n".join(self._row(row).rstrip() for row in range(min(rows), max(rows) + 1))


def _turns(strands: list[Edge]) -> dict[Edge, int]:
    """The row, from 1, in which each strand moves sideways: after any that is in its way."""
    turn = dict.fromkeys(strands, 0)
    for sign in (1, -1):
        ahead = None
        for strand in strands[::sign]:
            if sign * (strand.start - strand.end) > 0:
                blocked = ahead is not None and sign * (ahead.start - strand.end) >= 0
                turn[strand] = 1 + (turn[ahead] if ahead is not None and blocked else 0)
                ahead = strand
    return turn


def diagram_text(a: Diagram) -> str:
    if not a.is_planar():
        raise ValueError("expected a planar diagram for a drawing in text, found one that is not")
    above, below = a.shape
    if not (above or below):
        return "(no points)"
    upper, lower, strands = routes(a)
    turn = _turns(strands)
    canvas = _Canvas(max(above, below))
    last = max(2, levels(upper) + max(turn.values(), default=0) + levels(lower) + 1)
    canvas.arcs(upper, 0, 1)
    canvas.arcs(lower, last, -1)
    for strand in strands:
        i = strand.start
        j = strand.end
        row = levels(upper) + turn[strand]
        canvas.line((i, 0), (i, row), (j, row), (j, last))
    for count, row, name_row, name in ((above, 0, -1, "{}"), (below, last, last + 1, "{}'")):
        if count:
            canvas.vertices(row, "●", count)
            canvas.vertices(name_row, name, count)
    return str(canvas)


def interface_text(a: Diagram) -> str:
    if not a.degree:
        return "(no vertices)"
    upper, lower, strands = routes(a)
    canvas = _Canvas(a.degree)
    canvas.arcs(lower, 0, -1)
    canvas.arcs(upper, 0, 1)
    for i, j, *_ in strands:
        canvas.line((i, 0), (i, 1))
        canvas.line((j, 0), (j, -1))
    canvas.vertices(0, "●", a.degree)
    canvas.vertices(max(levels(upper), bool(strands)) + 1, "{}", a.degree)
    return str(canvas)
