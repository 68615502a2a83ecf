"""How a long count is to be run, and what it is expected to cost."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .._support import machine
from .._support.checks import describe, warn
from .._support.units import format_duration, format_size
from ..errors import LongRunWarning

__all__ = ["Estimate"]

#: Bytes held by Python, numpy and this package before any work starts.
INTERPRETER = 40_000_000
#: A job of more seconds than this is refused.
YEARS = 2 * 31_557_600
#: Up to the first of these many bytes, a job may assume that the machine has the second.
_SMALL = 20_000_000
_SURELY_FREE = 60_000_000


@dataclass(frozen=True)
class Run:
    """The checked options of one run. None of them can change the result."""

    backend: str
    workers: int = 1
    progress: bool | None = False
    checkpoint: Path | None = None
    memory: int | None = None
    client: Any = None
    title: str = "counting"

    def memory_limit(self, wanted: float) -> int:
        """The bytes of data that this run may hold. For a small need, the machine is not asked."""
        if wanted < _SMALL:
            return self.memory or _SURELY_FREE
        available = int(0.85 * machine.available_memory())
        return min(self.memory or available, available)

    def threads(self) -> int:
        """How many threads make progress at once on this machine."""
        return min(self.workers, machine.cores())


@dataclass(frozen=True)
class Estimate:
    """What a count is expected to cost: `seconds`, and peak bytes of `memory` and `disk`.

    `refusal` is the reason that the count would not be started, or None. `slices` is how many
    independent tasks the transfer matrix is cut into, and None for the other methods.

    >>> JonesMonoid(30).estimate().method
    'transfer'
    """

    method: str
    backend: str
    seconds: float
    memory: int
    disk: int = 0
    refusal: str | None = None
    slices: int | None = None

    def __str__(self) -> str:
        lines = [
            f"method: {self.method} ({self.backend})",
            f"time:   {format_duration(self.seconds)}",
            f"memory: {format_size(self.memory)}",
            f"disk:   {format_size(self.disk)}",
        ]
        if self.slices is not None and not self.refusal:
            lines.append(f"slices: {self.slices:,}")
        return "\n".join(lines + ([f"refused: {self.refusal}"] if self.refusal else []))


def checked_client(client: Any) -> Any:
    if client is not None and not hasattr(client, "nthreads"):
        raise TypeError(f"expected a dask.distributed.Client, found {describe(client)}")
    return client


def warn_if_long(title: str, seconds: float, advice: str, patience: float = 3600) -> None:
    """Say so before starting work that will take more than `patience` seconds."""
    if seconds > patience:
        message = f"{title} will take about {format_duration(seconds)}; {advice}"
        warn(message, LongRunWarning)
