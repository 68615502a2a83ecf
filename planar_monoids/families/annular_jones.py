"""The Brauer diagrams that can be drawn on an annulus with no crossing."""

from __future__ import annotations

from .._support.integers import binomial
from ..diagrams.diagram import Diagram
from .base import GeneratedFamily
from .patterns import HOOKS, at_the_left, rotation


class AnnularJones(GeneratedFamily):
    name = "annular-jones"

    def generate(self, n: int) -> list[Diagram]:
        return [*rotation(n), *at_the_left([HOOKS], n)]

    def least_halves(self) -> int:
        """Those of the Jones monoid are among them."""
        return binomial(self.degree, self.degree // 2)
