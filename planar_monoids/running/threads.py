"""Tasks on threads, with the calling thread left free to answer Ctrl-C."""

from __future__ import annotations

import queue
import threading
from collections.abc import Callable
from typing import Any, TypeVar

from .._support.progress import Progress
from .control import STEPS, STOP, Control, Task, new_control

T = TypeVar("T")


class ThreadPool:
    """No thread outlives `close`. With no lanes, each task runs on the calling thread."""

    def __init__(self, lanes: int) -> None:
        self._lanes = lanes
        self._started: dict[int, tuple[Task, Control]] = {}
        self._inbox: queue.SimpleQueue[tuple[Task, Control] | None] = queue.SimpleQueue()
        self._outbox: queue.SimpleQueue[tuple[Task, Any, bool]] = queue.SimpleQueue()
        self._threads: list[threading.Thread] = []

    def has_room(self) -> bool:
        """A thread should find its next task waiting."""
        return len(self._started) < max(1, 2 * self._lanes)

    def is_busy(self) -> bool:
        return bool(self._started)

    def start(self, task: Task) -> None:
        _, control = self._started[id(task)] = task, new_control()
        if not self._lanes:
            self._outbox.put((task, task.function(*task.arguments, control), True))
            return
        self._inbox.put((task, control))
        if len(self._threads) < self._lanes:
            self._threads.append(threading.Thread(target=self._serve, daemon=True))
            self._threads[-1].start()

    def _serve(self) -> None:
        for task, control in iter(self._inbox.get, None):
            try:
                if not control[STOP]:
                    self._outbox.put((task, task.function(*task.arguments, control), True))
            except BaseException as error:
                self._outbox.put((task, error, False))

    def wait(self) -> list[tuple[Task, Any]]:
        try:
            # A signal that lands on another thread is seen only when this one wakes.
            task, result, succeeded = self._outbox.get(timeout=0.1)
        except queue.Empty:
            return []
        del self._started[id(task)]
        if not succeeded:
            raise result
        return [(task, result)]

    def partial_work(self) -> float:
        return sum(
            t.work * min(1, control[STEPS] / t.steps) for t, control in self._started.values()
        )

    def close(self) -> None:
        for _, control in self._started.values():
            control[STOP] = 1
        for _ in self._threads:
            self._inbox.put(None)
        for thread in self._threads:
            if thread.is_alive():
                thread.join()


def watched(function: Callable[[Control], T], title: str, steps: float | None) -> T:
    """One long call that holds no GIL, with a bar and an answer to Ctrl-C."""
    pool = ThreadPool(1)
    shown = 0.0
    try:
        pool.start(Task(None, function, (), steps or 2**63, steps or 2**63))
        with Progress(title, steps, None) as progress:
            while not (results := pool.wait()):
                now = pool.partial_work()
                progress.add(now - shown)
                shown = now
    finally:
        pool.close()
    return results[0][1]
