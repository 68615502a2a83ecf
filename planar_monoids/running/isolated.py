"""One long call that cannot be interrupted, run in a process that can be."""

from __future__ import annotations

import contextlib
import ctypes
import multiprocessing
import os
import signal
import sys
import warnings
from collections.abc import Callable
from typing import Any, NoReturn, TypeVar

from .._support.progress import Progress

T = TypeVar("T")
_PR_SET_PDEATHSIG = 1


def _die_with(parent: int) -> None:
    """Have Linux kill this process when its parent ends, however that happens."""
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    if os.getppid() != parent:
        os._exit(0)


def _serve(sender: Any, parent: int, call: Callable[[], object]) -> NoReturn:
    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        _die_with(parent)
        try:
            sender.send((call(), None))
        except Exception as error:
            sender.send((None, error))
    finally:
        os._exit(0)


def isolated(function: Callable[..., T], arguments: tuple[Any, ...], title: str) -> T:
    """Where a process cannot safely be forked, it is an ordinary call."""
    if sys.platform != "linux":
        return function(*arguments)
    receiver, sender = multiprocessing.Pipe(duplex=False)
    parent = os.getpid()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the child takes no lock that another thread may hold
        child = os.fork()
    if not child:
        _serve(sender, parent, lambda: function(*arguments))
    try:
        sender.close()
        with receiver, Progress(f"{title}, seconds", None, None) as progress:
            while not receiver.poll(0.1):
                progress.add(0.1)
            result, failure = receiver.recv()
    except EOFError:
        raise MemoryError(f"the process that was {title} ended with no answer") from None
    finally:
        # Where SIGCHLD is ignored or handled, a child that has ended is gone already.
        with contextlib.suppress(ChildProcessError, ProcessLookupError):
            if os.waitpid(child, os.WNOHANG) == (0, 0):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
    if failure is not None:
        raise failure
    return result
