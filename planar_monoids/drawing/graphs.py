"""The scenes of Cayley graphs, Graham-Houghton graphs and Bratteli diagrams."""

from __future__ import annotations

import cmath
import itertools
import math
from collections import defaultdict
from typing import Any

from .._support.latex import Math
from ..semigroups.egg_boxes import class_of_box
from ..words.values import Word
from .arrangements import holder, vertices
from .egg_boxes import halves_of, semigroup_of
from .lettering import noted, words
from .options import Options, distinct_colours
from .scene import Box, Dot, Scene, Stroke, arrow, beside, frame, overlay, stacked, straight

_DOT = Scene([Dot((0j,))])


def _in_rows(rows: list[list[Any]], cell: Box, across: float, down: float) -> dict[Any, complex]:
    """The centres of vertices of one size, with some gaps between them."""
    return {
        v: complex((j - (len(row) - 1) / 2) * (cell.width + across), -i * (cell.height + down))
        for i, row in enumerate(rows)
        for j, v in enumerate(row)
    }


def _on_border(centre: complex, cell: Box, towards: complex) -> complex:
    way = towards - centre
    return centre + way / max(abs(way.real) / cell.right, abs(way.imag) / cell.top)


def _bent_arrow(start: complex, end: complex, cell: Box, bend: float, colour: str) -> Scene:
    """From the border of one vertex to that of another, bowing to its left by a `bend`."""
    way = end - start
    aside = 1j * bend * way / abs(way)
    first = start + way / 3 + aside
    second = end - way / 3 + aside
    ends = _on_border(start, cell, first), _on_border(end, cell, second)
    controls = (ends[0] + (ends[1] - ends[0]) * share + aside * 0.75 for share in (1 / 3, 2 / 3))
    return arrow((ends[0], *controls, ends[1]), colour)


def _loop(centre: complex, cell: Box, number: int, colour: str) -> Scene:
    """The loops of one vertex stand side by side at its right."""
    at = centre + complex(cell.right, cell.top - 0.25 - 0.45 * number if cell.height > 1.5 else 0)
    reach = 0.75 + 0.55 * number * (cell.height <= 1.5)
    controls = (at + reach * cmath.exp(1j * angle) for angle in (0.6, -0.6))
    return Scene([Stroke((at, *controls, at), colour, 0.04)])


def cayley_scene(graph: Any, options: Options) -> Scene:
    """Each row has the elements with one length of word, and each generator has a colour."""
    semigroup = graph.graph["semigroup"]
    elements = list(graph)
    is_bare = options.ask("show") == "nothing"
    scenes = dict.fromkeys(elements, _DOT) if is_bare else vertices(elements, semigroup, options)
    cell = holder(list(scenes.values()), 0.25)
    by_length = defaultdict[int, list[Any]](list)
    for a, length in graph.nodes(data="length"):
        by_length[length].append(a)
    centres = _in_rows([by_length[k] for k in sorted(by_length)], cell, 1.9, 2.2)
    names = list(dict.fromkeys(name for *_, name in graph.edges))
    colours = dict(zip(names, distinct_colours(), strict=False))
    parts = [scenes[a].centred(at) for a, at in centres.items()]
    if not is_bare and options.ask("frame") is not False:
        parts += [frame(cell).moved(at) for at in centres.values()]
    for a, b in dict.fromkeys(graph.edges()):
        steps = abs(graph.nodes[a]["length"] - graph.nodes[b]["length"])
        distance = abs(centres[b] - centres[a])
        # An edge must not lie on its reverse, nor run through the vertices between its ends.
        is_long = steps > 1 or (not steps and distance > 1.5 * (cell.width + 1.9))
        bend = 0.9 * max(cell.width, cell.height) if is_long else 0.4 * graph.has_edge(b, a)
        for number, name in enumerate(graph[a][b]):
            if a == b:
                parts.append(_loop(centres[a], cell, number, colours[name]))
            else:
                parts.append(
                    _bent_arrow(centres[a], centres[b], cell, bend + 0.4 * number, colours[name])
                )
    if not (names and options.ask("legend")):
        return overlay(parts)
    keys = (
        arrow(straight(0, 0.9), colours[name])
        + Scene([words(Math(Word([0], [name]).format("latex")), 1.1, align=0)])
        for name in names
    )
    return beside(overlay(parts), stacked(*keys, gap=0.2))


