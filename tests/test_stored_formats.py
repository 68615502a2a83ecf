"""Files that a release wrote must open in every later one. Never regenerate data/format-1."""

import pickle
import shutil

import pytest
from support import BY_RANK, DATA

import planar_monoids as pm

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
def test_unfinished_checkpoints(method, name, n, tmp_path, monkeypatch):
    from planar_monoids.counting.checkpoints import Checkpoint

    load, loaded = Checkpoint.load, []
    monkeypatch.setattr(Checkpoint, "load", lambda self: loaded.append(load(self)) or loaded[-1])
    folder = shutil.copytree(FOLDER / f"{method}-{name}-{n}", tmp_path / "copy")
    table = pm.count_table(name, n, by="rank", method=method, checkpoint=folder)
    assert list(table.values()) == BY_RANK[name][n] and loaded[0]
