"""The scene of a lattice of congruences."""

from __future__ import annotations

from typing import Any

from .._support.latex import Math
from .._support.progress import tracked
from .hasse import hasse_diagram
from .lettering import noted, words
from .options import Options
from .scene import Region, Scene, frame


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
    if not options.ask("legend"):
        return diagram
    return noted(diagram, "each has its number of classes;", "Rees congruences are shaded")
