"""Guessing a formula, a recurrence or a generating function from the first terms of a sequence."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import sympy

from .._support.checks import describe, integer, natural, one_of
from .._support.limits import MAX_TERMS, at_most
from .._support.progress import tracked
from .._support.units import long_integers
from ..algebras.scalars import as_scalar
from ..tables.table import Table
from . import series
from .evidence import telling_zeros
from .lines import along_lines
from .recurrences import FEW_UNKNOWNS, MOST_UNKNOWNS, UNKNOWNS_WITH_SYMBOLS, Fitter, continued
from .recurrences import n as _n
from .results import spacings
from .values import read_terms

__all__ = ["Guess", "guess"]

_x, _F = sympy.symbols("x F")
KINDS = ("polynomial", "recurrence", "parity", "rational", "algebraic")
#: The most exceptions after any leading zeros.
_EXCEPTIONS = 2
#: The highest index at which a term is divided by its factorial.
_MAX_FACTORIAL = 2000


@dataclass(frozen=True, repr=False)
class Guess:
    """A formula that fits some terms. It is not proved.

    For the `kind` "polynomial", "recurrence" or "parity", `formula` is a(n) as a sympy expression
    in ``n`` and earlier terms. For "rational" it is the sum F of a(n) x^n, and for "algebraic" a
    polynomial in x and F that vanishes. It holds for each given index from `first` on: `fitted` of
    them determined it, and `checked` more agreed that could have refuted it. Call a guess on an
    index to get that term, as it was given or as it is predicted.

    >>> found = guess([1, 1, 2, 6, 24, 120, 720, 5040])
    >>> found.kind, found.formula, found(10)
    ('recurrence', n*a(n - 1), 3628800)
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
    #: The generators of the terms, if they were given as ``sympy.Poly``.
    _generators: tuple[Any, ...] = ()

    def __call__(self, index: int) -> Any:
        term = self._term(integer(index, "the index"))
        return sympy.Poly(term, *self._generators) if self._generators else term

    def _term(self, index: int) -> Any:
        known = self._terms
        if index in known:
            return known[index]
        start, second, last = (list(known)[k] for k in (0, 1, -1))
        if self.kind == "polynomial" and (index >= self.first or self.first == start):
            return self.formula.subs(_n, index).expand()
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
        return continued(self.formula, known, range(last + step, index + 1, step))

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
        terms = "term" if self.fitted == 1 else "terms"
        return (
            f"guess, not proved: {self._claim()} from n = {self.first} "
            f"(fitted to {self.fitted} {terms}, checked on {self.checked} more)"
        )

    @long_integers()
    def _repr_latex_(self) -> str:
        forms = {"rational": r"\sum a(n) x^n = %s", "algebraic": r"%s = 0, \; F = \sum a(n) x^n"}
        formula = forms.get(self.kind, "a(n) = %s") % sympy.latex(self.formula)
        formula += rf" \quad (n \geq {self.first})"
        return rf"$\text{{guess, not proved: }} {formula}$"


def _exact(term: Any) -> Any:
    """A rational number, or an expanded polynomial with such coefficients."""
    value = as_scalar(term)
    if value is not None and (symbols := sorted(value.free_symbols, key=str)):
        if "n" in map(str, symbols):
            raise ValueError(f"expected terms without the symbol n, found {describe(term)}")
        polynomial = value.as_poly(*symbols)
        if polynomial is not None and all(c.is_Rational for c in polynomial.coeffs()):
            return polynomial.as_expr()
    if value is None or not value.is_Rational:
        raise TypeError(
            f"expected exact integers, fractions or polynomials over them, found {describe(term)}"
        )
    return value


def _sequence(given: dict[Any, Any]) -> dict[int, Any]:
    terms = {integer(index, "an index"): _exact(term) for index, term in given.items()}
    indices = sorted(terms)
    if len(spacings(indices)) > 1:
        raise ValueError(f"expected equally spaced indices, found {describe(indices)}")
    return {index: terms[index] for index in indices}


