"""Polynomials as rows of machine integers, so that multiplying two is a convolution.

Each symbol becomes a power of one variable, far enough apart for no two monomials of a product to
meet. A coefficient that is too long is cut into digits, whose base is one more symbol.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...arrays.kinds import Indices
from ..linear import Array
from .rings import Exact, Monomials

#: The most products of digits for two coefficients. Longer rows would be mostly zeros.
_MOST = 2**17


def convolve(slots: Indices, left: Array, right: Array, totals: Array) -> None:
    """The twin of the function in kernel/bind_algebras.cpp, which describes it."""
    width = right.shape[1]
    for own_slots, coefficients in zip(slots, left, strict=True):
        used, places = np.unique(own_slots, return_inverse=True)
        sums = np.zeros((len(used), width), np.int64)
        np.add.at(sums, places, right)
        for power in np.flatnonzero(coefficients):
            totals[used, power : power + width] += coefficients[power] * sums


class _Side:
    """The coefficients of one factor."""

    def __init__(self, ring: Exact, values: Sequence[Any]) -> None:
        self.polynomials = list(map(ring.monomials, values))
        exponents = {powers for monomials in self.polynomials for powers in monomials}
        self.degrees = [max(column) for column in zip(*exponents, strict=True)]
        self.sizes = [abs(c) for monomials in self.polynomials for c in monomials.values()]

    def count_digits(self, bits: int) -> int:
        return -(-max(self.sizes, default=1).bit_length() // bits)

    def digit_total(self, bits: int) -> int:
        """At least the sum of the sizes of all its digits."""
        digits = self.count_digits(bits)
        return sum(self.sizes) if digits == 1 else len(self.sizes) * digits << bits


class Layout:
    """For the coefficients of two factors. Its rows may be made only if it `fits`."""

    def __init__(self, ring: Exact, left: Sequence[Any], right: Sequence[Any]) -> None:
        self._ring = ring
        self._sides = first, second = _Side(ring, left), _Side(ring, right)
        # No total can be more than the product of the sums of the two sides' digits.
        self._bits = next(
            bits
            for bits in (62, *range(28, 0, -1))
            if first.digit_total(bits) * second.digit_total(bits) < 2**63
        )
        digits = first.count_digits(self._bits) + second.count_digits(self._bits) - 1
        #: How many values each exponent has in a product, and last the place of a digit.
        self._radices = [
            *(x + y + 1 for x, y in zip(first.degrees, second.degrees, strict=True)),
            digits,
        ]
        self._widths = [
            self._place([*side.degrees, side.count_digits(self._bits) - 1]) + 1
            for side in self._sides
        ]
        self.width = sum(self._widths) - 1
        self.fits = math.prod(self._widths) <= _MOST

    def _place(self, exponents: Sequence[int]) -> int:
        place = 0
        for exponent, radix in zip(exponents, self._radices, strict=True):
            place = place * radix + exponent
        return place

    def _rows(self, polynomials: Sequence[Monomials], width: int) -> Array:
        rows = np.zeros((len(polynomials), width), np.int64)
        starts: dict[tuple[int, ...], int] = {}
        mask = 2**self._bits - 1
        for row, monomials in zip(rows, polynomials, strict=True):
            for exponents, c in monomials.items():
                if exponents not in starts:
                    starts[exponents] = self._place([*exponents, 0])
                for k, shift in enumerate(range(0, abs(c).bit_length(), self._bits)):
                    digit = abs(c) >> shift & mask
                    row[starts[exponents] + k] = digit if c > 0 else -digit
        return rows

    def rows(self) -> list[Array]:
        """Those of the left factor, and those of the right."""
        return [
            self._rows(side.polynomials, width)
            for side, width in zip(self._sides, self._widths, strict=True)
        ]

    def values(self, totals: Array) -> dict[int, Any]:
        """The element of the ring in each row of a product that is not all zeros."""
        rows, places = np.nonzero(totals)
        *exponents, digit_places = (x.tolist() for x in np.unravel_index(places, self._radices))
        by_row = defaultdict[int, dict[tuple[int, ...], int]](lambda: defaultdict(int))
        for row, digit, place, *powers in zip(
            rows.tolist(), totals[rows, places].tolist(), digit_places, *exponents, strict=True
        ):
            by_row[row][tuple(powers)] += digit << (place * self._bits)
        return {row: self._ring.from_monomials(monomials) for row, monomials in by_row.items()}
