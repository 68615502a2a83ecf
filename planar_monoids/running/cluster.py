"""Tasks on a dask.distributed cluster, whose workers may come and go at any time.

Dask starts again whatever a lost worker was running, but gives a task up after a few such losses.
That is soon reached where jobs have a time limit, so the pool then submits the task afresh.
"""

from __future__ import annotations

import contextlib
import functools
import os
import pickle
import queue
import threading
import time
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from .. import __version__
from .._support.checks import warn
from .._support.units import format_size
from ..errors import ClusterError, LongRunWarning, TooLargeError
from . import on_workers
from .control import Task

#: Seconds between looks at the workers.
_LOOK = 2
#: Seconds before a wait is reported.
_REPORTED = 3
#: Seconds for which every worker may be paused with nothing running, before the run gives up.
_STALLED = 30
#: How often Dask may give up one task, before the task itself is taken to be killing the workers.
_MOST_LOSSES = 5
_NO_WORKERS = "the Dask cluster has no workers just now; waiting for one"
_PAUSED = "every Dask worker is paused for lack of memory, with nothing running"


class Workers(NamedTuple):
    """The threads of a cluster, and the bytes that each thread and each process can count on."""

    threads: int
    memory: int
    process_memory: int


@contextlib.contextmanager
def _reported(client: Any) -> Iterator[None]:
    """Dask fails in many ways. Each becomes one line."""
    try:
        yield
    except ClusterError:
        raise
    except BaseException as error:  # a cancelled future need not raise an Exception
        if isinstance(error, KeyboardInterrupt | SystemExit):
            raise
        cause = f"{type(error).__name__}: {' '.join(str(error).split())[:300]}"
        lost = client.status != "running" or type(error).__name__.endswith(
            ("CancelledError", "CommClosedError")
        )
        what = "lost the Dask scheduler" if lost else "a Dask worker failed"
        raise ClusterError(f"{what} ({cause})") from error


def _checked_call(backend: str, function: Callable[..., Any], *arguments: Any) -> Any:
    """A call of ``function(*arguments, worker)``, which gives (None, its result).

    On a worker with another version or without the back end, it gives (what is wrong, None).
    """
    name = __package__.partition(".")[0]
    version = __version__
    sealed = pickle.dumps((function, arguments))

    # Defined here, so that it is sent whole, and needs the package only once that is checked.
    def call(dask_worker: Any = None) -> tuple[str | None, Any]:
        import importlib

        worker = dask_worker or importlib.import_module("distributed").get_worker()
        try:
            package = importlib.import_module(name)
            versions = [package.__version__, *package.backends()]
        except ImportError as error:
            versions = [str(error)]
        if versions[0] != version or backend not in versions:
            return (
                f"expected {name} {version} with the {backend} back end on every Dask worker, "
                f"found {' '.join(versions)} on {worker.address}"
            ), None
        opened, given = pickle.loads(sealed)
        return None, opened(*given, worker)

    return call


def _await_a_worker(client: Any) -> None:
    """An adaptive cluster starts none until it has a task."""
    warn(_NO_WORKERS, LongRunWarning)
    with _reported(client):
        future = client.submit(int, key=f"planar-monoids-start-{os.urandom(12).hex()}")
        while not future.done():
            if client.status != "running":
                raise ClusterError("lost the Dask scheduler")
            time.sleep(0.05)


