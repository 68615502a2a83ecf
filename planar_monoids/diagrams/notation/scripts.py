"""The statements of a GAP script or session that make no diagram, and so are passed over."""

from __future__ import annotations

import re
import reprlib
from collections.abc import Collection

from ..._support.checks import warn
from .tokens import Tokens

_STRING_OR_COMMENT = r'"(?:[^"\\\n]|\\.)*"|#[^\r\n]*'
_STATEMENT = re.compile(rf'(?:{_STRING_OR_COMMENT}|(?!gap>)[^;"#])*;')
_ANSWER = re.compile(r".*?(?=gap>|\Z)", re.DOTALL)
#: What writes a diagram down, or shows one.
_DIAGRAM = re.compile(
    r"\b(?:Bipartition(?:ByIntRep)?|Transformation|PartialPerm)(?:NC)?\s*\("
    r"|<\s*(?:bipartition|block bijection):|[\[{]\s*[\[{]\s*-?[0-9]"
)
_ASSIGNMENT = re.compile(r"\s*\w+\s*:=(.*)", re.DOTALL)
_GENERATED = re.compile(r"\s*(?:\w+\s*:=\s*)?(?:Semigroup|Monoid)\s*\(")
_STORED = re.compile(r"(?::=|\b(?:Add|AddSet|Append)\s*\()(.*)", re.DOTALL)
#: A comparison, or a call of one of GAP's functions that give a number or a truth.
_MEASURE = re.compile(
    r"\s*(?:(?:Size|Length|Order|Number|For(?:All|Any)|(?:Is|Nr|Rank|Degree|Index)\w*)\s*\("
    r"|[^(]*(?:[=<]|(?<!-)>|\bin\b))"
)
_CONSTRUCTOR = re.compile("(?:Bipartition|BlockBijection|Transformation|PartialPerm)$")
#: Of GAP's functions of a diagram, the usual ones that give another.
_MAKERS = {
    "Star",
    "StarOp",
    "Inverse",
    "One",
    "LeftOne",
    "RightOne",
    "LeftProjection",
    "RightProjection",
    "AsBipartition",
}


def is_gap(text: str) -> bool:
    return any(sign in text for sign in ("gap>", ":=", "LoadPackage"))


def _makes_a_diagram(statement: str, diagram_names: Collection[str]) -> bool:
    """If it does, and could not be read, then passing over it would lose that diagram."""
    code = re.sub(_STRING_OR_COMMENT, "", statement)
    if _DIAGRAM.search(code) or _GENERATED.match(code):
        return True
    assignment = _ASSIGNMENT.match(code)
    names = set(re.findall(r"[A-Za-z_]\w*", assignment[1] if assignment else ""))
    # Such as x := a * b^2, but not n := Size(S) or t := a = b.
    is_test = assignment and re.search(r"[=<>]", assignment[1])
    return bool(names) and not is_test and names <= {*diagram_names, *_MAKERS}


def _may_make_a_diagram(statement: str, diagram_names: Collection[str]) -> bool:
    """Whether it stores something, other than a number or a truth, that is made from diagrams."""
    code = re.sub(_STRING_OR_COMMENT, "", statement)
    stored = _STORED.search(code)
    if stored is None or _MEASURE.match(stored[1]):
        return False
    names = re.findall(r"[A-Za-z_]\w*", stored[1])
    return any(name in diagram_names or _CONSTRUCTOR.search(name) for name in names)


def pass_over(
    tokens: Tokens, start: int, is_answer: bool, names: set[str], semigroup_names: set[str | None]
) -> bool:
    """Go past the statement or the answer at a place, unless it has a diagram in it.

    The `names` are all those that were assigned, and some of them are `semigroup_names`.
    """
    match = (_ANSWER if is_answer else _STATEMENT).match(tokens.text, start)
    if not match or _makes_a_diagram(match[0], names):
        return False
    if not is_answer and _may_make_a_diagram(match[0], names - semigroup_names):
        warn(
            f"passed over {reprlib.repr(match[0].strip())}, which may compute diagrams; nothing is "
            "evaluated, so only those that are written out were read"
        )
    tokens.skip(match)
    return True
