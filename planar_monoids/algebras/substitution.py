"""Giving values to the symbols in scalars."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping
from typing import Any

from .._support.checks import warn
from .fields import normal
from .reading import named_symbol
from .scalars import scalar


def substituted(value: Any, p: int, pairs: list[tuple[Any, Any]], simultaneous: bool) -> Any:
    top, bottom = (
        normal(part.subs(pairs, simultaneous=simultaneous), p) for part in value.as_numer_denom()
    )
    if bottom == 0:
        raise ZeroDivisionError(f"expected values at which {value} is defined, found a pole")
    return normal(scalar(top / bottom, "a value"), p)


def replacements(
    arguments: tuple[Any, ...], named: Mapping[str, Any], symbols: set[Any], p: int
) -> list[tuple[Any, Any]]:
    """What sympy's ``subs`` takes, checked. A name stands for its symbol, and is not evaluated."""
    # Python normalises the name of a keyword, so that ϕ arrives as φ.
    by_name = {unicodedata.normalize("NFKC", symbol.name): symbol for symbol in symbols}
    by_name |= {symbol.name: symbol for symbol in symbols}

    def read(value: Any) -> Any:
        if isinstance(value, str) and value.isidentifier():
            return by_name[value] if value in by_name else named_symbol(value)
        return scalar(value, "a substitution", p)

    if len(arguments) > 2 or (
        len(arguments) == 1 and not isinstance(arguments[0], Mapping | list | tuple)
    ):
        raise TypeError("expected subs(old, new), subs({old: new}) or subs(name=new)")
    pairs = [arguments] if len(arguments) == 2 else dict(*arguments).items()
    given = [*pairs, *named.items()]
    for name in (old for old, _ in given if isinstance(old, str) and old not in by_name):
        known = ", ".join(sorted(map(str, symbols))) or "none"
        warn(f"there is no symbol {name} to replace; the symbols here are: {known}")
    return [(read(old), read(new)) for old, new in given]
