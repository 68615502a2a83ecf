"""Green's relations in the twisted semigroups, against their definitions."""

import math

import pytest

import planar_monoids as pm

BASES = [
    pm.JonesMonoid(4),
    pm.MotzkinMonoid(3),
    pm.BrauerMonoid(3),
    pm.PartitionMonoid(2),
    pm.PlanarPartitionMonoid(2),
    pm.RookMonoid(2),
    pm.PartialBrauerMonoid(3).ideal(rank=2),
    pm.BrauerMonoid(4).ideal(rank=2),
]


@pytest.mark.parametrize("S", BASES, ids=repr)
def test_greens_relations(S):
    """A factor with a twist raises that of the product, so those without one decide."""
    T, level = S.twisted(), [pm.TwistedDiagram(2, a) for a in S]
    factors = [pm.TwistedDiagram(0, a) for a in S]
    right = {x: frozenset(y for s in factors if (y := x * s).twist == 2) | {x} for x in level}
    left = {x: frozenset(y for s in factors if (y := s * x).twist == 2) | {x} for x in level}
    both = {x: frozenset().union(*(left[y] for y in right[x])) for x in level}
    keys = {"R": right, "L": left, "H": {x: (right[x], left[x]) for x in level}, "D": both}
    for relation, key in keys.items():
        assert T.count_classes(relation, twist=2) == len(set(key.values()))
        assert T.count_classes(relation) == math.inf
        for x in level[::5]:
            members = [y for y in level if key[y] == key[x]]
            assert sorted(getattr(T, f"{relation.lower()}_class")(x)) == sorted(members)
            assert all(T.related(x, y, relation) == (y in members) for y in level[::3])
            assert not T.related(x, pm.TwistedDiagram(1, x.diagram), relation)
    assert sorted(x for box in T.d_classes(twist=2) for x in box) == sorted(level)
    idempotents = [x for x in factors if x * x == x]
    assert T.is_aperiodic() == all(len(T.h_class(e)) == 1 for e in idempotents)
    for rank in (None, *range(S.degree + 2)):
        found = [e for e in idempotents if e == e.star() and rank in (None, e.rank)]
        assert T.count_projections(rank) == len(found)


def test_every_method_answers_or_says_why_not():
    K = pm.KauffmanMonoid(4)
    assert all(hasattr(K, name) for name in dir(pm.FiniteMonoid) if not name.startswith("_"))
    assert K.is_star_closed() and not K.is_regular() and not K.is_inverse()
    assert K.graham_houghton_graph(rank=2).number_of_edges() == 4
    assert K.ideal(rank=2).count_idempotents() == K.count_idempotents() - 1
    for call in (K.d_classes, K.d_order, K.congruences):
        with pytest.raises(ValueError, match=r"KauffmanMonoid\(4\), .*; twisted"):
            call()


def test_exploring_a_lower_rank_changes_no_twisted_class():
    T = pm.PlanarModularPartitionMonoid(2, 5).twisted()
    assert [T.count_classes("R", r, twist=0) for r in (3, 2, 3)] == [10, 12, 10]
