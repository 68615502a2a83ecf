"""The arguments that say which semigroups a command is about."""

from __future__ import annotations

import argparse
import re
from typing import Any

from .._support.expressions import function_of_n
from ..diagrams.notation.files import read_diagrams
from ..errors import ParseError
from ..monoids.generated import GeneratedMonoid, GeneratedSemigroup
from ..monoids.ranges import NAMES
from .streams import input_file


def degrees(text: str) -> range:
    match = re.fullmatch(r"\s*([0-9]{1,9})(?:\.\.([0-9]{1,5}))?\s*", text)
    if not match or int(match[2] or match[1]) < int(match[1]):
        raise argparse.ArgumentTypeError(
            f"expected a degree of 0 or more, or an increasing range such as 0..30; found {text!r}"
        )
    return range(int(match[1]), int(match[2] or match[1]) + 1)


class _Optional(argparse.Action):
    """A positional that may be left out. With nargs="?", none could follow a flag."""

    def __init__(self, **options: Any) -> None:
        options["required"] = False
        super().__init__(**options)

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        setattr(namespace, self.dest, values)


def register(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("family", metavar="FAMILY", action=_Optional, help=f"one of {', '.join(NAMES)}")
    add(
        "degrees",
        metavar="DEGREE",
        action=_Optional,
        type=degrees,
        help="a number, or a range such as 0..30",
    )
    add(
        "--generators",
        metavar="FILE",
        help="take the monoid that a file's diagrams generate; - is the standard input",
    )
    add("--semigroup", action="store_true", help="with --generators, add no identity")


def _rank(text: str) -> int | str:
    try:
        return int(text)
    except ValueError:
        try:
            function_of_n(text)
        except ParseError as error:
            raise argparse.ArgumentTypeError(
                f"expected a number or a formula such as n-4, found {text!r}: {error.cause}"
            ) from None
    return text


def register_rank(parser: argparse.ArgumentParser, purpose: str) -> None:
    parser.add_argument(
        "--rank", type=_rank, metavar="R", help=f"{purpose}: a number, or a formula such as n-4"
    )


def chosen(arguments: argparse.Namespace) -> tuple[Any, range | None]:
    """A family and its degrees, or one semigroup and None."""
    if arguments.generators is None:
        if arguments.semigroup:
            raise ValueError("expected --generators FILE to go with --semigroup, found none")
        if arguments.degrees is None:
            missing = "DEGREE" if arguments.family else "FAMILY, DEGREE"
            raise ValueError(
                f"the following arguments are required: {missing} (or --generators FILE)"
            )
        return arguments.family, arguments.degrees
    if arguments.family is not None:
        raise ValueError("expected a family or --generators, found both")
    generators: list[Any] = read_diagrams(input_file(arguments.generators))
    if not generators:
        raise ValueError(f"expected at least one generator in {arguments.generators}, found none")
    return (GeneratedSemigroup if arguments.semigroup else GeneratedMonoid)(generators), None
