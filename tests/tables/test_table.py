"""Tables, and their exports."""

import csv
import io

import numpy as np
import pandas as pd
import pytest
import sympy
from support import BY_RANK

import planar_monoids as pm


def test_table_exports(tmp_path):
    table = pm.count_table("motzkin", range(3), by="rank")
    assert table.to_bfile() == "0 1\n1 1\n2 1\n3 4\n4 2\n5 1\n"
    assert table.sum_over("rank").to_bfile() == "0 1\n1 2\n2 7\n"
    assert table.to_csv().splitlines()[:2] == ["degree,rank,count", "0,0,1"]
    assert r"2 & 4 & 2 & 1 \\" in table.to_latex() and r"\begin{array}" in table._repr_latex_()
    assert [line.get_ydata().tolist() for line in table.plot().lines] == BY_RANK["motzkin"][:3]
    huge = pm.Table(["key", "pair"], {("a", (1, 2)): 10**5000})
    for original in (table, huge):
        original.to_json(tmp_path / "table.json")
        assert pm.Table.read_json(tmp_path / "table.json") == original


def test_users_text_stays_text():
    table = pm.Table("$\\bad{", {"=1+1": 1, 'a,"b"\n': 2, "\\input{x}%": 3})
    assert [row[0] for row in csv.reader(io.StringIO(table.to_csv()))][1:] == [
        "'=1+1",
        "\\input{x}%",
        'a,"b"\n',
    ]
    assert "\\input" not in table.to_latex() + table._repr_latex_()
    table.plot().figure.savefig(io.BytesIO())


J = pm.JonesMonoid


def test_tables_convert_to_their_counts():
    totals = pm.count_table(J, range(3, 8))
    assert np.array(totals).tolist() == list(sympy.Matrix(totals)) == [5, 12, 36, 96, 311]
    assert pd.DataFrame(totals)[0].tolist() == totals.to_pandas().tolist() == [5, 12, 36, 96, 311]
    table = pm.count_table(J, range(3, 8), by="rank")
    rows = [(row + [0] * 8)[:8] for row in BY_RANK["jones"][3:8]]
    assert np.array(table).tolist() == sympy.Matrix(table).tolist() == rows
    assert pd.DataFrame(table).to_numpy().tolist() == table.to_sympy().tolist() == rows
    frame = table.to_pandas()
    assert (frame.index.name, frame.columns.name, frame.loc[6, 2]) == ("degree", "rank", 57)
    floating = pm.count_table(J, [2, 4], by="floating")
    assert floating.to_pandas().loc[4, 2][1] == floating.to_sympy()[1, 1, 1] == 3
    assert floating.labels() == {"degree": [2, 4], "rank": [0, 2, 4], "floating": [0, 1, 2]}


def test_converted_counts_stay_exact():
    table = pm.Table("degree", {1: 2**62, 2: 2**63 + 1, 3: 10**400})
    for found in (np.array(table), pd.DataFrame(table)[0], table.to_pandas(), sympy.Matrix(table)):
        assert list(found) == list(table.values())
    with pytest.raises(OverflowError, match="int64"):
        np.array(table, np.int64)


def test_b_files_hide_no_gap():
    with pytest.raises(ValueError, match="gap from 2 to 5"):
        pm.count_table(J, [2, 5, 7], by="rank").to_bfile()
    with pytest.raises(ValueError, match="gap from 2 to 5"):
        pm.count_table(J, [2, 5, 7]).to_bfile(offset=1)
    assert pm.count_table(J, [2, 4, 6]).to_bfile(offset=1) == "1 2\n2 12\n3 96\n"
    for table, cause in (
        (pm.count_table(J, [2, 5]), "gap"),
        (pm.Table("degree", {1: 10**998}), "1,000 characters"),
        (pm.count_table(J, range(3), by="floating"), "absent entries"),
    ):
        with pytest.warns(UserWarning, match=cause):
            table.to_bfile()


@pytest.mark.parametrize("value", ["null", '"n/a"', '"1"', "1.0", "true", "-1"])
@pytest.mark.parametrize("row", ["[{}, 1, 1]", "[1, {}, 1]", "[1, 1, {}.5]"])
def test_a_stored_table_has_natural_degrees_and_ranks(value, row):
    text = pm.count_table(J, 1, by="rank").to_json().replace("[1, 1, 1]", row.format(value))
    with pytest.raises(pm.ParseError, match=r"row 2|count|malformed"):
        pm.Table.read_json(io.StringIO(text))


@pytest.mark.parametrize("number", [np.int64, np.uint8, sympy.Integer])
def test_any_integer_serves_as_a_key(number):
    def exports(table):
        return table.to_bfile(), table.to_json(), table.to_latex(), repr(dict(table))

    totals = pm.Table(["n"], {number(4): 12, number(5): 36})
    assert totals.to_bfile() == "4 12\n5 36\n"
    by_rank = pm.count_table("jones", range(3, 6), by="rank")
    given = {(number(n), number(rank)): count for (n, rank), count in by_rank.items()}
    assert exports(pm.Table(by_rank.axes, given, by_rank.title)) == exports(by_rank)
