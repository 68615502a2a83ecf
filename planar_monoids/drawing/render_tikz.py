"""A scene as TikZ. It needs the tikz package and nothing else."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

import numpy as np

from .._support.latex import escape, portable
from .scene import OPACITY, Band, Curve, Dot, Image, Item, Label, Region, Scene, Stroke, ink, pieces

#: Points (of an inch) for a unit.
_UNIT = 14.0
#: The most points that a picture may measure: TeX stops at 16383.
_LARGEST = 12000
_PIXELS = 100
_SHADES = 10
_ANCHORS = {0: "west", 0.5: "center", 1: "east"}
#: The page is cut to the picture. LuaTeX has its own names for the page's size.
_DOCUMENT = r"""\documentclass{article}
\usepackage{tikz}
\begin{document}
\setbox0=\hbox{%%
%s}
\ifdefined\pagewidth \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
\pdfpagewidth=\dimexpr\wd0+6pt\relax
\pdfpageheight=\dimexpr\ht0+\dp0+6pt\relax
\hoffset=\dimexpr3pt-1in\relax
\voffset=\dimexpr3pt-1in\relax
\shipout\box0
\end{document}
"""


def _number(value: float) -> str:
    return f"{round(value, 3) + 0.0:.3f}".rstrip("0").rstrip(".")


def _point(point: complex) -> str:
    return f"({_number(point.real)},{_number(point.imag)})"


def _curve(curve: Curve) -> str:
    forms = {1: " -- {}", 3: " .. controls {} and {} .. {}"}
    rest = (forms[len(piece)].format(*map(_point, piece)) for piece in pieces(curve))
    return _point(curve[0]) + "".join(rest)


def _pixels(image: Image) -> Iterator[str]:
    """Runs of a few shades, on a grid that is coarse enough for TeX's memory."""
    shades = image.shades
    low, high = image.points
    for axis, size in enumerate(shades.shape):
        parts = np.array_split(shades, min(size, _PIXELS), axis)
        shades = np.stack([part.mean(axis) for part in parts], axis)
    width = (high - low).real / shades.shape[1]
    height = (high - low).imag / shades.shape[0]
    for i, row in enumerate(np.ceil(shades * _SHADES - 0.1).astype(np.intp).tolist()):
        corner = complex(low.real, high.imag - i * height)
        for shade, run in itertools.groupby(row):
            start, corner = corner, corner + width * len(list(run))
            if shade:
                tint = f"pm{image.colour}!{100 * shade // _SHADES}"
                yield rf"\fill[{tint}] {_point(start)} rectangle {_point(corner - 1j * height)};"


def _command(item: Item, unit: float) -> str:
    colour = f"pm{item.colour}"
    if isinstance(item, Stroke):
        style = f"{colour}, line width={_number(item.width * unit)}pt" + ", dotted" * item.dotted
        return rf"\draw[{style}] {_curve(item.points)};"
    if isinstance(item, Band):
        width = _number(item.width * unit)
        style = f"{colour}, opacity={OPACITY}, line join=round, line width={width}pt"
        return rf"\draw[{style}] {' '.join(map(_curve, item.curves()))};"
    if isinstance(item, Image):
        return "\n  ".join(_pixels(item))
    if isinstance(item, Region):
        return rf"\fill[{colour}] {' -- '.join(map(_point, item.points))} -- cycle;"
    at = _point(item.points[0])
    if isinstance(item, Dot):
        return rf"\fill[{colour}] {at} circle ({_number(item.radius)});"
    assert isinstance(item, Label)
    text = f"${portable(item.text)}$" if item.math else escape(item.text)
    style = f"{colour}, anchor={_ANCHORS[item.align]}, scale={_number(item.size * unit / 10)}"
    return rf"\node[{style}] at {at} {{{text}}};"


def render(scene: Scene, document: bool) -> str:
    box = scene.box
    unit = min(72 * scene.unit(_UNIT / 72), _LARGEST / max(box.width, box.height, 1))
    # TeX reads each coordinate as a length, so those too must stay in range.
    items = scene.moved(-box.centre).in_layers() if unit < _UNIT else scene.in_layers()
    if max(box.width, box.height) > 2 * _LARGEST:
        raise ValueError(f"expected a picture that TeX can measure, found one {box.width:.0f} wide")
    size = _number(unit)
    lines = [
        rf"\begin{{tikzpicture}}[x={size}pt, y={size}pt, line cap=round, inner sep=0pt]",
        *(
            rf"  \definecolor{{pm{name}}}{{HTML}}{{{ink(name)}}}"
            for name in sorted({item.colour for item in items})
        ),
        *(f"  {_command(item, unit)}" for item in items),
        r"\end{tikzpicture}",
    ]
    picture = "\n".join(lines)
    return _DOCUMENT % picture if document else picture + "\n"
