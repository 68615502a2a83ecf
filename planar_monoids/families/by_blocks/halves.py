"""Half diagrams, from which each family is listed directly.

A half diagram is a partition of one row with some blocks marked. A diagram is two halves with
equally many marks, and a bijection between the marks; planarity leaves only one bijection.

A half is built from left to right. Each point starts a block or joins an unfinished one, and
then finishes that block or not. The blocks that stay unfinished are the marked ones.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ..._support.integers import permutations
from ...diagrams.diagram import Diagram, from_labels
from ...diagrams.rows import with_rows
from ...diagrams.shapes import Shape
from ...diagrams.walks import walks


class Half(NamedTuple):
    """The block of each point, named by a number, and the marked blocks in order."""

    labels: tuple[int, ...]
    marked: tuple[int, ...]


class Step(NamedTuple):
    """What a point does."""

    joins: bool
    finishes: bool

    @property
    def rise(self) -> int:
        """The change in the number of unfinished blocks."""
        return 1 - self.joins - self.finishes


def ranks(shape: Shape, degree: int) -> range:
    return range(degree + 1) if shape.singletons else range(degree % 2, degree + 1, 2)


def allowed_steps(shape: Shape) -> list[Step]:
    steps = [Step(joins=True, finishes=True), Step(joins=False, finishes=False)]
    if shape.singletons:
        steps.append(Step(joins=False, finishes=True))
    if shape.large_blocks:
        steps.append(Step(joins=True, finishes=False))
    return steps


def choices(shape: Shape, step: Step, unfinished: int) -> range:
    """The places, among the unfinished blocks, that a point can take. A new block goes last."""
    if not step.joins:
        return range(unfinished, unfinished + 1)
    return range(max(0, unfinished - 1) if shape.planar else 0, unfinished)


def build_half(moves: Iterable[tuple[Step, int]]) -> Half:
    """The half diagram in which each point takes the given step at the given place."""
    labels: list[int] = []
    unfinished: list[int] = []
    for point, (step, place) in enumerate(moves):
        if not step.joins:
            unfinished.append(point)
        labels.append(unfinished.pop(place) if step.finishes else unfinished[place])
    return Half(tuple(labels), tuple(unfinished))


def halves(shape: Shape, degree: int, rank: int, all_marked: bool = False) -> Iterator[Half]:
    """The half diagrams with `rank` marks, lazily."""
    allowed = [step for step in allowed_steps(shape) if not (all_marked and step.finishes)]

    def steps(point: int, unfinished: int) -> Iterator[tuple[tuple[Step, int], int]]:
        for step in allowed:
            after = unfinished + step.rise
            if abs(after - rank) < degree - point and not (all_marked and after > rank):
                for place in choices(shape, step, unfinished):
                    yield (step, place), after

    if rank in ranks(shape, degree):
        yield from map(build_half, walks(degree, 0, steps))


def upper_half(a: Diagram) -> Half:
    """Two diagrams have equal upper halves when they have the same kernel and domain."""
    name = {point: block[0] - 1 for block in a.kernel for point in block}
    marked = tuple(block[0] - 1 for block in a.transversals)
    return Half(tuple(name[point] for point in range(1, a.degree + 1)), marked)


def join(upper: Half, lower: Half, images: Sequence[int] | None = None) -> Any:
    """The diagram that joins the lower marks, in order, to `images` or to the upper marks."""
    link = dict(zip(lower.marked, upper.marked if images is None else images, strict=True))
    below = [link.get(label, ~label) for label in lower.labels]
    if len(below) != len(upper.labels):
        return with_rows(upper.labels, below)
    return from_labels([*upper.labels, *below])


def count_links(shape: Shape, rank: int) -> int:
    """How many diagrams of a family have two given halves."""
    return 1 if shape.planar else permutations(rank)


def h_class(shape: Shape, upper: Half, lower: Half) -> Iterator[Diagram]:
    """All the diagrams of a family with two given halves."""
    bijections = [upper.marked] if shape.planar else itertools.permutations(upper.marked)
    return (join(upper, lower, images) for images in bijections)


def elements(shape: Shape, above: int, below: int, rank: int) -> Iterator[Any]:
    """The diagrams of one rank with so many upper and lower points, lazily."""
    # Few halves are worth keeping. Many are listed again for each row, to stay lazy.
    kept = list(itertools.islice(halves(shape, below, rank), 20_000 // (below + 1) + 1))
    complete = len(kept) <= 20_000 // (below + 1)
    for upper in halves(shape, above, rank):
        for lower in kept if complete else halves(shape, below, rank):
            yield from h_class(shape, upper, lower)


def projections(shape: Shape, degree: int, rank: int, twisted: bool = False) -> Iterator[Diagram]:
    """The projections of one rank. If `twisted`, those whose square has nothing floating."""
    return (join(half, half) for half in halves(shape, degree, rank, all_marked=twisted))