def graham_houghton_scene(graph: Any, options: Options) -> Scene:
    """The rows are above, and the columns below."""
    box = graph.graph["egg_box"]
    sides = [[(name, k) for k in range(count)] for name, count in zip("RL", box.shape, strict=True)]
    if options.ask("show") == "nothing":
        pictures = [_DOT] * sum(box.shape)
    elif options.show == "words":
        member = class_of_box(box).member
        firsts = [
            member(k, 0) if name == "R" else member(0, k) for name, k in itertools.chain(*sides)
        ]
        pictures = list(map(vertices(firsts, semigroup_of(box), options).__getitem__, firsts))
    else:
        pictures = list(itertools.chain(*halves_of(box, options)))
    cell = holder(pictures, 0.25)
    centres = _in_rows(sides, cell, 0.5, 2 + math.sqrt(max(box.shape)))
    parts = [x.centred(at) for x, at in zip(pictures, centres.values(), strict=True)]
    reach = 0j if options.show == "nothing" else 1j * cell.top
    if reach and options.ask("frame") is not False:
        parts += [frame(cell).moved(at) for at in centres.values()]
    for *ends, floating in graph.edges(data="floating"):
        column, row = map(centres.__getitem__, sorted(ends))
        parts.append(
            Scene([Stroke(straight(row - reach, column + reach), "blue", dotted=bool(floating))])
        )
    if not (any(k for *_, k in graph.edges(data="floating")) and options.ask("legend")):
        return overlay(parts)
    return noted(overlay(parts), "dotted: something floats in the idempotent's square")


def _label_scene(label: Any, options: Options) -> Scene:
    """A rank, or a partition as its Young diagram or in figures."""
    if isinstance(label, int):
        return Scene([words(label)])
    _, parts = label
    if not parts or options.show == "words":
        return Scene([words(Math(f"({','.join(map(str, parts))})" if parts else r"\emptyset"))])
    box = frame(Box(0, 0, 0.35, 0.35), "black")
    return overlay(
        box.moved(0.35 * complex(j, -i)) for i, part in enumerate(parts) for j in range(part)
    )


def bratteli_scene(graph: Any, options: Options) -> Scene:
    """Each degree has a row. The dimension of each module stands beside its label."""
    is_bare = options.ask("show") == "nothing"
    scenes = {v: _DOT if is_bare else _label_scene(v[1], options) for v in graph}
    cell = holder(list(scenes.values()), 0.15)
    dimensions = {
        v: words(k, size=0.5, align=0, colour="blue") for v, k in graph.nodes(data="dimension")
    }
    across = 0.4 + max(label.width for label in dimensions.values())
    # A label keeps to one column, so that the edges show how it changes.
    labels = sorted(dict.fromkeys(label for _, label in reversed(list(graph))), key=_size)
    column = {label: k * (cell.width + across) for k, label in enumerate(labels)}
    centres = {
        v: complex(column[v[1]], -v[0] * (cell.height + 1.1 + len(labels) / 12)) for v in graph
    }
    parts = [scenes[v].centred(at) for v, at in centres.items()]
    parts += [
        Scene([dimensions[v]]).moved(at + scenes[v].box.width / 2 + 0.15 - 0.15j)
        for v, at in centres.items()
    ]
    for upper, lower, count in graph.edges(data="multiplicity"):
        ends = centres[upper] - 1j * cell.top, centres[lower] + 1j * cell.top
        shifts = (0.14 * (k - (count - 1) / 2) for k in range(count))
        parts.append(
            Scene(Stroke(straight(ends[0] + x, ends[1] + x), "grey", 0.03) for x in shifts)
        )
    if not options.ask("legend"):
        return overlay(parts)
    return noted(overlay(parts).centred(0), "dimensions are in blue")


def _size(label: Any) -> tuple[int, list[int]]:
    return (label, []) if isinstance(label, int) else (label[0], [-part for part in label[1]])


SCENES = {
    "Cayley": cayley_scene,
    "Graham-Houghton": graham_houghton_scene,
    "Bratteli": bratteli_scene,
}
