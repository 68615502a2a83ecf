"""The names of some generators, and words in them as text."""

from __future__ import annotations

import itertools
import re
from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

from .._support.checks import describe
from .._support.grammar import SUPERSCRIPT, Scanner
from .._support.latex import spellings
from .programs import Instruction
from .reader import WordReader

T = TypeVar("T")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_LETTERS = rf"(?:(?!{SUPERSCRIPT.pattern})[^\W\d_₀-₉])+"
#: The number in e1, e_1, e_{1} or e₁.
_INDEX = re.compile(r"_\{\s*([0-9]+)\s*\}|_?([0-9]+)|([₀-₉]+)|")
_NAME = re.compile(rf"\\?({_LETTERS})(?:{_INDEX.pattern})")
_COMMAND = re.compile(r"\\[A-Za-z]+")
#: The most names that an error lists.
_LISTED = 40


def _digits(match: re.Match[str]) -> str:
    return "".join(filter(None, match.groups()[-3:])).translate(_SUBSCRIPTS)


def split_name(name: object) -> tuple[str, str]:
    """The letters of a name, and its digits."""
    if not (isinstance(name, str) and (match := _NAME.fullmatch(name))):
        raise ValueError(
            "expected letters and then any digits as the name of a generator, such as x or e1; "
            f"found {describe(name)}"
        )
    return match[1], _digits(match)


class Alphabet:
    """Position k has the name ``names[k]``. Any `aliases` are more names, with positions."""

    def __init__(self, names: Iterable[str], aliases: Iterable[tuple[str, int]] = ()) -> None:
        self.names = tuple(names)
        self.aliases = tuple(aliases)
        self._positions: dict[tuple[str, str], int] = {}
        for name, position in (
            *zip(self.names, range(len(self.names)), strict=True),
            *self.aliases,
        ):
            if self._positions.setdefault(split_name(name), position) != position:
                raise ValueError(f"expected names that read differently, found {name!r} twice")
        stems = {stem for stem, _ in self._positions}
        # The longest first, so that a name is not taken for two shorter ones; and of two that are
        # alike, such as σ and sigma, each keeps its own spelling.
        self._spellings = sorted(
            ((spelling, stem) for stem in stems for spelling in spellings(stem)),
            key=lambda pair: (-len(pair[0]), pair[0] != pair[1], pair),
        )

    def __contains__(self, name: str) -> bool:
        return bool(_NAME.fullmatch(name)) and split_name(name) in self._positions

    def by_name(self, generators: Sequence[T]) -> dict[str, T]:
        """The generator at the position of each name, and then of each alias."""
        named = dict(zip(self.names, generators, strict=True))
        return named | {name: generators[position] for name, position in self.aliases}

    def extended(self, count: int) -> Alphabet:
        """With `count` names in all. The new ones are the first free ones of g1, g2, and so on."""
        spare = (name for k in itertools.count(1) if (name := f"g{k}") not in self)
        return Alphabet(
            [*self.names, *itertools.islice(spare, count - len(self.names))], self.aliases
        )

    def with_loop(self) -> Alphabet:
        """With one more name, for the loop of a twisted semigroup: c, or else cc, and so on."""
        name = next(name for k in itertools.count(1) if (name := "c" * k) not in self)
        return Alphabet([*self.names, name], self.aliases)

    def match(self, text: str, start: int) -> tuple[int, int] | None:
        """The position of the generator whose name starts at a place in a text, and its end."""
        command = _COMMAND.match(text, start)
        for spelling, stem in self._spellings:
            # A command of LaTeX is read whole: \delta does not begin with the name d.
            if not text.startswith(spelling, start) or (command and command[0] not in spelling):
                continue
            index = _INDEX.match(text, start + len(spelling))
            if index and (stem, _digits(index)) in self._positions:
                return self._positions[stem, _digits(index)], index.end()
        return None

    def refuse_name(self, scanner: Scanner) -> None:
        """Fail if a name comes next, with the list of those that would do."""
        if unknown := _NAME.match(scanner.text, scanner.at):
            names = [*self.names, *(name for name, _ in self.aliases)]
            if len(names) > _LISTED:
                names[_LISTED - 4 : -3] = ["..."]
            listed = (
                f"one of the generators {', '.join(names)}"
                if names
                else "1, as there are no generators"
            )
            scanner.fail(listed, found=repr(unknown[0][:40]))

    def read(self, text: str, n: int) -> tuple[Sequence[Instruction], list[int]]:
        """The program of some words with = between them, and the place of each in it."""
        reader = _Reader(text, n, self)
        sides = [reader.word()]
        while reader.take_equals():
            sides.append(reader.word())
        if reader.peek():
            reader.fail("the end of the word")
        return list(reader.steps), sides


def numbered_alphabet(count: int) -> Alphabet:
    """For generators that were given no names."""
    return Alphabet(f"g{k}" for k in range(1, count + 1))


def has_numbered_name(text: str) -> bool:
    """Whether some text names a generator of a `numbered_alphabet`."""
    return bool(re.search(r"g[_0-9₀-₉]", text))


class _Reader(WordReader):
    """Its letters are positions in an alphabet."""

    letter_name = "a generator"

    def __init__(self, text: str, n: int, alphabet: Alphabet) -> None:
        super().__init__(text, n)
        self._alphabet = alphabet

    def letter(self) -> int | None:
        if match := self._alphabet.match(self.text, self.at):
            position, self.at = match
            return position
        self._alphabet.refuse_name(self)
        return None


def without_repeats(names: Sequence[str], generators: Sequence[Hashable]) -> Alphabet:
    """A generator goes by its first name, and any later one is read as that."""
    positions: dict[Hashable, int] = {}
    first_names = []
    aliases = []
    for name, a in zip(names, generators, strict=True):
        if a in positions:
            aliases.append((name, positions[a]))
        else:
            positions[a] = len(positions)
            first_names.append(name)
    return Alphabet(first_names, aliases)
