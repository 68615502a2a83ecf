"""Diagrams as integer arrays, and operations on millions of them at once.

A *batch* is an array of shape (count, 2n). Columns 0..n-1 are the upper points 1..n, and columns
n..2n-1 the lower points -1..-n. Each entry is the next column of that point's block, and the last
point of a block has the first. So a point in a pair has its partner, and a singleton has itself.
A single row is accepted wherever a batch is, as a batch of one.

>>> batch = to_array(JonesMonoid(3).generators())
>>> batch.tolist()
[[1, 0, 5, 4, 3, 2], [3, 2, 1, 0, 5, 4]]
>>> from_array(multiply(batch[0], batch[1])[0])
[Diagram([[1, 2], [3, -1], [-2, -3]])]

Batches come from :func:`to_array`, ``S.element_batches()`` and ``S.idempotent_batches()``.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._support import machine
from .._support.checks import natural
from .._support.limits import gathered
from .._support.units import format_count, format_size
from ..diagrams.diagram import Diagram
from ..diagrams.rows import is_diagram
from ..diagrams.twisted import TwistedDiagram, untwist
from ..errors import TooLargeError
from ..kernel.backends import choose_backend
from . import batches, partitions
from .batches import Batch, Indices, InterfaceStatistics, Mask
from .brackets import Steps, WordSet

__all__ = [
    "InterfaceStatistics",
    "dagger",
    "dyck_words",
    "from_array",
    "interface_statistics",
    "is_idempotent",
    "motzkin_words",
    "multiply",
    "rank",
    "star",
    "to_array",
]

#: Entries worked on at a time, so that temporaries stay in cache.
_CHUNK = 1 << 16


def _refuse(faults: Mask, offset: int, expected: str, batch: Batch) -> None:
    if faults.any():
        row, column = np.argwhere(faults)[0]
        raise ValueError(
            f"expected {expected}, found {batch[row, column]} in row {offset + row}, "
            f"column {column}"
        )


def _faults(part: Batch) -> tuple[Mask, Mask]:
    """The points of blocks larger than pairs; and if there are none, the ends of crossings."""
    width = part.shape[1]
    own = np.arange(width, dtype=part.dtype)
    order = batches.boundary_order(width // 2).astype(part.dtype)
    mate = part.astype(np.intp) + width * np.arange(len(part), dtype=np.intp)[:, None]
    # Round the rectangle, chords are nested exactly when both ends of each are equally deep.
    opens = np.sign(order.take(part.astype(np.intp)) - order)
    depth = np.cumsum(opens[:, order], axis=1, dtype=part.dtype)[:, order] + (opens < 0)
    return part.take(mate) != own, depth.take(mate) != depth


def _read(array: ArrayLike, motzkin_only: bool = False) -> tuple[Batch, bool]:
    """A batch in its usual type and whether it is Motzkin's, or an error that names a place."""
    batch = np.asarray(array)
    if batch.dtype.kind not in "iu" and batch.size:
        raise TypeError(f"expected an array of integers, found one of {batch.dtype}")
    if batch.ndim not in (1, 2) or batch.shape[-1] % 2:
        raise ValueError(f"expected an array of shape (count, 2n), found shape {batch.shape}")
    batch, motzkin = np.atleast_2d(batch), True
    width = batch.shape[1]
    kind = batches.batch_type(width // 2)
    step = max(1, _CHUNK // max(width, 1))
    for start in range(0, len(batch) if width else 0, step):
        part = batch[start : start + step]
        _refuse((part < 0) | (part > width - 1), start, f"entries from 0 to {width - 1}", part)
        large, crossing = _faults(part := part.astype(kind, copy=False))
        if motzkin_only:
            _refuse(large, start, "each point to be its partner's partner", part)
            _refuse(crossing, start, "a planar diagram, with no crossing", part)
        if large.any():
            expected = "each point to be its partner's partner, or to name the next of its block"
            _refuse(partitions.to_batch(partitions.from_batch(part)) != part, start, expected, part)
        motzkin = motzkin and not (large.any() or crossing.any())
    return batch.astype(kind, copy=False), motzkin


def _products(top: Batch, bottom: Batch) -> tuple[Batch, Indices]:
    rows = map(partitions.from_batch, (top, bottom))
    products, floating = partitions.engine(choose_backend("auto")).multiply(*rows)
    return partitions.to_batch(products), floating.astype(np.intp)


def _by_chunks(function: Callable[..., Any], *arrays: Batch) -> list[Any]:
    """Apply a function with a tuple of results to a few rows at a time."""
    step = max(1, _CHUNK // max(arrays[0].shape[1], 1))
    starts = range(0, max(len(arrays[0]), 1), step)
    parts = [function(*(array[start : start + step] for array in arrays)) for start in starts]
    return [np.concatenate(column) for column in zip(*parts, strict=True)]


def _plain(element: Diagram | TwistedDiagram) -> Diagram:
    if isinstance(element, TwistedDiagram) and element.twist:
        raise ValueError(f"expected twist 0, as an array holds none; found twist {element.twist}")
    return untwist(element)


def to_array(
    diagrams: Diagram | TwistedDiagram | Iterable[Diagram | TwistedDiagram],
    degree: int | None = None,
) -> Batch:
    """The batch that has a row for each of some `diagrams`.

    They must have one `degree`, which needs to be given only if there are none.

    >>> to_array(Diagram([[1, 2], [-1, -2]])).tolist()
    [[1, 0, 3, 2]]
    """
    given: Any = (
        [diagrams] if is_diagram(diagrams) or isinstance(diagrams, TwistedDiagram) else diagrams
    )
    plain = list(map(_plain, gathered(given, "diagrams", 500)))
    degrees = {a.degree for a in plain}
    degrees |= set() if degree is None else {natural(degree, "the degree")}
    if len(degrees) != 1:
        raise ValueError(f"expected diagrams of one degree, found degrees {sorted(degrees)}")
    [n] = degrees
    return partitions.to_batch(partitions.pack(plain, n))


def from_array(batch: ArrayLike) -> list[Diagram]:
    """The list of the diagrams that the rows of a `batch` stand for.

    >>> from_array([[1, 0, 3, 2]])
    [Diagram([[1, 2], [-1, -2]])]
    """
    return partitions.unpack(partitions.from_batch(_read(batch)[0]))


def multiply(a: ArrayLike, b: ArrayLike) -> tuple[Batch, Indices]:
    """The products row by row, with `a` on top, and the floating components of each.

    A single row is multiplied with every row of the other batch.

    >>> products, floating = multiply([1, 0, 3, 2], to_array(JonesMonoid(2)))
    >>> floating.tolist()
    [1, 0]
    """
    top, motzkin = _read(a)
    bottom, also = _read(b)
    if top.shape[1] != bottom.shape[1]:
        raise ValueError(
            f"expected equal degrees, found degrees {top.shape[1] // 2} and {bottom.shape[1] // 2}"
        )
    if len(top) != len(bottom) and 1 not in (len(top), len(bottom)):
        raise ValueError(f"expected equally many rows, or one; found {len(top)} and {len(bottom)}")
    function = batches.multiply if motzkin and also else _products
    products, floating = _by_chunks(function, *np.broadcast_arrays(top, bottom))
    return products, floating


def _reflected(batch: ArrayLike, name: str) -> Batch:
    rows, motzkin = _read(batch)
    if motzkin:
        return getattr(batches, name)(rows)
    reflect = getattr(partitions, name)
    return _by_chunks(lambda x: [partitions.to_batch(reflect(partitions.from_batch(x)))], rows)[0]


def star(batch: ArrayLike) -> Batch:
    """The batch in which each diagram of a `batch` has its two rows exchanged.

    >>> from_array(star(to_array(Diagram([[1, -2], [2], [-1]]))))
    [Diagram([[1], [2, -1], [-2]])]
    """
    return _reflected(batch, "star")


def dagger(batch: ArrayLike) -> Batch:
    """The batch in which each diagram of a `batch` has left and right exchanged.

    >>> from_array(dagger(to_array(Diagram([[1, -1], [2], [-2]]))))
    [Diagram([[1], [2, -2], [-1]])]
    """
    return _reflected(batch, "dagger")


def rank(batch: ArrayLike) -> Indices:
    """An array of the ranks of the diagrams of a `batch`.

    >>> rank(to_array(JonesMonoid(3))).tolist()
    [1, 1, 1, 1, 3]
    """
    return batches.rank(_read(batch)[0])


def is_idempotent(batch: ArrayLike, twisted: bool = False) -> Mask:
    """An array that says whether each diagram of a `batch` is an idempotent.

    If `twisted`, nothing may float in its square either.

    >>> is_idempotent(to_array(JonesMonoid(2)), twisted=True).tolist()
    [False, True]
    """
    rows, motzkin = _read(batch)
    if motzkin:
        return _by_chunks(lambda part: [batches.is_idempotent(part, twisted)], rows)[0]
    squares, floating = _by_chunks(_products, rows, rows)
    return partitions.equal_rows(squares, rows) & ((floating == 0) | (not twisted))


def interface_statistics(batch: ArrayLike) -> InterfaceStatistics:
    """The :class:`InterfaceStatistics` of a `batch` of Motzkin diagrams.

    They count the components of each kind in each interface graph, and give the size of each fibre.

    >>> interface_statistics([1, 0, 3, 2])
    InterfaceStatistics(cycles=array([1]), inactive_paths=array([0]), ..., fibre_size=array([2]))
    """
    return InterfaceStatistics(*_by_chunks(batches.interface_statistics, _read(batch, True)[0]))


def _words(length: int, singletons: bool) -> Steps:
    length = natural(length, "the length")
    words = WordSet(min(length, 100 + length % 2), singletons)
    if words.size * length > (room := machine.available_memory()):
        raise TooLargeError(
            f"expected words that fit in {format_size(room)} of memory, found at least "
            f"{format_count(words.size)} of length {length}"
        )
    letters = np.empty((words.size, length), np.int8)
    for start in range(0, words.size, _CHUNK):
        letters[start : start + _CHUNK] = words.slice(start, start + _CHUNK)
    return letters


def dyck_words(length: int) -> Steps:
    """All the Dyck words of a length, one a row, with +1 for "(" and -1 for ")".

    >>> dyck_words(4).tolist()
    [[1, -1, 1, -1], [1, 1, -1, -1]]
    """
    return _words(length, False)


def motzkin_words(length: int) -> Steps:
    """All the Motzkin words of a length, one a row, with 0 for a dot.

    >>> motzkin_words(2).tolist()
    [[1, -1], [0, 0]]
    """
    return _words(length, True)
