"""Exactly uniform diagrams from any D-classes."""

from __future__ import annotations

import bisect
import itertools
import random
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..arrays.partitions import unpack
from ..diagrams.diagram import Diagram
from .classes import Classes


def from_classes(
    parts: Classes, degree: int, idempotent: bool, twisted: bool, rng: random.Random
) -> Iterator[Diagram]:
    """An element is a uniform position. An idempotent is a uniform cell, if that has one."""
    green, ids = parts.regular() if idempotent else parts
    weights = (parts.within("H", d) if idempotent else green.size(d) for d in ids)
    starts = list(itertools.accumulate(weights, initial=0))

    def made(grid: Any, places: list[int]) -> list[Diagram | None]:
        if not idempotent:
            return [*unpack(grid.at(np.array(places, object)))]
        i, j = np.divmod(np.array(places, np.int64), grid.halves[1])
        rows, kept = grid.products(grid.uppers(i), grid.lowers(j), twisted)
        found = iter(unpack(rows[kept]))
        return [next(found) if keep else None for keep in kept.tolist()]

    def draw(count: int) -> list[Diagram]:
        """In the order in which they were drawn, though each class makes its own together."""
        drawn = [rng.randrange(starts[-1]) for _ in range(count)]
        classes, places = [bisect.bisect(starts, x) - 1 for x in drawn], dict[int, list[int]]()
        for k, x in zip(classes, drawn, strict=True):
            places.setdefault(k, []).append(x - starts[k])
        found = {k: iter(made(green.grid(ids[k]), some)) for k, some in places.items()}
        return [a for k in classes if (a := next(found[k])) is not None]

    most = 1 + 2**16 // (degree + 1)
    later = (min(64 << min(k, 10), most) for k in itertools.count())
    return itertools.chain.from_iterable(map(draw, itertools.chain([64], later)))
