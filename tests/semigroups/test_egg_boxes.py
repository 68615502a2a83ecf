"""Egg-boxes, plain and twisted, and their graphs."""

import itertools
import pickle

import pytest
from support import FAMILIES, PLANAR

import planar_monoids as pm


@pytest.mark.parametrize(
    "S", [*(family(4) for family in PLANAR), pm.AnnularJonesMonoid(4)], ids=repr
)
def test_the_graham_houghton_graph(S):
    graph, box = S.graham_houghton_graph(2), S.egg_box(2)
    found = {(i, j): x for i, row in enumerate(box.idempotents) for j, x in enumerate(row) if x}
    assert {(i, j): k for (_, i), (_, j), k in graph.edges(data="floating")} == {
        place: x.compose(x).floating for place, x in found.items()
    }
    assert len(graph) == sum(box.shape) and len(found) == S.count_idempotents(2)


@pytest.mark.parametrize(
    "S", [family(n) for family, n in zip(FAMILIES, (4, 3, 2, 3, 2, 2), strict=True)], ids=repr
)
def test_twisted_egg_boxes_against_the_definition(S):
    T, elements = S.twisted(), list(S)
    right = {a: {p for b in elements for p, k in [a.compose(b)] if not k} for a in elements}
    left = {a: {p for b in elements for p, k in [b.compose(a)] if not k} for a in elements}
    for a, twist in itertools.product(elements, (0, 1)):
        box = T.egg_box(pm.TwistedDiagram(twist, a))
        row = {b for b in right[a] if a in right[b]}
        assert {x.diagram for x in box} == {c for b in row for c in left[b] if b in left[c]}
        assert row in [{x.diagram for cell in cells for x in cell} for cells in box.cells]
        found = sum(x.is_idempotent() for x in box)
        assert (box.idempotent_mask().sum(), box.is_regular()) == (found, found > 0)
        assert pickle.loads(pickle.dumps(box)) == box
