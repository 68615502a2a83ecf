"""The scenes of one element: plain, twisted, as an interface graph, or as a product."""

from __future__ import annotations

import dataclasses
from collections import Counter

from ..diagrams.diagram import Diagram, require_motzkin
from ..diagrams.twisted import TwistedDiagram, untwist
from ..theory.classification import PHRASES, Kind, classify
from ..theory.interface import floating_components
from .geometry import (
    SHADED,
    Colours,
    diagram_scene,
    interface_scene,
    least_height,
    loop,
    names,
    shaded,
    stretched,
)
from .options import Options
from .scene import Dot, Item, Label, Scene, Stroke, beside, formula, stacked, straight

KIND_COLOURS: dict[Kind, str] = {
    "cycle": "blue",
    "inactive path": "grey",
    "even active path": "green",
    "odd active path": "red",
    "mixed path": "purple",
}
FLOATING_COLOURS = {"loop": "red", "path": "purple", "point": "purple"}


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
                Label((0.95,), kind, False, 0.42, 0),
            ]
        )
        for kind in PHRASES
        if kind in kinds
    )
    return stacked(*rows, gap=0.15)


def _loops(count: int, at: complex, colour: str = "black", kind: str = "loop") -> Scene:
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


def _plain(a: Diagram, colours: Colours, options: Options, height: float) -> tuple[Scene, float]:
    """A diagram's scene and its height, which shading may add to."""
    options.applied.add("shaded")
    factor = SHADED if options.shaded else 1
    height = max(height / factor, least_height(a))
    scene = diagram_scene(a, colours, height)
    if not options.shaded:
        return scene, height
    return shaded(stretched(scene, factor), a, colours), factor * height


def _row_names(degree: int, height: float, options: Options) -> Scene:
    if not options.labels:
        return Scene()
    upper, lower = options.names(degree)
    return names(upper, height + 0.5) + names(lower, -0.55)


def element_scene(element: Diagram | TwistedDiagram, options: Options, height: float = 0) -> Scene:
    a = untwist(element)
    if options.interface or options.by_kind:
        scene = _interface(a, options)
        height = 0.0
        if options.labels:
            scene += names(options.names(a.degree)[0], scene.box.bottom - 0.45)
    else:
        scene, height = _plain(a, options.colours(a), options, height)
        scene += _row_names(a.degree, height, options)
    if isinstance(element, TwistedDiagram):
        scene += _loops(element.twist, complex(max(a.degree, 1.2) + 0.95, height / 2))
    return scene


def _floating(a: Diagram, b: Diagram) -> dict[tuple[int, ...], str]:
    """The kind of each floating component. One with a larger block counts as a loop."""
    sizes = [
        {abs(p): len(block) for block in x.blocks for p in block if p * sign > 0}
        for x, sign in ((a, -1), (b, 1))
    ]
    kinds = {}
    for component in floating_components(a, b):
        row_sizes = {row[v] for row in sizes for v in component}
        kinds[component] = (
            "point" if row_sizes == {1} else "path" if row_sizes == {1, 2} else "loop"
        )
    return kinds


def product_graph_scene(
    a: Diagram, b: Diagram, upper: Colours, lower: Colours, options: Options | None = None
) -> Scene:
    """`a` on top of `b`, sharing a row. Floating loops are red, and paths and points purple."""
    options = options or Options()
    afloat = {
        v: FLOATING_COLOURS[kind] for component, kind in _floating(a, b).items() for v in component
    }
    top = {block: afloat[-block[0]] for block in a.blocks if -block[0] in afloat}
    bottom = {block: afloat[block[0]] for block in b.blocks if block[0] in afloat}
    above, high = _plain(a, {**upper, **top}, options, 0)
    below, low = _plain(b, {**lower, **bottom}, options, 0)
    # The shared row is drawn once.
    kept = (item for item in below.items if not (isinstance(item, Dot) and item.points[0].imag > 0))
    scene = Scene(kept) + above.moved(1j * low) + _row_names(a.degree, low + high, options)
    if options.labels and a.degree:  # any others would lie among the lines of the middle row
        ends = {1: (0.6, 1), a.degree: (a.degree + 0.4, 0)}
        scene += Scene(
            Label((complex(x, low),), f"{k}''", True, 0.45, align) for k, (x, align) in ends.items()
        )
    return scene


def product_scene(a: Diagram, b: Diagram, options: Options) -> Scene:
    """The product graph, and the product with a mark for each floating component."""
    graph = product_graph_scene(a, b, options.colours(a), options.colours(b), options)
    plain = dataclasses.replace(options, highlight={}, interface=False, by_kind=False)
    result = element_scene(a * b, plain)
    counts = Counter(_floating(a, b).values())
    marks = (
        _loops(counts[kind], 0j, colour, kind)
        for kind, colour in FLOATING_COLOURS.items()
        if counts[kind]
    )
    return beside(graph, formula("="), result, *marks)
