"""The methods of a finite semigroup on generating sets, words and presentations."""

from __future__ import annotations

import numbers
from typing import Any

from .._support.checks import describe, one_of, warn
from .._support.limits import require_memory
from ..diagrams.lists import Diagrams
from ..words.values import Presentation, Relation, Word, of_semigroup
from .holders import Holder
from .spelling import warn_of_repeats


class Generation(Holder):
    def smallest_generating_set(self, idempotents: bool = False) -> Diagrams:
        """A generating set that is proved to have as few elements as any.

        It generates as a semigroup, so it holds the identity if that is no product of other
        elements. It is found from Green's structure, and the elements are not listed.

        Parameters
        ----------
        idempotents : bool
            Take idempotents only. It is an error if they do not generate the semigroup.

        Returns
        -------
        tuple of Diagram
            By decreasing rank. The given generators are kept wherever they are few enough.

        Raises
        ------
        UndecidedError
            If the search is too long. The error has both bounds, and the best set that was found.

        See Also
        --------
        rank, idempotent_rank

        References
        ----------
        The method of Eswaran and Tarjan gives the fewest arcs that connect a D-class's graph.

        Examples
        --------
        >>> S = BrauerMonoid(6)
        >>> [a.rank for a in S.smallest_generating_set()]
        [6, 6, 4]
        >>> Semigroup(S.smallest_generating_set()) == S
        True
        """
        from ..semigroups.rank import smallest

        return smallest.smallest_generating_set(self._structure, bool(idempotents))

    def rank(self) -> int:
        """The least size of a set that generates it as a semigroup.

        The identity counts where it is no product of other elements. This is not the rank of a
        diagram. See :meth:`smallest_generating_set` for the set itself.

        See Also
        --------
        idempotent_rank, smallest_generating_set

        Examples
        --------
        >>> JonesMonoid(14).rank(), MotzkinMonoid(4).ideal(rank=3).rank()
        (14, 7)
        """
        return len(self.smallest_generating_set())

    def idempotent_rank(self) -> int:
        """The least size of a set of idempotents that generates it as a semigroup.

        It is an error if there is no such set; ask :meth:`idempotent_generated` then.

        See Also
        --------
        rank, idempotent_generated

        Examples
        --------
        >>> PartitionMonoid(4).ideal(rank=3).idempotent_rank()
        10
        """
        return len(self.smallest_generating_set(idempotents=True))

    def cayley_graph(self, side: str = "right") -> Any:
        """The right or the left Cayley graph, as a numpy array of positions.

        Row k is for the element ``S[k]``, and column j for the generator ``S.generators()[j]``. The
        entry is the position of the element times the generator. If the `side` is "left", it is
        that of the generator times the element. Both graphs are made once, and kept.

        See Also
        --------
        word_lengths, presentation

        References
        ----------
        Froidure and Pin, *Algorithms for computing finite semigroups* (1997).

        Examples
        --------
        >>> JonesMonoid(3).cayley_graph().tolist()
        [[0, 1], [0, 1], [2, 3], [2, 3], [0, 3]]
        """
        import numpy as np

        side = one_of(side, ("right", "left"), "the side")
        graphs = self._structure.cayley
        require_memory(2 * graphs.edges.nbytes, "a Cayley graph")
        listed = self._structure.listed_numbers()
        return np.argsort(listed).astype(np.int32).take(graphs.side(side)[listed])

    def cayley_digraph(self, side: str = "right") -> Any:
        """The right or the left Cayley graph as a ``networkx.MultiDiGraph``, for :func:`draw`.

        Its vertices are the elements, with the ``length`` of a shortest word. The key of an edge is
        the name of its generator.

        See Also
        --------
        cayley_graph

        Examples
        --------
        >>> graph = JonesMonoid(3).cayley_digraph()
        >>> len(graph), graph.number_of_edges()
        (5, 10)
        >>> ax = draw(graph, show="words")
        """
        from .._support.graphs import MultiDiGraph

        graphs = self._structure.cayley
        edges = graphs.side(one_of(side, ("right", "left"), "the side"))
        require_memory(700 * (graphs.size + edges.size), f"a graph with {edges.size:,} edges")
        elements = graphs.elements(slice(None))
        lengths = (k for k, count in enumerate(graphs.lengths) for _ in range(count))
        graph = MultiDiGraph(kind="Cayley", semigroup=self)
        graph.add_nodes_from((a, {"length": k}) for a, k in zip(elements, lengths, strict=True))
        names = self._structure.alphabet.names
        for a, targets in zip(elements, edges.tolist(), strict=True):
            graph.add_edges_from(
                (a, elements[k], name) for k, name in zip(targets, names, strict=True)
            )
        return graph

    def word_lengths(self) -> list[int]:
        """How many elements have a shortest word of length 0, 1, 2, and so on.

        The words are in :meth:`generators`. In a monoid the identity has length 0.

        See Also
        --------
        word, cayley_graph

        Examples
        --------
        >>> JonesMonoid(4).word_lengths()
        [1, 3, 5, 4, 1]
        """
        return list(self._structure.cayley.lengths)

    def presentation(self, named: bool = False) -> list[Any]:
        """Defining relations on :meth:`generators`, as a list of pairs of words.

        A word is a tuple of positions among the generators, and in a monoid it may be empty. If
        `named`, the list is a :class:`Presentation`, which prints in the :meth:`generator_names`.

        Replacing the first word of a pair by the second, for as long as one can, takes any word to
        the least word for its element. The relations need not be the fewest that would serve.

        See Also
        --------
        is_presented_by

        References
        ----------
        Froidure and Pin, *Algorithms for computing finite semigroups* (1997).

        Examples
        --------
        >>> JonesMonoid(3).presentation()
        [((0, 0), (0,)), ((1, 1), (1,)), ((0, 1, 0), (0,)), ((1, 0, 1), (1,))]
        >>> JonesMonoid(3).presentation(named=True)[-1]
        e2 e1 e2 = e2
        """
        warn_of_repeats(self._structure)
        pairs = self._structure.cayley.relations()
        if not named:
            return pairs
        names = self._structure.alphabet.names
        return Presentation(
            Relation(of_semigroup(Word(side, names), self) for side in pair) for pair in pairs
        )

    def is_presented_by(
        self, relations: Any, generators: Any = None, *, seconds: float = 60
    ) -> bool:
        """Whether some relations hold, and define no more elements than it has.

        If the answer is False, a warning says why. The elements that the relations define are
        counted by the Todd-Coxeter algorithm of the optional package ``libsemigroups-pybind11``.

        Parameters
        ----------
        relations : iterable, dict or str
            Each is text such as ``"xyx = x"`` or ``"xy = yx = x"``, or a pair of words. One string
            may hold several, with commas, semicolons or new lines between them. For a monoid they
            are taken as a monoid presentation.
        generators : dict or list, optional
            Elements by name, or words for them, in place of :meth:`generators`. Two names may share
            an element. The members of a list are g1, g2, and so on.
        seconds : float
            How long the count may take.

        Raises
        ------
        UndecidedError
            If the count does not end in that time, as when the relations define an infinite
            semigroup.

        See Also
        --------
        presentation

        Examples
        --------
        >>> import warnings
        >>> with warnings.catch_warnings(record=True) as caught:
        ...     JonesMonoid(3).is_presented_by(["x^2 = x", "xy = yx"], {"x": "e1", "y": "e2"})
        False
        >>> print(caught[0].message)
        relation 1 does not hold in JonesMonoid(3): x y is ..., and y x is ...
        """
        from .relations import why_not_presented

        if not (isinstance(seconds, numbers.Real) and seconds > 0):
            raise ValueError(f"expected a positive number of seconds, found {describe(seconds)}")
        reason = why_not_presented(self, relations, generators, float(seconds))
        if reason:
            warn(reason)
        return not reason
