"""What a sweep or a slice will cost, from the sizes of its sheets. No count rests on this."""

from __future__ import annotations

import functools
import math
from collections.abc import Sequence
from typing import NamedTuple

from .states import MAX_SPARSE_LETTERS, Sweep

#: Seconds of one core for a byte of a sheet, a word and a sheet; without and with singletons.
#: They lie between the fits for two machines, of which one is twice as fast as the other.
_SECONDS = {
    "compiled": ((1.05e-9, 3.75e-8, 7.5e-6), (1.95e-9, 9e-8, 1.5e-5)),
    "numpy": ((3e-9, 2.2e-7, 5e-4), (6e-9, 4.5e-7, 1.1e-3)),
}
#: Bytes for a word, in keys and links.
_WORD_BYTES = {"compiled": 6, "numpy": 50}
#: The kernel narrows each row by itself, and so takes this share of the bytes of whole sheets.
_NARROWED = {"compiled": 0.7, "numpy": 1}
#: Old sheets are freed as new ones are made, so this many steps are alive at once.
_OVERLAP = 1.3
#: A sweep longer than this is measured at so many of its vertices.
_SAMPLES = 100
#: Past so many free letters, without and with singletons, no cluster would finish in years.
_HOPELESS = (50, 32)
#: Seconds of one core for a state of a sparse sweep.
_SPARSE_SECONDS = {"compiled": 2e-7, "numpy": 9e-7}


class Cost(NamedTuple):
    """Seconds of one core, peak bytes, and the states that are made in all."""

    seconds: float
    memory: float
    states: float


def state_bytes(sweep: Sweep, t: int, spare: int) -> float:
    """`spare` is how many vertices a state has beyond the fewest that can reach it.

    The bits of the bound on a sheet's counts are a fit to measured sheets.
    """
    base, slope = (0.6, 1.3) if sweep.singletons else (0.29, 0.8)
    bits = (
        1.5
        + base * min(t, 2 * sweep.free_letters())
        + slope * math.log2(math.comb(t + spare, spare))
    )
    width = next((size for size in (1, 2, 4) if bits <= 8 * size), 8 * math.ceil(bits / 48))
    return width * (1 + spare // sweep.stride * (sweep.weight == "q"))


class Size(NamedTuple):
    """What one step holds."""

    states: float
    bytes: float
    words: float
    sheets: float


def cost_of(sweep: Sweep, steps: Sequence[Size], backend: str, share: float = 1) -> Cost:
    """Each step stands for `share` of the sweep's."""
    states, size, words, sheets = (share * sum(column) for column in zip(*steps, strict=True))
    per_byte, per_word, per_sheet = _SECONDS[backend][sweep.singletons]
    held = _OVERLAP * _NARROWED[backend]
    return Cost(
        size * per_byte + words * per_word + sheets * per_sheet,
        max(held * step.bytes + _WORD_BYTES[backend] * step.words for step in steps),
        states,
    )


def _whole_step(sweep: Sweep, t: int) -> Size:
    by_height: dict[int, list[tuple[int, float]]] = {}
    for ends in sweep.lengths(t):
        for h in sweep.heights(t, ends):
            by_height.setdefault(h, []).append((ends, float(sweep.word_count(t, ends, h))))
    by_spare: dict[int, float] = {}
    sheets = 0
    for h, sides in by_height.items():
        for i, (lo, columns) in enumerate(sides):
            for hi, rows in sides[: i + 1]:
                if (spare := t + h - lo - hi) < 0:
                    break
                by_spare[spare] = by_spare.get(spare, 0) + rows * columns
                sheets += 1
    size = sum(count * state_bytes(sweep, t, spare) for spare, count in by_spare.items())
    words = sum(count for sides in by_height.values() for _, count in sides)
    return Size(sum(by_spare.values()), size, words, sheets)


def is_hopeless(sweep: Sweep) -> bool:
    most = MAX_SPARSE_LETTERS if sweep.is_sparse else _HOPELESS[sweep.singletons]
    return sweep.free_letters() > most


@functools.lru_cache(16)
def whole_steps(sweep: Sweep) -> dict[int, Size]:
    """The steps of an unsliced sweep, or a sample of them."""
    n = sweep.length
    samples = min(n, _SAMPLES if sweep.free_letters() > 8 else 20)
    return {t: _whole_step(sweep, t) for t in (k * n // (samples or 1) for k in range(samples + 1))}


def _sparse_steps(sweep: Sweep) -> tuple[list[float], list[float]]:
    """The states and words of some steps, from those of Motzkin and a fit for the parities."""
    steps = whole_steps(sweep).values()
    corank = sweep.length - (sweep.rank or 0)
    stubs = min(sweep.rank or 0, 8)
    states = 1.5 * (1.107 + 0.009 * stubs) ** corank
    words = 0.95 * (1.079 + 0.0065 * stubs) ** corank
    return [step.states * states for step in steps], [step.words * words for step in steps]


def lexicon_cost(sweep: Sweep) -> Cost:
    """That of the words of a sparse sweep, which all its slices share."""
    _, words = _sparse_steps(sweep)
    total = sum(words) * (sweep.length + 1) / len(words)
    return Cost(1.2e-6 * total + 3e-3 * sweep.length, 48 * total + 200 * max(words), 0)


def _sparse_cost(sweep: Sweep, backend: str) -> Cost:
    states, _ = _sparse_steps(sweep)
    words = lexicon_cost(sweep)
    entries = 2.6 if sweep.weight == "q" else 1
    total = entries * sum(states) * (sweep.length + 1) / len(states)
    memory = 24 * entries * max(states) + words.memory
    return Cost(total * _SPARSE_SECONDS[backend] + words.seconds, memory, total)


@functools.lru_cache(16)
def whole_cost(sweep: Sweep, backend: str) -> Cost:
    if sweep.is_sparse and sweep.free_letters() <= _HOPELESS[True]:
        return _sparse_cost(sweep, backend)
    if is_hopeless(sweep):
        # The cost grows by these factors a vertex, from the Jones or Motzkin sweep of 30.
        known = whole_cost(Sweep(30, sweep.singletons, sweep.weight), backend)
        factor = (2.07 if sweep.singletons else 1.58) ** min(2 * sweep.free_letters() - 30, 600)
        return Cost(*(factor * value for value in known))
    steps = list(whole_steps(sweep).values())
    return cost_of(sweep, steps, backend, (sweep.length + 1) / len(steps))
