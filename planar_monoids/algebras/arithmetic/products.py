"""The product of two sums of diagrams. A small one is a plain loop, which checks the others."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from ..._support.limits import at_most, require_memory
from ..._support.progress import tracked
from ...arrays.kinds import Indices, Rows
from ...arrays.partitions import engine, pack, unpack
from ...diagrams import twin
from ...diagrams.diagram import Diagram
from ...diagrams.rectangular import padded, trimmed
from ...kernel.backends import choose_backend, kernel
from ..floating import floating_kinds
from ..weights import Factors, Weights
from . import digits
from .combinations import Combination, cancelled, sums_by_key
from .rings import Exact, Polynomials, Ring, join

#: Arrays are used for more pairs of diagrams than this.
_FEW_PAIRS = 200
#: The compiled core also keeps a factor with at most so many terms, whatever the other has.
_FEW_TERMS = 12
Terms = dict[Diagram, Any]


def _compose_apart(a: Diagram, b: Diagram) -> tuple[Diagram, tuple[int, int]]:
    return a * b, a.loops_and_paths(b)


def by_pairs(x: Terms, y: Terms, factors: Factors, apart: bool) -> Terms:
    if not x:
        return {}
    compose: Callable[[Diagram, Diagram], Any] = (
        _compose_apart if apart else type(next(iter(x))).compose
    )
    has_denominator = factors.has_denominator
    sums: Terms = {}
    for b, v in y.items():
        # The coefficient of b times the weight of what floats, which many a have in common.
        weighted: dict[Any, Any] = {}
        for a, u in x.items():
            c, floating = compose(a, b)
            if floating not in weighted:
                weighted[floating] = v * factors[floating] if floating or has_denominator else v
            term = u * weighted[floating]
            sums[c] = sums[c] + term if c in sums else term
    return sums


def _packed(terms: Terms, degree: int) -> Rows:
    fits = next(iter(terms)).shape == (degree, degree)
    return pack(terms if fits else (padded(a, degree) for a in terms), degree)


class _Slots:
    """It numbers the outcomes of products, which are a diagram with its loops and paths."""

    def __init__(self, x: Terms, y: Terms, apart: bool) -> None:
        above, middle = next(iter(x)).shape
        self._shape = above, next(iter(y)).shape[1]
        n = max(middle, *self._shape)
        #: Rows that are too short are filled out with singletons, and so many of those float.
        self._idle = n - middle
        self.engine = engine(choose_backend("auto"))
        self._tops = _packed(x, n)
        self._bottoms = _packed(y, n)
        self._apart = apart
        self._diagrams = self.engine.table(2 * n, self._tops.dtype)
        self._radix = _most_floating(x, y) + 1
        #: How many slots each diagram has.
        self._each = self._radix**2 if apart else self._radix

    def __len__(self) -> int:
        return len(self._diagrams) * self._each

    def _row(self, top: Rows) -> Indices:
        products, loops, paths = floating_kinds(self.engine, top, self._bottoms, self._apart)
        slots = self._diagrams.add(products) * np.int32(self._each) + loops
        return slots + (paths - self._idle) * self._radix if self._apart else slots - self._idle

    def strips(self) -> Iterator[tuple[slice, Indices]]:
        """Some left factors, and the slot of each with each right factor."""
        step = 1 + 2**17 // len(self._bottoms)
        for start in tracked(range(0, len(self._tops), step), "multiplying"):
            strip = slice(start, start + step)
            slots = np.array(list(map(self._row, self._tops[strip, None])), np.int32)
            at_most(len(self), 2**31 - 1, "a product to have a number of kinds of term")
            yield strip, slots

    def weighted(self, by_slot: dict[int, Any], factors: Factors) -> Iterator[tuple[Diagram, Any]]:
        diagrams = unpack(self._diagrams.rows(0, len(self._diagrams)))
        if diagrams[0].shape != self._shape:
            diagrams = [trimmed(a, self._shape) for a in diagrams]
        for slot, value in by_slot.items():
            number, floating = divmod(slot, self._each)
            paths, loops = divmod(floating, self._radix)
            yield diagrams[number], value * factors[loops, paths]


def _by_digits(slots: _Slots, layout: digits.Layout) -> dict[int, Any]:
    convolve = kernel().convolve if slots.engine.backend == "compiled" else digits.convolve
    left, right = layout.rows()
    totals = np.zeros((0, layout.width), np.int64)
    for strip, numbers in slots.strips():
        count = len(slots)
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


def _multiplied(
    weights: Weights, left: Combination[Diagram], right: Combination[Diagram]
) -> tuple[Ring, Terms, Any]:
    """The ring, the numerators and the denominator of a product, with nothing cancelled."""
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
        return ring, by_pairs(x, y, factors, weights.apart), denominator
    slots = _Slots(x, y, weights.apart)
    layout = digits.Layout(ring, [*x.values()], [*y.values()]) if isinstance(ring, Exact) else None
    if layout and layout.fits:
        at_most(pairs, 10**12, "a product to have a number of terms")
        by_slot = _by_digits(slots, layout)
    else:
        at_most(pairs, 10**8, "a product to have a number of terms")
        by_slot = _by_counting(slots, ring, x, y)
    return ring, sums_by_key(ring, slots.weighted(by_slot, factors)), denominator


def product(
    weights: Weights, left: Combination[Diagram], right: Combination[Diagram]
) -> Combination[Diagram]:
    """Their rings hold the weights."""
    return cancelled(*_multiplied(weights, left, right))


def long_product(weights: Weights, factors: Sequence[Combination[Diagram]]) -> Combination[Diagram]:
    """Cancelling costs as much as a short factor does, so polynomials do it only now and then."""
    value, *rest = factors
    for count, factor in enumerate(tracked(rest, "multiplying"), 1):
        is_due = count % 16 == 0 or count == len(rest) or not isinstance(value.ring, Polynomials)
        value = (cancelled if is_due else Combination)(*_multiplied(weights, value, factor))
    return value
