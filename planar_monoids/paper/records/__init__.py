"""The largest tables that have been counted. Each file has a row for each degree, by rank.

They are for study. No count answers from them.
"""

from __future__ import annotations

import json
from importlib import resources
from typing import Any

from ..._support.checks import describe
from ...monoids.holders import is_twisted_form, structure_of
from ...monoids.ranges import monoids_of
from ...tables.table import Table

__all__ = ["records"]

#: For a family, plain or twisted, its file and the factor by which degrees and ranks are scaled
#: there.
_FILES = {
    ("jones", False): ("jones", 1),
    ("jones", True): ("kauffman", 1),
    ("motzkin", False): ("motzkin", 1),
    ("motzkin", True): ("kauffman", 1),  # a twisted idempotent has no singleton (Corollary 3.6)
    ("partial-jones", False): ("partial-jones", 1),
    ("partial-jones", True): ("kauffman", 1),
    ("planar-partition", False): ("jones", 2),
    ("planar-partition", True): ("twisted-planar-partition", 1),
}


def records(family: Any, *, twisted: bool = False) -> Table:
    """The stored numbers of idempotents of a `family`, as a table by degree and rank.

    The family is Jones, Kauffman, Motzkin, planar partitions or partial Jones, and may be
    `twisted`. The tables took hours to count. No count is ever answered from them.

    See Also
    --------
    count_table, asymptotics

    Examples
    --------
    >>> records(JonesMonoid).sum_over("rank")[60]
    117771403510225086275289051744908
    """
    [monoid] = monoids_of(family, [2], twisted)
    structure = structure_of(monoid)
    twisted = is_twisted_form(monoid)
    key = getattr(structure, "name", ""), twisted
    if key not in _FILES or structure.n != 2:
        raise ValueError(
            "expected the Jones, Kauffman, Motzkin, planar partition or partial Jones monoids, "
            f"which have records; found {describe(family)}. count_table counts any other"
        )
    name, scale = _FILES[key]
    rows = json.loads(resources.files(__name__).joinpath(f"{name}.json").read_text("utf-8"))
    counts = {
        (n, rank): count
        for n, row in enumerate(rows[::scale])
        for rank, count in enumerate(row[::scale])
    }
    return Table(
        ("degree", "rank"), counts, f"idempotents of {structure.label.title(twisted, 'n')}"
    )
