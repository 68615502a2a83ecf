import math

import numpy as np
import pytest
from support import BY_RANK, REFERENCE, python

import planar_monoids as pm
from planar_monoids.counting.transfer.moves import DOWN, UP
from planar_monoids.counting.transfer.slices import coefficients, new_sweeper
from planar_monoids.counting.transfer.states import Sweep, paths
from planar_monoids.kernel.backends import kernel
from planar_monoids.paper.published import oeis
from planar_monoids.running.control import new_control


def swept(sweep, backend, limbs=(1,), threads=1):
    arena = kernel().Arena(1000) if backend == "compiled" else None
    sweeper = new_sweeper(sweep, 1, backend, arena, 10**9, keeps_old=True)
    sweeper.start(0, None, None, [((0, 0, 0), np.array(limbs, np.uint64).reshape(1, -1, 1, 1))])
    for _ in range(sweep.length):
        sweeper.advance(None, None, threads, new_control())
    return sweeper


def rows(table):
    degrees = sorted({n for n, _ in table})
    return [[table[n, r] for r in range(n + 1)] for n in degrees]


@pytest.mark.parametrize("name", REFERENCE)
def test_every_reference_row(name, backend):
    table = pm.count_table(REFERENCE[name], range(len(BY_RANK[name])), by="rank", backend=backend)
    assert rows(table) == BY_RANK[name]
    assert {type(count) for count in table.values()} == {int}


@pytest.mark.slow
@pytest.mark.parametrize("name", REFERENCE)
def test_pruning_for_each_degree_and_rank(name, backend):
    for n, row in enumerate(BY_RANK[name][:11]):
        S = REFERENCE[name](n)
        assert S.count_idempotents_by_rank(backend=backend, workers=1 + n % 3) == row
        assert [S.count_idempotents(r, backend=backend) for r in range(n + 1)] == row


@pytest.mark.slow
def test_facts_that_reach_past_the_paper(backend):
    def count(family, degrees, rank):
        return dict(pm.count_table(family, degrees, rank=rank, backend=backend))

    assert count("jones", range(1, 40, 2), 1) == {
        n: pm.catalan(n // 2 + 1) ** 2 for n in range(1, 40, 2)
    }
    assert pm.JonesMonoid(40).count_idempotents(0, backend=backend) == pm.catalan(20) ** 2 > 2**64
    assert count("motzkin", range(21), 0) == {n: pm.motzkin_triangle(n, 0) ** 2 for n in range(21)}
    assert count("kauffman", range(1, 36, 2), 1) == {
        2 * m - 1: oeis("A005315")[m] for m in range(1, 19)
    }
    for n in (2, 3, 50, 200):
        assert pm.JonesMonoid(n).count_idempotents(n - 2, backend=backend) == 3 * n - 5


def test_meandric_systems(backend):
    systems = oeis("A008828")
    table = pm.count_table(
        "jones", [2 * m for m in systems], by="floating", rank=0, backend=backend
    )
    assert dict(table) == {(2 * m, 0, k): c for m in systems for k, c in enumerate(systems[m], 1)}


@pytest.mark.parametrize(
    ("S", "plain", "twisted"),
    [
        (pm.JonesMonoid(24), BY_RANK["jones"][24], BY_RANK["kauffman"][24]),
        (pm.MotzkinMonoid(15), BY_RANK["motzkin"][15], BY_RANK["kauffman"][15]),
        (
            pm.PlanarPartitionMonoid(12),
            BY_RANK["jones"][24][::2],
            BY_RANK["twisted_planar_partition"][12],
        ),
    ],
    ids=["jones", "motzkin", "planar-partition"],
)
def test_the_floating_polynomial_at_1_and_0(S, plain, twisted, backend):
    polynomial = S.floating_polynomial(backend=backend)
    for q, expected in ((1, plain), (0, twisted)):
        assert polynomial.eval(polynomial.gens[1], q).all_coeffs()[::-1] == expected


@pytest.mark.parametrize("singletons", [False, True])
@pytest.mark.parametrize(
    "limbs", [[255], [2**16 - 1], [2**32 - 1], [2**48 - 1], [2**48 - 1] * 3, [5, 0], [0, 0, 1]]
)
def test_every_width_and_carry(singletons, limbs, backend):
    """The sweep is linear, so a larger start multiplies every count."""
    [start], name = coefficients([limbs]), "motzkin" if singletons else "jones"
    found = swept(Sweep(12, singletons), backend, limbs, threads=2).idempotents()
    assert {r: coefficients(entry) for r, entry in found.items()} == {
        r: [start * c] for r, c in enumerate(BY_RANK[name][12]) if c
    }


def test_the_worked_example_of_the_manual(backend):
    entry, U, D = swept(Sweep(4, weight="q"), backend).entry, (UP,), (DOWN,)
    assert entry(2, U + D, ()) == entry(2, (), U + D) == entry(3, U * 2 + D, U) == [[1]]
    assert entry(3, U, U) == [[2], [2]] and entry(3, U + D + U, U) == []
    assert entry(4, U * 2, U * 2) == [[4], [3]] and entry(4, (), ()) == [[0], [2], [2]]


def test_word_counts():
    assert paths(10, 0, 0, False) == pm.catalan(5) and paths(6, 10, 10, False) == math.comb(6, 3)
    assert all(paths(6, 0, r, True) == pm.motzkin_triangle(6, r) for r in range(7))


@pytest.mark.skipif("compiled" not in pm.backends(), reason="needs the kernel")
def test_a_small_compiled_count_does_not_load_numpy():
    counts = "; ".join(f"J.count_idempotents(method='{m}')" for m in ("transfer", "pairs"))
    code = f"import sys, planar_monoids as pm; J = pm.JonesMonoid(14); {counts}"
    assert python(f"{code}; print('numpy' in sys.modules)") == "False\n"
