"""Figures that users compose: rows, columns and freehand sketches."""

from __future__ import annotations

import dataclasses
import math
import numbers
from collections.abc import Iterable
from typing import Any

from .._support.checks import describe, in_order, one_of
from .._support.display import Drawn, listing_options
from .._support.limits import bounded_list

__all__ = ["Column", "Row", "Sketch"]

#: For each alignment, the share of a thing that lies left of its point.
SHARES = {"left": 0, "centre": 0.5, "right": 1}


class Layout(Drawn):
    def __init__(self, members: Iterable[Any], gap: float | None, options: dict[str, Any]) -> None:
        from .options import checked

        for name in options.keys() & {"width", "scale"}:
            raise TypeError(
                f"expected {name}= for the whole picture, found it for a {type(self).__name__}"
            )
        checked(options)
        #: What it holds, the gap between those if that was given, and their own options.
        self.members = tuple(members)
        self.gap = None if gap is None else _number(gap, "the gap")
        self.options = options

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, self.members))})"


class Row(Layout):
    r"""Some `members` side by side, centred on one line, as in a displayed equation.

    A member is anything that :func:`draw` takes, a :class:`Math` formula, a number, or text. Text
    that is one sign, such as "=" or "·", is set as mathematics. The `gap` between members is in
    units of the distance between two points. The `options` are those of :func:`draw`, and hold for
    these members alone.

    >>> a, b = JonesMonoid(3).generators()
    >>> ax = draw(Row(Math(r"\alpha ="), a, "·", b, "=", Row(a * b, colour="blue")))
    """

    @listing_options
    def __init__(self, *members: Any, gap: float | None = None, **options: Any) -> None:
        super().__init__(members, gap, options)


class Column(Layout):
    """Some `members` one under another. They `align` to the "left", the "centre" or the "right".

    The rest is as for :class:`Row`.

    >>> a = JonesMonoid(4)("e1 e2")
    >>> ax = draw(Column(Row(Math("a ="), a), Row(Math("a^2 ="), a * a), align="right"))
    """

    @listing_options
    def __init__(
        self, *members: Any, align: str = "centre", gap: float | None = None, **options: Any
    ) -> None:
        super().__init__(members, gap, options)
        self.align = one_of(align, tuple(SHARES), "the alignment")


def _number(given: Any, what: str) -> float:
    if not (isinstance(given, numbers.Real) and math.isfinite(given) and abs(float(given)) < 10**4):
        raise TypeError(f"expected a number of moderate size for {what}, found {describe(given)}")
    return float(given)


def _point(given: Any) -> complex:
    pair = bounded_list(in_order(given, "a point (x, y)"), "coordinates")
    if len(pair) != 2:
        raise ValueError(f"expected a point (x, y), found {describe(given)}")
    return complex(*(_number(x, "a coordinate") for x in pair))


def _points(given: tuple[Any, ...], least: int) -> list[complex]:
    if len(given) < least:
        raise ValueError(f"expected at least {least} points, found {len(given)}")
    return list(map(_point, given))


@dataclasses.dataclass(frozen=True, repr=False)
class Sketch(Drawn):
    """A schematic in the style of the diagrams, for what no single diagram shows.

    Each method gives a new sketch with one more thing in it. A point is a pair (x, y), in units of
    the distance between two points of a row. A `colour` is as for :func:`draw`.

    >>> sketch = Sketch().line((1, 0), (4, 0), dotted=True).hook((1, 0), (4, 0), 0.7)
    >>> ax = draw(sketch.dots((1, 0), (4, 0)).text(Math("i"), (1, -0.6)).text(Math("j"), (4, -0.6)))
    """

    _items: tuple[Any, ...] = ()

    def _with(self, items: Iterable[Any]) -> Sketch:
        return Sketch((*self._items, *items))

    def line(
        self,
        *points: Any,
        smooth: bool = False,
        arrow: bool = False,
        dotted: bool = False,
        thick: bool = False,
        colour: Any = "black",
    ) -> Sketch:
        """With a line through some `points`.

        It may be `smooth`, end in an `arrow`, and be `dotted` or `thick`.

        >>> ax = draw(Sketch().line((0, 0), (1, 1), (3, 0), smooth=True, arrow=True, colour="red"))
        """
        from . import options, scene

        corners = _points(points, 2)
        if len(set(corners)) == 1:
            raise ValueError(f"expected two different points for a line, found only {points[0]}")
        curve = scene.through(*corners) if smooth else scene.straight(*corners)
        ink = options.colour_of(colour)
        width = 0.09 if thick else 0.05
        stroke, *head = (
            scene.arrow(curve, ink, width).items if arrow else [scene.Stroke(curve, ink, width)]
        )
        return self._with([dataclasses.replace(stroke, dotted=bool(dotted)), *head])  # type: ignore[arg-type]

    def hook(self, start: Any, end: Any, depth: float, *, colour: Any = "black") -> Sketch:
        """With a hook from `start` to `end`, which are level. A negative `depth` hangs down.

        >>> ax = draw(Sketch().hook((1, 0), (4, 0), -0.6).hook((2, 0), (3, 0), -0.35))
        """
        from . import geometry, options, scene

        left, right = sorted(map(_point, (start, end)), key=lambda point: point.real)
        if left.imag != right.imag:
            raise ValueError(f"expected the ends of a hook to be level, found {start} and {end}")
        curve = geometry.arc(left.real, right.real, left.imag, _number(depth, "the depth"))
        return self._with([scene.Stroke(curve, options.colour_of(colour))])

    def dots(self, *points: Any, colour: Any = "black") -> Sketch:
        """With a dot at each of some `points`.

        >>> ax = draw(Sketch().dots((1, 0), (2, 0), (3, 0)))
        """
        from . import options, scene

        return self._with(
            scene.Dot((point,), options.colour_of(colour)) for point in _points(points, 0)
        )

    def region(self, *points: Any, colour: Any = "shade") -> Sketch:
        """With a filled polygon on some `points`, which lies under the lines.

        >>> ax = draw(Sketch().region((0, 0), (3, 0), (3, 1), (1, 1)))
        """
        from . import options, scene

        return self._with([scene.Region(tuple(_points(points, 3)), options.colour_of(colour))])

    def text(
        self, text: Any, point: Any, *, align: str = "centre", colour: Any = "black"
    ) -> Sketch:
        """With some `text` or :class:`Math`, whose "left", "centre" or "right" end is at a `point`.

        >>> ax = draw(Sketch().dots((0, 0)).text(Math("v_1"), (0.3, 0), align="left"))
        """
        from . import lettering, options

        share = SHARES[one_of(align, tuple(SHARES), "the alignment")]
        label = lettering.words(text, _point(point), align=share, colour=options.colour_of(colour))
        return self._with([label])

    def __repr__(self) -> str:
        return f"<sketch of {len(self._items)} things>"


def items_of(sketch: Sketch) -> tuple[Any, ...]:
    return sketch._items
