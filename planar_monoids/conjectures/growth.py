"""Estimating the growth of a sequence from its first terms.

If a(n) is C μⁿ n^α (1 + c₁/n + c₂/n² + ...), then log a(n) is linear in log C, log μ, α and the
coefficients of a series in 1/n. A *fit* of some order solves for those from the last terms of one
parity. Its error is judged by how it moves as terms are dropped, and as the order and parity
change.
"""

from __future__ import annotations

import functools
import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import mpmath

from .._support.checks import describe, integer
from .._support.progress import tracked
from ..algebras.scalars import as_scalar
from .values import read_terms

__all__ = ["Growth", "asymptotics"]

_DIGITS = 80
_MAX_ORDER = 8
#: Fits are compared as far back as this share of the terms.
_KEPT = 0.7
#: What is still to move is taken to be so many times what has moved.
_CAUTION = 5
#: An estimate is refused if its rate has a greater relative error, or its exponent a greater error.
_WORST_RATE = 0.08
_WORST_EXPONENT = 2
_FEWEST_TERMS = 12


class Fit(NamedTuple):
    """From the terms up to the index `last`."""

    last: int
    rate: float
    exponent: float


@dataclass(frozen=True, repr=False)
class Growth:
    """What :func:`asymptotics` estimated for C·μⁿ·n^α. It is not proved.

    The `rate` is μ and the `exponent` is α. The truth is expected within `rate_error` and
    `exponent_error` of them, but those are no bounds. The fit had `order` corrections in 1/n.

    >>> growth = asymptotics([catalan(n) for n in range(40)])
    >>> round(growth.rate, 6), round(growth.exponent, 4)
    (4.0, -1.5)
    """

    rate: float
    exponent: float
    rate_error: float
    exponent_error: float
    order: int
    _fits: tuple[tuple[Fit, ...], ...] = field(compare=False)

    def plot(self, axes: Any = None) -> Any:
        """Plot how the two estimates converge as terms are added, and return the two axes.

        Each parity has a line, and a band shows the stated error. `axes` are a pair to draw on.

        >>> left, right = asymptotics([catalan(n) for n in range(30)]).plot()
        """
        from ..drawing.plots import plot_convergence

        estimates = {
            "rate": (self.rate, self.rate_error),
            "exponent": (self.exponent, self.exponent_error),
        }
        return plot_convergence(self._fits, estimates, axes)

    def __repr__(self) -> str:
        rate = _with_error(self.rate, self.rate_error)
        exponent = _with_error(self.exponent, self.exponent_error)
        form = "a(n) ~ C * rate**n * n**exponent"
        return f"estimate, not proved: {form}, with rate {rate} and exponent {exponent}"


def _with_error(value: float, error: float) -> str:
    """The error is rounded up to two digits, and the value to as many places."""
    places = max(0, 1 - math.floor(math.log10(error)))
    return f"{value:.{places}f} ± {math.ceil(error * 10**places) / 10**places:.{places}f}"


