"""More families, given by generators. Those that GAP has keep its names, arguments and degrees."""

from __future__ import annotations

from typing import Any

from .._support.checks import natural
from ..families import block_bijections, modular, rook
from ..families.annular_jones import AnnularJones
from ..families.base import GeneratedFamily
from ..families.walled_brauer import WalledBrauer
from .base import argument
from .finite import FiniteMonoid
from .generated import GeneratedSemigroup

__all__ = [
    "AnnularJonesMonoid",
    "ApsisMonoid",
    "CrossedApsisMonoid",
    "DualSymmetricInverseMonoid",
    "ModularPartitionMonoid",
    "PartialDualSymmetricInverseMonoid",
    "PartialUniformBlockBijectionMonoid",
    "PlanarModularPartitionMonoid",
    "PlanarRookMonoid",
    "PlanarUniformBlockBijectionMonoid",
    "RookMonoid",
    "RookPartitionMonoid",
    "UniformBlockBijectionMonoid",
    "WalledBrauerMonoid",
]


class _Named(GeneratedSemigroup, FiniteMonoid):
    _structure: GeneratedFamily

    def __init__(self, n: int | None = None, *, degree: int | None = None) -> None:
        self._structure = self._holds(argument(n, degree, self._holds.excess))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._structure.arguments


class _WithModulus(_Named):
    def __init__(self, m: int, n: int | None = None, *, degree: int | None = None) -> None:
        self._structure = self._holds(natural(m, "m", 1), argument(n, degree))


class AnnularJonesMonoid(_Named):
    """The Brauer diagrams of degree `n` that can be drawn on an annulus with no crossing.

    The generators are the permutation (1 2 ... n), and the first generator of :class:`JonesMonoid`.

    >>> [len(AnnularJonesMonoid(n)) for n in range(6)]
    [1, 1, 3, 12, 40, 180]
    """

    _holds = AnnularJones


class DualSymmetricInverseMonoid(_Named):
    """The block bijections of degree `n`: the diagrams in which every block is a transversal.

    The generators are those of :class:`UniformBlockBijectionMonoid`, the diagram with the blocks
    {1, 2, -1} and {3, -2, -3}, and its star.

    >>> len(DualSymmetricInverseMonoid(4))
    339
    """

    _holds = block_bijections.DualSymmetricInverse


class UniformBlockBijectionMonoid(_Named):
    """The diagrams of degree `n` in which every block has as many upper points as lower ones.

    The generators are the permutations (1 2 ... n) and (1 2), and the diagram with the block {1, 2,
    -1, -2}.

    >>> len(UniformBlockBijectionMonoid(4))
    131
    """

    _holds = block_bijections.UniformBlockBijection


class PlanarUniformBlockBijectionMonoid(_Named):
    """The planar uniform block bijections of degree `n`. They are a semilattice, of size 2^(n - 1).

    The generators have the blocks {i, i + 1, -i, -(i + 1)}, from left to right.

    >>> len(PlanarUniformBlockBijectionMonoid(4))
    8
    """

    _holds = block_bijections.PlanarUniformBlockBijection


class PartialUniformBlockBijectionMonoid(_Named):
    """The uniform block bijections of degree `n` + 1 that join n + 1 to -(n + 1).

    The generators are those of :class:`UniformBlockBijectionMonoid` on the first n points, and the
    diagram that merges the last two columns.

    >>> len(PartialUniformBlockBijectionMonoid(3))
    53
    """

    _holds = block_bijections.PartialUniformBlockBijection


class PartialDualSymmetricInverseMonoid(_Named):
    """Block bijections of degree `n` + 1 that join n + 1 to -(n + 1).

    By default it is GAP's monoid. Its generators are those of :class:`DualSymmetricInverseMonoid`
    on the first n points, and the diagram that merges the last two columns. With `whole`, it is all
    such block bijections, which are more from n = 2 on, and it has two more generators.

    >>> [len(PartialDualSymmetricInverseMonoid(3, whole=whole)) for whole in (False, True)]
    [80, 128]
    """

    _holds = block_bijections.PartialDualSymmetricInverse

    def __init__(
        self, n: int | None = None, whole: bool = False, *, degree: int | None = None
    ) -> None:
        self._structure = self._holds(argument(n, degree, self._holds.excess), bool(whole))


class RookPartitionMonoid(_Named):
    """The diagrams of degree `n` + 1 that join n + 1 to -(n + 1).

    The generators are the permutations (1 2 ... n) and (1 2), the diagram with the block {1, 2, -1,
    -2}, the one that leaves 1 and -1 as singletons, and the one that merges the last two columns.

    >>> len(RookPartitionMonoid(2))
    52
    """

    _holds = rook.RookPartition


class ModularPartitionMonoid(_WithModulus):
    """The diagrams of degree `n` whose blocks have as many upper points as lower ones, modulo `m`.

    The generators are those of :class:`UniformBlockBijectionMonoid`, and the first of
    :class:`ApsisMonoid`. For n = 1 and m > 1 it is the identity alone, where GAP has a second
    element.

    >>> len(ModularPartitionMonoid(2, 3))
    31
    """

    _holds = modular.ModularPartition


class PlanarModularPartitionMonoid(_WithModulus):
    """The planar members of :class:`ModularPartitionMonoid`, for a modulus `m` and a degree `n`.

    The generators are those of :class:`PlanarUniformBlockBijectionMonoid`, and then those of
    :class:`ApsisMonoid`.

    >>> len(PlanarModularPartitionMonoid(2, 4))
    55
    """

    _holds = modular.PlanarModularPartition


class ApsisMonoid(_WithModulus):
    """A monoid of degree `n` like the Jones monoid, with blocks of `m` points in place of hooks.

    Each generator has one upper and one lower block on the same m adjacent columns. They go from
    left to right.

    >>> len(ApsisMonoid(3, 6)), ApsisMonoid(2, 6) == JonesMonoid(6)
    (74, True)
    """

    _holds = modular.Apsis


class CrossedApsisMonoid(_WithModulus):
    """The monoid that the :class:`ApsisMonoid` of `m` and `n` generates with the permutations.

    The generators are the permutations (1 2 ... n) and (1 2), and the first of that monoid's.

    >>> len(CrossedApsisMonoid(3, 4))
    40
    """

    _holds = modular.CrossedApsis


class RookMonoid(_Named):
    """The partial permutations of degree `n`, which are also called the symmetric inverse monoid.

    Every block is a singleton, or has one upper and one lower point. The generators are the
    permutations (1 2 ... n) and (1 2), and the diagram that leaves 1 and -1 as singletons.

    >>> len(RookMonoid(4))
    209
    """

    _holds = rook.Rook


class PlanarRookMonoid(_Named):
    """The partial permutations of degree `n` that keep the order of the points.

    The generators are the last three runs of those of :class:`MotzkinMonoid`.

    >>> len(PlanarRookMonoid(4))
    70
    """

    _holds = rook.PlanarRook


class WalledBrauerMonoid(_Named):
    """The Brauer diagrams of degree `p` + `q` in which the hooks, and only they, cross a wall.

    The wall stands after the point `p`. The generators are the swaps of neighbours, from left to
    right, but with a hook pair in place of the one that would cross the wall.

    >>> len(WalledBrauerMonoid(2, 3)), WalledBrauerMonoid(2, 3).generator_names()
    (120, ('s1', 'e2', 's3', 's4'))
    """

    _holds = WalledBrauer

    def __init__(self, p: int, q: int) -> None:
        self._structure = WalledBrauer(natural(p, "p"), natural(q, "q"))
