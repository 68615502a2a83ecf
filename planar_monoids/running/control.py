"""A task, and what it shares with the thread that watches it."""

from __future__ import annotations

import array
import sys
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

#: Three 64-bit words: a flag that tells the task to give up, the steps that it has done, and the
#: bytes that there is room for where it runs.
Control: TypeAlias = "array.array[int]"
STOP = 0
STEPS = 1
ROOM = 2


class Task(NamedTuple):
    """A call, ``function(*arguments, control)``, that needs nothing from any other task.

    `work` is its share of the progress bar, and `steps` what it will count to in its control.
    """

    name: Any
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    work: float
    steps: float = 1


class Stopped(Exception):
    """A task saw the stop flag."""


def new_control() -> Control:
    return array.array("Q", [0, 0, sys.maxsize])


def check(control: Control) -> None:
    if control[STOP]:
        raise Stopped
