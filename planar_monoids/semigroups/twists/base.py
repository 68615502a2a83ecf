"""What follows from the layers of a twisted semigroup."""

from __future__ import annotations

import functools
import itertools
import math
import operator
import random
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..._support.limits import require_memory
from ..._support.progress import tracked
from ..._support.units import format_count
from ...arrays.kinds import Codes
from ...diagrams.diagram import Diagram
from ...diagrams.lists import Diagrams
from ...diagrams.twisted import TwistedDiagram, with_twist
from ..classes import DClasses
from ..labels import Label
from ..listers import ElementLister
from ..structure import Structure, endless
from ..tabled.laws import OfDiagrams, PlainTwisted, Twisted, TwoTwists, codes_of
from ..tabled.reach import few_generators
from ..tabled.structure import Tabled

NOTHING = codes_of([])


class Repetition(NamedTuple):
    """From the twist `start` on, which is at least 1, the layers have a `period`."""

    start: int
    period: int


def repeating(first: Sequence[int], repetition: Repetition) -> Iterator[int]:
    """Some increasing twists up to the end of the first period, and then those that repeat them."""
    repeated = [twist for twist in first if twist >= repetition.start]
    shifts = itertools.count(repetition.period, repetition.period) if repeated else ()
    return itertools.chain(first, (shift + twist for shift in shifts for twist in repeated))


class _TwistLister(ElementLister):
    """The elements come in order of twist."""

    _structure: Twists

    def _layers(self, rank: int | None) -> Iterator[tuple[int, Codes]]:
        twists = self._structure
        for twist in twists.occurring(twists.end(rank)):
            yield twist, twists.of_rank(twists.layer(twist), rank)

    def elements(self, rank: int | None = None) -> Iterator[Any]:
        return itertools.chain.from_iterable(
            itertools.starmap(self._structure.made, self._layers(rank))
        )

    def idempotents(self, rank: int | None, twisted: bool) -> Iterator[Any]:
        twists = self._structure
        return twists.made(0, twists.of_rank(twists.idempotent_codes, rank))

    def random_diagrams(
        self, idempotent: bool, rank: int | None, twisted: bool, rng: random.Random
    ) -> Iterator[Any]:
        if not idempotent and self._structure.end(rank) is None:
            raise self._structure.refusal("which has no uniform element")
        listed = list(self.idempotents(rank, True) if idempotent else self.elements(rank))
        return (rng.choice(listed) for _ in itertools.count())

    def _before(self, twist: int) -> int:
        """How many elements have a lower twist."""
        twists = self._structure
        start, period = twists.repetition
        rounds = max(0, twist - start) // period
        first = sum(len(twists.layer(t)) for t in twists.occurring(twist - rounds * period))
        repeated = (t for t in twists.occurring(start + period) if t >= start)
        return first + rounds * sum(len(twists.layer(t)) for t in repeated)

    def at(self, index: int) -> Any:
        twists = self._structure
        start, period = twists.repetition
        each = self._before(start + period) - self._before(start)
        rounds = max(0, index - self._before(start)) // each if each else 0
        rest = index - rounds * each
        for twist in twists.occurring(start + period):
            if rest < len(layer := twists.layer(twist)):
                return next(twists.made(twist + rounds * period, layer[rest : rest + 1]))
            rest -= len(layer)
        raise IndexError(f"expected an index among the {format_count(index - rest)} elements")

    def position(self, a: Any) -> int:
        code = self._structure.diagrams.code(a.diagram)
        return self._before(a.twist) + int(self._structure.layer(a.twist).searchsorted(code))


