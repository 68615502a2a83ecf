"""The numpy back end of the transfer matrix. kernel/bind_transfer.cpp is its compiled twin."""

from __future__ import annotations

import functools
import math
import threading
import weakref
from collections import Counter, defaultdict
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...running.control import STEPS, Control, check
from .moves import RISE, Move
from .side_words import Indices, Layer, Links, Lister, Side, SideWords
from .states import LIMB_BITS, Key, Sweep

#: Axes: power of q, limb of the count, upper word, lower word.
Sheet = NDArray[Any]
#: Entries summed at a time: few enough to stay in cache, and to answer Ctrl-C between.
_TILE = 1 << 18
_SHIFT = np.uint64(LIMB_BITS)
_MASK = np.uint64((1 << LIMB_BITS) - 1)


class _Term(NamedTuple):
    """What one move adds to a new sheet. `most` bounds the old sheet's entries."""

    old: Sheet
    most: int
    power: int
    rows: Links
    columns: Links


class _Step(NamedTuple):
    """If the two sides are one, only the sheets with the longer word below are kept."""

    lower: Side
    upper: Side
    sheets: dict[Key, tuple[Sheet, int]]

    def stored(self, key: Key) -> Key:
        return (key[1], key[0], key[2]) if self.lower is self.upper and key[0] < key[1] else key

    def sheet(self, key: Key) -> tuple[Sheet, int]:
        sheet, most = self.sheets[stored := self.stored(key)]
        return sheet if stored == key else sheet.swapaxes(2, 3), most


def _bounded(sheet: Sheet, top: int) -> tuple[Sheet, int]:
    """A sheet and a bound on its entries, given the largest in its top limb."""
    below = LIMB_BITS * (sheet.shape[1] - 1)
    return sheet if top or not below else sheet[:, :-1], ((top + 1) << below) - 1


def _part(index: Indices | slice, begin: int, end: int, shift: int) -> Indices | slice:
    if isinstance(index, slice):
        return slice(index.start + begin - shift, index.start + end - shift)
    return index[begin:end] - shift


def _within(rows: Links, top: int, bottom: int) -> Links:
    """The links into the new rows from `top` to `bottom`, with those rows counted from 0."""
    layers = []
    for old, new in rows:
        if isinstance(new, slice):
            begin = max(top - new.start, 0)
            end = min(bottom, new.stop) - new.start
        else:
            begin, end = new.searchsorted((top, bottom))
        if begin < end:
            layers.append(Layer(_part(old, begin, end, 0), _part(new, begin, end, top)))
    return tuple(layers)


def _add(total: Sheet, sheet: Sheet, rows: Links, columns: Links) -> None:
    if total.shape[:2] == (1, 1):
        total, sheet = total[0, 0], sheet[0, 0]  # numpy indexes two axes faster than four
    for old_rows, new_rows in rows:
        for old_columns, new_columns in columns:
            if isinstance(old_columns, slice):
                part = sheet[..., old_rows, old_columns]
            else:
                part = sheet[..., old_rows, :][..., old_columns]
            if isinstance(new_rows, slice) or isinstance(new_columns, slice):
                total[..., new_rows, new_columns] += part
            else:
                total[..., new_rows[:, None], new_columns] += part


class _Ledger:
    """The bytes of the sheets that are alive. Each is struck off when numpy frees it."""

    def __init__(self, limit: int) -> None:
        self._limit = limit
        self._held = 0
        self._lock = threading.RLock()

    def _add(self, size: int) -> None:
        with self._lock:
            if size > 0 and self._held + size > self._limit:
                raise MemoryError("the slice has outgrown its limit")
            self._held += size

    def zeros(self, shape: tuple[int, ...], kind: Any) -> Sheet:
        self._add(size := math.prod(shape) * kind.itemsize)
        weakref.finalize(sheet := np.zeros(shape, kind), self._add, -size)
        return sheet

    def narrowed(self, sheet: Sheet, kind: Any) -> Sheet:
        (copy := self.zeros(sheet.shape, kind))[...] = sheet
        return copy


