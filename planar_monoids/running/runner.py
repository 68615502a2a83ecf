"""Tasks in, a sum out. Every long count or search runs here, on threads or on a cluster."""

from __future__ import annotations

import contextlib
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, Protocol

from .._support.progress import Progress
from .checkpoints import Checkpoint
from .control import Task
from .jobs import Run


class Sum(ABC):
    """A sum over independent tasks, part of which may be done already."""

    #: The work that is done and the work in all, in the units of its tasks. `add` updates them.
    done: float
    total: float
    #: How many tasks may run at once on this machine. With 0, they are too short to interrupt.
    lanes: int

    @abstractmethod
    def tasks(self) -> Iterator[Task | None]:
        """Those that are not done. The runner takes only a few ahead.

        None says that there is no other for now, though a result may give rise to more.
        """

    @abstractmethod
    def add(self, task: Task, result: Any) -> None: ...

    def is_settled(self) -> bool:
        """Whether the answer is known, so that the tasks still running can be stopped."""
        return False

    def state(self) -> Any:
        """What a checkpoint keeps, as JSON. A task that is not added yet counts as not started."""
        raise TypeError("expected a sum that can resume, found one that keeps no state")

    @staticmethod  # noqa: B027
    def release() -> None:
        """Free what the tasks keep between calls in this process."""


class Executor(Protocol):
    def has_room(self) -> bool: ...

    def is_busy(self) -> bool: ...

    def start(self, task: Task) -> None: ...

    def wait(self) -> list[tuple[Task, Any]]:
        """The tasks that finish within a moment, with their results. A failure is raised."""

    def partial_work(self) -> float: ...

    def close(self) -> None:
        """Stop the tasks that are still running."""


def _pool(job: Sum, run: Run) -> Executor:
    if run.client is None:
        from .threads import ThreadPool

        return ThreadPool(job.lanes)
    from .cluster import ClusterPool

    return ClusterPool(run.client, run.backend, job.release)


def complete(job: Sum, run: Run, checkpoint: Checkpoint | None) -> None:
    """Run what is left of a sum. However that ends, the checkpoint has every finished task."""
    tasks = job.tasks()
    shown = job.done
    unsaved = checkpoint is not None
    with (
        Progress(run.title, job.total, run.progress, job.done) as progress,
        contextlib.ExitStack() as cleanup,
    ):
        cleanup.callback(job.release)
        pool = cleanup.enter_context(contextlib.closing(_pool(job, run)))
        # An interrupt may leave the sum half updated, so only a state taken here is ever saved.
        state = job.state() if checkpoint else None
        try:
            while not job.is_settled():
                if checkpoint and unsaved and checkpoint.is_due():
                    unsaved = False
                    checkpoint.save(state)
                while pool.has_room() and (task := next(tasks, None)) is not None:
                    pool.start(task)
                if not pool.is_busy():
                    break
                results = pool.wait()
                for task, result in results:
                    job.add(task, result)
                if checkpoint and results:
                    state = job.state()
                    unsaved = True
                now = max(shown, job.done + pool.partial_work())
                progress.add(now - shown, job.total)
                shown = now
        except BaseException:
            if checkpoint and unsaved:
                checkpoint.save(state)
            raise
    if checkpoint:
        checkpoint.finish(job.state())
