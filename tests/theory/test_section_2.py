"""Section 2, against the definitions by ideals."""

import itertools

import pytest

import planar_monoids as pm
from planar_monoids.theory import algorithms

STARRED = [
    pm.JonesMonoid(0),
    pm.JonesMonoid(5),
    pm.MotzkinMonoid(3),
    pm.PlanarPartitionMonoid(2),
    pm.BrauerMonoid(3),
    pm.PartialBrauerMonoid(2),
    pm.PartitionMonoid(2),
    pm.PartialJonesMonoid(3),
]
LOPSIDED = pm.GeneratedMonoid(
    [pm.Diagram([[1, -2], [2, -3], [3], [-1]]), pm.Diagram([[1, 2, -1], [-2], [3, -3]])]
)


@pytest.mark.parametrize("S", [*STARRED, LOPSIDED], ids=repr)
def test_classes_are_those_of_the_ideals(S):
    elements = list(S)
    right = {a: frozenset(a * s for s in elements) for a in elements}
    left = {a: frozenset(s * a for s in elements) for a in elements}
    both = {a: frozenset().union(*map(right.get, left[a])) for a in elements}
    ideals = {"R": right, "L": left, "D": both, "H": {a: (right[a], left[a]) for a in elements}}
    for (relation, ideal), a in itertools.product(ideals.items(), elements):
        expected = sorted(b for b in elements if ideal[b] == ideal[a])
        assert sorted(getattr(S, f"{relation.lower()}_class")(a)) == expected
        assert [b for b in sorted(elements) if S.related(a, b, relation)] == expected
    boxes = list(S.d_classes())
    assert sorted(a for box in boxes for a in box) == sorted(elements)
    for box in boxes:
        assert all(len({right[a] for cell in row for a in cell}) == 1 for row in box.cells)
        assert all(
            len({left[a] for cell in c for a in cell}) == 1 for c in zip(*box.cells, strict=True)
        )
    shaded = {e for box in boxes for row in box.idempotents for e in row} - {None}
    assert shaded == set(S.idempotents())


@pytest.mark.parametrize("S", STARRED, ids=repr)
def test_lemma_2_1(S):
    projections = set(S.projections())
    assert projections == {x * x.star() for x in S} == {x.star() * x for x in S}
    assert set(S.idempotents()) == {x * y for x in projections for y in projections}
    for x in S:
        assert projections & set(S.r_class(x)) == {x * x.star()}
        assert projections & set(S.l_class(x)) == {x.star() * x}
        assert {x.star() * p * x for p in projections} <= projections


@pytest.mark.parametrize("S", STARRED, ids=repr)
def test_lemma_2_3(S):
    for found in algorithms.strong_components(
        S.projections(), S.generators(), algorithms.conjugate
    ):
        d_class = set(S.d_class(found[0]))
        assert set(found) == d_class & set(S.projections())
        for x, y in itertools.product(found, repeat=2):
            cell = set(S.r_class(x)) & set(S.l_class(y))
            assert set(filter(pm.Diagram.is_idempotent, cell)) == {x * y} & d_class


def test_equations_2_4_and_2_5():
    for n, r in itertools.product(range(13), range(-1, 15)):
        assert pm.motzkin_triangle(n, r) == pm.motzkin_triangle_by_formula(n, r)
    assert pm.motzkin_triangle(6, 2) == len(list(pm.MotzkinMonoid(6).projections(2))) == 69


@pytest.mark.parametrize("n", range(5))
def test_planar_partitions_are_jones_diagrams(n):
    S = pm.PlanarPartitionMonoid(n)
    image = {a: pm.planar_partition_to_jones(a) for a in S}
    assert sorted(image.values()) == sorted(pm.JonesMonoid(2 * n))
    for a, b in image.items():
        assert pm.jones_to_planar_partition(b) == a and b.rank == 2 * a.rank
        assert all(image[a * g] == b * image[g] for g in S.generators())
