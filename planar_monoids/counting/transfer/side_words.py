"""The words of one side as sorted keys, and where an edit sends them.

A key has a digit for each letter that is not forced, the last letter highest. The kernel ranks
words by counting paths instead, so agreement between the two checks the ranking too.
"""

from __future__ import annotations

import functools
import itertools
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._support.arithmetic import require_sound_numpy
from .moves import DOWN, NONE, RISE, UP, Edit
from .states import Sweep, paths

require_sound_numpy()

Indices = NDArray[np.int64]


class Layer(NamedTuple):
    """Old words and the new words that they become. The new words increase."""

    old: Indices | slice
    new: Indices | slice


#: An edit that merges words is split into layers that do not.
Links = tuple[Layer, ...]


def _index(places: Indices) -> Indices | slice:
    first = int(places[0])
    last = int(places[-1])
    return slice(first, last + 1) if last - first + 1 == len(places) else places


class SideWords:
    """The words of one length and height after one vertex. `keys` are in the order given."""

    def __init__(self, length: int, forced: int, base: int, keys: Indices) -> None:
        self.length = length
        self.forced = forced
        self.base = base
        self.keys = keys

    def _last_unmatched(self, keys: Indices, free: int) -> Indices:
        """The value of the digit of each word's last unmatched UP, or 0 if that is forced."""
        value = np.zeros(len(keys), np.int64)
        depth = np.zeros(len(keys), np.int8)
        left = np.arange(len(keys), dtype=np.intp)
        for i in reversed(range(free)):
            letter = keys // self.base**i
            keys = keys - letter * self.base**i
            depth = depth + (letter == DOWN) - (letter == UP)
            unmatched = depth < 0
            value[left[unmatched]] = self.base**i
            left, keys, depth = left[~unmatched], keys[~unmatched], depth[~unmatched]
        return value

    def links(self, edit: Edit, new: SideWords) -> Links:
        """Apply an edit to all these words, and find the results among the new words."""
        keys = self.keys
        length = self.length
        forced = self.forced
        base = self.base
        source = np.arange(len(keys), dtype=np.int64)
        if edit.pop != NONE:
            length -= 1
            forced = min(forced, length)
            unit = base ** (length - forced)
            ends = np.array([edit.pop * unit, (edit.pop + 1) * unit], np.int64)
            part = slice(*keys.searchsorted(ends))
            source, keys = source[part], keys[part] - ends[0]
        if edit.rewrite != NONE:
            # Pruning never frees a forced letter, so rewriting one leaves no word.
            value = self._last_unmatched(keys, length - forced)
            source, keys = source[value > 0], (keys + edit.rewrite * value)[value > 0]
        if edit.push != NONE:
            keys = keys + np.int64(edit.push * base ** (length - forced))
        if new.forced > forced:
            keys, outer = np.divmod(keys, base ** (new.forced - forced))
            source, keys = source[outer == 0], keys[outer == 0]
        target = np.minimum(new.keys.searchsorted(keys), len(new.keys) - 1)
        inside = new.keys[target] == keys
        source, target = source[inside], target[inside].astype(np.int64)
        if len(source) and edit.rewrite == NONE:
            return (Layer(_index(source), _index(target)),)
        layers = []
        while len(source):
            distinct, first = np.unique(target, return_index=True)
            layers.append(Layer(source[first], _index(distinct)))
            source, target = np.delete(source, first), np.delete(target, first)
        return tuple(layers)

    def place(self, word: tuple[int, ...]) -> int | None:
        key = sum(letter * self.base**i for i, letter in enumerate(word[self.forced :]))
        at = int(self.keys.searchsorted(np.int64(key)))
        is_listed = not any(word[: self.forced]) and at < len(self.keys) and self.keys[at] == key
        return at if is_listed else None


#: By length and height.
Side = dict[tuple[int, int], SideWords]


class Lister:
    """Makes the sides of a sweep."""

    def __init__(self, sweep: Sweep, depth: int) -> None:
        self._sweep = sweep
        self._depth = depth
        self._base = 2 + sweep.singletons
        self._known: dict[tuple[int, int, int], Indices] = {}
        self._whole = functools.lru_cache(1024)(self._whole_words)

    def _paths(self, letters: int, start: int, end: int) -> Indices:
        if start > letters:  # too high for the floor to matter
            start, end = letters, end - start + letters
        count = paths(letters, start, end, self._sweep.singletons)
        if not (letters and count):
            return np.zeros(count, np.int64)
        if (found := self._known.get((letters, start, end))) is None:
            unit = self._base ** (letters - 1)
            parts = [
                self._paths(letters - 1, start, end - RISE[x]) + np.int64(x * unit)
                for x in range(self._base)
            ]
            found = np.concatenate(parts)
            if count < 1 << 14:
                self._known[letters, start, end] = found
        return found

    def forget(self) -> None:
        self._whole.cache_clear()

    def _whole_words(self, length: int, forced: int, height: int) -> SideWords:
        return SideWords(length, forced, self._base, self._paths(length - forced, forced, height))

    def _bundle(self, forced: int, length: int, height: int, lead: int, code: int) -> Indices:
        digits = (code >> 2 * i & 3 for i in reversed(range(self._depth)))
        tail = [digit - 1 for digit in digits if digit]
        head = sum(x * self._base ** (lead - forced + i) for i, x in enumerate(tail))
        size = lead + len(tail)
        start = lead + sum(RISE[x] for x in tail)
        rest = self._paths(length - size, start, height)
        return rest * np.int64(self._base ** (size - forced)) + np.int64(head)

    def side(self, t: int, bundles: Any, ordered: bool = True) -> Side:
        """The words in some bundles, or with None all. Unless `ordered`, in the kernel's order."""
        sweep = self._sweep
        if bundles is None:
            return {
                (ends, h): self._whole(ends, sweep.forced(t, ends), h)
                for ends in sweep.lengths(t)
                for h in sweep.heights(t, ends)
            }
        side = {}
        for (ends, h), rows in itertools.groupby(bundles.tolist(), lambda row: (row[0], row[1])):
            forced = sweep.forced(t, ends)
            keys = np.concatenate([self._bundle(forced, *row) for row in rows])
            side[ends, h] = SideWords(ends, forced, self._base, np.sort(keys) if ordered else keys)
        return side
