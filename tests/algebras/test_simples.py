"""Simple modules and decomposition numbers: closed forms, matrices, stored values and GAP."""

import itertools
import json
import math
import pickle

import networkx as nx
import pytest
import sympy
from support import DATA, small_semigroups
from sympy.abc import d, e
from sympy.polys.matrices import DomainMatrix

import planar_monoids as pm
from planar_monoids import BrauerMonoid, JonesMonoid, TwistedAlgebra
from planar_monoids.algebras import linear

STORED = json.loads((DATA / "modules.json").read_text())["algebras"]


def test_stored_values(library):
    for case in STORED:
        S, p = getattr(pm, case["monoid"])(case["degree"]), case["characteristic"]
        algebra = TwistedAlgebra(S, case["parameter"], characteristic=p)
        modules = [((r, tuple(shape)), size, rank) for r, shape, size, rank in case["modules"]]
        assert [(W.label, W.dimension(), W.gram_rank()) for W in algebra.cell_modules()] == modules
        expected = {label: rank for label, _, rank in modules if rank}
        assert algebra.simple_dimensions() == algebra.simple_dimensions("matrix") == expected
        assert algebra.is_semisimple() == all(size == rank for _, size, rank in modules)


ROOTS = [sympy.sqrt(2), 2 * sympy.cos(3 * sympy.pi / 5), 1 - sympy.sqrt(3), 2 + sympy.sqrt(2), d]
VALUES = [
    *((loop, p) for p in (0, 2, 3, 5) for loop in range(-2 * (not p), p or 5)),
    *((loop, 0) for loop in ROOTS),
    *[(sympy.sqrt(2), 3), (sympy.sqrt(2), 5), (d, 2), ((2 * d + 2 * e) / (d + e), 3)],
]


@pytest.mark.parametrize(("loop", "p"), VALUES)
def test_the_closed_form_against_the_matrices(loop, p):
    more = bool(linear.flint())
    for family, degrees, paths in (
        (JonesMonoid, range(7 + 4 * more), [None]),
        (pm.MotzkinMonoid, range(5 + 2 * more), [None, 0, 1]),
        (pm.PlanarPartitionMonoid, range(4 + 2 * more), [None]),
    ):
        for n, path in itertools.product(degrees, paths):
            algebra = TwistedAlgebra(family(n), loop, path=path, characteristic=p)
            found = algebra.simple_dimensions("matrix")
            assert algebra.simple_dimensions() == found
            assert algebra.is_semisimple() == (sum(k * k for k in found.values()) == len(family(n)))
            sizes = algebra.decomposition_matrix() * sympy.Matrix(list(found.values()))
            assert list(sizes) == [W.dimension() for W in algebra.cell_modules()]


def test_oeis_a373322_and_a_high_degree():
    def total(n):
        return sum(TwistedAlgebra(JonesMonoid(n), 0, characteristic=2).simple_dimensions().values())

    assert list(map(total, range(10))) == [1, 1, 1, 3, 3, 9, 9, 29, 29, 99]
    golden = TwistedAlgebra(JonesMonoid(1000), 2 * sympy.cos(sympy.pi / 5)).simple_dimensions()
    assert (golden[0], golden[2]) == (sympy.fibonacci(999), sympy.fibonacci(1000))
    assert not TwistedAlgebra(JonesMonoid(1000), 2 * sympy.cos(sympy.pi / 997)).is_semisimple()
    almost = 1 + sympy.Rational(1, 10**70)
    assert TwistedAlgebra(JonesMonoid(1000), almost).is_semisimple()


