"""Argument checks, with errors that say what was expected and what was found."""

from __future__ import annotations

import operator
import random
import reprlib
import sys
import warnings
from collections.abc import Collection
from typing import Any, TypeVar

T = TypeVar("T")


def describe(value: object) -> str:
    """A short account of a value, for an error message."""
    shortener = reprlib.Repr()
    shortener.maxother = shortener.maxstring = 70
    try:
        return f"{shortener.repr(value)} ({type(value).__name__})"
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
        found = f"the negative number {number}" if number < 0 else number
        raise ValueError(f"expected {what} to be {least} or more, found {found}")
    return number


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
        raise TypeError(f"expected a {kind.__name__}, found {describe(value)}")
    return value


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """A warning that points at the user's own line, however deep in this package it arises."""
    package, level = __package__.partition(".")[0], 2
    while sys._getframe(level - 1).f_globals.get("__name__", "").partition(".")[0] == package:
        level += 1
    warnings.warn(message, category, stacklevel=level)
