"""Elements of an algebra as sums of words in its generators, read and written."""

from __future__ import annotations

import re
import string
from typing import TYPE_CHECKING, Any

import sympy

from .._support.latex import GREEK_NAMES
from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram
from ..monoids.holders import structure_of
from ..semigroups.twisted_words import twisted_word
from ..words.reader import STAR
from ..words.values import Word
from .fields import normal
from .reading import CONSTANTS, FUNCTIONS, NAME, ScalarReader

if TYPE_CHECKING:
    from .algebra import TwistedAlgebra
    from .elements import AlgebraElement

_RAISED_STAR = re.compile(rf"\^\s*(?:{STAR.pattern})")


def _as_read(name: str) -> str:
    r"""One form for the spellings of a symbol: δ and \delta, or q1, q_1 and q_{1}."""
    return "".join(GREEK_NAMES.get(letter, letter) for letter in name if letter not in "_{}")


class ElementReader(ScalarReader):
    """Its values are scalars, until a generator makes them elements."""

    def __init__(self, text: str, algebra: TwistedAlgebra, symbols: set[Any]) -> None:
        super().__init__(text)
        self._algebra = algebra
        self._structure = structure_of(algebra.monoid)
        self._alphabet = self._structure.alphabet
        self._symbols = sorted(symbols, key=str)

    def _known_symbol(self, name: str) -> Any:
        """The symbol with just that name, or else one that reads the same, or else None."""
        alike = [symbol for symbol in self._symbols if _as_read(symbol.name) == _as_read(name)]
        return max(alike, key=lambda symbol: symbol.name == name, default=None)

    def read_alone(self, text: str) -> Any:
        return ElementReader(text, self._algebra, set(self._symbols)).whole()

    def quantum_integer(self, k: int, at: int) -> Any:
        """[2] is the parameter."""
        return sympy.expand(sympy.chebyshevu(k - 1, self._algebra.parameter / 2))

    def is_float(self) -> bool:
        """2e1 is twice a generator, where there is one of that name."""
        after_digits = len(self.text) - len(self.text[self.at :].lstrip(string.digits))
        return super().is_float() and not self._alphabet.match(self.text, after_digits)

    def atom(self, depth: int) -> Any:
        name = NAME.match(self.text, self.at)
        match = self._alphabet.match(self.text, self.at)
        if not (name and match):
            return super().atom(depth)
        position, end = match
        is_whole_name = end >= name.end()
        is_symbol = self._known_symbol(name[1]) is not None
        if is_whole_name and is_symbol:
            self.fail("a name with one meaning", found=f"{name[1]}, a parameter and a generator")
        if not is_whole_name and (is_symbol or name[1] in {*FUNCTIONS, *CONSTANTS}):
            return super().atom(depth)
        self.at = end
        return self._algebra(self._structure.generator(position))

    def symbol(self, name: str, at: int) -> Any:
        if (symbol := self._known_symbol(name)) is not None:
            return symbol
        start = self.at - len(name)
        for symbol in self._symbols:  # such as the d in de1
            end = start + len(symbol.name)
            if name.startswith(symbol.name) and self._alphabet.match(self.text, end):
                self.at = end
                return symbol
        if name.lower() in ("id", "identity"):
            self.fail("1 for the identity", at, repr(name))
        # A new symbol is welcome, but one with a number is more likely a mistaken generator, and so
        # is one that ends the same run of letters as a generator.
        if re.search(r"[0-9₀-₉]|_$", name) or self.text[start - 1 : start].isalpha():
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
        positions = twisted_word(structure_of(monoid), TwistedDiagram(0, a))
    except ValueError:  # something floats in every word for it
        word = monoid.word(a)
        return word, algebra(word).coefficient(a)
    return Word(positions, monoid.generator_names()), sympy.S.One


def _require_distinct_names(algebra: TwistedAlgebra, coefficient: Any) -> None:
    """A sum would not read back if a name in a coefficient were also that of a generator."""
    alphabet = structure_of(algebra.monoid).alphabet
    names = [symbol.name for symbol in coefficient.free_symbols]
    names += [name for name, value in CONSTANTS.items() if coefficient.has(value)]
    for name in sorted(names):
        match = alphabet.match(name, 0)
        if match and match[1] == len(name):
            raise ValueError(
                f"expected generators whose names are not in the coefficient {coefficient}, found "
                f"one named {name}"
            )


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
        coefficient = normal(coefficient / weight, x.algebra.characteristic)
        _require_distinct_names(x.algebra, coefficient)
        terms.append((word, coefficient))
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
