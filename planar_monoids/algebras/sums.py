"""Linear combinations of diagrams of one shape: what algebras' elements and morphisms share."""

from __future__ import annotations

import functools
import operator
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from .._support.checks import natural, one_of
from .._support.display import Pictured
from .._support.latex import portable
from .._support.units import long_integers
from ..diagrams.diagram import Diagram
from ..diagrams.rows import with_rows
from .arithmetic.combinations import Combination, Sum, added, from_sympy, settled
from .arithmetic.products import product
from .arithmetic.tensors import closed, tensor
from .fields import normal
from .scalars import as_scalar, scalar
from .setting import setting_of
from .substitution import replacements, substituted
from .weights import Weights
from .written import term_as_latex, term_as_text

if TYPE_CHECKING:
    from .algebra import TwistedAlgebra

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


class DiagramSum(Pictured):
    __array_ufunc__ = None  # so that numpy's scalars leave the product to us

    #: Its algebra; or if its rows differ, one that has its family and its weights.
    _algebra: TwistedAlgebra
    _weights: Weights
    _sum: Combination[Any] | Sum[Any]

    @property
    def shape(self) -> tuple[int, int]:
        raise NotImplementedError

    def _over(self, algebra: TwistedAlgebra, value: Combination[Any] | Sum[Any]) -> Any:
        """One of the same shape."""
        raise NotImplementedError

    def _with(self, value: Combination[Any] | Sum[Any]) -> Any:
        return self._over(self._algebra, value)

    def _shaped(self, shape: tuple[int, int], value: Combination[Any], *others: DiagramSum) -> Any:
        """One of any shape, in a family that holds what this and the others make."""
        raise NotImplementedError

    def _operand(self, other: Any) -> Any:
        """What may be added to it, as one of its own kind, or else None."""
        raise NotImplementedError

    def _factor(self, other: Any) -> DiagramSum | None:
        """What may stand beside it, as a sum with the same weights, or else None."""
        raise NotImplementedError

    def _home(self) -> str:
        raise NotImplementedError

    def _terms_by_word(self) -> Iterable[tuple[Any, Any]]:
        raise ValueError(f"expected equal rows for words, found the shape {self.shape}")

    def _reflected(self, reflect: Callable[[Any], Any], shape: Any) -> Any:
        value = settled(self._sum)
        numerators = {reflect(a): x for a, x in value.numerators.items()}
        return self._shaped(shape, Combination(value.ring, numerators, value.denominator))

    def turn(self, k: int = 1, side: str = "right") -> Any:
        """The sum in which each diagram is turned, as by :meth:`Diagram.turn`.

        >>> DiagramCategory(JonesMonoid, "d").jones_wenzl(2).turn(-2)
        -1/d*Diagram([[1, 2], [3, 4]], shape=(4, 0)) + Diagram([[1, 4], [2, 3]], shape=(4, 0))
        """
        above, below = self.shape
        sample = with_rows([0] * above, [0] * below).turn(k, side)  # which checks the arguments
        return DiagramSum._reflected(self, operator.methodcaller("turn", k, side), sample.shape)

    def partial_trace(self, k: int = 1) -> Any:
        """Join the last `k` upper points to the last `k` lower ones round the right side.

        What floats is weighed. The result is in the algebra of `k` degrees less, of the same
        family. If that is not closed under this, it is in the least family that is defined by its
        blocks and is.

        >>> TwistedAlgebra(JonesMonoid(3), "d")("e1 + e2").partial_trace().format("words")
        '1 + d e1'
        """
        above, below = self.shape
        if (k := natural(k, "the number of strands")) > min(above, below):
            raise ValueError(f"expected at most {min(above, below)} strands to close, found {k}")
        if not k:
            return self
        return self._shaped((above - k, below - k), closed(self._weights, settled(self._sum), k))

    def __matmul__(self, other: Any) -> Any:
        if (y := self._factor(other)) is None:
            return NotImplemented
        shape = self.shape[0] + y.shape[0], self.shape[1] + y.shape[1]
        return self._shaped(shape, tensor(settled(self._sum), settled(y._sum), max(shape)), y)

    def __rmatmul__(self, other: Any) -> Any:
        return NotImplemented if (y := self._factor(other)) is None else y @ self

    def _composed(self, other: DiagramSum) -> Any:
        if self.shape[1] != other.shape[0]:
            if (0, 0) in (self.shape, other.shape):  # it is a scalar
                return self @ other
            raise ValueError(
                f"expected shapes (m, n) and (n, k) in a product, found {self.shape} and "
                f"{other.shape}"
            )
        value = product(self._weights, settled(self._sum), settled(other._sum))
        return self._shaped((self.shape[0], other.shape[1]), value, other)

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

    def star(self) -> Any:
        """The element in which each diagram is turned upside down. This reverses products.

        >>> e1, e2 = TwistedAlgebra(JonesMonoid(3)).generators()
        >>> (e1 * e2).star() == e2 * e1
        True
        """
        return self._reflected(operator.methodcaller("star"), self.shape[::-1])

    def dagger(self) -> Any:
        """The element in which each diagram is reflected from left to right. This keeps products.

        >>> TwistedAlgebra(JonesMonoid(4), "d")("e1 + d e1 e2").dagger().format("words")
        'e3 + d e3 e2'
        """
        return self._reflected(operator.methodcaller("dagger"), self.shape)

    def subs(self, *arguments: Any, simultaneous: bool = False, **named: Any) -> Any:
        """The element with values for the symbols in its coefficients and its algebra's parameters.

        The `arguments` and `simultaneous` are as for sympy's ``subs``. Symbols may also be `named`.

        >>> TwistedAlgebra(JonesMonoid(2), "d").jones_wenzl().subs(d=2)
        -1/2*Diagram([[1, 2], [-1, -2]]) + Diagram([[1, -1], [2, -2]])
        """
        p = self._weights.p
        values = set(self._terms.values())
        symbols = self._weights.symbols().union(*(c.free_symbols for c in values))
        pairs = replacements(arguments, named, symbols, p)
        new_values = {c: substituted(c, p, pairs, simultaneous) for c in values}
        terms = ((a, new_values[c]) for a, c in self._terms.items())
        algebra = self._algebra.subs(pairs, simultaneous=simultaneous)
        return self._over(algebra, from_sympy(setting_of(algebra).weights.ring, terms))

    def __add__(self, other: Any) -> Any:
        if type(other) is int and not other:  # as ``sum`` begins
            return self
        if (y := self._operand(other)) is None:
            return NotImplemented
        return self._with(added(self._sum, y._sum))

    __radd__ = __add__

    def __neg__(self) -> Any:
        return self._multiple(-1)

    def __sub__(self, other: Any) -> Any:
        return NotImplemented if (y := self._operand(other)) is None else self + -y

    def __rsub__(self, other: Any) -> Any:
        return (-self).__add__(other)

    def _multiple(self, other: Any) -> Any:
        if type(other) is int:
            return self._with(settled(self._sum).times_integer(other))
        p = self._weights.p
        if as_scalar(other, p) is None:
            return NotImplemented
        return self._with(settled(self._sum).times_scalar(scalar(other, "a coefficient", p)))

    def __truediv__(self, other: Any) -> Any:
        p = self._weights.p
        if isinstance(other, DiagramSum) and other.shape == (0, 0):
            other = settled(other._sum).coefficient(Diagram([]))
        divisor = normal(scalar(other, "a divisor", p), p)
        if divisor == 0:
            raise ZeroDivisionError(f"expected a non-zero divisor, found {other}")
        return self._multiple(1 / divisor)

    def __bool__(self) -> bool:
        return bool(settled(self._sum).numerators)

    def format(self, style: str = "python") -> str:
        """The element as text.

        The `style` "python" is its repr, and "latex" is the same in LaTeX. With "words" or
        "latex-words", each diagram is a word in the generators, and the algebra reads either back.

        >>> TwistedAlgebra(JonesMonoid(3), "d").jones_wenzl().format("words")
        '1 - d e1/(d^2 - 1) - d e2/(d^2 - 1) + e1 e2/(d^2 - 1) + e2 e1/(d^2 - 1)'
        """
        show = _TERM_WRITERS[one_of(style, _TERM_WRITERS, "the style")]
        terms = self._terms_by_word() if "words" in style else self._terms.items()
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
        return len(settled(self._sum).numerators) * max(self.shape) > _SHOWN_POINTS

    def _repr_latex_(self) -> str | None:
        return None if self._is_huge() else f"${self._latex_()}$"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        if self._is_huge():
            printer.text(
                f"<element of {self._home()} with {len(settled(self._sum).numerators):,} terms>"
            )
        else:
            printer.text(repr(self) + (f" in {self._home()}" if len(printer.stack) <= 1 else ""))
