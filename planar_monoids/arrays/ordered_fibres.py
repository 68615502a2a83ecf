"""The fibres of D in the order in which `theory.enumeration` lists them.

A fibre goes by the number of cycles that are opened, then by which, and then by their hooks.
That is the released order of ``idempotents()``. That of ``idempotent_batches()``, which is also
released, goes cycle by cycle; so this cannot be merged with `fibres_numpy.fibres`.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .batches import Batch
from .fibres_numpy import Cycles, MustOpen


def fibres(
    upper: Batch, lower: Batch, degree: int, must_open: MustOpen, opened: int, capacity: int
) -> Iterator[Batch]:
    """As `fibres_numpy.fibres`."""
    cycles = Cycles(upper, lower, degree, must_open)
    depth = int(cycles.count.max())
    pairs = len(cycles.base)
    if opened > depth:
        return
    # ways[k, pair, need + 1]: the choices for the cycles from the kth on, with `need` to be opened.
    weights = np.zeros((depth, pairs), np.int64)
    ways = np.zeros((depth + 1, pairs, depth + 2), np.int64)
    ways[:, :, 1] = 1
    for k in reversed(range(depth)):
        has = np.flatnonzero(cycles.count > k)
        weights[k, has] = cycles.weight[cycles.first[has] + k]
        ways[k, :, 1:] = ways[k + 1, :, 1:] + weights[k, :, None] * ways[k + 1, :, :-1]
    needs = np.arange(depth + 1, dtype=np.intp)
    wanted = cycles.alive[:, None] & ((opened < 0) | (needs == opened))
    if must_open is not MustOpen.NONE:
        wanted &= needs == cycles.count[:, None]
    sizes = (ways[0, :, 1:] * wanted).ravel()
    ends = np.cumsum(sizes, dtype=np.int64)

    for start in range(0, int(ends[-1]), capacity):
        index = np.arange(start, min(start + capacity, int(ends[-1])), dtype=np.int64)
        run = ends.searchsorted(index, side="right")
        index -= ends[run] - sizes[run]
        pair, need = np.divmod(run, depth + 1)
        batch = cycles.base[pair]
        chosen = []
        hooks = np.ones(len(pair), np.int64)
        for k in range(depth):
            with_it = hooks * weights[k, pair] * ways[k + 1, pair, need]
            taken = index < with_it
            index -= with_it * ~taken
            chosen.append(rows := np.flatnonzero(taken))
            need[rows] -= 1
            hooks[rows] *= weights[k, pair[rows]]
        for k, rows in reversed(list(enumerate(chosen))):
            index[rows], option = np.divmod(index[rows], weights[k, pair[rows]])
            cycles.open(batch, rows, cycles.first[pair[rows]] + k, option)
        yield batch
