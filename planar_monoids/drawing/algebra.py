"""The scenes of half diagrams, and of linear combinations of diagrams."""

from __future__ import annotations

import dataclasses
from typing import TYPE_CHECKING, Any

from .._support.latex import Math
from .elements import element_scene
from .geometry import half_scene, least_height, names
from .lettering import words
from .options import Options
from .scene import Box, Scene, beside, formula, frame, overlay, stacked

if TYPE_CHECKING:
    from ..algebras.elements import AlgebraElement
    from ..diagrams.halves import HalfDiagram, HalfWithTableau

#: A sum is broken into lines of about this width.
_LINE = 34


def half_diagram_scene(half: HalfDiagram, options: Options) -> Scene:
    scene = half_scene(half.projection, options.colours(half.projection))
    return (
        scene + names(options.names(half.degree, half.degree)[0], 0.5) if options.labels else scene
    )


def half_with_tableau_scene(vector: HalfWithTableau, options: Options) -> Scene:
    half = half_diagram_scene(vector.half, options)
    side = 0.65
    cells = [
        (frame(Box(0, 0, 0, 0).padded(side / 2), "black") + Scene([words(entry, size=0.42)])).moved(
            side * complex(j, -i)
        )
        for i, row in enumerate(vector.tableau)
        for j, entry in enumerate(row)
    ]
    return beside(half, formula(r"\otimes"), overlay(cells), gap=0.4) if cells else half


def _coefficient(value: Any, first: bool) -> list[Scene]:
    import sympy

    negative = value.could_extract_minus_sign()
    value = -value if negative else value
    sign = [formula("-" if negative else "+")] if negative or not first else []
    if value == 1:
        return sign
    label = words(
        Math((r"\left(%s\right)" if value.is_Add else "%s") % sympy.latex(value)), size=0.65
    )
    return [*sign, Scene([label if label.room else words(f"({value})")])]


def sum_scene(x: AlgebraElement, options: Options) -> Scene:
    """Each diagram is framed, so that its singletons are not taken for its neighbour's."""
    terms = x.terms
    inner = dataclasses.replace(options, labels=options.labels or False)
    height = max(map(least_height, terms), default=0)
    lines = [list[Scene]()]
    width = 0.0
    for k, (a, value) in enumerate(terms.items()):
        picture = element_scene(a, inner, height)
        term = beside(
            *_coefficient(value, not k), picture + frame(picture.box.padded(0.25)), gap=0.3
        )
        if width and width + term.box.width > _LINE:
            lines, width = [*lines, []], 0.0
        lines[-1].append(term)
        width += term.box.width + 0.3
    return stacked(*(beside(*line, gap=0.3) for line in lines), gap=0.5) if terms else formula("0")
