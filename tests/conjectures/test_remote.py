"""A search on a Dask cluster on loopback gives what one process gives."""

import threading

import pytest
from support import cluster

import planar_monoids as pm
from planar_monoids import JonesMonoid as J
from planar_monoids import MotzkinMonoid as M

pytestmark = pytest.mark.full
LATE = {J(9)[k] for k in (4000, 4001, 4700)}


@pytest.fixture(scope="module")
def client():
    with cluster(2) as found:
        yield found


@pytest.mark.parametrize(
    ("arguments", "options"),
    [
        ((lambda a: (a * a).rank <= a.rank, J, range(10)), {}),
        ((lambda a, late=LATE: a not in late, J, range(11)), {}),
        ((lambda a: a.rank < 5, pm.PartialJonesMonoid(6)), {"where": pm.Diagram.is_idempotent}),
        ((lambda a: len(a.hooks) < 6, pm.AnnularJonesMonoid(7).ideal(rank=3)), {"rank": 3}),
        ((lambda a, b: (a * b).rank < 3 or a == b, M, range(5)), {"over": "pairs"}),
        ((lambda a, b, c: a * b * c != a or a.rank < 3, [M(3), list(M(3)), M(3)]), {}),
        ((lambda x: x.rank > 1, pm.KauffmanMonoid, [10]), {"over": "idempotents"}),
        ((lambda a: a.rank < 8, list(J(9))), {}),
        ((lambda a: a.rank < 7, J, range(30)), {"samples": 300, "seed": 1}),
        ((lambda rows: pm.arrays.rank(rows) < 10, J, [9, 12]), {"vectorised": True}),
        ((lambda a: True, J, [3]), {"rank": 2}),
    ],
)
def test_the_same_search_and_distribution(client, arguments, options):
    for call in (pm.find_counterexample, pm.distribution):
        here = call(*arguments, **options)
        there = call(*arguments, **options, client=client)
        assert there == here and repr(there) == repr(here)


def test_the_first_of_an_error_and_a_counterexample_wins(client):
    first, second = J(8)[700], J(8)[701]

    def failing_at(false, raising):
        return lambda a: 1 // (a != raising) and a != false

    for options in ({}, {"client": client}):
        found = pm.find_counterexample(failing_at(first, second), J(8), **options)
        assert found.counterexample == first
        where = failing_at(None, second)
        assert not pm.find_counterexample(lambda a: a != first, J(8), where=where, **options).holds
        with pytest.raises(pm.PredicateError, match="ZeroDivisionError") as caught:
            pm.find_counterexample(failing_at(second, first), J(8), **options)
        assert caught.value.arguments == (first,)


def test_both_workers_take_part_even_in_few_cases(client):
    def worker_of(a):
        import os
        import time

        time.sleep(0.02)
        return os.getpid()

    table = pm.distribution(worker_of, J(6), client=client).sum_over("degree", "rank")
    assert len(table) == 2 and sum(table.values()) == 132


def test_what_cannot_go_to_a_cluster_is_refused(client):
    lock = threading.Lock()
    with pytest.raises(TypeError, match="can be sent to the workers"):
        pm.find_counterexample(lambda a: not lock.locked(), J(3), client=client)
    with pytest.raises(TypeError, match=r"expected a dask\.distributed\.Client"):
        pm.distribution(len, J(3), client="tcp")
