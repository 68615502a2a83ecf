"""The group of a regular D-class, and each of its permutations as a member of that group.

Permutations in different cells act on different marks. To compare them, each row and column has a
*frame*, which takes the marks of the first column to its own. In frames, a permutation has a
*label*, which lies in the group. An element with the label g in row i and column j multiplies as
the triple (i, g, j) of a Rees matrix semigroup.
"""

from __future__ import annotations

from typing import Generic, TypeVar

import numpy as np

from ..arrays.indices import span
from ..arrays.kinds import Indices, Perms
from .d_class import DClass
from .groups import Group, compose, invert

E = TypeVar("E")


def labels_between(tails: Perms, perms: Perms, heads: Perms) -> Perms:
    """Those of some permutations, from the frames that they go to and the frames they come from."""
    return compose(invert(tails), compose(perms, heads))


class Frames(Generic[E]):
    """They come from elements of the class, so that every label is in its group."""

    def __init__(self, d_class: DClass[E]) -> None:
        self._sandwich = sandwich = d_class.sandwich
        height, width = d_class.shape
        rows = span(0, height)
        columns = span(0, width)
        self.rows = sandwich.locate(sandwich.assemble(rows, np.zeros_like(rows))).perms
        across = sandwich.locate(sandwich.assemble(np.zeros_like(columns), columns)).perms
        # A column is reached by going to the first row, and then back along that row.
        self.columns = invert(across)[:, self.rows[0]]
        self.group = Group(invert(self.rows[:1])[0][sandwich.cell_generators()])

    def sandwich_labels(self, rows: Indices, columns: Indices) -> Perms:
        """For cells that hold idempotents, the entries of the sandwich matrix."""
        undoing = invert(self._sandwich.entries(rows, columns))
        return labels_between(self.columns[columns], undoing, self.rows[rows])

    def in_subgroup(self, row: int, column: int, members: Perms) -> list[E]:
        """The elements of a cell with an idempotent, for some members of the group.

        Where the sandwich matrix has p, the element with the label g multiplies as gp does.
        """
        rows = np.full(len(members), row, np.intp)
        columns = np.full(len(members), column, np.intp)
        labels = compose(members, invert(self.sandwich_labels(rows, columns)))
        perms = compose(self.rows[rows], compose(labels, invert(self.columns[columns])))
        return self._sandwich.assemble(rows, columns, perms)
