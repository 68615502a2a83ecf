import contextlib
import io
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import partitions

import planar_monoids as pm
from planar_monoids import Diagram, ParseError, TwistedDiagram
from planar_monoids.diagrams.notation.writing import STYLES

A = Diagram([[1, 2], [3, -1], [-2, -3]])
MIXED = [A, Diagram([]), TwistedDiagram(2, A), Diagram([[1], [-1]]), TwistedDiagram(0, Diagram([]))]


@pytest.mark.parametrize(
    "text",
    [
        "Bipartition([ [ 1, 2 ], [ 3, -1 ], [ -2, -3 ] ]);",
        "gap> x := Bipartition( [ [ 1, 2 ], [ 3, -1 ],\n> [ -2, -3 ] ] );;",
        "<bipartition: [ 1, 2 ], [ 3, -1 ], \n  [ -2, -3 ]>",
        "<bipartition: [ 1, 2 ], [ 3, -\\\n1 ], [ -2, -3 ]>",
        "{{-3, -2}, {-1, 3}, {1, 2}}",
        "T{{-3, -2}, {-1, 3}, {1, 2}}",
        "Bipartition([[1, 2], [3, -1], [-2, -3]])",
        "((1, 2), (3, -1), (-2, -3),)",
        "[[np.int64(1), np.int64(2)], [3, -1], [-2, -3]]",
        "{{1,2},{3,1'},{2',3'}}",
        r"$\big\{ \{1,2\},\ \{3,1^\prime\}, \{2',3^{\prime}\} \big\}$",
        r"\alpha = \left\{\{1,2\},\{3,1'\},\{2',3'\}\right\}.",
        "{\u00a0{1,\u20092}, {3, 1\u2032}, {2 \u2019, 3\u2032}}",
        "{1, 2}, {3, 1′}, {2′, 3′}",
        "\ufeff[[1, 2], [3, \u22121], [\u20132, \u2212 3]]",
    ],
)
def test_pasted_forms(text):
    assert Diagram.parse(text) == A


def test_gap_special_forms():
    assert Diagram.parse("<empty bipartition>") == Diagram([])
    assert Diagram.parse("<block bijection: [ 1, 2, -1, -2 ]>") == Diagram([[1, 2, -1, -2]])


@pytest.mark.parametrize(
    ("text", "line", "column", "cause"),
    [
        ("", 1, 1, "end of the text"),
        ("[[1, 2], [-1]]", 1, 6, "-2 is missing"),
        ("[[1, -1],\n [1]]", 2, 3, "repeated"),
        ("[[0, -1]]", 1, 3, "zero"),
        ("[[1, -1], []]", 1, 11, "empty"),
        ("[[1, -1']]", 1, 6, "one minus sign or one prime"),
        ("[[1 -1]]", 1, 5, "','"),
        ("[[1.0, -1]]", 1, 4, "','"),
        ("[[1, -1)]", 1, 8, "']'"),
        ("[[1, -1]] [[1, -1]]", 1, 11, "nothing more"),
        ("[[1, 1000000000000]]", 1, 6, "huge"),
        ("<bipartition of degree 39 with 39 blocks and rank 39>", 1, 14, "summary"),
        ("__import__('os')", 1, 1, "expected a diagram"),
        pytest.param("[" * 10**6, 1, 4, "expected a point", id="nesting"),
    ],
)
def test_errors_give_position_and_cause(text, line, column, cause):
    with pytest.raises(ParseError, match=cause) as caught:
        Diagram.parse(text)
    assert (caught.value.line, caught.value.column) == (line, column)


@given(partitions(max_degree=12), st.sampled_from(STYLES))
def test_every_style_reads_back(one, style):
    assert Diagram.parse(one[0].format(style)) == one[0]


@settings(max_examples=300)
@given(partitions(), st.sampled_from(STYLES), st.data())
def test_damaged_text_is_a_diagram_or_a_parse_error(one, style, data):
    text = one[0].format(style)
    at = data.draw(st.integers(0, len(text)))
    noise = data.draw(st.text("[]{}()<>,-'\\\n 0129:;\"^$#x", max_size=3) | st.text(max_size=3))
    text = text[:at] + noise + text[at + data.draw(st.integers(0, 3)) :]
    try:
        a = Diagram.parse(text)
    except ParseError as error:
        assert error.line >= 1 and 1 <= error.column <= len(text) + 1 and error.cause
    else:
        assert Diagram(a.blocks) == a
    with contextlib.suppress(ParseError):
        assert all(x.degree <= len(text) for x in pm.read_diagrams(io.StringIO(text)))


def test_long_text():
    a = Diagram.identity(20_000)
    assert Diagram.parse(a.format("gap")) == a


@pytest.mark.parametrize("style", ["json", *STYLES])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_files_however_saved(tmp_path, style, encoding):
    path = tmp_path / "diagrams"
    pm.write_diagrams(path, MIXED, style)
    text = "# a comment\n\n// another\n" + path.read_text() + "\n\n"
    path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert pm.read_diagrams(path) == MIXED


def test_a_plain_json_list_of_diagrams():
    assert pm.read_diagrams(io.StringIO(json.dumps([A.blocks, A.star().blocks]))) == [A, A.star()]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (('"version": 1', '"version": 3'), "later planar_monoids"),
        (("planar-monoids-diagrams", "other"), "format"),
        (('"degree": 3', '"degree": 4'), "4 missing"),
        (('"degree": 3', '"degree": 3, "degree": 3'), "repeated key"),
        (("[1, 2]", "[1, 2.0]"), "float"),
        (("[1, 2]", "[1, NaN]"), "found NaN"),
        (("blocks", "bl\ufffdcks"), "line 2.*UTF-8"),
        (("[1, 2]", "[" * 10**5), "nested"),
    ],
)
def test_bad_json(change, cause):
    buffer = io.StringIO()
    pm.write_diagrams(buffer, [A])
    with pytest.raises(ParseError, match=cause):
        pm.read_diagrams(io.StringIO(buffer.getvalue().replace(*change)))


def test_a_failed_write_keeps_the_old_file(tmp_path):
    pm.write_diagrams(path := tmp_path / "kept.json", [A])
    with pytest.raises(TypeError):
        pm.write_diagrams(path, [A, "not a diagram"])
    assert pm.read_diagrams(path) == [A] and list(tmp_path.iterdir()) == [path]
