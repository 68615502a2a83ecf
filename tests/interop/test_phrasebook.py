"""The two columns of docs/phrasebook.md give the same answers, in real GAP and Sage."""

import re

import networkx as nx
import pytest
import sympy
from support import ROOT

import planar_monoids as pm
from planar_monoids._support.optional import require
from planar_monoids.interop import from_gap, from_sage, to_gap, to_sage
from planar_monoids.interop.gap import _libgap

pytestmark = pytest.mark.full


def pairs_of_commands(part):
    """Each command of the left column, with its counterpart on the right."""
    for row in re.findall(r"^\| (`.*`) \| (`.*`) \|$", part, re.M):
        left, right = (re.findall("`(.*?)`", cell) for cell in row)
        yield from zip(left, right, strict=True)


PARTS = (ROOT / "docs" / "phrasebook.md").read_text("utf-8").split("\n## ")[1:]
GAP_ROWS, SAGE_ROWS = (list(pairs_of_commands(part)) for part in PARTS)
PUBLIC = {name: getattr(pm, name) for name in pm.__all__} | {"sympy": sympy}
SEMIGROUPS = {
    "not regular": pm.GeneratedSemigroup(pm.PartitionMonoid(4).random_elements(3, 3, seed=3)),
    "with groups": pm.GeneratedSemigroup(pm.BrauerMonoid(4).generators()[::-1]),
    "inverse": pm.GeneratedSemigroup(pm.PlanarRookMonoid(3).generators()),
}


def from_gap_value(value):
    if value.IsBool() or value.IsInt() or (value.IsList() and value and value[0].IsInt()):
        return value.sage()
    if value.IsGreensClass():
        return set(from_gap(value.AsList()))
    if value.IsList() and not value.IsDomain():
        return list(map(from_gap_value, value))
    return from_gap(value)


def as_sets(classes):
    return set(map(frozenset, classes))


def same_order(digraph, ours, S):
    theirs = nx.DiGraph([edge for edge in digraph.DigraphEdges().sage() if edge[0] != edge[1]])
    theirs.add_nodes_from(digraph.DigraphVertices().sage())
    return nx.is_isomorphic(nx.transitive_reduction(theirs), ours)


def blocks_in_tikz(text):
    return text.count(r"\draw") > 0 and r"\begin{tikzpicture}" in text


#: For the commands whose answers have another form there: whether GAP's agrees with ours, in S.
IN_GAP = {
    "Random": lambda x, y, S: from_gap(x) in S and y in S,
    "Idempotents": lambda x, y, S: sorted(from_gap(x)) == sorted(y),
    "DClasses": lambda x, y, S: as_sets(from_gap_value(x)) == as_sets(y),
    "DClass": lambda x, y, S: from_gap_value(x) == set(y),
    "SchutzenbergerGroup": lambda x, y, S: x.Size() == y.order(),
    "PartialOrderOfDClasses": same_order,
    "IndexPeriodOfSemigroupElement": lambda x, y, S: tuple(x.sage()) == y,
    "Factorization": lambda x, y, S: S.evaluate([k - 1 for k in x.sage()]) == S.evaluate(y),
    "MinimalFactorization": lambda x, y, S: len(x) == len(y),
    "DotString": lambda x, y, S: str(x).count("<TABLE") == S.count_classes("D") and y.has_data(),
    "TikzString": lambda x, y, S: blocks_in_tikz(str(x)) and blocks_in_tikz(y),
}


@pytest.mark.parametrize("name", SEMIGROUPS)
@pytest.mark.parametrize(("theirs", "ours"), GAP_ROWS)
def test_gap(theirs, ours, name):
    S = SEMIGROUPS[name]
    a, b = S.generators()[0] * S.generators()[1], S.generators()[2]
    x = _libgap().eval(f"{{S, a, b}} -> {theirs}")(*to_gap([S, a, b]))
    y = eval(ours, PUBLIC | {"S": S, "a": a, "b": b})
    agree = IN_GAP.get(theirs.partition("(")[0], lambda x, y, S: from_gap_value(x) == y)
    assert agree(x, y, S)


def from_sage_value(value):
    if isinstance(value, tuple):
        return tuple(map(from_sage_value, value))
    return int(value) if hasattr(value, "__index__") else from_sage(value)


def same_form(theirs, ours):
    """The two bases may be in different orders."""
    theirs = sympy.Matrix([list(map(int, row)) for row in theirs])
    return theirs.charpoly() == ours.charpoly() and sorted(theirs) == sorted(ours)


def same_blocks(theirs, ours):
    blocks = re.findall(r"\{(-?\d+), (-?\d+)\}", re.sub(r"\{(?:\\char`\\)?(.)\}", r"\1", theirs))
    return pm.Diagram(map(int, block) for block in blocks) == pm.Diagram.parse(ours)


DIAGRAMS = pm.JonesMonoid(5).evaluate([0, 1, 3]), pm.JonesMonoid(5).evaluate([3, 2])
IN_SAGE = {
    "A.basis()": lambda x, y: sorted(map(repr, map(from_sage, x))) == sorted(map(repr, y)),
    "A.cell_module(1).bilinear_form_matrix()": same_form,
    "A.cell_module(1).radical_basis()": lambda x, y: len(x) == len(y) > 0,
    "latex(a)": same_blocks,
    "latex(A(a))": lambda x, y: x.count(r"\node[") == y.count("circle") == 10,
}


@pytest.mark.parametrize(("theirs", "ours"), SAGE_ROWS)
def test_sage(theirs, ours):
    names = {"a": DIAGRAMS[0], "b": DIAGRAMS[1], "A": pm.TwistedAlgebra(pm.JonesMonoid(5), 1)}
    in_sage = {name: to_sage(value) for name, value in names.items()}
    in_sage |= {
        "GF": require("sage.rings.finite_rings.finite_field_constructor", "sage").GF,
        "QQ": in_sage["A"].base_ring(),
        "latex": require("sage.misc.latex", "sage").latex,
    }
    x = eval(theirs, vars(require("sage.combinat.diagram_algebras", "sage")) | in_sage)
    y = eval(ours, PUBLIC | names)
    assert IN_SAGE.get(theirs, lambda x, y: from_sage_value(x) == y)(x, y)
