"""The methods of a finite semigroup on generating sets, words and presentations."""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from .._support.checks import describe, in_order, iterable, one_of, pairs_in, plain, warn
from .._support.limits import gathered, require_memory
from .._support.progress import tracked
from ..diagrams.lists import Diagrams

if TYPE_CHECKING:
    from .finite import FiniteSemigroup

Word = tuple[int, ...]


def smallest_generating_set(self: FiniteSemigroup, idempotents: bool = False) -> Diagrams:
    """A generating set that is proved to have as few elements as any.

    It generates as a semigroup, so it holds the identity if that is no product of other elements.
    It is found from Green's structure, and the elements are not listed.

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


def rank(self: FiniteSemigroup) -> int:
    """The least size of a set that generates it as a semigroup.

    The identity counts where it is no product of other elements. This is not the rank of a diagram.
    See :meth:`smallest_generating_set` for the set itself.

    >>> JonesMonoid(14).rank(), MotzkinMonoid(4).ideal(rank=3).rank()
    (14, 7)
    """
    return len(self.smallest_generating_set())


def idempotent_rank(self: FiniteSemigroup) -> int:
    """The least size of a set of idempotents that generates it as a semigroup.

    It is an error if there is no such set; ask :meth:`idempotent_generated` then.

    >>> PartitionMonoid(4).ideal(rank=3).idempotent_rank()
    10
    """
    return len(self.smallest_generating_set(idempotents=True))


def cayley_graph(self: FiniteSemigroup, side: str = "right") -> Any:
    """The right or the left Cayley graph, as a numpy array of positions.

    Row k is for the element ``S[k]``, and column j for the generator ``S.generators()[j]``. The
    entry is the position of the element times the generator. If the `side` is "left", it is that of
    the generator times the element. Both graphs are made once, and kept.

    >>> JonesMonoid(3).cayley_graph().tolist()
    [[0, 1], [0, 1], [2, 3], [2, 3], [0, 3]]
    """
    import numpy as np

    side, graphs = one_of(side, ("right", "left"), "the side"), self._structure.cayley
    require_memory(2 * graphs.edges.nbytes, "a Cayley graph")
    listed = np.concatenate([graphs.find(rows) for rows in self._structure.element_rows()])
    return np.argsort(listed).astype(np.int32).take(graphs.side(side)[listed])


def word_lengths(self: FiniteSemigroup) -> list[int]:
    """How many elements have a shortest word of length 0, 1, 2, and so on.

    The words are in :meth:`generators`. In a monoid the identity has length 0.

    >>> JonesMonoid(4).word_lengths()
    [1, 3, 5, 4, 1]
    """
    return list(self._structure.cayley.lengths)


def presentation(self: FiniteSemigroup) -> list[tuple[Word, Word]]:
    """Defining relations on :meth:`generators`, as a list of pairs of words.

    A word is a tuple of positions among the generators, and in a monoid it may be empty. Replacing
    the first word of a pair by the second, for as long as one can, takes any word to the least word
    for its element. The relations need not be the fewest that would serve.

    >>> JonesMonoid(3).presentation()
    [((0, 0), (0,)), ((1, 1), (1,)), ((0, 1, 0), (0,)), ((1, 0, 1), (1,))]
    """
    self._structure.warn_of_repeats()
    return self._structure.cayley.relations()


def _as_relation(pair: Any, place: int) -> tuple[Word, Word]:
    expected = f"relation {place} to be a pair of words, such as ([0, 0], [0])"
    sides = gathered(iterable(pair, expected), "words", 100)
    if len(sides) != 2:
        raise TypeError(f"expected {expected}, found {describe(pair)}")
    left, right = (gathered(in_order(side, expected), "letters", 16) for side in sides)
    return tuple(map(plain, left)), tuple(map(plain, right))


def is_presented_by(
    self: FiniteSemigroup, relations: Iterable[Any], *, seconds: float = 60
) -> bool:
    """Whether some relations on :meth:`generators` hold, and define no more elements than it has.

    If a relation does not hold, a warning says which. Otherwise the elements that they define are
    counted by the Todd-Coxeter algorithm of the optional package ``libsemigroups-pybind11``.

    Parameters
    ----------
    relations : iterable of pairs of words, or dict
        As :meth:`presentation` gives them. For a monoid they are taken as a monoid presentation.
    seconds : float
        How long the count may take.

    Raises
    ------
    UndecidedError
        If the count does not end in that time, as when the relations define an infinite semigroup.

    Examples
    --------
    >>> import warnings
    >>> with warnings.catch_warnings(record=True) as caught:
    ...     JonesMonoid(3).is_presented_by([([0, 0], [0]), ([0, 1], [1, 0])])
    False
    >>> print(caught[0].message)
    relation 1 does not hold in JonesMonoid(3): (0, 1) is ..., and (1, 0) is ...
    """
    from ..semigroups.cayley.presentations import defines_no_more

    relations = pairs_in(relations, "a list of pairs of words")
    if not (isinstance(seconds, numbers.Real) and seconds > 0):
        raise ValueError(f"expected a positive number of seconds, found {describe(seconds)}")
    given = gathered(relations, "relations", 500)
    pairs = [_as_relation(pair, place) for place, pair in enumerate(given)]
    values = [tuple(map(self.evaluate, pair)) for pair in tracked(pairs, "checking relations")]
    for place, ((u, v), (a, b)) in enumerate(zip(pairs, values, strict=True)):
        if a != b:
            warn(f"relation {place} does not hold in {self!r}: {u} is {a!r}, and {v} is {b!r}")
            return False
    return defines_no_more(self._structure, pairs, float(seconds))
