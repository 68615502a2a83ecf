"""The left and right Cayley graphs: all that congruences, words and presentations ask about.

Let x have the least word a s, where a is a letter. If s g is no least word, then xg is a times a
known element. So the products that `Closure` leaves out are read from the graphs themselves.
"""

from __future__ import annotations

import functools
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import numpy as np

from ..._support.limits import at_most, require_memory
from ..._support.progress import Progress, tracked
from ..._support.units import format_count
from ...arrays.kinds import Counts, Edges, Indices, Mask, Rows
from ...arrays.partitions import engine, pack, unpack
from ...diagrams.diagram import Diagram
from ...errors import CountError
from ...kernel.backends import choose_backend, kernel
from ..closure import Closure
from ..orbits import Generators
from . import numpy_backend

if TYPE_CHECKING:
    from ..structure import Structure

E = TypeVar("E")
Positions = tuple[int, ...]
MAX_ELEMENTS = 2 * 10**9


def source(backend: str) -> Any:
    """What has the functions of `numpy_backend`."""
    return kernel() if backend == "compiled" else numpy_backend


class Graphs(ABC, Generic[E]):
    """The short list of what the engines may ask. It does not say that an element is a diagram.

    The `size` elements are numbered from 0 in the order of their least words. Row x of `edges` has
    x times each of the `letters` generators, and then each generator times x.
    """

    size: int
    letters: int
    edges: Edges
    backend: str
    #: How many elements have a least word of each length, from 0.
    lengths: list[int]

    @abstractmethod
    def numbers(self, elements: Sequence[E]) -> Indices: ...

    @abstractmethod
    def elements(self, numbers: Indices | Mask | slice) -> list[E]: ...

    @abstractmethod
    def word(self, number: int) -> Positions:
        """The least word of an element."""

    @abstractmethod
    def relations(self) -> list[tuple[Positions, Positions]]:
        """Each word that is not least though all its factors are, with the least word for it."""

    @abstractmethod
    def hashes(self) -> Counts:
        """A number below 2^20 for each element, which does not depend on the generators."""

    def number(self, a: E) -> int:
        return int(self.numbers([a])[0])

    def side(self, side: str) -> Edges:
        """The edges that a congruence of a side must follow."""
        if side == "two-sided":
            return self.edges
        return self.edges[:, self.letters :] if side == "left" else self.edges[:, : self.letters]


class RowGraphs(Graphs[E]):
    """Those of the `size` rows that some `given` ones generate."""

    def __init__(self, given: Generators, size: int, backend: str) -> None:
        self.size = size
        self.letters = len(given.letters)
        self.backend = backend
        each = 20 * self.letters + 4 * given.degree * given.letters.itemsize + 100
        require_memory(self.size * each, f"the Cayley graphs of {format_count(self.size)} elements")
        # While they are made, the graphs also have a vertex for a semigroup's empty word.
        skip = 1 if given.seeds is given.letters else 0
        edges = np.full((self.size + skip, 2 * self.letters), -1, np.int32)
        self._closure = Closure(given, self.size, edges[:, : self.letters])
        self.lengths = [1 - skip, *self._fill(edges)]
        edges -= skip
        self._edges_of_vertices = edges
        self.edges = edges[skip:]

    def _fill(self, edges: Edges) -> list[int]:
        """Find the edges a length at a time. It returns how many words have each length from 1."""
        closure = self._closure
        deducer = source(self.backend)
        edges[0, self.letters :] = edges[0, : self.letters]
        lengths = []
        with Progress("finding the Cayley graphs", self.size, None) as progress:
            while closure.multiplied < closure.reached:
                end_of_length = closure.reached
                lengths.append(end_of_length - closure.multiplied)
                steps = []
                while (start := closure.multiplied) < end_of_length:
                    closure.advance()
                    steps.append((start, closure.multiplied))
                    deducer.deduce_right(edges, closure.words, *steps[-1])
                    progress.add(closure.multiplied - start)
                # If x is p then g, then a times x is (ap)g, which needs this length's right edges.
                for step in steps:
                    deducer.deduce_left(edges, closure.words, *step)
        if closure.reached != len(edges):
            raise CountError(f"expected {self.size} elements, found fewer")
        return lengths

    @functools.cached_property
    def rows(self) -> Rows:
        return self._closure.table.rows(0, self.size)

    def numbers_in(self, other: RowGraphs[E]) -> Indices:
        """Those that its elements have in other graphs of the same semigroup."""
        return other.find(self.rows)

    def find(self, rows: Rows) -> Indices:
        return self._closure.table.find(rows)

    @functools.cached_property
    def _hashes(self) -> Counts:
        hashes = np.zeros(self.size, np.uint32)
        for column in self.rows.T:
            hashes = (hashes + column + (hashes >> 15)) * np.uint32(2654435761)
        return hashes >> 12

    def hashes(self) -> Counts:
        return self._hashes

    def word(self, number: int) -> Positions:
        return self._closure.word_at(number + self._closure.skip)

    def relations(self) -> list[tuple[Positions, Positions]]:
        closure = self._closure
        is_least = closure.longer > 0
        is_minimal = is_least[closure.suffix] & ~is_least
        is_minimal[0] = ~is_least[0]
        vertices, letters = np.nonzero(is_minimal)
        require_memory(len(letters) * (200 + 16 * len(self.lengths)), "the relations")
        pairs = list(zip(vertices.tolist(), letters.tolist(), strict=True))
        return [
            ((*closure.word_at(x), g), self.word(int(self._edges_of_vertices[x, g])))
            for x, g in tracked(pairs, "writing relations")
        ]

    def spread(self, graph: Edges, side: str) -> Indices:
        """Where each element's word leads from vertex 0 of a graph; read backwards, on the left."""
        closure = self._closure
        shorter = closure.prefix if side == "right" else closure.suffix
        letters = closure.last if side == "right" else closure.first
        ends = np.zeros(len(shorter), np.int32)
        start = 1
        for count in self.lengths[1:]:
            part = slice(start, start + count)
            ends[part] = graph[ends[shorter[part]], letters[part]]
            start += count
        return ends[closure.skip :]


class CayleyGraphs(RowGraphs[Diagram]):
    def __init__(self, structure: Structure) -> None:
        size = structure.cardinality()
        at_most(size, MAX_ELEMENTS, "a semigroup for Cayley graphs to have a size")
        self.degree = structure.degree
        backend = choose_backend(structure.backend)
        letters = pack(structure.generators(), self.degree)
        seeds = (
            pack([Diagram.identity(self.degree)], self.degree) if structure.is_monoid else letters
        )
        super().__init__(Generators(letters, seeds, 0, engine(backend)), size, backend)

    def numbers(self, elements: Sequence[Diagram]) -> Indices:
        return self.find(pack(elements, self.degree))

    def elements(self, numbers: Indices | Mask | slice) -> list[Diagram]:
        return unpack(self.rows[numbers])
