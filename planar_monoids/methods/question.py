"""A counting question, and what a method of counting must say about one."""

from __future__ import annotations

import dataclasses
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence

from .._support.checks import one_of, optional_rank
from ..families.base import Brackets, Family
from ..running.jobs import Estimate, Run
from ..semigroups.structure import Structure
from ..theory.algorithms import Tally


@dataclasses.dataclass(frozen=True)
class Question:
    """What to count, in monoids of one family in order of degree, or in their twisted forms."""

    structures: Sequence[Structure]
    twisted: bool
    by: str
    rank: int | None
    #: For an ideal, the highest rank that counts.
    top: int | None

    @staticmethod
    def about(structure: Structure, twisted: bool, by: str, rank: int | None) -> Question:
        whole, top = structure.as_low_ranks() or (structure, None)
        by = one_of(by, ("total", "rank", "floating"), "'by'")
        return Question([whole], twisted, by, optional_rank(rank), top)

    @property
    def last(self) -> Structure:
        return self.structures[-1]

    @property
    def family(self) -> Family | None:
        return self.last if isinstance(self.last, Family) else None

    @property
    def needs_rank(self) -> bool:
        return self.by != "total" or self.rank is not None or self.top is not None

    @property
    def needs_floating(self) -> bool:
        return self.by == "floating" and not self.twisted

    def in_the_papers_scope(self) -> bool:
        """Its idempotents are pairs of words. If those are scaled, what floats must not matter."""
        words = self.family.as_brackets(self.twisted) if self.family else None
        return bool(words and (words.scale == 1 or not (self.twisted or self.by == "floating")))

    @property
    def words(self) -> Brackets:
        words = self.family.as_brackets(self.twisted) if self.family else None
        assert words is not None
        return words


def merged(questions: list[Question]) -> list[Question]:
    """Questions that differ only in the degree of one family become one, and share a run."""
    first = questions[0]
    alike = len({(type(q.last), q.twisted, q.rank) for q in questions}) == 1
    if not (alike and first.family and all(q.top is None for q in questions)):
        return questions
    return [dataclasses.replace(first, structures=[q.last for q in questions])]


def by_rank(tally: Tally) -> Counter[int]:
    counts = Counter[int]()
    for (rank, _), count in tally.items():
        counts[rank] += count
    return counts


def unscaled(tally: Tally, scale: int) -> Tally:
    return Counter({(r // scale, f): count for (r, f), count in tally.items() if count})


class Method(ABC):
    name: str
    backends: tuple[str, ...] = ("python",)
    #: Whether it can save checkpoints and run on a cluster.
    is_sliced = False
    #: Whether it is for the semigroups of plain diagrams, or for all the others.
    needs_diagrams = True

    @abstractmethod
    def applies(self, question: Question) -> bool: ...

    @abstractmethod
    def estimate(self, question: Question, run: Run) -> Estimate: ...

    @abstractmethod
    def count(self, question: Question, run: Run) -> list[Tally]:
        """A tally for each monoid. It may hold ranks and floating counts not asked for."""
