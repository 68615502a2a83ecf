"""Guesses along the columns and the diagonals of a table with two axes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from .._support.checks import describe, integer
from .._support.progress import tracked
from .._support.units import format_n_less
from .results import spacings
from .values import Values

if TYPE_CHECKING:
    from .guessing import Guess

__all__ = ["Guesses"]

Line = dict[int, Any]


@dataclass(frozen=True, repr=False)
class Guesses:
    """What :func:`guess` found in a table with two axes. Each guess is in n, the first axis.

    ``columns[k]`` is the :class:`Guess` for the entries (n, k), and ``diagonals[k]`` that for the
    entries (n, n - k). It is None where nothing fits. A line that is all 0, or has no more terms
    than are held back, is left out. In a :class:`Table`, a gap counts as 0 if its column has an
    entry in some other row.

    >>> found = guess(count_table(RookMonoid, range(8), by="rank"))
    >>> found.columns[2].formula, found.diagonals[1].formula
    (n**2/2 - n/2, n)
    """

    columns: dict[Any, Guess | None] = field(hash=False)
    diagonals: dict[int, Guess | None] = field(hash=False)
    _axis: str

    def _lines(self) -> Iterator[str]:
        for fitted, name in ((self.columns, str), (self.diagonals, format_n_less)):
            for k, one in fitted.items():
                if one is not None:
                    yield f"{self._axis} {name(k)}: {repr(one).partition(': ')[2]}"
            if unfitted := [name(k) for k, one in fitted.items() if one is None]:
                yield f"{self._axis} {', '.join(unfitted)}: nothing fits"

    def __repr__(self) -> str:
        return "\n".join(["guesses, not proved:", *self._lines()])


def _filled(line: Line, rows: Iterable[int]) -> Line:
    """With 0 in each gap among some rows, from its first entry on."""
    start = min(line)
    return {n: line.get(n, 0) for n in rows if n >= start}


def along_lines(
    values: Values, gaps_are_zero: bool, holdout: int, guess: Callable[[Line], Guess | None]
) -> Guesses:
    """Even where `gaps_are_zero`, nothing is known of a column that has no entry at all."""
    entries = values.entries
    for key in entries:
        if not isinstance(key, tuple) or len(key) != 2:
            raise ValueError(
                f"expected one axis or two, found the key {describe(key)}; a table's where and "
                "sum_over take axes away"
            )
    rows = sorted({integer(n, "an index") for n, _ in entries})
    if len(spacings(rows)) > 1:
        raise ValueError(f"expected equally spaced rows, found {describe(rows)}")
    columns = defaultdict[Any, Line](dict)
    diagonals = defaultdict[int, Line](dict)
    numeric = all(type(k) is int for _, k in entries)
    for (n, k), value in entries.items():
        columns[k][n] = value
        if numeric:
            diagonals[n - k][n] = value
    if gaps_are_zero:
        for k, line in columns.items():
            columns[k] = _filled(line, rows)
        for gap, line in diagonals.items():
            diagonals[gap] = _filled(line, (n for n in rows if n - gap in columns))

    def guesses(lines: dict[Any, Line], title: str) -> dict[Any, Guess | None]:
        guessed = {}
        for k in tracked(sorted(lines) if numeric else lines, title):
            line = lines[k]
            if len(line) > holdout and any(value != 0 for value in line.values()):
                regular = len(spacings(sorted(line))) == 1
                guessed[k] = guess(line) if regular else None
        return guessed

    guessed = guesses(columns, "guessing columns"), guesses(diagonals, "guessing diagonals")
    if not any(guessed):
        raise ValueError(
            f"expected a line with more terms than the {holdout} held back, found none"
        )
    return Guesses(*guessed, values.axes[1] if values.axes else "k =")
