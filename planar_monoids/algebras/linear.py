"""Exact rank and kernel of a matrix whose entries are integers times powers of one number.

A field of degree d over the rationals or over F_p acts on itself by d x d matrices. With those for
its entries, a matrix has d times its rank, and its echelon form has the same blocks. So integer
matrices are enough: python-flint's where it is installed, and otherwise sympy's.
"""

from __future__ import annotations

import functools
import importlib
import itertools
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import sympy
from numpy.typing import NDArray
from sympy.polys.galoistools import gf_irreducible_p
from sympy.polys.matrices import DomainMatrix

from .._support.limits import require_memory
from .._support.progress import Progress, tracked
from .._support.units import format_duration, format_shape
from ..errors import CountError, TooLargeError
from ..running.isolated import isolated
from ..running.jobs import warn_if_long
from .fields import normal

Array = NDArray[Any]
#: The product of two residues modulo this prime fits 63 bits.
PRIME = 2**31 - 1
_x = sympy.Symbol("x")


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
    return modulo(matrix, p) if p else matrix


def modulo(matrix: Any, p: int) -> Any:
    """An integer matrix of FLINT's, modulo a prime."""
    if p >= 2**63:
        return flint().fmpz_mod_mat(matrix, flint().fmpz_mod_ctx(p))
    return flint().nmod_mat(matrix, p)


def _in_sympy(integers: Array, p: int) -> Any:
    field = sympy.GF(p) if p else sympy.QQ
    rows = {
        i: {j: field(c) for j, c in enumerate(row) if (c % p if p else c)}
        for i, row in enumerate(integers.tolist())
    }
    return DomainMatrix({i: row for i, row in rows.items() if row}, integers.shape, field)


def _echelon_in_numpy(integers: Array, p: int) -> Array:
    """Gauss-Jordan elimination, for a prime that is no larger than `PRIME`."""
    rows = (integers.astype(object) % p).astype(np.int64)
    rank = 0
    for column in range(rows.shape[1]):
        candidates = rank + np.flatnonzero(rows[rank:, column])
        if len(candidates):
            pivot_row = rows[candidates[0]] * pow(int(rows[candidates[0], column]), -1, p) % p
            rows[candidates[0]] = rows[rank]
            others = np.flatnonzero(rows[:, column])
            rows[others] = (rows[others] - rows[others, column, None] * pivot_row) % p
            rows[rank] = pivot_row
            rank += 1
    return rows[:rank]


def _rank(integers: Array, p: int) -> int:
    return int(_in_flint(integers, p).rank()) if flint() else len(echelon(integers, p)[0])


def pivots(integers: Array, p: int) -> list[int]:
    """The places of the columns that are no combination of earlier ones."""
    rows = echelon(integers, p)[0] if integers.size else []
    return [next(j for j, entry in enumerate(row) if entry) for row in rows]


def integer_rank(integers: Array, p: int) -> int:
    return interruptible(_rank, integers, p)


def echelon(integers: Array, p: int) -> tuple[list[list[Any]], int]:
    """The non-zero rows of the reduced echelon form, and their common denominator."""
    if not flint() and 0 < p <= PRIME:
        return _echelon_in_numpy(integers, p).tolist(), 1
    if not flint():
        reduced, leading = _in_sympy(integers, p).rref()
        rows = reduced.to_Matrix().tolist()[: len(leading)]
        return [[int(c) % p for c in row] for row in rows] if p else rows, 1
    reduced, *denominator, rank = _in_flint(integers, p).rref()
    return [list(map(int, row)) for row in reduced.tolist()[:rank]], int(*denominator) or 1


def determinant(integers: Array, p: int = 0) -> int:
    if flint():
        return int(_in_flint(integers, p).det())
    rows = [list(map(sympy.ZZ, row)) for row in integers.tolist()]
    return int(DomainMatrix(rows, integers.shape, sympy.ZZ).det())


def narrowed(integers: Array) -> Array:
    return integers.astype(np.min_scalar_type(-1 - int(abs(integers).max())))


