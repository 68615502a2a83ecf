"""The blocks that a user gives, checked and turned into labels."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Iterable, Mapping, Sized
from typing import Any

from .._support.checks import describe, in_order, integer, natural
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


def _homes(blocks: Any) -> dict[int, int]:
    """The number of the block of each point."""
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
    return home


def checked_labels(blocks: Any, degree: int | None) -> list[int]:
    """The number of the block of each of 1, ..., n, -1, ..., -n."""
    home = _homes(blocks)
    largest = max(map(abs, home), default=0)
    n = largest if degree is None else natural(degree, "the degree")
    if largest > n:
        raise ValueError(f"expected points up to the degree {n}, found a point of size {largest}")
    if len(home) < 2 * n:
        missing = next(p for i in range(1, n + 1) for p in (i, -i) if p not in home)
        raise ValueError(
            f"expected every point of 1..{n} and -1..-{n} (singletons too), found {missing} "
            f"missing; if the rows differ, give shape=(m, n)"
        )
    return [home[sign * i] for sign in (1, -1) for i in range(1, n + 1)]


def checked_shape(shape: Any, degree: int | None = None) -> tuple[int, int]:
    if not (isinstance(shape, Sized) and len(shape) == 2):
        raise TypeError(f"expected a pair (m, n) as the shape, found {describe(shape)}")
    above, below = (natural(k, "a row's length") for k in in_order(shape, "a pair (m, n)"))
    if degree is not None and not above == below == natural(degree, "the degree"):
        raise ValueError(f"expected the degree or the shape, found {degree} and {(above, below)}")
    return above, below


def checked_rows(blocks: Any, shape: tuple[int, int]) -> tuple[list[int], list[int]]:
    """The numbers of the blocks of the upper points, and of the lower."""
    home = _homes(blocks)
    if fault := shape_fault(home, shape):
        raise ValueError(fault)
    above, below = shape
    return [home[i] for i in range(1, above + 1)], [home[-i] for i in range(1, below + 1)]


def shape_fault(points: Collection[int], shape: tuple[int, int]) -> str | None:
    """Why some distinct points are not those of a shape, if they are not."""
    above, below = shape
    for point in points:
        if not -below <= point <= above:
            return f"expected the points of the shape {shape}, found {point}"
    if len(points) == above + below:
        return None
    every = itertools.chain(range(1, above + 1), range(-1, -below - 1, -1))
    missing = next(point for point in every if point not in points)
    return f"expected every point of the shape {shape} (singletons too), found {missing} missing"
