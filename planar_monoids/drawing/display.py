"""What IPython and Jupyter show. Anything huge gets a summary, at once."""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Callable
from typing import Any

from .._support.terminal import printable
from ..diagrams.diagram import Diagram
from ..diagrams.rectangular import RectangularDiagram
from ..diagrams.rows import is_diagram
from ..diagrams.twisted import TwistedDiagram
from ..methods.explicit import plain_elements
from ..monoids.base import Semigroup
from ..monoids.holders import structure_of
from ..semigroups.egg_boxes import EggBox
from ..semigroups.generated import Generated
from .layouts import Layout, Sketch
from .pictures import draw as draw
from .pictures import to_svg, to_text

#: The largest degrees that are drawn in text, drawn as a picture, and written out.
_TEXT = 30
_PICTURE = 100
_WRITTEN = 300
#: The most diagrams in one picture.
_MANY = 64
#: The most of a longer list that are shown.
_FIRST = 24
#: A screen is read from further away than paper is, and is wider.
_ON_SCREEN: dict[str, Any] = {"scale": 1.4, "width": "24cm"}


def _degree(thing: Any) -> int:
    """The number of columns in a drawing."""
    for part in (thing, *(getattr(thing, x, None) for x in ("element", "base", "product"))):
        if is_diagram(part) or hasattr(part, "terms"):
            return max(part.shape)  # type: ignore[union-attr]
        if isinstance(degree := getattr(part, "degree", None), int):
            return degree
    return len(thing)


def _has_few_elements(semigroup: Semigroup[Any]) -> bool:
    """A generated one is not explored past its first elements."""
    structure = structure_of(semigroup)
    if not semigroup.is_finite() or (
        isinstance(structure, Generated) and len(structure.given) > _MANY
    ):
        return False
    return next(itertools.islice(plain_elements(structure, None), _MANY, None), None) is None


def _is_small(thing: Any) -> bool:
    if isinstance(thing, Layout | Sketch):
        return True
    if hasattr(thing, "number_of_edges") and not hasattr(thing, "_repr_pretty_"):  # a graph of ours
        return len(thing) <= _MANY
    if _degree(thing) > _PICTURE:
        return False
    if isinstance(thing, Semigroup):
        return _has_few_elements(thing)
    if hasattr(thing, "terms"):
        return len(thing.terms) <= _MANY
    return (
        isinstance(thing, EggBox)
        or not hasattr(thing, "cardinality")
        or thing.cardinality() <= _MANY
    )


def svg(thing: Any) -> str | None:
    # A graph that its user has edited may no longer be a diagram's.
    with contextlib.suppress(ValueError, KeyError):
        if _is_small(thing):
            return to_svg(thing, title=getattr(thing, "verdict", ""), **_ON_SCREEN)
    return None


def several(things: list[Any], **options: Any) -> str | None:
    with contextlib.suppress(TypeError, ValueError):  # they cannot all be drawn
        if things and all(map(_is_small, things)):
            return to_svg(things, **options, **_ON_SCREEN)
    return None


def gallery(preview: Callable[[int], tuple[str, list[Any], bool]]) -> str | None:
    heading, things, more = preview(_FIRST)
    return several(things, title=f"{heading}: the first {len(things)}" if more else heading)


def embedded(picture: str | None) -> str | None:
    """An SVG file as a part of HTML."""
    return picture and picture[picture.index("<svg") :]


def text(thing: Any, alone: bool) -> str:
    if isinstance(thing, Diagram | TwistedDiagram) and thing.degree > _WRITTEN:
        return f"<{type(thing).__name__} of degree {thing.degree} and rank {thing.rank}>"
    if isinstance(thing, RectangularDiagram) and max(thing.shape) > _WRITTEN:
        return f"<Diagram of the shape {thing.shape} and rank {thing.rank}>"
    if alone and not isinstance(thing, Semigroup | EggBox) and 0 < _degree(thing) <= _TEXT:
        with contextlib.suppress(TypeError, ValueError):  # it has no drawing in text
            return f"{thing!r}\n{printable(to_text(thing))}"
    return repr(thing)


def art(thing: Any, ascii: bool) -> list[str]:
    """The lines of a drawing in text, or else of the repr. A twist is written under its diagram."""
    try:
        lines = to_text(thing, ascii=ascii).splitlines()
    except (TypeError, ValueError):
        return repr(thing).splitlines()
    return [*lines, f"twist {thing.twist}"] if isinstance(thing, TwistedDiagram) else lines
