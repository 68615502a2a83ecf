"""The diagrams that one variable of a statement ranges over, in one degree."""

from __future__ import annotations

import functools
import itertools
import math
import random
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from .._support.limits import bounded_list
from ..arrays import to_array
from ..arrays.batches import Batch
from ..arrays.kinds import Rows
from ..arrays.partitions import from_batch, pack
from ..diagrams.diagram import Diagram
from ..diagrams.twisted import untwist, with_twist
from ..methods import dispatch
from ..methods.question import Question
from ..semigroups.listers import as_batches, unpacked
from ..semigroups.structure import Structure
from ..semigroups.tabled.reach import as_rows
from .sampling import mixed, uniform

if TYPE_CHECKING:
    from ..semigroups.tabled.structure import Tabled
    from ..semigroups.twists.base import Twists

#: Each kind of diagram is among those before it.
KINDS = ("elements", "idempotents", "projections")
#: How many diagrams are taken at a time, as objects and as rows of an array.
LIST = 256
BATCH = 1 << 15
#: In a high degree, the idempotents of a rank are found by pairing up to so many halves.
_PAIRED = 10**5


def pieces(items: Iterable[Any], size: int) -> Iterator[list[Any]]:
    rest = iter(items)
    return iter(lambda: list(itertools.islice(rest, size)), [])


class Pool(ABC):
    """If it is `twisted`, so are its members. A row of an array stands for one with twist 0."""

    degree: int
    twisted: bool
    #: Whether rows can stand for all the members.
    fits_arrays = True

    @abstractmethod
    def size(self) -> int:
        """How many there are; or a bound, where even counting them would be slow."""

    @abstractmethod
    def is_empty(self) -> bool: ...

    @abstractmethod
    def __iter__(self) -> Iterator[Any]: ...

    @abstractmethod
    def samples(self, rng: random.Random) -> Iterator[Any]:
        """Independent, uniform members without end."""

    def sampled_rows(self, rng: random.Random) -> Iterator[Any] | None:
        """The same as rows of a batch, if they can be had without making diagrams."""
        return None

    def element(self, a: Diagram) -> Any:
        return with_twist(0, a) if self.twisted else a

    def packed(self, members: Iterable[Any]) -> Rows:
        return pack(map(untwist, members), self.degree)

    def lists(self) -> Iterator[list[Any]]:
        return pieces(self, LIST)

    def lists_from(self, start: int) -> Iterator[list[Any]] | None:
        """The `lists` from one of them on, if those before it need not be made."""
        return None

    def batches(self) -> Iterator[Batch]:
        return map(to_array, self.lists())

    def rows(self) -> Iterator[Rows]:
        return map(self.packed, pieces(self, 16 * LIST))


def count_cases(pools: Sequence[Pool]) -> int:
    """The tuples with a member of each. As the sizes are, it may be a bound."""
    sizes = {pool: pool.size() for pool in set(pools)}
    return math.prod(map(sizes.__getitem__, pools))


class Given(Pool):
    """Diagrams that are at hand, or that `members` makes on demand. Repeats count."""

    def __init__(
        self, members: Sequence[Any], count: int, degree: int, twisted: bool, fits_arrays: bool
    ) -> None:
        self._members = members
        self._count = count
        self.degree = degree
        self.twisted = twisted
        self.fits_arrays = fits_arrays

    def size(self) -> int:
        return self._count

    def is_empty(self) -> bool:
        return not self._count

    def __iter__(self) -> Iterator[Any]:
        return iter(self._members if self._count else ())

    def samples(self, rng: random.Random) -> Iterator[Any]:
        return (self._members[rng.randrange(self._count)] for _ in itertools.count())


