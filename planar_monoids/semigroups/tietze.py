"""Shortening a presentation of a group. The letter k is a generator, from 1, and -k its inverse."""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
import sympy
from sympy.matrices.normalforms import invariant_factors

from .._support.progress import Progress
from ..arrays.kinds import Indices

Relator = tuple[int, ...]
#: A generator is not eliminated by a longer relator than this, lest the others grow without end.
_LONGEST = 12


def _reduced(word: Iterable[int]) -> Relator:
    """One choice among the rotations of a word and of its inverse, once it has cancelled."""
    letters: list[int] = []
    for letter in filter(None, word):
        if letters and letters[-1] == -letter:
            letters.pop()
        else:
            letters.append(letter)
    while len(letters) > 1 and letters[0] == -letters[-1]:
        letters = letters[1:-1]
    forms = (letters, [-letter for letter in reversed(letters)])
    return max((tuple(x[k:] + x[:k]) for x in forms for k in range(len(letters))), default=())


def _identified(count: int, squares: Indices) -> tuple[list[int], set[Relator]]:
    """The generators that are left when every relator of one or two letters is used, and the rest.

    Those only kill letters and identify them, so all the relators can be rewritten at once.
    """
    parent = list(range(count + 1))

    def root(letter: int) -> int:
        path = []
        while parent[abs(letter)] != abs(letter):
            path.append(letter)
            letter = parent[letter] if letter > 0 else -parent[-letter]
        for passed in path:
            parent[abs(passed)] = letter if passed > 0 else -letter
        return letter

    while True:
        squares = np.unique(squares[squares.any(axis=1)], axis=0)
        relators = set(map(_reduced, squares.tolist())) - {()}
        short = sorted(word for word in relators if len(word) <= 2)
        before = list(parent)
        for word in short:
            low, high = sorted(map(root, (*word, 0)[:2]), key=abs)
            if abs(low) != abs(high):
                parent[abs(high)] = -low if high > 0 else low
        if parent == before:
            return [k for k in range(1, count + 1) if parent[k] == k], relators
        images = np.array(list(map(root, range(count + 1))), np.int32)
        squares = np.where(squares < 0, -images.take(-squares), images.take(squares))


def _eliminated(generators: list[int], relators: set[Relator]) -> tuple[list[int], set[Relator]]:
    """Use up the shortest relators that have some generator just once."""
    with_letter = defaultdict[int, set[Relator]](set)
    queue: list[tuple[int, Relator]] = []
    remaining = set(generators)
    kept: set[Relator] = set()

    def add(word: Relator) -> None:
        if word and word not in kept:
            kept.add(word)
            heapq.heappush(queue, (len(word), word))
            for letter in word:
                with_letter[abs(letter)].add(word)

    for word in relators:
        add(word)
    with Progress("shortening a presentation", len(generators), None) as progress:
        while queue and queue[0][0] <= _LONGEST:
            _, word = heapq.heappop(queue)
            counts = Counter(map(abs, word))
            single = [letter for letter in word if counts[abs(letter)] == 1]
            if word not in kept or not single:
                continue
            letter = min(single, key=lambda x: len(with_letter[abs(x)]))
            place = word.index(letter)
            inverse = word[place + 1 :] + word[:place]
            images = {-letter: inverse, letter: tuple(-x for x in reversed(inverse))}
            affected = sorted(with_letter[abs(letter)])
            for old in affected:
                kept.remove(old)
                for other in old:
                    with_letter[abs(other)].discard(old)
            for old in affected:
                add(_reduced(y for x in old for y in images.get(x, (x,))))
            remaining.remove(abs(letter))
            progress.add(1)
    return sorted(remaining), kept


def shortened(count: int, squares: Indices) -> tuple[list[int], list[Relator]]:
    """From rows of four letters or zeros: the generators that are kept, and relators on those."""
    generators, relators = _eliminated(*_identified(count, squares))
    number = {old: new for new, old in enumerate(generators, 1)}
    renamed = (tuple(number[x] if x > 0 else -number[-x] for x in word) for word in relators)
    return generators, sorted(renamed, key=lambda word: (len(word), word))


def _exponent_sums(word: Relator) -> dict[int, int]:
    sums = Counter[int]()
    for letter in word:
        sums[abs(letter)] += 1 if letter > 0 else -1
    return {generator: total for generator, total in sums.items() if total}


def abelian_invariants(count: int, relators: Sequence[Relator]) -> list[int]:
    """A 0 for each infinite cyclic factor, and then the prime powers, in increasing order."""
    # Euclid's algorithm keeps one row for each leading generator, so the matrix stays small.
    leading: dict[int, dict[int, int]] = {}
    for row in map(_exponent_sums, relators):
        while row:
            first = min(row)
            if first not in leading or abs(row[first]) < abs(leading[first][first]):
                row, leading[first] = leading.get(first, {}), row
                continue
            pivot = leading[first]
            times = row[first] // pivot[first]
            entries = (
                (k, row.get(k, 0) - times * pivot.get(k, 0)) for k in row.keys() | pivot.keys()
            )
            row = {k: entry for k, entry in entries if entry}
    columns = sorted({k for row in leading.values() for k in row})
    matrix = sympy.Matrix([[row.get(k, 0) for k in columns] for row in leading.values()])
    factors = invariant_factors(matrix, domain=sympy.ZZ) if leading else ()
    powers = (p**k for factor in factors for p, k in sympy.factorint(abs(int(factor))).items())
    return [0] * (count - len(leading)) + sorted(map(int, powers))
