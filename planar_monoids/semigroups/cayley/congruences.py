"""Congruences as *labels*: an array that has, for each element, the least of its class.

They are found from the Cayley graphs alone. A congruence is an equivalence in which, whenever two
vertices are related, so are the ends of their edges for each letter.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

import networkx as nx
import numpy as np

from ..._support import machine
from ..._support.limits import require_memory
from ..._support.progress import Progress
from ..._support.units import format_size
from ...arrays.kinds import Edges, Indices, Parts
from ...arrays.partitions import engine
from ...errors import TooLargeError
from ...running.control import Control, new_control
from ...running.threads import watched
from ..exploring import components
from .graphs import Graphs, source

#: Work on a graph with more vertices than these is watched, for its progress and for Ctrl-C.
_WATCHED = 3000


def _run(backend: str, size: int, title: str, call: Callable[[Any, Control], Indices]) -> Indices:
    if size <= _WATCHED:
        return call(source(backend), new_control())
    return watched(lambda control: call(source(backend), control), title, size)


def trivial(size: int) -> Parts:
    return np.arange(size, dtype=np.int32)


def closed(backend: str, graph: Edges, labels: Parts, pairs: Indices) -> Parts:
    """The least congruence on a graph that holds a given one and some pairs."""

    def close(functions: Any, control: Control) -> Parts:
        return functions.close_pairs(graph, labels, pairs, control)

    return _run(backend, len(graph), "closing", close)


def relabelled(keys: Indices) -> Parts:
    """The labels of the classes of equal keys."""
    _, firsts, classes = np.unique(keys, return_index=True, return_inverse=True)
    return firsts.astype(np.int32)[classes]


def join(backend: str, labels: Parts, others: Parts) -> Parts:
    """As equivalences, which for congruences of one side is as congruences too."""
    pairs = np.column_stack([trivial(len(labels)), others])
    return closed(backend, np.empty((len(labels), 0), np.int32), labels, pairs)


def meet(labels: Parts, others: Parts) -> Parts:
    return relabelled(labels.astype(np.int64) * len(labels) + others)


def fingerprint(graphs: Graphs[Any], labels: Parts) -> int:
    """A hash that does not depend on how the elements are numbered."""
    sums = np.bincount(labels, graphs.hashes()).astype(np.uint64)
    return int((sums * sums * (sums >> np.uint64(7))).sum())


def generating_pairs(backend: str, graph: Edges, labels: Parts) -> Indices:
    """They are taken greedily, shortest words first, since those tend to generate most."""
    reached = trivial(len(labels))
    pairs = []
    while len(missing := np.flatnonzero(reached[labels] != reached)):
        pairs.append([labels[missing[0]], missing[0]])
        reached = closed(backend, graph, reached, np.array(pairs[-1:], np.int32))
    return np.array(pairs, np.int32).reshape(-1, 2)


def rees_ideal(graph: Edges, labels: Parts) -> Indices | None:
    """The class that no edge leaves, if every other class is a single element."""
    shared_labels = labels[labels != trivial(len(labels))]
    if not len(shared_labels):  # the ideal can only be a zero
        zeros = np.flatnonzero((graph == labels[:, None]).all(axis=1))
        return zeros[:1] if len(zeros) else None
    label = shared_labels[0]
    is_inside = labels == label
    # In a congruence, the edges from one member of a class speak for all.
    is_rees = (shared_labels == label).all() and is_inside[graph[label]].all()
    return np.flatnonzero(is_inside) if is_rees else None


class GreenLabels(NamedTuple):
    """For each element the least of its R-, L- and D-class, and the order of the D-classes."""

    rows: Parts
    columns: Parts
    d_classes: Parts
    #: Its paths go up the J-order.
    rises: nx.DiGraph


class Sided(Protocol):
    """What Green's relations need of the Cayley graphs."""

    size: int
    backend: str

    def side(self, side: str) -> Edges: ...


def green_labels(graphs: Sided) -> GreenLabels:
    size = graphs.size
    everything = trivial(size)
    # R- and L-classes are the strong components of the right and the left graph.
    rows = components(engine(graphs.backend), graphs.side("right"))[0]
    columns = components(engine(graphs.backend), graphs.side("left"))[0]
    # A row meets every column of its D-class, and so the one with the least element of all.
    least_in_row = np.full(size, size, np.int32)
    np.minimum.at(least_in_row, rows, columns)
    d_classes = least_in_row[rows]
    # R is a left congruence and L a right one, so one element of each class has all its falls.
    rises = nx.DiGraph()
    rises.add_nodes_from(np.flatnonzero(d_classes == everything).tolist())
    for classes, side in ((rows, "left"), (columns, "right")):
        firsts = np.flatnonzero(classes == everything)
        highs = d_classes[firsts, None].astype(np.int64)
        lows = d_classes[graphs.side(side)[firsts]]
        falls = (divmod(code, size) for code in np.unique(highs * size + lows).tolist())
        rises.add_edges_from((low, high) for high, low in falls if low != high)
    return GreenLabels(rows, columns, d_classes, rises)


