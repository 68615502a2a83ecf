"""Words for elements: a path to the R-class, a word in its group, and a path to the lower half."""

from __future__ import annotations

import functools

import numpy as np

from ..arrays.kinds import Indices, Rows
from .exploring import first_edges
from .group_words import Speller
from .groups import Group, compose, invert
from .r_classes import Enumerated


class Factoriser:
    def __init__(self, classes: Enumerated) -> None:
        self._classes = classes
        self._orbit = classes.orbit
        self._given = classes.orbit.given
        self._tree = first_edges(classes.graph, int(classes.seeds.max(initial=-1)) + 1)
        self._homeward = functools.lru_cache(64)(self._find_homeward)
        self._loops = functools.lru_cache(64)(self._find_loops)

    def _times(self, row: Rows, word: list[int]) -> Rows:
        for letter in word:
            row = self._given.engine.multiply(row, self._given.letters[letter : letter + 1])[0]
        return row

    def _outward(self, point: int) -> list[int]:
        """From the root of a component to one of its halves. It keeps every link by frame."""
        word = []
        while (edge := int(self._orbit.tree[point])) >= 0:
            point, letter = divmod(edge, len(self._given.letters))
            word.append(letter)
        return word[::-1]

    def _find_homeward(self, m: int) -> Indices:
        """For each half of a component, a letter that takes it nearer to the root."""
        members = self._orbit.members[m]
        letters = np.full(len(members), -1, np.intp)
        home = np.zeros(len(self._orbit.halves) + 1, bool)
        home[members[0]] = True
        rest = np.arange(1, len(members), dtype=np.intp)
        while len(rest):
            leads = home[self._orbit.graph[members[rest]]]
            near = leads.any(axis=1)
            letters[rest[near]] = leads[near].argmax(axis=1)
            home[members[rest[near]]] = True
            rest = rest[~near]
        return letters

    def _back(self, point: int) -> list[int]:
        m = int(self._orbit.component[point])
        word = []
        while (letter := int(self._homeward(m)[self._orbit.members[m].searchsorted(point)])) >= 0:
            word.append(letter)
            point = self._orbit.graph[point, letter]
        return word

    def _find_loops(self, m: int) -> tuple[list[list[int]], Speller]:
        """Words from the root to itself that generate the group."""
        orbit = self._orbit
        words = []
        for edge in orbit.witnesses(m):
            point, letter = divmod(edge, len(self._given.letters))
            target = int(orbit.graph[point, letter])
            back = self._back(target)
            words += [[*self._outward(point), letter, *back], [*self._outward(target), *back]]
        words.sort(key=len)
        root = self._given.engine.projections(orbit.roots[m : m + 1])
        links = orbit.framed(np.vstack([self._times(root, word) for word in words]))[2]
        group = Group(links[:, : orbit.ranks[m]])
        return [words[k] for k in group.kept], Speller(group)

    def word(self, row: Rows) -> tuple[int, ...]:
        """For an element, as an array of one row."""
        given = self._given
        orbit = self._orbit
        [number], [point], link = self._classes.locate(row)
        word = given.letters_back(number, self._tree, self._classes.seeds)
        start = self._times(given.letters[word[0] : word[0] + 1], word[1:]) if word else given.seeds
        _, [reached], _ = orbit.framed(start)
        back = self._back(reached)
        m = int(orbit.component[point])
        [missing] = compose(invert(orbit.framed(self._times(start, back))[2]), link)[
            :, : orbit.ranks[m]
        ].tolist()
        if missing != sorted(missing):
            loops, speller = self._loops(m)
            back += [letter for k in speller.word(tuple(missing)) for letter in loops[k]]
        return (*word, *back, *self._outward(point))
