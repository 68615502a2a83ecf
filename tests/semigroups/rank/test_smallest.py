"""Ranks, against stored values, every subset, and published formulas."""

import itertools
import pickle
import random
from math import comb

import networkx as nx
import numpy as np
import pytest
from support import semigroup_of, small_semigroups, structure_cases

import planar_monoids as pm
from planar_monoids.semigroups.rank import connecting, group_rank
from planar_monoids.theory import definitions


def wasteful(S):
    """The same semigroup from all its elements, so that no given generator serves as it is."""
    return pm.Semigroup(list(S))


@structure_cases()
def test_stored_values(case, backend):
    S = semigroup_of(case, backend)
    for T in [S, wasteful(S)] if len(S) < 150 else [S]:
        found = T.smallest_generating_set()
        assert len(found) == case["rank"] and pm.Semigroup(found) == S


def test_against_every_subset():
    for S in small_semigroups(4, 60, range(1, 17)):
        elements = list(S)
        if S.rank() <= 4:
            assert wasteful(S).rank() == S.rank() == definitions.rank(elements, elements)
        if (expected := definitions.rank(elements, list(S.idempotents()))) is None:
            with pytest.raises(ValueError, match="idempotent_generated"):
                S.idempotent_rank()
        else:
            found = wasteful(S).smallest_generating_set(idempotents=True)
            assert len(found) == expected and all(a.is_idempotent() for a in found)


def test_the_six_families():
    families = [
        (pm.JonesMonoid(14), 14),
        (pm.MotzkinMonoid(7), 14),
        (pm.PlanarPartitionMonoid(7), 14),
        (pm.BrauerMonoid(8), 3),
        (pm.PartialBrauerMonoid(6), 4),
        (pm.PartitionMonoid(6), 4),
    ]
    assert [S.rank() for S, _ in families] == [rank for _, rank in families]
    assert pm.JonesMonoid(9).smallest_generating_set()[1:] == pm.JonesMonoid(9).generators()


@pytest.mark.parametrize(
    "S", [pm.JonesMonoid(9), pm.BrauerMonoid(6), pm.PartitionMonoid(4)], ids=repr
)
def test_a_proper_ideal_needs_one_generator_for_each_highest_row(S):
    for ideal in S.ideals()[:-1]:
        assert ideal.rank() == ideal.idempotent_rank() == ideal.d_classes()[-1].shape[0]


def test_motzkin_and_partial_brauer_ideals():
    """The top class falls into a part for each set of singletons, and the next may need more."""
    found = pm.MotzkinMonoid(4).ideal(rank=3).smallest_generating_set()
    assert len(found) == 7 and len(definitions.word_lengths(found, None)) == 322
    assert pm.PartitionMonoid(4).ideal(rank=3).rank() == comb(5, 2)
    for S in (pm.MotzkinMonoid(6), pm.PartialBrauerMonoid(5)):
        for ideal in S.ideals():
            found = ideal.smallest_generating_set()
            assert pm.Semigroup(found) == ideal and len(found) >= ideal.d_classes()[-1].shape[0]
    small = pm.PartialBrauerMonoid(2).ideal(rank=1)
    assert small.rank() == definitions.rank(list(small), list(small))


def permutations(*groups):
    """The direct product of some groups, each given by the images of its generators."""
    degrees = [len(group[0]) for group in groups]
    return [
        pm.Diagram.identity(sum(degrees[:k]))
        @ pm.Diagram.from_permutation(images)
        @ pm.Diagram.identity(sum(degrees[k + 1 :]))
        for k, group in enumerate(groups)
        for images in group
    ]


C2, C3, S3 = [[2, 1]], [[2, 3, 1]], [[2, 1, 3], [2, 3, 1]]
#: Three commuting 3-cycles, and an element that inverts them. No abelian quotient shows its rank.
DIHEDRAL = [*permutations(C3, C3, C3), pm.Diagram.from_permutation([2, 1, 3, 5, 4, 6, 8, 7, 9])]


@pytest.mark.parametrize(
    ("generators", "rank"),
    [
        (permutations(C2, C3), 1),
        (permutations(*[C2] * 9, C3, C3), 9),
        (permutations(S3, S3, C3), 2),
        (permutations(S3, S3, S3), 3),
        (DIHEDRAL, 4),
    ],
)
def test_groups(generators, rank):
    assert pm.Semigroup(generators).rank() == rank


def test_a_search_that_is_too_long_gives_its_bounds(monkeypatch):
    monkeypatch.setattr(group_rank, "SEARCHED", 3)
    monkeypatch.setattr(group_rank, "has_gap", lambda: False)
    with pytest.raises(pm.UndecidedError, match="at least 2 and at most 4") as caught:
        pm.Semigroup(DIHEDRAL).rank()
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.lower, error.upper) == (2, 4) and pm.Semigroup(error.best) == pm.Semigroup(
        DIHEDRAL
    )


def test_subgroups_in_different_parts_are_conjugated_to_suit(monkeypatch):
    """A Brandt semigroup on two blocks of three points, with a unit that acts on both blocks."""
    unit = pm.Diagram.from_permutation([2, 1, 3, 5, 4, 6])
    maps = [{1: 4, 2: 5, 3: 6}, {4: 1, 5: 2, 6: 3}, {1: 2, 2: 3, 3: 1}]
    S = pm.Semigroup(unit, [pm.Diagram.from_partial_permutation(m, 6) for m in maps])
    assert S.rank() == 3
    monkeypatch.setattr(group_rank, "_TRIES_BEFORE", 0)
    monkeypatch.setattr(group_rank, "_TRIES_AFTER", 0)
    assert S.rank() == 3


def random_digraph(rng):
    size = rng.randint(1, 8)
    arcs = [tuple(rng.choices(range(size), k=2)) for _ in range(rng.randint(1, 11))]
    graph = nx.DiGraph(arcs)
    graph.add_nodes_from(range(size))
    return arcs, graph, connecting.Digraph(size, *np.array(arcs, np.intp).T)


def connected_by(graph, arcs):
    return nx.is_strongly_connected(nx.compose(graph, nx.DiGraph(list(arcs))))


def test_connecting_a_digraph(monkeypatch):
    monkeypatch.setattr(connecting, "_TRIES", 0)
    rng, searched = random.Random(0), 0
    for _ in range(400):
        arcs, graph, ours = random_digraph(rng)
        acyclic = ours.condensed(parts := ours.strong())[0]
        added = [tuple(map(parts.tolist().index, arc)) for arc in connecting.any_arcs(acyclic)]
        assert connected_by(graph, added)
        assert len(added) == (max(map(sum, acyclic.ends())) if acyclic.size > 1 else 0)
        back = [arc[::-1] for arc in arcs[: rng.randint(len(arcs) // 2, len(arcs))]]
        if connected_by(graph, back):
            subsets = (s for k in itertools.count() for s in itertools.combinations(back, k))
            least = next(len(s) for s in subsets if connected_by(graph, s))
            reversals = connecting.Reversals(ours, len(back), np.empty(0, np.intp))
            monkeypatch.setattr(reversals, "_greedy", lambda _, back=back: list(range(len(back))))
            bound, chosen = reversals.fewest()
            assert bound == len(chosen) == least and connected_by(graph, (back[k] for k in chosen))
            searched += least < len(back)
    assert searched > 50
