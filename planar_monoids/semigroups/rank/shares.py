"""How many generators one D-class needs, once everything above it is generated."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import networkx as nx
import numpy as np

from ...arrays.kinds import Indices, Parts
from ..d_class import Arcs, DClass
from ..groups import Group, compose
from .class_graph import ClassGraph
from .connecting import Reversals, any_arcs
from .group_rank import fewest_extra

E = TypeVar("E")


@dataclass(frozen=True)
class Share(Generic[E]):
    """What a class needs at least, and the fewest of its elements that were found to serve."""

    bound: int
    chosen: Sequence[E]


class NotByIdempotents(Exception):
    """No set of idempotents generates the class."""


def _first_in_each(strong: Parts, vertices: range) -> Indices:
    """For each strong component, its first member among some vertices, or -1."""
    firsts = np.full(int(strong.max()) + 1, -1, np.intp)
    met, places = np.unique(strong[vertices], return_index=True)
    firsts[met] = places + vertices.start
    return firsts


def _connecting_arcs(whole: ClassGraph[E]) -> list[tuple[int, int]]:
    """The fewest arcs from rows to columns that make the graph strongly connected.

    Every column has an arc out, back to a row. So each sink among the strong components holds a
    row, and likewise each source holds a column.
    """
    graph = whole.graph
    strong = graph.strong()
    rows = _first_in_each(strong, range(whole.height))
    columns = _first_in_each(strong, range(whole.height, graph.size))
    acyclic, _ = graph.condensed(strong)
    return [(rows[sink], columns[source]) for sink, source in any_arcs(acyclic)]


def _closing_cycles(arcs: Sequence[tuple[int, int]], weak: Parts) -> list[int]:
    """The places of the arcs that are not needed to join the weak parts together."""
    joined = nx.utils.UnionFind()
    places = []
    for place, (row, column) in enumerate(arcs):
        if joined[weak[row]] == joined[weak[column]]:
            places.append(place)
        joined.union(weak[row], weak[column])
    return places


def _by_any_elements(whole: ClassGraph[E]) -> Share[E]:
    """The share is max(m, k - 1 + s).

    There m arcs connect the graph, it has k weak parts, and the group needs s elements beside some
    conjugates of those parts' subgroups.
    """
    arcs = _connecting_arcs(whole)
    if not whole.has_group:
        tails, heads = np.array(arcs, np.intp).reshape(-1, 2).T
        return Share(len(arcs), whole.elements(tails, heads) if arcs else [])
    # Joining the weak parts takes one arc fewer than there are parts. Such an arc closes no cycle,
    # so its label only conjugates a part's subgroup. Each other arc adds a generator to the group.
    weak = whole.graph.weak()
    joining = int(weak.max())
    frames, subgroups = whole.untangled(weak)
    group = whole.group()
    extra_bound, choice = fewest_extra(group, subgroups, free=len(arcs) - joining)
    # If the group needs more generators than there are spare arcs, the first cell gives the rest.
    missing = max(0, joining + len(choice.extra) - len(arcs))
    arcs += [(0, whole.height)] * missing
    if not arcs:
        return Share(0, [])
    labels = np.repeat(group.identity, len(arcs), axis=0)
    labels[_closing_cycles(arcs, weak)[: len(choice.extra)]] = choice.extra
    tails, heads = np.array(arcs, np.intp).T
    conjugated_frames = compose(frames, choice.conjugators[weak])
    chosen = whole.labelled_elements(Arcs(tails, heads, labels), conjugated_frames)
    return Share(joining + extra_bound, chosen)


def _by_idempotents(whole: ClassGraph[E]) -> Share[E]:
    """An idempotent reverses an arc, so it joins no weak parts and adds nothing to the group."""
    graph = whole.graph
    back = slice(whole.back_arcs)
    if graph.with_arcs(graph.heads[back], graph.tails[back]).strong().any():
        raise NotByIdempotents
    if whole.has_group:
        _, [subgroup] = whole.untangled(graph.weak())
        if Group(subgroup).order < whole.group().order:
            raise NotByIdempotents
    bound, arcs = Reversals(graph, whole.back_arcs, whole.projection_arcs()).fewest()
    return Share(bound, whole.reversed_arcs(np.array(arcs, np.intp)))


def share_of(
    d_class: DClass[E],
    given: Sequence[E],
    above: Sequence[E],
    reached: Sequence[E],
    idempotents: bool,
) -> Share[E]:
    """`given` are the generators in the class. `ClassGraph` explains `above` and `reached`."""
    if not d_class.is_regular():
        # No product of two of its elements stays in it. So in b = s a t, for any a and b in it, s
        # and t are absent or made of generators from above. It needs just one element, unless
        # those generators reach it by themselves.
        if idempotents and not reached:
            raise NotByIdempotents
        return Share(0, []) if reached else Share(1, given[:1])
    whole = ClassGraph(d_class, above, reached)
    share = _by_idempotents(whole) if idempotents else _by_any_elements(whole)
    # The user's own generators are kept if they are of the right kind, and no more.
    are_allowed = not idempotents or all(a * a == a for a in given)  # type: ignore[operator]
    return Share(share.bound, given) if are_allowed and len(given) <= len(share.chosen) else share
