"""Exact scalars that are given as text, such as ``2cos(pi/5)`` or ``q + q^-1``."""

from __future__ import annotations

import re
from typing import Any, ClassVar

import sympy

from .._support.checks import warn
from .._support.grammar import DEEPEST, MINUS_SIGNS, SUPERSCRIPT, FormulaReader, lowered
from .._support.latex import GREEK_NAMES
from .scalars import scalar

CONSTANTS = dict.fromkeys(("pi", "Pi", "PI", "π"), sympy.pi) | dict.fromkeys("Ii", sympy.I)
FUNCTIONS = {"sqrt": sympy.sqrt, "cos": sympy.cos, "sin": sympy.sin, "exp": sympy.exp}
FRACTIONS = ("frac", "tfrac", "dfrac")
_OTHER_FUNCTIONS = ("tan", "cot", "log", "ln", "sinh", "cosh", "tanh")
_IN_NAME = rf"(?:(?!{SUPERSCRIPT.pattern}|π)\w)"
#: A name may be a command of LaTeX, or end in a subscript. It stops before a superscript, and π is
#: a name by itself.
NAME = re.compile(rf"(?!\\(?:right|cdot)\b)\\?(π|(?!\d){_IN_NAME}+(?:(?<=_)\{{[0-9]+\}})?)")
_FRACTION = re.compile(rf"\\(?:{'|'.join(FRACTIONS)})(?![A-Za-z])")
_ONE_CHARACTER = re.compile(r"[0-9A-Za-z]")
_QUANTUM_INTEGER = re.compile(r"\[\s*([0-9]{1,4})\s*\](?:_\{?q\}?)?")
_NUMBER = re.compile(r"[0-9]+")
_FLOAT = re.compile(r"[0-9]*\.[0-9]*|[0-9]+[eE][-+]?[0-9]+")
_EXPECTED = "an exact value such as 1, -1/2, sqrt(2), 2*cos(pi/5) or a symbol"
#: The most digits in a number, and about the most characters in a power.
_LONGEST = 4000


def _same(value: Any) -> Any:
    return value


class ScalarReader(FormulaReader):
    """Its values are sympy's."""

    brackets: ClassVar = {"(": (")", _same), "{": ("}", _same), "[": ("]", _same)}

    def _call(self, name: str, depth: int) -> Any:
        start = self.at
        argument = self.operand(depth + 1)
        if not (isinstance(argument, sympy.Expr) and argument.is_number):
            unknown = min(map(str, getattr(argument, "free_symbols", [argument])))
            described = f"the unknown name {unknown!r}; the constants are {', '.join(CONSTANTS)}"
            self.fail(f"a number inside {name}(...)", start, described)
        # Built unevaluated first, since sympy may not return from a number that is far too large.
        scalar(FUNCTIONS[name](argument, evaluate=False), f"{name}(...)")
        return FUNCTIONS[name](argument)

    def symbol(self, name: str, at: int) -> Any:
        """What a name stands for, if it is no constant and no function."""
        if self.text.startswith("(", self.at):
            self.fail(_EXPECTED, at, f"the unknown function {name[:40]}")
        return named_symbol(re.sub("[{}]", "", name))

    def quantum_integer(self, k: int, at: int) -> Any:
        self.fail(_EXPECTED, at, f"[{k}], which may be a quantum integer; write it out")

    def operand(self, depth: int = 0) -> Any:
        if match := self.take_match(_QUANTUM_INTEGER):
            return self.quantum_integer(int(match[1]), match.start())
        return super().operand(depth)

    def _part_of_fraction(self, depth: int) -> Any:
        """As in LaTeX, it is one character unless it is a group or a command."""
        if character := self.take_match(_ONE_CHARACTER):
            return self.read_alone(character[0])
        return self.operand(depth + 1)

    def read_alone(self, text: str) -> Any:
        return ScalarReader(text).whole()

    def is_known(self, name: str) -> bool:
        """Whether it may be written as a command of LaTeX."""
        stem = re.split("[_0-9]", name)[0]
        return stem in GREEK_NAMES.values() or name in CONSTANTS

    def is_float(self) -> bool:
        return bool(_FLOAT.match(self.text, self.at))

    def atom(self, depth: int) -> Any:
        start = self.at
        if self.is_float():
            self.fail(_EXPECTED, start, "a number in floating point")
        if digits := self.take_match(_NUMBER):
            if len(digits[0]) > _LONGEST:
                self.fail(f"a number of at most {_LONGEST} digits", start, "a longer one")
            return sympy.Integer(digits[0])
        if self.take("√"):
            return self._call("sqrt", depth)
        if self.take_match(_FRACTION):
            numerator = self._part_of_fraction(depth)
            return self.combine("/", numerator, self._part_of_fraction(depth), start)
        name = self.take_match(NAME)
        if name is None or not name[1].partition("{")[0].isidentifier():
            self.fail(_EXPECTED, start)
        if name[1] in FUNCTIONS and self.peek() in self.brackets:
            return self._call(name[1], depth)
        if name[1] in (*FUNCTIONS, *_OTHER_FUNCTIONS) and self.peek() and self.starts_atom():
            self.fail(f"brackets round the argument of {name[1]}")
        if name[0].startswith("\\") and not self.is_known(name[1]):
            self.fail(_EXPECTED, start, f"the unknown command {name[0][:40]}")
        return CONSTANTS[name[1]] if name[1] in CONSTANTS else self.symbol(name[1], start)

    def starts_atom(self) -> bool:
        return self.peek() == "√" or bool(NAME.match(self.text, self.at))

    def raised(self, base: Any, exponent: Any, at: int) -> Any:
        is_rational = isinstance(exponent, sympy.Rational)
        if not is_rational or abs(exponent) * len(str(base)) > _LONGEST:
            self.fail(f"{_EXPECTED}, with small rational exponents", at, str(exponent)[:40])
        return base**exponent

    def power(self, depth: int) -> Any:
        if depth > DEEPEST:
            self.fail(f"signs and powers at most {DEEPEST} deep")
        if sign := self.take("+", *MINUS_SIGNS):
            return self.power(depth + 1) if sign == "+" else -self.power(depth + 1)
        value = self.operand(depth)
        start = self.at
        if superscript := self.take_match(SUPERSCRIPT):
            return self.raised(value, ScalarReader(lowered(superscript[0])).whole(), start)
        return self.raised(value, self.power(depth + 1), start) if self.take("^", "**") else value

    def combine(self, sign: str, left: Any, right: Any, at: int) -> Any:
        return left * right if sign == "*" else left / right


def read_scalar(text: str) -> Any:
    return scalar(ScalarReader(text).whole(), repr(text))


def named_symbol(name: str) -> Any:
    """The symbol of a name, with a warning if the name looks like a number."""
    if name in CONSTANTS or re.fullmatch(r"(sqrt|root|zeta|cos|sin|exp)_?(\d+|pi)", name):
        warn(
            f"{name!r} is taken as the name of a symbol, which is generic; for a number, pass a "
            "sympy expression such as sympy.I or sympy.sqrt(2)"
        )
    return sympy.Symbol(name)
