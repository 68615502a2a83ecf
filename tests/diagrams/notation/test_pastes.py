"""What GAP and Sage print, and what their users type."""

import io

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import partitions

import planar_monoids as pm
from planar_monoids import Diagram, ParseError
from planar_monoids._support.optional import require
from planar_monoids.diagrams.notation import blocks
from planar_monoids.diagrams.notation.writing import STYLES
from planar_monoids.interop import from_gap, from_sage, to_gap

E, SWAP = Diagram([[1, 2], [-1, -2]]), Diagram([[1, -2], [2, -1]])
ONE, GAP, EMPTY = Diagram([[1, -1]]), Diagram([[1], [-1]]), Diagram([])
PASTES = {
    "gap> gens := [ Bipartition([[1,2],[-1,-2]]),\n>   Bipartition([[1,-2],[2,-1]]) ];;": [E, SWAP],
    "S := Semigroup([ Bipartition([[1],[-1]]) ]);;": [GAP],
    "Monoid(Bipartition([[1,2],[-1,-2]]), Bipartition([[1,-2],[2,-1]]));": [E, SWAP],
    "a := Bipartition([[1],[-1]]);; b := [[1,-1]];;\nS := Monoid(a, b);": [GAP, ONE],
    "gap> a := Bipartition([[1],[-1]]);\n<bipartition: [ 1 ], [ -1 ]>\ngap> Semigroup(a);\n"
    "<trivial bipartition group of degree 1 with 1 generator>": [GAP],
    "[ <bipartition: [ 1 ], [ -1 ]\n  >, <block bijection: [ 1, -1 ]\n> ]": [GAP, ONE],
    "Bipartition([ [ 1 .. 3 ], [ -3 .. -1 ] ])": [Diagram([[1, 2, 3], [-1, -2, -3]])],
    "[[1, 3 .. 3], [2], [-1, -2 .. -3]]": [Diagram([[1, 3], [2], [-1, -2, -3]])],
    "BipartitionByIntRep([ 1, 1, 2, 2 ])": [E],
    "BipartitionByIntRep([ 1 .. 2 ])": [GAP],
    "Bipartition([0, 1, 1, 0])": [SWAP],
    "sage: L = [PartitionDiagram([[1,2],\n....:      [-1,-2]])]": [E],
    ">>> L = [[[1, 2],\n...   [-1, -2]]]": [E],
    "({{-1, 1}}, {{-1}, {1}})": [ONE, GAP],
    "{{{-1, 1}}, {{-1}, {1}}}": [ONE, GAP],
    "({{-1, 1}},)": [ONE],
    "I{{-1}, {1}}    B[{{-2, -1}, {1, 2}}]": [GAP, E],
    "[24/13;21]": [Diagram([[2, 4], [-1, -3], [1, -4], [3, -2]])],
    "B[/;21]\n[[12/12;], B[/;1]]": [SWAP, E, ONE],
    "gens = [[[1,2],[-1,-2]], [[1,-2],[2,-1]]]": [E, SWAP],
    r"\{\{1,2\},\{\bar{1},\overline{2}\}\}": [E],
    r"\{\{1,\bar2\},\{2,\bar 1\}\}": [SWAP],
    "[{}]": [EMPTY],
    "TwistedDiagram(2,\n [[1, -1]])": [pm.TwistedDiagram(2, ONE)],
}
WRAPPINGS = [
    "{}",
    "```gap\n{}\n```\n",
    "Generators of J(4) (see the notes):\n\n{}",
    "My diagrams\n~~~\n{}\n~~~",
]


def read(text):
    return pm.read_diagrams(io.StringIO(text))


