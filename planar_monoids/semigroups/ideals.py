"""Two-sided ideals, as semigroups in their own right."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from .._support.limits import at_most, require_memory
from .._support.progress import tracked
from .._support.units import format_count
from ..diagrams.diagram import Diagram
from ..errors import TooLargeError
from .classes import Classes
from .egg_boxes import OnDemand
from .generated import Generated
from .members import Members
from .structure import Structure

if TYPE_CHECKING:
    from ..arrays.partitions import Rows

MAX_IDEALS = 10**6


class IdealOf(Structure):
    """The ideal of `ambient` that the `given` elements generate, or that of the ranks to `top`."""

    ambient: Structure

    def __init__(self, ambient: Structure, given: Sequence[Diagram], top: int | None) -> None:
        self.ambient, self.given, self.top, self.degree = ambient, tuple(given), top, ambient.degree
        self.backend = ambient.backend
        self._members = Members(self, self._has_by_orbits)

    def key(self) -> tuple[object, ...]:
        return "ideal", self.ambient.key(), self.given, self.top

    @property
    def n(self) -> int:
        return self.ambient.n

    def written(self, n: object) -> str:
        if len(self.given) * self.degree > 40:
            return f"<ideal of {self.ambient.written(n)} with {len(self.given)} generators>"
        arguments = ", ".join(map(repr, self.given)) or f"rank={self.top}"
        return f"{self.ambient.written(n)}.ideal({arguments})"

    def latex(self) -> str:
        listed = ", ".join(a.format("latex") for a in self.given) or self.top
        return rf"I_{{{listed}}}\left({self.ambient.latex()}\right)"

    def _low(self, classes: Classes) -> Classes:
        return classes.up_to_rank(self.top or 0)

    @functools.cached_property
    def _whole(self) -> Classes:
        if self.given:
            return self.ambient.classes().below(self.given)
        return self._low(self.ambient.parts())

    def ideal_generators(self) -> Sequence[Diagram]:
        """Elements that generate it as an ideal."""
        if self.given:
            return self.given
        low = self._low(self.ambient.classes())
        return [low.green.grid(d).element(0) for d, above in low.order().in_degree if not above]

    def parts(self, rank: int | None = None, backend: str = "auto") -> Classes:
        if rank is None:
            return self._whole
        return self._whole.up_to_rank(rank).from_rank(rank)

    @functools.cached_property
    def _is_regular(self) -> bool:
        return self.is_regular()

    @functools.cached_property
    def _afresh(self) -> Generated:
        from .generating import generated_afresh

        return generated_afresh(self)

    def classes(self, rank: int | None = None) -> Classes:
        """A regular class of the ambient semigroup stays whole. Any other may split."""
        return self.parts(rank) if self._is_regular else self._afresh.classes(rank)

    def __contains__(self, a: Diagram) -> bool:
        return a in self._members

    def _has_by_orbits(self, a: Diagram) -> bool:
        return self._whole.has(self._whole.green.find(a))

    def has_all_of(self, other: Structure) -> bool:
        if isinstance(other, IdealOf) and other._whole.green is self._whole.green:
            return all(map(self._whole.has, other._whole.ids))
        return super().has_all_of(other)

    def is_star_closed(self) -> bool:
        return self.ambient.is_star_closed() or (self._is_regular and self._afresh.is_star_closed())

    def generators(self) -> tuple[Diagram, ...]:
        return self._afresh.generators()

    def word(self, a: Diagram) -> tuple[int, ...]:
        return self._afresh.word(a)


class LowRanks(IdealOf):
    """An ideal of a semigroup `by_formula` is its lowest ranks, and that answers for each rank."""

    top: int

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
            f"the action of the {format_count(heights[-1])} or more generators of {self.title()}",
        )
        return super()._afresh

    def is_aperiodic(self) -> bool:
        return self.ambient.is_aperiodic() or self.top < 2

    def projections_by_class(self, rank: int | None = None) -> list[int]:
        return list(map(self._whole.green.height, self.parts(rank).ids))

    def count_twisted_projections(self, rank: int | None) -> int:
        return sum(map(self.ambient.count_twisted_projections, self.parts(rank).ids))

    def has_idempotent(self, rank: int | None, twisted: bool) -> bool:
        return any(self.ambient.has_idempotent(r, twisted) for r in self.parts(rank).ids)

    def elements(self, rank: int | None = None) -> Iterator[Diagram]:
        return itertools.chain.from_iterable(map(self.ambient.elements, self.parts(rank).ids))

    def explicit_elements(self, rank: int | None) -> Iterator[Diagram]:
        return (a for r in self.parts(rank).ids for a in self.ambient.explicit_elements(r))

    def idempotents(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        return (a for r in self.parts(rank).ids for a in self.ambient.idempotents(r, twisted))

    def idempotent_rows(
        self, rank: int | None, twisted: bool, backend: str = "auto"
    ) -> Iterator[Rows]:
        return (x for r in self.parts(rank).ids for x in self.ambient.idempotent_rows(r, twisted))

    def projections(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        return (a for r in self.parts(rank).ids for a in self.ambient.projections(r, twisted))


def _whole_of(structure: Structure) -> Structure:
    """The family whose low ranks it is, or else itself."""
    return (structure.as_low_ranks() or (structure, None))[0]


def ideal(ambient: Structure, given: Sequence[Diagram], rank: int | None) -> IdealOf:
    """That of some elements, or else that of a rank."""
    green, ids = classes = ambient.parts()
    if rank is not None and rank < green.rank(ids[0]):
        raise ValueError(
            f"expected a rank of at least {green.rank(ids[0])}, the least in {ambient.title()}; "
            f"found {rank}"
        )
    whole = _whole_of(ambient)
    if not whole.by_formula:
        return IdealOf(ambient, given, rank)
    highest = max(a.rank for a in given) if rank is None else rank
    return LowRanks(whole, (), classes.up_to_rank(highest).ids[-1])


def _downward_sets(classes: Classes) -> list[tuple[int, ...]]:
    """The highest classes of each set that is closed downwards, with the sets of fewest first."""
    import networkx as nx

    at_most(len(classes.ids), 200_000, "a number of D-classes")
    order, below = classes.order(), dict[int, int]()
    layers = list(nx.topological_generations(order))
    at_most(2 ** max(map(len, layers)) - 1, MAX_IDEALS, "a number of ideals")
    bit = {d: 1 << k for k, d in enumerate(classes.ids)}
    for d in (upwards := [d for layer in reversed(layers) for d in layer]):
        below[d] = functools.reduce(int.__or__, (below[e] | bit[e] for e in order[d]), 0)
    found: list[tuple[int, tuple[int, ...]]] = [(0, ())]
    first_with: dict[int, int] = {}
    for d in tracked(upwards, "finding ideals"):
        first_with[d] = len(found)
        # The ideals that hold a class were all found once it had been reached.
        start = max((first_with[e] for e in order[d]), default=0)
        found += [
            (members | bit[d], (*(e for e in highest if not bit[e] & below[d]), d))
            for members, highest in found[start:]
            if members & below[d] == below[d]
        ]
        if len(found) > MAX_IDEALS:
            raise TooLargeError(f"expected at most {MAX_IDEALS:,} ideals, found more")
    return [
        highest for _, highest in sorted(found[1:], key=lambda pair: (pair[0].bit_count(), pair[0]))
    ]


def all_ideals(structure: Structure) -> Sequence[IdealOf]:
    """Each is made on demand, and comes after those that it contains."""
    green, ids = classes = structure.classes()
    if _whole_of(structure).by_formula:  # its classes are a chain, one to a rank
        return OnDemand(len(ids), lambda k: ideal(structure, (), green.rank(ids[k])), "ideals")
    tops = _downward_sets(classes)

    def generated(k: int) -> IdealOf:
        return ideal(structure, [green.grid(d).element(0) for d in tops[k]], None)

    return OnDemand(len(tops), generated, "ideals")
