"""A name for some semigroups of different degrees, which is true of every one of them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from .._support.units import format_n_less
from ..semigroups.structure import Structure
from .base import Semigroup
from .holders import is_twisted_form, structure_of

_NUMBER = re.compile(r"(?<![\w-])(\d+)")
_NO_FAMILY = "the given semigroups"


class Member(NamedTuple):
    """A semigroup of a family."""

    structure: Structure
    twisted: bool

    @staticmethod
    def of(semigroup: Semigroup[Any]) -> Member:
        return Member(structure_of(semigroup), is_twisted_form(semigroup))


def _shared_part(parts: Sequence[str], members: Sequence[Member], letter: str) -> str | None:
    """The part that all their names have; or for numbers that rise with n, a formula for them."""
    if len(set(parts)) == 1:
        return parts[0]
    if not all(part.isdecimal() for part in parts):
        return None
    gaps = {member.structure.n - int(part) for member, part in zip(members, parts, strict=True)}
    return format_n_less(*gaps).replace("n", letter) if len(gaps) == 1 else None


def family_name(given: Iterable[Member], letter: str = "n") -> str:
    """Such as "JonesMonoid(n).ideal(rank=n - 2)", where the `letter` stands for each one's n."""
    members = list(given)
    names = [
        _NUMBER.split(member.structure.label.title(member.twisted, letter)) for member in members
    ]
    if len(set(map(len, names))) != 1:
        return _NO_FAMILY
    shared = [_shared_part(parts, members, letter) for parts in zip(*names, strict=True)]
    return _NO_FAMILY if None in shared else "".join(filter(None, shared))
