"""The planar families, whose idempotents come from pairs of words."""

from __future__ import annotations

import itertools
import random
from abc import abstractmethod
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..._support.limits import at_most, require_degree
from ...diagrams.diagram import Diagram, from_partners
from ..base import Brackets
from .base import MAX_BATCH_DEGREE, BlockFamily, BlockLister

if TYPE_CHECKING:
    from ...arrays.batches import Batch
    from ...arrays.kinds import Rows


class PlanarLister(BlockLister):
    _structure: PlanarFamily

    def idempotents(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        if self._structure.as_brackets(twisted).scale * self._structure.degree > MAX_BATCH_DEGREE:
            return self._structure.explicit_idempotents(rank, twisted)
        return super().idempotents(rank, twisted)

    def idempotent_rows(
        self, rank: int | None, twisted: bool, backend: str = "auto"
    ) -> Iterator[Rows]:
        from ...arrays import listing, partitions

        dots, scale = words = self._structure.as_brackets(twisted)
        at_most(
            self._structure.degree,
            MAX_BATCH_DEGREE // scale,
            "a stream of batches to have a degree",
        )
        length, rank = scale * self._structure.degree, words.scaled(rank)
        batches = listing.ordered_idempotents(length, dots, twisted, rank, doubled=scale == 2)
        return map(partitions.from_batch, batches)

    def random_batches(
        self, idempotent: bool, rank: int | None, twisted: bool, rng: random.Random
    ) -> Iterator[Batch]:
        """They are the diagrams that `as_brackets` speaks of."""
        from ...arrays.random_words import random_diagrams
        from ...counting.random_idempotents import random_idempotents

        sweep = self._structure.sweep(twisted, False, rank)
        assert sweep is not None
        if idempotent:
            return random_idempotents(sweep, rng)
        most = 1 + 50_000 // (sweep.length + 1)
        sizes = (min(4 ** min(k, 8), most) for k in itertools.count())
        return (random_diagrams(rng, k, sweep.length, sweep.singletons, sweep.rank) for k in sizes)

    def random_diagrams(
        self, idempotent: bool, rank: int | None, twisted: bool, rng: random.Random
    ) -> Iterator[Diagram]:
        batches = self.random_batches(idempotent, rank, twisted, rng)
        return (from_partners(row.tolist()) for batch in batches for row in batch)


class _MatchingsLister(PlanarLister):
    """The words are the diagrams themselves."""

    has_direct_batches = True

    def element_batches(self, rank: int | None, size: int) -> Iterator[Batch]:
        from ...arrays import listing

        return listing.elements(
            self._structure.degree,
            self._structure.shape.singletons,
            self._structure.ranks(rank),
            size,
        )

    def idempotent_batches(
        self, rank: int | None, twisted: bool, size: int, backend: str
    ) -> Iterator[Batch]:
        from ...arrays import listing
        from ...kernel.backends import choose_backend

        dots = self._structure.as_brackets(twisted).dots
        return listing.idempotents(
            self._structure.degree, dots, twisted, rank, size, choose_backend(backend)
        )


class PlanarFamily(BlockFamily):
    lister_class = PlanarLister

    def longest_piece(self, corank: int) -> int:
        """Each transversal comes from an active path of three or more points (Proposition 3.4)."""
        return 3 * corank // 2

    @abstractmethod
    def as_brackets(self, twisted: bool) -> Brackets: ...

    @abstractmethod
    def explicit_idempotents(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        """In plain Python. It serves high degrees, and checks the arrays in the others."""


class PlanarMatchings(PlanarFamily):
    """The paper's subject: no block has more than two points, so the words are the diagrams."""

    lister_class = _MatchingsLister

    def delta(self) -> Iterator[Diagram]:
        from ...theory import enumeration

        return enumeration.delta(self.shape.singletons, require_degree(self.degree, 400))

    def explicit_idempotents(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        from ...theory import enumeration

        return enumeration.idempotents(self.shape.singletons, self.degree, rank, twisted)
