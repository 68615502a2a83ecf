"""Putting sums of diagrams side by side, and closing their strands."""

from __future__ import annotations

from ..._support.limits import require_memory
from ..._support.progress import tracked
from ..._support.units import format_count
from ...diagrams.diagram import Diagram, diagram_bytes
from ...diagrams.rows import rows_of, with_rows
from ..weights import Weights
from .combinations import Combination, cancelled, gathered
from .rings import join


def tensor(
    left: Combination[Diagram], right: Combination[Diagram], degree: int
) -> Combination[Diagram]:
    """The `degree` is the longer row of the result."""
    ring = join(left.ring, right.ring)
    left = left.in_ring(ring)
    right = right.in_ring(ring)
    count = len(left.numerators) * len(right.numerators)
    require_memory(count * (200 + diagram_bytes(degree)), f"a sum of {format_count(count)} terms")
    numerators = {
        a @ b: u * v
        for a, u in tracked(left.numerators.items(), "tensoring")
        for b, v in right.numerators.items()
    }
    return cancelled(ring, numerators, left.denominator * right.denominator)


def _closed_diagram(a: Diagram, strands: int) -> tuple[Diagram, int]:
    """What is left when the last columns are closed round the right side, and what floats."""
    upper, lower = rows_of(a)
    above = len(upper) - strands
    below = len(lower) - strands
    parent = list(range(max(upper + lower, default=-1) + 1))

    def root(label: int) -> int:
        while parent[label] != label:
            parent[label] = label = parent[parent[label]]
        return label

    for start, end in zip(upper[above:], lower[below:], strict=True):
        parent[root(start)] = root(end)
    rest = [root(label) for label in upper[:above] + lower[:below]]
    components = sum(1 for label, higher in enumerate(parent) if label == higher)
    return with_rows(rest[:above], rest[above:]), components - len(set(rest))


def closed(weights: Weights, x: Combination[Diagram], strands: int) -> Combination[Diagram]:
    factors = weights.factors(x.ring, strands)
    terms = []
    for a, numerator in tracked(x.numerators.items(), "closing strands"):
        rest, floating = _closed_diagram(a, strands)
        # Each path that floats ends at two singletons.
        paths = (len(a.singletons) - len(rest.singletons)) // 2 if weights.apart else 0
        terms.append((rest, numerator * factors[floating - paths, paths]))
    return gathered(x.ring, terms, x.denominator * factors.denominator)
