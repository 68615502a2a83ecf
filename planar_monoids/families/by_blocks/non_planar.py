"""The families that hold every permutation. An idempotent of theirs falls into components."""

from __future__ import annotations

import bisect
import functools
import itertools
import random
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from math import comb
from typing import TYPE_CHECKING

from ..._support.chance import weighted_index
from ..._support.integers import marked_matchings
from ..._support.limits import MAX_DEGREE
from ...counting.recurrence import HalfCounts, connected_pairs, count_by_recurrence
from ...diagrams.diagram import Diagram, from_labels
from ...diagrams.rows import labels_of
from ...errors import TooLargeError
from ...theory.algorithms import idempotents_from_projections
from ..base import SpechtForms
from ..patterns import SWAP
from .base import MAX_BATCH_DEGREE, BlockFamily, BlockLister
from .halves import Half, join
from .normal_forms import Stretch, Stretches, backwards

if TYPE_CHECKING:
    from ...arrays.kinds import Rows

Blocks = list[list[int]]
#: The sampler of idempotents keeps a table of exact counts, which is too large past this degree.
_MAX_SAMPLED_IDEMPOTENT = 300


def _sorting(labels: Sequence[int]) -> Stretches:
    """The adjacent exchanges that sort a row, by taking each label in turn to the left."""
    done = list[int]()
    word = Stretches()
    for label in labels:
        place = bisect.bisect(done, label)
        word.append(Stretch((SWAP,), range(len(done) - 1, place - 1, -1)))
        done.insert(place, label)
    return word


class _Lister(BlockLister):
    _structure: NonPlanarFamily

    def idempotent_rows(
        self, rank: int | None, twisted: bool, backend: str = "auto"
    ) -> Iterator[Rows]:
        for d_class in reversed(self._structure.classes(rank)):
            yield from d_class.idempotents(twisted)

    def idempotents(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        if (
            self._structure.degree * (2 if self._structure.shape.large_blocks else 1)
            > MAX_BATCH_DEGREE
        ):
            return self._structure.explicit_idempotents(rank, twisted)
        return super().idempotents(rank, twisted)

    def random_diagrams(
        self, idempotent: bool, rank: int | None, twisted: bool, rng: random.Random
    ) -> Iterator[Diagram]:
        if self._structure.degree > (
            most := _MAX_SAMPLED_IDEMPOTENT if idempotent else self._structure.max_sampled_degree
        ):
            raise TooLargeError(
                f"expected a degree of at most {most} for this sampler, "
                f"found {self._structure.degree}"
            )
        if idempotent:
            return self._random_idempotents(rng, rank, twisted)
        if rank is None:  # a diagram is a half on twice the points
            halves = (
                self._random_half(rng, 2 * self._structure.degree, 0) for _ in itertools.count()
            )
            return (from_labels(half.labels) for half in halves)
        return (self._random_element(rng, self._structure.degree, rank) for _ in itertools.count())

    def _random_half(self, rng: random.Random, points: int, rank: int) -> Half:
        blocks, marked = self._structure.random_blocks(rng, points, rank)
        label = {point: block[0] for block in blocks for point in block}
        return Half(tuple(map(label.__getitem__, range(points))), tuple(b[0] for b in marked))

    def _random_element(self, rng: random.Random, points: int, rank: int) -> Diagram:
        return join(self._random_half(rng, points, rank), self._random_half(rng, points, rank))

    def _random_component(self, rng: random.Random, points: int, rank: int) -> Diagram:
        """An idempotent of rank 0 or 1 whose halves, laid over each other, are connected."""
        while True:
            a = self._random_element(rng, points, rank)
            if a.compose(a) == (a, 1 - rank):
                return a

    def _random_idempotents(
        self, rng: random.Random, rank: int | None, twisted: bool
    ) -> Iterator[Diagram]:
        """The recurrence, followed one component at a time."""
        connected = connected_pairs(self._structure.count_halves, self._structure.degree)
        by_rank = rank is not None
        e = count_by_recurrence(
            self._structure.count_halves, self._structure.degree, twisted, by_rank
        )
        while True:
            points = list(range(1, self._structure.degree + 1))
            wanted = rank or 0
            blocks = []
            while n := len(points):
                options = [(m, r) for m in range(1, n + 1) for r in ((1,) if twisted else (0, 1))]
                weights = (
                    comb(n - 1, m - 1) * connected[r][m] * e[n - m][wanted - r if by_rank else 0, 0]
                    for m, r in options
                )
                m, r = options[weighted_index(rng, weights)]
                chosen = [points[0], *rng.sample(points[1:], m - 1)]
                for block in self._random_component(rng, m, r).blocks:
                    blocks.append([chosen[p - 1] if p > 0 else -chosen[-p - 1] for p in block])
                points, wanted = sorted(set(points).difference(chosen)), wanted - r
            yield Diagram(blocks)


class NonPlanarFamily(BlockFamily):
    lister_class = _Lister
    max_sampled_degree = MAX_DEGREE

    @abstractmethod
    def planar_form(self, a: Diagram) -> Stretches:
        """The normal form of a planar element whose singletons come last in each row."""

    @abstractmethod
    def random_blocks(self, rng: random.Random, points: int, rank: int) -> tuple[Blocks, Blocks]:
        """The blocks of a uniform half on the points from 0 on, and its marked ones, shuffled."""

    def half_counts(self) -> HalfCounts:
        return self.count_halves

    def specht_forms(self) -> SpechtForms:
        n = self.degree
        paths = self.shape.singletons and (n < 2 or not self.shape.large_blocks)
        return SpechtForms(
            functools.partial(self.count_halves, n),
            functools.partial(marked_matchings, n),
            paths=paths,
        )

    def normal_form(self, a: Diagram) -> Stretches:
        """A planar diagram between two permutations."""
        n = a.degree
        blocks = a.blocks
        kinds = [(block[0] * block[-1] > 0, len(block) == 1) for block in blocks]
        place = {k: i for i, k in enumerate(sorted(range(len(blocks)), key=kinds.__getitem__))}
        labels = [place[label] for label in labels_of(a)]
        top = labels[:n]
        bottom = labels[n:]
        middle = self.planar_form(from_labels(sorted(top) + sorted(bottom)))
        return [*_sorting(top), *middle, *backwards(_sorting(bottom))]

    def explicit_idempotents(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        """In plain Python. It serves high degrees, and checks the arrays in the others."""
        for r in reversed(self.ranks(rank)):
            projections = functools.partial(self.lister.projections, r, False)
            yield from idempotents_from_projections(projections, twisted)
