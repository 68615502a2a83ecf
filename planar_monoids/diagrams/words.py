"""Dyck and Motzkin words, and the bijections m and d (Section 4.1 of the paper)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, TypeVar

from .._support.checks import instance, natural
from .._support.limits import require_degree
from .diagram import Diagram, require_motzkin
from .walks import walks

__all__ = [
    "DyckWord",
    "MotzkinWord",
    "dyck_pair",
    "from_dyck_pair",
    "from_motzkin_pair",
    "motzkin_pair",
]

W = TypeVar("W", bound="MotzkinWord")


class MotzkinWord(str):
    """A string of balanced brackets and dots. Positions count from 1.

    >>> v = MotzkinWord("()(.()).")
    >>> v.transpositions(), sorted(v.outer_brackets()), v.reverse()
    (((1, 2), (3, 7), (5, 6)), [1, 3], MotzkinWord('.(().)()'))
    """

    __slots__ = ()
    _letters = ")(."

    def __new__(cls: type[W], text: Any) -> W:
        if hasattr(text, "number_of_open_symbols"):  # Sage's DyckWord
            text = "".join("(" if step else ")" for step in text)
        word = super().__new__(cls, instance(text, str).replace("·", ".").replace("⋅", "."))
        word.transpositions()
        return word

    @classmethod
    def all(cls: type[W], length: int, outer: int = 0) -> Iterator[W]:
        """The words of a length, lazily; or those with at least `outer` outer brackets.

        >>> [str(w) for w in MotzkinWord.all(3)]
        ['().', '(.)', '.()', '...']
        """
        length, outer = natural(length, "the length"), natural(outer, "the outer brackets")
        require_degree(length, 250)

        def steps(position: int, state: tuple[int, int]) -> Iterator[tuple[str, tuple[int, int]]]:
            depth, wanted = state
            for letter in cls._letters:
                deeper = depth + (letter == "(") - (letter == ")")
                still = max(0, wanted - (letter == "(" and depth == 0))
                if deeper >= 0 and deeper + 2 * still < length - position:
                    yield letter, (deeper, still)

        if 2 * outer > length or (length % 2 and "." not in cls._letters):
            return iter(())
        return (str.__new__(cls, "".join(letters)) for letters in walks(length, (0, outer), steps))

    def transpositions(self) -> tuple[tuple[int, int], ...]:
        """The positions of each left bracket and its match: the cycles of p(w).

        >>> MotzkinWord("(.)()").transpositions()
        ((1, 3), (4, 5))
        """
        unmatched = []
        pairs = []
        for position, letter in enumerate(self, 1):
            if letter not in self._letters:
                expected = " or ".join(map(repr, sorted(self._letters)))
                raise ValueError(f"expected {expected}, found {letter!r} at position {position}")
            if letter == "(":
                unmatched.append(position)
            elif letter == ")" and unmatched:
                pairs.append((unmatched.pop(), position))
            elif letter == ")":
                unmatched.append(position)
                break
        if unmatched:
            raise ValueError(
                f"expected balanced brackets, found no match for position {unmatched[-1]}"
            )
        return tuple(sorted(pairs))

    def permutation(self) -> dict[int, int]:
        """p(w): it exchanges matching brackets and fixes the dots.

        >>> MotzkinWord("(.)").permutation()
        {1: 3, 2: 2, 3: 1}
        """
        images = {i: i for i in range(1, len(self) + 1)}
        for i, j in self.transpositions():
            images[i] = j
            images[j] = i
        return images

    def outer_brackets(self) -> frozenset[int]:
        """O(w): the positions of the left brackets that no others enclose.

        >>> MotzkinWord("(())()").outer_brackets()
        frozenset({1, 5})
        """
        outer = []
        reach = 0
        for i, j in self.transpositions():
            if i > reach:
                outer.append(i)
                reach = j
        return frozenset(outer)

    def reverse(self: W) -> W:
        """rev(w): the word backwards, with left and right brackets exchanged.

        >>> MotzkinWord("(.)()").reverse()
        MotzkinWord('()(.)')
        """
        return type(self)(self[::-1].translate(str.maketrans("()", ")(")))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self)!r})"


class DyckWord(MotzkinWord):
    """A Motzkin word with no dots.

    >>> list(DyckWord.all(4))
    [DyckWord('()()'), DyckWord('(())')]
    """

    __slots__ = ()
    _letters = ")("


def motzkin_pair(a: Diagram) -> tuple[MotzkinWord, MotzkinWord]:
    """The bijection m: the upper and lower words of a Motzkin diagram of rank 0 or 1.

    In rank 1, the transversal is a bracket that closes at the extra position n + 1.

    >>> motzkin_pair(Diagram([[1, -2], [2], [-1]]))
    (MotzkinWord('(.)'), MotzkinWord('.()'))
    """
    if require_motzkin(a).rank > 1:
        raise ValueError(f"expected a diagram of rank 0 or 1, found rank {a.rank}")

    def upper_word(b: Diagram) -> MotzkinWord:
        letters = ["."] * (b.degree + b.rank)
        for i, j in (*b.upper_hooks, *((i, b.degree + 1) for i in b.domain)):
            letters[i - 1], letters[j - 1] = "()"
        return MotzkinWord("".join(letters))

    return upper_word(a), upper_word(a.star())


def from_motzkin_pair(upper: str, lower: str, degree: int) -> Diagram:
    """The Motzkin diagram of a `degree` whose rows are the Motzkin words `upper` and `lower`.

    It is the inverse of :func:`motzkin_pair`. Words as long as the degree give rank 0, and words
    one letter longer give rank 1.

    >>> from_motzkin_pair("(.)", ".()", 2)
    Diagram([[1, -2], [2], [-1]])
    """
    n = natural(degree, "the degree")
    words = (MotzkinWord(upper), MotzkinWord(lower))
    if {len(upper), len(lower)} not in ({n}, {n + 1}):
        raise ValueError(
            f"expected two words of length {n} or two of length {n + 1}, "
            f"found lengths {len(upper)} and {len(lower)}"
        )
    blocks: list[set[int]] = []
    transversal = set()
    for sign, word in zip((1, -1), words, strict=True):
        if word[n:] == ".":
            raise ValueError(f"expected a word of length {n + 1} to end in ')', found {word!r}")
        for i, j in word.permutation().items():
            if i <= j <= n:
                blocks.append({sign * i, sign * j})
            elif j > n:
                transversal.add(sign * i)
    return Diagram([*blocks, transversal] if transversal else blocks)


def dyck_pair(a: Diagram) -> tuple[DyckWord, DyckWord]:
    """The bijection d of Section 4.1: m on the Jones diagrams of least rank.

    >>> dyck_pair(Diagram([[1, 2], [3, -1], [-2, -3]]))
    (DyckWord('()()'), DyckWord('(())'))
    """
    upper, lower = motzkin_pair(a)
    if a.singletons:
        raise ValueError(f"expected a Jones diagram, found the singleton {a.singletons[0]}")
    return DyckWord(upper), DyckWord(lower)


def from_dyck_pair(upper: str, lower: str, degree: int) -> Diagram:
    """The Jones diagram of a `degree` whose rows are the Dyck words `upper` and `lower`.

    It is the inverse of :func:`dyck_pair`.

    >>> from_dyck_pair("()()", "(())", 3)
    Diagram([[1, 2], [3, -1], [-2, -3]])
    """
    return from_motzkin_pair(DyckWord(upper), DyckWord(lower), degree)
