"""Searches for a counterexample."""

import itertools

import numpy as np
import pytest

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
