"""Words for the elements of the six families, written down without a search.

A word here is a list of *runs*. A run is a pattern and some consecutive places, and stands for the
generators that `families.placements` makes from those.
"""

from __future__ import annotations

import bisect
import itertools
from collections.abc import Iterable, Sequence

from .._support.limits import at_most, require_memory
from .._support.progress import tracked
from ..diagrams.diagram import Diagram, from_labels
from . import families
from .families import GAP, HOOKS, LEFT, MERGE, RIGHT, SWAP, Family, Pattern
from .isomorphism import planar_partition_to_jones

Word = list[tuple[Pattern, range]]
MAX_LETTERS = 10**8


def _backwards(word: Word) -> Word:
    return [(pattern, places[::-1]) for pattern, places in reversed(word)]


def jones_normal_form(a: Diagram) -> list[range]:
    """The places of (e_j1 ... e_k1)(e_j2 ... e_k2)..., descending runs in which j and k increase.

    Jones, *Index for subfactors*, Invent. Math. 72 (1983). No word is shorter, and nothing floats.
    The runs start just left of the points at which upper hooks close or strands leave leftwards.
    They stop at the lower points at which hooks open or such strands arrive.
    """
    starts, stops = [], []
    for p, q in a.blocks:
        if q > 0 or 0 < -q < p:
            starts.append(max(p, q) - 2)
        if p < 0 or 0 < -q < p:
            stops.append(-1 - (p if p < 0 else q))
    runs = zip(sorted(starts), sorted(stops), strict=True)
    return [range(start, stop - 1, -1) for start, stop in runs]


def _sorting(labels: Sequence[int]) -> Word:
    """The adjacent exchanges that sort a row, by taking each label in turn to the left."""
    done, word = list[int](), Word()
    for label in labels:
        place = bisect.bisect(done, label)
        word.append((SWAP, range(len(done) - 1, place - 1, -1)))
        done.insert(place, label)
    return word


def _untangled(a: Diagram) -> tuple[Word, Diagram, Word]:
    """A planar diagram between two permutations. Its singletons come last in each row."""
    n, blocks = a.degree, a.blocks
    order = sorted(
        range(len(blocks)), key=lambda k: (blocks[k][0] * blocks[k][-1] > 0, len(blocks[k]) == 1)
    )
    place = {k: i for i, k in enumerate(order)}
    top, bottom = ([place[label] for label in row] for row in (a._labels[:n], a._labels[n:]))
    return _sorting(top), from_labels(sorted(top) + sorted(bottom)), _backwards(_sorting(bottom))


def _packing(row: Iterable[bool], pattern: Pattern) -> Word:
    """Shifts that move the chosen points of a row to its left end."""
    points = itertools.compress(itertools.count(), row)
    return [(pattern, range(point - 1, k - 1, -1)) for k, point in enumerate(points)]


def _motzkin(a: Diagram) -> Word:
    """Pack each row's matched points to the left. What is between is a Jones diagram, cut."""
    n, alone = a.degree, set(a.singletons)
    top, bottom = ([sign * i not in alone for i in range(1, n + 1)] for sign in (1, -1))
    rows = [
        list(itertools.compress(a._labels[k : k + n], row)) for k, row in ((0, top), (n, bottom))
    ]
    width = max(map(len, rows))
    cuts = [(GAP, range(len(row), width, 2)) for row in rows]
    spare = [-1 - k // 2 for k in range(width)]
    middle = from_labels(label for row in rows for label in [*row, *spare[: width - len(row)]])
    return [
        *_packing(top, LEFT),
        cuts[0],
        *((HOOKS, run) for run in jones_normal_form(middle)),
        (GAP, range(width, n)),
        cuts[1],
        *_backwards(_packing(bottom, RIGHT)),
    ]


def _spelt(runs: Sequence[tuple[Sequence[int], range]]) -> tuple[int, ...]:
    """Each run is some places in an alphabet. The letters are shared, so each takes 8 bytes."""
    length = at_most(sum(len(places) for _, places in runs), MAX_LETTERS, "a word with a length")
    require_memory(16 * length, f"a word of {length:,} letters")
    parts = (map(alphabet.__getitem__, places) for alphabet, places in tracked(runs, "spelling"))
    return tuple(itertools.chain.from_iterable(parts))


def factorise(family: Family, a: Diagram) -> tuple[int, ...]:
    """Positions among the family's generators. Nothing floats, but for Motzkin."""
    n, letters = a.degree, itertools.count()
    if family is not families.JONES:
        at_most(n, 10**4, "a degree, for a word,")
    alphabets = {
        pattern: list(itertools.islice(letters, max(0, n + 1 - Diagram(pattern).degree)))
        for pattern in family.patterns
    }
    above, middle, below = ([], a, []) if family.planar else _untangled(a)
    if family.large_blocks:  # the Jones generators of twice the degree are gaps and merges in turn
        in_turn = [alphabets[MERGE if i % 2 else GAP][i // 2] for i in range(2 * n - 1)]
        inner = [(in_turn, run) for run in jones_normal_form(planar_partition_to_jones(middle))]
    elif family.singletons:
        inner = [(alphabets.get(pattern, []), run) for pattern, run in _motzkin(middle)]
    else:
        inner = [(alphabets[HOOKS], run) for run in jones_normal_form(middle)]
    before, after = ([(alphabets[SWAP], run) for _, run in word] for word in (above, below))
    return _spelt([*before, *inner, *after])


def evaluate(family: Family, degree: int, word: Iterable[int]) -> tuple[Diagram, int]:
    """A word's product, and what floats in it. Each letter touches only its own points."""
    places = [(p, i) for p in family.patterns for i in range(degree + 1 - Diagram(p).degree)]
    parent, row = list(range(degree)), list(range(degree))

    def root(x: int) -> int:
        while parent[x] != x:
            parent[x] = x = parent[parent[x]]
        return x

    for pattern, i in map(places.__getitem__, word):
        below = []
        for block in pattern:
            parent.append(new := len(parent))
            for point in block:
                if point > 0:
                    parent[root(row[i + point - 1])] = new
                else:
                    below.append((i - point - 1, new))
        for point, new in below:
            row[point] = new
    product = from_labels(map(root, [*range(degree), *row]))
    return product, sum(x == p for x, p in enumerate(parent)) - len(product.blocks)
