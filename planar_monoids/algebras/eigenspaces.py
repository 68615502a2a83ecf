"""The rank of a form that permutations preserve, from matrices of a fraction of its size.

The exchanges (1 2), (3 4), ... commute. Unless the characteristic is 2, they split a cell module
into orthogonal eigenspaces, and those with equally many eigenvalues -1 have the same rank. One half
from each orbit, projected, spans an eigenspace.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from .._support.limits import require_memory
from .._support.units import format_shape
from ..diagrams.diagram import Diagram
from . import linear
from .forms import Form
from .specht import Specht


def count_exchanges(degree: int) -> int:
    return min(degree // 2, 5)


class Eigenspaces:
    """With `without_paths`, the halves that have singletons are left out."""

    def __init__(self, whole: Form, without_paths: bool) -> None:
        n = whole.d_class.degree
        self._exchanges = count_exchanges(n)
        #: Element k of the group makes the exchanges that are the bits of k.
        group = [
            Diagram.from_permutation([1 + (i ^ (k >> i // 2 & 1)) for i in range(n)])
            for k in range(2**self._exchanges)
        ]
        self._moves = list(map(whole.moves, group))
        least = np.min([moves.images for moves in self._moves], axis=0)
        is_first = least == np.arange(len(least), dtype=np.intp)
        self._firsts = np.flatnonzero(is_first & (whole.ends == 0) if without_paths else is_first)
        self._top = whole.on_rows(self._firsts)

    def rank(self, specht: Specht, modulus: Any, p: int) -> int:
        """The sum over the eigenspaces, at a root of the `modulus`."""
        firsts = self._firsts
        d = modulus.degree()
        block = specht.size * d
        halves = len(self._moves[0][0])
        shape = len(firsts) * block, halves * block
        require_memory(16 * math.prod(shape), f"a matrix of {format_shape(*shape)} entries")
        top = linear.PowerMatrix(self._top.powers(specht), modulus, p).integers
        largest = max(int(top.max()), -int(top.min()))
        # For each element g of the group, the form between the first halves and their images by g.
        moved = []
        for images, perms, kinds, _, _ in self._moves:
            matrices = np.array(
                [np.kron(specht.matrix(x), np.eye(d, dtype=np.int64)) for x in perms]
            )
            small = largest * int(abs(matrices).max()) * block << self._exchanges < 2**62
            columns = top.reshape(len(top), halves, block)[:, images[firsts]].transpose(1, 0, 2)
            products = columns.astype(np.int64 if small else object) @ matrices[kinds[firsts]]
            moved.append(products.transpose(1, 0, 2).reshape(len(top), len(top)))
        # The projection on to an eigenspace is the sum of those, each with its eigenvalue.
        total = 0
        for signs in range(self._exchanges + 1):
            odd = [(k & (2**signs - 1)).bit_count() % 2 for k in range(len(moved))]
            projected: Any = sum(
                -x if negated else x for x, negated in zip(moved, odd, strict=True)
            )
            total += math.comb(self._exchanges, signs) * linear.integer_rank(projected, p)
        return total // d
