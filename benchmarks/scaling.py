"""Plot time against degree for every method and peer, to docs/images/scaling.png."""

from __future__ import annotations

import argparse
import functools
import itertools
import sys
from collections.abc import Callable
from pathlib import Path

import matplotlib.pyplot as plt
import peers
from measure import Measurement, measure

import planar_monoids as pm

Timer = Callable[[int], Measurement]
STYLES = {
    "transfer, compiled": "#0072B2 - o",
    "transfer, numpy": "#0072B2 -- s",
    "pairs, compiled": "#009E73 - o",
    "pairs, numpy": "#009E73 -- s",
    "formula": "#CC79A7 - ^",
    "projections": "#56B4E9 - v",
    "brute-force": "#8C8C8C - D",
    "the authors' C++": "#D55E00 : X",
    "GAP": "#E69F00 : P",
    "libsemigroups": "#000000 : *",
}


def timer(name: str, family: str, folder: Path | None) -> Timer | None:
    if name == "the authors' C++":
        program = peers.authors(folder, family)
        return (lambda n: measure([program, str(n)])) if program else None
    if name in peers.LIBRARIES and not peers.installed(name):
        return None
    who, _, backend = name.partition(", ")
    return functools.partial(peers.call, who, family, backend=backend or "auto")


def series(time: Timer, family: str, patience: float) -> dict[int, float]:
    seconds = {}
    for n in itertools.count(4, 2 if family == "jones" else 1):
        run = time(n)
        if n <= 20 and int(run.output) != pm.count_table(family, n)[n]:
            sys.exit(f"a wrong count for {family} {n}: {run.output}")
        seconds[n] = run.seconds
        if run.seconds > patience:
            break
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    peers.add_option(parser)
    parser.add_argument("--patience", type=float, default=2, help="stop a line past these seconds")
    arguments = parser.parse_args()
    figure, axes = plt.subplots(1, 2, figsize=(10, 4), sharey=True, layout="constrained")
    for ax, family in zip(axes, ("jones", "motzkin"), strict=True):
        for name, style in STYLES.items():
            if time := timer(name, family, arguments.authors):
                found = series(time, family, arguments.patience)
                colour, line, marker = style.split()
                ax.plot(
                    found.keys(), found.values(), line, c=colour, marker=marker, ms=4, label=name
                )
        ax.set(
            title=f"{family.title()} idempotents", xlabel="degree", yscale="log", ylim=(1e-3, 100)
        )
        ax.xaxis.get_major_locator().set_params(integer=True)
        ax.grid(alpha=0.25)
    axes[0].set_ylabel("seconds")
    axes[1].legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    figure.savefig(Path(__file__).parent.parent / "docs" / "images" / "scaling.png", dpi=110)


if __name__ == "__main__":
    main()
