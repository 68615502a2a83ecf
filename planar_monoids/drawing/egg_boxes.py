"""The scene of an egg-box, and of several in the Hasse diagram of their order."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from typing import Any

import networkx as nx
import numpy as np

from .._support.latex import Math
from .._support.progress import tracked
from .._support.units import format_count
from ..semigroups.egg_boxes import EggBox, class_of_box, origin_of
from ..semigroups.tabled.elements import shown
from .arrangements import holder, vertices
from .elements import diagram_in, styled
from .geometry import half_scene, stretched
from .hasse import hasse_diagram
from .lettering import words
from .options import Options
from .scene import Box, Image, Region, Scene, frame, grid, overlay, stacked
from .sizing import fitting_unit

#: The most points for which cells show their diagrams, alone and in a Hasse diagram.
_POINTS = 6000
_POINTS_IN_ORDER = 700
#: The longest side that is drawn cell by cell, alone and in a Hasse diagram.
_CELLS = 100
_CELLS_IN_ORDER = 30
#: The most rows of an image, alone and in a Hasse diagram. Past four times that, it is sampled.
_PIXELS = 1024
_PIXELS_IN_ORDER = 200
#: From this degree on, halves are slow to pair.
_WIDE = 128
#: An image then has so many cells times its degree.
_PAIRED_POINTS = 10**7
#: The gap between rows of classes.
_GAP = 1.0
#: The least that a unit may measure, in 1/72 inch, for diagrams in the cells to be read.
_LEGIBLE = 6.5


def _cell_size(box: EggBox) -> int:
    return box.cardinality() // math.prod(box.shape)


def _shown(box: EggBox) -> int:
    return size if (size := _cell_size(box)) <= 6 else 1


def _points(box: EggBox) -> int:
    return math.prod(box.shape) * _shown(box) * (2 * box.degree + 2)


def group_name(box: EggBox) -> str:
    """As LaTeX. A group that is not one of the usual kinds is named by its order."""
    order = _cell_size(box)
    is_symmetric = class_of_box(box).has_group_of_transversals and order == math.factorial(box.rank)
    if order <= 3 or is_symmetric:
        return f"C_{{{order}}}" if order <= 3 else f"S_{{{box.rank}}}"
    group = box.group()
    if group.is_abelian:
        return r" \times ".join(
            f"C_{{{k}}}" for k in ([order] if group.is_cyclic else group.abelian_invariants())
        )
    moved = sum(len(orbit) for orbit in group.orbits() if len(orbit) > 1)
    if order in (6, math.factorial(moved)):
        return f"S_{{{3 if order == 6 else moved}}}"
    if 2 * order == math.factorial(moved):
        return f"A_{{{moved}}}"
    if getattr(group, "is_dihedral", False):
        return rf"\mathrm{{dihedral\ of\ order}}\ {order}"
    return rf"\mathrm{{of\ order}}\ {order}"


def _caption(box: EggBox) -> Scene:
    parts = [rf"\mathrm{{rank}}\ {box.rank}"]
    if not box.is_regular():
        parts.append(r"\mathrm{not\ regular}")
    elif _cell_size(box) > 1:
        parts.append(rf"\mathrm{{group}}\ {group_name(box)}")
    return Scene([words(Math(r",\ ".join(parts)))])


def _image(box: EggBox, side: float, pixels: int) -> Scene:
    """A pixel is as dark as the share of idempotents in its cells, or in a sample of them."""
    if box.degree >= _WIDE:
        pixels = min(pixels, 2 + math.isqrt(_PAIRED_POINTS * pixels // _PIXELS // box.degree))
    sampled = max(box.shape) > 4 * pixels
    places = [
        np.array([k * size // count for k in range(count)], object)
        for size in box.shape
        for count in [min(size, pixels if sampled else size)]
    ]
    shades = np.zeros((1, 1), float)
    if box.is_regular():
        shades = (
            class_of_box(box).pairing(places) if sampled else class_of_box(box).pairing()
        ) >= 0
    for axis, size in enumerate(shades.shape):
        starts = np.arange(0, size, -(-size // pixels), dtype=np.intp)
        sums = np.add.reduceat(shades, starts, axis, np.float32)
        shades = sums / np.expand_dims(np.diff(starts, append=size), 1 - axis)
    height, width = (max(0.5, side * (size / max(box.shape))) for size in box.shape)
    outline = Box(0, -height, width, 0)
    note = " × ".join(map(format_count, box.shape)) + (", sampled" if sampled else "")
    picture = Scene([Image(outline.corners()[::2], shades)]) + frame(outline)
    return picture + Scene([words(note, complex(width / 2, -height - 0.5), 0.55)])


def _contents(box: EggBox, options: Options) -> dict[tuple[int, int], Scene]:
    """Each cell's H-class, or one member and their number. The idempotent is first."""
    size = _cell_size(box)
    listed = _shown(box)
    members = {}
    for i, j in itertools.product(*map(range, box.shape)):
        first = box.idempotents[i][j]
        if size > listed:
            members[i, j] = [first or class_of_box(box).member(i, j)]
        else:
            members[i, j] = sorted(box.cells[i][j], key=lambda a, first=first: a != first)  # type: ignore[misc]
    elements = [a for cell in members.values() for a in cell]
    scenes = vertices(elements, semigroup_of(box), options)
    more = [Scene([words(f"+ {format_count(size - 1)} more")])] if size > listed else []
    columns, gap = (1, 0.3) if options.show == "words" else (min(listed, 3), 0.9)
    return {
        place: grid([*map(scenes.__getitem__, cell), *more], columns, gap)
        for place, cell in members.items()
    }


