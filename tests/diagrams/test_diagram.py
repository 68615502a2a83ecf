import copy
import functools
import itertools
import operator
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, example, partitions

import planar_monoids as pm
from planar_monoids import Diagram, TwistedDiagram


def test_the_first_factor_is_on_top():
    e1, e2 = pm.JonesMonoid(3).generators()
    assert e1 * e2 == Diagram([[1, 2], [3, -1], [-2, -3]])


def test_figure_1():
    tau = EXAMPLES["derived"]["tau_alpha_beta"]
    assert example("alpha").compose(example("beta")) == (example("alpha_beta"), tau)
    assert pm.floating_components(example("alpha"), example("beta")) == [(1, 2, 6)]


def test_parts():
    a = example("alpha")
    assert (a.degree, a.rank, a.domain, a.codomain) == (6, 1, {2, 3}, {4, 5})
    assert a.kernel == ((1, 4), (2, 3), (5, 6))
    assert a.cokernel == ((1, 2, 6), (3,), (4, 5))
    assert (a.transversals, a.hooks, a.singletons) == (((2, 3, -4, -5),), ((1, 4), (5, 6)), (-3,))


@given(partitions(3))
def test_laws(three):
    a, b, c = three
    one = Diagram.identity(a.degree)
    assert (a * b) * c == a * (b * c)
    assert one * a == a == a * one
    assert (a * b).star() == b.star() * a.star()
    assert (a * b).dagger() == a.dagger() * b.dagger()
    assert a * a.star() * a == a == a.star().star() == a.dagger().dagger()
    assert (a @ b) * (b @ c) == (a * b) @ (b * c)
    assert (a**0, a**5) == (one, a * a * a * a * a)
    assert (a * b).rank <= min(a.rank, b.rank)


@given(partitions(3), st.lists(st.integers(0, 9), min_size=3, max_size=3))
def test_twisted_laws(three, twists):
    x, y, z = map(TwistedDiagram, twists, three)
    assert (x * y) * z == x * (y * z)
    assert (x * y).star() == y.star() * x.star()
    assert x**3 == x * x * x


@given(partitions(2))
def test_product_agrees_with_the_product_graph(two):
    import networkx as nx

    graph, sign = pm.product_graph(*two), {"upper": 1, "lower": -1}
    parts = [[sign[r] * i for r, i in c if r in sign] for c in nx.connected_components(graph)]
    assert two[0].compose(two[1]) == (Diagram(filter(None, parts)), parts.count([]))
    assert graph.factors() == tuple(two)


@given(partitions())
def test_planarity_is_having_no_two_blocks_that_alternate(one):
    [a] = one
    owner = {p: block for block in a.blocks for p in block}
    rim = [owner[p] for p in (*range(1, a.degree + 1), *range(-a.degree, 0))]
    crossing = any(w == y != x == z for w, x, y, z in itertools.combinations(rim, 4))
    assert a.is_planar() != crossing


@given(partitions())
def test_values_survive_repr_pickle_and_copy(one):
    for x in (one[0], TwistedDiagram(3, one[0])):
        names = {"Diagram": Diagram, "TwistedDiagram": TwistedDiagram}
        for twin in (eval(repr(x), names), pickle.loads(pickle.dumps(x)), copy.deepcopy(x)):
            assert twin == x and hash(twin) == hash(x)


def test_any_integers_and_iterables():
    blocks = (iter(np.array([2, 1], np.int8)), {np.int64(-1), -2})
    a = Diagram(block for block in blocks)
    assert repr(a) == "Diagram([[1, 2], [-1, -2]])"
    assert a ** np.int32(2) == a == Diagram(np.array([[1, 2], [-1, -2]]))


@pytest.mark.parametrize(
    ("blocks", "error", "cause"),
    [
        ([[1, 2], [-1]], ValueError, "-2 missing"),
        ([[1, -1], [1]], ValueError, "1 repeated"),
        ([[1, 1, -1]], ValueError, "1 repeated"),
        ([[0, 1, -1]], ValueError, "zero"),
        ([[1, -1], []], ValueError, "block 2 empty"),
        ([[1.0, -1]], TypeError, "float"),
        ([[True, -1]], TypeError, "bool"),
        ([[np.True_, -1]], TypeError, "bool"),
        ([1, -1], TypeError, "iterable of points"),
        ("[[1, -1]]", TypeError, "Diagram.parse"),
        ([[10**12, -1]], ValueError, "1 missing"),
    ],
)
def test_errors_name_the_cause(blocks, error, cause):
    with pytest.raises(error, match=cause):
        Diagram(blocks)


@pytest.mark.parametrize("kind", [Diagram, TwistedDiagram])
@pytest.mark.parametrize(("m", "n"), [(2, 3), (3, 2), (0, 1), (1, 0)])
def test_unequal_degrees(kind, m, n):
    with pytest.raises(ValueError, match=f"degrees {m} and {n}"):
        kind.identity(m) * kind.identity(n)


def test_negative_numbers_and_mutation():
    a = Diagram([[1], [-1]])
    for call in (Diagram.identity, pm.JonesMonoid, a.__pow__, lambda i: TwistedDiagram(i, a)):
        with pytest.raises(ValueError, match="negative"):
            call(-1)
    with pytest.raises(AttributeError, match="immutable"):
        a._labels = ()


def test_a_sum_of_diagrams_points_to_the_algebra():
    a, b = pm.JonesMonoid(3).generators()
    for call in (lambda: a + b, lambda: 1 - a, lambda: 2 * a, lambda: a * 2, lambda: sum([a, b])):
        with pytest.raises(TypeError, match=r"A = TwistedAlgebra\(S\)"):
            call()
    A = pm.TwistedAlgebra(pm.JonesMonoid(3))
    assert a + A(b) == A(a) + b and a * A(b) == A(a * b)


def test_degree_100000():
    n = 100_000
    hooks = [[i, i + 1] for i in range(2, n, 2)] + [[-i, -i - 1] for i in range(1, n - 1, 2)]
    snake = Diagram([*hooks, [1, -(n - 1)], [n, -n]])
    nested = Diagram([[s * i, s * (n + 1 - i)] for s in (1, -1) for i in range(1, n // 2 + 1)])
    assert snake.compose(snake) == (snake, 0)
    assert nested.compose(nested) == (nested, n // 2)
    assert nested in pm.JonesMonoid(n) and snake.is_planar()


@given(partitions(2))
def test_irreducible_components_invert_the_sum(pair):
    a, b = pair
    parts = a.irreducible_components()
    assert functools.reduce(operator.matmul, parts, Diagram([])) == a
    assert (a @ b).irreducible_components() == parts + b.irreducible_components()


@given(partitions(), st.integers(0, 999))
def test_index_and_period(single, seed):
    for a in (*single, pm.PartialBrauerMonoid(9).random_element(rank=7 + seed % 3, seed=seed)):
        powers = [a]
        while (power := powers[-1] * a) not in powers:
            powers.append(power)
        assert a.index_and_period() == (powers.index(power) + 1, len(powers) - powers.index(power))
