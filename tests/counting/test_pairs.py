import itertools

import numpy as np
import pytest
from support import BY_RANK, REFERENCE

import planar_monoids as pm
from planar_monoids.counting.pairs import driver, numpy_backend
from planar_monoids.counting.pairs.shards import PairSum
from planar_monoids.kernel.backends import kernel, use_avx2
from planar_monoids.running.control import new_control


def keys(words):
    return np.array(
        [int("0" + w.translate(str.maketrans("().", "012")), 4) for w in words], np.uint64
    )


def sum_pairs(backend, upper, lower, odd, twisted, by_rank):
    arguments = keys(upper), keys(lower), len(upper[0]), odd, twisted, by_rank, new_control()
    if backend == "compiled":
        return kernel().sum_pairs(*arguments, use_avx2())
    return numpy_backend.sum_pairs(*arguments)


def explicit(upper, lower, n, twisted):
    """The fibre over a pair of words, by the number of cycles opened."""
    a, size = pm.from_motzkin_pair(upper, lower, n), len(upper) // 2 + 1
    if not a.is_idempotent():
        return [0] * size
    F = pm.fibre(a)
    counts = [*F.count_by_rank()[a.rank :: 2], 0][:size]
    afloat = pm.classify(a).floating
    return [c * (not twisted or t == afloat) for t, c in enumerate(counts)]


def compare(words, n, twisted):
    odd = len(words[0]) > n
    expected = np.array([[explicit(u, v, n, twisted) for v in words] for u in words])
    for backend in pm.backends():
        for (i, upper), (j, lower) in itertools.product(enumerate(words), repeat=2):
            if backend == "compiled" or (i + j) % 7 == 0:
                row = expected[i, j].tolist()
                assert sum_pairs(backend, [upper], [lower], odd, twisted, True) == row
                assert sum_pairs(backend, [upper], [lower], odd, twisted, False) == [sum(row)]
        for i, word in enumerate(words):
            assert sum_pairs(backend, [word], words, odd, twisted, True) == [*expected[i].sum(0)]
            # Upper words together share their prefixes, which is another path through the code.
            assert sum_pairs(backend, words, [word], odd, twisted, True) == [*expected[:, i].sum(0)]


@pytest.mark.parametrize(("length", "dots"), [(0, False), (10, False), (7, True)])
@pytest.mark.parametrize("odd", [False, True])
def test_both_back_ends_list_the_words_in_one_order(length, dots, odd, backend):
    """Checkpoints number the shards of these lists."""
    words = (pm.MotzkinWord if dots else pm.DyckWord).all(length)
    words = sorted(w for w in words if not (odd and w.endswith(".")))
    lesser = [w for w in words if w < w.reverse()]
    expected = (
        {"all": words}
        if odd
        else {
            "lesser": lesser,
            "reversed": [w.reverse() for w in lesser],
            "palindromes": [w for w in words if w == w.reverse()],
        }
    )
    found = driver.word_lists(length, dots, odd, backend, new_control())
    assert all(list(found[name]) == keys(listed).tolist() for name, listed in expected.items())


@pytest.mark.parametrize(
    "n", [*range(9), *(pytest.param(n, marks=pytest.mark.slow) for n in (9, 10))]
)
@pytest.mark.parametrize("twisted", [False, True])
def test_jones_and_kauffman_pair_by_pair(n, twisted):
    compare(sorted(pm.DyckWord.all(n + n % 2)), n, twisted)


@pytest.mark.parametrize(("n", "odd"), [(n, odd) for n in range(7) for odd in (0, 1) if odd <= n])
def test_motzkin_pair_by_pair(n, odd):
    compare(sorted(w for w in pm.MotzkinWord.all(n + odd) if not (odd and w[-1] == ".")), n, False)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("family", "n", "rank"),
    [
        ("jones", 29, 1),
        ("jones", 30, 0),
        ("jones", 31, 1),
        ("jones", 32, 0),
        ("motzkin", 20, 1),
        ("motzkin", 21, 0),
    ],
)
def test_sampled_pairs_at_the_largest_degrees(family, n, rank):
    S = pm.JonesMonoid(n) if family == "jones" else pm.MotzkinMonoid(n)
    words = {w for a in S.random_elements(6, rank, seed=n) for w in pm.motzkin_pair(a)}
    # The words with the most outer hooks give the largest fibres and the fullest counters.
    half, dot = (n + rank) // 2, "." * ((n + rank) % 2)
    words |= {dot + "()" * half, dot + "(" * half + ")" * half, dot + "(" + "()" * (half - 1) + ")"}
    for twisted in (False, True) if family == "jones" else (False,):
        compare(sorted(words), n, twisted)


@pytest.mark.parametrize(
    ("name", "n"),
    [
        ("jones", 15),
        ("jones", 18),
        ("kauffman", 16),
        ("kauffman", 17),
        ("motzkin", 9),
        ("motzkin", 10),
    ],
)
def test_totals_and_ranks(name, n, backend):
    S, options = REFERENCE[name](n), {"method": "pairs", "backend": backend}
    assert S.count_idempotents_by_rank(**options) == BY_RANK[name][n]
    assert S.count_idempotents(workers=3, **options) == sum(BY_RANK[name][n])


@pytest.mark.parametrize("job", [PairSum(21), PairSum(22), PairSum(13, True)])
def test_shards_stand_for_every_pair(job):
    shards = list(job.shards())
    assert sum(s.pairs * s.copies for s in shards) == sum(
        job.word_count(q) ** 2 for q in job.parities()
    )
    assert max(s.pairs for s in shards) * 20 < sum(s.pairs for s in shards) < 1.2 * job.pairs()


@pytest.mark.filterwarnings("error")
def test_a_run_of_days_says_so_first(monkeypatch):
    monkeypatch.setattr(driver, "_count", lambda *_: pytest.fail("started"))
    with pytest.raises(pm.LongRunWarning, match=r"days|years"):
        pm.JonesMonoid(32).count_idempotents(method="pairs", workers=1)
