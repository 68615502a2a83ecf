"""Batches of any partitions."""

import numpy as np
from hypothesis import given
from support import partitions

from planar_monoids import Diagram, arrays


@given(partitions(6))
def test_batches_of_any_partitions(diagrams):
    a, b = arrays.to_array(diagrams[:3]), arrays.to_array(diagrams[3:])
    products, floating = arrays.multiply(a, b)
    expected = list(map(Diagram.compose, diagrams[:3], diagrams[3:]))
    assert list(zip(arrays.from_array(products), floating, strict=True)) == expected
    both = np.vstack([a, b])
    assert arrays.from_array(arrays.star(both)) == [x.star() for x in diagrams]
    assert arrays.from_array(arrays.dagger(both)) == [x.dagger() for x in diagrams]
    assert arrays.rank(both).tolist() == [x.rank for x in diagrams]
    assert arrays.is_idempotent(both).tolist() == [x.is_idempotent() for x in diagrams]
