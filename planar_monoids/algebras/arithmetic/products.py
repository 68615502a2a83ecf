"""The product of two sums of diagrams. A small one is a plain loop, which checks the others."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any

import numpy as np

from ..._support.limits import at_most, require_memory
from ..._support.progress import tracked
from ...arrays.kinds import Indices
from ...arrays.partitions import engine, pack, unpack
from ...diagrams import twin
from ...diagrams.diagram import Diagram
from ...kernel.backends import choose_backend, kernel
from ..floating import floating_kinds
from ..weights import Factors, Weights
from . import digits
from .combinations import Combination, cancelled, gathered
from .rings import Exact, Ring, join

#: Arrays are used for more pairs of diagrams than this.
_FEW_PAIRS = 200
#: The compiled core also keeps a factor with at most so many terms, whatever the other has.
_FEW_TERMS = 12
Terms = dict[Diagram, Any]


def _compose_apart(a: Diagram, b: Diagram) -> tuple[Diagram, tuple[int, int]]:
    return a * b, a.loops_and_paths(b)


def by_pairs(x: Terms, y: Terms, factors: Factors, apart: bool) -> Terms:
    compose: Callable[[Diagram, Diagram], Any] = _compose_apart if apart else Diagram.compose
    has_denominator = factors.has_denominator
    sums: Terms = {}
    for a, u in x.items():
        for b, v in y.items():
            c, floating = compose(a, b)
            term = u * v * factors[floating] if floating or has_denominator else u * v
            sums[c] = sums[c] + term if c in sums else term
    return sums


class _Slots:
    """It numbers the outcomes of products, which are a diagram with its loops and paths."""

    def __init__(self, x: Terms, y: Terms, apart: bool) -> None:
        n = next(iter(x)).degree
        self.engine = engine(choose_backend("auto"))
        self._tops = pack(x, n)
        self._bottoms = pack(y, n)
        self._apart = apart
        self._diagrams = self.engine.table(2 * n, self._tops.dtype)
        self.outcomes = self.engine.table(3 if apart else 2, np.dtype(np.uint32))

    def strips(self) -> Iterator[tuple[slice, Indices]]:
        """Some left factors, and the slot of each with each right factor."""
        count = len(self._bottoms)
        step = 1 + 2**19 // (self._bottoms.size + 1)
        for start in tracked(range(0, len(self._tops), step), "multiplying"):
            strip = slice(start, start + step)
            tops = np.repeat(self._tops[strip], count, axis=0)
            bottoms = np.tile(self._bottoms, (len(tops) // count, 1))
            rows, loops, paths = floating_kinds(self.engine, tops, bottoms, self._apart)
            outcomes = np.empty((len(rows), 3 if self._apart else 2), np.uint32)
            outcomes[:, 0] = self._diagrams.add(rows)
            outcomes[:, 1] = loops
            if self._apart:
                outcomes[:, 2] = paths
            yield strip, self.outcomes.add(outcomes).reshape(-1, count)

    def weighted(self, by_slot: dict[int, Any], factors: Factors) -> Iterator[tuple[Diagram, Any]]:
        diagrams = unpack(self._diagrams.rows(0, len(self._diagrams)))
        outcomes = self.outcomes.rows(0, len(self.outcomes)).tolist()
        for slot, value in by_slot.items():
            number, *floating = outcomes[slot]
            yield diagrams[number], value * factors[tuple(floating) if self._apart else floating[0]]


def _by_digits(slots: _Slots, layout: digits.Layout) -> dict[int, Any]:
    convolve = kernel().convolve if slots.engine.backend == "compiled" else digits.convolve
    left, right = layout.rows()
    totals = np.zeros((0, layout.width), np.int64)
    for strip, numbers in slots.strips():
        count = len(slots.outcomes)
        if count > len(totals):
            require_memory(count * (400 + 40 * layout.width), f"a product with {count:,} terms")
            totals = np.vstack([totals, np.zeros((count, layout.width), np.int64)])
        convolve(numbers, left[strip], right, totals)
    return layout.values(totals)


def _distinct(ring: Ring, values: Iterable[Any]) -> tuple[list[Any], Indices]:
    """The distinct values, and the place of each value among them."""
    distinct: list[Any] = []
    place_of: dict[Hashable, int] = {}
    places = []
    for value in values:
        places.append(place_of.setdefault(ring.key(value), len(distinct)))
        if places[-1] == len(distinct):
            distinct.append(value)
    return distinct, np.array(places, np.intp)


def _by_counting(slots: _Slots, ring: Ring, x: Terms, y: Terms) -> dict[int, Any]:
    """For any ring. It counts how often each two distinct coefficients meet in each slot."""
    left, left_places = _distinct(ring, x.values())
    right, right_places = _distinct(ring, y.values())
    meetings = Counter[tuple[int, int, int]]()
    for strip, numbers in slots.strips():
        triple = np.broadcast_arrays(numbers, left_places[strip, None], right_places)
        meetings.update(zip(*(part.ravel().tolist() for part in triple), strict=True))
    # A left coefficient multiplies the sum of all that it meets in a slot.
    partners = defaultdict[tuple[int, int], list[Any]](list)
    for (slot, i, j), count in meetings.items():
        partners[slot, i].append(right[j] * count)
    by_slot = defaultdict[int, list[Any]](list)
    for (slot, i), values in tracked(partners.items(), "adding coefficients"):
        by_slot[slot].append(left[i] * ring.total(values))
    return {slot: ring.total(values) for slot, values in by_slot.items()}


def _most_floating(x: Terms, y: Terms) -> int:
    """Whatever floats has a lower block of the one factor and an upper block of the other."""
    if len(x) < len(y):
        return max(len(a.cokernel) - a.rank for a in x)
    return max(len(b.kernel) - b.rank for b in y)


def product(
    weights: Weights, left: Combination[Diagram], right: Combination[Diagram]
) -> Combination[Diagram]:
    """Their rings hold the weights."""
    ring = left.ring
    if right.ring is not ring:
        ring = join(ring, right.ring)
        left = left.in_ring(ring)
        right = right.in_ring(ring)
    x = left.numerators
    y = right.numerators
    pairs = len(x) * len(y)
    factors = weights.factors(ring, 0)
    denominator = left.denominator * right.denominator
    if factors.has_denominator and pairs:
        factors = weights.factors(ring, _most_floating(x, y))
        denominator *= factors.denominator
    if pairs <= _FEW_PAIRS or (
        twin.core and isinstance(ring, Exact) and min(len(x), len(y)) <= _FEW_TERMS
    ):
        return cancelled(ring, by_pairs(x, y, factors, weights.apart), denominator)
    slots = _Slots(x, y, weights.apart)
    layout = digits.Layout(ring, [*x.values()], [*y.values()]) if isinstance(ring, Exact) else None
    if layout and layout.fits:
        at_most(pairs, 10**12, "a product to have a number of terms")
        by_slot = _by_digits(slots, layout)
    else:
        at_most(pairs, 10**8, "a product to have a number of terms")
        by_slot = _by_counting(slots, ring, x, y)
    return gathered(ring, slots.weighted(by_slot, factors), denominator)
