"""The two-line block notation, as plain text or as a LaTeX array.

Each column has an upper and a lower part. They are one block, unless a rule runs between them.
"""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .tokens import Token, Tokens

_ROW = r"\([-0-9,'′ \t|]*\)"
_BREAK = r"[ \t]*(?:\r\n?|\n)[ \t]*"
#: The middle line has the rules, and may be left out if there are several columns and no rules.
_TEXT = re.compile(rf"({_ROW}){_BREAK}(?:(\([-─ \t|]*\)){_BREAK})?({_ROW})")
_LATEX = re.compile(
    r"\\begin\{(partn|array|[a-z]*matrix)\}(?:\s*\{[^{}]*\})?([^\\]*(?:\\(?!end\b).[^\\]*)*)\\end\{\1\}",
    re.DOTALL,
)
_RULE = re.compile(
    r"\s*\\(?:hhline\{([^{}]*)\}|(?:cline|cmidrule)\{([0-9]{1,9})-([0-9]{1,9})\}|hline)"
)
_POINT = re.compile(r"-?([0-9]+)['′]?|\\?[{}]|\\(?:emptyset|varnothing)|\\[,;! ]|[\s,~∅]")
_EXPECTED = "points such as 1,4 in a column of the two-line notation"


class _Cell(NamedTuple):
    text: str
    offset: int


def _cells(text: str, offset: int, separator: str) -> list[_Cell]:
    parts = text.split(separator)
    offsets = itertools.accumulate((len(part) + 1 for part in parts), initial=offset)
    return list(map(_Cell, parts, offsets))


def _points(tokens: Tokens, cell: _Cell, sign: int) -> Iterator[tuple[int, Token]]:
    """A lower point may have its prime or its minus sign, but needs neither."""
    at = 0
    while at < len(cell.text):
        match = _POINT.match(cell.text, at)
        token = Token("number", match[0] if match else cell.text[at:], cell.offset + at)
        is_faulty = (
            match and match[1] and (len(match[1]) > 10 or (sign > 0 and match[0] != match[1]))
        )
        if not match or is_faulty:
            raise tokens.error(f"expected {_EXPECTED}, found {token}", token)
        if match[1]:
            yield sign * int(match[1]), token
        at = match.end()


def _from_text(match: re.Match[str]) -> tuple[list[_Cell], list[bool], list[_Cell]]:
    upper, lower = (_cells(match[k][1:-1], match.start(k) + 1, "|") for k in (1, 3))
    rules = match[2][1:-1].split("|") if match[2] else [""] * len(upper)
    return upper, [bool(rule.strip()) for rule in rules], lower


def _from_latex(match: re.Match[str]) -> tuple[list[_Cell], list[bool], list[_Cell]]:
    top, _, bottom = match[2].partition(r"\\")
    upper = _cells(top, match.start(2), "&")
    is_ruled = [False] * len(upper)
    at = 0
    while rule := _RULE.match(bottom, at):
        at = rule.end()
        if rule[1] is not None:
            is_ruled = [mark != "~" for mark in rule[1] if mark in "~-="]
        else:
            first, last = (int(rule[2]), int(rule[3])) if rule[2] else (1, len(upper))
            is_ruled = [was or first <= k <= last for k, was in enumerate(is_ruled, 1)]
    last_row = bottom[at:].rstrip().removesuffix(r"\\")
    return upper, is_ruled, _cells(last_row, match.start(2) + len(top) + 2 + at, "&")


def comes_next(tokens: Tokens) -> re.Match[str] | None:
    """As plain text."""
    match = tokens.match(_TEXT)
    return match if match and (match[2] or "|" in match[1]) else None


def read(tokens: Tokens) -> list[list[tuple[int, Token]]] | None:
    """The blocks that come next, with the token of each point; or None for any other notation."""
    first = tokens.peek()
    is_bracketed = first.text == "(" and tokens.peek(1).text == r"\begin" and tokens.accept("(")
    if match := tokens.match(_LATEX):
        upper, is_ruled, lower = _from_latex(match)
    elif is_bracketed:
        raise tokens.unexpected(r"a whole array, as far as its \end")
    elif match := comes_next(tokens):
        upper, is_ruled, lower = _from_text(match)
    else:
        return None
    if not len(upper) == len(is_ruled) == len(lower):
        raise tokens.error(
            "expected equally many columns above, in the rule and below; found "
            f"{len(upper)}, {len(is_ruled)} and {len(lower)}",
            first,
        )
    blocks = []
    for above, has_rule, below in zip(upper, is_ruled, lower, strict=True):
        top = list(_points(tokens, above, 1))
        bottom = list(_points(tokens, below, -1))
        blocks += [top, bottom] if has_rule else [top + bottom]
    tokens.skip(match)
    if is_bracketed:
        tokens.expect(")")
    return [block for block in blocks if block]


def _columns(blocks: Sequence[Sequence[int]]) -> tuple[list[str], list[str], int]:
    """The upper and the lower cells, and how many columns at the left are transversals."""
    transversals = [block for block in blocks if block[0] > 0 > block[-1]]
    upper = [*transversals, *(block for block in blocks if block[-1] > 0)]
    lower = [*transversals, *(block for block in blocks if block[0] < 0)]
    width = max(len(upper), len(lower))

    def cells(row: list[Sequence[int]], sign: int) -> list[str]:
        parts = [",".join(str(abs(p)) for p in block if p * sign > 0) for block in row]
        return parts + [""] * (width - len(row))

    return cells(upper, 1), cells(lower, -1), len(transversals)


def as_text(blocks: Sequence[Sequence[int]]) -> str:
    upper, lower, rank = _columns(blocks)
    widths = [2 + max(map(len, column)) for column in zip(upper, lower, strict=True)]
    rules = [(" " if k < rank else "-") * width for k, width in enumerate(widths)]
    top, bottom = (
        [f" {x}".ljust(w) for x, w in zip(row, widths, strict=True)] for row in (upper, lower)
    )
    return "\n".join(f"({'|'.join(row)})" for row in (top, rules, bottom))


def as_latex(blocks: Sequence[Sequence[int]]) -> str:
    """It needs no package."""
    upper, lower, rank = _columns(blocks)
    rule = rf"\cline{{{rank + 1}-{len(upper)}}} " if rank < len(upper) else ""
    layout = "|".join("c" * len(upper))
    body = rf"{' & '.join(upper)} \\ {rule}{' & '.join(lower)}"
    return rf"\left(\begin{{array}}{{{layout}}} {body} \end{{array}}\right)"
