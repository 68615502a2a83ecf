"""Which edges draw a diagram, and how deep each must lie to stay clear of the others."""

from __future__ import annotations

import functools
import itertools
from typing import NamedTuple

from ..diagrams.diagram import Diagram


class Edge(NamedTuple):
    """A line of `block` between two positions. An arc's `level` counts from 1 at its row."""

    start: int
    end: int
    block: tuple[int, ...]
    level: int = 0
    depth: float = 0


class Routes(NamedTuple):
    """Arcs join a block's neighbouring points in a row. A strand joins its two rows."""

    upper: list[Edge]
    lower: list[Edge]
    strands: list[Edge]


def _arcs(a: Diagram, sign: int, is_round: bool) -> list[Edge]:
    """Each arc lies deeper than the narrower ones that it overlaps."""
    edges = [
        Edge(i, j, block)
        for block in a.blocks
        for i, j in itertools.pairwise(sign * p for p in block if sign * p > 0)
    ]
    deepest = [0] * max(a.shape)
    arcs = []
    for i, j, block, *_ in sorted(edges, key=lambda edge: edge.end - edge.start):
        level = 1 + max(deepest[i:j])
        deepest[i:j] = [level] * (j - i)
        arcs.append(Edge(i, j, block, level, (j - i) / 2 if is_round else 0.14 + 0.24 * level))
    return arcs


def _strand(block: tuple[int, ...]) -> Edge:
    """The shortest line from an upper to a lower point."""
    neighbours = itertools.pairwise(sorted(block, key=abs))
    edges = (Edge(max(p, q), -min(p, q), block) for p, q in neighbours if p * q < 0)
    return min(edges, key=lambda edge: abs(edge.start - edge.end))


@functools.lru_cache(64)
def routes(a: Diagram, is_round: bool = False) -> Routes:
    """If `is_round`, the arcs are semicircles."""
    return Routes(_arcs(a, 1, is_round), _arcs(a, -1, is_round), list(map(_strand, a.transversals)))


def levels(arcs: list[Edge]) -> int:
    return max((arc.level for arc in arcs), default=0)
