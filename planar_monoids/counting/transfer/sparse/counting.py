"""The task that counts one slice of a sparse sweep."""

from __future__ import annotations

import threading
from typing import Any

import numpy as np

from ....kernel.backends import kernel
from ....running.control import Control
from ..states import LIMB_BITS, Cut, Row, Sweep
from .lexicon import EDITS, Array, Lexicon
from .numpy_backend import SparseSweeper

_making = threading.Lock()


def lexicon(kept: dict[Any, Any], sweep: Sweep, cut: Cut | None, control: Control) -> Lexicon:
    """The slices of a sweep share one, which is `kept` between them."""
    with _making:
        if (key := (sweep, cut and cut.vertex)) not in kept:
            kept.clear()
            kept[key] = Lexicon(*key, control)
        return kept[key]


def _by_rank(ranks: Array, values: Array, powers: int) -> Row:
    """Each limb is summed in two halves, which cannot overflow."""
    planes = (values >> np.uint64(LIMB_BITS)).astype(np.int64)
    half = np.uint64(LIMB_BITS // 2)
    keys, key_numbers = np.unique(ranks.astype(np.int64) << 16 | planes, return_inverse=True)
    sums = np.zeros((2, len(keys)), np.uint64)
    mask = np.uint64((1 << LIMB_BITS // 2) - 1)
    np.add.at(sums[0], key_numbers, values & mask)
    np.add.at(sums[1], key_numbers, values >> half & mask)
    row: Row = {}
    for key, low, high in zip(keys.tolist(), *sums.tolist(), strict=True):
        limb, power = divmod(key & 0xFFFF, powers)
        counts = row.setdefault(key >> 16, [])
        counts += [0] * (power + 1 - len(counts))
        counts[power] += low + (high << LIMB_BITS // 2) << LIMB_BITS * limb
    return row


def swept(
    sweep: Sweep,
    words: Lexicon,
    cones: tuple[list[Any], list[Any]],
    arena: Any,
    limit: int,
    threads: int,
    control: Control,
    start: int = 1,
) -> dict[int, Row]:
    """The idempotents on each number of vertices, times `start`. With no arena, it uses numpy."""
    powers = 2 * sweep.free_letters() + 2 if sweep.weight == "q" else 1
    limit -= words.nbytes
    if limit <= 0:
        raise MemoryError("the words alone outgrow the limit")
    if arena is None:
        sweeper: Any = SparseSweeper(powers, limit, start)
    else:
        arena.reset(limit)
        sweeper = kernel().SparseSweeper(powers, arena, start)
    rows = {}
    for t, images in enumerate(words.images, 1):
        moves = [(EDITS.index(m.lower), EDITS.index(m.upper), power) for m, power in sweep.moves(t)]
        lower, upper = (None if side[t] is None else side[t].view(np.uint8) for side in cones)
        sweeper.advance(images, moves, len(words.ranks[t]), lower, upper, threads, control)
        ranks, values = sweeper.idempotents(words.ranks[t])
        rows[t] = _by_rank(ranks, values, powers)
    return rows
