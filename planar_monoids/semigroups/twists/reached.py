"""Twisted semigroups and ideals that some elements generate."""

from __future__ import annotations

import functools
import heapq
import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ..._support.limits import at_most, require_memory
from ..._support.progress import Progress, tracked
from ...arrays.kinds import Codes, Counts
from ...arrays.partitions import pack
from ...diagrams.diagram import Diagram
from ...diagrams.lists import Diagrams
from ...diagrams.twisted import TwistedDiagram
from ...words.alphabets import without_repeats
from .. import ideals
from ..breadth_first import InWordOrder
from ..exploring import by_key
from ..generated import Generated
from ..labels import GeneratedLabel, IdealLabel, Label, MadeLabel
from ..structure import Structure
from .base import NOTHING, Repetition, Twists, repeating
from .ranges import AllTwists

_MAX_LAYERS = 10**6


class _Layers:
    """The search for those of a `ReachedTwists`, in order of twist."""

    def __init__(self, seeds: dict[int, Codes], edges: Sequence[tuple[Codes, Counts]]) -> None:
        """The `edges` of a letter are each diagram's product with it, and the twist gained."""
        self._edges = edges
        self._last_seed = max(seeds)
        self._distinct: dict[bytes, Codes] = {}
        self._bytes = 0
        #: For each twist to come, the diagrams that are known to have it.
        self._waiting = {twist: self._shared(codes) for twist, codes in seeds.items()}
        self.known: dict[int, Codes] = {}
        self._states: dict[Any, int] = {}
        self.repetition: Repetition | None = None

    def _shared(self, codes: Codes) -> Codes:
        """The one array that is kept for a set of diagrams, so that its `id` stands for the set."""
        key = codes.astype(NOTHING.dtype).tobytes()
        if key not in self._distinct:
            self._bytes += 300 + len(key)
            self._distinct[key] = np.frombuffer(key, NOTHING.dtype)
        return self._distinct[key]

    def _advance(self) -> None:
        """Find the next layer. Nothing counts until the end, so an interrupt loses nothing."""
        twist = min(self._waiting)
        waiting = dict(self._waiting)
        # What is waiting decides all that follows, so when it comes again, so do the layers.
        state = tuple(sorted((later - twist, id(codes)) for later, codes in waiting.items()))
        if twist > self._last_seed and (earlier := self._states.get(state, twist)) < twist:
            self.repetition = Repetition(earlier, twist - earlier)
            return
        layer = front = waiting.pop(twist)
        reached: dict[int, list[Codes]] = {}
        while len(front):
            targets = np.concatenate([NOTHING, *(products[front] for products, _ in self._edges)])
            gains = np.concatenate([NOTHING, *(gained[front] for _, gained in self._edges)])
            front = np.setdiff1d(targets[gains == 0], layer)
            layer = np.union1d(layer, front)
            for gain, places in by_key(gains):
                if gain:
                    reached.setdefault(twist + gain, []).append(targets[places])
        for later, parts in reached.items():
            joined = np.unique(np.concatenate([waiting.get(later, NOTHING), *parts]))
            waiting[later] = self._shared(joined)
        layer = self._shared(layer)
        self._bytes += 500 + 130 * len(state)
        require_memory(self._bytes, "the twists before they repeat")
        at_most(len(self.known), _MAX_LAYERS, "the twists to repeat after a number of layers")
        self.known[twist] = layer
        if twist > self._last_seed:
            self._states[state] = twist
        self._waiting = waiting
        if not waiting:
            self.repetition = Repetition(twist + 1, 1)

    def search(self, twist: float) -> None:
        """Until that twist's layer is known."""
        with Progress("finding twists", None, None) as progress:
            while self.repetition is None and min(self._waiting) <= twist:
                self._advance()
                progress.add(1)


