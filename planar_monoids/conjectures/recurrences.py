"""A linear recurrence whose coefficients are polynomials in n and in the terms' own symbols.

Each term gives one linear equation for the coefficients, or if it is a polynomial, one for each of
its monomials. Most shapes of recurrence have no solution, which their rank modulo a prime proves.
"""

from __future__ import annotations

import bisect
import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import sympy
from sympy.polys.matrices import DomainMatrix

from .._support.progress import tracked
from .evidence import echoes, independent_rows, only_solution, telling_rows

n = sympy.Symbol("n")
a = sympy.Function("a")
#: The most coefficients in a recurrence for numbers that is tried early, and in any.
FEW_UNKNOWNS = 24
MOST_UNKNOWNS = 100
#: The same for polynomials.
UNKNOWNS_WITH_SYMBOLS = 200
#: For polynomials, the highest order or degree in n.
_LONGEST = 9
#: The highest degree in their symbols.
_HIGHEST = 4
Monomial = tuple[int, ...]


class Shape(NamedTuple):
    """The sum of p_i a(n - i step) vanishes, for polynomials p_0, ..., p_order."""

    unknowns: int
    #: The degree of the p_i in n, and their total degree in the symbols.
    degree: int
    height: int
    order: int


class Recurrence(NamedTuple):
    formula: Any
    first: int
    fitted: int


def _monomials(symbols: int, height: int) -> list[Monomial]:
    return [m for m in itertools.product(range(height + 1), repeat=symbols) if sum(m) <= height]


