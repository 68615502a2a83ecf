"""All the left or right congruences, by the low-index search of libsemigroups."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..._support.limits import require_memory
from ..._support.progress import Progress
from ...arrays.kinds import Edges, Parts
from .congruences import relabelled, trivial
from .graphs import RowGraphs
from .presentations import libsemigroups, presentation_of


def _edges(word_graph: Any, letters: int) -> Edges:
    """Its vertices are numbered in the order in which they are reached. It may have spare ones."""
    rows: list[list[int]] = []
    reached = 1
    while len(rows) < reached:
        rows.append(list(word_graph.targets(len(rows)))[:letters])
        reached = max(reached, 1 + max(rows[-1]))
    return np.array(rows, np.int32)


def one_sided(graphs: RowGraphs[Any], is_monoid: bool, side: str) -> list[Parts]:
    """From the one with most classes. The search finds the action on the classes of each."""
    if graphs.size == 1:
        return [trivial(1)]
    library = libsemigroups("listing one-sided congruences")
    quiet = library.ReportGuard(False)
    relations = graphs.relations()
    if side == "left":
        relations = [(left[::-1], right[::-1]) for left, right in relations]
    # The search must outlive its iterator, which does not keep it alive.
    search = library.Sims1(presentation_of(library, graphs.letters, relations, is_monoid))
    kind = np.min_scalar_type(graphs.size)
    congruences = []
    with Progress("finding congruences", None, None) as progress:
        for word_graph in search.iterator(graphs.size):
            labels = relabelled(graphs.spread(_edges(word_graph, graphs.letters), side))
            congruences.append(labels.astype(kind))
            if len(congruences) % 1024 == 0:
                size = len(congruences) * (400 + 2 * congruences[0].nbytes)
                require_memory(size, f"{len(congruences):,} congruences or more")
            progress.add(1)
    del quiet, search
    every = trivial(graphs.size)
    return sorted(congruences, key=lambda x: (-np.count_nonzero(x == every), x.tobytes()))
