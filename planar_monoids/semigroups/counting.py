"""The idempotents of regular D-classes, as a sum over rectangles of pairs of halves."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from .._support.units import format_duration
from ..arrays.indices import span
from ..arrays.kinds import Halves
from ..arrays.partitions import engine, label_type
from ..errors import TooLargeError
from ..running import runner
from ..running.control import Task
from ..running.jobs import INTERPRETER, Estimate, Run, warn_if_long
from .by_halves import HalvesClass
from .classes import DClasses
from .exploring import vertex_bytes
from .structure import Structure

#: Seconds for a pair of halves of degree 12.
_SECONDS = {"compiled": 4e-9, "numpy": 4e-8}
#: The rows and columns in a task.
_TILE = {"compiled": (2048, 4096), "numpy": (128, 16384)}
#: These counts cannot resume, so past this many seconds they warn.
_SLOW = 600
#: Past this many they refuse.
_HOPELESS = 7 * 86400


def _pairs(regular: DClasses[HalvesClass]) -> float:
    """Half of them are enough in a square class, whose sides are nearly always the same halves."""
    shapes = (d_class.halves for d_class in regular)
    return sum(rows * columns / (2 if rows == columns else 1) for rows, columns in shapes)


def _estimate(structure: Structure, regular: DClasses[HalvesClass], run: Run) -> Estimate:
    n = structure.degree
    each = _SECONDS[run.backend] * (0.3 + 0.7 * (n / 12) ** 2 if n < 128 else 10 * n)
    threads = run.threads() if run.backend == "compiled" else 1
    seconds = _pairs(regular) * each / threads + 3e-4 * len(regular)
    refusal = f"it would take {format_duration(seconds)}" if seconds > _HOPELESS else None
    halves = sum(regular.counts("R"))
    memory = INTERPRETER + halves * vertex_bytes(2 * n * label_type(n).itemsize, 0)
    return Estimate("orbits", run.backend, seconds, memory, refusal=refusal)


def estimate(structure: Structure, rank: int | None, run: Run) -> Estimate:
    return _estimate(structure, structure.parts(rank, run.backend).regular(), run)


class _PairSum(runner.Sum):
    def __init__(
        self, regular: DClasses[HalvesClass], pairs: float, run: Run, seconds: float
    ) -> None:
        self._regular = regular
        self._backend = run.backend
        self.tally = Counter[tuple[int, int]]()
        self.done = 0
        self.total = pairs
        self.lanes = run.workers if run.backend == "compiled" and seconds > 0.02 else 0

    def _count(self, uppers: Halves, lowers: Halves, control: object) -> list[int]:
        return engine(self._backend).tally(uppers, lowers)

    def _tasks_of(self, d_class: HalvesClass) -> Iterator[Task]:
        most_rows, columns = _TILE[self._backend]
        if d_class.degree >= 128:
            most_rows = columns = 1 + 8192 // d_class.degree
        height, width = d_class.halves
        uppers = d_class.uppers(span(0, height))
        lowers = d_class.lowers(span(0, width))
        step = min(most_rows, max(256, height // 8))
        for row in range(0, height, step):
            # A symmetric class needs the square on its diagonal, and twice what is right of it.
            stretches = [(0, width, 1)]
            if d_class.is_symmetric():
                stretches = [(row, row + step, 1), (row + step, width, 2)]
            for start, stop, copies in stretches:
                for column in range(start, stop, columns):
                    tile = uppers[row : row + step], lowers[column : min(column + columns, stop)]
                    if work := len(tile[0]) * len(tile[1]):
                        yield Task((d_class.rank, copies), self._count, tile, work)

    def tasks(self) -> Iterator[Task]:
        for d_class in self._regular:
            yield from self._tasks_of(d_class)

    def add(self, task: Task, result: list[int]) -> None:
        rank, copies = task.name
        self.done += task.work
        self.tally.update({(rank, k): copies * count for k, count in enumerate(result) if count})


def count(structure: Structure, rank: int | None, run: Run) -> Counter[tuple[int, int]]:
    """The idempotents, by rank and floating components."""
    regular = structure.parts(rank, run.backend).regular()
    cost = _estimate(structure, regular, run)
    if cost.refusal:
        raise TooLargeError(f'{run.title} is too large for "orbits": {cost.refusal}')
    warn_if_long(run.title, cost.seconds, "it cannot resume", _SLOW)
    job = _PairSum(regular, _pairs(regular), run, cost.seconds)
    runner.complete(job, run, None)
    return job.tally
