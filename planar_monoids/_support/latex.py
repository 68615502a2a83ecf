"""Users' text made safe for LaTeX, and their mathematics marked as such."""

from __future__ import annotations

import re
import unicodedata
from typing import Any

__all__ = ["Math"]

_SPECIAL = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
    "-": "-{}",
    "*": "{*}",
    "`": r"\textasciigrave{}",
    '"': r"\texttt{\char34}",
    "\u2212": r"\ensuremath{-}",
    "\u2032": r"\ensuremath{'}",
    "″": r"\ensuremath{''}",
}
_SYMBOLS = "≤leq ≥geq ≠neq ≈approx ≅cong →to ↦mapsto ∈in ⊂subset ⊆subseteq ∪cup ∩cap ∅emptyset ∞infty ⊗otimes ⊕oplus †dagger ⟨langle ⟩rangle ∗ast ⋅cdot ∘circ √surd ℓell ϵepsilon ϕphi ϑvartheta ςvarsigma ϱvarrho ϖvarpi ħhbar"  # noqa: E501
_SPECIAL |= {entry[0]: rf"\ensuremath{{\{entry[1:]}}}" for entry in _SYMBOLS.split()}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_FORMS = {"<sub>": r"\textsubscript", "<super>": r"\textsuperscript", "<font>": r"\textbf"}
_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"  # noqa: E501
#: The name of each Greek letter that LaTeX has a command for.
GREEK_NAMES: dict[str, str] = {}
for _name in _GREEK.split():
    _case = "CAPITAL" if _name[0].isupper() else "SMALL"
    _letter = unicodedata.lookup(f"GREEK {_case} LETTER {_name.upper().replace('LAMBDA', 'LAMDA')}")
    _SPECIAL[_letter] = rf"\ensuremath{{\{_name}}}"
    GREEK_NAMES[_letter] = _name
#: What pdflatex can set with no package, beside ASCII.
_LATIN = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝćčłőřšžĆČŁŠŽ×·°±–—‘’“”…"


class Math(str):
    r"""LaTeX mathematics for a title or a label, or a sympy expression. A plain string is text.

    It goes into TikZ and tables as it is. In matplotlib it must be within what mathtext knows.

    >>> ax = draw(Diagram.identity(2), title=Math(r"\alpha_1"))
    """

    __slots__ = ()

    def __new__(cls, formula: Any) -> Math:
        if hasattr(formula, "free_symbols"):
            import sympy

            formula = sympy.latex(formula)
        if not isinstance(formula, str):
            raise TypeError(f"expected LaTeX or a sympy expression, found {type(formula).__name__}")
        text = re.sub(r"^\$(.*)\$$", r"\1", " ".join(formula.split()))
        bare = re.sub(r"\\.", "x", text)
        while (inner := re.sub(r"\{([^{}]*)\}", r"\1", bare)) != bare:
            bare = inner
        if not text or re.search(r"[{}$%#\\]", bare):
            raise ValueError(
                f"expected a formula with matched braces and no bare $, % or #; found {formula!r}"
            )
        return super().__new__(cls, text)

    def __str__(self) -> str:
        return self

    def __repr__(self) -> str:
        return f"Math({super().__repr__()})"


def _character(character: str) -> str:
    if character in _SPECIAL or " " <= character <= "~" or character in _LATIN:
        return _SPECIAL.get(character, character)
    form, _, codes = unicodedata.decomposition(character).partition(" ")
    if form in _FORMS:
        return f"{_FORMS[form]}{{{escape(''.join(chr(int(code, 16)) for code in codes.split()))}}}"
    parts = unicodedata.normalize("NFD", character)
    if parts[0].isascii() and parts[1:] in _ACCENTS:
        return f"\\{_ACCENTS[parts[1:]]}{{{parts[0]}}}"
    return f"U+{ord(character):04X}"


def _in_formula(character: str) -> str:
    if character.isascii():
        return character
    text = _character(character)
    return (
        text.removeprefix(r"\ensuremath")
        if text.startswith(r"\ensuremath")
        else rf"\mbox{{{text}}}"
    )


def portable(formula: str) -> str:
    r"""A formula with commands for the characters that pdflatex rejects.

    >>> print(portable("δ^2 − 1"))
    {\delta}^2 {-} 1
    """
    return "".join(map(_in_formula, unicodedata.normalize("NFC", formula)))


def as_symbol(letters: str) -> str:
    r"""A name of letters alone in a formula: a letter, a Greek letter, or a word.

    >>> print(*map(as_symbol, ["e", "σ", "sigma", "cup"]))
    e \sigma \sigma \mathrm{cup}
    """
    letters = GREEK_NAMES.get(letters, letters)
    if letters in GREEK_NAMES.values():
        return f"\\{letters}"
    return portable(letters if len(letters) == 1 else rf"\mathrm{{{letters}}}")


def spellings(letters: str) -> set[str]:
    r"""The ways to write a name of letters alone, in text and in LaTeX.

    >>> print(*sorted(spellings("σ")))
    \mathrm{σ} \sigma sigma σ
    """
    name = GREEK_NAMES.get(letters, letters)
    as_letter = {letter for letter, its_name in GREEK_NAMES.items() if its_name == name}
    return {name, f"\\{name}", rf"\mathrm{{{letters}}}", as_symbol(letters), *as_letter}


def escape(text: str) -> str:
    r"""LaTeX that prints the text. A character that pdflatex lacks appears as its code point.

    >>> print(escape(r"50% \input α₁"), escape(Math("x_1")))
    50\% \textbackslash{}input \ensuremath{\alpha}\textsubscript{1} $x_1$
    """
    if isinstance(text, Math):
        return f"${portable(text)}$"
    return "".join(map(_character, unicodedata.normalize("NFC", " ".join(text.split()))))
