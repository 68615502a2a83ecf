"""Formulas against values."""

import pickle
from fractions import Fraction
from math import comb

import numpy as np
import pandas as pd
import pytest
import sympy
from support import BY_RANK

import planar_monoids as pm
from planar_monoids import check_formula

n, r, x = sympy.symbols("n r x")
CORANK_2 = {k: BY_RANK["jones"][k][k - 2] for k in range(2, 12)}


@pytest.mark.parametrize(
    "formula",
    [
        lambda k: 3 * k - 5,
        lambda k: Fraction(6 * k - 10, 2),
        lambda k: (6 * k - 10) / 2,
        3 * n - 5,
        3 * sympy.Symbol("m", integer=True) - 5,
        sympy.Sum(3, (r, 1, n)) - 5,
        sympy.Lambda(r, 3 * r - 5),
        pm.guess(CORANK_2),
    ],
)
def test_the_first_difference(formula):
    for values, start in ((CORANK_2, 0), (list(CORANK_2.values()), 2)):
        result = check_formula(formula, values, start=start)
        assert result.holds is True and repr(result).endswith("all 10 values, for n = 2..11")
    result = check_formula(formula, {11: 0, 7: 0} | {k: CORANK_2[k] for k in range(2, 7)})
    assert (result.counterexample, result.predicted, result.actual) == (7, 16, 0)
    assert result.covered == (2, 3, 4, 5, 6) and pickle.loads(pickle.dumps(result)) == result


def test_a_difference_at_0_is_a_difference():
    result = check_formula(lambda k: k, [1, 1, 2])
    assert result.counterexample == 0 and result.holds is False
    with pytest.raises(TypeError, match="holds"):
        bool(result)


def test_values_are_computed_only_as_far_as_the_first_difference():
    result = check_formula(pm.catalan, lambda k: pm.JonesMonoid(k).count_idempotents(), range(999))
    assert (result.counterexample, result.predicted, result.actual) == (4, 14, 12)
    assert check_formula((1 + x) ** n, lambda k: pm.RookMonoid(k).rank_polynomial(), range(4)).holds


def test_two_axes():
    table = pm.count_table("rook", range(6), by="rank")
    triangle = [[comb(m, k) for k in range(m + 1)] for m in range(6)]
    for values in (table, dict(table), triangle):
        assert len(check_formula(comb, values).covered) == 21
        assert check_formula(sympy.binomial(n, r), values).holds
        assert check_formula(sympy.binomial(r, n), values).counterexample == (1, 0)
    assert check_formula(n, table, where=lambda m, k: k == 1).holds
    assert "degree = 0, rank = 0" in repr(check_formula(n, table))


def test_polynomials_and_surds_are_compared_exactly():
    polynomials = [pm.RookMonoid(k).rank_polynomial() for k in range(5)]
    assert check_formula((1 + x) ** n, polynomials).holds
    assert check_formula(1 + n * x, polynomials).counterexample == 2
    root = sympy.sqrt(5)
    binet = (((1 + root) / 2) ** n - ((1 - root) / 2) ** n) / root
    assert check_formula(binet, [0, 1, 1, 2, 3, 5, 9]).counterexample == 6
    assert check_formula(1 / n, [1, 1]).counterexample == 0


@pytest.mark.parametrize(
    ("formula", "values", "cause"),
    [
        (lambda k: 1e17, [10**17], "rounding"),
        (lambda k: 0.1 * 3 * 10, [3], "rounding"),
        (lambda k: None, [3], "a number from the formula at n = 0"),
        (lambda k: 1 // k, [3], "ZeroDivisionError.* at n = 0"),
        (r + x, [3], "a symbol for each"),
        ("__import__('os')", [3], "expected"),
        ("n", [[3]], "a function or a sympy expression"),
        (n, [], "some values"),
        (n, 3, "a table"),
        (n, {1: 1, (1, 2): 1}, "one length"),
    ],
)
def test_what_cannot_be_decided_is_refused(formula, values, cause):
    with pytest.raises((TypeError, ValueError, pm.PredicateError), match=cause):
        check_formula(formula, values)


def test_a_formula_may_be_text():
    assert pm.check_formula("n(n + 1)/2", [0, 1, 3, 6]).holds
    assert pm.check_formula("1", [1, 1, 2]).counterexample == 2


@pytest.mark.parametrize("number", [np.int64, sympy.Integer])
@pytest.mark.parametrize("formula", ["n^20", n**20, lambda k: k**20])
def test_keys_cannot_overflow(number, formula):
    result = check_formula(formula, {number(k): k**20 for k in range(30)})
    assert repr(result) == "the formula gives all 30 values, for n = 0..29"


def test_pandas_objects_are_read_by_their_index():
    totals = pm.count_table("jones", range(2, 9), rank="n - 2")
    assert check_formula("3n - 5", totals.to_pandas()) == check_formula("3n - 5", totals)
    by_rank = pm.count_table("rook", range(2, 6), by="rank").to_pandas()
    assert len(check_formula(comb, by_rank).covered) == 4 * 6
    by_rank.loc[4, 1] = 5
    assert repr(check_formula(comb, by_rank)).startswith("at degree = 4, rank = 1 the formula")
    floating = pm.count_table("rook", range(1, 4), by="floating").to_pandas()
    assert check_formula(lambda k, rank, q: comb(k, q) * (k == rank + q), floating).holds
    with pytest.raises(ValueError, match="each index once"):
        check_formula("n", pd.Series([1, 2], [1, 1]))


@pytest.mark.parametrize(
    ("predicted", "actual"),
    [
        ([1, 2.0**60], [1, 2**60]),
        ((1, [0.1 + 0.2]), (1, [Fraction(3, 10)])),
        ({"a": 1 / 3}, {"a": Fraction(1, 3)}),
        ({2.0**60}, {2**60}),
        (sympy.Matrix([1 / 3]), sympy.Matrix([Fraction(1, 3)])),
        (np.float32(2**24 + 1), 2**24 + 1),
        (np.float32(2**25), 2**25),
        (np.array([2**24 + 1], np.float32), [2**24 + 1]),
        (np.float16(1 / 3), Fraction(1, 3)),
    ],
)
def test_no_float_gets_past_the_guard(predicted, actual):
    with pytest.raises(TypeError, match="rounding may have changed"):
        check_formula(lambda _: predicted, {0: actual})


def test_floats_in_a_list_decide_where_they_are_exact_or_far_off():
    assert check_formula(lambda _: [1.0, np.float32(7)], {0: [1, 7]}).holds
    assert not check_formula(lambda _: [1 / 3, 5.5], {0: [Fraction(1, 3), 7]}).holds
    assert not check_formula(lambda _: [1], {0: [1, 7]}).holds


@pytest.mark.parametrize("values", [[1, 1 + x, 1 + x], [1, 2, 3, 1 + x]])
def test_a_symbol_is_a_constant_however_late_it_appears(values):
    result = check_formula(1 + x, values.__getitem__, range(len(values)))
    assert result == check_formula(1 + x, values)
    assert (result.counterexample, result.predicted, result.covered) == (0, 1 + x, ())


def test_matrices_are_lists_and_start_is_for_lists_alone():
    assert check_formula("n^2", sympy.Matrix([9, 16, 25]), start=3).holds
    assert check_formula(comb, pm.count_table("rook", range(4), by="rank").to_sympy()).holds
    with pytest.warns(UserWarning, match="start=3 is ignored"):
        assert check_formula("n^2", pd.Series([0, 1, 4]), start=3).holds