class Twists(Structure):
    """Its diagrams lie in the finite semigroup `base`."""

    has_diagrams = False
    has_twists = True
    lister_class = _TwistLister
    base: Structure
    _label: Label
    has_given_generators = False

    @abstractmethod
    def layer(self, twist: int) -> Codes:
        """The increasing codes, among the `diagrams`, of those that have a twist."""

    @property
    @abstractmethod
    def repetition(self) -> Repetition: ...

    @abstractmethod
    def occurring(self, stop: int | None) -> Iterator[int]:
        """The twists below `stop` whose layers are not empty, and perhaps others."""

    @functools.cached_property
    def diagrams(self) -> OfDiagrams:
        return OfDiagrams.of(self.base)

    @property
    def label(self) -> Label:
        return self._label

    @label.setter
    def label(self, label: Label) -> None:
        self._label = label

    @property
    def n(self) -> int:
        return self.base.n

    @property
    def universe(self) -> Any:
        return "twisted", self.degree

    def identity(self) -> TwistedDiagram:
        return TwistedDiagram.identity(self.degree)

    def underlying(self) -> Structure:
        """The finite semigroup of the diagrams that occur."""
        return self.base

    def refusal(self, reason: str) -> ValueError:
        return endless(self.label.title(), reason)

    # Elements

    def made(self, twist: int, codes: Codes) -> Iterator[TwistedDiagram]:
        return (with_twist(twist, a) for a in self.diagrams.each(codes))

    def of_rank(self, codes: Codes, rank: int | None) -> Codes:
        return codes if rank is None else codes[self.diagrams.ranks(codes) == rank]

    def __contains__(self, x: Any) -> bool:
        return self.diagrams.code(x.diagram) in self.layer(x.twist)

    def end(self, rank: int | None = None) -> int | None:
        """A twist that is past those of all the elements of a rank, or None if none is."""
        start, period = self.repetition
        repeated = (t for t in self.occurring(start + period) if t >= start)
        return None if any(len(self.of_rank(self.layer(t), rank)) for t in repeated) else start

    def count_at(self, twist: int, rank: int | None) -> int:
        return len(self.of_rank(self.layer(twist), rank))

    def twists_of(self, a: Diagram) -> Iterator[int]:
        code = self.diagrams.code(a)
        start, period = self.repetition
        first = [twist for twist in self.occurring(start + period) if code in self.layer(twist)]
        return repeating(first, self.repetition)

    def cardinality(self, rank: int | None = None) -> Any:
        if (end := self.end(rank)) is None:
            return math.inf
        return sum(self.count_at(twist, rank) for twist in self.occurring(end))

    def has_element(self, rank: int | None) -> bool:
        return bool(self.cardinality(rank))

    @functools.cached_property
    def idempotent_codes(self) -> Codes:
        codes = self.layer(0)
        squares, floating = self.diagrams.with_floating(codes, codes)
        return codes[(squares == codes) & (floating == 0)]

    def has_idempotent(self, rank: int | None, twisted: bool) -> bool:
        return len(self.of_rank(self.idempotent_codes, rank)) > 0

    def lowest_twists(self, count: int) -> list[TwistedDiagram]:
        """Each diagram that occurs, with its least twists, up to so many of them."""
        start, period = self.repetition
        seen = np.zeros(self.diagrams.size, np.intp)
        elements: list[TwistedDiagram] = []
        for twist in self.occurring(start + count * period):
            layer = self.layer(twist)
            elements += self.made(twist, layer[seen[layer] < count])
            seen[layer] += 1
        return elements

    def has_all_of(self, other: Structure) -> bool:
        assert isinstance(other, Twists)
        if other.has_given_generators:
            return super().has_all_of(other)
        start = max(self.repetition.start, other.repetition.start)
        stop = start + math.lcm(self.repetition.period, other.repetition.period)
        as_ours = self.diagrams.find(other.diagrams.rows)
        layers = ((t, as_ours[other.layer(t)]) for t in other.occurring(stop))
        return all(np.isin(codes, self.layer(twist)).all() for twist, codes in layers)

    def is_star_closed(self) -> bool:
        stars = self.diagrams.stars
        layers = map(self.layer, self.occurring(sum(self.repetition)))
        return all(np.isin(stars[layer], layer).all() for layer in layers)

    # Finite semigroups that stand for it

    def codes_in(self, law: Twisted) -> Codes:
        """Those of its images under a law on its own diagrams, and of any zero."""
        start, period = self.repetition if law.zero is None else (0, 0)
        stop = law.most + 1 if law.zero is not None else start + math.lcm(period, law.most + 1)
        parts = [codes_of([] if law.zero is None else [law.zero])]
        count = 0
        for twist in self.occurring(stop):
            parts.append(twist % (law.most + 1) * law.diagrams.size + self.layer(twist))
            count += len(parts[-1]) + 4
            require_memory(40 * count, f"a semigroup of {format_count(count)} elements or more")
        return np.unique(np.concatenate(parts))

    def truncated(self, most: int, generators: Sequence[TwistedDiagram] = ()) -> Tabled:
        """It has our own elements, and None for its zero. Its first generators are as given."""
        law = PlainTwisted(self.diagrams, most)
        first = law.codes(generators).tolist()
        return Tabled(law, self.codes_in(law), self.label, self.is_monoid, first)

    @functools.cached_property
    def finite(self) -> Tabled:
        """The same semigroup, if it is finite."""
        end = self.end()
        assert end is not None
        law = PlainTwisted(self.diagrams, end)
        without_zero = self.codes_in(law)[:-1]
        first = law.codes(self.generators()).tolist()
        return Tabled(law, without_zero, self.label, self.is_monoid, first, self.alphabet.names)

    @functools.cached_property
    def at_twist(self) -> Any:
        """A tabled semigroup that has the D-classes of one twist."""

        @functools.lru_cache(4)
        def at_twist(twist: int) -> Tabled:
            law = TwoTwists(self.diagrams, twist)
            other = self.layer(twist) + self.diagrams.size if twist else NOTHING
            members = np.concatenate([self.layer(0), other, codes_of([law.code(None)])])
            return Tabled(law, members, self.label)

        return at_twist

    def classes_at(self, twist: int, rank: int | None) -> list[Any]:
        classes = self.at_twist(twist).classes(rank)
        twists = [x and x.twist for x in classes.representatives()]
        return [classes[k] for k, own in enumerate(twists) if own == twist]

    def classes(self, rank: int | None = None) -> DClasses[Any]:
        if self.end() is None:
            raise self.refusal("which has infinitely many D-classes")
        return self.finite.classes(rank)

    # Generators and words

    @property
    def has_names(self) -> bool:
        return False

    def named_generators(self) -> dict[str, TwistedDiagram]:
        """Those that its user knows by name. They may not be enough."""
        return {}

    def _first_generators(self) -> Sequence[TwistedDiagram]:
        return ()

    @functools.cached_property
    def _generators(self) -> tuple[TwistedDiagram, ...]:
        """Let the layers repeat from s with the period p, in degree n.

        A product with a twist past 2(s + p) + n has a factor whose twist can be raised or lowered
        by p. So if a generator is needed in the next period, one is needed in every later period.
        """
        start, period = self.repetition
        bound = 2 * (start + period) + self.degree
        truncation = self.truncated(bound + period, self._first_generators())
        chosen = Diagrams(filter(None, truncation.generators()))
        for x in chosen:
            if x.twist > bound:
                raise ValueError(
                    f"expected a finitely generated semigroup, found {self.label.title()}, which "
                    f"needs infinitely many generators with the diagram {x.diagram}; "
                    "twisted(at_most=d) is its truncation at the twist d"
                )
        return chosen

    def generators(self) -> tuple[Any, ...]:
        return self._generators

    @functools.cached_property
    def _spelt_up_to(self) -> Any:
        return functools.lru_cache(2)(lambda most: self.truncated(most, self.generators()))

    def word(self, x: Any) -> tuple[int, ...]:
        """A shortest one. The truncations double, so that few are made."""
        most = max([2 ** x.twist.bit_length() - 1, *(g.twist for g in self.generators())])
        return self._spelt_up_to(most).word(x)

    def evaluate(self, word: Sequence[int]) -> tuple[Any, int]:
        factors = map(self.generators().__getitem__, tracked(word, "multiplying"))
        return functools.reduce(operator.mul, factors, self.identity()), 0

    def holding_generators(self) -> Tabled:
        """A truncation in which a set generates, beside the zero, exactly when it does here."""
        generators = self.generators()
        return self.truncated(max((x.twist for x in generators), default=0), generators)

    def idempotent_generators(self) -> list[TwistedDiagram]:
        """Few idempotents that generate them all, beside any identity."""
        law = PlainTwisted(self.diagrams, 0)
        one = law.one if self.is_monoid else None
        return law.elements(codes_of(few_generators(law, self.idempotent_codes, identity=one)))