def semigroup_of(box: EggBox) -> Any:
    origin = origin_of(box)
    return origin and origin.remake.__self__  # type: ignore[attr-defined]


def halves_of(box: EggBox, options: Options) -> tuple[list[Scene], list[Scene]]:
    """The upper half of each row, and the lower half of each column."""
    member = class_of_box(box).member
    uppers = (diagram_in(shown(member(i, 0))) for i in range(box.shape[0]))
    lowers = (diagram_in(shown(member(0, j))) for j in range(box.shape[1]))
    if shown(box.representative()) is None:
        return [Scene([words("0")])], [Scene([words("0")])]

    def half(a: Any) -> Scene:
        projection = a * a.star()
        return styled(half_scene(projection, {}), projection, options)

    return list(map(half, uppers)), [stretched(half(a.star()), -1) for a in lowers]


def _cells(box: EggBox, contents: dict[tuple[int, int], Scene], options: Options) -> Scene:
    """Shading is the one mark of a cell that holds an idempotent."""
    lefts, tops = halves_of(box, options) if options.ask("heads") else ([], [])
    cell = (
        holder([*contents.values(), *lefts, *tops], 0.7 if tops else 0.4)
        if contents or tops
        else Box(-0.3, -0.3, 0.3, 0.3)
    )
    shade = Scene([Region(cell.corners(), "shade" if contents or tops else "sky")])
    shaded = zip(*box.idempotent_mask().nonzero(), strict=True)
    parts = [shade.moved(complex(j * cell.width, -i * cell.height)) for i, j in shaded]
    parts += [
        x.centred(complex(j * cell.width, -i * cell.height)) for (i, j), x in contents.items()
    ]
    parts += [
        x.centred(complex(cell.left - 0.4 - x.box.width / 2, -i * cell.height))
        for i, x in enumerate(lefts)
    ]
    parts += [
        x.centred(complex(j * cell.width, cell.top + 0.3 + x.box.height / 2))
        for j, x in enumerate(tops)
    ]
    rows, columns = box.shape
    right = cell.left + columns * cell.width
    bottom = cell.top - rows * cell.height
    row = frame(cell._replace(right=right))
    column = frame(cell._replace(bottom=bottom))
    parts += [row.moved(-1j * i * cell.height) for i in range(rows)]
    parts += [column.moved(j * cell.width) for j in range(columns)]
    return overlay(parts)


def _scene(box: EggBox, options: Options, filled: bool, alone: bool) -> Scene:
    options.egg_boxes.append(box)
    cells, side, pixels = (
        (_CELLS, 22, _PIXELS) if alone else (_CELLS_IN_ORDER, 12, _PIXELS_IN_ORDER)
    )
    if filled or max(box.shape) <= cells:
        body = _cells(box, _contents(box, options) if filled else {}, options)
    else:
        body = _image(box, side, pixels)
    return stacked(_caption(box).centred(0), body.centred(0), gap=0.25)


def _is_filled(points: int, most: int, options: Options) -> bool:
    """Whether the cells show their elements. If that is asked for, they do unless they are huge."""
    if options.show is None:
        return points <= most
    if options.show != "nothing" and points > 5 * _POINTS:
        return False
    return options.ask("show") != "nothing"


def egg_box_scene(box: EggBox, options: Options) -> Scene:
    return _scene(box, options, _is_filled(_points(box), _POINTS, options), True)


def order_of(boxes: Sequence[EggBox]) -> Any:
    """The Hasse diagram on some D-classes of one finite semigroup, or None if they are not that."""
    origins = list(map(origin_of, boxes))
    first = origins[0]
    if not (first and all(x and x.structure is first.structure and not x.twisted for x in origins)):
        return None
    whole = first.structure.classes().order()
    places = {class_of_box(box): place for place, box in enumerate(boxes)}
    graph = nx.DiGraph()
    graph.add_nodes_from(range(len(boxes)))
    for d_class, place in tracked(places.items(), "ordering D-classes"):
        lower = nx.descendants(whole, d_class).intersection(places)
        graph.add_edges_from((place, other) for other in sorted(map(places.__getitem__, lower)))
    return nx.transitive_reduction(graph) if len(places) == len(boxes) else None


def hasse_scene(order: Any, boxes: dict[Any, EggBox], options: Options) -> Scene:
    """The cells show their diagrams if those would still be legible on a page."""

    def drawn(filled: bool) -> Scene:
        each = tracked(boxes.items(), "drawing D-classes")
        return hasse_diagram(
            order, {v: _scene(box, options, filled, False) for v, box in each}, _GAP
        )

    if _is_filled(sum(map(_points, boxes.values())), _POINTS_IN_ORDER, options):
        scene = drawn(True)
        if options.highlight or options.show or fitting_unit(scene.box) >= _LEGIBLE:
            return scene
    return drawn(False)
