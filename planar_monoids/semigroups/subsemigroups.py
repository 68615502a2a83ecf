"""What some elements of a semigroup generate, whatever kind they are."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from .breadth_first import InWordOrder
from .generated import Generated
from .structure import Structure


def generated_in(whole: Structure, elements: Sequence[Any], is_monoid: bool = False) -> Structure:
    if whole.has_diagrams:
        return (InWordOrder if is_monoid else Generated)(elements, whole.degree, whole.backend)
    from .tabled.structure import Tabled

    assert isinstance(whole, Tabled)
    return Tabled.generated_by(whole.law, whole.law.codes(elements).tolist(), is_monoid)
