"""A user's semigroup is a thin object that holds a `Structure`, which does the work."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterator
from typing import Any, ClassVar, TypeVar

from .._support.checks import describe
from ..diagrams.foreign import native
from ..diagrams.twisted import TwistedDiagram, with_twist
from ..semigroups.structure import Recipe, Structure

E = TypeVar("E")
#: For each kind of structure, the class in which users hold it. Those classes extend the ones that
#: return them, so the table is filled last, in `monoids/__init__.py`.
HOLDERS: dict[type[Structure], Any] = {}
#: Those whose elements are not plain diagrams, by whether they have twists and are monoids.
OTHER_HOLDERS: dict[tuple[bool, bool], Any] = {}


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


def holder_of(structure: Structure) -> Any:
    if not structure.has_diagrams:
        return OTHER_HOLDERS[structure.has_twists, structure.is_monoid]
    return next(HOLDERS[base] for base in type(structure).__mro__ if base in HOLDERS)


def holding(structure: Structure) -> Any:
    """The semigroup, of the right class, that holds a structure."""
    semigroup = object.__new__(holder_of(structure))
    semigroup._structure = structure
    return semigroup


def made(structure: Structure, source: Any, call: Any, *arguments: Any, **options: Any) -> Any:
    """The same for one without plain diagrams, which a call has made from a `source`."""
    structure.recipe = Recipe(functools.partial(call, *arguments, **options), source)
    return holding(structure)


def is_twisted_form(semigroup: Holder) -> bool:
    """Whether it is the twisted semigroup of its structure, and not that structure itself."""
    return semigroup._twisted


def structure_of(semigroup: Holder) -> Structure:
    """That of the finite semigroup, if it `is_twisted_form`."""
    return semigroup._structure


def as_element(semigroup: Holder, a: Any, twist: int = 0) -> Any:
    """A diagram itself; or in a twisted semigroup, with a twist."""
    return TwistedDiagram(twist, a) if semigroup._twisted else a


def member(semigroup: Any, a: E) -> E:
    """An element, checked."""
    if a not in semigroup:
        raise ValueError(f"expected an element of {semigroup!r}, found {describe(a)}")
    return native(a)
