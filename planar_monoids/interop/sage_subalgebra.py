"""The diagram algebras that Sage lacks, such as Motzkin's, as subalgebras of its own.

Pickles name these classes, so they must stay importable here.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.combinat import diagram_algebras
from sage.rings.integer import Integer

from ..diagrams.diagram import Diagram
from ..monoids.finite import FiniteMonoid
from ..monoids.holders import member, structure_of


class MonoidDiagram(diagram_algebras.AbstractPartitionDiagram):
    def check(self) -> None:
        member(self.parent().value, Diagram(self))


class MonoidDiagrams(diagram_algebras.AbstractPartitionDiagrams):
    """The elements of our monoid ``value``, as Sage's diagrams."""

    Element = MonoidDiagram

    @staticmethod
    def __classcall__(cls: Any, value: FiniteMonoid, key: object = None) -> Any:
        """Equal monoids may differ in name and order, so the cache also goes by how it was made."""
        return super().__classcall__(cls, value, structure_of(value).key())

    def __init__(self, value: FiniteMonoid, key: object = None) -> None:
        self.value = value
        self._name = repr(value)
        super().__init__(Integer(value.degree))

    def __iter__(self) -> Iterator[Any]:
        return (self.element_class(self, a.blocks, check=False) for a in self.value)

    def __contains__(self, blocks: Any) -> bool:
        try:
            return Diagram(blocks) in self.value
        except (TypeError, ValueError):
            return False

    def cardinality(self) -> Any:
        return Integer(self.value.cardinality())


class MonoidAlgebra(diagram_algebras.SubPartitionAlgebra, diagram_algebras.UnitDiagramMixin):
    """The span of our monoid ``value`` in Sage's algebra `larger`, into which it coerces."""

    @staticmethod
    def __classcall__(cls: Any, value: FiniteMonoid, larger: Any, key: object = None) -> Any:
        return super().__classcall__(cls, value, larger, structure_of(value).key())

    def __init__(self, value: FiniteMonoid, larger: Any, key: object = None) -> None:
        self.value = value
        super().__init__(larger.order(), larger._q, larger.base_ring(), "D", MonoidDiagrams(value))
        keys = larger.basis().keys()
        self.module_morphism(
            lambda a: larger.monomial(keys(list(a))), codomain=larger
        ).register_as_coercion()

    def _repr_(self) -> str:
        return f"Algebra of {self.value!r} with parameter {self._q} over {self.base_ring()}"
