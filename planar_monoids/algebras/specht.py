"""James's Specht modules over the integers, in the basis of standard polytabloids.

A permutation is the row of the images of 0, 1, ..., and acts on the entries of a tableau. The
partition (r) gives the trivial module.
"""

from __future__ import annotations

import functools
import itertools
import math
from typing import Any

import numpy as np

from .._support.checks import in_order, natural
from .._support.limits import at_most, bounded_list, require_memory
from .._support.units import format_shape
from ..semigroups.group_classes import Partition
from .linear import Array

Tableau = tuple[tuple[int, ...], ...]


def checked_partition(given: Any, total: int) -> Partition:
    given = in_order(given, "a partition such as (2, 1)")
    parts = tuple(natural(part, "a part", 1) for part in bounded_list(given, "parts"))
    if sum(parts) != total or list(parts) != sorted(parts, reverse=True):
        raise ValueError(
            f"expected a partition of the rank {total}, with its largest part first; found {parts}"
        )
    return parts


def _columns(partition: Partition) -> list[int]:
    return [sum(part > j for part in partition) for j in range(max(partition, default=0))]


def dimension(partition: Partition) -> int:
    """The hook length formula."""
    columns = _columns(partition)
    hooks = (part - j + columns[j] - i - 1 for i, part in enumerate(partition) for j in range(part))
    return math.factorial(sum(partition)) // math.prod(hooks)


def is_regular(partition: Partition, p: int) -> bool:
    """Whether no part is repeated p times. Otherwise the form vanishes modulo p."""
    return not p or all(len(list(run)) < p for _, run in itertools.groupby(partition))


def _row_words(partition: Partition) -> list[tuple[int, ...]]:
    """For each standard tableau, the row of each entry."""
    partial_words = [((), (0,) * len(partition))]
    for _ in range(sum(partition)):
        partial_words = [
            ((*word, i), (*filled[:i], filled[i] + 1, *filled[i + 1 :]))  # type: ignore[misc]
            for word, filled in partial_words
            for i, part in enumerate(partition)
            if filled[i] < min(part, filled[i - 1] if i else part)
        ]
    return [word for word, _ in partial_words]


class Specht:
    def __init__(self, partition: Partition) -> None:
        self.partition = partition
        self.size = dimension(partition)
        self._points = sum(partition)
        require_memory(
            self.size**2 * (40 + 16 * self._points),
            f"a matrix of {format_shape(self.size, self.size)} entries",
        )
        self._words = _row_words(partition)
        heights = _columns(partition)
        self._rows = np.array(self._words, np.int16).reshape(self.size, self._points)
        #: For each tableau, its entries down each column in turn.
        self._down = np.array(
            [
                [row[j] - 1 for j, height in enumerate(heights) for row in t[:height]]
                for t in self.tableaux()
            ],
            np.intp,
        ).reshape(self._rows.shape)
        starts = itertools.accumulate(heights, initial=0)
        self._column_places = [range(*pair) for pair in itertools.pairwise(starts)]
        #: No entry of the form is larger than the order of a column group.
        self._kind = np.int64 if math.prod(map(math.factorial, heights)) < 2**62 else object
        self._identity = np.arange(self._points, dtype=np.intp)

    def tableaux(self) -> list[Tableau]:
        """The standard ones, with entries from 1, in the order of the basis."""
        return [
            tuple(
                tuple(k for k, row in enumerate(word, 1) if row == i)
                for i in range(len(self.partition))
            )
            for word in self._words
        ]

    def _coefficients(self, perm: Array) -> Array:
        """Entry (s, t) is that of the standard tabloid s in the polytabloid of the permuted t.

        It is 0 unless each column has its entries in its own rows of s, and then it is a sign.
        """
        rows = self._rows[:, perm[self._down]]
        signs = np.ones((self.size, self.size), np.int64)
        for places in self._column_places:
            signs *= (rows[:, :, places.start : places.stop] < len(places)).all(axis=2)
            for i, j in itertools.combinations(places, 2):
                signs *= np.sign(rows[:, :, j] - rows[:, :, i])
        return signs

    @functools.cached_property
    def _straightening(self) -> Array:
        """The inverse of the identity's coefficients, which are lower unitriangular."""
        change = np.eye(self.size, dtype=np.int64)
        for s, row in enumerate(self._coefficients(self._identity)):
            earlier = np.flatnonzero(row[:s])
            change[s] -= row[earlier] @ change[earlier]
        # Below this bound, no sum of these entries can have overflowed.
        at_most(int(abs(change).max()), 2**31, "a coefficient of straightening")
        return change

    def matrix(self, perm: Array) -> Array:
        """It acts on columns."""
        if (perm == self._identity).all():
            return np.eye(self.size, dtype=np.int64)
        # Sums of signs times entries below 2**31 are exact in floating point, which is far faster.
        return (self._straightening @ self._coefficients(perm).astype(float)).astype(np.int64)

    def _exchange(self, i: int, j: int) -> Array:
        perm = self._identity.copy()
        perm[[i, j]] = j, i
        return self.matrix(perm).astype(self._kind, order="F")

    @functools.cached_property
    def form(self) -> Array:
        """The Gram matrix of the form in which the tabloids are orthonormal.

        The first row is a tabloid's coefficients after the signed sum of its column group. Any
        other standard tableau is an earlier one with two consecutive entries exchanged.
        """
        gram = np.zeros((self.size, self.size), self._kind)
        gram[0] = self._coefficients(self._identity)[0]
        for places in self._column_places:
            for k, entry in enumerate(column := self._down[0, places].tolist()):
                gram[0] -= sum(gram[0] @ self._exchange(other, entry) for other in column[:k])
        number = {word: t for t, word in enumerate(self._words)}
        exchange = functools.cache(lambda i: self._exchange(i, i + 1))
        for t, word in enumerate(self._words[1:], 1):
            i = next(i for i in range(self._points - 1) if word[i] > word[i + 1])
            earlier = number[(*word[:i], word[i + 1], word[i], *word[i + 2 :])]
            gram[t] = gram[earlier] @ exchange(i)
        return gram


specht_module = functools.lru_cache(64)(Specht)
