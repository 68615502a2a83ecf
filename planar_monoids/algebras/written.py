"""Elements of an algebra as sums of words in its generators, read and written."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

import sympy

from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram
from ..monoids.base import structure_of
from ..words.reader import STAR
from ..words.values import Word
from .fields import normal
from .reading import CONSTANTS, FUNCTIONS, NAME, ScalarReader

if TYPE_CHECKING:
    from .algebra import TwistedAlgebra
    from .elements import AlgebraElement

_RAISED_STAR = re.compile(rf"\^\s*(?:{STAR.pattern})")


class ElementReader(ScalarReader):
    """Its values are scalars, until a generator makes them elements."""

    def __init__(self, text: str, algebra: TwistedAlgebra, symbols: set[Any]) -> None:
        super().__init__(text)
        self._algebra = algebra
        self._structure = structure_of(algebra.monoid)
        self._alphabet = self._structure.alphabet
        self._symbols = {symbol.name: symbol for symbol in symbols}

    def is_float(self) -> bool:
        """2e1 is twice a generator, where there is one of that name."""
        after_digits = re.compile("[0-9]*").match(self.text, self.at).end()  # type: ignore[union-attr]
        return super().is_float() and not self._alphabet.match(self.text, after_digits)

    def atom(self, depth: int) -> Any:
        name = NAME.match(self.text, self.at)
        if name and name[1] in self._symbols and name[1] in self._alphabet:
            self.fail("a name with one meaning", found=f"{name[1]}, a parameter and a generator")
        is_reserved = name and name[1] in {*self._symbols, *FUNCTIONS, *CONSTANTS, "frac"}
        match = self._alphabet.match(self.text, self.at)
        if name and match and (name[1] in self._alphabet or not is_reserved):
            position, self.at = match
            return self._algebra(self._structure.generator(position))
        return super().atom(depth)

    def symbol(self, name: str, at: int) -> Any:
        if name in self._symbols:
            return self._symbols[name]
        start = self.at - len(name)
        for known, symbol in self._symbols.items():  # such as the d in de1
            if name.startswith(known) and self._alphabet.match(self.text, start + len(known)):
                self.at = start + len(known)
                return symbol
        # A new symbol is welcome, but one with a number is more likely a mistaken generator.
        if re.search(r"[0-9₀-₉]|_$", name):
            self.at = start
            self._alphabet.refuse_name(self)
        return super().symbol(name, at)

    def operand(self, depth: int = 0) -> Any:
        value = super().operand(depth)
        while self.take_match(_RAISED_STAR):
            value = self._algebra(value).star()
        return value

    def raised(self, base: Any, exponent: Any, at: int) -> Any:
        if isinstance(base, sympy.Expr):
            return super().raised(base, exponent, at)
        if not isinstance(exponent, sympy.Integer) or exponent < 0:
            self.fail("a natural number as the exponent of an element", at, str(exponent)[:40])
        return base ** int(exponent)

    def may_follow_division(self, factor: Any) -> bool:
        return not isinstance(factor, sympy.Expr)

    def combine(self, sign: str, left: Any, right: Any, at: int) -> Any:
        if sign == "/" and not isinstance(right, sympy.Expr):
            self.fail("a scalar as the divisor", at, "an element")
        return super().combine(sign, left, right, at)


def _word_and_weight(algebra: TwistedAlgebra, a: Diagram) -> tuple[Word, Any]:
    """A word for a diagram, and the multiple of the diagram that it is in the algebra."""
    monoid = algebra.monoid
    try:
        positions = monoid.twisted().factorise(TwistedDiagram(0, a))
    except ValueError:  # something floats in every word for it
        word = monoid.word(a)
        return word, algebra(word).coefficient(a)
    return Word(positions, monoid.generator_names()), sympy.S.One


def terms_by_word(x: AlgebraElement) -> list[tuple[Word, Any]]:
    """Each word with its coefficient, the shortest first."""
    terms = []
    for a, coefficient in x.terms.items():
        word, weight = _word_and_weight(x.algebra, a)
        if weight == 0:
            raise ValueError(
                f"expected diagrams that the generators give in {x.algebra}, found {a}, whose word "
                f"{word} is 0 there"
            )
        terms.append((word, normal(coefficient / weight, x.algebra.characteristic)))
    return sorted(terms, key=lambda term: (len(term[0]), term[0]))


def _factor(value: Any) -> str:
    text = str(value).replace("**", "^")
    return f"({text})" if value.is_Add else text


def term_as_text(coefficient: Any, word: Word) -> str:
    """Such as "2*d e1 e2/(d^2 - 1)"."""
    top, bottom = coefficient.as_numer_denom()
    parts = [_factor(top)] if top != 1 or not word else []
    parts += [str(word)] if word else []
    if bottom == 1:
        return " ".join(parts)
    return f"{' '.join(parts)}/" + (f"({_factor(bottom)})" if bottom.is_Mul else _factor(bottom))


def term_as_latex(coefficient: Any, word: Word | Diagram) -> str:
    factor = sympy.latex(coefficient)
    if coefficient.is_Add:
        factor = rf"\left({factor}\right)"
    if word == ():
        return factor
    return word.format("latex") if coefficient == 1 else rf"{factor}\,{word.format('latex')}"
