"""Words, relations and presentations that show themselves in the names of their generators."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from typing import Any

from .._support.checks import in_order, integer, one_of
from .._support.display import Drawable, ForSympy
from .._support.latex import as_symbol
from .alphabets import split_name

__all__ = ["Presentation", "Relation", "Word"]

_STYLES = ("text", "latex")


class _Shown(ForSympy):
    """It prints as its text, and Jupyter and Sage typeset it."""

    def _written(self, is_latex: bool) -> str:
        raise NotImplementedError

    def format(self, style: str = "text") -> str:
        """It in the names of its generators. The `style` is "text" or "latex".

        >>> BrauerMonoid(12).word("e_{10} s1 s1").format("latex")
        'e_{10} s_{1}^{2}'
        """
        return self._written(one_of(style, _STYLES, "the style") == "latex")

    def __repr__(self) -> str:
        return self.format()

    def _latex_(self) -> str:
        return self.format("latex")

    def _repr_latex_(self) -> str | None:
        return f"${latex}$" if len(latex := self._latex_()) < 20_000 else None


class Word(_Shown, Drawable, tuple[int, ...]):
    """A tuple of `positions` among some generators, counted from 0, which prints in their `names`.

    Get one from :meth:`Semigroup.word`. Slices and sums of words are words, and the empty one
    prints as 1. One that a semigroup made is drawn as a stack of its letters.

    >>> w = JonesMonoid(4).word("e1 e2 e3")
    >>> w, tuple(w), w[1:] + w[:1]
    (e1 e2 e3, (0, 1, 2), e2 e3 e1)
    """

    names: tuple[str, ...]
    #: The semigroup that made it, if any. It is not pickled, and plays no part in comparisons.
    _semigroup: Any = None

    def __new__(cls, positions: Iterable[int], names: Sequence[str]) -> Word:
        given = in_order(positions, "positions of generators")
        word = super().__new__(cls, (integer(letter, "a letter") for letter in given))
        word.names = tuple(names)
        if word and not 0 <= min(word) <= max(word) < len(names):
            outlier = min(word) if min(word) < 0 else max(word)
            raise ValueError(f"expected positions among {len(names)} names, found {outlier}")
        return word

    def _written(self, is_latex: bool) -> str:
        if not is_latex:
            return " ".join(self.names[letter] for letter in self) or "1"
        powers = []
        for letter, run in itertools.groupby(self):
            stem, digits = split_name(self.names[letter])
            exponent = len(list(run))
            subscript = f"_{{{digits}}}" if digits else ""
            powers.append(
                as_symbol(stem) + subscript + (f"^{{{exponent}}}" if exponent > 1 else "")
            )
        return " ".join(powers) or "1"

    def _with(self, positions: Iterable[int]) -> Word:
        return of_semigroup(Word(positions, self.names), self._semigroup)

    def __getitem__(self, index: Any) -> Any:
        part = super().__getitem__(index)
        return self._with(part) if isinstance(index, slice) else part

    def __add__(self, other: Any) -> Any:
        if isinstance(other, Word) and other.names != self.names:
            raise ValueError(f"expected words in the same generators, found {self} and {other}")
        joined = super().__add__(other)
        return self._with(joined) if isinstance(other, Word) else joined

    def __mul__(self, times: Any) -> Any:
        return self + times if isinstance(times, Word) else self._with(tuple(self) * times)

    def __reduce__(self) -> tuple[Any, ...]:
        return Word, (tuple(self), self.names)


def of_semigroup(word: Word, semigroup: Any) -> Word:
    word._semigroup = semigroup
    return word


def letters_of(word: Word) -> list[Any]:
    """The element for each letter, or the identity for the empty word."""
    if word._semigroup is None:
        raise ValueError(f"expected a word that a semigroup made, found {word}; write S.word(word)")
    return [word._semigroup.evaluate([letter]) for letter in word] or [word._semigroup.evaluate([])]


class Relation(_Shown, Drawable, tuple[Word, Word]):
    """A pair of words that stand for one element. It is drawn as two stacks.

    >>> relation = JonesMonoid(3).presentation(named=True)[2]
    >>> relation, relation[0]
    (e1 e2 e1 = e1, e1 e2 e1)
    """

    def _written(self, is_latex: bool) -> str:
        return " = ".join(side._written(is_latex) for side in self)


class Presentation(_Shown, list[Relation]):
    """A list of relations, which prints with one on each line.

    >>> JonesMonoid(3).presentation(named=True)
    e1 e1 = e1
    e2 e2 = e2
    e1 e2 e1 = e1
    e2 e1 e2 = e2
    """

    def _written(self, is_latex: bool) -> str:
        lines = [relation._written(is_latex) for relation in self]
        if not is_latex:
            return "\n".join(lines) or "no relations"
        rows = " \\\\\n".join(line.replace(" = ", " & = & ") for line in lines)
        return f"\\begin{{array}}{{rcl}}\n{rows}\n\\end{{array}}"
