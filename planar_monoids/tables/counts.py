"""Idempotents counted over a range of degrees."""

from __future__ import annotations

from typing import Any

from ..methods import dispatch
from ..methods.question import Question, by_rank
from ..monoids.base import family_name
from ..monoids.ranges import monoids_of, questions
from ..semigroups.structure import Structure
from ..theory.algorithms import Tally
from .table import Table

__all__ = ["count_table"]

_AXES = {
    "total": ("degree",),
    "rank": ("degree", "rank"),
    "floating": ("degree", "rank", "floating"),
}


def _entries(question: Question, monoid: Structure, tally: Tally) -> dict[Any, int]:
    """By rank, zero counts are kept, so that the rows of a b-file have a known length."""
    degree = monoid.n
    if question.by == "total":
        return {degree: tally.total()}
    ranks = range(monoid.degree + 1) if question.rank is None else [question.rank]
    if question.by == "floating":
        return {(degree, *key): count for key, count in tally.items()}
    counts = by_rank(tally)
    return {(degree, rank): counts[rank] for rank in ranks}


def count_table(
    family: Any,
    degrees: Any = None,
    *,
    by: str = "total",
    rank: int | None = None,
    twisted: bool = False,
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
    rank : int, optional
        Count one rank only.
    twisted : bool
        Count in the twisted monoids.
    **options
        As for :meth:`Semigroup.count_idempotents`.

    Examples
    --------
    >>> count_table("motzkin", range(4), by="rank")
    degree \\ rank   0   1  2  3
                0   1
                1   1   1
                2   4   2  1
                3  16  11  3  1
    """
    for flag in options.keys() & {"by_rank", "by_floating"}:  # as the command spells them
        raise TypeError(f'expected by="{flag[3:]}", found the option {flag}')
    monoids = monoids_of(family, degrees, twisted)
    entries: dict[Any, int] = {}
    for question in questions(monoids, by, rank):
        for monoid, tally in zip(
            question.structures, dispatch.solve(question, options), strict=True
        ):
            entries |= _entries(question, monoid, tally)
    of_rank = "" if rank is None else f" of rank {rank}"
    return Table(_AXES[by], entries, f"idempotents{of_rank} of {family_name(monoids[-1])}")
