"""Writing a diagram's blocks as this package and others do. `parsing` reads them all back."""

from __future__ import annotations

from collections.abc import Sequence

from ..._support.checks import one_of
from . import two_lines

STYLES = (
    "python",
    "list",
    "gap",
    "sage",
    "libsemigroups",
    "paper",
    "latex",
    "bars",
    "two-line",
    "latex-two-line",
)


def _primed(point: int) -> str:
    return str(point) if point > 0 else f"{-point}'"


def write(blocks: Sequence[Sequence[int]], style: str, shape: tuple[int, int]) -> str:
    """The blocks in one of the `STYLES`, with the shape if the rows differ."""
    text = _blocks_as(blocks, one_of(style, STYLES, "the notation"))
    above, below = shape
    if above == below:
        return text
    if style in ("gap", "sage", "libsemigroups"):
        raise ValueError(
            f"expected a diagram with equal rows for the notation {style!r}, found one of the "
            f"shape {shape}"
        )
    if style == "python":
        return f"{text[:-1]}, shape={shape})"
    return (
        rf"{text}\colon {above} \to {below}" if "latex" in style else f"{text} : {above} -> {below}"
    )


def _blocks_as(blocks: Sequence[Sequence[int]], style: str) -> str:
    if not blocks and style in ("bars", "two-line", "latex-two-line"):
        return r"\emptyset" if style == "latex-two-line" else "∅"
    if style.endswith("two-line"):
        return (two_lines.as_text if style == "two-line" else two_lines.as_latex)(blocks)
    if style == "bars":
        return " | ".join(" ".join(map(_primed, block)) for block in blocks)
    if style == "gap":
        inside = ", ".join("[ " + ", ".join(map(str, block)) + " ]" for block in blocks)
        return f"Bipartition([ {inside} ])"
    if style == "sage":
        ordered = sorted(map(sorted, blocks))
        return str(ordered).replace("[", "{").replace("]", "}")
    if style in ("paper", "latex"):
        text = "{" + ",".join("{" + ",".join(map(_primed, block)) + "}" for block in blocks) + "}"
        return text if style == "paper" else text.replace("{", r"\{").replace("}", r"\}")
    lists = str([list(block) for block in blocks])
    return {"python": f"Diagram({lists})", "libsemigroups": f"Bipartition({lists})"}.get(
        style, lists
    )
