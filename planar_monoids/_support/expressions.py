"""Reading an integer expression in n, such as ``n - 4`` or ``n//2 + 1``."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable
from fractions import Fraction
from typing import ClassVar

from .checks import integer
from .grammar import FormulaReader

MAX_DIGITS = 100
_NUMBER = re.compile(r"[0-9]+")
_OPERATIONS = {"*": operator.mul, "//": operator.floordiv, "/": operator.truediv, "%": operator.mod}


def _floor(value: Fraction) -> Fraction:
    return Fraction(math.floor(value))


def _ceiling(value: Fraction) -> Fraction:
    return Fraction(math.ceil(value))


class ExpressionReader(FormulaReader):
    """Its values are fractions. With `n` None it checks the syntax alone."""

    brackets: ClassVar = {
        "(": (")", Fraction),
        "{": ("}", Fraction),
        "floor(": (")", _floor),
        "ceil(": (")", _ceiling),
        "⌊": ("⌋", _floor),
        "⌈": ("⌉", _ceiling),
        r"\lfloor": (r"\rfloor", _floor),
        r"\lceil": (r"\rceil", _ceiling),
    }
    divisions = ("//", "/", "%")

    def __init__(self, text: str, n: int | None) -> None:
        super().__init__(text)
        self.n = None if n is None else integer(n, "n")
        self.uses_n = False

    def refuse_value(self, expected: str, found: object, at: int) -> Fraction:
        """A stand-in, if the value depends on an n that is not yet known."""
        if self.uses_n and self.n is None:
            return Fraction(1)
        self.fail(expected, at, f"{found} for n = {self.n}" if self.uses_n else str(found))

    def _too_long(self, at: int) -> Fraction:
        return self.refuse_value(f"a number of at most {MAX_DIGITS} digits", "a longer one", at)

    def _bounded(self, value: Fraction | int, at: int) -> Fraction:
        is_short = max(abs(value.numerator), value.denominator) < 10**MAX_DIGITS
        return Fraction(value) if is_short else self._too_long(at)

    def natural(self, value: Fraction, what: str, at: int) -> int:
        if value.denominator != 1 or value < 0:
            value = self.refuse_value(f"a natural number {what}", value, at)
        return int(value)

    def atom(self, depth: int) -> Fraction:
        if digits := self.take_match(_NUMBER):
            is_short = len(digits[0]) <= MAX_DIGITS
            return Fraction(digits[0]) if is_short else self._too_long(digits.start())
        if not self.take("n"):
            self.fail("a number, n or an opening bracket")
        self.uses_n = True
        return Fraction(self.n or 0)

    def starts_atom(self) -> bool:
        return self.peek() == "n"

    def power(self, depth: int) -> Fraction:
        start = self.at
        value = self.operand(depth)
        if self.take("!"):
            count = min(self.natural(value, "before !", start), MAX_DIGITS)
            value = self._bounded(math.factorial(count), start)
        if self.take("^", "**"):
            exponent = self.natural(self.operand(depth), "as an exponent", start)
            if exponent > 4 * MAX_DIGITS and value not in (-1, 0, 1):
                return self._too_long(start)
            value = self._bounded(value**exponent, start)
        return value

    def combine(self, sign: str, left: Fraction, right: Fraction, at: int) -> Fraction:
        if sign != "*" and not right:
            right = self.refuse_value("a divisor other than 0", 0, at)
        return self._bounded(_OPERATIONS[sign](left, right), at)


def function_of_n(text: str) -> Callable[[int], Fraction] | Fraction:
    """The function that an expression stands for, or its value if it has no n.

    >>> function_of_n("2(n - 1) + n//2")(5), function_of_n("3!")
    (Fraction(10, 1), Fraction(6, 1))
    """
    reader = ExpressionReader(text, None)
    value = reader.whole()
    return (lambda n: ExpressionReader(text, n).whole()) if reader.uses_n else value
