"""Ways to multiply elements that are known by integer *codes*."""

from __future__ import annotations

import functools
import hashlib
import itertools
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from ..._support.limits import at_most, require_memory
from ..._support.units import format_count
from ...arrays.kinds import Codes, Counts, Indices, Parts, Rows
from ...arrays.partitions import engine, label_type, pack, ranks, star, unpack
from ...diagrams.diagram import Diagram
from ...diagrams.twisted import TwistedDiagram, with_twist
from ...kernel.backends import choose_backend
from ..structure import Structure
from .elements import code_in, with_code

#: The code of what is no element.
NONE = -1
#: Products are made so many at a time.
_STEP = 2**15


def codes_of(values: Iterable[int]) -> Codes:
    return np.fromiter(values, np.int64)


class Law(ABC):
    """Its `key` says how it was made, and so what its codes mean."""

    key: Hashable
    degree: int
    #: The codes of the identity diagram's element and of a zero that was adjoined, if there are
    #: any.
    one: int | None = None
    zero: int | None = None
    #: Whether users get the representatives themselves, which then multiply as the law does.
    is_transparent = False
    #: What an element says before its representative, and the user's semigroup that made the law.
    wording = ""
    owner: Any = None
    #: Whether each group is a quotient of one that permutes the transversals.
    has_groups_of_transversals = True

    @abstractmethod
    def times(self, xs: Codes, ys: Codes) -> Codes:
        """Place by place, for flat arrays of one length."""

    @abstractmethod
    def ranks(self, xs: Codes) -> Counts:
        """No product has a higher one than a factor."""

    @property
    @abstractmethod
    def star_map(self) -> Callable[[Codes], Codes] | None:
        """The involution that reflecting the diagrams gives, if it gives one."""

    @abstractmethod
    def representative(self, code: int) -> Any: ...

    @abstractmethod
    def code_for(self, thing: Any) -> int:
        """That of the element that something stands for, or `NONE`."""

    def twists(self, xs: Codes) -> Counts:
        """No product has a lower one than a factor."""
        return np.zeros_like(xs)

    def acting_differently(self, factors: Codes, side: str) -> Codes:
        """Some factors, without any that are known to multiply on a side just as another does."""
        return factors

    def grid(self, xs: Codes, ys: Codes) -> Codes:
        """The products of two arrays that broadcast."""
        xs, ys = np.broadcast_arrays(xs, ys)
        return self.times(xs.ravel(), ys.ravel()).reshape(xs.shape)

    @functools.cached_property
    def product(self) -> Any:
        """For two single codes."""

        @functools.lru_cache(2**18)
        def product(x: int, y: int) -> int:
            return self._product(x, y)

        return product

    def _product(self, x: int, y: int) -> int:
        return int(self.times(codes_of([x]), codes_of([y]))[0])

    def elements(self, xs: Codes) -> list[Any]:
        if self.is_transparent:
            return list(map(self.representative, xs.tolist()))
        return [with_code(self, code) for code in xs.tolist()]

    def each(self, xs: Codes) -> Iterator[Any]:
        """The `elements`, made a few at a time."""
        pieces = (xs[start : start + 2048] for start in range(0, len(xs), 2048))
        return itertools.chain.from_iterable(map(self.elements, pieces))

    def code(self, element: Any) -> int:
        """That of one of its own `elements`, or `NONE`."""
        code = self.code_for(element) if self.is_transparent else code_in(self, element)
        return NONE if code is None else code

    def code_of(self, thing: Any) -> int:
        """That of one of its own elements, or of the one that something stands for, or `NONE`."""
        code = self.code(thing)
        return self.code_for(thing) if code == NONE else code

    def codes(self, elements: Iterable[Any]) -> Codes:
        return codes_of(map(self.code, elements))

    def omega(self, xs: Codes, offset: int) -> Codes:
        """The idempotent power of each; or for the `offset` ±1, the one next to it in its cycle."""
        before = xs.copy()
        powers = self.times(xs, xs)
        waiting = np.arange(len(xs), dtype=np.intp)
        while len(waiting):
            waiting = waiting[self.times(powers[waiting], powers[waiting]) != powers[waiting]]
            before[waiting] = powers[waiting]
            powers[waiting] = self.times(powers[waiting], xs[waiting])
        return self.times(powers, xs if offset > 0 else before) if offset else powers


