"""The numpy back end of the pair algorithms. kernel/pairs.hpp is its compiled twin."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays.batches import outer_openers
from ...arrays.brackets import partners
from ...running.control import Control, check

#: A word is a key with two bits a letter, the first letter highest.
Keys = NDArray[np.uint64]
OPEN = 0
CLOSE = 1
DOT = 2
_UPPER_TILE = 1024
_LOWER_TILE = 256
Array = NDArray[Any]


class _Job(NamedTuple):
    twisted: bool
    by_rank: bool
    #: The position at which the transversal's bracket closes, in odd rank.
    transversal: int | None


class _Level(NamedTuple):
    """The kth hook of each distinct prefix of the upper words that ends in its kth ")".

    A prefix has a slot for each position that its hooks have not used. `a`, `b` and `rest`
    index the slots of all the prefixes one level up: the hook's two ends, and the others.
    """

    parent: Array
    a: Array
    b: Array
    rest: Array
    i: Array
    j: Array
    outer: Array
    #: The prefixes that have all the hooks of some word.
    finished: Array


def _all_words(length: int, dots: bool, closed: bool, control: Control) -> Keys:
    """In increasing order. `closed` forbids a final dot."""
    endings = {0: np.zeros(1, np.uint64)}
    for size in range(length):
        check(control)
        letters = ((OPEN, 1), (CLOSE, -1), (DOT, 0))[: 2 + (dots and not (closed and size == 0))]
        parts = {
            height: [
                endings[height + rise] | np.uint64(letter << 2 * size)
                for letter, rise in letters
                if height + rise in endings
            ]
            for height in range(min(size + 1, length - size - 1) + 1)
        }
        endings = {height: np.concatenate(pieces) for height, pieces in parts.items() if pieces}
    return endings.get(0, np.zeros(0, np.uint64))


def _reverse(keys: Keys, length: int, control: Control) -> Keys:
    reverse = np.zeros_like(keys)
    for position in range(length):
        check(control)
        letter = (keys >> np.uint64(2 * position)) & np.uint64(3)
        reverse = (reverse << np.uint64(2)) | (letter ^ (letter < DOT))
    return reverse


def word_lists(length: int, dots: bool, odd: bool, control: Control) -> dict[str, Keys]:
    words = _all_words(length, dots, odd, control)
    if odd:
        return {"all": words}
    reverse = _reverse(words, length, control)
    return {
        "palindromes": words[words == reverse],
        "lesser": words[words < reverse],
        "reversed": reverse[words < reverse],
    }


def _partners(keys: Keys, length: int) -> Array:
    letters = (keys[:, None] >> (2 * np.arange(length, dtype=np.uint64))[::-1]) & np.uint64(3)
    return partners((letters == OPEN).astype(np.int8) - (letters == CLOSE))


def _plan(upper: Keys, length: int, kind: Any) -> tuple[int, list[_Level]]:
    """How many words have no hook, and the levels of the tree of the others' prefixes."""
    partner = _partners(upper, length)
    outer = outer_openers(partner)
    closes = partner < np.arange(length, dtype=np.intp)
    hooks = closes.sum(axis=1, dtype=np.intp)
    closings = np.argsort(~closes, axis=1, kind="stable")
    prefix = np.zeros(len(upper), np.intp)
    slots = np.arange(length, dtype=np.intp)[None]
    levels = []
    for k in range(hooks.max()):
        word = np.flatnonzero(hooks > k)
        j = closings[word, k]
        spare = (2 * (length - 1 - j)).astype(np.uint64)
        _, first, child = np.unique(upper[word] >> spare << spare, True, True)
        i, j, parent = partner[word, j][first], j[first], prefix[word[first]]
        prefix[word] = child
        place = parent[:, None] * slots.shape[1] + np.arange(slots.shape[1], dtype=np.intp)
        slots = slots[parent]
        is_i = slots == i[:, None]
        is_j = slots == j[:, None]
        slots, rest = (x[~(is_i | is_j)].reshape(len(first), -1) for x in (slots, place))
        hook = (x.astype(kind)[:, None, None] for x in (i, j, outer[word[first], i]))
        ends = place[is_i, None], place[is_j, None]
        levels.append(_Level(parent, *ends, rest, *hook, prefix[hooks == k + 1]))  # type: ignore[call-arg]
    return int((hooks == 0).sum()), levels


