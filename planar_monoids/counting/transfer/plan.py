"""The tasks of a sweep within a budget, and what they will cost together."""

from __future__ import annotations

import dataclasses
import math
import os
import random
from typing import NamedTuple

from ..._support.progress import Progress
from ..._support.units import format_size
from ...errors import TooLargeError
from .cost import Cost, whole_cost, whole_steps
from .slices import Slice
from .states import Cut, Sweep

#: Python itself takes ten times this many bytes, so a lower limit is met only where that is cheap:
#: down to a share of the whole sweep.
NEGLIGIBLE = 4_000_000
_CHEAP_SHARE = 1 / 16
#: A forecast follows every slice until there are this many.
_FOLLOWED = 128
#: It then follows a sample of so many.
_SAMPLE = 12
#: Past so many seconds unsliced, each slice is slow to cost, and the sample is smaller.
_VAST = 45_000
#: A piece that fits is not split for its time if that multiplies its work by more than this.
_WASTE = 1.6
#: So many splits in a row must make a slice clearly smaller.
_PATIENCE = 6
#: The most bundles that the planner may hold.
_BUNDLES = 10**7


class Piece(NamedTuple):
    """A slice of the sweep of some length, or with None the whole of it."""

    length: int
    part: Slice | None = None


class Forecast(NamedTuple):
    tasks: int
    seconds: float
    memory: float


def choose_cut(sweep: Sweep, earliest: int = 1) -> Cut:
    """Where the states peak, unless PLANAR_MONOIDS_CUT moves that by some vertices."""
    steps = whole_steps(sweep)
    most = max(step.states for step in steps.values())
    vertex = next(t for t, step in steps.items() if step.states >= 0.9 * most)
    shift = os.environ.get("PLANAR_MONOIDS_CUT", "") or "0"
    if not shift.lstrip("+-").isdecimal():
        raise ValueError(f"expected a number of vertices in PLANAR_MONOIDS_CUT, found {shift!r}")
    return Cut(min(max(vertex + int(shift), earliest, 1), sweep.length), 1)


