"""What a semigroup is called, in Python and in LaTeX."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..diagrams.diagram import Diagram

#: Generators with more columns than this in all are counted, and not written out.
_WRITTEN = 40


def _in_latex(diagrams: Iterable[Diagram]) -> str:
    return ", ".join(a._latex_() for a in diagrams)


class Label(ABC):
    @abstractmethod
    def title(self, twisted: bool = False, n: str | None = None) -> str:
        """As Python. With a letter for `n`, it is the name of the semigroup's family."""

    @abstractmethod
    def latex(self) -> str: ...


def _twisted_if(twisted: bool, title: str) -> str:
    return f"{title}.twisted()" if twisted else title


@dataclass(frozen=True)
class FamilyLabel(Label):
    """`arguments` is a template such as "3, {n}". Without a `symbol`, LaTeX has the name."""

    name: str
    arguments: str
    n: int
    symbol: str | None = None
    twisted_name: str | None = None
    #: Another label, which speaks for this one in LaTeX.
    in_latex: Label | None = None

    def title(self, twisted: bool = False, n: str | None = None) -> str:
        arguments = self.arguments.format(n=n or self.n)
        if twisted and self.twisted_name:
            return f"{self.twisted_name}Monoid({arguments})"
        return _twisted_if(twisted, f"{self.name}Monoid({arguments})")

    def latex(self) -> str:
        if self.in_latex:
            return self.in_latex.latex()
        if self.symbol:
            return rf"\mathcal{{{self.symbol}}}_{{{self.n}}}"
        return rf"\mathrm{{{self.name}}}({self.arguments.format(n=self.n)})"


@dataclass(frozen=True)
class GeneratedLabel(Label):
    """`named` are the generators by name, if they have names."""

    is_monoid: bool
    degree: int
    generators: Sequence[Any]
    named: Mapping[str, Any]

    def title(self, twisted: bool = False, n: str | None = None) -> str:
        kind = "monoid" if self.is_monoid else "semigroup"
        count = len(self.generators)
        if not count:
            plain = f"GeneratedMonoid([], degree={self.degree})"
        elif count * self.degree > _WRITTEN:
            plain = f"<{kind} of degree {self.degree} with {count} generators>"
        else:
            plain = f"Generated{kind.title()}({self.named or list(self.generators)})"
        return _twisted_if(twisted, plain)

    def latex(self) -> str:
        return rf"\left\langle {_in_latex(self.generators)}\right\rangle"


@dataclass(frozen=True)
class IdealLabel(Label):
    """The ideal is that of the `given` elements, or else that of the ranks up to `top`."""

    ambient: Label
    given: Sequence[Any]
    top: int | None

    def title(self, twisted: bool = False, n: str | None = None) -> str:
        whole = self.ambient.title(n=n)
        if sum(a.degree for a in self.given) > _WRITTEN:
            return _twisted_if(twisted, f"<ideal of {whole} with {len(self.given)} generators>")
        arguments = ", ".join(map(repr, self.given)) or f"rank={self.top}"
        return _twisted_if(twisted, f"{whole}.ideal({arguments})")

    def latex(self) -> str:
        return rf"I_{{{_in_latex(self.given) or self.top}}}\left({self.ambient.latex()}\right)"


@dataclass(frozen=True)
class MadeLabel(Label):
    """That of something made from a semigroup, which is written after it in Python and in LaTeX.

    A quotient stands in brackets, and may have a `divisor` with a label of its own.
    """

    source: Label
    suffix: str
    latex_suffix: str
    is_quotient: bool = False
    divisor: Label | None = None

    def title(self, twisted: bool = False, n: str | None = None) -> str:
        divisor = f" / {self.divisor.title(n=n)}" if self.divisor else ""
        text = self.source.title(n=n) + self.suffix + divisor
        return f"({text})" if self.is_quotient else text

    def latex(self) -> str:
        divisor = f"/{self.divisor.latex()}" if self.divisor else ""
        return f"{{{self.source.latex()}}}{self.latex_suffix}{divisor}"


@dataclass(frozen=True)
class TwistedLabel(Label):
    """That of the whole twisted semigroup of a finite one."""

    finite: Label

    def title(self, twisted: bool = False, n: str | None = None) -> str:
        return self.finite.title(True, n)

    def latex(self) -> str:
        return rf"{{{self.finite.latex()}}}^{{\tau}}"


@dataclass(frozen=True)
class HomLabel(Label):
    """That of the diagrams of a family that have one shape."""

    family: Any
    shape: tuple[int, int]

    def title(self, twisted: bool = False, n: str | None = None) -> str:
        return f"{self.family.name}Monoid.hom{self.shape}"

    def latex(self) -> str:
        return rf"\mathcal{{{self.family.symbol}}}_{{{self.shape[0]},{self.shape[1]}}}"
