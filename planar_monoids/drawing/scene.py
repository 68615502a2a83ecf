"""What a picture is made of, whoever renders it. The unit is the gap between two vertices."""

from __future__ import annotations

import dataclasses
import functools
import itertools
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

#: Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
PALETTE = {
    "red": "D55E00",
    "blue": "0072B2",
    "green": "009E73",
    "orange": "E69F00",
    "purple": "CC79A7",
    "sky": "56B4E9",
    "black": "000000",
    "grey": "8C8C8C",
    "shade": "D5EAF7",
    "faint": "D0D0D0",
}


def ink(colour: str) -> str:
    """The hexadecimal digits of a colour, which has a name or is those digits."""
    return PALETTE.get(colour, colour)


#: Points are complex numbers. A curve is a start and then three points for each cubic piece.
Curve = tuple[complex, ...]


def straight(*corners: complex) -> Curve:
    """The curve that runs straight from each corner to the next."""
    curve = [corners[0]]
    for corner in corners[1:]:
        curve += [curve[-1], corner, corner]
    return tuple(curve)


def pieces(curve: Curve) -> Iterator[tuple[complex, ...]]:
    """What follows the start: a lone end for a straight piece, or two controls and an end."""
    for i in range(0, len(curve) - 1, 3):
        start, first, second, end = curve[i : i + 4]
        if (start, second) != (first, end):
            yield first, second, end
        elif abs(end - start) > 1e-9:
            yield (end,)


@dataclass(frozen=True)
class Stroke:
    """A line. `block` is the block of the diagram that it belongs to, if any."""

    points: Curve
    colour: str = "black"
    width: float = 0.05
    dotted: bool = False
    block: tuple[int, ...] = ()


@dataclass(frozen=True)
class Region:
    """A filled polygon."""

    points: tuple[complex, ...]
    colour: str = "shade"


@dataclass(frozen=True)
class Band:
    """Several curves as one wide, translucent line. Each has so many of the `points`."""

    points: Curve
    lengths: tuple[int, ...]
    colour: str
    block: tuple[int, ...]
    width: float = 0.34

    def curves(self) -> Iterator[Curve]:
        ends = itertools.accumulate(self.lengths, initial=0)
        return (self.points[i:j] for i, j in itertools.pairwise(ends))


@dataclass(frozen=True, eq=False)
class Image:
    """A matrix of `shades` from 0 to 1, between its lower left and upper right corners."""

    points: tuple[complex, ...]
    shades: Any
    colour: str = "blue"


@dataclass(frozen=True)
class Dot:
    points: tuple[complex]
    colour: str = "black"
    radius: float = 0.14


@dataclass(frozen=True)
class Label:
    """Text, or if `math` a formula. `align` is the share of it left of its point."""

    points: tuple[complex]
    text: str
    math: bool = False
    size: float = 0.5
    align: float = 0.5
    colour: str = "black"
    #: Its width and height at size 1, if they have been measured.
    room: tuple[float, float] | None = None

    @property
    def height(self) -> float:
        return self.size * max(1, self.room[1] if self.room else 1)

    @property
    def width(self) -> float:
        """The room that is set aside for it."""
        if self.room:
            return self.size * self.room[0]
        if not self.math:
            return 0.56 * self.size * len(self.text)
        visible = re.sub(r"[{}_^ ]", "", re.sub(r"\\[a-zA-Z]+", "x", self.text))
        return self.size * (0.55 * len(visible) + 0.5 * visible.count("="))


Item = Stroke | Region | Band | Image | Dot | Label
#: How far a label's baseline is below its point, as a share of its size.
BASELINE = 0.25
#: How opaque a band is.
OPACITY = 0.3
#: Later kinds are drawn over earlier ones.
_LAYERS = (Image, Region, Band, Stroke, Dot, Label)


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    def padded(self, margin: float) -> Box:
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def corners(self) -> tuple[complex, ...]:
        left, bottom, right, top = self
        return (
            complex(left, bottom),
            complex(right, bottom),
            complex(right, top),
            complex(left, top),
        )


