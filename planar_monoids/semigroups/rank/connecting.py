"""The fewest new arcs that make a directed graph strongly connected."""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterator
from typing import NamedTuple

import networkx as nx
import numpy as np

from ..._support.limits import require_memory
from ..._support.progress import Progress
from ...arrays.kinds import Rows
from ...arrays.partitions import engine
from ...kernel.backends import choose_backend
from ..exploring import components

#: The most partial solutions that a search looks at, times the arcs that each look goes through.
SEARCHED = 2 * 10**8
_TRIES = 20


class Digraph(NamedTuple):
    size: int
    tails: Rows
    heads: Rows

    def with_arcs(self, tails: Rows, heads: Rows) -> Digraph:
        return self._replace(tails=np.append(self.tails, tails), heads=np.append(self.heads, heads))

    def strong(self) -> Rows:
        """The number of each vertex's strong component."""
        order = np.argsort(self.tails)
        degrees = np.bincount(self.tails, minlength=self.size)
        require_memory(4 * self.size * int(degrees.max()), "the graph of a D-class")
        graph = np.full((self.size, degrees.max()), -1, np.int32)
        tails = self.tails[order]
        starts = np.cumsum(degrees, dtype=np.intp) - degrees
        graph[tails, np.arange(len(tails), dtype=np.intp) - starts[tails]] = self.heads[order]
        return components(engine(choose_backend("auto")), graph)[1].astype(np.intp)

    def weak(self) -> Rows:
        return self.with_arcs(self.heads, self.tails).strong()

    def condensed(self, parts: Rows) -> tuple[Digraph, Rows]:
        """The graph on some parts, without loops or repeats; and the arcs that it keeps."""
        count = int(parts.max()) + 1
        tails = parts[self.tails]
        heads = parts[self.heads]
        kept = np.flatnonzero(tails != heads)
        kept = kept[np.unique(tails[kept] * count + heads[kept], return_index=True)[1]]
        return Digraph(count, tails[kept], heads[kept]), kept

    def ends(self) -> tuple[Rows, Rows]:
        """Which vertices are sources, and which are sinks."""
        sources, sinks = np.ones((2, self.size), bool)
        sources[self.heads] = sinks[self.tails] = False
        return sources, sinks


def any_arcs(acyclic: Digraph) -> list[tuple[int, int]]:
    """From sinks to sources, as many as the more numerous of those (Eswaran and Tarjan).

    A maximal set of sources with paths to distinct sinks is put in a circle. Every other source
    reaches that circle, and every other sink is reached from it.
    """
    if acyclic.size == 1:
        return []
    sources, sinks = (np.flatnonzero(mask).tolist() for mask in acyclic.ends())
    ahead: list[list[int]] = [[] for _ in range(acyclic.size)]
    for tail, head in zip(acyclic.tails.tolist(), acyclic.heads.tolist(), strict=True):
        ahead[tail].append(head)
    seen = set[int]()
    matched = dict[int, int]()
    for source in sources:
        stack = [source]
        while stack and source not in matched:
            if (vertex := stack.pop()) not in seen:
                seen.add(vertex)
                stack += ahead[vertex]
                matched |= {} if ahead[vertex] else {source: vertex}
    starts = list(matched)
    stops = list(matched.values())
    rest = sorted(set(sinks) - set(stops)), sorted(set(sources) - set(starts))
    return [
        *zip(stops, [*starts[1:], starts[0]], strict=True),
        *(
            (stops[0] if sink is None else sink, starts[0] if source is None else source)
            for sink, source in itertools.zip_longest(*rest)
        ),
    ]


class _Look(NamedTuple):
    """A bound on the reversals that are left; good ones to take; and a set that must hold one."""

    bound: int
    promising: list[int]
    branches: list[int]


