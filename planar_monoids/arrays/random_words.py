"""Exactly uniform random Jones and Motzkin diagrams as batches, by the cycle lemma."""

from __future__ import annotations

import bisect
import functools
import itertools
import math
import random

import numpy as np

from .._support.limits import at_most, require_memory
from .batches import Batch, from_boundary_words
from .brackets import Steps


@functools.lru_cache(8)
def _weights(length: int, height: int) -> list[int]:
    """Running totals, up to a common factor, of the Motzkin words with 0, 1, ... closers."""
    at_most(length, 10**6, "a random Motzkin word to have a length")
    require_memory(length**2 // 5, "the weights of random Motzkin words")
    weights = [math.comb(length + 1, height + 1)]
    for closers in range(1, (length - height) // 2 + 1):
        dots = length - height - 2 * closers
        weights.append(weights[-1] * (dots + 2) * (dots + 1) // (closers * (closers + height + 1)))
    return list(itertools.accumulate(weights))


def random_words(rng: random.Random, count: int, length: int, height: int, dots: bool) -> Steps:
    """Uniform words that never go below 0 and end at `height`.

    Of the rotations of length + 1 steps with sum height + 1, exactly height + 1 stay positive.
    One of those, less its first step, is such a word, and each word arises equally often.
    """
    generator = np.random.default_rng(rng.getrandbits(128))
    closers = np.full((count, 1), (length - height) // 2, dtype=np.intp)
    if dots:
        totals = _weights(length, height)
        closers[:, 0] = [bisect.bisect(totals, rng.randrange(totals[-1])) for _ in range(count)]
    place = np.arange(length + 1, dtype=np.intp)
    ordered = (place < 2 * closers + height + 1).astype(np.int8) - 2 * (place < closers)
    steps = generator.permuted(ordered, axis=1).astype(np.int8)
    before = np.cumsum(steps, axis=1, dtype=np.int32) - steps
    # A good rotation starts at the last visit to one of the height + 1 lowest levels.
    level = before.min(axis=1) + generator.integers(height + 1, size=count)
    start = length - np.argmax(before[:, ::-1] == level[:, None], axis=1)
    windows = np.lib.stride_tricks.sliding_window_view(np.tile(steps, 2), length + 1, axis=1)
    return np.ascontiguousarray(windows[np.arange(count, dtype=np.intp), start, 1:])


def random_diagrams(
    rng: random.Random, count: int, degree: int, singletons: bool, rank: int | None
) -> Batch:
    """Uniform diagrams of one rank, or of all. The rank must occur."""
    if rank is None:
        return from_boundary_words(random_words(rng, count, 2 * degree, 0, singletons))
    upper, lower = (random_words(rng, count, degree, rank, singletons) for _ in range(2))
    return from_boundary_words(np.concatenate([upper, -lower[:, ::-1]], axis=1))
