"""The cases that a user's function is tried on, a few at a time."""

from __future__ import annotations

import itertools
import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._support.checks import describe, generator, natural, one_of, optional_rank
from .._support.limits import at_most, bounded_list
from ..arrays import to_array
from ..arrays.partitions import from_batch, unpack
from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram
from ..errors import PredicateError
from ..methods.sampling import mixed, uniform
from ..monoids.base import Semigroup, as_element, family_name, structure_of
from ..monoids.iterators import of_rank
from ..monoids.ranges import monoids_of
from ..semigroups.structure import Structure

#: For each argument of the function, equally many diagrams: a list, or a batch.
Chunk = tuple[Any, ...]
#: What the diagrams are, and how many make a case unless `variables` says.
KINDS = {
    "elements": ("elements", 1),
    "idempotents": ("idempotents", 1),
    "projections": ("projections", 1),
    "pairs": ("elements", 2),
    "idempotent pairs": ("idempotents", 2),
}
_LIST, _BATCH = 256, 1 << 15


def _pieces(items: Iterable[Any], size: int) -> Iterator[list[Any]]:
    rest = iter(items)
    return iter(lambda: list(itertools.islice(rest, size)), [])


@dataclass(frozen=True)
class Cases:
    """All the cases in one monoid, or `samples` of them chosen uniformly and independently."""

    monoid: Semigroup[Any]
    kind: str
    arity: int
    rank: int | None
    samples: int | None
    vectorised: bool
    rng: random.Random

    @property
    def _structure(self) -> Structure:
        return structure_of(self.monoid)

    @property
    def _twisted(self) -> bool:
        return not self.monoid.is_finite()

    @property
    def _in_batches(self) -> bool:
        return self._structure.has_direct_batches and self.kind != "projections"

    def is_empty(self) -> bool:
        if self.kind == "elements":
            return not self._structure.has_element(self.rank)
        if self.kind == "idempotents":
            return not self._structure.has_idempotent(self.rank, self._twisted)
        return next(self.monoid.projections(self.rank), None) is None

    def size(self) -> int:
        """How many there are; or a bound, where even counting them would be slow."""
        base = self.monoid.untwisted()
        if self.samples is not None:
            return self.samples
        if self.kind == "projections":
            return base.count_projections(self.rank) ** self.arity
        if self.kind == "idempotents" and self.monoid.estimate(self.rank).seconds < 2:
            return self.monoid.count_idempotents(self.rank, progress=False) ** self.arity
        return base.cardinality(self.rank) ** self.arity

    def scope(self) -> str:
        what = self.kind
        if self.arity > 1:
            tuples = {2: "pairs", 3: "triples"}.get(self.arity, f"{self.arity}-tuples")
            what = tuples if what == "elements" else f"{what[:-1]} {tuples}"
        return f"{of_rank(what, self.rank)} of {family_name(self.monoid)}"

    def _as_elements(self, batch: Any) -> Iterator[Any]:
        return (as_element(self.monoid, a) for a in unpack(from_batch(np.array(batch))))

    def _all(self) -> Iterator[Any]:
        monoid, rank = self.monoid, self.rank
        if self.vectorised and self.kind != "projections":
            return getattr(monoid, f"{self.kind[:-1]}_batches")(rank, size=_BATCH)
        if self._in_batches and self.kind == "idempotents" and monoid.degree < 60:
            return (list(self._as_elements(b)) for b in monoid.idempotent_batches(rank, size=_LIST))
        pieces = _pieces(getattr(monoid, self.kind)(rank), _LIST)
        return map(to_array, pieces) if self.vectorised else pieces

    def _random_projections(self) -> Iterator[Any]:
        """In a family, each projection is the upper half of equally many elements of its rank."""
        structure, rng = self._structure, self.rng
        if self._twisted or not structure.by_formula:
            pool = bounded_list(self.monoid.projections(self.rank), "projections to choose among")
            return (rng.choice(pool) for _ in itertools.count())
        ranks, weights = structure.parts(self.rank).ids, structure.projections_by_class(self.rank)
        drawn = mixed(ranks, weights, lambda r: uniform(structure, False, r, False, rng), rng)
        return (a * a.star() for a in drawn)

    def _sampled(self, samples: int) -> Iterator[Chunk]:
        arity, idempotent = self.arity, self.kind == "idempotents"
        gather: Callable[[Any], Any] = to_array if self.vectorised else list
        if self.vectorised and self._in_batches:
            batches = self._structure.random_batches(idempotent, self.rank, self._twisted, self.rng)
            drawn: Iterator[Any] = itertools.chain.from_iterable(batches)
            gather = np.array
        elif self.kind == "projections":
            drawn = self._random_projections()
        else:
            found = uniform(self._structure, idempotent, self.rank, self._twisted, self.rng)
            drawn = (as_element(self.monoid, a) for a in found)
        size = (1 + 16 * _BATCH // (1 + self.monoid.degree)) if self.vectorised else 16
        for piece in _pieces(itertools.islice(drawn, arity * samples), arity * size):
            yield tuple(gather(piece[k::arity]) for k in range(arity))

    def _tuples(self, arity: int, source: Callable[[], Iterable[Any]]) -> Iterator[Chunk]:
        if arity == 1:
            yield from zip(source(), strict=True)
            return
        for firsts in self._tuples(arity - 1, source):
            for lasts in source():
                step = max(1, (_BATCH if self.vectorised else _LIST) // len(lasts))
                for start in range(0, len(firsts[0]), step):
                    yield self._product([part[start : start + step] for part in firsts], lasts)

    def __iter__(self) -> Iterator[Chunk]:
        if self.is_empty():
            return
        if self.samples is not None:
            yield from self._sampled(self.samples)
            return
        kept = list(itertools.islice(self._all(), 8)) if self.arity > 1 else []
        yield from self._tuples(self.arity, kept.__iter__ if 0 < len(kept) < 8 else self._all)

    def _product(self, firsts: list[Any], lasts: Any) -> Chunk:
        if self.vectorised:
            repeated = (np.repeat(part, len(lasts), axis=0) for part in firsts)
            return *repeated, np.tile(lasts, (len(firsts[0]), 1))
        return *([a for a in part for _ in lasts] for part in firsts), lasts * len(firsts[0])

    def verdicts(self, predicate: Callable[..., Any], chunk: Chunk) -> Iterable[bool]:
        """As `values`, but each must be true or false."""
        if not self.vectorised:
            return self.values(_truth(predicate), chunk)
        values = self.values(predicate, chunk)
        if values.dtype != np.bool_ or values.ndim != 1:
            raise TypeError(
                "expected a vectorised predicate to return one bool for each row, found "
                f"{values.dtype} in shape {values.shape}"
            )
        return values

    def meeting(self, hypothesis: Callable[..., Any] | None, chunk: Chunk) -> Chunk:
        """The cases in which a hypothesis holds."""
        if hypothesis is None:
            return chunk
        if self.vectorised:
            mask = self.verdicts(hypothesis, chunk)
            return tuple(part[mask] for part in chunk)
        mask = list(self.verdicts(hypothesis, chunk))
        return tuple(list(itertools.compress(part, mask)) for part in chunk)

    def case(self, chunk: Chunk, index: int) -> tuple[Any, ...]:
        """The diagrams of one case."""
        found = [part[index] for part in chunk]
        return tuple(self._as_elements(found) if self.vectorised else found)

    def values(self, function: Callable[..., Any], chunk: Chunk) -> Any:
        """The function's values: an array, or else a lazy iterator. A failure names its case."""
        if not self.vectorised:
            return (_applied(function, case) for case in zip(*chunk, strict=True))
        count = len(chunk[0])
        try:
            values = np.asarray(function(*(part.copy() for part in chunk)))
        except Exception as error:
            raise self._blame(function, chunk, error) from error
        if values.shape[:1] != (count,):
            raise ValueError(
                f"expected a vectorised function to return a value for each of {count} rows, "
                f"found shape {values.shape}"
            )
        return values

    def _blame(
        self, function: Callable[..., Any], chunk: Chunk, error: Exception
    ) -> PredicateError:
        """Halve a batch that fails until one row is left."""
        while (count := len(chunk[0])) > 1:
            for half in (slice(count // 2), slice(count // 2, None)):
                try:
                    function(*(part[half].copy() for part in chunk))
                except Exception as again:
                    chunk, error = tuple(part[half] for part in chunk), again
                    break
            else:
                return PredicateError(
                    f"the function raised {error!r} on {count} rows from {self.monoid!r} together, "
                    "but on neither half of them"
                )
        return _failure(error, self.case(chunk, 0))


def _failure(error: Exception, case: tuple[Any, ...]) -> PredicateError:
    return PredicateError(f"the function raised {error!r} on {', '.join(map(repr, case))}", case)


def _applied(function: Callable[..., Any], case: tuple[Any, ...]) -> Any:
    try:
        value = function(*case)
        if value is None:
            raise TypeError("expected a value, found None: is a return statement missing?")
    except Exception as error:
        raise _failure(error, case) from error
    return value


def _is_verdict(value: object) -> bool:
    """A diagram, a generator or an uncalled method is always true, so it would pass anything."""
    if type(value).__name__ == "Classification":
        return True
    in_sage = isinstance(getattr(value, "value", None), Diagram | TwistedDiagram)
    return hasattr(type(value), "__bool__") and not (in_sage or isinstance(value, Iterable))


def _truth(predicate: Callable[..., Any]) -> Callable[..., bool | None]:
    def holds(*case: Any) -> bool | None:
        value = predicate(*case)
        if type(value) is not bool and not _is_verdict(value):
            raise TypeError(f"expected True or False, found a {type(value).__name__}")
        return None if value is None else bool(value)

    return holds


def cases_by_degree(
    function: object,
    family: Any,
    degrees: Any,
    over: str,
    rank: int | None,
    samples: int | None,
    seed: Any,
    vectorised: bool,
    twisted: bool,
    variables: int | None,
    where: object,
) -> list[Cases]:
    """Check the arguments that searches and distributions share."""
    for given in [function] if where is None else [function, where]:
        if not callable(given):
            raise TypeError(f"expected a function of diagrams, found {describe(given)}")
    monoids, rank, rng = monoids_of(family, degrees, twisted), optional_rank(rank), generator(seed)
    kind, usual = KINDS[one_of(over, KINDS, "'over'")]
    arity = (
        usual
        if variables is None
        else at_most(natural(variables, "the variables", 1), 100, "a number of variables")
    )
    if usual > 1 and arity != usual:
        raise ValueError(f"expected 2 variables for {over}, found {arity}; use over={kind!r}")
    samples = None if samples is None else natural(samples, "the samples", 1)
    for monoid in monoids:
        if kind == "elements" and not monoid.is_finite():
            raise ValueError(f'{monoid!r} is infinite: use over="idempotents", or untwisted()')
    return [Cases(monoid, kind, arity, rank, samples, bool(vectorised), rng) for monoid in monoids]
