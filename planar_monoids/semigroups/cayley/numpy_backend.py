"""The numpy back end. kernel/cayley.hpp and congruences.hpp are its twins, and describe it."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ...arrays.kinds import Edges, Indices, Parts
from ...running.control import STEPS, Control, check

Pair = tuple[int, int]


def deduce_right(edges: Edges, words: Indices, start: int, stop: int) -> None:
    prefix, suffix, last, first = words
    width = edges.shape[1]
    flat = edges.ravel()
    rows, letters = np.nonzero(edges[start:stop, : width // 2] < 0)
    places = (rows + start) * width + letters
    a = first[start:stop].take(rows)
    r = flat.take(suffix[start:stop].take(rows).astype(np.intp) * width + letters)
    middles = flat.take(prefix.take(r).astype(np.intp) * width + (width // 2 + a))
    sources = np.where(r == 0, a, middles.astype(np.intp) * width + last.take(r))
    while len(places):  # an edge may wait for an earlier one of the same length
        flat[places] = values = flat.take(sources)
        places, sources = places[values < 0], sources[values < 0]


def deduce_left(edges: Edges, words: Indices, start: int, stop: int) -> None:
    prefix, _, last, _ = words[:, start:stop]
    left = edges[:, edges.shape[1] // 2 :]
    left[start:stop] = edges.take(left[prefix].astype(np.intp) * edges.shape[1] + last[:, None])


class _Closure:
    def __init__(self, graph: Edges, least: list[int], control: Control) -> None:
        self._edges = np.ravel(graph).data
        self._width = graph.shape[1]
        self._least = least
        self._control = control
        self._joined = list[int]()

    def close(self, first: Pair, stops: Callable[[Pair], bool] | None = None) -> bool:
        """Join a pair and all that follows from it, unless a pair that is met `stops` that."""
        least = self._least
        edges = self._edges
        width = self._width
        self._joined = []
        queue = list[Pair]()
        done = 0
        pairs: Any = [first]
        while True:
            check(self._control)
            for x, y in pairs:
                u = x
                v = y
                while (above := least[u]) != u:
                    least[u] = u = least[above]
                while (above := least[v]) != v:
                    least[v] = v = least[above]
                if u != v:
                    least[max(u, v)] = min(u, v)
                    self._joined.append(max(u, v))
                    queue.append((x, y) if x < y else (y, x))
                    if stops and stops(queue[-1]):
                        return False
            if done == len(queue):
                return True
            (x, y), done = queue[done], done + 1
            xs = edges[x * width : (x + 1) * width]
            ys = edges[y * width : (y + 1) * width]
            pairs = zip(xs, ys, strict=True)

    def undo(self) -> None:
        for x in self._joined:
            self._least[x] = x


def close_pairs(graph: Edges, labels: Parts, pairs: Indices, control: Control) -> Parts:
    closure = _Closure(graph, least := labels.tolist(), control)
    for pair in pairs.tolist():
        closure.close(pair)
    for x, above in enumerate(least):
        least[x] = least[above]
    return np.array(least, np.int32)


class _Trials:
    def __init__(self, rows: list[int], columns: list[int], members: range) -> None:
        self._rows = rows
        self._columns = columns
        self._members = members

    def turn(self, pair: Pair) -> tuple[int, int, int]:
        x, y = pair
        rows = self._rows
        columns = self._columns
        if x < self._members.start:
            return (0, 0, 0) if y < self._members.start else (1, y, x)
        if columns[x] == columns[y]:
            return (2, x, y) if rows[x] == rows[y] else (3, rows[x], rows[y])
        if rows[x] == rows[y]:
            return 4, min(columns[x], columns[y]), max(columns[x], columns[y])
        return 5, x, y

    def pairs(self, graph: Edges) -> Iterator[Pair]:
        rows = self._rows
        columns = self._columns
        r = self._members.start
        row = sorted((x for x in self._members if rows[x] == rows[r]), key=columns.__getitem__)
        column = [x for x in self._members if columns[x] == columns[r]]
        # Most of these stop at their first step, which arrays take for them all at once.
        falling = np.flatnonzero(graph[r] < r)
        lower = np.flatnonzero((graph[:r, falling] == graph[r, falling]).all(axis=1))
        yield from ((x, r) for x in lower.tolist())
        yield from ((r, x) for x in row if x != r and columns[x] == columns[r])
        for line, cells in ((column, rows), (row, columns)):
            groups = [list(group) for _, group in itertools.groupby(line, cells.__getitem__)]
            for (x, *_), later in itertools.combinations(groups, 2):
                yield from ((min(x, y), max(x, y)) for y in later)
        yield from (
            (r, x) for x in self._members if rows[x] != rows[r] and columns[x] != columns[r]
        )


def minimal_pairs(graph: Edges, classes: Parts, control: Control) -> Indices:
    closure = _Closure(graph, list(range(len(graph))), control)
    minimal = []
    starts = [0, *(np.flatnonzero(np.diff(classes[0])) + 1).tolist(), len(graph)]
    rows, columns = classes[1:].tolist()
    for start, stop in itertools.pairwise(starts):
        trials = _Trials(rows, columns, range(start, stop))
        for pair in trials.pairs(graph):
            now = trials.turn(pair)
            if closure.close(pair, lambda met: trials.turn(met) < now):  # noqa: B023
                minimal.append(pair)
            closure.undo()
        control[STEPS] = stop
    return np.array(minimal, np.int32).reshape(-1, 2)