def _thread_share(worker: on_workers.Capacity, workers: list[on_workers.Capacity]) -> int:
    """The bytes for each thread of a worker, when all its neighbours take theirs."""
    share = worker.room // worker.threads
    for name, memory in worker.shared.items():
        threads = sum(other.threads for other in workers if name in other.shared)
        share = min(share, int(0.7 * memory) // threads)
    return share


def survey(client: Any, backend: str) -> Workers:
    """Wait for a worker, and refuse a cluster whose workers cannot run this job."""
    while True:
        with _reported(client):
            answers = client.run(_checked_call(backend, on_workers.capacity), on_error="return")
        # A worker that has just died answers with an OSError.
        if answers := {k: x for k, x in answers.items() if not isinstance(x, OSError)}:
            break
        _await_a_worker(client)
    workers: list[on_workers.Capacity] = []
    for address, answer in answers.items():
        if isinstance(answer, BaseException):
            raise ClusterError(f"a Dask worker failed ({answer!r} on {address})")
        problem, worker = answer
        if problem:
            raise ValueError(problem)
        if not worker.room:
            raise TooLargeError(
                f"expected room for tasks on every Dask worker, found that {address} holds "
                f"{format_size(worker.holds)} already, near where Dask pauses it; give it a higher "
                "memory limit"
            )
        workers.append(worker)
    shares = [_thread_share(worker, workers) for worker in workers]
    rooms = (share * worker.threads for share, worker in zip(shares, workers, strict=True))
    return Workers(sum(worker.threads for worker in workers), min(shares), min(rooms))


def _is_stuck(worker: dict[str, Any]) -> bool:
    counts = worker["metrics"].get("task_counts", worker["metrics"])  # older versions do not nest
    return worker.get("status") == "paused" and not counts.get("executing")


class ClusterPool:
    def __init__(self, client: Any, backend: str, release: Callable[[], None]) -> None:
        self._client = client
        self._backend = backend
        self._release = release
        self._run = os.urandom(8).hex()
        #: For each future, its task and how often Dask has given that up.
        self._pending: dict[Any, tuple[Task, int]] = {}
        self._finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._threads = 0
        self._looked = -float(_LOOK)
        #: Why no task can run, if none can; since when; and whether that has been reported.
        self._obstacle: str | None = None
        self._since = 0.0
        self._said = False

    def _look(self) -> None:
        """Count the threads, and report a cluster that does nothing."""
        if (now := time.monotonic()) < self._looked + _LOOK:
            return
        with _reported(self._client):
            workers = self._client.scheduler_info(n_workers=-1)["workers"].values()
        self._threads = sum(worker["nthreads"] for worker in workers)
        self._looked = now
        obstacle = _NO_WORKERS if not workers else _PAUSED if all(map(_is_stuck, workers)) else None
        if obstacle != self._obstacle:
            self._obstacle = obstacle
            self._since = now
            self._said = False
        if obstacle and not self._said and now > self._since + _REPORTED:
            warn(obstacle, LongRunWarning)
            self._said = True
        if obstacle == _PAUSED and now > self._since + _STALLED:
            raise ClusterError(f"{obstacle}; restart them, or give them a higher memory limit")

    def has_room(self) -> bool:
        self._look()
        return len(self._pending) < 2 * self._threads + 2

    def is_busy(self) -> bool:
        return bool(self._pending)

    def start(self, task: Task, losses: int = 0) -> None:
        arguments = self._run, task.function, task.arguments, self._release
        call = _checked_call(self._backend, on_workers.perform, *arguments)
        with _reported(self._client):
            future = self._client.submit(call, key=f"planar-monoids-{os.urandom(12).hex()}")
            self._pending[future] = task, losses
            future.add_done_callback(self._finished.put)

    def wait(self) -> list[tuple[Task, Any]]:
        try:
            future = self._finished.get(timeout=0.1)
        except queue.Empty:
            if self._client.status != "running":
                raise ClusterError("lost the Dask scheduler") from None
            return []
        task, losses = self._pending.pop(future)
        with _reported(self._client):
            if type(future.exception()).__name__ == "KilledWorker":
                self._restart(task, losses + 1)
                return []
            problem, result = future.result()
        if problem:
            raise ClusterError(problem)
        self._since = time.monotonic()
        return [(task, result)]

    def _restart(self, task: Task, losses: int) -> None:
        if losses > _MOST_LOSSES:
            raise ClusterError(
                "one task has lost its Dask worker again and again; give the workers more time or "
                "memory, or the count a lower memory limit"
            )
        self.start(task, losses)

    def partial_work(self) -> float:
        return 0

    def close(self) -> None:
        def clean_up() -> None:
            with contextlib.suppress(Exception):
                self._client.cancel(list(self._pending))
                self._client.run(functools.partial(on_workers.end, self._run), on_error="ignore")

        # A scheduler that has stopped answering must not hold up Ctrl-C.
        if self._client.status == "running":
            thread = threading.Thread(target=clean_up, daemon=True)
            thread.start()
            thread.join(0.7)
