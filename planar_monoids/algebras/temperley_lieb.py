"""Elements that only the Temperley-Lieb algebra has: Jones-Wenzl projectors, and braids."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from typing import Any

import sympy

from .._support.checks import in_order, integer
from .._support.limits import bounded_list, require_memory
from .._support.progress import tracked
from .._support.units import format_count
from ..diagrams.diagram import Diagram
from ..families.jones import Jones
from ..theory.numbers import catalan
from . import quantum
from .fields import evaluated, normal, require_exact, vanishes
from .scalars import scalar
from .setting import Setting
from .weights import Weights


def _degree(setting: Setting) -> int:
    structure = setting.structure
    if not Jones(structure.degree).has_same_elements(structure):
        raise ValueError(
            f"expected the algebra of a Jones monoid, found that of {structure.label.title()}"
        )
    return structure.degree


def _numerators(n: int) -> tuple[dict[Diagram, Any], Any]:
    """The projector's coefficients over the denominator [n]!.

    p_k is p_(k-1) times the sum of (-1)^(k-i) [i]/[k] e_(k-1) ... e_i (Frenkel and Khovanov; see
    Morrison, *A formula for the Jones-Wenzl projections*, arXiv:1503.00384). Nothing floats.
    """
    integers = quantum.integers(max(n, 1))
    strand = Diagram.identity(1)
    terms = {Diagram([]): integers[1]}
    denominator = integers[1]
    for k in range(1, n + 1):
        hooks = Jones(k).generators()
        tails = [(Diagram.identity(k), integers[k])]
        for i in range(k - 1, 0, -1):
            tails.append((tails[-1][0] * hooks[i - 1], (-1) ** (k - i) * integers[i]))
        shorter, terms, denominator = terms, {}, denominator * integers[k]
        for a, coefficient in tracked(shorter.items(), f"Jones-Wenzl in degree {k}"):
            wider = a @ strand
            for tail, factor in tails:
                b = wider * tail
                terms[b] = terms.get(b, 0) + coefficient * factor
    return terms, denominator


def jones_wenzl(setting: Setting) -> dict[Diagram, Any]:
    """It exists when no quantum binomial coefficient of n vanishes, though a lesser one may not."""
    n = _degree(setting)
    loop = setting.weights.parameter
    p = setting.weights.p
    terms = catalan(min(n, 100))
    require_memory(terms * 12 * n**2, f"a projector with {format_count(terms)} terms or more")
    for m, part in quantum.primitive_parts(n).items():
        if (n + 1) % m and vanishes(part, loop, p):
            where = f"at the parameter {loop}" + (f" in characteristic {p}" if p else "")
            raise ValueError(
                f"expected a non-zero quantum integer [{m}], found that it vanishes {where}; so "
                f"there is no Jones-Wenzl projector of degree {n}"
            )
    require_exact(loop)
    numerators, denominator = _numerators(n)

    @functools.cache
    def value(coefficients: tuple[int, ...]) -> Any:
        top = quantum.polynomial(list(coefficients))
        common = top.gcd(denominator)
        reduced, bottom = (quantum.coefficients(x // common) for x in (top, denominator))
        return evaluated(reduced, bottom, loop, p)

    by_diagram = {
        a: value(tuple(quantum.coefficients(c))) for a, c in tracked(numerators.items(), "reducing")
    }
    return {a: c for a, c in by_diagram.items() if c != 0}


def _bracket_variable(weights: Weights, given: Any) -> Any:
    loop = weights.parameter
    candidates = loop.free_symbols if given is None else [scalar(given, "the variable", weights.p)]
    for a in candidates:
        if a != 0 and normal(loop + a**2 + a**-2, weights.p) == 0:
            return a
    described = "a symbol A" if given is None else f"A = {given}"
    raise ValueError(f"expected the parameter -A**2 - A**-2 for {described}, found {loop}")


def crossings(setting: Setting, word: Iterable[int], variable: Any) -> list[dict[Diagram, Any]]:
    """The terms of the image of each letter of a braid."""
    n = _degree(setting)
    a = _bracket_variable(setting.weights, variable)
    if hasattr(word, "Tietze"):  # an element of Sage's BraidGroup
        word = word.Tietze()
    word = in_order(word, "a braid word such as [1, -2, 1]")
    letters = [
        integer(letter, "a letter of a braid word") for letter in bounded_list(word, "crossings")
    ]
    if wrong := [letter for letter in letters if not 0 < abs(letter) < n]:
        raise ValueError(f"expected letters among ±1..±{n - 1} on {n} strands, found {wrong[0]}")
    hooks = Jones(n).generators()
    one = Diagram.identity(n)
    signs = map(sympy.sign, letters)
    return [
        {one: a**sign, hooks[abs(letter) - 1]: a**-sign}
        for letter, sign in zip(letters, signs, strict=True)
    ]
