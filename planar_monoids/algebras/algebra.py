"""Twisted semigroup algebras (Remarks 3.7 and 3.18 of the paper)."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

import sympy

from .._support.checks import describe, in_order, natural, one_of, optional_rank
from .._support.grammar import SUPERSCRIPT
from .._support.limits import gathered
from .._support.progress import tracked
from .._support.units import long_integers
from ..diagrams.diagram import PICKLE_VERSION, Diagram, check_pickle_version
from ..diagrams.foreign import native
from ..diagrams.lists import Diagrams
from ..diagrams.twisted import TwistedDiagram
from ..monoids.families import PartialBrauerMonoid
from ..monoids.finite import FiniteSemigroup
from ..monoids.holders import holding, member, structure_of
from ..monoids.iterators import Call, Listing
from ..words.alphabets import has_numbered_name
from ..words.values import Word
from . import floating, simples, temperley_lieb
from .arithmetic.combinations import Combination
from .arithmetic.products import long_product
from .cells import CellModule
from .elements import AlgebraElement, made, value_of
from .fields import checked_characteristic, normal
from .labels import ByEitherLabel
from .modules import METHODS
from .reading import named_symbol, read_scalar
from .sage_numbers import characteristic_of
from .scalars import scalar
from .setting import HasSetting, Setting
from .substitution import replacements, substituted
from .weights import Weights
from .written import ElementReader

__all__ = ["AlgebraElement", "TwistedAlgebra"]


def _parameter(value: Any, what: str, p: int) -> Any:
    if isinstance(value, str):
        is_one_name = value.isidentifier() and not SUPERSCRIPT.search(value)
        value = named_symbol(value) if is_one_name else read_scalar(value)
    exact = scalar(value, what, p)
    return normal(exact, p) if p else exact


@dataclass(frozen=True, eq=False, repr=False)
class TwistedAlgebra(HasSetting):
    """The algebra with basis `monoid`, in which each floating component is a factor `parameter`.

    Over the block families these are the partition, planar partition, Brauer, partial Brauer,
    Motzkin and Temperley-Lieb algebras (Remark 3.7). The parameter is a number, a sympy
    expression, an element of a Sage ring, or text such as "q" or "sqrt(2)". Call the algebra on a
    diagram, a scalar or a mapping from diagrams to coefficients to make an element. Or call it on
    text such as "1 - e1/d", in the monoid's :meth:`~Semigroup.generator_names`.

    An ideal or any other finite semigroup may be the basis too. A scalar is then an element only if
    the identity diagram is.

    Where blocks have at most two points, `path` weighs floating paths and points apart from loops.
    By default it is the parameter; Benkart and Halverson's Motzkin algebra has ``path=1``. With a
    prime `characteristic`, coefficients are taken modulo that prime. A parameter from a finite
    field of Sage's brings its own characteristic.

    >>> A = TwistedAlgebra(JonesMonoid(2))
    >>> [e] = A.generators()
    >>> e * e
    xi*Diagram([[1, 2], [-1, -2]])
    >>> (1 - e / A.parameter).is_idempotent()
    True
    """

    monoid: FiniteSemigroup
    parameter: Any = "xi"
    _: KW_ONLY
    path: Any = None
    characteristic: int = 0

    def __post_init__(self) -> None:
        vars(self).update(monoid=native(self.monoid))
        if not isinstance(self.monoid, FiniteSemigroup):
            raise TypeError(
                f"expected a finite monoid such as JonesMonoid(4), or a semigroup, found "
                f"{describe(self.monoid)}"
            )
        if not structure_of(self.monoid).has_diagrams:
            raise TypeError(
                f"expected a semigroup of diagrams for an algebra, found {self.monoid!r}"
            )
        implied = characteristic_of(self.parameter) or characteristic_of(self.path)
        p = checked_characteristic(self.characteristic) or checked_characteristic(implied)
        path = None if self.path is None else _parameter(self.path, "the path", p)
        vars(self).update(
            characteristic=p, parameter=_parameter(self.parameter, "the parameter", p), path=path
        )
        weights = Weights(self.parameter, path, p)
        vars(self).update(_setting=Setting(structure_of(self.monoid), weights))
        if weights.apart and not self.monoid <= PartialBrauerMonoid(self.monoid.degree):
            raise ValueError(
                "expected a monoid such as Motzkin or partial Brauer for path=, with blocks of at "
                f"most two points; found {self.monoid!r}"
            )

    @property
    def _weights(self) -> Weights:
        return self._setting.weights

    def subs(self, *arguments: Any, simultaneous: bool = False, **named: Any) -> TwistedAlgebra:
        """The algebra with values for the symbols in its parameters.

        The `arguments` and `simultaneous` are as for sympy's ``subs``. Symbols may also be `named`.

        >>> TwistedAlgebra(JonesMonoid(3), "d").subs(d=2)
        TwistedAlgebra(JonesMonoid(3), 2)
        """
        p = self.characteristic
        pairs = replacements(arguments, named, self._weights.symbols(), p)
        loop, path = (
            x if x is None else substituted(x, p, pairs, simultaneous)
            for x in (self.parameter, self.path)
        )
        return TwistedAlgebra(self.monoid, loop, path=path, characteristic=p)

    @classmethod
    def at_root_of_unity(cls, monoid: FiniteSemigroup, order: int) -> TwistedAlgebra:
        """The algebra of a `monoid` whose parameter is the root of unity exp(2 pi i / `order`).

        >>> TwistedAlgebra.at_root_of_unity(JonesMonoid(3), 4)
        TwistedAlgebra(JonesMonoid(3), I)
        """
        return cls(monoid, sympy.exp(2 * sympy.pi * sympy.I / natural(order, "the order", 1)))

    def _basis_element(self, a: Diagram) -> AlgebraElement:
        ring = self._weights.ring
        return made(self, Combination(ring, {a: ring.one}, ring.one))

    def _multiple_of_one(self, value: Any) -> dict[Diagram, Any]:
        identity = Diagram.identity(self.monoid.degree)
        if identity in self.monoid:
            return {identity: value}
        if normal(scalar(value, "a coefficient", self.characteristic), self.characteristic) != 0:
            raise ValueError(
                f"expected a sum of diagrams, found the scalar {value}; {self.monoid!r} does not "
                "hold the identity diagram"
            )
        return {}

    def __call__(self, value: Any) -> AlgebraElement:
        """The element that a diagram, a scalar, a mapping or some text stands for."""
        if isinstance(value, AlgebraElement):
            if value.algebra != self:
                raise ValueError(f"expected an element of {self}, found one of {value.algebra}")
            return value
        if isinstance(value, str | Word):
            return self._read(str(value))
        value = native(value)
        if isinstance(value, TwistedDiagram):
            if value.twist and self._weights.apart:
                raise ValueError(
                    f"expected twist 0 where loops and paths differ, found {value.twist}"
                )
            value = {value.diagram: self.parameter**value.twist}
        elif isinstance(value, Diagram):
            return self._basis_element(member(self.monoid, value))
        elif not isinstance(value, Mapping):
            value = self._multiple_of_one(value)
        p = self.characteristic
        terms = [(member(self.monoid, a), scalar(c, "a coefficient", p)) for a, c in value.items()]
        return AlgebraElement(self, terms)

    def _read(self, text: str) -> AlgebraElement:
        ambient = self._setting.structure.ambient
        if ambient is not None and not has_numbered_name(text):  # an ideal, in its parent's names
            return self(dataclasses.replace(self, monoid=holding(ambient))(text).terms)
        return self(ElementReader(text, self, self._weights.symbols()).whole())

    def __contains__(self, element: object) -> bool:
        return isinstance(element, AlgebraElement) and element.algebra == self

    def zero(self) -> AlgebraElement:
        """The zero element, which is the empty linear combination.

        >>> TwistedAlgebra(JonesMonoid(2)).zero().terms
        {}
        """
        return self(0)

    def one(self) -> AlgebraElement:
        """The identity element, which is the identity diagram with the coefficient 1.

        >>> TwistedAlgebra(JonesMonoid(2)).one().terms
        {Diagram([[1, -1], [2, -2]]): 1}
        """
        return self(1)

    def dimension(self) -> int:
        """The dimension as a vector space, which is the size of the monoid.

        >>> TwistedAlgebra(BrauerMonoid(4)).dimension()
        105
        """
        return self.monoid.cardinality()

    def basis(self) -> Iterator[AlgebraElement]:
        """An iterator over the diagrams of the monoid, as elements of the algebra.

        >>> sum(TwistedAlgebra(JonesMonoid(2)).basis())
        Diagram([[1, 2], [-1, -2]]) + Diagram([[1, -1], [2, -2]])
        """
        return self._listing(lambda: map(self._basis_element, self.monoid), "basis")

    def _listing(
        self, make: Callable[[], Iterable[Any]], method: str, **arguments: Any
    ) -> Iterator[Any]:
        at_once = structure_of(self.monoid).lister.starts_at_once
        return Listing(make, method.replace("_", " "), Call(self, method, arguments), at_once)

    def generators(self) -> tuple[AlgebraElement, ...]:
        """A tuple of the generators of the monoid, as elements of the algebra.

        >>> e1, e2 = TwistedAlgebra(JonesMonoid(3)).generators()
        >>> e1 * e2 * e1 == e1
        True
        """
        return Diagrams(map(self, self.monoid.generators()))

    def idempotent(self, a: Diagram) -> AlgebraElement:
        """The idempotent xi^(-tau(a, a)) a, for an idempotent `a` of the monoid (Remark 3.7).

        >>> TwistedAlgebra(JonesMonoid(2), 3).idempotent(Diagram([[1, 2], [-1, -2]]))
        1/3*Diagram([[1, 2], [-1, -2]])
        """
        a = member(self.monoid, a)
        square, tau = a.compose(a)
        if square != a:
            raise ValueError(f"expected an idempotent, found a diagram whose square is {square}")
        if (weight := self._weights.of(*self._weights.floating(a, a))) == 0:
            raise ValueError(f"expected a non-zero parameter, as tau(a, a) = {tau}; found 0")
        return self({a: 1 / weight})

    def idempotent_basis_elements(self, rank: int | None = None) -> Iterator[Diagram]:
        """An iterator over the diagrams, of any `rank` or of one, that are idempotent here.

        They are the idempotents `a` of the monoid for which what floats in ``a * a`` weighs 1
        (Remark 3.7).

        See Also
        --------
        count_idempotent_basis_elements, idempotent

        Examples
        --------
        >>> list(TwistedAlgebra(JonesMonoid(2)).idempotent_basis_elements())
        [Diagram([[1, -1], [2, -2]])]
        """
        order = 1 if self._weights.apart else self._weights.order(self.monoid.degree)

        def diagrams() -> Iterator[Diagram]:
            if order is None:
                return (x.diagram for x in self.monoid.twisted().idempotents(rank))
            candidates = self.monoid.idempotents(rank)
            if self._weights.apart:
                return (
                    a for a in candidates if self._weights.is_one(*self._weights.floating(a, a))
                )
            return (a for a in candidates if a.compose(a).floating % order == 0)

        return self._listing(diagrams, "idempotent_basis_elements", rank=optional_rank(rank))

    def count_idempotent_basis_elements(self, rank: int | None = None, **options: Any) -> int:
        """The number of :meth:`idempotent_basis_elements`, of any `rank` or of one (Remark 3.18).

        They are not listed. The `options` are those of :meth:`Semigroup.count_idempotents`. An
        algebra with a `path` takes no options, and needs a few nanoseconds for each H-class.

        >>> S = JonesMonoid(12)
        >>> TwistedAlgebra(S).count_idempotent_basis_elements()
        12949
        >>> TwistedAlgebra.at_root_of_unity(S, 6).count_idempotent_basis_elements()
        13081
        """
        if self._weights.apart:
            if options:
                raise TypeError(f"expected no options where path= is given, found {list(options)}")
            kinds = floating.idempotents_by_kind(structure_of(self.monoid), optional_rank(rank))
            return sum(count for kind, count in kinds.items() if self._weights.is_one(*kind))
        if (order := self._weights.order(self.monoid.degree)) is None:
            return self.monoid.twisted().count_idempotents(rank, **options)
        if order == 1:
            return self.monoid.count_idempotents(rank, **options)
        table = self.monoid.count_idempotents_by_floating(rank, **options)
        return sum(count for (_, tau), count in table.items() if tau % order == 0)

    def cell_module(self, rank: Any, partition: Iterable[int] | None = None) -> CellModule:
        """The cell module with a given label.

        Parameters
        ----------
        rank : int
            The rank of its half diagrams. A whole label, as a pair, is taken too.
        partition : tuple of int, optional
            For the Brauer, partial Brauer, partition and rook algebras, a partition of the rank,
            where ``(r,)`` is the trivial Specht module. Ranks 0 and 1 have only one. The Jones,
            Motzkin and planar partition algebras take none.

        Returns
        -------
        CellModule

        See Also
        --------
        cell_modules, simple_dimensions

        References
        ----------
        Graham and Lehrer, *Cellular algebras*, Invent. Math. 123 (1996).

        Examples
        --------
        >>> TwistedAlgebra(JonesMonoid(6)).cell_module(2).dimension()
        9
        >>> TwistedAlgebra(BrauerMonoid(5)).cell_module(3, (2, 1)).dimension()
        20
        """
        if isinstance(rank, tuple) and len(rank) == 2 and partition is None:
            rank, partition = rank
        return CellModule(self, rank, partition)

    def cell_modules(self) -> list[CellModule]:
        """All the cell modules, by increasing rank and then from the partition ``(r,)`` down.

        >>> [W.dimension() for W in TwistedAlgebra(PartitionMonoid(3)).cell_modules()]
        [5, 10, 6, 6, 1, 2, 1]
        """
        return [CellModule(self, W.rank, W.partition) for W in simples.cell_modules(self._setting)]

    def bratteli_diagram(self) -> Any:
        """How the cell modules restrict, down the tower from degree 0, as a ``networkx.DiGraph``.

        A vertex is a degree and a label, and has the ``dimension`` of that module. An edge goes up
        one degree, and has a ``multiplicity``. :func:`draw` shows it.

        >>> graph = TwistedAlgebra(JonesMonoid(6)).bratteli_diagram()
        >>> graph.nodes[6, 2]
        {'dimension': 9}
        >>> ax = draw(graph)
        """
        from .branching import bratteli_diagram

        cells = self._setting.cells
        return bratteli_diagram(cells.family, cells.is_planar)

    def simple_dimensions(self, method: str = "auto") -> dict[Any, int]:
        """The dimensions of all the simple modules.

        Where there are cell modules, each is a :meth:`CellModule.gram_rank`. Otherwise each is
        the rank of the twisted sandwich matrix of a regular D-class, in an irreducible complex
        representation of its group. Unless all the groups are trivial, that needs characteristic 0,
        and a group that is neither cyclic nor a product of symmetric groups needs GAP.

        Parameters
        ----------
        method : {"auto", "matrix"}
            "matrix" reduces every Gram matrix, even where a closed form is known.

        Returns
        -------
        dict
            From labels to dimensions, without zeros. A label is that of a cell module, or else a
            rank. If some rank has several regular D-classes, it is a pair (r, k) for the class
            ``d_classes(r)[k]``. If some group is not trivial, a representation comes after the rank
            and any k: a partition for each symmetric group, or else a number.

        See Also
        --------
        is_semisimple, decomposition_matrix, simple_dimension_table

        References
        ----------
        Andersen, arXiv:1709.00248, for the Temperley-Lieb algebras.

        Examples
        --------
        >>> TwistedAlgebra(JonesMonoid(9), 1).simple_dimensions()
        {1: 1, 3: 41, 5: 27, 7: 7, 9: 1}
        >>> TwistedAlgebra(BrauerMonoid(3), 1, characteristic=2).simple_dimensions()
        {(1, (1,)): 1, (3, (3,)): 1, (3, (2, 1)): 2}
        """
        by_label = simples.dimensions(self._setting, one_of(method, METHODS, "the method"))
        by_label = {label: dimension for label, dimension in by_label.items() if dimension}
        has_both = (
            self.monoid.degree < 2 and self._setting.has_cells and not self._setting.cells.is_planar
        )
        return ByEitherLabel(by_label) if has_both else by_label

    def is_semisimple(self, method: str = "auto") -> bool:
        """Whether the squares of the :meth:`simple_dimensions` add up to the dimension.

        The `method` is as there. A planar algebra needs no matrix, and any other algebra with cell
        modules tries its low degrees first, since those can show that the answer is False.

        See Also
        --------
        simple_dimensions

        Examples
        --------
        >>> [TwistedAlgebra(JonesMonoid(n), 0).is_semisimple() for n in (98, 99)]
        [False, True]
        >>> [n for n in range(1, 30) if TwistedAlgebra(BrauerMonoid(n), 0).is_semisimple()]
        [1, 3, 5]
        """
        return simples.is_semisimple(self._setting, one_of(method, METHODS, "the method"))

    def trace_representatives(self) -> tuple[Diagram, ...]:
        """The usual columns of the character table: in a regular monoid, one of each trace class.

        There is one for each regular D-class and each conjugacy class of its group, by increasing
        rank. It lies in a subgroup, in whose idempotent's square as little floats as can.

        >>> [a.rank for a in TwistedAlgebra(BrauerMonoid(3)).trace_representatives()]
        [1, 3, 3, 3]
        """
        return Diagrams(simples.trace_representatives(self._setting))

    def character_table(self, diagrams: Iterable[Any] | None = None) -> Any:
        """The traces of some diagrams on all the simple modules, over the complex numbers.

        Parameters
        ----------
        diagrams : iterable, optional
            The columns, which may be any elements of the algebra. By default they are the
            :meth:`trace_representatives`.

        Returns
        -------
        sympy.Matrix
            Its rows are in the order of :meth:`simple_dimensions`.

        See Also
        --------
        CellModule.character

        Examples
        --------
        >>> TwistedAlgebra(BrauerMonoid(3), 1).character_table().tolist()
        [[1, 1, 1, 1], [0, 1, 1, 1], [0, 2, 0, -1], [0, 1, -1, 1]]
        >>> TwistedAlgebra(JonesMonoid(4), "d").character_table(["1", "e1", "e1 e3"]).tolist()
        [[2, d, d**2], [3, d, 0], [1, 0, 0]]
        """
        given = None
        if diagrams is not None:
            listed = gathered(in_order(diagrams, "a list of diagrams"), "columns", 1000)
            given = list(map(self, listed))
        rows = simples.simple_modules(self._setting)
        columns = (
            list(map(self._basis_element, self.trace_representatives())) if given is None else given
        )
        terms = [x.terms for x in columns]
        entries = [
            normal(sympy.Add(*(c * simple.character(a) for a, c in column.items())))
            for simple in tracked(rows, "characters")
            for column in terms
        ]
        return sympy.Matrix(len(rows), len(columns), entries)

    def decomposition_matrix(self) -> Any:
        """How often each simple module is a composition factor of each cell module.

        The result is a ``sympy.Matrix``, with its rows in the order of :meth:`cell_modules` and its
        columns in that of :meth:`simple_dimensions`. The planar algebras have one in every
        characteristic, and the Brauer, partial Brauer, partition and rook algebras in 0.

        See Also
        --------
        cartan_matrix

        Examples
        --------
        >>> TwistedAlgebra(JonesMonoid(4), 1).decomposition_matrix().tolist()
        [[1, 0, 1], [0, 1, 0], [0, 0, 1]]
        """
        return simples.decomposition_matrix(self._setting)

    def cartan_matrix(self) -> Any:
        """How often each simple module is a composition factor of the projective cover of each.

        It is the transpose of the :meth:`decomposition_matrix` times that matrix, so its rows and
        columns are in the order of :meth:`simple_dimensions`.

        >>> TwistedAlgebra(JonesMonoid(4), 1).cartan_matrix().tolist()
        [[1, 0, 1], [0, 1, 0], [1, 0, 2]]
        """
        decomposition = self.decomposition_matrix()
        return decomposition.T * decomposition

    def jones_wenzl(self) -> AlgebraElement:
        """The Temperley-Lieb idempotent that every hook kills, with 1 on the identity.

        Where it does not exist, ValueError names a quantum integer that vanishes. Degree 11 takes
        a second, and each further degree about four times as long.

        See Also
        --------
        braid

        References
        ----------
        Morrison, *A formula for the Jones-Wenzl projections*, arXiv:1503.00384.

        Examples
        --------
        >>> TwistedAlgebra(JonesMonoid(2), "d").jones_wenzl()
        -1/d*Diagram([[1, 2], [-1, -2]]) + Diagram([[1, -1], [2, -2]])
        """
        return made(self, temperley_lieb.jones_wenzl(self._setting))

    def braid(self, word: Iterable[int], variable: Any = None) -> AlgebraElement:
        """The image of a braid in the Temperley-Lieb algebra.

        In the `word` of the braid, the letter ±i stands for A^(±1) + A^(∓1) e_i. The parameter must
        be -A² - A⁻², for a symbol A or for the given `variable`. The Kauffman bracket of the
        braid's closure is then the trace of the result, divided by the parameter.

        See Also
        --------
        jones_wenzl, AlgebraElement.trace

        Examples
        --------
        >>> from sympy.abc import A
        >>> TL = TwistedAlgebra(JonesMonoid(2), -(A**2) - A**-2)
        >>> (TL.braid([1, 1, 1]).trace() / TL.parameter).cancel().expand()
        -A**5 - 1/A**3 + A**(-7)
        """
        crossings = temperley_lieb.crossings(self._setting, word, variable)
        factors = [value_of(self(x)) for x in (1, *crossings)]
        return made(self, long_product(self._weights, factors))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, TwistedAlgebra):
            return NotImplemented
        return self is other or (
            self._weights.equals(other._weights) and self.monoid == other.monoid
        )

    def __hash__(self) -> int:
        return hash(self.monoid)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (
            PICKLE_VERSION,
            self.monoid,
            self.parameter,
            self.path,
            self.characteristic,
        )

    @long_integers()
    def __repr__(self) -> str:
        more = f", path={self.path}" if self.path is not None else ""
        more += f", characteristic={self.characteristic}" if self.characteristic else ""
        return f"TwistedAlgebra({self.monoid!r}, {self.parameter}{more})"


def _unpickle(
    version: int, monoid: FiniteSemigroup, parameter: Any, path: Any, p: int
) -> TwistedAlgebra:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return TwistedAlgebra(monoid, parameter, path=path, characteristic=p)
