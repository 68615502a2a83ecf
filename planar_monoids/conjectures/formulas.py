"""Comparing a formula with computed values."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NoReturn

import numpy as np
import sympy

from .._support.checks import describe, integer
from .._support.expressions import function_of_n
from .._support.progress import tracked
from .._support.units import format_count, long_integers
from ..algebras.scalars import as_scalar
from ..errors import PredicateError
from ..monoids.ranges import degree_list
from .agreement import agree, is_list, symbol_names
from .results import as_range
from .values import read_values

__all__ = ["FormulaResult", "check_formula"]


def _arguments(key: Any) -> tuple[Any, ...]:
    return key if isinstance(key, tuple) else (key,)


def _place(axes: Sequence[str], key: Any) -> str:
    return ", ".join(f"{axis} = {x}" for axis, x in zip(axes, _arguments(key), strict=True))


@dataclass(frozen=True, repr=False)
class FormulaResult:
    """What :func:`check_formula` found. Test it by :attr:`holds`, since it has no truth value.

    `counterexample` is the first key at which the formula is wrong, or None. There the formula
    gives `predicted`, and the value is `actual`. `covered` lists the keys at which they agreed.

    >>> result = check_formula(lambda n: 2**n, [1, 2, 4, 8, 16, 31])
    >>> result.counterexample, result.predicted, result.actual, result.covered
    (5, 32, 31, (0, 1, 2, 3, 4))
    """

    counterexample: Any
    predicted: Any
    actual: Any
    covered: tuple[Any, ...]
    _axes: tuple[str, ...] = field(compare=False)

    @property
    def holds(self) -> bool:
        """Whether the formula gave every value that was compared.

        >>> check_formula(catalan, [1, 1, 2, 5, 14]).holds
        True
        """
        return self.counterexample is None

    def __bool__(self) -> NoReturn:
        raise TypeError("expected result.holds, found the result of check_formula as a truth value")

    def _coverage(self) -> str:
        columns = zip(self._axes, zip(*map(_arguments, self.covered), strict=True), strict=True)
        ranges = (
            f"{axis} = {as_range(sorted(set(column)))}"
            for axis, column in columns
            if all(isinstance(x, int) for x in column)
        )
        count = len(self.covered)
        where = " and ".join(ranges)
        values = "the one value" if count == 1 else f"all {format_count(count)} values"
        return f"{values}, for {where}" if where else values

    @long_integers()
    def __repr__(self) -> str:
        if self.holds:
            return f"the formula gives {self._coverage()}"
        before = f" (before that it gives {self._coverage()})" if self.covered else ""
        return (
            f"at {_place(self._axes, self.counterexample)} the formula gives {self.predicted}, "
            f"but the value is {self.actual}{before}"
        )


def _entries(given: Any, start: int) -> tuple[tuple[str, ...], dict[Any, Any]]:
    """The names of the axes, and the values by key. A list of lists is a triangle."""
    entries, axes, has_keys = read_values(given, start)
    if not has_keys and all(map(is_list, entries.values())):
        entries = {(n, k): x for n, row in entries.items() for k, x in enumerate(row)}
    lengths = {len(_arguments(key)) for key in entries} or {1}
    if len(lengths) > 1:
        raise ValueError(f"expected keys of one length, found lengths {sorted(lengths)}")
    with contextlib.suppress(TypeError):  # keys that have no order stay in the order given
        entries = {key: entries[key] for key in sorted(entries)}
    usual_axes = ("n", "k", *(f"k{i}" for i in range(2, max(lengths))))
    return axes or usual_axes[: max(lengths)], entries


@functools.lru_cache(8)
def _read(text: str) -> Callable[[int], Any]:
    function = function_of_n(text)
    return function if callable(function) else lambda _: function


def _is_function(formula: Any, axes: Sequence[str], constants: set[str]) -> bool:
    """Sage's expressions and polynomials can all be called, but not all are meant to be."""
    if isinstance(formula, sympy.Basic):
        return isinstance(formula, sympy.Lambda)
    if not (callable(formula) and hasattr(formula, "variables")):
        return callable(formula)
    ring = formula.parent()
    if hasattr(ring, "symbol"):  # of the symbolic ring's members, only f(n) = ... has arguments
        return hasattr(ring, "arguments")
    names = set(ring.variable_names())
    return len(names) == len(axes) and not names & (constants | {"n", *axes})


