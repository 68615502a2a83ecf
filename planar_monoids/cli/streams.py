"""The standard streams, any of which may be closed."""

from __future__ import annotations

import contextlib
import os
import sys
from typing import TextIO

from .._support.files import File


def input_file(name: str) -> File:
    """A path, or for "-" the standard input as bytes, so that its encoding can be detected."""
    if name != "-":
        return name
    if sys.stdin is None:
        raise ValueError("expected diagrams on standard input, found it closed")
    return sys.stdin.buffer if hasattr(sys.stdin, "buffer") else sys.stdin


def silence(stream: TextIO | None) -> None:
    if stream is not None:
        with contextlib.suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def say(message: str) -> None:
    """One line on the standard error."""
    try:
        if sys.stderr is not None:
            print(f"planar-monoids: {message}", file=sys.stderr, flush=True)
    except OSError:
        silence(sys.stderr)
