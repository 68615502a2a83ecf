"""The lower halves of a semigroup's elements, their strong components, and the group of each."""

from __future__ import annotations

import functools
from typing import NamedTuple

import numpy as np

from .._support.progress import Progress
from ..arrays.kinds import Counts, Halves, Indices, Perms, Rows
from ..arrays.partitions import Engine, ranks, star
from .exploring import Grouping, backend_of, by_key, components, explore, over_graph
from .groups import Group, compose


class Generators(NamedTuple):
    """The semigroup is the `seeds` times any words in the `letters`, as far down as rank `floor`.

    The seeds are the letters, or for a monoid the identity. Products never gain rank, so those
    of a lower rank can be left out.
    """

    letters: Rows
    seeds: Rows
    floor: int
    engine: Engine

    @property
    def degree(self) -> int:
        return self.letters.shape[1] // 2

    def high(self, rows: Rows) -> Rows:
        return rows[ranks(rows) >= self.floor]

    def letters_back(self, vertex: int, edges: Indices, seeds: Indices) -> list[int]:
        """The letters on the way from a vertex of a search back to its start.

        `seeds` are the vertices of the seeds, and `edges` found each later vertex.
        """
        first = int(seeds.max(initial=-1)) + 1
        word = []
        while vertex >= first:
            vertex, letter = divmod(int(edges[vertex - first]), len(self.letters))
            word.append(letter)
        if self.seeds is self.letters:
            word.append(int(np.argmax(seeds == vertex)))
        return word

    def star(self) -> Generators:
        return self._replace(letters=star(self.letters), seeds=star(self.seeds))


class _Groups(NamedTuple):
    frames: Perms
    tree: Indices
    #: The distinct groups, and which of them each component has.
    distinct: list[Group]
    numbers: Indices
    #: For each component with a group, the edges that gave its generators.
    witnesses: dict[int, Indices]


class Orbit:
    """The `halves`, with the right action of the letters as a `graph`.

    Multiplying within a component carries the marks along. The *frame* of a half lists its marks
    in the order carried from the component's root, along a `tree`. Every other edge permutes the
    places of the frame, and those permutations generate the component's group.
    """

    def __init__(self, given: Generators) -> None:
        self.given = given
        engine = given.engine
        letters = given.letters
        # The orbit is that of the seeds' lower halves, and its components are the D-classes'
        # columns.
        self.table = table = engine.table(given.degree + 1, letters.dtype)
        table.add(engine.split(given.high(given.seeds))[1])
        expand = backend_of(engine).expand
        self.graph = explore(
            table, lambda i, j: expand(table, i, j, letters, given.floor), letters, "half diagrams"
        )
        self.halves: Halves = table.rows(0, len(table))
        self._least, self.component = components(engine, self.graph)
        self.members = Grouping(self.component)
        #: The first half of each component.
        self.roots: Halves = self.halves[self.members.firsts()]
        self.ranks: Counts = self.roots[:, -1].astype(np.intp)

    @functools.cached_property
    def _groups(self) -> _Groups:
        letters = self.given.letters
        carry = backend_of(self.given.engine).carry
        frames, tree, loops, edges = over_graph(
            lambda control: carry(self.table, letters, self.graph, self._least, control),
            self.graph,
            "finding groups",
        )
        # A component with no loop has the trivial group, and those with equal loops share one.
        distinct = list[Group]()
        numbers = np.empty(len(self.ranks), np.intp)
        witnesses = {}
        for rank, members in by_key(self.ranks):
            numbers[members] = len(distinct)
            distinct.append(Group(loops[:0, :rank]))
        known: dict[tuple[int, bytes], int] = {}
        with Progress("sifting permutations", None, None) as progress:
            for m, members in by_key(self.component[edges // max(len(letters), 1)]):
                perms = loops[members, : self.ranks[m]]
                numbers[m] = known.setdefault((perms.shape[1], perms.tobytes()), len(distinct))
                if numbers[m] == len(distinct):
                    distinct.append(Group(perms, progress.add))
                witnesses[m] = edges[members[distinct[numbers[m]].kept]]
        return _Groups(frames, tree, distinct, numbers, witnesses)

    @property
    def frames(self) -> Perms:
        return self._groups.frames

    @property
    def tree(self) -> Indices:
        return self._groups.tree

    def witnesses(self, m: int) -> list[int]:
        return self._groups.witnesses[m].tolist()

    def group(self, m: int) -> Group:
        return self._groups.distinct[self._groups.numbers[m]]

    def framed(self, rows: Rows) -> tuple[Halves, Indices, Perms]:
        """Each diagram's upper half, the number of its lower half or -1, and its link by frame."""
        upper, lower, link = self.given.engine.split(rows)
        point = self.table.find(lower)
        return upper, point, compose(link, self.frames[point]) if len(self.halves) else link

    def canonical(self, links: Perms, m: Indices) -> Perms:
        """Links by frame, each replaced by the chosen member of its coset in component `m`."""
        groups = self._groups
        canonical = links.copy()
        if groups.witnesses:
            for number, members in by_key(groups.numbers[m]):
                if (group := groups.distinct[number]).levels:
                    canonical[members, : group.degree] = group.canonical(
                        links[members, : group.degree]
                    )
        return canonical
