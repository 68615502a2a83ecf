"""The sets Delta, and the idempotents counted and listed through them (Theorems 3.16 to 3.19)."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from ..diagrams.diagram import Diagram
from ..diagrams.words import DyckWord, MotzkinWord, from_motzkin_pair
from .classification import classify
from .descent import cycles, outer_cycles
from .families import JONES, PLANAR_PARTITION, Family
from .fibres import fibre
from .isomorphism import jones_to_planar_partition
from .semigroups import Tally


def delta(family: Family, degree: int, reaching: int | None = None) -> Iterator[Diagram]:
    """Delta(S): the Jones or Motzkin idempotents of rank 0 or 1, from pairs of words.

    With `reaching`, only those with enough outer hooks for their fibre to hold that rank.

    >>> len(list(delta(JONES, 5)))
    25
    """
    kind = MotzkinWord if family.singletons else DyckWord
    for q in (0, 1) if reaching is None else (reaching % 2,):

        def words(q: int = q) -> Iterator[MotzkinWord]:
            found = kind.all(degree + q, outer=(reaching or 0) // 2 + q)
            return (word for word in found if not (q and word.endswith(".")))

        for upper in words():
            for lower in words():
                a = from_motzkin_pair(upper, lower, degree)
                # Only a Motzkin diagram of rank 1 can fail, by having a mixed path.
                if not (q and family.singletons) or a.is_idempotent():
                    yield a


def count_total(bases: Iterable[Diagram]) -> int:
    """Theorem 3.16: the sum over Delta of the product over Theta of u l + 1.

    >>> count_total(delta(JONES, 5))
    36
    """
    return sum(math.prod(theta.weight + 1 for theta in outer_cycles(a)) for a in bases)


def count_by_rank(bases: Iterable[Diagram]) -> Tally:
    """Theorem 3.19(i), by rank and floating components. Each cycle opened is one fewer afloat.

    >>> sorted(count_by_rank(delta(JONES, 3)).items())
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

    >>> count_kauffman(delta(JONES, 5)).total()
    15
    """
    tally: Tally = Counter()
    for a in bases:
        thetas = outer_cycles(a)
        if len(thetas) == len(cycles(a)):
            tally[a.rank + 2 * len(thetas), 0] += math.prod(theta.weight for theta in thetas)
    return tally


def _through_fibres(
    family: Family, degree: int, rank: int | None, must_open: Callable[[tuple[int, ...]], bool]
) -> Iterator[Diagram]:
    """The members of each fibre in which no cycle that `must_open` is left."""
    for a in delta(family, degree, rank):
        above = fibre(a)
        required = [theta for theta in above.cycles if must_open(theta.vertices)]
        if must_open is _never or len(required) == sum(map(must_open, cycles(a))):
            yield from above._opening(required, rank)


def _never(cycle: tuple[int, ...]) -> bool:
    return False


def idempotents(family: Family, degree: int, rank: int | None, twisted: bool) -> Iterator[Diagram]:
    """The idempotents of a planar family, fibre by fibre (Lemma 3.10).

    The twisted Motzkin monoid has only the Kauffman monoid's (Corollary 3.6). Planar partitions
    are Jones diagrams of twice the degree, where a cycle outlines a floating component if its
    last vertex is even, and a hole in a block if that is odd.
    """
    if family is PLANAR_PARTITION:
        must_open = (lambda cycle: cycle[-1] % 2 == 0) if twisted else _never
        doubled = _through_fibres(JONES, 2 * degree, rank and 2 * rank, must_open)
        return map(jones_to_planar_partition, doubled)
    if twisted:
        return _through_fibres(JONES, degree, rank, lambda cycle: True)
    return _through_fibres(family, degree, rank, _never)
