"""The cone of an interval of words: what leads to them, and what they can become.

Words are kept in *bundles*. A word's *head* is its leading UPs and the next `depth` letters, and a
bundle is all the words of one length and height with one head. An edit sends a bundle into at most
two others, so a cone is a closure in a small graph, and no word is listed.
"""

from __future__ import annotations

import functools
import itertools
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._support.arithmetic import require_sound_numpy
from .moves import DOWN, FLAT, NONE, RISE, UP, WITH_SINGLETONS, WITHOUT_SINGLETONS, Edit
from .states import Cut, Interval, Sweep, paths

require_sound_numpy()

Array = NDArray[Any]
#: For each vertex, a row (length, height, leading UPs, code of the rest of the head) a bundle.
Cone = list[NDArray[np.int32]]


def _ints(values: Any) -> Array:
    return np.array(values, np.int64)


class _Tails:
    """What can follow the leading UPs in a head, in dictionary order, and how edits change it."""

    def __init__(self, depth: int, singletons: bool) -> None:
        letters = (UP, DOWN, FLAT) if singletons else (UP, DOWN)
        every = (w for m in range(depth + 1) for w in itertools.product(letters, repeat=m))
        self._words = words = sorted(w for w in every if w[:1] != (UP,))
        self._number = {w: i for i, w in enumerate(words)}
        self._depth = depth
        self._heights = [[0, *itertools.accumulate(RISE[x] for x in w)] for w in words]
        self.size = _ints([len(w) for w in words])
        self.rise = _ints([heights[-1] for heights in self._heights])
        self.low = _ints([min(heights) for heights in self._heights])
        self.last = _ints([w[-1] if w else UP for w in words])
        self.code = _ints(
            [sum(x + 1 << 2 * (depth - i) for i, x in enumerate(w, 1)) for w in words]
        )
        self.popped = _ints([self._number[w[:-1]] for w in words])
        self.pushed = {
            x: _ints([self._number.get((*w, x)[:depth], 0) for w in words]) for x in letters
        }
        self.rewritten = {x: self._rewritten(x) for x in letters[1:]}

    def _rewritten(self, letter: int) -> Array:
        """By tail, and by the level that the rewritten UP rose to, from -depth to depth."""
        table = np.zeros((len(self._words), 2 * self._depth + 1), np.int64)
        for k, (word, heights) in enumerate(zip(self._words, self._heights, strict=True)):
            for level in range(-self._depth, heights[-1] + 1):
                if level <= min(heights):
                    new = (letter, *[UP] * -level, *word)[: self._depth]
                else:
                    i = len(word) - heights[::-1].index(level - 1)
                    new = (*word[:i], letter, *word[i + 1 :])
                table[k, level + self._depth] = self._number[new]
        return table


