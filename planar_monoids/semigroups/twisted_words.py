"""Words in a twisted semigroup. Its generators are those of the finite one, and last the loop."""

from __future__ import annotations

import heapq
from collections.abc import Sequence

from .._support.limits import at_most
from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram
from .structure import Structure

#: The most products with which a word with a least twist is looked for.
_SEARCHED = 200_000


def _least_twisted_word(generators: Sequence[Diagram], a: Diagram) -> tuple[int, ...]:
    """A word for a product of the generators in which least floats: Dijkstra's algorithm."""
    queue: list[tuple[int, int, tuple[int, ...], Diagram]]
    queue = [(0, 1, (k,), g) for k, g in enumerate(generators)]
    seen = set()
    rank = a.rank
    while (entry := heapq.heappop(queue))[3] != a:
        twist, length, word, x = entry
        if x not in seen and x.rank >= rank:
            seen.add(x)
            at_most(
                len(seen) * len(generators),
                _SEARCHED,
                "a search for a word to need a number of products",
            )
            for k, g in enumerate(generators):
                y, floating = x.compose(g)
                if y not in seen:
                    heapq.heappush(queue, (twist + floating, length + 1, (*word, k), y))
    return entry[2]


def twisted_word(structure: Structure, x: TwistedDiagram) -> tuple[int, ...]:
    word = structure.word(x.diagram)
    if (twist := structure.evaluate(word)[1]) > x.twist:
        word = _least_twisted_word(structure.generators(), x.diagram)
        if (twist := structure.evaluate(word)[1]) > x.twist:
            raise ValueError(
                f"expected a product of the generators of {structure.label.title(True)}, found "
                f"twist {x.twist} on a diagram whose words all have twist {twist} or more"
            )
    loops = at_most(x.twist - twist, 10**8, "a word with a length")
    return (structure.count_generators(),) * loops + word
