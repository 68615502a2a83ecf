"""The rings that coefficients are held in. Users see only sympy's expressions.

A coefficient is a numerator and a denominator from one ring. That is the least of these which holds
the algebra's parameters and every scalar that has been met: the integers, the residues modulo a
prime, polynomials in some symbols, and last sympy's own expressions.
"""

from __future__ import annotations

import functools
import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeVar

import sympy

from .. import linear
from ..fields import normal
from ..scalars import is_rational_function

K = TypeVar("K")
#: For the exponents of some symbols, an integer coefficient.
Monomials = Mapping[tuple[int, ...], int]


class Ring(ABC):
    """Its elements add, multiply, compare and are false when 0, by Python's operators."""

    p: int
    zero: Any
    one: Any

    @abstractmethod
    def fraction(self, value: Any) -> tuple[Any, Any]:
        """The numerator and the denominator of a sympy expression."""

    @abstractmethod
    def to_sympy(self, numerator: Any, denominator: Any) -> Any:
        """A fraction in its normal form."""

    @abstractmethod
    def cancelled(self, numerators: Mapping[K, Any], denominator: Any) -> tuple[dict[K, Any], Any]:
        """The same fractions without the zeros, over their least common denominator."""

    def lcm(self, x: Any, y: Any) -> Any:
        """Of two denominators. Where every scalar can be inverted, those are always 1."""
        return self.one

    def quotient(self, x: Any, y: Any) -> Any:
        """Of a denominator by one that divides it."""
        return x if y == self.one else x // y

    def key(self, x: Any) -> Hashable:
        return x

    def total(self, values: Iterable[Any]) -> Any:
        return sum(values, self.zero)

    def adopted(self, narrower: Ring, values: Iterable[Any]) -> list[Any]:
        return [self.fraction(narrower.to_sympy(x, narrower.one))[0] for x in values]


class Exact(Ring):
    """Polynomials with integer coefficients in the `symbols`, of which there may be none."""

    symbols: tuple[Any, ...] = ()

    @abstractmethod
    def monomials(self, x: Any) -> Monomials: ...

    @abstractmethod
    def from_monomials(self, monomials: Monomials) -> Any: ...


