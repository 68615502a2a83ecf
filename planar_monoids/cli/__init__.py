"""The ``planar-monoids`` command, a thin layer on the library."""

from __future__ import annotations

import argparse
import os
import sys
import warnings
from collections.abc import Sequence

from .. import __version__
from ..errors import CheckpointError
from . import count, diagrams, reports

__all__ = ["main"]


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from ..counting.backends import backends

        print(f"planar-monoids {__version__} (back ends: {', '.join(backends())})")
        parser.exit()


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="planar-monoids",
        description="Count, draw and explain the idempotents of diagram monoids.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "--version", action=_Version, nargs=0, help="show the version and the installed back ends"
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in (count, diagrams, reports):
        module.register(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command. The status is 0, 1 for a disagreement, 2 for an error, 130 for Ctrl-C."""
    if "numpy" not in sys.modules:
        # Nothing here uses BLAS, whose idle threads would spin against ours.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    arguments = _parser().parse_args(argv)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _say(f"warning: {message}")
            status: int = arguments.run(arguments) or 0
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        _say("interrupted")
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (CheckpointError, ImportError, MemoryError, OSError, TypeError, ValueError) as error:
        _say(f"error: {str(error) or 'out of memory'}")
        return 2


def _say(message: str) -> None:
    print(f"planar-monoids: {message}", file=sys.stderr)
