"""A tuple of diagrams that Jupyter draws."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from .._support.display import Previewed
from .._support.limits import gathered

__all__ = ["Diagrams"]


def _first_members(things: Sequence[Any], count: int) -> tuple[str, list[Any], bool]:
    has_more = len(things) > count
    heading = f"{len(things):,} in all" if has_more else ""
    return heading, list(things[:count]), has_more


class Diagrams(Previewed, tuple[Any, ...]):
    """A tuple that Jupyter shows as pictures. ``Diagrams(things)`` shows any list of diagrams.

    >>> Diagrams(JonesMonoid(2).projections())
    (Diagram([[1, 2], [-1, -2]]), Diagram([[1, -1], [2, -2]]))
    """

    __slots__ = ()

    def __new__(cls, things: Iterable[Any] = ()) -> Diagrams:
        return super().__new__(cls, gathered(things, "diagrams", 200))

    def _preview(self, count: int) -> tuple[str, list[Any], bool]:
        return _first_members(self, count)

    def __getitem__(self, index: Any) -> Any:
        item = super().__getitem__(index)
        return Diagrams(item) if isinstance(index, slice) else item


class DiagramList(Previewed, list[Any]):
    """A list that Jupyter shows as pictures. It is pickled as a plain list."""

    def _preview(self, count: int) -> tuple[str, list[Any], bool]:
        return _first_members(self, count)

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)
