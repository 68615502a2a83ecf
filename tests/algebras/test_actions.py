"""Cell modules in sparse matrices, and on vectors."""

from fractions import Fraction

import numpy as np
import pytest
import sympy

import planar_monoids as pm
from planar_monoids.algebras import linear
from planar_monoids.arrays.partitions import pack
from planar_monoids.families.monoidal import BY_BLOCKS

d, x = sympy.symbols("d x")
ALGEBRAS = [
    pm.TwistedAlgebra(pm.JonesMonoid(5), 3),
    pm.TwistedAlgebra(pm.BrauerMonoid(4), sympy.Rational(-1, 2)),
    pm.TwistedAlgebra(pm.MotzkinMonoid(3), 0, path=2),
    pm.TwistedAlgebra(pm.PartitionMonoid(3), 2),
    pm.TwistedAlgebra(pm.PartialBrauerMonoid(3), 2, path=0, characteristic=7),
    pm.TwistedAlgebra(pm.JonesMonoid(0), 2),
]


def some_element(A):
    diagrams = [A.monoid.identity(), *A.monoid.random_elements(5, seed=1)]
    return A(dict(zip(diagrams, [2, -1, Fraction(1, 3), 5, 1, -4], strict=True)))


def residues(matrix, p):
    return matrix.applyfunc(lambda c: c % p) if p else matrix


@pytest.mark.parametrize("A", ALGEBRAS, ids=repr)
def test_the_formats_and_act_agree(A):
    y = some_element(A)
    p = A.characteristic
    for W in A.cell_modules():
        matrix = W.matrix(y)
        assert residues(matrix * matrix, p) == W.matrix(y * y)
        assert W.character(y) == (matrix.trace() % p if p else matrix.trace())
        assert np.allclose(W.matrix(y, "scipy").toarray(), np.array(matrix, float))
        if linear.flint():
            rows = W.matrix(y, "flint").tolist()
            assert [[sympy.Rational(str(c)) for c in row] for row in rows] == matrix.tolist()
        vector = [k * k - 3 for k in range(W.dimension())]
        image = residues(matrix * sympy.Matrix(vector), p)
        assert W.act(y, vector) == W.act(y, sympy.Matrix(vector)) == image
        assert W.act(y, np.array(vector)).tolist() == list(image)
        assert W.matrix(0).is_zero_matrix and W.act(0, vector).is_zero_matrix
        if not p:
            floats = W.act(y, np.array(vector) * (1 + 0.5j))
            assert np.allclose(floats, np.array(image, float).ravel() * (1 + 0.5j))


@pytest.mark.parametrize("parameter", [d, 1 / d, sympy.sqrt(2)])
def test_symbols_and_irrational_numbers(parameter, library):
    A = pm.TwistedAlgebra(pm.BrauerMonoid(3), parameter)
    W = A.cell_module(1)
    y = A("1 - x e1 + s1 e2/3")
    vector = sympy.Matrix([x, sympy.Rational(1, 2), 1 / (d + 1)])
    assert (W.act(y, vector) - W.matrix(y) * vector).applyfunc(sympy.cancel).is_zero_matrix
    assert sympy.cancel(W.character(y) - W.matrix(y).trace()) == 0


def test_machine_integers_do_not_overflow():
    W = pm.TwistedAlgebra(pm.JonesMonoid(2), 2**40).cell_module(0)
    assert W.act("e1", np.array([2**40])).tolist() == [2**80]


def test_a_diagram_multiplies_a_half():
    A = pm.TwistedAlgebra(pm.PartitionMonoid(3), 1)
    W = A.cell_module(1)
    halves = [half for half, _ in W.basis()]
    for a in A.monoid.random_elements(10, seed=0):
        for half, column in zip(halves, W.matrix(a).T.tolist(), strict=True):
            assert column == [int(other == a * half) for other in halves]


@pytest.mark.parametrize("family", BY_BLOCKS)
def test_halves_in_arrays_are_those_that_are_made_one_by_one(family):
    structure = next(family(n) for n in range(20) if family(n).count_projections() > 900)
    for d_class in structure.classes():
        explicit = list(structure.lister.projections(d_class.rank, False))
        rows = d_class.engine.projections(d_class.uppers(np.arange(len(explicit))))
        assert np.array_equal(rows, pack(explicit, structure.degree))


def test_faults():
    A = pm.TwistedAlgebra(pm.JonesMonoid(4), "d")
    W = A.cell_module(2)
    for call, cause in [
        (lambda: W.matrix("e1", "scipy"), "found d; give its symbols values"),
        (lambda: W.act("e1", [0.5, 1, 2]), "found d; give its symbols values"),
        (lambda: W.matrix("e1", "flint"), "expected rational"),
        (lambda: W.matrix("e1", "numpy"), "sympy, scipy"),
        (lambda: W.act("e1", [1, 2]), "3 entries, found 2"),
        (lambda: W.act("e1", np.ones((3, 3))), "one column"),
        (lambda: W.act("e1", ["d", 1, 1]), "an entry"),
        (lambda: W.act("e1", {1, 2, 3}), "3 entries"),
    ]:
        with pytest.raises((TypeError, ValueError), match=cause):
            call()
    W = pm.TwistedAlgebra(pm.JonesMonoid(60), 1).cell_module(0)
    for call in (W.matrix, W.character):
        with pytest.raises(pm.TooLargeError):
            call("e1")
