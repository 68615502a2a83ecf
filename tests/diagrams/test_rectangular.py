"""Diagrams from m to n points, and the hom-sets that hold them."""

import inspect
import io
import itertools
import json
import pickle
import warnings
from collections import Counter
from collections.abc import Iterator
from dataclasses import is_dataclass

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import DATA, FAMILIES, shaped

import planar_monoids as pm
from planar_monoids import Diagram

VALUES = json.loads((DATA / "finite.json").read_text())
CUP = Diagram([[1, 2]], shape=(2, 0))
HALF = Diagram([[1, 2], [3, -1]], shape=(3, 1))
LENGTHS = st.integers(0, 5)


@st.composite
def composable(draw, count):
    rows = [draw(LENGTHS) for _ in range(count + 1)]
    return [draw(shaped(*shape)) for shape in itertools.pairwise(rows)]


def by_components(a, b):
    """The blocks of a product and what floats, from the graph on three rows."""
    graph = nx.Graph()
    for top, x in enumerate((a, b)):
        for block in x.blocks:
            nx.add_path(graph, [(top + (p < 0), abs(p)) for p in block])
    parts = [
        [k * (1 - row) for row, k in part if row != 1] for part in nx.connected_components(graph)
    ]
    return Diagram(filter(None, parts), shape=(a.shape[0], b.shape[1])), parts.count([])


@given(composable(3))
def test_products(factors):
    a, b, c = factors
    assert a.compose(b) == by_components(a, b) and a * b == a.compose(b).product
    assert (a * b) * c == a * (b * c)
    assert (a * b).star() == b.star() * a.star() and (a * b).dagger() == a.dagger() * b.dagger()
    assert isinstance(a * b, Diagram) == (a.shape[0] == b.shape[1])
    assert a * a.star() * a == a and a.rank == len(a.transversals)


@given(composable(2), composable(2))
def test_interchange(left, right):
    (a, b), (c, d) = left, right
    assert (a @ c) * (b @ d) == (a * b) @ (c * d)
    assert (a @ c).dagger() == c.dagger() @ a.dagger()


@pytest.mark.parametrize("shape", [(130, 3), (3, 130), (127, 129)])
def test_long_rows(shape):
    a = pm.PartitionMonoid.hom(*shape).random_element(seed=1)
    b = pm.PartitionMonoid(shape[1]).random_element(seed=2)
    for x, y in ((a, b), (a, a.star()), (a.star(), a), (b, a.star())):
        assert x.compose(y) == by_components(x, y)
    assert (a @ b).shape == (sum(shape), 2 * shape[1]) and Diagram.parse(repr(a)) == a


@given(composable(1), st.data())
def test_turning_is_a_product_with_cups(factors, data):
    [a] = factors
    above, below = a.shape
    k = data.draw(st.integers(0, above))
    caps = Diagram.identity(k).turn(k)
    one = Diagram.identity
    assert a.turn(k) == (one(above - k) @ caps) * (a @ one(k))
    assert a.turn(k, "left") == (caps @ one(above - k)) * (one(k) @ a)
    assert a.turn(k).turn(-k) == a == a.turn(-below, "left").turn(below, "left")
    assert a.turn(k).is_planar() == a.is_planar() == a.dagger().is_planar()


@given(composable(1))
def test_the_halves_and_the_permutation(factors):
    [a] = factors
    upper, middle, lower = a.factorise()
    assert upper.compose(middle).floating == 0 and (upper * middle).compose(lower) == (a, 0)
    assert sorted(middle.to_permutation()) == list(range(1, a.rank + 1))
    assert not a.is_planar() or middle == Diagram.identity(a.rank)


@given(composable(2))
def test_text_files_and_pickles(diagrams):
    for style in ("json", "python", "list", "paper", "latex", "bars", "two-line", "latex-two-line"):
        listed = [*(a for a in diagrams if a.blocks), HALF]
        pm.write_diagrams(file := io.StringIO(), listed, style)
        assert pm.read_diagrams(io.StringIO(file.getvalue())) == listed
    assert Diagram.parse(repr(diagrams[0])) == diagrams[0]
    assert pm.read_diagrams(io.StringIO(repr([HALF, *diagrams]))) == [HALF, *diagrams]
    copies = pickle.loads(pickle.dumps(diagrams))
    assert copies == diagrams and list(map(hash, copies)) == list(map(hash, diagrams))
    assert [a.shape for a in sorted(diagrams)] == sorted(a.shape for a in diagrams)


