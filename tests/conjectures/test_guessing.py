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
