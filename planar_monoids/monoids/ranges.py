"""A family over a range of degrees."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from .._support.checks import describe, natural, one_of
from .._support.limits import bounded_list
from ..families import FAMILIES
from ..methods.question import Question, merged
from .base import Semigroup, holding
from .families import JonesMonoid, KauffmanMonoid

_OTHER_NAMES: dict[str, Any] = {"temperley-lieb": JonesMonoid, "kauffman": KauffmanMonoid}
_LISTED = [f"{name}-M" if family.has_modulus else name for name, family in FAMILIES.items()]
#: What a family may be called. M stands for a number.
NAMES = (_LISTED[0], *_OTHER_NAMES, *_LISTED[1:])


def _degree_list(degrees: Any) -> list[int]:
    """One degree or an iterable of them, as an increasing list."""
    several = isinstance(degrees, Iterable) and not isinstance(degrees, str)
    given = bounded_list(degrees, "degrees") if several else [degrees]
    found = sorted({natural(n, "the degree") for n in given})
    if not found:
        raise ValueError(f"expected at least one degree, found {describe(degrees)}")
    return found


def _by_name(text: str) -> Callable[[int], Semigroup[Any]]:
    name = "-".join(text.lower().replace("_", " ").split())
    stem, _, m = name.rpartition("-")
    if m.isdecimal() and f"{stem}-M" in NAMES:
        return lambda n: holding(FAMILIES[stem](natural(int(m), "m", 1), n))
    one_of(name, NAMES, "the family")
    return _OTHER_NAMES.get(name, lambda n: holding(FAMILIES[name](n)))


def monoids_of(family: Any, degrees: Any, twisted: bool = False) -> list[Semigroup[Any]]:
    """`family` is a name, a class such as JonesMonoid, or any function from degrees to monoids.

    With `degrees` None, it is a single monoid.
    """
    if isinstance(family, str):
        family = _by_name(family)
    if isinstance(family, Semigroup) and degrees is None:
        found = [family]
    elif not callable(family):
        raise TypeError(
            f"expected a family such as JonesMonoid or 'jones', found {describe(family)}"
        )
    elif degrees is None:
        raise TypeError("expected degrees, such as range(8), to go with the family; found none")
    else:
        found = []
        for degree in _degree_list(degrees):
            found.append(monoid := family(degree))
            if not isinstance(monoid, Semigroup):
                raise TypeError(f"expected a monoid of degree {degree}, found {describe(monoid)}")
            if monoid._structure.n < max([degree, *(S._structure.n + 1 for S in found[-2:-1])]):
                raise TypeError(
                    f"expected a monoid of degree {degree}, or degrees that grow with it; found "
                    f"{monoid!r}, of degree {monoid.degree}"
                )
    return [monoid.twisted() for monoid in found] if twisted else found


def questions(monoids: list[Semigroup[Any]], by: str, rank: int | None) -> list[Question]:
    """One question for monoids of one family, so that they share a run; or else one for each."""
    return merged([Question.about(S._structure, S._twisted, by, rank) for S in monoids])
