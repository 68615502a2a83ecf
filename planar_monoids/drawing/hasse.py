"""A Hasse diagram with any scenes for its vertices."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import networkx as nx
import numpy as np

from .scene import Box, Scene, Stroke, overlay, straight


def _layers(order: Any) -> tuple[list[list[Any]], Any]:
    """Rows from the top. A long edge gets a vertex in each row that it passes, to keep it room."""
    number = {v: k for k, v in enumerate(order)}
    layers = [sorted(layer, key=number.__getitem__) for layer in nx.topological_generations(order)]
    depth = {v: k for k, layer in enumerate(layers) for v in layer}
    graph = nx.DiGraph()
    graph.add_nodes_from(order)
    for u, v in order.edges:
        passing = [("edge", u, v, k) for k in range(depth[u] + 1, depth[v])]
        nx.add_path(graph, [u, *passing, v])
        for vertex in passing:
            layers[vertex[-1]].append(vertex)
    for neighbours, step in [(graph.pred, 1), (graph.succ, -1)] * 3:
        place: dict[Any, float] = {}
        for layer in layers[::step]:
            own = {v: (k + 0.5) / len(layer) for k, v in enumerate(layer)}
            mean = {v: np.mean([place[w] for w in neighbours[v]] or [own[v]]) for v in layer}
            layer.sort(key=mean.__getitem__)
            place = {v: (k + 0.5) / len(layer) for k, v in enumerate(layer)}
    return layers, graph


def hasse_diagram(order: Any, scenes: Mapping[Any, Scene], gap: float) -> Scene:
    """The edges point down, and the rows are at least `gap` apart."""
    layers, graph = _layers(order)
    widths = [
        sum((scenes[v].box.width if v in scenes else 0) + 1 for v in layer) for layer in layers
    ]
    parts = []
    ends = {}
    y = 0.0
    for layer, width in zip(layers, widths, strict=True):
        height = max(scenes[v].box.height for v in layer if v in scenes)
        x = -width / 2
        for v in layer:
            box = scenes[v].box if v in scenes else Box(0, 0, 0, 0)
            centre = complex(x + (box.width + 1) / 2, y - height / 2)
            x += box.width + 1
            # Edges run straight to the border of the row, and so pass no box.
            ends[v] = [
                centre + 0.5j * k
                for k in (
                    box.height + 0.2 * (v in scenes),
                    height + 0.2,
                    -height - 0.2,
                    -box.height - 0.2 * (v in scenes),
                )
            ]
            parts += [scenes[v].centred(centre)] if v in scenes else []
        y -= height + gap + 0.04 * max(widths)
    edges = (
        Stroke(straight(*ends[u][:1:-1], *ends[v][1::-1]), "grey", 0.05) for u, v in graph.edges
    )
    return overlay(parts) + Scene(edges)
