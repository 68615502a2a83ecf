"""An algebra as its engines see it."""

from __future__ import annotations

import functools

from .._support.checks import describe
from ..families.base import Family
from ..semigroups.structure import Structure
from .cellular import Cells, cellular_family
from .munn import Layer
from .weights import Weights


class Setting:
    """The semigroup that is its basis, its weights, and its cell modules if it has them."""

    def __init__(self, structure: Structure, weights: Weights) -> None:
        self.structure = structure
        self.weights = weights
        self.layer = functools.lru_cache(64)(lambda d_class: Layer(d_class, weights))

    def _find_cells(self, planar: bool) -> Cells | None:
        family = cellular_family(self.structure, planar)
        return None if family is None else Cells(family, self.weights)

    @functools.cached_property
    def _planar_cells(self) -> Cells | None:
        return self._find_cells(planar=True)

    @functools.cached_property
    def _symmetric_cells(self) -> Cells | None:
        return self._find_cells(planar=False)

    @property
    def has_cells(self) -> bool:
        return bool(self._planar_cells or self._symmetric_cells)

    def cells_for(self, with_partition: bool) -> Cells:
        """In degrees 0 and 1 there are both kinds."""
        if self._planar_cells and not with_partition:
            return self._planar_cells
        if self._symmetric_cells:
            return self._symmetric_cells
        title = self.structure.label.title()
        if self._planar_cells:
            raise ValueError(f"expected a rank alone for {title}, found a partition too")
        raise ValueError(
            "expected the algebra of a Jones (Temperley-Lieb), Motzkin or planar partition "
            "monoid, or of a Brauer, partial Brauer, partition or rook monoid, which have cell "
            f"modules here; found that of {title}"
        )

    @property
    def cells(self) -> Cells:
        structure = self.structure
        return self.cells_for(isinstance(structure, Family) and bool(structure.specht_forms()))


class HasSetting:
    """A user's algebra."""

    _setting: Setting


def setting_of(algebra: HasSetting) -> Setting:
    if not isinstance(algebra, HasSetting):
        raise TypeError(f"expected a TwistedAlgebra, found {describe(algebra)}")
    return algebra._setting
