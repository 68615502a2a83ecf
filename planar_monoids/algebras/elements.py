"""Linear combinations of diagrams."""

from __future__ import annotations

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

import sympy

from .._support.checks import one_of, warn
from .._support.display import Pictured
from .._support.latex import portable
from .._support.units import long_integers
from ..diagrams.diagram import Diagram, labels_of, power
from ..diagrams.twisted import TwistedDiagram
from ..monoids.holders import member
from .fields import are_equal, normal
from .products import product
from .reading import named_symbol
from .scalars import as_scalar, scalar
from .setting import setting_of
from .sums import numbered, sums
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
    that multiple of the identity. The attribute `algebra` is the one that it belongs to.

    >>> [e] = TwistedAlgebra(JonesMonoid(2), 3).generators()
    >>> (1 + e) ** 2
    5*Diagram([[1, 2], [-1, -2]]) + Diagram([[1, -1], [2, -2]])
    """

    __array_ufunc__ = None  # so that numpy's scalars leave the product to us

    def __init__(self, algebra: TwistedAlgebra, terms: Iterable[tuple[Diagram, Any]]) -> None:
        gathered = defaultdict(list)
        for a, coefficient in terms:
            gathered[a].append(coefficient)
        totals = (
            (a, normal(sympy.Add(*gathered[a]), algebra.characteristic)) for a in sorted(gathered)
        )
        self.algebra = algebra
        self._terms = {a: coefficient for a, coefficient in totals if coefficient != 0}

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
        return self._terms.get(member(self.algebra.monoid, a), sympy.S.Zero)

    def star(self) -> AlgebraElement:
        """The element in which each diagram is turned upside down. This reverses products.

        >>> e1, e2 = TwistedAlgebra(JonesMonoid(3)).generators()
        >>> (e1 * e2).star() == e2 * e1
        True
        """
        return made(
            self.algebra, {member(self.algebra.monoid, a.star()): c for a, c in self._terms.items()}
        )

    def trace(self, *, normalised: bool = False) -> Any:
        """The Markov trace: join each i to -i round the side, and weigh all that is left.

        So the identity has the nth power of the parameter, and the Jones-Wenzl projector [n + 1].
        If `normalised`, it is divided by that power, so that the identity has 1.

        >>> TwistedAlgebra(JonesMonoid(3), "d").jones_wenzl().trace()
        d**3 - 2*d
        """
        weights = setting_of(self.algebra).weights
        p = self.algebra.characteristic
        whole = weights.of(self.algebra.monoid.degree if normalised else 0, 0)
        if whole == 0:
            raise ZeroDivisionError("expected a non-zero parameter for a normalised trace, found 0")
        values, places = numbered(self._terms.values())
        kinds, which = numbered(_closure(a, weights.apart) for a in self._terms)
        terms = Counter((0, j, i, 0) for i, j in zip(places, which, strict=True))
        factors = [weights.of(*kind) for kind in kinds], values, [1 / whole]
        return sums(terms, factors, p).get(0, sympy.S.Zero)

    def subs(self, *arguments: Any, simultaneous: bool = False, **named: Any) -> AlgebraElement:
        """The element with values for the symbols in its coefficients and its algebra's parameters.

        The `arguments` and `simultaneous` are as for sympy's ``subs``. Symbols may also be `named`.

        >>> TwistedAlgebra(JonesMonoid(2), "d").jones_wenzl().subs(d=2)
        -1/2*Diagram([[1, 2], [-1, -2]]) + Diagram([[1, -1], [2, -2]])
        """
        values, places = numbered(self._terms.values())
        symbols = (
            setting_of(self.algebra)
            .weights.symbols()
            .union(*(value.free_symbols for value in values))
        )
        pairs = replacements(arguments, named, symbols, self.algebra.characteristic)
        found = [
            substituted(value, self.algebra.characteristic, pairs, simultaneous) for value in values
        ]
        terms = {a: found[i] for a, i in zip(self._terms, places, strict=True) if found[i] != 0}
        return made(self.algebra.subs(pairs, simultaneous=simultaneous), terms)

    def is_idempotent(self) -> bool:
        """Whether ``x * x == x``.

        >>> [e] = TwistedAlgebra(JonesMonoid(2), 3).generators()
        >>> e.is_idempotent(), (e / 3).is_idempotent()
        (False, True)
        """
        return bool(self * self == self)

    def _operand(self, other: Any) -> AlgebraElement | None:
        fits = isinstance(other, AlgebraElement | Diagram | TwistedDiagram)
        is_scalar = not fits and as_scalar(other, self.algebra.characteristic) is not None
        return self.algebra(other) if fits or is_scalar else None

    def __add__(self, other: Any) -> AlgebraElement:
        if (y := self._operand(other)) is None:
            return NotImplemented
        shared = [a for a in y._terms if a in self._terms]
        pairs = ((a, x._terms[a]) for a in shared for x in (self, y))
        terms = (
            self._terms
            | y._terms
            | dict.fromkeys(shared, 0)
            | AlgebraElement(self.algebra, pairs)._terms
        )
        return made(self.algebra, {a: c for a, c in terms.items() if c != 0})

    __radd__ = __add__

    def __neg__(self) -> AlgebraElement:
        return self * -1

    def __sub__(self, other: Any) -> AlgebraElement:
        return NotImplemented if (y := self._operand(other)) is None else self + -y

    def __rsub__(self, other: Any) -> AlgebraElement:
        return (-self).__add__(other)

    def __mul__(self, other: Any) -> AlgebraElement:
        if (y := self._operand(other)) is None:
            return NotImplemented
        return made(
            self.algebra,
            product(
                setting_of(self.algebra).weights, self.algebra.monoid.degree, self._terms, y._terms
            ),
        )

    def __rmul__(self, other: Any) -> AlgebraElement:
        return NotImplemented if (x := self._operand(other)) is None else x * self

    def __truediv__(self, other: Any) -> AlgebraElement:
        p = self.algebra.characteristic
        divisor = normal(scalar(other, "a divisor", p), p)
        if divisor == 0:
            raise ZeroDivisionError(f"expected a non-zero divisor, found {other}")
        return self * (1 / divisor)

    def __pow__(self, exponent: int) -> AlgebraElement:
        return power(self, exponent, self.algebra.one())

    def __bool__(self) -> bool:
        return bool(self._terms)

    def __eq__(self, other: object) -> bool:
        diagram = other.diagram if isinstance(other, TwistedDiagram) else other
        is_scalar = as_scalar(other, self.algebra.characteristic) is not None
        if not (is_scalar or other in self.algebra or diagram in self.algebra.monoid):
            return NotImplemented
        try:
            theirs = self.algebra(other)._terms
        except (ValueError, ZeroDivisionError):  # it stands for no element, as 1/2 does modulo 2
            return False
        return self._terms.keys() == theirs.keys() and all(
            are_equal(c, theirs[a], self.algebra.characteristic) for a, c in self._terms.items()
        )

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
        return len(self._terms) * self.algebra.monoid.degree > _SHOWN_POINTS

    def _repr_latex_(self) -> str | None:
        return None if self._is_huge() else f"${self._latex_()}$"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        if self._is_huge():
            printer.text(f"<element of {self.algebra} with {len(self._terms):,} terms>")
        else:
            printer.text(repr(self) + (f" in {self.algebra}" if len(printer.stack) <= 1 else ""))


def made(algebra: TwistedAlgebra, terms: Mapping[Diagram, Any]) -> AlgebraElement:
    """An element from non-zero coefficients that are in normal form already."""
    element = AlgebraElement(algebra, ())
    element._terms = dict(sorted(terms.items()))
    return element


def _closure(a: Diagram, apart: bool) -> tuple[int, int]:
    """The loops and paths that are left when each i is joined to -i round the side."""
    parent = list(range(len(a.blocks)))

    def root(x: int) -> int:
        while parent[x] != x:
            parent[x] = x = parent[parent[x]]
        return x

    for upper, lower in zip(labels_of(a), labels_of(a)[a.degree :], strict=False):
        parent[root(upper)] = root(lower)
    paths = len(a.singletons) // 2 if apart else 0
    return sum(x == p for x, p in enumerate(parent)) - paths, paths


def substituted(value: Any, p: int, pairs: list[tuple[Any, Any]], simultaneous: bool) -> Any:
    top, bottom = (
        normal(part.subs(pairs, simultaneous=simultaneous), p) for part in value.as_numer_denom()
    )
    if bottom == 0:
        raise ZeroDivisionError(f"expected values at which {value} is defined, found a pole")
    return normal(scalar(top / bottom, "a value"), p)


def replacements(
    arguments: tuple[Any, ...], named: Mapping[str, Any], symbols: set[Any], p: int
) -> list[tuple[Any, Any]]:
    """What sympy's ``subs`` takes, checked. A name stands for its symbol, and is not evaluated."""
    # Python normalises the name of a keyword, so that ϕ arrives as φ.
    by_name = {unicodedata.normalize("NFKC", symbol.name): symbol for symbol in symbols}
    by_name |= {symbol.name: symbol for symbol in symbols}

    def read(value: Any) -> Any:
        if isinstance(value, str) and value.isidentifier():
            return by_name[value] if value in by_name else named_symbol(value)
        return scalar(value, "a substitution", p)

    if len(arguments) > 2 or (
        len(arguments) == 1 and not isinstance(arguments[0], Mapping | list | tuple)
    ):
        raise TypeError("expected subs(old, new), subs({old: new}) or subs(name=new)")
    pairs = [arguments] if len(arguments) == 2 else dict(*arguments).items()
    given = [*pairs, *named.items()]
    for name in (old for old, _ in given if isinstance(old, str) and old not in by_name):
        known = ", ".join(sorted(map(str, symbols))) or "none"
        warn(f"there is no symbol {name} to replace; the symbols here are: {known}")
    return [(read(old), read(new)) for old, new in given]
