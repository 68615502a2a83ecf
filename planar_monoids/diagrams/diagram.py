"""Partition diagrams and their product (Section 3.1 of the paper).

This is the definition. Where it was built, a compiled twin replaces the most used members.
"""

from __future__ import annotations

import array
import bisect
import collections
import functools
import itertools
import math
import numbers
import operator
import reprlib
import struct
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

from .._support.checks import describe, instance, integer, natural
from .._support.display import Displayed
from .._support.integers import repeated_squaring
from .._support.limits import require_degree
from . import maps, twin
from . import rows as any_rows
from .checking import checked_labels, checked_rows, checked_shape
from .lists import Diagrams
from .notation import parsing
from .rows import TwoRows, is_diagram, labels_of, with_rows

__all__ = ["Diagram", "Product"]

T = TypeVar("T", bound="Any")
PICKLE_VERSION = 1


class Product(NamedTuple):
    """What :meth:`Diagram.compose` returns: the `product`, and the number of `floating` components.

    >>> e = Diagram([[1, 2], [-1, -2]])
    >>> product, floating = e.compose(e)
    >>> product == e, floating
    (True, 1)
    """

    product: Diagram
    floating: int

    def _latex_(self) -> str:
        return rf"\left({self.product._latex_()}, {self.floating}\right)"


# A named tuple can have no other base.
for _hook in ("_latex", "_sympystr", "_pretty", "_repr_svg_", "draw"):
    setattr(Product, _hook, getattr(Displayed, _hook))


def power(base: T, exponent: int, identity: T) -> T:
    """A power in any monoid."""
    exponent = natural(exponent, "the exponent")
    return repeated_squaring(base, exponent, operator.mul) if exponent else identity


def joined(
    top: tuple[int, ...], shift: int, bottom: tuple[int, ...], size: int, middle: int
) -> tuple[tuple[int, ...], int, int]:
    """The labels of a product, its number of blocks and what floats: union-find with path halving.

    The factors have `shift` and `size` blocks, and share a row of `middle` points.
    """
    above = len(top) - middle
    # The blocks of both factors are numbered together, with those of the top first.
    components = shift + size
    parent = list(range(components))
    # Each point of the middle row joins a block above to a block below.
    for x, y in zip(top[above:], bottom):  # noqa: B905
        y += shift
        while parent[x] != x:
            parent[x] = x = parent[parent[x]]
        while parent[y] != y:
            parent[y] = y = parent[parent[y]]
        if x != y:
            parent[y] = x
            components -= 1
    # The components that reach the outer rows are the product's blocks, and the rest float.
    label_of_root = [-1] * len(parent)
    labels = []
    blocks = 0
    for row, offset in ((top[:above], 0), (bottom[middle:], shift)):
        for x in row:
            x += offset
            while parent[x] != x:
                parent[x] = x = parent[parent[x]]
            if label_of_root[x] < 0:
                label_of_root[x] = blocks
                blocks += 1
            labels.append(label_of_root[x])
    return tuple(labels), blocks, components - blocks


def _multiply(top: Diagram, bottom: Diagram) -> tuple[Diagram, int]:
    n = len(top._labels) // 2
    if len(bottom._labels) != 2 * n:
        raise ValueError(
            f"expected equal degrees in a product, found degrees {n} and {bottom.degree}"
        )
    labels, blocks, floating = joined(top._labels, top._size, bottom._labels, bottom._size, n)
    return from_ordered_labels(labels, blocks), floating


def shaped_product(top: Any, bottom: Any) -> Product:
    """For diagrams of any shapes."""
    if not is_diagram(bottom):
        raise TypeError(f"expected a Diagram, found {describe(bottom)}")
    above, middle = top.shape
    if bottom.shape[0] != middle:
        raise ValueError(
            f"expected shapes (m, n) and (n, k) in a product, found {top.shape} and {bottom.shape}"
        )
    first = labels_of(top)
    second = labels_of(bottom)
    sizes = [max(own, default=-1) + 1 for own in (first, second)]
    labels, _, floating = joined(first, sizes[0], second, sizes[1], middle)
    return Product(with_rows(labels[:above], labels[above:]), floating)


