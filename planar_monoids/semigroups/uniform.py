"""Exactly uniform diagrams from any D-classes."""

from __future__ import annotations

import bisect
import functools
import itertools
import random
from collections.abc import Iterator

import numpy as np

from ..arrays.partitions import unpack
from ..diagrams.diagram import Diagram
from .by_halves import HalvesClass
from .classes import DClasses


def _elements_at(d_class: HalvesClass, places: list[int]) -> list[Diagram | None]:
    return [*unpack(d_class.at(np.array(places, object)))]


def _idempotents_in(d_class: HalvesClass, cells: list[int], twisted: bool) -> list[Diagram | None]:
    rows, columns = np.divmod(np.array(cells, np.int64), d_class.halves[1])
    products, is_idempotent = d_class.products(
        d_class.uppers(rows), d_class.lowers(columns), twisted
    )
    idempotents = iter(unpack(products[is_idempotent]))
    return [next(idempotents) if is_kept else None for is_kept in is_idempotent.tolist()]


def from_classes(
    parts: DClasses[HalvesClass], idempotent: bool, twisted: bool, rng: random.Random
) -> Iterator[Diagram]:
    """An element is a uniform position. An idempotent is a uniform cell, if that has one."""
    classes = parts.regular() if idempotent else parts
    weights = classes.counts("H") if idempotent else classes.sizes()
    starts = list(itertools.accumulate(weights, initial=0))
    make = functools.partial(_idempotents_in, twisted=twisted) if idempotent else _elements_at

    def draw(count: int) -> list[Diagram]:
        """In the order in which they were drawn, though each class makes its own together."""
        positions = [rng.randrange(starts[-1]) for _ in range(count)]
        owners = [bisect.bisect(starts, position) - 1 for position in positions]
        places: dict[int, list[int]] = {}
        for owner, position in zip(owners, positions, strict=True):
            places.setdefault(owner, []).append(position - starts[owner])
        made = {owner: iter(make(classes[owner], some)) for owner, some in places.items()}
        return [a for owner in owners if (a := next(made[owner])) is not None]

    most = 1 + 2**16 // (classes[0].degree + 1)
    later_counts = (min(64 << min(k, 10), most) for k in itertools.count())
    return itertools.chain.from_iterable(map(draw, itertools.chain([64], later_counts)))
