"""Cell modules and their bilinear forms.

Graham and Lehrer, *Cellular algebras*, Invent. Math. 123 (1996): the quotient of a cell module by
the radical of its form is simple or zero, and each simple module arises once in this way.
"""

from __future__ import annotations

import functools
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import sympy
from sympy.polys.matrices import DomainMatrix

from .._support.checks import natural, one_of
from .._support.limits import require_memory
from .._support.progress import tracked
from .._support.units import format_count, format_shape
from ..arrays.partitions import pack, unpack
from ..diagrams.halves import HalfDiagram, HalfWithTableau
from ..diagrams.lists import Diagrams
from . import determinants, linear, specht
from .eigenspaces import count_exchanges
from .fields import evaluated, minimal_polynomial, normal
from .forms import Form
from .products import floating_kinds
from .sums import numbered, sums

if TYPE_CHECKING:
    from .algebra import TwistedAlgebra

__all__ = ["CellModule"]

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


class CellModule:
    """A cell module of an algebra. Make it by ``A.cell_module(rank)`` or ``(rank, partition)``.

    For a planar algebra it is spanned by the half diagrams of one rank. A diagram acts from above,
    and gives 0 if it joins two marks or cuts one off. For the Brauer, partial Brauer, partition and
    rook algebras, the marks may also be permuted. The module is then the half diagrams tensor the
    Specht module of a partition of the rank, where ``(r,)`` is the trivial one.

    It has the attributes `algebra`, `rank` and `partition`, which is None if it is planar. Vectors
    are columns. In characteristic p, matrices hold residues, so their products agree modulo p.

    >>> W = TwistedAlgebra(JonesMonoid(4), "d").cell_module(2)
    >>> W.gram_matrix(), W.gram_determinant()
    (Matrix([
    [d, 1, 0],
    [1, d, 1],
    [0, 1, d]]), d*(d**2 - 2))
    >>> TwistedAlgebra(BrauerMonoid(4), "d").cell_module(2, (2,)).gram_determinant()
    d**3*(d - 2)**2*(d + 4)
    """

    def __init__(self, algebra: TwistedAlgebra, rank: int, partition: Any = None) -> None:
        self.algebra = algebra
        self.rank = natural(rank, "the rank")
        self._degree = algebra.monoid.degree
        self._p = algebra.characteristic
        self._cells = algebra._cells_for(partition is not None)
        if rank not in (ranks := self._cells.ranks):
            listed = ", ".join(
                map(str, ranks if len(ranks) < 5 else [*ranks[:2], "...", ranks[-1]])
            )
            raise ValueError(f"expected one of the ranks {listed}, found {rank}")
        self.partition: tuple[int, ...] | None = None
        if not self._cells.is_planar:
            if partition is None and self.rank > 1:
                raise ValueError(
                    f"expected a partition of the rank, as in cell_module({rank}, ({rank},)), "
                    f"since {algebra.monoid!r} has symmetric groups; found none"
                )
            given = [1] * self.rank if partition is None else partition
            self.partition = specht.checked_partition(given, self.rank)

    @property
    def label(self) -> Any:
        """The rank, or where the groups are symmetric, the rank and the partition.

        >>> [W.label for W in TwistedAlgebra(BrauerMonoid(2)).cell_modules()]
        [(0, ()), (2, (2,)), (2, (1, 1))]
        """
        return self.rank if self.partition is None else (self.rank, self.partition)

    @functools.cached_property
    def _block(self) -> int:
        """How many basis vectors each half has."""
        return specht.dimension(self.partition or ())

    def dimension(self) -> int:
        """The number of basis vectors, from a formula.

        >>> TwistedAlgebra(PartitionMonoid(6)).cell_module(3, (2, 1)).dimension()
        1040
        """
        return self._cells.count_halves(self.rank) * self._block

    @property
    def _halves_form(self) -> Form:
        return self._cells.halves_form(self.rank)

    @property
    def _specht(self) -> specht.Specht:
        return specht.specht_module(self.partition or ())

    def _powers(self, without_paths: bool = False) -> linear.Powers:
        return self._halves_form.powers(self._specht if self.partition else None, without_paths)

    def basis(self) -> tuple[Any, ...]:
        """The basis vectors, in the order of the matrices. :func:`draw` shows them.

        Those of a planar module are its half diagrams, in the order of the egg-box's rows.
        Otherwise each comes with each standard tableau, as a :class:`HalfWithTableau`.

        >>> TwistedAlgebra(JonesMonoid(3)).cell_module(1).basis()
        (<half diagram [1, 2] [3]*>, <half diagram [1]* [2, 3]>)
        """
        require_memory(200 * self.dimension(), f"{format_count(self.dimension())} basis vectors")
        halves = map(HalfDiagram, unpack(self._halves_form.projections))
        if self.partition is None:
            return Diagrams(halves)
        tableaux = self._specht.tableaux()
        return Diagrams(HalfWithTableau(half, tableau) for half in halves for tableau in tableaux)

    def _require_room(self, entry_bytes: int) -> None:
        size = self.dimension()
        require_memory(size**2 * entry_bytes, f"a matrix of {format_shape(size, size)} entries")

    def gram_matrix(self) -> Any:
        """The matrix of the bilinear form on the basis, as a ``sympy.Matrix``.

        Two halves pair to the weight of what floats when one is laid on the other, or to 0 if the
        rank drops. That is multiplied by the form of the Specht module, if there is one, after the
        permutation of the marks. It takes about a microsecond and 150 bytes for each entry.

        >>> TwistedAlgebra(BrauerMonoid(3), "d").cell_module(1).gram_matrix().tolist()
        [[d, 1, 1], [1, d, 1], [1, 1, d]]
        """
        self._require_room(150)
        powers = self._powers()
        paths = self._halves_form.paths()
        block = self._block
        integers = powers.at([[[1]]] * (powers.top + 1), self._p)
        weight = functools.cache(
            lambda c, *floats: normal(c * self.algebra._weight(*floats), self._p)
        )

        def row(i: int) -> dict[int, Any]:
            [places] = np.nonzero(integers[i])
            floats = (x[i // block, places // block].tolist() for x in (powers.exponents, paths))
            entries = map(weight, integers[i, places].tolist(), *floats)
            return {
                j: c for j, c in zip(places.tolist(), entries, strict=True) if c is not sympy.S.Zero
            }

        rows = tracked(range(len(integers)), "Gram matrix")
        return sparse_matrix(integers.shape, ((i, row(i)) for i in rows))

    def matrix(self, x: Any) -> Any:
        """The matrix by which an element of the algebra, or a diagram, acts on columns.

        So ``matrix(x * y)`` is ``matrix(x) * matrix(y)``.

        >>> A = TwistedAlgebra(JonesMonoid(3), "d")
        >>> A.cell_module(1).matrix(A.generators()[0]).tolist()
        [[d, 1], [0, 0]]
        """
        self._require_room(8)
        terms = self.algebra(x).terms
        halves_form = self._halves_form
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
                self.algebra._has_paths,
            )
            images, perms, kinds = halves_form.moves(rows)
            blocks = [_non_zero(self._specht.matrix(perm[:points])) for perm in perms]
            for half, (image, kind, *pair) in enumerate(
                np.column_stack([images, kinds, *floats]).tolist()
            ):
                for t, u, c in blocks[kind] if image >= 0 else ():
                    weight = weights.setdefault((pair[0], pair[1]), len(weights))
                    counts[(image * block + t, half * block + u), 0, i, weight] += c
        factors = [sympy.S.One], values, [self.algebra._weight(*pair) for pair in weights]
        entries = dict[int, dict[int, Any]]()
        for (i, j), value in sums(counts, factors, self._p).items():
            entries.setdefault(i, {})[j] = value
        return sparse_matrix((self.dimension(),) * 2, entries.items())

    def gram_determinant(self, method: str = "auto") -> Any:
        """The determinant of :meth:`gram_matrix`, as a sympy expression in factors.

        Parameters
        ----------
        method : {"auto", "recurrence", "matrix"}
            A planar module uses the "recurrence", which needs no matrix and takes a moment even in
            degree 100. Any other finds the multiplicity of each integer root, which takes seconds
            for 500 rows. "matrix" expands the determinant, and is for checking small cases.

        Examples
        --------
        >>> TwistedAlgebra(MotzkinMonoid(3), "x", path=1).cell_module(1).gram_determinant()
        x*(x - 2)
        """
        loop = self.algebra.parameter
        planar = self._cells.is_planar
        one_of(method, (*METHODS, "recurrence") if planar else METHODS, "the method")
        if planar and method != "matrix":
            factors, paths = determinants.determinant(self._cells.jones_forms(False), self.rank)
        else:
            linear.require_room(self.dimension())
            if method == "matrix":
                factors = determinants.of_powers(self._powers(), loop)
            else:
                factors = determinants.by_roots(self._powers(), self._specht.form, self._degree)
            paths = int(self._halves_form.ends.sum()) * self._block
        values = [(evaluated(factor, [1], loop, self._p), power) for factor, power in factors]
        if paths:
            values.append((normal(self.algebra._path, self._p), paths))
        return determinants.factored(values, self._p)

    def _form_of_a_half(self) -> linear.PowerMatrix:
        """That of the Specht module, over the prime field."""
        zero = np.zeros((1, 1), np.intp)
        powers = linear.Powers(zero, zero, self._specht.form[None])
        return linear.PowerMatrix(powers, minimal_polynomial(sympy.S.One, self._p), self._p)

    def _halves_are_independent(self) -> bool:
        """Then the form has the rank and the radical of a Specht module for each live half."""
        cells = self._cells
        if cells.is_planar:
            return False
        null = not (
            cells.count_live(self.rank) and specht.is_regular(self.partition or (), self._p)
        )
        return null or self.rank == self._degree or cells.is_generic

    def _needs_matrix(self, method: str) -> bool:
        """It refuses one that is too large."""
        if one_of(method, METHODS, "the method") == "auto":
            if self._cells.is_planar:
                return False
            if self._halves_are_independent():
                linear.require_room(self._block if 0 < self._p <= self.rank else 1)
                return False
        modulus = self._cells.weights.modulus()
        share = 2 ** max(count_exchanges(self._degree) - 1, 0) if self._splits(method) else 1
        linear.require_room(self.dimension() // share, modulus.degree() if modulus else 1)
        return True

    def _splits(self, method: str) -> bool:
        return method == "auto" and self._p != 2

    def gram_rank(self, method: str = "auto") -> int:
        """The exact rank of the form, which is the dimension of the simple quotient or else 0.

        Parameters
        ----------
        method : {"auto", "matrix"}
            A planar module has a closed form, and a generic parameter needs no matrix either.
            Any other is split by symmetry, and its parts are reduced. With "matrix" the whole Gram
            matrix is, which takes a few seconds for 2,000 rows and grows with the cube.

        Examples
        --------
        >>> TwistedAlgebra(JonesMonoid(9), 1).cell_module(3).gram_rank()
        41
        """
        cells = self._cells
        if self._needs_matrix(method):
            modulus = cells.weights.modulus()
            if self._splits(method):
                return cells.eigenspaces(self.rank).rank(self._specht, modulus, self._p)
            return linear.rank(self._powers(cells.paths_vanish), modulus, self._p)
        if cells.is_planar:
            return cells.closed_form.dimension(self.rank)
        if not specht.is_regular(self.partition or (), self._p):
            return 0
        each = self._form_of_a_half().rank() if 0 < self._p <= self.rank else self._block
        return cells.count_live(self.rank) * each

    def _live_kernel(self, live: int) -> list[dict[int, Any]]:
        """The kernel of the matrix of loops, on the basis vectors of the live halves."""
        cells = self._cells
        block = self._block
        if self._halves_are_independent():
            each = self._form_of_a_half().kernel(sympy.S.One) if 0 < self._p <= self.rank else []
            return [{k * block + j: c for j, c in v.items()} for k in range(live) for v in each]
        if cells.is_planar and self.gram_rank() == live:
            return []
        self._needs_matrix("matrix")
        form = linear.PowerMatrix(
            self._powers(cells.paths_vanish), cells.weights.modulus(), self._p
        )
        return form.kernel(cells.weights.loop)

    def radical(self) -> list[Any]:
        """A basis of the kernel of the form, as a list of columns.

        Unless the form is known to have full rank, it costs a few times a reduction of the matrix.

        >>> TwistedAlgebra(JonesMonoid(3), 1).cell_module(1).radical()
        [Matrix([
        [-1],
        [ 1]])]
        """
        if not self._needs_matrix("auto") and self.gram_rank() == self.dimension():
            return []
        self._require_room(8)
        ends = self._halves_form.ends
        block = self._block
        path = self.algebra._path
        dead = (ends > 0) & self._cells.paths_vanish
        places = np.flatnonzero(np.repeat(~dead, block)).tolist()
        half = np.repeat(ends // 2, block).tolist()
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

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CellModule):
            return NotImplemented
        return (self.label, self.algebra) == (other.label, other.algebra)

    def __hash__(self) -> int:
        return hash((self.label, self.algebra))

    def __reduce__(self) -> tuple[Any, ...]:
        return CellModule, (self.algebra, self.rank, self.partition)

    def __repr__(self) -> str:
        dimension = format_count(self.dimension()).replace(",", "")
        shape = "" if self.partition is None else f", partition {self.partition}"
        return (
            f"<cell module of rank {self.rank}{shape} and dimension {dimension} for {self.algebra}>"
        )
