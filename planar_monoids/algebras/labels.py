"""In degrees 0 and 1 the Brauer, partition and rook monoids are planar, and so have two labels.

Programs may use either, so there the keys of `simple_dimensions` are ranks that serve as pairs too.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any


class _Rank(int):
    def __iter__(self) -> Iterator[Any]:
        return iter(_as_pair(self))

    def __getitem__(self, index: Any) -> Any:
        return tuple(self)[index]

    def __eq__(self, other: object) -> bool:
        return other in (int(self), tuple(self))

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = int.__hash__


def _as_pair(rank: int) -> tuple[int, tuple[int, ...]]:
    return int(rank), (1,) * rank


class ByEitherLabel(dict[Any, int]):
    """Stored pickles name this class, and make it from a dict by pairs."""

    def __init__(self, by_pair: dict[Any, int]) -> None:
        super().__init__((_Rank(rank), dimension) for (rank, _), dimension in by_pair.items())

    def _by_pair(self) -> dict[Any, int]:
        return {_as_pair(rank): dimension for rank, dimension in self.items()}

    def __missing__(self, label: Any) -> int:
        return self._by_pair()[label]

    def __contains__(self, label: object) -> bool:
        return super().__contains__(label) or label in self._by_pair()

    def get(self, label: Any, default: Any = None) -> Any:
        return self[label] if label in self else default  # noqa: SIM401

    def copy(self) -> ByEitherLabel:
        return ByEitherLabel(self._by_pair())

    def __eq__(self, other: object) -> bool:
        return other in (dict(self), self._by_pair())

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __reduce__(self) -> tuple[Any, ...]:
        return ByEitherLabel, (self._by_pair(),)
