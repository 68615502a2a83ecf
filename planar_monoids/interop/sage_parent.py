"""Our monoids as Sage parents. Pickles name these classes, so they must stay importable here."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from typing import Any

from sage.categories.monoids import Monoids
from sage.categories.semigroups import Semigroups
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.sets.family import Family
from sage.structure.element import MonoidElement
from sage.structure.parent import Parent
from sage.structure.richcmp import richcmp
from sage.structure.unique_representation import UniqueRepresentation

from ..diagrams.diagram import Diagram
from ..diagrams.notation.files import parse_element
from ..diagrams.twisted import TwistedDiagram
from ..monoids.base import Monoid, Semigroup
from ..monoids.holders import is_twisted_form, structure_of
from ..semigroups.tabled.elements import AbstractElement


class DiagramMonoidElement(MonoidElement):
    """A diagram in a Sage parent. ``value`` is the plain or twisted diagram."""

    def __init__(self, parent: DiagramMonoid, value: Any) -> None:
        MonoidElement.__init__(self, parent)
        self.value = value

    def _planar_monoids_(self) -> Any:
        return self.value

    def _ascii_art_(self) -> Any:
        return self.value._ascii_art_()

    def _unicode_art_(self) -> Any:
        return self.value._unicode_art_()

    def _new(self, value: Any) -> DiagramMonoidElement:
        return type(self)(self.parent(), value)

    def _mul_(self, other: DiagramMonoidElement) -> DiagramMonoidElement:
        return self._new(self.value * other.value)

    def star(self) -> DiagramMonoidElement:
        """The reflection that exchanges the two rows."""
        return self.parent()(self.value.star())

    def rank(self) -> Any:
        """The number of transversals."""
        return Integer(self.value.rank)

    def _richcmp_(self, other: DiagramMonoidElement, op: int) -> bool:
        return richcmp(self.value, other.value, op)

    def __hash__(self) -> int:
        return hash(self.value)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), (self.value,)

    def _repr_(self) -> str:
        return repr(self.value)

    def _latex_(self) -> str:
        return self.value._latex_()


def _key(value: Semigroup[Any]) -> tuple[object, ...]:
    return not is_twisted_form(value), structure_of(value).key()


def _precedence(value: Semigroup[Any]) -> tuple[bool, str]:
    return structure_of(value).has_quick_membership, repr(_key(value))


class DiagramMonoid(UniqueRepresentation, Parent):
    """A parent in Sage's monoids or semigroups. ``value`` is ours. Make it by ``to_sage``.

    Call it on a diagram, a list of blocks, a word, text in any notation, or a Sage diagram.
    """

    Element = DiagramMonoidElement

    @staticmethod
    def __classcall__(cls: Any, value: Semigroup[Any], key: object = None) -> Any:
        """Equal semigroups may have other generators, so the cache also goes by those."""
        return super().__classcall__(cls, value, _key(value))

    def __reduce__(self) -> tuple[Any, ...]:
        return DiagramMonoid, (self.value,)

    def __init__(self, value: Semigroup[Any], key: object = None) -> None:
        self.value = value
        category = Monoids() if isinstance(value, Monoid) else Semigroups()
        category = category.FinitelyGenerated() if self._has_generators() else category.Enumerated()
        Parent.__init__(
            self, category=category.Finite() if value.is_finite() else category.Infinite()
        )

    def _planar_monoids_(self) -> Any:
        return self.value

    def _has_generators(self) -> bool:
        """Whether it is known without a search that finitely many elements generate it."""
        structure = structure_of(self.value)
        if is_twisted_form(self.value):
            return structure.has_identity()
        return structure.has_names or self.value.is_finite()

    def _wrap(self, value: Any) -> Any:
        return self.element_class(self, value)

    def _element_constructor_(self, given: Any) -> Any:
        if isinstance(given, DiagramMonoidElement):
            given = given.value
        elif isinstance(given, str):
            given = (
                self.value(given)
                if re.match(r"[(\s]*[^\W\d][^,]*$", given)
                else parse_element(given)
            )
        elif isinstance(given, int | Integer) and given == 1:
            given = self.one().value
        elif not isinstance(given, TwistedDiagram | AbstractElement):
            given = Diagram(given)
        return self._wrap(self.value(given))

    def __contains__(self, element: object) -> bool:
        return element in self.value

    def __iter__(self) -> Iterator[Any]:
        return map(self._wrap, self.value)

    def one(self) -> Any:
        if not isinstance(self.value, Monoid):
            raise ValueError(
                f"expected a monoid, found {self.value!r}, which has no identity given"
            )
        return self._wrap(self.value.identity())

    def _coerce_map_from_(self, other: Any) -> bool:
        """Inclusions. Of two parents with the same elements, only one coerces into the other."""
        if not (isinstance(other, DiagramMonoid) and other.value <= self.value):
            return False
        return other.value < self.value or _precedence(other.value) < _precedence(self.value)

    def cardinality(self) -> Any:
        return Integer(self.value.cardinality()) if self.value.is_finite() else Infinity

    def monoid_generators(self) -> Any:
        return Family([self._wrap(x) for x in self.value.generators()])

    def semigroup_generators(self) -> Any:
        if not self._has_generators():
            return Family(self)  # as Sage does for any semigroup
        return Family([*self.monoid_generators(), *self._ones()])

    def _ones(self) -> list[Any]:
        return [self.one()] if isinstance(self.value, Monoid) else []

    def gens(self) -> tuple[Any, ...]:
        return tuple(self.monoid_generators())

    def idempotents(self) -> list[Any]:
        return list(map(self._wrap, self.value.idempotents()))

    def random_element(self) -> Any:
        from sage.misc.randstate import current_randstate

        return self._wrap(self.value.random_element(seed=current_randstate().python_random()))

    def _an_element_(self) -> Any:
        known = [*self.monoid_generators(), *self._ones()] if self._has_generators() else self
        return next(iter(known))

    def some_elements(self) -> list[Any]:
        generators = self.gens()[:4]
        products = (a * b for a, b in itertools.permutations(generators, 2))
        return list(dict.fromkeys([*self._ones(), *generators, *products]))

    def _repr_(self) -> str:
        return repr(self.value)

    def _latex_(self) -> str:
        return self.value._latex_()
