"""Which terms are evidence for a guess: those that could have refuted it.

A fit is a solution of linear equations, one for each term. Without the last equation that it needs,
the fit would have rivals of the same shape. A later term that all those rivals predict too, as they
do the zeros in 1, 0, 0, 0, 5, 0, 0, 0, says nothing about the fit.

Nor does an echo. That is a term which a far simpler rule predicts, such as the second of each pair
in 1, 1, 3, 3, 9, 9, 29, 29.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from sympy.polys.matrices import DomainMatrix

from ..algebras import linear

#: The periods with which echoes are looked for.
_PERIODS = (2, 3, 4)


def independent_rows(integers: Any) -> list[int]:
    """The places of the rows that are no combination of earlier ones modulo a prime.

    They are independent over the rationals too. If the prime hides one, a guess is only missed.
    """
    return linear.pivots((integers % linear.PRIME).T, linear.PRIME)


def only_solution(rows: DomainMatrix) -> DomainMatrix | None:
    """The row vector that some equations determine up to a factor, if they determine one."""
    if rows.shape[0] < rows.shape[1] - 1:
        return None
    basis = rows.nullspace()
    return basis if basis.shape[0] == 1 else None


def telling_rows(rows: DomainMatrix, solution: DomainMatrix) -> list[int]:
    """The places of the equations that could have refuted a solution of them all."""
    entries = rows.to_Matrix()
    used = {j for j, coefficient in enumerate(solution.to_Matrix()) if coefficient}
    occurrences = {j: [k for k, entry in enumerate(entries.col(j)) if entry] for j in used}
    # An unknown that is in one equation only makes that term an exception, and predicts nothing.
    exceptions = {j: places[0] for j, places in occurrences.items() if len(places) == 1}
    kept = [k for k in range(rows.shape[0]) if k not in exceptions.values()]
    reduced, needed = rows.extract(kept, sorted(used - exceptions.keys())).transpose().rref()
    if not needed:
        return []
    # This row of the echelon form says how much of the last needed equation each later one holds.
    shares = reduced.to_Matrix().row(len(needed) - 1)
    return [kept[k] for k, share in enumerate(shares) if share and k > needed[-1]]


def telling_zeros(terms: Sequence[Any]) -> int:
    """How many of the last terms are evidence that all the rest are 0.

    A run of zeros that a non-zero term ended shows that so many in a row mean nothing.
    """
    runs = [len(list(run)) * (not non_zero) for non_zero, run in itertools.groupby(terms, bool)]
    return max(0, runs[-1] - max(runs[:-1], default=0))


def _follow_a_rule(terms: Sequence[int], places: range, witnesses: int) -> bool:
    """Whether the terms at the last of some places are an affine function of the two before each.

    Beside the terms that fix the rule, a number of `witnesses` must bear it out.
    """
    rows = np.array([[terms[k - 1], 1, terms[k - 2], terms[k]] for k in places[-5:]], object)
    for inputs in range(1, min(3, len(rows) - witnesses) + 1):
        last = rows[-inputs - witnesses :]
        # A rule exists when the terms themselves add nothing to the rank of its inputs.
        rank = len(independent_rows(last[:, :inputs]))
        if len(independent_rows(last[:, [*range(inputs), -1]])) == rank:
            return True
    return False


def echoes(terms: Sequence[Any]) -> set[int]:
    """The places of the rational terms that a simple rule predicts, in a sequence that it does not.

    Such a rule holds for one class of places modulo a short period. If every class has one, the
    sequence is simple throughout, and any of its terms is evidence.
    """
    scale = math.lcm(*(term.q for term in terms))
    integers = [int(term * scale) for term in terms]
    places: set[int] = set()
    for period in _PERIODS:
        classes = [range(2 + shift, len(terms), period) for shift in range(period)]
        if all(_follow_a_rule(integers, one, witnesses=1) for one in classes):
            return set()
        places.update(*(one for one in classes if _follow_a_rule(integers, one, witnesses=2)))
    return places
