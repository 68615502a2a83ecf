"""Sums and products in every ring of coefficients, against plain sympy."""

import collections
import itertools
import json
import pickle
import random

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT

import planar_monoids as pm
from planar_monoids.algebras.arithmetic import digits, products
from planar_monoids.algebras.fields import normal
from planar_monoids.kernel import backends

DATA = json.loads((ROOT / "tests" / "data" / "algebras.json").read_text())
a, d, q, x = sympy.symbols("a d q x")
HUGE = 2**62 - 1
#: A monoid, the parameter, the path, the characteristic, and some coefficients.
CASES = [
    (pm.BrauerMonoid(3), 3, None, 0, [1, -2, HUGE, -(10**40), sympy.Rational(2, 3)]),
    (pm.JonesMonoid(4), sympy.Rational(-1, 2), None, 0, [1, 4, -HUGE]),
    (pm.JonesMonoid(4), d, None, 0, [1, d, -1 / d, (d + 1) / (2 - 2 * d**2), HUGE * d**3]),
    (pm.PartitionMonoid(2), q + 1 / q, None, 0, [q, x / (a - x), 3, a * q]),
    (pm.MotzkinMonoid(3), 1 / d, x / 2, 0, [1, x, -d]),
    (pm.MotzkinMonoid(3), 0, 2, 0, [1, x]),
    (pm.BrauerMonoid(3), 2, None, 5, [1, 3, sympy.Rational(1, 2), 5]),
    (pm.BrauerMonoid(3), -1, None, 2**89 - 1, [1, -3, HUGE, x]),
    (pm.JonesMonoid(4), d, None, 3, [1, 2 * d, 1 / (2 * d + 1), d**3 - d]),
    (pm.JonesMonoid(4), sympy.sqrt(2), None, 0, [1, sympy.sqrt(2), -x, sympy.I]),
    (pm.JonesMonoid(4).ideal(rank=2), d, None, 0, [1, -d, sympy.sqrt(3)]),
]


def plain_product(A, left, right):
    path = A.parameter if A.path is None else A.path
    sums = collections.defaultdict(list)
    for (s, u), (t, v) in itertools.product(left.terms.items(), right.terms.items()):
        loops, paths = (s.compose(t).floating, 0) if A.path is None else s.loops_and_paths(t)
        sums[s * t].append(u * v * A.parameter**loops * path**paths)
    totals = {s: normal(sympy.Add(*terms), A.characteristic) for s, terms in sums.items()}
    return {s: c for s, c in totals.items() if c != 0}


def element(A, coefficients, rng):
    diagrams = rng.sample(list(A.monoid), 6)
    return A({s: rng.choice(coefficients) for s in diagrams})


@pytest.mark.parametrize("route", ["pairs", "digits", "numpy digits", "counting"])
@pytest.mark.parametrize("case", range(len(CASES)))
def test_every_route_gives_sympys_normal_forms(case, route, library, monkeypatch):
    S, parameter, path, p, coefficients = CASES[case]
    if route != "pairs":
        monkeypatch.setattr(products, "_FEW_PAIRS", 0)
        monkeypatch.setattr(products, "_FEW_TERMS", 0)
    if route == "counting":
        monkeypatch.setattr(digits, "_MOST", 0)
    if route == "numpy digits":
        monkeypatch.setattr(products, "choose_backend", lambda name: "numpy")
    A = pm.TwistedAlgebra(S, parameter, path=path, characteristic=p)
    rng = random.Random(case)
    left, right = (element(A, coefficients, rng) for _ in range(2))
    assert (left * right).terms == plain_product(A, left, right)
    total = {s: normal(left.coefficient(s) - 2 * right.coefficient(s), p) for s in S}
    assert (left - 2 * right).terms == {s: c for s, c in total.items() if c != 0}
    assert pickle.loads(pickle.dumps(left * right)) == left * right


@settings(max_examples=40)
@given(st.sampled_from(CASES[:9]), st.randoms(use_true_random=True))
def test_the_laws(case, rng):
    S, parameter, path, p, coefficients = case
    A = pm.TwistedAlgebra(S, parameter, path=path, characteristic=p)
    u, v, w = (element(A, coefficients, rng) for _ in range(3))
    assert (u * v) * w == u * (v * w) and u * (v + w) == u * v + u * w and u - u == 0
    assert (u * v).dagger() == u.dagger() * v.dagger() and (u * v).star() == v.star() * u.star()
    assert (u @ v) * (w @ u) == (u * w) @ (v * u)
    assert normal((u * v).trace() - (v * u).trace(), p) == 0
    assert (u @ v).partial_trace(S.degree) == u * v.trace()
    assert u.partial_trace().partial_trace() == u.partial_trace(2)


