"""An iterator that says what it lists."""

from __future__ import annotations

import collections
import contextlib
import itertools
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Generic, TypeVar

from .._support.display import Previewed

T = TypeVar("T")


class Listing(Previewed, Iterator[T], Generic[T]):
    """It shows its next few items without using them up, if `at_once()` says that is quick.

    A generator that is interrupted has ended. This one starts again, and skips what it had found.
    """

    def __init__(
        self, make: Callable[[], Iterable[T]], what: str, owner: object, at_once: Callable[[], bool]
    ) -> None:
        self._make, self._rest, self._found = make, iter(make()), 0
        self._ahead, self._what = collections.deque[T](), what
        self._owner, self._at_once = owner, at_once

    def _fetch(self) -> T:
        try:
            item = next(self._rest)
        except StopIteration:
            raise
        except BaseException:
            self._rest = itertools.islice(self._make(), self._found, None)
            raise
        self._found += 1
        return item

    def __next__(self) -> T:
        return self._ahead.popleft() if self._ahead else self._fetch()

    def _preview(self, count: int) -> tuple[str, list[Any], bool]:
        heading = f"iterator over the {self._what} of {self._owner!r}"
        if not (self._found or self._at_once()):
            return heading, [], True
        with contextlib.suppress(StopIteration):
            while len(self._ahead) <= count:
                self._ahead.append(self._fetch())
        return heading, list(itertools.islice(self._ahead, count)), len(self._ahead) > count

    def __repr__(self) -> str:
        heading, items, more = self._preview(3)
        texts = [text if len(text := repr(item)) < 200 else f"{text[:150]}...)" for item in items]
        return f"<{heading}: {', '.join([*texts, '...'] if more else texts) or 'none left'}>"


def of_rank(what: str, rank: int | None) -> str:
    return what if rank is None else f"{what} of rank {rank}"
