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
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

from .._support.checks import instance, integer, natural
from .._support.display import Displayed
from .._support.integers import repeated_squaring
from .._support.limits import require_degree
from . import maps, twin
from .checking import checked_labels
from .lists import Diagrams
from .notation import parsing, writing

__all__ = ["Diagram", "Product"]

Blocks = tuple[tuple[int, ...], ...]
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


def _multiply(top: Diagram, bottom: Diagram) -> tuple[Diagram, int]:
    """The product and its floating components, by union-find with path halving."""
    n = len(top._labels) // 2
    if len(bottom._labels) != 2 * n:
        raise ValueError(
            f"expected equal degrees in a product, found degrees {n} and {bottom.degree}"
        )
    # The blocks of both factors are numbered together, with those of the top first.
    shift = top._size
    components = shift + bottom._size
    parent = list(range(components))
    # Each point of the middle row joins a block above to a block below.
    for x, y in zip(top._labels[n:], bottom._labels):  # noqa: B905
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
    for row, offset in ((top._labels[:n], 0), (bottom._labels[n:], shift)):
        for x in row:
            x += offset
            while parent[x] != x:
                parent[x] = x = parent[parent[x]]
            if label_of_root[x] < 0:
                label_of_root[x] = blocks
                blocks += 1
            labels.append(label_of_root[x])
    return from_ordered_labels(tuple(labels), blocks), components - blocks


@twin.compiled_class(Product)
@functools.total_ordering
class Diagram(Displayed):
    """A set partition of the upper points 1..n and the lower points -1..-n.

    Diagrams are immutable, hashable and picklable. They sort by degree first.

    Parameters
    ----------
    blocks : iterable of iterables of integers
        Every point must appear exactly once, singletons included.
    degree : int, optional
        The degree that the blocks are expected to have.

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

    # _labels numbers the blocks from 0 in order of first appearance along 1..n, -1..-n.
    __slots__ = ("_labels", "_size")
    _labels: tuple[int, ...]
    _size: int

    def __new__(cls, blocks: Iterable[Iterable[int]], degree: int | None = None) -> Diagram:
        if hasattr(blocks, "_planar_monoids_"):  # an element of a parent from to_sage
            blocks = blocks._planar_monoids_()
        given = blocks.blocks if isinstance(blocks, Diagram) else blocks
        return from_labels(checked_labels(given, degree))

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

    def format(self, style: str = "python") -> str:
        """The diagram as text.

        The `style` is python, list, gap, sage, libsemigroups, paper, latex, bars, two-line or
        latex-two-line.

        >>> Diagram([[1, 2], [-1, -2]]).format("paper")
        "{{1,2},{1',2'}}"
        >>> print(Diagram.parse("1 4 | 2 3 3' 4' | 1' 2'").format("two-line"))
        ( 2,3 | 1,4 )
        (     |-----)
        ( 3,4 | 1,2 )
        """
        return writing.write(self.blocks, style)

    @property
    def degree(self) -> int:
        """The number n of upper points.

        >>> Diagram([[1, 2], [3, -1], [-2, -3]]).degree
        3
        """
        return len(self._labels) >> 1

    @property
    def rank(self) -> int:
        """The number of transversals, which are the blocks that have both upper and lower points.

        >>> Diagram([[1, 2], [3, -1], [-2, -3]]).rank
        1
        """
        return len(self._transversal_labels())

    @property
    def blocks(self) -> Blocks:
        """The blocks, and the points in each, in the order 1..n, -1..-n.

        >>> Diagram([[-2], [-1, 2], [1]]).blocks
        ((1,), (2, -1), (-2,))
        """
        n = self.degree
        blocks: list[list[int]] = [[] for _ in range(self._size)]
        for i, label in enumerate(self._labels, 1):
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
        return self.star().kernel

    def _transversal_labels(self) -> set[int]:
        n = self.degree
        return set(self._labels[:n]).intersection(self._labels[n:])

    def compose(self, other: Diagram) -> Product:
        """The :class:`Product` with this diagram on top and the `other` below.

        It holds the diagram ``self * other``, and the number of components that float between the
        two. It takes a time that is almost linear in the degree.

        >>> Diagram([[1], [-1]]).compose(Diagram([[1], [-1]]))
        Product(product=Diagram([[1], [-1]]), floating=1)
        """
        return Product(*_multiply(self, instance(other, Diagram)))

    def loops_and_paths(self, other: Diagram) -> tuple[int, int]:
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

    def __mul__(self, other: Diagram) -> Diagram:
        if type(other) is Diagram:
            return _multiply(self, other)[0]
        return self._refuse_combination(other)

    def _refuse_combination(self, other: object) -> Any:
        """An element of an algebra is left to add or multiply the diagram itself."""
        if not isinstance(other, Diagram | numbers.Number):
            return NotImplemented
        raise TypeError(
            "expected elements of an algebra for a sum or a multiple, found a diagram; with "
            "A = TwistedAlgebra(S), write A(a) + A(b) or 2 * A(a)"
        )

    __add__ = __radd__ = __sub__ = __rsub__ = __rmul__ = _refuse_combination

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

    def is_planar(self) -> bool:
        """Whether the diagram can be drawn inside its rectangle with no crossing.

        >>> Diagram([[1, -2], [2, -1]]).is_planar()
        False
        """
        n = self.degree
        boundary = self._labels[:n] + self._labels[n:][::-1]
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

    def __setattr__(self, name: str, value: object = None) -> None:
        raise AttributeError("a Diagram is immutable")

    __delattr__ = __setattr__

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, self._labels)

    def __repr__(self) -> str:
        return self.format("python")

    def _latex_(self) -> str:
        return self.format("latex")


#: The labels of a diagram, as `from_ordered_labels` takes them.
labels_of: Callable[[Diagram], tuple[int, ...]] = operator.attrgetter("_labels")
#: Whether a diagram's blocks are of the kinds that a `Shape` allows.
has_shape: Callable[[Diagram, tuple[bool, bool, bool]], bool] = Diagram._has_shape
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


def from_blocks(blocks: list[list[int]]) -> Diagram:
    """The diagram with given blocks. Unchecked."""
    n = sum(map(len, blocks)) // 2
    labels = [0] * (2 * n)
    for number, block in enumerate(blocks):
        for point in block:
            labels[point - 1 if point > 0 else n - point - 1] = number
    return from_labels(labels)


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