def test_only_a_file_that_needs_it_has_the_new_version():
    def version(diagrams):
        pm.write_diagrams(file := io.StringIO(), diagrams)
        return json.loads(file.getvalue())["version"]

    assert (version([CUP * CUP.star()]), version([CUP * CUP.star(), CUP])) == (1, 2)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: Diagram([[1, 2]]), ValueError, "shape="),
        (lambda: Diagram.parse("{{1,2},{3,1'}}"), pm.ParseError, "shape="),
        (lambda: Diagram([[1, 2]], shape=(3, 0)), ValueError, "3 missing"),
        (lambda: Diagram([[1, -1]], shape=(1, 0)), ValueError, "found -1"),
        (lambda: Diagram([[1]], shape=1), TypeError, "pair"),
        (lambda: Diagram([[1]], 1, shape=(1, 0)), ValueError, "degree or the shape"),
        (lambda: Diagram.parse("[[1, -1]] : 1 -> 2"), pm.ParseError, "-2 missing"),
        (
            lambda: pm.TwistedDiagram.parse("TwistedDiagram(1, [[1]] : 1 -> 0)"),
            pm.ParseError,
            "equal",
        ),
        (lambda: CUP * HALF, ValueError, r"\(2, 0\) and \(3, 1\)"),
        (lambda: Diagram.identity(2) * HALF, ValueError, r"\(2, 2\) and \(3, 1\)"),
        (lambda: HALF.compose(Diagram.identity(2)), ValueError, r"\(3, 1\) and \(2, 2\)"),
        (lambda: HALF**2, ValueError, "equal rows"),
        (lambda: 2 * HALF, TypeError, "algebra"),
        (lambda: HALF.turn(4), ValueError, "from -1 to 3"),
        (lambda: HALF.format("gap"), ValueError, "equal rows"),
        (lambda: pm.JonesMonoid.hom(2, 3).random_element(), ValueError, "found none"),
        (lambda: pm.JonesMonoid.hom(3, 1).sandwich(HALF), ValueError, r"hom\(1, 3\)"),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call()


#: The calls that have a meaning for any shape, and those that take no diagram.
PASSED_OVER = {
    *(
        "draw",
        "to_svg",
        "to_text",
        "to_tikz",
        "write_diagrams",
        "product_graph",
        "Diagrams",
        "Row",
        "Column",
    ),
    *("Diagram.compose", "Diagram.loops_and_paths", "floating_components", "RectangularDiagram"),
    *("Math", "Table", "Guesses", "EggBox", "Ideal", "A.subs", "x.subs"),
}


def is_record(call):
    """A class that only holds what it is given."""
    is_plain = hasattr(call, "_fields") or (
        is_dataclass(call) and not hasattr(call, "__post_init__")
    )
    return isinstance(call, type) and (is_plain or issubclass(call, BaseException))


def public_calls():
    S = pm.JonesMonoid(2)
    A = pm.TwistedAlgebra(S, 2)
    owners = {"": pm, "arrays.": pm.arrays, "Diagram.": S.identity(), "S.": S, "K.": S.twisted()}
    owners |= {"Q.": S / S, "A.": A, "x.": A.one(), "W.": A.cell_module(0)}
    owners |= {"c.": S.congruence([]), "box.": S.egg_box(0), "t.": S.twisted().identity()}
    for prefix, owner in owners.items():
        for name in getattr(owner, "__all__", None) or [*dir(owner), "__call__"]:
            call = getattr(owner, name, None) if name == "__call__" or name[0] != "_" else None
            if callable(call) and not is_record(call) and prefix + name not in PASSED_OVER:
                yield prefix + name, call


def required(call):
    try:
        parameters = inspect.signature(call).parameters.values()
    except ValueError:
        return 1
    return sum(p.default is p.empty and p.kind <= p.VAR_POSITIONAL for p in parameters)


@pytest.mark.parametrize("a", [HALF, Diagram([[1, -1], [2]], shape=(2, 1))], ids=repr)
def test_whatever_needs_equal_rows_refuses_the_others(a):
    """One of these has four points, as a diagram of degree 2 has."""
    accepted = set()
    unclear = {}
    for (name, call), given_one in itertools.product(public_calls(), (a, [a], [(a, a)], {a: 1})):
        if not (count := required(call)):
            continue
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                result = call(*[given_one] * count)
                result = (
                    list(itertools.islice(result, 3)) if isinstance(result, Iterator) else result
                )
        except Exception as error:
            if not (isinstance(error, TypeError | ValueError) and "expected" in str(error)):
                unclear[name] = repr(error)
        else:
            accepted.add(name)
    assert not unclear and not accepted