@pytest.mark.parametrize("text", PASTES)
def test_pastes(text):
    expected = PASTES[text]
    for wrapping in WRAPPINGS:
        wrapped = wrapping.format(text)
        indented = "".join(f"    {line}\r\n" for line in wrapped.split("\n"))
        assert read(wrapped) == read(indented) == expected
        if len(expected) == 1:
            assert type(expected[0]).parse(wrapped) == expected[0]
        else:
            with pytest.raises(ParseError, match="read_diagrams reads several"):
                Diagram.parse(wrapped)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[  ]", "ambiguous"),
        ("gens := [];", "ambiguous"),
        ("P{{-1, 1}} + P{{-1}, {1}}", "sum.*basis elements"),
        ("2*P{{-1, 1}}", "sum.*basis elements"),
        ("-P{{-1, 1}}", "sum.*basis elements"),
        ("[[1, -1]]\n(q+1)*B[/;21] - B[/;12]", "line 2.*basis elements"),
        ("[[1, -1]],\n ... , [[1], [-1]]", "found '...'"),
        ("[[1 .. 3], [-1 .. -3]]", "range"),
        ("[[-1 .. 1]]", "zero"),
        ("[[1 .. 999999999], [-999999999 .. -1]]", "two million"),
        ("BipartitionByIntRep([1, 3, 2, 2])", "order of appearance"),
        ("Bipartition([0, 0, 1])", "even number"),
        ("[110/12;12345678]", "ambiguous"),
        ("Semigroup(gens)", "found 'gens'"),
        ("PermList([2, 1])\n[[1, -1]]", "line 1"),
        ("[[1, -1]]\nwords\n[[1, -1]", "line"),
        ("only words\n", "found 'only'"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(ParseError, match=cause):
        read(text)


def test_what_is_read_with_a_warning():
    with pytest.warns(UserWarning, match="ambiguous"):
        assert read("[]\n") == [EMPTY]
    with pytest.warns(UserWarning, match="orbit basis"):
        assert read("OP{{-1}, {1}}") == [GAP]


def test_json_in_a_fence_under_a_title():
    pm.write_diagrams(buffer := io.StringIO(), [E, ONE])
    table = pm.count_table("jones", range(3))
    for wrapping in WRAPPINGS:
        assert read(wrapping.format(buffer.getvalue())) == [E, ONE]
        assert pm.Table.read_json(io.StringIO(wrapping.format(table.to_json()))) == table
    with pytest.raises(ParseError, match="spreadsheet"):
        read('"' + buffer.getvalue().replace('"', '""') + '"')


@given(partitions(), st.sampled_from(STYLES), st.data())
def test_the_quick_reader_agrees_with_the_tokens(one, style, data):
    def outcome():
        try:
            return Diagram.parse(text)
        except ParseError as error:
            return str(error)

    text = one[0].format(style)
    at = data.draw(st.integers(0, len(text)))
    text = text[:at] + data.draw(st.text("-',1 0", max_size=1)) + text[at:]
    quick = outcome()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(blocks, "_quickly", lambda tokens: None)
        assert outcome() == quick


@pytest.mark.full
def test_fresh_output_of_gap():
    for S in (pm.PartitionMonoid(12), pm.JonesMonoid(3)):
        diagrams = list(dict.fromkeys(S.random_elements(4, seed=0)))
        libgap = require("sage.libs.gap.libgap", "gap").libgap
        theirs = libgap(list(map(to_gap, diagrams)))
        for text in (repr(theirs), theirs.String(), theirs.PrintString(), theirs.ViewString()):
            assert read(str(text)) == diagrams
        generated = libgap.Semigroup(theirs)
        expected = list(map(from_gap, generated.GeneratorsOfSemigroup()))
        assert set(read(str(generated.PrintString()))) <= set(expected)
        for a in diagrams:
            assert read(f"BipartitionByIntRep({to_gap(a).IntRepOfBipartition()!r})") == [a]


@pytest.mark.full
def test_fresh_output_of_sage():
    module = require("sage.combinat.diagram_algebras", "sage")
    q = require("sage.rings.rational_field", "sage").QQ["q"].gen()
    kinds = "PartitionAlgebra BrauerAlgebra TemperleyLiebAlgebra PlanarAlgebra PropagatingIdeal"
    for kind in kinds.split():
        basis = list(iter(getattr(module, kind)(2, q).basis()))
        expected = [next(iter(from_sage(x).terms)) for x in basis]
        assert read(repr(basis)) == read(repr(tuple(basis))) == expected
        assert set(read(repr(set(basis)))) == set(expected)
        with pytest.raises(ParseError, match="basis elements"):
            read(repr(q * basis[0] - basis[1]))
    brauer = module.BrauerDiagrams(5)
    brauer.options.display = "compact"
    try:
        assert read(repr(list(brauer))) == list(map(from_sage, brauer))
    finally:
        brauer.options._reset()
