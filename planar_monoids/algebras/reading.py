"""Exact values that are given as text. Python's parser reads them, and nothing is evaluated."""

from __future__ import annotations

import ast
import operator
import re
from typing import Any

import sympy

from .._support.checks import warn
from .scalars import scalar

_OPERATORS: dict[type, Any] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_CONSTANTS = dict.fromkeys(("pi", "Pi", "PI", "π"), sympy.pi) | dict.fromkeys("Ii", sympy.I)
_FUNCTIONS = {"sqrt": sympy.sqrt, "cos": sympy.cos, "sin": sympy.sin, "exp": sympy.exp}
_NAME = re.compile(r"\b[^\W\d]\w*")
_SIGNS = str.maketrans({"^": "**", "−": "-", "–": "-", "·": "*", "⋅": "*", "×": "*"})
_EXPECTED = "an exact value such as 1, -1/2, sqrt(2), 2*cos(pi/5) or a symbol"


def _call(name: str, argument: Any) -> Any:
    if symbols := sorted(map(str, argument.free_symbols)):
        raise ValueError(
            f"expected a number inside {name}(...), found the unknown name {symbols[0]!r}; the "
            f"constants are {', '.join(_CONSTANTS)}"
        )
    # Built unevaluated first, since sympy may not return from a number that is far too large.
    scalar(_FUNCTIONS[name](argument, evaluate=False), f"{name}(...)")
    return _FUNCTIONS[name](argument)


def _value(node: ast.AST) -> Any:
    match node:
        case ast.Constant(value=int(number)):
            return sympy.Integer(number)
        case ast.Name(id=name):
            return _CONSTANTS.get(name, sympy.Symbol(name))
        case ast.UnaryOp(op=sign, operand=operand) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_value(operand))
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            base, exponent = _value(left), _value(right)
            if exponent.is_Rational and abs(exponent) * len(str(base)) <= 1000:
                return base**exponent
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_value(left), _value(right))
        case ast.Call(func=ast.Name(id=name), args=[argument], keywords=[]) if name in _FUNCTIONS:
            return _call(name, _value(argument))
    raise ValueError(f"expected {_EXPECTED}, found {ast.unparse(node)!r}")


def _tree(text: str) -> ast.AST:
    """Names are hidden from Python's parser, which reserves some, such as lambda."""
    names: list[str] = []

    def hidden(match: re.Match[str]) -> str:
        names.append(match[0])
        return f"_{len(names) - 1}"

    source = _NAME.sub(hidden, text.strip()).translate(_SIGNS)
    tree = ast.parse(source, mode="eval").body
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            if not re.fullmatch(r"_[0-9]+", node.id) or not names[int(node.id[1:])].isidentifier():
                raise SyntaxError(node.id)
            node.id = names[int(node.id[1:])]
    return tree


def read_scalar(text: str) -> Any:
    try:
        return scalar(_value(_tree(text)), repr(text))
    except (SyntaxError, RecursionError, MemoryError):
        raise ValueError(f"expected {_EXPECTED}, found {text[:80]!r}") from None


def named_symbol(name: str) -> Any:
    """The symbol of a name, with a warning if the name looks like a number."""
    if name in _CONSTANTS or re.fullmatch(r"(sqrt|root|zeta)_?\d+", name):
        warn(
            f"{name!r} is taken as the name of a symbol, which is generic; for a number, pass a "
            "sympy expression such as sympy.I or sympy.sqrt(2)"
        )
    return sympy.Symbol(name)
