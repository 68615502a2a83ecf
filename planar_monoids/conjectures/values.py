"""The values that a user gives for a guess or a comparison, read into a dict by key."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import sympy

from .._support.checks import in_order, plain, warn
from .._support.limits import bounded_list
from ..tables.table import Table
from .agreement import is_list


class Values(NamedTuple):
    entries: dict[Any, Any]
    #: The names of the parts of a key, if they were given.
    axes: tuple[str, ...] | None = None
    #: Whether the keys were given, and are not just the places in a list.
    has_keys: bool = True


def _is_pandas(given: Any) -> bool:
    """Whether it is a ``Series`` or a ``DataFrame``."""
    return hasattr(given, "iloc") and hasattr(given, "axes")


def _cells(frame: Any) -> Iterator[tuple[Any, Any]]:
    """A key is a row's labels and then a column's. Going by columns keeps each one's own type."""
    for column, series in frame.items():
        for row, value in series.dropna().items():
            yield (*(row if frame.index.nlevels > 1 else [row]), column), value


def _by_key(pairs: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    entries = {}
    for given, value in bounded_list(pairs, "terms"):
        key = plain(given)
        if key in entries:
            raise ValueError(f"expected each index once, found {key!r} twice")
        entries[key] = value
    return entries


def read_values(given: Any, start: int) -> Values:
    """From a table, a mapping, a pandas object, a b-file, or a list that begins at `start`."""
    if isinstance(given, str) and "\n" in given:
        given = io.StringIO(given)
    is_path = isinstance(given, os.PathLike) or (isinstance(given, str) and os.path.isfile(given))
    if is_path or hasattr(given, "readline"):
        given = Table.read_bfile(given)
    if start and (isinstance(given, Mapping) or _is_pandas(given)):
        warn(f"start={start} is ignored, since these values have indices of their own")
    if isinstance(given, sympy.MatrixBase):
        given = list(given) if 1 in given.shape else given.tolist()
    elif hasattr(given, "is_vector"):  # Sage's, which offer no iterator
        given = given.list()
    if isinstance(given, Mapping):
        return Values(_by_key(given.items()), given.axes if isinstance(given, Table) else None)
    if _is_pandas(given):
        names = [name for index in given.axes for name in index.names]
        pairs = given.dropna().items() if given.ndim == 1 else _cells(given)
        return Values(_by_key(pairs), None if None in names else tuple(map(str, names)))
    listed = in_order(given, "a table, a dict, a list of values or the path of a b-file")
    return Values(_by_key(enumerate(listed, start)), has_keys=False)


def read_terms(given: Any, start: int) -> Values:
    """The same where no value is a list, so that a list of pairs has indices and terms."""
    values = read_values(given, start)
    listed = list(values.entries.values())
    if (
        values.has_keys
        or not listed
        or not all(is_list(pair) and len(pair) == 2 for pair in listed)
    ):
        return values
    return read_values(_by_key(listed), start)
