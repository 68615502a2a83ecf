import csv
import io
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
import sympy
from support import BY_RANK

import planar_monoids as pm
from planar_monoids import Diagram, JonesMonoid, arrays, find_counterexample, guess

n = sympy.Symbol("n")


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


def test_distributions():
    plain = pm.distribution(lambda a: a.compose(a).floating, "jones", range(9), over="idempotents")
    fast = pm.distribution(
        lambda b: arrays.multiply(b, b)[1], "jones", range(9), over="idempotents", vectorised=True
    )
    assert dict(plain) == dict(fast) == dict(pm.count_table("jones", range(9), by="floating"))
    shapes = pm.distribution(
        lambda a: sorted(map(len, a.blocks)), pm.PartitionMonoid(2), name="shape"
    )
    assert shapes.sum_over("degree", "rank") == Counter(
        tuple(sorted(map(len, a.blocks))) for a in pm.PartitionMonoid(2)
    )
    assert sum(pm.distribution(Diagram.is_idempotent, JonesMonoid(50), samples=30).values()) == 30
    with pytest.raises(pm.TooLargeError, match="samples="):
        pm.distribution(Diagram.is_idempotent, JonesMonoid(50))


def test_table_exports(tmp_path):
    table = pm.count_table("motzkin", range(3), by="rank")
    assert table.to_bfile() == "0 1\n1 1\n2 1\n3 4\n4 2\n5 1\n"
    assert table.sum_over("rank").to_bfile() == "0 1\n1 2\n2 7\n"
    assert table.to_csv().splitlines()[:2] == ["degree,rank,count", "0,0,1"]
    assert r"2 & 4 & 2 & 1 \\" in table.to_latex() and r"\begin{array}" in table._repr_latex_()
    assert [line.get_ydata().tolist() for line in table.plot().lines] == BY_RANK["motzkin"][:3]
    huge = pm.Table(["key", "pair"], {("a", (1, 2)): 10**5000})
    for original in (table, huge):
        original.to_json(tmp_path / "table.json")
        assert pm.Table.read_json(tmp_path / "table.json") == original


def test_users_text_stays_text():
    table = pm.Table("$\\bad{", {"=1+1": 1, 'a,"b"\n': 2, "\\input{x}%": 3})
    assert [row[0] for row in csv.reader(io.StringIO(table.to_csv()))][1:] == [
        "'=1+1",
        "\\input{x}%",
        'a,"b"\n',
    ]
    assert "\\input" not in table.to_latex() + table._repr_latex_()
    table.plot().figure.savefig(io.BytesIO())


def test_guessing_polynomials():
    found = guess({k: BY_RANK["jones"][k][k - 2] for k in range(2, 9)})
    assert (found.formula, found.kind, found(100)) == (3 * n - 5, "polynomial", 295)
    assert "guess, not proved" in repr(found) and found.fitted + found.checked == 7
    assert guess({k: Fraction(k * k, 3) for k in range(1, 14, 2)}).formula == n**2 / 3
    late = guess([7, 2, 3, 4, 5, 6], start=1)
    assert (late.formula, late.first) == (n, 2)


@pytest.mark.parametrize(
    "term",
    [
        sympy.fibonacci,
        sympy.factorial,
        pm.catalan,
        lambda k: pm.motzkin_triangle(k, 0),
        lambda k: 2**k + k,
    ],
)
def test_guessed_recurrences_predict(term):
    found = guess([term(k) for k in range(14)])
    assert found.kind == "recurrence" and found(30) == term(30)


def test_held_back_terms_can_refute():
    assert guess([1, 2, 3, 4, 5, 6, 8]) is None
    assert guess([1, 2, 4, 8, 16, 32, 64, 129]) is None
    assert guess(list(sympy.primerange(80))) is None


@pytest.mark.parametrize(
    ("terms", "cause"),
    [
        ([1, 2], "more terms"),
        ([1.0] * 9, "exact"),
        (["1"] * 9, "exact"),
        (dict.fromkeys([1, 2, 4, 8], 1), "equally spaced"),
    ],
)
def test_bad_terms(terms, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        guess(terms)
