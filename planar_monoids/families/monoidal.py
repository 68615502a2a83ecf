"""The family in which diagrams lie when they are put side by side, or have strands closed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..diagrams.shapes import Shape
from ..semigroups.structure import Structure
from .base import Family
from .brauer import Brauer
from .by_blocks.base import BlockFamily
from .jones import Jones
from .motzkin import Motzkin
from .partial_brauer import PartialBrauer
from .partition import Partition
from .planar_partition import PlanarPartition

#: Each comes before those that contain it.
BY_BLOCKS = (Jones, Motzkin, Brauer, PlanarPartition, PartialBrauer, Partition)


def shape_of(structure: Structure) -> Shape:
    if structure.ambient is not None:
        return shape_of(structure.ambient)
    if isinstance(structure, BlockFamily):
        return structure.shape
    return Shape.of_products(structure.generators())


def in_degree(structures: Sequence[Structure], degree: int) -> Structure:
    """A monoid of their own family if that will do, and else of the least block family."""
    first, *others = (one.ambient or one for one in structures)
    if isinstance(first, Family) and first.is_monoidal:
        kind = type(first)
        fixed = first.arguments[:-1]
        if all(isinstance(one, kind) and one.arguments[:-1] == fixed for one in others):
            return kind(*fixed, degree)
    return least_family(map(shape_of, structures))(degree)


def least_family(shapes: Iterable[Shape]) -> type[BlockFamily]:
    needed = list(shapes)
    return next(kind for kind in BY_BLOCKS if all(map(kind.shape.includes, needed)))
