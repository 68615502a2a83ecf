"""A group that is given by generators and relators."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

__all__ = ["GroupPresentation"]


@dataclass(frozen=True, repr=False)
class GroupPresentation:
    """A finitely presented group. Get one from :meth:`EggBox.free_idempotent_group`.

    Its `generators` are the idempotents that stand for them. Each of its `relators` is a tuple of
    letters, in which k is the kth generator, counted from 1, and -k is its inverse.

    >>> group = PartitionMonoid(3).egg_box(1).free_idempotent_group()
    >>> group, group.relators
    (<group with 1 generator and 0 relators>, ())
    """

    generators: tuple[Any, ...]
    relators: tuple[tuple[int, ...], ...]

    def abelian_invariants(self) -> list[int]:
        """Those of its largest abelian quotient, as GAP gives them: [0, 2] is Z × C₂.

        There is a 0 for each infinite cyclic factor, and then come prime powers.

        >>> JonesMonoid(6).egg_box(2).free_idempotent_group().abelian_invariants()
        [0]
        """
        from .tietze import abelian_invariants

        return abelian_invariants(len(self.generators), self.relators)

    def to_sympy(self) -> Any:
        """The same as a sympy ``FpGroup``, on the generators x1, x2, and so on.

        >>> PartitionMonoid(3).egg_box(1).free_idempotent_group().to_sympy().generators
        (x1,)
        """
        from sympy.combinatorics.fp_groups import FpGroup
        from sympy.combinatorics.free_groups import free_group

        free, *letters = free_group([f"x{k}" for k in range(1, len(self.generators) + 1)])
        return FpGroup(free, words_in(self, letters, free.identity))

    def __repr__(self) -> str:
        counts = {"generator": len(self.generators), "relator": len(self.relators)}
        parts = (f"{count:,} {noun}{'' if count == 1 else 's'}" for noun, count in counts.items())
        return f"<group with {' and '.join(parts)}>"


def words_in(group: GroupPresentation, letters: Any, one: Any) -> list[Any]:
    """Its relators, in another system's generators of a free group."""

    def letter(k: int) -> Any:
        return letters[k - 1] if k > 0 else letters[-k - 1] ** -1

    return [math.prod(map(letter, word), start=one) for word in group.relators]
