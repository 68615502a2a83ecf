"""Where the order of some items matters, a set is refused, and a dict is not read by its keys."""

import pytest
import sympy

import planar_monoids as pm

A = sympy.Symbol("A")
J = pm.JonesMonoid(4)
TAKES_A_SEQUENCE = {
    "a word": J.evaluate,
    "a side of a relation": lambda items: J.is_presented_by([(items, [0])]),
    "a braid": pm.TwistedAlgebra(J, -(A**2) - A**-2).braid,
    "a partition": lambda items: pm.TwistedAlgebra(pm.BrauerMonoid(3)).cell_module(3, items),
    "axes": lambda items: pm.Table(items, {}),
    "titles": lambda items: pm.to_tikz(J.generators()[:2], titles=items),
    "labels": lambda items: pm.to_tikz(pm.Diagram.identity(2), labels=items),
}
TAKES_A_MAPPING_TOO = {
    "a permutation": pm.Diagram.from_permutation,
    "a transformation": pm.Diagram.from_transformation,
    "terms to guess from": lambda items: pm.guess(items, holdout=1),
    "values to compare": lambda items: pm.check_formula("n + 1", items),
}


@pytest.mark.parametrize("name", [*TAKES_A_SEQUENCE, *TAKES_A_MAPPING_TOO])
@pytest.mark.parametrize("items", [{2, 1}, frozenset({2, 1}), sympy.FiniteSet(2, 1)])
def test_a_set_is_refused(name, items):
    with pytest.raises(TypeError, match="a set, which has no order"):
        (TAKES_A_SEQUENCE | TAKES_A_MAPPING_TOO)[name](items)


@pytest.mark.parametrize("name", TAKES_A_SEQUENCE)
def test_a_dict_is_no_sequence(name):
    with pytest.raises(TypeError, match="found a mapping"):
        TAKES_A_SEQUENCE[name]({2: 0, 1: 0})


def test_a_dict_of_pairs_relates_each_key_to_its_value():
    S = pm.JonesMonoid(6)
    e1, e2, e3, _, e5 = S.generators()
    pairs = {e1 * e3 * e5: e1 * e3 * e5 * e2, e1: e1}
    assert S.congruence(pairs) == S.congruence(list(pairs.items()))
    assert S.congruence(pairs) != S.congruence([list(pairs)])
    with pytest.warns(UserWarning, match="relation 1 does not hold"):
        assert not J.is_presented_by({(0, 0): (0,), (0, 1): (1, 0)})
