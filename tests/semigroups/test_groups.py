"""Permutation groups, against sympy's."""

import random

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from sympy.combinatorics import Permutation, PermutationGroup

from planar_monoids.semigroups.group_words import Speller
from planar_monoids.semigroups.groups import Group


@given(st.integers(0, 10**9))
def test_groups_against_sympy(seed):
    rng = random.Random(seed)
    n = rng.randint(2, 9)
    perms = [Permutation([rng.sample(range(n), rng.randint(2, n))], size=n) for _ in range(2)]
    ours, theirs = Group(np.array([p.array_form for p in perms], np.uint8)), PermutationGroup(perms)
    assert ours.order == theirs.order()
    tried = [rng.sample(range(n), n) for _ in range(10)]
    assert ours.contains(np.array(tried, np.uint8)).tolist() == [
        theirs.contains(Permutation(p)) for p in tried
    ]
    index = np.array([rng.randrange(ours.order)], np.int64)
    [perm] = ours.elements(index)
    assert ours.indices(perm[None]) == index
    product = np.arange(n)
    for letter in Speller(ours).word(tuple(perm.tolist())):
        product = product[ours.generators[letter]]
    assert (product == perm).all()
