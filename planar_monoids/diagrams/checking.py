"""The blocks that a user gives, checked and turned into labels."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sized
from typing import Any

from .._support.checks import describe, integer, natural
from .._support.limits import gathered, require_degree


def _members(collection: Any, what: str) -> Iterable[Any]:
    if isinstance(collection, list | tuple):
        return collection
    if not isinstance(collection, str | bytes | Mapping):
        try:
            members = iter(collection)
        except TypeError:
            pass
        else:
            return members if isinstance(collection, Sized) else gathered(members, "items", 300)
    hint = "; Diagram.parse reads text" if isinstance(collection, str) else ""
    raise TypeError(f"expected {what}, found {describe(collection)}{hint}")


def checked_labels(blocks: Any, degree: int | None) -> list[int]:
    """The number of the block of each of 1, ..., n, -1, ..., -n."""
    home: dict[int, int] = {}
    for number, block in enumerate(_members(blocks, "an iterable of blocks"), 1):
        before = len(home)
        what = f"a point of block {number}"
        if isinstance(block, range) and block:
            require_degree(max(abs(block[0]), abs(block[-1])), 100)
        for entry in _members(block, f"block {number} to be an iterable of points"):
            point = integer(entry, what)
            if point == 0:
                raise ValueError(f"expected points 1..n and -1..-n, found zero in block {number}")
            if point in home:
                raise ValueError(
                    f"expected each point once, found {point} repeated: in block {home[point]} "
                    f"and again in block {number}"
                )
            home[point] = number
        if len(home) == before:
            raise ValueError(f"expected non-empty blocks, found block {number} empty")
    largest = max(map(abs, home), default=0)
    n = largest if degree is None else natural(degree, "the degree")
    if largest > n:
        raise ValueError(f"expected points up to the degree {n}, found a point of size {largest}")
    if len(home) < 2 * n:
        missing = next(p for i in range(1, n + 1) for p in (i, -i) if p not in home)
        raise ValueError(
            f"expected every point of 1..{n} and -1..-{n} (singletons too), found {missing} missing"
        )
    return [home[sign * i] for sign in (1, -1) for i in range(1, n + 1)]
