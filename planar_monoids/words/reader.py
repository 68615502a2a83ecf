"""The grammar of a word, such as ``(xy)^2 x^*``, in variables or in generators."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections.abc import Hashable
from fractions import Fraction
from typing import Any

from .._support.expressions import ExpressionReader
from .._support.grammar import DEEPEST, SUPERSCRIPT, lowered
from .._support.integers import repeated_squaring
from ..errors import ParseError
from .programs import Instruction

STAR = re.compile(r"\*|\{\s*\*\s*\}")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_ENDS = ("", "=", "≈", *_CLOSERS.values())
_OMEGAS = ("ω", r"\omega", "omega")


class WordReader(ExpressionReader):
    """It builds a program with no step repeated. Its methods give places among the `steps`.

    Exponents are formulas in `n`, which the class that it extends reads.
    """

    #: What a letter is called, in an error.
    letter_name: str

    def __init__(self, text: str, n: int | None) -> None:
        super().__init__(text, n)
        self.steps: dict[Instruction, int] = {}

    @abstractmethod
    def letter(self) -> Hashable | None:
        """Take the letter that comes next, if one does."""

    def step(self, *instruction: Any) -> int:
        return self.steps.setdefault(instruction, len(self.steps))

    def _repeated(self, base: int, exponent: int) -> int:
        if not exponent:
            return self.step("one")
        return repeated_squaring(base, exponent, lambda x, y: self.step("times", x, y))

    def _primary(self, depth: int) -> int:
        first = self.peek()
        start = self.at
        if (letter := self.letter()) is not None:
            return self.step("letter", letter)
        if first == "1" and not self.text[start + 1 : start + 2].isdigit():
            self.at += 1
            return self.step("one")
        if first not in _CLOSERS:
            self.fail(f"{self.letter_name}, 1 or an opening bracket")
        if depth > DEEPEST:
            self.fail(f"brackets at most {DEEPEST} deep")
        self.at += 1
        inside = self.word(depth + 1)
        if not self.take(_CLOSERS[first]):
            self.fail(f"{_CLOSERS[first]!r} to close the {first!r} at position {start + 1}")
        return inside

    def _omega_power(self, base: int, offset: int) -> int:
        if offset < 0:
            return self._repeated(self.step("omega", base, -1), -offset)
        idempotent = self.step("omega", base, 0)
        return (
            self.step("times", idempotent, self._repeated(base, offset)) if offset else idempotent
        )

    def _raised(self, base: int) -> int:
        """The power whose exponent follows a ^."""
        first = self.peek()
        start = self.at
        if self.take(*_OMEGAS[:2]):
            return self._omega_power(base, 0)
        if not (first.isdecimal() or first in ("n", "(", "{")):
            self.fail("a natural number, n, ω, * or a formula in braces after ^")
        if self.take("(", "{") and self.take(*_OMEGAS):
            offset = self.add_terms(Fraction(0))
            if not self.take(_CLOSERS[first]):
                self.fail(f"+, - or {_CLOSERS[first]!r} after ω")
            size = self.natural(abs(offset), "to add to ω or take from it", start)
            return self._omega_power(base, size if offset > 0 else -size)
        self.at = start
        return self._repeated(base, self.natural(self.operand(), "as the exponent", start))

    def _superscript(self, base: int, match: re.Match[str]) -> int:
        """It is read as it would be in braces, and a fault is placed at its start."""
        inner = ExpressionReader(f"{{{lowered(match[0])}}}", self.n)
        try:
            exponent = inner.natural(inner.operand(), "as the exponent", 0)
        except ParseError as error:
            expected, _, found = error.cause.removeprefix("expected ").partition(", found ")
            self.fail(expected, found=found)
        self.at = match.end()
        self.uses_n |= inner.uses_n
        return self._repeated(base, exponent)

    def _factor(self, depth: int) -> int:
        """A letter or a bracket, with its powers and stars."""
        value = self._primary(depth)
        is_power = False
        while first := self.peek():
            start = self.at
            superscript = SUPERSCRIPT.match(self.text, start)
            if superscript or self.take("^", "**"):
                if not superscript and self.take_match(STAR):
                    value = self.step("star", value)
                    is_power = False
                    continue
                if is_power:
                    self.fail("(x^2)^3 or x^8, since x^2^3 could be either", start)
                value = (
                    self._superscript(value, superscript) if superscript else self._raised(value)
                )
                is_power = True
            elif self.take("*"):
                if self.peek() not in _ENDS:
                    reason = "since x*y could be either"
                    self.fail(f"x^* for a star or xy for a product, {reason}", start)
                value = self.step("star", value)
            elif is_power and first in "+-/":
                self.fail("braces round a formula in an exponent, as in x^{n+1}")
            else:
                break
        return value

    def word(self, depth: int = 0) -> int:
        value = self._factor(depth)
        while self.peek() not in _ENDS:
            self.take("·", "⋅", ".", r"\cdot")
            value = self.step("times", value, self._factor(depth))
        return value

    def take_equals(self) -> bool:
        return bool(self.take("==", "=", "≈"))
