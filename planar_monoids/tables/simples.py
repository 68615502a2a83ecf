"""The dimensions of simple modules over a range of degrees."""

from __future__ import annotations

from typing import Any

from ..monoids.base import family_name
from ..monoids.ranges import monoids_of
from .table import Table

__all__ = ["simple_dimension_table"]


def simple_dimension_table(
    family: Any, degrees: Any, parameter: Any = "xi", *, path: Any = None, characteristic: int = 0
) -> Table:
    """:meth:`TwistedAlgebra.simple_dimensions` by degree and rank, with 0 where there is none.

    >>> simple_dimension_table("jones", range(3, 7), 1)
    degree \\ rank  0  1  2  3  4  5  6
                3  0  1  0  1
                4  1  0  3  0  1
                5  0  1  0  4  0  1
                6  1  0  9  0  4  0  1
    """
    from ..algebras.algebra import TwistedAlgebra

    entries: dict[tuple[int, int], int] = {}
    monoids: list[Any] = monoids_of(family, degrees)
    for monoid in reversed(monoids):  # so that too large a degree is refused first
        algebra = TwistedAlgebra(monoid, parameter, path=path, characteristic=characteristic)
        found = algebra.simple_dimensions()
        entries |= {(monoid.degree, r): found.get(r, 0) for r in range(monoid.degree + 1)}
    name = repr(algebra).replace(repr(monoid), family_name(monoid))
    return Table(("degree", "rank"), entries, f"simple dimensions of {name}")
