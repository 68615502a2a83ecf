"""Argument checks, with errors that say what was expected and what was found."""

from __future__ import annotations

import contextlib
import numbers
import operator
import random
import reprlib
import sys
import warnings
from collections.abc import Collection, Iterable, Mapping, MappingView, Set
from typing import Any, TypeVar

T = TypeVar("T")


def describe(value: object) -> str:
    """A short account of a value, for an error message."""
    if isinstance(value, type):
        return f"the class {value.__name__}"
    shortener = reprlib.Repr()
    shortener.maxother = shortener.maxstring = 70
    try:
        return (
            f"{shortener.repr(value)} ({getattr(type(value), '_in_errors', type(value).__name__)})"
        )
    except ValueError:  # Python will not write an integer of over 4300 digits
        return f"a very long {type(value).__name__}"


def integer(value: Any, what: str) -> int:
    """Any integer type (Python's, numpy's, Sage's) as an int. A bool or a float is refused."""
    if type(value) is int:
        return value
    if type(value).__name__ not in ("bool", "bool_"):
        try:
            return operator.index(value)
        except TypeError:
            pass
    raise TypeError(f"expected an integer for {what}, found {describe(value)}")


def natural(value: Any, what: str, least: int = 0) -> int:
    """An integer that is at least `least`."""
    number = integer(value, what)
    if number < least:
        described = f"the negative number {number}" if number < 0 else number
        raise ValueError(f"expected {what} to be {least} or more, found {described}")
    return number


def plain(value: Any) -> Any:
    """A value with Python's numbers in place of numpy's, and its integers in place of any others.

    Equal keys then print, sort and export alike, and arithmetic on them cannot overflow.
    """
    if type(value) in (int, str, bool):
        return value
    if type(value) in (tuple, frozenset):
        return type(value)(map(plain, value))
    if type(value).__module__ == "numpy" and getattr(value, "ndim", None) == 0:
        return value.item()
    if isinstance(value, numbers.Rational) and hasattr(value, "__index__"):
        with contextlib.suppress(TypeError, ValueError):  # Sage's fractions offer it too
            return operator.index(value)
    return value


def iterable(value: Any, expected: str) -> Iterable[Any]:
    """Any collection or iterator, but not text."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise TypeError(f"expected {expected}, found {describe(value)}")
    return value


def _is_unordered(value: Any) -> bool:
    """Whether it is a set of Python's, sympy's or Sage's, with two or more members to misplace."""
    is_python_set = isinstance(value, Set) and not isinstance(value, MappingView)
    is_other_set = type(value).__name__.startswith(("FiniteSet", "Set_object_enumerated"))
    return (is_python_set or is_other_set) and len(value) > 1


def in_order(value: Any, expected: str) -> Iterable[Any]:
    """Items whose order matters. A set has none, and a dict would give its keys alone."""
    if _is_unordered(value):
        raise TypeError(f"expected {expected}, found a set, which has no order: {describe(value)}")
    if isinstance(value, Mapping):
        raise TypeError(f"expected {expected}, found a mapping: {describe(value)}")
    return iterable(value, expected)


def pairs_in(value: Any, expected: str) -> Iterable[Any]:
    """A collection of pairs. A mapping pairs each key with its value."""
    return value.items() if isinstance(value, Mapping) else iterable(value, expected)


def optional_rank(rank: Any) -> int | None:
    """A rank, or None for all ranks."""
    return None if rank is None else natural(rank, "the rank")


def generator(seed: Any) -> random.Random:
    """Randomness from an integer seed, a ``random.Random``, a numpy generator, or None."""
    if isinstance(seed, random.Random):
        return seed
    if hasattr(seed, "bit_generator"):
        return random.Random(seed.bytes(32))
    return random.Random(None if seed is None else natural(seed, "the seed"))


def one_of(value: object, choices: Collection[str], what: str) -> str:
    """A string among `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"expected {what} to be one of {', '.join(choices)}; found {value!r}")
    return value


def instance(value: object, kind: type[T]) -> T:
    """A value of the class `kind`."""
    if not isinstance(value, kind):
        hint = "; interop.from_sage converts Sage's objects" if hasattr(value, "category") else ""
        raise TypeError(f"expected a {kind.__name__}, found {describe(value)}{hint}")
    return value


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """A warning that points at the user's own line, however deep in this package it arises."""
    package = __package__.partition(".")[0]
    level = 2
    while sys._getframe(level - 1).f_globals.get("__name__", "").partition(".")[0] == package:
        level += 1
    warnings.warn(message, category, stacklevel=level)
