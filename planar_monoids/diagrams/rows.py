"""What a diagram offers whether or not its rows are equally long."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable, Hashable, Iterable
from typing import Any

from .._support.checks import integer, one_of
from .._support.display import Displayed
from .notation import writing

Blocks = tuple[tuple[int, ...], ...]
Labels = tuple[int, ...]


class TwoRows(Displayed):
    """The base of `Diagram` and `RectangularDiagram`.

    Their compiled twins have no bases, so ask `is_diagram` and not ``isinstance``.
    """

    __slots__ = ()
    # They number the blocks from 0 in order of first appearance along 1..m, -1..-n.
    _labels: Labels

    @property
    def shape(self) -> tuple[int, int]:
        raise NotImplementedError

    def compose(self, other: Any) -> Any:
        raise NotImplementedError

    def star(self) -> Any:
        raise NotImplementedError

    def _rows(self) -> tuple[Labels, Labels]:
        labels = self._labels
        above = self.shape[0]
        return labels[:above], labels[above:]

    def format(self, style: str = "python") -> str:
        """The diagram as text.

        The `style` is python, list, gap, sage, libsemigroups, paper, latex, bars, two-line or
        latex-two-line. If the rows differ, the text states the shape too.

        >>> Diagram([[1, 2], [-1, -2]]).format("paper")
        "{{1,2},{1',2'}}"
        >>> print(Diagram.parse("1 4 | 2 3 3' 4' | 1' 2'").format("two-line"))
        ( 2,3 | 1,4 )
        (     |-----)
        ( 3,4 | 1,2 )
        """
        return writing.write(self.blocks, style, self.shape)

    @property
    def rank(self) -> int:
        """The number of transversals, which are the blocks that have both upper and lower points.

        >>> Diagram([[1, 2], [3, -1], [-2, -3]]).rank
        1
        """
        upper, lower = self._rows()
        return len(set(upper).intersection(lower))

    @property
    def blocks(self) -> Blocks:
        """The blocks, and the points in each, in the order 1..n, -1..-n.

        >>> Diagram([[-2], [-1, 2], [1]]).blocks
        ((1,), (2, -1), (-2,))
        """
        n = self.shape[0]
        labels = self._labels
        blocks: list[list[int]] = [[] for _ in range(max(labels, default=-1) + 1)]
        for i, label in enumerate(labels, 1):
            blocks[label].append(i if i <= n else n - i)
        return tuple(map(tuple, blocks))

    @property
    def transversals(self) -> Blocks:
        """The blocks with both upper and lower points, from left to right along the top.

        >>> Diagram([[1, 2], [3, -1], [-2, -3]]).transversals
        ((3, -1),)
        """
        return tuple(block for block in self.blocks if block[0] > 0 > block[-1])

    @property
    def hooks(self) -> Blocks:
        """The blocks of two points in the same row: the upper ones, then the lower ones.

        >>> Diagram([[1, 2], [3, -1], [-2, -3]]).hooks
        ((1, 2), (-2, -3))
        """
        return tuple(block for block in self.blocks if len(block) == 2 and block[0] * block[1] > 0)

    @property
    def upper_hooks(self) -> Blocks:
        """The blocks of two upper points.

        >>> Diagram([[1, 2], [3, -1], [-2, -3]]).upper_hooks
        ((1, 2),)
        """
        return tuple(hook for hook in self.hooks if hook[0] > 0)

    @property
    def lower_hooks(self) -> Blocks:
        """The blocks of two lower points.

        >>> Diagram([[1, 2], [3, -1], [-2, -3]]).lower_hooks
        ((-2, -3),)
        """
        return tuple(hook for hook in self.hooks if hook[0] < 0)

    @property
    def singletons(self) -> tuple[int, ...]:
        """The points, upper and lower, that are blocks by themselves.

        >>> Diagram([[1, -2], [2], [-1]]).singletons
        (2, -1)
        """
        return tuple(block[0] for block in self.blocks if len(block) == 1)

    @property
    def domain(self) -> frozenset[int]:
        """The points i in 1..n that belong to a transversal.

        >>> Diagram([[1, -2], [2], [-1]]).domain
        frozenset({1})
        """
        return frozenset(sorted(p for block in self.transversals for p in block if p > 0))

    @property
    def codomain(self) -> frozenset[int]:
        """The points i in 1..n for which -i belongs to a transversal.

        >>> Diagram([[1, -2], [2], [-1]]).codomain
        frozenset({2})
        """
        return frozenset(sorted(-p for block in self.transversals for p in block if p < 0))

    @property
    def kernel(self) -> Blocks:
        """The partition of 1..n that the upper row induces.

        >>> Diagram([[1, 2, -1], [-2]]).kernel
        ((1, 2),)
        """
        return tuple(tuple(p for p in block if p > 0) for block in self.blocks if block[0] > 0)

    @property
    def cokernel(self) -> Blocks:
        """The partition of 1..n that the lower row induces.

        >>> Diagram([[1, 2], [3, -1], [-2, -3]]).cokernel
        ((1,), (2, 3))
        """
        return tuple(self.star().kernel)

    def loops_and_paths(self, other: Any) -> tuple[int, int]:
        """How many loops and how many paths float in the product with the `other` diagram below.

        No block of either may have more than two points. A lone point counts as a path.

        >>> a = Diagram([[1, 2], [3], [-1, -2], [-3]])
        >>> a.loops_and_paths(a)
        (1, 1)
        """
        product, floating = self.compose(other)
        if (size := max(map(len, self.blocks + other.blocks), default=0)) > 2:
            raise ValueError(f"expected blocks of size at most 2, found one of size {size}")
        paths = (len(self.singletons + other.singletons) - len(product.singletons)) // 2
        return floating - paths, paths

    def is_planar(self) -> bool:
        """Whether the diagram can be drawn inside its rectangle with no crossing.

        >>> Diagram([[1, -2], [2, -1]]).is_planar()
        False
        """
        upper, lower = self._rows()
        boundary = upper + lower[::-1]
        last = {label: place for place, label in enumerate(boundary)}
        unfinished: list[int] = []
        seen = set()
        for place, label in enumerate(boundary):
            if label not in seen:
                seen.add(label)
                unfinished.append(label)
            if unfinished[-1] != label:
                return False
            if last[label] == place:
                unfinished.pop()
        return True

    def _has_shape(self, shape: tuple[bool, bool, bool]) -> bool:
        planar, singletons, large_blocks = shape
        sizes = {len(block) for block in self.blocks}
        return (
            (singletons or 1 not in sizes)
            and (large_blocks or sizes <= {1, 2})
            and (not planar or self.is_planar())
        )

    def turn(self, k: int = 1, side: str = "right") -> Any:
        """Take `k` upper points round one `side` to the lower row, or for -k the other way.

        The side is "right" or "left". No two strands pass each other, so planarity is kept.

        >>> Diagram.identity(1).turn(-1)
        Diagram([[1, 2]], shape=(2, 0))
        >>> Diagram([[1, 2], [-1, -2]]).turn(1, "left")
        Diagram([[1, -1], [-2, -3]], shape=(1, 3))
        """
        k = integer(k, "the number of points")
        upper, lower = self._rows()
        if not -len(lower) <= k <= len(upper):
            raise ValueError(
                f"expected from {-len(lower)} to {len(upper)} points to turn in the shape "
                f"{self.shape}, found {k}"
            )
        # The boundary is read from the far end of the upper row, round the side, and back below.
        step = 1 if one_of(side, ("right", "left"), "the side") == "right" else -1
        boundary = upper[::step] + lower[::-step]
        above = len(upper) - k
        return with_rows(boundary[:above][::step], boundary[above:][::-step])

    def factorise(self) -> tuple[Any, Any, Any]:
        """Its upper half, a permutation and its lower half. Nothing floats in their product.

        For the shape (m, n) and the rank r, their shapes are (m, r), (r, r) and (r, n). In a half,
        the transversals are in the order of their first points.

        >>> upper, middle, lower = Diagram([[1, -3], [2, 3], [4, -1], [-2, -4]]).factorise()
        >>> upper, middle
        (Diagram([[1, -1], [2, 3], [4, -2]], shape=(4, 2)), Diagram([[1, -2], [2, -1]]))
        """
        upper, lower = self._rows()
        through = set(upper).intersection(lower)
        starts = [label for label in dict.fromkeys(upper) if label in through]
        ends = [label for label in dict.fromkeys(lower) if label in through]
        return with_rows(upper, starts), with_rows(starts, ends), with_rows(ends, lower)

    def _refuse_combination(self, other: object) -> Any:
        """An element of an algebra is left to add or multiply the diagram itself."""
        if not (is_diagram(other) or isinstance(other, numbers.Number)):
            return NotImplemented
        raise TypeError(
            "expected elements of an algebra for a sum or a multiple, found a diagram; with "
            "A = TwistedAlgebra(S), write A(a) + A(b) or 2 * A(a)"
        )

    __add__ = __radd__ = __sub__ = __rsub__ = __rmul__ = _refuse_combination

    def __setattr__(self, name: str, value: object = None) -> None:
        raise AttributeError("a Diagram is immutable")

    __delattr__ = __setattr__

    def __repr__(self) -> str:
        return self.format("python")

    def _latex_(self) -> str:
        return self.format("latex")


#: The two classes, and the function that makes either from its labels and the length of its upper
#: row. Their modules need this one, so each enters itself.
KINDS: list[Any] = []
MAKERS: list[Callable[[list[Hashable], int], Any]] = []
#: The labels of a diagram of either kind.
labels_of: Callable[[Any], Labels] = operator.attrgetter("_labels")


def is_diagram(thing: object) -> bool:
    """Whether it is a diagram of any shape."""
    return type(thing) in KINDS


def with_rows(upper: Iterable[Hashable], lower: Iterable[Hashable]) -> Any:
    """The diagram whose points share a block when they share a label. Unchecked."""
    labels = list(upper)
    above = len(labels)
    labels += lower
    return MAKERS[0](labels, above)


def rows_of(a: TwoRows) -> tuple[Labels, Labels]:
    return a._rows()


def has_shape(a: TwoRows, shape: tuple[bool, bool, bool]) -> bool:
    """Whether a diagram's blocks are of the kinds that a `Shape` allows."""
    return a._has_shape(shape)
