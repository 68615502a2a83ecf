"""A rank that goes with a range of degrees: a number, or a function of n."""

from __future__ import annotations

import numbers
from collections.abc import Callable
from typing import Any

from .._support.checks import describe, integer, optional_rank
from .._support.expressions import function_of_n
from .._support.units import format_n_less

#: What users may give as a rank. Text and sympy expressions are formulas in n.
Rank = int | str | Callable[[int], Any] | None


class Ranks:
    """The rank for each n. One that is negative or fractional is a rank that nothing has."""

    def __init__(self, rank: Any) -> None:
        self._text = ""
        # Sage's f(n) = ... has variables too, but its ring has arguments, and it is called.
        is_sage_formula = hasattr(rank, "variables") and not hasattr(rank.parent(), "arguments")
        if is_sage_formula or getattr(rank, "free_symbols", None):
            rank = str(rank).replace("ceiling", "ceil")
        if isinstance(rank, str):
            self._text, rank = " ".join(rank.split()), function_of_n(rank)
            rank = rank if callable(rank) or rank.denominator > 1 else int(rank)
        self.varies = callable(rank) and not hasattr(rank, "__index__")
        self._rank: Any = rank if self.varies else optional_rank(rank)
        self._seen: dict[int, Any] = {}

    def at(self, n: int, degree: int) -> int | None:
        """For diagrams of at most some degree."""
        if not self.varies:
            return self._rank
        value: Any = self._rank(n)
        if isinstance(value, float):
            raise TypeError(
                f"expected an integer as the rank for n = {n}, found {describe(value)}; "
                "divide with //"
            )
        if not isinstance(value, numbers.Rational) or isinstance(value, bool):
            value = integer(value, f"the rank for n = {n}")
        self._seen[n] = value
        return int(value) if 0 <= value == int(value) else degree + 1

    def words(self) -> str:
        """Such as " of rank n - 2". A function is described by the values that it has given."""
        if not self.varies:
            return "" if self._rank is None else f" of rank {self._rank}"
        gaps = {n - rank for n, rank in self._seen.items()}
        if self._text or len(gaps) != 1:
            return f" of rank {self._text or 'r(n)'}"
        return f" of rank {format_n_less(*gaps)}"
