"""Files that a release wrote must open in every later one. Never regenerate data/format-*."""

import pickle
import shutil

import numpy as np
import pytest
import sympy
from support import BY_RANK, DATA, python

import planar_monoids as pm
from planar_monoids.counting.transfer import plan, slices
from planar_monoids.running.checkpoints import Checkpoint

FOLDER = DATA / "format-1"
A = pm.Diagram([[1, 2], [3, -1], [-2, -3]])


def test_pickles():
    J = pm.JonesMonoid(3)
    assert pickle.loads((FOLDER / "values.pickle").read_bytes()) == [
        A,
        pm.TwistedDiagram(2, A),
        A.compose(A),
        pm.DyckWord("(())"),
        J,
        pm.KauffmanMonoid(4),
        pm.PartitionMonoid(2).twisted(),
        pm.GeneratedMonoid([A]),
        pm.PartialJonesMonoid(2),
        pm.TwistedAlgebra(J, 2)(A) / 3,
        pm.count_table("jones", range(4)),
    ]


def test_json():
    assert pm.read_diagrams(FOLDER / "diagrams.json") == [
        A,
        pm.TwistedDiagram(2, A),
        pm.Diagram([]),
    ]
    table = pm.Table.read_json(FOLDER / "table.json")
    assert table.axes == ("degree", "rank") and list(table.where(degree=3).values()) == [
        16,
        11,
        3,
        1,
    ]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("method", "name", "n"),
    [
        ("transfer", "jones", 14),
        ("transfer", "motzkin", 9),
        ("pairs", "jones", 18),
        ("pairs", "motzkin", 10),
    ],
)
@pytest.mark.parametrize("version", [1, 2])
def test_unfinished_checkpoints(method, name, n, version, backend, tmp_path, monkeypatch):
    load, loaded = Checkpoint.load, []
    monkeypatch.setattr(Checkpoint, "load", lambda self: loaded.append(load(self)) or loaded[-1])
    n = n if version == 1 or method == "pairs" else {"jones": 28, "motzkin": 16}[name]
    folder = shutil.copytree(DATA / f"format-{version}" / f"{method}-{name}-{n}", tmp_path / "copy")
    table = pm.count_table(name, n, by="rank", method=method, backend=backend, checkpoint=folder)
    assert list(table.values()) == BY_RANK[name][n] and loaded[0].version == version


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("sample", "S", "by"),
    [
        ("transfer-jones-26-early", pm.JonesMonoid(26), "rank"),
        ("transfer-jones-26-late", pm.JonesMonoid(26), "rank"),
        ("transfer-motzkin-22-ending", pm.MotzkinMonoid(22), "floating"),
    ],
)
def test_version_1_sheets_are_sliced_and_kept_until_the_end(
    sample, S, by, backend, tmp_path, monkeypatch
):
    folder = shutil.copytree(FOLDER / sample, tmp_path / "copy")
    [old] = folder.glob("*.snapshot")
    original, seeds = slices.count_slice, []

    def piece(sweep, part, seed, *rest):
        seeds.append(seed)
        if len(seeds) == 3:
            raise KeyboardInterrupt
        return original(sweep, part, seed, *rest)

    expected = pm.count_table(type(S), range(S.degree + 1), by=by)
    monkeypatch.setattr(slices, "count_slice", piece)
    monkeypatch.setattr(plan, "_CHEAP_SHARE", 0.01)
    options = {"by": by, "backend": backend, "checkpoint": folder, "workers": 1}
    with pytest.raises(KeyboardInterrupt):
        pm.count_table(S, memory="20kB", **options)
    assert old.exists()
    assert pm.count_table(type(S), range(S.degree + 1), **options) == expected
    assert seeds[0] and seeds[2] and any(seeds[3:]) and not old.exists()


@pytest.mark.skipif(
    np.__version__ < "2" or not hasattr(sympy.core.function, "_rebuild_undef"),
    reason="the sample holds objects of a later numpy and sympy",
)
def test_pickled_results():
    found = pickle.loads((FOLDER / "results.pickle").read_bytes())
    J = pm.JonesMonoid(4)
    a, algebra = J.generators()[0], pm.TwistedAlgebra(J)
    assert str(found.pop("error")) == "line 2, column 3: x"
    assert found["egg_box"].cells == J.egg_box(2).cells and found["guess"](10) == 16796
    assert "counterexample in degree 4" in repr(found["search"]) + str(found["estimate"])
    assert found == {
        "estimate": pm.Estimate("transfer", "numpy", 1.5, 100, 7),
        "statistics": pm.arrays.interface_statistics([[1, 0, 3, 2], [2, 3, 0, 1]]),
        "egg_box": J.egg_box(2),
        "fibre": pm.fibre(pm.descend_fully(a)),
        "classification": pm.classify(a),
        "interface_graph": pm.interface_graph(a),
        "product_graph": pm.product_graph(a, a),
        "outer_cycles": pm.outer_cycles(a),
        "search": pm.find_counterexample(pm.Diagram.is_idempotent, "jones", range(5)),
        "pair_search": pm.find_counterexample(
            lambda a, b: a * b == b * a, "jones", range(5), over="pairs"
        ),
        "guess": pm.guess([pm.catalan(n) for n in range(9)]),
        "algebra": algebra,
        "element": algebra(a) ** 2 + 1,
        "generators": J.generators(),
    }