class Integers(Exact):
    """Python's own, which are faster than FLINT's at the sizes that occur."""

    p = 0
    zero = 0
    one = 1

    def fraction(self, value: Any) -> tuple[int, int]:
        return int(value.p), int(value.q)

    def to_sympy(self, numerator: int, denominator: int) -> Any:
        if denominator == 1:
            return sympy.Integer(numerator)
        return sympy.Rational(numerator, denominator)

    def cancelled(self, numerators: Mapping[K, int], denominator: int) -> tuple[dict[K, int], int]:
        common = 1 if denominator == 1 else math.gcd(denominator, *numerators.values())
        return {key: x // common for key, x in numerators.items() if x}, denominator // common

    def lcm(self, x: int, y: int) -> int:
        return math.lcm(x, y)

    def monomials(self, x: int) -> Monomials:
        return {(): x}

    def from_monomials(self, monomials: Monomials) -> int:
        return monomials.get((), 0)


class Residues(Integers):
    def __init__(self, p: int) -> None:
        self.p = p

    def fraction(self, value: Any) -> tuple[int, int]:
        return int(normal(value, self.p)), 1

    def to_sympy(self, numerator: int, denominator: int) -> Any:
        return sympy.Integer(numerator % self.p)

    def cancelled(self, numerators: Mapping[K, int], denominator: int) -> tuple[dict[K, int], int]:
        return {key: residue for key, x in numerators.items() if (residue := x % self.p)}, 1


class Polynomials(Exact):
    """These are sympy's. A denominator leads with a positive coefficient, or modulo p with 1."""

    def __init__(self, symbols: tuple[Any, ...], p: int) -> None:
        self.symbols = symbols
        self.p = p
        self._ring = sympy.ring(symbols, sympy.GF(p) if p else sympy.ZZ)[0]
        self._expression = functools.lru_cache(2**12)(self._make_expression)
        self.zero = self.from_monomials({})
        self.one = self.from_monomials({(0,) * len(symbols): 1})

    def monomials(self, x: Any) -> Monomials:
        return {exponents: int(c) for exponents, c in x.items()}

    def from_monomials(self, monomials: Monomials) -> Any:
        return self._ring.from_dict(dict(monomials))

    def _gcd(self, x: Any, y: Any) -> Any:
        common = x.gcd(y)
        return common.monic() if self.p else -common if common.LC < 0 else common

    def fraction(self, value: Any) -> tuple[Any, Any]:
        parts = [sympy.Poly(x, *self.symbols) for x in normal(value, self.p).as_numer_denom()]
        leading = int(parts[1].LC())
        unit = pow(leading, -1, self.p) if self.p else 1 if leading > 0 else -1
        numerator, denominator = (
            self.from_monomials({exponents: unit * int(c) for exponents, c in part.terms()})
            for part in parts
        )
        return numerator, denominator

    def _make_expression(self, key: tuple[tuple[tuple[int, ...], int], ...]) -> Any:
        return sympy.Add(
            *(sympy.Mul(c, *map(sympy.Pow, self.symbols, exponents)) for exponents, c in key)
        )

    def key(self, x: Any) -> Hashable:
        return tuple(sorted(self.monomials(x).items()))

    def to_sympy(self, numerator: Any, denominator: Any) -> Any:
        if denominator == self.one:
            value = self._expression(self.key(numerator))
        else:
            common = self._gcd(numerator, denominator)
            top = self._expression(self.key(numerator // common))
            value = top / self._expression(self.key(denominator // common))
        return normal(value, self.p) if self.p else value

    def cancelled(self, numerators: Mapping[K, Any], denominator: Any) -> tuple[dict[K, Any], Any]:
        common = denominator
        for x in numerators.values():
            if common == self.one:
                break
            if x % common:
                common = self._gcd(common, x)
        if common == self.one:
            return {key: x for key, x in numerators.items() if x}, denominator
        return {key: x // common for key, x in numerators.items() if x}, denominator // common

    def lcm(self, x: Any, y: Any) -> Any:
        return x * (y // self._gcd(x, y))

    def adopted(self, narrower: Ring, values: Iterable[Any]) -> list[Any]:
        assert isinstance(narrower, Exact)

        def widened(exponents: tuple[int, ...]) -> tuple[int, ...]:
            by_symbol = dict(zip(narrower.symbols, exponents, strict=True))
            return tuple(by_symbol.get(symbol, 0) for symbol in self.symbols)

        return [
            self.from_monomials({widened(powers): c for powers, c in narrower.monomials(x).items()})
            for x in values
        ]


class _FlintInOne(Polynomials):
    def monomials(self, x: Any) -> Monomials:
        return {(k,): c for k, c in enumerate(map(int, x.coeffs())) if c}

    def from_monomials(self, monomials: Monomials) -> Any:
        coefficients = [0] * (1 + max(monomials, default=(0,))[0])
        for (k,), c in monomials.items():
            coefficients[k] = c % self.p if self.p else c
        flint = linear.flint()
        return flint.nmod_poly(coefficients, self.p) if self.p else flint.fmpz_poly(coefficients)

    def _gcd(self, x: Any, y: Any) -> Any:
        return x.gcd(y)


class _FlintInSeveral(Polynomials):
    @functools.cached_property
    def _context(self) -> Any:
        return linear.flint().fmpz_mpoly_ctx.get(("x", len(self.symbols)), "lex")

    def monomials(self, x: Any) -> Monomials:
        return {tuple(map(int, exponents)): int(c) for exponents, c in x.to_dict().items()}

    def from_monomials(self, monomials: Monomials) -> Any:
        return self._context.from_dict({powers: c for powers, c in monomials.items() if c})

    def _gcd(self, x: Any, y: Any) -> Any:
        return x.gcd(y)


class Expressions(Ring):
    """For irrational numbers, floats and functions. Only `cancelled` can tell which are 0."""

    zero = sympy.S.Zero
    one = sympy.S.One

    def __init__(self, p: int) -> None:
        self.p = p

    def fraction(self, value: Any) -> tuple[Any, Any]:
        return normal(value, self.p), self.one

    def to_sympy(self, numerator: Any, denominator: Any) -> Any:
        return normal(numerator, self.p)

    def cancelled(self, numerators: Mapping[K, Any], denominator: Any) -> tuple[dict[K, Any], Any]:
        normals = ((key, normal(x, self.p)) for key, x in numerators.items())
        return {key: x for key, x in normals if x != 0}, denominator

    def total(self, values: Iterable[Any]) -> Any:
        return sympy.Add(*values)


_expressions = functools.cache(Expressions)
#: FLINT holds a polynomial in one symbol densely, so a higher power stays an expression.
_MAX_EXPONENT = 10**4


@functools.lru_cache(256)
def _ring_in(symbols: frozenset[Any], p: int, has_flint: bool) -> Ring:
    if not symbols:
        return Residues(p) if p else Integers()
    if p and len(symbols) > 1:  # sympy has no gcd for these
        return _expressions(p)
    # This is the order in which sympy's ``cancel`` takes them, and so chooses its signs.
    ordered = tuple(sympy.Poly(sympy.Add(*symbols)).gens)
    if not has_flint or p >= 2**63:
        return Polynomials(ordered, p)
    return (_FlintInOne if len(symbols) == 1 else _FlintInSeveral)(ordered, p)


def ring_for(values: Iterable[Any], p: int) -> Ring:
    """The least that holds some sympy expressions."""
    symbols: set[Any] = set()
    for value in values:
        if value.is_Rational:
            continue
        if value.has(sympy.Float) or not is_rational_function(value):
            return _expressions(p)
        if any(abs(power.exp) > _MAX_EXPONENT for power in value.atoms(sympy.Pow)):
            return _expressions(p)
        symbols |= value.free_symbols
    return _ring_in(frozenset(symbols), p, bool(linear.flint()))


def join(first: Ring, second: Ring) -> Ring:
    if not (isinstance(first, Exact) and isinstance(second, Exact)):
        return _expressions(first.p)
    return _ring_in(frozenset(first.symbols + second.symbols), first.p, bool(linear.flint()))
