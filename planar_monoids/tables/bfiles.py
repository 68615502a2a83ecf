"""OEIS b-files: an index and a count on each line."""

from __future__ import annotations

import itertools
import re
import warnings
from collections.abc import Sequence

from .._support.checks import describe
from .._support.units import long_integers
from .._support.wrapping import unwrapped
from ..errors import ParseError
from .formats import Entries

#: OEIS rejects a longer line.
_LONGEST = 1000
_LINE = re.compile(r"(-?[0-9]{1,18})\s+(-?[0-9]+)")


def _gap(values: Sequence[int], any_step: bool) -> str | None:
    """Where some increasing integers skip, unless `any_step` allows them all to skip alike."""
    steps = [(b - a, a, b) for a, b in itertools.pairwise(values)]
    usual = min(steps)[0] if steps and any_step else 1
    return next((f"from {a} to {b}" for step, a, b in steps if step != usual), None)


def _warn(message: str) -> None:
    warnings.warn(message, stacklevel=5)


@long_integers()
def bfile(axes: Sequence[str], entries: Entries, offset: int | None) -> str:
    keys = list(entries)
    indexed = bool(keys) and all(type(key[0]) is int for key in keys)
    firsts = list(dict.fromkeys(key[0] for key in keys))
    gap = _gap(firsts, any_step=offset is not None) if indexed else None
    if indexed and offset is None and len(axes) == 1:
        places: Sequence[int] = firsts
        if gap:
            _warn(f"OEIS rejects a b-file with a gap, and the {axes[0]} goes {gap}")
    elif gap:
        raise ValueError(
            f"expected every {axes[0]} in turn, as this b-file is numbered line by line; found a "
            f"gap {gap}. Give offset= for equally spaced ones"
        )
    else:
        start = offset if offset is not None else firsts[0] if indexed else 1
        places = range(start, start + len(keys))
    for head, row in itertools.groupby(keys if len(axes) > 1 else (), lambda key: key[:-1]):
        lasts = [key[-1] for key in row]
        skip = _gap(lasts, False) if all(type(value) is int for value in lasts) else None
        if skip or len(axes) > 2:
            where = f"goes {skip} in row {head[0]}" if skip else "has no fixed range"
            _warn(f"the b-file leaves out absent entries, and the {axes[-1]} {where}")
            break
    lines = [f"{place} {count}" for place, count in zip(places, entries.values(), strict=True)]
    if long := next((line for line in lines if len(line) > _LONGEST), None):
        _warn(
            f"OEIS rejects a line of over {_LONGEST:,} characters, and that of index "
            f"{long.partition(' ')[0]} has {len(long):,}"
        )
    return "".join(line + "\n" for line in lines)


@long_integers()
def read(text: str, name: str) -> dict[int, int]:
    terms: dict[int, int] = {}
    for number, line in enumerate(re.split(r"\r\n?|\n", unwrapped(text)), 1):
        content = line.partition("#")[0].strip(" \t\xa0\ufeff\u200b\x1a").replace("\u2212", "-")
        if not content:
            continue
        if not (match := _LINE.fullmatch(content)):
            cause = f"expected an index and a term, as in a b-file; found {describe(content)}"
            raise ParseError(cause, number, 1, name)
        index = int(match[1])
        if index in terms:
            raise ParseError(f"expected each index once, found {index} again", number, 1, name)
        terms[index] = int(match[2])
    if not terms:
        raise ParseError("expected the lines of a b-file, found none", source=name)
    return terms
