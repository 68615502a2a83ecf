"""Decomposition numbers in characteristic 0, from characters, where the groups are symmetric.

For each rank that has simple modules, and each cycle type, take one element of a subgroup. The
characters of the simple modules on those make an invertible matrix. They are found modulo a prime
at which every form keeps its exact rank, and a multiplicity is smaller than that prime.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import sympy

from .._support.progress import tracked
from ..arrays.kinds import Indices, Rows
from ..arrays.partitions import identities, unpack
from ..errors import CountError
from ..semigroups.group_classes import partitions, with_cycles
from . import linear
from .forms import Form
from .specht import Specht


class Cell(NamedTuple):
    """A cell module, and the exact rank of its form."""

    halves_form: Form
    specht: Specht
    rank: int


def _group_elements(halves_form: Form, loop: int, paths_vanish: bool) -> Rows:
    """One of each cycle type, in a subgroup whose idempotent has a weight other than 0."""
    usable = (halves_form.loops >= 0) if loop else (halves_form.loops == 0)
    i, j = np.argwhere(usable & (halves_form.paths() == 0) if paths_vanish else usable)[0]
    engine = halves_form.engine
    rank = halves_form.d_class.rank
    half = halves_form.uppers[i : i + 1]
    types = list(partitions(rank))
    links = identities(len(types), halves_form.d_class.degree)
    links[:, :rank] = list(map(with_cycles, types))
    return engine.multiply(engine.join(half, half, links), halves_form.projections[j : j + 1])[0]


class _Traces:
    def __init__(
        self, elements: Rows, loop: int, apart: bool, paths_vanish: bool, prime: int
    ) -> None:
        self._elements = elements
        self._loop = loop
        self._prime = prime
        self._apart = apart
        self._paths_vanish = paths_vanish

    def _actions(self, cell: Cell) -> Iterator[tuple[Indices, linear.Array]]:
        """For each element: the image of each half, and the weighted block by which it goes."""
        halves_form = cell.halves_form
        size = cell.specht.size
        powers = np.array(
            [pow(self._loop, k, self._prime) for k in range(halves_form.d_class.degree + 1)],
            np.int64,
        )
        for a in unpack(self._elements):
            images, perms, kinds, loops, paths = halves_form.moves(a, self._apart)
            alive = (images >= 0) & (paths == 0) if self._paths_vanish else images >= 0
            blocks = np.array([cell.specht.matrix(perm) for perm in perms], np.int64).reshape(
                -1, size, size
            )
            weighted = np.zeros((len(images), size, size), np.int64)
            weighted[alive] = blocks[kinds[alive]] % self._prime * powers[loops[alive], None, None]
            yield images, weighted % self._prime

    def _quotient(self, cell: Cell) -> linear.Array | None:
        """The map on to the simple module, in echelon form; None if the prime lowers its rank."""
        powers = cell.halves_form.powers(cell.specht)
        prime = self._prime
        form = powers.modulo(self._loop, prime)
        if self._paths_vanish:
            live = np.repeat(cell.halves_form.ends == 0, cell.specht.size)
            form *= live[:, None] & live
        reduced = np.array(linear.echelon(form, prime)[0], np.int64)
        return reduced if len(reduced) == cell.rank else None

    def of(self, cell: Cell) -> tuple[list[int], list[int]] | None:
        """The characters of a cell module and of its simple quotient."""
        size = cell.specht.size
        prime = self._prime
        halves = np.arange(len(cell.halves_form.uppers), dtype=np.intp)
        actions = list(self._actions(cell))
        whole = [
            int(np.einsum("kii", blocks[images == halves]).sum()) % prime
            for images, blocks in actions
        ]
        if cell.rank in (0, size * len(halves)):
            return whole, whole
        if (quotient := self._quotient(cell)) is None:
            return None
        half, within = np.divmod((quotient != 0).argmax(axis=1), size)
        quotient, own = quotient.reshape(cell.rank, -1, size), np.arange(cell.rank, dtype=np.intp)
        terms = (
            quotient[own, images[half]] * blocks[half, :, within] for images, blocks in actions
        )
        return whole, [int((summands % prime).sum()) % prime for summands in terms]


def multiplicities(cells: Sequence[Cell], loop: int, apart: bool, paths_vanish: bool) -> Any:
    """A row for each cell module, and a column for each whose rank is not 0.

    If paths are `apart` from loops and do not vanish, they weigh 1.
    """
    forms = dict.fromkeys(cell.halves_form for cell in cells if cell.rank)
    elements = np.vstack([_group_elements(form, loop, paths_vanish) for form in forms])
    prime = linear.PRIME
    count = len(elements)
    while True:
        traces = _Traces(elements, loop, apart, paths_vanish, prime)
        characters: list[Any] = [traces.of(cell) for cell in tracked(cells, "characters")]
        if all(characters):
            break
        prime = sympy.prevprime(prime)
    simples = [pair[1] for pair, cell in zip(characters, cells, strict=True) if cell.rank]
    system = np.array([*simples, *(pair[0] for pair in characters)], np.int64).T
    solved = np.array(linear.echelon(system, prime)[0], object)[:, count:].T
    sizes = [len(cell.halves_form.uppers) * cell.specht.size for cell in cells]
    if list(solved @ [cell.rank for cell in cells if cell.rank]) != sizes:
        raise CountError(
            "the composition factors that were found do not add up to the cell modules"
        )
    return solved
