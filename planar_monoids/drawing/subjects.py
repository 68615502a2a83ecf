"""From anything that can be drawn to its scene."""

from __future__ import annotations

import dataclasses
import itertools
import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

import networkx as nx

from .._support.checks import describe, warn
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
from .algebra import half_diagram_scene, half_with_tableau_scene, sum_scene
from .arrangements import fibre_scene, holder, standing_for
from .congruences import lattice_scene
from .egg_boxes import egg_box_scene, hasse_scene, order_of
from .elements import diagram_in, legend
from .geometry import least_height
from .lettering import titled
from .options import Options, checked
from .products import product_scene
from .scene import Page, Scene, beside, frame, grid

#: The most points, D-classes and congruences in one picture.
MAX_POINTS = 100_000
MAX_CLASSES = 500
MAX_CONGRUENCES = 1000
#: Classes that have no picture, with the nearest thing that has. Most are in layers above this one.
_INSTEAD = {
    "Table": "its plot()",
    "Congruence": "its classes(), or the semigroup's congruence_lattice()",
    "CellModule": "its basis()",
    "SearchResult": "its counterexample",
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
    height = max((least_height(a) for a in map(_diagram, members) if a is not None), default=0)
    each = [dataclasses.replace(inner, kinds=set(), egg_boxes=[]) for _ in members]
    scenes = [
        _scene(x, own, height) for x, own in zip(tracked(members, "drawing"), each, strict=True)
    ]
    kinds = set().union(*(own.kinds for own in each))
    served = [k for k, own in enumerate(each) if own.kinds]
    alike = (
        len({type(x) for x in members}) == 1
        and len({_size(x, k) for k, x in enumerate(members)}) == 1
    )
    room = holder(scenes, 0.4)
    framed = (
        s.centred(0) + frame(room if alike else s.centred(0).box.padded(0.4), "faint")
        for s in scenes
    )
    scenes = list(map(titled, framed, titles))
    shape = max(s.box.height + 1 for s in scenes) / max(s.box.width + 1 for s in scenes)
    rows = max(1, round(math.sqrt(len(scenes) / shape / 2.5)))
    whole = grid(scenes, min(options.columns or math.ceil(len(scenes) / rows), len(scenes)), 0.7)
    if len(served) in (0, len(members)):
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


def _with_legend(scene: Scene, kinds: set[str]) -> Scene:
    return beside(scene, legend(kinds), gap=0.9) if kinds else scene


def _scene(thing: Any, options: Options, height: float = 0) -> Scene:
    alone = dataclasses.replace(options, labels=options.labels is not False)
    if isinstance(thing, ProductGraph):
        _refuse_past(len(thing), MAX_POINTS, "points")
        return product_scene(thing.factors(), alone)
    if isinstance(thing, Classification):
        return _scene(thing.element, dataclasses.replace(options, interface=True, by_kind=True))
    if isinstance(thing, nx.DiGraph) and len(boxes := nx.get_node_attributes(thing, "egg_box")):
        _refuse_too_many(boxes.values())
        return hasse_scene(thing.subgraph(boxes), boxes, options)
    if isinstance(thing, nx.DiGraph) and any(isinstance(c, Congruence) for c in thing):
        _refuse_past(len(thing), MAX_CONGRUENCES, "congruences")
        return lattice_scene(thing)
    if isinstance(thing, nx.Graph):
        return _scene(from_interface_graph(thing), dataclasses.replace(options, interface=True))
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
        raise TypeError(f"expected something to draw, found the class {thing.__name__}; call it")
    if (kind := type(thing).__name__) in _INSTEAD:
        raise TypeError(f"expected something to draw, found a {kind}; use {_INSTEAD[kind]}")
    if hasattr(thing, "monomial_coefficients"):
        raise TypeError(f"expected something to draw, found {describe(thing)}; use from_sage")
    if isinstance(thing, Iterable) and not isinstance(thing, str | bytes):
        return _grid(thing, options)
    raise TypeError(
        "expected a diagram, an interface or product graph, a classification, a fibre, an egg-box, "
        "a semigroup, a lattice of congruences, an element of an algebra, or a list of these; "
        f"found {describe(thing)}. Diagram(blocks) and Diagram.parse(text) make diagrams."
    )


def scene_of(thing: Any, title: object = "", **given: Any) -> Scene:
    options = checked(**given)
    scene = _with_legend(_scene(native(thing), options), options.kinds)
    for points in itertools.filterfalse(options.used.__contains__, options.highlight):
        raise ValueError(f"expected a block to highlight, found none that holds {sorted(points)}")
    for name in options.ignored():
        hint = "; title= names the whole picture" if name == "titles" else ""
        warn(f"the option {name} has no effect on a picture of {describe(thing)}{hint}")
    scene = titled(scene, title)
    return Page(scene.items) if options.egg_boxes else scene