def _logarithms(values: Any, start: int) -> dict[int, Any]:
    """Those of the terms at positive indices, after any zeros. One parity may be all zeros."""
    terms = {}
    for key, given in read_terms(values, start).entries.items():
        if isinstance(key, tuple):
            raise ValueError(
                f"expected one axis, found the key {key}; a table's sum_over takes one away"
            )
        term = as_scalar(given)
        if term is None or not term.is_Rational:
            raise TypeError(f"expected exact integers or fractions, found {describe(given)}")
        terms[integer(key, "an index")] = term
    logarithms = {}
    indices = sorted(n for n in terms if n > 0)
    for indices_of_parity in (indices[::2], indices[1::2]):
        last_gap = max((n for n in indices_of_parity if terms[n] <= 0), default=0)
        later = indices_of_parity[len(indices_of_parity) // 2 :]
        if later and last_gap >= later[0] and any(terms[n] for n in later):
            raise ValueError(f"expected positive terms, found {terms[last_gap]} at n = {last_gap}")
        for n in (n for n in indices_of_parity if n > last_gap):
            logarithms[n] = mpmath.log(terms[n].p) - mpmath.log(terms[n].q)
    return dict(sorted(logarithms.items()))


class _Fitter:
    def __init__(self, logarithms: dict[int, Any]) -> None:
        self._logarithms = logarithms
        indices = list(logarithms)
        has_one_parity = len({n % 2 for n in indices}) == 1
        #: Increasing indices, along each of which the constants are taken to be the same.
        self._lines = (
            [indices] if has_one_parity else [[n for n in indices if n % 2 == k] for k in (0, 1)]
        )
        self.fits = functools.cache(self._fits)

    def _fit(self, indices: list[int], order: int) -> Fit:
        last = mpmath.mpf(indices[-1])
        rows = [[n, mpmath.log(n), *((last / n) ** k for k in range(order + 1))] for n in indices]
        solution = mpmath.lu_solve(mpmath.matrix(rows), [self._logarithms[n] for n in indices])
        return Fit(indices[-1], float(mpmath.exp(solution[0])), float(solution[1]))

    def _fits(self, order: int) -> tuple[tuple[Fit, ...], ...]:
        """For each line, those from about the last half of it, if there is room for any."""
        needed = order + 3
        lines = []
        for line in self._lines:
            stops = range(len(line), max(needed, len(line) // 2) - 1, -1 - len(line) // 40)
            lines.append(
                tuple(self._fit(line[stop - needed : stop], order) for stop in reversed(stops))
            )
        return tuple(lines)

    def growth(self, order: int) -> Growth | None:
        """None if too few terms can be dropped to judge it."""
        lines = self.fits(order)
        if any(len(line) < 3 for line in lines) or not all(self.fits(order + 1)):
            return None
        best = max(line[-1] for line in lines)
        rivals = [
            fit
            for line in lines
            for fit in line
            if fit.last >= _KEPT * best.last or fit in line[-3:]
        ]
        rivals += [line[-1] for higher in (1, 2) for line in self.fits(order + higher) if line]
        # No error is taken to be below what a float can hold.
        rate_error = max(1e-13 * best.rate, *(abs(fit.rate - best.rate) for fit in rivals))
        exponent_error = max(1e-13, *(abs(fit.exponent - best.exponent) for fit in rivals))
        return Growth(
            best.rate, best.exponent, _CAUTION * rate_error, _CAUTION * exponent_error, order, lines
        )


def asymptotics(values: Any, *, start: int = 0) -> Growth:
    """Estimate μ and α, on the hypothesis that a sequence grows as C·μⁿ·n^α.

    Odd and even n are fitted apart, so C may differ between them. The errors come from how the
    estimates move as the last terms are dropped. They are no proof: a slow correction, such as a
    logarithm, can hide from any finite number of terms.

    Parameters
    ----------
    values : list, list of pairs, dict, Table, b-file or pandas Series
        Exact terms, at least twelve of them positive.
    start : int
        The index of the first member of a list.

    Raises
    ------
    ValueError
        If the estimates do not settle, as for factorials, or as when the terms are too few.

    See Also
    --------
    records, guess

    Examples
    --------
    >>> growth = asymptotics(records(JonesMonoid).sum_over("rank"))
    >>> round(growth.rate, 2), round(growth.exponent, 1)
    (4.0, -3.0)
    """
    with mpmath.workdps(_DIGITS):
        logarithms = _logarithms(values, integer(start, "the start"))
        if len(logarithms) < _FEWEST_TERMS:
            raise ValueError(
                f"expected at least {_FEWEST_TERMS} positive terms, found {len(logarithms)}"
            )
        fitter = _Fitter(logarithms)
        candidates = list(
            filter(None, map(fitter.growth, tracked(range(_MAX_ORDER + 1), "fitting")))
        )
    if not candidates:
        raise ValueError("expected at least five terms of each parity that occurs, found fewer")
    growth = min(candidates, key=lambda one: one.exponent_error)
    if not (
        growth.rate_error <= _WORST_RATE * growth.rate and growth.exponent_error <= _WORST_EXPONENT
    ):
        raise ValueError(
            "expected terms that grow as C * rate**n * n**exponent, found estimates that do not "
            f"settle: the rate is {growth.rate:.3g} ± {growth.rate_error:.2g}, and the exponent "
            f"{growth.exponent:.3g} ± {growth.exponent_error:.2g}. The terms have another form, or "
            f"are too few"
        )
    return growth
