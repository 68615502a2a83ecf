"""The pairs of words, cut into independent rectangles that symmetry does not repeat."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..transfer.states import paths

#: The longest words, without and with dots. Either list takes about a gigabyte to make.
MAX_LENGTH = (32, 21)


class Shard(NamedTuple):
    """Some upper words against some lower ones, standing for `copies` such rectangles."""

    odd: bool
    upper: tuple[str, int, int]
    lower: tuple[str, int, int]
    copies: int

    @property
    def pairs(self) -> int:
        return (self.upper[2] - self.upper[1]) * (self.lower[2] - self.lower[1])


@dataclass(frozen=True)
class PairSum:
    """A count of the idempotents of even rank, of odd rank, or (`parity` None) of both."""

    degree: int
    singletons: bool = False
    twisted: bool = False
    by_rank: bool = False
    parity: int | None = None

    def parities(self) -> list[bool]:
        possible = (0, 1) if self.singletons else (self.degree % 2,)
        return [bool(q) for q in possible if self.parity in (None, q) and q <= self.degree]

    def word_count(self, odd: bool) -> int:
        return paths(self.degree, 0, odd, self.singletons)

    def pairs(self) -> int:
        """About how many pairs the shards hold."""
        return sum(self.word_count(odd) ** 2 // (2 if odd else 4) for odd in self.parities())

    def shards(self) -> Iterator[Shard]:
        """Checkpoints number the shards, so their order and sizes are part of that format.

        The star exchanges the two words. In even rank, the dagger reverses both; so of a word
        and its reverse, only the lesser is needed on top.
        """
        for odd in self.parities():
            size = self.word_count(odd)
            side = min(max(size // 16 >> 8, 2) << 8, 1 << 13)
            if odd:
                yield from _triangle(odd, "all", "all", size, side, 1)
                continue
            half = self.degree // 2
            palindromes = sum(paths(half, 0, end, self.singletons) for end in range(half + 1))
            lesser = (size - palindromes) // 2
            yield from _triangle(odd, "lesser", "lesser", lesser, side, 2)
            yield from _triangle(odd, "lesser", "reversed", lesser, side, 2)
            yield from _triangle(odd, "palindromes", "palindromes", palindromes, side, 1)
            for upper in _spans("lesser", lesser, side):
                for lower in _spans("palindromes", palindromes, side):
                    yield Shard(odd, upper, lower, 4)


def _spans(name: str, size: int, side: int) -> list[tuple[str, int, int]]:
    return [(name, start, min(start + side, size)) for start in range(0, size, side)]


def _triangle(
    odd: bool, top: str, bottom: str, size: int, side: int, copies: int
) -> Iterator[Shard]:
    """Half of a symmetric square of pairs."""
    lowers = _spans(bottom, size, side)
    for i, upper in enumerate(_spans(top, size, side)):
        for j in range(i, len(lowers)):
            yield Shard(odd, upper, lowers[j], copies * (1 if i == j else 2))
