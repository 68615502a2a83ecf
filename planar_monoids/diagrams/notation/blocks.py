"""The grammar of one diagram. Nothing is evaluated, and nothing recurses."""

from __future__ import annotations

import itertools
import re
import warnings
from collections.abc import Iterable, Iterator

from ...errors import ParseError
from ..checking import shape_fault
from ..maps import labels_of_map
from . import two_lines
from .tokens import CLOSER, Token, Tokens

Blocks = list[list[int]]

SETS = ("frozenset", "set", "Set")
NUMPY_INTEGERS = ("int8", "int16", "int32", "int64")
_SAGE_KINDS = ("Partition", "Brauer", "TemperleyLieb", "Planar", "Ideal", "")
_CONSTRUCTORS = ("Bipartition", "BipartitionNC", *(f"{kind}Diagram" for kind in _SAGE_KINDS))
_BY_LABELS = ("BipartitionByIntRep", "BipartitionByIntRepNC")
_MAPS = ("Transformation", "TransformationNC", "PartialPerm", "PartialPermNC")
_BAR_SIGNS = ("|", r"\mid")
#: Points and bars on one line. A single block has no bar, but then it has no comma either.
_BARS = re.compile(r"(?:[\[(]|\\?\{)?[ \t]*[-−]?[0-9](?:[-−0-9'′’, \t|]|\\mid)*")
_IS_BARS = re.compile(r"\||\\mid|^[^,\[({]*[-−'′’][^,]*$")
#: Sage's compact form of a Brauer diagram: upper hooks, lower hooks, and a permutation.
COMPACT = re.compile(r"\[([0-9.]*)/([0-9.]*);([0-9]*)\]")


def _plain(opener: str, closer: str) -> str:
    point = r"(?:-[1-9][0-9]{0,8}|[1-9][0-9]{0,8}'?)"
    block = rf"{opener}\s*{point}(?:,\s*{point})*\s*{closer}"
    return rf"{opener}\s*{block}(?:,\s*{block})*\s*{closer}"


#: Diagrams as programs print them. These skip the tokens, which cost ten times as much.
PLAIN = re.compile("|".join(_plain(*map(re.escape, p)) for p in ("[]", "{}", (r"\{", r"\}"))))
_PLAIN_VIEW = re.compile(
    r"<(?:bipartition|block bijection):((?:\s*\[[-0-9,\s]+\],)*\s*\[[-0-9,\s]+\])>"
)
#: What may follow the blocks, and must if the rows differ.
_SHAPE = re.compile(
    r"\s*(?:,?\s*shape\s*=\s*[\[(]\s*([0-9]{1,9})\s*,\s*([0-9]{1,9})\s*[\])]"
    r"|(?::|\\colon)\s*([0-9]{1,9})\s*(?:->|→|\\to)\s*([0-9]{1,9}))"
)
_PLAIN_BLOCK = re.compile(r"[-0-9][-0-9',\s]*")


def _quickly(tokens: Tokens) -> Blocks | None:
    """A diagram in a plain form. If it is faulty, the tokens are left to say why."""
    if match := tokens.match(PLAIN):
        text = match[0]
    elif not ((match := tokens.match(_PLAIN_VIEW)) and PLAIN.fullmatch(text := f"[{match[1]}]")):
        return None
    blocks = [
        [-int(p.rstrip()[:-1]) if "'" in p else int(p) for p in block.split(",")]
        for block in _PLAIN_BLOCK.findall(text)
    ]
    points = [p for block in blocks for p in block]
    is_complete = len(points) == len(set(points)) == 2 * max(map(abs, points))
    if not is_complete or _SHAPE.match(tokens.text, match.end()):
        return None
    tokens.skip(match)
    return blocks


def items(tokens: Tokens, what: str) -> Iterator[None]:
    """Step through a bracketed list. The caller reads one item at each step."""
    wrapped = tokens.accept_call(*SETS)
    if wrapped and tokens.accept(")"):
        return
    if tokens.peek().kind != "open":
        raise tokens.unexpected(what)
    yield from items_until(tokens, CLOSER[tokens.take().text])
    if wrapped:
        tokens.expect(")")


