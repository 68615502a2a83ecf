"""A progress bar that appears only once the work has turned out to be long."""

from __future__ import annotations

import sys
import time
import warnings
from collections.abc import Iterable, Iterator
from typing import Any, Protocol, TypeVar

T = TypeVar("T", covariant=True)
_DELAY = 1.0
_BAR = "{l_bar}{bar}| {elapsed}<{remaining}"


def _someone_is_watching() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class Progress:
    """With `show` None, the bar goes to a terminal or a notebook only; True or False decides.

    Work with no known `total` shows a count in place of a bar.
    """

    def __init__(self, title: str, total: float | None, show: bool | None, done: float = 0) -> None:
        self._title = title
        self._total = total and min(max(total, 1), 1e300)
        self._done = done
        self._show = _someone_is_watching() if show is None else show
        self._due = time.monotonic() + (0 if show else _DELAY)
        self._bar: Any = None

    def add(self, work: float, total: float | None = None) -> None:
        """Record finished work, and any new total. Call it from the thread that made the bar."""
        self._total = self._total and (total or self._total)
        self._done += work
        if self._bar is not None:
            self._bar.update(self._percent() - self._bar.n)
        elif self._show and time.monotonic() >= self._due:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # a notebook without widgets gets a text bar
                from tqdm.auto import tqdm
            self._bar = tqdm(
                desc=self._title,
                total=100 if self._total else None,
                initial=self._percent(),
                leave=False,
                miniters=0,
                bar_format=_BAR if self._total else "{desc}: {n:,.0f} so far, {elapsed}",
                smoothing=0.05,
            )

    def _percent(self) -> float:
        return min(99.99, 100 * self._done / self._total) if self._total else self._done

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()


class _Counted(Protocol[T]):
    def __len__(self) -> int: ...

    def __iter__(self) -> Iterator[T]: ...


def tracked(items: _Counted[T], title: str) -> Iterator[T]:
    """The items, with a bar if they turn out to take long."""
    with Progress(title, len(items), None) as progress:
        for item in items:
            yield item
            progress.add(1)


def reported(items: Iterable[T], progress: Progress) -> Iterator[T]:
    """The items, each of which adds one step."""
    for item in items:
        progress.add(1)
        yield item
