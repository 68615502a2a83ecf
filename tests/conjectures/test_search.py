"""Searches for a counterexample."""

import itertools
from collections import Counter

import numpy as np
import pytest
from support import diagram_of

import planar_monoids as pm
from planar_monoids import Diagram, JonesMonoid, arrays, find_counterexample


def test_the_smallest_counterexample_is_drawn():
    for predicate, vectorised in ((Diagram.is_idempotent, False), (arrays.is_idempotent, True)):
        result = find_counterexample(predicate, "Jones", [9, 2, 4, 3], vectorised=vectorised)
        assert result and result.counterexample.degree == 4 and result.covered == {2: 2, 3: 5}
        assert not result.counterexample.is_idempotent()
        assert pm.to_text(result.counterexample) in repr(result) and "<svg" in result._repr_html_()


@pytest.mark.parametrize("vectorised", [False, True])
@pytest.mark.parametrize(
    ("over", "sizes"),
    [
        ("elements", (9, 51)),
        ("idempotents", (7, 31)),
        ("pairs", (81, 2601)),
        ("idempotent pairs", (49, 961)),
    ],
)
def test_coverage_is_exact(over, sizes, vectorised):
    seen = []

    def record(*case):
        seen.extend(zip(*map(arrays.from_array, case), strict=True) if vectorised else [case])
        return np.ones(len(case[0]), bool) if vectorised else True

    result = find_counterexample(record, pm.MotzkinMonoid, [2, 3], over=over, vectorised=vectorised)
    assert not result and result.exhaustive and tuple(result.covered.values()) == sizes
    assert len(seen) == len(set(seen)) == sum(sizes)
    assert (
        repr(result)
        == f"no counterexample among all {sum(sizes):,} {over} of MotzkinMonoid(n) for n = 2, 3"
    )

    runs = []
    for _ in range(2):
        seen.clear()
        options = {"over": over, "rank": 2, "samples": 25, "seed": 1, "vectorised": vectorised}
        result = find_counterexample(record, JonesMonoid, [29, 30], **options)
        runs.append(list(seen))
    assert result.covered == {29: 0, 30: 25} and "25 uniform samples" in repr(result)
    assert runs[0] == runs[1] and len(set(seen)) == 25 and {a.rank for c in seen for a in c} == {2}


def test_pairs_and_twisted_monoids():
    a, b = find_counterexample(
        lambda a, b: a * b == b * a, pm.BrauerMonoid, range(5), over="pairs"
    ).counterexample
    assert a.degree == 3 and a * b != b * a
    found = find_counterexample(
        lambda x: x.is_projection(), "kauffman", range(5), over="idempotents"
    )
    assert found.counterexample in pm.KauffmanMonoid(3)
    with pytest.raises(ValueError, match="infinite"):
        find_counterexample(bool, "kauffman", range(5))


@pytest.mark.parametrize("vectorised", [False, True])
def test_a_predicate_that_raises_is_reported_with_its_diagram(vectorised):
    culprit = list(JonesMonoid(6))[77]

    def predicate(a):
        if culprit in (arrays.from_array(a) if vectorised else [a]):
            raise KeyError("odd one out")
        return np.ones(len(a), bool) if vectorised else True

    with pytest.raises(pm.PredicateError, match="odd one out") as caught:
        find_counterexample(predicate, JonesMonoid, range(8), vectorised=vectorised)
    assert caught.value.arguments == (culprit,) and repr(culprit) in str(caught.value)
    assert isinstance(caught.value.__cause__, KeyError)


@pytest.mark.parametrize(
    ("predicate", "vectorised", "cause"),
    [
        (lambda a: None, False, "return statement"),
        (lambda a: (False for _ in a.blocks), False, "generator"),
        (lambda a: a.is_idempotent, False, "method"),
        (lambda batch: True, True, "each of"),
        (arrays.rank, True, "one bool"),
    ],
)
def test_a_predicate_that_answers_nothing_is_not_taken_as_true(predicate, vectorised, cause):
    with pytest.raises((pm.PredicateError, TypeError, ValueError), match=cause):
        find_counterexample(predicate, JonesMonoid(3), vectorised=vectorised)


def test_progress(capsys):
    find_counterexample(Diagram.is_planar, JonesMonoid(6), progress=True)
    assert "JonesMonoid(6)" in capsys.readouterr().err


