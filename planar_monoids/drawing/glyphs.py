"""The outlines of text and formulas, at size 1, from matplotlib's fonts."""

from __future__ import annotations

import functools
import re
import warnings
from typing import Any, NamedTuple

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath

#: Computer Modern, as in TikZ. It has TeX's own encoding, so any other character takes a like font.
_FONT = FontProperties(family="cmr10", math_fontfamily="cm")
_WIDER_FONT = FontProperties(family="STIXGeneral")
_IN_FONT = re.compile(r"[A-Za-z0-9 .,:;()\[\]+=/!?'*%&#@-]*")
#: The widths of a digit and of a prime.
_DIGIT = 0.5
_PRIME = 0.24


class Outline(NamedTuple):
    path: Path
    left: float
    bottom: float
    right: float
    top: float


def _typeset(source: str, font: FontProperties = _FONT) -> Path:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a missing glyph shows as a box
        return TextPath((0, 0), source, size=1, prop=font, usetex=False)


@functools.cache
def _character(character: str) -> tuple[Any, Any]:
    path = _typeset("$0'$" if character == "'" else f"${character}$")
    skipped = len(_character("0")[0]) if character == "'" else 0
    return np.asarray(path.vertices)[skipped:] - (_DIGIT * bool(skipped), 0), np.asarray(
        path.codes
    )[skipped:]


def _number(text: str) -> Path:
    """Typesetting takes milliseconds, so the names of vertices are put together from digits."""
    parts = []
    x = 0.0
    for character in text:
        vertices, codes = _character(character)
        parts.append((vertices + np.array([x, 0]), codes))
        x += _PRIME if character == "'" else _DIGIT
    vertices, codes = map(np.concatenate, zip(*parts, strict=True))
    return Path(vertices, codes)


@functools.lru_cache(4096)
def outline(text: str, math: bool) -> Outline:
    if not math:
        shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text) or " "
        font = _FONT if _IN_FONT.fullmatch(shown) else _WIDER_FONT
        path = (
            _typeset(shown.replace("$", r"\$"), font)
            if shown.strip()
            else Path([(0, 0), (0.1, 0.1)])
        )
    elif re.fullmatch(r"[0-9]+'*", text):
        path = _number(text)
    else:
        try:
            path = _typeset(f"${text}$")
        except ValueError as error:
            cause = str(error).strip().splitlines()[-1]
            raise ValueError(
                f"expected mathematics that matplotlib can set, found {str(text)!r}: {cause}"
            ) from None
    inked = np.asarray(path.vertices)[np.asarray(path.codes) != Path.CLOSEPOLY]
    return Outline(
        path,
        *map(float, (*inked.min(axis=0), *inked.max(axis=0)) if len(inked) else (0, 0, 0.1, 0.1)),
    )
