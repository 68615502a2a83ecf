"""Some D-classes of one finite semigroup, which are made as they are asked for.

A family may have 10⁸ of them, so they are held as numbers. Those mean something only to the
`Numbering` that gave them, and never leave it and this module.
"""

from __future__ import annotations

import bisect
import collections
import functools
import itertools
import operator
import weakref
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeVar

from .._support.limits import at_most
from .._support.sequences import OnDemand
from .d_class import DClass

if TYPE_CHECKING:
    import networkx as nx

D = TypeVar("D", bound=DClass[Any], covariant=True)


class Numbering(Protocol[D]):
    """It numbers D-classes by increasing rank, and answers for many without making them."""

    def d_class(self, number: int) -> D:
        """The same object each time, for as long as anything holds it."""

    def number_of(self, element: Any) -> int | None:
        """That of an element's class, or None if it is in none."""

    def rank(self, number: int) -> int: ...

    def height(self, number: int) -> int: ...

    def width(self, number: int) -> int: ...

    def size(self, number: int) -> int: ...

    def is_regular(self, number: int) -> bool: ...

    def representatives(self, numbers: Sequence[int]) -> list[Any]: ...

    def edges(self) -> Iterable[tuple[int, int]]:
        """Pairs (higher, lower) whose transitive closure is the order of the classes."""


class DClasses(Generic[D]):
    """They come by increasing rank."""

    def __init__(self, numbering: Numbering[D], numbers: Sequence[int]) -> None:
        self._numbering = numbering
        self._numbers = numbers

    def __len__(self) -> int:
        return len(self._numbers)

    def __getitem__(self, place: int) -> D:
        return self._numbering.d_class(self._numbers[place])

    def __iter__(self) -> Iterator[D]:
        return map(self._numbering.d_class, self._numbers)

    def __reversed__(self) -> Iterator[D]:
        return map(self._numbering.d_class, reversed(self._numbers))

    # Choosing some of them

    def _with(self, numbers: Sequence[int]) -> DClasses[D]:
        return DClasses(self._numbering, numbers)

    def _count_up_to(self, rank: int) -> int:
        return bisect.bisect(self._numbers, rank, key=self._numbering.rank)

    def up_to_rank(self, rank: int) -> DClasses[D]:
        return self._with(self._numbers[: self._count_up_to(rank)])

    def from_rank(self, rank: int) -> DClasses[D]:
        return self._with(self._numbers[self._count_up_to(rank - 1) :])

    def of_rank(self, rank: int | None) -> DClasses[D]:
        return self if rank is None else self.up_to_rank(rank).from_rank(rank)

    def regular(self) -> DClasses[D]:
        return self._with(list(filter(self._numbering.is_regular, self._numbers)))

    def below(self, elements: Iterable[Any]) -> DClasses[D]:
        """Those in the ideal that some elements generate."""
        import networkx as nx

        graph = self._graph()
        graph.add_edges_from(("top", self._numbering.number_of(a)) for a in elements)
        return self._with(sorted(nx.descendants(graph, "top")))

    def limited(self) -> DClasses[D]:
        """The same, unless they are too many to go through."""
        at_most(len(self), 10**8, "a number of D-classes")
        return self

    # Finding one

    def _place(self, number: int | None) -> int | None:
        if number is None:
            return None
        place = bisect.bisect_left(self._numbers, number)
        return place if number in self._numbers[place : place + 1] else None

    def place_of(self, element: Any) -> int | None:
        """Where the class of an element comes among these, if it does."""
        return self._place(self._numbering.number_of(element))

    def holding(self, element: Any) -> D:
        """The class of an element that is in one of them."""
        place = self.place_of(element)
        assert place is not None
        return self[place]

    def includes(self, others: DClasses[Any]) -> bool | None:
        """Whether the others are among these; or None, if they are not of the same semigroup."""
        if others._numbering is not self._numbering:
            return None
        return all(self._place(number) is not None for number in others._numbers)

    # Facts about each, for which none is made

    def ranks(self) -> Sequence[int]:
        return OnDemand(len(self), lambda k: self._numbering.rank(self._numbers[k]), "ranks")

    def sizes(self) -> Iterator[int]:
        return map(self._numbering.size, self._numbers)

    def counts(self, relation: str) -> Iterator[int]:
        """How many classes of one of Green's relations lie in each."""
        ones = itertools.repeat(1, len(self))
        rows = map(self._numbering.height, self._numbers)
        columns = map(self._numbering.width, self._numbers)
        return {"R": rows, "L": columns, "H": map(operator.mul, rows, columns)}.get(relation, ones)

    def are_regular(self) -> bool:
        return all(map(self._numbering.is_regular, self._numbers))

    def representatives(self) -> list[Any]:
        return self._numbering.representatives(self._numbers)

    # Their order

    def _graph(self) -> nx.DiGraph:
        import networkx as nx

        graph = nx.DiGraph()
        graph.add_nodes_from(self._numbers)
        edges = self._numbering.edges()
        graph.add_edges_from((high, low) for high, low in edges if high in graph and low in graph)
        return graph

    def order(self) -> nx.DiGraph:
        """A graph on the classes, in their order here, whose paths go down the J-order."""
        import networkx as nx

        return nx.relabel_nodes(self._graph(), dict(zip(self._numbers, self, strict=True)))

    def from_the_top(self) -> Iterator[D]:
        """Each comes before those that are below it, and the ranks never rise."""
        import networkx as nx

        numbers = nx.lexicographical_topological_sort(self._graph(), key=operator.neg)
        return map(self._numbering.d_class, numbers)

    def covers(self) -> list[tuple[D, D]]:
        """The Hasse diagram, as pairs (higher, lower)."""
        import networkx as nx

        graph = self._graph()
        # The set below each class is held as the bits of an integer, to stay small.
        below: dict[int, int] = {}
        pairs = []
        for high in reversed(list(nx.topological_sort(graph))):
            far_below = functools.reduce(operator.or_, (below[low] for low in graph[high]), 0)
            pairs += [(high, low) for low in graph[high] if not far_below & (1 << low)]
            below[high] = far_below | sum(1 << low for low in graph[high])
        make = self._numbering.d_class
        return [(make(high), make(low)) for high, low in sorted(pairs)]


class Registry(Generic[D]):
    """One object for each class. The latest few are kept alive, with what they have found."""

    def __init__(self, kept: int) -> None:
        self._alive = weakref.WeakValueDictionary[Hashable, D]()
        self._latest = collections.OrderedDict[Hashable, D]()
        self._kept = kept

    def get(self, name: Hashable, make: Callable[[], D]) -> D:
        d_class = self._alive.get(name)
        if d_class is None:
            d_class = self._alive[name] = make()
        self._latest.pop(name, None)
        self._latest[name] = d_class
        if len(self._latest) > self._kept:
            self._latest.popitem(last=False)
        return d_class
