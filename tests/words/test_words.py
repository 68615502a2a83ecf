"""Generators by name: reading words, showing them, and presentations in them."""

import functools
import operator
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

import planar_monoids as pm
from planar_monoids import Diagram
from planar_monoids.families import FAMILIES
from planar_monoids.monoids.holders import holding

M = pm.MotzkinMonoid(4)
#: The glossary's table: the blocks of each letter, when its first column is 1.
BLOCKS = {
    "e": "1 2 | 1' 2'",
    "s": "1 2' | 2 1'",
    "p": "1 | 1'",
    "b": "1 2 1' 2'",
    "l": "1 | 2 1' | 2'",
    "r": "1 2' | 2 | 1'",
    "u": "1 2 1' | 3 2' 3'",
    "v": "1 1' 2' | 2 3 3'",
    "a": "1 2 3 | 1' 2' 3'",
}


@pytest.mark.parametrize("kind", FAMILIES.values())
@pytest.mark.parametrize("n", [0, 1, 2, 5])
def test_each_name_says_what_its_generator_is(kind, n):
    S = holding(kind(3, n) if kind.has_modulus else kind(n))
    names = S.generator_names()
    assert tuple(map(S, names)) == S.generators()
    for name in names:
        if name == "z":
            assert S(name).to_permutation()[:n] == [*range(2, n + 1), 1]
            continue
        piece = Diagram.parse(BLOCKS[name[0]])
        before = int(name[1:]) - 1
        after = S.degree - before - piece.degree
        assert S(name) == Diagram.identity(before) @ piece @ Diagram.identity(after)
    for a in S.random_elements(5, seed=0):
        assert S(str(S.word(a))) == S(S.word(a, shortest=n < 5).format("latex")) == a


@pytest.mark.parametrize(
    "text",
    [
        "e1 e10",
        "e_1e_10",
        "e_{1} e_{10}",
        "e₁e₁₀",
        "e1·e10",
        "(e10 e1)^*",
        "1 [e1]^3 e10²",
        "e1e10",
    ],
)
def test_ways_to_write_a_word(text):
    S = pm.JonesMonoid(11)
    assert S(text) == S.evaluate(text) == S.evaluate([0, 9])


def trees():
    """The text of a word, with its value in the twisted monoid."""
    T = M.twisted()
    leaves = st.sampled_from(
        [*zip(T.generator_names(), T.generators(), strict=True), ("1", T.identity())]
    )

    def larger(parts):
        def product(factors):
            texts, values = zip(*factors, strict=True)
            return " ".join(texts), functools.reduce(operator.mul, values)

        powers = st.builds(lambda x, k: (f"({x[0]})^{{{k}}}", x[1] ** k), parts, st.integers(0, 4))
        stars = parts.map(lambda x: (f"({x[0]})^*", x[1].star()))
        return st.lists(parts, min_size=2, max_size=3).map(product) | powers | stars

    return st.recursive(leaves, larger, max_leaves=8)


@given(trees())
def test_a_word_stands_for_its_value(tree):
    text, value = tree
    T = M.twisted()
    assert T(text) == T.evaluate(T.word(text)) == T(T.word(text)) == value


@given(st.text("elrp12^*(){}_ ω=n", max_size=12))
def test_any_text_is_an_element_or_a_clear_error(text):
    try:
        assert M(text) in M
    except ValueError as error:
        assert "expected" in str(error)


def test_high_powers_and_high_degrees():
    assert pm.KauffmanMonoid(3)("e1^{10^30}").twist == 10**30 - 1
    assert pm.AnnularJonesMonoid(7)("z^n") == pm.AnnularJonesMonoid(7)("z^ω") == Diagram.identity(7)
    assert pm.JonesMonoid(20_000)("e1 e19999").rank == 19_996
    with pytest.raises(pm.TooLargeError):
        pm.JonesMonoid(3).word("e1^{10^30}")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (
            lambda: pm.JonesMonoid(4)("e1 e4"),
            "column 4: expected one of the generators e1, e2, e3, found 'e4'",
        ),
        (lambda: pm.JonesMonoid(99)("s1"), r"e36, \.\.\., e96, e97, e98, found 's1'"),
        (lambda: pm.JonesMonoid(4)("e1 = e2"), "found the relation"),
        (lambda: pm.JonesMonoid(4)([1, 2]), "evaluate takes positions"),
        (lambda: pm.JonesMonoid(4).ideal(rank=0)("e1"), "expected an element of"),
        (lambda: pm.Semigroup({"x": M("l1")})("1"), "expected an element of"),
        (lambda: pm.Semigroup({"x": M("l1")})("x^*"), "expected an element of"),
        (lambda: pm.Semigroup({"x": M("l1")}).word("x^*"), "found none for x"),
        (lambda: pm.Monoid({"x y": M("l1")}), "name of a generator"),
        (lambda: pm.Monoid({"x1": M("l1"), "x_1": M("l2")}), "read differently"),
        (lambda: pm.count_table(M, range(3)), "expected a family"),
        (lambda: pm.Word([2], ["x", "y"]), "among 2 names"),
    ],
)
def test_errors(call, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        call()


@pytest.mark.filterwarnings("error")
def test_names_of_ones_own():
    S = pm.Monoid({"x": M("l1"), "c": M("e2"), "sigma1": M("l1"), "xx": M("p4")})
    for T in (S, pickle.loads(pickle.dumps(S))):
        assert T.generator_names() == ("x", "c", "xx")
        assert T(r"\sigma_1 c xx x") == M("l1 e2 p4 l1") and T.word("sigma1 c") == (0, 1)
    assert S.twisted().generator_names()[-1] == "cc"
    assert pm.Monoid(M.generators()[:2]).generator_names() == ("g1", "g2")
    assert (
        repr(pm.Monoid({"x": Diagram.identity(1)})) == "GeneratedMonoid({'x': Diagram([[1, -1]])})"
    )


def test_an_ideal_reads_its_own_names_and_those_of_its_semigroup():
    ideal = pm.JonesMonoid(4).ideal(rank=2)
    a = ideal("e1 e2")
    assert ideal(ideal.word(a)) == a and ideal.twisted()("e1 c e1").twist == 2


def test_words_and_presentations_are_tuples_and_lists_that_print_in_names():
    named = M.presentation(named=True)
    assert named == M.presentation() and str(named[0]) == "e1 e1 = e1"
    assert M.word("e1") * M.word("l2") * 2 == M.word("e1 l2 e1 l2")
    for thing in (named, named[0], named[0][0]):
        twin = pickle.loads(pickle.dumps(thing))
        assert twin == thing and twin.format("latex") == thing.format("latex")


def test_a_relation_between_generators_is_no_identity():
    S = pm.JonesMonoid(4)
    with pytest.warns(UserWarning, match=r'write S\("e1 e2 e1"\) == S\("e1"\)'):
        assert not S.satisfies("e1 e2 e1 = e1")
    with pytest.warns(UserWarning, match="read as variables"):
        pm.check_identity("e1 e2 e1 = e1", S)
