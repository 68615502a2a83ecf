"""Diagram monoids (Jones, Kauffman, Motzkin and their relatives) and their idempotents.

Upper points are 1..n, lower points are -1..-n, and in ``a * b`` the diagram `a` is on top.

>>> JonesMonoid(10).count_idempotents()
8944
>>> classify(Diagram([[1, 2], [3, -1], [4, -2], [-3, -4]])).verdict
'not idempotent: 1-2 is an active path of odd length'

The public names are those in ``__all__``, here and in ``arrays`` and ``interop``. Each is loaded
when first used. Everything else is private.
"""

import importlib as _importlib
import typing as _typing

__version__ = "0.1.0"

_MODULES = ("arrays", "interop")
_HOMES = {
    "algebras": "AlgebraElement TwistedAlgebra",
    "conjectures.distributions": "distribution",
    "conjectures.guessing": "Guess guess",
    "conjectures.search": "SearchResult find_counterexample",
    "counting.backends": "backends",
    "counting.jobs": "Estimate",
    "diagrams.diagram": "Diagram Product",
    "diagrams.files": "read_diagrams write_diagrams",
    "diagrams.twisted": "TwistedDiagram",
    "diagrams.words": "DyckWord MotzkinWord dyck_pair from_dyck_pair from_motzkin_pair "
    "motzkin_pair",
    "drawing.pictures": "draw to_svg to_text to_tikz",
    "errors": "CheckpointError LongRunWarning ParseError PredicateError TooLargeError",
    "monoids.base": "Monoid",
    "monoids.families": "BrauerMonoid JonesMonoid KauffmanMonoid MotzkinMonoid "
    "PartialBrauerMonoid PartitionMonoid PlanarPartitionMonoid",
    "monoids.finite": "FiniteMonoid",
    "monoids.generated": "GeneratedMonoid PartialJonesMonoid",
    "monoids.twisted": "TwistedMonoid",
    "tables.counts": "count_table",
    "tables.table": "Table",
    "theory.classification": "Classification Component classify",
    "theory.descent": "OuterCycle cycles descend descend_fully descent_preimages outer_cycles "
    "outer_hooks",
    "theory.fibres": "Fibre fibre",
    "theory.green": "EggBox",
    "theory.interface": "floating_components from_interface_graph interface_graph product_graph",
    "theory.isomorphism": "jones_to_planar_partition planar_partition_to_jones",
    "theory.numbers": "catalan motzkin_triangle motzkin_triangle_by_formula",
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names.split()}

__all__ = sorted([*_HOME_OF, *_MODULES])


def __getattr__(name: str) -> _typing.Any:
    if name in _MODULES:
        return _importlib.import_module(f".{name}", __name__)
    if name not in _HOME_OF:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    value = globals()[name] = getattr(
        _importlib.import_module(f".{_HOME_OF[name]}", __name__), name
    )
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
