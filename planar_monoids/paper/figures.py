"""Figures 1 to 6. The only data are three diagrams and the shapes of the two schematics."""

from __future__ import annotations

from collections.abc import Callable

from ..diagrams.diagram import Diagram
from ..drawing.geometry import Colours, arc, diagram_scene, interface_scene, least_height
from ..drawing.options import Options
from ..drawing.products import Stack
from ..drawing.scene import (
    Curve,
    Dot,
    Label,
    Region,
    Scene,
    Stroke,
    arrow,
    beside,
    formula,
    overlay,
    stacked,
    straight,
)
from ..theory.descent import descend, descend_fully
from ..theory.fibres import fibre

ALPHA = Diagram([[1, 4], [2, 3, -4, -5], [5, 6], [-1, -2, -6], [-3]])
BETA = Diagram([[1, 2], [3, 4, -1], [5, -4, -5, -6], [6], [-2], [-3]])
GAMMA = Diagram.parse("""
    {{1,3'}, {8,8'}, {20,17'}, {2,7}, {3,4}, {5,6}, {9,12}, {10}, {11}, {13,18}, {14,17}, {15,16},
     {19}, {1',2'}, {4',7'}, {5'}, {6'}, {9',16'}, {10',11'}, {12',15'}, {13',14'}, {18',20'},
     {19'}}
""")


def _named(name: str, scene: Scene, y: float) -> Scene:
    return scene + formula(f"{name} =", complex(0.45, y), align=1)


def _diagram(name: str, a: Diagram, colours: Colours) -> Scene:
    return _named(name, diagram_scene(a, colours), least_height(a) / 2)


def _graph(name: str, a: Diagram, colours: Colours) -> Scene:
    return _named(rf"\Gamma_{{{name}}}", interface_scene(a, colours), 0)


def figure_1() -> Scene:
    """Two partitions, their product graph with its floating component, and their product."""
    to = arrow(straight(0, 1.6))
    factors = stacked(_diagram(r"\alpha", ALPHA, {}), _diagram(r"\beta", BETA, {}), gap=2.2)
    product = beside(diagram_scene(ALPHA * BETA, {}), formula(r"= \alpha\beta"), gap=0.3)
    return beside(factors, to, Stack([ALPHA, BETA], Options()).scene(), to, product, gap=0.8)


def figure_2() -> Scene:
    """A Motzkin element and its interface graph."""
    return stacked(_diagram(r"\gamma", GAMMA, {}), _graph(r"\gamma", GAMMA, {}), gap=3.2)


def _schematic(name: str, edges: list[Curve]) -> Scene:
    """The parts of a Motzkin idempotent that d leaves alone, and some edges."""
    top = 2.2j
    items: list[Region | Stroke | Dot | Label] = [Region((10 + top, 14 + top, 14, 11))]
    for y, inwards, spans, names, gap in (
        (top, -0.35j, ((1, 4), (6, 8), (10, 14)), {1: "1", 5: "i", 9: "k", 14: "n"}, 0.55j),
        (0j, 0.35j, ((1, 3), (5, 9), (11, 14)), {1: "1", 4: "j", 10: "l", 14: "n"}, -0.6j),
    ):
        items += [Region((i + y, j + y, j + y + inwards, i + y + inwards)) for i, j in spans[:2]]
        items += [Stroke(straight(i + y, j + y), dotted=True) for i, j in spans]
        items += [Dot((x + y,)) for x in sorted({*names, *(x for span in spans for x in span)})]
        items += [Label((x + y + gap,), text, math=True) for x, text in names.items()]
    items += [Stroke(straight(i + top, j), dotted=True) for i, j in ((10, 11), (14, 14))]
    return _named(name, Scene([*items, *map(Stroke, edges)]), top.imag / 2)


def figure_3() -> Scene:
    """The map d."""
    before = _schematic(r"\alpha", [straight(5 + 2.2j, 4), straight(9 + 2.2j, 10)])
    after = _schematic(r"d(\alpha)", [arc(5, 9, 2.2, -0.75), arc(4, 10, 0, 0.75)])
    return stacked(before, after, gap=0.7)


def figure_4() -> Scene:
    """The image of gamma under d, and its interface graph, with the new edges in red."""
    delta = descend(GAMMA)
    new = dict.fromkeys(set(delta.blocks) - set(GAMMA.blocks), "red")
    diagram = _diagram(r"\delta = d(\gamma)", delta, new)
    return stacked(diagram, _graph(r"\delta", delta, new), gap=3.2)


def _through(*points: complex) -> Curve:
    """A smooth curve through some points: a Catmull-Rom spline."""
    padded = [points[0], *points, points[-1]]
    curve = [points[0]]
    for before, start, end, after in zip(padded, padded[1:], padded[2:], padded[3:], strict=False):
        curve += [start + (end - before) / 6, end - (after - start) / 6, end]
    return tuple(curve)


def figure_5() -> Scene:
    """The curve in the proof of Lemma 3.12."""
    a = 3
    b = 8
    c = 13
    d = 18
    wiggle = _through(
        a, 3.7 + 0.6j, 4.8 - 0.9j, 6 + 0.7j, 5.3 + 2.1j, 8.7 + 3.1j, 7.3 + 4.7j, 8.5 + 5.5j,
        10.5 + 2.8j, 7.3 + 1j, 11.5 - 0.6j, 13 + 3.9j, 16.7 + 1.3j, 15.1 - 0.9j, 13.9 + 1j,
        12.6 + 0.7j, c,
    )  # fmt: skip
    names = {"A": a - 0.7j, "B": b - 0.7j, "C": c - 0.5 - 0.7j, "D": d - 0.7j}
    return overlay(
        [
            *(arrow(straight(10.5, end), "grey") for end in (0.5, 20.5)),
            arrow(straight(a, a + 6.3j), "blue", 0.11),
            arrow(straight(c, c - 3j), "blue", 0.11),
            Scene([Stroke(wiggle, "red", 0.11), *(Dot((x,), radius=0.17) for x in (a, b, c, d))]),
            *(formula(name, at) for name, at in names.items()),
            formula(r"\mathcal{L}_1", a - 0.4 + 5.8j, 1, "blue"),
            formula(r"\mathcal{L}_2", c + 0.4 - 2.6j, 0, "blue"),
            formula(r"\mathcal{C}_1", 9.4 + 5.6j, 0, "red"),
        ]
    )


def figure_6() -> Scene:
    """The interface graphs of the six idempotents that D sends to delta."""
    members = enumerate(fibre(descend_fully(GAMMA)), 1)
    return stacked(*(_graph(rf"\alpha_{i}", a, {}) for i, a in members), gap=0.5)


FIGURES: list[Callable[[], Scene]] = [figure_1, figure_2, figure_3, figure_4, figure_5, figure_6]
