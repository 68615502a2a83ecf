"""The scenes of one diagram and of one interface graph. Vertex i is at x = i.

A diagram has three bands. The outer two hold the arcs of a row, as rounded rectangles that nest
by level. Strands change position in the middle band, all along the same S-curve, which keeps
their order. That band reaches into the others only as far as leaves every arc clear. So a planar
diagram has no crossing.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from ..diagrams.diagram import Diagram
from .routing import Edge, Routes, levels, routes
from .scene import Box, Curve, Dot, Item, Label, Scene, Stroke, frame, straight

#: The colours of the blocks that are not black.
Colours = Mapping[tuple[int, ...], str]
#: How far a cubic's control points go along its tangents, to follow a quarter of a circle.
_KAPPA = 0.5523


def _depth(level: int) -> float:
    return 0.14 + 0.24 * level if level else 0


def arc(left: float, right: float, y: float, depth: float) -> Curve:
    """From a row at height `y` and back, rising by `depth`, which may be negative."""
    radius = min(abs(depth), (right - left) / 2)
    up, far = 1j * radius * depth / abs(depth), 1j * (y + depth)
    near, across = far - up + _KAPPA * up, radius * (1 - _KAPPA)
    return (
        *straight(left + 1j * y, left + far - up),
        *(left + near, left + across + far),
        *straight(left + radius + far, right - radius + far),
        *(right - across + far, right + near),
        *straight(right + far - up, right + 1j * y),
    )


def loop(centre: complex, radius: float) -> Curve:
    left, right = centre.real - radius, centre.real + radius
    return arc(left, right, centre.imag, radius) + arc(left, right, centre.imag, -radius)[-2::-1]


def _stroke(curve: Curve, edge: Edge, colours: Colours) -> Stroke:
    if edge.block in colours:
        return Stroke(curve, colours[edge.block], 0.09, block=edge.block)
    return Stroke(curve, block=edge.block)


def _arcs(edges: list[Edge], y: float, sign: int, colours: Colours) -> list[Item]:
    return [_stroke(arc(e.start, e.end, y, sign * _depth(e.level)), e, colours) for e in edges]


def _height(found: Routes) -> float:
    shift = max((abs(edge.start - edge.end) for edge in found.strands), default=0)
    middle = 0.6 + shift * (0.22 if len(found.strands) > 1 else 0.08)
    return max(1.8, _depth(levels(found.upper)) + middle + _depth(levels(found.lower)))


def _fall(share: float) -> float:
    """How far an S-curve has fallen, as a share, when it has gone this share of the way across."""
    t = 0.5 - math.sin(math.asin(1 - 2 * share) / 3)
    return 1.5 * t * (1 - t) + t**3


def _obstacles(arcs: list[Edge], strands: list[tuple[int, int]]) -> Iterator[tuple[float, float]]:
    """Where a strand comes under an arc of the row that it leaves: its fall, and the depth."""
    for start, end in strands:
        for i, j, _, level in arcs:
            # An arc over the strand's own end must be crossed anyway.
            if i < max(start, end) and j > min(start, end) and not i < start < j:
                distance = max(0, i - start if start < end else start - j)
                yield _fall(distance / abs(end - start)) if distance else 0, _depth(level)


def _margins(found: Routes, height: float) -> tuple[float, float]:
    """How far the strands run straight from the upper and from the lower row."""
    bands = _depth(levels(found.upper)), _depth(levels(found.lower))
    if len(found.strands) * (len(found.upper) + len(found.lower)) > 100_000:
        return bands
    upper = list(_obstacles(found.upper, [(edge.start, edge.end) for edge in found.strands]))
    lower = list(_obstacles(found.lower, [(edge.end, edge.start) for edge in found.strands]))
    for share in (0, 0.25, 0.5, 0.75):
        top, bottom = share * bands[0], share * bands[1]
        gaps = (
            margin + fall * (height - top - bottom) - depth
            for margin, obstacles in ((top, upper), (bottom, lower))
            for fall, depth in obstacles
        )
        if all(gap > 0.08 for gap in gaps):
            return top, bottom
    return bands


def least_height(a: Diagram) -> float:
    return _height(routes(a))


def numbers(degree: int, y: float, suffix: str = "") -> Scene:
    """The names of a row's vertices."""
    size = min(0.45, 1.45 / (len(str(degree)) + len(suffix)))
    return Scene(Label((i + 1j * y,), f"{i}{suffix}", True, size) for i in range(1, degree + 1))


def diagram_scene(a: Diagram, colours: Colours, height: float = 0) -> Scene:
    """The lower row is at y = 0, and the upper at `height` or as high as it must be."""
    found = routes(a)
    height = max(height, _height(found))
    if not a.degree:
        return frame(Box(0.5, 0, 1.5, height))
    above, below = _margins(found, height)
    top, bottom = 1j * (height - above), 1j * below
    items = _arcs(found.upper, height, -1, colours) + _arcs(found.lower, 0, 1, colours)
    for edge in found.strands:
        i, j, middle = edge.start, edge.end, (top + bottom) / 2
        curve = (
            *straight(i + 1j * height, i + top),
            i + middle,
            j + middle,
            *straight(j + bottom, j),
        )
        items.append(_stroke(curve, edge, colours))
    for block in a.blocks:
        places = (complex(abs(p), height * (p > 0)) for p in block)
        items += [Dot((place,), colours.get(block, "black")) for place in places]
    return Scene(items)


def interface_scene(a: Diagram, colours: Colours) -> Scene:
    """The vertices are at y = 0. Lower hooks (colour +1) lie above them, and upper hooks below."""
    if not a.degree:
        return frame(Box(0.5, -0.5, 1.5, 0.5))
    found = routes(a)
    items = _arcs(found.lower, 0, 1, colours) + _arcs(found.upper, 0, -1, colours)
    for edge in found.strands:
        items.append(_stroke(straight(edge.start, edge.start - 0.8j), edge, colours))
        items.append(_stroke(straight(edge.end, edge.end + 0.8j), edge, colours))
    singles = {abs(block[0]): colour for block, colour in colours.items() if len(block) == 1}
    items += [Dot((complex(v),), singles.get(v, "black")) for v in range(1, a.degree + 1)]
    return Scene(items)
