"""The dimensions of simple modules over a range of degrees."""

from __future__ import annotations

import itertools
from typing import Any

from ..monoids.ranges import monoids_of
from ..monoids.titles import Member, family_name
from .table import Table

__all__ = ["simple_dimension_table"]


def _numbered_in_each_rank(by_label: dict[Any, int]) -> dict[Any, int]:
    """The groups change with the degree, so no label of theirs would make a column."""
    ranks = itertools.groupby(by_label.items(), lambda item: item[0][0])
    return {(rank, k): size for rank, items in ranks for k, (_, size) in enumerate(items)}


def simple_dimension_table(
    family: Any,
    degrees: Any,
    parameter: Any = "xi",
    *,
    path: Any = None,
    characteristic: int = 0,
    method: str = "auto",
) -> Table:
    """The dimensions of the simple modules of an algebra, over a range of degrees.

    Parameters
    ----------
    family : class, str or callable
        Such as ``JonesMonoid`` or ``"brauer"``.
    degrees : int or iterable of int
    parameter, path, characteristic
        As for :class:`TwistedAlgebra`.
    method : {"auto", "matrix"}
        As for :meth:`TwistedAlgebra.simple_dimensions`.

    Returns
    -------
    Table
        By degree and rank, with 0 where there is no module. If some rank has several labels, there
        is a third axis: the partition, or else the position of the D-class among those of its rank.

    See Also
    --------
    TwistedAlgebra.simple_dimensions

    Examples
    --------
    >>> simple_dimension_table("jones", range(3, 7), 1)
    degree \\ rank  0  1  2  3  4  5  6
                3  0  1  0  1
                4  1  0  3  0  1
                5  0  1  0  4  0  1
                6  1  0  9  0  4  0  1
    >>> simple_dimension_table("brauer", [2], 0)
    degree  rank  partition  value
         2     0         ()      0
         2     2     (1, 1)      1
         2     2       (2,)      1
    """
    from ..algebras.algebra import TwistedAlgebra
    from ..algebras.setting import setting_of
    from ..algebras.simples import dimensions_by_place

    monoids: list[Any] = monoids_of(family, degrees)
    entries = dict[Any, int]()
    kinds = list[str]()
    for monoid in reversed(monoids):  # so that too large a degree is refused first
        algebra = TwistedAlgebra(monoid, parameter, path=path, characteristic=characteristic)
        kind, by_label = dimensions_by_place(setting_of(algebra), method)
        if kinds[:1] == ["partition"] != [kind] and monoid.degree < 2:
            by_label = {(rank, (1,) * rank): dimension for (rank, _), dimension in by_label.items()}
        if (*kinds, kind)[0] == "module":
            by_label = _numbered_in_each_rank(by_label)
        entries |= {(monoid.degree, *label): dimension for label, dimension in by_label.items()}
        kinds.append(kind)
    name = family_name(map(Member.of, monoids))
    title = f"simple dimensions of {repr(algebra).replace(repr(monoid), name)}"
    by_rank = {key[:2]: dimension for key, dimension in entries.items()}
    if len(by_rank) < len(entries):
        return Table(("degree", "rank", kinds[0]), entries, title)
    zeros = {(monoid.degree, r): 0 for monoid in monoids for r in range(monoid.degree + 1)}
    return Table(("degree", "rank"), zeros | by_rank, title)
