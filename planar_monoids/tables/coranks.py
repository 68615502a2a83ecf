"""Proved formulas for the diagonals of the tables of idempotents."""

from __future__ import annotations

import functools
from dataclasses import dataclass
from typing import Any

from .._support.checks import describe, natural
from .._support.display import ForSympy
from .._support.limits import at_most
from .._support.units import format_n_less, long_integers
from ..counting.coranks import Diagonal
from ..families.base import Family
from ..methods import dispatch
from ..methods.polynomial import diagonal_of, needed_degree, table_question
from ..monoids.holders import is_twisted_form, structure_of
from ..monoids.ranges import monoids_of

__all__ = ["CorankFormula", "corank_formula"]


@dataclass(frozen=True, repr=False)
class CorankFormula(ForSympy):
    """What :func:`corank_formula` proved about the idempotents of rank n - `corank` in a `family`.

    Call it on any degree to get the exact count, even below its :attr:`start`.

    >>> f = corank_formula(JonesMonoid, 4)
    >>> f.formula, f.start, f(4), f(1000)
    (9*n**2/2 - 35*n/2, 5, 4, 4482500)
    """

    family: str
    corank: int
    _diagonal: Diagonal

    @functools.cached_property
    def _polynomial(self) -> Any:
        import sympy

        n = sympy.Symbol("n")
        total = sympy.Poly(0, n, domain="QQ")
        binomial = total + 1
        for k, difference in enumerate(self._diagonal.differences):
            total += binomial * difference
            binomial *= sympy.Poly((n - len(self._diagonal.before) - k) / (k + 1), n)
        return total

    @property
    def formula(self) -> Any:
        """The count as a polynomial, which is a sympy expression in ``n``.

        >>> corank_formula(KauffmanMonoid, 2).formula
        2*n - 4
        """
        return self._polynomial.as_expr()

    @property
    def start(self) -> int:
        """The least degree from which the :attr:`formula` holds, and the rank is not negative.

        >>> corank_formula(JonesMonoid, 2).start
        2
        """
        counts = enumerate(self._diagonal.before)
        exceptions = (n + 1 for n, count in counts if self._polynomial.eval(n) != count)
        return max([self.corank, *exceptions])

    def __call__(self, n: int) -> int:
        return self._diagonal.count(natural(n, "the degree"))

    @long_integers()
    def __repr__(self) -> str:
        return (
            f"proved: for n >= {self.start}, the number of idempotents of rank "
            f"{format_n_less(self.corank)} in {self.family} is {self.formula}"
        )

    def _latex_(self) -> str:
        import sympy

        return rf"{sympy.latex(self.formula)} \quad (n \geq {self.start})"

    def _repr_latex_(self) -> str:
        return rf"$\text{{proved: }} {self._latex_()}$"


def corank_formula(
    family: Any, corank: int, *, twisted: bool = False, **options: Any
) -> CorankFormula:
    """The polynomial in n that counts the idempotents of rank n - `corank`, with a proof.

    It is not fitted: a theorem says that the counts in low degrees determine it, and those are
    made. They reach three halves of the corank in a planar family, and twice the corank in any
    other.

    Parameters
    ----------
    family : class or str
        Jones, Kauffman, Motzkin, planar partitions or partial Jones; or one that is counted by the
        recurrence, such as Brauer, partial Brauer or the partitions.
    corank : int
    twisted : bool
        Count in the twisted monoids.
    **options
        As for :meth:`Semigroup.count_idempotents`.

    See Also
    --------
    count_table, guess

    Examples
    --------
    >>> corank_formula(JonesMonoid, 2)
    proved: for n >= 2, the number of idempotents of rank n - 2 in JonesMonoid(n) is 3*n - 5
    """
    corank = natural(corank, "the corank")
    # What a function gives in low degrees would prove nothing about the others.
    if not isinstance(family, str | type):
        raise TypeError(
            f"expected a family such as JonesMonoid or 'jones', found {describe(family)}"
        )
    [monoid] = monoids_of(family, [2], twisted)
    member = structure_of(monoid)
    if not isinstance(member, Family) or (degree := needed_degree(member, corank)) is None:
        raise ValueError(
            "expected the Jones, Motzkin, planar partition or partial Jones monoids, or a family "
            f"of degree n that the recurrence counts, such as Brauer; found {describe(family)}"
        )
    twisted = is_twisted_form(monoid)
    at_most(degree, 2000, "a table for a corank to need a degree")
    tallies = dispatch.solve(table_question(member, twisted, degree), options)
    return CorankFormula(
        member.label.title(twisted, "n"), corank, diagonal_of(member, tallies, corank)
    )
