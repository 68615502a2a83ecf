"""What some codes generate, and generators that are chosen greedily."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..._support.limits import require_memory
from ..._support.progress import Progress
from ...arrays.kinds import Codes, Mask, Rows
from ...arrays.partitions import engine
from ...kernel.backends import choose_backend
from .laws import NONE, Law, codes_of


def as_rows(codes: Codes) -> Rows:
    """A code has the room of a wide diagram of degree 1, so that it fits our tables of rows."""
    return np.ascontiguousarray(codes, np.int64).view(np.uint32).reshape(-1, 2)


def as_codes(rows: Rows) -> Codes:
    return np.ascontiguousarray(rows, np.uint32).view(np.int64)[..., 0]


class Escape(Exception):
    """Its arguments are two codes whose product is not where it should be."""


class Reach:
    """The products of the `generators` so far, and any `identity`.

    If there are increasing codes to stay `within`, a product outside them is an `Escape`.
    """

    def __init__(self, law: Law, identity: int | None = None, within: Codes | None = None) -> None:
        self._law = law
        self._within = within
        self._table = engine(choose_backend("auto")).table(2, np.dtype(np.uint32))
        self.generators: list[int] = []
        if identity is not None:
            self._table.add(as_rows(codes_of([identity])))

    def __len__(self) -> int:
        return len(self._table)

    def codes(self, start: int = 0, stop: int | None = None) -> Codes:
        return as_codes(self._table.rows(start, len(self) if stop is None else stop))

    def has(self, codes: Codes) -> Mask:
        return self._table.find(as_rows(codes)) >= 0

    def _multiply(self, start: int, stop: int, letters: Codes, progress: Progress) -> None:
        """Add the products of a range of elements with some letters, if none leaves the set."""
        letters = self._law.acting_differently(letters, "right")
        step = 1 + 2**17 // len(letters)
        for first in range(start, stop, step):
            factors = self.codes(first, min(first + step, stop))
            products = self._law.grid(factors[:, None], letters)
            has_escaped = products == NONE
            if self._within is not None:
                has_escaped |= (
                    self._within.take(self._within.searchsorted(products), mode="clip") != products
                )
            if has_escaped.any():
                i, j = np.argwhere(has_escaped)[0]
                raise Escape(int(factors[i]), int(letters[j]))
            self._table.add(as_rows(products.ravel()))
            progress.add(len(factors))
        require_memory(len(self) * (60 + 8 * len(letters)), "the Cayley graphs")

    def add(self, new: Iterable[int], progress: Progress) -> None:
        letters = codes_of(new)
        if not len(letters):
            return
        done = len(self)
        self.generators += letters.tolist()
        self._table.add(as_rows(letters))
        # The old elements need only the new letters, and the new elements need them all.
        self._multiply(0, done, letters, progress)
        while done < (stop := len(self)):
            self._multiply(done, stop, codes_of(self.generators), progress)
            done = stop

    def extend(self, candidates: Codes, progress: Progress) -> None:
        """Add each in turn, unless it has been reached."""
        for start in range(0, len(candidates), 1024):
            part = candidates[start : start + 1024]
            while len(part := part[~self.has(part)]):
                self.add(part[:1].tolist(), progress)


def generated(law: Law, generators: Iterable[int], identity: int | None = None) -> Reach:
    reach = Reach(law, identity)
    with Progress("finding elements", None, None) as progress:
        reach.add(dict.fromkeys(generators), progress)
    return reach


def from_the_top(law: Law, codes: Codes) -> Codes:
    """The likelier factors come first. Equals are mixed, and so generate more."""
    mixed = np.arange(len(codes), dtype=np.int64) * 2654435761 % 2**31
    return codes[np.lexsort((mixed, -law.ranks(codes), law.twists(codes)))]


def few_generators(
    law: Law,
    candidates: Codes,
    first: Iterable[int] = (),
    identity: int | None = None,
    within: Codes | None = None,
) -> list[int]:
    """The `first`, and then some `candidates`, with which they generate all those."""
    first = list(dict.fromkeys(first))
    with Progress("choosing generators", None, None) as progress:
        # Those chosen late tend to give some of the earlier ones, so a second pass takes them
        # first.
        order = from_the_top(law, candidates)
        for _ in range(2):
            reach = Reach(law, identity, within)
            reach.add(first, progress)
            reach.extend(order, progress)
            chosen = codes_of(reversed(reach.generators[len(first) :]))
            order = chosen[np.lexsort((-law.ranks(chosen), law.twists(chosen)))]
            if len(chosen) < 3:
                break
    return reach.generators
