"""Reading a presentation, and finding what is wrong with it."""

from __future__ import annotations

import dataclasses
import itertools
import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from .._support.checks import describe, in_order, iterable, pairs_in
from .._support.limits import gathered
from .._support.progress import tracked
from .._support.units import format_count
from ..errors import ParseError
from ..semigroups.cayley.presentations import count_classes, why_infinite
from ..semigroups.subsemigroups import generated_in
from ..words.alphabets import Alphabet
from ..words.values import Word
from .base import spelling_of
from .holders import structure_of
from .spelling import Spelling, warn_of_repeats

if TYPE_CHECKING:
    from .finite import FiniteSemigroup


def _spelling(semigroup: FiniteSemigroup, generators: Any, has_text: bool) -> Spelling:
    """In relations that are text, two names for one element are two letters.

    Positions and words are among the semigroup's own generators, where each element stands once.
    """
    own = spelling_of(semigroup)
    if generators is None:
        if not (own.alphabet.aliases and has_text):
            return own
        names = [*own.alphabet.names, *(name for name, _ in own.alphabet.aliases)]
        generators = dict(zip(names, names, strict=True))
    elif not isinstance(generators, Mapping):
        listed = gathered(in_order(generators, "a dict or a list of generators"), "generators", 200)
        generators = {f"g{k}": a for k, a in enumerate(listed, 1)}
    elements = list(map(semigroup, generators.values()))
    return dataclasses.replace(own, alphabet=Alphabet(generators), generator=elements.__getitem__)


def _sides(spelling: Spelling, relation: Any, place: int) -> list[Word]:
    expected = f'relation {place} to be text such as "xyx = x", or a pair of words'
    if isinstance(relation, str):
        sides = spelling.sides(relation)
    else:
        given = gathered(iterable(relation, expected), "words", 100)
        sides = [
            spelling.word(str(side))
            if isinstance(side, str | Word)
            else Word(gathered(in_order(side, expected), "letters", 16), spelling.alphabet.names)
            for side in given
        ]
    if len(sides) < 2:
        raise TypeError(f"expected {expected}, found {describe(relation)}")
    return sides


def _listed(given: Any) -> list[Any]:
    if isinstance(given, str) and "=" in given:
        given = filter(str.strip, re.split(r"(?<!\\)[,;]|\n", given))
    return gathered(pairs_in(given, "a list of relations"), "relations", 500)


def _is_text(relation: Any) -> bool:
    sides = relation if isinstance(relation, tuple | list) else [relation]
    return any(isinstance(side, str) for side in sides)


def _relations(spelling: Spelling, listed: list[Any]) -> Iterator[tuple[int, Word, Word]]:
    """Each pair of neighbouring sides, with the place of its relation."""
    for place, relation in enumerate(listed):
        try:
            sides = _sides(spelling, relation, place)
        except ParseError as error:
            raise ParseError(error.cause, error.line, error.column, f"relation {place}") from None
        yield from ((place, *pair) for pair in itertools.pairwise(sides))


def why_not_presented(
    semigroup: FiniteSemigroup, given: Any, generators: Any, seconds: float
) -> str | None:
    structure = structure_of(semigroup)
    listed = _listed(given)
    spelling = _spelling(semigroup, generators, any(map(_is_text, listed)))
    if generators is None:
        warn_of_repeats(structure)
    relations = list(_relations(spelling, listed))
    pairs = [(left, right) for _, left, right in relations]
    has_empty_word = any(not side for pair in pairs for side in pair)
    if has_empty_word and not structure.is_monoid:
        raise ValueError(f"expected words with a letter in them, as {semigroup!r} is not a monoid")

    # If the relations hold and the letters generate, the semigroup is a quotient of what they
    # define.
    for place, left, right in tracked(relations, "checking relations"):
        a = spelling.value(left)
        b = spelling.value(right)
        if a != b:
            values = f"{left} is {a!r}, and {right} is {b!r}"
            return f"relation {place} does not hold in {semigroup!r}: {values}"
    names = spelling.alphabet.names
    letters = list(map(spelling.generator, range(len(names))))
    if generators is not None:
        generated = generated_in(structure, letters, structure.is_monoid)
        for a in structure.semigroup_generators():
            if a not in generated:
                return f"the generators do not generate {semigroup!r}: no word in them is {a!r}"

    # So it is all of that exactly when the two are equally large.
    trivial = {k for k, a in enumerate(letters) if structure.is_monoid and a == spelling.identity()}
    if reason := why_infinite(names, trivial, pairs):
        return f"the relations hold in {semigroup!r}, but define an infinite semigroup: {reason}"
    size = structure.cardinality()
    defined = count_classes(structure, len(names), pairs, seconds)
    if defined == size:
        return None
    reason = (
        f"the relations hold in {semigroup!r}, but define {format_count(defined)} elements where "
        f"it has {format_count(size)}"
    )
    if structure.is_monoid and not has_empty_word and defined == size + 1:
        reason += "; they were read as a monoid presentation, in which 1 is a word of its own"
    return reason
