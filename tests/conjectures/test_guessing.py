"""Guessed formulas."""

import math
from fractions import Fraction

import pytest
import sympy
from support import BY_RANK

import planar_monoids as pm
from planar_monoids import guess

n = sympy.Symbol("n")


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


@pytest.mark.parametrize(
    ("term", "count", "kind", "forced"),
    [
        (lambda n: pm.catalan((n + 1) // 2) ** 2, 20, "parity", "parity"),
        (lambda n: n**3 if n % 2 else 2 * n + 1, 14, "parity", None),
        (lambda n: n * n // 4, 14, "parity", "parity"),
        (lambda n: sympy.fibonacci(n + 1) + 7 * (n == 4), 22, "rational", "rational"),
        (lambda n: pm.motzkin_triangle(n, 0), 14, "algebraic", "algebraic"),
        (lambda n: math.comb(3 * n, n) // (2 * n + 1), 12, "algebraic", "algebraic"),
    ],
)
def test_guesses(term, count, kind, forced):
    terms = {n: term(n) for n in range(count)}
    found = pm.guess(terms, kind=forced)
    assert found.kind == kind and "not proved" in repr(found) and found._repr_latex_()
    assert [found(n) for n in (count + 4, count + 5)] == [term(count + 4), term(count + 5)]
    assert pm.guess(terms | {count - 1: terms[count - 1] + 1}, kind=kind) is None


def test_generating_functions_go_by_the_indices():
    x = sympy.Symbol("x")
    found = pm.guess({n: 2 ** (n // 2) for n in range(3, 21, 2)}, kind="rational")
    assert sympy.cancel(found.formula - 2 * x**3 / (1 - 2 * x**2)) == 0
    assert pm.guess(list(sympy.primerange(70))) is None


x, q = sympy.symbols("x q")


@pytest.mark.parametrize(
    ("term", "count"),
    [
        (lambda k: pm.RookMonoid(k).rank_polynomial(), 7),
        (lambda k: sympy.Poly(sympy.chebyshevu(k, x / 2), x), 9),
        (lambda k: sympy.hermite(k, x), 10),
        (lambda k: sympy.legendre(k, x), 11),
        (lambda k: sympy.expand((x + q) ** k + q**k), 9),
        (lambda k: k * k * x + 3 * k, 7),
        pytest.param(lambda k: pm.BrauerMonoid(k).rank_polynomial(), 22, marks=pytest.mark.slow),
    ],
)
def test_polynomial_terms(term, count):
    terms = [term(k) for k in range(count)]
    found = guess(terms)
    assert found.checked >= 3 and found(count + 4) == term(count + 4) and found._repr_latex_()
    assert guess([*terms[:-1], terms[-1] + x], kind=found.kind) is None


def test_polynomials_that_follow_no_recurrence():
    assert guess([pm.JonesMonoid(k).rank_polynomial() for k in range(11)]) is None
    assert guess([0 if k % 4 else x**k * (k * k + 1) ** k for k in range(16)]) is None
    for terms, kind, cause in (
        ([x**k for k in range(9)], "algebraic", "numbers"),
        ([n**k for k in range(9)], None, "symbol n"),
        ([x**-k for k in range(9)], None, "polynomials"),
    ):
        with pytest.raises((TypeError, ValueError), match=cause):
            guess(terms, kind=kind)


def test_the_lines_of_a_table():
    found = guess(pm.count_table("jones", range(15), by="rank"))
    assert found.diagonals[2].formula == 3 * n - 5 and 1 not in found.diagonals
    assert "rank n - 2: a(n) = 3*n - 5" in repr(found) and "nothing fits" in repr(found)
    # No rank has a formula, and nor has a diagonal with too few terms.
    assert found.columns and not any(found.columns.values())
    fitted = {k: line for k, line in found.diagonals.items() if line is not None}
    assert {0, 2} <= fitted.keys()
    for k, line in fitted.items():
        assert all(line(m) == BY_RANK["jones"][m][m - k] for m in (20, 21))


def test_gaps_are_zeros_in_a_table_and_unknown_in_a_dict():
    entries = {(m, "a"): 1 for m in range(16) if m != 14} | {(14, "b"): 1}
    assert guess(entries).columns == {"a": None}
    assert guess(pm.Table(("n", "kind"), entries)).columns == {"a": None}
    with pytest.raises(ValueError, match="sum_over"):
        guess(pm.count_table("jones", range(9), by="floating"))
