"""What one more vertex can do to the two words of a state."""

from __future__ import annotations

from typing import NamedTuple

#: Letters, in sorting order: an arc that opens inwards, one that closes, and a dead end.
NONE = -1
UP = 0
DOWN = 1
FLAT = 2
RISE = {NONE: 0, UP: 1, DOWN: -1, FLAT: 0}


class Edit(NamedTuple):
    """A change to one word: remove its last letter, rewrite its last unmatched UP, append."""

    pop: int = NONE
    rewrite: int = NONE
    push: int = NONE

    @property
    def growth(self) -> int:
        return (self.push != NONE) - (self.pop != NONE)

    @property
    def rise(self) -> int:
        rewritten = 0 if self.rewrite == NONE else RISE[self.rewrite] - 1
        return RISE[self.push] - RISE[self.pop] + rewritten


class Move(NamedTuple):
    """The edits below and above the line, and whether they finish a cycle or an inactive path."""

    lower: Edit
    upper: Edit
    floats: bool = False


def _with_mirror_images(*moves: Move) -> tuple[Move, ...]:
    images = (Move(move.upper, move.lower, move.floats) for move in moves)
    return tuple(dict.fromkeys((*moves, *images)))


WITHOUT_SINGLETONS = _with_mirror_images(
    # open, open: a new strand across the line
    Move(Edit(push=UP), Edit(push=UP)),
    # open, close: an end crosses the line
    Move(Edit(push=DOWN), Edit(pop=UP)),
    Move(Edit(push=UP), Edit(pop=DOWN)),
    # close, close: two ends are joined
    Move(Edit(pop=UP), Edit(pop=UP), floats=True),
    Move(Edit(pop=DOWN), Edit(pop=DOWN)),
    Move(Edit(pop=UP), Edit(pop=DOWN, rewrite=DOWN)),
)

WITH_SINGLETONS = WITHOUT_SINGLETONS + _with_mirror_images(
    # open, close: a dead end crosses the line
    Move(Edit(push=FLAT), Edit(pop=FLAT)),
    # close, close: a dead end is joined to another end
    Move(Edit(pop=FLAT), Edit(pop=FLAT), floats=True),
    Move(Edit(pop=FLAT), Edit(pop=DOWN, rewrite=FLAT)),
    Move(Edit(pop=FLAT, rewrite=FLAT), Edit(pop=UP)),
    # open, singleton
    Move(Edit(push=FLAT), Edit()),
    # close, singleton
    Move(Edit(pop=FLAT), Edit(), floats=True),
    Move(Edit(pop=DOWN, rewrite=FLAT), Edit()),
    Move(Edit(pop=UP), Edit(rewrite=FLAT)),
    # singleton, singleton
    Move(Edit(), Edit(), floats=True),
)
