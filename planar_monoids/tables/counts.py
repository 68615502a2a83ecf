"""Idempotents, elements or projections, counted over a range of degrees."""

from __future__ import annotations

import math
from collections import Counter
from typing import Any

from .._support.checks import one_of
from .._support.progress import tracked
from ..methods import dispatch
from ..methods.question import by_rank
from ..monoids.holders import structure_of
from ..monoids.ranges import monoids_by_n, questions
from ..monoids.ranks import Rank, Ranks
from ..monoids.titles import Member, family_name
from ..semigroups.structure import Structure, endless
from ..theory.algorithms import Tally
from .table import Table

__all__ = ["count_table"]

_AXES = {
    "total": ("degree",),
    "rank": ("degree", "rank"),
    "floating": ("degree", "rank", "floating"),
}


def _entries(by: str, rank: int | None, monoid: Structure, tally: Tally) -> dict[Any, int]:
    """By rank, zero counts are kept, so that the rows of a b-file have a known length."""
    degree = monoid.n
    if by == "total":
        return {degree: tally.total()}
    if by == "floating":
        return {(degree, *key): count for key, count in tally.items()}
    counts = by_rank(tally)
    return {(degree, r): counts[r] for r in (range(monoid.degree + 1) if rank is None else [rank])}


def _idempotents(
    monoids: dict[int, Any], by: str, ranks: Ranks, options: dict[str, Any]
) -> dict[Any, int]:
    asked = questions(monoids, by, ranks)
    entries = dict[Any, int]()
    places = ((question.rank, one) for question in asked for one in question.structures)
    for (only, one), tally in zip(places, dispatch.solve_each(asked, options), strict=True):
        entries |= _entries(by, only, one, tally)
    return entries


def _others(monoids: dict[int, Any], by: str, ranks: Ranks, over: str) -> dict[Any, int]:
    entries = dict[Any, int]()
    for n, S in tracked(monoids.items(), "counting"):
        count = S.cardinality if over == "elements" else S.count_projections
        only = ranks.at(n, S.degree)
        each = range(S.degree + 1) if by == "rank" and only is None else [only]
        tally: Any = Counter({(rank, 0): count(rank) for rank in each})
        if math.inf in tally.values():
            raise endless(repr(S), "which has infinitely many elements")
        entries |= _entries(by, only, structure_of(S), tally)
    return entries


def count_table(
    family: Any,
    degrees: Any = None,
    *,
    by: str = "total",
    rank: Rank = None,
    twisted: bool = False,
    over: str = "idempotents",
    **options: Any,
) -> Table:
    """The numbers of idempotents over a range of degrees. The transfer matrix needs one run.

    Parameters
    ----------
    family : class, str, callable or monoid
        Such as ``JonesMonoid`` or ``"jones"``; or one monoid, with no `degrees`.
    degrees : int or iterable of int
    by : {"total", "rank", "floating"}
        The axes are then degree; degree and rank; or degree, rank and floating.
    rank : int, callable or str, optional
        Count one rank only. It may depend on n, as ``lambda n: n - 4`` or ``"n - 4"`` does. The
        rank is then no axis of the table, and where it is negative the count is 0.
    twisted : bool
        Count in the twisted monoids.
    over : {"idempotents", "elements", "projections"}
        What to count. The last two are in total or by rank, and take no `options`.
    **options
        As for :meth:`Semigroup.count_idempotents`.

    See Also
    --------
    Semigroup.count_idempotents, distribution, guess

    Examples
    --------
    >>> count_table("motzkin", range(4), by="rank")
    degree \\ rank   0   1  2  3
                0   1
                1   1   1
                2   4   2  1
                3  16  11  3  1
    >>> dict(count_table("jones", [4, 10, 100], rank=lambda n: n - 2))
    {4: 7, 10: 25, 100: 295}
    >>> dict(count_table("brauer", range(5), over="elements"))
    {0: 1, 1: 1, 2: 3, 3: 15, 4: 105}
    """
    for flag in options.keys() & {"by_rank", "by_floating"}:  # as the command spells them
        raise TypeError(f'expected by="{flag[3:]}", found the option {flag}')
    monoids = monoids_by_n(family, degrees, twisted)
    ranks = Ranks(rank)
    if one_of(over, ("idempotents", "elements", "projections"), "'over'") == "idempotents":
        entries = _idempotents(monoids, by, ranks, options)
    else:
        for name in options:
            raise TypeError(f"expected no options for a count of {over}, found {name!r}")
        entries = _others(monoids, one_of(by, ("total", "rank"), f"'by' for {over}"), ranks, over)
    shifted = ranks.varies and any(structure_of(S).n != n for n, S in monoids.items())
    name = family_name(map(Member.of, monoids.values()), "m" if shifted else "n")
    title = f"{over}{ranks.words()} of {name}"
    table = Table(_AXES[by], entries, title)
    return table.sum_over("rank") if ranks.varies and by != "total" else table
