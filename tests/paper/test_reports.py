"""The regenerated figures and tables, and `verify`."""

import csv

import pytest
from support import example

import planar_monoids as pm
from planar_monoids.counting.transfer import numpy_backend, states
from planar_monoids.drawing.subjects import scene_of
from planar_monoids.paper import figures
from planar_monoids.theory import enumeration


@pytest.mark.slow
def test_verify_passes(cli):
    status, output, _ = cli("verify", "--effort", -2)
    assert status == 0 and output.endswith("all agree\n")
    for source in (
        "transfer",
        "pairs",
        "formula",
        "projections",
        "brute-force",
        "recurrence",
        "published",
        *pm.backends(),
    ):
        assert source in output


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["a back end", "a theorem", "the moves"])
def test_verify_catches_a_planted_fault(cli, monkeypatch, fault):
    from planar_monoids.paper import verification

    monkeypatch.setattr(verification, "_FAMILIES", ("jones",))
    if fault == "a back end":
        links = numpy_backend._within
        monkeypatch.setattr(numpy_backend, "_TILE", 64)
        monkeypatch.setattr(numpy_backend, "_within", lambda *a: links(*a)[:1])
    elif fault == "a theorem":
        total = enumeration.count_total
        monkeypatch.setattr(enumeration, "count_total", lambda delta: max(total(delta), 2))
    else:
        monkeypatch.setattr(states, "WITHOUT_SINGLETONS", states.WITHOUT_SINGLETONS[:-1])
    status, output, _ = cli("verify", "--effort", -4)
    assert status == 1 and "DISAGREES" in output


def test_paper(cli, tmp_path):
    status, output, _ = cli("paper", "--output", tmp_path / "new", "--timings", 0.01)
    names = {f"figure-{k}.{kind}" for k in range(1, 7) for kind in ("pdf", "png", "svg", "tex")}
    names |= {f"table-{k}.{kind}" for k in range(1, 9) for kind in ("csv", "tex")}
    assert status == 0 and {path.name for path in (tmp_path / "new").iterdir()} == names
    assert [line[:7] for line in output.splitlines() if "differs" in line] == ["table-1", "table-7"]
    reported = {line.split(",")[0].strip() for line in output.splitlines() if line[0] == " "}
    assert reported == {"motzkin projections", "twisted planar-partition"}
    assert "n = 10: printed 345515557, computed 352850752" in output
    rows = list(csv.DictReader((tmp_path / "new" / "table-2.csv").read_text().splitlines()))
    assert (rows[30]["jones"], rows[30]["algorithm 3 seconds"]) == ("691680497233180", "")
    assert float(rows[3]["algorithm 1 seconds"]) >= 0


def test_the_inputs_of_the_figures_are_the_papers():
    assert tuple(map(example, ("alpha", "beta", "gamma"))) == (
        figures.ALPHA,
        figures.BETA,
        figures.GAMMA,
    )
    red = {
        item.block
        for item in scene_of(figures.figure_4()).items
        if item.colour == "red" and hasattr(item, "block")
    }
    assert red == {(1, 8), (-3, -8)}