def _depths(sweep: Sweep) -> range:
    """The heads that slices start with, to the longest that the planner can hold.

    Long heads make cones tight and slices fine, but the kernel's runs short.
    """
    free = sweep.free_letters()
    room = _BUNDLES // (1 + (sweep.length - free // 2) * free**2 // (6 * sweep.stride))
    most = int(math.log(room or 1, 2 + sweep.singletons))
    usual = max(2, (free - 2) // 4 if sweep.singletons else (free - 12) // 2)
    return range(max(1, min(usual, most)), min(usual + 3, most) + 1)


@dataclasses.dataclass(frozen=True)
class Plan:
    """Each task must fit `memory` bytes, and should take at most `seconds` of one core.

    The slices of the longest sweep begin after vertex `start`.
    """

    sweep: Sweep
    backend: str
    memory: float
    seconds: float = math.inf
    start: int = 0

    def sweep_of(self, piece: Piece) -> Sweep:
        return dataclasses.replace(self.sweep, length=piece.length)

    def cost(self, piece: Piece) -> Cost:
        if piece.part is None:
            return whole_cost(self.sweep_of(piece), self.backend)
        from .planner import planner

        start = self.start if piece.length == self.sweep.length else 0
        return planner(self.sweep_of(piece), piece.part.cut).cost(piece.part, self.backend, start)

    def cut(self, length: int, known: int = 0) -> list[Piece]:
        """A whole sweep as one slice, and a shorter sweep for the degrees below its cut.

        The counts on up to `known` vertices are not wanted.
        """
        cut = choose_cut(self.sweep_of(Piece(length)), known)
        shorter = cut.vertex - 1 > known and cut.vertex - 1 >= (self.sweep.rank or 0)
        whole = Piece(length, Slice(cut, cut.everything, cut.everything))
        return [Piece(cut.vertex - 1), whole] if shorter else [whole]

    def divide(self, piece: Piece) -> list[Piece]:
        """Smaller pieces that add up to one, or none if it cannot be divided."""
        if piece.part is not None:
            return self._split_slice(piece)
        if piece.length < 4 or not _depths(self.sweep_of(piece)):
            return []
        *shorter, whole = self.cut(piece.length)
        finer = self._split_slice(whole)
        return [*shorter, *finer] if finer else []

    def split(self, piece: Piece) -> list[Piece]:
        """The pieces to run in place of one, or none if it is fine as it is."""
        cost = self.cost(piece)
        floor = min(NEGLIGIBLE, _CHEAP_SHARE * whole_cost(self.sweep, self.backend).memory)
        fits = cost.memory <= max(self.memory, floor)
        if fits and cost.seconds <= self.seconds:
            return []
        if not (parts := self.divide(piece)):
            self._refuse_unless_negligible(cost)
        wasteful = fits and sum(self.cost(part).seconds for part in parts) > _WASTE * cost.seconds
        return [] if wasteful else parts

    def _refuse_unless_negligible(self, cost: Cost) -> None:
        if cost.memory > max(self.memory, NEGLIGIBLE):
            raise TooLargeError(
                f"it has a slice of about {format_size(cost.memory)} that cannot be split, and "
                f"found {format_size(self.memory)} of memory for it"
            )

    def _follow_the_largest(self, piece: Piece) -> None:
        """Refuse at once a sweep whose slices do not shrink, as when one high rank is wanted."""
        costs = [self.cost(piece)]
        while parts := self.split(piece):
            piece = max(parts, key=lambda part: self.cost(part).memory)
            costs.append(self.cost(piece))
            if len(costs) > _PATIENCE and costs[-1].memory > 0.7 * costs[-1 - _PATIENCE].memory:
                return self._refuse_unless_negligible(costs[-1])

    def _split_slice(self, piece: Piece) -> list[Piece]:
        from .planner import planner

        assert piece.part is not None
        sweep = self.sweep_of(piece)
        part = piece.part
        depths = _depths(sweep)
        first = max(part.cut.depth, depths.start, min(part.least_depth() + 2, depths.stop - 1))
        for depth in range(first, max(first + 1, depths.stop)):
            finer = part.at_depth(depth)
            if pieces := planner(sweep, finer.cut).split(finer):
                return [Piece(piece.length, smaller) for smaller in pieces]
        return []

    def forecast(self, pieces: list[Piece]) -> Forecast:
        """Split level by level. Past a point, a seeded sample stands for the rest of a level."""
        level = [(piece, 1.0) for piece in pieces]
        rng = random.Random(0)
        followed = 0
        tasks = seconds = memory = 0.0
        vast = whole_cost(self.sweep, "compiled").seconds > _VAST
        most, size = (_FOLLOWED // 8, _SAMPLE // 3) if vast else (_FOLLOWED, _SAMPLE)
        if level:
            self._follow_the_largest(max(pieces, key=lambda piece: self.cost(piece).memory))
        with Progress("planning slices", None, None) as progress:
            while level:
                followed += len(level)
                if followed > most and len(level) > size:
                    level = self._sample(level, size, rng)
                below = []
                for piece, weight in level:
                    if parts := self.split(piece):
                        below += [(part, weight) for part in parts]
                    else:
                        cost = self.cost(piece)
                        tasks, seconds = tasks + weight, seconds + weight * cost.seconds
                        memory = max(memory, cost.memory)
                    progress.add(1)
                level = below
        return Forecast(round(tasks), seconds, memory)

    def _sample(
        self, level: list[tuple[Piece, float]], size: int, rng: random.Random
    ) -> list[tuple[Piece, float]]:
        """Systematic sampling in proportion to cost, with the weights that keep it unbiased."""
        costs = [self.cost(piece).seconds for piece, _ in level]
        step = sum(c * weight for c, (_, weight) in zip(costs, level, strict=True)) / size
        sample = []
        position = rng.random()
        for cost, (piece, weight) in zip(costs, level, strict=True):
            hits, position = divmod(position + cost * weight / step, 1)
            if hits:
                sample.append((piece, hits * step / cost))
        return sample
