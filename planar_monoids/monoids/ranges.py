"""A family over a range of degrees."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from .._support.checks import describe, natural, one_of
from .._support.limits import bounded_list
from ..diagrams.foreign import native
from ..families import FAMILIES
from ..methods.question import Question, merged
from .base import Semigroup
from .families import JonesMonoid, KauffmanMonoid
from .holders import holding, is_twisted_form, structure_of
from .ranks import Ranks

_OTHER_NAMES: dict[str, Any] = {"temperley-lieb": JonesMonoid, "kauffman": KauffmanMonoid}
_LISTED = [f"{name}-M" if family.has_modulus else name for name, family in FAMILIES.items()]
#: What a family may be called. M stands for a number.
NAMES = (_LISTED[0], *_OTHER_NAMES, *_LISTED[1:])


def degree_list(degrees: Any) -> list[int]:
    """One degree or an iterable of them, as an increasing list."""
    several = isinstance(degrees, Iterable) and not isinstance(degrees, str)
    given = bounded_list(degrees, "degrees") if several else [degrees]
    distinct = sorted({natural(n, "the degree") for n in given})
    if not distinct:
        raise ValueError(f"expected at least one degree, found {describe(degrees)}")
    return distinct


def _by_name(text: str) -> Callable[[int], Semigroup[Any]]:
    name = "-".join(text.lower().replace("_", " ").split())
    stem, _, m = name.rpartition("-")
    if m.isdecimal() and f"{stem}-M" in NAMES:
        return lambda n: holding(FAMILIES[stem](natural(int(m), "m", 1), n))
    one_of(name, NAMES, "the family")
    return _OTHER_NAMES.get(name, lambda n: holding(FAMILIES[name](n)))


def is_function(given: Any) -> bool:
    """A semigroup can be called too, but on words and not on n."""
    return callable(given) and not isinstance(native(given), Semigroup)


def as_function(family: Any, degrees: Any) -> Callable[[int], Any]:
    """`family` is a name, a class such as JonesMonoid, or any function of n."""
    function = _by_name(family) if isinstance(family, str) else family
    if not is_function(function):
        raise TypeError(
            f"expected a family such as JonesMonoid or 'jones', found {describe(family)}"
        )
    if degrees is None:
        raise TypeError("expected degrees, such as range(8), to go with the family; found none")
    return function


def place_of(monoid: Semigroup[Any], n: int, last: int) -> int:
    """Where a table puts the monoid that a family gave for n, after one that it put at `last`."""
    if structure_of(monoid).n < max(n, last + 1):
        raise TypeError(
            f"expected a monoid of degree {n}, or degrees that grow with it; found "
            f"{monoid!r}, of degree {monoid.degree}"
        )
    return structure_of(monoid).n


def monoids_by_n(family: Any, degrees: Any, twisted: bool = False) -> dict[int, Semigroup[Any]]:
    """A family's monoid for each n. With `degrees` None, `family` is a single monoid."""
    if isinstance(family, Semigroup) and degrees is None:
        by_n = {structure_of(family).n: family}
    else:
        function = as_function(family, degrees)
        by_n = {}
        last = -1
        for n in degree_list(degrees):
            by_n[n] = monoid = function(n)
            if not isinstance(monoid, Semigroup):
                raise TypeError(f"expected a monoid of degree {n}, found {describe(monoid)}")
            last = place_of(monoid, n, last)
    return {n: monoid.twisted() for n, monoid in by_n.items()} if twisted else by_n


def monoids_of(family: Any, degrees: Any, twisted: bool = False) -> list[Semigroup[Any]]:
    return list(monoids_by_n(family, degrees, twisted).values())


def questions(monoids: dict[int, Semigroup[Any]], by: str, ranks: Ranks) -> list[Question]:
    """One question for monoids of one family, so that they share a run; or else one for each."""
    return merged(
        [
            Question.about(structure_of(S), is_twisted_form(S), by, ranks.at(n, S.degree))
            for n, S in monoids.items()
        ]
    )
