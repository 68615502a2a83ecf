"""Checking an identity in a family of semigroups."""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterator
from typing import Any

import numpy as np

from .._support.checks import generator, natural
from .._support.limits import require_degree, require_memory
from .._support.progress import Progress
from .._support.units import format_count
from ..arrays.partitions import Rows, engine, pack, unpack
from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram
from ..errors import CountError, TooLargeError
from ..kernel.backends import choose_backend
from ..methods.sampling import uniform
from ..monoids.base import Semigroup, as_element, family_name, structure_of
from ..monoids.ranges import monoids_of
from ..semigroups.grids import digits, span
from .evaluation import MAX_TABLE, ByProducts, ByTable, failures
from .pace import MAX_CASES, Pace
from .results import SearchResult, reporting
from .terms import Identity, parse_identity

__all__ = ["check_identity"]


def _sides(identity: Identity, semigroup: Semigroup[Any], case: tuple[Any, ...]) -> tuple[Any, Any]:
    """By the explicit product, which so checks each counterexample."""
    one = as_element(semigroup, Diagram.identity(semigroup.degree))
    return identity.evaluate(case, one, lambda x: x.star(), lambda x, y: x * y)


def _unbalanced(identity: Identity, semigroup: Semigroup[Any]) -> tuple[Any, ...] | None:
    """A twist on a letter that occurs more often on one side changes the sides' difference."""
    left, right = identity.letters()
    for letter in (name for name in identity.variables if left[name] != right[name]):
        base = structure_of(semigroup)
        a = Diagram.identity(base.degree) if base.is_monoid else base.at(0)
        cases = (
            tuple(TwistedDiagram(i * (x == letter), a) for x in identity.variables) for i in (1, 0)
        )
        return next(case for case in cases if len(set(_sides(identity, semigroup, case))) > 1)
    return None


