"""Partial permutations, and partitions of some of the points."""

from __future__ import annotations

from collections.abc import Sequence
from math import comb

from ..counting.recurrence import HalfCounts
from ..diagrams.diagram import Diagram
from .base import GeneratedFamily, SpechtForms, among
from .partition import least_partitions
from .patterns import GAP, LEFT, MERGE, RIGHT, placements, with_permutations, with_sink


class Rook(GeneratedFamily):
    name = "rook"
    is_monoidal = True
    has_cell_modules = True

    def generate(self, n: int) -> list[Diagram]:
        return with_permutations([GAP], n)

    def least_halves(self) -> int:
        return 2**self.degree

    def ranks(self, rank: int | None = None) -> Sequence[int]:
        return among(range(self.degree + 1), rank)

    def half_counts(self) -> HalfCounts:
        return comb

    def specht_forms(self) -> SpechtForms:
        n = self.degree
        return SpechtForms(lambda r: comb(n, r), lambda r: int(r == n), loops=False, paths=True)


class PlanarRook(GeneratedFamily):
    name = "planar-rook"
    is_monoidal = True

    def generate(self, n: int) -> list[Diagram]:
        return placements([LEFT, RIGHT, GAP], n)

    def least_halves(self) -> int:
        return 2**self.degree

    def idempotents_by_floating(self, rank: int) -> dict[int, int]:
        """They fix some points, and each other point floats in the square."""
        return {self.degree - rank: comb(self.degree, rank)}


class RookPartition(GeneratedFamily):
    name = "rook-partition"
    excess = 1

    def generate(self, n: int) -> list[Diagram]:
        return with_sink([MERGE, GAP], [MERGE], n)

    def least_halves(self) -> int:
        return least_partitions(self.degree)
