"""The API reference: a page for each public class, and one for the functions of each topic."""

from __future__ import annotations

import inspect
import re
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
    "words": "Words",
    "algebras": "Algebras",
    "theory": "The paper's constructions",
    "conjectures": "Conjectures",
    "tables": "Tables",
    "drawing": "Drawing",
    "errors": "Errors",
    "running": "Running",
}
#: Everything that can be called on a semigroup, by topic.
METHODS = {
    "Basics": "degree cardinality is_finite identity zero elements index twisted twists "
    "untwisted hom draw",
    "Idempotents and projections": "count_idempotents count_idempotents_by_rank "
    "count_idempotents_by_floating rank_polynomial floating_polynomial estimate idempotents delta "
    "count_projections projections",
    "Many elements": "element_batches idempotent_batches random_element random_elements "
    "random_idempotent random_idempotents",
    "Green's relations": "related count_classes r_class l_class h_class d_class d_classes d_order "
    "egg_box graham_houghton_graph conjugacy_classes",
    "Properties": "is_regular is_inverse is_aperiodic is_star_closed satisfies",
    "Generators and words": "generators generator_names word factorise evaluate word_lengths "
    "cayley_graph cayley_digraph rank idempotent_rank smallest_generating_set presentation "
    "is_presented_by",
    "Ideals and congruences": "ideal ideals subsemigroup variant idempotent_generated congruence "
    "rees_congruence congruences congruence_lattice",
}
_IMPORT = "The examples assume ``from planar_monoids{} import *``."
_ELSEWHERE = {
    "_support": "drawing",
    "kernel": "running",
    "paper": "tables",
    "semigroups": "monoids",
}


def _write(name: str, title: str, *blocks: str) -> str:
    text = "\n\n".join([f"{title}\n{'=' * len(title)}", *blocks])
    (FOLDER / f"{name}.rst").write_text(f".. currentmodule:: planar_monoids\n\n{text}\n", "utf-8")
    return name


def _toctree(pages: list[str], depth: int) -> str:
    return "\n   ".join([".. toctree::", f":maxdepth: {depth}", ":titlesonly:", "", *pages])


def _public_ancestors(kind: type) -> list[type]:
    return [base for base in kind.__mro__[1:] if getattr(pm, base.__name__, None) is base]


def _home(kind: type, member: str) -> str:
    """The public class on whose page a member is described in full."""
    owner = next(base for base in kind.__mro__ if member in vars(base))
    public = (base for base in [kind, *_public_ancestors(kind)] if issubclass(base, owner))
    return list(public)[-1].__name__


def _by_topic(kind: type) -> list[str]:
    """A table for each topic, with a link and the first sentence for each member."""
    members = {name for name in dir(kind) if not name.startswith("_")}
    if unknown := members.difference(" ".join(METHODS.values()).split()):
        raise ValueError(f"expected a topic for every method, found none for {unknown}")
    blocks = []
    for topic, names in METHODS.items():
        rows = []
        for name in filter(members.__contains__, names.split()):
            summary = " ".join(inspect.getdoc(getattr(kind, name)).split("\n\n")[0].split())
            plain = re.sub(r":\w+:`([^`]+)`", r"``\1``", summary)
            rows.append(f"   * - :obj:`~{_home(kind, name)}.{name}`\n     - {plain}")
        if rows:
            blocks += [f".. rubric:: {topic}", ".. list-table::\n   :widths: 2 5", "\n".join(rows)]
    return blocks


def _signature(kind: Any) -> str:
    """That of `__init__`, where Sphinx would show that of `__new__`, which takes anything."""
    maker = pm.GeneratedSemigroup if kind.__init__ is object.__init__ else kind
    _, *parameters = inspect.signature(maker.__init__).parameters.values()
    return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters]))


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
    if kind.__name__ != name:
        return _write(name, name, f"This is another name for :class:`{kind.__name__}`.")
    if not issubclass(kind, pm.Semigroup):
        return _write(
            name,
            name,
            _IMPORT.format(""),
            f"It also has the methods of {links}." * bool(links),
            f".. autoclass:: {name}{options}",
        )
    details = (
        f".. auto{'property' if isinstance(getattr(kind, m), property) else 'method'}:: {name}.{m}"
        for m in members
    )
    return _write(
        name,
        name,
        _IMPORT.format(""),
        f".. autoclass:: {name}{_signature(kind)}",
        *_by_topic(kind),
        ".. rubric:: Details" * bool(members),
        *details,
    )


def setup(app: Any) -> dict[str, bool]:
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir(parents=True)
    classes = defaultdict(list)
    functions = defaultdict(list)
    modules = []
    for name in pm.__all__:
        if inspect.ismodule(value := getattr(pm, name)):
            directive = f".. automodule:: {value.__name__}\n   :members:\n   :imported-members:"
            modules.append(
                _write(
                    name,
                    value.__name__,
                    _IMPORT.format(f".{name}") + " They also use the package's own names.",
                    directive,
                )
            )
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
        _write(
            f"topic-{topic}",
            title,
            _IMPORT.format(""),
            _toctree(classes[topic], 1),
            *functions[topic],
        )
        for topic, title in TOPICS.items()
    ]
    _write("index", "Public names", _toctree([*pages, *modules], 2))
    return {"parallel_read_safe": True}