class _Search:
    """The cases of one semigroup, as values that broadcast to a rectangle."""

    def __init__(self, identity: Identity, semigroup: Semigroup[Any], backend: str) -> None:
        self._identity, self._semigroup, self._base = identity, semigroup, structure_of(semigroup)
        self._arity, self._engine = len(identity.variables), engine(backend)
        self._degree = require_degree(semigroup.degree, 100 * len(identity.steps))
        self._arithmetic: ByProducts | ByTable = ByProducts(self._engine, self._degree)
        self._rows: Rows | None = None
        # Every step of the identity keeps its values until the last.
        self._labels = min(2**20, 2**26 // len(identity.steps))
        self._chunk = 1 + self._labels // (2 * self._degree + 2)

    def sampled(self, samples: int, rng: random.Random) -> Iterator[list[Rows]]:
        drawn, step = uniform(self._base, False, None, False, rng), min(self._chunk, 2048)
        for start in range(0, samples, step):
            count = min(step, samples - start)
            yield [
                pack(itertools.islice(drawn, count), self._degree)[None] for _ in range(self._arity)
            ]

    def _stream(self) -> Iterator[Rows]:
        for rows in self._base.element_rows():
            yield from (rows[k : k + self._chunk] for k in range(0, len(rows), self._chunk))

    def exhaustive(self, size: int) -> Iterator[list[Rows]]:
        if self._arity == 1:
            yield from ([rows[None]] for rows in self._stream())
            return
        require_memory(16 * size * self._degree, f"{format_count(size)} elements")
        values, chunk = np.vstack(list(self._stream())), self._chunk
        if size <= MAX_TABLE:
            self._arithmetic = ByTable(
                self._engine, self._base, values, not self._semigroup.is_finite()
            )
            self._rows, values, chunk = values, np.arange(size, dtype=np.int16), self._labels // 16
        height, step = size ** (self._arity - 1), max(1, chunk // size)
        for start in range(0, height, step):
            places = digits(span(start, min(start + step, height)), *[size] * (self._arity - 2))
            outer = [values[place][:, None] for place in places]
            yield from ([*outer, values[None, k : k + chunk]] for k in range(0, size, chunk))

    def first_failure(self, values: list[Rows]) -> tuple[Any, ...] | None:
        twists = None if self._semigroup.is_finite() else self._degree
        failed = failures(self._identity, self._arithmetic, values, twists)
        if not failed.any():
            return None
        i, j = np.unravel_index(failed.argmax(), failed.shape)
        found = np.array([x[i % x.shape[0], j % x.shape[1]] for x in values])
        diagrams = unpack(found if self._rows is None else self._rows[found])
        return tuple(as_element(self._semigroup, a) for a in diagrams)


def _check_operations(identity: Identity, semigroup: Semigroup[Any]) -> None:
    base = semigroup.untwisted()
    if identity.uses("star") and not base.is_star_closed():
        raise ValueError(f"expected a semigroup that is closed under star, found {semigroup!r}")
    if identity.uses("one") and Diagram.identity(base.degree) not in base:
        raise ValueError(f"expected a monoid for an identity with 1 in it, found {semigroup!r}")


def check_identity(
    identity: str,
    family: Any,
    degrees: Any = None,
    *,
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
        without a number, and 1 is the identity element.
    family : class, str, callable or semigroup
        Such as ``KauffmanMonoid`` or ``"kauffman"``; or one semigroup, with no `degrees`.
    degrees : int or iterable of int
    samples : int, optional
        In a degree with more cases than this, try this many uniformly random ones, from `seed`.
    twisted : bool
        Check it in the twisted semigroups.
    backend, progress
        As for :meth:`Semigroup.count_idempotents`.

    Raises
    ------
    ParseError
        With the position and the cause, if the identity is malformed.
    TooLargeError
        On reaching a degree with more than 10¹² cases, or `samples`.

    Examples
    --------
    >>> check_identity("x^2yx = xyx^2", KauffmanMonoid, range(5))
    no counterexample to x^2yx = xyx^2 among all 227 pairs of KauffmanMonoid(n) for n = 0..4, with any twists
    >>> check_identity("x^3 = x^2", JonesMonoid, range(9)).counterexample.degree
    6
    """  # noqa: E501
    parsed, semigroups = parse_identity(identity), monoids_of(family, degrees, twisted)
    samples = None if samples is None else natural(samples, "the samples", 1)
    backend, rng, arity = choose_backend(backend), generator(seed), len(parsed.variables)
    covered, sampled = dict[int, int](), list[int]()
    kind = {1: "elements", 2: "pairs", 3: "triples"}.get(arity, f"{arity}-tuples")

    def result(semigroup: Semigroup[Any], case: tuple[Any, ...] | None) -> SearchResult:
        sides = _sides(parsed, semigroup, case) if case else None
        if sides and sides[0] == sides[1]:
            raise CountError(f"the arrays found a counterexample that is not one: {case}")
        return SearchResult(
            case[0] if case and arity == 1 else case,
            covered,
            not sampled,
            f"{kind} of {family_name(semigroup)}",
            sides=sides,
            _identity=(parsed.variables, parsed.written, not semigroup.is_finite()),
            _sampled=tuple(sampled),
        )

    with reporting(lambda: result(semigroups[0], None)):
        for semigroup in semigroups:
            _check_operations(parsed, semigroup)
            if not semigroup.is_finite() and (case := _unbalanced(parsed, semigroup)):
                return result(semigroup, case)
            search, size = _Search(parsed, semigroup, backend), semigroup.untwisted().cardinality()
            if samples is not None and size**arity > samples:
                total, chunks = samples, search.sampled(samples, rng)
                sampled.append(structure_of(semigroup).n)
            elif (total := size**arity) > MAX_CASES:
                raise TooLargeError(
                    f"expected at most {MAX_CASES:,} cases, found {format_count(total)} in "
                    f"{semigroup!r}; samples= tries fewer"
                    + (f". So far, {result(semigroup, None)}" if covered else "")
                )
            else:
                chunks = search.exhaustive(size)
            tried = 0
            pace = Pace(f"checking {semigroup!r}", total, structure_of(semigroup).n in sampled)
            with Progress(repr(semigroup), total, progress) as bar:
                for values in chunks:
                    if case := search.first_failure(values):
                        return result(semigroup, case)
                    tried += (count := values[0].shape[0] * values[-1].shape[1])
                    bar.add(count)
                    pace.judge(tried)
            covered[structure_of(semigroup).n] = tried
    return result(semigroups[-1], None)
