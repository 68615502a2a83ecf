"""The conjugacy classes of a regular D-class's group, as elements of the semigroup."""

from __future__ import annotations

from typing import Any, Generic, TypeVar

from ..arrays.indices import span
from .d_class import DClass
from .frames import Frames, labels_between
from .group_classes import GroupClasses
from .groups import compose, invert

E = TypeVar("E")


class SubgroupClasses(Generic[E]):
    """The `representatives` lie in a subgroup in the first row."""

    def __init__(self, d_class: DClass[E]) -> None:
        self._class = d_class
        first_row = span(0, 1), span(0, d_class.shape[1])
        column = int((d_class.pairing(first_row)[0] >= 0).argmax())
        self.representatives: list[Any] = [d_class.idempotent(0, column)]
        if d_class.cell_size > 1:
            self._frames = Frames(d_class)
            self._classes = GroupClasses(self._frames.group)
            members = self._classes.representatives()
            self.representatives = self._frames.in_subgroup(0, column, members)

    def number(self, x: E, idempotent: E) -> int:
        """That of the class of a member of the subgroup of an idempotent."""
        if len(self.representatives) == 1:
            return 0
        rows, columns, perms = self._class.sandwich.locate([x, idempotent])
        labels = labels_between(self._frames.rows[rows], perms, self._frames.columns[columns])
        return self._classes.numbers(compose(labels[:1], invert(labels[1:])))[0]
