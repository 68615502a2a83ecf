"""The grammar of pasted diagrams. docs/notation.md lists the forms that it reads.

Nothing is evaluated, and nothing recurses: a diagram is exactly two brackets deep.
"""

from __future__ import annotations

from collections.abc import Iterator

from .tokens import Token, Tokens

#: A twist, or None for a plain diagram, and the blocks.
Parsed = tuple[int | None, list[list[int]]]

_CLOSER = {"[": "]", "(": ")", "{": "}"}
_CONSTRUCTORS = ("Diagram", "Bipartition", "BipartitionNC")
#: What Sage prints before a basis element of its diagram algebras.
_SAGE_PREFIXES = ("P", "B", "T", "Pl")
_NUMPY_INTEGERS = ("int8", "int16", "int32", "int64")


def _call(tokens: Tokens, *names: str) -> bool:
    """Take ``name(`` or ``module.name(``, if that comes next."""
    name = tokens.peek()
    return name.text.rpartition(".")[2] in names and tokens.accept(name.text, "(")


def _items(tokens: Tokens, what: str) -> Iterator[None]:
    """Step through a bracketed list. The caller reads one item at each step."""
    wrapped = _call(tokens, "frozenset", "set")
    if wrapped and tokens.accept(")"):
        return
    if tokens.peek().kind != "open":
        raise tokens.unexpected(what)
    closer = _CLOSER[tokens.take().text]
    while not tokens.accept(closer):
        yield
        if not tokens.accept(",") and tokens.peek().text != closer:
            raise tokens.unexpected(f"',' or {closer!r}")
    if wrapped:
        tokens.expect(")")


class _Blocks:
    """The blocks of one diagram, checked as they are read."""

    def __init__(self, tokens: Tokens) -> None:
        self._tokens = tokens
        self._seen: dict[int, Token] = {}
        self._blocks: list[list[int]] = []

    def _point(self) -> int:
        tokens = self._tokens
        wrapped = tokens.peek().kind == "name" and _call(tokens, *_NUMPY_INTEGERS)
        first = tokens.peek()
        negative = first.kind == "minus" and bool(tokens.take())
        if tokens.peek().kind != "number":
            raise tokens.unexpected("a point such as 3, -3 or 3'")
        digits = tokens.take()
        if len(digits.text) > 10:
            raise tokens.error(f"expected a point of 1..n, found the huge number {digits}", first)
        if digits.text[0] == "0":
            raise tokens.error(f"expected points numbered from 1, found a zero in {digits}", first)
        while tokens.peek().kind == "prime":
            if negative:
                raise tokens.error("expected one minus sign or one prime, found more", first)
            negative = bool(tokens.take())
        if wrapped:
            tokens.expect(")")
        point = -int(digits.text) if negative else int(digits.text)
        if self._seen.setdefault(point, first) is not first:
            raise tokens.error(f"expected each point once, found {point} repeated", first)
        return point

    def read_block(self) -> None:
        first = self._tokens.peek()
        self._blocks.append([self._point() for _ in _items(self._tokens, "a block in brackets")])
        if not self._blocks[-1]:
            raise self._tokens.error("expected a block with a point in it, found it empty", first)

    def finish(self) -> list[list[int]]:
        largest = max(self._seen, key=abs, default=0)
        if len(self._seen) < 2 * (n := abs(largest)):
            missing = next(p for i in range(1, n + 1) for p in (i, -i) if p not in self._seen)
            raise self._tokens.error(
                f"the point {largest} makes the degree {n}, but {missing} is missing: every point "
                "must be written, singletons too",
                self._seen[largest],
            )
        return self._blocks


def _gap_view(tokens: Tokens) -> list[list[int]]:
    """What follows ``<`` when GAP shows a bipartition."""
    empty = tokens.accept("empty")
    if not (tokens.accept("bipartition") or tokens.accept("block", "bijection")):
        raise tokens.unexpected("'bipartition' or 'block bijection'")
    if tokens.peek().text == "of":
        raise tokens.error("expected blocks, found a summary that leaves them out", tokens.peek())
    blocks = _Blocks(tokens)
    if not empty:
        tokens.expect(":")
        blocks.read_block()
        while tokens.accept(","):
            blocks.read_block()
    tokens.expect(">")
    return blocks.finish()


