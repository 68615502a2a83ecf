"""Simple modules from D-classes, against GAP's characters and the radical of the trace form."""

import json
import sys

import numpy as np
import pytest
import sympy
from support import ROOT, small_semigroups

import planar_monoids as pm
from planar_monoids.algebras import linear
from planar_monoids.algebras.fields import normal

DATA = json.loads((ROOT / "tests" / "data" / "algebras.json").read_text())
d = sympy.Symbol("d")
#: Modulo it, 2, 3, 5 and -1 are squares, so the tests' parameters all have values.
PRIME = next(p for p in range(2**31 - 127, 0, -120) if sympy.isprime(p))


def semisimple_dimension(S, loop, path=None):
    """The radical is the kernel of the trace form, once an identity is adjoined."""

    def times(a, b):
        loops, paths = (a.compose(b).floating, 0) if path is None else a.loops_and_paths(b)
        return a * b, pow(loop, loops, PRIME) * (path or 0) ** paths % PRIME

    table = {(a, b): times(a, b) for a in S for b in S}
    trace = {a: sum(table[a, b][1] for b in S if table[a, b][0] == b) for a in S}
    form = [[trace[a], *(table[a, b][1] * trace[table[a, b][0]] for b in S)] for a in S]
    return linear.integer_rank(np.array(form, object) % PRIME, PRIME)


def squares(A):
    return sum(size**2 for size in A.simple_dimensions().values())


@pytest.mark.parametrize("known", DATA["characters"], ids=lambda known: known["monoid"])
def test_gaps_tables(known, library):
    A = pm.TwistedAlgebra(getattr(pm, known["monoid"])(*known["arguments"]), 1)
    assert sorted(A.simple_dimensions().values()) == known["simple_dimensions"]
    table = A.character_table()
    assert table.is_square and table.det() != 0
    assert list(A.character_table([1])) == list(A.simple_dimensions().values())
    if "columns" in known:
        rows = A.character_table(map(pm.Diagram, known["columns"])).tolist()
        assert sorted(rows) == known["characters_sorted"]


def test_the_radicals_of_walled_brauer_algebras():
    for sides, by_parameter in DATA["walled_brauer_radical_dimension"].items():
        S = pm.WalledBrauerMonoid(*map(int, sides.split(",")))
        for parameter, radical in by_parameter.items():
            A = pm.TwistedAlgebra(S, int(parameter))
            assert len(S) - squares(A) == radical and A.is_semisimple() == (radical == 0)


@pytest.mark.parametrize(("p", "q"), [(0, 0), (0, 3), (2, 0), (1, 1), (2, 3), (3, 1)])
def test_the_walled_brauer_monoid_is_what_it_says(p, q):
    def is_walled(a):
        return all(((abs(i) > p) != (abs(j) > p)) == (i * j > 0) for i, j in a.blocks)

    assert set(pm.WalledBrauerMonoid(p, q)) == set(filter(is_walled, pm.BrauerMonoid(p + q)))


SEMIGROUPS = [
    pm.AnnularJonesMonoid(4),
    pm.AnnularJonesMonoid(5),
    pm.RookPartitionMonoid(2),
    pm.DualSymmetricInverseMonoid(3),
    pm.PartialUniformBlockBijectionMonoid(3),
    pm.ModularPartitionMonoid(2, 3),
    pm.CrossedApsisMonoid(3, 4),
    pm.BrauerMonoid(4).ideal(rank=2),
    pm.MotzkinMonoid(3).ideal(rank=1),
]


@pytest.mark.parametrize("S", SEMIGROUPS, ids=repr)
def test_dimensions_against_the_trace_form(S):
    root = {k: sympy.sqrt_mod(k, PRIME) for k in (-1, 2, 5)}
    values = {0: 0, 1: 1, -2: -2, 2: 2, d: 123456, sympy.sqrt(2): root[2], sympy.I: root[-1]}
    values[(1 + sympy.sqrt(5)) / 2] = (1 + root[5]) * pow(2, -1, PRIME)
    for parameter, residue in values.items():
        assert squares(pm.TwistedAlgebra(S, parameter)) == semisimple_dimension(S, residue)


def is_a_table_of_characters(A):
    """Each is a trace, and they tell the simple modules apart."""
    a, b = (A(x) for x in A.monoid.random_elements(2, seed=5))
    table = A.character_table()
    is_trace = A.character_table([a * b * a - a * a * b]).is_zero_matrix is not False
    return is_trace and table.subs(d, 7).evalf().rank(lambda c: abs(c) < 1e-9) == table.rows


def test_random_semigroups():
    for S in small_semigroups(7, 25, range(5, 70)):
        for parameter, residue in ((0, 0), (1, 1), (d, 123456)):
            A = pm.TwistedAlgebra(S, parameter)
            assert squares(A) == semisimple_dimension(S, residue)
            assert is_a_table_of_characters(A)


@pytest.mark.parametrize("path", [0, 3])
def test_paths_that_weigh_apart(path):
    S = pm.PartialBrauerMonoid(3).ideal(rank=2)
    for loop in (0, 1, 2):
        assert squares(pm.TwistedAlgebra(S, loop, path=path)) == semisimple_dimension(S, loop, path)


