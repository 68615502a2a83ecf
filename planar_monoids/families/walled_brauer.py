"""The Brauer diagrams in which every hook crosses a wall, and no transversal does."""

from __future__ import annotations

import math

from ..diagrams.diagram import Diagram
from .base import GeneratedFamily
from .patterns import HOOKS, SWAP, placed, placements


class WalledBrauer(GeneratedFamily):
    """There are p points before the wall and q after it. The argument n is q."""

    name = "walled-brauer"
    has_modulus = True

    def __init__(self, p: int, q: int) -> None:
        self.excess = p
        super().__init__(p, q)

    def generate(self, p: int, q: int) -> list[Diagram]:
        """The swap across the wall gives way to a hook pair."""
        generators = placements([SWAP], p + q)
        if p and q:
            generators[p - 1] = placed(HOOKS, p - 1, p + q)
        return generators

    def least_halves(self) -> int:
        """A half is a partial matching of the two sides."""
        p, q = self.arguments
        return sum(math.comb(p, k) * math.perm(q, k) for k in range(min(p, q) + 1))
