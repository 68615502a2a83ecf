"""D-classes that are read from Cayley graphs."""

from __future__ import annotations

import functools
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

from ..._support.limits import require_memory
from ...arrays.indices import span
from ...arrays.kinds import Codes, Counts, Indices, Mask, Perms
from ..cayley.congruences import green_labels
from ..classes import Registry
from ..d_class import Arcs, DClass, Sandwich
from ..exploring import Grouping
from ..groups import Group
from .graphs import Actions
from .laws import Law, codes_of
from .reach import few_generators

if TYPE_CHECKING:
    from sympy.combinatorics import PermutationGroup


class GraphNumbering:
    """The `Numbering` of the classes. Within a rank, each comes before those that are above it."""

    def __init__(self, law: Law, graphs: Actions) -> None:
        self.law = law
        self.graphs = graphs
        green = self.green = green_labels(graphs)
        # Number the classes by rank, and within a rank from the bottom of their order.
        upwards = np.array(list(nx.lexicographical_topological_sort(green.rises)), np.intp)
        ranks = law.ranks(graphs.codes[upwards])
        by_rank = np.argsort(ranks, kind="stable")
        self._firsts = upwards[by_rank]
        self._ranks: list[int] = ranks[by_rank].tolist()
        self.count = len(upwards)
        number_of_first = np.zeros(graphs.size, np.intp)
        number_of_first[self._firsts] = span(0, self.count)
        #: For each element, the number of its class.
        self.numbers = number_of_first[green.d_classes]
        self.members = Grouping(self.numbers)
        everything = span(0, graphs.size)
        # A row or a column is labelled by one of its elements, so count those that are labels.
        self._heights = np.bincount(self.numbers[green.rows == everything]).tolist()
        self._widths = np.bincount(self.numbers[green.columns == everything]).tolist()
        self.is_idempotent: Mask = law.times(graphs.codes, graphs.codes) == graphs.codes
        self._regular = set(self.numbers[self.is_idempotent].tolist())
        self._registry = Registry[GraphClass](256)

    def d_class(self, number: int) -> GraphClass:
        return self._registry.get(number, lambda: GraphClass(self, number))

    def number_of(self, element: Any) -> int | None:
        number = self.graphs.number(element)
        return None if number < 0 else int(self.numbers[number])

    def rank(self, number: int) -> int:
        return self._ranks[number]

    def height(self, number: int) -> int:
        return self._heights[number]

    def width(self, number: int) -> int:
        return self._widths[number]

    def size(self, number: int) -> int:
        return self.members.sizes[number]

    def is_regular(self, number: int) -> bool:
        return number in self._regular

    def representatives(self, numbers: Sequence[int]) -> list[Any]:
        return self.graphs.elements(self._firsts[list(numbers)])

    def edges(self) -> Iterable[tuple[int, int]]:
        numbers = self.numbers.tolist()
        return ((numbers[high], numbers[low]) for low, high in self.green.rises.edges)

    @functools.cached_property
    def is_entry(self) -> Mask:
        """Which elements are a higher element times a higher generator."""
        graphs = self.graphs
        is_entry = np.zeros(graphs.size, bool)
        for letter, generator in enumerate(graphs.numbers_of(graphs.factors["right"]).tolist()):
            targets = graphs.side("right")[:, letter]
            classes = self.numbers[targets]
            is_entry[targets[(classes != self.numbers) & (classes != self.numbers[generator])]] = (
                True
            )
        return is_entry


class GraphClass(DClass[Any]):
    """Its rows, its columns and the members of a cell are in the order of their first codes."""

    def __init__(self, numbering: GraphNumbering, number: int) -> None:
        self._numbering = numbering
        self._number = number
        self._graphs = numbering.graphs
        self.degree = numbering.law.degree
        self.rank = numbering.rank(number)
        self.has_group_of_transversals = numbering.law.has_groups_of_transversals

    @property
    def shape(self) -> tuple[int, int]:
        return self._numbering.height(self._number), self._numbering.width(self._number)

    @property
    def size(self) -> int:
        return self._numbering.size(self._number)

    @functools.cached_property
    def grid(self) -> Indices:
        """The numbers of its elements, by row, column and place in the cell."""
        members = self._numbering.members[self._number]
        green = self._numbering.green
        order = np.lexsort((green.columns[members], green.rows[members]))
        return members[order].reshape(*self.shape, -1)

    def __contains__(self, a: Any) -> bool:
        return self._numbering.number_of(a) == self._number

    def is_regular(self) -> bool:
        return self._numbering.is_regular(self._number)

    def element(self, index: int) -> Any:
        return self._graphs.elements(self.grid.ravel()[index : index + 1])[0]

    def cell(self, row: int, column: int) -> list[Any]:
        return self._graphs.elements(self.grid[row, column])

    def member(self, row: int, column: int) -> Any:
        return self._graphs.elements(self.grid[row, column, :1])[0]

    @functools.cached_property
    def idempotent_numbers(self) -> Indices:
        """For each cell, that of its idempotent, or -1."""
        return np.where(self._numbering.is_idempotent[self.grid], self.grid, -1).max(axis=2)

    def idempotent(self, row: int, column: int) -> Any:
        number = int(self.idempotent_numbers[row, column])
        return None if number < 0 else self._graphs.elements(slice(number, number + 1))[0]

    def pairing(self, sample: Sequence[Indices] | None = None) -> Counts:
        whole = np.where(self.idempotent_numbers < 0, -1, 0).astype(np.int8)
        return whole if sample is None else whole[np.ix_(*(x.astype(np.intp) for x in sample))]

    def key(self, a: Any, relation: str) -> Hashable:
        number = self._graphs.number(a)
        row = int(self._numbering.green.rows[number])
        column = int(self._numbering.green.columns[number])
        return {"R": row, "L": column, "H": (row, column)}[relation]

    def class_of(self, a: Any, relation: str) -> list[Any]:
        [[row, column, _]] = np.argwhere(self.grid == self._graphs.number(a))
        rows = row if relation in "RH" else slice(None)
        columns = column if relation in "LH" else slice(None)
        return self._graphs.elements(self.grid[rows, columns].ravel())

    def entries(self) -> list[Any]:
        """The elements at which a product of higher generators first falls into the class."""
        members = self.grid.ravel()
        return self._graphs.elements(members[self._numbering.is_entry[members]])

    def group(self) -> PermutationGroup:
        """The first cell is carried round its row. Each way back to it permutes its members."""
        cell = self.grid[0, 0]
        require_memory(80 * len(cell) ** 2, "a group that acts on its own elements")
        columns = self._numbering.green.columns
        carried = {int(columns[cell[0]]): cell}
        queue = [cell]
        perms = {tuple(range(len(cell)))}
        for members in queue:
            images = self._graphs.side("right")[members].T
            for image in images[self._numbering.numbers[images[:, 0]] == self._number]:
                known = carried.setdefault(int(columns[image[0]]), image)
                if known is image:
                    queue.append(image)
                order = np.argsort(known)
                perms.add(tuple(order[known[order].searchsorted(image)].tolist()))
        return Group(np.array(sorted(perms), np.int32)).to_sympy()

    @functools.cached_property
    def sandwich(self) -> GraphSandwich:
        return GraphSandwich(self._numbering.law, self._graphs, self)


