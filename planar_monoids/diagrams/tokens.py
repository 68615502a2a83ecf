"""Cutting pasted text into tokens, whatever its typography. It takes linear time."""

from __future__ import annotations

import bisect
import re
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import ParseError

#: GAP ends a long line with a backslash, even in the middle of a number.
_CONTINUATION = re.compile(r"(?<!\\)\\(?:\r\n?|\n)")
_LINE_BREAK = re.compile(r"\r\n?|[\n\x85\u2028\u2029]")
_TOKEN = re.compile(
    r"""
      (?P<space>
          (?:\r\n?|\n)>\ (?=\ *[-\[\]0-9,)])            # GAP's continuation prompt
        | [\s\u200b-\u200f\u2060\ufeff\x1a~&$]
        | [\x01\x02]                                     # GAP's hints for line breaks
        | (?:[\#%]|//)[^\r\n\x85\u2028\u2029]*
        | \\(?:left|right|[bB]igg?[lr]?|q?quad)(?![A-Za-z]) | \\[\\,;:!\ \[\]()]
        | (?:gap>|sage:|>>>|Out\[[0-9]{1,9}\]:|In\ \[[0-9]{1,9}\]:)
      )
    | (?P<number>[0-9]+)
    | (?P<minus>[-\u2010-\u2015\u2212\ufe63\uff0d])
    | (?P<prime>['`\u00b4\u02b9\u02bc\u2018\u2019\u2032] | \^\\prime | \^\{(?:\\prime|')\})
    | (?P<open>[\[({] | \\\{ | \\lbrace)
    | (?P<close>[\])}] | \\\} | \\rbrace)
    | (?P<empty>\u2205 | \\emptyset | \\varnothing)
    | (?P<name>\\?[^\W\d]\w*(?:\.[^\W\d]\w*)*)
    | (?P<mark>:=|.)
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


class Token(NamedTuple):
    """`kind` is a group of the pattern above, or "end"."""

    kind: str
    text: str
    offset: int

    def __str__(self) -> str:
        if self.kind == "end":
            return "the end of the text"
        if self.text == "\ufffd":
            return "a byte that is not valid text (save the file as UTF-8)"
        return repr(self.text if len(self.text) <= 24 else self.text[:20] + "...")


class Tokens:
    """A stream of tokens that can look ahead, and that knows where each was in the text."""

    def __init__(self, text: str, source: str = "") -> None:
        self._original, self._source = text, source
        self._cuts: list[int] = []
        self._removed = [0]
        for match in _CONTINUATION.finditer(text):
            self._cuts.append(match.start() - self._removed[-1])
            self._removed.append(self._removed[-1] + len(match[0]))
        self._stream = self._scan(_CONTINUATION.sub("", text))
        self._ahead: deque[Token] = deque()

    @staticmethod
    def _scan(text: str) -> Iterator[Token]:
        for match in _TOKEN.finditer(text):
            if match.lastgroup != "space":
                yield Token(str(match.lastgroup), _SPELLINGS.get(match[0], match[0]), match.start())
        while True:
            yield Token("end", "", len(text))

    def peek(self, distance: int = 0) -> Token:
        while len(self._ahead) <= distance:
            self._ahead.append(next(self._stream))
        return self._ahead[distance]

    def take(self) -> Token:
        return self._ahead.popleft() if self._ahead else next(self._stream)

    def accept(self, *texts: str) -> bool:
        """Take the next tokens if they are these."""
        if any(self.peek(i).text != text for i, text in enumerate(texts)):
            return False
        for _ in texts:
            self.take()
        return True

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.unexpected(repr(text))

    def unexpected(self, expected: str) -> ParseError:
        return self.error(f"expected {expected}, found {self.peek()}", self.peek())

    def error(self, cause: str, token: Token) -> ParseError:
        offset = token.offset + self._removed[bisect.bisect_right(self._cuts, token.offset)]
        lines = _LINE_BREAK.split(self._original[:offset].removeprefix("\ufeff"))
        return ParseError(cause, len(lines), len(lines[-1]) + 1, self._source)
