"""The partition monoid: all the set partitions of the two rows."""

from __future__ import annotations

import functools
import itertools
import random
from math import comb

from .._support.chance import weighted_index
from .._support.integers import steps
from ..diagrams.diagram import Diagram
from ..diagrams.shapes import Shape
from .by_blocks.non_planar import Blocks, NonPlanarFamily
from .by_blocks.normal_forms import Stretches
from .patterns import GAP, MERGE, SWAP
from .planar_partition import planar_normal_form

_latest_stirling_row = [[1]]


def bell(points: int) -> int:
    """The number of all partitions, by Bell's triangle."""
    row = [1]
    for _ in steps(1, points + 1, 30_000, "a Bell number"):
        row = list(itertools.accumulate(row, initial=row[-1]))
    return row[0]


def least_partitions(points: int) -> int:
    """A lower bound on the Bell number, which is exact until it is past any memory."""
    return bell(min(points, 200))


def stirling_row(points: int) -> list[int]:
    """The number of partitions into k blocks, for each k. Rows asked for in order cost a step."""
    row = _latest_stirling_row[0]
    if len(row) > points + 1:
        row = [1]
    for _ in steps(len(row), points + 1, 30_000, "Stirling numbers"):
        row = [fewer + k * same for k, (fewer, same) in enumerate(itertools.pairwise([0, *row, 0]))]
    _latest_stirling_row[0] = row
    return row


@functools.lru_cache(1)
def _stirling_rows(points: int) -> list[list[int]]:
    return [stirling_row(m) for m in range(points + 1)]


class Partition(NonPlanarFamily):
    name = "partition"
    has_words_without_floating = True
    symbol = "P"
    shape = Shape(planar=False, singletons=True, large_blocks=True)
    generating = GAP, MERGE, SWAP
    is_tight = True
    #: The sampler keeps a table of Stirling numbers.
    max_sampled_degree = 500

    @staticmethod
    def halves_formula(n: int, rank: int) -> int:
        """The partitions into k blocks, with so many of those marked."""
        total = 0
        ways = 1
        for k, count in enumerate(stirling_row(n)[rank:], rank):
            total, ways = total + count * ways, ways * (k + 1) // (k + 1 - rank)
        return total

    def size(self) -> int:
        return bell(2 * self.degree)

    def partitions_of_a_row(self, blocks: int) -> int:
        return stirling_row(self.degree)[blocks]

    def planar_form(self, a: Diagram) -> Stretches:
        return planar_normal_form(a)

    def random_blocks(self, rng: random.Random, points: int, rank: int) -> tuple[Blocks, Blocks]:
        """A partition is chosen in proportion to its ways of marking `rank` blocks."""
        table = _stirling_rows(max(points, self.degree))
        k = weighted_index(rng, (s * comb(k, rank) for k, s in enumerate(table[points])))
        starts = []
        for m in range(points, 0, -1):
            starts.append(rng.randrange(table[m][k]) < table[m - 1][k - 1])
            k -= starts[-1]
        blocks: Blocks = []
        for point, new in enumerate(reversed(starts)):
            if new:
                blocks.append([])
            (blocks[-1] if new else rng.choice(blocks)).append(point)
        return blocks, rng.sample(blocks, rank)
