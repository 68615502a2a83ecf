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
from ...arrays.kinds import Indices, Mask, Parts
from ...arrays.partitions import engine
from ...kernel.backends import choose_backend
from ..exploring import components

#: The most partial solutions that a search looks at, times the arcs that each look goes through.
SEARCHED = 2 * 10**8
_TRIES = 20


class Digraph(NamedTuple):
    size: int
    tails: Indices
    heads: Indices

    def with_arcs(self, tails: Indices, heads: Indices) -> Digraph:
        return Digraph(self.size, np.append(self.tails, tails), np.append(self.heads, heads))

    def strong(self) -> Parts:
        """The number of each vertex's strong component."""
        degrees = np.bincount(self.tails, minlength=self.size)
        require_memory(4 * self.size * int(degrees.max()), "the graph of a D-class")
        # The arcs out of each vertex are laid along its row of a table.
        order = np.argsort(self.tails)
        tails = self.tails[order]
        starts = np.cumsum(degrees, dtype=np.intp) - degrees
        edges = np.full((self.size, degrees.max()), -1, np.int32)
        edges[tails, np.arange(len(tails), dtype=np.intp) - starts[tails]] = self.heads[order]
        return components(engine(choose_backend("auto")), edges)[1].astype(np.intp)

    def weak(self) -> Parts:
        return self.with_arcs(self.heads, self.tails).strong()

    def condensed(self, parts: Parts) -> tuple[Digraph, Indices]:
        """The graph on some parts, without loops or repeats; and the arcs that it keeps."""
        count = int(parts.max()) + 1
        tails = parts[self.tails]
        heads = parts[self.heads]
        kept = np.flatnonzero(tails != heads)
        kept = kept[np.unique(tails[kept] * count + heads[kept], return_index=True)[1]]
        return Digraph(count, tails[kept], heads[kept]), kept

    def ends(self) -> tuple[Mask, Mask]:
        """Which vertices are sources, and which are sinks."""
        is_source = np.ones(self.size, bool)
        is_source[self.heads] = False
        is_sink = np.ones(self.size, bool)
        is_sink[self.tails] = False
        return is_source, is_sink


def _sinks_reached(acyclic: Digraph, sources: list[int]) -> dict[int, int]:
    """A maximal set of paths from sources to sinks that share no vertex, by their two ends."""
    ahead: list[list[int]] = [[] for _ in range(acyclic.size)]
    for tail, head in zip(acyclic.tails.tolist(), acyclic.heads.tolist(), strict=True):
        ahead[tail].append(head)
    seen = set[int]()
    sink_of = dict[int, int]()
    for source in sources:
        stack = [source]
        while stack and source not in sink_of:
            vertex = stack.pop()
            if vertex not in seen:
                seen.add(vertex)
                stack += ahead[vertex]
                if not ahead[vertex]:
                    sink_of[source] = vertex
    return sink_of


def any_arcs(acyclic: Digraph) -> list[tuple[int, int]]:
    """From sinks to sources, as many as the more numerous of those (Eswaran and Tarjan).

    No fewer would do, since each source needs an arc in and each sink an arc out.
    """
    if acyclic.size == 1:
        return []
    sources, sinks = (np.flatnonzero(mask).tolist() for mask in acyclic.ends())
    sink_of = _sinks_reached(acyclic, sources)
    # Those paths are put in a circle, each sink leading to the next source.
    starts = list(sink_of)
    stops = list(sink_of.values())
    arcs = list(zip(stops, [*starts[1:], starts[0]], strict=True))
    # Every other source reaches the circle, and every other sink is reached from it. So an arc
    # from one to the other brings both in, and any that are left are joined to the circle itself.
    other_sinks = sorted(set(sinks) - set(stops))
    other_sources = sorted(set(sources) - set(starts))
    for sink, source in itertools.zip_longest(other_sinks, other_sources):
        arcs.append((stops[0] if sink is None else sink, starts[0] if source is None else source))
    return arcs


class _Look(NamedTuple):
    """A bound on the reversals that are left; good ones to take; and a set that must hold one."""

    bound: int
    promising: list[int]
    branches: list[int]