def _as_function(formula: Any, axes: Sequence[str], constants: set[str]) -> Callable[..., Any]:
    """A symbol goes to the axis of its name, n to the first, and a last one to the axis left.

    The `constants` are the names of the symbols in the values, which stand for themselves.
    """
    if _is_function(formula, axes, constants):
        return formula
    if isinstance(formula, str) and len(axes) == 1:
        return _read(formula)
    if (expression := as_scalar(formula)) is None:
        raise TypeError(f"expected a function or a sympy expression, found {describe(formula)}")
    symbols = sorted((s for s in expression.free_symbols if s.name not in constants), key=str)
    names = {"n": 0} | {axis: k for k, axis in enumerate(axes)}
    places = {symbol: names[symbol.name] for symbol in symbols if symbol.name in names}
    rest = [s for s in symbols if s not in places]
    free = {*range(len(axes))} - {*places.values()}
    if len(rest) == len(free) == 1:
        places[rest.pop()] = free.pop()
    if (rest and free) or len(set(places.values())) < len(places):
        raise ValueError(
            f"expected a symbol for each of the axes {', '.join(axes)}, found "
            f"{', '.join(map(str, symbols))}; name them as the axes, or use a function"
        )
    return lambda *key: expression.subs({s: key[k] for s, k in places.items()}).doit()


def _called(function: Callable[..., Any], arguments: tuple[Any, ...], place: str) -> Any:
    try:
        return function(*arguments)
    except Exception as error:
        raise PredicateError(f"the function raised {error!r} at {place}", arguments) from error


def _shown(value: Any) -> Any:
    """numpy's integers, which would overflow in the user's next step, become Python's."""
    return int(value) if isinstance(value, np.integer) else value


def _comparison(
    function: Callable[..., Any], axes: tuple[str, ...], key: Any, actual: Any
) -> tuple[Any, bool]:
    """What a formula gives at a key, and whether that is the value there."""
    place = _place(axes, key)
    predicted = _called(function, _arguments(key), place)
    return predicted, agree(predicted, actual, place)


def check_formula(
    formula: Any,
    values: Any,
    degrees: Any = None,
    *,
    start: int = 0,
    where: Callable[..., Any] | None = None,
) -> FormulaResult:
    """The first place where a formula differs from some values, or an account of what it covered.

    Parameters
    ----------
    formula : callable, expression of sympy's or Sage's, or str
        A function takes an argument for each axis. In an expression, n stands for the first axis,
        and any other symbol for the axis of its name or for the one that is left. Text such as
        "3n - 5" is a formula in n, for values with one axis.
    values : Table, dict, list, pandas Series or DataFrame, or callable
        Exact numbers or polynomials. A list of lists is a triangle, whose rows are indexed from 0.
        Only the entries that are there are compared, in the order of their keys.
    degrees : iterable of int
        If `values` is a function of n, these are the n to try. It stops at the first difference.
    start : int
        The index of the first member of a list.
    where : callable, optional
        It takes what the formula does, and says whether the formula is claimed there.

    Returns
    -------
    FormulaResult

    Raises
    ------
    PredicateError
        If the formula raises. It names the key.

    See Also
    --------
    guess

    Examples
    --------
    >>> table = count_table(JonesMonoid, range(1, 30), rank=lambda n: n - 2)
    >>> check_formula(lambda n: 3 * n - 5, table)
    at degree = 1 the formula gives -2, but the value is 0
    >>> check_formula(lambda n: 3 * n - 5, table, where=lambda n: n >= 2)
    the formula gives all 28 values, for degree = 2..29
    >>> check_formula(catalan, lambda n: len(JonesMonoid(n)), range(20)).holds
    True
    """
    if callable(values) == (degrees is None):
        described = "a function and no degrees" if degrees is None else "degrees and no function"
        raise TypeError(
            f"expected degrees exactly when the values are a function, found {described}"
        )
    given = dict.fromkeys(degree_list(degrees)) if callable(values) else values
    axes, entries = _entries(given, integer(start, "the start"))
    constants = symbol_names(list(entries.values()))
    function = _as_function(formula, axes, constants)
    covered: dict[Any, Any] = {}
    for key, actual in tracked(entries.items(), "comparing"):
        if where is not None and not _called(where, _arguments(key), _place(axes, key)):
            continue
        if callable(values):
            actual = _called(values, _arguments(key), _place(axes, key))
        due = {key: actual}
        if not symbol_names(actual) <= constants:
            # A symbol that was taken for an axis may be a constant after all, so all is redone.
            constants |= symbol_names(actual)
            function = _as_function(formula, axes, constants)
            due = covered | due
            covered = {}
        for place, value in due.items():
            predicted, is_right = _comparison(function, axes, place, value)
            if not is_right:
                return FormulaResult(place, _shown(predicted), _shown(value), tuple(covered), axes)
            covered[place] = value
    if not covered:
        described = f"none among {len(entries)} that `where` allows" if entries else "none"
        raise ValueError(f"expected some values to compare, found {described}")
    return FormulaResult(None, None, None, tuple(covered), axes)
