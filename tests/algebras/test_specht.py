"""Specht modules, against polytabloids written out in full."""

import itertools
import math
import random
from collections import Counter

import numpy as np
import pytest
from sympy.combinatorics import Permutation

from planar_monoids.algebras import specht
from planar_monoids.semigroups.group_classes import partitions


def polytabloid(tableau):
    """The signed sum of the tabloids that permuting within the columns gives."""
    columns = [[x for x in column if x] for column in itertools.zip_longest(*tableau)]
    found = Counter()
    for orders in itertools.product(*(itertools.permutations(range(len(c))) for c in columns)):
        rows = (
            pair
            for c, order in zip(columns, orders, strict=True)
            for pair in zip(c, order, strict=True)
        )
        found[frozenset(rows)] += math.prod(Permutation(list(x)).signature() for x in orders)
    return found


@pytest.mark.parametrize("total", range(7))
def test_the_form_and_the_action(total):
    shapes, rng = list(partitions(total)), random.Random(total)
    assert sum(specht.dimension(shape) ** 2 for shape in shapes) == math.factorial(total)
    for shape in shapes:
        module, perm = specht.Specht(shape), rng.sample(range(total), total)
        basis = list(map(polytabloid, module.tableaux()))
        form = [[sum(u[x] * v[x] for x in u) for v in basis] for u in basis]
        assert module.form.tolist() == form and len(basis) == specht.dimension(shape)
        columns = module.matrix(np.array(perm, np.intp)).T.tolist()
        for tableau, column in zip(module.tableaux(), columns, strict=True):
            image = polytabloid([[perm[k - 1] + 1 for k in row] for row in tableau])
            for c, vector in zip(column, basis, strict=True):
                image.subtract({x: c * sign for x, sign in vector.items()})
            assert not any(image.values())


def test_a_form_past_64_bits():
    assert specht.Specht((1,) * 25).form.tolist() == [[math.factorial(25)]]
