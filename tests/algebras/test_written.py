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
