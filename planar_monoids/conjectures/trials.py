"""What a search or a distribution does with each chunk of cases, here or on a cluster."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .._support.checks import describe, plain
from .calling import Caller, Chunk, Function


@dataclass
class Findings:
    """Of some cases in order, as far as the first `counterexample`.

    They are how many were `tried`, how many `met` the hypothesis, and the `counts` of a statistic.
    """

    tried: int = 0
    met: int = 0
    counterexample: tuple[Any, ...] | None = None
    counts: Counter[Any] = field(default_factory=Counter)

    def extend(self, later: Findings) -> None:
        self.tried += later.tried
        self.met += later.met
        self.counterexample = later.counterexample
        self.counts.update(later.counts)


@dataclass(frozen=True)
class Trial(ABC):
    function: Function
    hypothesis: Function | None

    @abstractmethod
    def _apply(self, caller: Caller, chunk: Chunk, findings: Findings) -> None:
        """On some cases that all meet the hypothesis."""

    def run(self, caller: Caller, chunk: Chunk, findings: Findings) -> None:
        """Add a chunk to the findings."""
        kept, failure = caller.meeting(self.hypothesis, chunk) if self.hypothesis else (chunk, None)
        findings.tried += len(chunk[0])
        findings.met += len(kept[0])
        if len(kept[0]):
            self._apply(caller, kept, findings)
        if failure and not findings.counterexample:
            raise failure


class Refutation(Trial):
    def _apply(self, caller: Caller, chunk: Chunk, findings: Findings) -> None:
        place = caller.first_false(self.function, chunk)
        if place is not None:
            findings.counterexample = caller.case(chunk, place)


def _as_key(value: Any) -> Hashable:
    """Lists and arrays become tuples, and Sage's and numpy's numbers become Python's."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return tuple(map(_as_key, value))
    if not isinstance(value, Hashable):
        raise TypeError(f"expected a hashable value from the statistic, found {describe(value)}")
    return plain(value)


@dataclass(frozen=True)
class Tallying(Trial):
    """The keys of the counts are a value alone in a tuple, or `by_rank` a rank and a value."""

    by_rank: bool

    def _apply(self, caller: Caller, chunk: Chunk, findings: Findings) -> None:
        values = caller.values(self.function, chunk)
        if not set(map(type, values)) <= {int, bool, str}:
            values = list(map(_as_key, values))
        columns = [caller.ranks(chunk), values] if self.by_rank else [values]
        findings.counts.update(zip(*columns, strict=True))
