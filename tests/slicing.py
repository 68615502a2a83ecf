"""Counting slices, for the tests of the dense and the sparse sweeps."""

import itertools

import planar_monoids as pm
from planar_monoids.counting.transfer.slices import Allowance, Slice, count_slice
from planar_monoids.running.control import new_control


def counted(sweep, part, backend, threads=1):
    rows = count_slice(sweep, part, None, backend, Allowance(threads), new_control())
    return {(t, r, k): c for t in rows for r in rows[t] for k, c in enumerate(rows[t][r]) if c}


def assert_slices_add_up(sweep, cut, ends, threads=1):
    """The back ends agree on each slice between the `ends`, and the slices sum to the whole."""
    total = {}
    for pair in itertools.combinations_with_replacement(itertools.pairwise(ends), 2):
        first, *others = (counted(sweep, Slice(cut, *pair), b, threads) for b in pm.backends())
        assert all(other == first for other in others)
        for key, count in first.items():
            total[key] = total.get(key, 0) + count
    whole = counted(sweep, None, "numpy", threads)
    assert total == {key: count for key, count in whole.items() if key[0] >= cut.vertex}
