"""The planar partition monoid. Its outlines are the Jones diagrams of twice the degree."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Iterator

from .._support.integers import ballot, ballots, binomial
from ..diagrams.diagram import Diagram
from ..diagrams.shapes import Shape
from ..theory.isomorphism import jones_to_planar_partition, planar_partition_to_jones
from ..theory.numbers import catalan
from .base import Brackets, JonesForms
from .by_blocks.normal_forms import Stretch, Stretches
from .by_blocks.planar import PlanarFamily, PlanarLister
from .jones import jones_normal_form
from .patterns import GAP, MERGE


def planar_normal_form(a: Diagram) -> Stretches:
    """The hooks of twice the degree outline a gap and a merge in turn."""
    return [Stretch((GAP, MERGE), run) for run in jones_normal_form(planar_partition_to_jones(a))]


class _Lister(PlanarLister):
    def random_diagrams(
        self, idempotent: bool, rank: int | None, twisted: bool, rng: random.Random
    ) -> Iterator[Diagram]:
        outlines = super().random_diagrams(idempotent, rank, twisted, rng)
        return map(jones_to_planar_partition, outlines)


class PlanarPartition(PlanarFamily):
    name = "planar-partition"
    has_words_without_floating = True
    symbol = "PP"
    shape = Shape(planar=True, singletons=True, large_blocks=True)
    generating = GAP, MERGE
    lister_class = _Lister
    is_tight = has_shortest_words = True

    @staticmethod
    def halves_formula(n: int, rank: int) -> int:
        return ballot(2 * n, 2 * rank)

    def size(self) -> int:
        return catalan(2 * self.degree)

    def count_projections(self, rank: int | None = None) -> int:
        if rank is None:
            return binomial(2 * self.degree, self.degree)
        return super().count_projections(rank)

    def halves_by_rank(self) -> list[int]:
        return ballots(2 * self.degree)

    def partitions_of_a_row(self, blocks: int) -> int:
        return binomial(self.degree - 1, blocks - 1) if blocks else int(not self.degree)

    def normal_form(self, a: Diagram) -> Stretches:
        return planar_normal_form(a)

    def longest_piece(self, corank: int) -> int:
        """Its outline is a row of Jones pieces, of which only the two ends may be strands."""
        return super().longest_piece(corank) + 1

    def as_brackets(self, twisted: bool) -> Brackets:
        return Brackets(dots=False, scale=2)

    def explicit_idempotents(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        from ..theory.enumeration import outlined_idempotents

        return outlined_idempotents(
            2 * self.degree, self.as_brackets(twisted).scaled(rank), twisted
        )

    def jones_forms(self, paths_vanish: bool) -> JonesForms:
        points = 2 * self.degree
        return JonesForms(range(points, points + 1), scale=2, power=self._unmarked_blocks)

    def _unmarked_blocks(self, rank: int) -> int:
        """Their number in all the halves. They give the diagonal, which has the highest power."""
        ways = Counter({0: 1})
        blocks = Counter[int]()
        for _ in range(self.degree):
            (ways, blocks), (old_ways, old_blocks) = (Counter(), Counter()), (ways, blocks)
            for unfinished, count in old_ways.items():
                joining = [(0, 0), (-1, 1)] if unfinished else []
                for rise, finished in (1, 0), (0, 1), *joining:
                    ways[unfinished + rise] += count
                    blocks[unfinished + rise] += old_blocks[unfinished] + finished * count
        return blocks[rank]
