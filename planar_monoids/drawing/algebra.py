"""The scenes of half diagrams, and of linear combinations of diagrams."""

from __future__ import annotations

import dataclasses
from typing import TYPE_CHECKING, Any

from .._support.latex import Math
from .elements import element_scene, height_for, styled
from .geometry import half_scene, names
from .lettering import TEXT_SIZE, formula, words
from .options import Options
from .scene import Box, Scene, beside, frame, overlay, wrapped

if TYPE_CHECKING:
    from ..algebras.elements import AlgebraElement
    from ..diagrams.halves import HalfDiagram, HalfWithTableau


def half_diagram_scene(half: HalfDiagram, options: Options) -> Scene:
    a = half.projection
    scene = styled(half_scene(a, options.colours(a)), a, options)
    return (
        scene + names(options.names(half.degree, half.degree)[0], 0.5) if options.labels else scene
    )


def half_with_tableau_scene(vector: HalfWithTableau, options: Options) -> Scene:
    half = half_diagram_scene(vector.half, options)
    side = 0.65
    cells = [
        (frame(Box(0, 0, 0, 0).padded(side / 2), "black") + Scene([words(entry, size=0.5)])).moved(
            side * complex(j, -i)
        )
        for i, row in enumerate(vector.tableau)
        for j, entry in enumerate(row)
    ]
    return beside(half, formula(r"\otimes"), overlay(cells), gap=0.4) if cells else half


def _in_quantum_integers(value: Any, x: Any) -> tuple[Any, str | None]:
    """What is left of a coefficient, and its quantum integers as LaTeX if it has any."""
    from ..algebras.elements import algebra_of
    from ..algebras.quantum import in_quantum_integers

    rest, powers = in_quantum_integers(value, algebra_of(x).parameter, 2 * max(x.shape) + 2)
    above, below = (
        "".join(
            f"[{k}]" + f"^{{{abs(e)}}}" * (abs(e) > 1)
            for k, e in sorted(powers.items())
            if sign * e > 0
        )
        for sign in (1, -1)
    )
    return rest, rf"\frac{{{above or 1}}}{{{below}}}" if below else above


def _coefficient(value: Any, quantum: str | None, first: bool) -> list[Scene]:
    import sympy

    value = sympy.factor(value) if value.free_symbols else value
    negative = value.could_extract_minus_sign()
    value = -value if negative else value
    sign = [formula("-" if negative else "+")] if negative or not first else []
    factor = (
        "" if value == 1 else (r"\left(%s\right)" if value.is_Add else "%s") % sympy.latex(value)
    )
    if not (text := factor + (quantum or "")):
        return sign
    label = words(Math(text), size=0.85 if r"\frac" in text else TEXT_SIZE)
    return [*sign, Scene([label if label.room else words(f"({value}){quantum or ''}")])]


def _moved(a: Any) -> int:
    """How many blocks are not vertical strands."""
    return sum(len(block) != 2 or sum(block) != 0 for block in a.blocks)


def sum_scene(x: AlgebraElement, options: Options) -> Scene:
    """The identity comes first. Frames keep a diagram's singletons from its neighbour's."""
    inner = dataclasses.replace(options, labels=options.labels or False)
    terms = sorted(x.terms.items(), key=lambda term: (-term[0].rank, _moved(term[0])))
    height = height_for(x.terms, options)
    scenes = []
    for k, (a, value) in enumerate(terms):
        picture = element_scene(a, inner, height)
        if options.ask("frame") is not False:
            picture += frame(picture.box.padded(0.25))
        parts = _in_quantum_integers(value, x) if options.ask("quantum") else (value, None)
        scenes.append(beside(*_coefficient(*parts, not k), picture, gap=0.3))
    if not scenes:
        return formula("0")
    # About half a term is wasted at the end of each line.
    area = sum((scene.box.width + 0.3) * (scene.box.height + 0.5) for scene in scenes)
    room = options.room_for(area)
    spare = max(scene.box.width for scene in scenes) / 2 * (room > options.room)
    return wrapped(scenes, room + spare, 0.3)