class Powers(NamedTuple):
    """A matrix of blocks: x to the `exponents`, and 0 where those are -1, times integer `blocks`.

    `kinds` says which block each entry has. Without them, every block is the number 1.
    """

    exponents: Array
    kinds: Array | None = None
    blocks: Array = np.ones((1, 1, 1), np.int64)

    @property
    def size(self) -> int:
        return len(self.exponents) * self.blocks.shape[1]

    @property
    def top(self) -> int:
        return int(self.exponents.max(initial=0))

    def degree_bound(self) -> int:
        """No minor has a higher degree in x."""
        return int(self.exponents.max(axis=1, initial=0).sum()) * self.blocks.shape[1]

    def at(self, powers: Any, p: int = 0) -> Array:
        """The integer matrix, where x to the k is the square matrix ``powers[k]``."""
        places = self.exponents.astype(np.intp) + 1
        if self.kinds is not None:
            places = places * len(self.blocks) + self.kinds
        used = np.flatnonzero(np.bincount(places.ravel()))
        table = {}
        for place in used.tolist():
            power, kind = divmod(place, len(self.blocks))
            factor = np.array(powers[power - 1] if power else np.zeros_like(powers[0]), object)
            table[place] = np.kron(self.blocks[kind].astype(object), factor)
        entries = np.array(list(table.values()), object)
        evaluated = narrowed(entries % p if p else entries)[used.searchsorted(places)]
        return evaluated.transpose(0, 2, 1, 3).reshape(len(evaluated) * evaluated.shape[2], -1)

    def modulo(self, x: int, p: int) -> Array:
        return self.at([[[pow(x, k, p)]] for k in range(self.top + 1)], p)


