"""Guessing a formula, a recurrence or a generating function from the first terms of a sequence."""

from __future__ import annotations

import itertools
import numbers
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix

from .._support.checks import describe, integer, natural, one_of
from .._support.limits import MAX_TERMS, at_most, bounded_list
from .._support.progress import tracked
from .._support.units import long_integers
from ..algebras.scalars import as_scalar
from . import series
from .evidence import only_solution, telling_rows, telling_zeros

__all__ = ["Guess", "guess"]

_n, _a = sympy.Symbol("n"), sympy.Function("a")
_x, _F = sympy.symbols("x F")
KINDS = ("polynomial", "recurrence", "parity", "rational", "algebraic")
#: The most coefficients in a recurrence, and the most exceptions after any leading zeros.
_UNKNOWNS, _EXCEPTIONS = 24, 2


@dataclass(frozen=True, repr=False)
class Guess:
    """A formula that fits some terms. It is not proved.

    For the `kind` "polynomial", "recurrence" or "parity", `formula` is a(n) as a sympy expression
    in ``n`` and earlier terms. For "rational" it is the sum F of a(n) x^n, and for "algebraic" a
    polynomial in x and F that vanishes. It holds for each given index from `first` on: `fitted` of
    them determined it, and `checked` more agreed that could have refuted it. Call a guess on an
    index to get that term, as it was given or as it is predicted.
    """

    kind: str
    formula: Any
    first: int
    fitted: int
    checked: int
    _terms: dict[int, Any] = field(hash=False)
    _equation: series.Equation = ()
    #: How many leading zeros the series in the equation leaves out.
    _skipped: int = 0

    def __call__(self, index: int) -> Any:
        index, known = integer(index, "the index"), dict(self._terms)
        if index in known:
            return known[index]
        start, second, last = (list(known)[k] for k in (0, 1, -1))
        if self.kind == "polynomial" and (index >= self.first or self.first == start):
            return self.formula.subs(_n, index)
        if index < start or (index - start) % (step := second - start):
            raise ValueError(f"expected an index among {start}, {second}, ...; found {index}")
        at_most(
            (index - last) // step,
            2000 if self._equation else MAX_TERMS,
            "a number of further terms",
        )
        if self._equation:
            place = (index - start) // step - self._skipped
            terms = list(known.values())[self._skipped :]
            return (series.extended(self._equation, terms, place + 1) or [])[place]
        for k in tracked(range(last + step, index + 1, step), "predicting"):
            known[k] = self.formula.subs(_n, k).replace(_a, lambda i: known[int(i)])
            if not known[k].is_Rational:
                raise ZeroDivisionError(
                    f"expected a recurrence that reaches n = {index}, found that it divides by 0 "
                    f"at n = {k}"
                )
        return known[index]

    def _claim(self) -> str:
        if self.kind == "algebraic":
            return f"{self.formula} = 0, where F is the sum of a(n)*x**n"
        if self.kind == "rational":
            return f"{self.formula} is the sum of a(n)*x**n"
        if self.kind == "parity" and isinstance(self.formula, sympy.Piecewise):
            (first, condition), (second, _) = self.formula.args
            where = (
                "n is even"
                if condition == sympy.Eq(_n % 2, 0)
                else f"{condition.lhs} = {condition.rhs}"
            )
            return f"a(n) = {first} if {where}, else {second},"
        return f"a(n) = {self.formula}"

    @long_integers()
    def __repr__(self) -> str:
        return (
            f"guess, not proved: {self._claim()} from n = {self.first} "
            f"(fitted to {self.fitted} terms, checked on {self.checked} more)"
        )

    @long_integers()
    def _repr_latex_(self) -> str:
        forms = {"rational": r"\sum a(n) x^n = %s", "algebraic": r"%s = 0, \; F = \sum a(n) x^n"}
        formula = forms.get(self.kind, "a(n) = %s") % sympy.latex(self.formula)
        formula += rf" \quad (n \geq {self.first})"
        return rf"$\text{{guess, not proved: }} {formula}$"


