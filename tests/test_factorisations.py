"""Words for elements, and what one diagram says about itself."""

import functools
import itertools
import math
import operator
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import FAMILIES, PLANAR, partitions, small_monoids
from sympy.combinatorics import Permutation

import planar_monoids as pm
from planar_monoids import Diagram, arrays


@pytest.mark.parametrize("family", FAMILIES)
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


@given(partitions(2))
def test_irreducible_components_invert_the_sum(pair):
    a, b = pair
    parts = a.irreducible_components()
    assert functools.reduce(operator.matmul, parts, Diagram([])) == a
    assert (a @ b).irreducible_components() == parts + b.irreducible_components()


@given(partitions(), st.integers(0, 999))
def test_index_and_period(single, seed):
    for a in (*single, pm.PartialBrauerMonoid(9).random_element(rank=7 + seed % 3, seed=seed)):
        powers = [a]
        while (power := powers[-1] * a) not in powers:
            powers.append(power)
        assert a.index_and_period() == (powers.index(power) + 1, len(powers) - powers.index(power))


@given(
    st.permutations(range(6)),
    st.permutations(range(6)),
    st.lists(st.integers(1, 4), min_size=8, max_size=8),
)
def test_maps_multiply_as_maps_do(p, q, images):
    a, b = (Diagram.from_permutation(Permutation(x)) for x in (p, q))
    assert (a * b**-2).to_permutation() == [i + 1 for i in Permutation(p) * Permutation(q) ** -2]
    f, g = images[:4], images[4:]
    product = Diagram.from_transformation(f) * Diagram.from_transformation(g)
    assert product.to_transformation() == [g[i - 1] for i in f]
    partial = {i + 1: p[i] + 1 for i in q[:3]}
    assert Diagram.from_partial_permutation(partial, 6).to_partial_permutation() == partial


def test_what_is_not_such_a_map():
    hook = pm.JonesMonoid(2).generators()[0]
    assert Diagram.from_partial_permutation([0, 1, None]) == Diagram(
        [[1], [2, -1], [3], [-2], [-3]]
    )
    for call, message in [
        (lambda: hook**-1, "found rank 0 in degree 2"),
        (hook.to_permutation, "diagram of a permutation"),
        (hook.to_partial_permutation, "partial permutation"),
        (hook.to_transformation, "transformation"),
        (lambda: Diagram.from_permutation([0, 1]), "images in 1..2, found 1 sent to 0"),
        (lambda: Diagram.from_permutation([1, 1]), "distinct images"),
        (lambda: Diagram.from_permutation({1: 2}), "distinct images"),
        (lambda: Diagram.from_transformation([3, 1]), "1..2"),
        (lambda: pm.TwistedDiagram(1, Diagram.identity(2)) ** -1, "twist 0"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()


@given(partitions(6))
def test_batches_of_any_partitions(diagrams):
    a, b = arrays.to_array(diagrams[:3]), arrays.to_array(diagrams[3:])
    products, floating = arrays.multiply(a, b)
    expected = list(map(Diagram.compose, diagrams[:3], diagrams[3:]))
    assert list(zip(arrays.from_array(products), floating, strict=True)) == expected
    both = np.vstack([a, b])
    assert arrays.from_array(arrays.star(both)) == [x.star() for x in diagrams]
    assert arrays.from_array(arrays.dagger(both)) == [x.dagger() for x in diagrams]
    assert arrays.rank(both).tolist() == [x.rank for x in diagrams]
    assert arrays.is_idempotent(both).tolist() == [x.is_idempotent() for x in diagrams]


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("twisted", [False, True])
def test_idempotents_keep_the_explicit_order(family, twisted):
    for S in small_monoids(family):
        T = S.twisted() if twisted else S
        for rank in (None, *range(S.degree + 2)):
            expected = list(S._explicit_idempotents(rank, twisted))
            assert list(T.idempotents(rank)) == list(map(T._element, expected))
            batches = T.idempotent_batches(rank, size=50)
            assert sorted(a for batch in batches for a in arrays.from_array(batch)) == sorted(
                expected
            )
    if family in PLANAR:
        S = family(30)
        fast = (S.twisted() if twisted else S).idempotents(28)
        slow = map((S.twisted() if twisted else S)._element, S._explicit_idempotents(28, twisted))
        assert list(itertools.islice(fast, 3)) == list(itertools.islice(slow, 3))


@pytest.mark.parametrize("kind", [pm.GeneratedSemigroup, pm.GeneratedMonoid])
def test_a_repeated_generator_warns_when_a_word_is_made_or_read(kind, recwarn):
    a, b = pm.JonesMonoid(3).generators()
    S, plain = kind([a, a, b]), kind([a, b])
    assert plain == S and plain.evaluate(plain.factorise(b)) == b and not recwarn
    for T in (S, S.twisted(), pickle.loads(pickle.dumps(S))):
        with pytest.warns(UserWarning, match="repeats"):
            element = T.evaluate([1])
        with pytest.warns(UserWarning, match="repeats"):
            assert T.factorise(element) == (1,)
