"""A user's semigroup is a thin object that holds a `Structure`, which does the work."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import Any, ClassVar, TypeVar

from .._support.checks import describe
from ..diagrams.foreign import native
from ..diagrams.twisted import TwistedDiagram, with_twist
from ..semigroups.structure import Structure

E = TypeVar("E")
#: For each kind of structure, the class in which users hold it. Those classes extend the ones that
#: return them, so the table is filled last, in `monoids/__init__.py`.
HOLDERS: dict[type[Structure], Any] = {}


class Holder:
    """What `Semigroup` shares with the classes that have its methods on one topic."""

    _structure: Structure
    #: Whether it is the twisted semigroup of its structure.
    _twisted: ClassVar[bool] = False

    def _as_elements(self, diagrams: Iterator[Any]) -> Iterator[Any]:
        return map(with_twist, itertools.repeat(0), diagrams) if self._twisted else diagrams


def enter_holders(*classes: Any) -> None:
    """Those that have an attribute `_holds` of their own, which is a kind of structure."""
    HOLDERS.update({vars(kind)["_holds"]: kind for kind in classes if "_holds" in vars(kind)})


def holding(structure: Structure) -> Any:
    """The finite semigroup, of the right class, that holds a structure."""
    kind = next(HOLDERS[base] for base in type(structure).__mro__ if base in HOLDERS)
    semigroup = object.__new__(kind)
    semigroup._structure = structure
    return semigroup


def structure_of(semigroup: Holder) -> Structure:
    """That of the finite semigroup, for a twisted one."""
    return semigroup._structure


def as_element(semigroup: Holder, a: Any, twist: int = 0) -> Any:
    """A diagram itself; or in a twisted semigroup, with a twist."""
    return TwistedDiagram(twist, a) if semigroup._twisted else a


def member(semigroup: Any, a: E) -> E:
    """An element, checked."""
    if a not in semigroup:
        raise ValueError(f"expected an element of {semigroup!r}, found {describe(a)}")
    return native(a)