@pytest.mark.parametrize("n", [3, 4, 5, 9])
def test_the_brauer_determinant_at_corank_2(n):
    expected = (d - 2) ** (n * (n - 3) // 2) * (d + n - 4) ** (n - 1) * (d + 2 * n - 4)
    W = TwistedAlgebra(BrauerMonoid(n), d).cell_module(n - 2, [n - 2])
    assert W.gram_determinant() == expected


@pytest.mark.parametrize(
    "S",
    [BrauerMonoid(4), pm.PartialBrauerMonoid(3), pm.PartitionMonoid(3), pm.RookMonoid(3)],
    ids=repr,
)
def test_symbols_and_algebraic_numbers(S, library):
    path = None if isinstance(S, pm.PartitionMonoid) else e
    for W in TwistedAlgebra(S, d, path=path).cell_modules():
        determinant = DomainMatrix.from_Matrix(W.gram_matrix()).det()
        assert W.gram_determinant() == W.gram_determinant("matrix")
        assert W.gram_determinant().expand() == sympy.sympify(str(determinant)).expand()
        assert pickle.loads(pickle.dumps(W)) == W and len(set(W.basis())) == W.dimension()
    for loop, p in ((d, 0), (d, 2), (d, 3), (sympy.sqrt(2), 0), (sympy.sqrt(2), 3), (50, 0)):
        algebra = TwistedAlgebra(S, loop, characteristic=p)
        assert algebra.simple_dimensions() == algebra.simple_dimensions("matrix")
        assert algebra.is_semisimple() == algebra.is_semisimple("matrix")
        assert all(
            len(W.radical()) + W.gram_rank() == W.dimension() for W in algebra.cell_modules()
        )


@pytest.mark.skipif(not linear.flint(), reason="sympy alone takes minutes")
@pytest.mark.parametrize(
    ("S", "loop", "path", "p"),
    [
        (BrauerMonoid(6), -2, None, 0),
        (BrauerMonoid(7), 1, None, 0),
        (BrauerMonoid(7), 2, None, 5),
        (BrauerMonoid(6), 3, None, 2**89 - 1),
        (BrauerMonoid(5), sympy.sqrt(2), None, 3),
        (pm.PartialBrauerMonoid(5), 2, 0, 0),
        (pm.PartialBrauerMonoid(5), 2, e, 0),
        (pm.PartitionMonoid(5), 3, None, 0),
    ],
    ids=repr,
)
def test_eigenspaces_against_the_whole_matrix(S, loop, path, p):
    algebra = TwistedAlgebra(S, loop, path=path, characteristic=p)
    assert algebra.simple_dimensions() == algebra.simple_dimensions("matrix")


def test_both_labels_serve_in_degrees_0_and_1():
    algebra = TwistedAlgebra(pm.PartitionMonoid(1), 2)
    found = algebra.simple_dimensions()
    assert (
        found == {0: 1, 1: 1}
        and found == {(0, ()): 1, (1, (1,)): 1}
        and repr(found) == "{0: 1, 1: 1}"
    )
    assert found[1] == found[1, (1,)] == found.get((0, ())) and sum(found) == 1
    assert [shape for _, shape in found] == [(), (1,)] and pickle.loads(
        pickle.dumps(found)
    ) == found
    assert algebra.cell_module(1).basis() == (pm.HalfDiagram(pm.Diagram.identity(1)),)
    assert pm.simple_dimension_table("brauer", range(2)).axes == ("degree", "rank")


def test_tables():
    table = pm.simple_dimension_table(
        lambda n: pm.Monoid(BrauerMonoid(n).generators(), n), range(4), 1
    )
    assert table == pm.simple_dimension_table("brauer", range(4), 1) and table[3, 3, (2, 1)] == 2
    assert table.axes == ("degree", "rank", "partition") and r"{rrr|r}" in table.to_latex()
    rook = pm.simple_dimension_table("planar-rook", range(5), 1)
    assert rook == {(n, r): math.comb(n, r) for n in range(5) for r in range(n + 1)}


def radical_dimension(algebra):
    """In characteristic 0, the radical is the kernel of the trace form of the regular module."""
    basis = list(algebra.monoid)
    products = {(a, b): (algebra(a) * algebra(b)).terms for a in basis for b in basis}
    trace = {a: sum(products[a, b].get(b, 0) for b in basis) for a in basis}
    form = [[sum(c * trace[x] for x, c in products[a, b].items()) for b in basis] for a in basis]
    return len(basis) - len(DomainMatrix.from_Matrix(sympy.Matrix(form)).to_field().rref()[1])


def test_monoids_whose_groups_are_trivial():
    found = (S for S in small_semigroups(5, 200, range(4, 11)) if isinstance(S, pm.Monoid))
    monoids = [
        pm.PartialJonesMonoid(2),
        *itertools.islice(filter(pm.FiniteMonoid.is_aperiodic, found), 8),
    ]
    for S in monoids:
        paths = [None, 0] if pm.PartialBrauerMonoid(S.degree) >= S else [None]
        for loop, path in [*itertools.product([0, 1, 2], paths), (d, None)]:
            algebra = TwistedAlgebra(S, loop, path=path)
            squares = sum(k * k for k in algebra.simple_dimensions().values())
            assert squares == len(S) - radical_dimension(algebra)
            assert algebra.is_semisimple() == (squares == len(S))
    S = pm.PartialJonesMonoid(5)
    labels = TwistedAlgebra(S).simple_dimensions().items()
    assert all(S.d_classes(r)[k].shape == (size, size) for (r, k), size in labels)


def test_errors():
    brauer = TwistedAlgebra(BrauerMonoid(4), 1)
    for call, cause in (
        (TwistedAlgebra(pm.AnnularJonesMonoid(4), characteristic=2).simple_dimensions, "subgroups"),
        (TwistedAlgebra(pm.PlanarRookMonoid(3)).decomposition_matrix, "cell modules"),
        (TwistedAlgebra(BrauerMonoid(4), 1, characteristic=3).cartan_matrix, "characteristic 0"),
        (TwistedAlgebra(BrauerMonoid(16), 1).simple_dimensions, "a matrix of"),
        (lambda: brauer.cell_module(2), r"cell_module\(2, \(2,\)\)"),
        (lambda: brauer.cell_module(4, (1, 3)), "largest part first"),
        (lambda: brauer.cell_module(2, 2), "such as"),
        (lambda: TwistedAlgebra(JonesMonoid(4)).cell_module(2, (2,)), "a rank alone"),
        (lambda: brauer.simple_dimensions("fast"), "auto, matrix"),
    ):
        with pytest.raises((TypeError, ValueError), match=cause):
            call()


def trace_on_the_quotient(W, a):
    radical, action = W.radical(), W.matrix(a)
    if not radical:
        return action.trace()
    basis = sympy.Matrix.hstack(*radical)
    return action.trace() - (basis.T * basis).solve(basis.T * action * basis).trace()


@pytest.mark.parametrize(
    ("S", "loop", "path"),
    [
        *((BrauerMonoid(4), loop, None) for loop in (-2, 0, 1, d)),
        *((pm.PartitionMonoid(3), loop, None) for loop in (0, 1, 2)),
        *((pm.PartialBrauerMonoid(3), *pair) for pair in [(0, 0), (1, 3), (2, 1), (0, 1), (9, 0)]),
        *((pm.RookMonoid(3), loop, None) for loop in (0, 2)),
        *((pm.MotzkinMonoid(4), *pair) for pair in [(0, 0), (1, 0), (3, 0), (1, 1), (2, 2)]),
        (pm.PlanarPartitionMonoid(3), 0, None),
        (JonesMonoid(6), 0, None),
    ],
    ids=repr,
)
def test_a_cell_module_has_the_character_of_its_composition_factors(S, loop, path):
    algebra = TwistedAlgebra(S, loop, path=path)
    simples = list(map(algebra.cell_module, algebra.simple_dimensions()))
    decomposition = algebra.decomposition_matrix()
    for a in [S.identity(), *S.generators()[::2], *S.random_elements(3, S.degree - 2, seed=0)]:
        characters = decomposition * sympy.Matrix([trace_on_the_quotient(W, a) for W in simples])
        assert list(characters) == [W.matrix(a).trace() for W in algebra.cell_modules()]


def weighted_graph(matrix):
    graph = nx.Graph()
    entries = ((i, j, int(c)) for i, row in enumerate(matrix) for j, c in enumerate(row))
    graph.add_weighted_edges_from(entry for entry in entries if entry[2])
    return graph


@pytest.mark.full
@pytest.mark.parametrize(
    "S",
    [
        *(JonesMonoid(8), pm.MotzkinMonoid(4), pm.PlanarPartitionMonoid(3), BrauerMonoid(5)),
        *(pm.PartialBrauerMonoid(4), pm.PartitionMonoid(3), pm.RookMonoid(3)),
    ],
    ids=repr,
)
def test_against_gaps_cartan_matrix(S):
    from planar_monoids.interop.gap import _libgap

    theirs = _libgap().eval(
        "S -> List(Pims(MonoidCartanMatrix(S)), ValuesOfCompositionFactorsFunction)"
    )(pm.interop.to_gap(S))
    graphs = map(weighted_graph, (theirs.sage(), TwistedAlgebra(S, 1).cartan_matrix().tolist()))
    assert nx.is_isomorphic(*graphs, edge_match=dict.__eq__)
