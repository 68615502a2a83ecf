"""Files of diagrams. docs/formats.md describes the JSON form."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable
from typing import Any

from ..._support.checks import describe, one_of
from ..._support.files import File, load_json, read_text, write_text
from ..._support.limits import gathered
from ..._support.progress import tracked
from ..._support.wrapping import unwrapped
from ...errors import ParseError
from ..diagram import Diagram, from_blocks
from ..rectangular import RectangularDiagram
from ..twisted import TwistedDiagram, untwist
from . import parsing
from .writing import STYLES

__all__ = ["read_diagrams", "write_diagrams"]

FORMAT = "planar-monoids-diagrams"
#: Version 2 adds diagrams whose rows differ, and is written only for files that hold one.
VERSION = 2
Element = Diagram | TwistedDiagram | RectangularDiagram
#: How gzip starts, how a list that GAP has pickled does, and a line of its older format.
_WRITTEN_BY_GAP = re.compile(
    r"\x1f\ufffd|[IM]LIS[\x01-\x08]|[bpt][0-9]{3}[0-9 bpt]*$", re.MULTILINE
)


def _element(twist: int | None, diagram: Diagram) -> Element:
    return diagram if twist is None else TwistedDiagram(twist, diagram)


def parse_element(text: str) -> Element:
    """One diagram in any notation, twisted if it is written so."""
    twist, blocks = parsing.parse_element(text)
    return _element(twist, from_blocks(blocks))


def _from_entry(entry: Any) -> Element:
    keys = entry.keys() if isinstance(entry, dict) else set()
    if keys == {"shape", "blocks"}:
        return Diagram(entry["blocks"], shape=entry["shape"])
    if keys - {"twist"} != {"degree", "blocks"}:
        raise ValueError(f'expected "degree" and "blocks", or "shape", found {describe(entry)}')
    return _element(entry.get("twist"), Diagram(entry["blocks"], entry["degree"]))


def _from_json(text: str, name: str) -> list[Element]:
    entries = load_json(text, name, FORMAT, VERSION).get("diagrams")
    if not isinstance(entries, list):
        raise ParseError(f'expected a list of "diagrams", found {describe(entries)}', source=name)
    elements = []
    for number, entry in enumerate(entries, 1):
        try:
            elements.append(_from_entry(entry))
        except (TypeError, ValueError) as error:
            starts = [m.start() for m in re.finditer("{", text)]
            before = text[: starts[min(number, len(starts) - 1)]].split("\n")
            cause = f"in diagram {number}, {error}"
            raise ParseError(cause, len(before), len(before[-1]) + 1, name) from None
    return elements


def read_diagrams(file: File) -> list[Element]:
    """The diagrams in a path or an open file: in any notation, singly or in lists, or JSON.

    A byte-order mark, UTF-16, any line endings, blank lines, # comments, prompts, a title and a
    Markdown fence are all accepted.

    >>> import io
    >>> read_diagrams(io.StringIO("[[1, -1]]  # the identity\\n{{1}, {1'}}"))
    [Diagram([[1, -1]]), Diagram([[1], [-1]])]
    """
    text, name = read_text(file)
    if _WRITTEN_BY_GAP.match(text):
        raise ParseError(
            "expected diagrams as text, found a compressed file or one of GAP's WriteGenerators; "
            "read that by interop.from_gap(libgap.ReadGenerators(path)), with the "
            "Semigroups package loaded",
            source=name,
        )
    content = re.sub(r"(?:#|//)[^\r\n]*", "", unwrapped(text)).strip()
    if re.match(r'"?\{\s*["\u201c\u201d]', content):
        return _from_json(text, name)
    if re.fullmatch(r"\[\s*\]", content) and name.lower().endswith(".json"):
        return []
    return [
        _element(twist, from_blocks(blocks)) for twist, blocks in parsing.parse_elements(text, name)
    ]


def format_element(element: Element, style: str) -> str:
    """A plain or twisted diagram in a notation, in a form that reads back."""
    if isinstance(element, RectangularDiagram):
        return element.format(style)
    text = untwist(element).format(style)
    if isinstance(element, TwistedDiagram):
        return f"TwistedDiagram({element.twist}, {text})"
    return text


def _json_entry(element: Element) -> str:
    if isinstance(element, RectangularDiagram):
        return json.dumps({"shape": element.shape, "blocks": element.blocks})
    diagram = untwist(element)
    entry: dict[str, Any] = {"degree": diagram.degree, "blocks": diagram.blocks}
    if isinstance(element, TwistedDiagram):
        entry["twist"] = element.twist
    return json.dumps(entry)


def write_diagrams(file: File, diagrams: Iterable[Element], style: str = "json") -> None:
    """Write some `diagrams` to a `file`, which is replaced whole or not at all.

    The `style` is "json", which is versioned, or one of those of :meth:`Diagram.format`. Those
    start each diagram on a new line.

    >>> import sys
    >>> write_diagrams(sys.stdout, [Diagram.identity(1)], "gap")
    Bipartition([ [ 1, -1 ] ])
    """
    one_of(style, ("json", *STYLES), "the notation")
    listed = gathered(diagrams, "diagrams", 1000)
    version = VERSION if any(isinstance(a, RectangularDiagram) for a in listed) else 1
    diagrams = tracked(listed, "writing")
    if style == "json":
        entries = ",".join(f"\n  {_json_entry(element)}" for element in diagrams)
        text = f'{{"format": "{FORMAT}", "version": {version}, "diagrams": [{entries}\n]}}\n'
    else:
        text = "".join(format_element(element, style) + "\n" for element in diagrams)
    write_text(file, text)
