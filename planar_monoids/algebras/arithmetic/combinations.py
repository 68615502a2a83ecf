"""Formal sums, with their coefficients over one denominator."""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Generic, TypeVar

import sympy

from ..._support.progress import tracked
from ..fields import are_equal
from .rings import Exact, Ring, join, ring_for

K = TypeVar("K", bound=Hashable)
#: A sum is put off if one side has more terms than this, and the other no more.
_FEW = 32


class Combination(Generic[K]):
    """It never changes. No numerator is 0, and no factor of the denominator divides them all."""

    __slots__ = ("denominator", "numerators", "ring")

    def __init__(self, ring: Ring, numerators: dict[K, Any], denominator: Any) -> None:
        self.ring = ring
        self.numerators = numerators
        self.denominator = denominator

    def in_ring(self, ring: Ring) -> Combination[K]:
        """The same in a ring that holds its own."""
        if ring is self.ring:
            return self
        if not isinstance(ring, Exact):
            return Combination(ring, self.to_sympy(), ring.one)
        denominator, *values = ring.adopted(
            self.ring, [self.denominator, *self.numerators.values()]
        )
        return Combination(ring, dict(zip(self.numerators, values, strict=True)), denominator)

    def coefficient(self, key: K) -> Any:
        if key not in self.numerators:
            return sympy.S.Zero
        return self.ring.to_sympy(self.numerators[key], self.denominator)

    def to_sympy(self) -> dict[K, Any]:
        """Each distinct coefficient is converted once."""
        ring = self.ring
        known: dict[Hashable, Any] = {}
        terms = {}
        for key, x in tracked(self.numerators.items(), "writing coefficients"):
            name = ring.key(x)
            if name not in known:
                known[name] = ring.to_sympy(x, self.denominator)
            terms[key] = known[name]
        return terms

    def times_integer(self, factor: int) -> Combination[K]:
        numerators = {key: factor * x for key, x in self.numerators.items()}
        return cancelled(self.ring, numerators, self.denominator)

    def times_scalar(self, value: Any) -> Combination[K]:
        ring, numerator, denominator = _scalar_beside(self.ring, value)
        wide = self.in_ring(ring)
        numerators = {key: numerator * x for key, x in wide.numerators.items()}
        return cancelled(ring, numerators, wide.denominator * denominator)

    def plus(self, other: Combination[K]) -> Combination[K]:
        ring = self.ring
        if other.ring is not ring or self.denominator != other.denominator:
            return total([self, other])
        numerators = self.numerators | other.numerators
        if len(numerators) == len(self.numerators) + len(other.numerators):
            return Combination(ring, numerators, self.denominator)
        return total([self, other])

    def equals(self, other: Combination[K]) -> bool:
        ring = join(self.ring, other.ring)
        x = self.in_ring(ring)
        y = other.in_ring(ring)
        if isinstance(ring, Exact):
            return bool(x.denominator == y.denominator and x.numerators == y.numerators)
        return x.numerators.keys() == y.numerators.keys() and all(
            are_equal(c, y.numerators[key], ring.p) for key, c in x.numerators.items()
        )


def cancelled(ring: Ring, numerators: Mapping[K, Any], denominator: Any) -> Combination[K]:
    return Combination(ring, *ring.cancelled(numerators, denominator))


@functools.lru_cache(2**12, typed=True)
def _scalar_beside(ring: Ring, value: Any) -> tuple[Ring, Any, Any]:
    """A ring that holds another and a sympy expression, and that expression as a fraction."""
    wide = join(ring, ring_for([value], ring.p))
    return wide, *wide.fraction(value)


def from_sympy(ring: Ring, terms: Iterable[tuple[K, Any]]) -> Combination[K]:
    """Its ring holds the given one. A key may come more than once."""
    listed = list(terms)
    values = {(type(value), value) for _, value in listed}  # 2 and 2.0 are equal in old sympy
    ring = join(ring, ring_for((value for _, value in values), ring.p))
    fractions = {pair: _scalar_beside(ring, pair[1])[1:] for pair in values}
    common = functools.reduce(ring.lcm, (below for _, below in fractions.values()), ring.one)
    scaled = {
        pair: above * ring.quotient(common, below) for pair, (above, below) in fractions.items()
    }
    return gathered(ring, ((key, scaled[type(value), value]) for key, value in listed), common)


def sums_by_key(ring: Ring, terms: Iterable[tuple[K, Any]]) -> dict[K, Any]:
    by_key = defaultdict[K, list[Any]](list)
    for key, x in terms:
        by_key[key].append(x)
    return {key: xs[0] if len(xs) == 1 else ring.total(xs) for key, xs in by_key.items()}


def gathered(ring: Ring, terms: Iterable[tuple[K, Any]], denominator: Any) -> Combination[K]:
    """From numerators, among which a key may come more than once."""
    return cancelled(ring, sums_by_key(ring, terms), denominator)


def total(parts: Sequence[Combination[K]]) -> Combination[K]:
    """Their sum, in the least ring that holds them all and over their least common denominator."""
    ring = functools.reduce(join, {part.ring for part in parts})
    parts = [part.in_ring(ring) for part in parts]
    common = parts[0].denominator
    for part in parts:
        if part.denominator != common:
            common = ring.lcm(common, part.denominator)
    sums: dict[K, Any] = {}
    for part in parts:
        terms: Iterable[tuple[K, Any]] = part.numerators.items()
        if part.denominator != common:
            scale = ring.quotient(common, part.denominator)
            terms = [(key, scale * x) for key, x in terms]
        for key, x in terms:
            sums[key] = sums[key] + x if key in sums else x
    return cancelled(ring, sums, common)


class Sum(Generic[K]):
    """A long sum and a few more terms, which are added only when the `value` is needed.

    So adding terms one at a time does not copy the sum each time.
    """

    __slots__ = ("_parts", "_room")

    def __init__(self, earlier: Combination[K] | Sum[K], last: Combination[K]) -> None:
        self._parts: tuple[Combination[K] | Sum[K], Combination[K]] | Combination[K]
        self._parts = earlier, last
        #: How many more additions may wait. They never outnumber the terms.
        self._room: int = earlier._room - 1 if isinstance(earlier, Sum) else len(earlier.numerators)

    def value(self) -> Combination[K]:
        waiting = []
        rest: Any = self
        while isinstance(rest, Sum):
            rest = rest._parts
            if isinstance(rest, tuple):
                rest, last = rest
                waiting.append(last)
        self._parts = value = total([rest, *reversed(waiting)]) if waiting else rest
        return value


def settled(x: Combination[K] | Sum[K]) -> Combination[K]:
    return x.value() if isinstance(x, Sum) else x


def added(x: Combination[K] | Sum[K], y: Combination[K] | Sum[K]) -> Combination[K] | Sum[K]:
    if isinstance(y, Sum) or len(y.numerators) > _FEW:
        x, y = y, x
    few = settled(y)
    if isinstance(x, Sum) and x._room > 0 and len(few.numerators) <= _FEW:
        return Sum(x, few)
    many = settled(x)
    return Sum(many, few) if len(few.numerators) <= _FEW < len(many.numerators) else many.plus(few)
