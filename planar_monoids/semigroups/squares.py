"""The singular squares of a regular D-class, and the group that is left when they are filled.

Let an idempotent u fix some rows, and take one column to another. Each of those rows that has an
idempotent e in the first column has the idempotent eu in the second. Any two such rows make a
singular square with those columns, and the other singular squares are the duals of these.
"""

from __future__ import annotations

import functools
import itertools
import operator
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np

from .._support.limits import gathered, require_memory
from .._support.progress import tracked
from ..arrays.kinds import Indices, Mask
from .d_class import Arcs, DClass
from .structure import Structure

#: For two lines of one direction, some sets of the lines that cross them, each as bits.
_Bands = dict[tuple[int, int], set[int]]


def _bits(masks: Mask) -> list[int]:
    return [int.from_bytes(row, "little") for row in np.packbits(masks, axis=1, bitorder="little")]


def _members(bits: int) -> list[int]:
    return [place for place, digit in enumerate(reversed(bin(bits))) if digit == "1"]


def _add_bands(
    bands: _Bands, crossing: list[int], fixing: Arcs, old: Indices, new: Indices
) -> None:
    """`crossing` has, for each line, the lines that cross it in an idempotent."""
    fixed = sum(1 << line for line in fixing.tails[fixing.tails == fixing.heads].tolist())
    for first, second in zip(old.tolist(), new.tolist(), strict=True):
        lines = fixed & crossing[first]
        if first != second and lines & (lines - 1):
            bands[min(first, second), max(first, second)].add(lines)


class Squares:
    """Two rows in a band of `across` are singular with its two columns, and dually for `down`."""

    def __init__(self, structure: Structure, d_class: DClass[Any]) -> None:
        self.d_class = d_class
        sandwich = d_class.sandwich
        self.has_idempotent = d_class.pairing() >= 0
        rows_of_column = _bits(self.has_idempotent.T)
        columns_of_row = _bits(self.has_idempotent)
        self.across: _Bands = defaultdict(set)
        self.down: _Bands = defaultdict(set)
        # An idempotent that fixes a member of the class has at least its rank.
        high_ranks = range(d_class.rank, structure.degree + 1)
        candidates = (u for r in high_ranks for u in structure.lister.idempotents(r, False))
        for u in tracked(gathered(candidates, "idempotents", 300), "finding singular squares"):
            on_rows = sandwich.on_rows(u)
            if len(on_rows.tails):
                on_columns = sandwich.on_columns(u)
                # It fixes rows and moves one column to another, or the other way about.
                _add_bands(self.across, rows_of_column, on_rows, on_columns.tails, on_columns.heads)
                _add_bands(self.down, columns_of_row, on_columns, on_rows.heads, on_rows.tails)

    def listed(self) -> list[tuple[int, int, int, int]]:
        """Each once, as two increasing rows and two increasing columns."""
        squares: set[tuple[int, int, int, int]] = set()
        for bands in (self.across, self.down):
            for lines, sets in tracked(bands.items(), "listing singular squares"):
                for bits in sets:
                    pairs = itertools.combinations(_members(bits), 2)
                    squares.update(
                        pair + lines if bands is self.across else lines + pair for pair in pairs
                    )
                require_memory(350 * len(squares), f"{len(squares):,} singular squares or more")
        return sorted(squares)

    def spanning(self) -> Iterator[tuple[int, int, int, int]]:
        """Some of them, whose relations imply those of the rest."""
        for bands in (self.across, self.down):
            for lines, sets in bands.items():
                # Two sets that meet have their relations with one line in common.
                merged: list[int] = []
                for bits in sets:
                    met = [other for other in merged if other & bits]
                    merged = [other for other in merged if not other & bits]
                    merged.append(functools.reduce(operator.or_, met, bits))
                for first, *others in map(_members, sorted(merged)):
                    for other in others:
                        yield (
                            (first, other, *lines)
                            if bands is self.across
                            else (*lines, first, other)
                        )

    def complex(self, start: tuple[int, int]) -> tuple[list[tuple[int, int]], Indices]:
        """The fundamental group at a cell: the cells that generate it, and rows of four letters.

        The letter k is the kth cell from 1, -k is its inverse, and 0 is an edge of a spanning tree.
        """
        height = len(self.has_idempotent)
        graph = nx.Graph((i, height + j) for i, j in np.argwhere(self.has_idempotent).tolist())
        is_generator = self.has_idempotent.copy()
        is_connected = np.zeros(height, bool)
        is_connected[start[0]] = True
        for ends in nx.bfs_edges(graph, start[0]):
            row, column = sorted(ends)
            is_connected[row] = True
            is_generator[row, column - height] = False
        is_generator[~is_connected] = False
        letters = np.zeros(is_generator.shape, np.int32)
        letters[is_generator] = 1 + np.arange(is_generator.sum(), dtype=np.int32)
        flat = itertools.chain.from_iterable(self.spanning())
        i, j, k, m = np.fromiter(flat, np.int32).reshape(-1, 4).T
        # A square is the loop from row i to column k, to row j, to column m, and back.
        relators = np.column_stack([letters[i, k], -letters[j, k], letters[j, m], -letters[i, m]])
        return [(row, column) for row, column in np.argwhere(is_generator).tolist()], relators
