"""Sizes and durations, as people write them."""

from __future__ import annotations

import contextlib
import math
import re
import sys
from collections.abc import Iterator

from .checks import natural

_PREFIXES = "kmgtp"


def parse_size(size: int | str) -> int:
    """A number of bytes, from an int or from text. GB is 10**9; GiB and a bare G are 2**30.

    >>> parse_size("1.5 GB"), parse_size("2k"), parse_size("1MiB")
    (1500000000, 2048, 1048576)
    """
    if not isinstance(size, str):
        return natural(size, "the memory in bytes", 1)
    match = re.fullmatch(r"(\d{1,20}(?:\.\d+)?)\s*(?:([kmgtp])(i?b|i)?|b)?", size.strip().lower())
    if not match or not float(match[1]):
        raise ValueError(f"expected a positive size such as 500MB or 8GiB, found {size!r}")
    power = _PREFIXES.index(match[2]) + 1 if match[2] else 0
    return int(float(match[1]) * (1000 if match[3] == "b" else 1024) ** power)


def format_size(size: float) -> str:
    """>>> format_size(2.5e9)
    '2.5 GB'
    """
    if size == math.inf:
        return "an unlimited amount"
    if size >= 1e18:
        return f"10^{round(math.log10(size))} B"
    for prefix in ("", *_PREFIXES.upper().replace("K", "k")):
        if size < 999.5 or prefix == "P":
            break
        size /= 1000
    return f"{float(size):.3g} {prefix}B"


def format_duration(seconds: float) -> str:
    """>>> format_duration(4e5)
    '4.6 days'
    """
    if seconds > 1e17:
        return "billions of years"
    for unit, length in (("years", 31557600), ("days", 86400), ("hours", 3600), ("minutes", 60)):
        if seconds >= 2 * length:
            return f"{float(f'{seconds / length:.2g}'):,.10g} {unit}"
    return f"{float(f'{seconds:.2g}'):g} seconds"


def format_count(count: int) -> str:
    """A count in full, or its order of magnitude when it would not fit a line.

    >>> format_count(12345), format_count(10**50)
    ('12,345', 'about 10^50')
    """
    if abs(count) < 10**30:
        return f"{count:,}"
    return f"about {'-' if count < 0 else ''}10^{round(math.log10(abs(int(count))))}"


def format_n_less(gap: int) -> str:
    """Such as "n - 2", "n" or "n + 1"."""
    return f"n {'-' if gap > 0 else '+'} {abs(gap)}" if gap else "n"


def format_shape(rows: int, columns: int) -> str:
    """>>> format_shape(1234, 10**5000)
    '1,234 x about 10^5000'
    """
    return f"{format_count(rows)} x {format_count(columns)}"


@contextlib.contextmanager
def long_integers() -> Iterator[None]:
    """Lift Python's limit of 4300 digits, which exact counts pass."""
    limit = getattr(sys, "get_int_max_str_digits", lambda: 0)()
    if limit:
        sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        if limit:
            sys.set_int_max_str_digits(limit)
