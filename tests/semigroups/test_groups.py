"""Permutation groups, against sympy's."""

import math
import random

import numpy as np
import pytest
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


@pytest.mark.parametrize("seed", range(25))
def test_groups_of_a_high_degree_against_sympy(seed):
    """Subgroups of wreath products, so that few are symmetric and their chains must be sifted."""
    rng = random.Random(seed)
    size = rng.choice([2, 3, 4])
    blocks = 20 // size

    def member():
        order = rng.sample(range(blocks), blocks) if rng.random() < 0.4 else range(blocks)
        return [b * size + i for b in order for i in rng.sample(range(size), size)]

    perms = [member() for _ in range(rng.randint(1, 6))]
    ours, theirs = Group(np.array(perms, np.uint8)), PermutationGroup([*map(Permutation, perms)])
    assert ours.order == theirs.order() == ours.to_sympy().order()
    tried = [member() for _ in range(10)]
    assert ours.contains(np.array(tried, np.uint8)).tolist() == [
        theirs.contains(Permutation(p)) for p in tried
    ]


def cycles(degree, *parts):
    return Permutation([list(part) for part in parts], size=degree).array_form


@pytest.mark.parametrize(
    ("perms", "order"),
    [
        ([cycles(60, [0, 1]), cycles(60, range(60))], math.factorial(60)),
        ([cycles(30, [i, i + 1]) for i in range(29)], math.factorial(30)),
        ([cycles(41, [0, 1, 2]), cycles(41, range(41))], math.factorial(41) // 2),
        ([cycles(40, [i, i + 1]) for i in range(0, 40, 2)], 2**20),
        (
            [
                cycles(64, [0, 1]),
                cycles(64, [0, 2], [1, 3]),
                cycles(64, range(0, 64, 2), range(1, 64, 2)),
            ],
            2**32 * math.factorial(32),
        ),
    ],
    ids=["symmetric", "coxeter", "alternating", "abelian", "wreath"],
)
def test_the_orders_of_large_groups(perms, order):
    assert Group(np.array(perms, np.uint8)).order == order
