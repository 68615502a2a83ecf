"""Users' text in a scene: plain, or a formula if it is given as `Math`."""

from __future__ import annotations

import contextlib
import dataclasses

from .._support.latex import Math
from .scene import BASELINE, Label, Scene, stacked

#: That of 10 point type, in units.
TEXT_SIZE = 0.7


def words(
    text: object, at: complex = 0j, size: float = 0.6, align: float = 0.5, colour: str = "black"
) -> Label:
    """It has the room that it takes in matplotlib's copies of TeX's fonts."""
    from .glyphs import outline

    is_formula = isinstance(text, Math)
    shown = text if isinstance(text, Math) else " ".join(str(text).split())
    label = Label((at,), shown, is_formula, size, align, colour)
    with contextlib.suppress(ValueError):  # TeX may still know what matplotlib does not
        shape = outline(shown, is_formula)
        height = 2 * max(shape.top - BASELINE, BASELINE - shape.bottom)
        return dataclasses.replace(label, room=(shape.right - shape.left, height))
    return label


def formula(text: str, at: complex = 0j, align: float = 0.5, colour: str = "black") -> Scene:
    """At the size of a paper's text."""
    return Scene([words(Math(text), at, TEXT_SIZE, align, colour)])


def noted(scene: Scene, *lines: str) -> Scene:
    """With a key in words under it."""
    note = Scene(words(line, -0.65j * k, 0.5, colour="grey") for k, line in enumerate(lines))
    return stacked(scene, note, gap=0.4)


def titled(scene: Scene, title: object) -> Scene:
    if not str(title).strip():
        return scene
    label = words(title)
    at = complex(scene.box.centre.real, scene.box.top + 0.3 + label.height / 2)
    return scene + Scene([label]).moved(at)
