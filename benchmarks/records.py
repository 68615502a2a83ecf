"""Compute a table for docs/records, and confirm it by a second run with another cut.

    python benchmarks/records.py jones 60 --memory 10GB

It fails if the runs disagree with each other or with a stored row, and otherwise writes the table
and enters the runs in runs.csv. The same command resumes from the checkpoints, which it keeps until
then in benchmarks/unfinished.
"""

from __future__ import annotations

import argparse
import csv
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import psutil
from measure import command, hardware

from planar_monoids._support.files import write_text
from planar_monoids.tables.formats import csv_rows
from planar_monoids.tables.table import Table

FOLDER = Path(__file__).resolve().parent.parent / "docs" / "records"
INSTALLED = FOLDER.parent.parent / "planar_monoids" / "paper" / "records"
HEADER = [
    "table",
    "action",
    "degree",
    "seconds",
    "core seconds",
    "gigabytes",
    "command",
    "hardware",
]
#: The command's family and flags, and the last degrees that the paper gives in total and by rank.
FAMILIES = {
    "jones": (["jones"], 30, 10),
    "kauffman": (["kauffman"], 30, 10),
    "motzkin": (["motzkin"], 19, 10),
    "twisted-planar-partition": (["planar-partition", "--twisted"], 10, 10),
    "partial-jones": (["partial-jones"], 18, -1),
}


def source(name: str, key: tuple[int, ...]) -> str:
    if (name, key) == ("twisted-planar-partition", (10,)):
        return "corrects the published value"
    return "published" if key[0] <= FAMILIES[name][len(key)] else "new"


def write(name: str, table: Table) -> None:
    totals = table.sum_over("rank")
    rows = [(n, count, source(name, (n,))) for n, count in totals.items()]
    write_text(FOLDER / f"{name}.csv", csv_rows([("degree", "count", "source"), *rows]))
    by_rank = [(*key, count, source(name, key)) for key, count in table.items()]
    header = ("degree", "rank", "count", "source")
    write_text(FOLDER / f"{name}-by-rank.csv", csv_rows([header, *by_rank]))
    totals.to_bfile(FOLDER / f"b-{name}.txt")
    table.to_bfile(FOLDER / f"b-{name}-by-rank.txt")
    lines = (json.dumps(list(table[n].values())) for n in totals)
    write_text(INSTALLED / f"{name}.json", "[\n" + ",\n".join(lines) + "\n]\n")


def compare(name: str, table: Table) -> None:
    if (path := FOLDER / f"{name}-by-rank.csv").exists():
        rows = list(csv.reader(path.read_text().splitlines()))[1:]
        if wrong := [
            (n, r) for n, r, count, _ in rows if table.get((int(n), int(r))) != int(count)
        ]:
            sys.exit(f"{name}: the run disagrees with the stored table at (degree, rank) = {wrong}")


def run(words: list[str], cut: str, folder: Path) -> tuple[Table, list[str]]:
    """The table, and what it took. Those figures are kept by the checkpoint, and add up."""
    folder.mkdir(parents=True, exist_ok=True)
    ledger = folder / "spent.json"
    output = folder / "table.json"
    spent = before = json.loads(ledger.read_text()) if ledger.exists() else [0, 0, 0]
    argv = command(*words, "--checkpoint", folder)
    started = time.monotonic()
    with output.open("w") as file:
        child = psutil.Popen(argv, stdout=file, env=os.environ | {"PLANAR_MONOIDS_CUT": cut})
        while child.poll() is None:
            busy = sum(child.cpu_times()[:2])
            held = child.memory_info().rss / 1e9
            spent = [before[0] + time.monotonic() - started, before[1] + busy, max(spent[2], held)]
            write_text(ledger, json.dumps(spent))
            time.sleep(1)
    if child.returncode:
        raise subprocess.CalledProcessError(child.returncode, argv)
    return Table.read_json(output), [f"{spent[0]:.0f}", f"{spent[1]:.0f}", f"{spent[2]:.1f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", choices=FAMILIES)
    parser.add_argument("degree", type=int)
    parser.add_argument("--checkpoints", type=Path, default=Path(__file__).parent / "unfinished")
    arguments, extra = parser.parse_known_args()
    name = arguments.name
    degree = arguments.degree
    family, *flags = FAMILIES[name][0]
    words = ["count", family, f"0..{degree}", *flags, "--by-rank", *extra, "--format", "json"]
    folder = arguments.checkpoints / f"{name}-{degree}"
    log = FOLDER / "runs.csv"
    tables = []
    entries = []
    for action, cut, prefix in (("compute", "0", []), ("check", "-1", ["PLANAR_MONOIDS_CUT=-1"])):
        table, figures = run(words, cut, folder / action)
        compare(name, table)
        tables.append(table)
        line = " ".join([*prefix, "planar-monoids", *words])
        entries.append([name, action, str(degree), *figures, line, hardware()])
    if tables[0] != tables[1]:
        sys.exit(f"{name}: the two runs disagree")
    write(name, tables[0])
    others = [row for row in list(csv.reader(log.read_text().splitlines()))[1:] if row[0] != name]
    write_text(log, csv_rows([HEADER, *sorted([*others, *entries])]))
    shutil.rmtree(folder)


if __name__ == "__main__":
    main()