@pytest.mark.parametrize("vectorised", [False, True])
@pytest.mark.parametrize("over", ["elements", "idempotents", "projections"])
@pytest.mark.parametrize(
    "S",
    [JonesMonoid(3), pm.PartitionMonoid(2), pm.RookMonoid(2), JonesMonoid(4).ideal(rank=0)],
    ids=repr,
)
def test_several_variables_and_a_hypothesis(S, over, vectorised):
    rank = arrays.rank if vectorised else lambda a: a.rank
    options = {"over": over, "variables": 3, "vectorised": vectorised}
    options["where"] = lambda a, b, c: rank(a) == rank(b)
    cases = list(itertools.product(getattr(S, over)(), repeat=3))
    met = [case for case in cases if case[0].rank == case[1].rank]
    result = pm.find_counterexample(lambda a, b, c: rank(a) <= rank(b), S, **options)
    assert (result.covered, result.met) == ({S.degree: len(cases)}, {S.degree: len(met)})
    table = pm.distribution(lambda a, b, c: rank(c), S, **options)
    assert table[S.degree, met[0][2].rank] == sum(c.rank == met[0][2].rank for _, _, c in met)
    sampled = pm.find_counterexample(lambda a, b, c: rank(a) < 0, S, samples=50, seed=0, **options)
    assert sampled.counterexample in met


def test_an_empty_truth_shows():
    result = pm.find_counterexample(lambda a: False, "jones", range(5), where=lambda a: a.rank > 9)
    assert not result and repr(result).endswith("NONE of them met the hypothesis")
    with pytest.raises(pm.PredicateError, match="True or False"):
        pm.find_counterexample(bool, "jones", 3, where=lambda a: a)


@pytest.mark.parametrize("vectorised", [False, True])
@pytest.mark.parametrize("over", ["elements", "idempotents", "projections"])
@pytest.mark.parametrize("family", [JonesMonoid, pm.PartitionMonoid, pm.RookMonoid])
def test_a_rank_that_depends_on_n(family, over, vectorised):
    rank = arrays.rank if vectorised else lambda a: a.rank
    options = {"over": over, "rank": lambda n: n - 2, "vectorised": vectorised}
    sizes = {n: len(list(getattr(family(n), over)(n - 2))) if n > 1 else 0 for n in range(4)}
    result = find_counterexample(lambda a: rank(a) < 2, family, range(5), **options)
    assert result.covered == sizes and result.counterexample.rank == 2
    assert "of rank n - 2 of" in repr(result)
    table = pm.distribution(rank, family, range(4), **options)
    assert table.axes == ("degree", "value") and table == {(2, 0): sizes[2], (3, 1): sizes[3]}


@pytest.mark.parametrize("vectorised", [False, True])
@pytest.mark.parametrize("name", ["jones", "kauffman", "motzkin", "planar-partition", "brauer"])
def test_the_idempotents_of_a_high_rank_in_a_high_degree(name, vectorised):
    options = {"rank": "n - 1" if name in ("motzkin", "planar-partition") else "n - 2"}
    degrees = [31, 32] if name == "brauer" else [31, 32, 70]
    test = arrays.is_idempotent if vectorised else lambda a: a.is_idempotent()
    result = find_counterexample(
        test, name, degrees, over="idempotents", vectorised=vectorised, **options
    )
    assert result.holds and result.covered == pm.count_table(name, degrees, **options)


def hook(n):
    return JonesMonoid(n).generators()[0]


def partly_used(n):
    listing = JonesMonoid(n).elements()
    next(listing)
    return listing


@pytest.mark.parametrize("vectorised", [False, True])
@pytest.mark.parametrize("over", ["elements", "idempotents", "projections"])
@pytest.mark.parametrize(
    "collection",
    [
        lambda n: JonesMonoid(n).egg_box(rank=n - 2),
        lambda n: pm.KauffmanMonoid(n).egg_box(rank=n - 2),
        lambda n: pm.BrauerMonoid(n).r_class(hook(n)),
        lambda n: pm.MotzkinMonoid(n).idempotents(1),
        lambda n: JonesMonoid(n).projections(),
        lambda n: JonesMonoid(n).generators(),
        lambda n: (a for a in JonesMonoid(n) if a.rank < n),
        lambda n: [hook(n)] * 2,
        lambda n: {hook(n)},
        lambda n: [],
        partly_used,
    ],
)
def test_any_collection(collection, over, vectorised):
    seen = []

    def record(a):
        seen.extend(arrays.from_array(a) if vectorised else [diagram_of(a)])
        return np.ones(len(a), bool) if vectorised else True

    kept = {"idempotents": lambda a: a.is_idempotent(), "projections": lambda a: a.is_projection()}
    members = [diagram_of(a) for n in (3, 4) for a in filter(kept.get(over, id), collection(n))]
    result = find_counterexample(record, collection, [3, 4], over=over, vectorised=vectorised)
    assert sorted(seen) == sorted(members) and sum(result.covered.values()) == len(members)
    seen.clear()
    options = {"over": over, "vectorised": vectorised, "samples": 30, "seed": 0}
    find_counterexample(record, collection, [3, 4], **options)
    assert set(seen) <= set(members) and len(seen) == 30 * len({a.degree for a in members})


