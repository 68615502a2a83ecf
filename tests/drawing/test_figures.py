"""Figures for a paper: composing them, fitting them to a page, graphs and plots."""

import ast
import inspect
import re
import subprocess
import sys
from pathlib import Path

import pytest
import sympy

import planar_monoids as pm
from planar_monoids._support.display import OPTIONS
from planar_monoids.drawing.scene import Label, Stroke
from planar_monoids.drawing.subjects import scene_of
from planar_monoids.paper import figures

J = pm.JonesMonoid(4)
B = pm.BrauerMonoid(4)
#: The text of LaTeX's article on A4 paper, in inches.
TEXT = 345 / 72.27


def strings(thing, **options):
    return [x for x in scene_of(thing, **options).items if isinstance(x, Stroke) and x.block]


def texts(thing, **options):
    return [x.text for x in scene_of(thing, **options).items if isinstance(x, Label)]


def inches(thing, **options):
    return pm.draw(thing, **options).figure.get_size_inches()


def projector(n):
    return pm.TwistedAlgebra(pm.JonesMonoid(n), "d").jones_wenzl()


@pytest.mark.parametrize("seed", range(10))
def test_a_colour_follows_its_strand_into_the_product(seed):
    factors = B.random_elements(3, seed=seed)
    graph = pm.product_graph(*factors)
    stack = strings(graph, by_block=True, result=False)
    colour_at = {}
    for line in stack:
        for end in (line.points[0], line.points[-1]):
            place = round(end.real, 6), round(end.imag, 6)
            assert colour_at.setdefault(place, line.colour) == line.colour
    heights = {1: max(y for _, y in colour_at), -1: min(y for _, y in colour_at)}
    result = strings(graph, by_block=True)[len(stack) :]
    assert pm.Diagram(line.block for line in result) == factors[0] * factors[1] * factors[2]
    assert len({line.colour for line in result}) == 4
    for line in result:
        assert {colour_at[abs(p), heights[p // abs(p)]] for p in line.block} == {line.colour}


def test_a_highlight_names_a_strand_of_the_product():
    s = pm.BrauerMonoid(2)("s1")
    for point in (1, -1):
        lines = strings(pm.product_graph(s, s), highlight=[point])
        assert {line.block for line in lines if line.colour == "red"} == {(1, -2), (2, -1), (1, -1)}
        assert sum(line.colour == "red" for line in lines) == 3
    # The product has no block with both of these.
    lines = strings(pm.product_graph(J("e1"), J("e2")), highlight=[(-1, -2)], result=False)
    assert (-1, -2) in {line.block for line in lines if line.colour == "red"}


def test_a_word_is_its_letters_from_the_top_down():
    word = J.word("e1 e3 e2")
    letters = [x for x in scene_of(word).items if isinstance(x, Label) and x.math]
    letters.sort(key=lambda label: -label.points[0].imag)
    assert " ".join(label.text for label in letters) == word.format("latex")
    assert len(strings(word)) == 3 * 4


def test_a_row_keeps_its_order_and_its_members_keep_their_options():
    a, b, _ = J.generators()
    lines = strings(pm.Row(pm.Row(a, colour="teal"), "=", b))
    lines.sort(key=lambda line: line.points[0].real)
    assert [line.colour for line in lines] == ["008080"] * 4 + ["black"] * 4
    assert "cycle" not in texts(pm.Row(pm.Row(a, by_kind=True, legend=False), b))
    assert "cycle" in texts(pm.Row(pm.Row(a, by_kind=True), b))


def test_the_papers_figures_use_public_names_alone():
    imports = [x for x in ast.walk(ast.parse(inspect.getsource(figures))) if hasattr(x, "module")]
    ours = [x for x in imports if x.level or "planar_monoids" in x.module]
    assert [x.module for x in ours] == ["planar_monoids"]
    assert {name.name for name in ours[0].names} <= set(pm.__all__)


@pytest.mark.parametrize("call", [pm.draw, pm.to_tikz, pm.to_svg, pm.Row, J.draw, J("e1").draw])
def test_the_options_complete(call):
    assert OPTIONS.keys() <= inspect.signature(call).parameters.keys()


def test_widths_and_scales():
    for thing in (projector(3), projector(4), J, pm.JonesMonoid(200).random_element(seed=0)):
        assert inches(thing)[0] < TEXT
        assert inches(thing, width="3in")[0] == pytest.approx(3)
    assert inches(J("e1"), scale=2) == pytest.approx(2 * inches(J("e1")))
    assert inches(J("e1"), scale=1, width="3in") == pytest.approx(inches(J("e1")))
    assert inches(projector(4), scale=0.5) == pytest.approx(inches(projector(4)) / 2)
    # A long sum is wrapped so that it fills a page, in both directions.
    for thing in (projector(5), pm.Row(projector(5)), pm.JonesMonoid(6)):
        width, height = inches(thing)
        assert 0.75 * TEXT < width < TEXT and height < 7.3
    # A narrow sum is wrapped, and not just shrunk.
    assert inches(projector(4), width="6cm", scale=1)[1] > 1.5 * inches(projector(4))[1]


@pytest.mark.parametrize(
    "options", [{"width": 5}, {"width": "5 miles"}, {"scale": 0}, {"colour": "x}"}, {"show": "all"}]
)
def test_a_bad_option_is_named(options):
    with pytest.raises((TypeError, ValueError), match="expected"):
        pm.to_tikz(J, **options)


def test_a_sum_has_the_identity_first_and_may_have_quantum_integers():
    assert pm.Diagram(line.block for line in strings(projector(3))[:3]) == pm.Diagram.identity(3)
    written = "".join(texts(projector(3), quantum=True))
    assert re.findall(r"\[(\d)\]", written) == list("232333")


def test_congruences_of_one_size_are_told_apart():
    names = texts(B.congruence_lattice(), legend=False)
    assert len(set(names)) == 19 > len({c.count_classes() for c in B.congruences()})


@pytest.mark.parametrize("S", [J, B.ideal(rank=0), pm.JonesMonoid(2).twisted(at_most=1)], ids=repr)
def test_the_cayley_digraph_has_the_products(S):
    generators = dict(zip(S.generator_names(), S.generators(), strict=True))
    for side, product in [("right", lambda a, g: a * g), ("left", lambda a, g: g * a)]:
        edges = S.cayley_digraph(side).edges(keys=True)
        assert set(edges) == {(a, product(a, generators[x]), x) for a in S for x in generators}


@pytest.mark.parametrize(
    "name",
    ["Jones", "Motzkin", "PlanarPartition", "Brauer", "PartialBrauer", "Partition", "Rook"],
)
def test_a_bratteli_diagram_counts_the_cell_modules_and_the_monoid(name):
    family = getattr(pm, f"{name}Monoid")
    graph = pm.TwistedAlgebra(family(4)).bratteli_diagram()
    for n in (2, 3, 4):
        found = {label: d for (k, label), d in graph.nodes(data="dimension") if k == n}
        modules = pm.TwistedAlgebra(family(n)).cell_modules()
        assert found == {W.label: W.dimension() for W in modules}
        assert sum(d**2 for d in found.values()) == len(family(n))


def test_plots():
    ax = pm.count_table("jones", range(8)).plot()
    pm.count_table("kauffman", range(8)).plot(ax)
    assert len({line.get_color() for line in ax.lines}) == len(ax.get_legend().get_texts()) == 2
    ax = pm.count_table("jones", [6], by="rank").plot()
    assert [bar.get_height() for bar in ax.patches] == [25, 57, 13, 1]
    assert "degree 6" in ax.get_title() and not ax.lines
    assert ax.figure.get_figwidth() < TEXT
    ax = pm.records("jones")[:20].plot(log=True, against="degree")
    assert [other.get_ylabel() for other in ax.figure.axes] == ["count", "rank"]


def test_jupyter_shows_classes_samples_and_lattices():
    a = J("e1")
    for thing in (J.r_class(a), J.d_class(a), J.random_elements(3, seed=0), J.congruence_lattice()):
        assert "<svg" in thing._repr_svg_()


def typeset(folder, name):
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout


@pytest.mark.full
def test_tikz_and_pdf_have_one_size(tmp_path):
    for thing in (projector(3), pm.Row(pm.Math(r"\alpha ="), J("e1"), sympy.Rational(1, 2))):
        (tmp_path / "one.tex").write_text(pm.to_tikz(thing, document=True), "utf-8")
        typeset(tmp_path, "one")
        facts = subprocess.check_output(["pdfinfo", tmp_path / "one.pdf"], text=True)
        size = re.search(r"Page size: +([\d.]+) x ([\d.]+)", facts).groups()
        assert list(map(float, size)) == pytest.approx(72 * inches(thing), abs=0.2)


@pytest.mark.full
def test_the_article_has_no_overfull_box(tmp_path):
    script = Path(__file__).parents[2] / "examples" / "article.py"
    subprocess.run([sys.executable, script], cwd=tmp_path, check=True)
    for name in ("by-tikz", "by-pdf"):
        log = typeset(tmp_path / "article", name)
        assert "Output written" in log and "Overfull" not in log and "too large" not in log
