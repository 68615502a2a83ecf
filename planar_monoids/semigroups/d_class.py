"""A D-class, and the short list of what the engines may ask of one.

Ranks, pictures and the classes of Green's relations are found from `DClass` and `Sandwich` alone,
and congruences from `cayley.graphs.Graphs`. None of those says that an element is a diagram.

An element of a regular class has a row, a column and a permutation. The product of two stays in the
class exactly when the cell in the first's column and the second's row holds an idempotent. It then
has the first's row and the second's column.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

if TYPE_CHECKING:
    from sympy.combinatorics import PermutationGroup

    from ..arrays.kinds import Counts, Indices, Perms

E = TypeVar("E")
#: In a finite semigroup J and D are the same relation.
RELATIONS = ("R", "L", "H", "D", "J")


class DClass(ABC, Generic[E]):
    """A grid whose rows are R-classes, whose columns are L-classes, and whose cells are H-classes.

    Making one costs almost nothing. It finds the rest when asked, and keeps it.
    """

    degree: int
    #: No product has a higher rank than one of its factors.
    rank: int
    #: Whether its group is a quotient of a subgroup of the symmetric group of its rank.
    has_group_of_transversals = True

    @property
    @abstractmethod
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""

    @property
    @abstractmethod
    def size(self) -> int: ...

    @abstractmethod
    def __contains__(self, a: E) -> bool: ...

    @abstractmethod
    def is_regular(self) -> bool: ...

    @abstractmethod
    def element(self, index: int) -> E:
        """The elements are numbered row by row."""

    @abstractmethod
    def cell(self, row: int, column: int) -> Sequence[E]: ...

    @abstractmethod
    def member(self, row: int, column: int) -> E:
        """One element of a cell."""

    @abstractmethod
    def idempotent(self, row: int, column: int) -> E | None: ...

    @abstractmethod
    def pairing(self, sample: Sequence[Indices] | None = None) -> Counts:
        """For each cell of a regular class, what floats in its idempotent's square, or -1 for none.

        A `sample` keeps to some rows and some columns.
        """

    @abstractmethod
    def group(self) -> PermutationGroup:
        """The Schützenberger group."""

    @abstractmethod
    def key(self, a: E, relation: str) -> Hashable:
        """A value that two of its elements share exactly when they are R-, L- or H-related."""

    @abstractmethod
    def class_of(self, a: E, relation: str) -> Iterable[E]:
        """The elements that are related to one of its elements."""

    @property
    def sandwich(self) -> Sandwich[E]:
        """That of a regular class of a finite semigroup."""
        raise TypeError("expected a D-class of a finite semigroup, found one with no sandwich")

    def subgroup_classes(self) -> Any:
        """What serves as its `SubgroupClasses`, if it knows them without its sandwich."""
        return None

    @property
    def cell_size(self) -> int:
        return self.size // math.prod(self.shape)

    def count(self, relation: str) -> int:
        """How many classes of one of Green's relations lie in it."""
        rows, columns = self.shape
        return {"R": rows, "L": columns, "H": rows * columns}.get(relation, 1)

    def related(self, a: E, b: E, relation: str) -> bool:
        """For an element `a` of this class, and any `b` of the semigroup."""
        return b in self and (relation in "DJ" or self.key(a, relation) == self.key(b, relation))


class Arcs(NamedTuple):
    """Some pairs of a row or a column and another, each with a permutation."""

    tails: Indices
    heads: Indices
    perms: Perms


class Sandwich(ABC, Generic[E]):
    """The coordinates of a regular class, in which its products can be worked out.

    Each row and each column has equally many *marks*: for diagrams, the blocks of a half that the
    transversals join. The permutation of an element takes the marks of its column to those of its
    row. Permutations compose as functions, so the left factor's comes last.
    """

    @abstractmethod
    def entries(self, rows: Indices, columns: Indices) -> Perms:
        """For cells that hold idempotents, their permutations: the sandwich matrix's entries."""

    @abstractmethod
    def idempotents(self, rows: Indices, columns: Indices) -> list[E]: ...

    @abstractmethod
    def locate(self, elements: Sequence[E]) -> Arcs:
        """The row, the column and the permutation of each of some elements of the class."""

    @abstractmethod
    def assemble(self, rows: Indices, columns: Indices, perms: Perms | None = None) -> list[E]:
        """The inverse of `locate`. With no permutations, the first element of each cell."""

    @abstractmethod
    def on_rows(self, factor: E) -> Arcs:
        """How any element acts on the left, as arcs from each new row to the old one."""

    @abstractmethod
    def on_columns(self, factor: E) -> Arcs:
        """How any element acts on the right, as arcs from each old column to the new one."""

    @abstractmethod
    def cell_generators(self) -> Perms:
        """The permutations p of some elements of the first cell.

        If q is that of its first element, then the permutations q⁻¹p generate the group.
        """

    @abstractmethod
    def diagonal(self) -> Indices:
        """For each row, the column in which it has a projection, or else -1."""
