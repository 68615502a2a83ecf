"""What floats in many products at once, counted as loops and paths."""

from __future__ import annotations

import itertools
from collections import Counter

import numpy as np

from .._support.limits import at_most
from .._support.progress import Progress
from ..arrays.kinds import Counts, Rows
from ..arrays.partitions import Engine
from ..semigroups.structure import Structure


def singletons(rows: Rows) -> Counts:
    """Of partial Brauer diagrams: n blocks would all be pairs, and each further one splits one."""
    return (
        2 * (rows.max(axis=1).astype(np.intp) + 1) - rows.shape[1]
        if rows.shape[1]
        else np.zeros(len(rows), np.intp)
    )


def floating_kinds(
    fast: Engine, tops: Rows, bottoms: Rows, apart: bool
) -> tuple[Rows, Counts, Counts]:
    """The products row by row, their loops and their paths. Unless `apart`, all count as loops."""
    rows, floating = fast.multiply(tops, bottoms)
    if not apart:
        return rows, floating, np.zeros_like(floating)
    paths = (singletons(tops) + singletons(bottoms) - singletons(rows)) // 2
    return rows, floating - paths, paths


def idempotents_by_kind(monoid: Structure, rank: int | None) -> Counter[tuple[int, int]]:
    """Partial Brauer idempotents by the loops and paths of their squares."""
    regular = monoid.parts(rank).regular()
    cells = at_most(sum(regular.counts("H")), 10**12, "a number of H-classes")
    counts = Counter[tuple[int, int]]()
    with Progress("pairing half diagrams", cells, None) as progress:
        for d_class in regular:
            engine = d_class.engine
            for _, _, uppers, lowers in d_class.tiles(2**22):
                # Each path ends at two singletons, so those of the halves say how many there are.
                above = singletons(engine.projections(uppers)) // 2
                below = singletons(engine.projections(lowers)) // 2
                for s, t in itertools.product(set(above.tolist()), set(below.tolist())):
                    paths = (s + t) // 2
                    tally = engine.tally(uppers[above == s], lowers[below == t])
                    for floating, count in enumerate(tally):
                        counts[floating - paths, paths] += count
                progress.add(len(uppers) * len(lowers))
    return +counts
