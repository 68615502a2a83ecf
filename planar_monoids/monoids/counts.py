"""The methods of a semigroup that count its idempotents."""

from __future__ import annotations

import os
from typing import Any

from .._support.polynomials import polynomial
from ..methods import dispatch
from ..methods.question import Question, by_rank
from ..running.jobs import Estimate
from ..theory.algorithms import Tally
from .holders import Holder


class Counting(Holder):
    def _tally(self, by: str, rank: int | None, options: dict[str, Any]) -> Tally:
        return dispatch.solve(Question.about(self._structure, self._twisted, by, rank), options)[0]

    def count_idempotents(
        self,
        rank: int | None = None,
        *,
        method: str = "auto",
        backend: str = "auto",
        workers: int | None = None,
        progress: bool | None = None,
        checkpoint: str | os.PathLike[str] | None = None,
        memory: int | str | None = None,
        client: Any = None,
    ) -> int:
        """The exact number of idempotents, or of those of one rank.

        An idempotent is an element with ``a * a == a``. The cost grows exponentially with the
        degree for a planar family, and polynomially for the other block families. For any other
        semigroup it follows the number of H-classes. :meth:`estimate` gives it in advance.

        Parameters
        ----------
        rank : int, optional
            A rank that does not occur gives 0.
        method : str
            "closed-form", "transfer", "recurrence", "pairs", "formula", "orbits", "projections" or
            "brute-force". "auto" takes the first of these that applies, which is the fastest. For
            one high rank it takes "polynomial", as in :func:`corank_formula`, if that is cheaper.
            An :class:`AbstractSemigroup` or a :class:`TwistedSubsemigroup` has only "squaring".
        backend : str
            "compiled" or "numpy" for transfer, pairs and orbits; the others have only "python".
        workers : int, optional
            The number of threads. The default is every core.
        progress : bool, optional
            By default, long work shows a bar in a terminal or a notebook.
        checkpoint : path, optional
            A folder from which the same call resumes after an interruption.
        memory : int or str, optional
            A limit such as "8GB", which sets the size of the slices. The default is what is free.
        client : dask.distributed.Client, optional
            A cluster to run on.

        Raises
        ------
        TooLargeError
            At once, with the estimate, if the count does not fit the method or the machine.

        See Also
        --------
        count_idempotents_by_rank, count_idempotents_by_floating, estimate, idempotents

        References
        ----------
        Dolinka et al., *Enumeration of idempotents in planar diagram monoids*.

        Examples
        --------
        >>> JonesMonoid(20).count_idempotents(), JonesMonoid(100).count_idempotents(rank=98)
        (1878551444, 295)
        """
        options = {"method": method, "backend": backend, "workers": workers, "progress": progress}
        options |= {"checkpoint": checkpoint, "memory": memory, "client": client}  # type: ignore[dict-item]
        return self._tally("total", rank, options).total()

    def count_idempotents_by_rank(self, **options: Any) -> list[int]:
        """A list of the numbers of idempotents of the ranks 0, 1, ..., n.

        The `options` are those of :meth:`count_idempotents`.

        See Also
        --------
        rank_polynomial, count_table

        Examples
        --------
        >>> MotzkinMonoid(4).count_idempotents_by_rank()
        [81, 48, 19, 4, 1]
        """
        counts = by_rank(self._tally("rank", None, options))
        return [counts[rank] for rank in range(self._structure.degree + 1)]

    def count_idempotents_by_floating(
        self, rank: int | None = None, **options: Any
    ) -> dict[tuple[int, int], int]:
        """The numbers of idempotents `a` by rank, and by how many components float in ``a * a``.

        The result is a dict from those pairs to counts, without zeros. `rank` keeps to one rank,
        and the `options` are those of :meth:`count_idempotents`.

        See Also
        --------
        floating_polynomial

        Examples
        --------
        >>> JonesMonoid(4).count_idempotents_by_floating()
        {(0, 1): 2, (0, 2): 2, (2, 0): 4, (2, 1): 3, (4, 0): 1}
        """
        return dict(self._tally("floating", rank, options))

    def rank_polynomial(self, x: Any = "x", **options: Any) -> Any:
        """The sum of x^rank over the idempotents, as a ``sympy.Poly``.

        `x` is a symbol or its name, and the `options` are those of :meth:`count_idempotents`.

        See Also
        --------
        count_idempotents_by_rank

        Examples
        --------
        >>> JonesMonoid(4).rank_polynomial().as_expr()
        x**4 + 7*x**2 + 4
        """
        counts = self.count_idempotents_by_rank(**options)
        return polynomial({(rank,): count for rank, count in enumerate(counts)}, x)

    def floating_polynomial(self, x: Any = "x", q: Any = "q", **options: Any) -> Any:
        """The sum of x^rank q^floating over the idempotents, as a ``sympy.Poly``.

        The power of q is the number of components that float in the idempotent's square. `x` and
        `q` are symbols or their names, and the `options` are those of :meth:`count_idempotents`.

        See Also
        --------
        count_idempotents_by_floating

        Examples
        --------
        >>> JonesMonoid(3).floating_polynomial().as_expr()
        2*q*x + x**3 + 2*x
        """
        return polynomial(self.count_idempotents_by_floating(**options), x, q)

    def estimate(self, rank: int | None = None, *, by: str = "total", **options: Any) -> Estimate:
        """An :class:`Estimate` of what a count of idempotents would cost, without starting it.

        `by` says whether the count is of the "total", or is split by "rank" or by "floating"
        components. The `rank` and the `options` are those of :meth:`count_idempotents`.

        >>> JonesMonoid(100).estimate().refusal
        'it would take ... years or more'
        """
        return dispatch.estimate(Question.about(self._structure, self._twisted, by, rank), options)
