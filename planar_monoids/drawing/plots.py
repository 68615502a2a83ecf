"""Plots of tables of counts."""

from __future__ import annotations

import math
import numbers
from collections.abc import Sequence
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.ticker import FuncFormatter, MaxNLocator

from .._support.latex import Math
from ..tables.formats import Entries, ordered
from .glyphs import outline
from .scene import PALETTE

_COLOURS = [f"#{PALETTE[name]}" for name in ("blue", "red", "green", "orange", "purple", "sky")]
_MARKERS = "os^Dv"
_HATCHES = ("", "///", "...")


def _plain(value: object) -> str:
    """Text that matplotlib will not read as a formula, unless it is one."""
    if isinstance(value, Math):
        outline(value, True)  # refuses now what could not be drawn later
        return f"${value}$"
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
    handles = []
    share = 0.8 / max(len(rows), 1)
    for i, line in enumerate(rows.values()):
        colour = _COLOURS[i % len(_COLOURS)]
        xs = list(line)
        ys = list(line.values())
        if numeric:
            handles += ax.plot(xs, ys, color=colour, marker=_MARKERS[i % len(_MARKERS)], ms=4)
        else:  # on a logarithmic scale, bars rise from below 1, so that a count of 1 shows
            places = [x - 0.4 + (i + 0.5) * share for x in xs]
            hatch = _HATCHES[i // len(_COLOURS) % len(_HATCHES)]
            handles.append(
                ax.bar(
                    places,
                    [y + 0.5 * log for y in ys],
                    share,
                    -0.5 * log,
                    color=colour,
                    hatch=hatch,
                )
            )
    for handle, row in zip(handles, rows, strict=True):
        handle.set_label(", ".join(map(_plain, row)))
    if not numeric:
        ax.set_xticks(range(len(columns)), list(map(_plain, columns)))
    elif all(x == int(x) for x in place.values()):
        ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    if log:
        ax.yaxis.set_major_locator(MaxNLocator(integer=True))
        ax.yaxis.set_major_formatter(FuncFormatter(lambda power, _: f"$10^{{{power:g}}}$"))
    if len(axes) > 1 and rows:
        # Names are set afterwards, since matplotlib leaves out any that starts with "_".
        options = {"loc": "upper left", "bbox_to_anchor": (1.01, 1), "ncols": 1 + len(rows) // 21}
        title_text = ", ".join(map(_plain, axes[:-1]))
        legend = ax.legend(
            handles, ["?"] * len(rows), title=title_text, fontsize="small", **options
        )
        for text, handle in zip(legend.get_texts(), handles, strict=True):
            text.set_text(handle.get_label())
    ax.set(xlabel=_plain(axes[-1]), ylabel="count", title=_plain(title))
    return ax


def plot_convergence(
    lines: Sequence[Sequence[Any]], estimates: dict[str, tuple[float, float]], axes: Any
) -> Any:
    """Each of the `estimates` names a field of the fits, and has its value and its error."""
    if axes is None:
        axes = plt.subplots(1, len(estimates), layout="constrained", figsize=(8, 3.2))[1]
    for ax, (name, (value, error)) in zip(axes, estimates.items(), strict=True):
        ax.axhspan(value - error, value + error, color=f"#{PALETTE['shade']}", label="stated error")
        for fits, colour, marker in zip(lines, _COLOURS, _MARKERS, strict=False):
            values = [getattr(fit, name) for fit in fits]
            label = "odd n" if fits[0].last % 2 else "even n"
            ax.plot(
                [fit.last for fit in fits], values, color=colour, marker=marker, ms=4, label=label
            )
        ax.set(xlabel="last term used", ylabel=f"estimate of the {name}")
        ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes[0].legend(fontsize="small")
    return axes