def _green_numbers(graphs: Graphs[Any]) -> Parts:
    """Three rows, which number the J-, R- and L-classes. Each has the lower J-classes first."""
    size = graphs.size
    green = green_labels(graphs)
    levels = np.zeros(size, np.int64)
    levels[list(nx.topological_sort(green.rises))] = trivial(len(green.rises))
    keys = (levels[green.d_classes] * size + within for within in (0, green.rows, green.columns))
    return np.array([np.unique(key, return_inverse=True)[1] for key in keys], np.int32)


class Lattice(NamedTuple):
    """The congruences, from the finest, and pairs (larger, smaller) that are its Hasse diagram."""

    stored: list[bytes]
    covers: list[tuple[int, int]]
    #: The place of each element in the order in which the congruences are stored.
    places: Indices

    def labels(self, index: int) -> Parts:
        return relabelled(np.frombuffer(self.stored[index], self.places.dtype)[self.places])


def _covers(backend: str, graph: Edges, green: Parts, labels: Parts) -> list[Parts]:
    """The congruences just above one. They are the minimal ones of its quotient."""
    # The quotient has a vertex for each class, in the order of their first members.
    is_first = labels == trivial(len(labels))
    firsts = np.flatnonzero(is_first).astype(np.int32)
    classes = (np.cumsum(is_first, dtype=np.int32) - 1).take(labels)
    quotient = classes.take(graph[firsts])
    size = len(firsts)
    # The least number of a Green's class that meets a class names its Green's class there. The
    # elements are sorted by R-class, so only for L may that be other than the first member's.
    quotient_green = green[:, firsts]
    np.minimum.at(quotient_green[2], classes[~is_first], green[2, ~is_first])

    def try_pairs(functions: Any, control: Control) -> Indices:
        return functions.minimal_pairs(quotient, quotient_green, control)

    # Each minimal congruence is generated by one of these pairs, though some may generate more.
    pairs = _run(backend, size, "trying pairs", try_pairs)
    require_memory(len(pairs) * 12 * len(labels), f"{len(pairs):,} minimal congruences")
    candidates: dict[bytes, tuple[Parts, Indices]] = {}
    for pair in pairs:
        principal = closed(backend, quotient, trivial(size), pair[None])
        candidates.setdefault(principal.tobytes(), (principal, pair))
    # A candidate is minimal if it holds the pair of no other.
    xs, ys = np.array([pair for _, pair in candidates.values()], np.intp).reshape(-1, 2).T
    return [
        firsts.take(principal).take(classes)
        for principal, _ in candidates.values()
        if np.count_nonzero(principal[xs] == principal[ys]) == 1
    ]


def lattice(graphs: Graphs[Any]) -> Lattice:
    """Every congruence but the trivial one is just above another, so a search finds them all."""
    require_memory(3 * graphs.edges.nbytes, "the quotients of the Cayley graphs")
    # The elements are renumbered by R-class and then by L-class, from the lowest J-class up.
    green = _green_numbers(graphs)
    order = np.lexsort((green[2], green[1]))
    places = np.argsort(order).astype(np.int32)
    graph = places.take(graphs.edges[order])
    green = np.ascontiguousarray(green[:, order])

    kind = np.min_scalar_type(graphs.size)
    stored = [trivial(graphs.size).astype(kind).tobytes()]
    numbers = {stored[0]: 0}
    covers = []
    class_counts = []
    room = machine.available_memory()
    with Progress("finding congruences", None, None) as progress:
        for number, key in enumerate(stored):  # the list grows as it is read
            labels = np.frombuffer(key, kind).astype(np.int32)
            class_counts.append(np.count_nonzero(labels == trivial(graphs.size)))
            for above in _covers(graphs.backend, graph, green, labels):
                above_key = above.astype(kind).tobytes()
                if above_key not in numbers:
                    numbers[above_key] = len(stored)
                    stored.append(above_key)
                covers.append((numbers[above_key], number))
            if len(stored) * (len(key) + 300) + 200 * len(covers) > room:
                raise TooLargeError(
                    f"expected the congruences to fit in {format_size(room)} of memory, found "
                    f"more than {len(stored):,} of them"
                )
            progress.add(1)
    finest_first = sorted(range(len(stored)), key=lambda k: (-class_counts[k], stored[k]))
    new_number = {old: k for k, old in enumerate(finest_first)}
    covers = sorted((new_number[upper], new_number[lower]) for upper, lower in covers)
    return Lattice([stored[k] for k in finest_first], covers, places.astype(kind))
