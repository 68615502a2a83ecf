"""The cases of a search or a distribution, as tasks on a Dask cluster.

A task is a stretch of the cases, in the order of one process. The results are taken in that order
too, so the first counterexample is the same. A worker lists its own stretch, except that samples
and lone lists of diagrams are sent to it.
"""

from __future__ import annotations

import collections
import importlib
import io
import itertools
import os
import pickle
import threading
import time
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ..errors import PredicateError
from ..monoids.holders import holding, structure_of
from ..running import runner
from ..running.control import Control, Task, check
from ..running.jobs import Run
from ..searching.pools import Given
from ..semigroups.structure import Structure
from .calling import Caller, Chunk
from .cases import Cases
from .trials import Findings, Trial

#: A stretch is measured in parts, so many to a chunk, as a few slow cases must be spread too.
_PARTS = 64
#: The seconds that a task should take, and the most chunks that are sent with one.
_SECONDS = 0.5
_MOST_SENT = 256


class _Reader:
    """The cases of any stretch. It goes on from where it was, if it can."""

    def __init__(self, cases: Cases) -> None:
        self._cases = cases
        self._makers = cases.makers()
        #: The number of the chunk that was made last, and that chunk, or None past the end.
        self._number = -1
        self._chunk: Chunk | None = None

    def _move_to(self, number: int) -> None:
        if number != self._number + 1 and (direct := self._cases.makers_from(number)):
            self._makers = direct
        elif number < self._number:
            self._makers = itertools.islice(self._cases.makers(), number, None)
        else:
            collections.deque(itertools.islice(self._makers, number - self._number - 1), 0)
        make = next(self._makers, None)
        self._number = number
        self._chunk = make() if make else None

    def chunks(self, parts: range) -> Iterator[Chunk]:
        for number in range(parts.start // _PARTS, (parts.stop - 1) // _PARTS + 1):
            if number != self._number:
                self._move_to(number)
            if self._chunk is None:
                return
            size = len(self._chunk[0])
            start = max(0, parts.start - number * _PARTS) * size // _PARTS
            stop = (parts.stop - number * _PARTS) * size // _PARTS
            yield tuple(variable[start:stop] for variable in self._chunk)

    def has_ended(self) -> bool:
        return self._chunk is None


class _Work(NamedTuple):
    """What every task of a stage needs. It has no cases if each task brings its own."""

    trial: Trial
    caller: Caller
    cases: Cases | None


class _Result(NamedTuple):
    findings: Findings
    error: Exception | None
    is_last: bool
    seconds: float


#: On a worker: for each stage and thread, the work and how far its cases have been read.
_opened: dict[tuple[str, int], tuple[_Work, _Reader | None]] = {}


def _sealed(value: Any) -> bytes:
    """A pickle in which a lambda goes by its code, and a structure by its semigroup."""
    cloudpickle = importlib.import_module("cloudpickle")  # Dask requires it

    class Pickler(cloudpickle.Pickler):  # type: ignore[name-defined]
        def reducer_override(self, thing: Any) -> Any:
            if isinstance(thing, Structure):
                return structure_of, (holding(thing),)
            return super().reducer_override(thing)

    buffer = io.BytesIO()
    try:
        Pickler(buffer).dump(value)
    except (pickle.PicklingError, TypeError) as error:
        raise TypeError(
            f"expected functions that can be sent to the workers, found that: {error}"
        ) from error
    return buffer.getvalue()


def _try_stretch(
    stage: str, sealed: bytes, stretch: range | list[Chunk], control: Control
) -> _Result:
    key = stage, threading.get_ident()
    if (opened := _opened.get(key)) is None:
        work = pickle.loads(sealed)
        opened = _opened[key] = work, work.cases and _Reader(work.cases)
    work, reader = opened
    chunks: Iterable[Any] = (
        reader.chunks(stretch) if reader and isinstance(stretch, range) else stretch
    )
    findings = Findings()
    failure = None
    seconds = 0.0
    for chunk in (chunk for chunk in chunks if len(chunk[0])):
        check(control)
        started = time.perf_counter()
        try:
            work.trial.run(work.caller, chunk, findings)
        except (PredicateError, TypeError, ValueError) as error:
            failure = error
        seconds += time.perf_counter() - started
        if failure or findings.counterexample:
            return _Result(findings, failure, True, seconds)
    return _Result(findings, None, bool(reader and reader.has_ended()), seconds)


class _Stretches(runner.Sum):
    lanes = 0

    def __init__(self, cases: Cases, trial: Trial) -> None:
        pools = cases.stage.pools
        is_sent = cases.samples is not None or (len(pools) == 1 and isinstance(pools[0], Given))
        self._sender = _Reader(cases) if is_sent else None
        work = _Work(trial, cases.caller(), None if is_sent else cases)
        self._shared = os.urandom(8).hex(), _sealed(work)
        #: The parts that the next task gets, and whether any more are needed.
        self._length = 1
        self._needs_more = True
        #: The results that wait for earlier ones, by where they start, and where the findings stop.
        self._waiting: dict[int, tuple[int, _Result]] = {}
        self._reached = 0
        self._is_settled = False
        self.findings = Findings()
        self.done = 0
        self.total = min(cases.size(), 10**200)

    def tasks(self) -> Iterator[Task]:
        start = 0
        while self._needs_more:
            parts = range(start, start + self._length)
            stretch = list(self._sender.chunks(parts)) if self._sender else parts
            self._needs_more = not (self._sender and self._sender.has_ended())
            yield Task(parts, _try_stretch, (*self._shared, stretch), 0)
            start = parts.stop

    def add(self, task: Task, result: _Result) -> None:
        parts = task.name
        self.done += result.findings.tried
        self._needs_more &= not result.is_last
        growth = min(8, _SECONDS / max(result.seconds, 1e-9))
        most = _PARTS * _MOST_SENT if self._sender else 2**40
        self._length = max(1, min(int(len(parts) * growth), most))
        self._waiting[parts.start] = parts.stop, result
        while self._reached in self._waiting and not self._is_settled:
            self._reached, next_result = self._waiting.pop(self._reached)
            if next_result.error:
                raise next_result.error
            self.findings.extend(next_result.findings)
            self._is_settled = next_result.is_last

    def is_settled(self) -> bool:
        return self._is_settled

    @staticmethod
    def release() -> None:
        _opened.clear()


def on_cluster(cases: Cases, trial: Trial, client: Any, progress: bool | None) -> Findings:
    job = _Stretches(cases, trial)
    runner.complete(
        job, Run("numpy", progress=progress, client=client, title=cases.stage.name()), None
    )
    return job.findings
