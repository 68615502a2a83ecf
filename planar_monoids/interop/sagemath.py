"""Sage's diagrams, diagram algebras and Dyck words."""

from __future__ import annotations

import importlib
from typing import Any

from .._support.checks import describe
from .._support.optional import require
from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram
from ..diagrams.words import DyckWord
from ..monoids.base import Monoid, Semigroup
from ..monoids.families import BrauerMonoid, JonesMonoid, PartitionMonoid, PlanarPartitionMonoid
from ..monoids.named import RookPartitionMonoid

#: Sage's diagram algebras, each with the family that is its basis, the smallest first.
_ALGEBRAS = {
    "TemperleyLiebAlgebra": JonesMonoid,
    "BrauerAlgebra": BrauerMonoid,
    "PlanarAlgebra": PlanarPartitionMonoid,
    "PartitionAlgebra": PartitionMonoid,
}


def _diagram_algebras() -> Any:
    return require("sage.combinat.diagram_algebras", "sage")


def _parents() -> Any:
    _diagram_algebras()
    return importlib.import_module(".sage_parent", __package__)


def _nearest(monoid: Any) -> str:
    n = monoid.degree
    generators = monoid.generators()
    return next(k for k, f in _ALGEBRAS.items() if all(a in f(n) for a in generators))


def _algebra_for(algebra: Any, coefficients: list[Any]) -> Any:
    """The smallest of Sage's diagram algebras that holds one of ours."""
    from .sage_scalars import ring_for, to_ring

    n = algebra.monoid.degree
    name = _nearest(algebra.monoid)
    ring = ring_for([algebra.parameter, *coefficients], algebra.characteristic)
    return getattr(_diagram_algebras(), name)(n, to_ring(algebra.parameter, ring), ring)


def _same_algebra(algebra: Any) -> Any:
    """Sage's own algebra where it has one, and else a subalgebra of the nearest."""
    if not isinstance(algebra.monoid, Monoid):
        raise ValueError(
            f"expected the algebra of a monoid, as Sage's have an identity, found {algebra}; its "
            "elements can be converted one by one"
        )
    larger = _algebra_for(algebra, [])
    basis = _ALGEBRAS[_nearest(algebra.monoid)](algebra.monoid.degree)
    if basis.cardinality() == algebra.dimension():
        return larger
    subalgebras = importlib.import_module(".sage_subalgebra", __package__)
    return subalgebras.MonoidAlgebra(algebra.monoid, larger)


def _degree(parent: Any) -> int:
    """Sage's algebra of order n + 1/2 has diagrams of degree n + 1."""
    return int(2 * parent.order() + 1) // 2


def _algebra_from(parent: Any, exact: bool) -> Any:
    """The same algebra; or unless `exact`, one that holds its elements."""
    from ..algebras.algebra import TwistedAlgebra
    from ..algebras.sage_numbers import from_ring

    module = _diagram_algebras()
    parameter = from_ring(parent._q)
    p = int(parent.base_ring().characteristic())
    if isinstance(getattr(parent, "value", None), Monoid):
        return TwistedAlgebra(parent.value, parameter, characteristic=p)
    kinds = [f for name, f in _ALGEBRAS.items() if isinstance(parent, getattr(module, name))]
    degree = _degree(parent)
    if exact and kinds == [PartitionMonoid] and degree != parent.order():
        return TwistedAlgebra(RookPartitionMonoid(degree - 1), parameter, characteristic=p)
    if exact and (not kinds or degree != parent.order()):
        raise ValueError(
            "expected a Temperley-Lieb, Brauer, planar or partition algebra of integer order, "
            f"found {parent}; its elements can be converted one by one, into a larger algebra"
        )
    return TwistedAlgebra((*kinds, PartitionMonoid)[0](degree), parameter, characteristic=p)


