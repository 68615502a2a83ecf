"""Linear combinations of diagrams."""

from __future__ import annotations

import dataclasses
import functools
import operator
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

import sympy

from .._support.checks import natural, one_of
from .._support.display import Pictured
from .._support.integers import repeated_squaring
from .._support.latex import portable
from .._support.units import long_integers
from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram
from ..families.monoidal import in_degree
from ..monoids.holders import holding, member
from ..semigroups.generated import Generated
from .arithmetic.combinations import Combination, Sum, added, from_sympy, settled
from .arithmetic.products import product
from .arithmetic.tensors import closed, tensor
from .fields import normal
from .scalars import as_scalar, scalar
from .setting import Setting, setting_of
from .substitution import replacements, substituted
from .written import term_as_latex, term_as_text, terms_by_word

if TYPE_CHECKING:
    from .algebra import TwistedAlgebra

__all__ = ["AlgebraElement"]

#: IPython shows a summary of an element with more points than this in all its diagrams.
_SHOWN_POINTS = 2000


def _as_python(coefficient: Any, a: Diagram) -> str:
    if coefficient == 1:
        return repr(a)
    return f"({coefficient})*{a!r}" if coefficient.is_Add else f"{coefficient}*{a!r}"


_TERM_WRITERS: dict[str, Callable[[Any, Any], str]] = {
    "python": _as_python,
    "latex": term_as_latex,
    "words": term_as_text,
    "latex-words": term_as_latex,
}


