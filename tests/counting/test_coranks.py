"""The polynomials for high ranks, against the other methods and the pieces themselves."""

import pickle

import pytest
import sympy
from support import FAMILIES, PLANAR

import planar_monoids as pm
from planar_monoids.counting.transfer import driver

n = sympy.Symbol("n")
SERVED = [*FAMILIES, pm.PartialJonesMonoid, pm.RookMonoid, pm.UniformBlockBijectionMonoid]


def direct(S, corank):
    base = S.untwisted()
    method = "transfer" if isinstance(base, (*PLANAR, pm.PartialJonesMonoid)) else "recurrence"
    return S.count_idempotents(S.degree - corank, method=method) if S.degree >= corank else 0


@pytest.mark.parametrize("twisted", [False, True])
@pytest.mark.parametrize("family", SERVED)
def test_against_the_other_methods(family, twisted):
    def monoid(degree):
        return family(degree).twisted() if twisted else family(degree)

    for corank in range(6):
        f = pm.corank_formula(family, corank, twisted=twisted)
        counts = {degree: direct(monoid(degree), corank) for degree in [*range(11), 23]}
        assert {degree: f(degree) for degree in counts} == counts
        wrong = [degree for degree in counts if f.formula.subs(n, degree) != counts[degree]]
        assert f.start == max([corank - 1, *wrong]) + 1
        assert monoid(23).count_idempotents(23 - corank, method="polynomial") == counts[23]
    assert pickle.loads(pickle.dumps(f)) == f and repr(f).startswith("proved")


@pytest.mark.parametrize(("family", "last"), list(zip(PLANAR, (9, 6, 5), strict=True)))
def test_the_bound_on_a_piece_holds_and_is_reached(family, last):
    extra = int(family is pm.PlanarPartitionMonoid)
    idempotents = (a for degree in range(2, last + 1) for a in family(degree).idempotents())
    pieces = (a for a in idempotents if len(a.irreducible_components()) == 1)
    assert max(a.degree - 3 * (a.degree - a.rank) // 2 for a in pieces) == extra


def test_a_high_degree_takes_the_polynomial():
    S = pm.JonesMonoid(10**6)
    assert S.estimate(10**6 - 20).method == "polynomial"
    assert S.count_idempotents(10**6 - 2) == 3 * 10**6 - 5
    assert S.ideal(rank=4).count_idempotents(10**6 - 2) == 0
    assert pm.KauffmanMonoid(10**9).count_idempotents(10**9 - 2) == 2 * 10**9 - 4
    assert pm.JonesMonoid(20).estimate(2).method == "transfer"


def test_a_checkpoint_keeps_to_the_count_itself(tmp_path):
    assert pm.JonesMonoid(300).estimate(296, checkpoint=tmp_path).method == "transfer"


def test_a_sweep_that_goes_wrong_in_a_high_rank_is_caught(monkeypatch):
    count = driver.count

    def faulty(sweep, run):
        rows = count(sweep, run)
        rows[20][12][0] += 1
        return rows

    monkeypatch.setattr(driver, "count", faulty)
    with pytest.raises(pm.CountError, match="degree 20 and rank 12"):
        pm.JonesMonoid(20).count_idempotents()


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: pm.corank_formula(pm.AnnularJonesMonoid, 2), ValueError, "such as Brauer"),
        (lambda: pm.corank_formula(lambda k: pm.JonesMonoid(2 * k), 2), TypeError, "such as"),
        (lambda: pm.corank_formula("jones", -1), ValueError, "corank"),
        (lambda: pm.corank_formula("jones", 200), pm.TooLargeError, "Jones"),
        (lambda: pm.JonesMonoid(8).count_idempotents(method="polynomial"), ValueError, "not apply"),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call()