def newer_values():
    """What data/format-2/values.pickle holds."""
    S, algebra = (
        pm.GeneratedSemigroup([A]),
        pm.TwistedAlgebra(pm.MotzkinMonoid(3), 2, path=1, characteristic=5),
    )
    return [
        *(
            S,
            S.twisted(),
            S.ideal(A),
            pm.JonesMonoid(4).ideal(rank=2),
            pm.BrauerMonoid(9).egg_box(3),
        ),
        *(
            pm.AnnularJonesMonoid(3),
            pm.ApsisMonoid(3, 4),
            pm.PartialDualSymmetricInverseMonoid(2, True),
        ),
        *(algebra, algebra(A) * 3, algebra.cell_module(1), algebra.cell_module(1).basis()),
        pm.check_identity("xy = yx", "kauffman", range(4)),
        pm.guess([1, 1, 2, 5, 14, 42, 132, 429, 1430], kind="algebraic"),
        pm.Math("x_1"),
    ]


def test_a_pickle_of_a_moved_class_opens_in_a_fresh_process():
    """This is how an egg-box that was made from its cells is stored."""
    box = pm.EggBox(pm.JonesMonoid(3).egg_box(1).cells)
    old = pickle.dumps(box, 0).replace(b".semigroups.egg_boxes", b".theory.egg_boxes")
    assert b"theory" in old and python(f"import pickle; print(pickle.loads({old!r}))") == f"{box}\n"


def test_newer_pickles():
    found = pickle.loads((DATA / "format-2" / "values.pickle").read_bytes())
    assert found == newer_values() and list(map(repr, found)) == list(map(repr, newer_values()))


def latest_values():
    """What data/format-2/structure.pickle holds."""
    S, algebra = pm.JonesMonoid(4), pm.TwistedAlgebra(pm.BrauerMonoid(3), 1)
    x = sympy.Symbol("x")
    return [
        S.congruences()[3],
        S.congruence([S.generators()[:2]], "left"),
        algebra.cell_module(3, (2, 1)),
        algebra.cell_module(3, (2, 1)).basis(),
        pm.check_formula(lambda n: n, [0, 1, 3]),
        pm.check_identity("x^{n+1} = x^n", "jones", range(5), rank="n - 2"),
        pm.guess([(1 + x) ** n for n in range(7)]),
        pm.guess(pm.count_table("rook", range(6), by="rank")),
        pm.simple_dimension_table("brauer", range(4), 1),
    ]


@pytest.mark.skipif(
    not hasattr(sympy.core.function, "_rebuild_undef"), reason="it holds objects of a later sympy"
)
def test_the_latest_pickles():
    found = pickle.loads((DATA / "format-2" / "structure.pickle").read_bytes())
    assert found == latest_values() and list(map(repr, found)) == list(map(repr, latest_values()))


RECTANGLE = pm.Diagram([[1, 2], [3, -1]], shape=(3, 1))


def values_of_release_0_5():
    """What data/release-0.5/values.pickle holds."""
    J = pm.JonesMonoid(3)
    K = J.twisted()
    truncated = J.twisted(at_most=1)
    category = pm.DiagramCategory(pm.JonesMonoid, 2)
    return [
        RECTANGLE,
        J.word("e1 e2"),
        J.presentation(named=True),
        pm.Monoid({"x": J("e1 e2")}),
        pm.WalledBrauerMonoid(2, 1),
        truncated,
        truncated("e1 e1"),
        J.twisted(modulo=2),
        J / J.ideal(rank=1),
        J / J.congruences()[1],
        K.idempotent_generated(),
        K.ideal(rank=1, twist=1),
        J.variant(J("e1")),
        pm.BrauerMonoid(3).conjugacy_classes()[1],
        pm.PartitionMonoid(3).egg_box(1).free_idempotent_group(),
        pm.JonesMonoid.hom(3, 1),
        category,
        3 * category.cup(),
        pm.TwistedAlgebra(J, 2).jones_wenzl(),
        pm.corank_formula(pm.JonesMonoid, 2),
    ]


def test_the_files_of_release_0_5():
    folder = DATA / "release-0.5"
    found = pickle.loads((folder / "values.pickle").read_bytes())
    for stored, fresh in zip(found, values_of_release_0_5(), strict=True):
        assert stored == fresh and repr(stored) == repr(fresh)
    assert list(pm.read_diagrams(folder / "diagrams.json")) == [RECTANGLE, A]
    row, sketch, growth = pickle.loads((folder / "figures.pickle").read_bytes())
    assert pm.to_tikz(row) == pm.to_tikz(pm.Column(pm.Row(A, "=", A, colour="red")))
    assert pm.to_tikz(sketch) == pm.to_tikz(pm.Sketch().dots((0, 0)).text("x", (1, 0)))
    assert growth.rate == pytest.approx(4, abs=1e-3)
