"""Reading an identity, such as ``x^2yx = xyx^2``, into a list of products."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from ..._support.checks import instance, warn
from ...words.programs import Instruction, Operations, run
from ...words.reader import WordReader

T = TypeVar("T")
_VARIABLE = re.compile(r"([A-Za-zα-ω])(?:_\{([0-9]+)\}|_?([0-9]+))?")


class Identity(NamedTuple):
    """The two `sides` are places among the `steps`. Exponents with n are right only from `at`."""

    source: str
    variables: tuple[str, ...]
    steps: tuple[Instruction, ...]
    sides: tuple[int, int]
    written: tuple[str, str]

    def at(self, n: int) -> Identity:
        return _Reader(self.source, n).identity()

    def uses(self, kind: str) -> bool:
        return any(step[0] == kind for step in self.steps)

    def evaluate(
        self,
        values: Sequence[T],
        one: T,
        star: Callable[[T], T],
        times: Callable[[T, T], T],
        omega: Callable[[T, int], T],
    ) -> tuple[T, T]:
        by_name = dict(zip(self.variables, values, strict=True))
        meaning = Operations(by_name.__getitem__, lambda: one, star, times, omega)
        left, right = run(self.steps, self.sides, meaning)
        return left, right

    def letters(self) -> tuple[Counter[str], Counter[str]]:
        """How often each variable occurs on each side, starred or not, if there is no ω."""
        singles = [Counter([name]) for name in self.variables]
        return self.evaluate(singles, Counter(), lambda x: x, Counter.__add__, lambda x, _: x)


class _Reader(WordReader):
    letter_name = "a variable"

    def __init__(self, text: str, n: int | None) -> None:
        super().__init__(text, n)
        #: The variables whose numbers follow their letters with no underscore.
        self.run_together: list[str] = []

    def letter(self) -> str | None:
        if not (match := self.take_match(_VARIABLE)):
            return None
        if match[3] and "_" not in match[0]:
            self.run_together.append(match[0])
        return match[1] + (match[2] or match[3] or "")

    def identity(self) -> Identity:
        left = self.word()
        left_text = self.text[: self.at]
        if not self.take_equals():
            self.fail("'=' between two words")
        right_text = self.text[self.at :]
        right = self.word()
        if self.peek():
            self.fail("the end of the second word")
        names = [step[1] for step in self.steps if step[0] == "letter"]
        if not names:
            self.fail("a variable in the identity")
        written = " ".join(left_text.split()), " ".join(right_text.split())
        variables = tuple(sorted(names, key=lambda name: (name[0], len(name), name)))
        return Identity(self.text, variables, tuple(self.steps), (left, right), written)


def _warn_of_numbers(run_together: list[str], variables: Sequence[str]) -> None:
    """Beside a plain x, or with no x1 before it, x2 is likely to be a power that lost its ^."""
    for name in run_together:
        letter = name[0]
        number = name[1:]
        if letter in variables or not {f"{letter}0", f"{letter}1"} & set(variables):
            meant = f"{letter}·1" if number == "1" else f"{letter}^{number}"
            warn(
                f"{name} is read as a variable of its own; write {meant} if you mean that, or "
                f"{letter}_{number} for the variable"
            )
            return


def parse_identity(text: str) -> Identity:
    identity = (reader := _Reader(instance(text, str), None)).identity()
    _warn_of_numbers(reader.run_together, identity.variables)
    if "n" in identity.variables and (reader.uses_n or re.search(r"\^\s*[0-9]+n", text)):
        warn("n is read as a variable where it is not an exponent; write x^{2n} for x^2n")
    return identity
