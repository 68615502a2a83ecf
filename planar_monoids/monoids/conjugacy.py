"""Conjugacy classes, and the method of a finite semigroup that makes them."""

from __future__ import annotations

import functools
from collections.abc import Collection, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from .._support.checks import one_of
from .._support.display import Previewed
from .._support.sequences import OnDemand
from ..diagrams.diagram import PICKLE_VERSION, check_pickle_version
from ..diagrams.foreign import native
from .holders import Holder, structure_of

if TYPE_CHECKING:
    from ..arrays.kinds import Indices
    from ..semigroups.conjugacy import CharacterClasses, ListedClasses

__all__ = ["ConjugacyClass"]

KINDS = ("trace", "unit", "natural", "character")


class ConjugacyClass(Previewed, Collection[Any]):
    """One of ``S.conjugacy_classes(kind)``. It has ``len``, iteration and ``in``.

    A trace class of a regular semigroup knows its :meth:`representative` and its members without
    listing the semigroup. Its size and its iteration do list it, once for all the classes.

    >>> S = JonesMonoid(3)
    >>> lower, upper = S.conjugacy_classes()
    >>> S("e1 e2") in lower, len(lower), list(upper) == [S.identity()]
    (True, 4, True)
    """

    _semigroup: Any
    _kind: str
    _number: int

    def __init__(self) -> None:
        raise TypeError("expected S.conjugacy_classes() to make a class, found ConjugacyClass()")

    @property
    def _classes(self) -> CharacterClasses | ListedClasses:
        return _classes_of(self._semigroup, self._kind)

    def representative(self) -> Any:
        """One of its elements. That of a character class lies in a subgroup.

        >>> [c.representative().rank for c in JonesMonoid(40).conjugacy_classes()[:3]]
        [0, 2, 4]
        """
        return self._classes.representatives[self._number]

    @functools.cached_property
    def _positions(self) -> Indices:
        return self._classes.positions[self._number]

    def cardinality(self) -> int:
        """The number of its elements.

        >>> [c.cardinality() for c in JonesMonoid(4).conjugacy_classes()]
        [6, 7, 1]
        """
        return len(self._positions)

    def __len__(self) -> int:
        return self.cardinality()

    def __bool__(self) -> bool:
        return True

    def __iter__(self) -> Iterator[Any]:
        return self._classes.elements(self._positions)

    def __contains__(self, a: object) -> bool:
        return a in self._semigroup and self._classes.number(native(a)) == self._number

    def _preview(self, count: int) -> tuple[str, list[Any], bool]:
        return f"a representative of a {self._kind} class", [self.representative()], False

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ConjugacyClass):
            return NotImplemented
        is_alike = other._kind == self._kind and other._semigroup == self._semigroup
        return is_alike and other.representative() in self

    def __hash__(self) -> int:
        return hash((self._kind, self._semigroup))

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (PICKLE_VERSION, self._semigroup, self._kind, self.representative())

    def __repr__(self) -> str:
        return f"<{self._kind} class of {self.representative()!r} in {self._semigroup!r}>"


def _classes_of(semigroup: Conjugacy, kind: str) -> CharacterClasses | ListedClasses:
    from ..semigroups.conjugacy import conjugacy_classes

    known = semigroup._conjugacy
    if kind not in known:
        known[kind] = conjugacy_classes(structure_of(semigroup), kind)
    return known[kind]


def _numbered(semigroup: Conjugacy, kind: str, number: int) -> ConjugacyClass:
    conjugacy_class = object.__new__(ConjugacyClass)
    conjugacy_class._semigroup = semigroup
    conjugacy_class._kind = kind
    conjugacy_class._number = number
    return conjugacy_class


def _unpickle(version: int, semigroup: Conjugacy, kind: str, member: Any) -> ConjugacyClass:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return _numbered(semigroup, kind, _classes_of(semigroup, kind).number(member))


class Conjugacy(Holder):
    @functools.cached_property
    def _conjugacy(self) -> dict[str, CharacterClasses | ListedClasses]:
        return {}

    def conjugacy_classes(self, kind: str = "trace") -> Sequence[ConjugacyClass]:
        """The classes of one `kind` of conjugacy, each as a :class:`ConjugacyClass`.

        Parameters
        ----------
        kind : {"trace", "unit", "natural", "character"}
            "trace" is the equivalence that xy ~ yx generates. "unit" relates a to g⁻¹ag for each
            unit g. "natural" relates a to b if ag = gb, bh = ha, hag = b and gbh = a, for some g
            and h in S¹. "character" relates the elements that no character tells apart, and in a
            regular semigroup is the same as "trace".

        Notes
        -----
        The character classes, and so the trace classes of a regular semigroup, come from the
        D-classes and their groups by increasing rank, and nothing is listed. The others list the
        semigroup, and come in its order.

        References
        ----------
        arXiv:2301.04252, for natural conjugacy.

        Examples
        --------
        >>> S = BrauerMonoid(4)
        >>> [len(S.conjugacy_classes(kind)) for kind in ("trace", "unit", "natural")]
        [8, 12, 9]
        """
        kind = one_of(kind, KINDS, "the kind")
        count = len(_classes_of(self, kind).representatives)
        return OnDemand(count, functools.partial(_numbered, self, kind), "conjugacy classes")
