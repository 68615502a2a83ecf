"""The monoids in which each block has as many upper points as lower ones, modulo m."""

from __future__ import annotations

from .._support.integers import binomial
from .._support.limits import require_degree
from ..diagrams.diagram import Diagram
from .base import GeneratedFamily
from .partition import least_partitions
from .patterns import MERGE, Pattern, placements, with_permutations


def _apsis(m: int, n: int) -> list[Pattern]:
    """One upper and one lower block of m points, if they fit."""
    if m > require_degree(n, 200):
        return []
    return [(tuple(range(1, m + 1)), tuple(range(-1, -m - 1, -1)))]


class ModularPartition(GeneratedFamily):
    name = "modular-partition"
    is_monoidal = True
    has_modulus = True

    def generate(self, m: int, n: int) -> list[Diagram]:
        return with_permutations([MERGE, *_apsis(m, n)], n)

    def least_halves(self) -> int:
        return least_partitions(self.degree)


class PlanarModularPartition(GeneratedFamily):
    name = "planar-modular-partition"
    is_monoidal = True
    has_modulus = True

    def generate(self, m: int, n: int) -> list[Diagram]:
        return placements([MERGE, *_apsis(m, n)], n)

    def least_halves(self) -> int:
        return 2**self.degree // 2


class Apsis(GeneratedFamily):
    name = "apsis"
    has_modulus = True

    def generate(self, m: int, n: int) -> list[Diagram]:
        return placements(_apsis(m, n), n)

    def least_halves(self) -> int:
        """Each point starts a block of m points, or is marked."""
        m, n = self.arguments
        blocks = n // (2 * m)
        return binomial(n - (m - 1) * blocks, blocks)


class CrossedApsis(GeneratedFamily):
    name = "crossed-apsis"
    has_modulus = True

    def generate(self, m: int, n: int) -> list[Diagram]:
        return with_permutations(_apsis(m, n), n)

    def least_halves(self) -> int:
        """Any points may be the marked ones, if they leave a multiple of m."""
        m, n = self.arguments
        return binomial(n, n // (2 * m) * m)
