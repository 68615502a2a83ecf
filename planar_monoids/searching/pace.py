"""Going through the cases of a search. How long it will take is judged from its first second."""

from __future__ import annotations

import time
from collections.abc import Iterable
from typing import Any, NamedTuple

from .._support.progress import Progress
from .._support.units import format_count, format_duration
from ..errors import TooLargeError
from ..running.jobs import warn_if_long

#: More cases than these in one degree would take days.
MAX_CASES = 10**12
_TRIAL_SECONDS = 1.0
_LONG_SECONDS = 600


class Tried(NamedTuple):
    """How many cases were tried, and one that failed."""

    tried: int
    case: tuple[Any, ...] | None = None


def _judge(title: str, total: int, sampled: bool, seconds: float) -> None:
    """A search may well end early, so it is refused only for an endless number of samples."""
    if sampled and total > MAX_CASES:
        raise TooLargeError(
            f"expected at most {MAX_CASES:,} samples, found {format_count(total)}: "
            f"{title} would take {format_duration(seconds)}"
        )
    warn_if_long(title, seconds, "samples= sets how many to try", _LONG_SECONDS)


def first_failure(
    steps: Iterable[Tried], name: str, total: int, sampled: bool, progress: bool | None
) -> Tried:
    """The steps together, as far as the first with a case that fails."""
    tried = untimed = 0
    total, started, judged = min(total, 10**200), 0.0, False
    with Progress(name, total, progress) as bar:
        for step in steps:
            tried += step.tried
            if step.case:
                return Tried(tried, step.case)
            bar.add(step.tried)
            if not untimed:  # the first step builds tables
                untimed = tried
                started = time.monotonic()
            elif not judged and (elapsed := time.monotonic() - started) >= _TRIAL_SECONDS:
                judged = True
                _judge(f"searching {name}", total, sampled, total * elapsed / (tried - untimed))
    return Tried(tried)