class AlgebraElement(Pictured):
    """A linear combination of diagrams, which is an element of a :class:`TwistedAlgebra`.

    Make one by calling the algebra. Elements add, multiply and take powers, and a scalar stands for
    that multiple of the identity. ``x @ y`` puts two side by side, in the algebra of the greater
    degree. The attribute `algebra` is the one that it belongs to.

    >>> [e] = TwistedAlgebra(JonesMonoid(2), 3).generators()
    >>> (1 + e) ** 2
    5*Diagram([[1, 2], [-1, -2]]) + Diagram([[1, -1], [2, -2]])
    """

    __array_ufunc__ = None  # so that numpy's scalars leave the product to us

    algebra: TwistedAlgebra
    _setting: Setting
    _sum: Combination[Diagram] | Sum[Diagram]

    def __init__(self, algebra: TwistedAlgebra, terms: Iterable[tuple[Diagram, Any]]) -> None:
        self.algebra = algebra
        self._setting = setting_of(algebra)
        exact = ((a, sympy.sympify(c, strict=True)) for a, c in terms)
        self._sum = from_sympy(self._setting.weights.ring, exact)

    def _with(self, value: Combination[Diagram] | Sum[Diagram]) -> AlgebraElement:
        element = object.__new__(AlgebraElement)
        element.algebra = self.algebra
        element._setting = self._setting
        element._sum = value
        return element

    @functools.cached_property
    def _terms(self) -> dict[Diagram, Any]:
        terms = settled(self._sum).to_sympy()
        return {a: terms[a] for a in sorted(terms)}

    @property
    def terms(self) -> dict[Diagram, Any]:
        """A dict from each diagram whose coefficient is not 0 to that coefficient.

        >>> [e] = TwistedAlgebra(JonesMonoid(2), 3).generators()
        >>> (e * e).terms
        {Diagram([[1, 2], [-1, -2]]): 3}
        """
        return dict(self._terms)

    def coefficient(self, a: Diagram) -> Any:
        """The coefficient of the diagram `a`, which must be in the monoid, as a sympy expression.

        >>> TwistedAlgebra(JonesMonoid(2), "d").jones_wenzl().coefficient(Diagram.identity(2))
        1
        """
        return settled(self._sum).coefficient(member(self.algebra.monoid, a))

    def _reflected(self, reflect: Callable[[Diagram], Diagram]) -> AlgebraElement:
        value = settled(self._sum)
        monoid = self.algebra.monoid
        numerators = {member(monoid, reflect(a)): x for a, x in value.numerators.items()}
        return self._with(Combination(value.ring, numerators, value.denominator))

    def star(self) -> AlgebraElement:
        """The element in which each diagram is turned upside down. This reverses products.

        >>> e1, e2 = TwistedAlgebra(JonesMonoid(3)).generators()
        >>> (e1 * e2).star() == e2 * e1
        True
        """
        return self._reflected(Diagram.star)

    def dagger(self) -> AlgebraElement:
        """The element in which each diagram is reflected from left to right. This keeps products.

        >>> TwistedAlgebra(JonesMonoid(4), "d")("e1 + d e1 e2").dagger().format("words")
        'e3 + d e3 e2'
        """
        return self._reflected(Diagram.dagger)

    def _in_degree(self, degree: int, *others: AlgebraElement) -> TwistedAlgebra:
        """The algebra that holds the tensor products and partial traces of some elements."""
        structures = [x._setting.structure for x in (self, *others)]
        return dataclasses.replace(self.algebra, monoid=holding(in_degree(structures, degree)))

    def partial_trace(self, k: int = 1) -> AlgebraElement:
        """Join each of the last `k` points i to -i round the right side, and weigh what floats.

        The result is in the algebra of `k` degrees less, of the same family. If that is not closed
        under this, it is in the algebra of the least of the paper's six families that is.

        See Also
        --------
        trace

        Examples
        --------
        >>> TwistedAlgebra(JonesMonoid(3), "d")("e1 + e2").partial_trace().format("words")
        '1 + d e1'
        """
        n = self._setting.structure.degree
        if (k := natural(k, "the number of strands")) > n:
            raise ValueError(f"expected at most {n} strands to close, found {k}")
        if not k:
            return self
        return made(self._in_degree(n - k), closed(self._setting.weights, settled(self._sum), k))

    def trace(self, *, normalised: bool = False) -> Any:
        """The Markov trace: join each i to -i round the side, and weigh all that is left.

        So the identity has the nth power of the parameter, and the Jones-Wenzl projector [n + 1].
        If `normalised`, it is divided by that power, so that the identity has 1.

        >>> TwistedAlgebra(JonesMonoid(3), "d").jones_wenzl().trace()
        d**3 - 2*d
        """
        weights = self._setting.weights
        n = self._setting.structure.degree
        value = closed(weights, settled(self._sum), n)
        if normalised:
            if (whole := weights.of(n, 0)) == 0:
                raise ZeroDivisionError(
                    "expected a non-zero parameter for a normalised trace, found 0"
                )
            value = value.times_scalar(1 / whole)
        return value.coefficient(Diagram([]))

    def subs(self, *arguments: Any, simultaneous: bool = False, **named: Any) -> AlgebraElement:
        """The element with values for the symbols in its coefficients and its algebra's parameters.

        The `arguments` and `simultaneous` are as for sympy's ``subs``. Symbols may also be `named`.

        >>> TwistedAlgebra(JonesMonoid(2), "d").jones_wenzl().subs(d=2)
        -1/2*Diagram([[1, 2], [-1, -2]]) + Diagram([[1, -1], [2, -2]])
        """
        p = self.algebra.characteristic
        values = set(self._terms.values())
        symbols = self._setting.weights.symbols().union(*(c.free_symbols for c in values))
        pairs = replacements(arguments, named, symbols, p)
        new_values = {c: substituted(c, p, pairs, simultaneous) for c in values}
        terms = ((a, new_values[c]) for a, c in self._terms.items())
        return AlgebraElement(self.algebra.subs(pairs, simultaneous=simultaneous), terms)

    def is_idempotent(self) -> bool:
        """Whether ``x * x == x``.

        >>> [e] = TwistedAlgebra(JonesMonoid(2), 3).generators()
        >>> e.is_idempotent(), (e / 3).is_idempotent()
        (False, True)
        """
        return bool(self * self == self)

    def _operand(self, other: Any) -> AlgebraElement | None:
        if type(other) is AlgebraElement and other.algebra is self.algebra:
            return other
        fits = isinstance(other, AlgebraElement | Diagram | TwistedDiagram)
        is_scalar = not fits and as_scalar(other, self.algebra.characteristic) is not None
        return self.algebra(other) if fits or is_scalar else None

    def __add__(self, other: Any) -> AlgebraElement:
        if type(other) is int and not other:  # as ``sum`` begins
            return self
        if (y := self._operand(other)) is None:
            return NotImplemented
        return self._with(added(self._sum, y._sum))

    __radd__ = __add__

    def __neg__(self) -> AlgebraElement:
        return self * -1

    def __sub__(self, other: Any) -> AlgebraElement:
        return NotImplemented if (y := self._operand(other)) is None else self + -y

    def __rsub__(self, other: Any) -> AlgebraElement:
        return (-self).__add__(other)

    def _multiple(self, other: Any) -> AlgebraElement:
        if type(other) is int:
            return self._with(settled(self._sum).times_integer(other))
        p = self.algebra.characteristic
        if as_scalar(other, p) is None:
            return NotImplemented
        return self._with(settled(self._sum).times_scalar(scalar(other, "a coefficient", p)))

    def __mul__(self, other: Any) -> AlgebraElement:
        if type(other) is not AlgebraElement and not isinstance(other, Diagram | TwistedDiagram):
            return self._multiple(other)
        y: Any = other if getattr(other, "algebra", None) is self.algebra else self.algebra(other)
        return self._with(product(self._setting.weights, settled(self._sum), settled(y._sum)))

    def __rmul__(self, other: Any) -> AlgebraElement:
        if type(other) is not int and isinstance(other, Diagram | TwistedDiagram):
            return self.algebra(other) * self
        return self._multiple(other)

    def __truediv__(self, other: Any) -> AlgebraElement:
        p = self.algebra.characteristic
        divisor = normal(scalar(other, "a divisor", p), p)
        if divisor == 0:
            raise ZeroDivisionError(f"expected a non-zero divisor, found {other}")
        return self * (1 / divisor)

    def __pow__(self, exponent: int) -> AlgebraElement:
        exponent = natural(exponent, "the exponent")
        return repeated_squaring(self, exponent, operator.mul) if exponent else self.algebra.one()

    def _beside(self, a: Diagram) -> AlgebraElement:
        """A diagram of any degree, as an element with the same weights."""
        own = Generated([a], a.degree)
        structure = in_degree([self._setting.structure], a.degree)
        if a not in structure:
            structure = in_degree([structure, own], a.degree)
        return dataclasses.replace(self.algebra, monoid=holding(structure))(a)

    def __matmul__(self, other: Any) -> AlgebraElement:
        if isinstance(other, Diagram):
            other = self._beside(other)
        if not isinstance(other, AlgebraElement):
            return NotImplemented
        if not self._setting.weights.equals(other._setting.weights):
            raise ValueError(
                f"expected algebras with the same parameters, found {self.algebra} and "
                f"{other.algebra}"
            )
        degree = self._setting.structure.degree + other._setting.structure.degree
        value = tensor(settled(self._sum), settled(other._sum), degree)
        return made(self._in_degree(degree, other), value)

    def __rmatmul__(self, other: Any) -> AlgebraElement:
        return self._beside(other) @ self if isinstance(other, Diagram) else NotImplemented

    def __bool__(self) -> bool:
        return bool(settled(self._sum).numerators)

    def __eq__(self, other: object) -> bool:
        diagram = other.diagram if isinstance(other, TwistedDiagram) else other
        p = self.algebra.characteristic
        if not (
            other in self.algebra
            or as_scalar(other, p) is not None
            or diagram in self.algebra.monoid
        ):
            return NotImplemented
        try:
            theirs = self.algebra(other)
        except (ValueError, ZeroDivisionError):  # it stands for no element, as 1/2 does modulo 2
            return False
        return settled(self._sum).equals(settled(theirs._sum))

    # An element equals a scalar or a diagram that it is made from, and no hash agrees with both.
    __hash__ = None  # type: ignore[assignment]

    def __reduce__(self) -> tuple[Any, ...]:
        return self.algebra, (self._terms,)

    def format(self, style: str = "python") -> str:
        """The element as text.

        The `style` "python" is its repr, and "latex" is the same in LaTeX. With "words" or
        "latex-words", each diagram is a word in the generators, and the algebra reads either back.

        >>> TwistedAlgebra(JonesMonoid(3), "d").jones_wenzl().format("words")
        '1 - d e1/(d^2 - 1) - d e2/(d^2 - 1) + e1 e2/(d^2 - 1) + e2 e1/(d^2 - 1)'
        """
        show = _TERM_WRITERS[one_of(style, _TERM_WRITERS, "the style")]
        terms = terms_by_word(self) if "words" in style else self._terms.items()
        text = ""
        with long_integers():
            for basis, coefficient in terms:
                if coefficient.could_extract_minus_sign():
                    text += (" - " if text else "-") + show(-coefficient, basis)
                else:
                    text += (" + " if text else "") + show(coefficient, basis)
        if style == "python" and list(self._terms.values()) == [1]:
            return f"1*{text}"  # a lone diagram would not read back as the element
        return (portable(text) if "latex" in style else text) or "0"

    def __repr__(self) -> str:
        return self.format("python")

    def _latex_(self) -> str:
        return self.format("latex")

    def _is_huge(self) -> bool:
        return len(settled(self._sum).numerators) * self.algebra.monoid.degree > _SHOWN_POINTS

    def _repr_latex_(self) -> str | None:
        return None if self._is_huge() else f"${self._latex_()}$"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        if self._is_huge():
            printer.text(
                f"<element of {self.algebra} with {len(settled(self._sum).numerators):,} terms>"
            )
        else:
            printer.text(repr(self) + (f" in {self.algebra}" if len(printer.stack) <= 1 else ""))


def made(algebra: TwistedAlgebra, value: Combination[Diagram]) -> AlgebraElement:
    """Its diagrams are members, and its ring holds the weights."""
    element = object.__new__(AlgebraElement)
    element.algebra = algebra
    element._setting = setting_of(algebra)
    element._sum = value
    return element


def value_of(x: AlgebraElement) -> Combination[Diagram]:
    return settled(x._sum)
