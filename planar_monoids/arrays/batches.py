"""Operations on many Motzkin diagrams at once. Nothing here checks its input.

A batch has a row of 2n integers for each diagram. Columns 0..n-1 are the upper points and
n..2n-1 the lower ones. An entry is the column of the point's partner; a singleton is its own.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .brackets import Steps, partners

Batch = NDArray[np.signedinteger[Any]]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


def batch_type(degree: int) -> type[np.signedinteger[Any]]:
    """The narrowest type that holds the columns."""
    return np.int8 if degree < 64 else np.int16 if degree < 16384 else np.int32


def boundary_order(degree: int) -> Indices:
    """The columns clockwise round the rectangle. It is its own inverse."""
    return np.concatenate(
        [np.arange(degree, dtype=np.intp), np.arange(2 * degree - 1, degree - 1, -1, dtype=np.intp)]
    )


def from_boundary_words(words: Steps) -> Batch:
    """Diagrams from their words of length 2n, read clockwise round the rectangle."""
    order = boundary_order(words.shape[1] // 2)
    return order[partners(words)[:, order]].astype(batch_type(words.shape[1] // 2))


def from_halves(upper: Steps, lower: Steps) -> Batch:
    """Each upper word with each lower one. Their unmatched brackets become the transversals."""
    n = upper.shape[1]
    top = partners(upper)
    bottom = partners(lower)
    batch = np.empty((len(upper), len(lower), 2 * n), batch_type(n))
    batch[:, :, :n] = top[:, None]
    batch[:, :, n:] = bottom[None] + n
    domain = np.nonzero((top == np.arange(n, dtype=np.intp)) & (upper > 0))[1].reshape(
        len(upper), -1
    )
    codomain = (
        np.nonzero((bottom == np.arange(n, dtype=np.intp)) & (lower > 0))[1].reshape(len(lower), -1)
        + n
    )
    i = np.arange(len(upper), dtype=np.intp)[:, None]
    j = np.arange(len(lower), dtype=np.intp)[None]
    for start, end in zip(domain.T, codomain.T, strict=True):
        batch[i, j, start[:, None]] = end[None]
        batch[i, j, end[None]] = start[:, None]
    return batch.reshape(len(upper) * len(lower), 2 * n)


def _relabel(batch: Batch, columns: Indices) -> Batch:
    return columns.astype(batch.dtype)[batch[:, columns]]


def star(batch: Batch) -> Batch:
    return _relabel(batch, np.roll(np.arange(batch.shape[1], dtype=np.intp), batch.shape[1] // 2))


def dagger(batch: Batch) -> Batch:
    return _relabel(batch, np.arange(batch.shape[1], dtype=np.intp).reshape(2, -1)[:, ::-1].ravel())


def rank(batch: Batch) -> Indices:
    n = batch.shape[1] // 2
    return np.count_nonzero(batch[:, :n] >= n, axis=1)


class Row(NamedTuple):
    """One row of each diagram: the involution that its hooks give, and its transversals' ends."""

    hooks: Batch
    stubs: Mask


def rows(batch: Batch) -> tuple[Row, Row]:
    n = batch.shape[1] // 2
    top = batch[:, :n]
    bottom = batch[:, n:] - n
    own = np.arange(n, dtype=batch.dtype)
    return (
        Row(np.where(top >= n, own, top), top >= n),
        Row(np.where(bottom < 0, own, bottom), bottom < 0),
    )


def components(first: Batch, second: Batch) -> tuple[Indices, Mask]:
    """For each vertex of the graphs with two involutions as edges, its component's name.

    The name is the flat index of the least vertex. The mask says whether it is on a cycle.
    The product of the involutions has one orbit on a path and two on a cycle, and pointer
    doubling finds the least point of each orbit.
    """
    count, n = first.shape
    base = (n * np.arange(count, dtype=np.intp))[:, None]
    across = (first + base).ravel()
    step = (second + base).ravel().take(across)
    least = np.tile(np.arange(n, dtype=batch_type(n)), count)
    for rounds_left in reversed(range(max(n - 1, 0).bit_length())):
        np.minimum(least, least.take(step), out=least)
        if rounds_left:
            step = step.take(step)
    other = least.take(across)
    return np.minimum(least, other).reshape(count, n) + base, (least != other).reshape(count, n)


def tally(names: Indices, mask: Mask) -> Indices:
    """How many marked vertices each component has, stored at its least vertex."""
    return np.bincount(names[mask], minlength=names.size).reshape(names.shape)


