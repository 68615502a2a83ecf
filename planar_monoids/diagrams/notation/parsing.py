"""The grammar of a whole paste: assignments, lists, semigroups' generators, a session's echoes."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator

from ...errors import ParseError
from . import blocks, scripts, two_lines
from .tokens import Token, Tokens

#: A twist, or None for a plain diagram, and the blocks.
Parsed = tuple[int | None, blocks.Blocks]

_GENERATED = ("Semigroup", "Monoid", "GeneratedSemigroup", "GeneratedMonoid")
_INPUT_PROMPTS = ("gap>", "sage:", ">>>", "In [")
#: What GAP answers to a semigroup.
_SUMMARY = re.compile(r"<[-*\w\s,]*?\b(?:monoid|semigroup|group)\b[-\w\s,^]*>")
_COMBINATION = re.compile(r"[\])}>]\s*[-+*/]\s*[\w(<]|(?:\*|(?:^|[=:])\s*-)\s*[A-Za-z]+[{\[(]")


def _starts_pair(tokens: Tokens, at: int) -> bool:
    """Whether the paper's (i, a) comes next."""
    return (
        tokens.peek(at).text == "("
        and tokens.peek(at + 1).kind == "number"
        and (tokens.peek(at + 2).text, tokens.peek(at + 3).text) == (",", "{")
    )


def _element(tokens: Tokens) -> Parsed:
    quoted = tokens.accept('"')
    if tokens.peek().kind == "name" and tokens.peek(1).text in ("=", ":="):
        tokens.take(), tokens.take()
    twist = None
    if tokens.accept_call("TwistedDiagram") or (_starts_pair(tokens, 0) and tokens.accept("(")):
        if tokens.peek().kind != "number" or len(tokens.peek().text) > 600:
            raise tokens.unexpected("a natural number as the twist")
        twist = int(tokens.take().text)
        tokens.expect(",")
    first = tokens.peek()
    its_blocks = blocks.diagram(tokens)
    if twist is not None:
        if len(set(shape := blocks.shape_of(its_blocks))) > 1:
            raise tokens.error(f"expected equal rows with a twist, found the shape {shape}", first)
        tokens.expect(")")
    if quoted:
        tokens.expect('"')
    return twist, its_blocks


def _past_opener(tokens: Tokens, at: int) -> int | None:
    """The place after an opening bracket, which may be wrapped in ``set(``."""
    at += 2 * (tokens.peek(at).name in blocks.SETS and tokens.peek(at + 1).text == "(")
    return at + 1 if tokens.peek(at).kind == "open" else None


def _starts_list(tokens: Tokens) -> bool:
    """Whether a bracket holds diagrams, and not the blocks of one."""
    if tokens.match(blocks.PLAIN) or (at := _past_opener(tokens, 0)) is None:
        return False
    inner = tokens.peek(at)
    if (tokens.peek().text, inner.text) == ("(", r"\begin"):  # the two-line notation's brackets
        return False
    if (deeper := _past_opener(tokens, at)) is None:
        named = inner.kind == "name" and inner.name not in blocks.NUMPY_INTEGERS
        return named or inner.kind == "empty" or inner.text in ("<", '"')
    if tokens.peek(deeper).kind == "close":
        return inner.text == "{" or tokens.peek(deeper + 1).text == ","
    compact = blocks.COMPACT.match(tokens.text, inner.offset)
    return bool(compact or _starts_pair(tokens, at) or _past_opener(tokens, deeper))


