"""Variants and sandwich semigroups, whose product is x·y = xay for a fixed a."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ..._support.limits import require_memory
from ..._support.progress import Progress, reported
from ..._support.units import format_count
from ...arrays.indices import span
from ...arrays.kinds import Codes, Counts
from ...arrays.partitions import engine, pack
from ...diagrams.diagram import diagram_bytes
from ...diagrams.rectangular import padded, trimmed
from ...diagrams.rows import is_diagram
from ...kernel.backends import choose_backend
from ..labels import Label, MadeLabel
from ..structure import Structure
from .laws import NONE, Law, OfDiagrams, codes_of
from .making import as_tabled
from .structure import Tabled

#: The most products that are kept in a table.
_TABLED = 2**24


class _Padded(OfDiagrams):
    """Ordinary diagrams. The first ones stand for those of a `shape`, whose rows are filled out."""

    shape: tuple[int, int]

    def representative(self, code: int) -> Any:
        return trimmed(super().representative(code), self.shape)

    def elements(self, xs: Codes) -> list[Any]:
        return [trimmed(a, self.shape) for a in super().elements(xs)]

    def code_for(self, thing: Any) -> int:
        is_alike = is_diagram(thing) and thing.shape == getattr(self, "shape", None)
        return super().code_for(padded(thing, self.degree)) if is_alike else NONE


class Variant(Law):
    """On some increasing `members` of another law, in which the `filling` has a code too.

    The product depends only on xa and on ay. Where the filling has a low rank those are few, and
    most elements are generators that act alike.
    """

    def __init__(self, parent: Law, members: Codes, filling: int) -> None:
        self.key = "variant", parent.key, members.tobytes(), filling
        self.degree = parent.degree
        self.has_groups_of_transversals = parent.has_groups_of_transversals
        self._parent = parent
        self._members = members
        self._filling = codes_of([filling])
        self._lefts, self._row_of = np.unique(
            parent.grid(members, self._filling), return_inverse=True
        )
        _, firsts, self._column_of = np.unique(
            parent.grid(self._filling, members), return_index=True, return_inverse=True
        )
        self._rights = members[firsts]
        self._table = None
        if len(self._lefts) * len(self._rights) <= _TABLED:
            self._table = self._own(parent.grid(self._lefts[:, None], self._rights))

    def _own(self, parent_codes: Codes) -> Codes:
        """Its own codes are the positions among the members."""
        places = self._members.searchsorted(parent_codes)
        return np.where(self._members.take(places, mode="clip") == parent_codes, places, NONE)

    def times(self, xs: Codes, ys: Codes) -> Codes:
        if self._table is not None:
            return self._table[self._row_of[xs], self._column_of[ys]]
        return self._own(self._parent.times(self._lefts[self._row_of[xs]], self._members[ys]))

    @functools.cached_property
    def _is_product(self) -> Any:
        """As far as that is quickly known."""
        is_product = np.full(len(self._members), self._table is None, bool)
        if self._table is not None:
            is_product[self._table.ravel()] = True
        return is_product

    def no_products(self) -> Codes:
        return np.flatnonzero(~self._is_product).astype(np.int64)

    def acting_differently(self, factors: Codes, side: str) -> Codes:
        """Every product is kept, so that a factor that is left out is in a class by itself."""
        others = factors[~self._is_product[factors]]
        actions = (self._column_of if side == "right" else self._row_of)[others]
        distinct = others[np.unique(actions, return_index=True)[1]]
        return np.concatenate([distinct, factors[self._is_product[factors]]])

    def ranks(self, xs: Codes) -> Counts:
        return self._parent.ranks(self._members[xs])

    @functools.cached_property
    def star_map(self) -> Callable[[Codes], Codes] | None:
        parent_map = self._parent.star_map
        if parent_map is None or parent_map(self._filling)[0] != self._filling[0]:
            return None
        stars = self._own(parent_map(self._members))
        return None if (stars == NONE).any() else stars.take

    def representative(self, code: int) -> Any:
        return self._parent.elements(self._members[code : code + 1])[0]

    def code_for(self, thing: Any) -> int:
        return int(self._own(codes_of([self._parent.code_of(thing)]))[0])


def _tabled(law: Variant, size: int, label: Label, call: str, a: Any) -> Tabled:
    written = repr(a) if len(repr(a)) < 120 else f"<diagram of rank {a.rank}>"
    label = MadeLabel(label, f".{call}({written})", "{}^{a}")
    return Tabled(law, span(0, size), label, first=law.no_products().tolist())


def variant(whole: Structure, a: Any) -> Tabled:
    parent = as_tabled(whole)
    law = Variant(parent.law, parent.members, parent.law.code(a))
    return _tabled(law, len(parent.members), whole.label, "variant", a).with_n(whole.n)


def sandwich(diagrams: Iterable[Any], size: int, a: Any, label: Label) -> Tabled:
    """For all the `size` diagrams of a family whose shape is the opposite of that of `a`."""
    degree = max(a.shape)
    require_memory(size * (300 + 4 * diagram_bytes(degree)), f"{format_count(size)} diagrams")
    with Progress("listing", size, None) as progress:
        rows = pack((padded(x, degree) for x in reported(diagrams, progress)), degree)
    filling = pack([padded(a, degree)], degree)
    # Singletons that fill out a row change only what floats. The table also needs xa and ax.
    multiply = engine(choose_backend("auto")).multiply
    batches = [rows, filling, multiply(rows, filling)[0], multiply(filling, rows)[0]]
    parent = _Padded((label.title(), a), degree, batches, 3 * size)
    parent.shape = a.shape[::-1]
    law = Variant(parent, span(0, size), int(parent.find(filling)[0]))
    return _tabled(law, size, label, "sandwich", a)
