"""The left and right Cayley graphs, by the method of Froidure and Pin, a length at a time.

Let x have the least word a s, where a is a letter. If s g is no least word, then xg is a times a
known element, and is read from the graphs. So there is about one product for each element.
"""

from __future__ import annotations

import functools
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._support.limits import at_most, require_memory
from ..._support.progress import Progress, tracked
from ..._support.units import format_count
from ...arrays.kinds import Rows
from ...arrays.partitions import engine, label_type, pack, unpack
from ...diagrams.diagram import Diagram
from ...errors import CountError
from ...kernel.backends import choose_backend, kernel
from ..exploring import CHUNK
from . import numpy_backend

if TYPE_CHECKING:
    from ..structure import Structure

Word = tuple[int, ...]
MAX_ELEMENTS = 2 * 10**9


def source(backend: str) -> Any:
    """What has the functions of `numpy_backend`."""
    return kernel() if backend == "compiled" else numpy_backend


class _Search:
    """Vertex 0 is the empty word. It is no element of a semigroup, where `skip` is 1."""

    def __init__(self, structure: Structure, size: int, backend: str) -> None:
        self._engine = engine(backend)
        self._backend = source(backend)
        degree = structure.degree
        self._letters = pack(structure.generators(), degree)
        self.table = self._engine.table(2 * degree, label_type(degree))
        self.skip = int(not structure.is_monoid)
        count = len(self._letters)
        self.edges = np.full((size + self.skip, 2 * count), -1, np.int32)
        self._right = self.edges[:, :count]
        self._left = self.edges[:, count:]
        #: Each least word without its last letter and without its first, and those letters.
        self._words = np.zeros((4, len(self.edges)), np.int32)
        self.prefix, self.suffix, self.last, self._first = self._words
        #: Which edges of the right graph end a least word.
        self.is_least = np.zeros((len(self.edges), count), bool)
        self._found = 1
        if structure.is_monoid:
            self.table.add(pack([Diagram.identity(degree)], degree))

    def _record(self, vertices: Rows, letters: Rows, products: Rows) -> tuple[Rows, Rows, Rows]:
        """Enter some products. It returns the new ones, with the vertex and letter of each."""
        targets = self.table.add(products) + np.int32(self.skip)
        if len(self.table) + self.skip > len(self.edges):
            raise CountError(f"expected {len(self.edges) - self.skip} elements, found more")
        self._right[vertices, letters] = targets
        fresh = targets > np.maximum.accumulate(np.append(np.int32(self._found - 1), targets))[:-1]
        new, vertices, letters = targets[fresh], vertices[fresh], letters[fresh]
        self.prefix[new] = vertices
        self.last[new] = letters
        self.is_least[vertices, letters] = True
        self._found += len(new)
        return new, vertices, letters

    def _multiply(self, start: int, stop: int) -> None:
        """`take` is several times as fast as an index, for rows as short as these."""
        needed = np.flatnonzero(self.is_least.take(self.suffix[start:stop], axis=0))
        rows, letters = np.divmod(needed, len(self._letters))
        tops = self.table.rows(start - self.skip, stop - self.skip).take(rows, axis=0)
        products, _ = self._engine.multiply(tops, self._letters.take(letters, axis=0))
        new, vertices, letters = self._record(rows + start, letters, products)
        self._first[new] = self._first[vertices]
        self.suffix[new] = self._right[self.suffix[vertices], letters]
        self._backend.deduce_right(self.edges, self._words, start, stop)

    def run(self, progress: Progress) -> list[int]:
        """How many vertices have each length."""
        letters = np.arange(len(self._letters), dtype=np.intp)
        new, _, letters = self._record(np.zeros_like(letters), letters, self._letters)
        self._first[new] = letters
        self._left[0] = self._right[0]
        lengths = [1]
        start = 1
        step = 1 + CHUNK // (len(self._letters) + 1)
        while start < (stop := self._found):
            parts = [(k, min(k + step, stop)) for k in range(start, stop, step)]
            for i, j in parts:
                self._multiply(i, j)
                progress.add(j - i)
            for i, j in parts:
                self._backend.deduce_left(self.edges, self._words, i, j)
            lengths.append(stop - start)
            start = stop
        if self._found != len(self.edges):
            raise CountError(f"expected {len(self.edges) - self.skip} elements, found fewer")
        return lengths


class CayleyGraphs:
    """The elements are numbered from 0 in the order of their least words.

    Row x of `edges` has x times each generator, and then each generator times x.
    """

    def __init__(self, structure: Structure) -> None:
        self.size = structure.cardinality()
        self.letters = structure.count_generators()
        at_most(self.size, MAX_ELEMENTS, "a semigroup for Cayley graphs to have a size")
        self.degree = structure.degree
        self.backend = choose_backend(structure.backend)
        each = 17 * self.letters + 4 * self.degree * label_type(self.degree).itemsize + 100
        what = f"the Cayley graphs of {format_count(self.size)} elements"
        require_memory(self.size * each, what)
        search = _Search(structure, self.size, self.backend)
        with Progress("finding the Cayley graphs", self.size, None) as progress:
            self.lengths = search.run(progress)
        self._search = search
        self._skip = search.skip
        self._table = search.table
        self.lengths[0] -= self._skip
        search.edges -= self._skip
        self.edges = search.edges[self._skip :]

    def side(self, side: str) -> Rows:
        """The edges that a congruence of a side must follow."""
        if side == "two-sided":
            return self.edges
        return self.edges[:, self.letters :] if side == "left" else self.edges[:, : self.letters]

    @functools.cached_property
    def rows(self) -> Rows:
        return self._table.rows(0, self.size)

    @functools.cached_property
    def hashes(self) -> Rows:
        """A number below 2^20 for each element, which depends on its diagram alone."""
        hashes = np.zeros(self.size, np.uint32)
        for column in self.rows.T:
            hashes = (hashes + column + (hashes >> 15)) * np.uint32(2654435761)
        return hashes >> 12

    def find(self, rows: Rows) -> Rows:
        return self._table.find(rows)

    def number(self, a: Diagram) -> int:
        return int(self.find(pack([a], self.degree))[0])

    def diagrams(self, which: Rows | slice) -> list[Diagram]:
        return unpack(self.rows[which])

    def word(self, number: int) -> Word:
        """The least word of an element. The number -1 stands for a semigroup's empty word."""
        vertex = number + self._skip
        letters = []
        while vertex:
            letters.append(int(self._search.last[vertex]))
            vertex = self._search.prefix[vertex]
        return tuple(reversed(letters))

    def relations(self) -> list[tuple[Word, Word]]:
        """Each word that is not least though all its factors are, with the least word for it."""
        search = self._search
        skip = self._skip
        minimal = search.is_least[search.suffix] & ~search.is_least
        minimal[0] = ~search.is_least[0]
        vertices, letters = np.nonzero(minimal)
        require_memory(len(letters) * (200 + 16 * len(self.lengths)), "the relations")
        pairs = zip(vertices.tolist(), letters.tolist(), strict=True)
        return [
            ((*self.word(x - skip), g), self.word(int(search.edges[x, g])))
            for x, g in tracked(list(pairs), "writing relations")
        ]
