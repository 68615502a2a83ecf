"""The Jones monoid: the planar partitions whose blocks all have size 2."""

from __future__ import annotations

from .._support.integers import ballot, ballots, binomial
from .._support.limits import MAX_DEGREE
from ..diagrams.diagram import Diagram
from ..diagrams.shapes import Shape
from ..theory.numbers import catalan
from .base import Brackets, JonesForms
from .by_blocks.normal_forms import Stretch, Stretches
from .by_blocks.planar import PlanarMatchings
from .patterns import HOOKS


def jones_normal_form(a: Diagram) -> list[range]:
    """The places of (e_j1 ... e_k1)(e_j2 ... e_k2)..., descending runs in which j and k increase.

    Jones, *Index for subfactors*, Invent. Math. 72 (1983). No word is shorter, and nothing floats.
    The runs start just left of the points at which upper hooks close or strands leave leftwards.
    They stop at the lower points at which hooks open or such strands arrive.
    """
    starts = []
    stops = []
    for p, q in a.blocks:
        if q > 0 or 0 < -q < p:
            starts.append(max(p, q) - 2)
        if p < 0 or 0 < -q < p:
            stops.append(-1 - (p if p < 0 else q))
    runs = zip(sorted(starts), sorted(stops), strict=True)
    return [range(start, stop - 1, -1) for start, stop in runs]


class Jones(PlanarMatchings):
    name = "jones"
    has_words_without_floating = True
    symbol = "J"
    shape = Shape(planar=True, singletons=False, large_blocks=False)
    twisted_name = "Kauffman"
    generating = (HOOKS,)
    max_word_degree = MAX_DEGREE
    is_tight = has_shortest_words = True
    halves_formula = staticmethod(ballot)

    def size(self) -> int:
        return catalan(self.degree)

    def count_projections(self, rank: int | None = None) -> int:
        if rank is None:
            return binomial(self.degree, self.degree // 2)
        return super().count_projections(rank)

    def halves_by_rank(self) -> list[int]:
        return ballots(self.degree)

    def normal_form(self, a: Diagram) -> Stretches:
        return [Stretch((HOOKS,), places) for places in jones_normal_form(a)]

    def as_brackets(self, twisted: bool) -> Brackets:
        return Brackets(dots=False)

    def jones_forms(self, paths_vanish: bool) -> JonesForms:
        return JonesForms(range(self.degree, self.degree + 1))
