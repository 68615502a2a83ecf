"""A parameter means what it says, and one that is taken as generic says so."""

import copy
import itertools
import pickle
import subprocess

import pytest
import sympy
from support import COMMAND, FAMILIES

import planar_monoids as pm
from planar_monoids import JonesMonoid, TwistedAlgebra
from planar_monoids.algebras.reading import read_scalar


@pytest.mark.parametrize(
    "text", ["2*cos(π/4)", "2*cos(Pi/4)", "exp(i*pi/4) + exp(-I*PI/4)", "(1 + i)*exp(-i*π/4)"]
)
def test_spellings_of_the_root_of_two(text):
    assert TwistedAlgebra(JonesMonoid(7), read_scalar(text)).simple_dimensions()[1] == 8


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("7 --parameter sqrt2", 0, "the parameter is taken as generic, with sqrt2 as a symbol"),
        ("7", 0, "taken as generic"),
        ("7 --parameter 2*cos(p/4)", 2, "unknown name 'p'"),
        ("7 --parameter exp(exp(exp(exp(9))))", 2, "at most 10^100"),
        ("7 --parameter 2*cos(pi/1009) --characteristic 3", 2, "square root or CRootOf"),
    ],
)
def test_what_the_command_says(words, status, message):
    command = [*COMMAND, "simples", "jones", *words.split()]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr.count("\n")) == (status, 1) and message in done.stderr


def test_a_name_that_looks_like_a_number_warns():
    for make in (
        lambda: TwistedAlgebra(JonesMonoid(2), "sqrt2"),
        lambda: TwistedAlgebra(JonesMonoid(2), "d").subs(d="I"),
    ):
        with pytest.warns(UserWarning, match="generic"):
            assert make().parameter.is_Symbol


@pytest.mark.slow
def test_numbers_of_high_degree():
    generic = TwistedAlgebra(JonesMonoid(6)).simple_dimensions()
    for text in ("2*cos(pi/1009)", "+".join(f"sqrt({p})" for p in sympy.primerange(30))):
        assert TwistedAlgebra(JonesMonoid(6), read_scalar(text)).simple_dimensions() == generic
    q = sympy.exp(sympy.I * sympy.pi / 31)
    assert [TwistedAlgebra(JonesMonoid(n), q + 1 / q).is_semisimple() for n in (30, 31)] == [1, 0]
    with pytest.raises(pm.TooLargeError):
        TwistedAlgebra(JonesMonoid(2), sympy.exp(sympy.exp(sympy.exp(9))))


@pytest.mark.parametrize(("square", "p"), [(-2, 5), (-3, 5), (-8, 7)])
def test_an_imaginary_root_in_characteristic_p(square, p):
    imaginary, real = (
        TwistedAlgebra(JonesMonoid(7), sympy.sqrt(k), characteristic=p)
        for k in (square, square + 2 * p)
    )
    assert imaginary.simple_dimensions() == real.simple_dimensions()
    e = imaginary.generators()[0]
    assert e**3 == square * e and (e / imaginary.parameter).is_idempotent()


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(("loop", "path"), list(itertools.product([0, 2], [0, 3])))
def test_paths_in_degree_1_where_the_families_coincide(family, loop, path):
    A = TwistedAlgebra(family(1), loop, path=path)
    has_gap = family(1).cardinality() == 2
    assert A.simple_dimensions() == ({0: 1, 1: 1} if has_gap and path else {1: 1})
    assert A.is_semisimple() == (path != 0 or not has_gap)
    if has_gap:
        W = A.cell_module(0)
        assert W.gram_matrix()[0] == W.gram_determinant() == W.gram_determinant("matrix") == path


@pytest.mark.parametrize("loop", ["d", sympy.Rational(3, 2), sympy.sqrt(2), 1])
def test_the_determinant_from_the_matrix(loop):
    for S in (JonesMonoid(6), pm.MotzkinMonoid(3), pm.PlanarPartitionMonoid(3)):
        W = TwistedAlgebra(S, loop).cell_module(0)
        assert sympy.expand(W.gram_determinant("matrix") - W.gram_matrix().det("berkowitz")) == 0
    with pytest.raises(pm.TooLargeError, match="a week"):
        TwistedAlgebra(JonesMonoid(16)).cell_module(2).gram_determinant("matrix")


ONES = [
    sympy.exp(sympy.I * sympy.pi / 3) + sympy.exp(-sympy.I * sympy.pi / 3),
    sympy.sqrt(3 + 2 * sympy.sqrt(2)) - sympy.sqrt(2),
    sympy.cos(1) ** 2 + sympy.sin(1) ** 2,
    2 * sum((-1) ** (k + 1) * sympy.cos(k * sympy.pi / 7) for k in (1, 2, 3)),
]


