"""Green's classes of a finite semigroup, whether they come from formulas or from orbits."""

from __future__ import annotations

import bisect
import functools
import math
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple, Protocol

from .._support.limits import at_most
from ..diagrams.diagram import Diagram

#: In a finite semigroup J and D are the same relation.
RELATIONS = ("R", "L", "H", "D", "J")


class GreensRelations(Protocol):
    """Its D-classes have numbers `d`, which increase with the rank."""

    def __hash__(self) -> int: ...

    def ids(self, rank: int | None = None) -> Sequence[int]: ...

    def find(self, a: Diagram) -> int | None: ...

    def rank(self, d: int) -> int: ...

    def height(self, d: int) -> int: ...

    def width(self, d: int) -> int: ...

    def size(self, d: int) -> int: ...

    def is_regular(self, d: int) -> bool: ...

    def edges(self) -> Iterable[tuple[int, int]]: ...

    def key(self, a: Diagram, relation: str) -> Hashable: ...

    def members(self, a: Diagram, relation: str) -> Iterable[Diagram]: ...

    @property
    def grid(self) -> Any:
        """A function from `d` to the class itself."""


class Classes(NamedTuple):
    """Some D-classes, in increasing order."""

    green: GreensRelations
    ids: Sequence[int]

    def limited(self) -> Classes:
        """The same, unless they are too many to go through."""
        at_most(len(self.ids), 10**8, "a number of D-classes")
        return self

    def has(self, d: int | None) -> bool:
        return d is not None and d in self.ids[(k := bisect.bisect_left(self.ids, d)) : k + 1]

    def class_of(self, element: Diagram) -> int:
        d = self.green.find(element)
        assert d is not None
        return d

    def up_to_rank(self, rank: int) -> Classes:
        return Classes(self.green, self.ids[: bisect.bisect(self.ids, rank, key=self.green.rank)])

    def from_rank(self, rank: int) -> Classes:
        return Classes(self.green, self.ids[len(self.up_to_rank(rank - 1).ids) :])

    def below(self, elements: Iterable[Diagram]) -> Classes:
        """Those in the ideal that some elements generate."""
        import networkx as nx

        order = self.order()
        order.add_edges_from((-1, self.class_of(a)) for a in elements)
        return Classes(self.green, sorted(nx.descendants(order, -1)))

    def sizes(self) -> Iterable[int]:
        return map(self.green.size, self.ids)

    def grids(self) -> Iterable[Any]:
        return map(self.green.grid, self.ids)

    def regular(self) -> Classes:
        return Classes(self.green, list(filter(self.green.is_regular, self.ids)))

    def within(self, relation: str, d: int) -> int:
        """How many classes of a relation lie in one D-class."""
        sides = {"R": ["height"], "L": ["width"], "H": ["height", "width"]}.get(relation, [])
        return math.prod(getattr(self.green, side)(d) for side in sides)

    def order(self) -> Any:
        """A directed graph whose paths go down the order of the classes."""
        import networkx as nx

        graph = nx.DiGraph()
        graph.add_nodes_from(self.ids)
        graph.add_edges_from((d, e) for d, e in self.green.edges() if d in graph and e in graph)
        return graph

    def covers(self) -> list[tuple[int, int]]:
        """The Hasse diagram. The set below each class is an integer's bits, to stay small."""
        import networkx as nx

        graph, below, found = self.order(), dict[int, int](), []
        for d in reversed(list(nx.topological_sort(graph))):
            far = functools.reduce(int.__or__, map(below.__getitem__, graph[d]), 0)
            found += [(d, e) for e in graph[d] if not far >> e & 1]
            below[d] = far | sum(1 << e for e in graph[d])
        return sorted(found)
