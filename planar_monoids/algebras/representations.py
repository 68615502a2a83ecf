"""The irreducible representations of a permutation group, over the complex numbers.

Products of symmetric groups and cyclic groups have their own here. Any other group's are GAP's.
"""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from .._support.limits import at_most
from .._support.optional import require
from .._support.units import format_count
from ..arrays.indices import span
from ..arrays.kinds import Perms
from ..errors import CountError
from ..semigroups.group_classes import (
    GroupClasses,
    Partition,
    partitions,
    restricted,
    symmetric_orbits,
)
from ..semigroups.groups import Group, invert
from . import specht
from .linear import Array

_MAX_MOVED = 42


class Representation(NamedTuple):
    """Its entries are polynomials in exp(2 pi i / `root`), with rational coefficients.

    `matrices` takes a member of the group, and gives the matrix of each power's coefficients.
    """

    label: Any
    size: int
    root: int
    matrices: Callable[[Perms], dict[int, Array]]


def of_partitions(orbits: Sequence[list[int]], shapes: Sequence[Partition]) -> Representation:
    """The tensor product of a Specht module for each orbit."""

    def matrices(perm: Perms) -> dict[int, Array]:
        factors = [
            specht.specht_module(shape).matrix(restricted(perm[None], orbit)[0]).astype(object)
            for orbit, shape in zip(orbits, shapes, strict=True)
            if len(shape) > 1  # the others are trivial
        ]
        return {0: functools.reduce(np.kron, factors) if factors else np.ones((1, 1), object)}

    label = shapes[0] if len(shapes) == 1 else tuple(shapes)
    return Representation(label, math.prod(map(specht.dimension, shapes)), 1, matrices)


def _of_cyclic(group: Group) -> list[Representation] | None:
    """The kth takes the least generator of the group to exp(2 pi i k / order)."""
    order = group.order
    if order > 1000:
        return None
    for generator in np.unique(group.elements(span(0, order)), axis=0):
        powers = [group.identity[0]]
        while (power := generator[powers[-1]]).tobytes() != powers[0].tobytes():
            powers.append(power)
        if len(powers) == order:
            break
    else:
        return None
    exponent_of = {tuple(power.tolist()): exponent for exponent, power in enumerate(powers)}

    def character(k: int) -> Representation:
        common = math.gcd(k, order)
        root = order // common

        def matrices(perm: Perms) -> dict[int, Array]:
            return {k // common * exponent_of[tuple(perm.tolist())] % root: np.ones((1, 1), object)}

        return Representation(k, 1, root, matrices)

    return list(map(character, range(order)))


def _from_gap(group: Group) -> list[Representation]:
    """They are numbered by their characters, which do not depend on how GAP found them."""
    try:
        libgap = require("sage.libs.gap.libgap", "gap").libgap
    except ImportError as error:
        raise ValueError(
            "expected subgroups that are cyclic or products of symmetric groups, found one of "
            f"order {format_count(group.order)}, whose representations need GAP; {error}"
        ) from None

    def in_gap(perm: Perms) -> Any:
        """GAP composes the other way round, which taking inverses makes up for."""
        return libgap.PermList([int(image) + 1 for image in invert(perm[None])[0]])

    def coefficients(number: Any, root: int) -> list[Fraction]:
        return [Fraction(str(c)) for c in number.CoeffsCyc(root)]

    def representation(label: int, homomorphism: Any) -> Representation:
        images = [homomorphism.Image(g) for g in generators]
        root = int(libgap(images).Flat().Conductor())

        def matrices(perm: Perms) -> dict[int, Array]:
            rows = homomorphism.Image(in_gap(perm))
            entries = np.array([[coefficients(x, root) for x in row] for row in rows], object)
            return dict(enumerate(entries.transpose(2, 0, 1)))

        return Representation(label, len(images[0]), root, matrices)

    generators = list(map(in_gap, group.generators))
    whole = libgap.Group(generators)
    exponent = int(whole.Exponent())
    members = list(map(in_gap, GroupClasses(group).representatives()))

    def character(homomorphism: Any) -> list[list[Fraction]]:
        return [coefficients(homomorphism.Image(g).TraceMat(), exponent) for g in members]

    ordered = sorted(whole.IrreducibleRepresentations(), key=character)
    return list(itertools.starmap(representation, enumerate(ordered)))


def irreducibles(group: Group) -> list[Representation]:
    if (orbits := symmetric_orbits(group)) is not None:
        at_most(sum(map(len, orbits)), _MAX_MOVED, "a subgroup to move a number of transversals")
        choices = itertools.product(*(partitions(len(orbit)) for orbit in orbits))
        return [of_partitions(orbits, shapes) for shapes in choices]
    representations = _of_cyclic(group) or _from_gap(group)
    if sum(one.size**2 for one in representations) != group.order:
        raise CountError("the representations that were found do not add up to the group")
    return representations
