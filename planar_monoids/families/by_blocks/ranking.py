"""The position of a family's half diagram in the order of `halves`, and back, without listing."""

from __future__ import annotations

import functools
from collections.abc import Sequence

from ..._support.limits import require_memory
from ..._support.progress import tracked
from ...diagrams.shapes import Shape
from .halves import Half, Step, allowed_steps, build_half, choices


class Ranking:
    """For the halves of one degree and rank. A query takes time linear in the degree."""

    def __init__(self, shape: Shape, degree: int, rank: int) -> None:
        self._shape = shape
        self._steps = allowed_steps(shape)
        reach = degree - rank + 1
        bits = min(degree, reach * degree.bit_length()) * (
            2 if shape.planar else reach.bit_length()
        )
        require_memory(degree * reach * (100 + bits // 16) // 4, "a table of half diagrams")
        # For each point, the ways to go on from each number of unfinished blocks after it.
        self._ways = [{rank: 1}]
        for point in tracked(range(degree - 1, 0, -1), "counting half diagrams"):
            after = self._ways[-1]
            left = degree - point
            self._ways.append(
                {
                    u: sum(
                        len(choices(shape, s, u)) * after.get(u + s.rise, 0) for s in self._steps
                    )
                    for u in range(max(0, rank - left), min(point, rank + left) + 1)
                }
            )
        self._ways = self._ways[::-1][:degree]

    def half(self, index: int) -> Half:
        moves = []
        unfinished = 0
        for ways in self._ways:
            for step in self._steps:
                places = choices(self._shape, step, unfinished)
                each = ways.get(unfinished + step.rise, 0)
                if index < len(places) * each:
                    break
                index -= len(places) * each
            place, index = divmod(index, each)
            moves.append((step, places[place]))
            unfinished += step.rise
        return build_half(moves)

    def index(self, half: Half) -> int:
        """The number of halves that part from it, at some point, by an earlier step."""
        last = {label: point for point, label in enumerate(half.labels)}
        marked = set(half.marked)
        index = 0
        unfinished = list[int]()
        for point, (label, ways) in enumerate(zip(half.labels, self._ways, strict=True)):
            taken = Step(label != point, last[label] == point and label not in marked)
            count = len(unfinished)
            if not taken.joins:
                unfinished.append(label)
            place = len(unfinished) - 1 if unfinished[-1] == label else unfinished.index(label)
            for step in self._steps[: self._steps.index(taken) + 1]:
                places = choices(self._shape, step, count)
                before = places.index(place) if step == taken else len(places)
                index += before * ways.get(count + step.rise, 0)
            if taken.finishes:
                unfinished.pop(place)
        return index


ranking = functools.lru_cache(8)(Ranking)


def permutation(items: Sequence[int], index: int) -> list[int]:
    """The arrangement at a position in the order of ``itertools.permutations``."""
    rest = list(items)
    places = []
    for base in range(1, len(rest) + 1):
        index, place = divmod(index, base)
        places.append(place)
    return [rest.pop(place) for place in reversed(places)]


def permutation_index(arrangement: Sequence[int]) -> int:
    rest = sorted(arrangement)
    index = 0
    for item in arrangement:
        index = index * len(rest) + rest.index(item)
        rest.remove(item)
    return index
