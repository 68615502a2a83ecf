"""Bipartitions of GAP's Semigroups package, through ``libgap``."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from typing import Any

from .._support.checks import describe
from .._support.limits import bounded_list
from .._support.optional import is_real_sage, require
from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram
from ..monoids.base import Semigroup
from ..monoids.finite import FiniteSemigroup
from ..monoids.generated import GeneratedMonoid, GeneratedSemigroup
from ..monoids.holders import structure_of
from ..semigroups.ideals import IdealOf
from ..semigroups.presented_groups import GroupPresentation, words_in
from ..semigroups.structure import Structure


@functools.cache
def _libgap() -> Any:
    libgap = require("sage.libs.gap.libgap", "gap").libgap
    if libgap.LoadPackage("semigroups", False) != libgap.eval("true"):
        advice = "pip install passagemath-gap-pkg-semigroups"
        if is_real_sage():
            roots = libgap.eval("GAPInfo.RootPaths").sage()
            advice = (
                f"build it, with the packages that it needs, in the folder pkg under one of {roots}"
                '; or use a separate Python environment with the extra "gap". Do not install '
                "passagemath over this Sage"
            )
        raise ImportError(f"this conversion needs GAP's Semigroups package: {advice}")
    return libgap


def _semigroup(structure: Structure) -> Any:
    libgap = _libgap()
    if not structure.has_diagrams:
        # The elements act on themselves, and on one more point that stands for an identity.
        graphs = structure.cayley
        rows = [*graphs.side("right").tolist(), graphs.numbers(structure.generators()).tolist()]
        maps = [[image + 1 for image in column] for column in zip(*rows, strict=True)]
        if structure.is_monoid:
            maps.append([*range(1, graphs.size + 1), 1])
        return libgap.Semigroup(list(map(libgap.Transformation, maps)))
    if isinstance(structure, IdealOf):
        return libgap.SemigroupIdeal(
            _semigroup(structure.ambient), to_gap(structure.ideal_generators())
        )
    make = libgap.Monoid if structure.is_monoid else libgap.Semigroup
    return make(to_gap(structure.semigroup_generators()))


def to_gap(thing: Diagram | FiniteSemigroup | Iterable[Any]) -> Any:
    """GAP's counterpart of a `thing`, through ``libgap``.

    A diagram becomes a bipartition, and a finite monoid, semigroup or ideal becomes GAP's. An
    :class:`AbstractSemigroup` becomes an isomorphic one of transformations, and a
    :class:`GroupPresentation` a finitely presented group. A list of these becomes a list.

    >>> int(to_gap(JonesMonoid(4)).Size())
    14
    """
    libgap = _libgap()
    if isinstance(thing, Diagram):
        return libgap.Bipartition(list(map(list, thing.blocks)))
    if isinstance(thing, GroupPresentation):
        free = libgap.FreeGroup(len(thing.generators))
        return free / libgap(words_in(thing, free.GeneratorsOfGroup(), free.One()))
    if isinstance(thing, FiniteSemigroup):
        return _semigroup(structure_of(thing))
    if isinstance(thing, Iterable) and not isinstance(thing, str | Semigroup | TwistedDiagram):
        return libgap([to_gap(item) for item in bounded_list(thing, "items")])
    raise TypeError(
        f"expected a Diagram, a finite monoid or semigroup, or a list; found {describe(thing)}"
    )


def from_gap(thing: Any) -> Any:
    """Our counterpart of a `thing` of GAP's.

    It may be a bipartition, a monoid, semigroup or ideal of bipartitions, or a list of these.

    >>> from_gap(to_gap(JonesMonoid(4))) == JonesMonoid(4)
    True
    """
    libgap = _libgap()
    if isinstance(thing, list | tuple):
        return list(map(from_gap, thing))
    if isinstance(thing, require("sage.libs.gap.element", "gap").GapElement):
        if thing.IsBipartition():
            return Diagram(thing.ExtRepOfObj().sage())
        if thing.IsBipartitionMonoid():
            degree = int(libgap.DegreeOfBipartitionSemigroup(thing))
            return GeneratedMonoid(from_gap(thing.GeneratorsOfMonoid()), degree)
        if thing.IsBipartitionSemigroup():
            if thing.IsSemigroupIdeal() and thing.HasGeneratorsOfSemigroupIdeal():
                return from_gap(thing.Parent()).ideal(from_gap(thing.GeneratorsOfSemigroupIdeal()))
            return GeneratedSemigroup(from_gap(thing.GeneratorsOfSemigroup()))
        if thing.IsList() and not (thing.IsStringRep() or thing.IsDomain()):
            return list(map(from_gap, thing.AsList()))
    raise TypeError(
        "expected a GAP bipartition or a monoid, semigroup, ideal or list of them; "
        f"found {describe(thing)}"
    )
