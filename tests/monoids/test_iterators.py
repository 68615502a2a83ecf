"""A listing can be copied and pickled, and goes on from where it was."""

import copy
import itertools
import pickle

import pytest

import planar_monoids as pm

S = pm.MotzkinMonoid(3)
A = pm.TwistedAlgebra(S, 1)


@pytest.mark.parametrize("duplicate", [copy.copy, lambda x: pickle.loads(pickle.dumps(x))])
@pytest.mark.parametrize("taken", [0, 2])
@pytest.mark.parametrize(
    "make",
    [
        S.d_classes,
        S.twisted().elements,
        S.ideal(rank=1).projections,
        lambda: S.idempotents(1),
        lambda: S.twisted().d_classes(twist=2),
        A.basis,
        lambda: A.idempotent_basis_elements(1),
    ],
)
def test_a_duplicate_gives_the_same_items(make, taken, duplicate):
    listing = make()
    list(itertools.islice(listing, taken))
    shown = repr(listing)
    twin = duplicate(listing)
    assert repr(twin) == shown
    expected = list(itertools.islice(make(), taken, taken + 9))
    assert list(itertools.islice(twin, 9)) == list(itertools.islice(listing, 9)) == expected
