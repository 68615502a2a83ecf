"""A scene on matplotlib axes. Lines and text scale with the picture, so that nothing collides."""

from __future__ import annotations

import io
import itertools
import os
from typing import Any

import matplotlib
from matplotlib.collections import PathCollection
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from .._support.files import write_bytes
from .glyphs import outline
from .scene import (
    BASELINE,
    OPACITY,
    Band,
    Dot,
    Image,
    Item,
    Label,
    Region,
    Stroke,
    ink,
    pieces,
)
from .sizing import UNIT, Page

#: The dots to an inch of a picture on the screen, and the most dots along its side.
_DPI = 150
_MOST_DOTS = 6000


def _text(label: Label) -> Path:
    shape = outline(label.text, label.math)
    at = label.points[0]
    anchor = Affine2D().translate(-shape.left - label.align * (shape.right - shape.left), -BASELINE)
    return shape.path.transformed(anchor.scale(label.size).translate(at.real, at.imag))


def _path(item: Item) -> Path:
    if isinstance(item, Stroke | Band):
        steps = []
        for curve in item.curves() if isinstance(item, Band) else [item.points]:
            steps.append((curve[0], Path.MOVETO))
            for piece in pieces(curve):
                steps += [(p, Path.LINETO if len(piece) == 1 else Path.CURVE4) for p in piece]
        return Path([(p.real, p.imag) for p, _ in steps], [code for _, code in steps])
    corners = [(p.real, p.imag) for p in item.points]
    if isinstance(item, Region):
        return Path([*corners, corners[0]], closed=True)
    if isinstance(item, Dot):
        return Path.circle(corners[0], item.radius)
    assert isinstance(item, Label)
    return _text(item)


class _Lines(PathCollection):
    """Lines whose width is in the units of the data, whatever size the axes are given."""

    width: float

    def draw(self, renderer: Any) -> None:
        assert self.axes is not None
        (x0, _), (x1, _) = self.axes.transData.transform([(0, 0), (self.width, 0)])
        self.set_linewidth(abs(x1 - x0) / renderer.points_to_pixels(1))
        super().draw(renderer)


def _style(item: Item) -> tuple[Any, ...]:
    if isinstance(item, Stroke | Band):
        return item.colour, item.width, getattr(item, "dotted", False), isinstance(item, Band)
    return (item.colour,)


def _dpi(page: Page, usual: float) -> float:
    """A picture that was shrunk keeps its detail."""
    inches = page.unit * max(page.extent.width, page.extent.height) / 72
    return min(usual * min(3, max(1, UNIT / page.unit)), _MOST_DOTS / inches)


def _add_image(ax: Any, image: Image) -> None:
    low, high = image.points
    colours = LinearSegmentedColormap.from_list("", ["white", f"#{ink(image.colour)}"])
    ax.imshow(
        image.shades,
        colours,
        vmin=0,
        vmax=1,
        extent=(low.real, high.real, low.imag, high.imag),
        zorder=0,
    )


def render(scene: Page, ax: Any) -> Any:
    """Draw on some axes, or on those of a new pyplot figure if `ax` is None."""
    box = scene.extent
    if ax is None:
        import matplotlib.pyplot as plt

        ax = plt.figure(dpi=_dpi(scene, _DPI))
    if isinstance(ax, Figure):
        ax.set_size_inches(scene.unit * box.width / 72, scene.unit * box.height / 72)
        ax = ax.add_axes((0, 0, 1, 1))
    for image in (item for item in scene.items if isinstance(item, Image)):
        _add_image(ax, image)
    drawn = (item for item in scene.in_layers() if not isinstance(item, Image))
    for (colour, *line), items in itertools.groupby(drawn, _style):
        paths = list(map(_path, items))
        paint = f"#{ink(colour)}"
        if line:
            dashes = (0, (0.01, 2.5)) if line[1] else "solid"
            lines = _Lines(
                paths,
                facecolors="none",
                edgecolors=paint,
                alpha=OPACITY if line[2] else None,
                joinstyle="round",
                linestyles=[dashes],
                capstyle="round",
            )
            lines.width = line[0]
            ax.add_collection(lines, autolim=False)
        else:
            ax.add_collection(PathCollection(paths, facecolors=paint, linewidths=0), autolim=False)
    ax.set(xlim=(box.left, box.right), ylim=(box.bottom, box.top), aspect="equal")
    ax.set_axis_off()
    return ax


def to_bytes(scene: Page, kind: str) -> bytes:
    """A picture's file, made without pyplot. The same scene gives the same bytes."""
    figure = Figure()
    buffer = io.BytesIO()
    ax = render(scene, figure)
    for image in ax.images if kind != "png" else ():
        image.set_interpolation("none")  # the viewer scales it
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
    dpi = _dpi(scene, 2 * _DPI)
    with matplotlib.rc_context({"svg.hashsalt": "planar_monoids"}):
        figure.savefig(buffer, format=kind, dpi=dpi, metadata=undated, facecolor="white")
    return buffer.getvalue()


def save(scene: Page, path: os.PathLike[str], kind: str) -> None:
    write_bytes(path, to_bytes(scene, kind))
