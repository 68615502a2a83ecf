"""Searching for a counterexample. Version 1 pickles look for SearchResult here."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from .._support.progress import Progress
from ..monoids.base import structure_of
from .cases import Cases, Chunk, cases_by_degree
from .pace import Pace
from .results import SearchResult, reporting

__all__ = ["SearchResult", "find_counterexample"]


def _first_failure(cases: Cases, predicate: Callable[..., Any], chunk: Chunk) -> int | None:
    verdicts: Any = cases.verdicts(predicate, chunk) if len(chunk[0]) else []
    if isinstance(verdicts, np.ndarray):
        return None if verdicts.all() else int(verdicts.argmin())
    return next((i for i, holds in enumerate(verdicts) if not holds), None)


def find_counterexample(
    predicate: Callable[..., Any],
    family: Any,
    degrees: Any = None,
    *,
    over: str = "elements",
    variables: int | None = None,
    where: Callable[..., Any] | None = None,
    rank: int | None = None,
    samples: int | None = None,
    seed: Any = None,
    vectorised: bool = False,
    twisted: bool = False,
    progress: bool | None = None,
) -> SearchResult:
    """A case of least degree in which a predicate fails, or an account of what was covered.

    It costs one call for each case. For an identity, :func:`check_identity` is far faster.

    Parameters
    ----------
    predicate : callable
        The conjecture: it takes a diagram for each variable, and returns whether it holds.
    family : class, str, callable or semigroup
        Such as ``JonesMonoid`` or ``"jones"``; or one semigroup, with no `degrees`.
    degrees : int or iterable of int
    over : {"elements", "idempotents", "projections", "pairs", "idempotent pairs"}
    variables : int, optional
        How many diagrams make a case; by default one, or two for pairs.
    where : callable, optional
        A hypothesis, called as the predicate is. The result says how many cases met it.
    rank : int, optional
        Try diagrams of this rank only.
    samples : int, optional
        Try this many uniformly random cases in each degree, from `seed`, and not all of them.
    vectorised : bool
        The predicate takes batches (see ``planar_monoids.arrays``) and returns a bool for each row.
    twisted : bool
        Search the idempotents or projections of the twisted monoids.
    progress : bool, optional
        By default, long work shows a bar in a terminal or a notebook.

    Raises
    ------
    PredicateError
        If the predicate raises. It names the diagram, and holds it in ``arguments``.

    Examples
    --------
    >>> find_counterexample(Diagram.is_idempotent, JonesMonoid, range(4))
    no counterexample among all 9 elements of JonesMonoid(n) for n = 0..3
    >>> find_counterexample(Diagram.is_idempotent, JonesMonoid, range(9)).counterexample
    Diagram([[1, 2], [3, -1], [4, -2], [-3, -4]])
    """
    plan = cases_by_degree(
        predicate, family, degrees, over, rank, samples, seed, vectorised, twisted, variables, where
    )
    covered, met = dict[int, int](), dict[int, int]()

    def result(found: Any) -> SearchResult:
        return SearchResult(
            found, covered, samples is None, plan[-1].scope(), met if where else None
        )

    with reporting(lambda: result(None)):
        for cases in plan:
            size, tried, kept = min(cases.size(), 10**200), 0, 0
            pace = Pace(f"searching {cases.monoid!r}", size, samples is not None)
            with Progress(repr(cases.monoid), size, progress) as bar:
                for chunk in cases:
                    relevant = cases.meeting(where, chunk)
                    if (index := _first_failure(cases, predicate, relevant)) is not None:
                        case = cases.case(relevant, index)
                        return result(case if len(case) > 1 else case[0])
                    tried, kept = tried + len(chunk[0]), kept + len(relevant[0])
                    bar.add(len(chunk[0]))
                    pace.judge(tried)
            covered[structure_of(cases.monoid).n], met[structure_of(cases.monoid).n] = tried, kept
    return result(None)
