"""Partitions of every family as rows of labels, on either back end. Nothing here checks its input.

A *diagram* is 2n labels that number its blocks as they appear along 1..n, -1..-n. A *half* is n
labels and then its rank r: the marked blocks are 0..r-1 and the others follow, each kind numbered
as it appears. A *link* joins lower mark k to upper mark ``link[k]``, and fixes r..n-1.
"""

from __future__ import annotations

import functools
from collections.abc import Iterable
from typing import Any

import numpy as np

from ..diagrams.diagram import Diagram, from_rows, row_bytes
from ..kernel.backends import kernel, use_avx2
from . import partitions_numpy
from .batches import Batch, batch_type
from .kinds import Counts, Halves, Mask, Perms, Rows
from .partitions_numpy import renumbered


def label_type(degree: int) -> Any:
    return np.dtype(np.uint8 if degree < 128 else np.uint32)


def pack(diagrams: Iterable[Diagram], degree: int) -> Rows:
    listed = list(diagrams)
    return np.frombuffer(row_bytes(listed), label_type(degree)).reshape(len(listed), 2 * degree)


def unpack(rows: Rows) -> list[Diagram]:
    return from_rows(rows.astype(label_type(rows.shape[1] // 2), copy=False))


def star(rows: Rows) -> Rows:
    return renumbered(np.roll(rows, rows.shape[1] // 2, axis=1), rows.dtype)


def dagger(rows: Rows) -> Rows:
    n = rows.shape[1] // 2
    return renumbered(rows.reshape(len(rows), 2, n)[:, :, ::-1].reshape(rows.shape), rows.dtype)


def ranks(rows: Rows) -> Counts:
    """The labels of the upper row come first, so a transversal's is one of those seen below."""
    n = rows.shape[1] // 2
    lower = np.sort(rows[:, n:], axis=1)
    counted = lower <= rows[:, :n].max(axis=1, initial=0)[:, None]
    counted[:, 1:] &= lower[:, 1:] != lower[:, :-1]
    return np.count_nonzero(counted, axis=1)


def to_batch(rows: Rows) -> Batch:
    """The public form, in which each point names the next of its block, and the last the first."""
    order = np.argsort(rows, axis=1, kind="stable")
    labels = np.take_along_axis(rows, order, 1)
    own = np.arange(rows.shape[1], dtype=np.intp)
    starts = np.ones(rows.shape, bool)
    starts[:, 1:] = labels[:, 1:] != labels[:, :-1]
    first = np.maximum.accumulate(starts * own, axis=1)
    following = np.take_along_axis(order, np.where(np.roll(starts, -1, axis=1), first, own + 1), 1)
    batch = np.empty(rows.shape, batch_type(rows.shape[1] // 2))
    np.put_along_axis(batch, order, following, 1)
    return batch


def from_batch(batch: Batch) -> Rows:
    """Pointer doubling finds the least point of each block. Pairs need one round."""
    count, width = batch.shape
    own = np.arange(width, dtype=batch.dtype)
    base = width * np.arange(count, dtype=np.intp)[:, None]
    least = np.minimum(batch, own)
    step = batch + base
    for _ in range(width.bit_length()):
        if np.array_equal(further := least.take(step), least):
            break
        least = np.minimum(least, further)
        step = step.take(step)
    kind = label_type(width // 2)
    return (np.cumsum(least == own, axis=1, dtype=kind) - kind.type(1)).take(least + base)


def identities(count: int, degree: int) -> Perms:
    return np.tile(np.arange(degree, dtype=label_type(degree)), (count, 1))


def equal_rows(a: Rows, b: Rows) -> Mask:
    return (a == b).all(axis=1)


class Engine:
    """`multiply`, `split` and `join` work row by row, and a single row stands for any number."""

    def __init__(self, backend: str) -> None:
        self.backend = backend
        self._compiled = backend == "compiled"
        source = kernel() if self._compiled else partitions_numpy
        self.multiply = source.multiply
        self.split = source.split
        self.join = source.join
        self._table = source.RowSet

    def table(self, width: int, kind: Any) -> Any:
        """An empty set of rows, with `add`, `find` and `rows`. They are numbered as they arrive."""
        return self._table(width, kind)

    def products(self, tops: Rows, bottoms: Rows) -> tuple[Rows, Counts]:
        """Each top with each bottom, and the floating components."""
        return self.multiply(
            np.repeat(tops, len(bottoms), axis=0), np.tile(bottoms, (len(tops), 1))
        )

    def projections(self, halves: Halves) -> Rows:
        return self.join(halves, halves, identities(1, halves.shape[1] - 1))

    def pairing(self, uppers: Halves, lowers: Halves) -> Counts:
        """For halves of one rank, what floats when one is laid on another; -1 if the rank drops."""
        narrow = uppers.dtype == np.uint8
        if narrow and self._compiled:
            return kernel().pairing(uppers, lowers, use_avx2())
        if narrow and len(lowers) >= 64:
            return partitions_numpy.pairing(uppers, lowers)
        entries = np.empty((len(uppers), len(lowers)), np.int8 if narrow else np.int32)
        step = 1 + 2**17 // (lowers.size + 1)
        bottoms = self.projections(lowers)
        for start in range(0, len(uppers) if len(lowers) else 0, step):
            rows, floating = self.products(self.projections(uppers[start : start + step]), bottoms)
            kept = np.where(ranks(rows) == lowers[0, -1], floating, -1)
            entries[start : start + step] = kept.reshape(-1, len(lowers))
        return entries

    def tally(self, uppers: Halves, lowers: Halves) -> list[int]:
        """How many entries of the pairing are 0, 1, 2, ..."""
        if self._compiled and uppers.dtype == np.uint8:
            return kernel().tally(uppers, lowers, use_avx2())
        floating = self.pairing(uppers, lowers)
        return np.bincount(floating[floating >= 0]).tolist()


engine = functools.cache(Engine)
