"""The partitions in which every block is a transversal, and their submonoids."""

from __future__ import annotations

import dataclasses
import math

from ..counting.recurrence import HalfCounts
from ..diagrams.diagram import Diagram
from ..semigroups.labels import FamilyLabel
from .base import GeneratedFamily
from .partition import least_partitions, stirling_row
from .patterns import MERGE, SLIDE, placements, with_permutations, with_sink


def _count_partitions(points: int, blocks: int) -> int:
    return stirling_row(points)[blocks] if blocks <= points else 0


class _OfEquivalences(GeneratedFamily):
    """Its halves are all the partitions of a row, with every block marked."""

    def least_halves(self) -> int:
        return least_partitions(self.degree)

    def half_counts(self) -> HalfCounts:
        return _count_partitions


class DualSymmetricInverse(_OfEquivalences):
    name = "dual-symmetric-inverse"

    def generate(self, n: int) -> list[Diagram]:
        return with_permutations([MERGE, SLIDE], n)


class UniformBlockBijection(_OfEquivalences):
    name = "uniform-block-bijection"
    is_monoidal = True

    def generate(self, n: int) -> list[Diagram]:
        return with_permutations([MERGE], n)


class PlanarUniformBlockBijection(GeneratedFamily):
    name = "planar-uniform-block-bijection"
    is_monoidal = True

    def generate(self, n: int) -> list[Diagram]:
        return placements([MERGE], n)

    def least_halves(self) -> int:
        return 2**self.degree // 2

    def idempotents_by_floating(self, rank: int) -> dict[int, int]:
        """Every element is one: a way to cut the columns into so many runs."""
        if not (rank and self.degree):
            return {0: 1} if rank == self.degree else {}
        return {0: math.comb(self.degree - 1, rank - 1)}


class PartialUniformBlockBijection(_OfEquivalences):
    name = "partial-uniform-block-bijection"
    excess = 1

    def generate(self, n: int) -> list[Diagram]:
        return with_sink([MERGE], [MERGE], n)


class PartialDualSymmetricInverse(_OfEquivalences):
    name = "partial-dual-symmetric-inverse"
    excess = 1

    def __init__(self, n: int, whole: bool = False) -> None:
        self.excess = 1 if n or whole else 0  # GAP's has degree 0 for n = 0
        super().__init__(n, whole)

    def generate(self, n: int, whole: bool) -> list[Diagram]:
        return with_sink([MERGE, SLIDE], [MERGE, SLIDE] if whole else [MERGE], n)

    @property
    def label(self) -> FamilyLabel:
        _, whole = self.arguments
        return dataclasses.replace(super().label, arguments="{n}, whole=True" if whole else "{n}")
