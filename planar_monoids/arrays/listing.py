"""Elements and idempotents streamed as batches, in bounded memory."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from ..kernel.backends import kernel
from . import fibres_numpy, ordered_fibres
from .batches import Batch, from_halves
from .brackets import WordSet, partners, rectangles
from .fibres_numpy import MustOpen

_PAIRS = 1 << 13


def regroup(parts: Iterable[Batch], size: int) -> Iterator[Batch]:
    """The same rows in batches of exactly `size`, but for the last."""
    held: list[Batch] = []
    count = 0
    for part in parts:
        while count + len(part) >= size:
            held.append(part[: size - count])
            yield np.concatenate(held)
            part, held, count = part[size - count :], [], 0
        if len(part):
            held.append(part)
            count += len(part)
    if held:
        yield np.concatenate(held)


def elements(degree: int, singletons: bool, ranks: Iterable[int], size: int) -> Iterator[Batch]:
    halves = (WordSet(degree, singletons, height=rank) for rank in ranks)
    pairs = (pair for words in halves for pair in rectangles(words, 8 * _PAIRS))
    return regroup((from_halves(*pair) for pair in pairs), size)


def _compiled_fibres(
    upper: Batch, lower: Batch, degree: int, must_open: MustOpen, opened: int, capacity: int
) -> Iterator[Batch]:
    pair = skip = 0
    while pair < len(upper) * len(lower):
        batch, written, pair, skip = kernel().list_fibres(
            upper, lower, degree, must_open is MustOpen.ALL, opened, capacity, pair, skip
        )
        # A view would keep the whole array alive.
        yield batch if written == len(batch) else batch[:written].copy()


def _through_fibres(
    fibres: Callable[..., Iterator[Batch]],
    degree: int,
    singletons: bool,
    must_open: MustOpen,
    rank: int | None,
) -> Iterator[Batch]:
    """Fibre by fibre of D. One rank needs only the words with enough outer brackets."""
    for q in (0, 1) if rank is None else (rank % 2,) if rank <= degree else ():
        outer = (rank or 0) // 2 + q
        words = WordSet(degree + q, singletons, outer=outer, closed=bool(q))
        seen = None
        lower = np.empty(0, np.int8)
        for upper_words, lower_words in rectangles(words, _PAIRS):
            if lower_words is not seen:
                seen = lower_words
                lower = partners(lower_words).astype(np.int8)
            upper = partners(upper_words).astype(np.int8)
            opened = -1 if rank is None else rank // 2
            yield from fibres(upper, lower, degree, must_open, opened, 1 << 16)


def idempotents(
    degree: int, singletons: bool, twisted: bool, rank: int | None, size: int, backend: str
) -> Iterator[Batch]:
    fibres = _compiled_fibres if backend == "compiled" else fibres_numpy.fibres
    must_open = MustOpen.ALL if twisted else MustOpen.NONE
    return regroup(_through_fibres(fibres, degree, singletons, must_open, rank), size)


def ordered_idempotents(
    degree: int, singletons: bool, twisted: bool, rank: int | None, doubled: bool
) -> Iterator[Batch]:
    """In the order of `theory.enumeration`.

    If `doubled`, they are the planar partitions that these Jones diagrams outline, in half the
    degree. Each point then names the next one clockwise round its block.
    """
    floating = MustOpen.EVEN_ENDED if doubled else MustOpen.ALL
    must_open = floating if twisted else MustOpen.NONE
    own = np.arange(degree, dtype=np.intp)
    leaving = 2 * own + (own < degree // 2)
    for batch in _through_fibres(ordered_fibres.fibres, degree, singletons, must_open, rank):
        yield batch[:, leaving] // 2 if doubled else batch
