"""The laws of the linear categories, and theta nets against published values."""

import itertools
import json
import pickle

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from support import DATA

import planar_monoids as pm
from planar_monoids import Diagram

d = sympy.Symbol("d")
TL = pm.DiagramCategory(pm.JonesMonoid, d)
CATEGORIES = [
    (pm.JonesMonoid, TL),
    (pm.JonesMonoid, pm.DiagramCategory(pm.JonesMonoid, 0)),
    (pm.BrauerMonoid, pm.DiagramCategory(pm.BrauerMonoid, 2, characteristic=5)),
    (pm.MotzkinMonoid, pm.DiagramCategory(pm.MotzkinMonoid, "1/d", path=3)),
    (pm.PartitionMonoid, pm.DiagramCategory(pm.PartitionMonoid, "sqrt(2)")),
]


@st.composite
def morphisms(draw, *counts):
    """A category, and for each count so many morphisms that compose."""
    family, C = draw(st.sampled_from(CATEGORIES))

    def one(m, n):
        H = family.hom(m, n)
        diagrams = draw(st.lists(st.sampled_from(list(H)), max_size=3)) if H else []
        return sum((draw(st.integers(-3, 3)) * C(a) for a in diagrams), C.zero(m, n))

    def chain(count):
        parity = draw(st.integers(0, 1))
        rows = [2 * draw(st.integers(0, 1)) + parity for _ in range(count + 1)]
        return list(itertools.starmap(one, itertools.pairwise(rows)))

    return C, *map(chain, counts)


@settings(max_examples=50)
@given(morphisms(3))
def test_associativity_and_the_involutions(case):
    C, (f, g, h) = case
    assert (f * g) * h == f * (g * h) and (f @ g) @ h == f @ (g @ h)
    assert (f * g).star() == g.star() * f.star() and (f * g).dagger() == f.dagger() * g.dagger()
    assert (
        f.star().star() == f == f.dagger().dagger() and (f @ g).dagger() == g.dagger() @ f.dagger()
    )
    assert C.identity(f.shape[0]) * f == f == f * C.identity(f.shape[1])
    assert f * g in C and (f * g).shape == (f.shape[0], g.shape[1])
    assert pickle.loads(pickle.dumps([C, f])) == [C, f]


@settings(max_examples=50)
@given(morphisms(2, 2))
def test_interchange(case):
    _, (f, g), (h, k) = case
    assert (f @ h) * (g @ k) == (f * g) @ (h * k)


@settings(max_examples=50)
@given(morphisms(1))
def test_turning_and_closing_are_products_with_cups(case):
    C, [f] = case
    m, n = f.shape
    one = C.identity
    assert f.turn(m) == C.cap(m) * (f @ one(m))
    if m and n:
        assert f.partial_trace() == (one(m - 1) @ C.cap()) * (f @ one(1)) * (one(n - 1) @ C.cup())


@pytest.mark.parametrize("C", [C for _, C in CATEGORIES], ids=repr)
def test_the_zigzag_and_the_loop(C):
    one = C.identity(1)
    assert (one @ C.cap()) * (C.cup() @ one) == one == (C.cap() @ one) * (one @ C.cup())
    assert C.cap() * C.cup() == C.parameter == C(C.parameter)
    assert C.cup() * C.cap() == C.algebra(2)(Diagram([[1, 2], [-1, -2]]))


@pytest.mark.parametrize(("family", "C"), CATEGORIES[1:], ids=repr)
def test_a_large_product_is_the_sum_of_its_terms(family, C):
    m, n, k = (2, 3, 1) if family is pm.PartitionMonoid else (5, 3, 5)
    for rows in ((m, n, k), (n, m, n + 2 * (family is pm.JonesMonoid))):
        x, y = (
            {a: j % 4 + 1 for j, a in enumerate(family.hom(*shape)[:20])}
            for shape in itertools.pairwise(rows)
        )
        assert C(x) * C(y) == sum(u * v * C(a) * C(b) for a, u in x.items() for b, v in y.items())


