"""Which blocks a diagram may have."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any, NamedTuple

from .rows import has_shape


class Shape(NamedTuple):
    """Blocks of size 2 are always allowed; `singletons` and `large_blocks` allow the others."""

    planar: bool
    singletons: bool
    large_blocks: bool

    @staticmethod
    def of_products(diagrams: Collection[Any]) -> Shape:
        """A shape that all products of some diagrams have. Large blocks may leave singletons."""
        sizes = {len(block) for a in diagrams for block in a.blocks}
        planar = all(a.is_planar() for a in diagrams)
        return Shape(planar, not sizes <= {2}, not sizes <= {1, 2})

    def allows(self, a: Any) -> bool:
        return has_shape(a, self)

    def includes(self, other: Shape) -> bool:
        return (
            (other.planar or not self.planar)
            and (self.singletons or not other.singletons)
            and (self.large_blocks or not other.large_blocks)
        )