@pytest.mark.parametrize("one", ONES, ids=str)
@pytest.mark.parametrize("value", range(-2, 4))
def test_an_integer_in_disguise_gives_what_the_integer_does(one, value):
    for S in (pm.JonesMonoid(6), pm.MotzkinMonoid(4), pm.PlanarPartitionMonoid(3)):
        plain, disguised = (pm.TwistedAlgebra(S, x) for x in (value, one + value - 1))
        assert disguised.simple_dimensions() == plain.simple_dimensions("matrix")
        assert disguised.is_semisimple() == plain.is_semisimple()
    assert disguised.count_idempotent_basis_elements() == plain.count_idempotent_basis_elements()


def test_cancellation_is_never_taken_for_a_value():
    one = 1 + 10**2000 * (ONES[1] - 1)
    with pytest.raises(ValueError, match="cancels"):
        pm.TwistedAlgebra(pm.JonesMonoid(3), one).simple_dimensions()


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("lambda", sympy.Symbol("lambda")),
        ("2*lambda − in", 2 * sympy.Symbol("lambda") - sympy.Symbol("in")),
        ("−1", -1),
        ("2·ϕ^2", 2 * sympy.Symbol("ϕ") ** 2),
    ],
)
def test_parameters_as_papers_write_them(text, value, cli):
    assert pm.TwistedAlgebra(pm.JonesMonoid(2), text).parameter == value
    assert cli("simples", "jones", 2, f"--parameter={text}")[0] == 0


@pytest.mark.parametrize("number", [(1 + sympy.sqrt(5)) / 2, (sympy.sqrt(-3) - 1) / 2])
def test_an_algebraic_integer_with_a_denominator_in_characteristic_2(number):
    """Both are roots of x² + x + 1 there, and so [5] = (x² + x + 1)² is the first to vanish."""
    A = pm.TwistedAlgebra(pm.JonesMonoid(6), number, characteristic=2)
    assert A(number) ** 2 + number + 1 == 0 != A(number) + 1
    assert A.simple_dimensions() == A.simple_dimensions("matrix") == {0: 5, 2: 8, 4: 5, 6: 1}
    with pytest.raises(ValueError, match="one meaning"):
        A((1 + sympy.sqrt(17)) / 2)
    with pytest.raises(ZeroDivisionError):
        A(sympy.sqrt(5) / 2)


def test_equality_never_raises():
    M = pm.MotzkinMonoid(2)
    modulo_2 = pm.TwistedAlgebra(M, 1, characteristic=2).one()
    for other in (sympy.Rational(1, 2), 0.5, sympy.pi, sympy.sqrt(2) + sympy.sqrt(3), "1", None):
        assert modulo_2 != other
    assert pm.TwistedAlgebra(M, 2, path=1).one() != pm.TwistedDiagram(1, M.identity())
    A, B = (pm.TwistedAlgebra(M, sympy.sqrt(k), characteristic=5) for k in (2, 3))
    with pytest.warns(UserWarning, match="cannot be compared"):
        assert A.one() != B.one() and A(sympy.sqrt(2)) != sympy.sqrt(3)


@pytest.mark.parametrize(
    "duplicate",
    [copy.copy, copy.deepcopy, lambda x: x.copy(), lambda x: pickle.loads(pickle.dumps(x))],
)
def test_both_labels_of_degree_1_survive_a_copy(duplicate):
    dimensions = duplicate(pm.TwistedAlgebra(pm.PartitionMonoid(1)).simple_dimensions())
    assert dimensions[1] == dimensions[1, (1,)] == 1
    assert [shape for _, shape in dimensions] == [(), (1,)]


@pytest.mark.parametrize("p", [0, 2])
def test_a_polynomial_in_a_complex_root(p):
    """Modulo 2 it is a root of x³ + x + 1 again, at which [9] is the first to vanish."""
    x = sympy.Symbol("x")
    root = sympy.CRootOf(x**3 + x + 1, 2)
    A = pm.TwistedAlgebra(pm.JonesMonoid(6), root + root**2, characteristic=p)
    assert A.simple_dimensions() == A.simple_dimensions("matrix") == {0: 5, 2: 9, 4: 5, 6: 1}
    B = pm.TwistedAlgebra(pm.JonesMonoid(9), root + root**2, characteristic=p)
    assert B.is_semisimple() == (p == 0)


def test_a_name_for_subs_is_matched_as_python_spells_it_or_else_warned_of():
    A = pm.TwistedAlgebra(pm.JonesMonoid(2), "ϕ")
    assert A.subs(ϕ=1).parameter == 1
    with pytest.warns(UserWarning, match="no symbol x to replace; the symbols here are: ϕ"):
        assert A.subs(x=1) == A
