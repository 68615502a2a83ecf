"""The scene of a lattice of congruences."""

from __future__ import annotations

from typing import Any

from .._support.latex import Math
from .._support.progress import tracked
from .hasse import hasse_diagram
from .lettering import words
from .options import Options
from .scene import Region, Scene, frame, stacked


def _boxed(place: int, classes: int, shaded: bool) -> Scene:
    label = Scene([words(Math(rf"c_{{{place}}}\!:{classes}"))])
    box = label.box.padded(0.18)
    return label + frame(box, "black") + Scene([Region(box.corners())] * shaded)


def lattice_scene(lattice: Any, options: Options) -> Scene:
    """Each has its position and its number of classes. The Rees congruences are shaded."""
    scenes = {
        c: _boxed(place, c.count_classes(), c.is_rees())
        for place, c in enumerate(tracked(lattice, "drawing"))
    }
    diagram = hasse_diagram(lattice, scenes, 1.1)
    lines = ("each has its number of classes;", "Rees congruences are shaded")
    key = Scene(words(line, -0.65j * k, 0.5, colour="grey") for k, line in enumerate(lines))
    return stacked(diagram, key, gap=0.4) if options.ask("legend") else diagram
