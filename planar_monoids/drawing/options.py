"""The options of a picture, checked."""

from __future__ import annotations

import colorsys
import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from .._support.checks import describe, in_order, integer, iterable, natural, one_of
from .._support.limits import bounded_list
from ..diagrams.diagram import Diagram
from .geometry import numbers
from .scene import PALETTE


@dataclass(frozen=True)
class Options:
    """`labels` None numbers the vertices of a lone diagram, but not those of many."""

    labels: bool | None = None
    highlight: Mapping[frozenset[int], str] = field(default_factory=dict)
    interface: bool = False
    by_kind: bool = False
    by_block: bool = False
    shaded: bool = False
    #: The names of the vertices, if not their numbers.
    given_names: tuple[str, ...] | None = None
    titles: tuple[str, ...] | None = None
    columns: int | None = None
    #: Filled in while drawing: the options that had an effect, the highlights found, the kinds of
    #: component coloured, and the egg-boxes drawn.
    applied: set[str] = field(default_factory=set)
    used: set[frozenset[int]] = field(default_factory=set)
    kinds: set[str] = field(default_factory=set)
    egg_boxes: list[Any] = field(default_factory=list)

    def ignored(self) -> list[str]:
        """The options that were asked for, and that nothing drawn so far has followed."""
        names = "labels", "by_kind", "interface", "by_block", "shaded", "titles", "columns"
        return [name for name in names if getattr(self, name) and name not in self.applied]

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
            set(taken).__contains__, _distinct_colours() if self.by_block else ()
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


def _distinct_colours() -> Iterator[str]:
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


def checked(
    labels: Any = None,
    highlight: Any = (),
    interface: bool = False,
    by_kind: bool = False,
    by_block: bool = False,
    shaded: bool = False,
    titles: Any = None,
    columns: int | None = None,
    **unknown: Any,
) -> Options:
    for name in unknown:
        raise TypeError(
            "expected options among labels, highlight, interface, by_kind, by_block, shaded, "
            f"title, titles, columns; found {name!r}"
        )
    given = None
    if isinstance(labels, Iterable) and not isinstance(labels, str):
        given = _texts(labels, "labels")
    elif labels not in (None, True, False):
        raise TypeError(f"expected True, False or a list for labels, found {describe(labels)}")
    highlight = iterable(highlight, "a list of blocks to highlight")
    pairs = highlight.items() if isinstance(highlight, Mapping) else ((b, "red") for b in highlight)
    return Options(
        None if labels is None else given is not None or bool(labels),
        {
            _points(block): one_of(colour, PALETTE, "a colour")
            for block, colour in bounded_list(pairs, "highlights")
        },
        bool(interface),
        bool(by_kind),
        bool(by_block),
        bool(shaded),
        given,
        None if titles is None else _texts(titles, "titles"),
        None if columns is None else natural(columns, "the columns", 1),
    )
