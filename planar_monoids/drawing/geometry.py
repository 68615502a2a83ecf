"""The scenes of one diagram and of one interface graph. Vertex i is at x = i.

A diagram has three bands. The outer two hold the arcs of a row, which have round ends and nest by
level. Each strand changes position along one S-curve in the middle band, so two strands cross only
if their order changes. That band reaches into the others only as far as leaves every arc clear.
So a planar diagram has no crossing, and the lines of one block meet only at its points.
"""

from __future__ import annotations

import dataclasses
import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ..diagrams.diagram import Diagram
from . import tangles
from .lettering import words
from .routing import Edge, Routes, routes
from .scene import Band, Box, Curve, Dot, Item, Label, Scene, Stroke, frame, straight

#: The colours of the blocks that are not black.
Colours = Mapping[tuple[int, ...], str]
#: How far a cubic's control points go along its tangents, to follow a quarter of a circle.
_KAPPA = 0.5523
#: How far an arc leans away from the other lines at a point, as a share of its end's width.
_LEAN = 0.2
#: How much taller a diagram is drawn where its blocks are shaded.
SHADED = 1.7


#: Past this many points in a row, a diagram is shrunk to under half its size to fit a page.
LARGE = 60


class Look(NamedTuple):
    """Strands may be `straight`. No diagram is lower than the `height`."""

    straight: bool = False
    height: float = 1.8


def is_large(a: Diagram) -> bool:
    """Its arcs are semicircles, which stay apart however small it is drawn."""
    return max(a.shape) > LARGE


def _routes(a: Diagram) -> Routes:
    return routes(a, is_large(a))


def _deepest(arcs: list[Edge]) -> float:
    return max((edge.depth for edge in arcs), default=0)


def arc(
    left: float, right: float, y: float, depth: float, leans: Sequence[float] = (0, 0)
) -> Curve:
    """From a row at height `y` and back, rising by `depth`, which may be negative."""
    width = min(abs(depth), (right - left) / 2)
    far = 1j * (y + depth)
    near = 1j * (y + _KAPPA * depth)
    across = width * (1 - _KAPPA)
    # Any more, and a wide semicircle would lean across the one inside it.
    first, last = (min(lean * width, 0.5) for lean in leans)
    return (
        *(left + 1j * y, left + first + near, left + across + far),
        *straight(left + width + far, right - width + far),
        *(right - across + far, right - last + near, right + 1j * y),
    )


def loop(centre: complex, radius: float) -> Curve:
    left = centre.real - radius
    right = centre.real + radius
    return arc(left, right, centre.imag, radius) + arc(left, right, centre.imag, -radius)[-2::-1]


def _stroke(curve: Curve, edge: Edge, colours: Colours) -> Stroke:
    if edge.block in colours:
        return Stroke(curve, colours[edge.block], 0.09, block=edge.block)
    return Stroke(curve, block=edge.block)


def _arcs(edges: list[Edge], y: float, sign: int, colours: Colours) -> list[Item]:
    """The arcs of the lower row if the `sign` is 1, and of the upper if it is -1."""

    def lean(edge: Edge, x: int) -> float:
        """A deep arc would run beside the other lines of its point, and seem to branch later."""
        row = [abs(p) for p in edge.block if p * sign < 0]
        shared = len(row) < len(edge.block) or row[0] < x < row[-1]
        return _LEAN * (edge.level > 1 and shared)

    return [
        _stroke(
            arc(e.start, e.end, y, sign * e.depth, [lean(e, e.start), lean(e, e.end)]),
            e,
            colours,
        )
        for e in edges
    ]


def _strands_cross(found: Routes) -> bool:
    return any(s.end > t.end for s, t in itertools.pairwise(sorted(found.strands)))


def _straight_height(found: Routes) -> float:
    """At which each straight strand falls clear of the arcs that it passes without crossing."""
    height = 0.0
    for strand in found.strands:
        ways = ((found.upper, strand.start, strand.end), (found.lower, strand.end, strand.start))
        for arcs, start, end in ways:
            for i, j, _, _, depth in arcs:
                distance = i - start if start < end else start - j
                if 0 < distance < abs(end - start):
                    height = max(height, (depth + 0.05) * abs(end - start) / distance)
    return height


def least_height(a: Diagram, look: Look = Look()) -> float:
    routed = _routes(a)
    shift = max((abs(edge.start - edge.end) for edge in routed.strands), default=0)
    slope = 0.5 if _strands_cross(routed) else 0.22 if len(routed.strands) > 1 else 0.08
    middle = (0.6 if a.is_planar() else 1) + shift * slope + is_large(a) * max(a.shape) / 25
    height = max(look.height, _deepest(routed.upper) + middle + _deepest(routed.lower))
    return max(height, _straight_height(routed)) if look.straight else height


def _fall(share: float) -> float:
    """How far an S-curve has fallen, as a share, when it has gone this share of the way across."""
    t = 0.5 - math.sin(math.asin(1 - 2 * share) / 3)
    return 1.5 * t * (1 - t) + t**3


def _obstacles(arcs: list[Edge], strands: list[tuple[int, int]]) -> Iterator[tuple[float, float]]:
    """Where a strand comes under an arc of the row that it leaves: its fall, and the depth."""
    for start, end in strands:
        for i, j, _, _, depth in arcs:
            if i < start < j:  # this must be crossed, and is so before the strand has gone far
                yield _fall(0.2 / abs(end - start)) if end != start else 1, depth
            elif i < max(start, end) and j > min(start, end):
                distance = max(0, i - start if start < end else start - j)
                yield _fall(distance / abs(end - start)) if distance else 0, depth


