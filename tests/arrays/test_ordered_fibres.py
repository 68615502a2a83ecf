"""Arrays list idempotents in the order of the explicit half."""

import functools
import itertools

import pytest
from support import FAMILIES, PLANAR, small_monoids

from planar_monoids import arrays
from planar_monoids.monoids.holders import as_element, structure_of


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("twisted", [False, True])
def test_idempotents_keep_the_explicit_order(family, twisted):
    for S in small_monoids(family):
        T = S.twisted() if twisted else S
        for rank in (None, *range(S.degree + 2)):
            expected = list(structure_of(S).explicit_idempotents(rank, twisted))
            assert list(T.idempotents(rank)) == [as_element(T, a) for a in expected]
            batches = T.idempotent_batches(rank, size=50)
            assert sorted(a for batch in batches for a in arrays.from_array(batch)) == sorted(
                expected
            )
    if family in PLANAR:
        S = family(30)
        fast = (S.twisted() if twisted else S).idempotents(28)
        slow = map(
            functools.partial(as_element, S.twisted() if twisted else S),
            structure_of(S).explicit_idempotents(28, twisted),
        )
        assert list(itertools.islice(fast, 3)) == list(itertools.islice(slow, 3))
