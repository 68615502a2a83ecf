"""The Brauer monoid: the partitions whose blocks all have size 2."""

from __future__ import annotations

import random

from .._support.integers import marked_matchings, perfect_matchings
from ..diagrams.diagram import Diagram
from ..diagrams.shapes import Shape
from .by_blocks.non_planar import Blocks, NonPlanarFamily
from .by_blocks.normal_forms import Stretch, Stretches
from .jones import jones_normal_form
from .patterns import HOOKS, SWAP


class Brauer(NonPlanarFamily):
    name = "brauer"
    has_words_without_floating = True
    symbol = "B"
    shape = Shape(planar=False, singletons=False, large_blocks=False)
    generating = HOOKS, SWAP
    is_tight = True
    halves_formula = staticmethod(marked_matchings)

    def size(self) -> int:
        return perfect_matchings(2 * self.degree)

    def planar_form(self, a: Diagram) -> Stretches:
        return [Stretch((HOOKS,), places) for places in jones_normal_form(a)]

    def random_blocks(self, rng: random.Random, points: int, rank: int) -> tuple[Blocks, Blocks]:
        order = rng.sample(range(points), points)
        marked = [[point] for point in order[:rank]]
        rest = order[rank:]
        rng.shuffle(rest)
        return [*marked, *([rest.pop(), rest.pop()] for _ in range(len(rest) // 2))], marked
