"""Two-sided ideals, as semigroups in their own right."""

from __future__ import annotations

import functools
import itertools
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from .._support.limits import at_most, require_memory
from .._support.progress import tracked
from .._support.sequences import OnDemand
from .._support.units import format_count
from ..diagrams.diagram import Diagram
from ..errors import TooLargeError
from .classes import DClasses
from .generated import Generated
from .labels import IdealLabel, Label
from .listers import Lister
from .members import Members
from .structure import Structure

if TYPE_CHECKING:
    from ..arrays.kinds import Rows
    from .by_halves import HalvesClass

T = TypeVar("T")
MAX_IDEALS = 10**6


class _IdealLister(Lister):
    _structure: IdealOf

    def require_batches(self) -> None:
        self._structure.ambient.lister.require_batches()


class _ByRanks(_IdealLister):
    """It leaves each rank to the family."""

    @property
    def _whole(self) -> Lister:
        return self._structure.ambient.lister

    def _each(self, rank: int | None, listing: Callable[[int], Iterable[T]]) -> Iterator[T]:
        return itertools.chain.from_iterable(map(listing, self._structure.ranks(rank)))

    def elements(self, rank: int | None = None) -> Iterator[Diagram]:
        return self._each(rank, self._whole.elements)

    def explicit_elements(self, rank: int | None) -> Iterator[Diagram]:
        return self._each(rank, self._whole.explicit_elements)

    def idempotents(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        return self._each(rank, lambda r: self._whole.idempotents(r, twisted))

    def idempotent_rows(
        self, rank: int | None, twisted: bool, backend: str = "auto"
    ) -> Iterator[Rows]:
        return self._each(rank, lambda r: self._whole.idempotent_rows(r, twisted))

    def projections(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        return self._each(rank, lambda r: self._whole.projections(r, twisted))


class IdealOf(Structure):
    """The ideal of `ambient` that the `given` elements generate, or that of the ranks to `top`."""

    ambient: Structure
    lister_class = _IdealLister

    def __init__(self, ambient: Structure, given: Sequence[Diagram], top: int | None) -> None:
        self.ambient = ambient
        self.given = tuple(given)
        self.top = top
        self.degree = ambient.degree
        self.backend = ambient.backend
        self._members = Members(self, self._has_by_orbits)

    def key(self) -> tuple[object, ...]:
        return "ideal", self.ambient.key(), self.given, self.top

    @property
    def n(self) -> int:
        return self.ambient.n

    @property
    def label(self) -> Label:
        return IdealLabel(self.ambient.label, self.given, self.top)

    @functools.cached_property
    def _whole(self) -> DClasses[HalvesClass]:
        if self.given:
            return self.ambient.classes().below(self.given)
        return self.ambient.parts().up_to_rank(self.top or 0)

    def ideal_generators(self) -> Sequence[Diagram]:
        """Elements that generate it as an ideal."""
        if self.given:
            return self.given
        order = self.ambient.classes().up_to_rank(self.top or 0).order()
        return [d_class.element(0) for d_class, above in order.in_degree if not above]

    def parts(self, rank: int | None = None, backend: str = "auto") -> DClasses[HalvesClass]:
        return self._whole.of_rank(rank)

    @functools.cached_property
    def _is_regular(self) -> bool:
        return self.is_regular()

    @functools.cached_property
    def _afresh(self) -> Generated:
        from .generating import generated_afresh

        return generated_afresh(self)

    def classes(self, rank: int | None = None) -> DClasses[HalvesClass]:
        """A regular class of the ambient semigroup stays whole. Any other may split."""
        return self.parts(rank) if self._is_regular else self._afresh.classes(rank)

    def __contains__(self, a: Diagram) -> bool:
        return a in self._members

    def _has_by_orbits(self, a: Diagram) -> bool:
        return self._whole.place_of(a) is not None

    def has_all_of(self, other: Structure) -> bool:
        is_among = self._whole.includes(other.parts()) if isinstance(other, IdealOf) else None
        return super().has_all_of(other) if is_among is None else is_among

    def is_star_closed(self) -> bool:
        return self.ambient.is_star_closed() or (self._is_regular and self._afresh.is_star_closed())

    def generators(self) -> tuple[Diagram, ...]:
        return self._afresh.generators()

    def word(self, a: Diagram) -> tuple[int, ...]:
        return self._afresh.word(a)


class LowRanks(IdealOf):
    """Where each rank is one D-class, an ideal is the lowest ranks of its semigroup."""

    top: int
    lister_class = _ByRanks

    def ranks(self, rank: int | None = None) -> Sequence[int]:
        return self.parts(rank).ranks()

    def as_low_ranks(self) -> tuple[Structure, int]:
        return self.ambient, self.top

    def __contains__(self, a: Diagram) -> bool:
        return a.rank <= self.top and a in self.ambient

    def has_all_of(self, other: Structure) -> bool:
        if isinstance(other, LowRanks) and self.ambient.includes(other.ambient):
            return other.top <= self.top
        return super().has_all_of(other)

    @functools.cached_property
    def _afresh(self) -> Generated:
        """Each row of the top class needs a generator, which then acts on every half diagram."""
        heights = self.projections_by_class()
        require_memory(
            16 * heights[-1] * sum(heights),
            f"the action of the {format_count(heights[-1])} or more generators of "
            f"{self.label.title()}",
        )
        return super()._afresh

    def is_aperiodic(self) -> bool:
        return self.ambient.is_aperiodic() or self.top < 2

    def projections_by_class(self, rank: int | None = None) -> list[int]:
        return list(self.parts(rank).counts("R"))

    def count_twisted_projections(self, rank: int | None) -> int:
        return sum(map(self.ambient.count_twisted_projections, self.ranks(rank)))

    def has_idempotent(self, rank: int | None, twisted: bool) -> bool:
        return any(self.ambient.has_idempotent(r, twisted) for r in self.ranks(rank))


def _whole_of(structure: Structure) -> Structure:
    """The family whose low ranks it is, or else itself."""
    low_ranks = structure.as_low_ranks()
    return low_ranks[0] if low_ranks else structure


def ideal(ambient: Structure, given: Sequence[Diagram], rank: int | None) -> IdealOf:
    """That of some elements, or else that of a rank."""
    classes = ambient.parts()
    least = classes.ranks()[0]
    if rank is not None and rank < least:
        raise ValueError(
            f"expected a rank of at least {least}, the least in {ambient.label.title()}; "
            f"found {rank}"
        )
    whole = _whole_of(ambient)
    if not whole.has_one_class_per_rank:
        return IdealOf(ambient, given, rank)
    highest = max(a.rank for a in given) if rank is None else rank
    return LowRanks(whole, (), classes.up_to_rank(highest).ranks()[-1])


class _DownSet(NamedTuple):
    """A set of classes that is closed downwards: its members as bits, and its highest ones."""

    bits: int
    highest: tuple[HalvesClass, ...]


def down_sets(classes: DClasses[HalvesClass]) -> list[_DownSet]:
    """All those that are not empty, the smallest first."""
    import networkx as nx

    at_most(len(classes), 200_000, "a number of D-classes")
    order = classes.order()
    layers = list(nx.topological_generations(order))
    # No class of a layer is above another, so each subset of a layer gives its own ideal.
    at_most(2 ** max(map(len, layers)) - 1, MAX_IDEALS, "a number of ideals")
    upwards = [d_class for layer in reversed(layers) for d_class in layer]
    bit = {d_class: 1 << place for place, d_class in enumerate(order)}
    below: dict[HalvesClass, int] = {}
    first_with: dict[HalvesClass, int] = {}
    sets = [_DownSet(0, ())]
    # Each class in turn is added to every set so far that holds all that is below it.
    for new in tracked(upwards, "finding ideals"):
        needed = functools.reduce(operator.or_, (below[low] | bit[low] for low in order[new]), 0)
        below[new] = needed
        first_with[new] = len(sets)
        start = max((first_with[low] for low in order[new]), default=0)
        for bits, highest in sets[start:]:
            if bits & needed == needed:
                still_highest = (old for old in highest if not bit[old] & needed)
                sets.append(_DownSet(bits | bit[new], (*still_highest, new)))
        if len(sets) > MAX_IDEALS:
            raise TooLargeError(f"expected at most {MAX_IDEALS:,} ideals, found more")
    return sorted(sets[1:], key=lambda one: (one.bits.bit_count(), one.bits))


def all_ideals(structure: Structure) -> Sequence[IdealOf]:
    """Each is made on demand, and comes after those that it contains."""
    if _whole_of(structure).has_one_class_per_rank:
        ranks = structure.ranks()
        return OnDemand(len(ranks), lambda k: ideal(structure, (), ranks[k]), "ideals")
    closed = down_sets(structure.classes())

    def generated(k: int) -> IdealOf:
        return ideal(structure, [d_class.element(0) for d_class in closed[k].highest], None)

    return OnDemand(len(closed), generated, "ideals")
