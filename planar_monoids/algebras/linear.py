"""Exact rank and kernel of a matrix whose entries are 0 or powers of one algebraic number.

A field of degree d over the rationals or over F_p acts on itself by d x d matrices. With those for
its entries, a matrix has d times its rank, and its echelon form has the same blocks. So integer
matrices are enough: python-flint's where it is installed, and otherwise sympy's.
"""

from __future__ import annotations

import functools
import importlib
import itertools
from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray
from sympy.polys.matrices import DomainMatrix

from .._support.limits import require_memory
from .._support.progress import tracked
from .._support.units import format_duration, format_shape
from ..errors import TooLargeError
from ..running.isolated import isolated
from ..running.jobs import warn_if_long
from .fields import minimal_polynomial, normal

Array = NDArray[Any]


@functools.cache
def flint() -> Any:
    try:
        return importlib.import_module("flint")
    except ImportError:
        return None


def seconds(size: int) -> float:
    return min(size, 10**50) ** 3 * (3e-10 if flint() else 3e-8)


def require_room(rows: int, degree: int = 1) -> None:
    """Refuse a matrix, over a field of some degree, that would not fit or would take a week."""
    size = rows * degree
    what = f"a matrix of {format_shape(rows, rows)} entries"
    if degree > 1:
        what += f" in a field of degree {degree}"
    require_memory(size**2 * (80 if flint() else 150), what)
    _require_time(what, seconds(size))


def _require_time(what: str, expected: float) -> None:
    if expected > 7 * 86400:
        raise TooLargeError(
            f"expected less than a week, found that {what} needs {format_duration(expected)}"
        )
    warn_if_long(what, expected, "it cannot resume" if flint() else "python-flint is faster", 600)


def _in_flint(integers: Array, p: int) -> Any:
    matrix = flint().fmpz_mat(integers.tolist())
    if p >= 2**63:
        return flint().fmpz_mod_mat(matrix, flint().fmpz_mod_ctx(p))
    return flint().nmod_mat(matrix, p) if p else matrix


def _in_sympy(integers: Array, p: int) -> Any:
    field = sympy.GF(p) if p else sympy.QQ
    rows = {
        i: {j: field(c) for j, c in enumerate(row) if c} for i, row in enumerate(integers.tolist())
    }
    return DomainMatrix({i: row for i, row in rows.items() if row}, integers.shape, field)


def _rank(integers: Array, p: int) -> int:
    return int(_in_flint(integers, p).rank() if flint() else len(_in_sympy(integers, p).rref()[1]))


def _echelon(integers: Array, p: int) -> tuple[list[list[Any]], int]:
    """The non-zero rows of the reduced echelon form, and their common denominator."""
    if not flint():
        reduced, pivots = _in_sympy(integers, p).rref()
        return reduced.to_Matrix().tolist()[: len(pivots)], 1
    reduced, *denominator, rank = _in_flint(integers, p).rref()
    return [list(map(int, row)) for row in reduced.tolist()[:rank]], int(*denominator) or 1


def _determinant(integers: Array, p: int = 0) -> int:
    if flint():
        return int(_in_flint(integers, p).det())
    rows = [list(map(sympy.ZZ, row)) for row in integers.tolist()]
    return int(DomainMatrix(rows, integers.shape, sympy.ZZ).det())


def polynomial_determinant(exponents: Array) -> list[int]:
    """The determinant of x to some `exponents`, with 0 where they are negative.

    It is found from its values at 0, 1, 2, ..., and given from the highest power down.
    """
    size, degree = len(exponents), int(np.maximum(exponents.max(axis=1), 0).sum())
    what = f"a symbolic determinant of {size:,} rows"
    # A determinant of long integers takes one reduction for each of their words.
    _require_time(what, (degree + 1) * seconds(size) * (1 + degree * degree.bit_length() / 30))
    values, top = [], int(exponents.max())
    for x in tracked(range(degree + 1), what):
        powers = np.array([*(x**k for k in range(top + 1)), 0], object)
        values.append(_determinant(powers[exponents]))
    newton = []
    for k in range(1, degree + 2):
        newton.append(values[0])
        values = [(b - a) // k for a, b in itertools.pairwise(values)]
    found: list[int] = []
    for x, coefficient in reversed(list(enumerate(newton))):
        found = [a - x * b for a, b in zip([*found, coefficient], [0, *found], strict=True)]
    return found


class PowerMatrix:
    """Its entries are `number` to the given `exponents`, and 0 where those are negative."""

    def __init__(self, exponents: Array, number: Any, p: int) -> None:
        self._number, self._p, self._size = number, p, len(exponents)
        modulus = minimal_polynomial(number, p)
        self._degree = d = modulus.degree()
        powers = [
            sympy.Poly([1] + [0] * k, modulus.gen, domain=modulus.domain).rem(modulus)
            for k in range(int(exponents.max()) + d)
        ]
        self._scale = scale = sympy.ilcm(
            1, 1, *(c.q for power in powers for c in power.all_coeffs())
        )
        columns = [[int(power.nth(i) * scale) for i in range(d)] for power in powers]
        blocks = np.array(
            [*(columns[k : k + d] for k in range(len(powers) - d + 1)), [[0] * d] * d], object
        )
        blocks = blocks % p if p else blocks
        blocks = blocks.astype(np.min_scalar_type(-1 - int(abs(blocks).max())))
        self._integers = blocks[exponents].transpose(0, 3, 1, 2).reshape(self._size * d, -1)

    def _run(self, function: Any) -> Any:
        """FLINT cannot be interrupted, so a long call goes to a process that can."""
        if flint() and seconds(len(self._integers)) > 0.5:
            return isolated(function, (self._integers, self._p), f"reducing {self._size:,} rows")
        return function(self._integers, self._p)

    def rank(self) -> int:
        return self._run(_rank) // self._degree

    def determinant(self) -> Any:
        """For a rational number, in characteristic 0."""
        return sympy.Rational(self._run(_determinant), self._scale**self._size)

    def kernel(self) -> list[dict[int, Any]]:
        """A basis, by the non-zero entries of each vector."""
        (rows, denominator), d = self._run(_echelon), self._degree
        pivots = [next(j for j, c in enumerate(row) if c) // d for row in rows[::d]]

        @functools.cache
        def entry(coefficients: tuple[Any, ...]) -> Any:
            terms = (-c * self._number**k / denominator for k, c in enumerate(coefficients))
            return normal(sympy.Add(*terms), self._p)

        basis = []
        for free in sorted(set(range(self._size)).difference(pivots)):
            column = [row[free * d] for row in rows]
            found = {j: entry(tuple(column[k * d : k * d + d])) for k, j in enumerate(pivots)}
            basis.append({j: c for j, c in found.items() if c != 0} | {free: sympy.S.One})
        return basis
