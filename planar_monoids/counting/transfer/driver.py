"""The transfer matrix as a sum over slices: its budget, its estimate and its state."""

from __future__ import annotations

import dataclasses
import itertools
import math
import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..._support.units import format_duration, format_size
from ...errors import TooLargeError
from ...running import runner
from ...running.checkpoints import Checkpoint, Snapshot, open_checkpoint
from ...running.control import Task
from ...running.jobs import INTERPRETER, YEARS, Estimate, Run, warn_if_long
from . import slices
from .closed_forms import check_rows
from .cost import is_hopeless, whole_cost
from .plan import NEGLIGIBLE, Forecast, Piece, Plan
from .slices import Allowance, Slice
from .sparse.plan import SparsePlan
from .states import MAX_SPARSE_LETTERS, Cut, Row, Sweep

MAX_LENGTH = 10**6
#: Threads that share one slice. They share its memory too, so the slices are fewer and cheaper.
_TEAM = 4
#: Seconds between checkpoints that slices are cut for.
_CHECKPOINTED = 120
#: The fewest seconds in a task for a worker.
_WORTH_SENDING = 0.75
#: The most seconds in one.
_LONGEST = 900
#: A slice on a cluster is planned for this share of a thread's room, since a repeat is dear there.
_OF_A_WORKER = 0.85
#: A sixteenth of a memory limit, up to so many bytes, is left for Python and the planner.
_RESERVE = 400_000_000


class _Budget(NamedTuple):
    """`lanes` tasks run at once, each on `threads` threads and in at most `limit` bytes."""

    plan: Plan
    limit: int
    lanes: int
    threads: int
    cores: int


def _plan(sweep: Sweep, backend: str, memory: int, seconds: float) -> Plan:
    return (SparsePlan if sweep.is_sparse else Plan)(sweep, backend, memory, seconds)


def worker_plan(
    sweep: Sweep, backend: str, threads: int, memory: int, limit: int | None = None
) -> Plan:
    """For a cluster with so many threads in all, and so much memory for each."""
    share = whole_cost(sweep, backend).seconds / (2 * threads) if threads > 1 else math.inf
    seconds = max(_WORTH_SENDING, min(share, _LONGEST))
    return _plan(sweep, backend, min(limit or memory, int(_OF_A_WORKER * memory)), seconds)


