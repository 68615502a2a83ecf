"""Writing the figures and tables to a folder."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from .._support.files import write_text
from ..drawing import render_tikz
from ..drawing.render_matplotlib import save
from ..drawing.subjects import scene_of
from . import tables
from .figures import FIGURES


def regenerate(folder: Path, patience: float | None = None) -> Iterator[str]:
    """Write everything, yielding a line of report for each figure, table and difference."""
    folder.mkdir(parents=True, exist_ok=True)
    for number, figure in enumerate(FIGURES, 1):
        scene = scene_of(figure())
        for kind in ("pdf", "png", "svg"):
            save(scene, folder / f"figure-{number}.{kind}", kind)
        write_text(folder / f"figure-{number}.tex", render_tikz.render(scene, document=False))
        yield f"figure-{number}: written"
    for number in range(1, 9):
        columns = tables.table(number, patience)
        write_text(folder / f"table-{number}.csv", tables.as_csv(columns))
        write_text(folder / f"table-{number}.tex", tables.as_latex(columns))
        differences = tables.differences(columns)
        yield f"table-{number}: " + ("differs from the paper" if differences else "as printed")
        for name, entries in differences.items():
            for n, printed, computed in entries:
                yield f"  {name}, n = {n}: printed {printed}, computed {computed}"
