"""Independent, exactly uniform elements and idempotents of any semigroup."""

from __future__ import annotations

import functools
import itertools
import random
from collections.abc import Callable, Iterator, Sequence

from .._support.chance import weighted_index
from .._support.limits import require_degree
from ..diagrams.diagram import Diagram
from ..methods.dispatch import solve
from ..methods.question import Question, by_rank
from ..semigroups.structure import Structure


def mixed(
    ranks: Sequence[int],
    weights: Sequence[int],
    of_rank: Callable[[int], Iterator[Diagram]],
    rng: random.Random,
) -> Iterator[Diagram]:
    """Each diagram is from a rank that is chosen by its weight."""
    source = functools.cache(of_rank)
    return (next(source(ranks[weighted_index(rng, weights)])) for _ in itertools.count())


def uniform(
    structure: Structure, idempotent: bool, rank: int | None, twisted: bool, rng: random.Random
) -> Iterator[Diagram]:
    """Without end. An ideal of a family leaves each rank to the family's own sampler."""
    require_degree(structure.degree, 100)
    if not (structure.has_idempotent(rank, twisted) if idempotent else structure.has_element(rank)):
        what = "idempotent" if idempotent else "element"
        title = structure.label.title(twisted)
        if rank is None:
            raise ValueError(f"expected a semigroup with an {what}, found none in {title}")
        raise ValueError(f"expected a rank that occurs; {title} has no {what} of rank {rank}")
    if (low_ranks := structure.as_low_ranks()) is None:
        return structure.lister.random_diagrams(idempotent, rank, twisted, rng)
    whole, _ = low_ranks
    ranks = structure.ranks(rank)
    if len(ranks) == 1:
        weights = [1]
    elif idempotent:
        [tally] = solve(Question.about(structure, twisted, "rank", None), {})
        weights = list(map(by_rank(tally).__getitem__, ranks))
    else:
        weights = list(map(structure.cardinality, ranks))
    return mixed(
        ranks, weights, lambda r: whole.lister.random_diagrams(idempotent, r, twisted, rng), rng
    )
