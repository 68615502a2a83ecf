"""Between text, words and elements, for some generators that have names."""

from __future__ import annotations

import functools
import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NoReturn

from .._support.checks import warn
from .._support.limits import MAX_DEGREE, at_most, require_memory
from ..diagrams.diagram import Diagram
from ..diagrams.twisted import TwistedDiagram, with_twist
from ..semigroups.generated import Generated
from ..semigroups.structure import Structure
from ..words.alphabets import Alphabet
from ..words.programs import Operations, omega_power, run
from ..words.values import Word

Positions = tuple[int, ...]


def warn_of_repeats(structure: Structure) -> None:
    """Warn if the letters of a word are not positions in the list that its user gave."""
    if not isinstance(structure, Generated) or structure.names:
        return
    if len(structure.given) > len(structure.generators()):
        warn(
            f"the {len(structure.given)} diagrams that were given have repeats, which were "
            f"dropped; the letters of a word are positions among the "
            f"{len(structure.generators())} of generators(), and not in the given list"
        )


def _joined(left: Positions, right: Positions) -> Positions:
    length = at_most(len(left) + len(right), MAX_DEGREE, "a word with a length")
    require_memory(24 * length, f"a word of {length:,} letters")
    return left + right


def _refuse_omega(word: Positions, offset: int) -> NoReturn:
    raise ValueError("expected a word with a definite length, found the power ω")


@dataclass(frozen=True)
class Spelling:
    """`generator` gives the element at a position of the `alphabet`. Exponents may involve `n`."""

    alphabet: Alphabet
    generator: Callable[[int], Any]
    identity: Callable[[], Any]
    n: int

    def _run(self, text: str, meaning: Operations[Any]) -> list[Any]:
        return run(*self.alphabet.read(text, self.n), meaning)

    def _only(self, sides: list[Any], text: str) -> Any:
        if len(sides) > 1:
            raise ValueError(
                f"expected one word, found the relation {text!r}; compare its sides by =="
            )
        return sides[0]

    def element(self, text: str) -> Any:
        """A power costs only the logarithm of its exponent."""

        def omega(a: Any, offset: int) -> Any:
            if hasattr(a, "twist"):
                raise ValueError("expected a finite semigroup for the power ω, found a twisted one")
            return omega_power(a, offset)

        star = operator.methodcaller("star")
        meaning = Operations(self.generator, self.identity, star, operator.mul, omega)
        return self._only(self._run(text, meaning), text)

    def value(self, word: Positions) -> Any:
        return (
            functools.reduce(operator.mul, map(self.generator, word)) if word else self.identity()
        )

    def _star_of_letter(self, letter: int) -> int:
        star = self.generator(letter).star()
        for candidate in (letter, *range(len(self.alphabet.names))):
            if self.generator(candidate) == star:
                return candidate
        raise ValueError(
            "expected a generator as the star of each letter under a star, found none for "
            f"{self.alphabet.names[letter]}"
        )

    def sides(self, text: str) -> list[Word]:
        """The words that have = between them, with their powers and stars written out."""
        star_of_letter = functools.cache(self._star_of_letter)

        def star(word: Positions) -> Positions:
            return tuple(map(star_of_letter, reversed(word)))

        meaning = Operations[Positions](lambda k: (k,), tuple, star, _joined, _refuse_omega)
        return [Word(side, self.alphabet.names) for side in self._run(text, meaning)]

    def word(self, text: str) -> Word:
        return self._only(self.sides(text), text)


def own_spelling(structure: Structure) -> Spelling:
    generator = functools.lru_cache(1 + 10**6 // (structure.degree + 1))(structure.generator)
    return Spelling(structure.alphabet, generator, structure.identity, structure.n)


def with_loop(spelling: Spelling, degree: int) -> Spelling:
    """In twisted diagrams, with a last letter for the identity with one loop."""

    def generator(position: int) -> TwistedDiagram:
        if position == len(spelling.alphabet.names):
            return TwistedDiagram(1, Diagram.identity(degree))
        a = spelling.generator(position)
        return with_twist(0, a) if isinstance(a, Diagram) else a

    identity = functools.partial(TwistedDiagram.identity, degree)
    return Spelling(spelling.alphabet.with_loop(), generator, identity, spelling.n)
