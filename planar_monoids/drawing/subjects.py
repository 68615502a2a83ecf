"""From anything that can be drawn to its scene."""

from __future__ import annotations

import dataclasses
import itertools
import math
import numbers
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

import networkx as nx

from .._support.checks import describe, warn
from .._support.latex import Math
from .._support.progress import tracked
from ..diagrams.diagram import Diagram, Product
from ..diagrams.foreign import native
from ..diagrams.halves import HalfDiagram, HalfWithTableau
from ..diagrams.rectangular import RectangularDiagram
from ..diagrams.rows import is_diagram
from ..diagrams.twisted import TwistedDiagram
from ..errors import TooLargeError
from ..monoids.base import Semigroup
from ..monoids.congruences import Congruence
from ..monoids.iterators import without_using_up
from ..semigroups.egg_boxes import EggBox
from ..semigroups.structure import endless
from ..semigroups.tabled.elements import AbstractElement, shown
from ..theory.classification import Classification
from ..theory.fibres import Fibre
from ..theory.interface import ProductGraph, from_interface_graph
from ..words.values import Relation, Word, letters_of
from . import graphs
from .algebra import half_diagram_scene, half_with_tableau_scene, sum_scene
from .arrangements import fibre_scene, holder, standing_for
from .congruences import lattice_scene
from .egg_boxes import egg_box_scene, hasse_scene, order_of
from .elements import diagram_in, height_for, legend
from .geometry import LARGE
from .layouts import SHARES, Column, Layout, Row, Sketch, items_of
from .lettering import TEXT_SIZE, formula, titled, words
from .options import Options, checked
from .products import product_scene, word_scene
from .scene import Scene, beside, frame, grid, stacked
from .sizing import Page

#: The most points, D-classes and vertices of a graph in one picture.
MAX_POINTS = 100_000
MAX_CLASSES = 500
MAX_VERTICES = 1000
#: The gap between the panels of a grid.
_GAP = 0.6
#: Text in a row that is set as mathematics.
_SIGNS = {sign: sign for sign in "=+-<>()[],"} | {
    "·": r"\cdot", "*": r"\cdot", "×": r"\times", "−": "-", "⊗": r"\otimes", "@": r"\otimes",
    "∘": r"\circ", "≠": r"\neq", "→": r"\longrightarrow", "->": r"\longrightarrow", "↦": r"\mapsto",
}  # fmt: skip
#: Classes that have no picture, with the nearest thing that has. Most are in layers above this one.
_INSTEAD = {
    "Table": "its plot()",
    "Congruence": "its classes(), or the semigroup's congruence_lattice()",
    "CellModule": "its basis()",
    "SearchResult": "its counterexample",
    "Growth": "its plot()",
}
_Element = Diagram | RectangularDiagram | TwistedDiagram | AbstractElement


def _refuse_past(count: float, most: int, what: str) -> None:
    if count > most:
        raise TooLargeError(f"expected at most {most:,} {what} in a picture, found more")


def _refuse_too_many(boxes: Collection[EggBox]) -> None:
    """Each needs some hundreds of its half diagrams, from a table that grows with the degree."""
    _refuse_past(len(boxes), MAX_CLASSES, "D-classes")
    _refuse_past(sum(box.degree for box in boxes), MAX_POINTS, "columns in all the D-classes")


def _members(things: Iterable[Any]) -> list[Any]:
    if isinstance(things, Semigroup) and not things.is_finite():
        raise endless(repr(things), "which is infinite, though its idempotents() can be drawn")
    members = []
    points = 0
    for thing in map(native, without_using_up(things)):
        members.append(thing)
        points += 2 + _points(thing)
        _refuse_past(points, MAX_POINTS, "points")
    if not members and isinstance(things, Iterator):
        warn("there is nothing to draw: the iterator is empty, or has been used up")
    return members


def _common_height(members: list[Any], options: Options) -> float:
    return height_for((a for a in map(_diagram, members) if a is not None), options)


def _panels(members: list[Any], scenes: list[Scene], options: Options) -> list[Scene]:
    """Each in a frame, and in frames of one size if they are alike."""
    centred = [scene.centred(0) for scene in scenes]
    if options.ask("frame") is False:
        return centred
    kinds = {(type(x), _size(x, k)) for k, x in enumerate(members)}
    room = holder(scenes, 0.4)
    return [s + frame(room if len(kinds) == 1 else s.box.padded(0.4), "faint") for s in centred]


