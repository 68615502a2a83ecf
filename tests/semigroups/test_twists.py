"""Twisted semigroups in which a diagram has only some twists, against plain products."""

import itertools
import json
import math
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import DATA

import planar_monoids as pm
from planar_monoids import TwistedDiagram
from planar_monoids.theory import definitions

VALUES = json.loads((DATA / "finite.json").read_text())
K3 = pm.KauffmanMonoid(3)
K4 = pm.KauffmanMonoid(4)
MOST = 14


def twisted(row):
    return getattr(pm, row["monoid"])(row["degree"]).twisted()


def up_to(T, most):
    return list(itertools.takewhile(lambda x: x.twist <= most, T))


@st.composite
def generating_sets(draw):
    S = draw(st.sampled_from([pm.JonesMonoid(4), pm.BrauerMonoid(3), pm.PartitionMonoid(2)]))
    element = st.builds(
        TwistedDiagram, st.sampled_from([0, 0, 0, 1, 2, 5]), st.sampled_from(list(S))
    )
    return S, draw(st.lists(element, min_size=1, max_size=3, unique=True))


def test_stored_values():
    for row in VALUES["idempotent_generated"]:
        E = twisted(row).idempotent_generated()
        assert [E.cardinality(twist=k) for k in range(4)] == row["with_twist_0_to_3"]
        assert E.rank() == row["rank"]
    for row in VALUES["twisted_ideal"]:
        assert twisted(row).ideal(rank=row["ideal_rank"], twist=row["twist"]).rank() == row["rank"]
    for row in VALUES["twisted_rank"]:
        assert twisted(row).rank() == row["rank"]
    assert [pm.KauffmanMonoid(n).rank() for n in (3, 5, 9, 20)] == [4, 6, 10, 21]
    assert pm.BrauerMonoid(4).twisted().rank() == 4


@settings(max_examples=40)
@given(generating_sets())
def test_what_twisted_diagrams_generate(case):
    S, generators = case
    T = pm.Semigroup(generators)
    products = definitions.twisted_products(generators, MOST)
    listed = up_to(T, MOST)
    assert set(listed) == products and len(listed) == len(products)
    pairs = (TwistedDiagram(i, a) for i in range(MOST + 1) for a in S)
    assert {x for x in pairs if x in T} == products
    assert T.is_finite() == all(x.twist == 0 for x in products)
    assert set(T.idempotents()) == {x for x in products if x * x == x}
    assert T.count_idempotents() == sum(x * x == x for x in products)
    assert T.untwisted() == pm.Semigroup([x.diagram for x in generators])
    for place, x in list(enumerate(listed))[::5]:
        assert (T[place], T.index(x), T(T.word(x))) == (x, place, x)
        own = [y.twist for y in listed if y.diagram == x.diagram]
        assert list(itertools.islice(T.twists(x), len(own))) == own
    assert S.twisted() >= T and pickle.loads(pickle.dumps(T)) == T


@settings(max_examples=25)
@given(generating_sets(), st.integers(0, 3))
def test_greens_relations_ideals_and_ranks(case, twist):
    _, generators = case
    T = pm.Semigroup(generators)
    products = definitions.twisted_products(generators, MOST)
    low = [x for x in products if x.twist <= twist]
    layer = [x for x in low if x.twist == twist]
    right = {x: {x, *(x * s for s in low)} for x in layer}
    r_classes = {frozenset(y for y in layer if y in right[x] and x in right[y]) for x in layer}
    assert {frozenset(T.r_class(x)) for x in layer} == r_classes
    assert T.count_classes("R", twist=twist) == len(r_classes)
    assert sum(map(len, T.d_classes(twist=twist))) == len(layer)

    x = generators[0]
    near = [s for s in products if s.twist <= 6]
    multiples = {x, *(s * x for s in near)}
    multiples |= {y * s for y in multiples if y.twist <= 6 for s in near}
    assert set(up_to(T.ideal(x), 6)) == {y for y in multiples if y.twist <= 6}

    smallest = T.smallest_generating_set()
    assert pm.Semigroup(smallest) == T
    among = [y for y in products if y.twist <= max(g.twist for g in generators)]
    if math.comb(len(among), len(smallest) - 1) < 300:
        for fewer in itertools.combinations(among, len(smallest) - 1):
            assert not set(generators) <= definitions.twisted_products(fewer, 5)


@settings(max_examples=25)
@given(generating_sets())
def test_identities_hold_for_every_twist(case):
    T = pm.Semigroup(case[1])
    some = up_to(T, 11)[:60]
    laws = {
        "xy = yx": lambda x, y: x * y == y * x,
        "x^2yx = xyx^2": lambda x, y: x * x * y * x == x * y * x * x,
        "xyx = xy": lambda x, y: x * y * x == x * y,
    }
    for text, law in laws.items():
        result = pm.check_identity(text, T)
        assert T.satisfies(text) == result.holds
        if result.holds:
            assert all(itertools.starmap(law, itertools.product(some, repeat=2)))
        else:
            assert not law(*result.counterexample) and all(x in T for x in result.counterexample)


