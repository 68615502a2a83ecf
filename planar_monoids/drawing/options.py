"""The options of a picture, checked."""

from __future__ import annotations

import colorsys
import dataclasses
import itertools
import math
import numbers as abstract_numbers
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from .._support.checks import describe, in_order, integer, iterable, natural, one_of
from .._support.display import OPTIONS
from .._support.limits import bounded_list
from ..diagrams.diagram import Diagram
from .geometry import numbers
from .scene import PALETTE
from .sizing import TEXT_HEIGHT, TEXT_WIDTH, UNIT

#: Lengths in PostScript points, of which an inch has 72.
_LENGTHS = {"bp": 1, "pt": 72 / 72.27, "in": 72, "cm": 72 / 2.54, "mm": 7.2 / 2.54}
#: These have an effect on any picture, or raise an error if they have none.
_ALWAYS = ("title", "width", "scale", "highlight")


@dataclass(frozen=True)
class Options:
    """An option that is None is left to each kind of picture."""

    #: As they were given.
    given: Mapping[str, Any] = field(default_factory=dict)
    labels: bool | None = None
    #: The names of the vertices, if not their numbers.
    given_names: tuple[str, ...] | None = None
    titles: tuple[str, ...] | None = None
    legend: bool = True
    highlight: Mapping[frozenset[int], str] = field(default_factory=dict)
    colour: str | None = None
    by_block: bool = False
    shaded: bool = False
    interface: bool = False
    by_kind: bool = False
    straight: bool = False
    dots: bool | None = None
    frame: bool | None = None
    result: bool = True
    quantum: bool = False
    show: str | None = None
    heads: bool = False
    columns: int | None = None
    #: In PostScript points.
    width: float | None = None
    scale: float | None = None
    #: Filled in while drawing: the options that had an effect, the highlights found, the kinds of
    #: component coloured, and the egg-boxes drawn.
    applied: set[str] = field(default_factory=set)
    used: set[frozenset[int]] = field(default_factory=set)
    kinds: set[str] = field(default_factory=set)
    egg_boxes: list[Any] = field(default_factory=list)

    def ask(self, name: str) -> Any:
        """The value of an option that is about to be followed."""
        self.applied.add(name)
        return getattr(self, name)

    def ignored(self) -> list[str]:
        """The options that were asked for, and that nothing drawn so far has followed."""
        usual = Options()
        asked = (name for name in self.given if name not in _ALWAYS and name not in self.applied)
        return [
            name
            for name in asked
            if getattr(self, name) != getattr(usual, name) and (name != "labels" or self.labels)
        ]

    def within(self, given: Mapping[str, Any]) -> Options:
        """For a part of the picture that has some options of its own."""
        own = checked(given)
        names = [*(given.keys() - {"title"}), *["given_names"] * ("labels" in given)]
        return dataclasses.replace(
            self, given=given, **{name: getattr(own, name) for name in names}
        )

    @property
    def room(self) -> float:
        """How wide a line of a sum or a grid may be, in units."""
        factor = (self.scale or 1) if self.width else max(1, self.scale or 1)
        return (self.width or TEXT_WIDTH) / (UNIT * factor) - 0.6

    def room_for(self, area: float) -> float:
        """More than the `room`, if lines of this `area` must be shrunk to fit the page's height."""
        if self.width:
            return self.room
        return max(self.room, math.sqrt(area * TEXT_WIDTH / TEXT_HEIGHT))

    def highlighted(self, a: Diagram) -> dict[tuple[int, ...], str]:
        """The colours of the blocks that are highlighted. A block is named by any of its points."""
        colours = {}
        for points, colour in self.highlight.items():
            for block in filter(points.issubset, a.blocks):
                colours[block] = colour
                self.used.add(points)
        return colours

    def fresh_colours(self, taken: Iterable[str] = ()) -> Iterator[str]:
        """One for each block in turn, if each is to have its own."""
        self.applied.add("by_block")
        return itertools.filterfalse(
            set(taken).__contains__, distinct_colours() if self.by_block else ()
        )

    def colours(self, a: Diagram) -> dict[tuple[int, ...], str]:
        joined = (block for block in a.blocks if len(block) > 1)
        return dict(zip(joined, self.fresh_colours(), strict=False)) | self.highlighted(a)

    def names(self, above: int, below: int) -> tuple[Sequence[str], Sequence[str]]:
        """Those of the upper and of the lower row. Equal rows may share theirs."""
        self.applied.add("labels")
        if (given := self.given_names) is None:
            return numbers(above), numbers(below, "'")
        counts = [above, 2 * above] if above == below else [above + below]
        if len(given) not in counts:
            raise ValueError(f"expected {' or '.join(map(str, counts))} labels, found {len(given)}")
        return given[:above], given[len(given) - below :]