def _columns(scenes: list[Scene], options: Options) -> int:
    """As many as fit the page, but no more than make the rows even. Very many are drawn smaller."""
    width = max(scene.box.width for scene in scenes) + _GAP
    height = max(scene.box.height for scene in scenes) + _GAP
    room = options.room_for(len(scenes) * width * height) if len(scenes) > 4 else options.room
    most = max(1, int((room + _GAP) / width))
    return math.ceil(len(scenes) / math.ceil(len(scenes) / most))


def _sign(thing: Any) -> Scene | None:
    """The scene of a member of a row that is text or a formula."""
    if isinstance(thing, str) and not isinstance(thing, Math):
        if thing.strip() not in _SIGNS:
            return Scene([words(thing, size=TEXT_SIZE)])
        thing = Math(_SIGNS[thing.strip()])
    elif isinstance(thing, numbers.Number) or (
        hasattr(thing, "free_symbols") and not hasattr(thing, "terms")
    ):
        thing = Math(thing if hasattr(thing, "free_symbols") else str(thing))
    return formula(thing) if isinstance(thing, Math) else None


def _layout(layout: Layout, outer: Options) -> Scene:
    options = outer.within(layout.options)
    # The whole picture has one legend, for the kinds that its parts report. This part may opt out.
    if not options.legend:
        options = dataclasses.replace(options, kinds=set())
    inner = dataclasses.replace(options, labels=bool(options.labels))
    members = _members(layout.members)
    height = _common_height(members, options) if isinstance(layout, Row) else 0
    scenes = [_sign(x) or _framed(_scene(x, inner, height), x, inner) for x in members]
    if options.kinds:
        options.ask("legend")
    _check_followed(options, layout)
    if isinstance(layout, Column):
        share = SHARES[layout.align]
        aligned = (s.moved(-s.box.left - share * s.box.width) for s in scenes)
        scene = stacked(*aligned, gap=0.8 if layout.gap is None else layout.gap)
    else:
        scene = beside(*scenes, gap=0.6 if layout.gap is None else layout.gap)
    return titled(scene, layout.options.get("title", ""))


def _framed(scene: Scene, thing: Any, options: Options) -> Scene:
    """One element has a frame only if that is asked for."""
    is_single = isinstance(thing, _Element | Product | HalfDiagram | Word)
    return scene + frame(scene.box.padded(0.3)) if is_single and options.ask("frame") else scene


def _grid(things: Iterable[Any], options: Options) -> Scene:
    options.applied.update(("titles", "columns"))
    if isinstance(things, Mapping):
        options = dataclasses.replace(options, titles=options.titles or tuple(map(str, things)))
        things = things.values()
    members = _members(things)
    titles = options.titles if options.titles is not None else [""] * len(members)
    if len(titles) != len(members):
        raise ValueError(f"expected {len(members)} titles, found {len(titles)}")
    if (
        members
        and all(isinstance(x, EggBox) for x in members)
        and not (options.titles or options.columns)
    ):
        _refuse_too_many(members)
        if (order := order_of(members)) is not None:
            return hasse_scene(order, dict(enumerate(members)), options)
    if not members:
        return Scene()
    inner = dataclasses.replace(options, labels=bool(options.labels), titles=None, columns=None)
    each = [dataclasses.replace(inner, kinds=set(), egg_boxes=[]) for _ in members]
    height = _common_height(members, options)
    scenes = [
        _scene(x, own, height) for x, own in zip(tracked(members, "drawing"), each, strict=True)
    ]
    kinds = set().union(*(own.kinds for own in each))
    served = [k for k, own in enumerate(each) if own.kinds]
    scenes = list(map(titled, _panels(members, scenes, options), titles))
    whole = grid(scenes, min(options.columns or _columns(scenes, options), len(scenes)), _GAP)
    if len(served) in (0, len(members)) or not options.ask("legend"):
        options.kinds.update(kinds)
        return whole
    # A legend that serves only some panels is level with the last of them.
    stop = sum(len(scene.items) for scene in scenes[: served[-1] + 1])
    panel = Scene(whole.items[stop - len(scenes[served[-1]].items) : stop])
    key = legend(kinds)
    return whole + key.centred(
        complex(whole.box.right + 0.5 + key.box.width / 2, panel.box.centre.imag)
    )


def _diagram(thing: Any) -> Any:
    return diagram_in(shown(thing)) if isinstance(thing, _Element) else None


def _points(thing: Any) -> int:
    return 0 if (a := _diagram(thing)) is None else sum(a.shape)


def _size(thing: Any, otherwise: int) -> object:
    return thing.shape if is_diagram(thing) else getattr(thing, "degree", otherwise)


def _with_legend(scene: Scene, options: Options) -> Scene:
    """It goes underneath if there is no room beside."""
    if not (options.kinds and options.ask("legend")):
        return scene
    key = legend(options.kinds)
    if scene.box.width + key.box.width + 0.9 <= options.room:
        return beside(scene, key, gap=0.9)
    return stacked(scene.centred(0), key.centred(0))


