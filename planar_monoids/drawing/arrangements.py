"""The scenes of many elements: a fibre as a tree, and an egg-box."""

from __future__ import annotations

from collections import defaultdict

from ..diagrams.diagram import Diagram
from ..theory.descent import descend
from ..theory.fibres import Fibre
from ..theory.green import EggBox
from .elements import element_scene
from .geometry import least_height
from .options import Options
from .scene import Box, Label, Region, Scene, arrow, frame, grid, overlay

#: An egg-box with more points than this is drawn as bare cells.
_EGG_BOX_POINTS = 6000


def _alike(diagrams: list[Diagram], options: Options) -> dict[Diagram, Scene]:
    height = max(map(least_height, diagrams))
    return {a: element_scene(a, options, height) for a in diagrams}


def _cell(scenes: list[Scene], margin: float) -> Box:
    """A box about the origin that holds any of the scenes."""
    x, y = max(s.box.width for s in scenes) / 2, max(s.box.height for s in scenes) / 2
    return Box(-x, -y, x, y).padded(margin)


def fibre_scene(fibre: Fibre, options: Options) -> Scene:
    """The base is at the left, each rank has a column, and the arrows are the map d."""
    scenes = _alike(list(fibre), options)
    children = defaultdict(list)
    for a in scenes:
        if a != fibre.base:
            children[descend(a)].append(a)
    cell, gap = _cell(list(scenes.values()), 0.35), 1.8
    parts = []

    def place(a: Diagram, column: int, row: int) -> tuple[complex, int]:
        """Draw a subtree from `row` down. Returns the place of its root, and the next free row."""
        places, end = [], row
        for child in children[a]:
            at, end = place(child, column + 1, end)
            places.append(at)
        y = (places[0] + places[-1]).imag / 2 if places else -row * (cell.height + 0.4)
        here = complex(column * (cell.width + gap), y)
        parts.append(scenes[a].centred(here) + frame(cell).moved(here))
        for at in places:
            start, tip = at + cell.left, here + cell.right
            parts.append(arrow((start, start - gap / 2, tip + 0.7 * gap, tip)))
        return here, max(end, row + 1)

    place(fibre.base, 0, 0)
    return overlay(parts)


def egg_box_scene(box: EggBox, options: Options) -> Scene:
    """Each cell shows its H-class, or one member and their number. Idempotents are shaded."""
    rows, columns = box.shape
    size = len(box.cells[0][0])
    shown = size if size <= 6 else 1
    places = [(i, j) for i in range(rows) for j in range(columns)]
    contents = {}
    if rows * columns * shown * 2 * box.cells[0][0][0].degree <= _EGG_BOX_POINTS:
        members = {
            (i, j): sorted(box.cells[i][j], key=lambda a: not a.is_idempotent())[:shown]
            for i, j in places
        }
        scenes = _alike([a for found in members.values() for a in found], options)
        more = [Scene([Label((0j,), f"+ {size - 1} more")])] * (size > shown)
        for place, found in members.items():
            contents[place] = grid([*map(scenes.__getitem__, found), *more], min(shown, 3), 1.4)
    cell = _cell(list(contents.values()), 0.4) if contents else Box(-0.3, -0.3, 0.3, 0.3)

    parts = []
    for i, j in places:
        at = complex(j * cell.width, -i * cell.height)
        if box.idempotents[i][j] is not None:
            parts.append(Scene([Region(cell.corners(), "shade" if contents else "sky")]).moved(at))
        if contents:
            parts.append(contents[i, j].centred(at))
    right, bottom = cell.left + columns * cell.width, cell.top - rows * cell.height
    row, column = frame(cell._replace(right=right)), frame(cell._replace(bottom=bottom))
    parts += [row.moved(-1j * i * cell.height) for i in range(rows)]
    parts += [column.moved(j * cell.width) for j in range(columns)]
    return overlay(parts)