def _extent(item: Item) -> Iterable[complex]:
    at = item.points[0]
    if isinstance(item, Dot):
        return at - item.radius * (1 + 1j), at + item.radius * (1 + 1j)
    if isinstance(item, Label):
        corner = at - complex(item.align * item.width, item.height / 2)
        return corner, corner + complex(item.width, item.height)
    if isinstance(item, Band):
        return [p + sign * item.width * (0.5 + 0.5j) for p in item.points for sign in (1, -1)]
    return item.points


class Scene:
    """Items in the plane. Adding scenes overlays them."""

    def __init__(self, items: Iterable[Item] = ()) -> None:
        self.items = tuple(items)

    def __add__(self, other: Scene) -> Scene:
        return Scene(self.items + other.items)

    @functools.cached_property
    def box(self) -> Box:
        points = [point for item in self.items for point in _extent(item)] or [0j]
        xs = [p.real for p in points]
        ys = [p.imag for p in points]
        return Box(min(xs), min(ys), max(xs), max(ys))

    def in_layers(self) -> list[Item]:
        return sorted(self.items, key=lambda item: _LAYERS.index(type(item)))

    def moved(self, by: complex) -> Scene:
        return self.mapped(complex(by).__add__)

    def mapped(self, function: Callable[[complex], complex]) -> Scene:
        return Scene(
            dataclasses.replace(item, points=tuple(map(function, item.points)))  # type: ignore[arg-type]
            for item in self.items
        )

    def centred(self, at: complex) -> Scene:
        return self.moved(at - self.box.centre)


def overlay(scenes: Iterable[Scene]) -> Scene:
    return Scene(item for scene in scenes for item in scene.items)


def frame(box: Box, colour: str = "grey", width: float = 0.03) -> Scene:
    return Scene([Stroke(straight(*box.corners(), box.corners()[0]), colour, width)])


def arrow(curve: Curve, colour: str = "black", width: float = 0.04) -> Scene:
    """A curve with a head at its end."""
    tip = curve[-1]
    back = next(point - tip for point in reversed(curve) if point != tip)
    back *= (0.2 + 3 * width) / abs(back)
    shaft = tuple(tip + back / 2 if point == tip else point for point in curve)
    head = Region((tip, tip + back * (1 + 0.35j), tip + back * (1 - 0.35j)), colour)
    return Scene([Stroke(shaft, colour, width), head])


def beside(*scenes: Scene, gap: float = 0.6) -> Scene:
    """From left to right, centred on the x-axis."""
    placed = []
    x = 0.0
    for scene in scenes:
        placed.append(scene.centred(x + scene.box.width / 2))
        x += scene.box.width + gap
    return overlay(placed)


def stacked(*scenes: Scene, gap: float = 0.6) -> Scene:
    """From top to bottom, each keeping its x-coordinates."""
    placed = []
    y = 0.0
    for scene in scenes:
        placed.append(scene.moved(1j * (y - scene.box.top)))
        y -= scene.box.height + gap
    return overlay(placed)


def grid(scenes: Sequence[Scene], columns: int, gap: float = 1.8) -> Scene:
    """Row by row. Each column is as wide, and each row as high, as its largest member."""
    widths = [max((s.box.width for s in scenes[j::columns]), default=0) for j in range(columns)]
    rows = []
    for start in range(0, len(scenes), columns):
        cells = enumerate(scenes[start : start + columns])
        rows.append(overlay(s.centred(sum(widths[:j]) + j * gap + widths[j] / 2) for j, s in cells))
    return stacked(*rows, gap=0.7 * gap)


def wrapped(scenes: Iterable[Scene], room: float, gap: float) -> Scene:
    """From left to right, and on to another line wherever the next would pass the `room`."""
    lines = [list[Scene]()]
    width = 0.0
    for scene in scenes:
        if width and width + scene.box.width > room:
            lines.append([])
            width = 0.0
        lines[-1].append(scene)
        width += scene.box.width + gap
    return stacked(*(beside(*line, gap=gap) for line in lines), gap=0.5)


def through(*points: complex) -> Curve:
    """A smooth curve through some points: a Catmull-Rom spline."""
    padded = [points[0], *points, points[-1]]
    curve = [points[0]]
    for before, start, end, after in zip(padded, padded[1:], padded[2:], padded[3:], strict=False):
        curve += [start + (end - before) / 6, end - (after - start) / 6, end]
    return tuple(curve)