def _graph_scene(graph: Any, options: Options) -> Scene:
    if isinstance(graph, nx.DiGraph) and len(boxes := nx.get_node_attributes(graph, "egg_box")):
        _refuse_too_many(boxes.values())
        return hasse_scene(graph.subgraph(boxes), boxes, options)
    if isinstance(graph, nx.DiGraph) and any(isinstance(c, Congruence) for c in graph):
        _refuse_past(len(graph), MAX_VERTICES, "congruences")
        return lattice_scene(graph, options)
    if graph.graph.get("kind") in graphs.SCENES:
        _refuse_past(len(graph), MAX_VERTICES, "vertices")
        _refuse_past(graph.number_of_edges(), 10 * MAX_VERTICES, "edges")
        return graphs.SCENES[graph.graph["kind"]](graph, options)
    return _scene(from_interface_graph(graph), dataclasses.replace(options, interface=True))


def _scene(thing: Any, options: Options, height: float = 0) -> Scene:
    is_numbered = _points(thing) <= 2 * LARGE if options.labels is None else options.labels
    alone = dataclasses.replace(options, labels=is_numbered)
    if isinstance(thing, ProductGraph):
        _refuse_past(len(thing), MAX_POINTS, "points")
        return product_scene(thing.factors(), alone)
    if isinstance(thing, Classification):
        return _scene(thing.element, dataclasses.replace(options, interface=True, by_kind=True))
    if isinstance(thing, nx.Graph):
        return _graph_scene(thing, options)
    if isinstance(thing, Layout):
        return _layout(thing, options)
    if isinstance(thing, Sketch):
        return Scene(items_of(thing))
    if isinstance(thing, Word):
        _refuse_past(sum(map(_points, letters_of(thing[:MAX_POINTS]))), MAX_POINTS, "points")
        return word_scene(thing, options)
    if isinstance(thing, Relation):
        return _layout(Row(thing[0], "=", thing[1]), options)
    if isinstance(thing, Product):
        thing = TwistedDiagram(thing.floating, thing.product)
    if isinstance(thing, _Element):
        _refuse_past(_points(thing), MAX_POINTS, "points")
        return standing_for(thing, alone, height)
    if isinstance(thing, Fibre):
        _refuse_past(2 * thing.base.degree * thing.cardinality(), MAX_POINTS, "points")
        return fibre_scene(thing, options)
    if isinstance(thing, EggBox):
        _refuse_too_many([thing])
        return egg_box_scene(thing, options)
    if isinstance(thing, HalfDiagram):
        _refuse_past(thing.degree, MAX_POINTS, "points")
        return half_diagram_scene(thing, alone)
    if isinstance(thing, HalfWithTableau):
        _refuse_past(thing.degree, MAX_POINTS, "points")
        return half_with_tableau_scene(thing, alone)
    if isinstance(getattr(thing, "terms", None), dict):
        _members(thing.terms)
        return sum_scene(thing, options)
    if isinstance(thing, type):
        raise TypeError(f"expected something to draw, found {describe(thing)}; call it")
    if (kind := type(thing).__name__) in _INSTEAD:
        raise TypeError(f"expected something to draw, found a {kind}; use {_INSTEAD[kind]}")
    if hasattr(thing, "monomial_coefficients"):
        raise TypeError(f"expected something to draw, found {describe(thing)}; use from_sage")
    if isinstance(thing, Iterable) and not isinstance(thing, str | bytes):
        return _grid(thing, options)
    raise TypeError(
        "expected a diagram, an interface or product graph, a classification, a fibre, an egg-box, "
        "a word, a semigroup, one of its graphs, an element of an algebra, a Row, or a list of "
        f"these; found {describe(thing)}. Diagram(blocks) and Diagram.parse(text) make diagrams."
    )


def _check_followed(options: Options, thing: Any) -> None:
    wanted = options.highlight if "highlight" in options.given else ()
    for points in itertools.filterfalse(options.used.__contains__, wanted):
        raise ValueError(f"expected a block to highlight, found none that holds {sorted(points)}")
    for name in options.ignored():
        hint = "; title= names the whole picture" if name == "titles" else ""
        warn(f"the option {name} has no effect on a picture of {describe(thing)}{hint}")


def scene_of(thing: Any, **given: Any) -> Page:
    options = checked(given)
    thing = native(thing)
    scene = _with_legend(_framed(_scene(thing, options), thing, options), options)
    _check_followed(options, thing)
    return Page(titled(scene, given.get("title", "")), options.width, options.scale)
