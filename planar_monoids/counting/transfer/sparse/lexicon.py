"""The words that one side can have after each vertex, and where each edit sends them.

Each letter also has the parity of the vertex at which its arc opened. The outer UPs that can no
longer be closed are *stubs*, and are only counted. Checkpoints name words by their order at the
cut, so that order and the pruning here are part of their format.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...._support.arithmetic import require_sound_numpy
from ....running.control import Control, check
from ..moves import DOWN, NONE, UP, WITH_SINGLETONS, Edit
from ..states import MAX_SPARSE_LETTERS, Cut, Interval, Sweep

require_sound_numpy()

Array = NDArray[Any]
EDITS = tuple(dict.fromkeys(move.lower for move in WITH_SINGLETONS))


class PackedWords(NamedTuple):
    """Two bits for each letter, and one for each parity and then a 1. The innermost are lowest."""

    letters: Array
    parities: Array
    stubs: Array

    def where(self, kept: Array) -> PackedWords:
        return PackedWords(self.letters[kept], self.parities[kept], self.stubs[kept])

    def sizes(self) -> Array:
        return np.frexp(self.parities.astype(np.float32))[1].astype(np.int32) - 1

    def keys(self) -> Array:
        stubs = (self.stubs - self.stubs.min(initial=2**30)).astype(np.int64)
        return (
            stubs << MAX_SPARSE_LETTERS + 1 | self.parities
        ) << 2 * MAX_SPARSE_LETTERS | self.letters


def _last_unmatched(words: PackedWords, start: Array | int = 0) -> Array:
    """The place of each word's last unmatched UP from `start` on. Past its letters it is a stub."""
    unmatched = np.zeros(len(words.letters), np.int32) + start
    left = np.arange(len(unmatched), dtype=np.intp)
    letters = words.letters >> 2 * unmatched
    depth = np.zeros(len(unmatched), np.int8)
    while len(left):
        letter = letters & 3
        depth = depth + (letter == DOWN) - (letter == UP)
        going = np.flatnonzero(depth >= 0)
        left, letters, depth = left[going], letters[going] >> 2, depth[going]
        unmatched[left] += 1
    return unmatched


def _has_partner(words: PackedWords, down: Array | int) -> Array:
    """Whether a DOWN has an UP. Their path has odd length, so their parities must differ."""
    up = _last_unmatched(words, down + 1)
    size = words.sizes()
    differ = (words.parities >> np.minimum(up, size) ^ words.parities >> down) & 1 == 1
    return np.where(up < size, differ, up < size + words.stubs)


def _closable(parities: Array, t: int, length: int) -> Array:
    """How many arcs can close by the last vertex, each at the next vertex of the other parity."""
    patterns = np.arange(int(parities.max(initial=0)) + 1, dtype=np.int32)
    count = np.zeros_like(patterns)
    vertex = np.full_like(patterns, t)
    while (open_arc := patterns > 1).any():
        vertex += 1 + ((vertex + 1) % 2 == patterns % 2)
        count += open_arc & (vertex <= length)
        patterns = patterns >> 1
    return count[parities]


