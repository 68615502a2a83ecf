"""Reading an integer expression in n, such as ``n - 4`` or ``n//2 + 1``. Python never runs it."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable
from fractions import Fraction
from typing import NoReturn

from ..errors import ParseError
from .checks import integer

MAX_DIGITS, DEEPEST = 100, 100
_SPACE = re.compile(r"(?:\s|\\left|\\right|\\[,;! ])*")
_NUMBER = re.compile(r"[0-9]+")
#: For each opening, its closing and what the pair does to the value between them.
_BRACKETS: dict[str, tuple[str, Callable[[Fraction], Fraction | int]]] = {
    "(": (")", Fraction),
    "{": ("}", Fraction),
    "floor(": (")", math.floor),
    "ceil(": (")", math.ceil),
    "⌊": ("⌋", math.floor),
    "⌈": ("⌉", math.ceil),
    r"\lfloor": (r"\rfloor", math.floor),
    r"\lceil": (r"\rceil", math.ceil),
}
_DIVISIONS = {"//": operator.floordiv, "/": operator.truediv, "%": operator.mod}


class ExpressionReader:
    """It works out each value as it reads. With `n` None it checks the syntax alone."""

    def __init__(self, text: str, n: int | None) -> None:
        self.text = text
        self.at = 0
        self.n = None if n is None else integer(n, "n")
        self.uses_n = False

    def fail(self, expected: str, at: int | None = None, found: str = "") -> NoReturn:
        at = self.at if at is None else at
        found = found or (repr(self.text[at]) if at < len(self.text) else "the end")
        line, column = self.text.count("\n", 0, at) + 1, at - self.text.rfind("\n", 0, at)
        raise ParseError(f"expected {expected}, found {found}", line, column)

    def refuse_value(self, expected: str, found: object, at: int) -> Fraction:
        """A stand-in, if the value depends on an n that is not yet known."""
        if self.uses_n and self.n is None:
            return Fraction(1)
        self.fail(expected, at, f"{found} for n = {self.n}" if self.uses_n else str(found))

    def peek(self) -> str:
        self.at += len(_SPACE.match(self.text, self.at)[0])  # type: ignore[index]
        return self.text[self.at : self.at + 1]

    def take(self, *symbols: str) -> str:
        """The first of some symbols that comes next, or else ""."""
        self.peek()
        found = next((s for s in symbols if self.text.startswith(s, self.at)), "")
        self.at += len(found)
        return found

    def _too_long(self, at: int) -> Fraction:
        return self.refuse_value(f"a number of at most {MAX_DIGITS} digits", "a longer one", at)

    def _bounded(self, value: Fraction | int, at: int) -> Fraction:
        short = max(abs(value.numerator), value.denominator) < 10**MAX_DIGITS
        return Fraction(value) if short else self._too_long(at)

    def natural(self, value: Fraction, what: str, at: int) -> int:
        if value.denominator != 1 or value < 0:
            value = self.refuse_value(f"a natural number {what}", value, at)
        return int(value)

    def operand(self, depth: int = 0) -> Fraction:
        """A number, n, or an expression in brackets."""
        self.peek()
        start = self.at
        if match := _NUMBER.match(self.text, start):
            self.at = match.end()
            return Fraction(match[0]) if len(match[0]) <= MAX_DIGITS else self._too_long(start)
        if self.take("n"):
            self.uses_n = True
            return Fraction(self.n or 0)
        if not (opening := self.take(*_BRACKETS)):
            self.fail("a number, n or an opening bracket")
        if depth > DEEPEST:
            self.fail(f"brackets at most {DEEPEST} deep", start)
        (closing, rounded), inside = _BRACKETS[opening], self.sum(depth + 1)
        if not self.take(closing):
            self.fail(f"'{closing}' to close the '{opening}' at position {start + 1}")
        return Fraction(rounded(inside))

    def _power(self, depth: int) -> Fraction:
        start, value = self.at, self.operand(depth)
        if self.take("!"):
            count = min(self.natural(value, "before !", start), MAX_DIGITS)
            value = self._bounded(math.factorial(count), start)
        if self.take("^", "**"):
            exponent = self.natural(self.operand(depth), "as an exponent", start)
            if exponent > 4 * MAX_DIGITS and value not in (-1, 0, 1):
                return self._too_long(start)
            value = self._bounded(value**exponent, start)
        return value

    def _product(self, depth: int, factor: int = 1) -> Fraction:
        value, divided = factor * self._power(depth), False
        while True:
            sign = self.take(*_DIVISIONS, "*", "·", r"\cdot")
            if not (sign or self.text.startswith(("n", *_BRACKETS), self.at)):
                return value
            if divided and not sign:
                self.fail("* or brackets, since a product after a division could be read two ways")
            start, other, divided = self.at, self._power(depth), sign in _DIVISIONS
            if divided and not other:
                other = self.refuse_value("a divisor other than 0", 0, start)
            value = self._bounded(_DIVISIONS.get(sign, operator.mul)(value, other), start)

    def terms(self, depth: int = 0) -> Fraction:
        """Any number of terms, each with its sign."""
        value = Fraction(0)
        while sign := self.take("+", "-", "−"):
            value += self._product(depth) * (1 if sign == "+" else -1)
        return value

    def sum(self, depth: int = 0) -> Fraction:
        sign = -1 if self.take("-", "−") else 1
        return self._product(depth, sign) + self.terms(depth)


def _whole(reader: ExpressionReader) -> Fraction:
    value = reader.sum()
    if reader.peek():
        reader.fail("an operator or the end")
    return value


def function_of_n(text: str) -> Callable[[int], Fraction] | Fraction:
    """The function that an expression stands for, or its value if it has no n.

    >>> function_of_n("2(n - 1) + n//2")(5), function_of_n("3!")
    (Fraction(10, 1), Fraction(6, 1))
    """
    value = _whole(reader := ExpressionReader(text, None))
    return (lambda n: _whole(ExpressionReader(text, n))) if reader.uses_n else value
