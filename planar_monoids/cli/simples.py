"""``planar-monoids simples``."""

from __future__ import annotations

import argparse
import warnings
from typing import Any

from ..tables.simples import simple_dimension_table
from . import subjects
from .streams import say


def register(commands: Any) -> None:
    parser = commands.add_parser(
        "simples",
        help="the dimensions of an algebra's simple modules",
        description="Print the exact dimensions of the simple modules, by degree and label.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("family", metavar="FAMILY", help="a family such as jones or brauer")
    add(
        "degrees",
        metavar="DEGREE",
        type=subjects.degrees,
        help="a number, or a range such as 0..12",
    )
    add(
        "--parameter",
        default="xi",
        metavar="VALUE",
        help="a loop's value, such as 1, 'sqrt(2)' or --parameter=-1/2 (default: a symbol)",
    )
    add("--path", metavar="VALUE", help="a floating path's value (default: the loop's)")
    add(
        "--method",
        default="auto",
        type=str.lower,
        choices=("auto", "matrix"),
        help="matrix reduces every Gram matrix, even where a closed form is known",
    )
    add("--characteristic", type=int, default=0, metavar="P", help="0 or a prime")
    add(
        "--format",
        default="text",
        type=str.lower,
        choices=("text", "json", "csv", "bfile", "latex"),
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from ..algebras.reading import read_scalar

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the command itself says which names are symbols
        parameter = read_scalar(arguments.parameter)
        path = None if arguments.path is None else read_scalar(arguments.path)
    for what, value in (("parameter", parameter), ("path", path)):
        if value is not None and (names := sorted(map(str, value.free_symbols))):
            say(f"the {what} is taken as generic, with {' and '.join(names)} as a symbol")
    table = simple_dimension_table(
        arguments.family,
        arguments.degrees,
        parameter,
        path=path,
        characteristic=arguments.characteristic,
        method=arguments.method,
    )
    print(
        f"{table}\n" if arguments.format == "text" else getattr(table, f"to_{arguments.format}")(),
        end="",
    )
    return 0
