"""A guess is checked only by terms that could have refuted it."""

import itertools
from fractions import Fraction
from math import comb

import numpy as np
import pytest

import planar_monoids as pm
from planar_monoids import guess


def sparse(n):
    """1, 0, 0, 0, 1, 0, 0, 0, 5, 0, 0, 0, 35, 0, 0, 0, 285, ..."""
    return 0 if n % 4 else comb(5 * (n // 4), n // 4) // (n + 1)


@pytest.mark.parametrize("kind", [None, "recurrence", "rational", "algebraic"])
@pytest.mark.parametrize("count", [12, 16, pytest.param(20, marks=pytest.mark.slow)])
@pytest.mark.parametrize("disguise", [list, itertools.accumulate, lambda a: (x + 1 for x in a)])
def test_terms_that_any_fit_would_predict_check_nothing(kind, count, disguise):
    terms = list(disguise(map(sparse, range(count + 1))))
    found = guess(terms[:-1], kind=kind)
    assert found is None or found(count) == terms[-1]


def test_a_sparse_sequence_is_guessed_from_enough_terms():
    assert sparse(16) == 285 and guess(map(sparse, range(16))) is None
    terms = [0 if n % 3 else 2 ** (n // 3) for n in range(15)]
    found = guess(terms)
    assert (found(30), found.checked, found.fitted) == (1024, 3, 6)
    assert guess(terms[:12]) is None
    assert guess([1, 2, 3] * 4)(100) == 2


@pytest.mark.parametrize("kind", [None, "rational"])
def test_last_zeros_must_outlast_the_earlier_ones(kind):
    assert guess([0] * 6 + [1] + [0] * 5, kind=kind) is None
    assert guess([0] * 6 + [1] + [0] * 9, kind=kind)(40) == 0


@pytest.mark.parametrize(
    "term",
    [
        lambda n: comb(2 * n, n - 4) if n >= 4 else 0,
        lambda n: pm.JonesMonoid(2 * n).count_projections(10),
        lambda n: pm.MotzkinMonoid(n).count_projections(3),
        lambda n: max(0, 3 * n - 17),
        lambda n: 2**n * (n > 6) + 5 * (n == 7),
    ],
)
def test_leading_zeros(term):
    found = guess([term(n) for n in range(20)])
    assert [found(n) for n in range(30)] == [term(n) for n in range(30)]


def test_leading_zeros_in_a_generating_function():
    found = guess([0] * 7 + [pm.catalan(n) for n in range(9)], kind="algebraic")
    assert (found(27), found(3), found.first) == (pm.catalan(20), 0, 0)


def test_a_guess_gives_its_exceptions_as_they_were_given():
    found = guess([7, 1, 2, 3, 4, 5, 6])
    assert (found(0), found(50), guess([7, 1, 2, 4, 8, 16, 32])(0)) == (7, 50, 7)
    with pytest.raises(ValueError, match="index among"):
        found(-1)


def test_a_recurrence_that_divides_by_zero_says_so():
    with pytest.raises(ZeroDivisionError, match="n = 20"):
        guess([Fraction(1, n - 20) for n in range(10)])(25)


#: OEIS A373322, in which a(2k - 1) = a(2k).
PAIRED = [1] + [
    term
    for term in (1, 3, 9, 29, 99, 351, 1273, 4679, 17341, 64637, 242019, 909789, 3432751)
    for _ in range(2)
]


@pytest.mark.parametrize("count", [23, pytest.param(22, marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    "disguise",
    [
        list,
        pytest.param(itertools.accumulate, marks=pytest.mark.slow),
        pytest.param(lambda a: (x * 2**k for k, x in enumerate(a)), marks=pytest.mark.slow),
    ],
)
def test_the_second_of_a_pair_checks_nothing(count, disguise):
    assert guess(list(disguise(PAIRED))[:count]) is None


def test_paired_terms_are_guessed_from_enough_of_them():
    found = guess([pm.catalan(n // 2) for n in range(20)])
    assert found(41) == pm.catalan(20)
    assert guess([2 ** (n // 2) for n in range(10)])(41) == 2**20


def test_a_rank_that_was_never_counted_is_no_zero():
    found = guess(pm.count_table(pm.RookMonoid, range(1, 9), by="rank", rank=1))
    assert (list(found.columns), found.diagonals) == ([1], {})
    assert found.columns[1](50) == 50


def test_pandas_objects_and_numpy_keys_are_read_as_the_table_is():
    totals = pm.count_table("jones", range(2, 9), rank="n - 2")
    assert guess(totals.to_pandas()) == guess(totals)
    by_rank = pm.count_table("rook", range(2, 10), by="rank")
    in_numpy = {(np.int64(n), np.int64(r)): count for (n, r), count in by_rank.items()}
    for found in (guess(by_rank.to_pandas()), guess(in_numpy)):
        assert (found.columns[2](20), found.diagonals[1](20)) == (190, 20)
