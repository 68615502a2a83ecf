"""The fast methods of counting. Each loads its engine only when it is used."""

from __future__ import annotations

import dataclasses
from collections import Counter
from typing import TYPE_CHECKING, Any

from .._support.progress import Progress
from ..counting import coranks
from ..counting.recurrence import count_by_recurrence
from ..families.base import Family, among
from ..running.jobs import INTERPRETER, Estimate, Run
from ..theory.algorithms import Tally
from .polynomial import table_of
from .question import Method, Question, unscaled

if TYPE_CHECKING:
    from ..counting.pairs.shards import PairSum


def _in_turn(costs: list[Estimate]) -> Estimate:
    return dataclasses.replace(costs[-1], seconds=sum(cost.seconds for cost in costs))


class ClosedForm(Method):
    name = "closed-form"

    def applies(self, question: Question) -> bool:
        return (
            question.family is not None and question.family.idempotents_by_floating(0) is not None
        )

    def estimate(self, question: Question, run: Run) -> Estimate:
        ranks = question.last.degree + 1 if question.rank is None else 1
        return Estimate(self.name, "python", 1e-5 * ranks * len(question.structures), INTERPRETER)

    def _tally(self, family: Family, rank: int | None) -> Tally:
        tally = Tally()
        for r in among(range(family.degree + 1), rank):
            for floating, count in (family.idempotents_by_floating(r) or {}).items():
                tally[r, floating] = count
        return tally

    def count(self, question: Question, run: Run) -> list[Tally]:
        families = [one for one in question.structures if isinstance(one, Family)]
        return [self._tally(family, question.rank) for family in families]


class Transfer(Method):
    name = "transfer"
    backends = ("compiled", "numpy")
    is_sliced = True

    def _sweep(self, question: Question) -> Any:
        family = question.family
        return family and family.sweep(question.twisted, question.needs_floating, question.rank)

    def applies(self, question: Question) -> bool:
        return self._sweep(question) is not None

    def estimate(self, question: Question, run: Run) -> Estimate:
        from ..counting.transfer import driver

        return driver.estimate(self._sweep(question), run)

    def count(self, question: Question, run: Run) -> list[Tally]:
        from ..counting.transfer import driver

        rows = driver.count(sweep := self._sweep(question), run)
        scale = 2 if sweep.doubled else 1

        def tally(degree: int) -> Tally:
            row = rows[scale * degree]
            return unscaled(Counter({(r, f): c for r in row for f, c in enumerate(row[r])}), scale)

        family = question.family
        if question.rank is None and family and family.longest_piece(1) is not None:
            # The low degrees fix the high ranks, so this refuses a table that has gone wrong.
            table = table_of([tally(degree) for degree in range(family.degree + 1)])
            coranks.pieces_of(table, family.longest_piece)  # type: ignore[arg-type]
        return [tally(structure.degree) for structure in question.structures]


class Pairs(Method):
    name = "pairs"
    backends = ("compiled", "numpy")
    is_sliced = True

    def applies(self, question: Question) -> bool:
        return question.in_the_papers_scope() and not question.needs_floating

    def _jobs(self, question: Question) -> list[PairSum]:
        from ..counting.pairs.shards import PairSum

        dots, scale = question.words
        rank = question.words.scaled(question.rank)
        options = dots, question.twisted, question.needs_rank, None if rank is None else rank % 2
        return [PairSum(scale * structure.degree, *options) for structure in question.structures]

    def estimate(self, question: Question, run: Run) -> Estimate:
        from ..counting.pairs import driver

        return _in_turn([driver.estimate(job, run) for job in self._jobs(question)[-8:]])

    def count(self, question: Question, run: Run) -> list[Tally]:
        from ..counting.pairs import driver

        rows = driver.count_all(self._jobs(question), run)
        tallies = (Counter({(r, 0): c for r, c in enumerate(row)}) for row in rows)
        return [unscaled(tally, question.words.scale) for tally in tallies]


class Orbits(Method):
    name = "orbits"
    backends = ("compiled", "numpy")

    def applies(self, question: Question) -> bool:
        return not question.last.has_counted_halves

    def estimate(self, question: Question, run: Run) -> Estimate:
        from ..semigroups import counting

        return _in_turn([counting.estimate(one, question.rank, run) for one in question.structures])

    def count(self, question: Question, run: Run) -> list[Tally]:
        from ..semigroups import counting

        return [counting.count(one, question.rank, run) for one in question.structures]


class Squaring(Method):
    """It squares every element at once, where they are held in a table."""

    name = "squaring"
    needs_diagrams = False

    def applies(self, question: Question) -> bool:
        if question.by == "floating" and not question.last.has_twists:
            title = question.last.label.title()
            raise ValueError(
                f"expected a semigroup in whose products components float, found {title}"
            )
        return True

    def estimate(self, question: Question, run: Run) -> Estimate:
        structure = question.last
        squared = structure.base if structure.has_twists else structure  # type: ignore[attr-defined]
        return Estimate(
            self.name, "python", 2e-7 * min(squared.cardinality(), 10**200), INTERPRETER
        )

    def count(self, question: Question, run: Run) -> list[Tally]:
        listers = (structure.lister for structure in question.structures)
        return [
            Counter((e.rank, 0) for e in one.idempotents(question.rank, False)) for one in listers
        ]


class Recurrence(Method):
    name = "recurrence"

    def applies(self, question: Question) -> bool:
        return question.family is not None and question.family.half_counts() is not None

    def _corank(self, question: Question) -> int:
        return question.last.degree - (question.rank or 0)

    def estimate(self, question: Question, run: Run) -> Estimate:
        n, lost = (min(k, 10**9) + 1 for k in (question.last.degree, self._corank(question)))
        ranks = lost / 3 if question.needs_rank else 1
        terms = ranks * (lost / 4 if question.needs_floating else 1)
        product = 1e-6 * (0.6 + (lost / 110) ** 1.9)
        memory = int(n * (300 + terms * (100 + 1.5 * lost)))
        return Estimate(self.name, "python", n * lost * (4 + terms) * product, INTERPRETER + memory)

    def count(self, question: Question, run: Run) -> list[Tally]:
        halves = question.family.half_counts() if question.family else None
        assert halves is not None
        degree = question.last.degree
        detail = (question.needs_rank, question.needs_floating)
        work = sum(n ** (1 + sum(detail)) for n in range(degree + 1))
        with Progress(run.title, work, run.progress) as progress:
            e = count_by_recurrence(
                halves, degree, question.twisted, *detail, progress.add, self._corank(question)
            )
        return [e[structure.degree] for structure in question.structures]
