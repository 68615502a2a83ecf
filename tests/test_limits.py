"""Hopeless requests are refused at once, and large ones that can be met are."""

import io
import itertools

import pytest
from support import FAMILIES

import planar_monoids as pm
from planar_monoids._support import machine

HUGE, J = 10**9, pm.JonesMonoid
QUESTIONS = [
    *["cardinality", "count_projections", "count_idempotents", "count_idempotents_by_rank"],
    *["elements", "idempotents", "projections", "generators", "identity", "random_element"],
    *["random_idempotent", "rank_polynomial", "__len__"],
]


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("question", QUESTIONS)
def test_every_question_in_a_huge_degree(family, question):
    with pytest.raises(pm.TooLargeError, match=r"expected|too large"):
        getattr(family(HUGE), question)()


@pytest.mark.parametrize(
    "call",
    [
        lambda: J(HUGE).count_idempotents(HUGE // 2),
        lambda: J(HUGE).cardinality(2),
        lambda: J(HUGE).egg_box(2),
        lambda: J(HUGE).delta(),
        lambda: pm.KauffmanMonoid(HUGE).elements(),
        lambda: pm.count_table(J, range(HUGE)),
        lambda: pm.count_table(J, itertools.count()),
        lambda: pm.PartialJonesMonoid(10**4),
        lambda: pm.Diagram.identity(2**31),
        lambda: pm.Diagram([range(1, HUGE)]),
        lambda: pm.DyckWord.all(HUGE),
        lambda: pm.catalan(HUGE),
        lambda: pm.motzkin_triangle(HUGE, 1),
        lambda: pm.motzkin_triangle_by_formula(HUGE, 1),
        lambda: J(5).random_elements(10**12),
        lambda: J(30).element_batches(size=10**12),
        lambda: pm.MotzkinMonoid(10**7).random_element(),
        lambda: pm.guess(itertools.count()),
        lambda: pm.write_diagrams(io.StringIO(), J(30)),
        lambda: pm.to_tikz(J(2).identity(), labels=itertools.count()),
        lambda: pm.to_tikz(J(900).d_classes()),
        lambda: pm.TwistedAlgebra(J(2), -2).braid(itertools.repeat(1), 1),
        lambda: pm.TwistedAlgebra(J(20000), 1).cell_module(2).gram_matrix(),
        lambda: pm.TwistedAlgebra(J(10**7)).simple_dimensions(),
        lambda: pm.TwistedAlgebra(J(10**7), 1).decomposition_matrix(),
        lambda: pm.TwistedAlgebra(J(10**7), 5, characteristic=10**9 + 7).simple_dimensions(),
        lambda: pm.TwistedAlgebra(J(10**7)).cell_modules(),
        lambda: J(20000).egg_box(2).idempotent_mask(),
        lambda: J(60).ideal(rank=2).rank(),
        lambda: (ideal := J(60).ideal(rank=2)).factorise(ideal[0]),
        lambda: pm.check_identity("xx^*x = x", J(40), samples=10**17),
        lambda: pm.find_counterexample(lambda a: True, J(9), samples=10**17),
        lambda: pm.guess([2**k for k in range(9)])(HUGE),
    ],
)
def test_other_refusals(call):
    with pytest.raises(pm.TooLargeError):
        call()


def test_what_is_large_but_easy():
    assert J(HUGE).degree == HUGE and J(HUGE).cardinality(HUGE - 2) == (HUGE - 1) ** 2
    assert J(HUGE).count_idempotents(1) == 0
    assert len(next(J(3).element_batches(size=10**12))) == 5
    assert len(pm.PartialJonesMonoid(1000).generators()) == 1999
    assert pm.TwistedAlgebra(J(10**7)).is_semisimple()
    assert repr(pm.BrauerMonoid(10**6).ideals()[-2]) == "BrauerMonoid(1000000).ideal(rank=999998)"
    dimensions = pm.TwistedAlgebra(J(5000)).simple_dimensions()
    assert sum(d * d for d in dimensions.values()) == pm.catalan(5000)


@pytest.mark.parametrize(
    "call",
    [
        lambda e: J(2).evaluate(itertools.repeat(0)),
        lambda e: J(2).ideal(itertools.repeat(e)),
        lambda e: pm.Diagram([itertools.count(1)]),
        lambda e: pm.Diagram.from_permutation(itertools.count(1)),
        lambda e: pm.Diagrams(itertools.repeat(e)),
        lambda e: pm.arrays.to_array(itertools.repeat(e)),
        lambda e: pm.write_diagrams(io.StringIO(), itertools.repeat(e)),
    ],
)
def test_an_endless_iterable_stops_before_the_memory_is_full(call, monkeypatch):
    monkeypatch.setattr(machine, "available_memory", lambda: 10**7)
    with pytest.raises(pm.TooLargeError, match="memory"):
        call(J(2).generators()[0])


def test_long_integers_are_written():
    A = pm.TwistedAlgebra(J(2), 10**5000)
    assert "about 10^30096" in repr(pm.TwistedAlgebra(J(10**5)).cell_module(2))
    for thing in (A, A.generators()[0] ** 2, pm.guess([10**5000] * 5)):
        assert "0" * 5000 in repr(thing)
    assert "0" * 5000 in repr(pm.TwistedDiagram(10**5000, J(1).identity()))


@pytest.mark.slow
def test_large_words_and_pictures():
    S = J(3000)
    a = S.random_element(0, seed=0)
    assert S.evaluate(S.factorise(a)) == a
    assert "sampled" in pm.to_tikz(J(200).egg_box(rank=0))
