"""docs/records against everything known independently of the runs that made it."""

import csv
import json
import math

import pytest
from support import BY_RANK, DATA, ROOT

import planar_monoids as pm
from planar_monoids.counting import coranks
from planar_monoids.paper.published import oeis

FOLDER = ROOT / "docs" / "records"
NAMES = ("jones", "kauffman", "motzkin", "twisted-planar-partition", "partial-jones")
#: Closed meanders by order, from Osipov, doi:10.5281/zenodo.22773575.
FURTHER_MEANDERS = {29: 116936079373841873422508566, 30: 1279842888607976889797535044}


def read(name):
    return list(csv.DictReader((FOLDER / f"{name}.csv").read_text().splitlines()))


def rows(name):
    found = {}
    for line in read(f"{name}-by-rank"):
        found.setdefault(int(line["degree"]), []).append(int(line["count"]))
    return found


@pytest.mark.parametrize("name", NAMES)
def test_the_files_agree_and_two_runs_made_them(name):
    table = rows(name)
    assert [len(row) for row in table.values()] == list(range(1, len(table) + 1))
    assert [int(line["count"]) for line in read(name)] == list(map(sum, table.values()))
    for stem in (name, f"{name}-by-rank"):
        lines = (f"{i} {line['count']}\n" for i, line in enumerate(read(stem)))
        assert (FOLDER / f"b-{stem}.txt").read_text() == "".join(lines)
    runs = {run["action"]: int(run["degree"]) for run in read("runs") if run["table"] == name}
    assert runs == {"compute": max(table), "check": max(table)}
    assert f"| {max(table)} | {sum(table[max(table)])} |" in (FOLDER / "README.md").read_text()


@pytest.mark.parametrize("name", NAMES)
def test_against_a_separate_program(name):
    key, table = name.replace("-", "_"), rows(name)
    further = json.loads((DATA / "by_rank_further.json").read_text())[key]
    for n, row in enumerate(BY_RANK[key] + further):
        assert table[n] == row


def test_jones():
    for n, row in rows("jones").items():
        assert row[n % 2] == pm.catalan((n + 1) // 2) ** 2 and row[n] == 1
        assert n < 2 or row[n - 2] == 3 * n - 5


def test_motzkin():
    for n, row in rows("motzkin").items():
        assert row[0] == pm.motzkin_triangle(n, 0) ** 2 and row[n] == 1
        assert n < 1 or row[n - 1] == n


def test_partial_jones():
    table = rows("partial-jones")
    assert all(sum(table[n]) == count for n, count in oeis("A256492").items())
    for n, row in table.items():
        assert math.isqrt(row[0]) ** 2 == row[0] and row[n] == 1
        assert n < 1 or row[n - 1] == n


def test_kauffman():
    meanders, observed = oeis("A005315") | FURTHER_MEANDERS, oeis("A077056")
    for n, row in rows("kauffman").items():
        assert n < 2 or row[n - 2] == 2 * n - 4
        if n % 2:
            assert row[1] == meanders[(n + 1) // 2]
        elif n and n // 2 in observed:
            assert row[2] == observed[n // 2]


def test_twisted_planar_partitions_lie_between_kauffman_and_jones():
    kauffman, jones = rows("kauffman"), rows("jones")
    for n, row in rows("twisted-planar-partition").items():
        assert all(kauffman[2 * n][2 * r] <= c <= jones[2 * n][2 * r] for r, c in enumerate(row))
        assert n < 1 or (row[0], row[n - 1]) == (0, 5 * (n - 1))


@pytest.mark.parametrize("name", NAMES)
def test_the_installed_records_are_these_and_their_low_degrees_fix_their_high_ranks(name):
    family = name.removeprefix("twisted-")
    table = pm.records(family, twisted=name != family)
    assert {n: list(table[n].values()) for n in table.labels()["degree"]} == rows(name)
    extra = int("planar" in name)
    by_corank = [row[::-1] for row in rows(name).values()]
    coranks.pieces_of(by_corank, lambda corank: 3 * corank // 2 + extra)
    for n, rank in ((len(by_corank) - 1, len(by_corank) // 2), (20, 14)):
        wrong = [list(row) for row in by_corank]
        wrong[n][n - rank] += 1
        with pytest.raises(pm.CountError, match=f"degree {n} and rank {rank} "):
            coranks.pieces_of(wrong, lambda corank: 3 * corank // 2 + extra)


@pytest.mark.parametrize("twisted", [False, True])
@pytest.mark.parametrize("family", ["jones", "motzkin", "planar-partition", "partial-jones"])
def test_each_family_gets_its_own_records(family, twisted):
    counted = pm.count_table(family, range(8), by="rank", twisted=twisted)
    stored = pm.records(family, twisted=twisted)[:8]
    assert stored == counted and stored.title == counted.title


def test_a_family_without_records():
    for family in ("brauer", lambda n: pm.JonesMonoid(n).ideal(rank=0)):
        with pytest.raises(ValueError, match="have records"):
            pm.records(family)
