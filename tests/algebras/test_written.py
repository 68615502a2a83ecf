"""Elements of algebras as sums of words."""

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import planar_monoids as pm
from planar_monoids.algebras.reading import read_scalar

d, x = sympy.symbols("d x")
A = pm.TwistedAlgebra(pm.JonesMonoid(4), "d")
e1, e2, e3 = A.generators()


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 - e1/d", 1 - e1 / d),
        ("2e1 + 2*e_2e_{3}", 2 * e1 + 2 * e2 * e3),
        ("de1 - 1/d e₂ + x e3", d * e1 - e2 / d + x * e3),
        ("(1 + e1)^2 (e1 e2)^*", (1 + e1) ** 2 * e2 * e1),
        (r"\frac{d^{2} - 1}{d}\,e_{1}²", (d**2 - 1) * e1),
        ("−√2 e1 + eps", sympy.Symbol("eps") - sympy.sqrt(2) * e1),
        ("d^-1", A(1 / d)),
    ],
)
def test_reading(text, value):
    assert A(text) == value


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("e1 + e4", "column 6: expected one of the generators e1, e2, e3, found 'e4'"),
        ("e_{4}", "one of the generators"),
        ("xe1", "one of the generators"),
        ("s1 e1", "one of the generators"),
        ("1/e1", "a scalar as the divisor"),
        ("e1^-1", "a natural number"),
        ("1/2d", "two ways"),
        ("0.5 e1", "floating point"),
        ("sqrt(e1)", "a number inside sqrt"),
        ("e1 +", "found the end"),
    ],
)
def test_faults(text, cause):
    with pytest.raises(pm.ParseError, match=cause):
        A(text)


@given(st.text("e12d^*()/+- √", max_size=10))
def test_any_text_is_an_element_or_a_clear_error(text):
    try:
        assert A(text) in A
    except (TypeError, ValueError, ZeroDivisionError) as error:
        assert "expected" in str(error)


COEFFICIENTS = [
    1,
    -1,
    2 * d,
    -1 / d,
    (d + 1) / (2 * d),
    3 / (d**2 - 1),
    1 - d,
    sympy.sqrt(2) / 3,
    d**-2,
]


@given(
    st.sampled_from(["Jones", "Motzkin", "Brauer", "Partition", "Rook", "AnnularJones"]),
    st.lists(st.sampled_from(COEFFICIENTS), max_size=4),
    st.integers(0, 99),
)
def test_what_is_written_reads_back(family, coefficients, seed):
    S = getattr(pm, f"{family}Monoid")(4)
    algebra = pm.TwistedAlgebra(S, "d", path=3 if family == "Motzkin" else None)
    diagrams = [S.identity(), *S.random_elements(3, seed=seed)]
    element = algebra(dict(zip(diagrams, coefficients, strict=False)))
    assert algebra(element.format("words")) == algebra(element.format("latex-words")) == element


def test_a_diagram_that_no_word_gives():
    S = pm.MotzkinMonoid(3)
    with pytest.raises(ValueError, match="is 0 there"):
        sum(pm.TwistedAlgebra(S, 0).basis()).format("words")


def test_scalars_as_papers_write_them():
    assert read_scalar("2δ + q² − √2") == sympy.sympify("2*δ + q**2 - sqrt(2)")
    for text in ("1e3", "1.5", "f(2)"):
        with pytest.raises(pm.ParseError, match="exact value"):
            read_scalar(text)


J3 = pm.JonesMonoid(3)


def named(first, second):
    return pm.Monoid(dict(zip((first, second), J3.generators(), strict=True)))


@pytest.mark.parametrize("parameter", ["δ", "xi", "q1", "q_1", "sqrt(-1)", "2cos(π/7)"])
@pytest.mark.parametrize(
    "monoid", [J3, named("α", "β"), named("cup", "y"), named("d", "x"), named("σ1", "tau_2")]
)
def test_any_names_read_back(monoid, parameter):
    algebra = pm.TwistedAlgebra(monoid, parameter)
    a, b = algebra.generators()
    element = a * b - b * a + a * a + 3
    assert algebra(element.format("words")) == algebra(element.format("latex-words")) == element
    word = monoid.word(next(iter((a * b).terms)))
    assert monoid.word(word.format("latex")) == word


@pytest.mark.parametrize(("name", "parameter"), [("i", "sqrt(-1)"), ("I", "sqrt(-1)"), ("q", "q")])
def test_a_sum_that_would_be_misread_is_not_written(name, parameter):
    y = pm.TwistedAlgebra(named(name, "y"), parameter).generators()[1]
    with pytest.raises(ValueError, match=f"one named {name}"):
        (y * y).format("words")


def test_the_spellings_of_a_parameter_are_one_symbol():
    assert pm.TwistedAlgebra(J3, "δ")(r"e1^2 - \delta e1") == 0
    assert pm.TwistedAlgebra(J3)("e1^2 - ξ e1") == 0


def test_latex_and_quantum_integers_have_their_usual_meaning():
    assert A(r"\frac12 d e_1") == A(r"\tfrac{d}{2} e_1") == A(r"\frac d2 e_1") == d * e1 / 2
    assert A("[3] - [2]_q e1/[1] + [0]") == d**2 - 1 - d * e1
    assert read_scalar("exp(2πi/3)") == sympy.exp(2 * sympy.pi * sympy.I / 3)


@pytest.mark.parametrize("text", [r"\mathbf{1} - e_1", r"{1 \over d} e_1", "id - e1", "tan x e1"])
def test_what_is_not_understood_is_no_new_symbol(text):
    with pytest.raises(pm.ParseError):
        A(text)


def test_a_number_is_not_taken_for_a_symbol_in_silence():
    for text in ("2 cos π/4", r"2\cos\pi/5", "[2]_q"):
        with pytest.raises(pm.ParseError):
            read_scalar(text)
    for text in ("-sqrt2", "2sqrt2", "2cospi/4"):
        with pytest.warns(UserWarning, match="generic"):
            read_scalar(text)
