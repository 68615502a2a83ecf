"""What people put round pasted data: Markdown's fences and backticks, and a title above."""

from __future__ import annotations

import re

_FENCE = re.compile(r"(?:\A|(?<=[\r\n]))[ \t]*(?:```+|~~~+)[ \t]*[\w+-]*[ \t]*(?=[\r\n]|\Z)")
_INLINE = re.compile(r"(?:\A|(?<=[\r\n]))([ \t]*`+)([^`\r\n]+)(`+)(?=[ \t]*(?:[\r\n]|\Z))")
_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n)")
_COMMENT = re.compile(r"\s*(?:[#%]|//|$)")
_WORD = re.compile(r"(?<![\\\w])[^\W\d_]")
#: A line with one of these may hold data, so it is never passed over as a title.
_DATA = re.compile(
    r"""
      [\[({][\s"]*(?:\\?[\[({]|$) | [\[{]\s*[-\d][^\])}]*[,;] | \w\([^()]*\) | \w\(\s*\d+\s*,
    | /[\d.]*; | \{\s*(?:"|\})
    | <\s*(?:bipartition|block|empty) | :=|=\s*$ | gap>|sage:|>>> | \u2205
    | \\(?:left|[bB]ig|begin|mid|lbrace|emptyset|varnothing) | \\\{ | =\s*[\[({\\] | \\$
    """,
    re.VERBOSE,
)
_FAMILY = re.compile(r"(?i)\b[a-z]*(?:monoid|[^a-z][a-z])\((?:n|\d+)\)")


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _is_title(line: str) -> bool:
    closed = sum(map(line.count, "([{")) == sum(map(line.count, ")]}"))
    wordy = closed and len(line) < 500 and bool(_WORD.search(line))
    return wordy and not _DATA.search(_FAMILY.sub("", line))


def unwrapped(text: str) -> str:
    """The text with its wrapping turned into spaces, so that positions stay as they were."""
    if "`" in text or "~~~" in text:
        text = _FENCE.sub(_blank, text)
        text = _INLINE.sub(lambda m: " " * len(m[1]) + m[2] + " " * len(m[3]), text)
    end = start = 0
    while (line := _LINE.match(text, start)) and (_COMMENT.match(line[1]) or _is_title(line[1])):
        start = line.end()
        end = end if _COMMENT.match(line[1]) else start
    if not any(not _COMMENT.match(line) for line in text[start:].splitlines()):
        return text  # words with nothing below them are no title
    return re.sub(r"[^\r\n]+", _blank, text[:end]) + text[end:]
