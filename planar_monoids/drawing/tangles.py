"""Where each strand of a diagram bends, so that no three strands pass through one point.

A strand bends earlier or later in proportion to how far it goes across. Parallel strands then stay
parallel, and strands that would have shared a point become tangents of a parabola.
"""

from __future__ import annotations

import numpy as np

from .routing import Edge

#: The greatest shifts that are tried, as shares of the height in which strands bend.
_SHIFTS = (0, 0.08, -0.08, 0.15, -0.15, 0.22, -0.22)
#: Crossings that are this far apart are clear.
_CLEAR = 0.4
#: Past so many strands, none could be traced anyway.
_MOST = 40
_TIMES = np.linspace(0, 1, 201)


def _separation(strands: list[Edge], shifts: list[float], height: float) -> float:
    """The least distance between two crossings on a strand; negative if a shift adds a crossing."""
    t = _TIMES
    columns = []
    for edge, shift in zip(strands, shifts, strict=True):
        fallen = 3 * t * (1 - t) * (0.5 + shift) + t**3
        across = edge.start + (edge.end - edge.start) * t * t * (3 - 2 * t)
        columns.append(np.interp(_TIMES, fallen, across))
    xs = np.array(columns)
    least = _CLEAR
    for own in xs:
        gaps = xs - own
        others, steps = np.nonzero((gaps[:, 1:] > 0) != (gaps[:, :-1] > 0))
        apart = np.setdiff1d(np.flatnonzero(gaps[:, 0]), others)
        if len(set(others.tolist())) < len(others) or abs(gaps[apart]).min(initial=1) < 0.6:
            return -1
        share = gaps[others, steps] / (gaps[others, steps] - gaps[others, steps + 1])
        falls = np.sort(steps + share) * _TIMES[1]
        points = np.interp(falls, _TIMES, own) + 1j * height * falls
        least = abs(np.diff(points)).min(initial=least)
    return least


def bends(strands: list[Edge], height: float) -> list[float]:
    """For each strand, how far below the middle it bends, as a share of the height."""
    moves = [edge.end - edge.start for edge in strands]
    if not 3 <= len(strands) <= _MOST or not any(moves):
        return [0] * len(strands)
    options = ([most * move / max(map(abs, moves)) for move in moves] for most in _SHIFTS)
    return max(options, key=lambda shifts: round(_separation(strands, shifts, height), 2))
