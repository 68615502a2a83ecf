"""Calling a user's function on a chunk of cases. A failure names its case.

The loops are left to `map` and `filter`, so that a case costs little more than the call itself.
"""

from __future__ import annotations

import functools
import inspect
import itertools
import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import batches
from ..arrays.partitions import from_batch, unpack
from ..diagrams.diagram import Diagram
from ..diagrams.foreign import native
from ..diagrams.twisted import TwistedDiagram
from ..errors import PredicateError

#: For each argument of the function, equally many diagrams: a list, or a batch.
Chunk = tuple[Any, ...]
Function = Callable[..., Any]
_is_not_true = functools.partial(operator.is_not, True)
_NO_VALUE = "expected a value, found None: is a return statement missing?"


def _failure(error: Exception, case: tuple[Any, ...]) -> PredicateError:
    text = f"the function raised {error!r} on {', '.join(map(repr, case))}"
    if isinstance(error, TypeError) and "required positional argument" in str(error):
        text += "; if it takes several diagrams, give their number as variables="
    failure = PredicateError(text, case)
    failure.__cause__ = error
    return failure


def _verdict(value: Any) -> bool:
    """A diagram, a generator or an uncalled method is always true, so it would pass anything."""
    kind = type(value)
    if kind in (bool, np.bool_) or kind.__name__ == "Classification":
        return bool(value)
    is_container = isinstance(native(value), Iterable | Diagram | TwistedDiagram)
    if is_container or not hasattr(kind, "__bool__"):
        hint = ": is a () missing?" if inspect.isroutine(value) else ""
        raise TypeError(f"expected True or False, found a {kind.__name__}{hint}")
    if value is None:
        raise TypeError(_NO_VALUE)
    return bool(value)


class _Calls:
    """The lazy `values` of a function on a chunk of lists. An error within it names its case."""

    def __init__(self, function: Function, chunk: Chunk) -> None:
        self._chunk = chunk
        self._firsts = iter(chunk[0])
        # This gives nothing, and is emptied only if the map runs past the last case.
        self._end = iter([None])
        firsts = itertools.chain(self._firsts, filter(None, self._end))
        self.values = map(function, firsts, *chunk[1:])

    def place(self) -> int:
        """That of the latest call."""
        return len(self._chunk[0]) - operator.length_hint(self._firsts) - 1

    def require_all_made(self) -> None:
        """A function that raises StopIteration ends a map in silence."""
        if operator.length_hint(self._end):
            raise StopIteration

    def __enter__(self) -> _Calls:
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, Exception):
            raise _failure(error, tuple(part[self.place()] for part in self._chunk))


class OneByOne:
    """For a function that takes a diagram for each variable."""

    def case(self, chunk: Chunk, place: int) -> tuple[Any, ...]:
        return tuple(part[place] for part in chunk)

    def ranks(self, chunk: Chunk) -> Iterable[int]:
        return map(operator.attrgetter("rank"), chunk[0])

    def values(self, function: Function, chunk: Chunk) -> list[Any]:
        with _Calls(function, chunk) as calls:
            values = list(calls.values)
            calls.require_all_made()
        if type(None) in map(type, values):
            place = list(map(type, values)).index(type(None))
            raise _failure(TypeError(_NO_VALUE), self.case(chunk, place))
        return values

    def first_false(self, predicate: Function, chunk: Chunk) -> int | None:
        """No case after that one is tried."""
        with _Calls(predicate, chunk) as calls:
            for value in filter(_is_not_true, calls.values):
                if not _verdict(value):
                    return calls.place()
            calls.require_all_made()
        return None

    def meeting(self, hypothesis: Function, chunk: Chunk) -> tuple[Chunk, PredicateError | None]:
        """The cases in which a hypothesis holds, as far as the first on which it raises."""
        verdicts: list[bool] = []
        failure = None
        try:
            with _Calls(hypothesis, chunk) as calls:
                verdicts.extend(x if type(x) is bool else _verdict(x) for x in calls.values)
                calls.require_all_made()
        except PredicateError as error:
            failure = error
        return tuple(list(itertools.compress(part, verdicts)) for part in chunk), failure


@dataclass(frozen=True)
class Vectorised:
    """For a function that takes a batch for each variable, of which some may be `twisted`."""

    name: str
    twisted: tuple[bool, ...]

    def case(self, chunk: Chunk, place: int) -> tuple[Any, ...]:
        diagrams = (unpack(from_batch(part[place : place + 1]))[0] for part in chunk)
        parts = zip(diagrams, self.twisted, strict=True)
        return tuple(TwistedDiagram(0, a) if is_twisted else a for a, is_twisted in parts)

    def ranks(self, chunk: Chunk) -> Iterable[int]:
        return batches.rank(chunk[0]).tolist()

    def _array(self, function: Function, chunk: Chunk) -> Any:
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

    def _verdicts(self, predicate: Function, chunk: Chunk) -> Any:
        values = self._array(predicate, chunk)
        if values.dtype != np.bool_ or values.ndim != 1:
            raise TypeError(
                "expected a vectorised predicate to return one bool for each row, found "
                f"{values.dtype} in shape {values.shape}"
            )
        return values

    def values(self, function: Function, chunk: Chunk) -> list[Any]:
        return self._array(function, chunk).tolist()

    def first_false(self, predicate: Function, chunk: Chunk) -> int | None:
        verdicts = self._verdicts(predicate, chunk)
        return None if verdicts.all() else int(verdicts.argmin())

    def meeting(self, hypothesis: Function, chunk: Chunk) -> tuple[Chunk, None]:
        mask = self._verdicts(hypothesis, chunk)
        return tuple(part[mask] for part in chunk), None

    def _blame(self, function: Function, chunk: Chunk, error: Exception) -> PredicateError:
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
                    f"the function raised {error!r} on {count} rows from {self.name} "
                    "together, but on neither half of them"
                )
        return _failure(error, self.case(chunk, 0))


Caller = OneByOne | Vectorised
