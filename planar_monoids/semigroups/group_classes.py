"""The conjugacy classes of a permutation group."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Iterator

import networkx as nx
import numpy as np

from .._support.limits import at_most
from ..arrays.indices import span
from ..arrays.kinds import Parts, Perms
from ..arrays.partitions import engine
from ..kernel.backends import choose_backend
from .exploring import components
from .groups import Group, invert

Partition = tuple[int, ...]
#: The largest group that is listed.
_LISTED = 2 * 10**6


def partitions(total: int, largest: int | None = None) -> Iterator[Partition]:
    """From (total,) down, in the order of a dictionary."""
    if not total:
        yield ()
    for first in range(min(total, largest or total), 0, -1):
        yield from ((first, *rest) for rest in partitions(total - first, first))


def with_cycles(lengths: Partition) -> list[int]:
    """A permutation of a cycle type."""
    starts = itertools.accumulate(lengths, initial=0)
    return [
        start + (k + 1) % size
        for start, size in zip(starts, lengths, strict=False)
        for k in range(size)
    ]


def restricted(perms: Perms, points: list[int]) -> Perms:
    """To some points that they permute, which are numbered in the given order."""
    numbers = np.zeros(perms.shape[1], perms.dtype)
    numbers[points] = range(len(points))
    return numbers[perms[:, points]]


def symmetric_orbits(group: Group) -> list[list[int]] | None:
    """Orbits on which it is all the product of symmetric groups, and acts faithfully; or None."""
    graph = nx.Graph([pair for perm in group.generators.tolist() for pair in enumerate(perm)])
    orbits = sorted(map(sorted, nx.connected_components(graph)), key=lambda x: (-len(x), x))
    kept: list[list[int]] = []
    order = 1
    for orbit in orbits:
        if order < group.order:
            larger = Group(restricted(group.generators, [*itertools.chain(*kept), *orbit])).order
            if larger == order * math.factorial(len(orbit)) > order:
                kept.append(orbit)
                order = larger
    return kept if order == group.order else None


def _cycle_type(perm: list[int], orbit: list[int]) -> Partition:
    lengths = []
    unseen = set(orbit)
    while unseen:
        cycle = [unseen.pop()]
        while perm[cycle[-1]] != cycle[0]:
            cycle.append(perm[cycle[-1]])
        unseen.difference_update(cycle)
        lengths.append(len(cycle))
    return tuple(sorted(lengths, reverse=True))


class GroupClasses:
    """They are numbered from 0, which is the identity's.

    A product of symmetric groups has its cycle types. Any other group is listed.
    """

    def __init__(self, group: Group) -> None:
        self._group = group
        orbits = symmetric_orbits(group)
        is_moved = (group.generators != group.identity).any(axis=0)
        # The cycle types on the orbits give a member only if it fixes all the other points.
        is_whole = orbits is not None and sum(map(len, orbits)) == is_moved.sum()
        self._orbits = orbits if is_whole else None

    @functools.cached_property
    def _types(self) -> dict[tuple[Partition, ...], int]:
        assert self._orbits is not None
        at_most(
            sum(map(len, self._orbits)), 50, "a group, for its classes, to move a number of points"
        )
        each = (list(partitions(len(orbit)))[::-1] for orbit in self._orbits)
        return {types: number for number, types in enumerate(itertools.product(*each))}

    @functools.cached_property
    def _listed(self) -> tuple[Perms, Parts]:
        """A member of each class, and the class of each member of the group."""
        group = self._group
        at_most(
            group.order, _LISTED, "a group that is not symmetric, for its classes, to have an order"
        )
        members = group.elements(span(0, group.order))
        conjugates = [
            group.indices(inverse[members[:, g]])
            for g, inverse in zip(group.generators, invert(group.generators), strict=True)
        ]
        graph = np.column_stack(conjugates).astype(np.int32)
        least, numbers = components(engine(choose_backend("auto")), graph)
        return members[np.unique(least)], numbers

    def representatives(self) -> Perms:
        if self._orbits is None:
            return self._listed[0]
        perms = np.repeat(self._group.identity, len(self._types), axis=0)
        for perm, types in zip(perms, self._types, strict=True):
            for orbit, lengths in zip(self._orbits, types, strict=True):
                perm[orbit] = np.array(orbit)[with_cycles(lengths)]
        return perms

    def numbers(self, members: Perms) -> list[int]:
        """That of the class of each of some members."""
        if self._orbits is None:
            return self._listed[1][self._group.indices(members)].tolist()
        return [
            self._types[tuple(_cycle_type(perm, orbit) for orbit in self._orbits)]
            for perm in members.tolist()
        ]
