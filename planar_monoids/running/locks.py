"""The lock that keeps two runs out of one checkpoint folder, and that a killed run gives up."""

from __future__ import annotations

import contextlib
import errno
import itertools
import os
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from pathlib import Path

from .._support.progress import Progress
from ..errors import CheckpointError

_LOCK = "planar-monoids.lock"
_LEASE = "planar-monoids.lease"
#: The seconds between two renewals of a lease, and after which one that is not renewed has lapsed.
_RENEWAL = 2
_LAPSE = 30


def _in_use(folder: Path) -> CheckpointError:
    return CheckpointError(f"the checkpoint folder {folder} is in use by a live run")


def _has_locks(folder: Path) -> bool:
    """Whether its file system can lock. Those of clusters are often mounted without that."""
    if sys.platform == "win32":
        return True
    import fcntl

    with tempfile.TemporaryFile(dir=folder) as probe:
        try:
            fcntl.flock(probe, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            return error.errno not in (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP)
    return True


@contextlib.contextmanager
def _system_lock(folder: Path) -> Iterator[None]:
    import filelock

    lock = filelock.FileLock(folder / _LOCK)
    try:
        lock.acquire(timeout=0)
    except filelock.Timeout:
        raise _in_use(folder) from None
    try:
        yield
    finally:
        lock.release()


def _await_lapse(lease: Path) -> None:
    """Remove a lease that no one renews. It is watched, since the nodes' clocks may differ."""
    with contextlib.suppress(FileNotFoundError):
        first = lease.read_bytes()
        with Progress("waiting for an earlier run's lease to lapse", _LAPSE, None) as progress:
            for _ in range(round(2 * _LAPSE / _RENEWAL)):
                time.sleep(_RENEWAL / 2)
                progress.add(_RENEWAL / 2)
                if lease.read_bytes() != first:
                    raise _in_use(lease.parent)
        lease.unlink()


def _renew(lease: Path, ended: threading.Event) -> None:
    for count in itertools.count(1):
        if ended.wait(_RENEWAL):
            return
        with contextlib.suppress(OSError):  # a full disk must not end the run
            lease.write_text(f"{os.getpid()} {count}\n", "ascii")


@contextlib.contextmanager
def _leased(folder: Path) -> Iterator[None]:
    """A file that a thread keeps changing for as long as the run lives."""
    lease = folder / _LEASE
    _await_lapse(lease)
    try:
        lease.touch(exist_ok=False)
    except FileExistsError:
        raise _in_use(folder) from None
    ended = threading.Event()
    renewer = threading.Thread(target=_renew, args=(lease, ended), daemon=True)
    renewer.start()
    try:
        yield
    finally:
        ended.set()
        renewer.join()
        lease.unlink(missing_ok=True)


def locked(folder: Path) -> contextlib.ExitStack:
    """Take the folder, until the result is closed."""
    held = contextlib.ExitStack()
    try:
        held.enter_context(_system_lock(folder) if _has_locks(folder) else _leased(folder))
    except OSError as error:
        raise CheckpointError(f"the checkpoint folder {folder} cannot be locked: {error}") from None
    return held