class GraphSandwich(Sandwich[Any]):
    """The marks are the members of one subgroup, and a permutation is a multiplication on the left.

    Rees's theorem: take an element r of each row in the subgroup's column, and an element q of each
    column in its row. Then each element is r g q in just one way, and has the permutation of g.
    """

    def __init__(self, law: Law, graphs: Actions, d_class: GraphClass) -> None:
        self._law = law
        self._graphs = graphs
        self._idempotents = d_class.idempotent_numbers
        codes = graphs.codes[d_class.grid]
        #: The cell of the subgroup.
        self.home = row, column = tuple(np.argwhere(self._idempotents >= 0)[0].tolist())
        # The H-class of that idempotent is the group, which is listed with its identity first.
        one = graphs.codes[self._idempotents[row, column]]
        self._group = np.append(one, codes[row, column][codes[row, column] != one])
        # By Green's lemma, each element is down[i] * g * across[j] for one g in the group.
        down = codes[:, column, 0].copy()
        across = codes[row, :, 0].copy()
        down[row] = across[column] = one
        #: The codes of the elements, by row, column and member of the group.
        self.cube = law.grid(down[:, None, None], law.grid(self._group, across[:, None]))
        self._order = np.argsort(self.cube.ravel())
        self._sorted = self.cube.ravel()[self._order]

    def coordinates(self, codes: Codes) -> tuple[Mask, Indices, Indices, Indices]:
        """Which of some codes are in the class, and the row, column and member of each of those."""
        places = np.minimum(self._sorted.searchsorted(codes), len(self._sorted) - 1)
        is_inside = self._sorted[places] == codes
        rows, columns, members = np.unravel_index(self._order[places[is_inside]], self.cube.shape)
        return is_inside, rows, columns, members

    def _perms(self, members: Indices) -> Perms:
        size = len(self._group)
        require_memory(24 * len(members) * size, "the permutations of a D-class")
        distinct, places = np.unique(members, return_inverse=True)
        products = self._law.grid(self._group[distinct, None], self._group)
        return self.coordinates(products.ravel())[3].astype(np.int32).reshape(-1, size)[places]

    def _arcs(self, codes: Codes) -> Arcs:
        _, rows, columns, members = self.coordinates(codes)
        return Arcs(rows, columns, self._perms(members))

    def entries(self, rows: Indices, columns: Indices) -> Perms:
        return self._arcs(self._graphs.codes[self._idempotents[rows, columns]]).perms

    def idempotents(self, rows: Indices, columns: Indices) -> list[Any]:
        return self._graphs.elements(self._idempotents[rows, columns])

    def locate(self, elements: Sequence[Any]) -> Arcs:
        return self._arcs(self._law.codes(elements))

    def assemble(self, rows: Indices, columns: Indices, perms: Perms | None = None) -> list[Any]:
        return self._law.elements(self.cube[rows, columns, 0 if perms is None else perms[:, 0]])

    def on_rows(self, factor: Any) -> Arcs:
        products = self._law.grid(self._law.codes([factor]), self.cube[:, self.home[1], 0])
        is_inside, rows, _, members = self.coordinates(products)
        return Arcs(rows, np.flatnonzero(is_inside), self._perms(members))

    def on_columns(self, factor: Any) -> Arcs:
        products = self._law.grid(self.cube[self.home[0], :, 0], self._law.codes([factor]))
        is_inside, _, columns, members = self.coordinates(products)
        return Arcs(np.flatnonzero(is_inside), columns, self._perms(members))

    def group_generators(self) -> Codes:
        """Of the subgroup."""
        return codes_of(few_generators(self._law, self._group, identity=int(self._group[0])))

    def cell_generators(self) -> Perms:
        return self._arcs(self.group_generators()).perms

    def diagonal(self) -> Indices:
        return np.full(len(self.cube), -1, np.intp)
