"""Subsemigroups, conjugacy, one-sided congruences and the groups of singular squares."""

import itertools
import json

import networkx as nx
import pytest
import sympy
from support import DATA
from sympy.matrices.normalforms import invariant_factors
from sympy.utilities.iterables import partitions

import planar_monoids as pm
from planar_monoids import Diagram
from planar_monoids.theory import definitions

VALUES = json.loads((DATA / "finite.json").read_text())
B3 = pm.BrauerMonoid(3)
SMALL = [
    pm.JonesMonoid(0),
    pm.JonesMonoid(4),
    B3,
    pm.PartitionMonoid(2),
    pm.MotzkinMonoid(2),
    pm.RookMonoid(3),
    pm.AnnularJonesMonoid(4).ideal(rank=2),
    B3.twisted(at_most=1),
    B3.twisted(modulo=2),
    pm.Semigroup(Diagram([[1, -2], [2, -3], [3], [-1]]), Diagram([[1, -2], [2, -1], [3], [-3]])),
    pm.Semigroup(Diagram([[1, -2], [2, -1], [3], [-3]]), Diagram([[1, -1], [2], [3], [-2], [-3]])),
]


def of(row):
    return getattr(pm, row["monoid"])(row["degree"])


def has_full_domain(a):
    return len(a.domain) == a.degree


def test_a_subsemigroup_has_the_elements_that_were_kept():
    P = pm.PartitionMonoid(3)
    S = P.subsemigroup(has_full_domain)
    assert isinstance(S, pm.Monoid) and set(S) == set(filter(has_full_domain, P))
    # Its group needs two generators, and the rest cannot come from one more.
    units = [a for a in S if a.rank == 3]
    assert all(len(definitions.word_lengths([*units, a], None)) < len(S) for a in S)
    assert S.rank() == 4 and len(S.generators()) <= 5
    assert P.subsemigroup(lambda a: a.rank < 2) == P.ideal(rank=1)
    assert list(P.subsemigroup(lambda a: a == P.identity())) == [P.identity()]
    T = B3.twisted(at_most=1)
    assert T.subsemigroup(lambda x: x.rank < 3) == T.ideal(rank=1)


def test_a_product_that_escapes_is_named():
    with pytest.raises(ValueError, match=r"found that Diagram.* \* Diagram.* is Diagram"):
        pm.JonesMonoid(4).subsemigroup(lambda a: a.rank > 0)
    with pytest.raises(ValueError, match="found none"):
        B3.subsemigroup(lambda a: False)
    with pytest.raises(TypeError, match=r"Semigroup\(generators\)"):
        B3.subsemigroup(B3.generators())


@pytest.mark.slow
def test_the_partitions_with_full_domain():
    assert len(pm.PartitionMonoid(5).subsemigroup(has_full_domain)) == 19_921


@pytest.mark.parametrize("kind", ["trace", "unit", "natural", "character"])
def test_conjugacy(kind):
    for row in VALUES["conjugacy"]:
        assert len(of(row).conjugacy_classes(kind)) == row.get(kind, row["trace"])
    for S in SMALL:
        classes = S.conjugacy_classes(kind)
        assert set(map(frozenset, classes)) == definitions.conjugacy(list(S), kind)
        assert sum(map(len, classes)) == len(S)
        assert all({a for a in S if a in c} == set(c) and c.representative() in c for c in classes)


def test_trace_classes_need_no_listing():
    S = pm.BrauerMonoid(12)
    classes = S.conjugacy_classes()
    assert len(classes) == sum(1 for r in range(0, 13, 2) for _ in partitions(r))
    a, b = S.random_elements(2, seed=0)
    assert [a * b in c for c in classes] == [b * a in c for c in classes]
    assert sum(a * b in c for c in classes) == 1


@pytest.mark.full
@pytest.mark.parametrize("side", ["left", "right"])
def test_one_sided_congruences(side):
    for row in VALUES["right_congruences"]:
        assert len(of(row).congruences(side=side)) == row["count"]
    assert len(pm.JonesMonoid(5).congruences(side)) == 2157
    for S in (S for S in SMALL if len(S) < 15):
        listed = S.congruences(side)
        ours = [frozenset(map(frozenset, c.classes())) for c in listed]
        assert set(ours) == definitions.congruences(list(S), side) and len(set(ours)) == len(ours)
        assert all(S.congruence(c.generating_pairs(), side) == c for c in listed[::7])


