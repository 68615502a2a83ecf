"""How many elements some relations define."""

from __future__ import annotations

import importlib
import time
from collections import Counter
from collections.abc import Collection, Sequence
from typing import Any

import networkx as nx

from ..._support import machine
from ..._support.progress import Progress
from ..._support.units import format_duration, format_size
from ...errors import UndecidedError
from ..structure import Structure
from .graphs import Positions

Relations = Sequence[tuple[Positions, Positions]]
#: The seconds between two looks at the memory that an enumeration has taken.
_PAUSE = 0.05


def _free_letter(letters: int, relations: Relations) -> int | None:
    """A letter of which no side of a relation is a power. Its powers are all distinct."""
    contents = {frozenset(side) for pair in relations for side in pair}
    if frozenset() in contents:
        return None
    return next((k for k in range(letters) if {k} not in contents), None)


def _has_a_weight(letters: int, relations: Relations) -> bool:
    """Whether the letters have integer weights, not all 0, that every relation keeps."""
    from sympy import QQ
    from sympy.polys.matrices import DomainMatrix

    differences = set()
    for left, right in relations:
        difference = Counter(left)
        difference.subtract(right)
        differences.add(frozenset(item for item in difference.items() if item[1]))
    rows = [{letter: QQ(excess) for letter, excess in row} for row in differences if row]
    pivots = DomainMatrix(dict(enumerate(rows)), (len(rows), letters), QQ).rref()[1]
    return len(pivots) < letters


def why_infinite(names: Sequence[str], trivial: Collection[int], given: Relations) -> str | None:
    """A proof in words, if there is a simple one. Only the `trivial` letters may be the identity.

    libsemigroups has such a test too, but it works in floating point.
    """
    relations = [(left, right) for left, right in given if left != right]
    if (free := _free_letter(len(names), relations)) is not None:
        return f"no relation applies to a power of {names[free]}"
    linked = nx.utils.UnionFind()
    for left, right in relations:
        linked.union(*left, *right)
    parts = {linked[k]: name for k, name in enumerate(names) if k not in trivial}
    if len(parts) > 1:
        first, second, *_ = parts.values()
        return f"no chain of relations links {first} with {second}, so it is a free product"
    if names and _has_a_weight(len(names), relations):
        return "the letters have integer weights, not all 0, that every relation keeps"
    return None


def libsemigroups(work: str) -> Any:
    try:
        return importlib.import_module("libsemigroups_pybind11")
    except ImportError:
        raise ImportError(
            f"{work} needs libsemigroups, which is under the GPL and so is optional: "
            "pip install libsemigroups-pybind11"
        ) from None


def presentation_of(library: Any, letters: int, relations: Relations, is_monoid: bool) -> Any:
    presentation = library.Presentation(list(range(letters)))
    presentation.contains_empty_word(is_monoid)
    presentation.rules = [list(word) for pair in relations if pair[0] != pair[1] for word in pair]
    return presentation


class _Watch:
    """What Todd-Coxeter asks whether to stop. As it is Python, Ctrl-C is answered here too."""

    def __init__(self, enumeration: Any, letters: int, seconds: float, progress: Progress) -> None:
        self._enumeration = enumeration
        self._node_bytes = 40 * letters + 60
        self._seconds = seconds
        self._progress = progress
        self._room = machine.available_memory()
        self._started = self._last_look = time.monotonic()
        #: The limit that was reached, in words.
        self.limit = ""

    def __call__(self) -> bool:
        now = time.monotonic()
        if now - self._last_look > _PAUSE:
            self._progress.add(now - self._last_look)
            self._last_look = now
            if self._enumeration.number_of_nodes_active() * self._node_bytes > self._room:
                self.limit = f"{format_size(self._room)} of memory"
            elif now - self._started > self._seconds:
                self.limit = format_duration(self._seconds)
        return bool(self.limit)


def count_classes(structure: Structure, letters: int, relations: Relations, seconds: float) -> int:
    """The number of elements that some relations define, which hold in a semigroup."""
    if not letters:
        return 1
    size = structure.cardinality()
    library = libsemigroups("the relations hold, but counting what they define")
    quiet = library.ReportGuard(False)
    presentation = presentation_of(library, letters, relations, structure.is_monoid)
    enumeration = library.ToddCoxeter(library.congruence_kind.twosided, presentation)
    with Progress("enumerating cosets", seconds, None) as progress:
        # It must be one run, since each new one starts its scan again.
        watch = _Watch(enumeration, letters, seconds, progress)
        enumeration.run_until(watch)
    del quiet
    if not enumeration.finished():
        raise UndecidedError(
            f"expected Todd-Coxeter to end within {watch.limit}, found "
            f"{enumeration.number_of_nodes_active():,} cosets still open for the {size:,} elements "
            f"of {structure.label.title()}. The relations hold, but may define an infinite "
            "semigroup; seconds= sets the time"
        )
    return int(enumeration.number_of_classes())
