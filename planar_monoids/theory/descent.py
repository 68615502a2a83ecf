"""The maps d and D, outer hooks, and the sets Xi, Theta, U and L (Section 3.3)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .._support.checks import instance
from ..diagrams.diagram import Diagram, require_motzkin
from ..diagrams.rows import Blocks
from .classification import classify

__all__ = [
    "OuterCycle",
    "cycles",
    "descend",
    "descend_fully",
    "descent_preimages",
    "outer_cycles",
    "outer_hooks",
]

Hook = tuple[int, ...]


def require_idempotent(a: Diagram) -> Diagram:
    """A Motzkin idempotent, or an error that says why `a` is not one."""
    if not require_motzkin(a).is_idempotent():
        raise ValueError(f"expected an idempotent, found a diagram that is {classify(a).verdict}")
    return a


def _exchange(a: Diagram, pairs: Iterable[tuple[Hook, Hook]]) -> Diagram:
    """Replace each pair of blocks (p, q), (r, s) by (p, r), (q, s).

    This turns two transversals into an upper and a lower hook, and turns those back.
    """
    blocks = set(a.blocks)
    for first, second in pairs:
        blocks -= {first, second}
        blocks |= set(zip(first, second, strict=True))
    return Diagram(blocks)


def descend(a: Diagram) -> Diagram:
    """The map d: replace the first two transversals of a Motzkin idempotent by two hooks.

    In rank 0 or 1 nothing changes. The result is idempotent, by Lemma 3.9.

    >>> descend(Diagram.identity(3))
    Diagram([[1, 2], [3, -3], [-1, -2]])
    """
    transversals = require_idempotent(a).transversals
    return a if len(transversals) < 2 else _exchange(a, [(transversals[0], transversals[1])])


def descend_fully(a: Diagram) -> Diagram:
    """The map D: apply d until the rank is 0 or 1. That pairs off the transversals in order.

    >>> descend_fully(Diagram.identity(4))
    Diagram([[1, 2], [3, 4], [-1, -2], [-3, -4]])
    """
    transversals = require_idempotent(a).transversals
    return _exchange(a, zip(transversals[::2], transversals[1::2], strict=False))


def ascend(a: Diagram, hooks: Iterable[tuple[Hook, Hook]]) -> Diagram:
    """Replace each pair of an upper and a lower outer hook by two transversals (Lemma 3.11)."""
    return _exchange(a, hooks)


def outer_hooks(a: Diagram) -> Blocks:
    """The unnested hooks that lie to the left of every transversal, the upper ones first.

    >>> outer_hooks(Diagram([[1, 2], [3, -1], [-2, -3]]))
    ((1, 2),)
    """
    found = []
    for hooks, ends in ((require_motzkin(a).upper_hooks, a.domain), (a.lower_hooks, a.codomain)):
        covered = 0
        first_transversal = min(ends, default=a.degree + 1)
        for i, j in hooks:
            if covered < abs(i) and abs(j) < first_transversal:
                found.append((i, j))
                covered = abs(j)
    return tuple(found)


def cycles(a: Diagram) -> list[tuple[int, ...]]:
    """Xi(a): the vertices of each cycle component of the interface graph.

    >>> cycles(Diagram([[1, 4], [2, 3], [-1, -4], [-2, -3]]))
    [(1, 4), (2, 3)]
    """
    return [c.vertices for c in classify(instance(a, Diagram)) if c.kind == "cycle"]


class OuterCycle(NamedTuple):
    """A cycle of an interface graph that has outer hooks in both rows.

    It has its `vertices`, and the upper and lower outer hooks `U` and `L` that lie on it. Get them
    from :func:`outer_cycles`.

    >>> outer_cycles(Diagram([[1, 2], [-1, -2]]))
    [OuterCycle(vertices=(1, 2), U=((1, 2),), L=((-1, -2),))]
    """

    vertices: tuple[int, ...]
    U: Blocks
    L: Blocks

    @property
    def weight(self) -> int:
        """The product u l of the sizes of U and L.

        >>> [cycle.weight for cycle in outer_cycles(Diagram([[1, 4], [2, 3], [-1, -2], [-3, -4]]))]
        [2]
        """
        return len(self.U) * len(self.L)


def outer_cycles(a: Diagram) -> list[OuterCycle]:
    """Theta(a): the cycles with both an upper and a lower outer hook, by least vertex.

    >>> outer_cycles(Diagram([[1, 4], [2, 3], [-1, -2], [-3, -4]]))
    [OuterCycle(vertices=(1, 2, 3, 4), U=((1, 4),), L=((-1, -2), (-3, -4)))]
    """
    hook_at = {hook[0]: hook for hook in outer_hooks(a)}
    candidates = (
        OuterCycle(
            theta,
            U=tuple(hook_at[v] for v in theta if v in hook_at),
            L=tuple(hook_at[-v] for v in theta if -v in hook_at),
        )
        for theta in cycles(a)
    )
    return [theta for theta in candidates if theta.U and theta.L]


def descent_preimages(a: Diagram) -> Iterator[Diagram]:
    """The idempotents that d sends to `a` (Lemma 3.11). In rank 0 or 1, `a` is the first.

    >>> list(descent_preimages(Diagram([[1, 2], [-1, -2]])))
    [Diagram([[1, 2], [-1, -2]]), Diagram([[1, -1], [2, -2]])]
    """
    thetas = outer_cycles(require_idempotent(a))
    exchanges = [[(upper, lower)] for theta in thetas for upper in theta.U for lower in theta.L]
    return (ascend(a, hooks) for hooks in ([[], *exchanges] if a.rank <= 1 else exchanges))
