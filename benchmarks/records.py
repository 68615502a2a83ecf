"""Compute a table for docs/records, or check one with the second back end.

    python benchmarks/records.py compute jones 52 --memory 18GB
    python benchmarks/records.py check jones 52 --memory 18GB

Each run is entered in docs/records/runs.csv.
"""

from __future__ import annotations

import argparse
import csv
import io
import sys
from pathlib import Path

from measure import command, hardware, measure

from planar_monoids.tables.formats import csv_rows
from planar_monoids.tables.table import Table

FOLDER = Path(__file__).resolve().parent.parent / "docs" / "records"
#: The command's family and flags, and the last degrees that the paper gives in total and by rank.
FAMILIES = {
    "jones": (["jones"], 30, 10),
    "kauffman": (["kauffman"], 30, 10),
    "motzkin": (["motzkin"], 19, 10),
    "twisted-planar-partition": (["planar-partition", "--twisted"], 10, 10),
}


def source(name: str, key: tuple[int, ...]) -> str:
    if (name, key) == ("twisted-planar-partition", (10,)):
        return "corrects the published value"
    return "published" if key[0] <= FAMILIES[name][len(key)] else "new"


def write(name: str, table: Table) -> None:
    totals = table.sum_over("rank")
    rows = [(n, count, source(name, (n,))) for n, count in totals.items()]
    (FOLDER / f"{name}.csv").write_text(csv_rows([("degree", "count", "source"), *rows]))
    by_rank = [(*key, count, source(name, key)) for key, count in table.items()]
    header = ("degree", "rank", "count", "source")
    (FOLDER / f"{name}-by-rank.csv").write_text(csv_rows([header, *by_rank]))
    totals.to_bfile(FOLDER / f"b-{name}.txt")
    table.to_bfile(FOLDER / f"b-{name}-by-rank.txt")


def check(name: str, table: Table) -> None:
    with (FOLDER / f"{name}-by-rank.csv").open() as file:
        stored = {(int(n), int(r)): int(count) for n, r, count, _ in list(csv.reader(file))[1:]}
    if wrong := [key for key, count in table.items() if stored.get(key) != count]:
        sys.exit(f"{name}: the back ends disagree at (degree, rank) = {wrong}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=("compute", "check"))
    parser.add_argument("name", choices=FAMILIES)
    parser.add_argument("degree", type=int)
    arguments, extra = parser.parse_known_args()
    family, *flags = FAMILIES[arguments.name][0]
    backend = "compiled" if arguments.action == "compute" else "numpy"
    words = ["count", family, f"0..{arguments.degree}", *flags, "--by-rank", "--backend", backend]
    words += [*extra, "--format", "json"]
    run = measure(command(*words))
    FOLDER.mkdir(exist_ok=True)
    action = write if arguments.action == "compute" else check
    action(arguments.name, Table.read_json(io.StringIO(run.output)))

    log = FOLDER / "runs.csv"
    header = ["table", "action", "degree", "seconds", "gigabytes", "command", "hardware"]
    rows = list(csv.reader(log.read_text().splitlines()))[1:] if log.exists() else []
    rows = [row for row in rows if row[:2] != [arguments.name, arguments.action]]
    figures = [str(arguments.degree), f"{run.seconds:.0f}", f"{run.megabytes / 1000:.1f}"]
    line = " ".join(["planar-monoids", *words])
    rows.append([arguments.name, arguments.action, *figures, line, hardware()])
    log.write_text(csv_rows([header, *sorted(rows)]))


if __name__ == "__main__":
    main()
