"""Two-sided ideals, as semigroups in their own right."""

from __future__ import annotations

import dataclasses
import functools
import itertools
import random
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from .._support.chance import weighted_index
from .._support.limits import gathered
from ..diagrams.diagram import PICKLE_VERSION, Diagram, check_pickle_version
from .finite import FiniteSemigroup
from .generated import GeneratedSemigroup
from .methods import Question
from .structure import Classes

if TYPE_CHECKING:
    from ..arrays.partitions import Rows

__all__ = ["Ideal"]


class Ideal(FiniteSemigroup):
    """An ideal of a finite semigroup `S`. Make it by ``S.ideal(a, b)`` or ``S.ideal(rank=r)``.

    Its size, elements and idempotents are read from `S`, and so are its Green's relations if it is
    regular. Otherwise they are finer than those of `S`, and are found from its own generators.

    >>> I = JonesMonoid(30).ideal(rank=2)
    >>> I.count_classes("D"), I.count_idempotents(rank=0) == catalan(15) ** 2
    (2, True)
    """

    def __init__(
        self, parent: FiniteSemigroup, elements: Sequence[Diagram], rank: int | None
    ) -> None:
        self._parent, self._given, self._rank, self._degree = (
            parent,
            tuple(elements),
            rank,
            parent.degree,
        )

    def _key(self) -> tuple[object, ...]:
        return "ideal", self._parent._key(), self._given, self._rank

    @property
    def _n(self) -> int:
        return self._parent._n

    def _family_name(self) -> str:
        return repr(self).replace(repr(self._parent), self._parent._family_name())

    def _ambient(self) -> FiniteSemigroup:
        return self._parent

    @functools.cached_property
    def _whole(self) -> Classes:
        import networkx as nx

        if not self._given:
            structure, ids = self._parent._parts(None)
            return Classes(structure, [d for d in ids if structure.rank(d) <= (self._rank or 0)])
        above = self._parent._classes(None)
        order = above.order()
        order.add_edges_from((-1, above.structure.find(a)) for a in self._given)
        return Classes(above.structure, sorted(nx.descendants(order, -1)))

    @functools.cached_property
    def _by_rank(self) -> dict[int, list[int]]:
        structure, ids = self._whole
        return {rank: list(group) for rank, group in itertools.groupby(ids, structure.rank)}

    @functools.cached_property
    def _ids(self) -> frozenset[int]:
        return frozenset(self._whole.ids)

    def _parts(self, rank: int | None, backend: str = "auto") -> Classes:
        return (
            self._whole if rank is None else self._whole._replace(ids=self._by_rank.get(rank, []))
        )

    @functools.cached_property
    def _is_regular(self) -> bool:
        """An element's inverses lie in every ideal that it does, so a regular class stays whole."""
        return all(map(self._whole.structure.is_regular, self._whole.ids))

    def is_regular(self) -> bool:
        return self._is_regular

    @functools.cached_property
    def _generated(self) -> GeneratedSemigroup:
        from .generating import generated_afresh

        return generated_afresh(self)

    def _classes(self, rank: int | None) -> Classes:
        return self._parts(rank) if self._is_regular else self._generated._classes(rank)

    def __contains__(self, element: object) -> bool:
        if not isinstance(element, Diagram) or element.degree != self.degree:
            return False
        return self._whole.structure.find(element) in self._ids

    def _holds_all(self, other: FiniteSemigroup) -> bool:
        if isinstance(other, Ideal) and other._whole.structure is self._whole.structure:
            return other._ids <= self._ids
        return super()._holds_all(other)

    def is_star_closed(self) -> bool:
        return self._parent.is_star_closed() or (
            self._is_regular and self._generated.is_star_closed()
        )

    def generators(self) -> tuple[Diagram, ...]:
        """Elements that generate the ideal as a semigroup. They need not be fewest."""
        return self._generated.generators()

    def _ideal_generators(self) -> Sequence[Diagram]:
        """Elements that generate it as an ideal of its parent."""
        if self._given:
            return self._given
        structure, ids = self._parent._classes(None)
        low = Classes(structure, [d for d in ids if structure.rank(d) <= (self._rank or 0)])
        return [structure.grid(d).element(0) for d, above in low.order().in_degree if not above]

    def _factorise(self, a: Diagram) -> tuple[int, ...]:
        return self._generated._factorise(a)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, self._parent, self._given, self._rank)

    def __repr__(self) -> str:
        if len(self._given) * self.degree > 40:
            return f"<ideal of {self._parent!r} with {len(self._given)} generators>"
        return (
            f"{self._parent!r}.ideal({', '.join(map(repr, self._given)) or f'rank={self._rank}'})"
        )

    def _latex_(self) -> str:
        listed = ", ".join(a._latex_() for a in self._given) or self._rank
        return rf"I_{{{listed}}}\left({self._parent._latex_()}\right)"


