"""The cases of an identity in one degree, tried on arrays."""

from __future__ import annotations

import itertools
import math
import random
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from ..._support.checks import warn
from ..._support.limits import require_degree, require_memory
from ..._support.units import format_count
from ...arrays.indices import digits, span
from ...arrays.kinds import Rows
from ...arrays.partitions import engine, label_type
from ...diagrams.twisted import TwistedDiagram
from ...errors import CountError, TooLargeError
from ...kernel.backends import choose_backend
from ...semigroups.structure import Structure
from ...semigroups.tabled.laws import Law
from ...words.programs import omega_power
from ..pace import MAX_CASES, Tried, first_failure
from ..pools import LIST, InSemigroup, InTabled, Pool, count_cases, pieces, pool_in
from .evaluation import MAX_TABLE, Arithmetic, ByLaw, ByProducts, ByTable, failures
from .terms import Identity, parse_identity

#: How many random cases `satisfies` tries first, where there are many more.
_PROBES = 200


def sides(identity: Identity, case: Sequence[Any]) -> tuple[Any, Any]:
    """By the explicit product, which so checks each counterexample."""
    one = case[0] ** 0 if identity.uses("one") else None
    return identity.evaluate(case, one, lambda x: x.star(), lambda x, y: x * y, omega_power)


def warn_of_generators(identity: Identity, structure: Structure) -> None:
    """A relation between generators looks just like an identity, and means far less."""
    names = identity.variables
    # An ideal's generators are costly to find, and are only g1, g2, and so on.
    if structure.has_names and all(name in structure.alphabet for name in names):
        left, right = identity.written
        warn(
            f"{', '.join(names)} are read as variables, which stand for any elements; for the "
            f'generators with those names, write S("{left}") == S("{right}")'
        )


def require_operations(identity: Identity, pools: Sequence[Pool]) -> None:
    if len({pool.twisted for pool in pools}) > 1:
        raise ValueError("expected all the variables to be plain or all twisted, found both")
    if identity.uses("omega") and pools[0].twisted:
        raise ValueError(
            "expected a finite semigroup for an identity with ω in it, found a twisted one, where "
            "an element that has or gains a twist has no idempotent power; use twisted(at_most=d)"
        )
    for pool in (pool for pool in pools if isinstance(pool, InSemigroup)):
        structure = pool.structure
        name = pool.title()
        if identity.uses("star") and not structure.is_star_closed():
            raise ValueError(f"expected a semigroup that is closed under star, found {name}")
        if identity.uses("one") and not structure.has_identity():
            raise ValueError(f"expected a monoid for an identity with 1 in it, found {name}")


def _simplest(pool: Pool) -> Any:
    if isinstance(pool, InSemigroup) and pool.rank is None and pool.structure.is_monoid:
        return pool.element(pool.structure.identity())
    return next(iter(pool))


def unbalanced(identity: Identity, pools: Sequence[Pool]) -> tuple[Any, ...] | None:
    """A twist on a letter that occurs more often on one side changes the sides' difference."""
    left, right = identity.letters()
    for k, (name, pool) in enumerate(zip(identity.variables, pools, strict=True)):
        has_loop = isinstance(pool, InSemigroup) and pool.fits_arrays and pool.has_every_twist
        if has_loop and left[name] != right[name]:
            plain = tuple(map(_simplest, pools))
            looped = (*plain[:k], TwistedDiagram(1, plain[k].diagram), *plain[k + 1 :])
            return plain if len(set(sides(identity, looped))) == 1 else looped
    return None


def too_many(cases: int, name: str) -> str | None:
    if cases <= MAX_CASES:
        return None
    return f"expected at most {MAX_CASES:,} cases, found {format_count(cases)} in {name}"


def _law_of(pools: Sequence[Pool]) -> Law | None:
    """That of the tabled semigroups in which all the variables range, if they do."""
    laws = [pool.structure.law for pool in pools if isinstance(pool, InTabled)]
    return laws[0] if len(laws) == len(pools) and len({law.key for law in laws}) == 1 else None


def _fit_arrays(pools: Sequence[Pool]) -> bool:
    """Arrays hold one degree and no twist, or the codes of one law."""
    return all(pool.fits_arrays for pool in pools) or _law_of(pools) is not None


