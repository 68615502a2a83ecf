"""A smallest generating set, one D-class at a time.

A product lies in a class only if its factors lie in that class or above it. So what each class
needs does not depend on what was chosen for the others, and a class that holds no given generator
needs nothing.
"""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple, NoReturn

import networkx as nx
import numpy as np

from ..._support.progress import tracked
from ...arrays.partitions import Rows, pack, unpack
from ...diagrams.diagram import Diagram
from ...diagrams.lists import Diagrams
from ...errors import CountError, UndecidedError
from ..classes import Classes, GreensRelations
from ..generated import Generated
from ..groups import Group, compose
from ..structure import Structure
from .class_graph import ClassGraph
from .connecting import Reversals, any_arcs
from .group_rank import fewest_extra


class _Share(NamedTuple):
    """What a class needs at least, and the fewest of its elements that were found to serve."""

    bound: int
    chosen: Sequence[Diagram]


class _NotByIdempotents(Exception):
    pass


def _first_in_each(parts: Rows, vertices: range, count: int) -> Rows:
    found, (met, firsts) = (
        np.full(count, -1, np.intp),
        np.unique(parts[vertices], return_index=True),
    )
    found[met] = firsts + vertices.start
    return found


def _by_any_elements(whole: ClassGraph) -> _Share:
    """Of the arcs, one fewer than the weak parts join those. The rest are free for the group."""
    graph, strong, weak = whole.graph, whole.graph.strong(), whole.graph.weak()
    acyclic, parts = graph.condensed(strong)[0], int(weak.max()) + 1
    rows = _first_in_each(strong, range(whole.height), acyclic.size)
    columns = _first_in_each(strong, range(whole.height, graph.size), acyclic.size)
    arcs = [(rows[sink], columns[source]) for sink, source in any_arcs(acyclic)]
    bound, frames, labels = len(arcs), None, np.empty(0, np.uint8)
    if whole.has_group:
        (frames, subgroups), group = whole.untangled(weak), whole.group()
        bound, choice = fewest_extra(group, subgroups, len(arcs) - (parts - 1))
        bound, frames = bound + parts - 1, compose(frames, choice.conjugators[weak])
        arcs += [(0, whole.height)] * (len(choice.extra) + parts - 1 - len(arcs))
        labels, joined, free = (
            np.repeat(group.identity, len(arcs), axis=0),
            nx.utils.UnionFind(),
            [],
        )
        for k, (row, column) in enumerate(arcs):
            if joined[weak[row]] == joined[weak[column]]:
                free.append(k)
            joined.union(weak[row], weak[column])
        labels[free[: len(choice.extra)]] = choice.extra
    if not arcs:
        return _Share(0, [])
    tails, heads = np.array(arcs, np.intp).T
    return _Share(bound, unpack(whole.elements(tails, heads, frames, labels)))


def _by_idempotents(whole: ClassGraph) -> _Share:
    """An idempotent reverses an arc, so it joins no weak parts and adds nothing to the group."""
    graph, count = whole.graph, whole.idempotents
    if graph.with_arcs(graph.heads[:count], graph.tails[:count]).strong().any():
        raise _NotByIdempotents
    if whole.has_group and Group(whole.untangled(graph.weak())[1][0]).order < whole.group().order:
        raise _NotByIdempotents
    bound, arcs = Reversals(graph, count, whole.projection_arcs()).fewest()
    return _Share(bound, unpack(whole.reversed_arcs(np.array(arcs, np.intp))))


def _share(
    green: GreensRelations, d: int, given: list[Diagram], others: Generated, idempotents: bool
) -> _Share:
    """`given` are the generators in the class, and `others` generate the classes above it."""
    rank, degree, reached = green.rank(d), others.degree, []
    if others.generators():
        found = unpack(others.green(rank).representatives(rank))
        reached = [a for a in found if green.find(a) == d]
    if not green.is_regular(d):  # then the others take any element of it to every other
        if idempotents and not reached:
            raise _NotByIdempotents
        return _Share(0, []) if reached else _Share(1, given[:1])
    above = pack(others.generators(), degree)
    whole = ClassGraph(green.grid(d), above, pack(reached, degree))
    share = (_by_idempotents if idempotents else _by_any_elements)(whole)
    serves = len(given) <= len(share.chosen) and not (
        idempotents and not all(map(Diagram.is_idempotent, given))
    )
    return share._replace(chosen=given) if serves else share


def _shares(structure: Structure, idempotents: bool) -> list[_Share]:
    """That of each class that holds a generator, by decreasing rank."""
    generators = sorted(dict.fromkeys(structure.semigroup_generators()), key=lambda a: -a.rank)
    green = structure.classes(generators[-1].rank).green
    by_class = defaultdict[Any, list[Diagram]](list)
    for a in generators:
        by_class[green.find(a)].append(a)
    order = Classes(green, green.ids()).from_rank(generators[-1].rank).order()
    chosen: list[Diagram] = []

    @functools.lru_cache(16)
    def generated_by(bits: int) -> Generated:
        picked = (a for place, a in enumerate(chosen) if bits >> place & 1)
        return Generated(picked, structure.degree, structure.backend)

    # Going down the order, each class inherits what was chosen above it, as bits of an integer.
    inherited = dict.fromkeys(order, 0)
    shares = {}
    for d in tracked(list(nx.topological_sort(order)), "choosing generators"):
        bits = inherited.pop(d)
        if d in by_class:
            shares[d] = _share(green, d, by_class[d], generated_by(bits), idempotents)
            bits |= (2 ** len(shares[d].chosen) - 1) << len(chosen)
            chosen += shares[d].chosen
        for lower in order[d]:
            inherited[lower] |= bits
    return [shares[d] for d in by_class]


def _refuse(structure: Structure, bound: int, best: Diagrams) -> NoReturn:
    raise UndecidedError(
        f"expected to settle the rank of {structure.title()} by a search of moderate length, found "
        f"only that it is at least {bound} and at most {len(best)}; this error's attribute best "
        "is a generating set of that size",
        bound,
        len(best),
        best,
    )


def smallest_generating_set(structure: Structure, idempotents: bool) -> Diagrams:
    try:
        shares = _shares(structure, idempotents)
    except _NotByIdempotents:
        raise ValueError(
            f"expected a semigroup that its idempotents generate, found {structure.title()}; "
            "idempotent_generated() is the part that they do"
        ) from None
    best = Diagrams(a for share in shares for a in share.chosen)
    generated = Generated(best, structure.degree, structure.backend)
    if not (generated.has_all_of(structure) and structure.has_all_of(generated)):
        raise CountError(f"the set that was found does not generate {structure.title()}")
    if (bound := sum(share.bound for share in shares)) < len(best):
        _refuse(structure, bound, best)
    return best
