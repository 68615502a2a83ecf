"""The engine of one cell module: its form, with the rank, determinant and radical of that."""

from __future__ import annotations

import functools
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import sympy
from sympy.polys.matrices import DomainMatrix

from .._support.checks import natural, one_of
from .._support.limits import require_memory
from .._support.progress import tracked
from .._support.units import format_shape
from ..arrays.partitions import pack
from ..diagrams.diagram import Diagram
from . import determinants, linear, specht
from .cellular import Cells
from .eigenspaces import count_exchanges
from .fields import evaluated, minimal_polynomial, normal
from .forms import Form
from .products import floating_kinds
from .specht import Partition, Specht
from .sums import numbered, sums

METHODS = ("auto", "matrix")


def sparse_matrix(shape: tuple[int, int], rows: Iterable[tuple[int, Mapping[int, Any]]]) -> Any:
    """From its non-zero entries, which sympy is spared from checking one by one."""
    matrix = DomainMatrix({i: dict(row) for i, row in rows if row}, shape, sympy.EXRAW)
    entries = {entry for row in matrix.rep.values() for entry in row.values()}
    if all(entry.is_Rational for entry in entries):
        domain = sympy.ZZ if all(entry.is_Integer for entry in entries) else sympy.QQ
        known = {entry: domain.from_sympy(entry) for entry in entries}
        matrix = DomainMatrix(
            {i: {j: known[c] for j, c in row.items()} for i, row in matrix.rep.items()},
            shape,
            domain,
        )
    return matrix.to_Matrix()


def _non_zero(matrix: Any) -> list[list[int]]:
    """The row, the column and the value of each entry that is not 0."""
    rows, columns = np.nonzero(matrix)
    return np.column_stack([rows, columns, matrix[rows, columns]]).tolist()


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

    def matrix(self, terms: Mapping[Diagram, Any]) -> Any:
        self._require_room(8)
        halves_form = self.form
        block = self._block
        values, places = numbered(terms.values())
        weights = dict[tuple[int, int], int]()
        counts = Counter[Any]()
        points = sum(self.partition or ())
        for a, i in zip(tracked(terms, "acting"), places, strict=True):
            rows, *floats = floating_kinds(
                halves_form.engine,
                pack([a], self._degree),
                halves_form.projections,
                self._weights.apart,
            )
            images, perms, kinds = halves_form.moves(rows)
            blocks = [_non_zero(self.specht.matrix(perm[:points])) for perm in perms]
            for half, (image, kind, *pair) in enumerate(
                np.column_stack([images, kinds, *floats]).tolist()
            ):
                for t, u, c in blocks[kind] if image >= 0 else ():
                    weight = weights.setdefault((pair[0], pair[1]), len(weights))
                    counts[(image * block + t, half * block + u), 0, i, weight] += c
        factors = [sympy.S.One], values, [self._weights.of(*pair) for pair in weights]
        entries = dict[int, dict[int, Any]]()
        for (i, j), value in sums(counts, factors, self._p).items():
            entries.setdefault(i, {})[j] = value
        return sparse_matrix((self.dimension(),) * 2, entries.items())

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
