"""Users' text in a scene: plain, or a formula if it is given as `Math`."""

from __future__ import annotations

import contextlib
import dataclasses

from .._support.latex import Math
from .scene import Label, Scene


def words(text: object, at: complex = 0j, size: float = 0.5, align: float = 0.5) -> Label:
    if not isinstance(text, Math):
        return Label((at,), " ".join(str(text).split()), False, size, align)
    from .glyphs import outline

    label = Label((at,), text, True, 1.2 * size, align)
    with contextlib.suppress(ValueError):  # TeX may still know what matplotlib does not
        shape = outline(text, True)
        return dataclasses.replace(
            label, room=(shape.right - shape.left, 2 * max(shape.top - 0.28, 0.28 - shape.bottom))
        )
    return label


def titled(scene: Scene, title: object) -> Scene:
    if not str(title).strip():
        return scene
    label = words(title)
    at = complex(scene.box.centre.real, scene.box.top + 0.3 + label.height / 2)
    return scene + Scene([label]).moved(at)
