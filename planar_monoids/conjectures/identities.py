"""Checking an identity in a family of semigroups."""

from __future__ import annotations

import random
from collections.abc import Iterator
from typing import Any

from .._support.checks import generator, natural, one_of
from ..errors import TooLargeError
from ..kernel.backends import choose_backend
from ..monoids.ranks import Rank
from ..searching.identities.search import (
    require_operations,
    search_for,
    sides,
    too_many,
    unbalanced,
    warn_of_generators,
)
from ..searching.identities.terms import Identity, parse_identity
from ..searching.pace import Tried, first_failure
from ..searching.pools import KINDS, InSemigroup, count_cases
from .results import SearchResult, reporting
from .subjects import Stage, Subjects

__all__ = ["check_identity"]


def _steps(
    identity: Identity, stage: Stage, samples: int | None, rng: random.Random, backend: str
) -> Iterator[Tried]:
    if len(degrees := sorted({pool.degree for pool in stage.pools})) > 1:
        raise ValueError(f"expected variables of one degree, found degrees {degrees}")
    search = search_for(identity, stage.pools, backend)
    return search.exhaustive() if samples is None else search.sampled(samples, rng)


def check_identity(
    identity: str,
    family: Any,
    degrees: Any = None,
    *,
    over: str = "elements",
    rank: Rank = None,
    samples: int | None = None,
    seed: Any = None,
    twisted: bool = False,
    backend: str = "auto",
    progress: bool | None = None,
) -> SearchResult:
    """A counterexample of least degree to an identity, or an account of what was covered.

    It is exact in the infinite twisted monoids too. Twists cancel if each letter occurs equally
    often on both sides, and otherwise the loop alone is a counterexample. It tries over ten million
    cases a second in a semigroup of up to 8,192 elements, and a few million in a larger one.

    Parameters
    ----------
    identity : str
        Such as ``"x^2yx = xyx^2"`` or ``"(xy)^* = y^*x^*"``. A variable is a letter, with or
        without a number, and 1 is the identity element. An exponent may be a formula in n, as in
        ``"x^{n+1} = x^n"``, and ``x^ω`` is the idempotent power of x.
    family : class, str, callable, collection, list or dict
        As for :func:`find_counterexample`. The variables take the members of a list of families in
        alphabetical order, and a dict gives them theirs by name.
    degrees : int or iterable of int
        The values of n.
    over : {"elements", "idempotents", "projections"}
        Which members of the family the variables stand for.
    rank : int, callable or str, optional
        The variables stand for diagrams of this rank only. It may depend on n.
    samples : int, optional
        In a degree with more cases than this, try this many uniformly random ones, from `seed`.
    twisted : bool
        Check it in the twisted semigroups.
    backend, progress
        As for :meth:`Semigroup.count_idempotents`.

    Returns
    -------
    SearchResult
        Its ``holds`` says whether the identity held in every case that was tried.

    Raises
    ------
    ParseError
        With the position and the cause, if the identity is malformed.
    TooLargeError
        On reaching a degree with more than 10¹² cases, or `samples`.

    See Also
    --------
    Semigroup.satisfies, find_counterexample

    Examples
    --------
    >>> check_identity("x^2yx = xyx^2", KauffmanMonoid, range(5))
    no counterexample to x^2yx = xyx^2 among all 227 pairs of KauffmanMonoid(n) for n = 0..4, with any twists
    >>> check_identity("x^3 = x^2", JonesMonoid, range(9)).counterexample.degree
    6
    >>> check_identity("x^{n//2+1} = x^{n//2}", JonesMonoid, range(2, 9)).holds
    True
    """  # noqa: E501
    parsed = parse_identity(identity)
    kind = one_of(over, KINDS, "'over'")
    subjects = Subjects(family, degrees, kind, rank, twisted, parsed.variables)
    samples = None if samples is None else natural(samples, "the samples", 1)
    backend, rng = choose_backend(backend), generator(seed)
    covered: dict[int, int] = {}
    sampled: list[int] = []
    #: For each stage with any cases, whether its variables took every twist.
    twists: list[bool] = []

    def result(case: tuple[Any, ...] | None = None) -> SearchResult:
        return SearchResult(
            case[0] if case and len(case) == 1 else case,
            covered,
            not sampled,
            subjects.scope(covered),
            sides=sides(current, case) if case else None,
            _identity=(parsed.variables, parsed.written, bool(twists) and all(twists)),
            _sampled=tuple(sampled),
            _arguments=subjects.arguments(),
        )

    with reporting(result, covered):
        for stage in subjects:
            if stage.is_empty():
                covered[stage.place] = 0
                continue
            require_operations(current := parsed.at(stage.n), stage.pools)
            if isinstance(first := stage.pools[0], InSemigroup):
                warn_of_generators(current, first.structure)
            twists.append(all(getattr(pool, "has_every_twist", False) for pool in stage.pools))
            if case := unbalanced(current, stage.pools):
                return result(case)
            total = count_cases(stage.pools)
            if drawn := samples if samples and total > samples else None:
                sampled.append(stage.place)
            elif refusal := too_many(total, stage.name()):
                so_far = f". So far, {result()}" if covered else ""
                raise TooLargeError(f"{refusal}; samples= tries fewer{so_far}")
            steps = _steps(current, stage, drawn, rng, backend)
            tried, case = first_failure(steps, stage.name(), drawn or total, bool(drawn), progress)
            if case:
                return result(case)
            covered[stage.place] = tried
    return result()