def _tile(levels: list[_Level], mate: Array, hooks: Array, size: Array, job: _Job) -> Array:
    """Add the upper hooks, level by level, to a tile of lower words.

    For each slot and lower word, `mate` is the other end of the slot's path, and `hooks` packs
    the numbers of upper and lower outer hooks along it. A path that has met a dot keeps a mate
    that no later hook has. `size` is the fibre's size from the cycles closed so far.
    """
    sums = np.zeros(size.shape[1:], np.uint64)
    shift = mate.dtype.type(4 * mate.itemsize)
    lanes = size.shape[2]
    for parent, a, b, rest, i, j, outer, finished in levels:
        mate_i, mate_j, mate = (mate.take(slots, axis=0) for slots in (a, b, rest))
        hooks_i, hooks_j, hooks = (hooks.take(slots, axis=0) for slots in (a, b, rest))
        hooks_i += outer
        hooks_j += outer
        to_i = (mate == i).view(np.uint8)
        to_j = (mate == j).view(np.uint8)
        mate += to_i * (mate_j - i) + to_j * (mate_i - j)
        hooks += to_i * hooks_j + to_j * hooks_i
        mate, hooks = mate.reshape(-1, lanes), hooks.reshape(-1, lanes)

        closed, size = (mate_i == j).view(np.uint8), size.take(parent, axis=0)
        lower = hooks_i >> shift
        opened = (hooks_i - lower * mate.dtype.type(1 << int(shift))) * lower * closed
        kept = 1 - closed if job.twisted else np.ones_like(closed)
        if job.transversal is not None:
            # The transversal gives no factor, but its path must not stop at a dot.
            last = np.flatnonzero(j == job.transversal)
            opened[last] = 0
            kept[last] = closed[last]
        if job.by_rank:
            grown = opened * size[:, :-1]
            size *= kept
            size[:, 1:] += grown
        else:
            size *= kept + opened
        sums += size.take(finished, axis=0).sum(axis=0, dtype=f"u{2 * size.itemsize}")
    return sums


def sum_pairs(
    upper: Keys, lower: Keys, length: int, odd: bool, twisted: bool, by_rank: bool, control: Control
) -> list[int]:
    """The sum of the fibres' sizes over a rectangle of pairs.

    Entry t counts the members with t cycles opened up. Unless `by_rank`, one entry has them all.
    """
    # Up to 15 hooks a word, two counts of them fit a byte and a fibre's size fits two.
    kind, wide, shift = (np.uint8, np.uint16, 4) if length < 32 else (np.uint16, np.uint32, 8)
    job = _Job(twisted, by_rank, length - 1 if odd else None)
    partner = _partners(lower, length)
    outer = outer_openers(partner)
    outer |= np.take_along_axis(outer, partner, axis=1)
    mate, hooks = (np.ascontiguousarray(x.T, kind) for x in (partner, outer << shift))
    sums = np.zeros((length // 2 + 1 if by_rank else 1, len(lower)), np.uint64)
    size = np.zeros((1, *sums.shape), wide)
    size[:, 0] = 1
    for top in range(0, len(upper), _UPPER_TILE):
        hookless, levels = _plan(upper[top : top + _UPPER_TILE], length, kind)
        sums[0] += np.uint64(hookless)
        for left in range(0, len(lower), _LOWER_TILE):
            check(control)
            tile = (..., slice(left, left + _LOWER_TILE))
            sums[tile] += _tile(levels, mate[tile], hooks[tile], size[tile], job)
    return sums.sum(axis=1, dtype=np.uint64).tolist()
