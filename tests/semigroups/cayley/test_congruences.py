"""Congruences and ideals, against stored values, their definitions and published theorems."""

import itertools
import json
import pickle
import random
import subprocess

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import COMMAND, semigroup_of, small_semigroups, structure_cases

import planar_monoids as pm
from planar_monoids._support import machine
from planar_monoids.theory import definitions

SIDES = ("two-sided", "left", "right")


def as_sets(c):
    return frozenset(map(frozenset, c.classes()))


@structure_cases()
def test_stored_values(case, backend):
    S = semigroup_of(case, backend)
    pairs = [tuple(map(pm.Diagram, pair)) for pair in case["pairs"]]
    for side in SIDES:
        first, second, both = (S.congruence(x, side) for x in (pairs[:1], pairs[1:], pairs))
        expected = [found[side.replace("-", "_")] for found in case["pair_classes"].values()]
        assert [c.count_classes() for c in (first, second, both)] == expected
        assert first | second == both
    assert len(S.ideals()) == case["ideals"]
    if case["congruences"] and (backend == "compiled" or case["congruences"] < 700):
        assert len(S.congruences()) == case["congruences"]


def test_against_the_definitions(backend):
    rng = random.Random(0)
    for S in small_semigroups(3, 25, range(1, 13), backend):
        elements, found = list(S), list(S.congruences())
        assert set(map(as_sets, found)) == definitions.congruences(elements)
        assert len(set(found)) == len(found)
        ideals = definitions.ideals(elements)
        assert sorted(map(sorted, S.ideals())) == sorted(map(sorted, ideals))
        assert not any(J <= K for K, J in itertools.combinations(S.ideals()[:9], 2))
        rees = {frozenset([I, *(frozenset([a]) for a in S if a not in I)]) for I in ideals}  # noqa: E741
        assert {as_sets(c) for c in found if c.is_rees()} == rees
        if len(found) < 60:
            order = nx.DiGraph([(c, d) for c in found for d in found if d < c])
            assert set(S.congruence_lattice().edges) == set(nx.transitive_reduction(order).edges)
        for side in SIDES:
            pairs = [tuple(rng.choices(elements, k=2)) for _ in range(rng.randint(0, 2))]
            assert as_sets(S.congruence(pairs, side)) == definitions.congruence(
                elements, pairs, side
            )


@pytest.mark.parametrize(
    ("S", "count"),
    [
        (pm.JonesMonoid(10), 12),
        (pm.MotzkinMonoid(6), 13),
        (pm.PartitionMonoid(4), 20),
        (pm.BrauerMonoid(6), 22),
        pytest.param(pm.BrauerMonoid(7), 13, marks=pytest.mark.slow),
    ],
    ids=repr,
)
@pytest.mark.skipif("compiled" not in pm.backends(), reason="these take long without the kernel")
def test_the_theorems_of_east_mitchell_ruskuc_and_torpey(S, count):
    found = S.congruences()
    assert len(found) == count and sum(c.is_rees() for c in found) == len(S.ideals())


S = pm.PartitionMonoid(2)
OTHER = pm.Semigroup(list(S)[::-1])
pair_lists = st.lists(st.tuples(*[st.sampled_from(list(S))] * 2), max_size=2)


@given(pair_lists, pair_lists, st.sampled_from(SIDES))
def test_lattice_laws(first, second, side):
    c, d = S.congruence(first, side), OTHER.congruence(second, side)
    assert c | d == d | c == S.congruence(first + second, side) and hash(c | d) == hash(d | c)
    assert c & (c | d) == c == c | (c & d) and c & d <= c <= c | d and (c <= d) == (c & d == c)
    for a, b in itertools.product(S[::2], S[1::3]):
        assert (c & d).related(a, b) == ((a, b) in c and b in d.class_of(a))
    copy = pickle.loads(pickle.dumps(c & d))
    assert copy == c & d and copy.side == side and str(c.count_classes()) in repr(c)


def test_bad_input():
    a, b = S[3], S[9]
    for call, cause in (
        (lambda: S.congruence([(a, pm.Diagram([]))]), "an element of"),
        (lambda: S.congruence([(a, b, a)]), "a pair"),
        (lambda: S.congruence([(a, b)], "both"), "two-sided, left, right"),
        (lambda: S.congruence([], "left") | S.congruence([], "right"), "one side"),
        (lambda: S.congruence([]) <= pm.JonesMonoid(2).congruence([]), "one semigroup"),
    ):
        with pytest.raises((TypeError, ValueError), match=cause):
            call()
    assert S.congruence((a, b)) == S.congruence([[a, b]]) != pm.JonesMonoid(2).congruence([])


def test_a_huge_lattice_stops_before_the_memory_is_full(monkeypatch):
    with pytest.raises(pm.TooLargeError, match="ideals"):
        pm.PlanarUniformBlockBijectionMonoid(9).ideals()
    monkeypatch.setattr(machine, "available_memory", lambda: 10**5)
    with pytest.raises(pm.TooLargeError, match="congruences to fit"):
        pm.PartialJonesMonoid(5).congruences()


def test_the_lattice_is_drawn():
    lattice = pm.BrauerMonoid(4).congruence_lattice()
    tikz = pm.to_tikz(lattice)
    assert all(f":{c.count_classes()}$" in tikz for c in lattice) and "<svg" in pm.to_svg(lattice)


def test_the_command():
    words = ["structure", "motzkin", "4", "--rank", "--congruences", "--format", "json"]
    facts = json.loads(subprocess.check_output([*COMMAND, *words]))
    assert (facts["rank"], facts["congruences"]) == (8, 11)
