"""The compiled core of Diagram against the Python that defines it."""

import gc
import importlib.util
import inspect
import operator
import os
import pickle
import subprocess
import sys
import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, partitions, python

import planar_monoids as pm
from planar_monoids.diagrams import diagram as compiled
from planar_monoids.diagrams import twin
from planar_monoids.diagrams.shapes import Shape

pytestmark = pytest.mark.skipif(not twin.core, reason="the core is not in use")
#: Every member that takes no argument. A new one is compared without being named here.
SIMPLE = [
    name
    for name, member in inspect.getmembers(pm.Diagram)
    if not name.startswith("_") and not name.startswith(("draw", "to_"))
    if not callable(member) or list(inspect.signature(member).parameters) == ["self"]
]
BINARY = [operator.mul, operator.matmul, operator.eq, operator.ne, operator.lt, operator.ge]


@pytest.fixture(scope="module")
def pure():
    """A second copy of the module, loaded without the core."""
    spec = importlib.util.spec_from_file_location(f"{compiled.__package__}.pure", compiled.__file__)
    module = importlib.util.module_from_spec(spec)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(twin, "core", None)
        spec.loader.exec_module(module)
    module.twin = type("NoCore", (), {"core": None})
    assert inspect.isfunction(module.Diagram.star) and not inspect.isfunction(pm.Diagram.star)
    return module


def answers(a, b, exponent):
    members = [getattr(a, name) for name in SIMPLE]
    found = [member() if callable(member) else member for member in members]
    found += [operation(a, b) for operation in BINARY]
    found += [tuple(a.compose(b)), a**exponent, hash(a), a.__reduce__()[1]]
    shapes = (Shape(*(bool(k >> bit & 1) for bit in range(3))) for k in range(8))
    return repr(found), [a._has_shape(shape) for shape in shapes]


@given(partitions(2, max_degree=9), st.integers(0, 40) | st.just(2**70))
def test_small_diagrams(pure, pair, exponent):
    twins = [pure.Diagram(a.blocks) for a in pair]
    assert answers(*pair, exponent) == answers(*twins, exponent)


@given(
    st.sampled_from(["Jones", "Motzkin", "PartialBrauer", "Partition"]),
    st.sampled_from([40, 63, 64, 127, 128, 129, 300]),
    st.integers(0, 999),
)
def test_degrees_around_each_change_of_storage(pure, family, n, seed):
    rank = None if seed % 2 else n - 2
    pair = getattr(pm, f"{family}Monoid")(n).random_elements(2, rank, seed=seed)
    assert answers(*pair, seed) == answers(*(pure.Diagram(a.blocks) for a in pair), seed)


@given(st.lists(st.tuples(*[st.integers(-9, 9) | st.integers() | st.text(max_size=1)] * 2)))
def test_labels_of_any_kind(pure, columns):
    labels = [label for column in columns for label in column]
    assert compiled.from_labels(labels).blocks == pure.from_labels(labels).blocks


@pytest.mark.parametrize("n", [0, 5, 127, 128])
def test_rows_of_arrays(pure, n):
    diagrams = pm.PartialBrauerMonoid(n).random_elements(3, seed=0)
    data = compiled.row_bytes(diagrams)
    assert data == pure.row_bytes([pure.Diagram(a.blocks) for a in diagrams])
    rows = np.frombuffer(data, np.uint8 if n < 128 else np.uint32).reshape(3, 2 * n)[::-1]
    assert compiled.from_rows(rows) == diagrams[::-1]
    assert repr(pure.from_rows(rows)) == repr(diagrams[::-1])


def test_the_twin_has_the_members_and_docstrings_of_the_definition(pure):
    for name in set(dir(pure.Diagram)) - {"__slots__"}:
        ours = getattr(pm.Diagram, name)
        assert name.startswith("_") or ours.__doc__ == getattr(pure.Diagram, name).__doc__
    assert pm.Diagram.__doc__ == pure.Diagram.__doc__
    assert list(inspect.signature(pm.Diagram.identity(1).compose).parameters) == ["other"]


def misuses(a, x):
    wider = a @ a
    return [
        lambda: a * wider,
        lambda: a * "a",
        lambda: 2 * a,
        lambda: a**-1,
        lambda: a**0.5,
        lambda: pow(a, 2, 3),
        lambda: a @ 1,
        lambda: a < 1,
        lambda: a.compose(),
        lambda: a.compose(x),
        lambda: x * a,
        lambda: x * pm.TwistedDiagram(0, wider),
        lambda: compiled.from_labels([0, 1, 2]),
        lambda: compiled.from_labels([0, []]),
        lambda: compiled.from_rows(np.array([[0, 0], [1, 0]], np.uint8)),
        lambda: compiled.from_rows(np.zeros((1, 2), np.int64)),
        lambda: compiled.row_bytes([a, x]),
    ]


@pytest.mark.parametrize("n", [6, 600])
def test_nothing_leaks_and_nothing_is_freed_twice(n):
    a, b = pm.MotzkinMonoid(n).random_elements(2, 2, seed=0)
    x = pm.TwistedDiagram(10**30, a)
    wrong = misuses(a, x)

    def use_everything():
        answers(a, b, 5)
        assert (x * x).star().twist >= 2 * 10**30 and a.compose(other=b) == a.compose(b)
        assert pickle.loads(pickle.dumps(a)) == a
        for call in wrong:
            with pytest.raises((TypeError, ValueError)):
                call()

    def references():
        gc.collect()
        watched = a, b, x, x.twist, pm.Diagram, pm.Product, pm.TwistedDiagram, a.blocks[-1][-1]
        return list(map(sys.getrefcount, watched))

    rounds = 300 if n < 100 else 10
    use_everything()
    before = references()
    tracemalloc.start()
    try:
        sizes = []
        for _ in range(2):
            for _ in range(rounds):
                use_everything()
            gc.collect()
            sys._clear_type_cache()  # it keeps the names that were looked up
            sizes.append(tracemalloc.get_traced_memory()[0])
    finally:
        tracemalloc.stop()
    assert references() == before
    assert sizes[1] - sizes[0] < 4000


def test_a_set_has_one_order_in_every_run_and_without_the_core():
    code = "import planar_monoids as pm; print(list(set(pm.MotzkinMonoid(3))))"
    without = f"import os; os.environ['PLANAR_MONOIDS_PURE'] = '1'; {code}"
    assert python(code) == python(without) == f"{list(set(pm.MotzkinMonoid(3)))}\n"


@pytest.mark.slow
def test_the_tests_of_diagrams_pass_without_the_core():
    folders = ROOT / "tests" / "diagrams", os.path.dirname(compiled.__file__)
    variables = os.environ | {"PLANAR_MONOIDS_PURE": "1"}
    subprocess.run(
        [sys.executable, "-m", "pytest", "-q", *folders], env=variables, cwd=ROOT, check=True
    )
