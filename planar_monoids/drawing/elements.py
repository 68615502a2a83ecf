"""The scenes of one element: plain, twisted, as an interface graph, or as a product."""

from __future__ import annotations

from ..diagrams.diagram import Diagram, require_motzkin
from ..diagrams.twisted import TwistedDiagram, untwist
from ..theory.classification import PHRASES, Kind, classify
from ..theory.interface import floating_components
from .geometry import Colours, diagram_scene, interface_scene, least_height, loop, numbers
from .options import Options
from .scene import Dot, Label, Scene, Stroke, beside, formula, stacked, straight

KIND_COLOURS: dict[Kind, str] = {
    "cycle": "blue",
    "inactive path": "grey",
    "even active path": "green",
    "odd active path": "red",
    "mixed path": "purple",
}


def _by_kind(a: Diagram, options: Options) -> dict[tuple[int, ...], str]:
    """The colour of each vertex and of each hook."""
    parts = classify(a)
    options.kinds.update(part.kind for part in parts)
    colour = {v: KIND_COLOURS[part.kind] for part in parts for v in part.walk}
    return {block: colour[abs(block[0])] for block in (*a.hooks, *zip(colour, strict=True))}


def _interface(a: Diagram, options: Options) -> Scene:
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


def _loops(twist: int, at: complex) -> Scene:
    """A circle for each floating component, or one with their number."""
    shown = twist if twist <= 3 else 1
    scene = Scene(Stroke(loop(at + 0.8 * k, 0.3)) for k in range(shown))
    if twist > 3:
        scene += Scene([Label((at + 0.45,), rf"\times {twist}", True, 0.5, 0)])
    return scene


def element_scene(element: Diagram | TwistedDiagram, options: Options, height: float = 0) -> Scene:
    a = untwist(element)
    if options.interface:
        scene, middle = _interface(a, options), 0.0
        names = numbers(a.degree, scene.box.bottom - 0.45)
    else:
        height = max(height, least_height(a))
        scene, middle = diagram_scene(a, options.colours(a), height), height / 2
        names = numbers(a.degree, height + 0.5) + numbers(a.degree, -0.55, "'")
    if isinstance(element, TwistedDiagram):
        scene += _loops(element.twist, complex(max(a.degree, 1.2) + 0.95, middle))
    return scene + names if options.labels else scene


def product_graph_scene(a: Diagram, b: Diagram, upper: Colours, lower: Colours) -> Scene:
    """`a` on top of `b`, sharing a row, with the floating components in red."""
    afloat = {v for component in floating_components(a, b) for v in component}
    top = {block: "red" for block in a.blocks if -block[0] in afloat}
    bottom = {block: "red" for block in b.blocks if block[0] in afloat}
    above = diagram_scene(a, {**upper, **top}).moved(1j * least_height(b))
    # The shared row is drawn once.
    kept = (
        item
        for item in diagram_scene(b, {**lower, **bottom}).items
        if not (isinstance(item, Dot) and item.points[0].imag > 0)
    )
    return Scene(kept) + above


def product_scene(a: Diagram, b: Diagram, options: Options) -> Scene:
    """The product graph, and the product with a red circle for each floating component."""
    product, floating = a.compose(b)
    graph = product_graph_scene(a, b, options.colours(a), options.colours(b))
    if options.labels:
        graph += numbers(a.degree, graph.box.top + 0.37) + numbers(a.degree, -0.55, "'")
    result = element_scene(product, Options(labels=options.labels))
    circles = _loops(floating, 0j).items
    red = Scene(Stroke(c.points, "red", 0.09) if isinstance(c, Stroke) else c for c in circles)
    return beside(graph, formula("="), result, *[red] * bool(floating))
