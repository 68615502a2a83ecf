"""Generators, made by placing small diagrams among vertical strands."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Sequence

from .._support.limits import MAX_POINTS, at_most, require_degree, require_memory
from ..diagrams.diagram import Diagram, from_ordered_labels
from ..diagrams.rows import labels_of

HOOKS = ((1, 2), (-1, -2))
SWAP = ((1, -2), (2, -1))
GAP = ((1,), (-1,))
MERGE = ((1, 2, -1, -2),)
LEFT = ((1,), (2, -1), (-2,))
RIGHT = ((1, -2), (2,), (-1,))

#: With its star, it changes the sizes of two blocks.
SLIDE = ((1, 2, -1), (3, -2, -3))
_SLIDE_BACK = ((1, -1, -2), (2, 3, -3))

Pattern = tuple[tuple[int, ...], ...]
#: The name of a generator is its pattern's letter, and then the first column that it changes.
LETTERS: dict[Pattern, str] = {
    HOOKS: "e",
    SWAP: "s",
    GAP: "p",
    MERGE: "b",
    LEFT: "l",
    RIGHT: "r",
    SLIDE: "u",
    _SLIDE_BACK: "v",
}


def name_of(a: Diagram) -> str:
    """That of a pattern among vertical strands, where any other is an apsis; or of the rotation."""
    pieces = a.irreducible_components()
    strand = Diagram.identity(1)
    others = [(k, x) for k, x in enumerate(pieces, 1) if x != strand]
    if len(others) != 1:
        raise ValueError(
            f"expected one pattern among strands, found {a}; give the family an alphabet"
        )
    [(column, piece)] = others
    if piece.blocks in LETTERS:
        return f"{LETTERS[piece.blocks]}{column}"
    return "z" if piece.rank else f"a{column}"


_piece = functools.cache(Diagram)


def _placed(piece: Diagram, i: int, strands: tuple[int, ...]) -> Diagram:
    """The piece after `i` strands. All the generators share the integers in `strands`."""
    k = piece.degree
    n = len(strands)
    labels = labels_of(piece)
    upper = max(labels[:k]) + 1
    right = strands[i + upper : n - k + upper]
    own = tuple(i + x if x < upper else n - k + x for x in labels)
    row = strands[:i] + own[:k] + right + strands[:i] + own[k:] + right
    return from_ordered_labels(row, n - k + max(labels) + 1)


def placed(pattern: Pattern, strands: int, degree: int) -> Diagram:
    """The pattern after some vertical strands."""
    piece = _piece(pattern)
    after = degree - strands - piece.degree
    return Diagram.identity(strands) @ piece @ Diagram.identity(after)


def places(pattern: Pattern, degree: int) -> range:
    """How many strands there can be to the left of a pattern."""
    return range(degree + 1 - max(map(max, pattern)))


def placements(patterns: Sequence[Pattern], degree: int) -> list[Diagram]:
    """Each pattern at each place."""
    points = 2 * degree * sum(len(places(pattern, degree)) for pattern in patterns)
    at_most(points, MAX_POINTS, f"the generators in degree {degree:,} to have a number of points")
    require_memory(8 * points, "the generators")
    strands = tuple(range(degree))
    pieces = map(Diagram, patterns)
    return [
        _placed(piece, i, strands)
        for pattern, piece in zip(patterns, pieces, strict=True)
        for i in places(pattern, degree)
    ]


def at_the_left(patterns: Iterable[Pattern], n: int) -> list[Diagram]:
    """Each pattern that fits, at the left end, and its star."""
    pieces = [piece for piece in map(Diagram, patterns) if piece.degree <= require_degree(n, 200)]
    return [x @ Diagram.identity(n - x.degree) for piece in pieces for x in (piece, piece.star())]


def rotation(n: int) -> list[Diagram]:
    return [Diagram.from_permutation([*range(2, require_degree(n, 200) + 1), 1])] if n > 1 else []


def with_permutations(patterns: Iterable[Pattern], n: int) -> list[Diagram]:
    return [*rotation(n), *at_the_left([SWAP, *patterns], n)]


def with_sink(patterns: Iterable[Pattern], joining: Iterable[Pattern], n: int) -> list[Diagram]:
    """The points that share a block with n + 1 and -(n + 1) stand for those that are left out."""
    inner = [a @ Diagram.identity(1) for a in with_permutations(patterns, n)]
    return [*inner, *(a.dagger() for a in at_the_left(joining, n + 1))]
