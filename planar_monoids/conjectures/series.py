"""A polynomial equation for a generating function, from its first coefficients."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix
from sympy.polys.ring_series import rs_mul

from .evidence import echoes, only_solution, telling_rows, telling_zeros

_RING, _t = sympy.ring("t", sympy.QQ)
#: Row j holds the coefficients of the polynomial that multiplies the jth power of the series.
Equation = tuple[tuple[Any, ...], ...]


def _series(terms: Sequence[Any]) -> Any:
    return _RING.from_list([sympy.QQ.from_sympy(term) for term in reversed(terms)])


def _value(equation: Sequence[Any], series: Any, precision: int) -> Any:
    total = _RING.zero
    for row in reversed(equation):
        total = rs_mul(total, series, _t, precision) + row
    return total


def _slope(rows: Sequence[Any], terms: Sequence[Any]) -> Any:
    """The derivative of an equation's polynomial, at the series."""
    return _value([j * row for j, row in enumerate(rows)][1:], _series(terms), len(terms))


def extended(equation: Equation, terms: Sequence[Any], count: int) -> list[Any] | None:
    """The first `count` coefficients of the one solution that begins with `terms`, if there is one.

    By Hensel's lemma, each is fixed once the terms outnumber the order of the derivative.
    """
    rows = list(map(_series, equation))
    longer = list(terms)
    series = _series(terms)
    slope = _slope(rows, longer)
    if not slope or (order := slope.tail_degree()) >= len(longer):
        return None
    for k in range(len(longer), count):
        error = _value(rows, series, k + order + 1)
        if error and error.tail_degree() < k + order:
            return None
        term = -error.coeff(_t ** (k + order)) / slope.coeff(_t**order)
        series += term * _t**k
        longer.append(sympy.QQ.to_sympy(term))
    return longer


def _powers(terms: Sequence[Any], last: int) -> list[Any]:
    powers = [_RING.one]
    series = _series(terms)
    for _ in range(last):
        powers.append(rs_mul(powers[-1], series, _t, len(terms)))
    return powers


def _conditions(powers: Sequence[Any], width: int, count: int) -> DomainMatrix:
    """Row k says that an equation's value has no term of degree k."""
    zero = sympy.QQ.zero
    rows = [
        [power.get((k - i,), zero) for power in powers for i in range(width)] for k in range(count)
    ]
    return DomainMatrix(rows, (count, len(powers) * width), sympy.QQ)


def _telling_terms(equation: Equation, solution: DomainMatrix, terms: Sequence[Any]) -> list[int]:
    """The places of the terms that could have refuted an equation which they all satisfy."""
    lag = _slope(list(map(_series, equation)), terms).tail_degree()
    longer = extended(equation, terms, len(terms) + lag) or []
    rows = _conditions(_powers(longer, len(equation) - 1), len(equation[0]), len(longer))
    return [k - lag for k in telling_rows(rows, solution) if k >= lag]


def equations(
    given: Sequence[Any], skipped: int, degrees: range, holdout: int, most: int
) -> Iterator[tuple[Equation, int]]:
    """Those that predict `holdout` telling terms, each with the number of terms that determine it.

    The series leaves out the first `skipped` terms. An equation has one of the `degrees` in it, and
    at most `most` coefficients.
    """
    terms = given[skipped:]
    powers = _powers(terms, degrees[-1])
    known = len(terms) - holdout
    shapes = ((degree + 1, width) for degree in degrees for width in range(1, most))
    for height, width in sorted(shapes, key=math.prod):
        if height * width > min(known + 1, most):
            return
        rows = _conditions(powers[:height], width, known)
        if (solution := only_solution(rows)) is None:
            continue
        equation = tuple(map(tuple, solution.to_Matrix().reshape(height, width).tolist()))
        if extended(equation, terms[:known], len(terms)) != list(terms):
            continue
        if height == 2 and not any(equation[1][1:]):  # the series is a polynomial
            telling = list(range(len(terms) - telling_zeros(given), len(terms)))
        else:
            telling = sorted(set(_telling_terms(equation, solution, terms)) - echoes(terms))
        if len(telling) >= holdout and only_solution(rows[: telling[-holdout], :]) is not None:
            yield equation, skipped + telling[-holdout]
