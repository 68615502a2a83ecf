"""The ranks whose counts are known, against which every count of all ranks is checked.

The lowest rank of a plain monoid has contributions from nearly every slice, so a slice that is
lost, repeated or miscounted shows there.
"""

from __future__ import annotations

import functools
from collections.abc import Iterator, Sequence

from ...errors import CountError
from .states import Row, Sweep, paths


@functools.cache
def _odd_span_halves(n: int) -> int:
    """The first point is a singleton, or has a hook over an even number of points."""
    hooked = (_odd_span_halves(k) * _odd_span_halves(n - 2 - k) for k in range(0, n - 1, 2))
    return _odd_span_halves(n - 1) + sum(hooked) if n else 1


def _known(sweep: Sweep, n: int) -> Iterator[tuple[int, int]]:
    """Ranks and their counts on n vertices, with q = 1 unless the weight is 0."""
    twisted = sweep.weight == "0"
    lowest = n % sweep.stride
    yield n, 1
    if sweep.is_sparse:
        yield 0, _odd_span_halves(n) ** 2
    elif not twisted:  # any two halves of the lowest rank make an idempotent
        yield lowest, paths(n, 0, lowest, sweep.singletons) ** 2
    elif n and not lowest:
        yield 0, 0
    if sweep.singletons:
        if n and not twisted:
            yield n - 1, n
    elif n >= 2:
        # The two hooks overlap in one point, or they coincide and make a cycle.
        cycles = n - 1 if not twisted else (n - 1) // 2 if sweep.doubled else 0
        yield n - 2, 2 * (n - 2) + cycles


def check_rows(sweep: Sweep, rows: Sequence[Row]) -> None:
    if sweep.rank is None:
        for n, row in enumerate(rows):
            for rank, expected in _known(sweep, n):
                if (total := sum(row.get(rank, ()))) != expected:
                    raise CountError(
                        f"the count failed its own check: expected {expected} idempotents of rank "
                        f"{rank} on {n} vertices, found {total}"
                    )