class Reversals:
    """The fewest new arcs that connect a graph, each the reverse of one of the first `allowed`.

    Reversing all of those must connect it. The `preferred` ones among them are tried first.
    """

    def __init__(self, graph: Digraph, allowed: int, preferred: Indices) -> None:
        self._graph = graph
        self._preferred = preferred
        self._allowed = np.arange(allowed, dtype=np.intp)
        self._rng = random.Random(0)

    def _parts(self, chosen: list[int]) -> Parts:
        """The strong components once some arcs are reversed. All 0 means that it is connected."""
        graph = self._graph
        arcs = np.array(chosen, np.intp)
        return graph.with_arcs(graph.heads[arcs], graph.tails[arcs]).strong()

    def _between(self, parts: Parts, arcs: Indices) -> tuple[Digraph, Indices]:
        """The graph that some arcs make on the parts, and which arc each of its own is."""
        graph = self._graph
        condensed, kept = Digraph(graph.size, graph.tails[arcs], graph.heads[arcs]).condensed(parts)
        return condensed, arcs[kept]

    def _matching(self, parts: Parts, arcs: Indices, is_source: Mask, is_sink: Mask) -> list[int]:
        """As many as can be of the arcs from a source to a sink, with no end in common."""
        graph, arcs = self._between(parts, arcs)
        direct = np.flatnonzero(is_source[graph.tails] & is_sink[graph.heads]).tolist()
        self._rng.shuffle(direct)
        tails = graph.tails.tolist()
        heads = graph.heads.tolist()
        arc_of = {(tails[k], heads[k]): int(arcs[k]) for k in direct}
        sources = {tail for tail, _ in arc_of}
        mates = nx.bipartite.hopcroft_karp_matching(nx.Graph(list(arc_of)), sources)
        return [arc_of[pair] for pair in mates.items() if pair in arc_of]

    def _look(self, chosen: list[int], allowed: Indices) -> _Look:
        parts = self._parts(chosen)
        if not parts.any():
            return _Look(0, [], [])
        # Each source and each sink needs a reversal, and only an arc between two serves both. So a
        # largest matching of such arcs says how many can be saved.
        is_source, is_sink = self._graph.condensed(parts)[0].ends()
        preferred = np.intersect1d(self._preferred, allowed)
        matching = self._matching(parts, preferred, is_source, is_sink)
        if len(matching) < min(is_source.sum(), is_sink.sum()):
            matching = self._matching(parts, allowed, is_source, is_sink)
        bound = int(is_source.sum() + is_sink.sum()) - len(matching)
        # A search branches on the source or the sink that has the fewest arcs to choose among.
        graph, arcs = self._between(parts, allowed)
        options = []
        for ends, is_end in ((graph.tails, is_source), (graph.heads, is_sink)):
            degrees = np.bincount(ends, minlength=graph.size)
            tightest = np.flatnonzero(is_end)[degrees[is_end].argmin()]
            options.append(arcs[ends == tightest].tolist())
        return _Look(bound, matching, min(options, key=len))

    def _greedy(self, bound: int) -> list[int]:
        chosen: list[int] = []
        while (look := self._look(chosen, self._allowed)).bound:
            chosen += look.promising or [self._rng.choice(look.branches)]
        # Later reversals may have made earlier ones needless.
        for arc in list(chosen):
            rest = [other for other in chosen if other != arc]
            if len(chosen) > bound and not self._parts(rest).any():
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
                # Each branch bans the arcs of those before it, so that no set is tried twice.
                order = sorted(look.branches, key=lambda arc: arc not in look.promising)
                branches = [([*chosen, arc], banned + order[:k]) for k, arc in enumerate(order)]
                stack += reversed(branches)

    def fewest(self) -> tuple[int, list[int]]:
        """A lower bound, and the best arcs to reverse. They differ if the search was too long."""
        bound = self._look([], self._allowed).bound
        best = self._greedy(bound)
        for _ in range(_TRIES):
            if len(best) > bound:
                best = min(best, self._greedy(bound), key=len)
        # Where a gap is left, a full search either closes it or raises the bound by one.
        looks_left = SEARCHED // (len(self._graph.tails) + 10**4)
        with Progress("searching for idempotents", looks_left, None) as progress:
            while bound < len(best):
                for solution in self._search(bound):
                    if solution is not None:
                        return bound, solution
                    looks_left -= 1
                    if looks_left <= 0:
                        return bound, best
                    progress.add(1)
                bound += 1
        return bound, best