@pytest.mark.parametrize(
    "A",
    [
        pm.TwistedAlgebra(pm.BrauerMonoid(4), 0),
        pm.TwistedAlgebra(pm.BrauerMonoid(4), -2),
        pm.TwistedAlgebra(pm.PartitionMonoid(3), "d"),
        pm.TwistedAlgebra(pm.JonesMonoid(6), "sqrt(2)"),
        pm.TwistedAlgebra(pm.MotzkinMonoid(4), 2, path=3),
        pm.TwistedAlgebra(pm.MotzkinMonoid(3), "d", path=0),
        pm.TwistedAlgebra(pm.PartialBrauerMonoid(3), 1, path="y"),
        pm.TwistedAlgebra(pm.BrauerMonoid(1), 0),
    ],
    ids=repr,
)
def test_cell_modules_have_the_characters_of_their_factors(A):
    columns = A.monoid.random_elements(12, seed=2)
    of_cells = sympy.Matrix([[W.character(a) for a in columns] for W in A.cell_modules()])
    difference = A.decomposition_matrix() * A.character_table(columns) - of_cells
    assert difference.applyfunc(normal).is_zero_matrix


@pytest.mark.parametrize("parameter", ["d", "sqrt(2)", "sqrt(-1)", "2cos(2pi/5)", 0])
def test_characters_of_a_cyclic_group_beside_an_algebraic_parameter(parameter):
    """A character of dimension k has the power sums of k eigenvalues, by Newton's identities."""
    A = pm.TwistedAlgebra(pm.AnnularJonesMonoid(4), parameter)
    y = A("z + 2 e1 z")
    table = A.character_table([y**k for k in range(1, 6)]).subs(d, 3).evalf(30)
    for size, sums in zip(A.simple_dimensions().values(), table.tolist(), strict=True):
        symmetric = [1]
        for k in range(1, size + 2):
            terms = (
                (-1) ** (i - 1) * symmetric[k - i] * complex(sums[i - 1]) for i in range(1, k + 1)
            )
            symmetric.append(sum(terms) / k)
        assert abs(symmetric[-1]) < 1e-6


def with_the_alternating_group():
    perms = map(pm.Diagram.from_permutation, ([2, 3, 1, 4], [2, 1, 4, 3]))
    return pm.Monoid(*perms, pm.Diagram([[1], [-1], [2, -2], [3, -3], [4, -4]]))


def test_another_group_is_refused_without_gap(monkeypatch):
    monkeypatch.setitem(sys.modules, "sage.libs.gap.libgap", None)
    monkeypatch.setitem(sys.modules, "sage.all__sagemath_gap", None)
    with pytest.raises(ValueError, match="order 12, whose representations need GAP"):
        pm.TwistedAlgebra(with_the_alternating_group(), 1).simple_dimensions()


@pytest.mark.full
def test_another_group_is_left_to_gap():
    S = with_the_alternating_group()
    for parameter in (0, 1):
        A = pm.TwistedAlgebra(S, parameter)
        assert squares(A) == semisimple_dimension(S, parameter) and is_a_table_of_characters(A)


@pytest.mark.full
@pytest.mark.parametrize("S", [pm.AnnularJonesMonoid(5), pm.PartialBrauerMonoid(3)], ids=repr)
def test_against_gap_itself(S):
    from planar_monoids.interop.gap import _libgap

    gap = _libgap()
    table = gap.MonoidCharacterTable(pm.interop.to_gap(S))
    classes = gap.GeneralizedConjugacyClassesRepresentatives(table.ParentAttr())
    theirs = [gap.ValuesOfMonoidClassFunction(row) for row in gap.Irr(table)]
    ours = pm.TwistedAlgebra(S, 1).character_table(pm.interop.from_gap(classes))

    def rounded(rows):
        return sorted(np.round(np.array(row, complex), 8).view(float).tolist() for row in rows)

    def number(value):
        order = int(value.Conductor())
        return sum(
            int(c) * np.exp(2j * np.pi * k / order) for k, c in enumerate(value.CoeffsCyc(order))
        )

    assert rounded(ours.evalf().tolist()) == rounded([list(map(number, row)) for row in theirs])


def test_labels_and_tables():
    A = pm.TwistedAlgebra(pm.WalledBrauerMonoid(2, 2), 3)
    assert A.simple_dimensions()[4, ((2,), (1, 1))] == 1 and A.simple_dimensions()[2, ()] == 4
    table = pm.simple_dimension_table("annular-jones", range(5), 1)
    assert [table[4, 2, k] for k in (0, 1)] == [4, 4] and table[2, 2, 1] == table[1, 1, 0] == 1
    with pytest.raises(ValueError, match="characteristic 0"):
        pm.TwistedAlgebra(A.monoid, 1, characteristic=3).simple_dimensions()
    with pytest.raises(ValueError, match="characteristic 0"):
        pm.TwistedAlgebra(pm.JonesMonoid(3), 1, characteristic=3).character_table()
