"""The monoids in which each block has as many upper points as lower ones, modulo m."""

from __future__ import annotations

from .._support.limits import require_degree
from ..diagrams.diagram import Diagram
from .base import GeneratedFamily
from .patterns import MERGE, Pattern, placements, with_permutations


def _apsis(m: int, n: int) -> list[Pattern]:
    """One upper and one lower block of m points, if they fit."""
    if m > require_degree(n, 400):
        return []
    return [(tuple(range(1, m + 1)), tuple(range(-1, -m - 1, -1)))]


class ModularPartition(GeneratedFamily):
    name, has_modulus = "modular-partition", True

    def generate(self, m: int, n: int) -> list[Diagram]:
        return with_permutations([MERGE, *_apsis(m, n)], n)


class PlanarModularPartition(GeneratedFamily):
    name, has_modulus = "planar-modular-partition", True

    def generate(self, m: int, n: int) -> list[Diagram]:
        return placements([MERGE, *_apsis(m, n)], n)


class Apsis(GeneratedFamily):
    name, has_modulus = "apsis", True

    def generate(self, m: int, n: int) -> list[Diagram]:
        return placements(_apsis(m, n), n)


class CrossedApsis(GeneratedFamily):
    name, has_modulus = "crossed-apsis", True

    def generate(self, m: int, n: int) -> list[Diagram]:
        return with_permutations(_apsis(m, n), n)