class InSemigroup(Pool):
    """The diagrams of one of the `KINDS` in a semigroup, of one rank or of all."""

    def __init__(self, structure: Structure, twisted: bool, kind: str, rank: int | None) -> None:
        self.structure = structure
        self.twisted = twisted
        self.kind = kind
        self.rank = rank
        self.degree = structure.degree

    def title(self) -> str:
        return self.structure.label.title(self.twisted)

    @property
    def has_every_twist(self) -> bool:
        """It is then infinite, and lists the members with twist 0 alone."""
        return self.twisted and self.kind == "elements"

    def is_empty(self) -> bool:
        if self.kind == "elements":
            return not self.structure.has_element(self.rank)
        if self.kind == "idempotents":
            return not self.structure.has_idempotent(self.rank, self.twisted)
        return next(iter(self), None) is None

    def size(self) -> int:
        if self.kind == "projections":
            return self.structure.count_projections(self.rank)
        if self.kind == "idempotents":
            question = Question.about(self.structure, self.twisted, "total", self.rank)
            if dispatch.estimate(question, {}).seconds < 2:
                return dispatch.solve(question, {"progress": False})[0].total()
        return self.structure.cardinality(self.rank)

    @property
    def _is_wide(self) -> bool:
        """Whether it is past the streams of batches that the block families have."""
        most = self.structure.lister.max_batch_degree
        return most is not None and 2 * self.degree > most

    def _paired(self) -> Iterator[Rows] | None:
        """Pairing is far quicker than a family's own listing, for a high rank in a high degree."""
        if self.kind != "idempotents" or self.rank is None or not self._is_wide:
            return None
        if self.structure.count_projections(self.rank) > _PAIRED:
            return None
        parts = self.structure.parts(self.rank)
        return (
            rows for d_class in parts for rows in d_class.idempotents(self.twisted) if len(rows)
        )

    def __iter__(self) -> Iterator[Any]:
        structure = self.structure
        rank = self.rank
        twisted = self.twisted
        if self.kind != "idempotents":
            is_all = self.kind == "elements"
            diagrams = (
                structure.lister.elements(rank)
                if is_all
                else structure.lister.projections(rank, twisted)
            )
        elif (paired := self._paired()) is not None:
            diagrams = unpacked(paired)
        elif structure.lister.has_direct_batches and self.degree < 60:
            batches = structure.lister.idempotent_batches(rank, twisted, LIST, "auto")
            diagrams = unpacked(map(from_batch, batches))
        else:
            diagrams = structure.lister.idempotents(rank, twisted)
        return map(self.element, diagrams) if twisted else diagrams

    def lists_from(self, start: int) -> Iterator[list[Any]] | None:
        if self.kind != "elements" or self.twisted or not self.structure.lister.lists_by_class:
            return None
        return pieces(self.structure.lister.elements_from(self.rank, start * LIST), LIST)

    def batches(self) -> Iterator[Batch]:
        if (paired := self._paired()) is not None:
            return as_batches(paired, BATCH)
        if self.kind == "projections" or (self._is_wide and self.rank is not None):
            return super().batches()
        self.structure.lister.require_batches()
        if self.kind == "elements":
            return self.structure.lister.element_batches(self.rank, BATCH)
        return self.structure.lister.idempotent_batches(self.rank, self.twisted, BATCH, "auto")

    def rows(self) -> Iterator[Rows]:
        if self.kind == "elements":
            return self.structure.lister.element_rows(self.rank)
        return self._paired() or super().rows()

    def _random_projections(self, rng: random.Random) -> Iterator[Any]:
        """In a family, each projection is the upper half of equally many elements of its rank."""
        structure = self.structure
        if self.twisted or not structure.has_one_class_per_rank:
            projections = bounded_list(self, "projections to choose among")
            return (rng.choice(projections) for _ in itertools.count())
        ranks = structure.ranks(self.rank)
        weights = structure.projections_by_class(self.rank)
        drawn = mixed(ranks, weights, lambda r: uniform(structure, False, r, False, rng), rng)
        return (a * a.star() for a in drawn)

    def samples(self, rng: random.Random) -> Iterator[Any]:
        if self.kind == "projections":
            return self._random_projections(rng)
        idempotent = self.kind == "idempotents"
        drawn = uniform(self.structure, idempotent, self.rank, self.twisted and idempotent, rng)
        return map(self.element, drawn)

    def sampled_rows(self, rng: random.Random) -> Iterator[Any] | None:
        if self.kind == "projections" or not self.structure.lister.has_direct_batches:
            return None
        idempotent = self.kind == "idempotents"
        batches = self.structure.lister.random_batches(idempotent, self.rank, self.twisted, rng)
        return itertools.chain.from_iterable(batches)


class InTabled(InSemigroup):
    """The same in a semigroup of codes. A row is a code, which users' functions never get."""

    fits_arrays = False
    structure: Tabled

    def packed(self, members: Iterable[Any]) -> Rows:
        return as_rows(self.structure.law.codes(members))


class InTwists(InSemigroup):
    """The same where each diagram has only some twists."""

    fits_arrays = False
    structure: Twists

    def title(self) -> str:
        return self.structure.label.title()

    def element(self, a: Any) -> Any:
        return a

    @property
    def has_every_twist(self) -> bool:
        """It then lists the two least twists of each diagram, and those decide an identity.

        With the diagrams fixed, the twist of a side is linear in those of the variables.
        """
        return self.kind == "elements" and self.structure.end(self.rank) is None

    @functools.cached_property
    def _members(self) -> list[Any]:
        if not self.has_every_twist:
            return list(super().__iter__())
        return [x for x in self.structure.lowest_twists(2) if self.rank in (None, x.rank)]

    def size(self) -> int:
        return len(self._members)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._members)

    def samples(self, rng: random.Random) -> Iterator[Any]:
        return (rng.choice(self._members) for _ in itertools.count())


def pool_in(structure: Structure, twisted: bool, kind: str, rank: int | None) -> InSemigroup:
    if structure.has_diagrams:
        return InSemigroup(structure, twisted, kind, rank)
    if structure.has_twists:
        return InTwists(structure, True, kind, rank)
    return InTabled(structure, False, kind, rank)
