"""Distributions of a statistic."""

from collections import Counter

import pytest

import planar_monoids as pm
from planar_monoids import Diagram, JonesMonoid, arrays


def test_distributions():
    plain = pm.distribution(lambda a: a.compose(a).floating, "jones", range(9), over="idempotents")
    fast = pm.distribution(
        lambda b: arrays.multiply(b, b)[1], "jones", range(9), over="idempotents", vectorised=True
    )
    assert dict(plain) == dict(fast) == dict(pm.count_table("jones", range(9), by="floating"))
    shapes = pm.distribution(
        lambda a: sorted(map(len, a.blocks)), pm.PartitionMonoid(2), name="shape"
    )
    assert shapes.sum_over("degree", "rank") == Counter(
        tuple(sorted(map(len, a.blocks))) for a in pm.PartitionMonoid(2)
    )
    assert sum(pm.distribution(Diagram.is_idempotent, JonesMonoid(50), samples=30).values()) == 30
    with pytest.raises(pm.TooLargeError, match="samples="):
        pm.distribution(Diagram.is_idempotent, JonesMonoid(50))
