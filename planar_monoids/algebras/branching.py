"""How the cell modules of one degree fall into those of the degree before.

A half diagram is made one point at a time. The last point may join a marked block, which takes a
box from the label, and may leave its own block marked, which adds one. A planar label is just its
rank.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

from .._support.graphs import DiGraph
from .._support.limits import at_most
from ..families.base import Family
from ..families.by_blocks.base import BlockFamily
from ..families.by_blocks.halves import Step, allowed_steps

#: A rank, or a rank and a partition of it.
Label = Any


def _neighbours(label: Label, change: int) -> Iterator[Label]:
    """With one box more or one less."""
    if isinstance(label, int):
        yield from [label + change] * (label + change >= 0)
        return
    rank, parts = label
    for row in range(len(parts) + 1):
        changed = [*parts, 0]
        changed[row] += change
        if changed == sorted(changed, reverse=True) and changed[-1] >= 0:
            yield rank + change, tuple(filter(None, changed))


def _after(label: Label, step: Step) -> Iterator[Label]:
    for joined in _neighbours(label, -1) if step.joins else [label]:
        yield from [joined] if step.finishes else _neighbours(joined, 1)


def bratteli_diagram(family: Family, is_planar: bool) -> DiGraph:
    # In the other families with cell modules, such as the rooks, no point joins another.
    alone = [Step(joins=False, finishes=False), Step(joins=False, finishes=True)]
    steps = allowed_steps(family.shape) if isinstance(family, BlockFamily) else alone
    graph = DiGraph(kind="Bratteli")
    level = Counter[Label]({0 if is_planar else (0, ()): 1})
    for degree in range(family.degree + 1):
        at_most(len(graph) + len(level), 10**6, "a Bratteli diagram to have a number of vertices")
        ordered = (
            sorted(level) if is_planar else sorted(sorted(level, reverse=True), key=lambda x: x[0])
        )
        graph.add_nodes_from(((degree, label), {"dimension": level[label]}) for label in ordered)
        edges = Counter(
            (label, new) for label in ordered for step in steps for new in _after(label, step)
        )
        if degree < family.degree:
            before = level
            level = Counter()
            for (label, new), count in edges.items():
                graph.add_edge((degree, label), (degree + 1, new), multiplicity=count)
                level[new] += count * before[label]
    return graph
