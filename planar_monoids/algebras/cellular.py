"""What the cell modules of one algebra share: their family, and its forms."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Sequence

from ..families import FAMILIES
from ..families.base import Family, JonesForms
from ..semigroups.structure import Structure
from .eigenspaces import Eigenspaces
from .forms import Form
from .planar import ClosedForm
from .weights import Weights


def _candidates(monoid: Structure) -> Iterator[Structure]:
    """In degrees 0 and 1 several families coincide. They come in the order of `FAMILIES`."""
    for kind in FAMILIES.values():
        if kind.has_cell_modules and not kind.has_modulus and monoid.degree >= kind.excess:
            yield kind(monoid.degree - kind.excess)
    yield monoid


def cellular_family(monoid: Structure, planar: bool) -> Family | None:
    """A family with the same elements that offers its forms, of one kind or the other."""
    for family in (x for x in _candidates(monoid) if isinstance(x, Family)):
        forms = family.jones_forms(False) if planar else family.specht_forms()
        if forms is not None and family.has_same_elements(monoid):
            return family
    return None


class Cells:
    """If paths vanish, a half with a singleton pairs to 0 with all. The others are *live*."""

    def __init__(self, family: Family, weights: Weights) -> None:
        self.family = family
        self.weights = weights
        self._specht_forms = family.specht_forms()
        self.is_planar = self._specht_forms is None
        self.has_paths = (self._specht_forms or self.jones_forms(False)).paths
        self.halves_form = functools.cache(self._make_halves_form)
        self.eigenspaces = functools.cache(
            lambda rank: Eigenspaces(self.halves_form(rank), self.paths_vanish)
        )

    @property
    def ranks(self) -> Sequence[int]:
        return self.family.ranks()

    def jones_forms(self, paths_vanish: bool) -> JonesForms:
        forms = self.family.jones_forms(paths_vanish)
        assert forms is not None
        return forms

    def _make_halves_form(self, rank: int) -> Form:
        [d_class] = self.family.classes(rank)
        return Form(d_class, self.has_paths)

    @property
    def paths_vanish(self) -> bool:
        return self.has_paths and self.weights.path_is_zero

    def count_halves(self, rank: int) -> int:
        forms = self._specht_forms
        return self.family.count_projections(rank) if forms is None else forms.halves(rank)

    def count_live(self, rank: int) -> int:
        """For a family that is not planar."""
        assert self._specht_forms is not None
        return self._specht_forms.unbroken(rank) if self.paths_vanish else self.count_halves(rank)

    @functools.cached_property
    def closed_form(self) -> ClosedForm:
        forms = self.jones_forms(self.paths_vanish)
        weights = self.weights
        return ClosedForm(self.family, forms, weights.loop, weights.p, self.paths_vanish)

    @functools.cached_property
    def is_generic(self) -> bool:
        """Whether the live halves of a family that is not planar are known to be independent.

        The diagonal of a sandwich matrix has the highest powers, so a transcendental loop is
        generic. In characteristic 0 the roots of the determinants are integers from -2n to 2n.
        """
        assert self._specht_forms is not None
        loop = self.weights.loop
        if not self._specht_forms.loops or self.weights.p:
            return not (self._specht_forms.loops and loop.is_number)
        return self.weights.small_integer(2 * self.family.degree) is None
