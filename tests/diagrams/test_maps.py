"""Diagrams of permutations, partial permutations and transformations."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy.combinatorics import Permutation

import planar_monoids as pm
from planar_monoids import Diagram


@given(
    st.permutations(range(6)),
    st.permutations(range(6)),
    st.lists(st.integers(1, 4), min_size=8, max_size=8),
)
def test_maps_multiply_as_maps_do(p, q, images):
    a, b = (Diagram.from_permutation(Permutation(x)) for x in (p, q))
    assert (a * b**-2).to_permutation() == [i + 1 for i in Permutation(p) * Permutation(q) ** -2]
    f, g = images[:4], images[4:]
    product = Diagram.from_transformation(f) * Diagram.from_transformation(g)
    assert product.to_transformation() == [g[i - 1] for i in f]
    partial = {i + 1: p[i] + 1 for i in q[:3]}
    assert Diagram.from_partial_permutation(partial, 6).to_partial_permutation() == partial


def test_what_is_not_such_a_map():
    hook = pm.JonesMonoid(2).generators()[0]
    assert Diagram.from_partial_permutation([0, 1, None]) == Diagram(
        [[1], [2, -1], [3], [-2], [-3]]
    )
    for call, message in [
        (lambda: hook**-1, "found rank 0 in degree 2"),
        (hook.to_permutation, "diagram of a permutation"),
        (hook.to_partial_permutation, "partial permutation"),
        (hook.to_transformation, "transformation"),
        (lambda: Diagram.from_permutation([0, 1]), "images in 1..2, found 1 sent to 0"),
        (lambda: Diagram.from_permutation([1, 1]), "distinct images"),
        (lambda: Diagram.from_permutation({1: 2}), "distinct images"),
        (lambda: Diagram.from_transformation([3, 1]), "1..2"),
        (lambda: pm.TwistedDiagram(1, Diagram.identity(2)) ** -1, "twist 0"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
