"""Bipartitions of libsemigroups."""

from __future__ import annotations

from typing import Any

from .._support.checks import instance
from .._support.optional import require
from ..diagrams.diagram import Diagram, from_labels


def _bipartition() -> Any:
    return require("libsemigroups_pybind11", "libsemigroups").Bipartition


def to_libsemigroups(a: Diagram) -> Any:
    """The diagram `a` as a ``libsemigroups_pybind11.Bipartition``.

    >>> to_libsemigroups(Diagram.identity(3)).degree()
    3
    """
    return _bipartition()(list(map(list, instance(a, Diagram).blocks)))


def from_libsemigroups(bipartition: Any) -> Diagram:
    """The diagram of a `bipartition` from ``libsemigroups_pybind11``.

    >>> from_libsemigroups(to_libsemigroups(Diagram.identity(1)))
    Diagram([[1, -1]])
    """
    return from_labels(instance(bipartition, _bipartition()).iterator())