class Fitter:
    """If `over_factorials`, it fits the terms over n!, and then puts the factorials back."""

    def __init__(self, terms: dict[int, Any], holdout: int, over_factorials: bool = False) -> None:
        self._over_factorials = over_factorials
        self._indices = list(terms)
        self._holdout = holdout
        self._symbols = sorted(set().union(*(x.free_symbols for x in terms.values())), key=str)
        self._terms: list[dict[Monomial, Any]] = [
            sympy.Poly(x, *self._symbols).as_dict() if self._symbols else {(): x}
            for x in terms.values()
        ]
        # Echoes of polynomials are echoes still when their symbols have values.
        point = {symbol: sympy.prime(100 + k) for k, symbol in enumerate(self._symbols)}
        self._echoes = echoes([term.subs(point) for term in terms.values()])
        if over_factorials:
            self._terms = [{(): x / math.factorial(k)} for k, x in terms.items()]
        scale = math.lcm(*(c.q for term in self._terms for c in term.values()))
        self._terms = [{m: int(c * scale) for m, c in term.items()} for term in self._terms]

    def shapes(self, unknowns: range) -> list[Shape]:
        """Those with some numbers of coefficients, the simplest first."""
        count = len(self._symbols)
        longest = min(
            _LONGEST + 1 if count else unknowns.stop - 1, len(self._indices) - self._holdout
        )
        candidates = (
            Shape(
                (order + 1) * (degree + 1) * math.comb(count + height, height),
                degree,
                height,
                order,
            )
            for order, degree in itertools.product(range(1, longest), range(longest))
            for height in range(_HIGHEST + 1 if count else 1)
        )
        # A number gives one equation, and each coefficient but one needs its own.
        room = math.inf if count else len(self._indices) - self._holdout + 1
        return sorted(
            x for x in candidates if x.unknowns in unknowns and x.unknowns + x.order <= room
        )

    def _equations(self, shape: Shape, places: range) -> tuple[Any, list[int]]:
        """A matrix with a column for each coefficient, and the place of each row's term."""
        shifts = _monomials(len(self._symbols), shape.height)
        blocks = []
        owners = []
        for place in places:
            rows: dict[Monomial, Any] = {}
            for i, (k, shift) in itertools.product(range(shape.order + 1), enumerate(shifts)):
                for monomial, c in self._terms[place - i].items():
                    moved = tuple(map(int.__add__, monomial, shift))
                    if moved not in rows:
                        rows[moved] = np.zeros((shape.order + 1, 1, len(shifts)), object)
                    rows[moved][i, 0, k] = c
            powers = np.array(
                [[self._indices[place] ** j] for j in range(shape.degree + 1)], object
            )
            blocks += [(row * powers).ravel() for row in rows.values()]
            owners += [place] * len(rows)
        return np.array(blocks, object).reshape(len(blocks), shape.unknowns), owners

    def _coefficients(self, shape: Shape, solution: DomainMatrix) -> list[Any]:
        shifts = _monomials(len(self._symbols), shape.height)
        basis = [
            n**j * sympy.prod(map(pow, self._symbols, shift))
            for j, shift in itertools.product(range(shape.degree + 1), shifts)
        ]
        rows = solution.to_Matrix().reshape(shape.order + 1, len(basis)).tolist()
        return [sympy.Add(*map(sympy.Mul, row, basis)) for row in rows]

    def fits(self, shape: Shape, starts: Sequence[int]) -> Iterator[Recurrence]:
        """For each number of terms to skip. If none fits the fewest terms, none fits more."""
        places = range(max(starts, default=0) + shape.order, len(self._indices))
        if len(independent_rows(self._equations(shape, places)[0])) < shape.unknowns:
            for skipped in starts:
                yield from self._fit(shape, skipped)

    def _fit(self, shape: Shape, skipped: int) -> Iterator[Recurrence]:
        """The recurrence of a shape, if the terms past those `skipped` determine and test it."""
        places = range(skipped + shape.order, len(self._indices))
        holdout = self._holdout
        integers, owners = self._equations(shape, places)
        if (
            len(places) <= holdout
            or bisect.bisect(owners, places[-holdout - 1]) < shape.unknowns - 1
        ):
            return
        needed = independent_rows(integers)
        if len(needed) != shape.unknowns - 1 or owners[needed[-1]] > places[-holdout - 1]:
            return
        rows = DomainMatrix.from_list(integers.tolist(), sympy.ZZ).to_field()
        solution = only_solution(rows.extract(needed, list(range(shape.unknowns))))
        if solution is None or not (rows * solution.transpose()).is_zero_matrix:
            return
        telling = sorted({owners[k] for k in telling_rows(rows, solution)} - self._echoes)
        if len(telling) < holdout or owners[needed[-1]] >= telling[-holdout]:
            return
        p = self._coefficients(shape, solution)
        step = self._indices[1] - self._indices[0]
        if all(p[0].subs(n, self._indices[k]).expand() != 0 for k in places):
            if self._over_factorials:
                p = [c * sympy.ff(n, i * step).expand(func=True) for i, c in enumerate(p)]
            formula = sum(sympy.factor(-p[i] / p[0]) * a(n - i * step) for i in range(1, len(p)))
            yield Recurrence(formula, self._indices[places[0]], telling[-holdout] - skipped)


def continued(formula: Any, terms: dict[int, Any], indices: range) -> Any:
    """The term at the last of some further indices. The formula is linear in earlier terms."""
    symbols = set().union(*(x.free_symbols for x in (formula, *terms.values()))) - {n}
    field = sympy.QQ.frac_field(*sorted(symbols, key=str)) if symbols else sympy.QQ
    known = {k: field.from_sympy(term) for k, term in terms.items()}
    for k in tracked(indices, "predicting"):
        if (value := formula.subs(n, k)).has(sympy.zoo, sympy.nan):
            raise ZeroDivisionError(
                f"expected a recurrence that reaches n = {indices[-1]}, found that it divides by 0 "
                f"at n = {k}"
            )
        zeros = dict.fromkeys(value.atoms(a), sympy.S.Zero)
        known[k] = constant = field.from_sympy(value.xreplace(zeros).expand())
        for call in zeros:
            factor = field.from_sympy(value.xreplace(zeros | {call: sympy.S.One})) - constant
            known[k] += factor * known[int(call.args[0])]
    return field.to_sympy(known[indices[-1]])
