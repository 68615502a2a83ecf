"""Partial permutations, and partitions of some of the points."""

from __future__ import annotations

from ..diagrams.diagram import Diagram
from .base import GeneratedFamily
from .patterns import GAP, LEFT, MERGE, RIGHT, placements, with_permutations, with_sink


class Rook(GeneratedFamily):
    name = "rook"

    def generate(self, n: int) -> list[Diagram]:
        return with_permutations([GAP], n)


class PlanarRook(GeneratedFamily):
    name = "planar-rook"

    def generate(self, n: int) -> list[Diagram]:
        return placements([LEFT, RIGHT, GAP], n)


class RookPartition(GeneratedFamily):
    name, excess = "rook-partition", 1

    def generate(self, n: int) -> list[Diagram]:
        return with_sink([MERGE, GAP], [MERGE], n)