def _leading_zeros(terms: dict[int, Any]) -> int:
    return next((k for k, term in enumerate(terms.values()) if term != 0), 0)


def _polynomial(terms: dict[int, Any], skipped: int, holdout: int) -> Iterator[Guess]:
    points = list(terms.items())[skipped:]
    differences = [term for _, term in points]
    for size in range(1, len(points) - holdout + 1):
        differences = [y - x for x, y in itertools.pairwise(differences)]
        if all(difference == 0 for difference in differences):
            formula = sympy.expand(sympy.interpolate(points[:size], _n))
            checked = len(points) - size
            if formula == 0:
                checked = min(checked, telling_zeros(list(terms.values())))
            if checked >= holdout:
                yield Guess("polynomial", formula, points[0][0], size, checked, terms)
            return


def _late_polynomial(terms: dict[int, Any], holdout: int) -> Iterator[Guess]:
    """It has many exceptions, so must cover half the terms, with no earlier stretch alike.

    Otherwise the last step of 1, 2, 2, 3, 3, 3, 3 would be taken for a constant.
    """
    for skipped in range(_EXCEPTIONS + 1, len(terms) // 2 + 1):
        for found in _polynomial(terms, skipped, holdout):
            differences = list(terms.values())
            for _ in range(found.fitted):
                differences = [y - x for x, y in itertools.pairwise(differences)]
            earlier = differences[_leading_zeros(terms) : skipped]
            if not any(x == y == 0 for x, y in itertools.pairwise(earlier)):
                yield found
            return


def _recurrences(
    terms: dict[int, Any], holdout: int, unknowns: range, over_factorials: bool
) -> Iterator[Guess]:
    zeros = _leading_zeros(terms)
    fitter = Fitter(terms, holdout, over_factorials)
    starts = sorted({start + k for start in (0, zeros) for k in range(_EXCEPTIONS + 1)})
    for shape in tracked(fitter.shapes(unknowns), "trying recurrences"):
        # No recurrence leads from zeros alone to anything else.
        for fit in fitter.fits(shape, [k for k in starts if k + shape.order > zeros]):
            yield Guess("recurrence", *fit, holdout, terms)


def _in_n(terms: dict[int, Any], holdout: int, kinds: Collection[str]) -> Iterator[Guess]:
    """Polynomials and then short recurrences, the simplest first."""
    if "polynomial" in kinds:
        for skipped in range(_leading_zeros(terms) + _EXCEPTIONS + 1):
            yield from _polynomial(terms, skipped, holdout)
        yield from _late_polynomial(terms, holdout)
    if "recurrence" in kinds and len(terms) > holdout:
        is_numeric = all(term.is_Rational for term in terms.values())
        most = FEW_UNKNOWNS if is_numeric else UNKNOWNS_WITH_SYMBOLS
        yield from _recurrences(terms, holdout, range(most + 1), False)


def _longer_recurrences(terms: dict[int, Any], holdout: int) -> Iterator[Guess]:
    """For numbers, with as many coefficients as the terms can fix."""
    most = min(len(terms) - holdout, MOST_UNKNOWNS)
    if min(terms) >= 0 and max(terms) <= _MAX_FACTORIAL:
        yield from _recurrences(terms, holdout, range(min(most, FEW_UNKNOWNS) + 1), True)
    yield from _recurrences(terms, holdout, range(FEW_UNKNOWNS + 1, most + 1), False)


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
    start, second = list(terms)[:2]
    zeros = _leading_zeros(terms)
    values = list(terms.values())
    lowest = list(terms)[zeros]
    for equation, fitted in series.equations(values, zeros, degrees, holdout, 2 * FEW_UNKNOWNS):
        rows = (sympy.Poly(row[::-1], _x).as_expr(_x ** (second - start)) for row in equation)
        coefficients = [row * _x ** (-j * lowest) for j, row in enumerate(rows)]
        if len(coefficients) == 2:
            kind = "rational"
            formula = sympy.factor(-coefficients[0] / coefficients[1])
        else:
            whole = sympy.numer(sympy.cancel(sum(c * _F**j for j, c in enumerate(coefficients))))
            whole = sympy.Poly(whole, _F, _x).primitive()[1]
            kind = "algebraic"
            formula = sympy.collect(whole.as_expr() * sympy.sign(whole.LC()), _F)
        yield Guess(kind, formula, start, fitted, holdout, terms, equation, zeros)


def _guess(given: dict[Any, Any], holdout: int, kind: str | None) -> Guess | None:
    sequence = _sequence(given)
    kinds = KINDS if kind is None else [kind]
    if len(sequence) <= holdout:
        raise ValueError(f"expected more terms than the {holdout} held back, found {len(sequence)}")
    further = {"parity": _by_parity(sequence, holdout)}
    if all(term.is_Rational for term in sequence.values()):
        further["rational"] = _generating(sequence, holdout, range(1, 2))
        further["algebraic"] = _generating(sequence, holdout, range(2, 7))
        further["recurrence"] = _longer_recurrences(sequence, holdout)
    elif kind in ("rational", "algebraic"):
        raise ValueError(f'expected numbers for kind="{kind}", found polynomials; use "recurrence"')
    later = (guesses for name, guesses in further.items() if name in kinds)
    candidates = itertools.chain(_in_n(sequence, holdout, kinds), *later)
    generators = {term.gens if isinstance(term, sympy.Poly) else () for term in given.values()}
    shared = generators.pop() if len(generators) == 1 else ()
    return next((replace(one, _generators=shared) for one in candidates), None)


def guess(terms: Any, *, start: int = 0, holdout: int = 3, kind: str | None = None) -> Any:
    """Guess a formula for a sequence, or for the columns and diagonals of a table.

    It tries in turn a polynomial, a linear recurrence with polynomial coefficients, one of those
    for each parity, and a rational or algebraic generating function. Leading zeros, and up to two
    terms after them, may be exceptions; for a polynomial, up to half the terms may. Last it tries a
    recurrence for the terms over n!, and longer ones. A recurrence may have as many coefficients as
    there are terms to fit, up to 100. Thirty terms take a few seconds if nothing fits.

    Parameters
    ----------
    terms : list, list of pairs, dict, Table, b-file, or pandas Series or DataFrame
        Integers, fractions or polynomials, at equally spaced indices. The coefficients of a
        recurrence for polynomials may involve their symbols.
    start : int
        The index of the first member of a list.
    holdout : int
        At least this many terms play no part in the fit, and must agree with it. Only a term that
        could have refuted the guess counts, so the zeros in 1, 0, 0, 0, 5, 0, 0, 0 do not, and nor
        do the repeats in 1, 1, 3, 3, 9, 9, 29, 29.
    kind : {"polynomial", "recurrence", "parity", "rational", "algebraic"}, optional
        Try one kind only. The last two are for numbers.

    Returns
    -------
    Guess, None or Guesses
        None means that nothing fits. A table with two axes gives :class:`Guesses`.

    See Also
    --------
    check_formula, count_table

    Examples
    --------
    >>> guess(count_table(JonesMonoid, range(2, 9), rank=lambda n: n - 2))
    guess, not proved: a(n) = 3*n - 5 from n = 2 (fitted to 2 terms, checked on 5 more)
    >>> guess([catalan(n) for n in range(9)]).formula
    2*(2*n - 1)*a(n - 1)/(n + 1)
    >>> guess([catalan(n) for n in range(9)], kind="algebraic").formula
    F**2*x - F + 1
    >>> guess([RookMonoid(n).rank_polynomial() for n in range(7)]).formula
    (x + 1)*a(n - 1)
    """
    holdout, start = natural(holdout, "the holdout", 1), integer(start, "the start")
    kind = None if kind is None else one_of(kind, KINDS, "the kind")
    values = read_terms(terms, start)
    if not any(isinstance(key, tuple) for key in values.entries):
        return _guess(values.entries, holdout, kind)
    return along_lines(
        values, isinstance(terms, Table), holdout, lambda x: _guess(x, holdout, kind)
    )
