"""``planar-monoids count``."""

from __future__ import annotations

import argparse
import contextlib
import dataclasses
from collections.abc import Iterator
from typing import Any

from ..errors import ClusterError
from ..methods import dispatch
from ..methods.dispatch import METHODS
from ..methods.question import Question
from ..monoids.holders import is_twisted_form, structure_of
from ..monoids.ranges import monoids_by_n, questions
from ..monoids.ranks import Ranks
from ..tables.counts import count_table
from ..tables.table import Table
from . import subjects


def register(commands: Any) -> None:
    parser = commands.add_parser(
        "count",
        help="count idempotents",
        description="Count idempotents exactly. A range of degrees costs one run.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    subjects.register(parser)
    add("--twisted", action="store_true", help="count in the twisted monoid")
    subjects.register_rank(parser, "count one rank only")
    split = parser.add_mutually_exclusive_group().add_argument
    split("--by-rank", action="store_true", help="split the count by rank")
    split("--by-floating", action="store_true", help="split it by rank and floating components")
    add(
        "--root-of-unity",
        type=int,
        metavar="M",
        help="count the idempotent basis elements of the algebra at a primitive Mth root of unity",
    )
    add("--method", default="auto", type=str.lower, help=f"auto, {', '.join(METHODS)}")
    add("--backend", default="auto", type=str.lower, help="auto, compiled, numpy, python")
    add("--workers", type=int, metavar="N", help="threads (default: every core)")
    add(
        "--format",
        default="text",
        type=str.lower,
        choices=("text", "json", "csv", "bfile", "latex"),
    )
    add = parser.add_argument_group("long runs").add_argument
    add("--checkpoint", metavar="DIR", help="save progress here; the same command resumes")
    add("--memory", metavar="SIZE", help="such as 8GB; it sets the size of the slices")
    add("--scheduler", metavar="ADDRESS", help="run on the Dask cluster with this scheduler")
    add("--dry-run", action="store_true", help="print the estimated time, memory and slices")
    parser.set_defaults(run=run)


@contextlib.contextmanager
def _client(address: str | None) -> Iterator[Any]:
    if address is None:
        yield None
        return
    try:
        from distributed import Client
    except ImportError:
        raise ImportError('--scheduler needs Dask: pip install "dask[distributed]"') from None
    import logging

    logging.disable()  # Dask logs a traceback for each failure that we report in one line
    try:
        client = Client(address, set_as_default=False, timeout=10)
    except OSError:
        raise ClusterError(f"expected a Dask scheduler at {address}, found no answer") from None
    try:
        yield client
    finally:
        with contextlib.suppress(Exception):
            client.close(timeout=0.2)


def _at_root_of_unity(table: Table, order: int, by: str, asked: list[Question]) -> Table:
    """From a table by floating components, which has no zeros."""
    kept = {key: count * (key[-1] % order == 0) for key, count in table.items()}
    title = f"idempotent basis elements at a root of unity of order {order}, from {table.title}"
    if by == "floating":
        return Table(table.axes, {key: count for key, count in kept.items() if count}, title)
    zeros = {
        (S.n, r, 0) if "rank" in table.axes else (S.n, 0): 0
        for question in asked
        for S in question.structures
        for r in (range(S.degree + 1) if question.rank is None else [question.rank])
    }
    summed = table.axes[1:] if by == "total" else ("floating",)
    return Table(table.axes, zeros | kept, title).sum_over(*summed)


def run(arguments: argparse.Namespace) -> int:
    by = "floating" if arguments.by_floating else "rank" if arguments.by_rank else "total"
    order = arguments.root_of_unity
    family, degrees = subjects.chosen(arguments)
    monoids = monoids_by_n(family, degrees, arguments.twisted)
    first = monoids[min(monoids)]
    if order is not None:
        if order < 1:
            raise ValueError(f"expected a root of unity of order 1 or more, found {order}")
        if is_twisted_form(first):
            raise ValueError("expected a finite monoid with --root-of-unity, found a twisted one")
    detail = by if order is None else "floating"
    asked = questions(monoids, detail, Ranks(arguments.rank))
    names = ("method", "backend", "workers", "checkpoint", "memory")
    options = {name: getattr(arguments, name) for name in names}

    with _client(arguments.scheduler) as options["client"]:
        if arguments.dry_run:
            costs = [dispatch.estimate(question, options) for question in asked]
            print(dataclasses.replace(costs[-1], seconds=sum(cost.seconds for cost in costs)))
            return 0
        table = count_table(
            family, degrees, by=detail, rank=arguments.rank, twisted=arguments.twisted, **options
        )
    if order is not None:
        table = _at_root_of_unity(table, order, by, asked)

    if arguments.format != "text":
        print(getattr(table, f"to_{arguments.format}")(), end="")
        return 0
    n = structure_of(first).n
    if len(monoids) > 1:
        print(table)
    else:
        print(table[n] if len(table.axes) == 1 else table.where(degree=n))
    return 0
