"""Notions for any finite semigroup, straight from their definitions. They check the fast half.

Each takes the list of all the elements, and is for a few dozen of them.
"""

from __future__ import annotations

import itertools
import math
import operator
from collections.abc import Callable, Collection, Iterable, Sequence

from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram

Equivalence = frozenset[frozenset[Diagram]]


def word_lengths(generators: Sequence[Diagram], identity: Diagram | None) -> dict[Diagram, int]:
    """The length of a shortest word for each product. An `identity` is the empty one."""
    lengths = dict.fromkeys(generators, 1) | ({} if identity is None else {identity: 0})
    for a in (queue := sorted(lengths, key=lengths.__getitem__)):
        for b in (a * g for g in generators):
            if b not in lengths:
                lengths[b] = lengths[a] + 1
                queue.append(b)
    return lengths


def rank(elements: Collection[Diagram], among: Sequence[Diagram]) -> int | None:
    """The size of the first subset of some elements that generates, or None if none does."""
    if len(word_lengths(among, None)) < len(elements):
        return None
    subsets = (s for k in itertools.count(1) for s in itertools.combinations(among, k))
    return next(len(s) for s in subsets if len(word_lengths(s, None)) == len(elements))


def congruence(
    elements: Collection[Diagram], pairs: Iterable[tuple[Diagram, Diagram]], side: str
) -> Equivalence:
    """The least equivalence that holds the pairs and their multiples on a side or on both."""
    classes = {a: frozenset([a]) for a in elements}
    waiting = list(pairs)
    for a, b in waiting:
        if b not in classes[a]:
            joined = classes[a] | classes[b]
            classes |= dict.fromkeys(joined, joined)
            waiting += [(s * a, s * b) for s in elements if side != "right"]
            waiting += [(a * s, b * s) for s in elements if side != "left"]
    return frozenset(classes.values())


def _join(first: Equivalence, second: Equivalence) -> Equivalence:
    joined = set(first)
    for part in second:
        met = {other for other in joined if other & part}
        joined = joined - met | {part.union(*met)}
    return frozenset(joined)


def congruences(elements: Collection[Diagram], side: str = "two-sided") -> set[Equivalence]:
    """Each is a join of those that one pair generates."""
    every = {congruence(elements, [], side)}
    pairs = itertools.combinations(elements, 2)
    for principal in {congruence(elements, [pair], side) for pair in pairs}:
        every |= {_join(known, principal) for known in every}
    return every


def ideals(elements: Collection[Diagram]) -> set[frozenset[Diagram]]:
    """Each is a union of the sets S¹aS¹."""
    every = set[frozenset[Diagram]]()
    for a in elements:
        left = {a, *(s * a for s in elements)}
        principal = frozenset({*left, *(x * s for x in left for s in elements)})
        every |= {principal, *(principal | known for known in every)}
    return every


def _generated_by(elements: Iterable[Diagram], pairs: Iterable[Iterable[Diagram]]) -> Equivalence:
    singles = frozenset(frozenset([a]) for a in elements)
    return _join(singles, frozenset(map(frozenset, pairs)))


def conjugacy(elements: Collection[Diagram], kind: str) -> Equivalence:
    """The "trace", "character", "unit" or "natural" classes."""
    pairs = list(itertools.product(elements, repeat=2))
    if kind == "trace":
        return _generated_by(elements, ((x * y, y * x) for x, y in pairs))
    if kind == "character":
        falls = ((a, a ** (1 + math.prod(a.index_and_period()))) for a in elements)
        return _join(conjugacy(elements, "trace"), _generated_by(elements, falls))
    if kind == "unit":
        ones = [e for e in elements if all(e * a == a == a * e for a in elements)]
        inverses = [(g, h) for g, h in pairs if g * h in ones]
        return _generated_by(elements, ((a, h * a * g) for g, h in inverses for a in elements))
    # If g or h is the adjoined identity, then a = b.
    candidates = ((a, h * a * g, g, h) for g, h in pairs for a in elements)
    conjugates = (
        (a, b) for a, b, g, h in candidates if a * g == g * b and b * h == h * a and g * b * h == a
    )
    return _generated_by(elements, conjugates)


def singular_squares(
    idempotents: Collection[Diagram], in_class: Collection[Diagram]
) -> set[frozenset[Diagram]]:
    """The corners of each, from all a semigroup's idempotents and those of one D-class."""
    squares = set()
    products: list[Callable[[Diagram, Diagram], Diagram]] = [operator.mul, lambda x, y: y * x]
    for times in products:
        for e, g in itertools.combinations(in_class, 2):
            if times(e, g) != e or times(g, e) != g:  # they must be L-related, or dually
                continue
            for u in idempotents:
                f = times(e, u)
                h = times(g, u)
                if times(u, e) == e and times(u, g) == g and f != e:
                    squares.add(frozenset([e, f, g, h]))
    return squares


def twisted_products(generators: Collection[TwistedDiagram], most: int) -> set[TwistedDiagram]:
    """The products of one or more, as far as the twist `most`. No product lowers a twist."""
    queue = list({x for x in generators if x.twist <= most})
    reached = set(queue)
    for x in queue:
        for y in (x * g for g in generators):
            if y.twist <= most and y not in reached:
                reached.add(y)
                queue.append(y)
    return reached


def rewritten(
    word: tuple[int, ...], relations: Iterable[tuple[tuple[int, ...], ...]]
) -> tuple[int, ...]:
    """The word, with the first side of a relation replaced by the second for as long as can be."""
    for old, new in (relations := list(relations)):
        for k in range(len(word) - len(old) + 1):
            if word[k : k + len(old)] == old:
                return rewritten(word[:k] + new + word[k + len(old) :], relations)
    return word
