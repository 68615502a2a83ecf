"""A scene as TikZ. It needs the tikz package and nothing else."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

import numpy as np

from .._support.latex import escape, portable
from .scene import (
    BASELINE,
    OPACITY,
    Band,
    Curve,
    Dot,
    Image,
    Item,
    Label,
    Region,
    Stroke,
    ink,
    pieces,
)
from .sizing import Page

#: The most points that a picture may measure: TeX stops at 16383.
_LARGEST = 12000
#: The named style for a line of each usual width.
_LINES = {0.03: "pm frame", 0.05: "pm line", 0.09: "pm highlight"}
_RADIUS = Dot((0j,)).radius
_PIXELS = 100
_SHADES = 10
_ANCHORS = {0: "base west", 0.5: "base", 1: "base east"}
#: The page is cut to the picture. LuaTeX has its own names for the page's size.
_DOCUMENT = r"""\documentclass{article}
\usepackage{tikz}
\begin{document}
\setbox0=\hbox{%%
%s}
\ifdefined\pagewidth \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
\pdfpagewidth=\dimexpr\wd0\relax
\pdfpageheight=\dimexpr\ht0+\dp0\relax
\hoffset=-1in
\voffset=-1in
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


def _styles(unit: float) -> dict[str, str]:
    widths = {name: f"line width={_number(width * unit)}bp" for width, name in _LINES.items()}
    return widths | {
        "pm band": f"opacity={OPACITY}, line join=round, line width={_number(Band.width * unit)}bp",
        "pm dot": f"radius={_RADIUS}",
        "pm shade": "",
        "pm label": r"inner sep=0pt, font=\normalfont\fontsize{10}{12}\selectfont",
    }


def _command(item: Item, unit: float) -> tuple[str, str]:
    """Its named style, and the command. The colour comes first, so that the style can change it."""
    colour = f"pm{item.colour}"
    if isinstance(item, Stroke):
        name = _LINES.get(item.width, "pm line")
        more = "" if item.width in _LINES else f", line width={_number(item.width * unit)}bp"
        return (
            name,
            rf"\draw[{colour}, {name}{more}{', dotted' * item.dotted}] {_curve(item.points)};",
        )
    if isinstance(item, Band):
        return "pm band", rf"\draw[{colour}, pm band] {' '.join(map(_curve, item.curves()))};"
    if isinstance(item, Image):
        return "pm shade", "\n  ".join(_pixels(item))
    if isinstance(item, Region):
        corners = " -- ".join(map(_point, item.points))
        return (
            "pm shade",
            rf"\fill[{colour}{', pm shade' * (item.colour == 'shade')}] {corners} -- cycle;",
        )
    if isinstance(item, Dot):
        more = "" if item.radius == _RADIUS else f", radius={_number(item.radius)}"
        return "pm dot", rf"\fill[{colour}, pm dot{more}] {_point(item.points[0])} circle[];"
    assert isinstance(item, Label)
    text = f"${portable(item.text)}$" if item.math else escape(item.text)
    style = (
        f"{colour}, pm label, anchor={_ANCHORS[item.align]}, scale={_number(item.size * unit / 10)}"
    )
    at = _point(item.points[0] - 1j * BASELINE * item.size)
    return "pm label", rf"\node[{style}] at {at} {{{text}}};"


def render(page: Page, document: bool) -> str:
    side = max(page.extent.width, page.extent.height)
    if side > 2 * _LARGEST:
        raise ValueError(f"expected a picture that TeX can measure, found one {side:.0f} wide")
    unit = min(page.unit, _LARGEST / side)
    # TeX reads each coordinate as a length, so those too must stay in range.
    shift = -page.extent.centre if side > _LARGEST / 2 else 0j
    items = page.moved(shift).in_layers() if shift else page.in_layers()
    commands = [_command(item, unit) for item in items]
    used = {name for name, _ in commands}
    low, _, high, _ = (_point(corner + shift) for corner in page.extent.corners())
    size = f"{unit:.5f}".rstrip("0").rstrip(".")
    lines = [
        rf"\begin{{tikzpicture}}[x={size}bp, y={size}bp, line cap=round,",
        "    baseline={([yshift=-0.5ex]current bounding box.center)}]",
        # Each style keeps, after ours, whatever the document has given it.
        *(
            rf"  \tikzset{{{name}/.prefix style={{{style}}}}}"
            for name, style in _styles(unit).items()
            if name in used
        ),
        *(
            rf"  \providecolor{{pm{name}}}{{HTML}}{{{ink(name)}}}"
            for name in sorted({item.colour for item in items})
        ),
        rf"  \useasboundingbox {low} rectangle {high};",
        *(f"  {command}" for _, command in commands),
        r"\end{tikzpicture}",
    ]
    picture = "\n".join(lines)
    return _DOCUMENT % picture if document else picture + "%\n"
