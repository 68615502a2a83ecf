"""Short words for the elements of a permutation group.

Minkwitz, *An algorithm for solving the factorization problem in permutation groups*, J. Symbolic
Computation 26 (1998): fill a stabiliser chain by sifting short words, and keep the shortest.
"""

from __future__ import annotations

import itertools
import math
import random
from typing import NamedTuple

from .._support.progress import Progress
from .groups import Group

Perm = tuple[int, ...]


class _Spelt(NamedTuple):
    """A letter ~k is the inverse of generator k."""

    perm: Perm
    word: tuple[int, ...]

    def times(self, other: _Spelt) -> _Spelt:
        return _Spelt(tuple(map(self.perm.__getitem__, other.perm)), self.word + other.word)

    def inverse(self) -> _Spelt:
        perm = tuple(sorted(range(len(self.perm)), key=self.perm.__getitem__))
        return _Spelt(perm, tuple(~letter for letter in reversed(self.word)))


def _order(perm: Perm) -> int:
    from sympy.combinatorics import Permutation

    return int(Permutation(list(perm)).order())


class Speller:
    """Words in ``group.generators``."""

    def __init__(self, group: Group) -> None:
        generators = [_Spelt(tuple(p), (k,)) for k, p in enumerate(group.generators.tolist())]
        self._orders = [_order(g.perm) for g in generators]
        self._one = _Spelt(tuple(range(group.degree)), ())
        # For each base point, the inverse of an element that takes it to each point of its orbit.
        self._table = [(level.point, {level.point: self._one}) for level in group.levels]
        letters = [*generators, *(g.inverse() for g in generators)]
        rng = random.Random(0)
        limit = 8.0
        rounds = itertools.count()
        with Progress("finding words", None, None) as progress:
            while math.prod(len(row) for _, row in self._table) < group.order:
                walk = self._one
                for _ in range(4 + next(rounds)):
                    self._sift(walk := walk.times(rng.choice(letters)), 0, limit)
                for depth, (_, row) in enumerate(self._table):
                    known = list(row.values())
                    for _ in range(4 * len(group.levels[depth].orbit)):
                        pair = rng.choice(known).times(rng.choice(known))
                        self._sift(pair.inverse() if rng.random() < 0.5 else pair, depth, limit)
                limit *= 1.15
                progress.add(1)

    def _sift(self, g: _Spelt, depth: int, limit: float) -> None:
        for point, row in self._table[depth:]:
            if len(g.word) > limit:
                return
            known = row.get(image := g.perm[point])
            if known is None or len(g.word) < len(known.word):
                row[image] = g.inverse()
            if known is None:
                return
            if known.word:
                g = known.times(g)

    def word(self, perm: Perm) -> list[int]:
        """Positions of generators whose product is the permutation, with no inverses."""
        rest = _Spelt(perm, ())
        for point, row in self._table:
            rest = row[rest.perm[point]].times(rest)
        powers: list[list[int]] = []
        for letter in rest.inverse().word:
            k = max(letter, ~letter)
            power = powers.pop()[1] if powers and powers[-1][0] == k else 0
            if power := (power + (1 if letter >= 0 else -1)) % self._orders[k]:
                powers.append([k, power])
        return [k for k, power in powers for _ in range(power)]
