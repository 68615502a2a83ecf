"""The distribution of a statistic."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from typing import Any

import numpy as np

from .._support.checks import describe, plain
from .._support.progress import Progress
from .._support.units import format_count
from ..arrays import batches
from ..errors import TooLargeError
from ..monoids.ranks import Rank
from ..tables.table import Table
from .cases import Cases, Chunk, cases_by_degree

__all__ = ["distribution"]

#: More cases than these would take weeks, one diagram at a time or vectorised.
_MOST = (10**11, 10**13)


def _as_key(value: Any) -> Hashable:
    """Lists and arrays become tuples, and Sage's and numpy's numbers become Python's."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return tuple(map(_as_key, value))
    if not isinstance(value, Hashable):
        raise TypeError(f"expected a hashable value from the statistic, found {describe(value)}")
    return plain(value)


def _keys(
    cases: Cases, statistic: Callable[..., Any], chunk: Chunk, ranked: bool
) -> Iterator[tuple[Any, ...]]:
    values, degree = cases.values(statistic, chunk), itertools.repeat(cases.stage.place)
    if cases.vectorised:
        values = values.tolist() if values.ndim == 1 else map(_as_key, values.tolist())
    else:
        values = map(_as_key, values)
    if not ranked:
        return zip(degree, values, strict=False)
    ranks = batches.rank(chunk[0]).tolist() if cases.vectorised else (a.rank for a in chunk[0])
    return zip(degree, ranks, values, strict=False)


def distribution(
    statistic: Callable[..., Any],
    family: Any,
    degrees: Any = None,
    *,
    over: str = "elements",
    variables: int | None = None,
    where: Callable[..., Any] | None = None,
    name: str = "value",
    rank: Rank = None,
    samples: int | None = None,
    seed: Any = None,
    vectorised: bool = False,
    twisted: bool = False,
    progress: bool | None = None,
) -> Table:
    r"""How many cases have each value of a `statistic`, by degree and rank.

    The statistic takes a diagram for each variable, and returns any value that can be hashed. The
    result is a :class:`Table` with the axes degree, rank and `name`. There is no axis for the rank
    if there are several variables, or if `rank` depends on n.

    The arguments `family`, `degrees`, `over`, `variables`, `where`, `rank`, `samples`, `seed`,
    `vectorised`, `twisted` and `progress` are those of :func:`find_counterexample`.

    >>> loops = distribution(lambda a: a.compose(a).floating, JonesMonoid, [4, 6], name="loops")
    >>> loops.where(rank=0)
    degree \ loops  1   2  3
                 4  2   2
                 6  8  12  5
    """
    subjects, stages = cases_by_degree(
        statistic, family, degrees, over, rank, samples, seed, vectorised, twisted, variables, where
    )
    total, plan = 0, []
    for cases in stages:
        plan.append(cases)
        if (total := total + cases.size()) > _MOST[cases.vectorised]:
            raise TooLargeError(
                f"expected at most {format_count(_MOST[cases.vectorised])} diagrams, found up to "
                f"{format_count(total)}; samples= takes a uniform sample"
            )
    sample = "" if samples is None else f"{samples:,} samples from the "
    ranked = len(plan[-1].stage.pools) == 1 and not subjects.ranks.varies
    scope = subjects.scope((cases.stage.place for cases in plan), not ranked)
    title = f"{name} over {sample}{scope}" + (" that meet the hypothesis" if where else "")
    axes = ("degree", "rank", name) if ranked else ("degree", name)
    Table(axes, {})  # refuses a clashing name before any work
    counts: Counter[Any] = Counter()
    with Progress(title, total, progress) as bar:
        for cases in plan:
            for chunk in cases:
                if len((kept := cases.meeting(where, chunk))[0]):
                    counts.update(_keys(cases, statistic, kept, ranked))
                bar.add(len(chunk[0]))
    return Table(axes, counts, title)
