"""Products of many diagrams, with what floats in each counted as loops and paths."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np

from .._support.limits import at_most
from .._support.progress import Progress, tracked
from ..arrays.kinds import Counts, Rows
from ..arrays.partitions import Engine, engine, pack, unpack
from ..diagrams.diagram import Diagram
from ..kernel.backends import choose_backend
from ..semigroups.structure import Structure
from .sums import numbered, sums
from .weights import Weights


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


def product(
    weights: Weights, n: int, x: Mapping[Diagram, Any], y: Mapping[Diagram, Any]
) -> dict[Diagram, Any]:
    at_most(len(x) * len(y), 10**8, "a product to have a number of terms")
    fast = engine(choose_backend("auto"))
    left, left_places = numbered(x.values())
    right, right_places = numbered(y.values())
    tops = pack(x, n)
    bottoms = pack(y, n)
    table = fast.table(2 * n, tops.dtype)
    counts = Counter[Any]()
    kinds = dict[Any, int]()
    step = 1 + 2**16 // (bottoms.size + 1)
    for start in tracked(range(0, len(x), step), "multiplying"):
        i, j = np.divmod(
            np.arange(start * len(y), min(len(x), start + step) * len(y), dtype=np.intp), len(y)
        )
        rows, loops, paths = floating_kinds(fast, tops[i], bottoms[j], weights.apart)
        kind = (
            kinds.setdefault(pair, len(kinds))
            for pair in zip(loops.tolist(), paths.tolist(), strict=True)
        )
        places = map(left_places.__getitem__, i.tolist()), map(right_places.__getitem__, j.tolist())
        counts.update(zip(table.add(rows).tolist(), *places, kind, strict=True))
    diagrams = unpack(table.rows(0, len(table)))
    factors = [weights.of(*kind) for kind in kinds]
    return {diagrams[k]: c for k, c in sums(counts, (left, right, factors), weights.p).items()}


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