def test_the_twists_of_a_diagram_need_not_be_an_interval():
    T = pm.Semigroup(K3("c^3"), K3("c^5"))
    assert list(itertools.islice(T.twists(K3.identity()), 7)) == [3, 5, 6, 8, 9, 10, 11]
    assert K3("c^7") not in T and K3("c^1000000007") in T
    assert pm.Semigroup(K3("c^1000000"))[5] == K3("c^6000000")


@pytest.mark.parametrize("family", [pm.JonesMonoid, pm.BrauerMonoid, pm.MotzkinMonoid])
@pytest.mark.parametrize(("rank", "twist"), [(0, 0), (0, 2), (2, 0), (2, 1)])
def test_the_generators_of_an_ideal_generate_it(family, rank, twist):
    S = family(3 if family is pm.MotzkinMonoid else 4)
    ideal = S.twisted().ideal(rank=rank, twist=twist)
    expected = {TwistedDiagram(i, a) for i in range(twist, 7) for a in S if a.rank <= rank}
    assert set(up_to(ideal, 6)) == expected
    assert definitions.twisted_products(ideal.generators(), 6) == expected
    assert pm.Semigroup(ideal.generators()) == ideal == pickle.loads(pickle.dumps(ideal))
    assert all(ideal.evaluate(ideal.factorise(x)) == x for x in sorted(expected)[::17])
    assert len(ideal.generator_names()) == len(ideal.generators())


def test_usual_generators_that_fall_short_say_so():
    T = pm.MotzkinMonoid(3).twisted()
    with pytest.warns(UserWarning, match="smallest_generating_set"):
        assert pm.Monoid(T.generators()) < T
    assert pm.Semigroup(T.smallest_generating_set()) == T == pm.Semigroup(T)


def test_shortest_words():
    T = pm.BrauerMonoid(3).twisted()
    lengths = {T.identity(): 0}
    for x in (queue := list(lengths)):
        for y in (x * g for g in T.generators()):
            if y.twist < 3 and y not in lengths:
                lengths[y] = lengths[x] + 1
                queue.append(y)
    assert {x: len(T.word(x, shortest=True)) for x in lengths} == lengths


def test_a_finite_one_answers_everything():
    T = pm.Monoid({"x": K4("e1 e2"), "y": K4("e3 e2")})
    plain = T.untwisted()
    assert T.is_finite() and len(T) == len(plain) and T[-1] in T
    assert len(T.congruences()) == len(plain.congruences())
    assert [len(ideal) for ideal in T.ideals()] == [len(ideal) for ideal in plain.ideals()]
    assert len(T / T.ideals()[0]) == len(plain / plain.ideals()[0])
    assert T.count_classes("R") == plain.count_classes("R")
    assert T.is_regular() == plain.is_regular() and T.word_lengths() == plain.word_lengths()
    assert pickle.loads(pickle.dumps(T.congruences()[1])) == T.congruences()[1]
    assert "x" in str(T.presentation(named=True))


def test_an_element_that_is_no_product_has_to_be_given_at_every_twist():
    T = pm.Semigroup(pm.Diagram([[1, -2], [2], [-1]])).twisted()
    with pytest.raises(ValueError, match="infinitely many generators"):
        T.rank()
    with pytest.warns(UserWarning, match="no finite set generates"):
        a, loop = T.generators()
    assert T.evaluate(T.factorise(a * loop, shortest=True)) == a * loop == T("g1 c")


def test_a_semigroup_keeps_its_names_when_it_is_twisted():
    T = pm.Semigroup({"x": K3("e1").diagram, "y": K3("e2").diagram}).twisted()
    assert T.generator_names()[:2] == ("x", "y") and T("c x") == T("x x") == K3("c e1")
    assert all(T(T.word(x)) == x for x in T[:20]) and pm.Semigroup(T.generators()) == T


@pytest.mark.parametrize("T", [K3, K3.idempotent_generated(), K3.ideal(twist=2)], ids=repr)
@pytest.mark.parametrize(
    "question",
    [
        lambda T: T.congruences(),
        lambda T: T.ideals(),
        lambda T: T.d_classes(),
        lambda T: T.conjugacy_classes(),
        lambda T: T.subsemigroup(bool),
        lambda T: T / T,
        lambda T: T.random_element(),
        lambda T: T.satisfies("x^ω = x"),
        lambda T: pm.find_counterexample(bool, T),
        pm.draw,
    ],
)
def test_what_has_no_finite_answer_points_to_the_truncation(T, question):
    with pytest.raises(ValueError, match=r"twisted\(at_most=d\)"):
        question(T)


@pytest.mark.parametrize("least", [0, 1])
def test_an_ideal_needs_no_finite_generating_set(least):
    a = pm.Diagram([[1, -2], [2, 3, -3], [-1]])
    T = pm.Semigroup(a, pm.JonesMonoid(3)("e1")).twisted().ideal(twist=least)
    factors = up_to(T, 6)
    for x in up_to(T, 2)[::3]:
        multiples = {x, *(s * x for s in factors)}
        multiples |= {y * s for y in multiples for s in factors}
        assert set(up_to(T.ideal(x), 6)) == {y for y in multiples if y.twist <= 6}


def test_a_rank_does_not_wait_for_the_twists_to_repeat():
    assert pm.Semigroup(K3("c^1000000 e1"), K3("c^1000001 e1")).rank() == 2
