"""The simple modules of the Jones algebra in closed form, and so those of the other planar ones.

Let [l] be the first quantum integer that vanishes, and p the characteristic. Write s + 1 in the
mixed radix 1, l, lp, lp², and so on. The simple module of rank s lies in the cell module of rank r,
once, exactly when r + 1 comes from that by negating some digits other than the leading one
(Andersen, arXiv:1709.00248).
"""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterator
from typing import Any

import sympy

from .._support.integers import ballot, ballots
from .._support.limits import at_most, require_memory
from .._support.progress import tracked
from ..families.base import Family, JonesForms
from .fields import constant_modulo, minimal_polynomial
from .scalars import angle_denominator

MAX_RANKS = 10**5


def _first_zero_modulo(value: Any, squared: bool, p: int, most: int) -> int | None:
    """If the value is the square of the loop, each even quantum integer is held without a loop."""
    if (number := constant_modulo(value, p)) is None:
        return None
    if number == 0:
        return 2
    modulus = minimal_polynomial(number, p)
    # sympy 1.11 forgets the characteristic in a product with a plain integer.
    zero, one, x = (sympy.Poly(c, modulus.gen, domain=modulus.domain) for c in ([0], [1], [1, 0]))
    before = zero
    now = one
    for k in tracked(range(2, most + 1), "quantum integers"):
        before, now = now, (now * (x if k % 2 or not squared else one) - before).rem(modulus)
        if now.is_zero:
            return k
    return None


class ClosedForm:
    """For a family whose forms are sums of Jones's, with the value of its loop."""

    def __init__(
        self, family: Family, forms: JonesForms, loop: Any, p: int, only_jones: bool
    ) -> None:
        """With `only_jones` a path weighs 0, so the simples are those of the Jones algebra."""
        self._family = family
        self._scale = forms.scale
        self._p = p
        self._only_jones = only_jones
        self._points = forms.degrees[-1]
        self._value = loop - forms.shift

    @functools.cached_property
    def _order(self) -> int | None:
        """The l of the first quantum integer [l] that vanishes, if it is small enough to matter."""
        if self._p:
            return _first_zero_modulo(self._value, self._scale == 2, self._p, self._points + 1)
        return angle_denominator(self._value, self._scale, self._points + 1)

    def _ranks(self) -> Any:
        return (
            range(self._points % 2, self._points + 1, 2)
            if self._only_jones
            else self._family.ranks()
        )

    def _size(self, rank: int) -> int:
        """That of the cell module, or of the Jones algebra's."""
        return (
            ballot(self._points, rank) if self._only_jones else self._family.count_projections(rank)
        )

    def holders(self, rank: int) -> list[int]:
        """The ranks of the cell modules in which a simple module lies. Its own is the first."""
        if self._order is None:
            return [rank]
        rest = self._scale * rank + 1
        unit = 1
        ranks = [self._scale * rank]
        for radix in itertools.chain([self._order], itertools.repeat(self._p)):
            if not 0 < radix <= rest:
                break
            rest, digit = divmod(rest, radix)
            ranks += [r - 2 * digit * unit for r in ranks if digit]
            unit *= radix
        return [r // self._scale for r in ranks]

    @functools.cached_property
    def _dimensions(self) -> dict[int, int]:
        """Of the simple modules. Those above a cell module's rank are taken from its size."""
        at_most(len(self._ranks()), MAX_RANKS, "a number of simple modules")
        # A dimension has a bit or two for each point, and is held before and after the subtraction.
        require_memory(len(self._ranks()) * (300 + self._points // 5), "the simple dimensions")
        sizes = ballots(self._points) if self._only_jones else self._family.projections_by_class()
        dimensions = dict(zip(self._ranks(), sizes, strict=True))
        for rank in tracked(self._ranks()[::-1], "simple modules"):
            for lower in self.holders(rank)[1:]:
                dimensions[lower] -= dimensions[rank]
        return dimensions

    def dimensions(self) -> dict[int, int]:
        """For the rank of each cell module, the dimension of its simple quotient or else 0."""
        simple = self._dimensions
        return {rank: simple.get(rank, 0) for rank in self._family.ranks()}

    def dimension(self, rank: int) -> int:
        return self._size(rank) if self._order is None else self._dimensions.get(rank, 0)

    def is_semisimple(self) -> bool:
        if self._only_jones and self._points:
            return False
        if self._order is None:
            return True
        return all(len(self.holders(rank)) == 1 for rank in self._ranks())

    def _jones_cells(self) -> dict[int, list[int]]:
        """For each Jones cell module, how often it is in each cell module of the Motzkin algebra.

        For the rank m they are the coefficients of the polynomial U_m(x + 1) in the U_r(x).
        """
        by_rank = {}
        before = [0] * (self._points + 2)
        now = [1] + [0] * (self._points + 1)
        for m in range(self._points + 1):
            by_rank[m] = now
            near = zip([0, *now], now, [*now[1:], 0], before, strict=False)
            before, now = now, [left + own + right - old for left, own, right, old in near]
        return by_rank

    def multiplicities(self) -> Iterator[tuple[int, int, int]]:
        """A cell module's rank, a simple one's, and a part of the multiplicity."""
        cells = self._jones_cells() if self._only_jones else {}
        for rank in filter(self.dimension, self._ranks()):
            for holder in self.holders(rank):
                parts = enumerate(cells[holder]) if cells else [(holder, 1)]
                yield from ((cell, rank, count) for cell, count in parts if count)
