"""Plots of tables of counts."""

from __future__ import annotations

import math
import numbers
from collections.abc import Sequence
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.ticker import FuncFormatter, MaxNLocator

from ..tables.formats import Entries, ordered
from .scene import PALETTE

_COLOURS = [f"#{PALETTE[name]}" for name in ("blue", "red", "green", "orange", "purple", "sky")]
_MARKERS = "os^Dv"


def _plain(value: object) -> str:
    """Text that matplotlib will not read as a formula."""
    return str(value).replace("$", r"\$")


def plot_table(axes: Sequence[str], entries: Entries, title: str, ax: Any, log: bool) -> Any:
    ax = plt.subplots(layout="constrained")[1] if ax is None else ax
    # Counts can pass the range of floats, so the logarithms are taken here.
    log = log or any(abs(count) > 1e300 for count in entries.values())
    columns = ordered({key[-1] for key in entries})
    numeric = all(isinstance(x, numbers.Real) and not isinstance(x, bool) for x in columns)
    place = {x: float(x) if numeric else i for i, x in enumerate(columns)}
    rows: dict[tuple[Any, ...], dict[float, float]] = {}
    for key, count in entries.items():
        if count > 0 or not log:
            rows.setdefault(key[:-1], {})[place[key[-1]]] = (
                math.log10(count) if log else float(count)
            )
    for i, (row, line) in enumerate(rows.items()):
        colour, marker = _COLOURS[i % len(_COLOURS)], _MARKERS[i % len(_MARKERS)]
        name = _plain(", ".join(map(str, row)))
        ax.plot(list(line), list(line.values()), color=colour, marker=marker, ms=4, label=name)
    if not numeric:
        ax.set_xticks(range(len(columns)), list(map(_plain, columns)))
    elif all(x == int(x) for x in place.values()):
        ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    if log:
        ax.yaxis.set_major_locator(MaxNLocator(integer=True))
        ax.yaxis.set_major_formatter(FuncFormatter(lambda power, _: f"$10^{{{power:g}}}$"))
    if len(axes) > 1 and rows:
        ax.legend(title=_plain(", ".join(axes[:-1])), ncols=1 + len(rows) // 13, fontsize="small")
    ax.set(xlabel=_plain(axes[-1]), ylabel="count", title=_plain(title))
    return ax
