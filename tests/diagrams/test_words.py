import itertools

import pytest
from support import EXAMPLES

import planar_monoids as pm


@pytest.mark.parametrize("name", ["u", "v"])
def test_the_words_of_section_4_1(name):
    given = EXAMPLES["words"][name]
    word = pm.MotzkinWord(given["word"])
    assert list(map(list, word.transpositions())) == given["transpositions"]
    assert sorted(word.outer_brackets()) == given["outer_brackets"]
    assert [i for i, j in word.permutation().items() if i == j] == given["dots"]
    assert word.reverse().reverse() == word


def test_numbers_of_words():
    assert [len(list(pm.DyckWord.all(n))) for n in range(9)] == [1, 0, 1, 0, 2, 0, 5, 0, 14]
    assert [len(set(pm.MotzkinWord.all(n))) for n in range(8)] == [1, 1, 2, 4, 9, 21, 51, 127]


@pytest.mark.parametrize("n", range(6))
def test_m_is_a_bijection(n):
    for rank in (0, 1):
        words = [w for w in pm.MotzkinWord.all(n + rank) if not (rank and w.endswith("."))]
        pairs = {pm.motzkin_pair(a): a for a in pm.MotzkinMonoid(n).elements(rank)}
        assert pairs.keys() == set(itertools.product(words, repeat=2))
        assert all(pm.from_motzkin_pair(*pair, n) == a for pair, a in pairs.items())


@pytest.mark.parametrize("n", range(9))
def test_d_is_a_bijection(n):
    pairs = {pm.dyck_pair(a): a for a in pm.JonesMonoid(n).delta()}
    assert pairs.keys() == set(itertools.product(pm.DyckWord.all(n + n % 2), repeat=2))
    for (upper, lower), a in pairs.items():
        assert pm.from_dyck_pair(upper, lower, n) == a
        assert pm.dyck_pair(a.star()) == (lower, upper)
        assert n % 2 or pm.dyck_pair(a.dagger()) == (upper.reverse(), lower.reverse())


@pytest.mark.parametrize(
    ("text", "cause"), [("(()", "position 1"), ("())", "position 3"), ("(.)", "'.'")]
)
def test_malformed_words(text, cause):
    with pytest.raises(ValueError, match=cause):
        pm.DyckWord(text)
