"""Identities on arrays, against the explicit product."""

import itertools
import math
import pickle
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import COMMAND, partitions

import planar_monoids as pm
from planar_monoids import JonesMonoid, KauffmanMonoid, check_identity
from planar_monoids.searching.identities import search
from planar_monoids.searching.identities.terms import parse_identity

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
        patch.setattr(search, "MAX_TABLE", table)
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
        ("x^n+1 = x", 4, "braces"),
        ("x^{k} = x", 4, "a number, n"),
        ("x^{1+ω} = x", 6, "a number, n"),
        ("x^{ω2} = x", 5, "after ω"),
        ("x^{1/2} = x", 3, "found 1/2"),
        ("x^{9^(9^9)} = x", 4, "100 digits"),
        ("x⁻¹ = x", 2, "found -1"),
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
@given(st.text("xy1^*2(){}= _²nω+-/!ⁿ", max_size=12))
def test_any_text_is_read_or_refused(text):
    try:
        identity = parse_identity(text)
    except pm.ParseError as error:
        assert 1 <= error.column <= len(text) + 1
    else:
        assert parse_identity(" = ".join(identity.written))[1:] == identity[1:]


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


@pytest.mark.parametrize(
    ("written", "exponent"),
    [
        ("^n", 7),
        ("^{n+1}", 8),
        ("**(2n - 3)", 11),
        ("^{n//2+1}", 4),
        (r"^{\lceil n/2 \rceil}", 4),
        ("^{n(n-1)/2}", 21),
        ("^{(n-4)!}", 6),
        ("ⁿ⁻²", 5),
    ],
)
def test_exponents_in_n(written, exponent):
    letters, _ = parse_identity(f"x{written}y = x").at(7).letters()
    assert letters == {"x": exponent, "y": 1}


def test_an_identity_that_depends_on_n():
    least = [max(a.index_and_period()[0] for a in pm.MotzkinMonoid(n)) for n in range(1, 5)]
    assert least == [1, 2, 3, 4]
    assert check_identity("x^{n+1} = x^n", "motzkin", range(6)).holds
    assert check_identity("x^n = x^{n-1}", "motzkin", range(3, 6)).counterexample.degree == 3
    with pytest.raises(pm.ParseError, match="found -1 for n = 1"):
        check_identity("x^{n-2} = x", "jones", range(1, 4))
    with pytest.warns(UserWarning, match="n is read as a variable"):
        check_identity("x^2n = x", "jones", 2)


def power_with_omega(a, offset):
    """From the definition: the one idempotent among the powers, moved round their cycle."""
    powers = [a]
    while (following := powers[-1] * a) not in powers:
        powers.append(following)
    cycle = powers[powers.index(following) :]
    return cycle[(next(k for k, x in enumerate(cycle) if x * x == x) + offset) % len(cycle)]


@given(partitions(max_degree=9), st.permutations(range(1, 13)), st.integers(-3, 3))
def test_omega_on_arrays_is_the_idempotent_power(drawn, images, offset):
    for a in (drawn[0], pm.Diagram.from_permutation(list(images)) @ drawn[0]):
        text, power = rf"x^{{\omega{offset:+}}} = y", power_with_omega(a, offset)
        assert check_identity(text, {"x": [a], "y": [power]}).holds
        assert check_identity(text, ([a], [a])).sides in (None, (power, a))


@pytest.mark.parametrize("table", [0, 1000])
@pytest.mark.parametrize(
    ("text", "S", "holds"),
    [
        ("(xy)^{ω+1} = (xy)^ω", pm.MotzkinMonoid(3), True),
        ("(xy)^{ω+1} = (xy)^ω", pm.BrauerMonoid(3), False),
        (r"x^\omega y^\omega = y^\omega x^\omega", pm.RookMonoid(3), True),
        ("x^ωy^ω = y^ωx^ω", JonesMonoid(3), False),
        ("(xy)^{ω-1}xy = (xy)^ω", pm.PartitionMonoid(3), True),
    ],
)
def test_omega_in_a_semigroup(text, S, holds, table, monkeypatch):
    monkeypatch.setattr(search, "MAX_TABLE", table)
    assert check_identity(text, S).holds is S.satisfies(text) is holds
    with pytest.raises(ValueError, match="no idempotent power"):
        check_identity(text, S.twisted())


@pytest.mark.parametrize("table", [0, 1000])
def test_variables_of_a_rank_a_kind_or_a_collection(table, monkeypatch):
    monkeypatch.setattr(search, "MAX_TABLE", table)
    result = check_identity("xx^*x = x", "jones", range(40), rank=lambda n: n - 2)
    assert result.holds and result.covered[39] == 38**2 and result.covered[1] == 0
    result = check_identity("xyx = x", "jones", range(2, 6), rank="n % 2")
    assert result.covered == {2: 1, 3: 16, 4: 16, 5: 625}
    assert check_identity("(pq)^* = qp", "motzkin", range(4), over="projections").covered[3] == 169
    assert not check_identity("(pq)^* = qp", "motzkin", range(4), over="idempotents").holds
    family = {"x": "motzkin", "p": lambda n: pm.MotzkinMonoid(n).projections()}
    assert check_identity("(x^*px)^2 = x^*px", family, range(4)).covered[3] == 51 * 13
    assert check_identity("px = xp", family, range(4)).assignment["p"].is_projection()


def test_twists_in_a_collection_are_as_given():
    e = JonesMonoid(3).generators()[0]
    zero, one = pm.TwistedDiagram(0, e), pm.TwistedDiagram(1, e)
    assert check_identity("x^2 = y", ([zero], [one])).holds
    assert check_identity("x = y", ([zero], [one])).sides == (zero, one)
    assert check_identity("x^2 = x", "kauffman", range(7), over="idempotents").holds
    assert check_identity("x^2 = x", "kauffman", [3], rank=1).counterexample.rank == 1


def test_satisfies():
    assert KauffmanMonoid(4).satisfies("x^2yx = xyx^2") is True
    assert KauffmanMonoid(5).satisfies("x^2yx = xyx^2") is False
    assert KauffmanMonoid(3).satisfies("x^2 = x") is False
    assert pm.BrauerMonoid(40).satisfies("xy = yx") is False
    with pytest.raises(pm.TooLargeError, match="held in 200 random cases"):
        pm.BrauerMonoid(40).satisfies("xx^*x = x")


def test_the_command_takes_a_rank_and_a_kind():
    words = ["check", "x^{ω+1} = x^2", "jones", "2..9", "--rank", "n-2", "--over", "idempotents"]
    done = subprocess.run([*COMMAND, *words], capture_output=True, text=True, check=True)
    assert "all 92 idempotents of rank n-2 of JonesMonoid(n)" in done.stdout