def _sequence(terms: Any, start: int) -> dict[int, Any]:
    if not isinstance(terms, Iterable) or isinstance(terms, str):
        raise TypeError(
            f"expected a list of terms or a mapping from indices, found {describe(terms)}"
        )
    given = terms.items() if isinstance(terms, Mapping) else enumerate(terms, start)
    found = {}
    for index, term in bounded_list(given, "terms"):
        value = as_scalar(term)
        if (
            value is None
            or not value.is_Rational
            or not isinstance(term, numbers.Rational | sympy.Expr)
        ):
            raise TypeError(f"expected exact integers or fractions, found {describe(term)}")
        found[integer(index, "an index")] = value
    indices = sorted(found)
    if len({j - i for i, j in itertools.pairwise(indices)}) > 1:
        raise ValueError(f"expected equally spaced indices, found {describe(indices)}")
    return {index: found[index] for index in indices}


def _leading_zeros(terms: dict[int, Any]) -> int:
    return next((k for k, term in enumerate(terms.values()) if term), 0)


def _polynomial(terms: dict[int, Any], skipped: int, holdout: int) -> Iterator[Guess]:
    points = list(terms.items())[skipped:]
    differences = [term for _, term in points]
    for size in range(1, len(points) - holdout + 1):
        differences = [y - x for x, y in itertools.pairwise(differences)]
        if not any(differences):
            formula = sympy.expand(sympy.interpolate(points[:size], _n))
            checked = len(points) - size
            if formula == 0:
                checked = min(checked, telling_zeros(list(terms.values())))
            if checked >= holdout:
                yield Guess("polynomial", formula, points[0][0], size, checked, terms)
            return


def _recurrence(
    terms: dict[int, Any], skipped: int, order: int, degree: int, holdout: int
) -> Iterator[Guess]:
    """The sum of p_i(n) a(n - i step) vanishes, for polynomials p_0, ..., p_order."""
    first, second = list(terms)[:2]
    indices, step = list(terms)[skipped + order :], second - first
    if len(indices) - holdout < (order + 1) * (degree + 1) - 1:
        return
    entries = [
        [terms[n - i * step] * n**j for i in range(order + 1) for j in range(degree + 1)]
        for n in indices
    ]
    rows = DomainMatrix.from_Matrix(sympy.Matrix(entries)).to_field()
    if (solution := only_solution(rows)) is None:
        return
    telling = telling_rows(rows, solution)
    if len(telling) < holdout or only_solution(rows[: telling[-holdout], :]) is None:
        return
    p: list[Any] = [
        sum(c * _n**j for j, c in enumerate(row))
        for row in solution.to_Matrix().reshape(order + 1, degree + 1).tolist()
    ]
    if any(p[0].subs(_n, n) == 0 for n in indices):
        return
    formula = sum(sympy.factor(-p[i] / p[0]) * _a(_n - i * step) for i in range(1, order + 1))
    yield Guess("recurrence", formula, indices[0], order + telling[-holdout], holdout, terms)


