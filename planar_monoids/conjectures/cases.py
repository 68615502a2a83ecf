"""The cases that a user's function is tried on, a few at a time."""

from __future__ import annotations

import functools
import itertools
import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._support.checks import describe, generator, natural, one_of
from .._support.limits import at_most
from ..arrays import to_array
from ..diagrams.diagram import diagram_bytes
from ..monoids.ranges import is_function
from ..searching.pace import Tried
from ..searching.pools import BATCH, KINDS, LIST, InSemigroup, Pool, count_cases, pieces
from ..semigroups.structure import endless
from .calling import Caller, Chunk, OneByOne, Vectorised
from .subjects import Stage, Subjects
from .trials import Findings, Trial

#: The members of a variable are kept, and not listed again, if they take no more than this.
_KEPT_BYTES = 4_000_000
Maker = Callable[[], Chunk]
#: The values of `over` that also say that there are two variables.
_PAIRS = {"pairs": "elements", "idempotent pairs": "idempotents"}


@dataclass(frozen=True)
class Cases:
    """All the cases of one stage, or `samples` of them chosen uniformly and independently."""

    stage: Stage
    samples: int | None
    vectorised: bool
    rng: random.Random

    def __post_init__(self) -> None:
        if self.vectorised and not all(pool.fits_arrays for pool in self.stage.pools):
            raise ValueError(
                "expected diagrams with equal rows, one degree and twist 0 for vectorised=True, "
                f"found others among {self.stage.name()}"
            )

    def size(self) -> int:
        """How many there are; or a bound, where even counting them would be slow."""
        return self.samples or count_cases(self.stage.pools)

    def _drawn(self, pool: Pool) -> tuple[Iterator[Any], Callable[[Any], Any]]:
        """Random members without end, and what makes a part of a chunk from a list of them."""
        if self.vectorised and (rows := pool.sampled_rows(self.rng)) is not None:
            return rows, np.array
        return pool.samples(self.rng), to_array if self.vectorised else list

    def _sampled(self, samples: int) -> Iterator[Chunk]:
        pools = self.stage.pools
        drawn = {pool: self._drawn(pool) for pool in dict.fromkeys(pools)}
        cases = zip(*(drawn[pool][0] for pool in pools), strict=False)
        size = (1 + 16 * BATCH // (1 + pools[0].degree)) if self.vectorised else 16
        for piece in pieces(itertools.islice(cases, samples), size):
            parts = zip(pools, zip(*piece, strict=True), strict=True)
            yield tuple(drawn[pool][1](part) for pool, part in parts)

    def _source(self, pool: Pool) -> Callable[[], Iterable[Any]]:
        """The members in pieces. Few are kept for the next time round, and many are made again."""
        source = pool.batches if self.vectorised else pool.lists
        most = 8 if self.vectorised else 1 + _KEPT_BYTES // (LIST * diagram_bytes(pool.degree))
        kept = list(itertools.islice(source(), most)) if len(self.stage.pools) > 1 else []
        return kept.__iter__ if 0 < len(kept) < most else source

    def _tuples(self, sources: list[Callable[[], Iterable[Any]]]) -> Iterator[Maker]:
        if len(sources) == 1:
            yield from map(_at_hand, zip(sources[0]()))
            return
        for make_firsts in self._tuples(sources[:-1]):
            firsts = make_firsts()
            for lasts in sources[-1]():
                step = max(1, (BATCH if self.vectorised else LIST) // len(lasts))
                for start in range(0, len(firsts[0]), step):
                    yield functools.partial(
                        self._product, firsts, slice(start, start + step), lasts
                    )

    def makers(self) -> Iterator[Maker]:
        """For each chunk in turn, a call that makes it. One that is passed over costs little."""
        if self.stage.is_empty():
            return iter(())
        if self.samples is not None:
            return map(_at_hand, self._sampled(self.samples))
        sources = {pool: self._source(pool) for pool in set(self.stage.pools)}
        return self._tuples([sources[pool] for pool in self.stage.pools])

    def makers_from(self, start: int) -> Iterator[Maker] | None:
        """The `makers` from one of them on, if there is a way straight to it."""
        if self.samples is not None or self.vectorised or len(self.stage.pools) > 1:
            return None
        lists = self.stage.pools[0].lists_from(start)
        return None if lists is None else map(_at_hand, zip(lists))

    def caller(self) -> Caller:
        if not self.vectorised:
            return OneByOne()
        return Vectorised(self.stage.name(), tuple(pool.twisted for pool in self.stage.pools))

    def steps(self, trial: Trial, findings: Findings) -> Iterator[Tried]:
        """Add each chunk in turn to the findings, and say what it added."""
        caller = self.caller()
        for make in self.makers():
            chunk = make()
            trial.run(caller, chunk, findings)
            yield Tried(len(chunk[0]), findings.counterexample)

    def _product(self, firsts: Chunk, some: slice, lasts: Any) -> Chunk:
        """Each of `some` cases of the first variables, with each member for the last."""
        parts = [part[some] for part in firsts]
        if self.vectorised:
            repeated = (np.repeat(part, len(lasts), axis=0) for part in parts)
            return *repeated, np.tile(lasts, (len(parts[0]), 1))
        return *(_each_repeated(part, len(lasts)) for part in parts), lasts * len(parts[0])


def _at_hand(chunk: Chunk) -> Maker:
    return lambda: chunk


def _each_repeated(members: list[Any], times: int) -> list[Any]:
    repeated: list[Any] = []
    for member in members:
        repeated += [member] * times
    return repeated


def cases_by_degree(
    function: object,
    family: Any,
    degrees: Any,
    over: str,
    rank: Any,
    samples: int | None,
    seed: Any,
    vectorised: bool,
    twisted: bool,
    variables: int | None,
    where: object,
) -> tuple[Subjects, Iterator[Cases]]:
    """Check the arguments that searches and distributions share."""
    for given in [function] if where is None else [function, where]:
        if not is_function(given):
            raise TypeError(f"expected a function of diagrams, found {describe(given)}")
    kind = _PAIRS.get(one_of(over, [*KINDS, *_PAIRS], "'over'"), over)
    if variables is not None:
        variables = at_most(natural(variables, "the variables", 1), 100, "a number of variables")
    if over in _PAIRS and variables not in (None, 2):
        raise ValueError(f"expected 2 variables for {over}, found {variables}; use over={kind!r}")
    subjects = Subjects(family, degrees, kind, rank, twisted, 2 if over in _PAIRS else variables)
    samples, rng = None if samples is None else natural(samples, "the samples", 1), generator(seed)
    return subjects, (Cases(_finite(stage), samples, bool(vectorised), rng) for stage in subjects)


def _finite(stage: Stage) -> Stage:
    for pool in stage.pools:
        if isinstance(pool, InSemigroup) and pool.has_every_twist:
            raise endless(
                pool.title(), 'which is infinite, so that only over="idempotents" can end'
            )
    return stage
