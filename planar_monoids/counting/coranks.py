"""The idempotents of rank n - c, whose number is a polynomial in n from some degree on.

A *table* has, for each degree from 0, the numbers of idempotents by corank. In a planar family, an
idempotent is in one way a row of *pieces*, which are idempotents that cannot be cut in two. So the
generating function of the table is 1/(1 - P), where P is that of the pieces. The only piece of
corank 0 is the single strand, and a piece of any other corank has a bounded degree. docs/methods.md
has the proofs. Nothing here is shared with the sweep, which it can therefore check.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..errors import CountError

Row = list[int]
#: From a positive corank to the highest degree that a piece of it can have.
Bound = Callable[[int], int]


def _rows_of_pieces(pieces: Sequence[Row], table: Sequence[Row], width: int) -> Row:
    """The next row of a table, from those idempotents whose first piece is among the `pieces`."""
    row = [0] * width
    for piece_row, rest in zip(pieces, reversed(table), strict=False):
        terms = [(corank, count) for corank, count in enumerate(rest) if count]
        for lost, ways in enumerate(piece_row[:width]):
            for corank, count in terms if ways else ():
                if lost + corank < width:
                    row[lost + corank] += ways * count
    return row


def pieces_of(table: Sequence[Row], longest: Bound) -> list[Row]:
    """Their numbers by corank, for each degree from 1. Any that cannot exist is a `CountError`."""
    pieces: list[Row] = []
    for degree, row in enumerate(table[1:], 1):
        composite = _rows_of_pieces(pieces, table[:degree], len(row))
        pieces.append([count - other for count, other in zip(row, composite, strict=True)])
        for corank, count in enumerate(pieces[-1]):
            is_possible = degree <= (longest(corank) if corank else 1)
            if count < 0 or (count and not is_possible):
                raise CountError(
                    f"the count of degree {degree} and rank {degree - corank} contradicts those of "
                    "lower degrees, which fix or bound it"
                )
    return pieces


@dataclass(frozen=True)
class Diagonal:
    """The counts at one corank: those `before` some degree, and the `differences` at it."""

    before: tuple[int, ...]
    differences: tuple[int, ...]

    @staticmethod
    def through(counts: Sequence[int], start: int) -> Diagonal:
        """From `start` on they are a polynomial, and are enough to fix it."""
        values = list(counts[start:])
        differences = []
        while any(values):
            differences.append(values[0])
            values = [later - earlier for earlier, later in itertools.pairwise(values)]
        return Diagonal(tuple(counts[:start]), tuple(differences))

    def count(self, degree: int) -> int:
        """Newton's formula."""
        steps = degree - len(self.before)
        if steps < 0:
            return self.before[degree]
        return sum(
            difference * math.comb(steps, k) for k, difference in enumerate(self.differences)
        )


def planar_diagonal(table: Sequence[Row], longest: Bound, corank: int) -> Diagonal:
    """From a table that reaches the `longest` piece of the corank.

    A row with k pieces other than strands, which have d points, has C(n - d + k, k) ways to take
    strands between them. That is a polynomial from n = d - k on, and k is at most the corank.
    """
    pieces = pieces_of([row[: corank + 1] for row in table], longest)
    start = len(table)
    longer = [[1]]
    while len(longer) <= start + corank:
        longer.append(_rows_of_pieces(pieces, longer, corank + 1))
    return Diagonal.through([row[corank] if corank < len(row) else 0 for row in longer], start)


def symmetric_diagonal(table: Sequence[Row], corank: int) -> Diagonal:
    """From a table that reaches twice the corank, where any points may be exchanged.

    The components other than strands have m points, which is at most twice the corank, and those
    can be chosen in C(n, m) ways. So it is a polynomial of at most that degree, from degree 0 on.
    """
    return Diagonal.through([row[corank] if corank < len(row) else 0 for row in table], 0)


def by_corank(counts_by_rank: Callable[[int], int], degree: int) -> Row:
    return [counts_by_rank(degree - corank) for corank in range(degree + 1)]
