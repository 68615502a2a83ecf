"""``planar-monoids draw``, ``explain`` and ``convert``: the commands that take diagrams."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .._support.checks import one_of
from .._support.files import write_text
from .._support.terminal import printable
from .._support.units import format_count
from ..diagrams.diagram import Diagram, require_motzkin
from ..diagrams.notation.files import Element, parse_element, read_diagrams, write_diagrams
from ..diagrams.notation.writing import STYLES
from ..diagrams.twisted import untwist
from ..drawing.pictures import to_text, to_tikz
from .streams import input_file

#: `explain` leaves out a drawing that is wider than this many vertices.
_WIDEST = 60


def _command(commands: Any, name: str, purpose: str) -> Any:
    parser = commands.add_parser(
        name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}."
    )
    parser.add_argument(
        "diagrams",
        nargs="*",
        metavar="DIAGRAM",
        help='quoted, in any notation, such as "[[1, 2], [3, -1], [-2, -3]]"',
    )
    parser.add_argument("--file", help="read diagrams from a file, or from standard input if -")
    return parser


def register(commands: Any) -> None:
    parser = _command(commands, "draw", "draw diagrams, in the terminal or to a file")
    add = parser.add_argument
    add("-o", "--output", type=Path, metavar="FILE", help="a .pdf, .png, .svg or .tex (TikZ) file")
    add("--tikz", action="store_true", help="print a tikzpicture")
    add("--document", action="store_true", help="make the TikZ a whole LaTeX document")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--interface", action="store_true", help="draw the interface graphs")
    add("--by-kind", action="store_true", help="draw those coloured by kind of component")
    add("--product", action="store_true", help="draw the product graph of the diagrams")
    add("--fibre", action="store_true", help="draw the fibre of D that holds an idempotent")
    add = parser.add_argument
    add("--labels", action=argparse.BooleanOptionalAction, help="number the vertices")
    add(
        "--highlight",
        type=int,
        nargs="+",
        default=(),
        metavar="POINT",
        help="mark these points' blocks",
    )
    add("--by-block", action="store_true", help="give each block its own colour")
    add("--shaded", action="store_true", help="draw a band under each block")
    add("--title", default="", help="text above the picture")
    parser.set_defaults(run=draw)

    parser = _command(commands, "explain", "say whether a diagram is idempotent, and why")
    parser.set_defaults(run=explain)

    parser = _command(commands, "convert", "write diagrams in another notation")
    parser.add_argument("--to", required=True, type=str.lower, choices=("json", *STYLES))
    parser.set_defaults(run=convert)


def _elements(arguments: argparse.Namespace) -> list[Element]:
    elements = list(map(parse_element, arguments.diagrams))
    if arguments.file is not None:
        read = read_diagrams(input_file(arguments.file))
        if not read:
            raise ValueError(f"expected a diagram in {arguments.file}, found none")
        elements += read
    if not elements:
        raise ValueError("expected a diagram or --file, found neither")
    return elements


def _subjects(arguments: argparse.Namespace) -> list[Any]:
    from ..theory.descent import descend_fully
    from ..theory.fibres import fibre
    from ..theory.interface import product_graph

    elements = _elements(arguments)
    if arguments.product:
        if len(elements) < 2:
            raise ValueError(f"expected two diagrams or more with --product, found {len(elements)}")
        factors: list[Any] = [getattr(x, "diagram", x) for x in elements]
        return [product_graph(*factors)]
    return [fibre(descend_fully(untwist(x))) for x in elements] if arguments.fibre else elements


def draw(arguments: argparse.Namespace) -> int:
    from ..theory.interface import interface_graph

    subjects = _subjects(arguments)
    output = arguments.output
    thing = subjects[0] if len(subjects) == 1 else subjects
    names = ("labels", "highlight", "interface", "by_kind", "by_block", "shaded", "title")
    options = {name: getattr(arguments, name) for name in names}
    suffixes = (".pdf", ".png", ".svg", ".tex")
    kind = output and one_of(output.suffix.lower(), suffixes, "the output's suffix")
    if kind == ".tex" or (not kind and (arguments.tikz or arguments.document)):
        write_text(output or sys.stdout, to_tikz(thing, document=arguments.document, **options))
    elif arguments.tikz or arguments.document:
        raise ValueError(f"expected a .tex file for TikZ, found {output}")
    elif kind:
        from ..drawing import render_matplotlib
        from ..drawing.subjects import scene_of

        render_matplotlib.save(scene_of(thing, **options), output, kind[1:])
    else:
        flags = ("product", "fibre", "by_kind", "by_block", "shaded", "highlight", "title")
        needs = [f"--{name.replace('_', '-')}" for name in flags if getattr(arguments, name)]
        needs += ["--no-labels"] if arguments.labels is False else []
        if needs or not all(x.is_planar() for x in subjects):
            what = needs[0] if needs else "a diagram that is not planar"
            raise ValueError(
                f"expected --output FILE or --tikz for {what}, found neither; text cannot show that"
            )
        graphs = (interface_graph(untwist(x)) for x in subjects)
        print(printable("\n\n".join(map(to_text, graphs if arguments.interface else subjects))))
    return 0


def _explanation(element: Any) -> Iterator[str]:
    from ..theory.classification import classify
    from ..theory.descent import descend_fully
    from ..theory.fibres import fibre

    a: Diagram = untwist(element)
    drawn = a.degree <= _WIDEST and a.is_planar()
    yield f"{element!r}\ndegree {a.degree}, rank {a.rank}"
    if drawn:
        yield to_text(a)
    try:
        require_motzkin(a)
    except ValueError as error:
        square = element * element
        yield f"no interface graph: {error}"
        yield "idempotent" if square == element else f"not idempotent: its square is {square!r}"
        return
    verdict = classify(element)
    if drawn:
        yield f"interface graph:\n{to_text(verdict)}"
    yield "\n  ".join(["components:", *map(str, verdict)])
    yield verdict.verdict
    if a.is_idempotent():
        above = fibre(descend_fully(a))
        ranks = (f"{format_count(k)} of rank {r}" for r, k in enumerate(above.count_by_rank()) if k)
        size = format_count(above.cardinality())
        yield f"D = {above.base!r}\nfibre of D: size {size} ({', '.join(ranks)})"


def explain(arguments: argparse.Namespace) -> int:
    accounts = ("\n\n".join(_explanation(element)) for element in _elements(arguments))
    print(printable(f"\n\n{'=' * 40}\n\n".join(accounts)))
    return 0


def convert(arguments: argparse.Namespace) -> int:
    write_diagrams(sys.stdout, _elements(arguments), arguments.to)
    return 0
