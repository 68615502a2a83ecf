"""Sizes past which a request is refused at once. docs/limits.md lists them for users."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sized
from typing import TypeVar

from ..errors import TooLargeError
from .progress import Progress
from .units import format_count, format_size

T = TypeVar("T")

#: The degree of one diagram, the length of one word, and the most items taken from an iterator.
MAX_DEGREE = 10**8
#: The points in a list of generators.
MAX_POINTS = 2 * 10**8
#: The members of a list of degrees or of terms.
MAX_TERMS = 10**6
_CHUNK = 1 << 16


def at_most(value: int, limit: int, what: str) -> int:
    if value > limit:
        raise TooLargeError(f"expected {what} of at most {limit:,}, found {format_count(value)}")
    return value


def bounded_list(items: Iterable[T], what: str) -> list[T]:
    """The items, unless they are too many or endless."""
    listed = list(itertools.islice(items, MAX_TERMS + 1))
    if len(listed) > MAX_TERMS:
        raise TooLargeError(f"expected at most {MAX_TERMS:,} {what}, found more")
    return listed


def gathered(items: Iterable[T], what: str, bytes_each: int) -> list[T]:
    """Items that may well be millions. It shows progress, and stops before the memory is full."""
    if isinstance(items, Sized):
        require_memory(len(items) * bytes_each, f"{format_count(len(items))} {what}")
    rest = iter(items)
    if len(listed := list(itertools.islice(rest, _CHUNK))) < _CHUNK:
        return listed
    with Progress(f"reading {what}", None, None) as progress:
        while chunk := list(itertools.islice(rest, _CHUNK)):
            listed += chunk
            if len(listed) > MAX_DEGREE and not isinstance(items, Sized):
                raise TooLargeError(f"expected at most {MAX_DEGREE:,} {what}, found more")
            require_memory(len(listed) * bytes_each, f"over {len(listed):,} {what}")
            progress.add(len(chunk))
    return listed


def require_memory(size: int, what: str) -> None:
    """Refuse to make something of `size` bytes that the machine has no room for."""
    if size > 50_000_000:
        from .machine import available_memory

        if size > (room := available_memory()):
            raise TooLargeError(
                f"expected {what} to fit in {format_size(room)} of memory, found a need for about "
                f"{format_size(size)}"
            )


def require_degree(degree: int, bytes_a_point: int = 25) -> int:
    """A degree in which one diagram can be made."""
    at_most(degree, MAX_DEGREE, "a degree")
    require_memory(2 * degree * bytes_a_point, f"a diagram of degree {degree:,}")
    return degree
