"""Plots of tables of counts."""

from __future__ import annotations

import itertools
import math
import numbers
from collections.abc import Iterable, Sequence
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.ticker import FuncFormatter, MaxNLocator

from .._support.latex import Math
from ..tables.formats import Entries, ordered
from .glyphs import outline
from .scene import PALETTE
from .sizing import TEXT_WIDTH

_COLOURS = [f"#{PALETTE[name]}" for name in ("blue", "red", "green", "orange", "purple", "sky")]
_MARKERS = "os^Dv"
_HATCHES = ("", "///", "...")
#: The most rows of numbers that are drawn as bars side by side.
_MOST_BARS = 4
_INCHES = TEXT_WIDTH / 72


def _plain(value: object) -> str:
    """Text that matplotlib will not read as a formula, unless it is one."""
    if isinstance(value, Math):
        outline(value, True)  # refuses now what could not be drawn later
        return f"${value}$"
    return str(value).replace("$", r"\$")


def _without_constants(
    axes: Sequence[str], entries: Entries, title: str
) -> tuple[list[str], Entries, str]:
    """An axis that has one value, other than the last, goes into the title."""
    values = [{key[k] for key in entries} for k in range(len(axes))]
    kept = [k for k in range(len(axes)) if len(values[k]) != 1 or k == len(axes) - 1]
    fixed = [f"{axes[k]} {next(iter(values[k]))}" for k in range(len(axes)) if k not in kept]
    shorter = {tuple(key[k] for k in kept): count for key, count in entries.items()}
    named = (
        ", ".join(filter(None, [title, *fixed])) if fixed and not isinstance(title, Math) else title
    )
    return [axes[k] for k in kept], shorter, named


def _are_numbers(values: Iterable[Any]) -> bool:
    return all(isinstance(x, numbers.Real) and not isinstance(x, bool) for x in values)


def _legend(ax: Any, handles: list[Any], title: str) -> None:
    """Names are set afterwards, since matplotlib leaves out any that starts with "_"."""
    place = {"loc": "upper left", "bbox_to_anchor": (1.01, 1)} if title else {}
    legend = ax.legend(
        handles,
        ["?"] * len(handles),
        title=title,
        fontsize="small",
        ncols=1 + len(handles) // 21,
        **place,
    )
    for text, handle in zip(legend.get_texts(), handles, strict=True):
        text.set_text(handle.get_label())


def _bars(
    ax: Any, heights: dict[float, float], share: float, shift: float, log: bool, **style: Any
) -> Any:
    """On a logarithmic scale they rise from below 1, so that a count of 1 shows."""
    floor = -0.5 * log
    return ax.bar(
        [x + shift for x in heights], [y - floor for y in heights.values()], share, floor, **style
    )


def _make_room(earlier: list[Any], step: float) -> float:
    """Narrow the bars of some earlier tables to stand side by side, and give the width of each."""
    share = 0.8 * step / (len(earlier) + 1)
    for k, bars in enumerate(earlier):
        for bar, x in zip(bars, bars.places, strict=True):
            bar.set(x=x - 0.4 * step + k * share, width=share)
    return share


def plot_table(axes: Sequence[str], entries: Entries, title: str, ax: Any, log: bool) -> Any:
    """A law is drawn as bars, and a sequence as a line. Neither has a mark for a count of 0."""
    ax = plt.subplots(layout="constrained", figsize=(_INCHES, 3.5))[1] if ax is None else ax
    axes, entries, title = _without_constants(axes, entries, title)
    # Counts can pass the range of floats, so the logarithms are taken here.
    log = log or any(abs(count) > 1e300 for count in entries.values())
    columns = ordered({key[-1] for key in entries})
    numeric = _are_numbers(columns)
    place = {x: float(x) if numeric else i for i, x in enumerate(columns)}
    is_sequence = numeric and axes[-1] in ("degree", "n")
    rows: dict[tuple[Any, ...], dict[float, float]] = {}
    for key, count in entries.items():
        if count > 0 or (not log and (count < 0 or (is_sequence and len(axes) == 1))):
            rows.setdefault(key[:-1], {})[place[key[-1]]] = (
                math.log10(count) if log else float(count)
            )
    has_bars = not numeric or (
        not is_sequence and len(rows) <= (1 if "degree" in axes else _MOST_BARS)
    )
    shades = None
    if (
        len(axes) == 2
        and len(rows) > len(_COLOURS)
        and _are_numbers(row for [row] in rows)
        and not has_bars
    ):
        shades = ScalarMappable(Normalize(float(min(rows)[0]), float(max(rows)[0])), "viridis")
    # What earlier tables put on these axes, so that each gets its own colour.
    handles = vars(ax).setdefault("_planar_monoids_handles", [])
    is_first = not handles
    step = min(
        (b - a for a, b in itertools.pairwise(sorted({x for row in rows.values() for x in row}))),
        default=1,
    )
    for row, line in rows.items():
        k = len(handles)
        colour = shades.to_rgba(float(row[0])) if shades else _COLOURS[k % len(_COLOURS)]  # type: ignore[arg-type]
        if has_bars:
            earlier = [handle for handle in handles if hasattr(handle, "places")]
            share = _make_room(earlier, step)
            hatch = _HATCHES[k // len(_COLOURS) % len(_HATCHES)]
            handle = _bars(ax, line, share, 0.4 * step - share / 2, log, color=colour, hatch=hatch)
            handle.places = list(line)
        else:
            marker = "." if shades else _MARKERS[k % len(_MARKERS)]
            [handle] = ax.plot(list(line), list(line.values()), color=colour, marker=marker, ms=4)
        handle.set_label(", ".join(map(_plain, row)) or _plain(title) or f"table {k + 1}")
        handles.append(handle)
    if not numeric:
        ax.set_xticks(range(len(columns)), list(map(_plain, columns)))
    elif all(x == int(x) for x in place.values()):
        ax.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 4, 5, 10]))
    if log:
        ax.yaxis.set_major_locator(MaxNLocator(integer=True))
        ax.yaxis.set_major_formatter(FuncFormatter(lambda power, _: f"$10^{{{power:g}}}$"))
    if shades:
        ax.figure.colorbar(shades, ax=ax, label=_plain(axes[0]), ticks=MaxNLocator(integer=True))
    elif len(handles) > 1:
        _legend(ax, handles, ", ".join(map(_plain, axes[:-1])))
    # With several tables, the legend has their titles.
    ax.set_title(_plain(title) if is_first else "", fontsize="medium", pad=14)
    ax.set(xlabel=_plain(axes[-1]), ylabel="count")
    return ax


def plot_convergence(
    lines: Sequence[Sequence[Any]], estimates: dict[str, tuple[float, float]], axes: Any
) -> Any:
    """Each of the `estimates` names a field of the fits, and has its value and its error."""
    if axes is None:
        size = _INCHES, 2.3 * len(estimates)
        axes = plt.subplots(len(estimates), layout="constrained", figsize=size)[1]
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
        ax.ticklabel_format(axis="y", useOffset=False)
    axes[0].legend(fontsize="small")
    return axes
