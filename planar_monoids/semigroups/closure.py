"""The elements of a semigroup in breadth-first order, which is that of their least words.

A word can be least only if it is so without its first letter, which leaves about one product for
each element (Froidure and Pin, *Algorithms for computing finite semigroups*, 1997).
"""

from __future__ import annotations

import sys
from collections.abc import Iterator

import numpy as np

from ..arrays.kinds import Edges, Indices, Rows
from ..errors import CountError
from .exploring import CHUNK
from .orbits import Generators


class Closure:
    """At most `most` elements of a semigroup, found as they are needed.

    *Vertex* 0 is the empty word, and the elements are the vertices from `skip` on. The products
    that are worked out go into `right`, if that is given with a row for each vertex.
    """

    def __init__(self, given: Generators, most: int, right: Edges | None = None) -> None:
        self.engine = given.engine
        self._letters = given.letters
        self._most = most
        self._right = right
        count = len(self._letters)
        is_monoid = given.seeds is not given.letters
        self.skip = 0 if is_monoid else 1
        self._step = 1 + CHUNK // (1 + (given.letters.size if right is None else count))
        # The last step may pass `most`, unless that is the size.
        room = most + (self._step + 1) * count + 2 if right is None else len(right)
        #: Each least word without its last letter and without its first, and those two letters.
        self.words = np.zeros((4, room), np.int32)
        self.prefix, self.suffix, self.last, self.first = self.words
        #: For a vertex and a letter, the vertex whose least word they make, or else 0.
        self.longer = np.zeros((1 if right is None else len(right), count), np.int32)
        self.table = given.engine.table(2 * given.degree, given.letters.dtype)
        if is_monoid:
            self.table.add(given.seeds)
        letters = np.arange(count, dtype=np.intp)
        new, _, letters = self._record(np.zeros_like(letters), letters, self._letters, 1)
        self.first[new] = letters
        #: How many vertices are multiplied, are found, and have words no longer than the latest.
        self._state = 1, 1 + len(new), 1

    @classmethod
    def after_multiplying(cls, given: Generators, count: int) -> Closure:
        """The first `count` elements or a few more, and all that are one letter longer."""
        step = 1 + CHUNK // (given.letters.size + 1)
        closure = cls(given, (count + step) * (len(given.letters) + 1))
        while closure.multiplied < min(count + closure.skip, closure.reached):
            stop = min(closure.reached, closure.multiplied + step)
            while closure.multiplied < stop:
                closure.advance(stop)
        return closure

    @property
    def multiplied(self) -> int:
        return self._state[0]

    @property
    def reached(self) -> int:
        return self._state[1]

    def _record(
        self, vertices: Indices, letters: Indices, products: Rows, reached: int
    ) -> tuple[Indices, Indices, Indices]:
        """Enter some products. It returns the new vertices, with the vertex and letter of each."""
        targets = self.table.add(products) + np.int32(self.skip)
        if self._right is not None:
            if len(self.table) > self._most:
                raise CountError(f"expected {self._most} elements, found more")
            self._right[vertices, letters] = targets
        # Numbers are given in order, so a product is new if its number is the highest so far.
        highest_before = np.maximum.accumulate(np.append(np.int32(reached - 1), targets))[:-1]
        is_new = targets > highest_before
        new = targets[is_new]
        vertices = vertices[is_new]
        letters = letters[is_new]
        self.prefix[new] = vertices
        self.last[new] = letters
        self.longer[vertices, letters] = new
        return new, vertices, letters

    def advance(self, limit: int = sys.maxsize) -> None:
        """Multiply a few vertices. Nothing counts until the end, so an interrupt loses nothing."""
        start, reached, end_of_length = self._state
        if start == end_of_length:
            end_of_length = reached
        stop = min(end_of_length, start + self._step, limit)
        if stop > len(self.longer):
            self.longer = np.vstack([self.longer, np.zeros((stop, len(self._letters)), np.int32)])
        # A vertex needs only the letters that make a least word of its suffix. For rows as short as
        # these, `take` is several times as fast as an index.
        longer_suffixes = self.longer.take(self.suffix[start:stop], axis=0).ravel()
        needed = np.flatnonzero(longer_suffixes)
        rows, letters = np.divmod(needed, len(self._letters))
        tops = self.table.rows(start - self.skip, stop - self.skip).take(rows, axis=0)
        products, _ = self.engine.multiply(tops, self._letters.take(letters, axis=0))
        new, vertices, letters = self._record(rows + start, letters, products, reached)
        self.first[new] = self.first[vertices]
        self.suffix[new] = self.longer[self.suffix[vertices], letters]
        self._state = stop, reached + len(new), end_of_length

    def word_at(self, vertex: int) -> tuple[int, ...]:
        letters = []
        while vertex:
            letters.append(int(self.last[vertex]))
            vertex = self.prefix[vertex]
        return tuple(reversed(letters))

    def word(self, row: Rows) -> tuple[int, ...] | None:
        """The least word of an element, if that has been found."""
        number = int(self.table.find(row)[0])
        return None if number < 0 else self.word_at(number + self.skip)

    def reach(self, count: int) -> int:
        """Find `count` elements, or as many as there are or may be. Returns how many."""
        count = min(count, self._most)
        while self.multiplied < self.reached < count + self.skip:
            self.advance()
        return min(self.reached - self.skip, count)

    def is_whole(self) -> bool:
        return self.reach(self._most) < self._most

    def rows(self, start: int, stop: int) -> Rows:
        stop = self.reach(stop)
        return self.table.rows(min(start, stop), stop)

    def batches(self) -> Iterator[Rows]:
        start = 0
        while len(rows := self.rows(start, start + min(start + 16, 8192))):
            yield rows
            start += len(rows)

    def find(self, rows: Rows) -> Indices:
        """Each diagram's position, or -1."""
        self.reach(self._most)
        numbers = self.table.find(rows)
        return np.where(numbers < self._most, numbers, -1)
