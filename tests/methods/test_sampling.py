import math
from collections import Counter

import pytest
from support import BY_RANK, FAMILIES, diagram_of, squared_idempotents

import planar_monoids as pm
from planar_monoids.counting import random_idempotents

DEGREE = dict(zip(FAMILIES, (5, 3, 2, 3, 2, 2), strict=True))


def assert_fits(samples, weights):
    """Pearson's test. A fair sampler fails it for about one seed in ten thousand."""
    seen, scale = Counter(samples), len(samples) / sum(weights.values())
    assert seen.keys() == weights.keys()
    statistic = sum((seen[k] - scale * w) ** 2 / (scale * w) for k, w in weights.items())
    freedom = len(weights) - 1
    assert statistic <= freedom + 4 * math.sqrt(2 * freedom) + 9


def assert_uniform(draw, population):
    population = dict.fromkeys(population, 1)
    if population:
        assert_fits(list(map(diagram_of, draw(60 * len(population)))), population)
    else:
        with pytest.raises(ValueError, match="rank that occurs"):
            draw(1)


def test_the_test_catches_a_bias():
    with pytest.raises(AssertionError):
        assert_uniform(lambda count: [k % 13 % 10 for k in range(count)], range(10))


@pytest.mark.parametrize("family", [*FAMILIES, pm.PartialJonesMonoid])
@pytest.mark.parametrize("rank", [None, 0, 1, 2])
def test_uniformity(family, rank):
    S = family(DEGREE.get(family, 2))
    assert_uniform(lambda count: S.random_elements(count, rank, seed=1), S.elements(rank))
    for T in (S, S.twisted()):
        expected = (a for a in squared_idempotents(T) if rank in (None, a.rank))
        assert_uniform(lambda count, T=T: T.random_idempotents(count, rank, seed=2), expected)


@pytest.mark.slow
@pytest.mark.parametrize(
    "S",
    [pm.KauffmanMonoid(7), pm.MotzkinMonoid(3), pm.PlanarPartitionMonoid(3).twisted()],
    ids=repr,
)
@pytest.mark.parametrize("transfer", [False, True])
def test_both_samplers_of_idempotents(S, transfer, monkeypatch):
    monkeypatch.setattr(random_idempotents, "_affordable", lambda sweep: transfer)
    monkeypatch.setattr(random_idempotents, "_PATIENCE", -1)
    assert_uniform(lambda count: S.random_idempotents(count, seed=3), squared_idempotents(S))


@pytest.mark.slow
def test_ranks_of_rare_idempotents():
    ranks = [min(x.rank, 8) for x in pm.KauffmanMonoid(26).random_idempotents(400, seed=4)]
    row = BY_RANK["kauffman"][26]
    assert_fits(ranks, {2: row[2], 4: row[4], 6: row[6], 8: sum(row[8:])})


@pytest.mark.parametrize("family", FAMILIES)
def test_large_small_and_seeded(family):
    for n in (0, 1, 1000 if family is pm.JonesMonoid else 40):
        S = family(n)
        a, e = S.random_element(seed=5), S.random_idempotent(seed=5)
        assert a in S and e in S and e.is_idempotent()
        assert (a, e) == (S.random_element(seed=5), S.random_idempotent(seed=5))
    assert S.random_element(seed=5) != S.random_element(seed=6)
    assert S.random_idempotent(n - 2, seed=7).rank == n - 2


def test_no_uniform_element_of_an_infinite_monoid():
    with pytest.raises(ValueError, match="infinite"):
        pm.KauffmanMonoid(3).random_element()


@pytest.mark.parametrize(
    "S", [pm.KauffmanMonoid(73), pm.PlanarPartitionMonoid(65).twisted()], ids=repr
)
def test_hopeless_rejection_is_not_tried(S, monkeypatch):
    monkeypatch.delattr(random_idempotents, "random_diagrams")
    with pytest.raises(pm.TooLargeError, match="too rare"):
        S.random_idempotent(seed=0)


def test_rejection_gives_up_on_a_rare_rank(monkeypatch):
    monkeypatch.setattr(random_idempotents, "_LIMIT", 10**5)
    with pytest.raises(pm.TooLargeError, match="too rare"):
        pm.JonesMonoid(400).random_idempotent(200, seed=0)


def test_rejection_reaches_past_the_transfer_matrix():
    S = pm.PlanarPartitionMonoid(34).twisted()
    a = S.random_idempotent(seed=0)
    assert a in S and a * a == a
