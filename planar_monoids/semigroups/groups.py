"""Permutation groups as stabiliser chains, which act on arrays of permutations, one to a row.

The product ``p[q]`` applies q first. Arrays of cosets and of indices are why this is not sympy's.
"""

from __future__ import annotations

import math
import random
from collections.abc import Callable
from typing import Any

import numpy as np

from .._support.limits import require_memory
from ..arrays.kinds import Indices, Mask, Perms
from ..arrays.partitions import equal_rows

#: A group of a higher degree is also built from random products.
_SMALL_DEGREE = 16
#: So many are taken at a time.
_RANDOM_GENERATORS = 5


def compose(p: Perms, q: Perms) -> Perms:
    """Row by row."""
    return p.take(np.arange(len(p), dtype=np.intp)[:, None] * p.shape[1] + q)


def invert(p: Perms) -> Perms:
    return np.argsort(p, axis=1, kind="stable").astype(p.dtype)


def _row_products(table: Perms) -> Perms:
    """The product of each row of a table of permutations, whose width is a power of 2."""
    perms = table.reshape(-1, table.shape[2])
    while len(perms) > len(table):
        perms = compose(perms[::2], perms[1::2])
    return perms


def _random_products(perms: Perms, count: int, least: int, rng: random.Random) -> Perms:
    """Members of the group of `perms`: products of products of at `least` so many of them."""
    for wanted, length in ((3 * count, 1 << (least - 1).bit_length()), (count, 32)):
        factors = np.vstack([perms, np.arange(perms.shape[1], dtype=perms.dtype)])
        draws = np.frombuffer(rng.randbytes(2 * length * wanted), "<u2").astype(np.intp)
        # Long products are made a few at a time, so that their factors take little memory.
        parts = np.array_split(draws.reshape(wanted, length), min(wanted, 1 + draws.size // 2**16))
        perms = np.vstack([_row_products(factors[part % len(factors)]) for part in parts])
    return perms


class Level:
    """The orbit of `point`. Row i of `forward` takes it to ``orbit[i]``, and `backward` back."""

    def __init__(self, point: int, generators: Perms) -> None:
        self.point = point
        self.generators = generators
        degree = generators.shape[1]
        # A breadth-first search finds the orbit, and its tree gives the rows of `forward`.
        images = generators.tolist()
        orbit = [point]
        tree = []
        place = {point: 0}
        for i, p in enumerate(orbit):
            for letter, image in enumerate(images):
                if place.setdefault(image[p], len(orbit)) == len(orbit):
                    orbit.append(image[p])
                    tree.append((letter, i))
        require_memory(40 * degree * len(orbit) * (1 + len(images)), "a stabiliser chain")
        self.forward = np.tile(np.arange(degree, dtype=generators.dtype), (len(orbit), 1))
        for i, (letter, parent) in enumerate(tree, 1):
            self.forward[i] = generators[letter].take(self.forward[parent])
        self.backward = invert(self.forward)
        self.orbit = np.array(orbit, np.intp)
        self._place = np.zeros(degree, np.intp)
        self._place[self.orbit] = np.arange(len(orbit), dtype=np.intp)

    def has_orbit_closed_under(self, perms: Perms) -> bool:
        return bool(np.isin(perms[:, self.orbit], self.orbit).all())

    def strip(self, perms: Perms) -> tuple[Indices, Perms]:
        """The row of `forward` that each permutation starts with, and the rest of it."""
        place = self._place.take(perms[:, self.point])
        return place, self.backward.take(place[:, None] * perms.shape[1] + perms)


class Group:
    """The group that some permutations generate, by the Schreier-Sims algorithm.

    `kept` are the positions of those that were needed. Random products only hasten the work: every
    Schreier generator is still sifted, unless the chain already has all permutations of its points.
    """

    def __init__(self, perms: Perms, report: Callable[[int], None] = lambda work: None) -> None:
        self.degree = perms.shape[1]
        self.levels = list[Level]()
        self.identity = np.arange(self.degree, dtype=perms.dtype)[None]
        self._report = report
        self._rng = random.Random(0)
        self.kept = self._extend(perms, 0)
        self.generators = perms[self.kept]
        self.order = self._order()
        self._symmetric = len(self.levels) == self.degree - 1 and self._is_everything(0)
        del self._report, self._rng

    @property
    def _is_large(self) -> bool:
        return self.degree > _SMALL_DEGREE

    def _order(self) -> int:
        return math.prod(len(level.orbit) for level in self.levels)

    def _is_everything(self, depth: int) -> bool:
        sizes = [len(level.orbit) for level in self.levels[depth:]]
        return len(sizes) >= self.degree - depth - 1 and math.prod(sizes) == math.factorial(
            self.degree - depth
        )

    def contains(self, perms: Perms, depth: int = 0) -> Mask:
        for level in self.levels[depth:]:
            perms = level.strip(perms)[1]
        return equal_rows(perms, self.identity)

    def _extend(self, perms: Perms, depth: int) -> list[int]:
        """Add permutations that fix the first `depth` base points."""
        kept = list[int]()
        start = 0
        size = 64
        while start < len(perms) and not self._is_everything(depth):
            inside = self.contains(perms[start : start + size], depth)
            self._report(len(inside))
            if inside.all():
                start, size = start + size, min(4 * size, 1 + 2**18 // self.degree)
                continue
            # A large group takes ever more at once, as each round makes its chain afresh.
            many = max(len(kept), 1) if self._is_large and depth == 0 else 1
            chosen = (start + np.flatnonzero(~inside)[:many]).tolist()
            kept, start = kept + chosen, chosen[-1]
            level = self._enlarge(depth, perms[chosen], perms)
            products = level.generators[:, level.forward].reshape(-1, self.degree)
            # Taken in a mixed order, the first few generate most of the stabiliser.
            mixed = np.argsort(
                np.arange(1, len(products) + 1, dtype=np.int64) * 40503 % 65537, kind="stable"
            )
            self._extend(level.strip(products[mixed])[1], depth + 1)
        return kept

    def _enlarge(self, depth: int, new: Perms, among: Perms) -> Level:
        """Give a level `new` generators, which are `among` some members of its group."""
        old = self.levels[depth] if depth < len(self.levels) else None
        if self._is_large and depth == 0:
            del self.levels[1:]
        elif self._is_large and (old is None or not old.has_orbit_closed_under(new)):
            # The stabiliser in a short orbit may need as many generators as the group above.
            above = self.levels[depth - 1]
            count = max(min(len(above.generators), 128 // len(above.orbit)), _RANDOM_GENERATORS)
            # The given generators are not random, so nearly all their Schreier generators count.
            factors = max(len(among), 32) if depth == 1 else 16
            new = np.vstack([new, _random_products(among, count, factors, self._rng)])
        if old is None:
            self.levels.append(Level(int((new[:1] != self.identity).argmax()), new))
        else:
            self.levels[depth] = Level(old.point, np.vstack([old.generators, new]))
        return self.levels[depth]

    def canonical(self, perms: Perms) -> Perms:
        """One member of each coset pG: that with the least images of the base points."""
        if self._symmetric:
            return np.broadcast_to(self.identity, perms.shape)
        for level in self.levels:
            perms = compose(perms, level.forward[perms[:, level.orbit].argmin(axis=1)])
        return perms

    def elements(self, indices: Indices) -> Perms:
        """The elements with given numbers, which may be Python's integers."""
        perms = np.repeat(self.identity, len(indices), axis=0)
        for level in reversed(self.levels):
            size = len(level.orbit)
            perms = compose(level.forward[(indices % size).astype(np.intp)], perms)
            indices = indices // size
        return perms

    def indices(self, perms: Perms) -> Indices:
        """The inverse of `elements`."""
        numbers = np.zeros(len(perms), np.int64 if self.order < 2**62 else object)
        for level in self.levels:
            place, perms = level.strip(perms)
            numbers = numbers * len(level.orbit) + place.astype(numbers.dtype)
        return numbers

    def to_sympy(self) -> Any:
        from sympy.combinatorics import Permutation, PermutationGroup

        rows = (self.generators if self.kept else self.identity).tolist()
        return PermutationGroup([Permutation(row or [0]) for row in rows])