def _element_to_sage(element: Any, parent: Any) -> Any:
    from .sage_scalars import to_ring

    if parent is None:
        parent = _algebra_for(element.algebra, list(element.terms.values()))
    if isinstance(parent, _diagram_algebras().OrbitBasis):
        return parent(_element_to_sage(element, parent.diagram_basis()))
    if not isinstance(parent, _diagram_algebras().DiagramBasis):
        raise TypeError(
            f"expected a Sage algebra in the diagram or orbit basis, found {describe(parent)}"
        )
    ring = parent.base_ring()
    ours = element.algebra
    if ring.characteristic() != ours.characteristic and ours.characteristic:
        raise ValueError(f"expected characteristic {ours.characteristic}, found {parent}")
    if _degree(parent) != ours.monoid.degree or to_ring(ours.parameter, ring) != parent._q:
        raise ValueError(f"expected the degree and parameter of {ours}, found {parent}")
    if parent.order() != ours.monoid.degree:
        for a in element.terms:
            if not any({a.degree, -a.degree} <= set(block) for block in a.blocks):
                raise ValueError(
                    f"expected diagrams that join {a.degree} to -{a.degree} for {parent}, found {a}"
                )
    keys = parent.basis().keys()
    terms = ((keys(list(map(list, a.blocks))), to_ring(c, ring)) for a, c in element.terms.items())
    return parent.sum_of_terms(terms)


def to_sage(thing: Any, algebra: Any = None) -> Any:
    """The Sage counterpart of a diagram, a Dyck word, an algebra, its element, or a monoid.

    A monoid becomes a parent in Sage's category of monoids, and a twisted diagram an element of
    the twisted partition monoid. An algebra keeps its dimension. An algebra element goes to the
    given Sage `algebra`, which may be in the orbit basis or of half-integer order, or else to the
    smallest of Sage's diagram algebras that holds ours, over the least field that holds its
    coefficients.

    >>> int(to_sage(JonesMonoid(4)).cardinality())
    14
    """
    from ..algebras.algebra import AlgebraElement, TwistedAlgebra
    from ..algebras.setting import setting_of

    ours = getattr(thing, "algebra", thing)
    if isinstance(ours, TwistedAlgebra) and setting_of(ours).weights.apart:
        raise ValueError(f"expected paths to weigh as loops do, as they do in Sage; found {ours}")
    if isinstance(thing, AlgebraElement):
        return _element_to_sage(thing, algebra)
    if algebra is not None:
        raise TypeError(
            f"expected an algebra element to go with `algebra`, found {describe(thing)}"
        )
    if isinstance(thing, Diagram):
        return _diagram_algebras().PartitionDiagrams(thing.degree)(list(map(list, thing.blocks)))
    if isinstance(thing, TwistedDiagram):
        return to_sage(PartitionMonoid(thing.degree).twisted())(thing)
    if isinstance(thing, DyckWord):
        return require("sage.combinat.dyck_word", "sage").DyckWord([int(c == "(") for c in thing])
    if isinstance(thing, Semigroup):
        return _parents().DiagramMonoid(thing)
    if isinstance(thing, TwistedAlgebra):
        return _same_algebra(thing)
    raise TypeError(
        f"expected a diagram, a Dyck word, a monoid, an algebra or its element; "
        f"found {describe(thing)}"
    )


def from_sage(thing: Any) -> Any:
    """Our counterpart of a `thing` of Sage's.

    It may be a diagram, a Dyck word, a diagram algebra, one of our parents, or an element of one.

    >>> from_sage(to_sage(Diagram.identity(1)))
    Diagram([[1, -1]])
    """
    from ..algebras.sage_numbers import from_ring

    module = _diagram_algebras()
    parents = _parents()
    if isinstance(thing, module.AbstractPartitionDiagram):
        return Diagram(thing, int(2 * thing.parent().order + 1) // 2)
    if isinstance(thing, require("sage.combinat.dyck_word", "sage").DyckWord_complete):
        return DyckWord(thing)
    if isinstance(thing, parents.DiagramMonoid | parents.DiagramMonoid.Element):
        return thing.value
    if isinstance(thing, module.DiagramBasis):
        return _algebra_from(thing, exact=True)
    parent = thing.parent() if hasattr(thing, "monomial_coefficients") else None
    if isinstance(parent, module.OrbitBasis):
        return from_sage(thing.to_diagram_basis())
    if isinstance(parent, module.DiagramBasis):
        return _algebra_from(parent, exact=False)({from_sage(a): from_ring(c) for a, c in thing})
    raise TypeError(
        "expected a Sage diagram, a complete Dyck word, a diagram algebra or its element; "
        f"found {describe(thing)}"
    )
