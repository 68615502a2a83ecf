"""The pair algorithms as a sum over shards: the task, the estimate and the state."""

from __future__ import annotations

import dataclasses
import functools
import itertools
import threading
from collections.abc import Callable, Iterator
from typing import Any

from ..._support.units import format_duration, format_size
from ...errors import TooLargeError
from ...kernel.backends import kernel, use_avx2
from ...running import runner
from ...running.checkpoints import Checkpoint, open_checkpoint
from ...running.control import Control, Task
from ...running.jobs import INTERPRETER, Estimate, Run, warn_if_long
from .shards import MAX_LENGTH, PairSum, Shard

#: Seconds of one core for a pair, in total and by rank.
_SECONDS = {"compiled": (1.0e-9, 1.6e-9), "numpy": (1.4e-7, 3e-7)}
_BYTES_PER_WORD = 40

_making = threading.Lock()
#: The lists of words that the latest shards used.
_lists: dict[tuple[int, bool, bool, str], dict[str, Any]] = {}


def estimate(job: PairSum, run: Run) -> Estimate:
    """The time and memory of a count, and the reason if it cannot be run."""
    length = job.degree + any(job.parities())
    longest = MAX_LENGTH[job.singletons]
    bounded = dataclasses.replace(job, degree=min(job.degree, 100 + job.degree % 2))
    memory = _BYTES_PER_WORD * max(map(bounded.word_count, job.parities()), default=0)
    threads = run.threads()
    limit = run.memory_limit(memory)
    if run.client is not None and length <= longest:
        from ...running.cluster import survey

        threads, _, limit = survey(run.client, run.backend)
    seconds = bounded.pairs() * _SECONDS[run.backend][job.by_rank] / threads
    reason = None
    if length > longest:
        reason = (
            f"expected words of at most {longest} letters, found {length}; it would take "
            f"{format_duration(seconds)}"
        )
    elif memory > limit:
        reason = f"its words need about {format_size(memory)} of memory, found {format_size(limit)}"
    disk = 2000 if run.checkpoint else 0
    return Estimate("pairs", run.backend, seconds, memory + INTERPRETER, disk, reason)


def word_lists(length: int, dots: bool, odd: bool, backend: str, control: Control) -> Any:
    with _making:
        if (key := (length, dots, odd, backend)) not in _lists:
            _lists.clear()
            if backend == "compiled":
                made = kernel().word_lists(length, dots, odd, control).items()
                _lists[key] = {name: memoryview(keys).cast("Q") for name, keys in made}
            else:
                from . import numpy_backend

                _lists[key] = numpy_backend.word_lists(length, dots, odd, control)
        return _lists[key]


def count_shard(job: PairSum, shard: Shard, backend: str, control: Control) -> list[int]:
    """A shard's idempotents, with those that symmetry adds, by the number of cycles opened."""
    length = job.degree + shard.odd
    lists = word_lists(length, job.singletons, shard.odd, backend, control)
    upper, lower = (lists[name][start:stop] for name, start, stop in (shard.upper, shard.lower))
    arguments = upper, lower, length, shard.odd, job.twisted, job.by_rank, control
    # A shard has at most 2**26 pairs and a fibre 2**16 members, so these sums are exact.
    if backend == "compiled":
        sums = kernel().sum_pairs(*arguments, use_avx2())
    else:
        from . import numpy_backend

        sums = numpy_backend.sum_pairs(*arguments)
    return [shard.copies * total for total in sums]


class _ShardSum(runner.Sum):
    """The shards below `next` are counted, and so are those in `later`."""

    def __init__(self, job: PairSum, run: Run, state: dict[str, Any] | None) -> None:
        self._job = job
        self._backend = run.backend
        state = state or {"next": 0, "later": [], "counts": [0] * (job.degree + 3)}
        self._next = state["next"]
        self._later = set(state["later"])
        self.counts = state["counts"]
        self.done = sum(shard.pairs for shard in itertools.islice(job.shards(), self._next))
        self.total = job.pairs()
        self.lanes = run.workers if job.pairs() > 1e5 else 0

    def tasks(self) -> Iterator[Task]:
        for number, shard in enumerate(self._job.shards()):
            if number >= self._next and number not in self._later:
                yield Task(number, count_shard, (self._job, shard, self._backend), shard.pairs)

    def add(self, task: Task, result: list[int]) -> None:
        for opened, subtotal in enumerate(result):
            self.counts[task.arguments[1].odd + 2 * opened] += subtotal
        self._later.add(task.name)
        self.done += task.work
        while self._next in self._later:
            self._later.remove(self._next)
            self._next += 1

    def state(self) -> Any:
        return {"next": self._next, "later": sorted(self._later), "counts": list(self.counts)}

    @staticmethod
    def release() -> None:
        _lists.clear()


def _admit(job: PairSum, run: Run) -> None:
    """Refuse a job that is too large, and warn of a long one."""
    cost = estimate(job, run)
    if cost.refusal:
        raise TooLargeError(
            f'{run.title} is too large for the pair algorithms: {cost.refusal}. Use "transfer".'
        )
    warn_if_long(run.title, cost.seconds, 'the method "transfer" is far faster')


def _count(job: PairSum, run: Run, admit: Callable[[], None]) -> list[int]:
    with open_checkpoint(run.checkpoint, {"method": "pairs", **dataclasses.asdict(job)}) as store:
        saved = store.load() if store else None
        total = _ShardSum(job, run, saved.state if saved else None)
        if next(total.tasks(), None):
            admit()
        runner.complete(total, run, store)
    return total.counts[: job.degree + 1]


def count_all(jobs: list[PairSum], run: Run) -> list[list[int]]:
    """For jobs in order of degree, the idempotents by rank.

    Unless a job is by rank, the ranks 0 and 1 stand for all the even and all the odd ones.
    """
    # A finished checkpoint needs no worker, and a refusal leaves no folder behind.
    admit = functools.cache(lambda: _admit(jobs[-1], run))
    if run.client is None or run.checkpoint is None or not run.checkpoint.exists():
        admit()
    if run.checkpoint is None or len(jobs) == 1:
        return [_count(job, run, admit) for job in jobs]
    whole = {"method": "pairs", "jobs": list(map(dataclasses.asdict, jobs))}
    with Checkpoint(run.checkpoint, whole) as store:
        if not store.load():
            store.finish(None)  # claims the folder; each degree has a folder of its own inside
        folders = (run.checkpoint / f"degree-{job.degree}" for job in jobs)
        runs = (dataclasses.replace(run, checkpoint=folder) for folder in folders)
        return [_count(job, own, admit) for job, own in zip(jobs, runs, strict=True)]
