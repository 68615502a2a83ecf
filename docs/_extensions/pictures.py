"""Runs the examples that draw, and shows each picture after its example.

The pictures of docstrings are made as the manual is built. Those of the Markdown pages are kept in
the repository, so that the pages can be read there, and `make_images.py` makes them.
"""

from __future__ import annotations

import doctest
import io
import re
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt

import planar_monoids as pm

FOLDER = Path(__file__).resolve().parent.parent / "generated" / "pictures"
DRAWS = re.compile(r"^\s*>>> .*(\bdraw|\.plot)\(", re.MULTILINE)


def pictures(examples: str, names: dict[str, Any]) -> Iterator[str]:
    """Run some examples, and give the SVG of each figure that they leave open."""
    for example in doctest.DocTestParser().get_examples(examples):
        if not (example.exc_msg or example.options.get(doctest.SKIP)):
            exec(example.source, names)
    for number in plt.get_fignums():
        text = io.StringIO()
        with plt.rc_context({"svg.hashsalt": "planar_monoids"}):
            plt.figure(number).savefig(text, format="svg", metadata={"Date": None})
        plt.close(number)
        yield text.getvalue()


def _illustrate(app: Any, what: str, name: str, obj: Any, options: Any, lines: list[str]) -> None:
    docstring = "\n".join(lines)
    if not DRAWS.search(docstring):
        return
    names = {public: getattr(pm, public) for public in pm.__all__}
    for k, picture in enumerate(pictures(docstring, names)):
        (FOLDER / f"{name}-{k}.svg").write_text(picture, "utf-8")
        lines += [
            "",
            f".. image:: /generated/pictures/{name}-{k}.svg",
            "   :alt: what that draws",
            "",
        ]


def setup(app: Any) -> dict[str, bool]:
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir(parents=True)
    plt.switch_backend("agg")
    app.setup_extension("sphinx.ext.autodoc")
    # Before napoleon, which may move the examples from the end.
    app.connect("autodoc-process-docstring", _illustrate, priority=400)
    return {"parallel_read_safe": True}
