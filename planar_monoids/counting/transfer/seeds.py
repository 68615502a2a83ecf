"""Resuming from a version 1 snapshot, which holds every sheet after some vertex.

Each slice reads its own rectangle of those sheets, and goes forward from there.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...running.checkpoints import Snapshot
from .cones import bundles
from .side_words import Lister
from .slices import Slice
from .states import LIMB_BITS, Key, Sweep


def _relimbed(sheet: NDArray[Any]) -> NDArray[Any]:
    """From 32-bit limbs on the first axis to our own, on the second, as narrow as they can be."""
    if len(sheet) == 1:
        return sheet.swapaxes(0, 1).astype(np.min_scalar_type(int(sheet.max())), order="C")
    result = np.zeros((sheet.shape[1], -(-2 * len(sheet) // 3), *sheet.shape[2:]), np.uint64)
    for half in range(2 * len(sheet)):
        digit = (sheet[half // 2] >> np.uint32(16 * (half % 2))).astype(np.uint16)
        limb, shift = divmod(16 * half, LIMB_BITS)
        result[:, limb] |= digit.astype(np.uint64) << np.uint64(shift)
    return result


class Loaded(NamedTuple):
    """A rectangle that has been read, to be sent to a worker that cannot see the file."""

    vertex: int
    arrays: list[tuple[Key, NDArray[Any]]]

    def sheets(self, backend: str) -> Iterator[tuple[Key, NDArray[Any]]]:
        return ((key, np.require(sheet, None, ["A", "C"])) for key, sheet in self.arrays)


class Seed(NamedTuple):
    snapshot: Snapshot
    sweep: Sweep
    part: Slice

    @property
    def vertex(self) -> int:
        return len(self.snapshot.state) - 1

    def _places(self, side: tuple[int, int], backend: str) -> dict[tuple[int, int], Any]:
        """Where a cone's words are in the file, which has all words in the order of their keys."""
        lister = Lister(self.sweep, self.part.cut.depth)
        t = self.vertex
        cone = bundles(self.sweep, self.part.cut).cone(side)[t]
        ours = lister.side(t, cone, ordered=backend != "compiled")
        every = lister.side(t, None)
        return {key: every[key].keys.searchsorted(words.keys) for key, words in ours.items()}

    def sheets(self, backend: str) -> Iterator[tuple[Key, NDArray[Any]]]:
        lower, upper = (self._places(side, backend) for side in self.part[1:])
        for (lo, hi, h), shape, offset in self.snapshot.records():
            for a, b in {(lo, hi), (hi, lo)} if self.part.copies == 2 else [(lo, hi)]:
                if (a, h) in lower and (b, h) in upper:
                    stored: Any = np.memmap(self.snapshot.path, "<u4", "r", offset, shape)
                    stored = stored if a >= b else stored.swapaxes(2, 3)
                    rectangle = np.asarray(stored[:, :, upper[b, h][:, None], lower[a, h]])
                    del stored
                    yield (a, b, h), _relimbed(rectangle)

    def loaded(self, backend: str) -> Loaded:
        return Loaded(self.vertex, list(self.sheets(backend)))
