"""What runs inside a Dask worker: its tasks, and the care of its memory.

Dask pauses a worker whose process passes a share of its limit, and only this package can free what
its tasks keep. So that is freed when the worker is nearly full, and when it has nothing to do.
"""

from __future__ import annotations

import contextlib
import ctypes
import socket
import threading
from collections.abc import Callable
from typing import Any, NamedTuple

import psutil

from .._support import machine
from .control import ROOM, STOP, Control, new_control

#: The share of the memory below a pause that tasks may fill.
_FILLED = 0.92
#: The bytes for their own set-up.
_SET_UP = 10_000_000
_IDLE_SECONDS = 2


class Capacity(NamedTuple):
    """`room` is the bytes that a worker's tasks may take together, beside those that it `holds`.

    `shared` has the bytes of its host and of its SLURM task, under names that its neighbours share.
    """

    threads: int
    room: int
    holds: int
    shared: dict[tuple[str, ...], int]


class _State:
    def __init__(self) -> None:
        self.lock = threading.RLock()
        #: The controls of the tasks that are running, with the runs that they belong to.
        self.running: dict[int, tuple[str, Control]] = {}
        #: The functions that free what tasks have kept, and what the process held before those.
        self.releases: set[Callable[[], None]] = set()
        self.baseline = 0
        self.timer: threading.Timer | None = None


_state = _State()


def _resident() -> int:
    return int(psutil.Process().memory_info().rss)


def _ceiling(worker: Any) -> int:
    manager = worker.memory_manager
    allotted = machine.allotted_memory()
    limit = min(manager.memory_limit or allotted, allotted)
    return int(_FILLED * (manager.memory_pause_fraction or 0.8) * limit)


def free() -> None:
    """Free what finished tasks have kept."""
    with _state.lock:
        for release in _state.releases:
            release()
        if not _state.running:
            _state.releases.clear()
    with contextlib.suppress(AttributeError, OSError, TypeError):  # only glibc has it
        ctypes.CDLL(None).malloc_trim(0)


def capacity(worker: Any) -> Capacity:
    import numpy  # noqa: F401  (tasks will load it, so it counts as held)

    with _state.lock:
        if not _state.releases:
            _state.baseline = _resident()
        room = max(0, _ceiling(worker) - _state.baseline - _SET_UP)
    host = socket.gethostname()
    shared = {
        (host,): psutil.virtual_memory().total,
        (host, *machine.slurm_task()): machine.allotted_memory(),
    }
    return Capacity(worker.state.nthreads, room, _state.baseline, shared)


def _free_if_idle() -> None:
    if not _state.running:
        free()


def perform(
    run: str,
    function: Callable[..., Any],
    arguments: tuple[Any, ...],
    release: Callable[[], None],
    worker: Any,
) -> Any:
    """One task. This worker may have less room than those that it was planned for."""
    control = new_control()
    its_capacity = capacity(worker)
    control[ROOM] = max(1, its_capacity.room // its_capacity.threads)
    with _state.lock:
        _state.running[id(control)] = run, control
        _state.releases.add(release)
    try:
        return function(*arguments, control)
    finally:
        with _state.lock:
            del _state.running[id(control)]
            if _state.timer:
                _state.timer.cancel()
            _state.timer = threading.Timer(_IDLE_SECONDS, _free_if_idle)
            _state.timer.daemon = True
            _state.timer.start()
        if _resident() > _ceiling(worker):
            free()


def end(run: str) -> None:
    """Stop the tasks of one run."""
    for owner, control in list(_state.running.values()):
        if owner == run:
            control[STOP] = 1
    free()