class _Paste:
    """The statements of a text. `single` says that the caller expects one diagram."""

    def __init__(self, text: str, source: str, single: bool) -> None:
        self.tokens = Tokens(text, source)
        self._single = single
        self._names: set[str] = set()
        self._names_of_semigroups: set[str | None] = set()
        #: Why the first statement that was passed over is no diagram.
        self.passed_over: ParseError | None = None

    def _member(self) -> Iterator[Parsed]:
        """A name stands for diagrams that were read where it was assigned."""
        tokens = self.tokens
        if tokens.peek().text in self._names and tokens.peek(1).kind != "open":
            tokens.take()
        else:
            yield _element(tokens)

    def _members(self) -> Iterator[Parsed]:
        if _starts_list(self.tokens):
            for _ in blocks.items(self.tokens, "a list of diagrams"):
                yield from self._member()
        else:
            yield from self._member()

    def _check_not_empty(self, assigned: bool) -> None:
        tokens = self.tokens
        first = self.tokens.peek()
        if self._single or first.text not in ("[", "(") or tokens.peek(1).kind != "close":
            return
        if two_lines.comes_next(tokens):  # whose upper row may be empty
            return
        cause = (
            "an empty list is ambiguous: it may hold no diagrams, or be the diagram of degree 0. "
            "Write Diagram([]) for that diagram"
        )
        if assigned or not tokens.text.startswith("[]", first.offset):
            raise tokens.error(cause, first)
        # The style "list" writes the diagram of degree 0 in just this way.
        if tokens.text.strip() == "[]":
            warnings.warn(f"{cause}, which is how it was read", stacklevel=2)

    def _statement(self) -> list[Parsed]:
        tokens = self.tokens
        name = None
        if tokens.peek().kind == "name" and tokens.peek(1).text in ("=", ":="):
            name = tokens.take().text
            _ = tokens.take()
        members: list[Parsed] = []
        if tokens.accept_call(*_GENERATED):
            self._names_of_semigroups.add(name)
            for _ in blocks.items_until(tokens, ")"):
                self._check_not_empty(True)
                members += self._members()
        else:
            self._check_not_empty(name is not None)
            members += self._members()
        if name is not None:
            self._names.add(name)
        return members

    def _skip_punctuation(self) -> None:
        while self.tokens.peek().text in (";", ",", "."):
            self.tokens.take()

    def statements(self) -> Iterator[tuple[Token, list[Parsed]]]:
        """What each statement holds. A session's answer that repeats the input is left out."""
        tokens = self.tokens
        prompted = False
        typed: set[object] = set()
        is_gap = scripts.is_gap(tokens.text)
        self._skip_punctuation()
        while (first := tokens.peek()).kind != "end":
            answers, prompted = prompted, first.after.startswith(_INPUT_PROMPTS)
            if answers and not prompted and (summary := tokens.match(_SUMMARY)):
                tokens.skip(summary)
            else:
                try:
                    members = self._statement()
                    if tokens.peek().text in ("+", "-", "*", "/", "^", "="):
                        raise tokens.unexpected("nothing more after the diagram")
                except ParseError as error:
                    is_answer = answers and not prompted
                    if not (is_gap and self._pass_over(first, is_answer)):
                        raise self._explained(error, first) from None
                    self.passed_over = self.passed_over or error
                    members = []
                if prompted:
                    typed.update(map(_key, members))
                if prompted or not answers or not typed.issuperset(map(_key, members)):
                    yield first, members
            self._skip_punctuation()

    def _pass_over(self, first: Token, is_answer: bool) -> bool:
        return scripts.pass_over(
            self.tokens, first.offset, is_answer, self._names, self._names_of_semigroups
        )

    def _explained(self, error: ParseError, first: Token) -> ParseError:
        end = self.tokens.peek().offset
        line = self.tokens.text[max(first.offset, end - 200) : end + 200]
        line = "\n".join(line.split("\n")[: line.count("\n", 0, min(200, end - first.offset)) + 1])
        if not _COMBINATION.search(line):
            return error
        return self.tokens.error(
            "expected a diagram, found a sum, multiple or product of basis elements: an element "
            "of an algebra. Nothing is evaluated, so paste one diagram, or use interop.from_sage",
            first,
        )


def _key(parsed: Parsed) -> object:
    return parsed[0], frozenset(map(frozenset, parsed[1]))


def parse_element(text: str, plain: bool = False) -> Parsed:
    """The only diagram in a text. It may be twisted, unless `plain`."""
    paste = _Paste(text, "", single=True)
    only = None
    for first, members in paste.statements():
        for parsed in members:
            if only is not None:
                cause = "expected nothing more after one diagram, found another"
                raise paste.tokens.error(f"{cause}; read_diagrams reads several", first)
            if plain and parsed[0] is not None:
                raise paste.tokens.error("expected a plain diagram, found a twisted one", first)
            only = parsed
    if only is None:
        raise paste.passed_over or paste.tokens.unexpected("a diagram such as [[1, 2], [-1, -2]]")
    return only


def parse_elements(text: str, source: str) -> list[Parsed]:
    """Any number of diagrams, or of lists of them. Each may run over several lines.

    GAP's maps all get the highest degree among the diagrams, so that they can be multiplied.
    """
    paste = _Paste(text, source, False)
    elements = [parsed for _, contents in paste.statements() for parsed in contents]
    if paste.passed_over and not elements:
        raise paste.passed_over
    degree = max((sum(map(len, contents)) // 2 for _, contents in elements), default=0)
    for place, (twist, contents) in enumerate(elements):
        if isinstance(contents, blocks.Map) and contents.degree < degree:
            paste.tokens.spend(degree, paste.tokens.peek())
            elements[place] = twist, blocks.Map(contents.images, contents.is_total, degree)
    return elements
