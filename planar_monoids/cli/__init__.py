"""The ``planar-monoids`` command, a thin layer on the library."""

from __future__ import annotations

import argparse
import io
import os
import sys
import textwrap
import warnings
from collections.abc import Sequence

from .. import __version__
from .._support.units import long_integers
from ..errors import CheckpointError, ClusterError, CountError
from . import check, count, diagrams, reports, simples, structure
from .streams import say, silence

__all__ = ["main"]

_REFUSALS = (
    CheckpointError,
    ClusterError,
    CountError,
    ImportError,
    TypeError,
    ValueError,
    ZeroDivisionError,
)

#: The arguments of each command's examples, which end its help.
_EXAMPLES = {
    "count": ["jones 30", "motzkin 0..8 --by-rank", "kauffman 4..20 --rank n-4"],
    "structure": ["brauer 5", "motzkin 4 --ideal 2 --rank --congruences"],
    "check": ['"x^{n+1} = x^n" motzkin 0..6', '"xyx = x" jones 2..8 --rank n%2'],
    "simples": ['jones 1..9 --parameter "sqrt(2)"', "brauer 5 --parameter 1 --characteristic 2"],
    "draw": ['"[[1, 2], [3, -1], [-2, -3]]"', '"[[1, -2], [2, -1]]" -o swap.pdf'],
    "explain": ['"[[1, 2], [3, -1], [-2, -3]]"'],
    "convert": ['"[[1, 2], [-1, -2]]" --to latex'],
    "verify": ["--effort -3"],
    "paper": ["--output figures"],
}


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from ..kernel.backends import backends

        print(f"planar-monoids {__version__} (back ends: {', '.join(backends())})")
        parser.exit()


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="planar-monoids",
        description="Count, check and draw in diagram monoids and their algebras.",
        epilog="For an example of a command, give it --help, as in: planar-monoids count --help",
        allow_abbrev=False,
    )
    parser.add_argument(
        "--version", action=_Version, nargs=0, help="show the version and the installed back ends"
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in (count, structure, check, simples, diagrams, reports):
        module.register(commands)
    for name, command in commands.choices.items():
        command.formatter_class = argparse.RawDescriptionHelpFormatter
        command.description = textwrap.fill(command.description or "", 79)
        lines = (f"  planar-monoids {name} {arguments}" for arguments in _EXAMPLES[name])
        command.epilog = "\n".join(["examples:", *lines])
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command. The status is 0, 2 for an error, or 130 for Ctrl-C.

    It is 1 where `verify` finds a disagreement, or `check` a counterexample.
    """
    if "numpy" not in sys.modules:
        # Nothing here uses BLAS, whose idle threads would spin against ours.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(newline="\n")  # on Windows too, since a b-file may have no CR
        if sys.stdout.errors == "strict":
            sys.stdout.reconfigure(errors="backslashreplace")
    try:
        if sys.stdout is None:
            raise BrokenPipeError
        try:
            with warnings.catch_warnings():
                warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
                arguments = _parser().parse_args(argv)
                with long_integers():
                    return arguments.run(arguments) or 0
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt as interrupt:
        say("; ".join(["interrupted", *map(str, interrupt.args)]))
        return 130
    except BrokenPipeError:
        silence(sys.stdout)
        return 141
    except (*_REFUSALS, MemoryError, OSError) as error:
        say(f"error: {str(error) or 'out of memory'}")
        if isinstance(error, OSError) and error.filename is None and argv is None:
            silence(sys.stdout)  # what it could not write would fail again at exit
        return 2