class OfDiagrams(Law):
    """Some distinct diagrams, numbered in order. A product that is not among them is `NONE`."""

    is_transparent = True

    def __init__(self, key: Hashable, degree: int, batches: Iterable[Rows], size: int) -> None:
        what = f"a table of {format_count(size)} diagrams"
        require_memory(size * (40 + 6 * degree * label_type(degree).itemsize), what)
        at_most(size, 2**31 - 1, "a table to have a number of diagrams")
        self.key = key
        self.degree = degree
        self.engine = engine(choose_backend("auto"))
        self._table = self.engine.table(2 * degree, label_type(degree))
        for rows in batches:
            self._table.add(rows)
        self.size = len(self._table)
        self.rows = self._table.rows(0, self.size)
        self._ranks = ranks(self.rows)
        one = self.code_for(Diagram.identity(degree))
        self.one = None if one == NONE else one

    @staticmethod
    def of(structure: Structure, floor: int = 0) -> OfDiagrams:
        """Its elements of the rank `floor` and above."""
        high_ranks: Sequence[int | None] = range(floor, structure.degree + 1) if floor else [None]
        size = sum(map(structure.cardinality, high_ranks))
        batches = (rows for r in high_ranks for rows in structure.lister.element_rows(r))
        return OfDiagrams((structure.key(), floor), structure.degree, batches, size)

    def find(self, rows: Rows) -> Codes:
        return self._table.find(rows).astype(np.int64)

    def composed(self, tops: Rows, bottoms: Rows) -> tuple[Codes, Counts]:
        products, floating = self.engine.multiply(tops, bottoms)
        return self.find(products), floating

    def with_floating(self, xs: Codes, ys: Codes) -> tuple[Codes, Counts]:
        products = np.empty(len(xs), np.int64)
        floating = np.empty(len(xs), np.int64)
        for start in range(0, len(xs), _STEP):
            part = slice(start, start + _STEP)
            tops = self.rows.take(xs[part], axis=0)
            products[part], floating[part] = self.composed(tops, self.rows.take(ys[part], axis=0))
        return products, floating

    def times(self, xs: Codes, ys: Codes) -> Codes:
        return self.with_floating(xs, ys)[0]

    def ranks(self, xs: Codes) -> Counts:
        return self._ranks[xs]

    @functools.cached_property
    def stars(self) -> Codes:
        """That of each diagram, or `NONE`."""
        return self.find(star(self.rows))

    @functools.cached_property
    def star_map(self) -> Callable[[Codes], Codes] | None:
        return None if (self.stars == NONE).any() else self.stars.take

    @functools.cached_property
    def _diagrams(self) -> Any:
        return functools.lru_cache(2**18)(lambda code: unpack(self.rows[code : code + 1])[0])

    def representative(self, code: int) -> Any:
        return self._diagrams(code)

    def elements(self, xs: Codes) -> list[Any]:
        return unpack(self.rows[xs]) if self.is_transparent else super().elements(xs)

    def code_for(self, thing: Any) -> int:
        if not (isinstance(thing, Diagram) and thing.degree == self.degree):
            return NONE
        return int(self.find(pack([thing], self.degree))[0])


