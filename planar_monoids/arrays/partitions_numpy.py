"""The numpy back end of `partitions`. kernel/partitions.hpp is its compiled twin."""

from __future__ import annotations

import itertools
from typing import Any

import numpy as np

from .kinds import Rows


def _flat(names: Rows, bound: int) -> Rows:
    """Names below `bound`, made distinct between the rows."""
    return names.astype(np.intp) + bound * np.arange(len(names), dtype=np.intp)[:, None]


def _firsts(names: Rows) -> tuple[Rows, Rows]:
    """For each entry, the flat place of the first in its row with its name; and if that is it."""
    bound = int(names.max(initial=0)) + 1
    flat = _flat(names, bound).ravel()
    own = np.arange(names.size, dtype=np.intp)
    place = np.empty(len(names) * bound, np.intp)
    place[flat[::-1].copy()] = own[::-1].copy()  # of repeated indices, the last is kept
    first = place.take(flat)
    return first.reshape(names.shape), (first == own).reshape(names.shape)


def renumbered(names: Rows, kind: Any) -> Rows:
    """Each row's names as 0, 1, 2, ... in order of appearance."""
    first, new = _firsts(names)
    return (np.cumsum(new, axis=1, dtype=kind) - kind.type(1)).take(first)


def multiply(top: Rows, bottom: Rows) -> tuple[Rows, Rows]:
    """The blocks of both factors are hooked on to lesser ones until the middle row agrees."""
    a, b = np.broadcast_arrays(top, bottom)
    count = len(a)
    n = a.shape[1] // 2
    if not a.size:
        return a.copy(), np.zeros(count, np.int32)
    shift = int(top.max()) + 1
    bound = shift + int(bottom.max()) + 1
    above = _flat(a, bound)
    below = _flat(b, bound) + shift
    parent = np.arange(count * bound, dtype=np.intp)
    x = above[:, n:].ravel()
    y = below[:, :n].ravel()
    while len(x):
        high = np.maximum(x, y)
        parent[high] = np.minimum(x, y)
        while len(high):
            further = parent.take(near := parent.take(high))
            parent[high] = further
            high = high[further != near]
        x, y = parent.take(x), parent.take(y)
        x, y = x[x != y], y[x != y]
    while not np.array_equal(further := parent.take(parent), parent):
        parent = further
    base = bound * np.arange(count, dtype=np.intp)[:, None]
    products = renumbered(parent.take(np.hstack([above[:, :n], below[:, n:]])) - base, a.dtype)
    hooked = np.count_nonzero(
        parent.reshape(count, bound) - base != np.arange(bound, dtype=np.intp), axis=1
    )
    blocks = a.max(axis=1).astype(np.int32) + b.max(axis=1) + 2
    return products, (blocks - hooked - products.max(axis=1) - 1).astype(np.int32)


def _half(row: Rows, marked: Rows) -> Rows:
    first, new = _firsts(row)
    rank = np.count_nonzero(new & marked, axis=1).astype(row.dtype)[:, None]
    marks, others = (np.cumsum(new & m, axis=1, dtype=row.dtype) for m in (marked, ~marked))
    return np.hstack(
        [(np.where(marked, marks, others + rank) - row.dtype.type(1)).take(first), rank]
    )


def split(diagrams: Rows) -> tuple[Rows, Rows, Rows]:
    count = len(diagrams)
    n = diagrams.shape[1] // 2
    top, bottom = (_flat(part, 2 * n) for part in (diagrams[:, :n], diagrams[:, n:]))
    above, below = np.zeros((2, diagrams.size), bool)
    above[top] = below[bottom] = True
    through = above.take(bottom)
    upper = _half(diagrams[:, :n], below.take(top))
    lower = _half(diagrams[:, n:], through)
    mark = np.empty(diagrams.size, diagrams.dtype)
    mark[top] = upper[:, :n]
    link = np.tile(np.arange(n, dtype=diagrams.dtype), (count, 1))
    link.ravel()[_flat(lower[:, :n], n)[through]] = mark.take(bottom[through])
    return upper, lower, link


def join(upper: Rows, lower: Rows, link: Rows) -> Rows:
    n = link.shape[1]
    top, bottom, link = np.broadcast_arrays(upper[:, :n], lower[:, :n], link)
    linked = np.take_along_axis(link, bottom.astype(np.intp), 1)
    names = np.hstack([top, np.where(bottom < lower[:, n:], linked, bottom + link.dtype.type(n))])
    return renumbered(names, link.dtype)


def pairing(uppers: Rows, lowers: Rows) -> Rows:
    """For one upper half at a time, the lower halves' labels are merged as its blocks require."""
    entries = np.empty((len(uppers), len(lowers)), np.int8)
    labels = np.ascontiguousarray(lowers[:, :-1].T)
    rank = int(lowers[0, -1])
    unmarked = (labels.astype(np.int8).max(axis=0, initial=-1) + 1 - rank).astype(np.int8)
    for out, half in zip(entries, uppers[:, :-1].tolist(), strict=True):
        first: dict[int, int] = {}
        unions = [(first[b], i) for i, b in enumerate(half) if first.setdefault(b, i) != i]
        work = labels[[*itertools.chain(*unions), *map(first.__getitem__, range(rank))]]
        out[:] = unmarked
        for _ in unions:
            high = np.maximum(work[0], work[1])
            fall, work = high - np.minimum(work[0], work[1]), work[2:]
            out -= fall != 0
            work -= (work == high).view(np.uint8) * fall
        # Marks have the least labels, so the rank is kept if the upper marks meet distinct ones.
        dropped = (work >= rank).any(axis=0)
        for k in range(1, rank):
            dropped |= (work[:k] == work[k]).any(axis=0)
        out |= -dropped.view(np.int8)
    return entries


class RowSet:
    def __init__(self, width: int, kind: Any) -> None:
        self._numbers: dict[bytes, int] = {}
        self._keys: list[bytes] = []
        self._width = width
        self._kind = kind

    def __len__(self) -> int:
        return len(self._numbers)

    def _as_keys(self, rows: Rows) -> list[bytes]:
        if not self._width:
            return [b""] * len(rows)
        return np.ascontiguousarray(rows).view(f"V{self._width * rows.itemsize}").ravel().tolist()

    def add(self, rows: Rows) -> Rows:
        numbers = self._numbers
        return np.array(
            [numbers.setdefault(k, len(numbers)) for k in self._as_keys(rows)], np.int32
        )

    def find(self, rows: Rows) -> Rows:
        numbers = map(self._numbers.get, self._as_keys(rows), itertools.repeat(-1))
        return np.fromiter(numbers, np.int32, len(rows))

    def rows(self, start: int, stop: int) -> Rows:
        if stop > len(self._keys):
            fresh = itertools.islice(reversed(self._numbers), len(self) - len(self._keys))
            self._keys += list(fresh)[::-1]
        data = bytearray().join(self._keys[start:stop])
        return np.frombuffer(data, self._kind).reshape(stop - start, self._width)
