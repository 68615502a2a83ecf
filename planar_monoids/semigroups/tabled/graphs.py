"""The Cayley graphs of some codes, by the same search as those of diagrams."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...arrays.kinds import Codes, Counts, Indices, Mask, Rows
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
        self._generators = codes_of(generators)
        letters = as_rows(self._generators)
        seeds = letters if identity is None else as_rows(codes_of([identity]))
        super().__init__(Generators(letters, seeds, 0, engine), size, engine.backend)
        #: Those of the elements, in the order of their numbers.
        self.codes = as_codes(self.rows)

    def letter_numbers(self) -> Indices:
        return self.numbers_of(self._generators)

    def numbers_of(self, codes: Codes) -> Indices:
        return self.find(as_rows(codes.ravel())).reshape(codes.shape)

    def numbers(self, elements: Sequence[Any]) -> Indices:
        return self.numbers_of(self._law.codes(elements))

    def elements(self, numbers: Indices | Mask | slice) -> list[Any]:
        return self._law.elements(self.codes[numbers])