class Search:
    """The cases are values that broadcast to a rectangle. The pools must fit arrays."""

    def __init__(self, identity: Identity, pools: Sequence[Pool], backend: str) -> None:
        self._identity = identity
        self._pools = pools
        self._engine = engine(backend)
        self._degree = require_degree(pools[0].degree, 100 * len(identity.steps))
        law = _law_of(pools)
        self._arithmetic: Arithmetic = ByLaw(law) if law else ByProducts(self._engine, self._degree)
        # Every step of the identity keeps its values until the last.
        self._labels = min(2**20, 2**26 // len(identity.steps))
        self._chunk = 1 + self._labels // (2 * self._degree + 2)

    def sampled(self, samples: int, rng: random.Random) -> Iterator[Tried]:
        drawn = {pool: pool.samples(rng) for pool in dict.fromkeys(self._pools)}
        for start in range(0, samples, step := min(self._chunk, 2048)):
            count = min(step, samples - start)
            yield self._try(
                [pool.packed(itertools.islice(drawn[pool], count))[None] for pool in self._pools]
            )

    def _stream(self, pool: Pool) -> Iterator[Rows]:
        for rows in pool.rows():
            yield from (rows[k : k + self._chunk] for k in range(0, len(rows), self._chunk))

    def _stock(self, pool: Pool) -> Rows:
        require_memory(
            6 * pool.size() * self._degree * label_type(self._degree).itemsize,
            f"{format_count(pool.size())} elements",
        )
        return np.vstack(list(self._stream(pool)))

    def _table(self, cases: int) -> ByTable | None:
        """That of the one semigroup in which the variables range, if it is worth making."""
        first, *others = self._pools
        if not (isinstance(first, InSemigroup) and first.fits_arrays and first.rank is None):
            return None
        if any(getattr(pool, "structure", None) is not first.structure for pool in others):
            return None
        size = first.structure.cardinality()
        worthwhile = size <= MAX_TABLE and size * size <= 8 * cases
        return ByTable(self._engine, first.structure, first.twisted) if worthwhile else None

    def exhaustive(self) -> Iterator[Tried]:
        """The last variable runs along each rectangle, and all the others together down it."""
        if len(self._pools) == 1:
            yield from (self._try([rows[None]]) for rows in self._stream(self._pools[0]))
            return
        stocks = {pool: self._stock(pool) for pool in set(self._pools)}
        chunk = self._chunk
        if table := self._table(math.prod(len(stocks[pool]) for pool in self._pools)):
            self._arithmetic = table
            chunk = self._labels // 16
            stocks = {pool: table.values(rows) for pool, rows in stocks.items()}
        *firsts, last = map(stocks.__getitem__, self._pools)
        height = math.prod(map(len, firsts))
        step = max(1, chunk // len(last))
        for start in range(0, height, step):
            places = digits(span(start, min(start + step, height)), *map(len, firsts[1:]))
            outer = [values[place][:, None] for values, place in zip(firsts, places, strict=True)]
            for k in range(0, len(last), chunk):
                yield self._try([*outer, last[None, k : k + chunk]])

    def _try(self, values: list[Rows]) -> Tried:
        twists = self._degree if self._pools[0].twisted else None
        failed = failures(self._identity, self._arithmetic, values, twists)
        count = values[0].shape[0] * values[-1].shape[1]
        if not failed.any():
            return Tried(count)
        i, j = np.unravel_index(failed.argmax(), failed.shape)
        picked = np.array([x[i % x.shape[0], j % x.shape[1]] for x in values])
        case = tuple(map(self._pools[0].element, self._arithmetic.elements(picked)))
        if len(set(sides(self._identity, case))) == 1:
            raise CountError(f"the arrays found a counterexample that is not one: {case}")
        return Tried(count, case)


class Explicit:
    """The same for any pools, one case at a time."""

    def __init__(self, identity: Identity, pools: Sequence[Pool]) -> None:
        self._identity = identity
        self._pools = pools

    def _try(self, cases: Iterable[tuple[Any, ...]]) -> Iterator[Tried]:
        for piece in pieces(cases, LIST):
            failed = (case for case in piece if len(set(sides(self._identity, case))) > 1)
            yield Tried(len(piece), next(failed, None))

    def sampled(self, samples: int, rng: random.Random) -> Iterator[Tried]:
        drawn = {pool: pool.samples(rng) for pool in dict.fromkeys(self._pools)}
        cases = zip(*map(drawn.__getitem__, self._pools), strict=False)
        return self._try(itertools.islice(cases, samples))

    def exhaustive(self) -> Iterator[Tried]:
        return self._try(itertools.product(*self._pools))


def search_for(identity: Identity, pools: Sequence[Pool], backend: str) -> Search | Explicit:
    return Search(identity, pools, backend) if _fit_arrays(pools) else Explicit(identity, pools)


def satisfies(structure: Structure, twisted: bool, text: str) -> bool:
    """A random case that fails is a proof too, so a large semigroup tries some first."""
    identity = parse_identity(text).at(structure.n)
    pool = pool_in(structure, twisted, "elements", None)
    name = pool.title()
    pools = [pool] * len(identity.variables)
    warn_of_generators(identity, structure)
    require_operations(identity, pools)
    if unbalanced(identity, pools):
        return False
    search = search_for(identity, pools, choose_backend("auto"))
    cases = count_cases(pools)
    if cases > 10**4 * _PROBES and any(s.case for s in search.sampled(_PROBES, random.Random(0))):
        return False
    if refusal := too_many(cases, name):
        raise TooLargeError(
            f"{refusal}. It held in {_PROBES} random cases; check_identity with samples= tries more"
        )
    return first_failure(search.exhaustive(), name, cases, False, None).case is None
