"""Congruences as *labels*: an array that has, for each element, the least of its class."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from ..._support import machine
from ..._support.limits import require_memory
from ..._support.progress import Progress
from ..._support.units import format_size
from ...arrays.kinds import Rows
from ...arrays.partitions import engine
from ...errors import TooLargeError
from ...running.control import Control, new_control
from ...running.threads import watched
from ..exploring import components
from .graphs import CayleyGraphs, source

#: Work on a graph with more vertices than these is watched, for its progress and for Ctrl-C.
_WATCHED = 3000


def _run(backend: str, size: int, title: str, call: Callable[[Any, Control], Rows]) -> Rows:
    if size <= _WATCHED:
        return call(source(backend), new_control())
    return watched(lambda control: call(source(backend), control), title, size)


def trivial(size: int) -> Rows:
    return np.arange(size, dtype=np.int32)


def closed(backend: str, graph: Rows, labels: Rows, pairs: Rows) -> Rows:
    """The least congruence on a graph that holds a given one and some pairs."""
    return _run(backend, len(graph), "closing", lambda b, c: b.close_pairs(graph, labels, pairs, c))


def relabelled(keys: Rows) -> Rows:
    """The labels of the classes of equal keys."""
    _, firsts, classes = np.unique(keys, return_index=True, return_inverse=True)
    return firsts.astype(np.int32)[classes]


def join(backend: str, labels: Rows, others: Rows) -> Rows:
    """As equivalences, which for congruences of one side is as congruences too."""
    pairs = np.column_stack([trivial(len(labels)), others])
    return closed(backend, np.empty((len(labels), 0), np.int32), labels, pairs)


def meet(labels: Rows, others: Rows) -> Rows:
    return relabelled(labels.astype(np.int64) * len(labels) + others)


def fingerprint(graphs: CayleyGraphs, labels: Rows) -> int:
    """A hash that does not depend on how the elements are numbered."""
    sums = np.bincount(labels, graphs.hashes).astype(np.uint64)
    return int((sums * sums * (sums >> np.uint64(7))).sum())


def generating_pairs(backend: str, graph: Rows, labels: Rows) -> Rows:
    """They are taken greedily, shortest words first, since those tend to generate most."""
    reached = trivial(len(labels))
    pairs = []
    while len(missing := np.flatnonzero(reached[labels] != reached)):
        pairs.append([labels[missing[0]], missing[0]])
        reached = closed(backend, graph, reached, np.array(pairs[-1:], np.int32))
    return np.array(pairs, np.int32).reshape(-1, 2)


def rees_ideal(graph: Rows, labels: Rows) -> Rows | None:
    """The class that no edge leaves, if every other class is a single element."""
    moved = labels[labels != trivial(len(labels))]
    if not len(moved):
        zeros = np.flatnonzero((graph == labels[:, None]).all(axis=1))
        return zeros[:1] if len(zeros) else None
    inside = labels == moved[0]
    is_rees = (moved == moved[0]).all() and inside[graph[moved[0]]].all()
    return np.flatnonzero(inside) if is_rees else None


def _green(graphs: CayleyGraphs) -> Rows:
    """Rows that number the J-, R- and L-classes. Each has the lower J-classes first."""
    fast = engine(graphs.backend)
    size = graphs.size
    rows, columns = (components(fast, graphs.side(side))[0] for side in ("right", "left"))
    d = np.full(size, size, np.int32)
    np.minimum.at(d, rows, columns)
    d = d[rows]
    # R is a left congruence and L a right one, so one element of each class has all its falls.
    order = nx.DiGraph()
    everything = trivial(size)
    order.add_nodes_from(np.flatnonzero(d == everything).tolist())
    for classes, side in ((rows, "left"), (columns, "right")):
        firsts = np.flatnonzero(classes == everything)
        falls = np.unique(d[firsts, None].astype(np.int64) * size + d[graphs.side(side)[firsts]])
        order.add_edges_from(divmod(k, size)[::-1] for k in falls.tolist() if k % (size + 1))
    levels = np.zeros(size, np.int64)
    levels[list(nx.topological_sort(order))] = trivial(len(order))
    keys = (levels[d] * size + within for within in (0, rows, columns))
    return np.array([np.unique(key, return_inverse=True)[1] for key in keys], np.int32)


class Lattice(NamedTuple):
    """The congruences, from the finest, and pairs (larger, smaller) that are its Hasse diagram."""

    stored: list[bytes]
    covers: list[tuple[int, int]]
    #: The place of each element in the order in which the congruences are stored.
    places: Rows

    def labels(self, index: int) -> Rows:
        return relabelled(np.frombuffer(self.stored[index], self.places.dtype)[self.places])


def _covers(backend: str, graph: Rows, green: Rows, labels: Rows) -> list[Rows]:
    """The congruences just above one. They are the minimal ones of its quotient.

    The least number of a Green's class that meets a class names its Green's class in the quotient.
    """
    firsts = np.flatnonzero(is_first := labels == trivial(len(labels))).astype(np.int32)
    classes = (np.cumsum(is_first, dtype=np.int32) - 1).take(labels)
    quotient = classes.take(graph[firsts])
    theirs = green[:, firsts]
    size = len(firsts)
    np.minimum.at(theirs[2], classes[~is_first], green[2, ~is_first])
    pairs = _run(backend, size, "trying pairs", lambda b, c: b.minimal_pairs(quotient, theirs, c))
    by_labels: dict[bytes, tuple[Rows, Rows]] = {}
    require_memory(len(pairs) * 12 * len(labels), f"{len(pairs):,} minimal congruences")
    for pair in pairs:
        step = closed(backend, quotient, trivial(size), pair[None])
        by_labels.setdefault(step.tobytes(), (step, pair))
    xs, ys = np.array([pair for _, pair in by_labels.values()], np.intp).reshape(-1, 2).T
    minimal = (
        step for step, _ in by_labels.values() if np.count_nonzero(step[xs] == step[ys]) == 1
    )
    return [firsts.take(step).take(classes) for step in minimal]


def lattice(graphs: CayleyGraphs) -> Lattice:
    """Every congruence but the trivial one is just above another, so a search finds them all."""
    require_memory(3 * graphs.edges.nbytes, "the quotients of the Cayley graphs")
    green = _green(graphs)
    order = np.lexsort(green[:0:-1])
    kind = np.min_scalar_type(graphs.size)
    places = np.argsort(order).astype(np.int32)
    graph, green = places.take(graphs.edges[order]), np.ascontiguousarray(green[:, order])
    stored = [trivial(graphs.size).astype(kind).tobytes()]
    numbers = {stored[0]: 0}
    covers = []
    counts = []
    room = machine.available_memory()
    with Progress("finding congruences", None, None) as progress:
        for k, text in enumerate(stored):
            labels = np.frombuffer(text, kind).astype(np.int32)
            counts.append(np.count_nonzero(labels == trivial(graphs.size)))
            for above in _covers(graphs.backend, graph, green, labels):
                key = above.astype(kind).tobytes()
                if numbers.setdefault(key, len(stored)) == len(stored):
                    stored.append(key)
                covers.append((numbers[key], k))
            if len(stored) * (len(text) + 300) + 200 * len(covers) > room:
                raise TooLargeError(
                    f"expected the congruences to fit in {format_size(room)} of memory, found "
                    f"more than {len(stored):,} of them"
                )
            progress.add(1)
    ranked = sorted(range(len(stored)), key=lambda k: (-counts[k], stored[k]))
    new = {old: k for k, old in enumerate(ranked)}
    covers = sorted((new[upper], new[lower]) for upper, lower in covers)
    return Lattice([stored[k] for k in ranked], covers, places.astype(kind))
