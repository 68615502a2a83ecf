"""The Jones diagrams with any of their blocks broken into singletons."""

from __future__ import annotations

import dataclasses

from ..counting.transfer.states import OddSpanSweep, Sweep
from ..diagrams.diagram import Diagram
from ..semigroups.breadth_first import InWordOrder
from ..semigroups.labels import FamilyLabel, GeneratedLabel
from .base import GeneratedFamily
from .patterns import GAP, HOOKS, placements


class PartialJones(GeneratedFamily, InWordOrder):
    name = "partial-jones"
    is_monoidal = True

    @property
    def label(self) -> FamilyLabel:
        by_generators = GeneratedLabel(True, self.degree, self.generators(), {})
        return dataclasses.replace(super().label, in_latex=by_generators)

    def generate(self, n: int) -> list[Diagram]:
        return placements([HOOKS, GAP], n)

    def least_halves(self) -> int:
        return 2**self.degree

    def longest_piece(self, corank: int) -> int:
        """They are among those of the Motzkin monoid."""
        return 3 * corank // 2

    def sweep(self, twisted: bool, by_floating: bool, rank: int | None) -> Sweep:
        """Its idempotents are those of Motzkin whose hooks all have odd span.

        The twisted ones have no singleton (Corollary 3.6), and so are those of Kauffman.
        """
        if twisted:
            return Sweep(self.degree, False, "0", rank=rank)
        return OddSpanSweep(self.degree, True, "q" if by_floating else "1", rank=rank)
