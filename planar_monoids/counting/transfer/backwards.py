"""Exactly uniform idempotents, by walking a finished sweep backwards."""

from __future__ import annotations

import random
from collections.abc import Iterator

import numpy as np

from ..._support import machine
from ..._support.chance import weighted_index
from ...arrays.batches import Batch, from_halves
from ...kernel.backends import choose_backend, kernel
from ...running.control import Control
from ...running.threads import watched
from .cost import whole_cost
from .moves import NONE, RISE, UP, Edit
from .slices import coefficients, first_sheets, new_sweeper
from .states import Sweep

Letters = tuple[int, ...]


def _preimages(word: Letters, edit: Edit) -> Iterator[Letters]:
    """The words that an edit turns into `word`. Some may go below height 0."""
    if edit.push != NONE:
        if word[-1:] != (edit.push,):
            return
        word = word[:-1]
    popped = () if edit.pop == NONE else (edit.pop,)
    if edit.rewrite == NONE:
        yield word + popped
        return
    # The rewritten letter was the last unmatched one, so what follows it is balanced.
    depth = 0
    for i in reversed(range(len(word))):
        if depth == 0 and word[i] == edit.rewrite:
            yield (*word[:i], UP, *word[i + 1 :], *popped)
        depth -= RISE[word[i]]
        if depth < 0:
            return


class Sampler:
    """Keeps every step of a sweep. A state's count is then the weight of going back through it."""

    def __init__(self, sweep: Sweep) -> None:
        backend = choose_backend("auto")
        arena = kernel().Arena(1 << 26) if backend == "compiled" else None
        self._sweep = sweep
        room = machine.available_memory()
        self._sweeper = new_sweeper(sweep, 1, backend, arena, room, keeps_old=True)
        self._sweeper.start(0, None, None, first_sheets())

        def advance(control: Control) -> None:
            for _ in range(sweep.length):
                self._sweeper.advance(None, None, machine.cores(), control)

        watched(advance, "preparing to sample", whole_cost(sweep, backend).states)

    def _count(self, t: int, lower: Letters, upper: Letters) -> int:
        return sum(coefficients(self._sweeper.entry(t, lower, upper)))

    def draw(self, rng: random.Random) -> Batch:
        """One idempotent, as a batch of one row."""
        n = self._sweep.length
        ranks = range(n + 1) if self._sweep.rank is None else [self._sweep.rank]
        rank = ranks[weighted_index(rng, (self._count(n, (UP,) * r, (UP,) * r) for r in ranks))]
        lower = upper = (UP,) * rank
        halves = np.zeros((2, 1, n), np.int8)
        for t in range(n, 0, -1):
            options = [
                (move, below, above)
                for move, _ in self._sweep.moves(t)
                for below in _preimages(lower, move.lower)
                for above in _preimages(upper, move.upper)
            ]
            weights = (self._count(t - 1, below, above) for _, below, above in options)
            move, lower, upper = options[weighted_index(rng, weights)]
            halves[:, 0, t - 1] = move.lower.growth, move.upper.growth
        return from_halves(halves[0], halves[1])
