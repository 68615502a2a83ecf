"""Figures 1 to 6, made from public names alone.

The only data are three diagrams, and the shapes of the two schematics.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from planar_monoids import (
    Column,
    Diagram,
    Math,
    Row,
    Sketch,
    descend,
    descend_fully,
    fibre,
    interface_graph,
    product_graph,
)

ALPHA = Diagram([[1, 4], [2, 3, -4, -5], [5, 6], [-1, -2, -6], [-3]])
BETA = Diagram([[1, 2], [3, 4, -1], [5, -4, -5, -6], [6], [-2], [-3]])
GAMMA = Diagram.parse("""
    {{1,3'}, {8,8'}, {20,17'}, {2,7}, {3,4}, {5,6}, {9,12}, {10}, {11}, {13,18}, {14,17}, {15,16},
     {19}, {1',2'}, {4',7'}, {5'}, {6'}, {9',16'}, {10',11'}, {12',15'}, {13',14'}, {18',20'},
     {19'}}
""")


def _named(name: str, thing: Any) -> Row:
    return Row(Math(f"{name} ="), thing)


def _with_graph(name: str, letter: str, a: Diagram, **options: Any) -> Column:
    graph = _named(rf"\Gamma_{{{letter}}}", interface_graph(a))
    return Column(_named(name, a), graph, align="right", gap=3, straight=True, **options)


def figure_1() -> Row:
    """Two partitions, their product graph with its floating component, and their product."""
    factors = Column(_named(r"\alpha", ALPHA), _named(r"\beta", BETA), align="right", gap=1.5)
    graph = product_graph(ALPHA, BETA)
    return Row(
        factors, "→", graph, "→", ALPHA * BETA, Math(r"= \alpha\beta"), result=False, straight=True
    )


def figure_2() -> Column:
    """A Motzkin element and its interface graph."""
    return _with_graph(r"\gamma", r"\gamma", GAMMA)


def _schematic(top: float) -> Sketch:
    """The parts of a Motzkin idempotent that d leaves alone."""
    sketch = Sketch().region((10, top), (14, top), (14, 0), (11, 0))
    sketch = sketch.line((10, top), (11, 0), dotted=True).line((14, top), (14, 0), dotted=True)
    rows = (
        (top, -1, ((1, 4), (6, 8), (10, 14)), {1: "1", 5: "i", 9: "k", 14: "n"}),
        (0, 1, ((1, 3), (5, 9), (11, 14)), {1: "1", 4: "j", 10: "l", 14: "n"}),
    )
    for y, inwards, spans, names in rows:
        for i, j in spans[:2]:
            sketch = sketch.region((i, y), (j, y), (j, y + 0.35 * inwards), (i, y + 0.35 * inwards))
        for i, j in spans:
            sketch = sketch.line((i, y), (j, y), dotted=True).dots((i, y), (j, y))
        for x, name in names.items():
            sketch = sketch.dots((x, y)).text(Math(name), (x, y - 0.6 * inwards))
    return sketch


def figure_3() -> Column:
    """The map d."""
    top = 2.2
    before = _schematic(top).line((5, top), (4, 0)).line((9, top), (10, 0))
    after = _schematic(top).hook((5, top), (9, top), -0.75).hook((4, 0), (10, 0), 0.75)
    return Column(_named(r"\alpha", before), _named(r"d(\alpha)", after), align="right")


def figure_4() -> Column:
    """The image of gamma under d, and its interface graph, with the new edges in red."""
    delta = descend(GAMMA)
    new = sorted(set(delta.blocks) - set(GAMMA.blocks))
    return _with_graph(r"\delta = d(\gamma)", r"\delta", delta, highlight=new)


def figure_5() -> Sketch:
    """The curve in the proof of Lemma 3.12."""
    places = {"A": 3, "B": 8, "C": 13, "D": 18}
    curve = [
        (3, 0), (3.7, 0.6), (4.8, -0.9), (6, 0.7), (5.3, 2.1), (8.7, 3.1), (7.3, 4.7), (8.5, 5.5),
        (10.5, 2.8), (7.3, 1), (11.5, -0.6), (13, 3.9), (16.7, 1.3), (15.1, -0.9), (13.9, 1),
        (12.6, 0.7), (13, 0),
    ]  # fmt: skip
    sketch = Sketch()
    for end in (0.5, 20.5):
        sketch = sketch.line((10.5, 0), (end, 0), arrow=True, colour="grey")
    sketch = sketch.line((3, 0), (3, 6.3), arrow=True, thick=True, colour="blue")
    sketch = sketch.line((13, 0), (13, -3), arrow=True, thick=True, colour="blue")
    sketch = sketch.line(*curve, smooth=True, thick=True, colour="red")
    for name, x in places.items():
        sketch = sketch.dots((x, 0)).text(Math(name), (x - 0.5 * (name == "C"), -0.7))
    sketch = sketch.text(Math(r"\mathcal{L}_1"), (2.6, 5.8), align="right", colour="blue")
    sketch = sketch.text(Math(r"\mathcal{L}_2"), (13.4, -2.6), align="left", colour="blue")
    return sketch.text(Math(r"\mathcal{C}_1"), (9.4, 5.6), align="left", colour="red")


def figure_6() -> Column:
    """The interface graphs of the six idempotents that D sends to delta."""
    members = enumerate(fibre(descend_fully(GAMMA)), 1)
    graphs = (_named(rf"\Gamma_{{\alpha_{i}}}", interface_graph(a)) for i, a in members)
    return Column(*graphs, align="right", gap=0.5)


FIGURES: list[Callable[[], Any]] = [figure_1, figure_2, figure_3, figure_4, figure_5, figure_6]