def distinct_colours() -> Iterator[str]:
    """The palette, and then hues that are a golden angle apart, in three depths."""
    yield from ("blue", "red", "green", "orange", "purple", "sky", "black")
    for k in itertools.count():
        parts = colorsys.hls_to_rgb((0.76 + 0.381966 * k) % 1, (0.33, 0.5, 0.25)[k % 3], 0.85)
        yield "".join(f"{round(255 * part):02X}" for part in parts)


def _points(block: Any) -> frozenset[int]:
    given = bounded_list(block, "points") if isinstance(block, Iterable) else [block]
    points = frozenset(integer(point, "a highlighted point") for point in given)
    if not points:
        raise ValueError("expected a block to highlight, found an empty one")
    return points


def _texts(given: Any, what: str) -> tuple[str, ...]:
    return tuple(map(str, bounded_list(in_order(given, f"a list of {what}"), what)))


def colour_of(given: Any) -> str:
    """A name in the palette, or else the hexadecimal digits of any colour that matplotlib knows."""
    if isinstance(given, str) and given in PALETTE:
        return given
    from matplotlib.colors import to_hex

    try:
        return to_hex(given if isinstance(given, str) else tuple(map(float, given)))[1:].upper()  # type: ignore[arg-type]
    except (TypeError, ValueError):
        raise ValueError(
            f'expected a colour such as "red", "teal", "#1B9E77" or (0.1, 0.6, 0.5), found '
            f"{describe(given)}"
        ) from None


def _length(given: Any) -> float:
    match = isinstance(given, str) and re.fullmatch(r"\s*([0-9]*\.?[0-9]+)\s*([a-z]+)\s*", given)
    if not (
        match
        and match[2] in _LENGTHS
        and 1 <= (size := float(match[1]) * _LENGTHS[match[2]]) <= 10**4
    ):
        raise ValueError(
            f'expected a width such as "12cm", "80mm", "3in" or "200pt", found {describe(given)}'
        )
    return size


def _scale(given: Any) -> float:
    is_number = isinstance(given, abstract_numbers.Real) and not isinstance(given, bool)
    if not (is_number and math.isfinite(given) and 0.01 <= given <= 100):
        raise ValueError(f"expected a scale from 0.01 to 100, found {describe(given)}")
    return float(given)


def _highlights(given: Any) -> dict[frozenset[int], str]:
    given = iterable(given, "a list of blocks to highlight")
    pairs = given.items() if isinstance(given, Mapping) else ((block, "red") for block in given)
    return {
        _points(block): colour_of(colour) for block, colour in bounded_list(pairs, "highlights")
    }


#: How each option is read, if it is not just true or false.
_READERS: dict[str, Any] = {
    "titles": lambda given: _texts(given, "titles"),
    "highlight": _highlights,
    "colour": colour_of,
    "show": lambda given: one_of(given, ("diagrams", "words", "nothing"), "'show'"),
    "columns": lambda given: natural(given, "the columns", 1),
    "width": _length,
    "scale": _scale,
}


def checked(given: Mapping[str, Any]) -> Options:
    for name in given.keys() - OPTIONS.keys():
        raise TypeError(f"expected options among {', '.join(OPTIONS)}; found {name!r}")
    read = {name: x for name, x in given.items() if x is not None and name != "title"}
    labels = read.get("labels")
    if isinstance(labels, Iterable) and not isinstance(labels, str):
        read["labels"] = True
        names = _texts(labels, "labels")
    elif labels in (None, True, False):
        names = None
    else:
        raise TypeError(f"expected True, False or a list for labels, found {describe(labels)}")
    values = {name: _READERS.get(name, bool)(x) for name, x in read.items()}
    return Options(given, given_names=names, **values)
