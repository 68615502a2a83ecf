"""The methods of `theory`, in plain Python. They are slow, and check the fast ones."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence

from .._support import machine
from .._support.progress import Progress, reported
from .._support.units import format_size
from ..diagrams import twin
from ..diagrams.diagram import Diagram
from ..errors import TooLargeError
from ..running.jobs import INTERPRETER, Estimate, Run
from ..semigroups.generated import Generated
from ..semigroups.listers import unpacked
from ..semigroups.structure import Structure
from ..theory import algorithms
from ..theory.algorithms import Tally
from .question import Method, Question, unscaled


def _orbit(structure: Generated, act: Callable[[Diagram, Diagram], Diagram]) -> Iterator[Diagram]:
    """An orbit's size is not known in advance, so it is stopped before memory runs out."""
    n = structure.degree
    generators = structure.generators()
    room = machine.available_memory() // 2
    starts = [] if structure.is_monoid else [act(Diagram.identity(n), a) for a in generators]
    for count, a in enumerate(algorithms.orbit(n, generators, act, starts)):
        if count * (len(generators) + 1) * (250 + 16 * n) > room:
            raise TooLargeError(
                f"{structure.label.title()} has more than {count:,} elements, too many to "
                f"explore in {format_size(room)} of memory"
            )
        yield a


def plain_elements(structure: Structure, rank: int | None) -> Iterator[Diagram]:
    """Listed without arrays, where that can be done."""
    if isinstance(structure, Generated):
        return (a for a in _orbit(structure, Diagram.__mul__) if rank in (None, a.rank))
    return structure.lister.explicit_elements(rank)


def projection_classes(structure: Structure, rank: int | None) -> Iterable[Sequence[Diagram]]:
    """The projections of each D-class: lines 1 and 2 of Algorithm 2."""
    if isinstance(structure, Generated):
        act = algorithms.conjugate
        generators = structure.generators()
        classes = algorithms.strong_components(_orbit(structure, act), generators, act)
        return [projections for projections in classes if rank in (None, projections[0].rank)]
    if structure.has_one_class_per_rank:
        return (list(structure.lister.projections(r, False)) for r in structure.ranks(rank))
    return (list(unpacked(d_class.projections())) for d_class in structure.parts(rank).regular())


class _InPython(Method):
    """A method of `theory`, whose cost is a number of steps."""

    @abstractmethod
    def _steps(self, question: Question, structure: Structure) -> int: ...

    @abstractmethod
    def _seconds_per_step(self, question: Question) -> float: ...

    @abstractmethod
    def _count(self, question: Question, structure: Structure, progress: Progress) -> Tally: ...

    def _total_steps(self, question: Question) -> float:
        corank = question.last.degree - (question.rank or 0)
        if question.last.has_counted_halves and (corank > 200 or question.last.degree > 2000):
            return math.inf
        return min(
            sum(self._steps(question, structure) for structure in question.structures), 10**200
        )

    def estimate(self, question: Question, run: Run) -> Estimate:
        seconds = self._total_steps(question) * self._seconds_per_step(question)
        return Estimate(self.name, "python", seconds, INTERPRETER)

    def count(self, question: Question, run: Run) -> list[Tally]:
        with Progress(run.title, self._total_steps(question), run.progress) as progress:
            return [self._count(question, structure, progress) for structure in question.structures]


class BruteForce(_InPython):
    name = "brute-force"

    def applies(self, question: Question) -> bool:
        return True

    def _steps(self, question: Question, structure: Structure) -> int:
        return structure.cardinality(question.rank)

    def _seconds_per_step(self, question: Question) -> float:
        return (8 + 2 * question.last.degree) * (2e-7 if twin.core else 1e-6)

    def _count(self, question: Question, structure: Structure, progress: Progress) -> Tally:
        elements = plain_elements(structure, question.rank)
        return algorithms.count_by_brute_force(reported(elements, progress))


class Projections(_InPython):
    name = "projections"

    def applies(self, question: Question) -> bool:
        return all(structure.is_star_closed() for structure in question.structures)

    def _steps(self, question: Question, structure: Structure) -> int:
        return sum(m * (m + 1) // 2 for m in structure.projections_by_class(question.rank))

    def _seconds_per_step(self, question: Question) -> float:
        return (4 + question.last.degree) * (1e-7 if twin.core else 1e-6)

    def _count(self, question: Question, structure: Structure, progress: Progress) -> Tally:
        classes = projection_classes(structure, question.rank)
        return algorithms.count_by_projections(classes, progress.add)


class Formula(_InPython):
    name = "formula"

    def applies(self, question: Question) -> bool:
        return question.in_the_papers_scope()

    def _steps(self, question: Question, structure: Structure) -> int:
        from ..arrays.brackets import WordSet

        n = question.words.scale * structure.degree
        rank = question.words.scaled(question.rank)
        parities = (0, 1) if rank is None else (rank % 2,)
        outer = (rank or 0) // 2
        if n > 200:
            return 10**200
        sets = (WordSet(n + q, question.words.dots, 0, outer + q, bool(q)) for q in parities)
        return sum(words.size**2 for words in sets)

    def _seconds_per_step(self, question: Question) -> float:
        return (200 + 50 * question.words.scale * question.last.degree) * 1e-6

    def _count(self, question: Question, structure: Structure, progress: Progress) -> Tally:
        from ..theory import enumeration

        dots = question.words.dots
        rank = question.words.scaled(question.rank)
        delta = reported(
            enumeration.delta(dots, question.words.scale * structure.degree, rank), progress
        )
        if question.twisted:
            return enumeration.count_kauffman(delta)
        if question.needs_rank:
            return unscaled(enumeration.count_by_rank(delta), question.words.scale)
        return Counter({(0, 0): enumeration.count_total(delta)})
