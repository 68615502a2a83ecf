"""Truth, equality and conversion mean what a mathematician would take them to."""

import pickle

import pytest
import sympy

import planar_monoids as pm

J = pm.JonesMonoid
E = J(4).generators()
MAKERS = [
    lambda a: a,
    lambda a: pm.TwistedDiagram(1, a),
    lambda a: a.compose(a),
    lambda a: pm.fibre(pm.descend_fully(a)),
    lambda a: pm.GeneratedMonoid([a]),
    lambda a: pm.TwistedAlgebra(pm.GeneratedMonoid([a])),
    lambda a: pm.GeneratedMonoid([a]).egg_box(a),
    lambda a: pm.product_graph(a, a),
    lambda a: pm.find_counterexample(lambda b: b != a, J(4)),
    lambda a: pm.guess([a.blocks[0][1] * k for k in range(9)]),
    pm.interface_graph,
    pm.classify,
]


@pytest.mark.parametrize("make", MAKERS)
def test_values_compare_and_hash_by_value(make):
    x, same, other = make(E[0]), make(E[0]), make(E[1])
    assert x == same == pickle.loads(pickle.dumps(x)) and hash(x) == hash(same)
    assert x != other and (x != same) is False and x


def test_unhashable_values():
    batch = pm.arrays.to_array(J(4))
    statistics = pm.arrays.interface_statistics
    assert statistics(batch) == statistics(batch) != statistics(batch[::-1])
    A, twisted = pm.TwistedAlgebra(J(4)), pm.TwistedDiagram(1, E[0])
    assert A(twisted) == twisted != A(E[0])


def test_a_classification_is_true_for_an_idempotent():
    for a in (*pm.MotzkinMonoid(3), pm.Diagram([]), pm.TwistedDiagram(0, E[0])):
        assert bool(pm.classify(a)) == a.is_idempotent()
    assert pm.find_counterexample(pm.classify, J, range(5)).counterexample.degree == 4


@pytest.mark.parametrize(
    "predicate",
    [
        lambda a: a * a,
        lambda a: J(2),
        lambda a: a.star,
        lambda a: sympy.Symbol("x"),
        lambda a: "no",
    ],
)
def test_what_is_no_verdict(predicate):
    with pytest.raises(pm.PredicateError, match="True or False"):
        pm.find_counterexample(predicate, J, range(5))
