"""The partial Brauer monoid: the partitions whose blocks have size 1 or 2."""

from __future__ import annotations

import random

from .._support.integers import binomial, steps
from ..diagrams.diagram import Diagram
from ..diagrams.shapes import Shape
from .by_blocks.non_planar import Blocks, NonPlanarFamily
from .by_blocks.normal_forms import Stretches
from .motzkin import motzkin_normal_form
from .patterns import GAP, HOOKS, SWAP


def partial_matchings(points: int) -> int:
    """The number of partitions into blocks of size 1 or 2."""
    before = 1
    now = 1
    for k in steps(1, points, 10**6, "partial matchings"):
        before, now = now, now + k * before
    return now


class PartialBrauer(NonPlanarFamily):
    name = "partial-brauer"
    has_words_without_floating = True
    symbol = "PB"
    shape = Shape(planar=False, singletons=True, large_blocks=False)
    generating = HOOKS, SWAP, GAP

    @staticmethod
    def halves_formula(n: int, rank: int) -> int:
        return partial_matchings(n - rank) * binomial(n, rank)

    def size(self) -> int:
        return partial_matchings(2 * self.degree)

    def planar_form(self, a: Diagram) -> Stretches:
        return motzkin_normal_form(a)

    def random_blocks(self, rng: random.Random, points: int, rank: int) -> tuple[Blocks, Blocks]:
        """Of the T(k) ways to match k points, the last is a singleton in T(k - 1)."""
        order = rng.sample(range(points), points)
        marked = [[point] for point in order[:rank]]
        rest = order[rank:]
        rng.shuffle(rest)
        blocks = marked[:]
        now = partial_matchings(len(rest))
        before = partial_matchings(len(rest) - 1)
        while rest:
            blocks.append([])
            for _ in range(1 if rng.randrange(now) < before else 2):
                blocks[-1].append(rest.pop())
                now, before = before, (now - before) // max(len(rest), 1)
        return blocks, marked