def items_until(tokens: Tokens, closer: str) -> Iterator[None]:
    while not tokens.accept(closer):
        yield
        if not tokens.accept(",") and tokens.peek().text != closer:
            raise tokens.unexpected(f"',' or {closer!r}")


def _integer(tokens: Tokens, least: int) -> int:
    """A point, or with `least` 0 a label. A minus sign, a prime or a bar makes it negative."""
    wrapped = tokens.accept_call(*NUMPY_INTEGERS)
    first = tokens.peek()
    negative = first.kind in ("minus", "bar") and bool(tokens.take())
    braced = first.kind == "bar" and tokens.accept("{")
    if tokens.peek().kind != "number":
        raise tokens.unexpected("a point such as 3, -3 or 3'")
    digits = tokens.take()
    if len(digits.text) > 10:
        raise tokens.error(f"expected a point of 1..n, found the huge number {digits}", first)
    if digits.text[0] == "0" and (least or len(digits.text) > 1):
        raise tokens.error(f"expected points numbered from 1, found a zero in {digits}", first)
    if braced:
        tokens.expect("}")
    while tokens.peek().kind == "prime":
        if negative:
            raise tokens.error("expected one minus sign or one prime, found more", first)
        negative = bool(tokens.take())
    if wrapped:
        tokens.expect(")")
    return -int(digits.text) if negative else int(digits.text)


def _integers(tokens: Tokens, what: str, least: int = 1) -> Iterator[tuple[int, Token]]:
    """A list of integers, or a range as GAP and Sage write it: [1 .. 5] or [1, 3 .. 5]."""
    before: list[int] = []
    for _ in items(tokens, what):
        first = tokens.peek()
        before.append(value := _integer(tokens, least))
        yield value, first
        if tokens.accept(".."):
            last = _integer(tokens, least)
            step = value - before[0] if len(before) > 1 else 1
            steps, rest = divmod(last - value, step or 1)
            if len(before) > 2 or not step or rest or steps < 0 or tokens.peek().kind != "close":
                raise tokens.error(
                    "expected a range such as [1 .. 4] or [-1, -2 .. -4], found one that is empty "
                    "or does not reach its end",
                    first,
                )
            tokens.spend(steps, first)
            yield from ((value + k * step, first) for k in range(1, steps + 1))


class _Reader:
    """The blocks of one diagram, checked as they are read."""

    def __init__(self, tokens: Tokens) -> None:
        self._tokens = tokens
        self._seen: dict[int, Token] = {}
        self._blocks: Blocks = []

    def add_block(self, points: Iterable[tuple[int, Token]]) -> None:
        tokens = self._tokens
        first = tokens.peek()
        block = []
        for point, token in points:
            if point in self._seen or not point:
                described = f"{point} repeated" if point else "a zero"
                raise tokens.error(f"expected each point once, found {described}", token)
            self._seen[point] = token
            block.append(point)
        if not block:
            raise tokens.error("expected a block with a point in it, found it empty", first)
        self._blocks.append(block)

    def read_block(self) -> None:
        self.add_block(_integers(self._tokens, "a block in brackets"))

    def _finish_shaped(self, stated: re.Match[str]) -> Blocks:
        above, below = map(int, filter(None, stated.groups()))
        if fault := shape_fault(self._seen, (above, below)):
            raise self._tokens.error(fault, self._tokens.peek())
        self._tokens.skip(stated)
        return self._blocks

    def finish(self) -> Blocks:
        if stated := self._tokens.match(_SHAPE):
            return self._finish_shaped(stated)
        largest = max(self._seen, key=abs, default=0)
        if len(self._seen) < 2 * (n := abs(largest)):
            missing = next(p for i in range(1, n + 1) for p in (i, -i) if p not in self._seen)
            raise self._tokens.error(
                f"the point {largest} makes the degree {n}, but {missing} is missing: every point "
                "must be written, singletons too. If the rows differ, add shape=(m, n) after a "
                "comma",
                self._seen[largest],
            )
        return self._blocks


