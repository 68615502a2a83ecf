"""Estimates of growth where the truth is known, and the sequences that `guess` reads."""

import io
import math

import pytest
import sympy

import planar_monoids as pm
from planar_monoids.paper.published import oeis

#: The exponent of meanders is the conjectured -(29 + sqrt(145))/12.
KNOWN = {
    "Catalan": ({n: pm.catalan(n) for n in range(29)}, 4, -1.5),
    "Motzkin": ({n: pm.motzkin_triangle(n, 0) for n in range(29)}, 3, -1.5),
    "meanders": (oeis("A005315"), 12.2629, -3.42013),
    "central binomials": ({n: math.comb(n, n // 2) for n in range(29)}, 2, -0.5),
    "aerated": ({n: pm.catalan(n // 2) * (1 - n % 2) for n in range(57)}, 2, -1.5),
    "powers": ({n: sympy.Rational(3, 2) ** n for n in range(29)}, 1.5, 0),
}


@pytest.mark.parametrize("dropped", [0, 5, 10])
@pytest.mark.parametrize("name", KNOWN)
def test_the_truth_is_within_the_error(name, dropped):
    terms, rate, exponent = KNOWN[name]
    growth = pm.asymptotics(list(terms.items())[: len(terms) - dropped])
    assert abs(growth.rate - rate) <= growth.rate_error < 0.03
    assert abs(growth.exponent - exponent) <= growth.exponent_error < 0.2
    assert repr(growth).startswith("estimate, not proved")


@pytest.mark.parametrize(
    ("terms", "error", "words"),
    [
        ([math.factorial(n) for n in range(24)], ValueError, "do not settle"),
        ([sympy.bell(n) for n in range(24)], ValueError, "do not settle"),
        ([2**n * (1 + n % 3) for n in range(24)], ValueError, "do not settle"),
        ([2 ** (n * n) for n in range(60)], ValueError, "do not settle"),
        ([(-2) ** n for n in range(24)], ValueError, "positive terms"),
        ([1, 2, 4], ValueError, "at least 12"),
        ([1.5**n for n in range(24)], TypeError, "exact"),
        (pm.records("jones"), ValueError, "sum_over"),
    ],
)
def test_what_has_another_form_is_refused(terms, error, words):
    with pytest.raises(error, match=words):
        pm.asymptotics(terms)


def test_the_plot_has_a_line_for_each_parity():
    left, right = pm.asymptotics(KNOWN["central binomials"][0]).plot()
    assert [line.get_label() for line in right.lines] == ["even n", "odd n"]
    assert left.lines[0].get_ydata()[-1] == pytest.approx(2)


def test_the_recurrence_of_the_brauer_counts():
    """OEIS A227545."""
    counts = pm.count_table("brauer", range(41))
    assert pm.guess(counts[:20])(40) == counts[40]


def test_a_recurrence_with_more_than_24_coefficients():
    terms = [1, 2, 3]
    for n in range(3, 45):
        terms.append((n**6 + 1) * terms[-1] + (n**5 - 7) * terms[-2] + (n + 3) ** 6 * terms[-3])
    assert pm.guess(terms[:25], kind="recurrence") is None
    assert pm.guess(terms[:36], kind="recurrence")(44) == terms[44]


def test_a_simple_formula_that_starts_late():
    found = pm.guess([2, 3, 9, 12, 16, 19, 22, 25, 28, 31])
    assert (found.formula, found.first) == (3 * sympy.Symbol("n") + 4, 4)
    assert pm.guess([int(math.log2(n)) for n in range(1, 16)], kind="polynomial") is None


def test_b_files_and_pairs(tmp_path):
    pairs = [(n, n * n) for n in range(3, 12)]
    text = "# squares\r\n" + "".join(f"{n}\t{term}\r\n" for n, term in pairs)
    (path := tmp_path / "b000290.txt").write_bytes(text.encode("utf-8-sig"))
    for given in (pairs, iter(pairs), text, io.StringIO(text), path, str(path)):
        assert pm.guess(given)(100) == 10_000
    assert pm.check_formula("n^2", path).holds
    for bad in ("1 1\n2 4.5\n", "1 1\n1 2\n", "1 1\n2 4 9\n"):
        with pytest.raises(pm.ParseError, match="line 2"):
            pm.guess(bad)


def test_rows_slices_and_moments_of_a_table():
    table = pm.count_table("motzkin", range(6), by="rank")
    assert list(table[4].values()) == pm.MotzkinMonoid(4).count_idempotents_by_rank()
    assert table[2:5] == pm.count_table("motzkin", [2, 3, 4], by="rank")
    assert table[1::2, 0] == {1: 1, 3: 16, 5: 441} and table[4].axes == ("rank",)
    assert 4 not in table and table.get(4) is None and (4, 1) in table
    with pytest.raises(KeyError):
        table[9]
    ranks = [a.rank for a in pm.MotzkinMonoid(4).idempotents()]
    mean = sympy.Rational(sum(ranks), len(ranks))
    assert table.mean("rank")[4] == table[4].mean() == mean
    assert table.variance()[4] == sum((rank - mean) ** 2 for rank in ranks) / len(ranks)


@pytest.mark.parametrize("over", ["elements", "projections"])
def test_tables_of_elements_and_projections(over):
    table = pm.count_table("partition", range(4), by="rank", over=over)
    for (degree, rank), count in table.items():
        assert count == sum(1 for _ in getattr(pm.PartitionMonoid(degree), over)(rank))
    assert pm.count_table("partition", range(4), over=over) == table.sum_over("rank")
    assert pm.count_table("partition", range(1, 4), rank="n - 1", over=over)[3] == table[3, 2]
    with pytest.raises(ValueError, match="at_most"):
        pm.count_table("kauffman", [2], over="elements")
