"""The methods of a semigroup that give many of its elements: in batches, or at random."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from .._support.checks import generator, natural, optional_rank
from .._support.limits import require_memory
from .._support.progress import tracked
from .._support.units import format_count
from ..diagrams.diagram import diagram_bytes
from ..diagrams.lists import DiagramList
from ..kernel.backends import choose_backend
from ..searching import sampling
from ..semigroups.structure import endless
from .holders import Holder

if TYPE_CHECKING:
    from ..arrays.batches import Batch


E = TypeVar("E")


class Streaming(Holder, Generic[E]):
    def _batch_size(self, rank: int | None, size: int) -> int:
        size, n = natural(size, "the size of a batch", 1), self._structure.degree
        self._structure.lister.require_batches()
        if size * n > 10**7:
            require_memory(4 * n * min(size, self._structure.cardinality(rank)), "a batch")
        return size

    def element_batches(self, rank: int | None = None, *, size: int = 65536) -> Iterator[Batch]:
        """An iterator over the elements, or those of one `rank`, as integer arrays.

        Each array has at most `size` rows, and each row is a diagram. The module ``arrays``
        describes the rows, and has the operations on them.

        See Also
        --------
        elements, idempotent_batches

        Examples
        --------
        >>> next(JonesMonoid(2).element_batches()).tolist()
        [[1, 0, 3, 2], [2, 3, 0, 1]]
        """
        size = self._batch_size(rank := optional_rank(rank), size)
        if self._twisted:
            raise endless(
                repr(self), "which is infinite, so that only idempotent_batches() can end"
            )
        return self._structure.lister.element_batches(rank, size)

    def idempotent_batches(
        self, rank: int | None = None, *, size: int = 65536, backend: str = "auto"
    ) -> Iterator[Batch]:
        """An iterator over the idempotents, or those of one `rank`, as integer arrays.

        The arrays are as for :meth:`element_batches`, with at most `size` rows. The `backend` is
        "auto", "compiled" or "numpy".

        See Also
        --------
        idempotents, element_batches

        Examples
        --------
        >>> [batch.shape for batch in KauffmanMonoid(8).idempotent_batches(size=200)]
        [(200, 16), (15, 16)]
        """
        size = self._batch_size(rank := optional_rank(rank), size)
        choose_backend(backend)  # refuses one that is unknown
        return self._structure.lister.idempotent_batches(rank, self._twisted, size, backend)

    def _sample(self, idempotent: bool, count: int, rank: int | None, seed: Any) -> list[E]:
        rank, rng = optional_rank(rank), generator(seed)
        if self._twisted and not idempotent:
            raise endless(repr(self), "which is infinite, so has no uniform element")
        drawn = sampling.uniform(self._structure, idempotent, rank, self._twisted, rng)
        count = natural(count, "the count")
        elements = self._as_elements(drawn)
        require_memory(
            count * diagram_bytes(self._structure.degree), f"{format_count(count)} diagrams"
        )
        return DiagramList(next(elements) for _ in tracked(range(count), "sampling"))

    def random_elements(self, count: int, rank: int | None = None, *, seed: Any = None) -> list[E]:
        """A list of `count` elements, each chosen independently and exactly uniformly.

        They are of one `rank` if that is given. The `seed` is an integer or a random generator.
        Each takes a time that is about linear in the degree, once a generated semigroup has its
        orbits.

        See Also
        --------
        random_element, random_idempotents

        Examples
        --------
        >>> [a.rank for a in JonesMonoid(100).random_elements(3, rank=10, seed=0)]
        [10, 10, 10]
        """
        return self._sample(False, count, rank, seed)

    def random_idempotents(
        self, count: int, rank: int | None = None, *, seed: Any = None
    ) -> list[E]:
        """A list of `count` idempotents, each chosen independently and exactly uniformly.

        They are of one `rank` if that is given. The `seed` is an integer or a random generator.
        Where idempotents are rare, as in the Kauffman monoid, the first costs as much as counting
        them all.

        See Also
        --------
        random_idempotent, random_elements

        Examples
        --------
        >>> [a.is_idempotent() for a in MotzkinMonoid(30).random_idempotents(2, seed=0)]
        [True, True]
        """
        return self._sample(True, count, rank, seed)

    def random_element(self, rank: int | None = None, *, seed: Any = None) -> E:
        """An exactly uniform element, of any rank or of one.

        >>> BrauerMonoid(50).random_element(rank=4, seed=1).rank
        4
        """
        return self.random_elements(1, rank, seed=seed)[0]

    def random_idempotent(self, rank: int | None = None, *, seed: Any = None) -> E:
        """An exactly uniform idempotent, of any rank or of one.

        >>> KauffmanMonoid(20).random_idempotent(seed=1).is_idempotent()
        True
        """
        return self.random_idempotents(1, rank, seed=seed)[0]