def theta(a, b, c):
    m = (a + b - c) // 2
    V = (TL.jones_wenzl(a) @ TL.jones_wenzl(b)) * (
        TL.identity(a - m) @ TL.cup(m) @ TL.identity(b - m)
    )
    V *= TL.jones_wenzl(c)
    return (V.star() * V).trace()


@pytest.mark.parametrize("colours", [(1, 1, 2), (2, 2, 2), (3, 3, 2)])
def test_theta_nets(colours):
    expected = json.loads((DATA / "algebras.json").read_text())["theta"][str(colours)]
    assert sympy.cancel(theta(*colours) - sympy.sympify(expected)) == 0


def test_a_zero_keeps_its_shape():
    zero = TL.jones_wenzl(2) * TL.cup()
    assert zero == 0 == TL.zero(2, 0) and zero.shape == (2, 0) and zero != TL.zero(0, 2)
    assert (zero.star().shape, (zero @ zero).shape, (zero * TL.cap()).shape) == (
        (0, 2),
        (4, 0),
        (2, 2),
    )


def test_diagrams_and_other_families_as_operands():
    cup = Diagram([[1, 2]], shape=(2, 0))
    A = pm.TwistedAlgebra(pm.JonesMonoid(2), d)
    assert A("e1") * cup == d * TL.cup() == (cup.star() * A("e1")).star() == d * TL(cup)
    assert TL.cup() + cup == 2 * TL.cup() and A.one() @ cup == TL.identity(2) @ TL.cup()
    B = pm.DiagramCategory(pm.BrauerMonoid, d)
    assert B.algebra(2)("s1") * TL.cup() == B.cup() == B(TL.cup())
    assert (d * TL.cup()).subs(d=2) == 2 * pm.DiagramCategory(pm.JonesMonoid, 2).cup()
    assert "<svg" in pm.to_svg(TL.jones_wenzl(2).turn(1))


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: TL.cup() * TL.cup(), ValueError, r"\(2, 0\) and \(2, 0\)"),
        (lambda: TL.identity(3) * TL.cup(), ValueError, r"\(3, 3\) and \(2, 0\)"),
        (lambda: TL.cup() + TL.cap(), ValueError, r"\(2, 0\) and \(0, 2\)"),
        (lambda: TL.identity(2) + TL.cap(), ValueError, r"\(2, 2\) and \(0, 2\)"),
        (lambda: TL.cup() + 1, ValueError, "the scalar 1"),
        (lambda: TL.cap() * CATEGORIES[1][1].cup(), ValueError, "same parameters"),
        (lambda: TL(Diagram([[1]], shape=(1, 0))), ValueError, "a diagram of DiagramCategory"),
        (lambda: TL({}), ValueError, "zero"),
        (lambda: TL.cup().format("words"), ValueError, "equal rows"),
        (lambda: pm.DiagramCategory(pm.RookMonoid), TypeError, "JonesMonoid"),
        (lambda: pm.DiagramCategory(pm.PartitionMonoid, path=1), ValueError, "path="),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_the_algebra_of_an_ideal_writes_its_own_words_and_reads_its_parents():
    ideal = pm.JonesMonoid(4).ideal(rank=0)
    A = pm.TwistedAlgebra(ideal, d)
    assert all(A(x.format("words")) == x for x in A.basis())
    assert A("e1 e3 e1") == d * A(ideal("e1 e3"))


def test_a_reflection_that_leaves_the_monoid_says_so():
    x = pm.TwistedAlgebra(pm.WalledBrauerMonoid(2, 1), d)("s1")
    with pytest.raises(ValueError, match="closed under this reflection"):
        x.dagger()
    assert pm.DiagramCategory(pm.BrauerMonoid, d)(x).dagger().format("words") == "s2"


def test_a_closed_net_acts_as_a_scalar():
    loop = TL.cap() * TL.cup()
    assert loop * TL.cup() == TL.cup() * loop == d * TL.cup() == d**2 * TL.cup() / loop
    assert loop * TL.identity(2) == d == TL.identity(2) * loop
