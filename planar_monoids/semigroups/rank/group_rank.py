"""The fewest elements that generate a group together with a conjugate of each of some subgroups."""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..._support.progress import Progress
from ...arrays.kinds import Rows
from ..groups import Group, compose, invert

#: The most subgroups that a search makes.
SEARCHED = 20_000
#: The largest group that it lists.
_LISTED = 200_000
#: Random choices that are tried before a search, and after one that was too long.
_TRIES = 30, 500


class Choice(NamedTuple):
    """Subgroup k is conjugated by row k of the `conjugators`, and the `extra` rows are added."""

    conjugators: Rows
    extra: Rows


def conjugated(perms: Rows, by: Rows) -> Rows:
    return invert(by[None])[0][perms[:, by]]


def _generated(*parts: Rows) -> Group:
    return Group(np.vstack(parts))


def _normal_closure(group: Group, perms: Rows) -> Group:
    closure = Group(perms)
    while True:
        larger = _generated(
            closure.generators, *(conjugated(closure.generators, g) for g in group.generators)
        )
        if larger.order == closure.order:
            return closure
        closure = larger


def _powers(perms: Rows, exponent: int) -> Rows:
    power = perms
    for _ in range(exponent - 1):
        power = compose(power, perms)
    return power


def _lower_bound(group: Group, subgroups: Rows) -> int:
    """The extra elements generate the quotient by the subgroups, and so its abelian quotients."""
    generators = group.generators
    commutators = [compose(invert(generators), conjugated(generators, g)) for g in generators]
    killed = _normal_closure(group, subgroups)
    derived = _normal_closure(group, np.vstack([killed.generators, *commutators]))
    bound = 2 * (derived.order > killed.order)
    index = group.order // derived.order
    for p in range(2, group.degree + 1):
        if index % p == 0:  # so p is a prime
            size = group.order // _generated(derived.generators, _powers(generators, p)).order
            bound = max(bound, next(k for k in itertools.count() if p**k == size))
            while index % p == 0:
                index //= p
    return bound


class _Problem:
    def __init__(self, group: Group, subgroups: Sequence[Rows]) -> None:
        self._group = group
        self._subgroups = subgroups
        self._rng = random.Random(0)
        self._moved = [k for k, perms in enumerate(subgroups) if len(perms)][1:]
        self._left = SEARCHED

    def _drawn(self, count: int) -> Rows:
        numbers = [self._rng.randrange(self._group.order) for _ in range(count)]
        return self._group.elements(np.array(numbers, object))

    def _subgroup(self, choice: Choice) -> Group:
        return _generated(*map(conjugated, self._subgroups, choice.conjugators), choice.extra)

    def unmoved(self, extra: Rows) -> Choice:
        return Choice(np.repeat(self._group.identity, len(self._subgroups), axis=0), extra)

    def guessed(self, count: int, tries: int) -> Choice | None:
        for _ in range(tries if count or self._moved else 1):
            choice = self.unmoved(self._drawn(count))
            choice.conjugators[self._moved] = self._drawn(len(self._moved))
            if self._subgroup(choice).order == self._group.order:
                return choice
        return None

    def _steps(
        self, known: Group, choice: Choice, k: int | None, everything: Rows
    ) -> Iterator[tuple[Group, Choice]]:
        """With each conjugate of subgroup k, or else with one element of each coset."""
        own = known if k is None else Group(self._subgroups[k])
        for g in np.unique(own.canonical(everything), axis=0):
            if k is None:
                yield (
                    _generated(known.generators, g[None]),
                    choice._replace(extra=np.vstack([choice.extra, g])),
                )
                continue
            conjugators = choice.conjugators.copy()
            conjugators[k] = invert(g[None])[0]
            moved = conjugated(self._subgroups[k], conjugators[k])
            yield _generated(known.generators, moved), choice._replace(conjugators=conjugators)

    def searched(self, count: int) -> Choice | bool:
        """A choice, or else whether there is proved to be none. It lists the subgroups reached."""
        group = self._group
        start = self.unmoved(self._group.identity[:0])
        if not (count or self._moved):
            return True
        if group.order > _LISTED:
            return False
        everything = group.elements(np.arange(group.order, dtype=np.int64))
        fixed = (perms for k, perms in enumerate(self._subgroups) if k not in self._moved)
        level = [(_generated(*fixed), start)]
        with Progress("searching subgroups", SEARCHED, None, SEARCHED - self._left) as progress:
            for k in [*self._moved, *[None] * count]:
                reached: dict[bytes, tuple[Group, Choice]] = {}
                for larger, choice in (
                    x for known in level for x in self._steps(*known, k, everything)
                ):
                    if larger.order == group.order:
                        return choice
                    reached.setdefault(
                        np.packbits(larger.contains(everything)).tobytes(), (larger, choice)
                    )
                    progress.add(cost := 1 + group.order // 2000)
                    self._left -= cost
                    if self._left < 0:
                        return False
                level = list(reached.values())
        return True


def fewest_extra(group: Group, subgroups: Sequence[Rows], free: int) -> tuple[int, Choice]:
    """A lower bound of at least `free` on the extra elements, and the best choice.

    The choice has more extra elements than the bound only if the search was too long.
    """
    problem = _Problem(group, subgroups)
    together = np.vstack(subgroups)
    needed = Group(np.vstack([together, group.generators]))
    best = problem.unmoved(needed.generators[np.array(needed.kept, np.intp) >= len(together)])
    bound = count = free if len(best.extra) <= free else max(free, _lower_bound(group, together))
    while count < len(best.extra):
        outcome = problem.guessed(count, _TRIES[0]) or problem.searched(count)
        outcome = outcome or problem.guessed(count, _TRIES[1]) or False
        if isinstance(outcome, Choice):
            return bound, outcome
        count += 1
        bound = count if outcome else bound
    return bound, best
