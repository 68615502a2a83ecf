"""The transfer matrix as whole processes on 2 threads, optionally beside another program."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterator

from measure import command, print_table, side_by_side

JOBS = [
    ("jones", 30),
    ("jones", 34),
    ("jones", 38),
    ("motzkin", 19),
    ("motzkin", 21),
    ("motzkin", 23),
    ("partial-jones", 18),
    ("partial-jones", 20),
]
BACKENDS = ("compiled", "numpy")


def rows(other: str | None, repeats: int) -> Iterator[list[object]]:
    for family, n in JOBS:
        commands = {
            b: command("count", family, n, "--backend", b, "--workers", 2) for b in BACKENDS
        }
        runs = side_by_side(
            commands | ({"other": [other, family, str(n)]} if other else {}), repeats
        )
        if len({sum(map(int, run.output.split())) for run in runs.values()}) > 1:
            sys.exit(f"the counts differ for {family} {n}: {runs}")
        row: list[object] = [f"{family} {n}", *runs.values()]
        if theirs := runs.get("other"):
            row += [
                f"{theirs.seconds / runs[b].seconds:.1f}x speed, "
                f"{runs[b].megabytes / theirs.megabytes:.2f}x memory"
                for b in BACKENDS
            ]
        yield row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--against", metavar="EXE", help="run as EXE FAMILY DEGREE, it prints the counts by rank"
    )
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    os.environ["OMP_NUM_THREADS"] = "2"
    other = ["other", *(f"{b} against it" for b in BACKENDS)] if arguments.against else []
    print_table(["count", *BACKENDS, *other], rows(arguments.against, arguments.repeats))


if __name__ == "__main__":
    main()
