"""The Jones diagrams with any of their blocks broken into singletons."""

from __future__ import annotations

from ..diagrams.diagram import Diagram
from ..semigroups.generated import InWordOrder
from .base import GeneratedFamily
from .patterns import GAP, HOOKS, placements


class PartialJones(GeneratedFamily, InWordOrder):
    name = "partial-jones"
    latex = InWordOrder.latex

    def generate(self, n: int) -> list[Diagram]:
        return placements([HOOKS, GAP], n)
