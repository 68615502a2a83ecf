"""Counting one high rank from the tables of low degrees, by `counting.coranks`."""

from __future__ import annotations

import dataclasses
from collections import Counter

from ..counting import coranks
from ..counting.recurrence import connected_pairs
from ..families.base import Family
from ..running.jobs import Estimate, Run
from ..theory.algorithms import Tally
from .question import Method, Question, by_rank

#: Past this degree, even the estimate of another method may be slow.
_HIGH = 3000


def needed_degree(family: Family, corank: int) -> int | None:
    """How far a table must reach to give a polynomial for the corank, if any does."""
    if family.excess or family.has_modulus:
        return None
    if (longest := family.longest_piece(corank)) is not None:
        return max(longest, 1)
    halves = family.half_counts()
    has_one_strand = halves is not None and connected_pairs(halves, 1)[1][1] == 1
    return 2 * corank if has_one_strand else None


def table_question(family: Family, twisted: bool, degree: int) -> Question:
    return Question([type(family)(n) for n in range(degree + 1)], twisted, "rank", None, None)


def table_of(tallies: list[Tally]) -> list[coranks.Row]:
    """From those of every degree from 0."""
    return [coranks.by_corank(by_rank(tally).__getitem__, n) for n, tally in enumerate(tallies)]


def diagonal_of(family: Family, tallies: list[Tally], corank: int) -> coranks.Diagonal:
    if family.longest_piece(corank) is None:
        return coranks.symmetric_diagonal(table_of(tallies), corank)
    return coranks.planar_diagonal(table_of(tallies), family.longest_piece, corank)  # type: ignore[arg-type]


class Polynomial(Method):
    """It has another method count the low degrees."""

    name = "polynomial"

    def __init__(self, inner: Method) -> None:
        self._inner = inner
        self.backends = inner.backends
        self.is_sliced = inner.is_sliced

    @staticmethod
    def reach(question: Question) -> int | None:
        """The degree of the table that it needs, if that is lower than the one asked about."""
        family = question.family
        if family is None or question.rank is None or question.needs_floating:
            return None
        corank = family.degree - question.rank
        degree = (
            needed_degree(family, corank) if corank >= 0 and len(question.structures) == 1 else None
        )
        return degree if degree is not None and degree < family.degree else None

    def applies(self, question: Question) -> bool:
        return self.reach(question) is not None

    def _lower(self, question: Question) -> Question:
        degree = self.reach(question)
        assert question.family is not None and degree is not None
        return table_question(question.family, question.twisted, degree)

    def is_cheaper(self, question: Question, run: Run) -> bool:
        degree = self.reach(question)
        # No table that it could need past degree 400 can be counted.
        if degree is None or degree > 400 or question.last.degree < max(100, 2 * degree):
            return False
        cost = self.estimate(question, run)
        if cost.refusal or question.last.degree > _HIGH:
            return not cost.refusal
        direct = self._inner.estimate(question, run)
        return bool(direct.refusal) or cost.seconds < direct.seconds

    def estimate(self, question: Question, run: Run) -> Estimate:
        return dataclasses.replace(
            self._inner.estimate(self._lower(question), run), method=self.name
        )

    def count(self, question: Question, run: Run) -> list[Tally]:
        family = question.family
        assert family is not None and question.rank is not None
        tallies = self._inner.count(self._lower(question), run)
        diagonal = diagonal_of(family, tallies, family.degree - question.rank)
        return [Counter({(question.rank, 0): diagonal.count(family.degree)})]