def _budgets(sweep: Sweep, run: Run) -> Iterator[_Budget]:
    """The ways to share out the machine, best first."""
    whole = whole_cost(sweep, run.backend)
    if run.client is not None:
        from ...running.cluster import survey

        cores, memory, _ = survey(run.client, run.backend)
        plan = worker_plan(sweep, run.backend, cores, memory, run.memory)
        yield _Budget(plan, run.memory or sys.maxsize, cores, 1, cores)
        return
    memory = run.memory_limit(whole.memory)
    cores = run.threads()
    memory -= min(memory // 16, _RESERVE)
    lanes = 1 if whole.memory <= memory else math.ceil(run.workers / _TEAM)
    while lanes:
        threads = run.workers // lanes
        seconds = _CHECKPOINTED * threads if run.checkpoint else math.inf
        plan = _plan(sweep, run.backend, memory // lanes, seconds)
        yield _Budget(plan, memory // lanes, lanes, threads, cores)
        lanes //= 2


def _prepare(
    sweep: Sweep, run: Run, pieces: list[Piece], start: int = 0
) -> tuple[_Budget | None, Forecast, Estimate]:
    """The first budget in which the pieces can be planned, or else the reason for refusing."""
    whole = whole_cost(sweep, run.backend)
    reason = None
    forecast = Forecast(1, whole.seconds, whole.memory)
    budget = None
    speed = lanes = 1.0
    if sweep.length > MAX_LENGTH or is_hopeless(sweep):  # then no worker is waited for
        run = dataclasses.replace(run, client=None)
    for budget in _budgets(sweep, run):
        speed = budget.cores if run.backend == "compiled" or run.client else 1
        if sweep.length > MAX_LENGTH:
            reason = f"expected at most {MAX_LENGTH:,} vertices, found {sweep.length:,}"
        elif sweep.is_sparse and is_hopeless(sweep):
            reason = (
                f"expected a degree at most {2 * MAX_SPARSE_LETTERS} above the rank, found "
                f"{sweep.length - (sweep.rank or 0):,}"
            )
        elif not (is_hopeless(sweep) or whole.seconds > YEARS * speed):
            # A rectangle of a version 1 snapshot is held beside the sheets that are made of it.
            room = budget.plan.memory / (3 if start else 1)
            plan = dataclasses.replace(budget.plan, memory=room, start=start)
            try:
                forecast = plan.forecast(pieces)
                reason = None
            except TooLargeError as error:
                reason = str(error)
                continue
            budget, lanes = budget._replace(plan=plan), min(budget.lanes, max(1, forecast.tasks))
            speed = min(speed, lanes * budget.threads)
        break
    seconds = forecast.seconds / speed
    if reason is None and (seconds > YEARS or is_hopeless(sweep)):
        reason = f"it would take {format_duration(seconds)} or more"
    memory = int(lanes * forecast.memory) + INTERPRETER * (1 + (forecast.tasks > 1))
    disk = sweep.length**2 * (sweep.length if sweep.weight == "q" else 10) if run.checkpoint else 0
    estimate = Estimate("transfer", run.backend, seconds, memory, disk, reason, forecast.tasks)
    return None if reason else budget, forecast, estimate


def estimate(sweep: Sweep, run: Run) -> Estimate:
    """The slices, time and memory of a sweep, and the reason if it cannot be run."""
    return _prepare(sweep, run, [Piece(sweep.length)])[2]


class _SliceSum(runner.Sum):
    """The sum of the finished slices, and the pieces that are left."""

    def __init__(self, sweep: Sweep, run: Run) -> None:
        self._sweep = sweep
        self._run = run
        self.rows: dict[int, Row] = {0: {0: [1]}}
        self._waiting = [Piece(sweep.length)]
        self._started = list[Piece]()
        self._seed: Snapshot | None = None
        #: The rows up to this one came whole from a version 1 snapshot.
        self._known = 0
        self.done = 0

    def resume(self, checkpoint: Checkpoint) -> None:
        if (saved := checkpoint.load()) is None:
            return
        sweep = self._sweep
        state = saved.state
        if saved.version == 1:
            self.rows = {t: dict(row) for t, row in enumerate(state)}
            self._waiting = []
            if len(state) == 1:
                self._waiting = [Piece(sweep.length)]
            elif len(state) <= sweep.length:
                self._waiting = Plan(sweep, "", 0).cut(sweep.length, known=len(state) - 1)
                self._seed = saved
                checkpoint.needed = saved.path
            return
        self.rows = {t: dict(row) for t, row in enumerate(state["rows"])}
        self._waiting = [
            Piece(n, Slice(Cut(*x[:2]), tuple(x[2:4]), tuple(x[4:])) if x else None)
            for n, *x in state["left"]
        ]
        self._known = state["known"]
        self.done = state["seconds"]
        if state["seed"] and (seed := checkpoint.read(state["seed"])):
            self._seed = seed
            checkpoint.needed = seed.path

    def prepare(self) -> None:
        self.total = self.done
        self.lanes = 0
        if not self._waiting:
            return
        if self._seed:
            self._known = len(self._seed.state) - 1
        run = self._run
        start = self._known if self._seed else 0
        budget, forecast, cost = _prepare(self._sweep, run, self._waiting, start)
        if budget is None:
            raise TooLargeError(f"{run.title} is too large for the transfer matrix: {cost.refusal}")
        advice = "it is saving checkpoints" if run.checkpoint else "a checkpoint lets it resume"
        warn_if_long(run.title, cost.seconds, advice, 86400 if run.checkpoint else 3600)
        limit = max(budget.limit, 2 * NEGLIGIBLE)
        self._budget = budget
        self._allowed = Allowance(budget.threads, int(1.1 * forecast.memory), limit)
        self.total = self.done + forecast.seconds
        self.lanes = budget.lanes if forecast.seconds > 0.05 else 0

    def _task(self, piece: Piece) -> Task:
        plan = self._budget.plan
        backend = self._run.backend
        seed = None
        sweep = plan.sweep_of(piece)
        cost = plan.cost(piece)
        if self._seed and piece.part and sweep == self._sweep:
            from .seeds import Seed

            read = Seed(self._seed, sweep, piece.part)
            seed = read if self._run.client is None else read.loaded(backend)
        arguments = sweep, piece.part, seed, backend, self._allowed
        return Task(piece, slices.count_slice, arguments, cost.seconds, max(cost.states, 1))

    def tasks(self) -> Iterator[Task | None]:
        """Depth first, so that what is left is always a few pieces."""
        while self._waiting or self._started:
            if not self._waiting:
                yield None
            elif parts := self._budget.plan.split(piece := self._waiting.pop()):
                self._waiting += parts
            else:
                self._started.append(piece)
                yield self._task(piece)

    def _divide(self, piece: Piece) -> None:
        """Put smaller pieces in the place of one that has outgrown its estimate."""
        plan = self._budget.plan
        if not (parts := plan.divide(piece)):
            raise TooLargeError(
                f"{self._run.title} is too large for the transfer matrix: it has a slice that "
                f"cannot be split, and that outgrew its {format_size(plan.memory)} of memory"
            )
        self._waiting += parts
        self.total += sum(plan.cost(part).seconds for part in parts) - plan.cost(piece).seconds

    def add(self, task: Task, result: dict[int, Row] | None) -> None:
        self._started.remove(task.name)
        if result is None:
            self._divide(task.name)
            return
        self.done += task.work
        for t, subtotal in result.items():
            if t > self._known:
                row = self.rows.setdefault(t, {})
                for rank, counts in subtotal.items():
                    pairs = itertools.zip_longest(row.get(rank, ()), counts, fillvalue=0)
                    row[rank] = list(map(sum, pairs))

    def state(self) -> Any:
        left = [*self._waiting, *self._started]
        return {
            "rows": [sorted(self.rows.get(t, {}).items()) for t in range(self._sweep.length + 1)],
            "left": [[piece.length, *itertools.chain(*piece.part or ())] for piece in left],
            "seconds": round(self.done, 3),
            "known": self._known,
            "seed": self._seed.path.name if self._seed and left else None,
        }

    release = staticmethod(slices.release)


def count(sweep: Sweep, run: Run) -> list[Row]:
    """For each number of vertices up to the sweep's, the idempotents by rank and power of q.

    A sweep of one rank is exact for that rank only, and returns no other.
    """
    job = _SliceSum(sweep, run)
    resumes = run.checkpoint is not None and run.checkpoint.exists()
    if not resumes:
        job.prepare()  # a refusal leaves no folder behind
    name = {"method": "transfer", **dataclasses.asdict(sweep)}
    with open_checkpoint(run.checkpoint, name) as checkpoint:
        if checkpoint and resumes:
            job.resume(checkpoint)
            job.prepare()
        runner.complete(job, run, checkpoint)
    rows = [job.rows.get(t, {}) for t in range(sweep.length + 1)]
    check_rows(sweep, rows)
    return [{r: row[r] for r in sorted(row) if sweep.rank in (None, r)} for row in rows]
