"""An iterator that says what it lists."""

from __future__ import annotations

import collections
import itertools
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from .._support.display import Previewed
from ..diagrams.diagram import PICKLE_VERSION, check_pickle_version

T = TypeVar("T")
#: A heading is also the title of a picture, where a list of generators is too long to read.
_LONGEST_NAME = 60
#: Items are made ahead for about this long, which no one notices.
_QUICK_SECONDS = 1e-4


class Call(NamedTuple):
    """The method of a semigroup or an algebra that gave a listing, and its arguments by name."""

    owner: Any
    method: str
    arguments: dict[str, Any]


class Listing(Previewed, Iterator[T], Generic[T]):
    """It shows its next few items without using them up, if `at_once()` says that is quick.

    A generator that is interrupted has ended. This one starts again, and skips what it had found.
    """

    def __init__(
        self, make: Callable[[], Iterable[T]], kind: str, call: Call, at_once: Callable[[], bool]
    ) -> None:
        self._make = make
        self._kind = kind
        self._call = call
        self._at_once = at_once
        #: The items that are not yet made, how many were, and those of them that are not used up.
        self._rest = iter(make())
        self._found = 0
        self._ahead = collections.deque[T]()
        self._stride = 1

    def _skip_to(self, position: int) -> None:
        self._rest = itertools.islice(self._make(), position, None)
        self._found = position

    def _fetch(self) -> bool:
        """Make some more items, if there are any. While that is quick, it makes ever more."""
        before = len(self._ahead)
        started = time.perf_counter()
        try:
            self._ahead.extend(itertools.islice(self._rest, self._stride))
        except BaseException:
            self._skip_to(self._found + len(self._ahead) - before)
            raise
        self._found += len(self._ahead) - before
        is_quick = time.perf_counter() - started < _QUICK_SECONDS
        self._stride = 2 * self._stride if is_quick else max(1, self._stride // 2)
        return len(self._ahead) > before

    def __next__(self) -> T:
        if self._ahead or self._fetch():
            return self._ahead.popleft()
        raise StopIteration

    def _peek(self) -> Iterator[T]:
        for place in itertools.count():
            if place == len(self._ahead) and not self._fetch():
                return
            yield self._ahead[place]

    def _preview(self, count: int) -> tuple[str, list[Any], bool]:
        owner = self._call.owner
        if len(name := repr(owner)) > _LONGEST_NAME:
            name = f"a semigroup of degree {getattr(owner, 'monoid', owner).degree}"
        heading = f"{_of_rank(self._kind, self._call.arguments.get('rank'))} of {name}"
        if not (self._found or self._at_once()):
            return heading, [], True
        items = list(itertools.islice(self._peek(), count + 1))
        return heading, items[:count], len(items) > count

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, *self._call, self._found - len(self._ahead))

    def __repr__(self) -> str:
        heading, items, more = self._preview(3)
        texts = [text if len(text := repr(item)) < 200 else f"{text[:150]}...)" for item in items]
        shown = ", ".join([*texts, "..."] if more else texts) or "none left"
        return f"<iterator over the {heading}: {shown}>"


class NumberedListing(Listing[T]):
    """It also has a length and positions. Those count from its start, however much is used up."""

    def __init__(
        self, items: Sequence[T], kind: str, call: Call, at_once: Callable[[], bool]
    ) -> None:
        super().__init__(lambda: items, kind, call, at_once)
        self._items = items

    def __len__(self) -> int:
        return len(self._items)

    def __getitem__(self, index: Any) -> Any:
        return self._items[index]

    def index(self, item: T) -> int:
        return self._items.index(item)


def _unpickle(
    version: int, owner: Any, method: str, arguments: dict[str, Any], position: int
) -> Listing[Any]:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    listing = getattr(owner, method)(**arguments)
    listing._skip_to(position)
    return listing


def unused(listing: object) -> tuple[Any, str, int | None] | None:
    """The semigroup, kind and rank of a listing from which nothing has been taken."""
    if isinstance(listing, Listing) and listing._found == len(listing._ahead):
        return listing._call.owner, listing._kind, listing._call.arguments.get("rank")
    return None


def without_using_up(things: Iterable[T]) -> Iterable[T]:
    """The same things: all of a numbered listing, or what is left of another, which keeps them."""
    if isinstance(things, NumberedListing):
        return things._items
    return things._peek() if isinstance(things, Listing) else things


def _of_rank(what: str, rank: int | None) -> str:
    return what if rank is None else f"{what} of rank {rank}"
