import itertools
import math
import pickle

import pytest
from support import FAMILIES, SMALL, diagram_of, small_monoids, squared_idempotents

import planar_monoids as pm

each_family = pytest.mark.parametrize("family", FAMILIES)
SIZES = {
    pm.JonesMonoid: [1, 1, 2, 5, 14, 42],
    pm.MotzkinMonoid: [1, 2, 9, 51, 323, 2188],
    pm.PlanarPartitionMonoid: [1, 2, 14, 132, 1430, 16796],
    pm.BrauerMonoid: [1, 1, 3, 15, 105, 945],
    pm.PartialBrauerMonoid: [1, 2, 10, 76, 764, 9496],
    pm.PartitionMonoid: [1, 2, 15, 203, 4140, 115975],
}


@each_family
def test_listing_size_membership_and_generators_agree(family):
    assert [family(n).cardinality() for n in range(6)] == SIZES[family]
    for S in small_monoids(family):
        elements = list(S)
        assert len(elements) == len(set(elements)) == len(S)
        assert set(elements) == set(pm.GeneratedMonoid(S.generators(), S.degree))
        for r in range(S.degree + 2):
            of_rank = [a for a in elements if a.rank == r]
            assert list(S.elements(r)) == of_rank and S.cardinality(r) == len(of_rank)
            assert sorted(S.projections(r)) == sorted(filter(pm.Diagram.is_projection, of_rank))
            assert S.count_projections(r) == len(list(S.projections(r)))
    assert {a for a in pm.PartitionMonoid(3) if a in family(3)} == set(family(3))
    assert pm.Diagram.identity(2) not in family(3) and "text" not in family(3)


@each_family
def test_listing_is_lazy(family):
    S = family(300)
    for found in (
        S.elements(),
        S.elements(298),
        S.projections(),
        S.idempotents(),
        S.idempotents(4),
    ):
        assert all(a in S for a in itertools.islice(found, 2))


@each_family
@pytest.mark.parametrize("twisted", [False, True])
def test_idempotents_are_listed_once_each(family, twisted):
    for S in small_monoids(family):
        S = S.twisted() if twisted else S
        assert sorted(map(diagram_of, S.idempotents())) == sorted(squared_idempotents(S))
        for r in range(S.degree + 2) if S.degree < SMALL[family] else ():
            expected = sorted(a for a in squared_idempotents(S) if a.rank == r)
            assert sorted(map(diagram_of, S.idempotents(r))) == expected


@each_family
def test_twisted_monoids(family):
    T = family(3).twisted()
    assert not T.is_finite() and T.cardinality() == math.inf and T.untwisted() == family(3)
    with pytest.raises(OverflowError, match="infinite"):
        list(T)
    first = list(itertools.islice(T, 2 * len(family(3))))
    assert set(first) == {pm.TwistedDiagram(i, a) for i in (0, 1) for a in family(3)}
    assert set(T.projections()) == {x for x in first if x.is_projection()}
    assert first[-1] in T and first[-1].diagram not in T and first[-1] not in family(3)


def test_monoids_are_values():
    monoids = [f(n) for f in (*FAMILIES, pm.PartialJonesMonoid) for n in (2, 3)]
    monoids += [S.twisted() for S in monoids]
    assert len(set(monoids)) == len(monoids)
    for S in monoids:
        twin = pickle.loads(pickle.dumps(S))
        assert twin == S and hash(twin) == hash(S) and repr(twin) == repr(S)
    assert pm.KauffmanMonoid(3) == pm.JonesMonoid(3).twisted()


def test_the_commands_flag_is_not_an_option_of_count_table():
    with pytest.raises(TypeError, match='expected by="rank", found the option by_rank'):
        pm.count_table("jones", range(3), by_rank=True)
