"""Words for the elements of the families."""

import itertools
import math

import pytest
from support import FAMILIES, small_monoids

import planar_monoids as pm

USUAL = pytest.mark.filterwarnings("ignore:the usual generators")


@pytest.mark.parametrize("family", FAMILIES)
@USUAL
def test_words_multiply_out(family):
    for S in [*small_monoids(family, 1), family(17)]:
        T, letters = S.twisted(), S.twisted().generators()
        for a in S if S.degree < 17 else S.random_elements(10, seed=0):
            word = S.factorise(a)
            product = math.prod(map(letters.__getitem__, word), start=T.identity())
            assert product == T.evaluate(word) and product.diagram == a == S.evaluate(word)
            assert not product.twist or family is pm.MotzkinMonoid


def test_jones_normal_form_is_shortest():
    J = pm.JonesMonoid(7)
    searched = pm.GeneratedMonoid(J.generators())
    for a in J:
        word = J.factorise(a)
        cuts = [0, *(k for k in range(1, len(word)) if word[k] != word[k - 1] - 1), len(word)]
        runs = [(word[i], word[j - 1]) for i, j in itertools.pairwise(cuts) if word]
        assert all(p < q and r < s for (p, r), (q, s) in itertools.pairwise(runs))
        assert len(word) == len(searched.factorise(a))


def test_kauffman_in_degree_1000():
    K = pm.KauffmanMonoid(1000)
    x = pm.TwistedDiagram(3, K.untwisted().random_element(seed=0))
    word = K.factorise(x)
    assert word[:3] == (999,) * 3 and word.count(999) == 3 and K.evaluate(word) == x


@USUAL
def test_twisted_motzkin_needs_a_least_twist():
    T = pm.MotzkinMonoid(3).twisted()
    reached = {T.identity()}
    while new := {y for x in reached for g in T.generators() if (y := x * g).twist < 3} - reached:
        reached |= new
    assert len(reached) < 3 * 51
    for x in T[: 3 * 51]:
        if x in reached:
            assert T.evaluate(T.factorise(x)) == x
        else:
            with pytest.raises(ValueError, match="words all have twist"):
                T.factorise(x)
