"""Words for the elements of the block families, which need no search, and their products."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..._support.limits import at_most, require_memory
from ..._support.progress import tracked
from ...diagrams.diagram import Diagram, from_labels
from ..patterns import Pattern, places

MAX_LETTERS = 10**8


class Stretch(NamedTuple):
    """Generators at some places. With k `patterns`, place i is pattern i % k at i // k."""

    patterns: tuple[Pattern, ...]
    places: range


Stretches = list[Stretch]


def backwards(word: Stretches) -> Stretches:
    return [Stretch(run.patterns, run.places[::-1]) for run in reversed(word)]


def _generators(generating: Sequence[Pattern], degree: int) -> list[tuple[Pattern, int]]:
    return [(pattern, i) for pattern in generating for i in places(pattern, degree)]


def spelt(word: Stretches, generating: Sequence[Pattern], degree: int) -> tuple[int, ...]:
    """A word as positions of generators. Its letters share integers, to take 8 bytes each."""
    length = at_most(sum(len(run.places) for run in word), MAX_LETTERS, "a word with a length")
    require_memory(16 * length, f"a word of {length:,} letters")
    position = {generator: k for k, generator in enumerate(_generators(generating, degree))}

    @functools.cache
    def alphabet(patterns: tuple[Pattern, ...]) -> list[int]:
        return [position.get((pattern, i), -1) for i in range(degree) for pattern in patterns]

    runs = (
        map(alphabet(run.patterns).__getitem__, run.places) for run in tracked(word, "spelling")
    )
    return tuple(itertools.chain.from_iterable(runs))


def evaluate(
    generating: Sequence[Pattern], degree: int, word: Iterable[int]
) -> tuple[Diagram, int]:
    """A word's product, and what floats in it. Each letter touches only its own points."""
    parent = list(range(degree))
    row = list(range(degree))

    def root(x: int) -> int:
        while parent[x] != x:
            parent[x] = x = parent[parent[x]]
        return x

    for pattern, i in map(_generators(generating, degree).__getitem__, word):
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