def _starts_block(tokens: Tokens, distance: int) -> bool:
    return tokens.peek(distance).text == "{" and tokens.peek(distance + 1).kind in (
        "number",
        "minus",
    )


def _diagram(tokens: Tokens) -> list[list[int]]:
    if tokens.accept("<"):
        return _gap_view(tokens)
    if tokens.peek().kind == "empty":
        tokens.take()
        return []
    wrapped = _call(tokens, *_CONSTRUCTORS)
    if tokens.peek().text in _SAGE_PREFIXES and tokens.peek(1).text == "{":
        tokens.take()
    blocks = _Blocks(tokens)
    if _starts_block(tokens, 0):
        # Copying from a PDF often loses the large outer braces.
        blocks.read_block()
        if tokens.peek().text != ",":
            raise tokens.unexpected("more blocks, or outer braces around a single one")
        while _starts_block(tokens, 1) and tokens.accept(","):
            blocks.read_block()
    else:
        for _ in _items(tokens, "a diagram such as [[1, 2], [-1, -2]]"):
            blocks.read_block()
    if wrapped:
        tokens.expect(")")
    return blocks.finish()


def _element(tokens: Tokens) -> Parsed:
    quoted = tokens.accept('"')
    if tokens.peek().kind == "name" and tokens.peek(1).text in ("=", ":="):
        tokens.take(), tokens.take()
    twist = None
    pair = tokens.peek(1).kind == "number" and tokens.peek(2).text == ","
    if _call(tokens, "TwistedDiagram") or (
        pair and tokens.peek(3).text == "{" and tokens.accept("(")
    ):
        if tokens.peek().kind != "number" or len(tokens.peek().text) > 600:
            raise tokens.unexpected("a natural number as the twist")
        twist = int(tokens.take().text)
        tokens.expect(",")
    blocks = _diagram(tokens)
    if twist is not None:
        tokens.expect(")")
    if quoted:
        tokens.expect('"')
    return twist, blocks


def _skip_punctuation(tokens: Tokens) -> None:
    while tokens.peek().text in (";", ",", "."):
        tokens.take()


def _only_element(tokens: Tokens) -> Parsed:
    parsed = _element(tokens)
    _skip_punctuation(tokens)
    if tokens.peek().kind != "end":
        raise tokens.unexpected("nothing more after the diagram")
    return parsed


def parse_element(text: str) -> Parsed:
    """One plain or twisted diagram."""
    return _only_element(Tokens(text))


def parse_blocks(text: str) -> list[list[int]]:
    """One plain diagram."""
    tokens = Tokens(text)
    first = tokens.peek()
    twist, blocks = _only_element(tokens)
    if twist is not None:
        raise tokens.error("expected a plain diagram, found a twisted one", first)
    return blocks


def _starts_list(tokens: Tokens) -> bool:
    """Whether a bracket holds diagrams, and not the blocks of one."""
    inner, innermost = tokens.peek(1), tokens.peek(2)
    if tokens.peek().text != "[":
        return False
    if inner.kind == "open":
        return innermost.kind == "open" or (
            innermost.kind == "close" and tokens.peek(3).text == ","
        )
    return inner.text in ("<", '"') or (inner.kind == "name" and "set" not in inner.text)


def parse_elements(text: str, source: str) -> Iterator[Parsed]:
    """Any number of diagrams, or of lists of them. Each may run over several lines."""
    tokens = Tokens(text, source)
    _skip_punctuation(tokens)
    while tokens.peek().kind != "end":
        if _starts_list(tokens):
            for _ in _items(tokens, "a list of diagrams"):
                yield _element(tokens)
        else:
            yield _element(tokens)
        _skip_punctuation(tokens)