class Twisted(Law):
    """The pair (i, a) has the code i times the number of diagrams, plus that of a.

    Twists are taken `modulo` a number, or else a product whose twist passes `most` is the zero. So
    is a product that is not among the diagrams.
    """

    def __init__(self, diagrams: OfDiagrams, most: int, modulo: bool = False) -> None:
        at_most((most + 2) * (diagrams.size + 1), 2**61, "a twist times a number of diagrams")
        self.key = "twisted", diagrams.key, most, modulo
        self.degree = diagrams.degree
        self.diagrams = diagrams
        self.most = most
        self.one = diagrams.one
        self._past = (most + 1) * diagrams.size
        self.zero = None if modulo else self._past
        self.has_groups_of_transversals = not modulo

    def _split(self, xs: Codes) -> tuple[Counts, Codes]:
        return np.divmod(xs, self.diagrams.size)

    def _twists_of_products(self, first: Counts, second: Counts, floating: Counts) -> Counts:
        twists = first + second + floating
        return twists % (self.most + 1) if self.zero is None else twists

    def times(self, xs: Codes, ys: Codes) -> Codes:
        first, tops = self._split(xs)
        second, bottoms = self._split(ys)
        products, floating = self.diagrams.with_floating(tops, bottoms)
        twists = self._twists_of_products(first, second, floating)
        survives = (twists <= self.most) & (products != NONE)
        return np.where(survives, twists * self.diagrams.size + products, self._past)

    def ranks(self, xs: Codes) -> Counts:
        return np.where(xs == self._past, 0, self.diagrams.ranks(self._split(xs)[1]))

    def twists(self, xs: Codes) -> Counts:
        return super().twists(xs) if self.zero is None else self._split(xs)[0]

    @property
    def star_map(self) -> Callable[[Codes], Codes] | None:
        def stars(xs: Codes) -> Codes:
            numbers = self._split(xs)[1]
            return np.where(xs == self._past, xs, xs - numbers + self.diagrams.stars[numbers])

        return stars if self.diagrams.star_map else None

    def representative(self, code: int) -> TwistedDiagram | None:
        twist, number = divmod(code, self.diagrams.size)
        return (
            None if code == self.zero else with_twist(twist, self.diagrams.representative(number))
        )

    def code_for(self, thing: Any) -> int:
        twist, diagram = thing if isinstance(thing, TwistedDiagram) else (0, thing)
        if (number := self.diagrams.code_for(diagram)) == NONE:
            return NONE
        twist = twist % (self.most + 1) if self.zero is None else twist
        return min(twist * self.diagrams.size + number, self._past)


class PlainTwisted(Twisted):
    """The same for twisted diagrams themselves. Users never get its zero."""

    is_transparent = True

    def code_for(self, thing: Any) -> int:
        if thing is None:
            return self._past
        is_low = isinstance(thing, TwistedDiagram) and thing.twist <= self.most
        return super().code_for(thing) if is_low else NONE


class TwoTwists(PlainTwisted):
    """Twist 0 and one other, which is coded as 1. Products in which anything floats are the zero.

    Green's relations at a twist depend on no other products.
    """

    def __init__(self, diagrams: OfDiagrams, twist: int) -> None:
        super().__init__(diagrams, min(twist, 1))
        self.key = "two twists", diagrams.key, twist
        self._twist = twist

    def _twists_of_products(self, first: Counts, second: Counts, floating: Counts) -> Counts:
        return first + second + 2 * floating

    def representative(self, code: int) -> TwistedDiagram | None:
        x = super().representative(code)
        return x and with_twist(x.twist * self._twist, x.diagram)

    def code_for(self, thing: Any) -> int:
        if not isinstance(thing, TwistedDiagram):
            return super().code_for(thing)
        if thing.twist not in (0, self._twist):
            return NONE
        return super().code_for(with_twist(min(thing.twist, 1), thing.diagram))


