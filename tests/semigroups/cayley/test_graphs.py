"""Cayley graphs, shortest words and presentations."""

import itertools
import sys
from collections import Counter

import pytest
from support import small_semigroups

import planar_monoids as pm
from planar_monoids.theory import definitions

ODD = [
    pm.Monoid([], degree=2),
    pm.Semigroup(pm.Diagram([])),
    pm.Monoid(pm.Diagram.identity(2), pm.Diagram.from_permutation([2, 1])),
    pm.Monoid(pm.Diagram.from_permutation([*range(2, 131), 1])),
    pm.MotzkinMonoid(3),
    pm.BrauerMonoid(4),
    pm.PartitionMonoid(2),
    pm.PlanarPartitionMonoid(3),
    pm.JonesMonoid(5),
    pm.JonesMonoid(5).ideal(rank=1),
]


def test_graphs_words_and_relations(backend):
    for S in [*ODD, *small_semigroups(1, 25, range(2, 120), backend)]:
        elements, generators = list(S), S.generators()
        for side, step in (("right", 1), ("left", -1)):
            products = [[pm.Diagram.__mul__(*(a, g)[::step]) for g in generators] for a in elements]
            assert [[elements[k] for k in row] for row in S.cayley_graph(side)] == products
        identity = S.identity() if isinstance(S, pm.Monoid) else None
        lengths = definitions.word_lengths(generators, identity)
        counts = Counter(lengths.values())
        assert S.word_lengths() == [counts[k] for k in range(max(counts) + 1)]
        words = {a: S.factorise(a, shortest=True) for a in elements}
        assert all(S.evaluate(w) == a and len(w) == lengths[a] for a, w in words.items())
        # The relations hold, and take each normal form times a letter to a normal form.
        relations = S.presentation()
        assert all(S.evaluate(u) == S.evaluate(v) for u, v in relations)
        forms = {definitions.rewritten(w, relations) for w in words.values()}
        longer = ((*w, g) for w in [(), *forms] for g in range(len(generators)))
        assert {definitions.rewritten(w, relations) for w in longer} <= forms
        assert len(forms) == len(S)


def test_the_lengths_in_a_symmetric_group_count_inversions():
    S = pm.Monoid(pm.BrauerMonoid(6).generators()[5:])
    inversions = Counter(
        sum(i > j for i, j in itertools.combinations(p, 2))
        for p in itertools.permutations(range(6))
    )
    assert S.word_lengths() == [inversions[k] for k in range(16)]


def test_a_semigroup_too_large_for_its_graphs():
    S = pm.BrauerMonoid(14)
    assert len(S.factorise(S.evaluate([0, 13, 0, 20, 20, 5]), shortest=True)) == 2
    for call in (S.word_lengths, S.congruences, S.presentation, pm.JonesMonoid(19).cayley_graph):
        with pytest.raises(pm.TooLargeError, match="Cayley graphs"):
            call()


def jones_relations(n):
    pairs = itertools.permutations(range(n - 1), 2)
    return [((i, i), (i,)) for i in range(n - 1)] + [
        ((i, j, i), (i,)) if abs(i - j) == 1 else ((i, j), (j, i)) for i, j in pairs
    ]


def test_a_relation_that_fails_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "libsemigroups_pybind11", None)
    S = pm.JonesMonoid(4)
    with pytest.warns(UserWarning, match=r"relation 9 does not hold .* e1 e2 is Diagram"):
        assert S.is_presented_by([*jones_relations(4), ([0, 1], [1, 0])]) is False
    with pytest.raises(ImportError, match="pip install libsemigroups-pybind11"):
        S.is_presented_by(jones_relations(4))
    for relations, cause in (([(0, 1)], "pair of words"), ([([3], [])], "found 3"), ("ab", "list")):
        with pytest.raises((TypeError, ValueError), match=cause):
            S.is_presented_by(relations)
    with pytest.raises(ValueError, match="not a monoid"):
        pm.Semigroup(S.generators()).is_presented_by([([0], [])])


@pytest.mark.full
@pytest.mark.filterwarnings("ignore:the relations hold")
def test_todd_coxeter(capfd):
    for S in [*ODD, *small_semigroups(2, 15, range(2, 300))]:
        assert S.is_presented_by(S.presentation()) is True
    assert pm.JonesMonoid(9).is_presented_by(jones_relations(9))
    assert pm.Semigroup(pm.JonesMonoid(6).generators()).is_presented_by(jones_relations(6))
    cycle = pm.Monoid(pm.Diagram.from_permutation([2, 3, 1]))
    assert cycle.is_presented_by([([0] * 6, [])]) is False
    assert cycle.is_presented_by([([0] * 4, [0])]) is False
    assert cycle.is_presented_by([]) is False
    with pytest.raises(pm.UndecidedError, match="seconds="):
        pm.JonesMonoid(5).is_presented_by(
            [(u, v) for u, v in jones_relations(5) if len(v) == 1], seconds=0.3
        )
    assert capfd.readouterr() == ("", "")


@pytest.mark.full
def test_a_long_enumeration_ends():
    assert pm.JonesMonoid(13).is_presented_by(jones_relations(13), seconds=600)


@pytest.mark.full
def test_long_words_do_not_pass_for_an_infinite_semigroup():
    """In single precision, these relations seem to keep a weight of the letters."""
    a = pm.Diagram.from_permutation([2, 1])
    long = 2**12
    relations = [([0] * long + [1] * (long + 1), []), ([0] * (long + 2) + [1] * (long + 3), [])]
    relations += [([0, 1], [1, 0])]
    assert pm.Monoid(a, a * a).is_presented_by(relations, seconds=600)