def _margins(found: Routes, height: float) -> tuple[float, float]:
    """How far the strands run straight from the upper and from the lower row."""
    bands = _deepest(found.upper), _deepest(found.lower)
    if len(found.strands) * (len(found.upper) + len(found.lower)) > 100_000:
        return bands
    upper = list(_obstacles(found.upper, [(edge.start, edge.end) for edge in found.strands]))
    lower = list(_obstacles(found.lower, [(edge.end, edge.start) for edge in found.strands]))
    for share in (0, 0.25, 0.5, 0.75):
        top = share * bands[0]
        bottom = share * bands[1]
        gaps = (
            margin + fall * (height - top - bottom) - depth
            for margin, obstacles in ((top, upper), (bottom, lower))
            for fall, depth in obstacles
        )
        if all(gap > 0.08 for gap in gaps):
            return top, bottom
    return bands


def numbers(degree: int, suffix: str = "") -> list[str]:
    return [_Number(f"{i}{suffix}") for i in range(1, degree + 1)]


class _Number(str):
    __slots__ = ()


def names(texts: Sequence[str], y: float, size: float = 0.5) -> Scene:
    """The names of a row's vertices, small enough to stand apart."""
    labels = [
        Label((i + 1j * y,), text, True, size)
        if isinstance(text, _Number)
        else words(text, i + 1j * y, size)
        for i, text in enumerate(texts, 1)
    ]
    shrink = min([1, *(0.8 / max(label.width, 0.1) for label in labels)])
    return Scene(
        dataclasses.replace(label, size=label.size * shrink) for label in labels if label.text
    )


def _lines(found: Routes, colours: Colours, height: float, look: Look) -> list[Item]:
    items = _arcs(found.upper, height, -1, colours) + _arcs(found.lower, 0, 1, colours)
    if look.straight:
        return items + [
            _stroke(straight(e.start + 1j * height, e.end), e, colours) for e in found.strands
        ]
    # A strand runs straight past the arcs of each row, and makes one S-curve between them.
    above, below = _margins(found, height)
    top = 1j * (height - above)
    bottom = 1j * below
    room = height - above - below
    shifts = tangles.bends(found.strands, room) if _strands_cross(found) else itertools.repeat(0)
    for edge, shift in zip(found.strands, shifts, strict=False):
        i = edge.start
        j = edge.end
        middle = (top + bottom) / 2 - 1j * shift * room
        curve = (
            *straight(i + 1j * height, i + top),
            i + middle,
            j + middle,
            *straight(j + bottom, j),
        )
        items.append(_stroke(curve, edge, colours))
    return items


def shaded(scene: Scene, a: Diagram, colours: Colours) -> Scene:
    """A band under each block of a diagram's scene."""
    curves: dict[tuple[int, ...], list[Curve]] = {block: [] for block in a.blocks}
    for item in scene.items:
        if isinstance(item, Stroke) and item.block:
            curves[item.block].append(item.points)
    height = max((item.points[0].imag for item in scene.items), default=0)
    bands = []
    for block, outline in curves.items():
        outline = outline or [
            straight(*(complex(abs(block[0]), height * (block[0] > 0) + k) for k in (-0.06, 0.06)))
        ]
        bands.append(
            Band(sum(outline, ()), tuple(map(len, outline)), colours.get(block, "grey"), block)
        )
    return scene + Scene(bands)


def stretched(scene: Scene, factor: float) -> Scene:
    return scene.mapped(lambda p: complex(p.real, factor * p.imag))


def half_scene(a: Diagram, colours: Colours) -> Scene:
    """The upper half, at y = 0, with a stub down from each marked block."""
    if not a.degree:
        return frame(Box(0.5, -0.5, 1.5, 0.5))
    routed = _routes(a)
    bottom = -_deepest(routed.upper) - 0.6
    items = _arcs(routed.upper, 0, -1, colours)
    items += [_stroke(straight(e.start, e.start + 1j * bottom), e, colours) for e in routed.strands]
    return Scene(
        [
            *items,
            *(Dot((complex(p),), colours.get(b, "black")) for b in a.blocks for p in b if p > 0),
        ]
    )


def diagram_scene(a: Diagram, colours: Colours, height: float = 0, look: Look = Look()) -> Scene:
    """The lower row is at y = 0, and the upper at `height` or as high as it must be."""
    height = max(height, least_height(a, look))
    if a.shape == (0, 0):
        return frame(Box(0.5, 0, 1.5, height))
    items = _lines(_routes(a), colours, height, look)
    if a.shape[0] != a.shape[1]:  # a faint line shows each row, even if it has no point
        rows = (straight(0.7 + y, max(a.shape) + 0.3 + y) for y in (0, 1j * height))
        items = [*(Stroke(row, "faint", 0.03) for row in rows), *items]
    for block in a.blocks:
        places = (complex(abs(p), height * (p > 0)) for p in block)
        items += [Dot((place,), colours.get(block, "black")) for place in places]
    return Scene(items)


def interface_scene(a: Diagram, colours: Colours) -> Scene:
    """The vertices are at y = 0. Lower hooks (colour +1) lie above them, and upper hooks below."""
    if not a.degree:
        return frame(Box(0.5, -0.5, 1.5, 0.5))
    routed = _routes(a)
    items = _arcs(routed.lower, 0, 1, colours) + _arcs(routed.upper, 0, -1, colours)
    for edge in routed.strands:
        items.append(_stroke(straight(edge.start, edge.start - 0.8j), edge, colours))
        items.append(_stroke(straight(edge.end, edge.end + 0.8j), edge, colours))
    singles = {abs(block[0]): colour for block, colour in colours.items() if len(block) == 1}
    items += [Dot((complex(v),), singles.get(v, "black")) for v in range(1, a.degree + 1)]
    return Scene(items)
