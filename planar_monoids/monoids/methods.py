"""The counting methods: where each applies, what it costs, and how it is run."""

from __future__ import annotations

import dataclasses
import math
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from .._support.progress import Progress
from ..running.jobs import INTERPRETER, Estimate, Run
from ..theory import recurrence, semigroups
from ..theory.families import JONES, MOTZKIN, PLANAR_PARTITION, Family
from ..theory.semigroups import Tally

if TYPE_CHECKING:
    from ..counting.pairs.shards import PairSum
    from ..counting.transfer.states import Sweep
    from .finite import FiniteSemigroup

T = TypeVar("T")
Detail = Literal["total", "rank", "floating"]


@dataclass(frozen=True)
class Question:
    """What to count, in monoids of one family in order of degree, or in their twisted forms."""

    monoids: Sequence[FiniteSemigroup]
    twisted: bool
    by: Detail = "total"
    rank: int | None = None
    #: For an ideal, the highest rank that counts.
    top: int | None = None

    @property
    def family(self) -> Family | None:
        return self.monoids[-1]._family

    @property
    def degree(self) -> int:
        return self.monoids[-1].degree

    @property
    def needs_rank(self) -> bool:
        return self.by != "total" or self.rank is not None or self.top is not None

    @property
    def needs_floating(self) -> bool:
        return self.by == "floating" and not self.twisted

    @property
    def singletons(self) -> bool:
        """Whether words have dots. The twisted Motzkin idempotents have none (Corollary 3.6)."""
        return self.family is MOTZKIN and not self.twisted

    @property
    def scale(self) -> int:
        """Planar partitions are counted as Jones diagrams of twice the degree and rank."""
        return 2 if self.family is PLANAR_PARTITION else 1

    @property
    def scaled_rank(self) -> int | None:
        return None if self.rank is None else self.scale * self.rank

    def sweep(self) -> Sweep:
        from ..counting.transfer.states import Sweep

        return Sweep(
            self.scale * self.degree,
            self.singletons,
            "0" if self.twisted else "q" if self.needs_floating else "1",
            self.scale == 2,
            self.scaled_rank,
        )

    def unscaled(self, tally: Tally) -> Tally:
        return Counter({(r // self.scale, f): count for (r, f), count in tally.items() if count})


class Method(ABC):
    name: str
    backends: tuple[str, ...] = ("python",)

    @abstractmethod
    def applies(self, question: Question) -> bool: ...

    @abstractmethod
    def estimate(self, question: Question, run: Run) -> Estimate: ...

    @abstractmethod
    def count(self, question: Question, run: Run) -> list[Tally]:
        """A tally for each monoid. It may hold ranks and floating counts not asked for."""


class Transfer(Method):
    name, backends = "transfer", ("compiled", "numpy")

    def applies(self, question: Question) -> bool:
        return question.family is not None and question.family.planar

    def estimate(self, question: Question, run: Run) -> Estimate:
        from ..counting.transfer import driver

        return driver.estimate(question.sweep(), run)

    def count(self, question: Question, run: Run) -> list[Tally]:
        from ..counting.transfer import driver

        rows = driver.count(question.sweep(), run)
        wanted = (rows[question.scale * monoid.degree] for monoid in question.monoids)
        tallies = ({(r, f): c for r in row for f, c in enumerate(row[r])} for row in wanted)
        return [question.unscaled(Counter(tally)) for tally in tallies]


def _in_the_papers_scope(question: Question) -> bool:
    """Jones and Motzkin; and planar partitions, unless their floating components matter."""
    if question.family is PLANAR_PARTITION:
        return not question.twisted and question.by != "floating"
    return question.family in (JONES, MOTZKIN)


class Pairs(Method):
    name, backends = "pairs", ("compiled", "numpy")

    def applies(self, question: Question) -> bool:
        return _in_the_papers_scope(question) and not question.needs_floating

    def _jobs(self, question: Question) -> list[PairSum]:
        from ..counting.pairs.shards import PairSum

        parity = None if question.scaled_rank is None else question.scaled_rank % 2
        shape = question.singletons, question.twisted, question.needs_rank, parity
        return [PairSum(question.scale * monoid.degree, *shape) for monoid in question.monoids]

    def estimate(self, question: Question, run: Run) -> Estimate:
        from ..counting.pairs import driver

        costs = [driver.estimate(job, run) for job in self._jobs(question)[-8:]]
        return dataclasses.replace(costs[-1], seconds=sum(cost.seconds for cost in costs))

    def count(self, question: Question, run: Run) -> list[Tally]:
        from ..counting.pairs import driver

        rows = driver.count_all(self._jobs(question), run)
        return [question.unscaled(Counter({(r, 0): c for r, c in enumerate(row)})) for row in rows]


class Orbits(Method):
    name, backends = "orbits", ("compiled", "numpy")

    def applies(self, question: Question) -> bool:
        return question.family is None

    def _arguments(self, question: Question, run: Run) -> tuple[Any, Sequence[int], Run]:
        [semigroup] = question.monoids
        return *semigroup._parts(question.rank, run.backend), run

    def estimate(self, question: Question, run: Run) -> Estimate:
        from ..semigroups import counting

        return counting.estimate(*self._arguments(question, run))

    def count(self, question: Question, run: Run) -> list[Tally]:
        from ..semigroups import counting

        return [counting.count(*self._arguments(question, run))]


class _InPython(Method):
    """A method of `theory`, whose cost is a number of steps."""

    @abstractmethod
    def _steps(self, question: Question, monoid: FiniteSemigroup) -> int: ...

    @abstractmethod
    def _seconds_per_step(self, question: Question) -> float: ...

    @abstractmethod
    def _count(self, question: Question, monoid: FiniteSemigroup, progress: Progress) -> Tally: ...

    def _total_steps(self, question: Question) -> float:
        corank = question.degree - (question.rank or 0)
        if question.family and (corank > 200 or question.degree > 2000):
            return math.inf
        return min(sum(self._steps(question, monoid) for monoid in question.monoids), 10**200)

    def estimate(self, question: Question, run: Run) -> Estimate:
        seconds = self._total_steps(question) * self._seconds_per_step(question)
        return Estimate(self.name, "python", seconds, INTERPRETER)

    def count(self, question: Question, run: Run) -> list[Tally]:
        with Progress(run.title, self._total_steps(question), run.progress) as progress:
            return [self._count(question, monoid, progress) for monoid in question.monoids]


def _reported(items: Iterable[T], progress: Progress) -> Iterator[T]:
    for item in items:
        progress.add(1)
        yield item


class BruteForce(_InPython):
    name = "brute-force"

    def applies(self, question: Question) -> bool:
        return True

    def _steps(self, question: Question, monoid: FiniteSemigroup) -> int:
        return monoid.cardinality(question.rank)

    def _seconds_per_step(self, question: Question) -> float:
        return (8 + 2 * question.degree) * 1e-6

    def _count(self, question: Question, monoid: FiniteSemigroup, progress: Progress) -> Tally:
        elements = monoid._explicit_elements(question.rank)
        return semigroups.count_by_brute_force(_reported(elements, progress))


class Projections(_InPython):
    name = "projections"

    def applies(self, question: Question) -> bool:
        return question.monoids[-1].is_star_closed()

    def _steps(self, question: Question, monoid: FiniteSemigroup) -> int:
        return sum(m * (m + 1) // 2 for m in monoid._projection_class_sizes(question.rank))

    def _seconds_per_step(self, question: Question) -> float:
        return (4 + question.degree) * 1e-6

    def _count(self, question: Question, monoid: FiniteSemigroup, progress: Progress) -> Tally:
        classes = monoid._projection_classes(question.rank)
        return semigroups.count_by_projections(classes, progress.add)


class Formula(_InPython):
    name = "formula"

    def applies(self, question: Question) -> bool:
        return _in_the_papers_scope(question)

    def _steps(self, question: Question, monoid: FiniteSemigroup) -> int:
        from ..arrays.words import WordSet

        n, rank = question.scale * monoid.degree, question.scaled_rank
        parities = (0, 1) if rank is None else (rank % 2,)
        outer = (rank or 0) // 2
        if n > 200:
            return 10**200
        sets = (WordSet(n + q, question.singletons, 0, outer + q, bool(q)) for q in parities)
        return sum(words.size**2 for words in sets)

    def _seconds_per_step(self, question: Question) -> float:
        return (200 + 50 * question.scale * question.degree) * 1e-6

    def _count(self, question: Question, monoid: FiniteSemigroup, progress: Progress) -> Tally:
        from ..theory import enumeration

        family, rank = (MOTZKIN if question.singletons else JONES), question.scaled_rank
        delta = _reported(enumeration.delta(family, question.scale * monoid.degree, rank), progress)
        if question.twisted:
            return enumeration.count_kauffman(delta)
        if question.needs_rank:
            return question.unscaled(enumeration.count_by_rank(delta))
        return Counter({(0, 0): enumeration.count_total(delta)})


class Recurrence(Method):
    name = "recurrence"

    def applies(self, question: Question) -> bool:
        return question.family is not None and not question.family.planar

    def estimate(self, question: Question, run: Run) -> Estimate:
        n = min(question.degree, 10**9) + 1
        terms = (n / 3 if question.needs_rank else 1) * (n / 4 if question.needs_floating else 1)
        product = 1e-6 * (0.6 + (n / 110) ** 1.9)
        memory = int(n * terms * (100 + 1.5 * n))
        return Estimate(self.name, "python", n * n * (4 + terms) * product, INTERPRETER + memory)

    def count(self, question: Question, run: Run) -> list[Tally]:
        assert question.family is not None
        detail = question.needs_rank, question.needs_floating
        work = sum(n ** (1 + sum(detail)) for n in range(question.degree + 1))
        with Progress(run.title, work, run.progress) as progress:
            e = recurrence.count_by_recurrence(
                question.family, question.degree, question.twisted, *detail, progress.add
            )
        return [e[monoid.degree] for monoid in question.monoids]


#: Fastest first.
METHODS = {
    method.name: method
    for method in (
        Transfer(),
        Recurrence(),
        Pairs(),
        Formula(),
        Orbits(),
        Projections(),
        BruteForce(),
    )
}
