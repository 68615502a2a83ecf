"""The first elements of a semigroup in breadth-first order, which is that of their least words."""

from __future__ import annotations

import sys
from collections.abc import Iterator

import numpy as np

from ..arrays.kinds import Rows
from .exploring import CHUNK
from .orbits import Generators


class Closure:
    """At most `most` elements of a semigroup, found as they are needed.

    A word can be least only if it is so without its first letter, which saves most products
    (Froidure and Pin, *Algorithms for computing finite semigroups*, 1997).
    """

    def __init__(self, given: Generators, most: int) -> None:
        self.engine = given.engine
        self._given = given
        self._most = most
        letters = len(given.letters)
        self._table = given.engine.table(2 * given.degree, given.letters.dtype)
        self._seeds = self._table.add(given.seeds)
        self._step = 1 + CHUNK // (given.letters.size + 1)
        #: For each element: its word without the first letter; the edge that found it, as
        #: `first_edges` has it; and the words that are one letter longer.
        self._suffix, self._edge = np.zeros((2, most + (self._step + 1) * letters + 1), np.intp)
        self._longer = np.empty((0, letters), np.int32)
        #: How many elements are multiplied, are found, and have words no longer than the latest.
        self._state = 0, len(self._table), len(self._table)

    @classmethod
    def after_multiplying(cls, given: Generators, count: int) -> Closure:
        """The first `count` elements or a few more, and all that are one letter longer."""
        step = 1 + CHUNK // (given.letters.size + 1)
        closure = cls(given, (count + step) * (len(given.letters) + 1))
        while (done := closure._state[0]) < min(count, closure._state[1]):
            stop = min(closure._state[1], done + step)
            while closure._state[0] < stop:
                closure._advance(stop)
        return closure

    def _advance(self, limit: int = sys.maxsize) -> None:
        """Nothing counts until the last line, so an interrupt loses nothing."""
        done, reached, end = self._state
        end = reached if done == end else end
        stop = min(end, done + self._step, limit)
        letters = self._given.letters
        if done < len(self._seeds):  # a seed's products lose their first letter to give a seed
            known = np.broadcast_to(self._seeds, (stop - done, len(letters)))
        else:
            known = self._longer[self._suffix[done:stop]]
        row, letter = np.nonzero(known >= 0)
        products, _ = self._given.engine.multiply(
            self._table.rows(done, stop)[row], letters[letter]
        )
        numbers, first = np.unique(self._table.add(products), return_index=True)
        new, first = numbers[numbers >= reached], first[numbers >= reached]
        row, letter = row[first], letter[first]
        if stop > len(self._longer):
            self._longer = np.vstack([self._longer, np.full((stop, len(letters)), -1, np.int32)])
        self._longer[done + row, letter] = new
        self._suffix[new] = known[row, letter]
        self._edge[new] = (done + row) * len(letters) + letter
        self._state = stop, reached + len(new), end

    def word(self, row: Rows) -> tuple[int, ...] | None:
        """The least word of an element, if that has been found."""
        if (number := int(self._table.find(row)[0])) < 0:
            return None
        edges = self._edge[len(self._seeds) :]
        return tuple(reversed(self._given.letters_back(number, edges, self._seeds)))

    def reach(self, count: int) -> int:
        """Find `count` elements, or as many as there are or may be. Returns how many."""
        count = min(count, self._most)
        while self._state[0] < self._state[1] < count:
            self._advance()
        return min(self._state[1], count)

    def is_whole(self) -> bool:
        return self.reach(self._most) < self._most

    def rows(self, start: int, stop: int) -> Rows:
        stop = self.reach(stop)
        return self._table.rows(min(start, stop), stop)

    def batches(self) -> Iterator[Rows]:
        start = 0
        while len(rows := self.rows(start, start + min(start + 16, 8192))):
            yield rows
            start += len(rows)

    def find(self, rows: Rows) -> Rows:
        """Each diagram's position, or -1."""
        self.reach(self._most)
        numbers = self._table.find(rows)
        return np.where(numbers < self._most, numbers, -1)
