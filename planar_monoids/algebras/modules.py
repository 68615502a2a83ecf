"""The engine of one cell module: its form, with the rank, determinant and radical of that."""

from __future__ import annotations

import functools
from typing import Any

import numpy as np
import sympy

from .._support.checks import natural, one_of
from .._support.limits import require_memory
from .._support.optional import require
from .._support.progress import tracked
from .._support.units import format_count, format_shape
from ..diagrams.diagram import Diagram
from ..semigroups.group_classes import Partition
from . import determinants, linear, specht
from .actions import Action
from .arithmetic.combinations import Combination, from_sympy
from .arithmetic.rings import Integers
from .cellular import Cells
from .eigenspaces import count_exchanges
from .fields import evaluated, minimal_polynomial, normal
from .forms import Form
from .matrices import exact_vector, in_floating_point, listed_entries, sparse_matrix
from .specht import Specht

METHODS = ("auto", "matrix")


class Module:
    """The `partition` is None if it is planar."""

    def __init__(self, cells: Cells, rank: int, partition: Partition | None = None) -> None:
        self.cells = cells
        self.rank = rank
        self.partition = partition
        self.label = rank if partition is None else (rank, partition)
        self._degree = cells.family.degree
        self._weights = cells.weights
        self._p = cells.weights.p

    @functools.cached_property
    def _block(self) -> int:
        """How many basis vectors each half has."""
        return specht.dimension(self.partition or ())

    def dimension(self) -> int:
        return self.cells.count_halves(self.rank) * self._block

    @property
    def form(self) -> Form:
        """That of its halves."""
        return self.cells.halves_form(self.rank)

    @property
    def specht(self) -> Specht:
        return specht.specht_module(self.partition or ())

    def _powers(self, without_paths: bool = False) -> linear.Powers:
        return self.form.powers(self.specht if self.partition else None, without_paths)

    def _require_room(self, entry_bytes: int) -> None:
        size = self.dimension()
        require_memory(size**2 * entry_bytes, f"a matrix of {format_shape(size, size)} entries")

    def gram_matrix(self) -> Any:
        self._require_room(150)
        powers = self._powers()
        paths = self.form.paths()
        block = self._block
        # Each entry is an integer from the Specht module, times the weight of what floats.
        integers = powers.at([[[1]]] * (powers.top + 1), self._p)
        weight = functools.cache(lambda c, *floats: normal(c * self._weights.of(*floats), self._p))

        def row(i: int) -> dict[int, Any]:
            [places] = np.nonzero(integers[i])
            floats = (x[i // block, places // block].tolist() for x in (powers.exponents, paths))
            entries = map(weight, integers[i, places].tolist(), *floats)
            return {
                j: c for j, c in zip(places.tolist(), entries, strict=True) if c is not sympy.S.Zero
            }

        rows = tracked(range(len(integers)), "Gram matrix")
        return sparse_matrix(integers.shape, ((i, row(i)) for i in rows))

    @functools.cached_property
    def action(self) -> Action:
        return Action(self.form, self.specht if self.partition else None, self._weights)

    def matrix(self, x: Combination[Diagram], format: str) -> Any:
        """It is priced before the halves are listed, taking a block to be a quarter full."""
        size = self.dimension()
        entries = size * min(size, len(x.numerators) * (1 + self._block // 4))
        in_floats = format == "scipy" and not self._p
        what = f"a matrix with {format_count(entries)} entries"
        require_memory(entries * (40 if in_floats else 150), what)
        if format == "sympy":
            return self.action.entries(x).to_sympy()
        if in_floats:
            return self.action.in_floats(x, require("scipy.sparse", "scipy"))
        x = from_sympy(self._weights.ring, x.to_sympy().items())  # in the least ring
        if not isinstance(x.ring, Integers):
            raise ValueError(
                f"expected rational parameters and coefficients for the format {format!r}, found "
                "a symbol or an irrational number"
            )
        if format == "scipy":
            return self.action.entries(x).to_scipy(require("scipy.sparse", "scipy"))
        require("flint", "flint")
        return self.action.entries(x).to_flint()

    def act(self, x: Combination[Diagram], vector: Any) -> Any:
        """A numpy array gives another, and anything else a sympy column."""
        is_array = isinstance(vector, np.ndarray)
        entries = listed_entries(vector, self.dimension())
        if (floats := in_floating_point(entries)) is not None:
            if self._p:
                raise ValueError(
                    f"expected exact entries in characteristic {self._p}, found floats"
                )
            image = self.action.on_floats(x, floats)
            return image.reshape(vector.shape) if is_array else image
        column = self.action.on_exact(x, exact_vector(entries, self._p))
        return column.to_array().reshape(vector.shape) if is_array else column.to_sympy()

    def gram_determinant(self, method: str) -> Any:
        """The loops' part comes as polynomials with powers, and the paths' as one power."""
        loop = self._weights.parameter
        planar = self.cells.is_planar
        one_of(method, (*METHODS, "recurrence") if planar else METHODS, "the method")
        if planar and method != "matrix":
            factors, paths = determinants.determinant(self.cells.jones_forms(False), self.rank)
        else:
            linear.require_room(self.dimension())
            if method == "matrix":
                factors = determinants.of_powers(self._powers(), loop)
            else:
                factors = determinants.by_roots(self._powers(), self.specht.form, self._degree)
            paths = int(self.form.ends.sum()) * self._block
        values = [(evaluated(factor, [1], loop, self._p), power) for factor, power in factors]
        if paths:
            values.append((normal(self._weights.path, self._p), paths))
        return determinants.factored(values, self._p)

    def _form_of_a_half(self) -> linear.PowerMatrix:
        """That of the Specht module, over the prime field."""
        zero = np.zeros((1, 1), np.intp)
        powers = linear.Powers(zero, zero, self.specht.form[None])
        return linear.PowerMatrix(powers, minimal_polynomial(sympy.S.One, self._p), self._p)

    def _halves_are_independent(self) -> bool:
        """Then the form has the rank and the radical of a Specht module for each live half."""
        cells = self.cells
        if cells.is_planar:
            return False
        null = not (
            cells.count_live(self.rank) and specht.is_regular(self.partition or (), self._p)
        )
        return null or self.rank == self._degree or cells.is_generic

    def needs_matrix(self, method: str) -> bool:
        """It refuses one that is too large."""
        if method == "auto":
            if self.cells.is_planar:
                return False
            if self._halves_are_independent():
                linear.require_room(self._block if 0 < self._p <= self.rank else 1)
                return False
        modulus = self.cells.weights.modulus()
        share = 2 ** max(count_exchanges(self._degree) - 1, 0) if self._splits(method) else 1
        linear.require_room(self.dimension() // share, modulus.degree() if modulus else 1)
        return True

    def _splits(self, method: str) -> bool:
        return method == "auto" and self._p != 2

    def gram_rank(self, method: str = "auto") -> int:
        cells = self.cells
        if self.needs_matrix(method):
            modulus = cells.weights.modulus()
            if self._splits(method):
                return cells.eigenspaces(self.rank).rank(self.specht, modulus, self._p)
            return linear.rank(self._powers(cells.paths_vanish), modulus, self._p)
        if cells.is_planar:
            return cells.closed_form.dimension(self.rank)
        if not specht.is_regular(self.partition or (), self._p):
            return 0
        each = self._form_of_a_half().rank() if 0 < self._p <= self.rank else self._block
        return cells.count_live(self.rank) * each

    def _live_kernel(self, live: int) -> list[dict[int, Any]]:
        """The kernel of the matrix of loops, on the basis vectors of the live halves."""
        cells = self.cells
        block = self._block
        if self._halves_are_independent():
            each = self._form_of_a_half().kernel(sympy.S.One) if 0 < self._p <= self.rank else []
            return [{k * block + j: c for j, c in v.items()} for k in range(live) for v in each]
        if cells.is_planar and self.gram_rank() == live:
            return []
        self.needs_matrix("matrix")
        form = linear.PowerMatrix(
            self._powers(cells.paths_vanish), cells.weights.modulus(), self._p
        )
        return form.kernel(cells.weights.loop)

    def radical(self) -> list[Any]:
        if not self.needs_matrix("auto") and self.gram_rank() == self.dimension():
            return []
        self._require_room(8)
        ends = self.form.ends
        block = self._block
        path = self._weights.path
        dead = (ends > 0) & self.cells.paths_vanish
        places = np.flatnonzero(np.repeat(~dead, block)).tolist()
        half = np.repeat(ends // 2, block).tolist()
        # The form is that of the loops with each half scaled by its paths, so the kernel is
        # scaled the other way. A half that is not live is in the kernel by itself.
        vectors = []
        scaled = functools.cache(lambda c, k: normal(c * path**k, self._p))
        for vector in self._live_kernel(len(places) // block):
            most = max(half[places[j]] for j in vector)
            vectors.append(
                {places[j]: scaled(c, most - half[places[j]]) for j, c in vector.items()}
            )
        vectors += [{j: sympy.S.One} for j in np.flatnonzero(np.repeat(dead, block)).tolist()]
        shape = self.dimension(), 1
        return [sparse_matrix(shape, ((j, {0: c}) for j, c in v.items())) for v in vectors]


def checked_module(cells: Cells, rank: Any, partition: Any, title: str) -> Module:
    """From a label that a user gave, for the monoid with some `title`."""
    rank = natural(rank, "the rank")
    ranks = cells.ranks
    if rank not in ranks:
        shown = ranks if len(ranks) < 5 else [*ranks[:2], "...", ranks[-1]]
        raise ValueError(f"expected one of the ranks {', '.join(map(str, shown))}, found {rank}")
    if cells.is_planar:
        return Module(cells, rank)
    if partition is None and rank > 1:
        raise ValueError(
            f"expected a partition of the rank, as in cell_module({rank}, ({rank},)), "
            f"since {title} has symmetric groups; found none"
        )
    given = [1] * rank if partition is None else partition
    return Module(cells, rank, specht.checked_partition(given, rank))