def plain_invariants(box, squares):
    """The first homology of the filled graph's first component, from one dense matrix."""
    graph = box.graham_houghton_graph()
    start = ("R", 0)
    tree = set(map(frozenset, nx.bfs_edges(graph, start)))
    edges = map(frozenset, graph.subgraph(nx.node_connected_component(graph, start)).edges)
    cells = [tuple(k for _, k in sorted(edge, reverse=True)) for edge in edges if edge not in tree]
    letters = [box.idempotents[i][j] for i, j in cells]
    signs = ({e: 1, f: -1, g: -1, h: 1} for e, f, g, h in squares)
    rows = list({tuple(sign.get(x, 0) for x in letters) for sign in signs})
    factors = invariant_factors(sympy.Matrix(rows), domain=sympy.ZZ) if rows and letters else []
    factors = [abs(int(k)) for k in factors if k]
    powers = (p**k for factor in factors for p, k in sympy.factorint(factor).items())
    return [0] * (len(letters) - len(factors)) + sorted(powers)


@pytest.mark.parametrize(
    "S", [*SMALL, pm.JonesMonoid(6), pm.MotzkinMonoid(3), pm.BrauerMonoid(4)], ids=repr
)
def test_singular_squares_and_their_group(S):
    idempotents = list(S.idempotents())
    for box in filter(pm.EggBox.is_regular, S.d_classes()):
        squares = box.singular_squares()
        expected = definitions.singular_squares(idempotents, [e for e in idempotents if e in box])
        assert set(map(frozenset, squares)) == expected and len(squares) == len(expected)
        assert all(S.related(e, f, "R") and S.related(e, g, "L") for e, f, g, _ in squares)
        if len(squares) < 150:
            assert box.free_idempotent_group().abelian_invariants() == plain_invariants(
                box, squares
            )


@pytest.mark.parametrize("S", [pm.JonesMonoid(6), pm.PartitionMonoid(3), pm.MotzkinMonoid(3)])
def test_the_squares_of_a_twisted_semigroup(S):
    T = S.twisted()
    idempotents = list(T.idempotents())
    for box in filter(pm.EggBox.is_regular, T.d_classes(twist=0)):
        expected = definitions.singular_squares(idempotents, [e for e in idempotents if e in box])
        assert set(map(frozenset, box.singular_squares())) == expected


def test_published_groups():
    for row in VALUES["free_group"]:
        group = of(row).egg_box(row["rank"]).free_idempotent_group()
        assert group.abelian_invariants() == row["abelian_invariants"]
    boxes = map(pm.PartitionMonoid(4).egg_box, (1, 2))
    assert [box.free_idempotent_group().abelian_invariants() for box in boxes] == [[0], [0, 2]]


def test_the_presentation_converts_to_sympy():
    group = pm.PartitionMonoid(4).twisted().egg_box(2).free_idempotent_group()
    assert group.to_sympy().order() == 2
    assert all(x.is_idempotent() for x in group.generators)


@pytest.mark.full
def test_the_presentation_converts_to_gap():
    group = pm.PartitionMonoid(4).egg_box(2).free_idempotent_group()
    assert pm.interop.to_gap(group).AbelianInvariants().sage() == [0, 2]


def test_a_class_without_idempotents_has_no_group():
    box = next(itertools.filterfalse(pm.EggBox.is_regular, SMALL[-2].d_classes()))
    with pytest.raises(ValueError, match="with an idempotent"):
        box.free_idempotent_group()
    with pytest.raises(ValueError, match="expected an idempotent"):
        B3.egg_box(1).free_idempotent_group(B3.identity())


def soluble_group():
    """C₃⁴ ⋊ C₂, in which the involution inverts each of four 3-cycles."""
    cycles = [[3 * (i // 3) + (i + (i // 3 == k)) % 3 + 1 for i in range(12)] for k in range(4)]
    inversion = [3 * (i // 3) + -i % 3 + 1 for i in range(12)]
    return pm.Semigroup(map(Diagram.from_permutation, [*cycles, inversion]))


@pytest.mark.full
def test_gap_settles_the_rank_of_a_soluble_group():
    assert (len(soluble_group()), soluble_group().rank()) == (162, 5)


@pytest.mark.slow
def test_without_gap_the_error_says_that_it_would_help(monkeypatch):
    for module in ("group_rank", "smallest"):
        monkeypatch.setattr(f"planar_monoids.semigroups.rank.{module}.has_gap", lambda: False)
    with pytest.raises(pm.UndecidedError, match="GAP may settle it"):
        soluble_group().rank()
