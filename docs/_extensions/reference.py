"""The API reference: a page for each public class, and one for the functions of each topic."""

from __future__ import annotations

import inspect
import shutil
from collections import defaultdict
from pathlib import Path
from typing import Any

import planar_monoids as pm

FOLDER = Path(__file__).resolve().parent.parent / "generated" / "api"
#: The topic of a name, by the package that defines it.
TOPICS = {
    "diagrams": "Diagrams",
    "monoids": "Semigroups and monoids",
    "algebras": "Algebras",
    "theory": "The paper's constructions",
    "conjectures": "Conjectures",
    "tables": "Tables",
    "drawing": "Drawing",
    "errors": "Errors",
    "running": "Running",
}
_ELSEWHERE = {"_support": "drawing", "kernel": "running", "semigroups": "monoids"}


def _write(name: str, title: str, *blocks: str) -> str:
    text = "\n\n".join([f"{title}\n{'=' * len(title)}", *blocks])
    (FOLDER / f"{name}.rst").write_text(f".. currentmodule:: planar_monoids\n\n{text}\n", "utf-8")
    return name


def _toctree(pages: list[str], depth: int) -> str:
    return "\n   ".join([".. toctree::", f":maxdepth: {depth}", ":titlesonly:", "", *pages])


def _public_ancestors(kind: type) -> list[type]:
    return [base for base in kind.__mro__[1:] if getattr(pm, base.__name__, None) is base]


def _class_page(name: str) -> str:
    """Members come with the class that has them first, if that is public, or else with this."""
    kind = getattr(pm, name)
    ancestors = _public_ancestors(kind)
    ours = [base for base in kind.__mro__ if base.__module__.startswith("planar_monoids")]
    shown = [b for b in ours if not any(issubclass(ancestor, b) for ancestor in ancestors)]
    members = sorted({m for base in shown for m in vars(base) if not m.startswith("_")})
    members = [m for m in members if m not in getattr(kind, "_fields", ())]
    options = f"\n   :members: {', '.join(members)}" * bool(members)
    links = ", ".join(f":class:`{base.__name__}`" for base in ancestors)
    return _write(
        name,
        name,
        f"It also has the methods of {links}." * bool(links),
        f".. autoclass:: {name}{options}",
    )


def setup(app: Any) -> dict[str, bool]:
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir(parents=True)
    classes, functions, modules = defaultdict(list), defaultdict(list), []
    for name in pm.__all__:
        if inspect.ismodule(value := getattr(pm, name)):
            directive = f".. automodule:: {value.__name__}\n   :members:\n   :imported-members:"
            modules.append(_write(name, value.__name__, directive))
            continue
        package = value.__module__.split(".")[1]
        topic = _ELSEWHERE.get(package, package)
        if inspect.isclass(value):
            classes[topic].append(_class_page(name))
        else:
            functions[topic].append(f".. autofunction:: {name}")
    if unknown := {*classes, *functions}.difference(TOPICS):
        raise ValueError(f"expected a topic for every public name, found none for {unknown}")
    pages = [
        _write(f"topic-{topic}", title, _toctree(classes[topic], 1), *functions[topic])
        for topic, title in TOPICS.items()
    ]
    _write("index", "Public names", _toctree([*pages, *modules], 2))
    return {"parallel_read_safe": True}
