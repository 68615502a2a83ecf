"""The fewest elements that generate a group together with a conjugate of each of some subgroups."""

from __future__ import annotations

import enum
import functools
import itertools
import random
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..._support.integers import repeated_squaring
from ..._support.optional import has_gap, require
from ..._support.progress import Progress
from ...arrays.kinds import Perms
from ..groups import Group, compose, invert

#: The most subgroups that a search makes.
SEARCHED = 20_000
#: The largest group that it lists.
_LISTED = 200_000
#: Random choices that are tried before a search.
_TRIES_BEFORE = 30
#: The same after a search that was too long.
_TRIES_AFTER = 500


class Choice(NamedTuple):
    """Subgroup k is conjugated by row k of the `conjugators`, and the `extra` rows are added."""

    conjugators: Perms
    extra: Perms


def conjugated(perms: Perms, by: Perms) -> Perms:
    return invert(by[None])[0][perms[:, by]]


def _generated(*parts: Perms) -> Group:
    return Group(np.vstack(parts))


def _normal_closure(group: Group, perms: Perms) -> Group:
    closure = Group(perms)
    while True:
        larger = _generated(
            closure.generators, *(conjugated(closure.generators, g) for g in group.generators)
        )
        if larger.order == closure.order:
            return closure
        closure = larger


def _lower_bound(group: Group, subgroup_generators: Perms) -> int:
    """However they are conjugated, the subgroups die in the quotient Q by their normal closure.

    So the extra elements generate Q, and each quotient of that.
    """
    generators = group.generators
    commutators = [compose(invert(generators), conjugated(generators, g)) for g in generators]
    killed = _normal_closure(group, subgroup_generators)
    derived = _normal_closure(group, np.vstack([killed.generators, *commutators]))
    # A group that is not abelian is not cyclic.
    bound = 2 if derived.order > killed.order else 0
    # Killing the pth powers too leaves a vector space, which needs as many as its dimension.
    abelian_order = group.order // derived.order
    for p in range(2, group.degree + 1):
        if abelian_order % p == 0:  # so p is a prime, as the lesser ones were divided out
            powers = repeated_squaring(generators, p, compose)
            size = group.order // _generated(derived.generators, powers).order
            bound = max(bound, next(k for k in itertools.count() if p**k == size))
            while abelian_order % p == 0:
                abelian_order //= p
    return bound


class _NoChoice(enum.Enum):
    IMPOSSIBLE = enum.auto()
    GAVE_UP = enum.auto()


