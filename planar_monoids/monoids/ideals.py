"""Two-sided ideals, as semigroups in their own right."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..diagrams.diagram import PICKLE_VERSION, Diagram, check_pickle_version
from ..semigroups.ideals import IdealOf
from .finite import FiniteSemigroup
from .holders import holding, structure_of

__all__ = ["Ideal"]


class Ideal(FiniteSemigroup):
    """An ideal of a finite semigroup `S`. Make it by ``S.ideal(a, b)`` or ``S.ideal(rank=r)``.

    Its size, elements and idempotents are read from `S`, and so are its Green's relations if it is
    regular. Otherwise they are finer than those of `S`, and are found from its own generators.

    >>> I = JonesMonoid(30).ideal(rank=2)
    >>> I.count_classes("D"), I.count_idempotents(rank=0) == catalan(15) ** 2
    (2, True)
    """

    _holds = IdealOf

    _structure: IdealOf

    def __init__(
        self, parent: FiniteSemigroup, elements: Sequence[Diagram], rank: int | None
    ) -> None:
        self._structure = IdealOf(structure_of(parent), elements, rank)

    def generators(self) -> tuple[Diagram, ...]:
        """A tuple of elements that generate the ideal as a semigroup, from the highest rank down.

        They are chosen greedily. For the fewest, use :meth:`smallest_generating_set`.

        >>> len(JonesMonoid(5).ideal(rank=3).generators())
        4
        """
        return super().generators()

    def __reduce__(self) -> tuple[Any, ...]:
        ideal = self._structure
        return _unpickle, (PICKLE_VERSION, holding(ideal.ambient), ideal.given, ideal.top)


def _unpickle(version: int, parent: FiniteSemigroup, elements: Any, rank: int | None) -> Ideal:
    """Stored pickles name this function, so it must stay importable from here."""
    check_pickle_version(version)
    return parent.ideal(*elements, rank=rank)
