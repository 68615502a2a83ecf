"""Breadth-first search over a table of rows, with progress and within the memory."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from .._support import machine
from .._support.progress import Progress
from .._support.units import format_size
from ..arrays.kinds import Edges, Indices, Parts, Rows
from ..arrays.partitions import Engine
from ..errors import TooLargeError
from ..kernel.backends import kernel
from ..running.control import Control, new_control
from ..running.threads import watched
from . import numpy_backend

T = TypeVar("T")
#: Labels that are worked on between two looks at the clock and the memory.
CHUNK = 1 << 18


def backend_of(engine: Engine) -> Any:
    """What has `expand`, `act`, `components` and `carry`."""
    return kernel() if engine.backend == "compiled" else numpy_backend


def vertex_bytes(diagram_bytes: int, letters: int) -> int:
    """The memory that one vertex of a search comes to need, with its group and its classes."""
    return 4 * diagram_bytes + 8 * letters + 150


def explore(table: Any, step: Callable[[int, int], Edges], generators: Rows, what: str) -> Edges:
    """The graph on the table's rows.

    ``step(start, stop)`` adds the images of some rows to the table, and returns their numbers.
    """
    letters = len(generators)
    done = 0
    room = 0
    row_bytes = vertex_bytes(generators.shape[1] * generators.itemsize, letters)
    graph = [np.empty((0, letters), np.int32)]
    with Progress(f"finding {what}", None, None) as progress:
        while done < len(table):
            stop = min(len(table), done + 1 + CHUNK // (generators.size + 1))
            graph.append(step(done, stop).reshape(stop - done, letters))
            progress.add(stop - done)
            done = stop
            need = len(table) * row_bytes
            if need > 50_000_000 and need > (room := room or machine.available_memory()):
                raise TooLargeError(
                    f"expected the {what} to fit in {format_size(room)} of memory, found more "
                    f"than {len(table):,} of them"
                )
    return np.concatenate(graph)


def first_edges(graph: Edges, seeds: int) -> Indices:
    """For each vertex after the seeds, the flat place in the graph of the edge that found it."""
    reached = np.maximum.accumulate(graph.ravel())
    return reached.searchsorted(np.arange(seeds, int(reached.max(initial=0)) + 1, dtype=np.int32))


def over_graph(function: Callable[[Control], T], graph: Edges, title: str) -> T:
    """One pass that reports each vertex. A long one is watched from this thread."""
    return watched(function, title, len(graph)) if graph.size > 10**6 else function(new_control())


def components(engine: Engine, graph: Edges) -> tuple[Parts, Parts]:
    """For each vertex the least of its strong component, and the number of that component."""
    find = backend_of(engine).components
    least = over_graph(lambda control: find(graph, control), graph, "finding components")
    is_root = least == np.arange(len(least), dtype=np.int32)
    return least, (np.cumsum(is_root, dtype=np.int32) - 1).take(least)


class Grouping:
    """The positions that have each key from 0 on, in increasing order."""

    def __init__(self, keys: Parts) -> None:
        self.sizes: list[int] = np.bincount(keys).tolist()
        self._order = np.argsort(keys, kind="stable")
        self._starts = np.cumsum([0, *self.sizes], dtype=np.intp)

    def __getitem__(self, key: int) -> Indices:
        return self._order[self._starts[key] : self._starts[key + 1]]

    def firsts(self) -> Indices:
        return self._order[self._starts[:-1]]


def by_key(keys: Parts) -> list[tuple[int, Indices]]:
    """Each key that occurs, with its positions."""
    order = np.argsort(keys, kind="stable")
    values, starts = np.unique(keys[order], return_index=True)
    return list(zip(values.tolist(), np.split(order, starts[1:]), strict=False))
