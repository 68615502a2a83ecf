"""The slices of a sparse sweep. Their costs are a fit, as only the sweep can tell its states."""

from __future__ import annotations

from ..cost import Cost, lexicon_cost, whole_cost
from ..plan import Piece, Plan
from ..slices import Slice

#: An interval's ends are multiples of about a millionth of the words at the cut.
_DEPTH = 8
#: A slice with a share x of the pairs at the cut holds about x to this power of the states.
_OVERLAP = 0.8


class SparsePlan(Plan):
    def cost(self, piece: Piece) -> Cost:
        sweep = self.sweep_of(piece)
        part = piece.part
        whole = whole_cost(sweep, self.backend)
        words = lexicon_cost(sweep)
        if part is None:
            return whole
        lower, upper = ((stop - start) / part.cut.everything[1] for start, stop in part[1:])
        share = (lower * upper) ** _OVERLAP
        seconds = share * (whole.seconds - words.seconds) + words.seconds / 8  # for its cones
        return Cost(
            seconds, share * (whole.memory - words.memory) + words.memory, share * whole.states
        )

    def _split_slice(self, piece: Piece) -> list[Piece]:
        assert piece.part is not None
        cut, lower, upper = piece.part.at_depth(_DEPTH)
        (start, stop), other = sorted((lower, upper), key=lambda side: side[0] - side[1])
        if stop - start < cut.everything[1] >> 10:
            return []
        a = (start, (start + stop) // 2)
        b = ((start + stop) // 2, stop)
        pairs = [(a, a), (a, b), (b, b)] if lower == upper else [(a, other), (b, other)]
        return [Piece(piece.length, Slice(cut, *pair)) for pair in pairs]
