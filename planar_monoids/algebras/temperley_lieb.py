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
from . import linear, quantum
from .arithmetic.combinations import Combination, cancelled
from .arithmetic.rings import Exact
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


def _generic_projector(n: int) -> Combination[Diagram]:
    """It has the symbol d for its parameter.

    p_k is p_(k-1) times the sum of (-1)^(k-i) [i]/[k] e_(k-1) ... e_i (Frenkel and Khovanov; see
    Morrison, *A formula for the Jones-Wenzl projections*, arXiv:1503.00384). Nothing floats.
    """
    ring = quantum.ring()
    integers = quantum.integers(max(n, 1))
    strand = Diagram.identity(1)
    projector = Combination(ring, {Diagram([]): ring.one}, ring.one)
    for k in range(1, n + 1):
        hooks = Jones(k).generators()
        tails = [(Diagram.identity(k), integers[k])]
        for i in range(k - 1, 0, -1):
            tails.append((tails[-1][0] * hooks[i - 1], (-1) ** (k - i) * integers[i]))
        terms: dict[Diagram, Any] = {}
        for a, coefficient in tracked(projector.numerators.items(), f"Jones-Wenzl in degree {k}"):
            wider = a @ strand
            for tail, factor in tails:
                b = wider * tail
                terms[b] = terms[b] + coefficient * factor if b in terms else coefficient * factor
        projector = cancelled(ring, terms, projector.denominator * integers[k])
    return projector


def _at_parameter(generic: Combination[Diagram], weights: Weights) -> Combination[Diagram]:
    """The denominator of the `generic` element does not vanish there."""
    ring = weights.ring
    loop = weights.parameter
    if loop.is_Symbol and linear.flint() and not (weights.p or weights.apart):
        # FLINT's polynomials do not know the name of their symbol.
        return Combination(ring, generic.numerators, generic.denominator)
    bottom = quantum.coefficients(generic.denominator)
    if isinstance(ring, Exact):
        # Each polynomial in the loop becomes one in its numerator and its denominator.
        polynomials = (generic.denominator, *generic.numerators.values())
        powers = weights.factors(ring, max(x.degree() for x in polynomials))

        @functools.cache
        def value(top: tuple[int, ...]) -> Any:
            return ring.total(c * powers[k] for k, c in enumerate(reversed(top)) if c)

        inverse = 1 / ring.to_sympy(value(tuple(bottom)), ring.one)
    else:

        @functools.cache
        def value(top: tuple[int, ...]) -> Any:
            common = quantum.polynomial(list(top)).gcd(generic.denominator)
            parts = (quantum.polynomial(list(x)) // common for x in (top, bottom))
            above, below = map(quantum.coefficients, parts)
            return evaluated(above, below, loop, weights.p)

        inverse = sympy.S.One
    items = tracked(generic.numerators.items(), "reducing")
    numerators = {a: value(tuple(quantum.coefficients(x))) for a, x in items}
    return Combination(ring, numerators, ring.one).times_scalar(inverse)


def jones_wenzl(setting: Setting) -> Combination[Diagram]:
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
    return _at_parameter(_generic_projector(n), setting.weights)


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
