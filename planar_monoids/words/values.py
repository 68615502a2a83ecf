"""Words, relations and presentations that show themselves in the names of their generators."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from typing import Any

from .._support.checks import in_order, integer, one_of
from .._support.display import ForSympy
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


class Word(_Shown, tuple[int, ...]):
    """A tuple of `positions` among some generators, counted from 0, which prints in their `names`.

    Get one from :meth:`Semigroup.word`. Slices and sums of words are words, and the empty one
    prints as 1.

    >>> w = JonesMonoid(4).word("e1 e2 e3")
    >>> w, tuple(w), w[1:] + w[:1]
    (e1 e2 e3, (0, 1, 2), e2 e3 e1)
    """

    names: tuple[str, ...]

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

    def __getitem__(self, index: Any) -> Any:
        part = super().__getitem__(index)
        return Word(part, self.names) if isinstance(index, slice) else part

    def __add__(self, other: Any) -> Any:
        if isinstance(other, Word) and other.names != self.names:
            raise ValueError(f"expected words in the same generators, found {self} and {other}")
        joined = super().__add__(other)
        return Word(joined, self.names) if isinstance(other, Word) else joined

    def __mul__(self, times: Any) -> Any:
        return self + times if isinstance(times, Word) else Word(tuple(self) * times, self.names)

    def __reduce__(self) -> tuple[Any, ...]:
        return Word, (tuple(self), self.names)


class Relation(_Shown, tuple[Word, Word]):
    """A pair of words that stand for one element.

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
