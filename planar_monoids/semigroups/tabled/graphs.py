"""The Cayley graphs of some codes, by the same search as those of diagrams."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._support.limits import require_memory
from ..._support.progress import tracked
from ..._support.units import format_count
from ...arrays.kinds import Codes, Counts, Edges, Indices, Mask, Rows
from ...arrays.partitions import Engine
from ...kernel.backends import choose_backend
from ..cayley.graphs import RowGraphs
from ..orbits import Generators
from .laws import Law, codes_of
from .reach import as_codes, as_rows


def engine_for(law: Law) -> Engine:
    """It multiplies codes that are in the form of rows. Nothing floats."""

    def multiply(tops: Rows, bottoms: Rows) -> tuple[Rows, Counts]:
        products = law.grid(as_codes(tops), as_codes(bottoms)).ravel()
        return as_rows(products), np.zeros(len(products), np.int32)

    engine = Engine(choose_backend("auto"))
    engine.multiply = multiply
    return engine


class LawGraphs(RowGraphs[Any]):
    def __init__(
        self, law: Law, generators: Sequence[int], identity: int | None, size: int
    ) -> None:
        self._law = law
        engine = engine_for(law)
        letters = as_rows(codes_of(generators))
        seeds = letters if identity is None else as_rows(codes_of([identity]))
        super().__init__(Generators(letters, seeds, 0, engine), size, engine.backend)
        #: Those of the elements, in the order of their numbers.
        self.codes = as_codes(self.rows)

    def numbers(self, elements: Sequence[Any]) -> Indices:
        return self.find(as_rows(self._law.codes(elements)))

    def elements(self, numbers: Indices | Mask | slice) -> list[Any]:
        return self._law.elements(self.codes[numbers])


class Actions:
    """How the generators multiply some increasing `codes`, which are numbered by their positions.

    It is all that Green's relations need. Unlike the Cayley graphs it has no words, and so can
    leave out the generators that act as others do.
    """

    def __init__(self, law: Law, codes: Codes, generators: Sequence[int]) -> None:
        self._law = law
        self.codes = codes
        self.size = len(codes)
        self.backend = choose_backend("auto")
        self.factors = {
            side: law.acting_differently(codes_of(generators), side) for side in ("right", "left")
        }
        columns = sum(map(len, self.factors.values()))
        require_memory(
            self.size * (100 + 12 * columns), f"the D-classes of {format_count(self.size)} elements"
        )
        self._edges = {side: self._make_edges(side) for side in self.factors}

    def _make_edges(self, side: str) -> Edges:
        factors = self.factors[side]
        edges = np.empty((self.size, len(factors)), np.int32)
        step = 1 + 2**18 // (1 + len(factors))
        for start in tracked(range(0, self.size, step), "multiplying"):
            pair = self.codes[start : start + step, None], factors
            products = self._law.grid(*(pair if side == "right" else pair[::-1]))
            edges[start : start + step] = self.numbers_of(products)
        return edges

    def side(self, side: str) -> Edges:
        return self._edges[side]

    def numbers_of(self, codes: Codes) -> Indices:
        """For members."""
        is_range = self.codes[-1] == self.size - 1
        return codes if is_range else self.codes.searchsorted(codes)

    def number(self, a: Any) -> int:
        code = self._law.code(a)
        place = int(self.codes.searchsorted(code))
        return place if code in self.codes[place : place + 1] else -1

    def elements(self, numbers: Indices | Mask | slice) -> list[Any]:
        return self._law.elements(self.codes[numbers])
