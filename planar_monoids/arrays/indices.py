"""Arrays of places in a list."""

from __future__ import annotations

import numpy as np

from .kinds import Indices


def span(start: int, stop: int) -> Indices:
    return np.arange(start, stop, dtype=np.int64)


def digits(indices: Indices, *bases: int) -> list[Indices]:
    """Mixed-radix digits, the most significant first. That one has no base."""
    lower_digits = []
    for base in reversed(bases):
        base = base if indices.dtype == object else min(base, 2**62)
        lower_digits.append(indices % base)
        indices = indices // base
    return [indices, *reversed(lower_digits)]
