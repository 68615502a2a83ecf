"""Brings in the pages that live outside docs/, and keeps every link between them working.

Links are written as they work in the repository, so that the Markdown can be read there.
"""

from __future__ import annotations

import os
import re
import shutil
from pathlib import Path
from typing import Any

DOCS = Path(__file__).resolve().parent.parent
ROOT = DOCS.parent
COPIES = DOCS / "generated"
PAGES = ["README.md", "examples/README.md", "examples/tour.ipynb", "paper_figures/README.md"]
_LINK = re.compile(r'(\]\(|src=")(?!https?:)([^)"#\s]+)')


def _relinked(app: Any, docname: str, source: list[str]) -> None:
    here = Path(app.env.doc2path(docname))
    if here.suffix != ".md":
        return
    origin = ROOT / here.relative_to(COPIES) if here.is_relative_to(COPIES) else here

    def moved(match: re.Match[str]) -> str:
        target = (origin.parent / match[2]).resolve()
        if target == ROOT / "examples" / "gallery":
            target = COPIES / "gallery" / "index.rst"
        elif any(target == ROOT / page for page in PAGES):
            target = COPIES / target.relative_to(ROOT)
        elif not target.exists():  # it is code, or a broken link that Sphinx will report
            return match[0]
        return match[1] + Path(os.path.relpath(target, here.parent)).as_posix()

    source[0] = _LINK.sub(moved, source[0])


def setup(app: Any) -> dict[str, bool]:
    for page in PAGES:
        (COPIES / page).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(ROOT / page, COPIES / page)
    app.connect("source-read", _relinked)
    return {"parallel_read_safe": True}
