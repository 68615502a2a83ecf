"""Which monoids have an integer-array form, and their streams of batches."""

from __future__ import annotations

from collections.abc import Iterator

from .._checks import natural
from ..counting import listing
from ..counting.backends import choose_backend
from ..counting.batches import Batch
from ..errors import TooLargeError
from ..theory.families import JONES, MOTZKIN, Family
from .methods import Question


def array_family(question: Question) -> Family:
    if question.family is not JONES and question.family is not MOTZKIN:
        raise ValueError(
            "expected a Jones, Kauffman or Motzkin monoid, which have an integer-array form; "
            f"found {question.monoids[0]!r}"
        )
    return question.family


def _checked_size(question: Question, size: int) -> int:
    array_family(question)
    if question.degree > listing.MAX_DEGREE:
        raise TooLargeError(
            f"expected a degree of at most {listing.MAX_DEGREE} for a stream of batches, "
            f"found {question.degree}"
        )
    return natural(size, "the size of a batch", 1)


def elements(question: Question, size: int) -> Iterator[Batch]:
    size, family = _checked_size(question, size), array_family(question)
    if question.twisted:
        raise ValueError("a twisted monoid is infinite: stream its idempotents, or untwisted()")
    ranks = [r for r in family.ranks(question.degree) if question.rank in (None, r)]
    return listing.elements(question.degree, family.singletons, ranks, size)


def idempotents(question: Question, size: int, backend: str) -> Iterator[Batch]:
    size, backend = _checked_size(question, size), choose_backend(backend)
    shape = question.degree, question.singletons, question.twisted, question.rank
    return listing.idempotents(*shape, size, backend)