class ReachedTwists(Twists):
    """The `seeds`, times any words in the `right` letters and after any in the `left` ones."""

    def __init__(
        self,
        base: Structure,
        seeds: Sequence[TwistedDiagram],
        left: Sequence[TwistedDiagram],
        right: Sequence[TwistedDiagram],
        label: Label,
    ) -> None:
        self.base = base
        self.degree = base.degree
        self._seeds = tuple(seeds)
        self._left = tuple(left)
        self._right = tuple(right)
        self._label = label
        for x in (*seeds, *left, *right):
            at_most(x.twist, 10**15, "a generator to have a twist")

    def key(self) -> tuple[object, ...]:
        return "reached twists", self._seeds, self._left, self._right

    @functools.cached_property
    def _layers(self) -> _Layers:
        diagrams = self.diagrams
        count = len(self._left) + len(self._right)
        require_memory(50 * count * diagrams.size, "the Cayley graph of the diagrams")
        edges = []
        for place, (twist, a) in enumerate(tracked([*self._left, *self._right], "multiplying")):
            row = pack([a], self.degree)
            factors = (row, diagrams.rows) if place < len(self._left) else (diagrams.rows, row)
            products, floating = diagrams.composed(*factors)
            edges.append((products, floating.astype(np.int64) + twist))
        seeds: dict[int, Codes] = {}
        for twist, a in self._seeds:
            seeds[twist] = np.union1d(seeds.get(twist, NOTHING), diagrams.codes([a]))
        return _Layers(seeds, edges)

    @property
    def repetition(self) -> Repetition:
        self._layers.search(math.inf)
        assert self._layers.repetition
        return self._layers.repetition

    def end(self, rank: int | None = None) -> int | None:
        # The powers of an element with a twist have ever higher ones.
        if rank is None and any(x.twist for x in (*self._seeds, *self._left, *self._right)):
            return None
        return super().end(rank)

    def layer(self, twist: int) -> Codes:
        layers = self._layers
        layers.search(twist)
        if layers.repetition and twist >= layers.repetition.start:
            start, period = layers.repetition
            twist = start + (twist - start) % period
        return layers.known.get(twist, NOTHING)

    def occurring(self, stop: int | None) -> Iterator[int]:
        layers = self._layers
        layers.search(math.inf if stop is None else stop - 1)
        known = sorted(layers.known)
        twists = repeating(known, layers.repetition) if layers.repetition else iter(known)
        return itertools.takewhile(lambda twist: stop is None or twist < stop, twists)


class GeneratedTwists(ReachedTwists):
    """`given` are the generators as they were listed, and `names` are theirs."""

    has_given_generators = True

    def __init__(
        self,
        given: Sequence[TwistedDiagram],
        degree: int,
        is_monoid: bool,
        names: Sequence[str] = (),
    ) -> None:
        self.is_monoid = is_monoid
        self._generators = Diagrams(dict.fromkeys(given))
        diagrams = dict.fromkeys(x.diagram for x in given)
        base = InWordOrder(diagrams, degree) if is_monoid else Generated(diagrams, degree)
        seeds = [TwistedDiagram.identity(degree)] if is_monoid else self._generators
        named = dict(zip(names, given, strict=False))
        label = GeneratedLabel(is_monoid, degree, self._generators, named)
        super().__init__(base, seeds, (), self._generators, label)
        if names:
            self.alphabet = without_repeats(names, given)

    @property
    def has_names(self) -> bool:
        return True

    def named_generators(self) -> dict[str, TwistedDiagram]:
        return self.alphabet.by_name(self._generators)


def idempotent_generated(whole: Twists) -> Twists:
    chosen = whole.idempotent_generators()
    if not (chosen or whole.is_monoid):
        raise ValueError(
            f"expected a semigroup with an idempotent, found none in {whole.label.title()}"
        )
    generated = GeneratedTwists(chosen, whole.degree, whole.is_monoid)
    generated.label = MadeLabel(whole.label, ".idempotent_generated()", r"{}^{\langle E\rangle}")
    return generated


class _IdealWithoutLoop(ReachedTwists):
    """An ideal of all the twists from some least one on, which need not be finitely generated.

    Any factor can carry more loops. So the ideal is the `given` elements, and their products with
    factors of the least twist and with the loop, in which one of those factors comes first.
    """

    def __init__(
        self, whole: AllTwists, base: Structure, given: Sequence[TwistedDiagram], label: Label
    ) -> None:
        letters = list(filter(None, whole.truncated(whole.least).generators()))
        seeds = dict.fromkeys(y for x in given for g in letters for y in (x * g, g * x))
        loop = TwistedDiagram(1, Diagram.identity(whole.degree))
        super().__init__(base, list(seeds), letters, [*letters, loop], label)
        self._given = tuple(given)

    def key(self) -> tuple[object, ...]:
        return *super().key(), self._given

    @property
    def repetition(self) -> Repetition:
        start, period = super().repetition
        return Repetition(max(start, *(x.twist + 1 for x in self._given)), period)

    def layer(self, twist: int) -> Codes:
        own = self.diagrams.codes(x.diagram for x in self._given if x.twist == twist)
        return np.union1d(super().layer(twist), own)

    def occurring(self, stop: int | None) -> Iterator[int]:
        own = sorted(x.twist for x in self._given if stop is None or x.twist < stop)
        return (twist for twist, _ in itertools.groupby(heapq.merge(own, super().occurring(stop))))


def ideal_of(whole: Twists, given: Sequence[TwistedDiagram]) -> Twists:
    base = ideals.ideal(whole.underlying(), [x.diagram for x in given], None)
    label = IdealLabel(whole.label, given, None)
    if isinstance(whole, AllTwists) and not whole.has_the_loop:
        return _IdealWithoutLoop(whole, base, given, label)
    return ReachedTwists(base, given, whole.generators(), whole.generators(), label)