def _sum(
    shape: tuple[int, int], terms: list[_Term], ledger: _Ledger, control: Control
) -> tuple[Sheet, int]:
    """Each layer adds at most one old entry to a new one, which bounds the sums."""
    bound = sum(term.most * len(term.rows) * len(term.columns) for term in terms)
    limbs = max(1, -(-bound.bit_length() // LIMB_BITS))
    kind = np.min_scalar_type(min(bound, int(_MASK)))
    powers = max(len(term.old) + term.power for term in terms)
    result = ledger.zeros((powers, limbs, *shape), kind)
    largest = 0
    tile = max(1, _TILE // (shape[1] * powers))
    for top in range(0, shape[0], tile):
        check(control)
        total = result[:, :, top : top + tile]
        for old, _, power, rows, columns in terms:
            here = rows if tile >= shape[0] else _within(rows, top, top + tile)
            _add(total[power : power + len(old), : old.shape[1]], old, here, columns)
        for limb in range(1, limbs):
            total[:, limb] += total[:, limb - 1] >> _SHIFT
            total[:, limb - 1] &= _MASK
        largest = max(largest, int(total[:, -1].max()))
        control[STEPS] += total[0, 0].size
    if limbs == 1 and (narrow := np.min_scalar_type(largest)) != kind:
        result = ledger.narrowed(result, narrow)
    return _bounded(result, largest)


class Sweeper:
    """The sheets of a slice, one vertex after another."""

    def __init__(self, sweep: Sweep, depth: int, limit: int, keeps_old: bool) -> None:
        self._ledger = _Ledger(limit)
        self._sweep = sweep
        self._keeps_old = keeps_old
        self._lister = Lister(sweep, depth)
        self._links = functools.lru_cache(4096)(SideWords.links)
        self._steps: dict[int, _Step] = {}
        self._t = 0

    def _sides(self, t: int, lower: Any, upper: Any) -> _Step:
        below = self._lister.side(t, lower)
        return _Step(below, below if lower is upper else self._lister.side(t, upper), {})

    def start(self, t: int, lower: Any, upper: Any, sheets: Iterable[tuple[Key, Any]]) -> None:
        self._t = t
        self._steps[t] = self._sides(t, lower, upper)
        for key, sheet in ((key, np.asarray(given)) for key, given in sheets):
            self._steps[t].sheets[key] = _bounded(sheet, int(sheet[:, -1].max()))

    def _sources(self, old: _Step, new: _Step, t: int) -> dict[Key, list[tuple[Move, int, Key]]]:
        """For each new sheet, in order of height, the moves into it and their old sheets."""
        moves = [
            (move, power, move.lower.growth, move.upper.growth, move.lower.rise)
            for move, power in self._sweep.moves(t)
        ]
        by_sheet = defaultdict(list)
        mirrored = new.lower is new.upper
        images = ((hi, lo, h) for lo, hi, h in old.sheets if mirrored and lo != hi)
        for key in (*old.sheets, *images):
            for move, power, down, up, rise in moves:
                lo = key[0] + down
                hi = key[1] + up
                h = key[2] + rise
                if (lo >= hi or not mirrored) and (lo, h) in new.lower and (hi, h) in new.upper:
                    by_sheet[lo, hi, h].append((move, power, key))
        return {key: by_sheet[key] for key in sorted(by_sheet, key=lambda key: (key[2], key))}

    def advance(self, lower: Any, upper: Any, threads: int, control: Control) -> None:
        t = self._t + 1
        old = self._steps[self._t]
        new = self._sides(t, lower, upper)
        sources = self._sources(old, new, t)
        readers = Counter(old.stored(key) for incoming in sources.values() for *_, key in incoming)

        def make(key: Key) -> Key:
            below = new.lower[key[0], key[2]]
            above = new.upper[key[1], key[2]]
            terms = []
            for move, power, (lo, hi, h) in sources[key]:
                check(control)
                sheet, most = old.sheet((lo, hi, h))
                rows = self._links(old.upper[hi, h], move.upper, above)
                if most and rows and (columns := self._links(old.lower[lo, h], move.lower, below)):
                    if sheet.itemsize > np.min_scalar_type(min(most, int(_MASK))).itemsize:
                        sheet = self._ledger.narrowed(sheet, np.min_scalar_type(most))
                    terms.append(_Term(sheet, most, power, rows, columns))
            if terms:
                new.sheets[key] = _sum(
                    (len(above.keys), len(below.keys)), terms, self._ledger, control
                )
            return key

        # With small sheets, threads would only fight over the interpreter.
        large = sum(sheet.size for sheet, _ in old.sheets.values()) > 30_000 * len(old.sheets)
        with ThreadPoolExecutor(threads) as pool:
            for key in (pool.map if large and threads > 1 else map)(make, sources):
                for source in (old.stored(incoming[2]) for incoming in sources[key]):
                    readers[source] -= 1
                    if not (readers[source] or self._keeps_old):
                        del old.sheets[source]
        if lower is not None or 2 * t > self._sweep.length:  # these links will not recur
            self._links.cache_clear()
            self._lister.forget()
        if not self._keeps_old:
            self._steps.clear()
        self._t = t
        self._steps[t] = new

    def entry(self, t: int, lower: tuple[int, ...], upper: tuple[int, ...]) -> list[list[int]]:
        """The limbs of a state's count after vertex `t`, for each power of q."""
        step = self._steps[t]
        height = sum(RISE[letter] for letter in lower)
        if step.stored(key := (len(lower), len(upper), height)) not in step.sheets:
            return []
        column = step.lower[len(lower), height].place(lower)
        row = step.upper[len(upper), height].place(upper)
        if row is None or column is None:
            return []
        return step.sheet(key)[0][:, :, row, column].tolist()

    def idempotents(self) -> dict[int, list[list[int]]]:
        """The same for the states whose words are all UPs, by rank."""
        sheets = self._steps[self._t].sheets.items()
        return {
            h: sheet[:, :, 0, 0].tolist() for (*ends, h), (sheet, _) in sheets if ends == [h, h]
        }