@twin.compiled_class(Product)
@functools.total_ordering
class Diagram(TwoRows):
    """A set partition of the upper points 1..n and the lower points -1..-n.

    Diagrams are immutable, hashable and picklable. They sort by degree first.

    Parameters
    ----------
    blocks : iterable of iterables of integers
        Every point must appear exactly once, singletons included.
    degree : int, optional
        The degree that the blocks are expected to have.
    shape : pair of int, optional
        The numbers m and n of upper and lower points. It must be given if they differ, and the
        result is then a :class:`RectangularDiagram`.

    Examples
    --------
    In ``a * b``, ``a`` is on top.

    >>> e1 = Diagram([[1, 2], [-1, -2], [3, -3]])
    >>> e2 = Diagram([[1, -1], [2, 3], [-2, -3]])
    >>> e1 * e2
    Diagram([[1, 2], [3, -1], [-2, -3]])
    >>> e1.compose(e1).floating
    1
    """

    __slots__ = ("_labels", "_size")
    _labels: tuple[int, ...]
    _size: int

    def __new__(
        cls,
        blocks: Iterable[Iterable[int]],
        degree: int | None = None,
        *,
        shape: Sequence[int] | None = None,
    ) -> Any:
        if hasattr(blocks, "_planar_monoids_"):  # an element of a parent from to_sage
            blocks = blocks._planar_monoids_()
        given = blocks.blocks if is_diagram(blocks) else blocks  # type: ignore[attr-defined]
        if shape is None:
            return from_labels(checked_labels(given, degree))
        return with_rows(*checked_rows(given, checked_shape(shape, degree)))

    @staticmethod
    def identity(degree: int) -> Diagram:
        """The identity diagram of a `degree`, which joins each point i to -i.

        >>> Diagram.identity(2)
        Diagram([[1, -1], [2, -2]])
        """
        n = require_degree(natural(degree, "the degree"))
        return from_ordered_labels(tuple(range(n)) * 2, n)

    @staticmethod
    def parse(text: str) -> Diagram:
        """Read a diagram from `text`, as we, GAP, Sage, libsemigroups or the paper print it.

        Any other text raises :class:`ParseError`, with the position and the cause.

        >>> Diagram.parse("{{1,2},{3,1'},{2',3'}}")
        Diagram([[1, 2], [3, -1], [-2, -3]])
        >>> Diagram.parse("<bipartition: [ 1, -1 ]>")
        Diagram([[1, -1]])
        """
        return from_blocks(parsing.parse_element(instance(text, str), plain=True)[1])

    @staticmethod
    def from_permutation(images: Any, degree: int | None = None) -> Diagram:
        """The diagram that joins each point i to minus its image under a permutation.

        The `images` of 1..n are a list, a mapping, or a permutation of sympy's or Sage's. Points up
        to the `degree` that are left out are fixed. Products act on the right, as in GAP and sympy.

        >>> Diagram.from_permutation([2, 3, 1]) ** -1
        Diagram([[1, -3], [2, -1], [3, -2]])
        """
        return from_labels(maps.labels_of_map(images, degree, True, True))

    @staticmethod
    def from_partial_permutation(images: Any, degree: int | None = None) -> Diagram:
        """The diagram of a partial permutation. The points that it leaves out are singletons.

        The `images` are a mapping, or a list with 0 or None where there is no image. The `degree`
        is needed only if it is larger than they show.

        >>> Diagram.from_partial_permutation({1: 2})
        Diagram([[1, -2], [2], [-1]])
        """
        return from_labels(maps.labels_of_map(images, degree, False, True))

    @staticmethod
    def from_transformation(images: Any, degree: int | None = None) -> Diagram:
        """The diagram of a map. Each point of the image is in a block with all that go to it.

        The `images` of 1..n are a list or a mapping. The `degree` is needed only if it is larger
        than they show.

        >>> Diagram.from_transformation([1, 1])
        Diagram([[1, 2, -1], [-2]])
        """
        return from_labels(maps.labels_of_map(images, degree, True, False))

    def to_permutation(self) -> list[int]:
        """The list of the images of 1..n. A diagram that is no permutation raises ValueError.

        >>> Diagram([[1, -2], [2, -1]]).to_permutation()
        [2, 1]
        """
        return list(maps.map_of_blocks(self.blocks, True, True).values())

    def to_partial_permutation(self) -> dict[int, int]:
        """A dict from each point of the domain to its image. Any other diagram raises ValueError.

        >>> Diagram([[1, -2], [2], [-1]]).to_partial_permutation()
        {1: 2}
        """
        return maps.map_of_blocks(self.blocks, False, True)

    def to_transformation(self) -> list[int]:
        """The list of the images of 1..n. A diagram that is no transformation raises ValueError.

        >>> Diagram([[1, 2, -1], [-2]]).to_transformation()
        [1, 1]
        """
        return list(maps.map_of_blocks(self.blocks, True, False).values())

    @property
    def degree(self) -> int:
        """The number n of upper points.

        >>> Diagram([[1, 2], [3, -1], [-2, -3]]).degree
        3
        """
        return len(self._labels) >> 1

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of upper and of lower points, which are both the degree.

        >>> Diagram.identity(3).shape
        (3, 3)
        """
        return self.degree, self.degree

    def compose(self, other: Diagram) -> Product:
        """The :class:`Product` with this diagram on top and the `other` below.

        It holds the diagram ``self * other``, and the number of components that float between the
        two. It takes a time that is almost linear in the degree.

        >>> Diagram([[1], [-1]]).compose(Diagram([[1], [-1]]))
        Product(product=Diagram([[1], [-1]]), floating=1)
        """
        if isinstance(other, Diagram):
            return Product(*_multiply(self, other))
        return shaped_product(self, other)

    def __mul__(self, other: Diagram) -> Diagram:
        if type(other) is Diagram:
            return _multiply(self, other)[0]
        if is_diagram(other):
            return shaped_product(self, other).product
        return self._refuse_combination(other)

    def __pow__(self, exponent: int) -> Diagram:
        if (exponent := integer(exponent, "the exponent")) < 0 and self.rank < self.degree:
            raise ValueError(
                f"expected a permutation for the negative exponent {exponent}, found rank "
                f"{self.rank} in degree {self.degree}; star() is an inverse in the weaker sense"
            )
        base = self.star() if exponent < 0 else self
        return power(base, abs(exponent), Diagram.identity(self.degree))

    def __xor__(self, exponent: object) -> Diagram:
        if not isinstance(exponent, numbers.Integral):
            return NotImplemented
        raise TypeError(f"expected a**{exponent} for a power in Python, found a^{exponent}")

    def __matmul__(self, other: Diagram) -> Diagram:
        if not isinstance(other, Diagram):
            return NotImplemented
        n = self.degree
        m = other.degree
        left = self._labels
        right = tuple(label + self._size for label in other._labels)
        return from_labels(left[:n] + right[:m] + left[n:] + right[m:])

    def irreducible_components(self) -> tuple[Diagram, ...]:
        """The most diagrams that give this one when ``@`` puts them side by side.

        >>> Diagram([[1, 2], [-1, -2], [3, -3]]).irreducible_components()
        (Diagram([[1, 2], [-1, -2]]), Diagram([[1, -1]]))
        """
        top = self._labels[: self.degree]
        bottom = self._labels[self.degree :]
        columns = list(zip(top, bottom, strict=True))
        last = {label: i for i, column in enumerate(columns) for label in column}
        reach = itertools.accumulate((max(last[x], last[y]) for x, y in columns), max)
        cuts = [0, *(i + 1 for i, end in enumerate(reach) if end == i)]
        return Diagrams(from_labels(top[i:j] + bottom[i:j]) for i, j in itertools.pairwise(cuts))

    def index_and_period(self) -> tuple[int, int]:
        """The least m and p, both positive, with a^(m + p) = a^m.

        The index is where the rank stops falling, and the period is the order in which `a` then
        permutes the transversals. So it takes few products, however long the period.

        >>> Diagram([[1, -2], [2, -1], [3], [4, -3], [-4]]).index_and_period()
        (2, 2)
        """
        least = (self ** max(self.degree, 1)).rank
        index = 1 + bisect.bisect_left(range(1, self.degree), -least, key=lambda m: -(self**m).rank)
        stable = self**index
        lower_end = {block[0]: block[-1] for block in stable.transversals}
        moves = {lower_end[block[0]]: block[-1] for block in (stable * self).transversals}
        period = 1
        while moves:
            start, end = moves.popitem()
            length = 1
            while end != start:
                end, length = moves.pop(end), length + 1
            period = math.lcm(period, length)
        return index, period

    def star(self) -> Diagram:
        """The reflection that exchanges the two rows. It reverses products.

        >>> Diagram([[1, -2], [2], [-1]]).star()
        Diagram([[1], [2, -1], [-2]])
        """
        n = self.degree
        return from_labels(self._labels[n:] + self._labels[:n])

    def dagger(self) -> Diagram:
        """The reflection that exchanges left and right. It preserves products.

        >>> Diagram([[1, -1], [2], [-2]]).dagger()
        Diagram([[1], [2, -2], [-1]])
        """
        n = self.degree
        return from_labels(self._labels[:n][::-1] + self._labels[n:][::-1])

    def is_idempotent(self) -> bool:
        """Whether ``a * a == a``.

        >>> Diagram([[1, 2], [3, -1], [-2, -3]]).is_idempotent()
        True
        """
        return self * self == self

    def is_projection(self) -> bool:
        """Whether ``a * a == a == a.star()``: it is an idempotent, and is its own reflection.

        >>> Diagram([[1, 2], [3, -1], [-2, -3]]).is_projection()
        False
        """
        return self == self.star() and self.is_idempotent()

    def __eq__(self, other: object) -> bool:
        return self._labels == other._labels if type(other) is Diagram else NotImplemented

    def __lt__(self, other: Diagram) -> bool:
        if not isinstance(other, Diagram):
            return NotImplemented
        return (self.degree, self._labels) < (other.degree, other._labels)

    def __hash__(self) -> int:
        return hash(self._labels)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, self._labels)


any_rows.KINDS.append(Diagram)
# These write past the guard that makes a diagram immutable.
_set_labels = vars(Diagram)["_labels"].__set__
_set_size = vars(Diagram)["_size"].__set__


@twin.compiled
def from_labels(labels: Iterable[Hashable]) -> Diagram:
    """The diagram whose points 1..n, -1..-n share a block when they share a label. Unchecked."""
    names: dict[Hashable, int] = {}
    diagram = object.__new__(Diagram)
    _set_labels(diagram, tuple([names.setdefault(label, len(names)) for label in labels]))
    _set_size(diagram, len(names))
    return diagram


def from_ordered_labels(labels: tuple[int, ...], size: int) -> Diagram:
    """As `from_labels`, for `size` labels that are numbered from 0 as they appear. Unchecked."""
    if twin.core:
        return from_labels(labels)
    diagram = object.__new__(Diagram)
    _set_labels(diagram, labels)
    _set_size(diagram, size)
    return diagram


@twin.compiled
def from_rows(rows: Any) -> list[Diagram]:
    """The diagrams whose ordered labels are the rows of a numpy array."""
    if not rows.size:
        return [from_labels(())] * len(rows)
    labels = struct.iter_unpack(f"{rows.shape[1]}{rows.dtype.char}", rows.tobytes())
    sizes = (rows.max(axis=1) + 1).tolist()
    diagrams = list(map(object.__new__, itertools.repeat(Diagram, len(rows))))
    # The setters are mapped over all the rows, so that no row costs a call into Python.
    collections.deque(map(_set_labels, diagrams, labels), 0)
    collections.deque(map(_set_size, diagrams, sizes), 0)
    return diagrams


@twin.compiled
def row_bytes(diagrams: Sequence[Diagram]) -> bytearray:
    """The labels of diagrams of one degree in turn: a byte each below degree 128, and else four."""
    labels = itertools.chain.from_iterable(map(labels_of, diagrams))
    is_wide = bool(diagrams) and diagrams[0].degree >= 128
    return bytearray(array.array("I", labels) if is_wide else labels)


def diagram_bytes(degree: int) -> int:
    """The memory that a diagram takes, in a list."""
    if twin.core:
        return 64 + 2 * degree * (1 if degree < 128 else 4)
    return 110 + 2 * degree * (8 if degree < 128 else 24)


def from_blocks(blocks: list[list[int]]) -> Any:
    """The diagram of any shape with given blocks. Unchecked."""
    points = [point for block in blocks for point in block]
    above = max([0, *points])
    labels = [0] * len(points)
    for number, block in enumerate(blocks):
        for point in block:
            labels[point - 1 if point > 0 else above - point - 1] = number
    return (
        from_labels(labels)
        if 2 * above == len(points)
        else with_rows(labels[:above], labels[above:])
    )


def from_partners(partners: Iterable[int]) -> Diagram:
    """The diagram with a given row of the integer-array form. Unchecked."""
    return from_labels(map(min, enumerate(partners)))


def check_pickle_version(version: int) -> None:
    if version != PICKLE_VERSION:
        raise ValueError(
            f"expected pickle format {PICKLE_VERSION}, found {version}: upgrade planar_monoids"
        )


def _unpickle(version: int, labels: tuple[int, ...]) -> Diagram:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return from_labels(labels)


def require_motzkin(a: object) -> Diagram:
    """A Motzkin diagram, or an error that says why `a` is not one."""
    diagram = instance(a, Diagram)
    for block in diagram.blocks:
        if len(block) > 2:
            raise ValueError(
                "expected a Motzkin diagram, with blocks of size at most 2, found the block "
                f"{reprlib.repr(list(block))} of size {len(block)}"
            )
    if not diagram.is_planar():
        raise ValueError("expected a Motzkin diagram, found one that is not planar")
    return diagram
