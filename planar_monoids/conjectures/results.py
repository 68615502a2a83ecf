"""What a search found, and what it covered."""

from __future__ import annotations

import contextlib
import html
import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from .._support.checks import warn
from .._support.units import format_count
from ..diagrams.rectangular import RectangularDiagram
from ..drawing import display

__all__ = ["SearchResult"]


def spacings(numbers: Iterable[int]) -> set[int]:
    return {y - x for x, y in itertools.pairwise(numbers)}


def as_range(numbers: Sequence[int]) -> str:
    """Increasing integers, shortened where they are equally spaced."""
    steps = spacings(numbers)
    if steps == {1} and len(numbers) > 2:
        return f"{numbers[0]}..{numbers[-1]}"
    if len(steps) == 1 and len(numbers) > 5:
        return f"{numbers[0]}, {numbers[1]}, ..., {numbers[-1]}"
    return ", ".join(map(str, numbers))


@dataclass(frozen=True, repr=False)
class SearchResult:
    """What :func:`find_counterexample` or :func:`check_identity` found.

    Test it by :attr:`holds`. As a truth value it is the opposite, true if there is a
    counterexample; that is easy to misread for an identity, and so gives a warning there.

    `counterexample` is a diagram, a tuple of them, or None. `covered` maps each degree in which
    the conjecture always held to the number of cases tried there, and `exhaustive` says whether
    those were all the cases. With a hypothesis, `met` says how many of them met it. For an
    identity, `sides` are the two values at the counterexample.

    >>> result = find_counterexample(Diagram.is_idempotent, JonesMonoid, range(9))
    >>> result.holds, result.covered
    (False, {0: 1, 1: 1, 2: 2, 3: 5})
    """

    counterexample: Any
    covered: dict[int, int] = field(hash=False)
    exhaustive: bool
    _scope: str
    met: dict[int, int] | None = field(default=None, hash=False)
    sides: tuple[Any, Any] | None = None
    #: An identity's variables and words, and whether it is twisted; and the degrees it sampled.
    _identity: tuple[tuple[str, ...], tuple[str, str], bool] | None = None
    _sampled: tuple[int, ...] = ()
    #: The n that was passed to the family for each degree, if they differ.
    _arguments: dict[int, int] | None = field(default=None, hash=False)

    @property
    def holds(self) -> bool:
        """Whether the conjecture held in every case that was tried.

        >>> check_identity("xx^*x = x", JonesMonoid, range(6)).holds
        True
        """
        return self.counterexample is None

    def __bool__(self) -> bool:
        if self._identity:
            warn("the result of check_identity is true when the identity FAILS; use its .holds")
        return not self.holds

    @property
    def assignment(self) -> dict[str, Any]:
        """For an identity, a dict from each variable to its value in the counterexample.

        >>> check_identity("x^2 = x", BrauerMonoid, range(5)).assignment
        {'x': Diagram([[1, -2], [2, -1]])}
        """
        return dict(
            zip(self._identity[0] if self._identity else (), self._diagrams(), strict=False)
        )

    def _diagrams(self) -> tuple[Any, ...]:
        case = self.counterexample
        return case if isinstance(case, tuple) else () if case is None else (case,)

    def _named(self) -> list[tuple[str, Any]]:
        if not (self._identity and self.sides):
            return [("", a) for a in self._diagrams()]
        return [*self.assignment.items(), *zip(self._identity[1], self.sides, strict=True)]

    def _places(self, degrees: list[int]) -> str:
        if not self._arguments:
            return f"n = {as_range(degrees)}"
        return f"m = {as_range(degrees)} (n = {as_range([self._arguments[m] for m in degrees])})"

    def _coverage(self) -> str:
        sampled = self._sampled or (() if self.exhaustive else self.covered)
        parts = []
        for some, form in ((False, "all {}"), (True, "{} uniform samples from the")):
            if degrees := [n for n in self.covered if (n in sampled) == some]:
                count = form.format(format_count(sum(map(self.covered.__getitem__, degrees))))
                parts.append(f"{count} {self._scope} for {self._places(degrees)}")
        text = ", and ".join(parts)
        if self._identity and self._identity[2]:
            text += ", with any twists"
        if self.met is None:
            return text
        met = sum(self.met.values())
        return f"{text}; {format_count(met) if met else 'NONE'} of them met the hypothesis"

    def _heading(self) -> str:
        what = "counterexample" + (f" to {' = '.join(self._identity[1])}" if self._identity else "")
        if self.holds:
            return f"no {what} among {self._coverage()}"
        before = f" (none among {self._coverage()})" if self.covered else ""
        first = self._diagrams()[0]
        is_square = not isinstance(first, RectangularDiagram)
        where = f"in degree {first.degree}" if is_square else f"of the shape {first.shape}"
        return f"{what} {where}{before}"

    def __repr__(self) -> str:
        shown = (
            (f"{name} = " if name else "") + display.text(a, True) for name, a in self._named()
        )
        return "\n".join([self._heading(), *shown])

    def _repr_html_(self) -> str:
        named = self._named()
        lines = ((f"{name} = " if name else "") + display.text(a, False) for name, a in named)
        parts = [f"<p>{html.escape(self._heading())}</p>"]
        parts += [f"<pre>{html.escape(line)}</pre>" for line in lines]
        picture = display.several(
            [a for _, a in named], titles=[name for name, _ in named], labels=True
        )
        return "\n".join([*parts, display.embedded(picture) or ""])


@contextlib.contextmanager
def reporting(so_far: Callable[[], SearchResult], covered: dict[int, int]) -> Iterator[None]:
    """Ctrl-C says what was covered before it."""
    try:
        yield
    except KeyboardInterrupt as interrupt:
        if covered:
            interrupt.args = (f"so far, {so_far()}",)
        raise