class Bundles:
    """Every bundle of a sweep, in order of length, height and head; and the edits between them."""

    def __init__(self, sweep: Sweep, cut: Cut) -> None:
        self.sweep = sweep
        self.cut = cut
        self._tails = tails = _Tails(cut.depth, sweep.singletons)
        free = sweep.free_letters() + 1
        span = range(free + 1)
        counts = np.array(
            [
                [
                    [paths(s, g, g + d, sweep.singletons) for d in range(-free, free + 1)]
                    for g in span
                ]
                for s in span
            ],
            np.float64,
        )
        parts = []
        for ends in range(sweep.length + 1):
            if ends not in sweep.lengths(ends):
                break
            leads = np.arange(sweep.forced(ends, ends), ends + 1, dtype=np.int64)[:, None]
            fits = (tails.size == np.minimum(cut.depth, ends - leads)) & (leads + tails.low >= 0)
            lead, tail = np.nonzero(fits)
            lead = leads[lead, 0]
            start = lead + tails.rise[tail]
            rest = ends - lead - tails.size[tail]
            for h in sweep.heights(ends, ends):
                near = np.flatnonzero(abs(h - start) <= rest)
                size = counts[rest[near], np.minimum(start[near], free), h - start[near] + free]
                near, size = near[size > 0], size[size > 0]
                fixed = (np.full(len(near), x, np.int64) for x in (ends, h))
                parts.append((*fixed, lead[near], tail[near], size))
        columns = map(np.concatenate, zip(*parts, strict=True))
        self.ends, self.height, self.lead, self._tail, self.size = columns
        self._keys = self._key(self.ends, self.height, self.lead, self._tail)
        code = tails.code[self._tail]
        self._rows = np.stack([self.ends, self.height, self.lead, code], axis=1).astype(np.int32)
        self.place = (cut.vertex - self.lead) * 4**cut.depth + code
        self._link()

    def _key(self, ends: Array, height: Array, lead: Array, tail: Array) -> Array:
        base = self.sweep.length + 3
        return ((ends * base + height + 1) * base + lead) * len(self._tails.size) + tail

    def _images(self, edit: Edit) -> list[tuple[Array, Array, Array]]:
        """Whether each bundle has words that the edit gives a new head, and that head."""
        tails = self._tails
        depth = self.cut.depth
        ends = self.ends
        height = self.height
        lead = self.lead
        tail = self._tail
        fine = np.ones(len(ends), bool)
        if edit.pop != NONE:
            in_head = ends == lead + tails.size[tail]
            fine &= ~in_head | (tails.last[tail] == edit.pop)
            lead = lead - (in_head & (tail == 0))
            tail = np.where(in_head, tails.popped[tail], tail)
            ends, height = ends - 1, height - RISE[edit.pop]
        if edit.push != NONE:
            return [(fine, lead + ((tail == 0) & (edit.push == UP)), tails.pushed[edit.push][tail])]
        if edit.rewrite == NONE:
            return [(fine, lead, tail)]
        rest = ends - lead - tails.size[tail]
        above = lead + tails.rise[tail] - height
        level = np.clip(height - lead, -depth, depth)
        return [
            (fine & (rest > 0) & (above < rest - 1 + (above < 0)), lead, tail),
            (
                fine & (height > 0) & (above >= 0) & (above <= rest),
                np.where(height - lead <= tails.low[tail], height - 1, lead),
                tails.rewritten[edit.rewrite][tail, level + depth],
            ),
        ]

    def _link(self) -> None:
        """`_next[k, b]` is the kth image of bundle b, or one past the last bundle."""
        moves = WITH_SINGLETONS if self.sweep.singletons else WITHOUT_SINGLETONS
        images = []
        for edit in dict.fromkeys(move.lower for move in moves):
            ends = self.ends + edit.growth
            height = self.height + edit.rise
            for fine, lead, tail in self._images(edit):
                keys = self._key(ends, height, lead, tail)
                positions = np.minimum(np.searchsorted(self._keys, keys), len(keys) - 1)
                fine = fine & (height >= 0) & (lead >= 0) & (self._keys[positions] == keys)
                images.append(np.where(fine, positions, len(keys)).astype(np.int32))
        self._next = np.stack(images, axis=1)
        sources, kinds = np.nonzero(self._next < len(self._keys))
        targets = self._next[sources, kinds]
        self._before = sources[np.argsort(targets, kind="stable")].astype(np.int32)
        self._first = np.cumsum(
            np.bincount(targets + 1, minlength=len(self._keys) + 1), dtype=np.intp
        )

    def _preimages(self, found: Array) -> Array:
        counts = self._first[found + 1] - self._first[found]
        skips = self._first[found + 1] - np.cumsum(counts, dtype=np.intp)
        skips = np.repeat(skips, counts)
        return self._before[skips + np.arange(len(skips), dtype=np.intp)]

    def _alive(self, t: int, found: Array) -> Array:
        """Those bundles that exist after vertex `t`, in order and once each."""
        marks = np.zeros(len(self._keys) + 1, bool)
        marks[found] = True
        found = np.flatnonzero(marks[:-1])
        sweep = self.sweep
        forced = np.full(sweep.length + 1, sweep.length + 1, np.int64)
        forced[sweep.lengths(t)] = [sweep.forced(t, ends) for ends in sweep.lengths(t)]
        return found[self.lead[found] >= forced[self.ends[found]]]

    @functools.cached_property
    def at_cut(self) -> Array:
        return self._alive(self.cut.vertex, np.arange(len(self._keys), dtype=np.intp))

    def closure(self, interval: Interval) -> list[Array]:
        """For each vertex, the numbers of the bundles in an interval's cone."""
        place = self.place[self.at_cut]
        cut = self.cut.vertex
        by_step = {cut: self.at_cut[(interval[0] <= place) & (place < interval[1])]}
        for t in range(cut, 0, -1):
            by_step[t - 1] = self._alive(t - 1, self._preimages(by_step[t]))
        for t in range(cut, self.sweep.length):
            by_step[t + 1] = self._alive(t + 1, self._next.take(by_step[t], axis=0).ravel())
        return [by_step[t] for t in sorted(by_step)]

    def cone(self, interval: Interval) -> Cone:
        return [self._rows.take(bundles, axis=0) for bundles in self.closure(interval)]


bundles = functools.lru_cache(6)(Bundles)
