"""Whether a predicted value is the actual one. Rounding is never allowed to decide."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Set
from typing import Any

import sympy

from .._support.checks import describe
from ..algebras.scalars import as_scalar, is_zero

#: The share of a float's bits that a long calculation is trusted to get right: 30 of 53.
_TRUSTED = 0.57


def is_list(value: Any) -> bool:
    """Whether it is a list, a tuple or a numpy array."""
    is_array = hasattr(value, "dtype") and getattr(value, "ndim", 0) > 0
    return isinstance(value, list | tuple) or is_array


def _scalars(value: Any) -> Iterator[Any]:
    """The numbers and expressions in a value, however deeply they are nested."""
    if (scalar := as_scalar(value)) is not None:
        yield scalar
    elif isinstance(value, Mapping):
        yield from _scalars(list(value.items()))
    elif is_list(value) or isinstance(value, Set | sympy.MatrixBase):
        for member in value:
            yield from _scalars(member)
    elif hasattr(value, "base_ring") and hasattr(value, "list"):  # Sage's vectors and matrices
        yield from _scalars(value.list())


def symbol_names(value: Any) -> set[str]:
    return {symbol.name for scalar in _scalars(value) for symbol in scalar.free_symbols}


def _floats(*values: Any) -> set[Any]:
    return {number for scalar in _scalars(values) for number in scalar.atoms(sympy.Float)}


def _agree_as_scalars(x: Any, y: Any) -> bool | None:
    """A float decides only where it is exact, or is wrong by far more than its rounding."""
    floats = _floats(x, y)
    if not floats:
        return is_zero(x - y)
    if not (x.is_number and y.is_number):
        return None
    bits = min(53, *(number._prec for number in floats))
    exact = {number: sympy.Rational(number) for number in floats}
    difference = x.xreplace(exact) - y.xreplace(exact)
    if abs(difference) > 2 ** -(_TRUSTED * bits) * max(abs(x), abs(y), 1):
        return False
    are_whole = all(value.is_Integer and abs(value) < 2**bits for value in exact.values())
    return True if are_whole and difference.is_zero else None


def _agree_in_all(pairs: list[tuple[Any, Any]]) -> bool | None:
    verdicts = {_verdict(*pair) for pair in pairs}
    if False in verdicts:
        return False
    return None if None in verdicts else True


def _verdict(predicted: Any, actual: Any) -> bool | None:
    """None if floats leave it open."""
    if is_list(predicted) and is_list(actual):
        pairs = list(zip(predicted, actual, strict=False))
        return len(predicted) == len(actual) and _agree_in_all(pairs)
    if isinstance(predicted, Mapping) and isinstance(actual, Mapping):
        pairs = [(predicted[key], actual[key]) for key in actual if key in predicted]
        return len(predicted) == len(actual) == len(pairs) and _agree_in_all(pairs)
    if is_list(predicted) or is_list(actual):
        return False
    x = as_scalar(predicted)
    y = as_scalar(actual)
    if x is not None and y is not None:
        return _agree_as_scalars(x, y)
    if x is None and y is None and _floats(predicted, actual):
        return None
    return bool(predicted == actual)


def agree(predicted: Any, actual: Any, place: str) -> bool:
    """`place` says where they were found, for an error."""
    is_numeric = isinstance(predicted, bool | float | sympy.Expr) or hasattr(predicted, "parent")
    if as_scalar(actual) is not None and as_scalar(predicted) is None and not is_numeric:
        raise TypeError(
            f"expected a number from the formula at {place}, found {describe(predicted)}"
        )
    verdict = _verdict(predicted, actual)
    if verdict is None:
        raise TypeError(
            f"expected exact values at {place}, found {predicted} and {actual}, which rounding may "
            "have changed; use //, Fraction or sympy"
        )
    return verdict
