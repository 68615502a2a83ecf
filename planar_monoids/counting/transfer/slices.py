"""A slice of a sweep, and the task that counts it."""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ...kernel.backends import kernel, use_avx2
from ...running.control import ROOM, Control, check
from .states import LIMB_BITS, Cut, Interval, Key, Row, Sweep

#: Memory, and the words of a sparse sweep, that one slice leaves for the next.
_arenas: list[Any] = []
_lexicons: dict[Any, Any] = {}


class Allowance(NamedTuple):
    """The threads that a slice may use, the bytes that it should need, and the most it may take."""

    threads: int = 1
    expected: int = 0
    limit: int = sys.maxsize


class Slice(NamedTuple):
    """The interface graphs whose two words at the cut lie in two intervals, either way round."""

    cut: Cut
    lower: Interval
    upper: Interval

    @property
    def copies(self) -> int:
        return 1 if self.lower == self.upper else 2

    def at_depth(self, depth: int) -> Slice:
        """The same slice with longer heads, or with shorter ones if its ends allow that."""
        ends = [place * 4**depth // 4**self.cut.depth for place in (*self.lower, *self.upper)]
        return Slice(Cut(self.cut.vertex, depth), (ends[0], ends[1]), (ends[2], ends[3]))

    def least_depth(self) -> int:
        depths = range(1, self.cut.depth + 1)
        return next(d for d in depths if self.at_depth(d).at_depth(self.cut.depth) == self)


def coefficients(entry: Iterable[Iterable[int]]) -> list[int]:
    """A count by power of q, from its limbs."""
    return [sum(limb << LIMB_BITS * i for i, limb in enumerate(limbs)) for limbs in entry]


def first_sheets() -> list[tuple[Key, Any]]:
    """Before the first vertex there is one state, reached in one way."""
    return [((0, 0, 0), memoryview(b"\1").cast("B", (1, 1, 1, 1)))]


def new_sweeper(
    sweep: Sweep, depth: int, backend: str, arena: Any, limit: int, keeps_old: bool = False
) -> Any:
    """It raises MemoryError rather than hold more than `limit` bytes."""
    if backend != "compiled":
        from .numpy_backend import Sweeper

        return Sweeper(sweep, depth, limit, keeps_old)
    moves = [[(*m.lower, *m.upper, power) for m, power in sweep.moves(t)] for t in (0, 1)]
    shape = sweep.length, sweep.singletons, -1 if sweep.rank is None else sweep.rank
    arena.reset(limit)
    return kernel().Sweeper(shape, moves, depth, arena, keeps_old, use_avx2())


@contextlib.contextmanager
def _borrowed_arena(backend: str, size: int) -> Iterator[Any]:
    """After an error it is not kept."""
    try:
        arena = _arenas.pop()
    except IndexError:
        arena = kernel().Arena(size) if backend == "compiled" else None
    yield arena
    if arena is not None:
        _arenas.append(arena)


def release() -> None:
    _arenas.clear()
    _lexicons.clear()


def count_slice(
    sweep: Sweep, part: Slice | None, seed: Any, backend: str, allowed: Allowance, control: Control
) -> dict[int, Row] | None:
    """A slice's idempotents on each number of vertices from the cut on; or with None, them all.

    With a `seed`, the sweep starts from the sheets of a version 1 snapshot. The result is None if
    the slice outgrows its memory, and must be split.
    """
    allowed = allowed._replace(limit=min(allowed.limit, control[ROOM]))
    try:
        with _borrowed_arena(backend, min(allowed.expected, allowed.limit)) as arena:
            if sweep.is_sparse:
                rows = _sparse_rows(sweep, part, arena, allowed, control)
            else:
                rows = _dense_rows(sweep, part, seed, arena, allowed, control)
    except MemoryError:
        return None
    first, copies = (part.cut.vertex, part.copies) if part else (0, 1)
    return {
        t: {r: [copies * c for c in counts] for r, counts in row.items() if sweep.rank in (None, r)}
        for t, row in rows.items()
        if t >= first
    }


def _sparse_rows(
    sweep: Sweep, part: Slice | None, arena: Any, allowed: Allowance, control: Control
) -> dict[int, Row]:
    from .sparse.counting import lexicon, swept

    words = lexicon(_lexicons, sweep, part.cut if part else None, control)
    lower = upper = words.cone(part.cut, part.lower) if part else [None] * (sweep.length + 1)
    if part and part.upper != part.lower:
        upper = words.cone(part.cut, part.upper)
    return swept(sweep, words, (lower, upper), arena, allowed.limit, allowed.threads, control)


def _dense_rows(
    sweep: Sweep, part: Slice | None, seed: Any, arena: Any, allowed: Allowance, control: Control
) -> dict[int, Row]:
    lower: list[Any]
    upper: list[Any]
    if part is None:
        lower = upper = [None] * (sweep.length + 1)
    else:
        from .cones import bundles

        cone = bundles(sweep, part.cut).cone
        lower = upper = cone(part.lower)
        if part.upper != part.lower:
            upper = cone(part.upper)
    start = 0 if seed is None else seed.vertex
    rows = {}
    if part and not (len(lower[start]) and len(upper[start])):
        return {}
    backend = "numpy" if arena is None else "compiled"
    sweeper = new_sweeper(sweep, part.cut.depth if part else 1, backend, arena, allowed.limit)
    sheets = first_sheets() if seed is None else seed.sheets(backend)
    sweeper.start(start, lower[start], upper[start], sheets)
    for t in range(start + 1, sweep.length + 1):
        check(control)
        sweeper.advance(lower[t], upper[t], allowed.threads, control)
        rows[t] = {rank: coefficients(entry) for rank, entry in sweeper.idempotents().items()}
    return rows
