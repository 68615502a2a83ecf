"""The pair algorithms on 2 threads, beside the authors' programs and GAP."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

import peers
from measure import Measurement, command, print_table, side_by_side


def row(job: str, ours: Measurement, theirs: Measurement | None) -> list[str]:
    if theirs is None:
        return [job, f"{ours.seconds:.2f} s", "skipped", ""]
    if ours.output != theirs.output:
        sys.exit(f"the counts differ for {job}: {ours.output} and {theirs.output}")
    return [
        job,
        f"{ours.seconds:.2f} s",
        f"{theirs.seconds:.1f} s",
        f"{theirs.seconds / ours.seconds:.0f}",
    ]


def compiled(folder: Path | None, repeats: int) -> Iterator[list[str]]:
    for family, n in (("jones", 21), ("jones", 22), ("kauffman", 20), ("motzkin", 12)):
        options = "--method", "pairs", "--backend", "compiled", "--workers", 2
        commands = {"ours": command("count", family, n, *options)}
        if program := peers.authors(folder, family):
            commands["theirs"] = [program, str(n)]
        runs = side_by_side(commands, repeats)
        yield row(f"{family} {n}", runs["ours"], runs.get("theirs"))


def in_numpy() -> Iterator[list[str]]:
    for family, n in (("jones", 16), ("motzkin", 10)):
        theirs = peers.call("GAP", family, n) if peers.installed("GAP") else None
        yield row(f"{family} {n}", peers.call("pairs", family, n, "numpy"), theirs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    peers.add_option(parser)
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    rows = compiled(arguments.authors, arguments.repeats)
    print_table(["count", "pairs, compiled", "the authors' C++", "ratio"], rows)
    print_table(["count", "pairs, numpy", "GAP's `NrIdempotents`", "ratio"], in_numpy())


if __name__ == "__main__":
    main()