def polynomial_determinant(powers: Powers) -> list[int]:
    """It is found from its values at 0, 1, 2, ..., and given from the highest power down."""
    size = powers.size
    degree = powers.degree_bound()
    what = f"a symbolic determinant of {size:,} rows"
    # A determinant of long integers takes one reduction for each of their words.
    _require_time(what, (degree + 1) * seconds(size) * (1 + degree * degree.bit_length() / 30))
    values = [
        determinant(powers.at([[[x**k]] for k in range(powers.top + 1)]))
        for x in tracked(range(degree + 1), what)
    ]
    newton = []
    for k in range(1, degree + 2):
        newton.append(values[0])
        values = [(b - a) // k for a, b in itertools.pairwise(values)]
    expanded: list[int] = []
    for x, coefficient in reversed(list(enumerate(newton))):
        expanded = [
            a - x * b for a, b in zip([*expanded, coefficient], [0, *expanded], strict=True)
        ]
    return expanded


def _trace_of_quotient(both: Array, p: int) -> int:
    """That of the inverse of the left half of a matrix, times its right half."""
    size = len(both)
    if not flint():
        return sum(row[size + k] for k, row in enumerate(echelon(both, p)[0]))
    quotient = _in_flint(both[:, :size], p).solve(_in_flint(both[:, size:], p))
    return sum(int(quotient[k, k]) for k in range(size))


def root_multiplicities(powers: Powers, roots: range) -> dict[int, int]:
    """For a determinant that has the `degree_bound`, and all its roots among some integers.

    Its logarithmic derivative is the trace of G⁻¹G', and is also the sum of m / (x - root). So the
    m solve a linear system modulo a prime that is larger than they are. A spare equation checks it.
    """
    what = f"a symbolic determinant of {powers.size:,} rows"
    system = []
    _require_time(what, 4 * len(roots) * seconds(powers.size))
    for x in tracked(range(roots.stop, roots.stop + len(roots) + 1), what):
        slopes = [[[k * pow(x, k - 1, PRIME)]] for k in range(powers.top + 1)]
        both = np.hstack([powers.modulo(x, PRIME), powers.at(slopes, PRIME)])
        trace = interruptible(_trace_of_quotient, both, PRIME)
        system.append([*(pow(x - root, -1, PRIME) for root in roots), trace % PRIME])
    multiplicities = [row[-1] for row in echelon(np.array(system, np.int64), PRIME)[0]]
    if len(multiplicities) != len(roots) or sum(multiplicities) != powers.degree_bound():
        raise CountError(f"expected the roots of {what} to be small integers, found others")
    return {root: count for root, count in zip(roots, multiplicities, strict=True) if count}


def interruptible(function: Any, integers: Array, p: int) -> Any:
    """FLINT cannot be interrupted, so a long call goes to a process that can."""
    if not flint() or seconds(len(integers)) <= 0.5:
        return function(integers, p)
    threads = flint().ctx.threads

    def with_threads() -> Any:
        flint().ctx.threads = threads
        return function(integers, p)

    # A child inherits FLINT's pool but not its threads, and would wait for them for ever.
    flint().ctx.threads = 1
    try:
        return isolated(with_threads, (), f"reducing {len(integers):,} rows")
    finally:
        flint().ctx.threads = threads


def _irreducibles(p: int) -> Iterator[Any]:
    """Distinct irreducible polynomials without end, of low degree first."""
    if not p:
        yield from (sympy.Poly(_x - k, _x, domain="QQ") for k in itertools.count(101))
    for degree in itertools.count(1):
        for number in range(p**degree):
            digits = [1, *(number // p**k % p for k in reversed(range(degree)))]
            if gf_irreducible_p(list(map(sympy.ZZ, digits)), p, sympy.ZZ):
                yield sympy.Poly(digits, _x, modulus=p)


def rank(powers: Powers, modulus: Any, p: int) -> int:
    """At a root of an irreducible polynomial, or if that is None, at a transcendental number.

    A minor that is not 0 cannot vanish at more points than its degree.
    """
    if not powers.exponents.size:
        return 0
    if modulus is not None:
        return PowerMatrix(powers, modulus, p).rank()
    highest = 0
    left = powers.degree_bound()
    full = min(powers.exponents.shape) * powers.blocks.shape[1]
    with Progress("a rank at a symbol", left, None) as progress:
        for point in _irreducibles(p):
            highest, left = max(highest, rank(powers, point, p)), left - point.degree()
            if highest == full or left < 0:
                break
            progress.add(point.degree())
    return highest


class PowerMatrix:
    """Some `Powers`, with a root of the irreducible polynomial `modulus` for x."""

    def __init__(self, powers: Powers, modulus: Any, p: int) -> None:
        self._p = p
        self._size = powers.size
        self._degree = d = modulus.degree()
        reduced = [
            sympy.Poly([1] + [0] * k, modulus.gen, domain=modulus.domain).rem(modulus)
            for k in range(powers.top + d)
        ]
        self._scale = scale = sympy.ilcm(
            1, 1, *(c.q for power in reduced for c in power.all_coeffs())
        )
        columns = np.array(
            [[int(power.nth(i) * scale) for i in range(d)] for power in reduced], object
        )
        self.integers = powers.at([columns[k : k + d].T for k in range(powers.top + 1)], p)

    def _run(self, function: Any) -> Any:
        return interruptible(function, self.integers, self._p)

    def rank(self) -> int:
        return integer_rank(self.integers, self._p) // self._degree

    def determinant(self) -> Any:
        """For a rational number, in characteristic 0."""
        return sympy.Rational(self._run(determinant), self._scale**self._size)

    def kernel(self, number: Any) -> list[dict[int, Any]]:
        """A basis in terms of the root, by the non-zero entries of each vector."""
        rows, denominator = self._run(echelon)
        d = self._degree
        leading = [next(j for j, c in enumerate(row) if c) // d for row in rows[::d]]

        @functools.cache
        def entry(coefficients: tuple[Any, ...]) -> Any:
            terms = (-c * number**k / denominator for k, c in enumerate(coefficients))
            return normal(sympy.Add(*terms), self._p)

        basis = []
        for free in sorted(set(range(self._size)).difference(leading)):
            column = [row[free * d] for row in rows]
            vector = {j: entry(tuple(column[k * d : k * d + d])) for k, j in enumerate(leading)}
            basis.append({j: c for j, c in vector.items() if c != 0} | {free: sympy.S.One})
        return basis
