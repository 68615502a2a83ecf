"""The scenes of many elements: of one height, and a fibre as a tree."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from .._support.latex import Math
from ..diagrams.diagram import Diagram
from ..semigroups.tabled.elements import shown
from ..theory.descent import descend
from ..theory.fibres import Fibre
from .elements import diagram_in, element_scene, height_for
from .lettering import words
from .options import Options
from .scene import Box, Scene, arrow, frame, overlay


def standing_for(element: Any, options: Options, height: float) -> Scene:
    """The scene of any element. A zero has no diagram, and is a 0."""
    if (diagram := shown(element)) is None:
        return Scene([words(Math("0"), 0j, 0.9)])
    return element_scene(diagram, options, height)


def alike(elements: list[Any], options: Options) -> dict[Any, Scene]:
    diagrams = (diagram_in(a) for a in map(shown, elements) if a is not None)
    height = height_for(diagrams, options)
    return {a: standing_for(a, options, height) for a in elements}


def vertices(elements: list[Any], semigroup: Any, options: Options) -> dict[Any, Scene]:
    """Each as its diagram, or if that is asked for as a shortest word."""
    if options.ask("show") != "words":
        return alike(elements, options)
    if semigroup is None:
        raise ValueError("expected elements of a semigroup for show='words', found only diagrams")
    is_small = semigroup.untwisted().cardinality() <= 10**5
    written = {a: semigroup.word(a, shortest=is_small).format("latex") for a in elements}
    return {a: Scene([words(Math(text))]) for a, text in written.items()}


def holder(scenes: list[Scene], margin: float) -> Box:
    """A box about the origin that holds any of the scenes."""
    x = max(s.box.width for s in scenes) / 2
    y = max(s.box.height for s in scenes) / 2
    return Box(-x, -y, x, y).padded(margin)


def fibre_scene(fibre: Fibre, options: Options) -> Scene:
    """The base is at the left, each rank has a column, and the arrows are the map d."""
    scenes = alike(list(fibre), options)
    children = defaultdict(list)
    for a in scenes:
        if a != fibre.base:
            children[descend(a)].append(a)
    cell = holder(list(scenes.values()), 0.35)
    gap = 1.8
    parts = []

    def place(a: Diagram, column: int, row: int) -> tuple[complex, int]:
        """Draw a subtree from `row` down. Returns the place of its root, and the next free row."""
        places = []
        end = row
        for child in children[a]:
            at, end = place(child, column + 1, end)
            places.append(at)
        y = (places[0] + places[-1]).imag / 2 if places else -row * (cell.height + 0.4)
        here = complex(column * (cell.width + gap), y)
        parts.append(scenes[a].centred(here) + frame(cell).moved(here))
        for at in places:
            start = at + cell.left
            tip = here + cell.right
            parts.append(arrow((start, start - gap / 2, tip + 0.7 * gap, tip)))
        return here, max(end, row + 1)

    place(fibre.base, 0, 0)
    return overlay(parts)
