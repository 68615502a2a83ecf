"""Section 2: Algorithms 1 and 2, for any monoid of diagrams."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from ..diagrams.diagram import Diagram

#: Idempotents by rank and by the number of floating components of their squares.
Tally = Counter[tuple[int, int]]


def orbit(
    degree: int,
    generators: Sequence[Diagram],
    act: Callable[[Diagram, Diagram], Diagram],
    starts: Iterable[Diagram] = (),
) -> Iterator[Diagram]:
    """The orbit of `starts` or of the identity, breadth first. Products give the whole monoid.

    >>> len(list(orbit(2, [Diagram([[1, -2], [2, -1]])], Diagram.__mul__)))
    2
    """
    queue = list(dict.fromkeys(starts)) or [Diagram.identity(degree)]
    seen = set(queue)
    for x in queue:
        yield x
        for a in generators:
            if (y := act(x, a)) not in seen:
                seen.add(y)
                queue.append(y)


def conjugate(x: Diagram, a: Diagram) -> Diagram:
    """The action (2.2) of an element `a` on a projection `x`."""
    return a.star() * x * a


def strong_components(
    points: Iterable[Diagram],
    generators: Sequence[Diagram],
    *actions: Callable[[Diagram, Diagram], Diagram],
) -> list[list[Diagram]]:
    """The strongly connected components of some actions on a set that is closed under them."""
    import networkx as nx

    graph: Any = nx.DiGraph()
    for x in points:
        graph.add_node(x)
        graph.add_edges_from((x, act(x, a)) for a in generators for act in actions)
    return sorted(map(sorted, nx.strongly_connected_components(graph)))


def count_by_brute_force(elements: Iterable[Diagram]) -> Tally:
    """Algorithm 1: square every element.

    >>> count_by_brute_force([Diagram([[1], [-1]]), Diagram.identity(1)])
    Counter({(0, 1): 1, (1, 0): 1})
    """
    tally: Tally = Counter()
    for x in elements:
        square, floating = x.compose(x)
        if square == x:
            tally[x.rank, floating] += 1
    return tally


def count_by_projections(
    classes: Iterable[Sequence[Diagram]], report: Callable[[int], None]
) -> Tally:
    """Algorithm 2, from line 3 on, given the projections of each D-class (Lemma 2.3).

    Line 9 is corrected to test x_j x_k D x_j, which for diagrams says that the rank does not
    drop. The square of xy then has as many floating components as the product of x and y.

    >>> count_by_projections([[Diagram([[1], [-1]])]], lambda work: None)
    Counter({(0, 1): 1})
    """
    tally: Tally = Counter()
    for projections in classes:
        for j, x in enumerate(projections):
            rank = x.rank
            tally[rank, x.compose(x).floating] += 1
            for y in itertools.islice(projections, j + 1, None):
                product, floating = x.compose(y)
                if product.rank == rank:
                    tally[rank, floating] += 2
            report(len(projections) - j)
    return tally


def idempotents_from_projections(
    projections: Callable[[], Iterable[Diagram]], twisted: bool
) -> Iterator[Diagram]:
    """The idempotents of a D-class, each once: the products xy that stay in it (Lemma 2.3)."""
    for x in projections():
        for y in projections():
            product, floating = x.compose(y)
            if product.rank == x.rank and not (twisted and floating):
                yield product
