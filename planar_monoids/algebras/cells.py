"""Cell modules and their bilinear forms.

Graham and Lehrer, *Cellular algebras*, Invent. Math. 123 (1996): the quotient of a cell module by
the radical of its form is simple or zero, and each simple module arises once in this way.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .._support.checks import one_of
from .._support.limits import require_memory
from .._support.units import format_count
from ..arrays.partitions import unpack
from ..diagrams.halves import HalfDiagram, HalfWithTableau
from ..diagrams.lists import Diagrams
from .elements import value_of
from .matrices import FORMATS
from .modules import METHODS, checked_module
from .setting import setting_of

if TYPE_CHECKING:
    from .algebra import TwistedAlgebra

__all__ = ["CellModule"]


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
        cells = setting_of(algebra).cells_for(partition is not None)
        self._module = checked_module(cells, rank, partition, repr(algebra.monoid))
        self.rank = self._module.rank
        self.partition = self._module.partition

    @property
    def label(self) -> Any:
        """The rank, or where the groups are symmetric, the rank and the partition.

        >>> [W.label for W in TwistedAlgebra(BrauerMonoid(2)).cell_modules()]
        [(0, ()), (2, (2,)), (2, (1, 1))]
        """
        return self._module.label

    def dimension(self) -> int:
        """The number of basis vectors, from a formula.

        >>> TwistedAlgebra(PartitionMonoid(6)).cell_module(3, (2, 1)).dimension()
        1040
        """
        return self._module.dimension()

    def basis(self) -> tuple[Any, ...]:
        """The basis vectors, in the order of the matrices. :func:`draw` shows them.

        Those of a planar module are its half diagrams, in the order of the egg-box's rows.
        Otherwise each comes with each standard tableau, as a :class:`HalfWithTableau`.

        >>> TwistedAlgebra(JonesMonoid(3)).cell_module(1).basis()
        (<half diagram [1, 2] [3]*>, <half diagram [1]* [2, 3]>)
        """
        require_memory(200 * self.dimension(), f"{format_count(self.dimension())} basis vectors")
        halves = map(HalfDiagram, unpack(self._module.form.projections))
        if self.partition is None:
            return Diagrams(halves)
        tableaux = self._module.specht.tableaux()
        return Diagrams(HalfWithTableau(half, tableau) for half in halves for tableau in tableaux)

    def gram_matrix(self) -> Any:
        """The matrix of the bilinear form on the basis, as a ``sympy.Matrix``.

        Two halves pair to the weight of what floats when one is laid on the other, or to 0 if the
        rank drops. That is multiplied by the form of the Specht module, if there is one, after the
        permutation of the marks. It takes about a microsecond and 150 bytes for each entry.

        See Also
        --------
        gram_determinant, gram_rank, radical

        Examples
        --------
        >>> TwistedAlgebra(BrauerMonoid(3), "d").cell_module(1).gram_matrix().tolist()
        [[d, 1, 1], [1, d, 1], [1, 1, d]]
        """
        return self._module.gram_matrix()

    def matrix(self, x: Any, format: str = "sympy") -> Any:
        """The sparse matrix by which an element of the algebra, or a diagram, acts on columns.

        So the matrix of ``x * y`` is the product of those of `x` and `y`.

        Parameters
        ----------
        x : element, diagram, scalar or text
        format : {"sympy", "scipy", "flint"}
            "scipy" gives a ``csr_array`` of floats, or of residues in characteristic p. "flint" is
            for rational entries and residues, and is dense.

        See Also
        --------
        act, character

        Examples
        --------
        >>> A = TwistedAlgebra(JonesMonoid(3), "d")
        >>> A.cell_module(1).matrix(A.generators()[0]).tolist()
        [[d, 1], [0, 0]]
        """
        return self._module.matrix(value_of(self.algebra(x)), one_of(format, FORMATS, "the format"))

    def act(self, x: Any, vector: Any) -> Any:
        """The image of a `vector` under an element `x`, for which no matrix is made.

        A list or a sympy column gives a sympy column. A numpy array gives another, which is the
        fastest: of floats if it has floats, and otherwise of exact numbers with no limit on their
        size. A list with floats in it is taken as such an array.

        See Also
        --------
        matrix

        Examples
        --------
        >>> W = TwistedAlgebra(JonesMonoid(3), 2).cell_module(1)
        >>> list(W.act("1 - e1/3", [1, 1])), W.act("e2", [0.5, 0.25]).tolist()
        ([0, 1], [0.0, 1.0])
        """
        return self._module.act(value_of(self.algebra(x)), vector)

    def character(self, x: Any) -> Any:
        """The trace of the :meth:`matrix` of an element `x`, which is not made.

        See Also
        --------
        TwistedAlgebra.character_table

        Examples
        --------
        >>> TwistedAlgebra(JonesMonoid(6), "d").cell_module(0).character("e1")
        2*d
        """
        return self._module.action.trace(value_of(self.algebra(x)))

    def gram_determinant(self, method: str = "auto") -> Any:
        """The determinant of :meth:`gram_matrix`, as a sympy expression in factors.

        Parameters
        ----------
        method : {"auto", "recurrence", "matrix"}
            A planar module uses the "recurrence", which needs no matrix and takes a moment even in
            degree 100. Any other finds the multiplicity of each integer root, which takes seconds
            for 500 rows. "matrix" expands the determinant, and is for checking small cases.

        See Also
        --------
        gram_matrix, gram_rank

        References
        ----------
        Westbury, *The representation theory of the Temperley-Lieb algebras*, Math. Z. 219 (1995).

        Examples
        --------
        >>> TwistedAlgebra(MotzkinMonoid(3), "x", path=1).cell_module(1).gram_determinant()
        x*(x - 2)
        """
        return self._module.gram_determinant(method)

    def gram_rank(self, method: str = "auto") -> int:
        """The exact rank of the form, which is the dimension of the simple quotient or else 0.

        Parameters
        ----------
        method : {"auto", "matrix"}
            A planar module has a closed form, and a generic parameter needs no matrix either.
            Any other is split by symmetry, and its parts are reduced. With "matrix" the whole Gram
            matrix is, which takes a few seconds for 2,000 rows and grows with the cube.

        See Also
        --------
        radical, TwistedAlgebra.simple_dimensions

        References
        ----------
        Graham and Lehrer, *Cellular algebras*, Invent. Math. 123 (1996).

        Examples
        --------
        >>> TwistedAlgebra(JonesMonoid(9), 1).cell_module(3).gram_rank()
        41
        """
        return self._module.gram_rank(one_of(method, METHODS, "the method"))

    def radical(self) -> list[Any]:
        """A basis of the kernel of the form, as a list of columns.

        Unless the form is known to have full rank, it costs a few times a reduction of the matrix.

        >>> TwistedAlgebra(JonesMonoid(3), 1).cell_module(1).radical()
        [Matrix([
        [-1],
        [ 1]])]
        """
        return self._module.radical()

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