class Quotient(Law):
    """Of some increasing `codes` of another law, where the `labels` name the classes."""

    wording = "class of "

    def __init__(self, parent: Law, codes: Codes, labels: Parts) -> None:
        self._parent = parent
        self._codes = codes
        # The classes are numbered by their first members, so equal congruences give equal laws.
        _, firsts, classes = np.unique(labels, return_index=True, return_inverse=True)
        self._classes: Indices = np.argsort(np.argsort(firsts)).astype(np.int64)[classes]
        by_rank = np.argsort(parent.ranks(codes), kind="stable")
        self._chosen = codes[by_rank[np.unique(self._classes[by_rank], return_index=True)[1]]]
        digest = hashlib.sha256(codes.tobytes() + self._classes.tobytes()).digest()
        self.key = "quotient", parent.key, digest
        self.degree = parent.degree
        self.size = len(firsts)
        self.one = self._image(parent.one)
        self.zero = self._image(parent.zero)
        self.has_groups_of_transversals = parent.has_groups_of_transversals

    def images(self, parent_codes: Codes) -> Codes:
        places = np.minimum(self._codes.searchsorted(parent_codes), len(self._codes) - 1)
        return np.where(self._codes[places] == parent_codes, self._classes[places], NONE)

    def _image(self, parent_code: int | None) -> int | None:
        code = NONE if parent_code is None else int(self.images(codes_of([parent_code]))[0])
        return None if code == NONE else code

    def times(self, xs: Codes, ys: Codes) -> Codes:
        return self.images(self._parent.times(self._chosen[xs], self._chosen[ys]))

    def ranks(self, xs: Codes) -> Counts:
        return self._parent.ranks(self._chosen[xs])

    @functools.cached_property
    def star_map(self) -> Callable[[Codes], Codes] | None:
        if self._parent.star_map is None:
            return None
        stars = self.images(self._parent.star_map(self._chosen))
        # The members of one class must have their stars in one class.
        of_members = self.images(self._parent.star_map(self._codes))
        is_defined = (stars != NONE).all() and (stars[self._classes] == of_members).all()
        return stars.take if is_defined else None

    def representative(self, code: int) -> Any:
        return self._parent.elements(self._chosen[code : code + 1])[0]

    def code_for(self, thing: Any) -> int:
        return int(self.images(codes_of([self._parent.code_of(thing)]))[0])


class Rees(Law):
    """The diagrams outside an ideal, and a zero for the ideal, which is never listed."""

    wording = "class of "

    def __init__(self, whole: Structure, ideal: Structure) -> None:
        outside = [d for d in whole.classes().limited() if d.element(0) not in ideal]
        batches = (rows for d_class in outside for rows in d_class.elements())
        self.key = "rees", whole.key(), tuple(d_class.element(0) for d_class in outside)
        self.degree = whole.degree
        self._whole = whole
        self._outside = OfDiagrams(self.key, whole.degree, batches, sum(d.size for d in outside))
        self._least = whole.classes()[0].element(0)
        self._last = self.zero = self._outside.size
        self.size = self._last + 1
        one = self.code_for(Diagram.identity(self.degree))
        self.one = None if one == NONE else one

    def times(self, xs: Codes, ys: Codes) -> Codes:
        products = np.full(len(xs), self._last, np.int64)
        alive = np.flatnonzero((xs != self._last) & (ys != self._last))
        products[alive] = self._outside.times(xs[alive], ys[alive])
        return np.where(products == NONE, self._last, products)

    def ranks(self, xs: Codes) -> Counts:
        result = np.full(len(xs), self._least.rank, np.intp)
        result[xs != self._last] = self._outside.ranks(xs[xs != self._last])
        return result

    @functools.cached_property
    def star_map(self) -> Callable[[Codes], Codes] | None:
        if not (self._whole.is_star_closed() and self._outside.star_map):
            return None
        return np.append(self._outside.stars, self._last).take

    def representative(self, code: int) -> Diagram:
        return self._least if code == self._last else self._outside.representative(code)

    def code_for(self, thing: Any) -> int:
        if not (
            isinstance(thing, Diagram) and thing.degree == self.degree and thing in self._whole
        ):
            return NONE
        code = self._outside.code_for(thing)
        return self._last if code == NONE else code
