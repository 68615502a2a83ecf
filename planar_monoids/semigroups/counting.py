"""The idempotents of regular D-classes, as a sum over rectangles of pairs of halves."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from .._support.units import format_duration
from ..arrays.partitions import engine
from ..errors import TooLargeError
from ..running import runner
from ..running.control import Task
from ..running.jobs import INTERPRETER, Estimate, Run, warn_if_long
from .green import Green
from .grids import span

#: Seconds for a pair of halves of degree 12, and the pairs in a task.
_SECONDS, _TILE = (
    {"compiled": 4e-9, "numpy": 4e-8},
    {"compiled": (2048, 4096), "numpy": (128, 16384)},
)
#: These counts cannot resume, so past so many seconds they warn, and then refuse.
_SLOW, _HOPELESS = 600, 7 * 86400


def _pairs(green: Green, ids: Sequence[int]) -> float:
    """Half of them are enough where the rows and columns are the same halves."""
    sizes = green.orbit.members.sizes
    pairs = sum(green.height(d) * sizes[green.components[d]] for d in ids)
    return pairs / (1 + (green.right.uppers is green.orbit.halves))


def estimate(green: Green, regular: Sequence[int], run: Run) -> Estimate:
    n = green.degree
    each = _SECONDS[run.backend] * (0.3 + 0.7 * (n / 12) ** 2 if n < 128 else 10 * n)
    seconds = _pairs(green, regular) * each / (run.threads() if run.backend == "compiled" else 1)
    seconds += 3e-4 * len(regular)
    refusal = f"it would take {format_duration(seconds)}" if seconds > _HOPELESS else None
    memory = INTERPRETER + 4 * green.orbit.halves.nbytes + 2 * green.orbit.graph.nbytes
    return Estimate("orbits", run.backend, seconds, memory, refusal=refusal)


class _PairSum(runner.Sum):
    def __init__(self, green: Green, ids: Sequence[int], run: Run, seconds: float) -> None:
        self._green, self._ids, self._backend = green, ids, run.backend
        self.tally = Counter[tuple[int, int]]()
        self.done, self.total = 0, _pairs(green, self._ids)
        self.lanes = run.workers if run.backend == "compiled" and seconds > 0.02 else 0

    def tasks(self) -> Iterator[Task]:
        tally, (rows, columns) = engine(self._backend).tally, _TILE[self._backend]
        if self._green.degree >= 128:
            rows = columns = 1 + 8192 // self._green.degree

        def count(uppers: Any, lowers: Any, control: object) -> list[int]:
            return tally(uppers, lowers)

        for grid in map(self._green.grid, self._ids):
            uppers = grid.uppers(span(0, grid.halves[0]))
            lowers = grid.lowers(span(0, grid.halves[1]))
            step = min(rows, max(256, len(uppers) // 8))
            for i in range(0, len(uppers), step):
                # A symmetric grid needs the square on its diagonal, and twice what is right of it.
                parts = [(i, i + step, 1), (i + step, len(lowers), 2)]
                for start, stop, copies in parts if grid.symmetric else [(0, len(lowers), 1)]:
                    for j in range(start, stop, columns):
                        tile = uppers[i : i + step], lowers[j : min(j + columns, stop)]
                        if work := len(tile[0]) * len(tile[1]):
                            yield Task((grid.rank, copies), count, tile, work)

    def add(self, task: Task, result: list[int]) -> None:
        rank, copies = task.name
        self.done += task.work
        self.tally.update({(rank, k): copies * count for k, count in enumerate(result) if count})


def count(green: Green, ids: Sequence[int], run: Run) -> Counter[tuple[int, int]]:
    """The idempotents of some regular D-classes, by rank and floating components."""
    cost = estimate(green, ids, run)
    if cost.refusal:
        raise TooLargeError(f'{run.title} is too large for "orbits": {cost.refusal}')
    warn_if_long(run.title, cost.seconds, "it cannot resume", _SLOW)
    job = _PairSum(green, ids, run, cost.seconds)
    runner.complete(job, run, None)
    return job.tally
