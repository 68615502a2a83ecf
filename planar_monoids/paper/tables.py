"""Tables 1 to 8, computed over the paper's ranges and compared with what it prints."""

from __future__ import annotations

import time
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..monoids.families import JonesMonoid, MotzkinMonoid
from ..monoids.ranges import monoids_of
from ..tables.counts import count_table
from ..tables.formats import csv_rows, latex_grid
from .published import printed_table

_SYMBOLS = {
    "jones": r"\mathcal{J}_n",
    "kauffman": r"\mathcal{K}_n",
    "motzkin": r"\mathcal{M}_n",
    "twisted planar-partition": r"\mathcal{PP}_n^\tau",
}
#: The paper's number for each algorithm that it times.
_TIMED = {
    "jones": {"brute-force": 1, "projections": 2, "pairs": 3},
    "kauffman": {"pairs": 4},
    "motzkin": {"brute-force": 1, "projections": 2, "pairs": 5},
}


class Column(NamedTuple):
    """Entries by degree, with None for a blank; and for counts, what the paper prints."""

    name: str
    latex: str
    entries: list[Any]
    printed: list[int | None] | None = None


def _family(name: str) -> dict[str, Any]:
    return {"family": name.removeprefix("twisted "), "twisted": name.startswith("twisted ")}


def _sizes() -> Iterator[Column]:
    printed = printed_table(1)
    for name, family in (("jones", JonesMonoid), ("motzkin", MotzkinMonoid)):
        monoids = list(map(family, range(len(printed[name]))))
        yield Column(
            name, f"$|{_SYMBOLS[name]}|$", [S.cardinality() for S in monoids], printed[name]
        )
        latex, name = rf"$|\mathrm{{Proj}}({_SYMBOLS[name]})|$", f"{name} projections"
        yield Column(name, latex, [S.count_projections() for S in monoids], printed[name])


def _timings(name: str, method: str, degrees: range, patience: float) -> list[str | None]:
    """Seconds on this machine, up to the last degree expected to take less than `patience`."""
    timings: list[str | None] = [None] * len(degrees)
    monoids = monoids_of(name, degrees)
    monoids[0].count_idempotents(method=method)  # so that no import is timed
    for monoid in monoids:
        cost = monoid.estimate(method=method)
        if cost.refusal or cost.seconds > patience:
            break
        started = time.perf_counter()
        monoid.count_idempotents(method=method)
        timings[monoid.degree] = f"{time.perf_counter() - started:.3f}"
    return timings


def _totals(number: int, patience: float | None) -> Iterator[Column]:
    for name, printed in printed_table(number).items():
        degrees = range(len(printed))
        counts = count_table(degrees=degrees, **_family(name))
        yield Column(name, f"$|E({_SYMBOLS[name]})|$", list(counts.values()), printed)
        for method, k in _TIMED.get(name, {}).items():
            if patience is not None:
                seconds = _timings(name, method, degrees, patience)
                yield Column(f"algorithm {k} seconds", f"Alg.~{k} (s)", seconds)


def _ranks(number: int, name: str) -> Iterator[Column]:
    printed = printed_table(number)
    degrees = range(len(printed))
    counts = count_table(degrees=degrees, by="rank", **_family(name))
    monoids = [S.untwisted() for S in monoids_of(degrees=degrees, **_family(name))]
    for r in degrees:
        entries = [counts[n, r] if monoids[n].cardinality(r) else None for n in degrees]
        yield Column(f"rank {r}", f"$r={r}$", entries, [(row + [None] * r)[r] for row in printed])


def table(number: int, patience: float | None = None) -> list[Column]:
    """A table's columns. With `patience`, Tables 2 and 3 get timings of up to that many seconds."""
    by_rank = {4: "jones", 5: "kauffman", 6: "motzkin", 8: "twisted planar-partition"}
    if number in by_rank:
        return list(_ranks(number, by_rank[number]))
    return list(_sizes() if number == 1 else _totals(number, patience))


def differences(columns: list[Column]) -> dict[str, list[tuple[int, Any, Any]]]:
    """For each column that is not as printed: each degree, printed entry and computed entry."""
    by_column: dict[str, list[tuple[int, Any, Any]]] = {}
    for name, _, entries, printed in columns:
        for n, (theirs, ours) in enumerate(zip(printed or entries, entries, strict=True)):
            if theirs != ours:
                by_column.setdefault(name, []).append((n, theirs, ours))
    return by_column


def _rows(columns: list[Column]) -> Iterator[tuple[Any, ...]]:
    return zip(range(len(columns[0].entries)), *(column.entries for column in columns), strict=True)


def as_csv(columns: list[Column]) -> str:
    rows = (["" if entry is None else entry for entry in row] for row in _rows(columns))
    return csv_rows([["n", *(column.name for column in columns)], *rows])


def as_latex(columns: list[Column]) -> str:
    def cell(entry: Any) -> str:
        return f"{entry:,}".replace(",", r"\,") if isinstance(entry, int) else entry or ""

    rows = [list(map(cell, row)) for row in _rows(columns)]
    return latex_grid("tabular", [["$n$", *(c.latex for c in columns)], *rows], 1) + "\n"
