"""Idempotents read off the interface graph: Proposition 3.4 and Corollaries 3.5 and 3.6."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import networkx as nx

from .._support.display import Displayed
from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram, untwist
from .interface import interface_graph

__all__ = ["Classification", "Component", "classify"]

Kind = Literal["cycle", "inactive path", "even active path", "odd active path", "mixed path"]
PHRASES: dict[Kind, str] = {
    "cycle": "a cycle",
    "inactive path": "an inactive path",
    "even active path": "an active path of even length",
    "odd active path": "an active path of odd length",
    "mixed path": "a mixed path",
}
FLOATING: tuple[Kind, ...] = ("cycle", "inactive path")


@dataclass(frozen=True)
class Component:
    """A component of an interface graph. It has a `kind`, and a `walk` along its vertices.

    >>> next(iter(classify(Diagram([[1, 2], [-1, -2]]))))
    Component(kind='cycle', walk=(1, 2))
    """

    kind: Kind
    walk: tuple[int, ...]

    @property
    def vertices(self) -> tuple[int, ...]:
        """The vertices, in increasing order.

        >>> [part.vertices for part in classify(Diagram([[1, 2], [3, -3], [-1, -2]]))]
        [(1, 2), (3,)]
        """
        return tuple(sorted(self.walk))

    def __str__(self) -> str:
        walk = self.walk if len(self.walk) <= 24 else (*self.walk[:10], "...", *self.walk[-10:])
        return f"{'-'.join(map(str, walk))} is {PHRASES[self.kind]}"


def _component(graph: nx.MultiGraph, vertices: set[int]) -> Component:
    ends = [v for v in vertices if graph.degree(v) < 2]
    walk = tuple(nx.dfs_preorder_nodes(graph, min(ends or vertices)))
    if not ends:
        return Component("cycle", walk)
    stubs = sum(sum(graph.nodes[v]["colour"]) for v in ends)
    if stubs < 2:
        return Component("mixed path" if stubs else "inactive path", walk)
    length = len(walk) - 1
    return Component("odd active path" if length % 2 else "even active path", walk)


@dataclass(frozen=True, repr=False)
class Classification(Displayed, Sequence[Component]):
    """The components of an `element`'s interface graph, by least vertex, and what they imply.

    Make one by :func:`classify`. Iterating over it gives each :class:`Component`.

    >>> [part.kind for part in classify(Diagram([[1, 2], [3, -3], [-1, -2]]))]
    ['cycle', 'even active path']
    """

    element: Diagram | TwistedDiagram
    components: tuple[Component, ...]

    def __len__(self) -> int:
        return len(self.components)

    def __bool__(self) -> bool:
        return self.is_idempotent

    def __getitem__(self, index: Any) -> Any:
        return self.components[index]

    @property
    def floating(self) -> int:
        """The number of components that float in ``a * a``. They are the cycles and inactive paths.

        >>> classify(Diagram([[1, 2], [3, -3], [-1, -2]])).floating
        1
        """
        return sum(component.kind in FLOATING for component in self.components)

    def _objection(self) -> str | None:
        allowed: tuple[Kind, ...] = ("even active path", *FLOATING)  # Proposition 3.4
        if isinstance(self.element, TwistedDiagram):
            if self.element.twist:
                return f"the twist is {self.element.twist}, not 0"
            allowed = ("even active path",)  # Corollary 3.6
        return next((str(c) for c in self.components if c.kind not in allowed), None)

    @property
    def is_idempotent(self) -> bool:
        """Whether the element is idempotent, judged from the components alone.

        >>> bool(classify(Diagram([[1, 2], [3, -3], [-1, -2]])).is_idempotent)
        True
        """
        return self._objection() is None

    @property
    def verdict(self) -> str:
        """Whether the element is idempotent, and why, in words.

        >>> classify(Diagram([[1, -2], [2], [-1]])).verdict
        'not idempotent: 1 is a mixed path'
        """
        if objection := self._objection():
            return f"not idempotent: {objection}"
        kinds = [PHRASES[kind] for kind in PHRASES if any(c.kind == kind for c in self.components)]
        if not kinds:
            return "idempotent: there are no components"
        listed = " or ".join(filter(None, [", ".join(kinds[:-1]), kinds[-1]]))
        return f"idempotent: every component is {listed}"

    def __repr__(self) -> str:
        shown = [f"  {component}" for component in self.components[:40]]
        more = [f"  and {len(self) - 40} more components"] if len(self) > 40 else []
        return "\n".join([self.verdict, *shown, *more])


def classify(a: Diagram | TwistedDiagram) -> Classification:
    """The components of the interface graph of a Motzkin diagram, each with its kind.

    Proposition 3.4: `a` is idempotent exactly when each is a cycle, an inactive path or an
    active path of even length. A Jones diagram has no inactive or mixed paths (Corollary 3.5).
    A twisted diagram is judged by Corollary 3.6, which allows only even active paths.

    See Also
    --------
    InterfaceGraph

    References
    ----------
    Dolinka et al., *Enumeration of idempotents in planar diagram monoids*, Section 3.

    Examples
    --------
    >>> classify(Diagram([[1, 2], [3, -1], [4, -2], [-3, -4]])).verdict
    'not idempotent: 1-2 is an active path of odd length'
    >>> classify(Diagram([[1, 2], [3, -3], [-1, -2]]))
    idempotent: every component is a cycle or an active path of even length
      1-2 is a cycle
      3 is an active path of even length
    """
    graph = interface_graph(untwist(a))
    components = sorted(nx.connected_components(graph), key=min)
    return Classification(a, tuple(_component(graph, vertices) for vertices in components))
