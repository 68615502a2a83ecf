"""Cell modules of the Jones, Motzkin and planar partition algebras, and their bilinear forms.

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
from .._support.integers import ballot
from .._support.limits import require_memory
from .._support.progress import tracked
from .._support.units import format_count, format_shape
from ..arrays.partitions import Rows, pack, unpack
from ..diagrams.halves import HalfDiagram
from ..diagrams.lists import Diagrams
from ..families import FAMILIES
from ..families.base import Family, JonesForms
from ..semigroups.grids import span
from ..semigroups.structure import Structure
from . import determinants, linear
from .fields import evaluated, minimal_polynomial, normal, require_exact, vanishes
from .products import floating_kinds, singletons
from .sums import numbered, sums

if TYPE_CHECKING:
    from .algebra import TwistedAlgebra

__all__ = ["CellModule"]


def cellular_family(monoid: Structure) -> Family:
    """A family with the same elements that offers its forms. In degree 1 there are several."""
    known = (kind(monoid.degree) for kind in FAMILIES.values() if kind.by_formula)
    for family in (*known, monoid):
        offers = isinstance(family, Family) and family.jones_forms(False) is not None
        if offers and family.has_same_elements(monoid):
            return family  # type: ignore[return-value]
    raise ValueError(
        "expected the algebra of a Jones (Temperley-Lieb), Motzkin or planar partition monoid, "
        f"which have cell modules here; found that of {monoid.title()}"
    )


def _matrix(shape: tuple[int, int], rows: Iterable[tuple[int, Mapping[int, Any]]]) -> Any:
    """From its non-zero entries, which sympy is spared from checking one by one."""
    found = DomainMatrix({i: dict(row) for i, row in rows if row}, shape, sympy.EXRAW)
    entries = {entry for row in found.rep.values() for entry in row.values()}
    if all(entry.is_Rational for entry in entries):
        domain = sympy.ZZ if all(entry.is_Integer for entry in entries) else sympy.QQ
        known = {entry: domain.from_sympy(entry) for entry in entries}
        found = DomainMatrix(
            {i: {j: known[c] for j, c in row.items()} for i, row in found.rep.items()},
            shape,
            domain,
        )
    return found.to_Matrix()


class CellModule:
    """The span of the half diagrams of one rank. Make it by ``A.cell_module(rank)``.

    A diagram acts from above, and gives 0 if it joins two marks or cuts one off. Vectors are
    columns. In characteristic p, matrices hold residues, so their products agree modulo p.

    >>> W = TwistedAlgebra(JonesMonoid(4), "d").cell_module(2)
    >>> W.gram_matrix(), W.gram_determinant()
    (Matrix([
    [d, 1, 0],
    [1, d, 1],
    [0, 1, d]]), d*(d**2 - 2))
    """

    def __init__(self, algebra: TwistedAlgebra, rank: int) -> None:
        self.algebra = algebra
        self.rank = natural(rank, "the rank")
        self._family = algebra._family
        self._degree, self._p = algebra.monoid.degree, algebra.characteristic
        if rank not in (ranks := self._family.classes().ids):
            listed = ", ".join(
                map(str, ranks if len(ranks) < 5 else [*ranks[:2], "...", ranks[-1]])
            )
            raise ValueError(f"expected one of the ranks {listed}, found {rank}")

    def dimension(self) -> int:
        """The number of half diagrams, from a formula."""
        return self._family.count_projections(self.rank)

    @functools.cached_property
    def _grid(self) -> Any:
        require_memory(
            self.dimension() * (300 + 40 * self._degree),
            f"{format_count(self.dimension())} half diagrams",
        )
        return self._family.classes().green.grid(self.rank)

    @functools.cached_property
    def _halves(self) -> Rows:
        return self._grid.uppers(span(0, self.dimension()))

    def basis(self) -> tuple[HalfDiagram, ...]:
        """The half diagrams, in the order of the matrices and of the egg-box's rows."""
        return Diagrams(map(HalfDiagram, unpack(self._grid.engine.projections(self._halves))))

    @functools.cached_property
    def _singletons(self) -> Rows:
        """For each half, its unmarked singletons, where those can end a floating path."""
        if not self._forms(False).paths:
            return np.zeros(self.dimension(), np.intp)
        return singletons(self._grid.engine.projections(self._halves)) // 2

    def _forms(self, paths_vanish: bool) -> JonesForms:
        forms = self._family.jones_forms(paths_vanish)
        assert forms is not None
        return forms

    def _loops_and_paths(self, kept: Any = slice(None)) -> tuple[Rows, Rows]:
        """For each pair of halves; the loops are negative where the rank drops."""
        ends = self._singletons[kept].astype(np.int16)
        paths = (ends[:, None] + ends) // 2
        return self._grid.pairing()[kept][:, kept] - paths, paths

    def _require_room(self, entry_bytes: int) -> None:
        size = self.dimension()
        require_memory(size**2 * entry_bytes, f"a matrix of {format_shape(size, size)} entries")

    def gram_matrix(self) -> Any:
        """The form on the basis: the weight of what floats between two halves, or 0.

        It is 0 where the rank drops. It takes about a microsecond and 150 bytes an entry.
        """
        self._require_room(150)
        loops, paths = self._loops_and_paths()
        weight = functools.cache(self.algebra._weight)

        def row(i: int) -> dict[int, Any]:
            [places] = np.nonzero(loops[i] >= 0)
            entries = map(weight, loops[i, places].tolist(), paths[i, places].tolist())
            return {
                j: c for j, c in zip(places.tolist(), entries, strict=True) if c is not sympy.S.Zero
            }

        return _matrix(
            loops.shape, ((i, row(i)) for i in tracked(range(len(loops)), "Gram matrix"))
        )

    def matrix(self, x: Any) -> Any:
        """The action of an element or a diagram, so that ``matrix(x * y)`` is the product."""
        self._require_room(8)
        terms, engine = self.algebra(x).terms, self._grid.engine
        table = engine.table(self._degree + 1, self._halves.dtype)
        table.add(self._halves)
        projections, found = engine.projections(self._halves), Counter[Any]()
        (values, places), kinds = numbered(terms.values()), dict[tuple[int, int], int]()
        for a, i in zip(tracked(terms, "acting"), places, strict=True):
            rows, loops, paths = floating_kinds(
                engine, pack([a], self._degree), projections, self.algebra._has_paths
            )
            images = table.find(engine.split(rows)[0]).tolist()
            for column, (image, *kind) in enumerate(
                zip(images, loops.tolist(), paths.tolist(), strict=True)
            ):
                if image >= 0:
                    found[
                        (image, column), 0, i, kinds.setdefault((kind[0], kind[1]), len(kinds))
                    ] += 1
        weights = [self.algebra._weight(*kind) for kind in kinds]
        entries = dict[int, dict[int, Any]]()
        for (i, j), value in sums(found, ([sympy.S.One], values, weights), self._p).items():
            entries.setdefault(i, {})[j] = value
        return _matrix((self.dimension(),) * 2, entries.items())

    def gram_determinant(self, method: str = "recurrence") -> Any:
        """The determinant of :meth:`gram_matrix`, in factors.

        The "recurrence" makes the basis orthogonal, needs no matrix, and takes a moment even in
        degree 100. The method "matrix" is for checking small cases: with a symbol, 90 rows take
        seconds, and the time grows with the fifth power.

        >>> TwistedAlgebra(MotzkinMonoid(3), "x", path=1).cell_module(1).gram_determinant()
        x*(x - 2)
        """
        loop = self.algebra.parameter
        if one_of(method, ("recurrence", "matrix"), "the method") == "recurrence":
            factors, paths = determinants.determinant(self._forms(False), self.rank)
        else:
            linear.require_room(self.dimension())
            factors = determinants.of_powers(np.maximum(self._loops_and_paths()[0], -1), loop)
            paths = int(self._singletons.sum())  # a path's weight only scales rows and columns
        values = [(evaluated(factor, [1], loop, self._p), power) for factor, power in factors]
        if paths:
            values.append((normal(self.algebra._path, self._p), paths))
        return determinants.factored(values, self._p)

    def _is_degenerate(self, live_only: bool = False) -> bool:
        """With `live_only`, halves that pair to 0 with all are left out."""
        for value in (self.algebra.parameter, self.algebra._path):
            require_exact(value)
        factors, paths = determinants.determinant(
            self._forms(live_only and self._paths_vanish), self.rank
        )
        if paths and normal(self.algebra._path, self._p) == 0:
            return True
        return any(vanishes(factor, self.algebra.parameter, self._p) for factor, _ in factors)

    @property
    def _paths_vanish(self) -> bool:
        """Then a half with a singleton pairs to 0 with all, and the others pair as in Jones."""
        return self._forms(False).paths and normal(self.algebra._path, self._p) == 0

    def _live(self) -> int:
        """How many halves pair to something other than 0."""
        return ballot(self._degree, self.rank) if self._paths_vanish else self.dimension()

    def _loop(self) -> Any:
        """The parameter, as a number if it is one in disguise."""
        value = normal(require_exact(self.algebra.parameter), self._p)
        return value if value.is_number or value.is_rational_function() else sympy.simplify(value)

    def _needs_matrix(self) -> bool:
        """It refuses one that is too large."""
        if not self._live() or self.rank == self._degree:
            return False
        points = self._forms(False).degrees[-1]
        if points <= determinants.MAX_POINTS and not self._is_degenerate(live_only=True):
            return False
        if (modulus := minimal_polynomial(self._loop(), self._p)) is None:
            if self._is_degenerate(live_only=True):
                raise ValueError(f"expected a minimal polynomial for {self._loop()}, found none")
            return False
        linear.require_room(self.dimension(), modulus.degree())
        return True

    def _form(self) -> tuple[linear.PowerMatrix, list[int]]:
        """A path's weight only scales the rows and columns, so the loops decide the rank."""
        kept = np.flatnonzero((self._singletons == 0) | (not self._paths_vanish))
        loops = np.maximum(self._loops_and_paths(kept)[0], -1)
        return linear.PowerMatrix(loops, self._loop(), self._p), kept.tolist()

    def gram_rank(self) -> int:
        """The exact rank of the form, which is the dimension of the simple quotient.

        Where the determinant does not vanish it needs no matrix. Otherwise 2,000 rows take about a
        second, and the time grows with the cube.

        >>> TwistedAlgebra(JonesMonoid(9), 1).cell_module(3).gram_rank()
        41
        """
        return self._form()[0].rank() if self._needs_matrix() else self._live()

    def radical(self) -> list[Any]:
        """A basis of the kernel of the form, as columns. It costs a few times :meth:`gram_rank`.

        >>> TwistedAlgebra(JonesMonoid(3), 1).cell_module(1).radical()
        [Matrix([
        [-1],
        [ 1]])]
        """
        vectors: list[dict[int, Any]] = []
        if self._needs_matrix():
            (form, kept), path = self._form(), self.algebra._path
            half = (self._singletons // 2).tolist()
            scaled = functools.cache(lambda c, k: normal(c * path**k, self._p))
            for vector in form.kernel():
                most = max(half[kept[j]] for j in vector)
                vectors.append(
                    {kept[j]: scaled(c, most - half[kept[j]]) for j, c in vector.items()}
                )
        if self._paths_vanish:
            self._require_room(8)
            vectors += [{j: sympy.S.One} for j in np.flatnonzero(self._singletons).tolist()]
        shape = self.dimension(), 1
        return [_matrix(shape, ((j, {0: c}) for j, c in vector.items())) for vector in vectors]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CellModule):
            return NotImplemented
        return (self.rank, self.algebra) == (other.rank, other.algebra)

    def __hash__(self) -> int:
        return hash((self.rank, self.algebra))

    def __reduce__(self) -> tuple[Any, ...]:
        return CellModule, (self.algebra, self.rank)

    def __repr__(self) -> str:
        dimension = format_count(self.dimension()).replace(",", "")
        return f"<cell module of rank {self.rank} and dimension {dimension} for {self.algebra}>"
