"""The sets Delta, and the idempotents counted and listed through them (Theorems 3.16 to 3.19)."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from ..diagrams.diagram import Diagram
from ..diagrams.words import DyckWord, MotzkinWord, from_motzkin_pair
from .algorithms import Tally
from .classification import classify
from .descent import cycles, outer_cycles
from .fibres import fibre, opening
from .isomorphism import jones_to_planar_partition


def delta(singletons: bool, degree: int, reaching: int | None = None) -> Iterator[Diagram]:
    """Delta(S): the Jones idempotents of rank 0 or 1, or with `singletons` the Motzkin ones.

    With `reaching`, only those with enough outer hooks for their fibre to hold that rank.

    >>> len(list(delta(False, 5)))
    25
    """
    kind = MotzkinWord if singletons else DyckWord
    for q in (0, 1) if reaching is None else (reaching % 2,):

        def words(q: int = q) -> Iterator[MotzkinWord]:
            halves = kind.all(degree + q, outer=(reaching or 0) // 2 + q)
            return (word for word in halves if not (q and word.endswith(".")))

        for upper in words():
            for lower in words():
                a = from_motzkin_pair(upper, lower, degree)
                # Only a Motzkin diagram of rank 1 can fail, by having a mixed path.
                if not (q and singletons) or a.is_idempotent():
                    yield a


def count_total(bases: Iterable[Diagram]) -> int:
    """Theorem 3.16: the sum over Delta of the product over Theta of u l + 1.

    >>> count_total(delta(False, 5))
    36
    """
    return sum(math.prod(theta.weight + 1 for theta in outer_cycles(a)) for a in bases)


def count_by_rank(bases: Iterable[Diagram]) -> Tally:
    """Theorem 3.19(i), by rank and floating components. Each cycle opened is one fewer afloat.

    >>> sorted(count_by_rank(delta(False, 3)).items())
    [((1, 0), 2), ((1, 1), 2), ((3, 0), 1)]
    """
    tally: Tally = Counter()
    for a in bases:
        floating = classify(a).floating
        for rank, count in enumerate(fibre(a).count_by_rank()):
            if count:
                tally[rank, floating - rank // 2] += count
    return tally


def count_kauffman(bases: Iterable[Diagram]) -> Tally:
    """Theorems 3.17 and 3.19(ii): over Delta with Xi = Theta, the product over Theta of u l.

    >>> count_kauffman(delta(False, 5)).total()
    15
    """
    tally: Tally = Counter()
    for a in bases:
        thetas = outer_cycles(a)
        if len(thetas) == len(cycles(a)):
            tally[a.rank + 2 * len(thetas), 0] += math.prod(theta.weight for theta in thetas)
    return tally


def _through_fibres(
    singletons: bool, degree: int, rank: int | None, must_open: Callable[[tuple[int, ...]], bool]
) -> Iterator[Diagram]:
    """The members of each fibre in which no cycle that `must_open` is left."""
    for a in delta(singletons, degree, rank):
        above = fibre(a)
        required = [theta for theta in above.cycles if must_open(theta.vertices)]
        if must_open is _never or len(required) == sum(map(must_open, cycles(a))):
            yield from opening(above, required, rank)


def _never(cycle: tuple[int, ...]) -> bool:
    return False


def idempotents(
    singletons: bool, degree: int, rank: int | None, twisted: bool
) -> Iterator[Diagram]:
    """The Jones or Motzkin idempotents, fibre by fibre (Lemma 3.10).

    The twisted Motzkin monoid has only the Kauffman monoid's (Corollary 3.6).
    """
    if twisted:
        return _through_fibres(False, degree, rank, lambda cycle: True)
    return _through_fibres(singletons, degree, rank, _never)


def outlined_idempotents(degree: int, rank: int | None, twisted: bool) -> Iterator[Diagram]:
    """The planar partitions whose outlines are the Jones idempotents of an even degree and rank.

    A cycle outlines a floating component if its last vertex is even, and a hole if that is odd.
    """
    must_open = (lambda cycle: cycle[-1] % 2 == 0) if twisted else _never
    return map(jones_to_planar_partition, _through_fibres(False, degree, rank, must_open))
