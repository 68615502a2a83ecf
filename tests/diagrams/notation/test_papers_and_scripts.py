"""The two-line notation, bars, GAP's maps, and GAP's scripts."""

import gzip
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

import planar_monoids as pm
from planar_monoids import Diagram

ALPHA = Diagram([[1, 4], [2, 3, -4, -5], [5, 6], [-1, -2, -6], [-3]])
A = "Bipartition([[1, 2], [-1, -2]])"
B = "Bipartition([[1, -2], [2, -1]])"


def read(text):
    return pm.read_diagrams(io.StringIO(text))


@pytest.mark.parametrize(
    "text",
    [
        "1 4 | 2 3 4' 5' | 5 6 | 1' 2' 6' | 3'",
        "(1,4|2,3,-4,-5|5,6|-1,-2,-6|-3)",
        r"$\{1\,4 \mid 2 3 4′ 5′ \mid 5 6 \mid 1′ 2′ 6′ \mid 3′\}$".replace(r"\,", " "),
        "( 2,3 | 1,4   | 5,6 )\n(     |-------|-----)\n( 4,5 | 1,2,6 | 3   )",
        "  (2 3|1 4|5 6|)\r\n  ( |-|-|-)\r  (4' 5'||1' 2' 6'|3')",
        r"\begin{partn}{3} 2,3 & 1,4 & 5,6 \\ \hhline{~|-|-} 4,5 & 1,2,6 & 3 \end{partn}",
        "\\Big(\\begin{array}{c|c|c}\n \\{2,3\\} & 1,4 & 5,6 \\\\\n"
        " \\cline{2-2}\\cline{3-3}\n 4,5 & 3 & 1,2,6 \\\\\n\\end{array}\\Big)",
    ],
)
def test_one_partition_as_papers_write_it(text):
    assert Diagram.parse(text) == ALPHA
    assert read(f"My partitions\n{text}\n\n{text}\n") == [ALPHA, ALPHA]


def test_two_lines_with_no_rule_are_all_transversals():
    assert Diagram.parse("(1|2|3)\n(2|3|1)") == Diagram.from_permutation([2, 3, 1])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 2 | 1'", "column 3: the point 2 makes the degree 2, but -2 is missing"),
        ("1 | | 1'", "found it empty"),
        ("(1|2)\n(1|1)", "line 2, column 4: expected each point once"),
        ("(1|2)\n(1,2)", "equally many columns"),
        ("(1'|2)\n(1|2)", "two-line notation"),
        (r"\begin{partn}{2} A_1 & \dots \\ B_1 & \dots \end{partn}", "two-line notation"),
        ("Transformation([0, 1])", "images in 1..2"),
        ("PartialPerm([1, 1])", "distinct images"),
        ("PartialPerm([1, 1], [1, 2])", "distinct points"),
        ("PartialPerm([999999999])", "two million points"),
    ],
)
def test_faults(text, cause):
    with pytest.raises(pm.ParseError, match=cause):
        Diagram.parse(text)


def test_the_maps_of_one_text_get_one_degree():
    text = "S := Monoid(Transformation( [ 2, 1 ] ), IdentityTransformation, PartialPerm([1], [3]));"
    assert read(text) == [
        Diagram.from_permutation([2, 1, 3]),
        Diagram.identity(3),
        Diagram.from_partial_permutation({1: 3}),
    ]


@pytest.mark.full
@given(st.lists(st.integers(1, 6), min_size=6, max_size=6), st.permutations(range(-2, 5)))
def test_maps_against_gap(images, order):
    gap = pm.interop.to_gap(Diagram([])).parent()
    for text in (f"Transformation({images})", f"PartialPerm({[max(0, k) for k in order]})"):
        for written in (text, gap.eval(f"PrintString({text})").sage()):
            ours = Diagram.parse(written)
            assert ours == pm.interop.from_gap(gap.eval(f"AsBipartition({text}, {ours.degree})"))


SCRIPT = f"""LoadPackage("semigroups");  # no diagram; not even Bipartition([[1, -1]])
n := 2;; a := {A};
Print("a is; ", a, "\\n");
for i in [1 .. n] do Print(a^i); od;
S := Semigroup(a,
    {B});
same := a * a = a; Size(S); D := DClasses(S);; QUIT;
"""
SESSION = f"""gap> LoadPackage("semigroups");
true
gap> a := {A};;
gap> Size(Semigroup(a));
1
gap> DClasses(JonesMonoid(2));
[ <Green's D-class: <object>>,
  <Green's D-class: <object>> ]
gap> Random(BrauerMonoid(2));
<block bijection: [ 1, -2 ], [ 2, -1 ]>
"""


@pytest.mark.parametrize("text", [SCRIPT, SESSION])
def test_statements_that_make_no_diagram_are_passed_over(text):
    assert read(text) == [Diagram.parse(A), Diagram.parse(B)]


@pytest.mark.parametrize(
    "statement",
    ["b := a * a;", "b := Star(a)^2;", "T := Monoid(a, c);", f"Add(gens, {B});", "b := [[1, 2]];"],
)
def test_a_diagram_that_cannot_be_read_is_never_passed_over(statement):
    with pytest.raises(pm.ParseError, match="line 2"):
        read(f"a := {A};\n{statement}\n")


def test_a_script_with_no_diagram_is_refused():
    with pytest.raises(pm.ParseError):
        read("S := JonesMonoid(4);\nSize(S);\n")


@pytest.mark.parametrize("save", [bytes, gzip.compress])
def test_a_file_from_write_generators_names_the_way_in(save):
    data = save(b"ILIS\x011BIPAILIS\x012INTG\x0111INTG\x0111")
    with pytest.raises(pm.ParseError, match=r"from_gap\(libgap.ReadGenerators"):
        pm.read_diagrams(io.BytesIO(data))


@pytest.mark.parametrize(
    "statement",
    [
        "for i in [1..1] do a:=a*a; od;",
        "c:=Product([a,a]);",
        "L:=List([1..3],i->a^i);",
        "L:=[a];;Add(L,a*a);",
        "c:=IdentityBipartition(3);",
    ],
)
def test_a_statement_that_may_compute_diagrams_is_not_lost_in_silence(statement):
    with pytest.warns(UserWarning, match="may compute diagrams"):
        assert len(read(f"a:=Bipartition([[1,-2],[2,-3],[3,-1]]);;\n{statement}")) == 1


def test_a_transformation_has_its_images_among_its_points():
    with pytest.raises(pm.ParseError, match=r"images in 1\.\.2, found 3"):
        pm.Diagram.parse("Transformation([3,1])")
