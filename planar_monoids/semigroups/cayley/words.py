"""Shortest words."""

from __future__ import annotations

from ...arrays.partitions import pack
from ...diagrams.diagram import Diagram
from ..breadth_first import InWordOrder
from ..generated import Generated
from ..structure import Structure
from .graphs import Positions

#: A semigroup up to this size gets its graphs at once. In a larger one, short words come first.
_SMALL = 10**6


def shortest_word(structure: Structure, a: Diagram) -> Positions:
    if structure.has_shortest_words or not structure.has_diagrams:
        return structure.word(a)
    if structure.cardinality() > _SMALL:
        kind = InWordOrder if structure.is_monoid else Generated
        generated = structure if isinstance(structure, Generated) else None
        nearby = (generated or kind(structure.generators(), structure.degree)).nearby
        if (word := nearby.word(pack([a], a.degree))) is not None:
            return word
    return structure.cayley.word(structure.cayley.number(a))