@pytest.mark.parametrize("vectorised", [False, True])
def test_each_variable_has_a_collection_of_its_own(vectorised):
    rank = arrays.rank if vectorised else lambda a: a.rank
    expected = Counter(
        (n, 10 * a.rank + b.rank)
        for n in (2, 3)
        for a in pm.MotzkinMonoid(n)
        for b in JonesMonoid(n).generators()
    )
    for family in (
        ["motzkin", lambda n: JonesMonoid(n).generators()],
        lambda n: (pm.MotzkinMonoid(n), JonesMonoid(n).generators()),
    ):
        options = {"vectorised": vectorised}
        assert (
            pm.distribution(lambda a, b: 10 * rank(a) + rank(b), family, [2, 3], **options)
            == expected
        )
        result = find_counterexample(lambda a, b: rank(b) < 1, family, [2, 3], samples=9, **options)
        assert result.counterexample[1] in JonesMonoid(3).generators()
        assert "pairs from the elements of MotzkinMonoid(n) and the given diagrams" in repr(result)


def test_collections_are_made_only_when_they_are_reached():
    result = find_counterexample(Diagram.is_idempotent, lambda n: list(JonesMonoid(n)), range(99))
    assert result.counterexample.degree == 4
    huge = pm.BrauerMonoid(30).egg_box(10)
    assert find_counterexample(lambda a: a.rank == 10, huge, samples=5).covered == {30: 5}


@pytest.mark.parametrize(
    ("family", "options", "cause"),
    [
        (lambda n: n, {}, "collection of diagrams for n = 3"),
        (lambda n: iter([hook(n), 7]), {}, "found 7"),
        (lambda n: pm.KauffmanMonoid(n).elements(), {}, "infinite"),
        (["jones", "motzkin"], {"variables": 3}, "each of 3 variables"),
        ([iter([hook(3)]), "jones"], {}, "found an iterator"),
        (lambda n: [hook(n), hook(n + 1)], {"vectorised": True}, "one degree"),
        ("jones", {"rank": lambda n: n / 3}, "//"),
        ("jones", {"rank": lambda n: None}, "the rank for n = 3"),
    ],
)
def test_bad_families(family, options, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        find_counterexample(bool, family, [3], **options)


def test_a_degree_that_is_not_n_is_called_m():
    result = pm.check_identity("x^n = x", lambda n: pm.BrauerMonoid(n + 3), [1])
    assert repr(result).endswith("105 elements of BrauerMonoid(m) for m = 4 (n = 1)")
    table = pm.count_table(lambda n: pm.JonesMonoid(2 * n), [2], rank="n")
    assert table.title == "idempotents of rank n of JonesMonoid(m)"
    result = pm.find_counterexample(lambda a: True, lambda n: pm.JonesMonoid(2 * n).elements(), [2])
    assert repr(result).endswith("14 given elements for n = 2")


def test_a_listing_gets_twists_as_its_list_does():
    for kept in (iter, list):
        result = pm.check_identity(
            "x^2 = x",
            lambda n, kept=kept: kept(pm.JonesMonoid(n).idempotents()),
            range(6),
            twisted=True,
        )
        assert result.counterexample.degree == 2


def test_a_family_may_give_a_monoid_in_one_degree_and_a_list_in_another():
    def family(n):
        return pm.JonesMonoid(2) if n == 1 else list(pm.JonesMonoid(n))

    assert repr(find_counterexample(lambda a: True, family, [1, 3])).endswith("(n = 1, 3)")
    with pytest.raises(TypeError, match="a monoid for n = 2"):
        pm.distribution(lambda a: a.rank, family, [1, 2])


@pytest.mark.parametrize("place", [0, 3, 4])
@pytest.mark.parametrize("role", ["predicate", "hypothesis", "statistic"])
def test_stop_iteration_in_a_function_ends_no_search_in_silence(role, place):
    S = pm.JonesMonoid(3)

    def function(a):
        return a != S[place] or next(iter(()))

    call = pm.distribution if role == "statistic" else pm.find_counterexample
    with pytest.raises(pm.PredicateError, match="StopIteration") as caught:
        call(lambda a: True, S, where=function) if role == "hypothesis" else call(function, S)
    assert caught.value.arguments == (S[place],)
