"""Searching for a counterexample. Version 1 pickles look for SearchResult here."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..monoids.ranks import Rank
from ..running.jobs import checked_client
from ..searching.pace import first_failure
from .cases import Cases, cases_by_degree
from .remote import on_cluster
from .results import SearchResult, reporting
from .trials import Findings, Refutation

__all__ = ["SearchResult", "find_counterexample"]


def _search(cases: Cases, trial: Refutation, client: Any, progress: bool | None) -> Findings:
    if client is not None:
        return on_cluster(cases, trial, client, progress)
    findings = Findings()
    steps = cases.steps(trial, findings)
    first_failure(steps, cases.stage.name(), cases.size(), cases.samples is not None, progress)
    return findings


def find_counterexample(
    predicate: Callable[..., Any],
    family: Any,
    degrees: Any = None,
    *,
    over: str = "elements",
    variables: int | None = None,
    where: Callable[..., Any] | None = None,
    rank: Rank = None,
    samples: int | None = None,
    seed: Any = None,
    vectorised: bool = False,
    twisted: bool = False,
    progress: bool | None = None,
    client: Any = None,
) -> SearchResult:
    """A case of least degree in which a predicate fails, or an account of what was covered.

    It costs one call for each case. For an identity, :func:`check_identity` is far faster.

    Parameters
    ----------
    predicate : callable
        The conjecture: it takes a diagram for each variable, and returns whether it holds.
    family : class, str, callable, collection or list
        Such as ``JonesMonoid`` or ``"jones"``, or a function from n to any finite collection of
        diagrams: a semigroup, an egg-box, a listing or a list. With no `degrees`, it is one such
        collection. A list of families, or a function that returns a tuple of collections, gives
        each variable its own.
    degrees : int or iterable of int
        The values of n.
    over : {"elements", "idempotents", "projections", "pairs", "idempotent pairs"}
        Which members of the family to try.
    variables : int, optional
        How many diagrams make a case; by default one, or two for pairs.
    where : callable, optional
        A hypothesis, called as the predicate is. The result says how many cases met it.
    rank : int, callable or str, optional
        Try diagrams of this rank only. It may depend on n, as ``lambda n: n - 2`` does.
    samples : int, optional
        Try this many uniformly random cases in each degree, from `seed`, and not all of them.
    vectorised : bool
        The predicate takes batches (see ``planar_monoids.arrays``) and returns a bool for each row.
    twisted : bool
        Search the idempotents or projections of the twisted monoids.
    progress : bool, optional
        By default, long work shows a bar in a terminal or a notebook.
    client : dask.distributed.Client, optional
        Share the cases among its workers. The result is the same as in one process.

    Returns
    -------
    SearchResult
        Its ``holds`` says whether the predicate held in every case that was tried.

    Raises
    ------
    PredicateError
        If the predicate raises. It names the diagram, and holds it in ``arguments``.

    See Also
    --------
    check_identity, distribution, check_formula

    Examples
    --------
    >>> find_counterexample(Diagram.is_idempotent, JonesMonoid, range(4))
    no counterexample among all 9 elements of JonesMonoid(n) for n = 0..3
    >>> find_counterexample(Diagram.is_idempotent, JonesMonoid, range(9)).counterexample
    Diagram([[1, 2], [3, -1], [4, -2], [-3, -4]])
    >>> def top(n):
    ...     return JonesMonoid(n).egg_box(rank=n - 2)
    >>> find_counterexample(lambda a: a**3 == a**2, top, range(2, 6))
    no counterexample among all 30 given diagrams for n = 2..5
    """
    subjects, plan = cases_by_degree(
        predicate, family, degrees, over, rank, samples, seed, vectorised, twisted, variables, where
    )
    trial = Refutation(predicate, where)
    covered: dict[int, int] = {}
    met: dict[int, int] = {}

    def result(found: Any) -> SearchResult:
        return SearchResult(
            found,
            covered,
            samples is None,
            subjects.scope(covered),
            met if where else None,
            _arguments=subjects.arguments(),
        )

    with reporting(lambda: result(None), covered):
        for cases in plan:
            findings = _search(cases, trial, checked_client(client), progress)
            if case := findings.counterexample:
                return result(case if len(case) > 1 else case[0])
            covered[cases.stage.place] = findings.tried
            met[cases.stage.place] = findings.met
    return result(None)