def _pruned(words: PackedWords, sweep: Sweep, t: int) -> tuple[PackedWords, Array]:
    """The arcs that cannot be closed in time become stubs, and must be UPs."""
    size = _closable(words.parities, t, sweep.length)
    ends = words.sizes() + words.stubs
    fine = np.ones(len(size), bool)
    if sweep.rank is not None:
        left = sweep.length - t
        size = np.clip((left + ends - sweep.rank) // 2, 0, size)
        fine = (ends + left >= sweep.rank) & (ends - size <= sweep.rank)
    fine &= words.letters >> 2 * size == 0
    top = np.int32(1) << size
    return PackedWords(words.letters, words.parities & top - 1 | top, ends - size), fine


def _edited(words: PackedWords, edit: Edit, t: int) -> tuple[Array, PackedWords]:
    """The places of the words that an edit at vertex `t` applies to, and what they become."""
    places = np.arange(len(words.letters), dtype=np.intp)

    def keep(fine: Array) -> None:
        nonlocal places, words
        places, words = places[fine], words.where(fine)

    if edit.pop != NONE:
        keep((words.parities > 1) & (words.letters & 3 == edit.pop) & (words.parities % 2 != t % 2))
        words = PackedWords(words.letters >> 2, words.parities >> 1, words.stubs)
    if edit.rewrite != NONE:
        place = _last_unmatched(words)
        fine = place < words.sizes()  # a stub cannot be rewritten
        if edit.rewrite == DOWN:
            fine &= _has_partner(words, place * fine)
        words = words._replace(
            letters=words.letters + (np.int64(edit.rewrite - UP) << 2 * place * fine)
        )
        keep(fine)
    if edit.push != NONE:
        words = PackedWords(
            words.letters << 2 | edit.push, words.parities << 1 | t % 2, words.stubs
        )
        if edit.push == DOWN:
            keep(_has_partner(words, 0))
    return places, words


def _dictionary_order(words: PackedWords) -> Array:
    """By the number of leading UPs, and then by the next letters and their parities."""
    rest = (np.frexp(words.letters.astype(np.float64))[1] + 1) // 2
    key = np.zeros(len(rest), np.int64)
    for k in range(1, MAX_SPARSE_LETTERS + 1):
        place = np.maximum(rest - k, 0)
        digit = (words.letters >> 2 * place & 3) * 2 + (words.parities >> place & 1) + 1
        key = key * 7 + digit * (rest >= k)
    return np.lexsort((key, words.sizes() + words.stubs - rest))


class Lexicon:
    """The words after vertex t are numbered. For those:

    - ``images[t][word, edit]`` is the word that it becomes at the next vertex, or -1;
    - ``ranks[t][word]`` is its length if it is all UPs, and otherwise -1.
    """

    def __init__(self, sweep: Sweep, cut: int | None, control: Control) -> None:
        words = PackedWords(np.zeros(1, np.int64), np.ones(1, np.int32), np.zeros(1, np.int32))
        self.images = list[Array]()
        self.ranks = [np.zeros(1, np.int32)]
        for t in range(1, sweep.length + 1):
            words = self._advance(words, sweep, t, control)
            self.ranks.append(np.where(words.letters == 0, words.sizes() + words.stubs, -1))
            if t == cut:
                self._at_cut = _dictionary_order(words)
        self.nbytes = sum(table.nbytes for table in (*self.images, *self.ranks))

    def _advance(self, old: PackedWords, sweep: Sweep, t: int, control: Control) -> PackedWords:
        cells = []
        parts = []
        for k, edit in enumerate(EDITS):
            check(control)
            places, edited = _edited(old, edit, t)
            edited, fine = _pruned(edited, sweep, t)
            cells.append(places[fine] * len(EDITS) + k)
            parts.append(edited.where(fine))
        every = PackedWords(*map(np.concatenate, zip(*parts, strict=True)))
        _, first, numbers = np.unique(every.keys(), return_index=True, return_inverse=True)
        self.images.append(np.full((len(old.letters), len(EDITS)), -1, np.int32))
        self.images[-1].ravel()[np.concatenate(cells)] = numbers
        return every.where(first)

    def cone(self, cut: Cut, interval: Interval) -> list[Array | None]:
        """For each vertex, the words that lead to an interval's; or None where all are wanted.

        The words at the cut are spread evenly over its places.
        """
        count = len(self._at_cut)
        total = cut.everything[1]
        start, stop = (place * count // total for place in interval)
        wanted = np.zeros(count, bool)
        wanted[self._at_cut[start:stop]] = True
        levels: list[Any] = [wanted]
        for images in reversed(self.images[: cut.vertex]):
            levels.append(np.append(levels[-1], False)[images].any(axis=1))
        return [*reversed(levels), *[None] * (len(self.images) - cut.vertex)]
