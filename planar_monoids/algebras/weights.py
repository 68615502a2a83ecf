"""What a floating component is worth."""

from __future__ import annotations

import functools
import math
from typing import Any

import sympy

from ..diagrams.diagram import Diagram
from .arithmetic.rings import Ring, ring_for
from .fields import are_equal, constant_modulo, minimal_polynomial, normal, require_exact
from .scalars import is_zero, order_of_root


class Factors(dict[Any, Any]):
    """For a number of loops, or of loops and paths, the numerator of their weight in a ring.

    They have one `denominator`, which serves as long as no more than `most` components float.
    """

    def __init__(self, ring: Ring, loop: Any, path: Any, most: int) -> None:
        (loop_above, loop_below), (path_above, path_below) = map(ring.fraction, (loop, path))
        self._below = ring.lcm(loop_below, path_below)
        self._loop = loop_above * ring.quotient(self._below, loop_below)
        self._path = path_above * ring.quotient(self._below, path_below)
        self._most = most
        self._one = ring.one
        self.has_denominator = self._below != ring.one
        self.denominator = self._below**most

    def __missing__(self, floating: int | tuple[int, int]) -> Any:
        loops, paths = (floating, 0) if isinstance(floating, int) else floating
        spare = self._most - loops - paths if self.has_denominator else 0
        powers = ((self._loop, loops), (self._path, paths), (self._below, spare))
        # sympy's polynomials refuse 0 to the power 0.
        self[floating] = math.prod((x**k for x, k in powers if k), start=self._one)
        return self[floating]


class Weights:
    """A loop is worth the `parameter`, and a path `path`, in characteristic `p`."""

    def __init__(self, parameter: Any, path: Any, p: int) -> None:
        self.parameter = parameter
        self.path = parameter if path is None else path
        self.p = p
        #: Whether paths weigh other than loops do. If not, they are counted as loops.
        self.apart = path is not None and normal(path - parameter, p) != 0
        self.factors = functools.lru_cache(256)(self._make_factors)

    @functools.cached_property
    def ring(self) -> Ring:
        """The least in which the coefficients of an element may lie."""
        return ring_for([self.parameter, self.path], self.p)

    def _make_factors(self, ring: Ring, most: int) -> Factors:
        return Factors(ring, self.parameter, self.path, most)

    def of(self, loops: int, paths: int) -> Any:
        return normal(self.parameter**loops * self.path**paths, self.p)

    def is_one(self, loops: int, paths: int) -> bool:
        return bool(normal(require_exact(self.of(loops, paths)) - 1, self.p) == 0)

    def floating(self, a: Diagram, b: Diagram) -> tuple[int, int]:
        """The loops and the paths in a product."""
        return a.loops_and_paths(b) if self.apart else (a.compose(b).floating, 0)

    def equals(self, other: Weights) -> bool:
        return (
            self.p == other.p
            and are_equal(self.parameter, other.parameter, self.p)
            and are_equal(self.path, other.path, self.p)
        )

    def symbols(self) -> set[Any]:
        return self.parameter.free_symbols | self.path.free_symbols

    def order(self, most: int) -> int | None:
        """The least power of the loop that is 1, if that is at most `most`."""
        if not self.p:
            return order_of_root(self.parameter, most)
        return next((k for k in range(1, max(most, 1) + 1) if self.is_one(k, 0)), None)

    # As far as a rank depends on them

    @functools.cached_property
    def loop(self) -> Any:
        """As a number, if it is one in disguise."""
        require_exact(self.path)
        value = normal(require_exact(self.parameter), self.p)
        if self.p:
            return value if (number := constant_modulo(value, self.p)) is None else number
        return value if value.is_number or value.is_rational_function() else sympy.simplify(value)

    @functools.cached_property
    def path_is_zero(self) -> bool:
        return bool(normal(require_exact(self.path), self.p) == 0)

    def modulus(self) -> Any:
        """The minimal polynomial of the loop, or None if it is transcendental."""
        loop = self.loop
        polynomial = minimal_polynomial(loop, self.p)
        if polynomial is None and loop.is_number and not loop.is_transcendental:
            raise ValueError(f"expected a minimal polynomial for {loop}, found none")
        return polynomial

    def small_integer(self, bound: int) -> int | None:
        """In characteristic 0, the loop as an integer if it is one of at most some size."""
        if self.loop.is_Rational or self.loop.is_Symbol:
            return int(self.loop) if self.loop.is_Integer and abs(self.loop) <= bound else None
        return next((k for k in range(-bound, bound + 1) if is_zero(self.loop - k)), None)