@pytest.mark.parametrize("family", FAMILIES)
def test_hom_sets_hold_the_diagrams_whose_blocks_are_allowed(family):
    for m, n in itertools.product(range(4), repeat=2):
        H = family.hom(m, n)
        listed = list(H)
        assert len(set(listed)) == len(listed) == len(H) and listed == [H[k] for k in range(len(H))]
        for rank in range(5):
            assert (
                H.cardinality(rank)
                == sum(a.rank == rank for a in listed)
                == len([*H.elements(rank)])
            )
        for a in pm.PartitionMonoid.hom(m, n):
            # Beside its reflection it has equal rows.
            assert (a in H) == (a in listed) == (a @ a.star() in family(m + n))
    assert list(family.hom(3, 3)) == list(family(3))


def test_stored_sizes_and_bells_numbers():
    for row in VALUES["hom_sizes"]:
        H = getattr(pm, row["monoid"]).hom(*row["shape"])
        assert {str(r): H.cardinality(r) for r in range(7) if H.cardinality(r)} == row["by_rank"]
    assert [len(pm.PartitionMonoid.hom(n, 1)) for n in range(7)] == [1, 2, 5, 15, 52, 203, 877]
    assert pm.JonesMonoid.hom(1001, 999).cardinality() == pm.catalan(1000)


def test_samples_are_uniform():
    H = pm.PartialBrauerMonoid.hom(3, 2)
    counts = Counter(H.random_elements(200 * len(H), seed=0))
    assert set(counts) == set(H) and sum((k - 200) ** 2 / 200 for k in counts.values()) < 55


def test_searches_and_distributions():
    def family(n):
        return pm.BrauerMonoid.hom(n, n + 2)

    assert pm.check_identity("x x^* x = x", family, range(4)).holds
    assert pm.find_counterexample(
        lambda a: a.is_planar(), family, range(4)
    ).counterexample.shape == (1, 3)
    assert pm.find_counterexample(
        lambda a: a.rank == 4, family(30), rank=4, samples=5, seed=0
    ).holds
    assert pm.distribution(lambda a: a.rank, family, [3])[3, 1, 1] == 45


@pytest.mark.parametrize("row", VALUES["sandwich"], ids=str)
def test_sandwiches(row):
    family = getattr(pm, row["monoid"])
    m, n = row["shape"]
    a = Diagram(row["filling"], shape=(n, m))
    H = family.hom(m, n)
    for S in [H.sandwich(a), *([family(n).variant(a)] if m == n else [])]:
        counts = {relation: S.count_classes(relation) for relation in "RLHD"}
        counts |= {"size": len(S), "idempotents": S.count_idempotents(), "rank": S.rank()}
        assert counts.items() <= row.items()
        assert all(S(x) * S(y) == S(x * a * y) for x, y in itertools.product(H[::3], H[::2]))
        assert [x.representative() for x in S] == list(H)
        assert pickle.loads(pickle.dumps([S, S[1]])) == [S, S[1]]


def test_pictures():
    assert pm.to_text(CUP) == "1  2\n●  ●\n╰──╯"
    assert pm.to_text(HALF.star()).splitlines()[-2:] == ["●  ●  ●", "1' 2' 3'"]
    assert pm.to_tikz(HALF, labels=list("abcd")).count("circle") == 4
    S = pm.JonesMonoid.hom(3, 1).sandwich(HALF.star())
    assert all("<svg" in pm.to_svg(x) for x in (CUP, pm.MotzkinMonoid.hom(2, 1), S.d_classes()))


def test_a_counterexample_is_printed_and_an_empty_upper_row_is_read():
    result = pm.find_counterexample(lambda a: a.is_planar(), pm.BrauerMonoid.hom(3, 1))
    assert "of the shape (3, 1)" in repr(result) and "<svg" in result._repr_html_()
    assert pm.read_diagrams(io.StringIO(CUP.star().format("two-line"))) == [CUP.star()]
    assert Diagram.parse("1 2 | 3 1', shape=(3, 1)") == HALF
