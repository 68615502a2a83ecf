"""The distribution of a statistic."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .._support.progress import Progress
from .._support.units import format_count
from ..errors import TooLargeError
from ..monoids.ranks import Rank
from ..running.jobs import checked_client
from ..tables.table import Table
from .cases import cases_by_degree
from .remote import on_cluster
from .trials import Findings, Tallying

__all__ = ["distribution"]

#: More cases than these would take weeks, one diagram at a time or vectorised.
_MOST = (10**11, 10**13)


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
    client: Any = None,
) -> Table:
    r"""How many cases have each value of a `statistic`, by degree and rank.

    The statistic takes a diagram for each variable, and returns any value that can be hashed. The
    result is a :class:`Table` with the axes degree, rank and `name`. There is no axis for the rank
    if there are several variables, or if `rank` depends on n.

    The arguments `family`, `degrees`, `over`, `variables`, `where`, `rank`, `samples`, `seed`,
    `vectorised`, `twisted`, `progress` and `client` are those of :func:`find_counterexample`.

    See Also
    --------
    count_table, find_counterexample

    Examples
    --------
    >>> loops = distribution(lambda a: a.compose(a).floating, JonesMonoid, [4, 6], name="loops")
    >>> loops.where(rank=0)
    degree \ loops  1   2  3
                 4  2   2
                 6  8  12  5
    """
    subjects, stages = cases_by_degree(
        statistic, family, degrees, over, rank, samples, seed, vectorised, twisted, variables, where
    )
    total = 0
    plan = []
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
    trial = Tallying(statistic, where, ranked)
    counts: dict[Any, int] = {}
    with Progress(title, total, progress if client is None else False) as bar:
        for cases in plan:
            if checked_client(client) is None:
                findings = Findings()
                for step in cases.steps(trial, findings):
                    bar.add(step.tried)
            else:
                findings = on_cluster(cases, trial, client, progress)
            counts |= {(cases.stage.place, *key): count for key, count in findings.counts.items()}
    return Table(axes, counts, title)
