"""Twisted semigroups that are cut out by bounds on the rank and the twist."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..._support.limits import require_memory
from ..._support.units import format_count
from ...arrays.indices import span
from ...arrays.kinds import Codes
from ...diagrams.diagram import Diagram
from ...diagrams.lists import Diagrams
from ...diagrams.twisted import TwistedDiagram, with_twist
from ...words.alphabets import Alphabet, numbered_alphabet
from .. import ideals
from ..breadth_first import InWordOrder
from ..generated import Generated
from ..labels import Label, MadeLabel
from ..structure import Structure
from ..tabled.laws import OfDiagrams, PlainTwisted, codes_of
from ..tabled.reach import few_generators
from ..tabled.structure import Tabled
from .base import NOTHING, Repetition, Twists


class AllTwists(Twists):
    """Every diagram of the `base`, with every twist from the `least` on."""

    def __init__(self, base: Structure, least: int, label: Label) -> None:
        self.base = base
        self.least = least
        self._label = label
        self.degree = base.degree
        self.is_monoid = base.is_monoid and not least

    def key(self) -> tuple[object, ...]:
        return "all twists", self.base.key(), self.least

    def __contains__(self, x: Any) -> bool:
        return x.twist >= self.least and x.diagram in self.base

    def layer(self, twist: int) -> Codes:
        return span(0, self.diagrams.size) if twist >= self.least else NOTHING

    @property
    def repetition(self) -> Repetition:
        return Repetition(max(self.least, 1), 1)

    def occurring(self, stop: int | None) -> Iterator[int]:
        if stop is not None:  # so that too many are refused at once
            count = (stop - self.least) * self.diagrams.size
            require_memory(40 * count, f"a semigroup of {format_count(count)} elements")
        return itertools.count(self.least) if stop is None else iter(range(self.least, stop))

    def end(self, rank: int | None = None) -> int | None:
        return None if self.base.has_element(rank) else 0

    def count_at(self, twist: int, rank: int | None) -> int:
        return self.base.cardinality(rank) if twist >= self.least else 0

    def twists_of(self, a: Diagram) -> Iterator[int]:
        return itertools.count(self.least) if a in self.base else iter(())

    def has_all_of(self, other: Structure) -> bool:
        assert isinstance(other, Twists)
        least = next(t for t in other.occurring(None) if other.count_at(t, None))
        return least >= self.least and self.base.includes(other.underlying())

    def is_star_closed(self) -> bool:
        return self.base.is_star_closed()

    @property
    def has_the_loop(self) -> bool:
        return not self.least and self.base.has_identity()

    def _first_generators(self) -> list[TwistedDiagram]:
        return [] if self.least else [with_twist(0, a) for a in self.base.generators()]

    def usual_generators(self) -> list[TwistedDiagram]:
        """Those of the base with twist 0, and the loop. They may not be enough."""
        return [*self._first_generators(), with_twist(1, Diagram.identity(self.degree))]

    def named_generators(self) -> dict[str, TwistedDiagram]:
        if not self.has_the_loop:
            return {}
        alphabet = self.base.alphabet.with_loop()
        return alphabet.by_name(self.usual_generators())

    @functools.cached_property
    def _generators(self) -> tuple[TwistedDiagram, ...]:
        if not self.has_the_loop:
            return super()._generators
        *first, loop = self.usual_generators()
        if not self.base.has_words_without_floating:
            first = list(filter(None, self.truncated(0, first).generators()))
        # The loop gives every other twist from twist 0.
        return Diagrams([*first, loop])

    def usual_word(self, x: TwistedDiagram) -> tuple[int, ...]:
        """A shortest one in the usual generators, which must have a word for the element."""
        diagrams = self.diagrams if self.has_the_loop else self._with_identity()
        law = PlainTwisted(diagrams, max(x.twist, 1))
        usual = law.codes(self.usual_generators()).tolist()
        return Tabled.generated_by(law, usual, self.is_monoid).word(x)

    def _with_identity(self) -> OfDiagrams:
        return OfDiagrams.of(InWordOrder(self.base.generators(), self.degree))

    @functools.cached_property
    def alphabet(self) -> Alphabet:
        first = numbered_alphabet(0) if self.least else self.base.alphabet
        return first.extended(self.count_generators())

    def holding_generators(self) -> Tabled:
        if not (self.has_the_loop and self.base.has_words_without_floating):
            return super().holding_generators()
        # No rank below those of the generators is needed, so the lower ones all become the zero.
        generators = self.generators()
        law = PlainTwisted(OfDiagrams.of(self.base, min(x.rank for x in generators)), 1)
        first = law.codes(generators).tolist()
        return Tabled(law, span(0, 2 * law.diagrams.size + 1), self.label, self.is_monoid, first)


class LowerTwists(Twists):
    """The ideal of the elements of the `whole` with at most some rank, and at least some twist."""

    def __init__(self, whole: Twists, top: int, least: int, label: Label) -> None:
        self._whole = whole
        self._top = top
        self._least = least
        self._label = label
        self.base = whole.base
        self.degree = whole.degree
        self.diagrams = whole.diagrams

    def key(self) -> tuple[object, ...]:
        return "lower twists", self._whole.key(), self._top, self._least

    def layer(self, twist: int) -> Codes:
        layer = self._whole.layer(twist) if twist >= self._least else NOTHING
        return layer[self.diagrams.ranks(layer) <= self._top]

    @property
    def repetition(self) -> Repetition:
        start, period = self._whole.repetition
        return Repetition(max(start, self._least), period)

    def occurring(self, stop: int | None) -> Iterator[int]:
        return self._whole.occurring(stop)

    @functools.cached_property
    def _underlying(self) -> Structure:
        layers = map(self.layer, self.occurring(sum(self.repetition)))
        chosen = few_generators(self.diagrams, np.unique(np.concatenate(list(layers))))
        return Generated(self.diagrams.elements(codes_of(chosen)), self.degree)

    def underlying(self) -> Structure:
        return self._underlying


def ideal_within(whole: Twists, top: int | None, least: int) -> Twists:
    """That of the elements with a rank of at most `top`, and a twist of at least `least`."""
    bounds = {"rank": top, "twist": least or None}
    written = ", ".join(f"{name}={bound}" for name, bound in bounds.items() if bound is not None)
    rank = whole.degree if top is None else top
    label = MadeLabel(
        whole.label, f".ideal({written or 'twist=0'})", rf"{{}}_{{\le {rank};\,\ge {least}}}"
    )
    if isinstance(whole, AllTwists):
        base = whole.base if top is None else ideals.ideal(whole.base, (), top)
        return AllTwists(base, max(least, whole.least), label)
    ideal = LowerTwists(whole, rank, least, label)
    if not ideal.has_element(None):
        raise ValueError(f"expected an ideal with an element, found none in {label.title()}")
    return ideal
