"""Cutting pasted text into tokens, whatever its typography. It takes linear time."""

from __future__ import annotations

import bisect
import re
from collections import deque
from typing import NamedTuple

from ..._support.wrapping import unwrapped
from ...errors import ParseError

#: GAP ends a long line with a backslash, even in the middle of a number.
_CONTINUATION = re.compile(r"(?<!\\)\\(?:\r\n?|\n)")
_LINE_BREAK = re.compile(r"\r\n?|[\n\x85\u2028\u2029]")
_TOKEN = re.compile(
    r"""
      (?P<more>(?:\A|\r\n?|\n)[ \t]*(?:>(?!\S) | \.{3,4}:))  # a continuation prompt
    | (?P<dots>(?:\r\n?|\n)[ \t]*\.\.\.(?=\ ))               # Python's, or an omission
    | (?P<prompt>gap>|sage:|>>>|In\ \[[0-9]{1,9}\]:)
    | (?P<space>
          [ \t]+ | [\s\u200b-\u200f\u2060\ufeff\x1a~&$]
        | [\x01\x02]                                     # GAP's hints for line breaks
        | (?:[\#%]|//)[^\r\n\x85\u2028\u2029]*
        | \\(?:left|right|[bB]igg?[lr]?|q?quad)(?![A-Za-z]) | \\[\\,;:!\ \[\]()]
        | Out\[[0-9]{1,9}\]:
      )
    | (?P<number>[0-9]+)
    | (?P<minus>[-\u2010-\u2015\u2212\ufe63\uff0d])
    | (?P<prime>['`\u00b4\u02b9\u02bc\u2018\u2019\u2032\u0304\u0305]
        | \^\\prime | \^\{(?:\\prime|')\})
    | (?P<bar>\\(?:bar|overline)(?![A-Za-z]))
    | (?P<open>[\[({] | \\\{ | \\lbrace)
    | (?P<close>[\])}] | \\\} | \\rbrace)
    | (?P<empty>\u2205 | \\emptyset | \\varnothing)
    | (?P<name>\\?[^\W\d]\w*(?:\.[^\W\d]\w*)*)
    | (?P<mark>:=|\.\.+|.)
    | (?P<end>\Z)
    """,
    re.VERBOSE | re.DOTALL,
)
_SPELLINGS = {
    r"\{": "{",
    r"\}": "}",
    r"\lbrace": "{",
    r"\rbrace": "}",
    "\u201c": '"',
    "\u201d": '"',
}
CLOSER = {"[": "]", "(": ")", "{": "}"}


class Token(NamedTuple):
    """`kind` is a group of the pattern above. `after` is the prompt just before it, if any."""

    kind: str
    text: str
    offset: int
    after: str = ""

    def __str__(self) -> str:
        if self.kind == "end":
            return "the end of the text"
        if self.text == "\ufffd":
            return "a byte that is not valid text (save the file as UTF-8)"
        return repr(self.text if len(self.text) <= 24 else self.text[:20] + "...")

    @property
    def name(self) -> str:
        """A name without its module."""
        return self.text.rpartition(".")[2]


class Tokens:
    """A stream of tokens that can look ahead, and that knows where each was in the text."""

    def __init__(self, text: str, source: str = "") -> None:
        text = unwrapped(text)
        self._original = text
        self._source = source
        self._cuts: list[int] = []
        self._removed = [0]
        for match in _CONTINUATION.finditer(text):
            self._cuts.append(match.start() - self._removed[-1])
            self._removed.append(self._removed[-1] + len(match[0]))
        self.text = _CONTINUATION.sub("", text)
        self._in_python = ">>>" in text
        self._position = 0
        self._ahead: deque[Token] = deque()
        #: How many more points the ranges and maps in this text may stand for.
        self._allowance = 2 * 10**6 + 100 * len(text)

    def _scan(self) -> Token:
        after = ""
        while match := _TOKEN.match(self.text, self._position):
            kind = match.lastgroup or ""
            text = match[0]
            self._position = match.end()
            if kind in ("more", "prompt") or (kind == "dots" and self._in_python):
                after = text.strip()
            elif kind == "dots":
                return Token("mark", "...", match.end() - 3)
            elif kind != "space":
                return Token(kind, _SPELLINGS.get(text, text), match.start(), after)
        raise AssertionError("the pattern matches everywhere")

    def peek(self, distance: int = 0) -> Token:
        while len(self._ahead) <= distance:
            self._ahead.append(self._scan())
        return self._ahead[distance]

    def take(self) -> Token:
        return self._ahead.popleft() if self._ahead else self._scan()

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """A match of the raw text from the next token on."""
        return pattern.match(self.text, self.peek().offset)

    def skip(self, match: re.Match[str]) -> None:
        self._ahead.clear()
        self._position = match.end()

    def accept(self, text: str) -> bool:
        """Take the next token if it is this."""
        return self.peek().text == text and bool(self.take())

    def accept_call(self, *names: str) -> bool:
        """Take ``name(`` or ``module.name(``, if that comes next."""
        first = self.peek()
        is_call = first.kind == "name" and first.name in names and self.peek(1).text == "("
        return is_call and bool((self.take(), self.take()))

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.unexpected(repr(text))

    def spend(self, points: int, token: Token) -> None:
        """Allow for points that are implied and not written."""
        self._allowance -= points
        if self._allowance < 0:
            raise self.error(
                "expected ranges and maps of two million points at most, found more", token
            )

    def unexpected(self, expected: str) -> ParseError:
        return self.error(f"expected {expected}, found {self.peek()}", self.peek())

    def error(self, cause: str, token: Token) -> ParseError:
        offset = token.offset + self._removed[bisect.bisect_right(self._cuts, token.offset)]
        lines = _LINE_BREAK.split(self._original[:offset].removeprefix("\ufeff"))
        return ParseError(cause, len(lines), len(lines[-1]) + 1, self._source)
