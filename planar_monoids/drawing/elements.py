"""The scenes of one element: plain, twisted, as an interface graph, or as a product."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable
from typing import Any

from ..diagrams.diagram import Diagram, require_motzkin
from ..diagrams.twisted import TwistedDiagram
from ..theory.classification import PHRASES, Kind, classify
from .geometry import (
    LARGE,
    SHADED,
    Colours,
    Look,
    diagram_scene,
    interface_scene,
    is_large,
    least_height,
    loop,
    names,
    shaded,
    stretched,
)
from .lettering import words
from .options import Options
from .scene import Dot, Item, Label, Scene, Stroke, stacked, straight

KIND_COLOURS: dict[Kind, str] = {
    "cycle": "blue",
    "inactive path": "grey",
    "even active path": "green",
    "odd active path": "red",
    "mixed path": "purple",
}


def diagram_in(element: Any) -> Any:
    """That of a twisted diagram, or a diagram of any shape itself."""
    return element.diagram if isinstance(element, TwistedDiagram) else element


def _by_kind(a: Diagram, options: Options) -> dict[tuple[int, ...], str]:
    """The colour of each vertex and of each hook."""
    parts = classify(a)
    options.kinds.update(part.kind for part in parts)
    colour = {v: KIND_COLOURS[part.kind] for part in parts for v in part.walk}
    return {block: colour[abs(block[0])] for block in (*a.hooks, *zip(colour, strict=True))}


def _interface(a: Diagram, options: Options) -> Scene:
    options.applied.update(("interface", "by_kind"))
    highlighted = options.colours(require_motzkin(a))
    if not options.by_kind:
        return interface_scene(a, highlighted)
    colours = _by_kind(a, options) | highlighted
    # The two stubs of a transversal can lie in different components.
    return Scene(
        Stroke(item.points, colours[round(item.points[0].real),], 0.09, block=item.block)
        if isinstance(item, Stroke) and item.block and item.block not in colours
        else item
        for item in interface_scene(a, colours).items
    )


def legend(kinds: set[str]) -> Scene:
    """The colours of the kinds of component that occur."""
    rows = (
        Scene(
            [
                Stroke(straight(0, 0.7), KIND_COLOURS[kind], 0.09),
                words(kind, 0.95, 0.55, 0),
            ]
        )
        for kind in PHRASES
        if kind in kinds
    )
    return stacked(*rows, gap=0.15)


def floating_marks(count: int, at: complex, colour: str = "black", kind: str = "loop") -> Scene:
    """A mark for each floating component of a kind, or one with their number."""
    width = 0.05 if colour == "black" else 0.09
    items = list[Item]()
    for x in (at + 0.8 * k for k in range(count if count <= 3 else 1)):
        if kind == "loop":
            items.append(Stroke(loop(x, 0.3), colour, width))
        elif kind == "path":
            items += [
                Stroke(straight(x - 0.3j, x + 0.3j), colour, width),
                *(Dot((x + y,), colour, 0.11) for y in (-0.3j, 0.3j)),
            ]
        else:
            items.append(Dot((x,), colour))
    return Scene(
        items + ([Label((at + 0.45,), rf"\times {count}", True, 0.5, 0)] if count > 3 else [])
    )


def styled(scene: Scene, a: Diagram, options: Options) -> Scene:
    """A diagram's scene with its colour and its dots. A singleton always keeps its dot."""
    has_dots = not is_large(a) if options.ask("dots") is None else options.dots
    if has_dots and not options.colour and not is_large(a):
        return scene
    joined = {
        end
        for item in scene.items
        if isinstance(item, Stroke) and item.block
        for end in (item.points[0], item.points[-1])
    }
    # A large diagram will be shrunk, and its lines must not vanish.
    weight = min(6, max(1, max(a.shape) / LARGE))
    items = list[Item]()
    for item in scene.items:
        if options.colour and item.colour == "black":
            item = dataclasses.replace(item, colour=options.ask("colour"))
        if isinstance(item, Stroke) and weight > 1:
            item = dataclasses.replace(item, width=round(item.width * weight, 3))
        if isinstance(item, Dot) and weight > 1:
            item = dataclasses.replace(item, radius=min(0.35, item.radius * weight))
        if has_dots or not (isinstance(item, Dot) and item.points[0] in joined):
            items.append(item)
    return Scene(items)


def height_for(diagrams: Iterable[Diagram], options: Options) -> float:
    """One that suits them all."""
    return max((least_height(a, Look(options.straight)) for a in diagrams), default=0)


def plain_scene(
    a: Diagram, colours: Colours, options: Options, height: float, lowest: float = Look().height
) -> tuple[Scene, float]:
    """A diagram's scene and its height, which shading may add to."""
    look = Look(options.ask("straight"), lowest)
    factor = SHADED if options.ask("shaded") else 1
    height = max(height / factor, least_height(a, look))
    scene = diagram_scene(a, colours, height, look)
    if options.shaded:
        scene = shaded(stretched(scene, factor), a, colours)
    return styled(scene, a, options), factor * height


def row_names(shape: tuple[int, int], height: float, options: Options) -> Scene:
    if not options.labels:
        return Scene()
    upper, lower = options.names(*shape)
    return names(upper, height + 0.55) + names(lower, -0.6)


def element_scene(element: Any, options: Options, height: float = 0) -> Scene:
    a = diagram_in(element)
    if options.interface or options.by_kind:
        scene = styled(_interface(a, options), a, options)
        height = 0.0
        if options.labels:
            scene += names(options.names(*a.shape)[0], scene.box.bottom - 0.45)
    else:
        scene, height = plain_scene(a, options.colours(a), options, height)
        scene += row_names(a.shape, height, options)
    if isinstance(element, TwistedDiagram):
        scene += floating_marks(element.twist, complex(max(a.degree, 1.2) + 0.95, height / 2))
    return scene
