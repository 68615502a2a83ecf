"""Identities on arrays, against the explicit product."""

import itertools
import math
import pickle
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import COMMAND

import planar_monoids as pm
from planar_monoids import JonesMonoid, KauffmanMonoid, check_identity
from planar_monoids.conjectures import identities
from planar_monoids.conjectures.terms import parse_identity

#: A word as its text, and as a list of letters in which a capital is starred.
words = st.recursive(
    st.sampled_from("xyz").map(lambda x: (x, [x])),
    lambda inner: st.one_of(
        st.tuples(inner, inner).map(lambda p: (f"{p[0][0]} {p[1][0]}", p[0][1] + p[1][1])),
        st.tuples(inner, st.integers(1, 3)).map(lambda p: (f"({p[0][0]})^{p[1]}", p[0][1] * p[1])),
        inner.map(lambda w: (f"[{w[0]}]^*", [x.swapcase() for x in reversed(w[1])])),
    ),
    max_leaves=4,
)
SMALL = [
    JonesMonoid(3),
    KauffmanMonoid(3),
    pm.MotzkinMonoid(2).twisted(),
    pm.RookMonoid(2),
    pm.BrauerMonoid(2).twisted(),
    JonesMonoid(3).ideal(rank=1).twisted(),
]


def value(letters, assignment):
    factors = [assignment[x] if x.islower() else assignment[x.lower()].star() for x in letters]
    return math.prod(factors[1:], start=factors[0])


@pytest.mark.parametrize("table", [0, 100])
@settings(max_examples=40)
@given(words, words, st.sampled_from(SMALL), st.randoms(), st.booleans())
def test_against_the_explicit_product(table, left, right, S, rng, balanced):
    if balanced:
        letters = rng.sample(left[1], len(left[1]))
        right = "".join(x if x.islower() else f"{x.lower()}^*" for x in letters), letters
    names = sorted({x.lower() for x in left[1] + right[1]})
    pool = list(S) if S.is_finite() else S[: 2 * len(S.untwisted())]
    cases = (dict(zip(names, c, strict=True)) for c in itertools.product(pool, repeat=len(names)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(identities, "MAX_TABLE", table)
        result = check_identity(f"{left[0]} = {right[0]}", S)
    assert result.holds != any(value(left[1], c) != value(right[1], c) for c in cases)
    if not result.holds:
        assert result.sides == (
            value(left[1], result.assignment),
            value(right[1], result.assignment),
        )
        assert all(x in S for x in result.assignment.values())
    else:
        assert result.covered == {S.degree: len(S.untwisted()) ** len(names)}


def test_published_identities(backend):
    result = check_identity("x^2yx = xyx^2", KauffmanMonoid, range(8), backend=backend)
    assert list(result.covered) == [0, 1, 2, 3, 4] and result.counterexample[0].degree == 5
    assert pickle.loads(pickle.dumps(result)) == result and "<svg" in result._repr_html_()
    assert check_identity("x³ ≈ x²", "jones", range(9), backend=backend).counterexample.degree == 6
    loop = check_identity("x^3 = x^2", "kauffman", range(4, 9)).counterexample
    assert loop == pm.TwistedDiagram(1, pm.Diagram.identity(4))


def test_long_words_and_samples():
    long = f"x^{10**30}x = xx^{10**30}"
    assert check_identity(long, pm.MotzkinMonoid, range(4), twisted=True).holds
    cyclic = pm.GeneratedMonoid([pm.Diagram.from_permutation([2, 3, 1])])
    assert check_identity("x_1^{6}x2 = x2 1", cyclic).holds
    result = check_identity("(xy)^* = y^*x*", "partition", [1, 2, 200], samples=300, seed=0)
    assert result.covered == {1: 4, 2: 225, 200: 300} and not result.exhaustive
    assert "all 229 pairs" in repr(result) and "300 uniform samples" in repr(result)
    assert not check_identity("xy = yx", "brauer", 150, samples=5, seed=0).holds
    with pytest.raises(pm.TooLargeError, match=r"samples=.*all 25 pairs"):
        check_identity("xy = xy", "jones", [3, 30])


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("xy", 3, "'='"),
        ("x = ", 5, "a variable"),
        ("(xy = x", 5, "close the '.' at position 1"),
        ("x^ = x", 4, "natural number"),
        ("x^-1 = x", 3, "natural number"),
        ("x*y = y*x", 2, "could be either"),
        ("x**2**3 = x", 5, "could be either"),
        ("x²^{3} = x", 3, "could be either"),
        ("x = y = z", 7, "the end"),
        ("x) = y", 2, "'='"),
        ("x + y = x", 3, "found '.'"),
        ("1 = 1", 6, "a variable"),
        ("(" * 500, 102, "deep"),
    ],
)
def test_malformed_identities(text, column, cause):
    with pytest.raises(pm.ParseError, match=cause) as caught:
        check_identity(text, JonesMonoid(3))
    assert caught.value.column == column


@pytest.mark.parametrize(("text", "holds"), [("xx^*x = x", True), ("xy = yx", False)])
def test_an_identity_as_a_truth_value_warns(text, holds):
    result = check_identity(text, JonesMonoid(3))
    with pytest.warns(UserWarning, match="true when the identity FAILS"):
        assert bool(result) is not holds
    assert result.holds is holds


@pytest.mark.parametrize(
    ("text", "name"), [("1x = x1", "x1"), ("x2yx = xyx2", "x2"), ("x3 = x2", "x3")]
)
def test_a_number_that_may_be_misread_warns(text, name):
    with pytest.warns(UserWarning, match=f"{name} is read as a variable"):
        assert name in parse_identity(text).variables


@pytest.mark.filterwarnings("error")
def test_what_is_clear_does_not_warn():
    for text in ("x1x2 = x2x1", "xx_1 = x_1x", "1x = x 1", "(x^2)^3 = x^2^*"):
        repr(check_identity(text, JonesMonoid(3)))
    result = pm.find_counterexample(pm.Diagram.is_idempotent, "jones", range(6))
    assert result and not result.holds


@pytest.mark.filterwarnings("ignore:.*read as a variable")
@given(st.text("xy1^*2(){}= _²", max_size=12))
def test_any_text_is_read_or_refused(text):
    try:
        identity = parse_identity(text)
    except pm.ParseError as error:
        assert 1 <= error.column <= len(text) + 1
    else:
        assert parse_identity(identity.text) == identity


def test_operations_must_exist():
    S = pm.GeneratedSemigroup([pm.Diagram.from_partial_permutation({1: 2})])
    for text, cause in (("x^* = x", "closed under star"), ("x^0 = x", "monoid")):
        with pytest.raises(ValueError, match=cause):
            check_identity(text, S)


def test_the_command(tmp_path):
    def run(*words):
        done = subprocess.run(
            [*COMMAND, "check", *map(str, words)], capture_output=True, text=True, check=False
        )
        return done.returncode, done.stdout + done.stderr

    status, output = run("x^2yx = xyx^2", "jones", "0..7", "--twisted")
    assert status == 1 and "in degree 5" in output and "xyx^2 = TwistedDiagram" in output
    pm.write_diagrams(path := tmp_path / "gens", JonesMonoid(9).generators())
    status, output = run("xx^*x = x", "--generators", path, "--samples", 9, "--seed", 1)
    assert status == 0 and "9 uniform samples" in output
    assert run("x^ = x", "jones", 3)[0] == 2
