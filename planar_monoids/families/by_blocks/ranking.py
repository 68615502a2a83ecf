"""The position of a family's half diagram in the order of `halves`, and back, without listing."""

from __future__ import annotations

import functools
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..._support.limits import require_memory
from ..._support.progress import tracked
from ...diagrams.shapes import Shape
from .halves import Half, Step, allowed_steps, build_half, choices

if TYPE_CHECKING:
    from ...arrays.kinds import Halves, Indices


class Ranking:
    """For the halves of one degree and rank. A query takes time linear in the degree."""

    def __init__(self, shape: Shape, degree: int, rank: int) -> None:
        self._shape = shape
        self._rank = rank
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

    def rows(self, indices: Indices) -> Halves:
        """As `half`, for many at once and as arrays. There must be fewer than 2^62 in all."""
        import numpy as np

        from ...arrays.partitions import label_type

        degree = len(self._ways)
        everyone = np.arange(len(indices), dtype=np.intp)
        places = np.arange(degree + 1, dtype=np.intp)
        labels = np.empty((len(indices), degree + 1), label_type(degree))
        #: The unfinished blocks of each half, and how many those are.
        stacks = np.zeros_like(labels)
        unfinished = np.zeros(len(indices), np.intp)
        blocks = np.zeros(len(indices), labels.dtype)
        rest = indices.astype(np.int64)
        joins, finishes = np.array(self._steps, bool).T
        for point, ways in enumerate(self._ways):
            # For each number of unfinished blocks and each step: the ways after one choice of a
            # place, the first place, and how many halves take an earlier step.
            counts = range(point + 1)
            options = [[choices(self._shape, s, u) for s in self._steps] for u in counts]
            each = np.array(
                [[ways.get(u + s.rise, 0) for s in self._steps] for u in counts], np.int64
            )
            first = np.array([[option.start for option in row] for row in options], np.intp)
            sizes = each * np.array([list(map(len, row)) for row in options], np.int64)
            before = np.cumsum(sizes, axis=1, dtype=np.int64) - sizes
            step = np.zeros_like(unfinished)
            for later in range(1, len(self._steps)):
                step[rest >= before[:, later].take(unfinished)] = later
            cell = unfinished * len(self._steps) + step
            rest -= before.take(cell)
            place = first.take(cell)
            if not self._shape.planar:
                further, rest = np.divmod(rest, each.take(cell))
                place += further.astype(np.intp)
            starts = ~joins[step]
            stacks[everyone, unfinished] = blocks
            labels[:, point] = stacks[everyone, place]
            if not self._shape.planar:  # the blocks after a finished one move down
                moves_down = finishes[step, None] & (places[:-1] >= place[:, None])
                stacks[:, :-1] = np.where(moves_down, stacks[:, 1:], stacks[:, :-1])
            blocks[starts] += 1
            unfinished += np.array([s.rise for s in self._steps], np.intp)[step]
        # The marked blocks are numbered first.
        is_marked = np.zeros(labels.shape, bool)
        is_marked[everyone[:, None], stacks[:, : self._rank]] = True
        marks_so_far = np.cumsum(is_marked, axis=1, dtype=labels.dtype)
        unmarked_numbers = (places + self._rank).astype(labels.dtype) - marks_so_far
        numbers = np.where(is_marked, marks_so_far - 1, unmarked_numbers)
        labels[:, :-1] = np.take_along_axis(numbers, labels[:, :-1], axis=1)
        labels[:, -1] = self._rank
        return labels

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
