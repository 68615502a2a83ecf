"""The isomorphism between planar partitions of degree n and Jones diagrams of degree 2n."""

from __future__ import annotations

from .._support.checks import instance
from ..diagrams.diagram import Diagram, from_labels
from ..diagrams.shapes import Shape

__all__ = ["jones_to_planar_partition", "planar_partition_to_jones"]


def _sides(point: int) -> tuple[int, int]:
    """The two points that replace a point, in clockwise order round the rectangle."""
    return (2 * point - 1, 2 * point) if point > 0 else (2 * point, 2 * point + 1)


def planar_partition_to_jones(a: Diagram) -> Diagram:
    """Thicken each block of a planar partition, and take the outlines. Ranks are doubled.

    It preserves products, but not the number of floating components.

    >>> planar_partition_to_jones(Diagram([[1], [-1]]))
    Diagram([[1, 2], [-1, -2]])
    """
    if not instance(a, Diagram).is_planar():
        raise ValueError("expected a planar partition, found one that is not planar")
    outlines = []
    for block in a.blocks:
        clockwise = sorted(block, key=lambda point: (point < 0, point))
        for i, point in enumerate(clockwise):
            outlines.append((_sides(clockwise[i - 1])[1], _sides(point)[0]))
    return Diagram(outlines)


def jones_to_planar_partition(a: Diagram) -> Diagram:
    """The inverse of :func:`planar_partition_to_jones`.

    >>> jones_to_planar_partition(Diagram([[1, -1], [2, 3], [4, -4], [-2, -3]]))
    Diagram([[1, 2, -1, -2]])
    """
    if not Shape(planar=True, singletons=False, large_blocks=False).allows(instance(a, Diagram)):
        raise ValueError("expected a Jones diagram, found a crossing or a block not of size 2")
    if a.degree % 2:
        raise ValueError(f"expected a Jones diagram of even degree, found degree {a.degree}")
    partner = {p: q for block in a.blocks for p, q in (block, block[::-1])}
    points = [sign * i for sign in (1, -1) for i in range(1, a.degree // 2 + 1)]
    owner = {side: point for point in points for side in _sides(point)}
    label: dict[int, int] = {}
    for first in points:
        point = first
        while point not in label:
            label[point] = first
            point = owner[partner[_sides(point)[1]]]
    return from_labels(label[point] for point in points)
