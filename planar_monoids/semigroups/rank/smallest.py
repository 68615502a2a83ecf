"""A smallest generating set, one D-class at a time.

A product lies in a class only if its factors lie in that class or above it. So what each class
needs does not depend on what was chosen for the others, and a class that holds no given generator
needs nothing.
"""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NoReturn, TypeVar

import networkx as nx

from ..._support.progress import tracked
from ...diagrams.diagram import Diagram
from ...diagrams.lists import Diagrams
from ...errors import CountError, UndecidedError
from ..classes import DClasses
from ..d_class import DClass
from ..generated import Generated
from ..structure import Structure
from .shares import NotByIdempotents, Share, share_of

E = TypeVar("E")


def shares(
    classes: DClasses[DClass[E]],
    generators: Sequence[E],
    representatives: Callable[[tuple[E, ...], int], Sequence[E]],
    idempotents: bool,
) -> list[Share[E]]:
    """That of each class that holds one of the generators, in their order.

    `representatives` takes some elements and a rank. It gives an element from each D-class of that
    rank in the semigroup that they generate.
    """
    given = defaultdict[DClass[E], list[E]](list)
    for a in generators:
        given[classes.holding(a)].append(a)
    order = classes.order()
    chosen: list[E] = []
    share_by_class = {}
    # Going down the order, each class inherits what was chosen above it, as bits of an integer.
    inherited = dict.fromkeys(order, 0)
    for d_class in tracked(list(nx.topological_sort(order)), "choosing generators"):
        bits = inherited.pop(d_class)
        if d_class in given:
            above = tuple(a for place, a in enumerate(chosen) if bits & (1 << place))
            candidates = representatives(above, d_class.rank) if above else ()
            reached = [a for a in candidates if a in d_class]
            share = share_of(d_class, given[d_class], above, reached, idempotents)
            share_by_class[d_class] = share
            bits |= (2 ** len(share.chosen) - 1) << len(chosen)
            chosen += share.chosen
        for lower in order[d_class]:
            inherited[lower] |= bits
    return [share_by_class[d_class] for d_class in given]


def _shares_of_diagrams(structure: Structure, idempotents: bool) -> list[Share[Diagram]]:
    """By decreasing rank. No rank below those of the generators is explored."""
    generators = sorted(dict.fromkeys(structure.semigroup_generators()), key=lambda a: -a.rank)

    @functools.lru_cache(16)
    def representatives(elements: tuple[Diagram, ...], rank: int) -> list[Diagram]:
        generated = Generated(elements, structure.degree, structure.backend)
        return generated.classes(rank).representatives()

    classes = structure.classes_from(generators[-1].rank)
    return shares(classes, generators, representatives, idempotents)


def _refuse(structure: Structure, bound: int, best: Diagrams) -> NoReturn:
    raise UndecidedError(
        f"expected to settle the rank of {structure.label.title()} by a search of moderate "
        f"length, found only that it is at least {bound} and at most {len(best)}; this error's "
        "attribute best is a generating set of that size",
        bound,
        len(best),
        best,
    )


def smallest_generating_set(structure: Structure, idempotents: bool) -> Diagrams:
    try:
        needs = _shares_of_diagrams(structure, idempotents)
    except NotByIdempotents:
        raise ValueError(
            f"expected a semigroup that its idempotents generate, found {structure.label.title()}; "
            "idempotent_generated() is the part that they do"
        ) from None
    best = Diagrams(a for share in needs for a in share.chosen)
    # That the set generates is checked from its own orbits, without the graphs of the classes.
    generated = Generated(best, structure.degree, structure.backend)
    if not (generated.has_all_of(structure) and structure.has_all_of(generated)):
        raise CountError(f"the set that was found does not generate {structure.label.title()}")
    bound = sum(share.bound for share in needs)
    if bound > len(best):
        raise CountError(
            f"a set of {len(best)} generates, where at least {bound} were to be needed"
        )
    if bound < len(best):
        _refuse(structure, bound, best)
    return best
