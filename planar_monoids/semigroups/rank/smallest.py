"""A smallest generating set, one D-class at a time.

A product lies in a class only if its factors lie in that class or above it. So what each class
needs does not depend on what was chosen for the others, and a class that holds no given generator
needs nothing.
"""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any, NoReturn, TypeVar

import networkx as nx

from ..._support.optional import has_gap
from ..._support.progress import tracked
from ...diagrams.lists import Diagrams
from ...errors import CountError, UndecidedError
from ..classes import DClasses
from ..d_class import DClass
from ..structure import Structure
from ..subsemigroups import generated_in
from .shares import NotByIdempotents, Share, share_of

E = TypeVar("E")


def shares(
    classes: DClasses[DClass[E]],
    generators: Sequence[E],
    reached_by: Callable[[tuple[E, ...], DClass[E]], Sequence[E]],
    idempotents: bool,
) -> list[Share[E]]:
    """That of each class that holds one of the generators, in their order.

    `reached_by` takes some elements that generate all that is above a class, and that class. It
    gives some of their products in the class, from which multiplying by them gives all the others.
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
            reached = reached_by(above, d_class) if above else ()
            share = share_of(d_class, given[d_class], above, reached, idempotents)
            share_by_class[d_class] = share
            bits |= (2 ** len(share.chosen) - 1) << len(chosen)
            chosen += share.chosen
        for lower in order[d_class]:
            inherited[lower] |= bits
    return [share_by_class[d_class] for d_class in given]


def _shares_of(structure: Structure, idempotents: bool) -> list[Share[Any]]:
    """By decreasing rank. For diagrams, no rank below those of the generators is explored."""
    given = dict.fromkeys(structure.semigroup_generators())
    generators = sorted((a for a in given if a is not None), key=lambda a: -a.rank)

    @functools.lru_cache(16)
    def representatives(elements: tuple[Any, ...], rank: int) -> list[Any]:
        return generated_in(structure, elements).classes(rank).representatives()

    def reached_by(above: tuple[Any, ...], d_class: Any) -> Sequence[Any]:
        if not structure.has_diagrams:  # the Cayley graphs show where products fall
            return d_class.entries()
        return [a for a in representatives(above, d_class.rank) if a in d_class]

    classes = structure.classes_from(generators[-1].rank)
    return shares(classes, generators, reached_by, idempotents)


def _hint() -> str:
    if has_gap():
        return ""
    return '. If a group is the cause, GAP may settle it: install the extra "gap"'


def _refuse(structure: Structure, bound: int, best: Diagrams) -> NoReturn:
    raise UndecidedError(
        f"expected to settle the rank of {structure.label.title()} by a search of moderate "
        f"length, found only that it is at least {bound} and at most {len(best)}; this error's "
        "attribute best is a generating set of that size" + _hint(),
        bound,
        len(best),
        best,
    )


def smallest_generating_set(structure: Structure, idempotents: bool) -> Diagrams:
    """The zero None, of a truncation that stands for a twisted semigroup, is had for nothing."""
    try:
        needs = _shares_of(structure, idempotents)
    except NotByIdempotents:
        raise ValueError(
            f"expected a semigroup that its idempotents generate, found {structure.label.title()}; "
            "idempotent_generated() is the part that they do"
        ) from None
    best = Diagrams(a for share in needs for a in share.chosen)
    # That the set generates is checked from its own orbits, without the graphs of the classes.
    free = [a for a in structure.generators() if a is None]
    generated = generated_in(structure, [*best, *free])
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
