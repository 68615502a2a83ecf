"""Product graphs (Section 3.1) and interface graphs (Section 3.2)."""

from __future__ import annotations

import itertools
from typing import Any

import networkx as nx

from .._support.checks import instance
from .._support.display import Displayed
from ..diagrams.diagram import Diagram, require_motzkin
from ..diagrams.rows import is_diagram

__all__ = ["floating_components", "from_interface_graph", "interface_graph", "product_graph"]


def _row_names(factors: int) -> list[str]:
    return ["upper", "middle", *(f"middle {k}" for k in range(2, factors)), "lower"]


class _Graph(Displayed, nx.MultiGraph):
    """Equal to another when their vertices, edges and attributes are."""

    def _between(self) -> dict[Any, dict[Any, list[str]]]:
        return {
            u: {
                v: sorted(repr(sorted(d.items())) for d in edges.values())
                for v, edges in row.items()
            }
            for u, row in self.adjacency()
        }

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Graph) or type(other) is not type(self):
            return NotImplemented
        return dict(self.nodes.data()) == dict(other.nodes.data()) and (
            self._between() == other._between()
        )

    def __hash__(self) -> int:
        return hash(type(self))  # a graph can be edited, so its contents cannot count


class InterfaceGraph(_Graph):
    """A ``networkx.MultiGraph`` that IPython and Jupyter draw in the paper's convention."""

    def __repr__(self) -> str:
        return f"<interface graph with {len(self)} vertices and {self.number_of_edges()} edges>"


class ProductGraph(_Graph):
    """A ``networkx.MultiGraph`` that Jupyter draws with its floating components marked."""

    def factors(self) -> tuple[Any, ...]:
        """The diagrams, from the top down."""
        rows = _row_names(self.graph.get("factors", 2))
        factors = []
        for factor, (upper, lower) in enumerate(itertools.pairwise(rows)):
            sign = {upper: 1, lower: -1}
            part = nx.empty_graph([node for node in self if node[0] in sign])
            part.add_edges_from((u, v) for u, v, k in self.edges(data="factor") if k == factor)
            blocks = (
                [sign[row] * i for row, i in block] for block in nx.connected_components(part)
            )
            shape = [sum(row == name for row, _ in part) for name in (upper, lower)]
            factors.append(Diagram(blocks, shape=shape))
        return tuple(factors)

    def __repr__(self) -> str:
        return f"<product graph with {len(self)} vertices and {self.number_of_edges()} edges>"


def product_graph(a: Diagram, b: Diagram, *more: Diagram) -> nx.MultiGraph:
    """The product graph of Section 3.1, with `a` on top of `b`, and any `more` diagrams below.

    The nodes are ``("upper", i)``, ``("middle", i)`` and ``("lower", i)``: the paper's i, i''
    and i'. Each block is a path, whose edges have ``factor`` 0 for `a` and 1 for `b`. Further
    rows between are "middle 2", and so on. The diagrams may have any shapes that fit.

    >>> e = Diagram([[1, 2], [-1, -2]])
    >>> product_graph(e, e).number_of_edges(("middle", 1), ("middle", 2))
    2
    """
    factors = [x if is_diagram(x) else instance(x, Diagram) for x in (a, b, *more)]
    for top, bottom in itertools.pairwise(factors):
        top.compose(bottom)  # which refuses shapes that do not fit
    rows = _row_names(len(factors))
    graph = ProductGraph(**({"factors": len(factors)} if more else {}))
    lengths = [a.shape[0], *(x.shape[1] for x in factors)]
    graph.add_nodes_from(
        (row, i + 1) for row, n in zip(rows, lengths, strict=True) for i in range(n)
    )
    for factor, diagram in enumerate(factors):
        for block in diagram.blocks:
            nx.add_path(graph, [(rows[factor + (p < 0)], abs(p)) for p in block], factor=factor)
    return graph


def floating_components(a: Diagram, b: Diagram) -> list[tuple[int, ...]]:
    """The components of the product graph that lie in its middle row. There are tau(a, b).

    >>> e = Diagram([[1, 2], [-1, -2], [3, -3]])
    >>> floating_components(e, e)
    [(1, 2)]
    """
    return sorted(
        tuple(sorted(i for _, i in component))
        for component in nx.connected_components(product_graph(a, b))
        if all(row == "middle" for row, _ in component)
    )


def interface_graph(a: Diagram) -> nx.MultiGraph:
    """The interface graph of a Motzkin diagram (Section 3.2), on the vertices 1..n.

    An upper hook is an edge of ``colour`` -1, and a lower hook an edge of ``colour`` +1. The
    ``colour`` of a vertex v is the paper's column vector from top to bottom: 1 or 0 as v is in
    the codomain or not, then 1 or 0 as v is in the domain or not.

    >>> graph = interface_graph(Diagram([[1, 2], [3, -1], [-2, -3]]))
    >>> list(graph.edges(data="colour"))
    [(1, 2, -1), (2, 3, 1)]
    >>> dict(graph.nodes(data="colour"))
    {1: (1, 0), 2: (0, 0), 3: (0, 1)}
    """
    domain = require_motzkin(a).domain
    codomain = a.codomain
    graph = InterfaceGraph()
    for v in range(1, a.degree + 1):
        graph.add_node(v, colour=(int(v in codomain), int(v in domain)))
    for i, j in a.hooks:
        graph.add_edge(abs(i), abs(j), colour=-1 if i > 0 else +1)
    return graph


def from_interface_graph(graph: nx.MultiGraph) -> Diagram:
    """The Motzkin diagram with a given interface graph.

    >>> a = Diagram([[1, 2], [3, -1], [-2, -3]])
    >>> from_interface_graph(interface_graph(a)) == a
    True
    """
    vertices = range(1, len(instance(graph, nx.Graph)) + 1)
    if strays := [v for v in graph if v not in vertices]:
        raise ValueError(f"expected the vertices 1..{len(graph)}, found {strays[0]!r}")
    colours = {v: graph.nodes[v].get("colour") for v in vertices}
    for v, colour in colours.items():
        if not isinstance(colour, tuple | list) or len(colour) != 2 or set(colour) - {0, 1}:
            raise ValueError(f"expected a pair of bits as the colour of {v}, found {colour!r}")
    domain = [v for v in vertices if colours[v][1]]
    codomain = [v for v in vertices if colours[v][0]]
    if len(domain) != len(codomain):
        raise ValueError(
            f"expected as many stubs below as above, found {len(domain)} and {len(codomain)}"
        )
    blocks: list[tuple[int, ...]] = [(i, -j) for i, j in zip(domain, codomain, strict=True)]
    for i, j, colour in graph.edges(data="colour"):
        if colour not in (-1, +1):
            raise ValueError(f"expected +1 or -1 as the colour of {i}-{j}, found {colour!r}")
        blocks.append((-i, -j) if colour == +1 else (i, j))
    used: set[int] = set()
    for point in itertools.chain(*blocks):
        if point in used:
            raise ValueError(
                "expected at most one edge or stub on each side of a vertex, found two "
                f"{'below' if point > 0 else 'above'} vertex {abs(point)}"
            )
        used.add(point)
    blocks += [(point,) for v in vertices for point in (v, -v) if point not in used]
    return require_motzkin(Diagram(blocks))