def _gap_view(tokens: Tokens) -> Blocks:
    """What follows ``<`` when GAP shows a bipartition."""
    empty = tokens.accept("empty")
    if not (
        tokens.accept("bipartition") or (tokens.accept("block") and tokens.accept("bijection"))
    ):
        raise tokens.unexpected("'bipartition' or 'block bijection'")
    if tokens.peek().text in ("of", "monoid", "semigroup", "group"):
        raise tokens.error("expected blocks, found a summary that leaves them out", tokens.peek())
    reader = _Reader(tokens)
    if not empty:
        tokens.expect(":")
        reader.read_block()
        while tokens.peek().after != ">" and tokens.accept(","):
            reader.read_block()
    # At the start of a line, the closing angle looks like GAP's continuation prompt.
    if not tokens.accept(">") and tokens.peek().after != ">":
        raise tokens.unexpected("'>'")
    return reader.finish()


def _by_labels(tokens: Tokens, start: int) -> Blocks:
    """The number of the block of each of 1..n, -1..-n, counted from `start` as they appear."""
    first = tokens.peek()
    labels = []
    size = 0
    for label, token in _integers(tokens, "a list of the points' blocks", 0):
        if not start <= label <= start + size:
            raise tokens.error(
                f"expected blocks numbered from {start} in order of appearance, so at most "
                f"{start + size} here; found {label}",
                token,
            )
        labels.append(label - start)
        size = max(size, label - start + 1)
    if len(labels) % 2:
        raise tokens.error(f"expected an even number of points, found {len(labels)}", first)
    blocks: Blocks = [[] for _ in range(size)]
    for i, label in enumerate(labels, 1):
        blocks[label].append(i if 2 * i <= len(labels) else len(labels) // 2 - i)
    return blocks


def _compact(tokens: Tokens, match: re.Match[str]) -> Blocks:
    top, bottom = ([[*map(int, hook)] for hook in match[k].split(".") if match[k]] for k in (1, 2))
    images = [*map(int, match[3])]
    points = set(range(1, 2 * len(top) + len(images) + 1))
    upper, lower = (sorted(points.difference(*hooks)) for hooks in (top, bottom))
    if not (
        all(len(hook) == 2 for hook in top + bottom)
        and len(top) == len(bottom)
        and len(upper) == len(lower) == len(images)
        and sorted(images) == [*range(1, len(images) + 1)]
    ):
        raise tokens.error(
            "expected Sage's compact form, such as [24/13;21], with one digit a point; found "
            f"{match[0][:40]}. Past 9 it is ambiguous: print with display='normal'",
            tokens.peek(),
        )
    tokens.skip(match)
    strands = [[p, -lower[k - 1]] for p, k in zip(upper, images, strict=True)]
    return top + [[-i, -j] for i, j in bottom] + strands


def _with_bars(tokens: Tokens, end: int) -> Blocks:
    """Such as 1 4 | 2 3 4' 5', as far as the place `end`, and perhaps in brackets."""
    closer = CLOSER[tokens.take().text] if tokens.peek().kind == "open" else None

    def points() -> Iterator[tuple[int, Token]]:
        while (first := tokens.peek()).offset < end and first.text not in _BAR_SIGNS:
            yield _integer(tokens, 1), first
            if tokens.peek().offset < end:
                tokens.accept(",")

    reader = _Reader(tokens)
    reader.add_block(points())
    while tokens.peek().offset < end:
        tokens.take()
        reader.add_block(points())
    if closer:
        tokens.expect(closer)
    return reader.finish()


class Map(Blocks):
    """The blocks of a transformation or a partial permutation. GAP leaves its degree open."""

    def __init__(self, images: dict[int, int], is_total: bool, degree: int | None = None) -> None:
        self.images = images
        self.is_total = is_total
        labels = labels_of_map(images, degree, total=is_total, injective=not is_total)
        self.degree = len(labels) // 2
        by_label: dict[int, list[int]] = {}
        for place, label in enumerate(labels, 1):
            by_label.setdefault(label, []).append(
                place if place <= self.degree else self.degree - place
            )
        super().__init__(by_label.values())


def _map(tokens: Tokens, is_total: bool) -> Map:
    """From a list of images, or from a list of points and a list of their images."""
    first = tokens.peek()
    points = None
    images = [value for value, _ in _integers(tokens, "a list of images", 0)]
    if tokens.accept(","):
        points = images
        images = [value for value, _ in _integers(tokens, "a list of images", 0)]
    try:
        if points is not None and not len(points) == len(set(points)) == len(images):
            raise ValueError(f"expected distinct points, one for each of {len(images)} images")
        if is_total and points is None and max(images, default=0) > len(images):
            raise ValueError(f"expected images in 1..{len(images)}, found {max(images)}")
        tokens.spend(max([0, *images, *(points or ())]), first)
        return Map(dict(zip(points or range(1, len(images) + 1), images, strict=True)), is_total)
    except ParseError:
        raise
    except ValueError as error:
        raise tokens.error(str(error), first) from None


def _starts_block(tokens: Tokens, distance: int) -> bool:
    kinds = ("number", "minus", "bar")
    return tokens.peek(distance).text == "{" and tokens.peek(distance + 1).kind in kinds


def _bare(tokens: Tokens) -> Blocks:
    if plain_blocks := _quickly(tokens):
        return plain_blocks
    if match := tokens.match(COMPACT):
        return _compact(tokens, match)
    reader = _Reader(tokens)
    if _starts_block(tokens, 0):
        # Copying from a PDF often loses the large outer braces.
        reader.read_block()
        if tokens.peek().text != ",":
            raise tokens.unexpected("more blocks, or outer braces around a single one")
        while _starts_block(tokens, 1) and tokens.accept(","):
            reader.read_block()
    else:
        for _ in items(tokens, "a diagram such as [[1, 2], [-1, -2]]"):
            reader.read_block()
    return reader.finish()


def _basis_element(tokens: Tokens) -> Blocks:
    """A diagram, with any prefix that Sage prints before a basis element: P{...} or B[{...}]."""
    prefix = tokens.peek()
    if prefix.kind != "name" or not prefix.text.isalnum() or tokens.peek(1).text not in ("[", "{"):
        return _bare(tokens)
    tokens.take()
    if prefix.text in ("O", "OP"):
        warnings.warn(
            f"the prefix {prefix.text} marks Sage's orbit basis, whose elements are sums of "
            "diagrams; only the diagram that indexes this one was read",
            stacklevel=2,
        )
    if tokens.match(COMPACT) or not tokens.accept("["):
        return _bare(tokens)
    blocks = _bare(tokens)
    tokens.expect("]")
    return blocks


def diagram(tokens: Tokens) -> Blocks:
    """The blocks of the diagram that comes next, with every point present once."""
    if plain_blocks := _quickly(tokens):
        return plain_blocks
    if (columns := two_lines.read(tokens)) is not None:
        reader = _Reader(tokens)
        for block in columns:
            reader.add_block(block)
        return reader.finish()
    bars = tokens.match(_BARS)
    if bars and (_IS_BARS.search(bars[0]) or _SHAPE.match(tokens.text, bars.end())):
        return _with_bars(tokens, bars.end())
    if tokens.accept("IdentityTransformation"):
        return Map({}, True)
    if tokens.accept("<"):
        return _gap_view(tokens)
    if tokens.peek().kind == "empty":
        tokens.take()
        return []
    if tokens.accept_call(*_BY_LABELS):
        blocks = _by_labels(tokens, 1)
    elif tokens.peek().name in _MAPS and tokens.peek(1).text == "(":
        is_total = tokens.take().name.startswith("Transformation")
        tokens.expect("(")
        blocks = _map(tokens, is_total)
    elif tokens.accept_call(*_CONSTRUCTORS):
        flat = not tokens.match(PLAIN) and tokens.peek(1).text == "0"
        blocks = _by_labels(tokens, 0) if flat else _basis_element(tokens)
    else:
        return _basis_element(tokens)
    tokens.expect(")")
    return blocks


def shape_of(blocks: Blocks) -> tuple[int, int]:
    points = [0, *itertools.chain.from_iterable(blocks)]
    return max(points), -min(points)
