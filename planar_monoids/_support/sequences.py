"""A sequence that makes its items when they are asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, Generic, TypeVar

from .checks import integer
from .units import format_count

T = TypeVar("T")


class OnDemand(Sequence[T], Generic[T]):
    """It acts as a tuple, but makes each item when it is asked for."""

    def __init__(self, length: int, item: Callable[[int], T], what: str) -> None:
        self._range = range(length)
        self._item = item
        self._what = what

    def __len__(self) -> int:
        return len(self._range)

    def __iter__(self) -> Iterator[T]:
        return map(self._item, self._range)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return tuple(map(self._item, self._range[index]))
        if not -self._range.stop <= (index := integer(index, "an index")) < self._range.stop:
            raise IndexError(
                f"expected an index among {format_count(self._range.stop)} {self._what}, found "
                f"{format_count(index)}"
            )
        return self._item(self._range[index])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, tuple | OnDemand):
            return NotImplemented
        return len(self) == len(other) and all(a == b for a, b in zip(self, other, strict=True))

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)

    def __repr__(self) -> str:
        return f"<{format_count(self._range.stop)} {self._what}, made on demand>"
