"""Exactly uniform planar idempotents: by rejection if common, by the transfer matrix if rare."""

from __future__ import annotations

import functools
import random
from collections.abc import Iterator

import numpy as np

from ..arrays import batches
from ..arrays.batches import Batch
from ..arrays.random_words import random_diagrams
from ..errors import TooLargeError
from .transfer.backwards import Sampler
from .transfer.cost import is_hopeless, whole_cost
from .transfer.states import Sweep

# Fixed, and not measured on the machine, so that a seed gives the same diagrams everywhere.
_SAMPLER_STATES = 150_000_000
#: Points of rejected diagrams in a row, before the transfer matrix is tried.
_PATIENCE = 10**6
#: The same before giving up.
_LIMIT = 3 * 10**8
#: Past this many free letters, twisted idempotents are too rare to expect within that limit.
#: Both are extrapolated from docs/records.
_KAUFFMAN_REACH = 36
_PARTITION_REACH = 64

_sampler = functools.lru_cache(1)(Sampler)


def _affordable(sweep: Sweep) -> bool:
    return not is_hopeless(sweep) and whole_cost(sweep, "numpy").states <= _SAMPLER_STATES


def _accepted(batch: Batch, sweep: Sweep) -> Batch:
    batch = batch[batches.is_idempotent(batch, twisted=sweep.weight == "0" and not sweep.doubled)]
    if sweep.weight == "0" and sweep.doubled:
        # A cycle that closes at an even vertex starts at an odd one, which is an even column.
        names, on_cycle = batches.components(*(row.hooks for row in batches.rows(batch)))
        batch = batch[~np.any((on_cycle & batches.is_least(names))[:, ::2], axis=1)]
    return batch


def random_idempotents(sweep: Sweep, rng: random.Random) -> Iterator[Batch]:
    """Independent idempotents of those that a sweep counts, without end. Some must exist."""
    twisted = sweep.weight == "0"
    n = sweep.length
    reach = _PARTITION_REACH if sweep.doubled else _KAUFFMAN_REACH
    hopeless = twisted and sweep.free_letters() > reach
    size = 4
    misses = 0
    while not ((twisted or misses > _PATIENCE) and _affordable(sweep)):
        if hopeless or misses > _LIMIT:
            raise TooLargeError(
                "these idempotents are too rare to find by rejection, and the degree is too large "
                "to sample back through the transfer matrix; try a lower degree"
            )
        size = min(2 * size, max(1, 50_000 // (n + 1)))
        accepted = _accepted(random_diagrams(rng, size, n, sweep.singletons, sweep.rank), sweep)
        misses = 0 if len(accepted) else misses + size * n
        yield accepted
    sampler = _sampler(sweep)
    while True:
        yield sampler.draw(rng)