def test_sums_that_fill_a_machine_word_are_exact():
    S = pm.BrauerMonoid(4)
    A = pm.TwistedAlgebra(S, 1)
    counts = collections.Counter(s * t for s in S for t in S)
    for c in (2**24, 2**25, 2**31, -(2**63), 7**90):
        assert (A(dict.fromkeys(S, c)) ** 2).terms == {s: k * c * c for s, k in counts.items()}


@pytest.mark.skipif("compiled" not in pm.backends(), reason="it needs the kernel")
def test_the_kernel_refuses_a_slot_that_is_not_there():
    ones = np.ones((1, 1), np.int64)
    with pytest.raises(ValueError, match="among the totals"):
        backends.kernel().convolve(np.ones((1, 1), np.int32), ones, ones, ones.copy())


def test_a_long_sum_is_the_same_however_it_is_put_off():
    A = pm.TwistedAlgebra(pm.JonesMonoid(7), "d")
    partial = list(itertools.accumulate(y / d ** (k % 3) for k, y in enumerate(A.basis())))
    for count in (400, 50, 429, 200):
        terms = {s: 1 / d ** (k % 3) for k, s in enumerate(A.monoid[:count])}
        assert partial[count - 1].terms == terms
    doubled = sum(A.basis())
    for _ in range(80):
        doubled = doubled + doubled + A.one()
    assert doubled.coefficient(A.monoid[0]) == 2**80


@pytest.mark.parametrize("n", range(1, 7))
def test_closing_a_strand_of_a_projector(n):
    smaller, larger = (pm.TwistedAlgebra(pm.JonesMonoid(k), "d") for k in (n - 1, n))
    assert (
        larger.jones_wenzl().partial_trace() == smaller(f"[{n + 1}]/[{n}]") * smaller.jones_wenzl()
    )


def test_where_tensor_products_and_partial_traces_land():
    def one(S):
        return pm.TwistedAlgebra(S, 2).one()

    J, R = pm.JonesMonoid, pm.RookMonoid
    for left, right, both in [
        (J(2), J(3), J(5)),
        (R(1), R(2), R(3)),
        (J(2), pm.BrauerMonoid(1), pm.BrauerMonoid(3)),
        (pm.AnnularJonesMonoid(3), pm.AnnularJonesMonoid(2), pm.BrauerMonoid(5)),
        (pm.MotzkinMonoid(1), pm.BrauerMonoid(2), pm.PartialBrauerMonoid(3)),
    ]:
        assert repr((one(left) @ one(right)).algebra.monoid) == repr(both)
    swap = pm.Diagram.from_permutation([2, 1])
    assert (swap @ one(J(1))).algebra.monoid == pm.BrauerMonoid(3)
    assert one(J(1)) @ pm.Diagram.identity(2) == one(J(3))
    assert one(pm.RookPartitionMonoid(2)).partial_trace().algebra.monoid == pm.PartitionMonoid(2)
    with pytest.raises(ValueError, match="same parameters"):
        one(J(1)) @ pm.TwistedAlgebra(J(1), 3).one()
    with pytest.raises(ValueError, match="at most 2 strands"):
        one(J(2)).partial_trace(3)


def test_the_figure_eight_knot_in_colour_three():
    A = pm.TwistedAlgebra(pm.JonesMonoid(9), -(a**2) - a**-2)
    p = pm.TwistedAlgebra(pm.JonesMonoid(3), A.parameter).jones_wenzl()
    cabled = [
        sympy.sign(letter) * (3 * abs(letter) + i - j)
        for letter in (1, -2, 1, -2)
        for i in range(3)
        for j in range(3)
    ]
    value = sympy.cancel((A.braid(cabled) * (p @ pm.Diagram.identity(6))).trace() / p.trace())
    assert value.expand() == sympy.sympify(DATA["figure_eight_in_colour_3_knot_atlas"]).subs(
        q, a**4
    )


def test_an_ideal_has_no_scalars_but_zero():
    A = pm.TwistedAlgebra(pm.JonesMonoid(3).ideal(rank=1), "d")
    e = next(A.basis())
    assert sum([e, e]) == 2 * e == e * d * 2 / d and e - e == 0 == A.zero() and e != 1
    for refused in (A.one, lambda: e + 1, lambda: e**0):
        with pytest.raises(ValueError, match="does not hold the identity"):
            refused()