def is_least(names: Indices) -> Mask:
    return names == np.arange(names.size, dtype=np.intp).reshape(names.shape)


def multiply(a: Batch, b: Batch) -> tuple[Batch, Indices]:
    """The products, and the number of floating components of each."""
    n = a.shape[1] // 2
    above = rows(a)[1]
    below = rows(b)[0]
    names, _ = components(above.hooks, below.hooks)
    product = np.concatenate([a[:, :n], b[:, n:]], axis=1)
    # A strand that enters the middle row leaves by the other end of its component, if any.
    entry = np.concatenate([a[:, n:][above.stubs], b[:, :n][below.stubs]]).astype(np.intp)
    name = np.concatenate([names[above.stubs], names[below.stubs]])
    strands = np.bincount(name, minlength=names.size)
    both = np.bincount(name, entry, names.size).astype(np.intp)
    product[name // max(n, 1), entry] = np.where(strands[name] == 2, both[name] - entry, entry)
    return product, np.count_nonzero(is_least(names) & (strands == 0).reshape(names.shape), axis=1)


def is_idempotent(batch: Batch, twisted: bool = False) -> Mask:
    """Proposition 3.4: each component has as many stubs above as below; if twisted, one."""
    top, bottom = rows(batch)
    names, _ = components(top.hooks, bottom.hooks)
    down = tally(names, top.stubs)
    fine = down == tally(names, bottom.stubs)
    return (fine & (down == is_least(names)) if twisted else fine).all(axis=1)


def outer_openers(hooks: Batch) -> Mask:
    """The left ends of the hooks that no other hook encloses."""
    own = np.arange(hooks.shape[1], dtype=np.intp)
    return (hooks > own) & (np.maximum.accumulate(hooks, axis=1) == hooks)


def _paired_off(row: Row) -> Row:
    """One row of D(a): the transversals become hooks, two by two."""
    number = np.cumsum(row.stubs, axis=1, dtype=np.intp)
    spare = row.stubs & (number == number[:, -1:]) & (number % 2 == 1)
    diagram, point = np.nonzero(row.stubs & ~spare)
    hooks = row.hooks.copy()
    hooks[diagram, point] = point.reshape(-1, 2)[:, ::-1].ravel()
    return Row(hooks, spare)


class InterfaceStatistics(NamedTuple):
    """What :func:`interface_statistics` returns: arrays with an entry for each diagram.

    `cycles`, `inactive_paths`, `even_active_paths`, `odd_active_paths` and `mixed_paths` count the
    components of each kind in its interface graph, and `fibre_size` is the size of its fibre.

    >>> arrays.interface_statistics(arrays.to_array(JonesMonoid(2))).cycles.tolist()
    [1, 0]
    """

    cycles: Indices
    inactive_paths: Indices
    even_active_paths: Indices
    odd_active_paths: Indices
    mixed_paths: Indices
    fibre_size: NDArray[Any]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, tuple):
            return NotImplemented
        return len(other) == len(self) and all(map(np.array_equal, self, other))

    def __ne__(self, other: object) -> bool:
        return not self == other


def interface_statistics(batch: Batch) -> InterfaceStatistics:
    top, bottom = rows(batch)
    names, on_cycle = components(top.hooks, bottom.hooks)
    down = tally(names, top.stubs)
    up = tally(names, bottom.stubs)
    least = is_least(names)
    kinds = (
        least & on_cycle,
        least & ~on_cycle & (down + up == 0),
        (down == 1) & (up == 1),
        (down == 2) | (up == 2),
        down + up == 1,
    )
    cycles, inactive, even, odd, mixed = (np.count_nonzero(kind, axis=1) for kind in kinds)

    top, bottom = _paired_off(top), _paired_off(bottom)
    names, on_cycle = components(top.hooks, bottom.hooks)
    u, l = (  # noqa: E741
        tally(
            names,
            outer_openers(row.hooks)
            & on_cycle
            & (np.cumsum(row.stubs, axis=1, dtype=np.intp) == 0),
        )
        for row in (top, bottom)
    )
    # A fibre has at most 2**(n/2) members.
    sizes = (u * l + 1).astype(np.int64 if batch.shape[1] <= 248 else object).prod(axis=1)
    return InterfaceStatistics(cycles, inactive, even, odd, mixed, sizes * (odd + mixed == 0))
