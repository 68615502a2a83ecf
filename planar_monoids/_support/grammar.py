"""The one grammar of formulas: sums, products, powers and brackets. Python never runs the text.

A reader works out each value as it reads. Its subclasses say what the values are: integers that
depend on n, exact scalars, or elements of an algebra.
"""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, ClassVar, NoReturn

from ..errors import ParseError

DEEPEST = 100
_SPACE = re.compile(r"(?:\s|\\left|\\right|\\[,;! ])*")
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ⁺⁻⁽⁾"
SUPERSCRIPT = re.compile(f"[{_RAISED}]+")
MINUS_SIGNS = ("-", "−", "–")
_TIMES = ("*", "·", "⋅", "×", r"\cdot")


def lowered(superscript: str) -> str:
    return superscript.translate(str.maketrans(_RAISED, "0123456789n+-()"))


class Scanner:
    """A text, and the place `at` which it is being read."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.at = 0

    def fail(self, expected: str, at: int | None = None, found: str = "") -> NoReturn:
        at = self.at if at is None else at
        found = found or (repr(self.text[at]) if at < len(self.text) else "the end")
        line = self.text.count("\n", 0, at) + 1
        column = at - self.text.rfind("\n", 0, at)
        raise ParseError(f"expected {expected}, found {found}", line, column)

    def peek(self) -> str:
        """The next character that is not a space, or "" at the end."""
        self.at += len(_SPACE.match(self.text, self.at)[0])  # type: ignore[index]
        return self.text[self.at : self.at + 1]

    def take(self, *symbols: str) -> str:
        """The first of some symbols that comes next, or else ""."""
        self.peek()
        for symbol in symbols:
            if self.text.startswith(symbol, self.at):
                self.at += len(symbol)
                return symbol
        return ""

    def take_match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        self.peek()
        if match := pattern.match(self.text, self.at):
            self.at = match.end()
        return match


class FormulaReader(Scanner, ABC):
    """Each `depth` counts the open brackets, and each `at` is where the operand concerned began."""

    #: For each opening, its closing and what the pair does to the value between them.
    brackets: ClassVar[dict[str, tuple[str, Callable[[Any], Any]]]]
    divisions: ClassVar[tuple[str, ...]] = ("/",)

    @abstractmethod
    def atom(self, depth: int) -> Any:
        """An operand that is not in brackets."""

    @abstractmethod
    def starts_atom(self) -> bool:
        """Whether one comes next that may be a factor with no sign before it."""

    @abstractmethod
    def power(self, depth: int) -> Any:
        """An `operand`, with what is written after it."""

    @abstractmethod
    def combine(self, sign: str, left: Any, right: Any, at: int) -> Any:
        """Their product if the `sign` is "*", or else their quotient by one of the `divisions`."""

    def may_follow_division(self, factor: Any) -> bool:
        """Whether it is clear, in a/b c, that this factor c is no part of the divisor."""
        return False

    def operand(self, depth: int = 0) -> Any:
        self.peek()
        start = self.at
        if depth > DEEPEST:
            self.fail(f"brackets at most {DEEPEST} deep")
        if not (opening := self.take(*self.brackets)):
            return self.atom(depth)
        closing, apply = self.brackets[opening]
        inside = self.sum(depth + 1)
        if not self.take(closing):
            self.fail(f"'{closing}' to close the '{opening}' at position {start + 1}")
        return apply(inside)

    def product(self, depth: int, is_negated: bool = False) -> Any:
        value = -self.power(depth) if is_negated else self.power(depth)
        was_divided = False
        while True:
            sign = self.take(*self.divisions, *_TIMES)
            start = self.at
            if not (sign or self.starts_atom() or self.text.startswith((*self.brackets,), start)):
                return value
            factor = self.power(depth)
            if was_divided and not sign and not self.may_follow_division(factor):
                reason = "since a product after a division could be read two ways"
                self.fail(f"* or brackets, {reason}", start)
            was_divided = sign in self.divisions
            value = self.combine(sign if was_divided else "*", value, factor, start)

    def add_terms(self, value: Any, depth: int = 0) -> Any:
        """A value, with any number of terms that follow, each after its sign."""
        while sign := self.take("+", *MINUS_SIGNS):
            term = self.product(depth)
            value = value + term if sign == "+" else value - term
        return value

    def sum(self, depth: int = 0) -> Any:
        is_negated = bool(self.take(*MINUS_SIGNS))
        return self.add_terms(self.product(depth, is_negated), depth)

    def whole(self) -> Any:
        value = self.sum()
        if self.peek():
            self.fail("an operator or the end")
        return value