class RankIdeal(Ideal):
    """An ideal of one of the six families is its lowest ranks, and the family answers for it."""

    _rank: int

    def _ranks(self, rank: int | None) -> Sequence[int]:
        return self._parts(rank).ids

    @functools.cached_property
    def _whole(self) -> Classes:
        structure, ids = self._parent._parts(None)
        return Classes(structure, ids[: ids.index(self._rank) + 1])

    def _question(self, by: str, rank: int | None) -> Question:
        return dataclasses.replace(self._parent._question(by, rank), top=self._rank)

    def _holds_all(self, other: FiniteSemigroup) -> bool:
        if isinstance(other, RankIdeal) and other._parent <= self._parent:
            return other._rank <= self._rank
        return super()._holds_all(other)

    def is_aperiodic(self) -> bool:
        return self._parent.is_aperiodic() or self._rank < 2

    def _elements(self, rank: int | None) -> Iterator[Diagram]:
        return _chained(self._parent._elements(r) for r in self._ranks(rank))

    def _idempotents(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        return _chained(self._parent._idempotents(r, twisted) for r in self._ranks(rank))

    def _idempotent_rows(
        self, rank: int | None, twisted: bool, backend: str = "auto"
    ) -> Iterator[Rows]:
        return _chained(self._parent._idempotent_rows(r, twisted) for r in self._ranks(rank))

    def _projections(self, rank: int | None, twisted: bool) -> Iterator[Diagram]:
        return _chained(self._parent._projections(r, twisted) for r in self._ranks(rank))

    def _projection_class_sizes(self, rank: int | None) -> list[int]:
        return list(map(self._whole.structure.height, self._ranks(rank)))

    def _uniform(
        self, idempotent: bool, rank: int | None, twisted: bool, rng: random.Random
    ) -> Iterator[Diagram]:
        from .sampling import none_of_rank

        ranks, counted = self._ranks(rank), self.twisted() if twisted else self
        weights = [1] * len(ranks)
        if len(ranks) > 1:
            size = (
                counted.count_idempotents_by_rank().__getitem__ if idempotent else self.cardinality
            )
            weights = list(map(size, ranks))
        if not any(weights):
            raise none_of_rank(counted, idempotent, rank)
        source = functools.cache(lambda r: self._parent._uniform(idempotent, r, twisted, rng))
        return (next(source(ranks[weighted_index(rng, weights)])) for _ in itertools.count())


def _chained(parts: Iterable[Iterable[Any]]) -> Iterator[Any]:
    return itertools.chain.from_iterable(parts)


def ideal(parent: FiniteSemigroup, elements: Sequence[Any], rank: int | None) -> Ideal:
    if (
        len(elements) == 1
        and isinstance(elements[0], Iterable)
        and not isinstance(elements[0], str)
    ):
        elements = gathered(elements[0], "elements", 100 + 16 * parent.degree)
    if bool(elements) == (rank is not None):
        found = "both" if elements else "neither"
        raise ValueError(f"expected some elements or rank=, found {found}")
    if elements and isinstance(elements[0], int):
        raise TypeError(f"expected diagrams, found a number; write ideal(rank={elements[0]})")
    given = [parent._member(a) for a in elements]
    structure, ids = parent._parts(None)
    if rank is not None and rank < structure.rank(ids[0]):
        raise ValueError(
            f"expected a rank of at least {structure.rank(ids[0])}, the least in {parent!r}; "
            f"found {rank}"
        )
    family = parent._parent if isinstance(parent, RankIdeal) else parent
    if family._family is None:
        return Ideal(parent, given, rank)
    top = min(max(a.rank for a in given) if rank is None else rank, ids[-1])
    return RankIdeal(family, (), top if top in ids else top - 1)


def _unpickle(version: int, parent: FiniteSemigroup, elements: Any, rank: int | None) -> Ideal:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return ideal(parent, elements, rank)