class Reversals:
    """The same where a new arc must be the reverse of one of the first `allowed` arcs.

    The `preferred` ones are tried first. Reversing them all must connect the graph.
    """

    def __init__(self, graph: Digraph, allowed: int, preferred: Rows) -> None:
        self._graph = graph
        self._preferred = preferred
        self._allowed = np.arange(allowed, dtype=np.intp)
        self._rng = random.Random(0)

    def _parts(self, chosen: list[int]) -> Rows:
        graph = self._graph
        arcs = np.array(chosen, np.intp)
        return graph.with_arcs(graph.heads[arcs], graph.tails[arcs]).strong()

    def _between(self, parts: Rows, arcs: Rows) -> tuple[Digraph, Rows]:
        graph = self._graph
        condensed, kept = graph._replace(
            tails=graph.tails[arcs], heads=graph.heads[arcs]
        ).condensed(parts)
        return condensed, arcs[kept]

    def _matching(self, parts: Rows, arcs: Rows, sources: Rows, sinks: Rows) -> list[int]:
        graph, arcs = self._between(parts, arcs)
        direct = np.flatnonzero(sources[graph.tails] & sinks[graph.heads]).tolist()
        self._rng.shuffle(direct)
        tails = graph.tails.tolist()
        heads = graph.heads.tolist()
        numbers = {(tails[k], heads[k]): int(arcs[k]) for k in direct}
        mates = nx.bipartite.hopcroft_karp_matching(
            nx.Graph(list(numbers)), {u for u, _ in numbers}
        )
        return [numbers[pair] for pair in mates.items() if pair in numbers]

    def _look(self, chosen: list[int], allowed: Rows) -> _Look:
        """Each source and each sink needs a reversal, and only an arc between two serves both."""
        if not (parts := self._parts(chosen)).any():
            return _Look(0, [], [])
        sources, sinks = self._graph.condensed(parts)[0].ends()
        matching = self._matching(parts, np.intersect1d(self._preferred, allowed), sources, sinks)
        if len(matching) < min(sources.sum(), sinks.sum()):
            matching = self._matching(parts, allowed, sources, sinks)
        graph, arcs = self._between(parts, allowed)
        options = [
            arcs[ends == np.flatnonzero(is_end)[counts[is_end].argmin()]].tolist()
            for ends, is_end in ((graph.tails, sources), (graph.heads, sinks))
            for counts in [np.bincount(ends, minlength=graph.size)]
        ]
        branches = min(options, key=len)
        return _Look(int(sources.sum() + sinks.sum()) - len(matching), matching, branches)

    def _greedy(self, bound: int) -> list[int]:
        chosen: list[int] = []
        while (look := self._look(chosen, self._allowed)).bound:
            chosen += look.promising or [self._rng.choice(look.branches)]
        for arc in list(chosen):
            if (
                len(chosen) > bound
                and not self._parts(rest := [k for k in chosen if k != arc]).any()
            ):
                chosen = rest
        return chosen

    def _search(self, most: int) -> Iterator[list[int] | None]:
        """None for each partial solution, and then any solution with at most so many arcs."""
        stack: list[tuple[list[int], list[int]]] = [([], [])]
        while stack:
            chosen, banned = stack.pop()
            look = self._look(chosen, np.setdiff1d(self._allowed, banned))
            yield None if look.bound else chosen
            if len(chosen) + look.bound <= most:
                order = sorted(look.branches, key=lambda arc: arc not in look.promising)
                stack += reversed(
                    [([*chosen, arc], banned + order[:k]) for k, arc in enumerate(order)]
                )

    def fewest(self) -> tuple[int, list[int]]:
        """A lower bound, and the best arcs to reverse. They differ if the search was too long."""
        bound = self._look([], self._allowed).bound
        best = self._greedy(bound)
        for _ in range(_TRIES):
            best = best if len(best) == bound else min(best, self._greedy(bound), key=len)
        left = total = SEARCHED // (len(self._graph.tails) + 10**4)
        with Progress("searching for idempotents", total, None) as progress:
            while bound < len(best):
                for solution in self._search(bound):
                    if solution is not None or not (left := left - 1) > 0:
                        return bound, best if solution is None else solution
                    progress.add(1)
                bound += 1
        return bound, best