class _Problem:
    def __init__(self, group: Group, subgroups: Sequence[Perms]) -> None:
        self._group = group
        self._subgroups = subgroups
        self._rng = random.Random(0)
        # Conjugating them all alike changes nothing, so the first that is not trivial stays put.
        self._moved = [k for k, perms in enumerate(subgroups) if len(perms)][1:]
        self._left = SEARCHED

    def _drawn(self, count: int) -> Perms:
        numbers = [self._rng.randrange(self._group.order) for _ in range(count)]
        return self._group.elements(np.array(numbers, object))

    def _subgroup(self, choice: Choice) -> Group:
        return _generated(*map(conjugated, self._subgroups, choice.conjugators), choice.extra)

    def unmoved(self, extra: Perms) -> Choice:
        return Choice(np.repeat(self._group.identity, len(self._subgroups), axis=0), extra)

    def guessed(self, count: int, tries: int) -> Choice | None:
        for _ in range(tries if count or self._moved else 1):
            choice = self.unmoved(self._drawn(count))
            choice.conjugators[self._moved] = self._drawn(len(self._moved))
            if self._subgroup(choice).order == self._group.order:
                return choice
        return None

    def _with_an_element(self, known: Group, choice: Choice) -> Iterator[tuple[Group, Choice]]:
        """The elements of one coset of a group all add the same to it."""
        for g in np.unique(known.canonical(self._everything), axis=0):
            extra = np.vstack([choice.extra, g])
            yield _generated(known.generators, g[None]), choice._replace(extra=extra)

    def _with_a_conjugate(
        self, k: int, known: Group, choice: Choice
    ) -> Iterator[tuple[Group, Choice]]:
        """For subgroup k, which is H, the elements g of one coset gH all give the same gHg⁻¹."""
        for g in np.unique(Group(self._subgroups[k]).canonical(self._everything), axis=0):
            conjugators = choice.conjugators.copy()
            conjugators[k] = invert(g[None])[0]
            moved = conjugated(self._subgroups[k], conjugators[k])
            yield _generated(known.generators, moved), choice._replace(conjugators=conjugators)

    @functools.cached_property
    def _everything(self) -> Perms:
        return self._group.elements(np.arange(self._group.order, dtype=np.int64))

    def searched(self, count: int) -> Choice | _NoChoice:
        """Try every way to add the conjugates and then `count` elements, one at a time.

        What can follow depends only on the subgroup that has been reached, so each is kept once.
        """
        group = self._group
        if not (count or self._moved):
            return _NoChoice.IMPOSSIBLE  # the caller has tried the only choice, by `guessed`
        if group.order > _LISTED:
            return _NoChoice.GAVE_UP
        fixed = (perms for k, perms in enumerate(self._subgroups) if k not in self._moved)
        level = [(_generated(*fixed), self.unmoved(group.identity[:0]))]
        stages: list[Callable[[Group, Choice], Iterator[tuple[Group, Choice]]]] = [
            functools.partial(self._with_a_conjugate, k) for k in self._moved
        ]
        stages += [self._with_an_element] * count
        cost = 1 + group.order // 2000
        with Progress("searching subgroups", SEARCHED, None, SEARCHED - self._left) as progress:
            for stage in stages:
                reached: dict[bytes, tuple[Group, Choice]] = {}
                for larger, choice in itertools.chain.from_iterable(
                    itertools.starmap(stage, level)
                ):
                    if larger.order == group.order:
                        return choice
                    members = np.packbits(larger.contains(self._everything)).tobytes()
                    reached.setdefault(members, (larger, choice))
                    progress.add(cost)
                    self._left -= cost
                    if self._left < 0:
                        return _NoChoice.GAVE_UP
                level = list(reached.values())
        return _NoChoice.IMPOSSIBLE


def _least_from_gap(group: Group) -> Perms | None:
    """A smallest generating set, if GAP is installed and the group is soluble."""
    if not has_gap():
        return None
    libgap = require("sage.libs.gap.libgap", "gap").libgap
    whole = libgap.Group(
        [libgap.PermList(images) for images in (group.generators.astype(np.intp) + 1).tolist()]
    )
    if not whole.IsSolvableGroup():
        return None
    least = [g.ListPerm(group.degree).sage() for g in whole.MinimalGeneratingSet()]
    return (np.array(least) - 1).astype(group.identity.dtype)


def fewest_extra(group: Group, subgroups: Sequence[Perms], free: int) -> tuple[int, Choice]:
    """A lower bound of at least `free` on the extra elements, and the best choice.

    The choice has more extra elements than the bound only if the search was too long.
    """
    problem = _Problem(group, subgroups)
    together = np.vstack(subgroups)
    # A first choice: those of the group's own generators that the subgroups do not give.
    needed = Group(np.vstack([together, group.generators]))
    best = problem.unmoved(needed.generators[np.array(needed.kept, np.intp) >= len(together)])
    if len(best.extra) <= free:
        return free, best
    bound = max(free, _lower_bound(group, together))
    for count in range(bound, len(best.extra)):
        outcome = problem.guessed(count, _TRIES_BEFORE) or problem.searched(count)
        if outcome is _NoChoice.GAVE_UP:
            outcome = problem.guessed(count, _TRIES_AFTER) or outcome
        if outcome is _NoChoice.GAVE_UP and not len(together):
            least = _least_from_gap(group)
            if least is not None:
                return max(free, len(least)), problem.unmoved(least)
        if isinstance(outcome, Choice):
            return bound, outcome
        if outcome is _NoChoice.IMPOSSIBLE:  # and so are fewer
            bound = count + 1
    return bound, best