def _in_n(terms: dict[int, Any], holdout: int, kinds: Collection[str]) -> Iterator[Guess]:
    """Polynomials and then recurrences, the simplest first."""
    zeros = _leading_zeros(terms)
    if "polynomial" in kinds:
        for skipped in range(zeros + _EXCEPTIONS + 1):
            yield from _polynomial(terms, skipped, holdout)
    if "recurrence" in kinds and len(terms) > holdout:
        shapes = sorted(
            ((order + 1) * (degree + 1), degree, order)
            for order in range(1, _UNKNOWNS)
            for degree in range(_UNKNOWNS // (order + 1))
        )
        starts = sorted({start + k for start in (0, zeros) for k in range(_EXCEPTIONS + 1)})
        for (_, degree, order), skipped in itertools.product(shapes, starts):
            if skipped + order > zeros:  # no recurrence leads from zeros alone to anything else
                yield from _recurrence(terms, skipped, order, degree, holdout)


def _by_parity(terms: dict[int, Any], holdout: int) -> Iterator[Guess]:
    """Every other term by one formula, and the rest by another. Each holds terms back."""
    sequence = list(terms.items())
    period = 2 * (sequence[1][0] - sequence[0][0])
    halves = sorted((dict(sequence[k::2]) for k in (0, 1)), key=lambda half: min(half) % period)
    first, second = (next(_in_n(half, holdout, KINDS), None) for half in halves)
    if first and second:
        condition = sympy.Eq(_n % period, min(halves[0]) % period)
        formula = sympy.Piecewise((first.formula, condition), (second.formula, True))
        start = max(first.first, second.first) - period // 2
        checked = first.checked + second.checked
        yield Guess("parity", formula, start, first.fitted + second.fitted, checked, terms)


def _generating(terms: dict[int, Any], holdout: int, degrees: range) -> Iterator[Guess]:
    """Leading zeros would use up coefficients, so the series starts after them."""
    (start, second), zeros = list(terms)[:2], _leading_zeros(terms)
    values, lowest = list(terms.values()), list(terms)[zeros]
    for equation, fitted in series.equations(values, zeros, degrees, holdout, 2 * _UNKNOWNS):
        rows = (sympy.Poly(row[::-1], _x).as_expr(_x ** (second - start)) for row in equation)
        coefficients = [row * _x ** (-j * lowest) for j, row in enumerate(rows)]
        if len(coefficients) == 2:
            kind, formula = "rational", sympy.factor(-coefficients[0] / coefficients[1])
        else:
            whole = sympy.numer(sympy.cancel(sum(c * _F**j for j, c in enumerate(coefficients))))
            whole = sympy.Poly(whole, _F, _x).primitive()[1]
            kind, formula = "algebraic", sympy.collect(whole.as_expr() * sympy.sign(whole.LC()), _F)
        yield Guess(kind, formula, start, fitted, holdout, terms, equation, zeros)


def guess(terms: Any, *, start: int = 0, holdout: int = 3, kind: str | None = None) -> Guess | None:
    """Guess a formula for a sequence. The result is None if nothing fits.

    It tries in turn a "polynomial", a linear "recurrence" with polynomial coefficients, one of
    those for each "parity", and a "rational" or "algebraic" generating function; or one `kind`.

    `terms` is a list that begins at the index `start`, or a mapping (such as a one-axis
    :class:`Table`) from equally spaced indices. At least `holdout` terms play no part in the fit,
    and must agree with it. Only a term that could have refuted the guess counts towards those, so
    the zeros in 1, 0, 0, 0, 5, 0, 0, 0 do not. Leading zeros, and up to two terms after them, may
    be exceptions. Thirty terms take a few seconds if nothing fits.

    >>> guess({n: JonesMonoid(n).count_idempotents(n - 2) for n in range(2, 9)})
    guess, not proved: a(n) = 3*n - 5 from n = 2 (fitted to 2 terms, checked on 5 more)
    >>> guess([catalan(n) for n in range(9)]).formula
    2*(2*n - 1)*a(n - 1)/(n + 1)
    >>> guess([catalan(n) for n in range(9)], kind="algebraic").formula
    F**2*x - F + 1
    """
    holdout = natural(holdout, "the holdout", 1)
    kinds = KINDS if kind is None else [one_of(kind, KINDS, "the kind")]
    sequence = _sequence(terms, integer(start, "the start"))
    if len(sequence) <= holdout:
        raise ValueError(f"expected more terms than the {holdout} held back, found {len(sequence)}")
    further = {
        "parity": _by_parity(sequence, holdout),
        "rational": _generating(sequence, holdout, range(1, 2)),
        "algebraic": _generating(sequence, holdout, range(2, 7)),
    }
    return next(
        itertools.chain(_in_n(sequence, holdout, kinds), *(further.get(k, ()) for k in kinds)), None
    )
