"""Coefficients as sympy expressions. Whether one vanishes is decided exactly, or refused."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from .._support.checks import describe
from ..errors import TooLargeError
from .sage_numbers import characteristic_of, from_ring, is_sage

_x = sympy.Dummy("x")
_MAX_EXPONENT = 10**100
_MAX_DEGREE = 750
#: Values to try for symbols. Each symbol takes those that its assumptions allow.
_SAMPLES = [sympy.Rational(*pair) for pair in ((7, 5), (-13, 11), (3, 1), (2, 1), (-5, 1), (-4, 1))]


def as_scalar(value: Any, p: int = 0) -> Any:
    """A finite commuting sympy expression, or None. Text is never evaluated.

    An element of a Sage ring of prime characteristic is a scalar only if that prime is `p`.
    """
    # sympy would take anything else with a __float__ for a real.
    known = isinstance(value, numbers.Number | sympy.Basic) or hasattr(value, "_sympy_")
    if isinstance(value, bool) or characteristic_of(value) not in (0, p):
        return None
    try:
        if is_sage(value):
            converted = from_ring(value)
        else:
            converted = sympy.sympify(value, strict=True) if known else None
    except (ImportError, NotImplementedError, TypeError, ValueError):
        return None
    converted = converted.as_expr() if isinstance(converted, sympy.Poly) else converted
    if not (isinstance(converted, sympy.Expr) and converted.is_commutative):
        return None
    return None if converted.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo) else converted


def scalar(value: Any, what: str, p: int = 0) -> Any:
    if (exact := as_scalar(value, p)) is None:
        reason = ""
        if (own := characteristic_of(value)) not in (0, p):
            reason = f", which has characteristic {own} and not {p}"
        raise TypeError(
            f"expected a finite number or sympy expression for {what}, found {describe(value)}"
            f"{reason}"
        )
    _require_moderate(exact)
    return exact


def _require_moderate(value: Any) -> None:
    """Refuse a tower such as exp(exp(exp(exp(9)))), which cannot even be approximated."""
    for part in sympy.postorder_traversal(value):
        exponents = part.args if part.is_Function else [part.exp] if part.is_Pow else []
        for exponent in (x for x in exponents if isinstance(x, sympy.Expr) and x.is_number):
            if (size := abs(approximate(exponent, 5))).is_Number and size > _MAX_EXPONENT:
                raise TooLargeError(
                    f"expected exponents and arguments of at most 10^100, found {exponent}"
                )


def is_simple_enough(number: Any) -> bool:
    """Whether sympy can find a minimal polynomial in seconds, by a bound on its degree."""
    calls = number.atoms(sympy.cos, sympy.sin, sympy.tan, sympy.exp)
    turns = sympy.ilcm(1, 1, *(call.args[0].as_coeff_Mul(rational=True)[0].q for call in calls))
    radicals: dict[Any, int] = {}
    for power in number.atoms(sympy.Pow):
        if power.exp.is_Rational:
            radicals[power.base] = math.lcm(radicals.get(power.base, 1), power.exp.q)
    roots = (root.poly.degree() for root in number.atoms(sympy.CRootOf))
    # Square roots may multiply to one another. Each independent one triples sympy's work.
    squares = [base for base, q in radicals.items() if q == 2 and base.is_Integer and base < 10**9]
    primes = {p for base in squares for p in sympy.primefactors(base)}
    others = math.prod(q for base, q in radicals.items() if base not in squares)
    return turns * math.prod(roots) * others * 3 ** min(len(primes), len(squares)) <= _MAX_DEGREE


def polynomial_of(number: Any, symbol: Any) -> Any:
    """The minimal ``Poly`` over the rationals of an algebraic number, or None for any other."""
    # sympy finds that of 2 cos(t) in a moment, and that of exp(it) + exp(-it) in hours.
    number = min(number, number.rewrite(sympy.cos), key=lambda x: len(x.atoms(sympy.Function)))
    if not is_simple_enough(number):
        raise TooLargeError(
            "expected an algebraic number whose minimal polynomial is within reach, found "
            f"{describe(number)}, which has too high a degree"
        )
    if len(roots := number.atoms(sympy.CRootOf)) == 1:
        # sympy would refine complex roots for minutes. The resultant is a power of the answer.
        [root] = roots
        t = sympy.Dummy("t")
        lifted = number.xreplace({root: t}).as_poly(t)
        if lifted is not None and all(c.is_Rational for c in lifted.coeffs()):
            power = sympy.resultant(root.poly.as_expr(t), symbol - lifted.as_expr(), t)
            return sympy.Poly(power, symbol).sqf_part().clear_denoms(True)[1]
    try:
        return sympy.minimal_polynomial(number, symbol, polys=True)
    except (sympy.polys.polyerrors.BasePolynomialError, NotImplementedError):
        return None


def is_rational_function(value: Any) -> bool:
    return all(
        part.is_Add
        or part.is_Mul
        or part.is_Symbol
        or part.is_Number
        or (part.is_Pow and part.exp.is_Integer)
        for part in sympy.preorder_traversal(value)
    )


def approximate(number: Any, digits: int) -> Any:
    """sympy refines a complex CRootOf by bisection, which takes minutes. This takes a moment."""
    roots = {root: root.eval_approx(2 * digits) for root in number.atoms(sympy.CRootOf)}
    return number.xreplace(roots).evalf(digits, maxn=10 * digits)


def is_clearly_non_zero(number: Any) -> bool:
    """Rounding noise changes with the precision, and a true value does not."""
    rough, fine = (approximate(number, digits).as_real_imag() for digits in (30, 60))
    if not all(part.is_Number and part.is_finite for part in (*rough, *fine)):
        return False
    return any(y != 0 and abs(x - y) < abs(y) / 10**20 for x, y in zip(rough, fine, strict=True))


def _parts(number: Any) -> tuple[Any, Any] | None:
    """The real and imaginary parts to 55 places or more, or None if the number is not finite.

    sympy gives a zero in disguise only one bit, and would pass that on to whatever is added to it.
    """
    rough, fine = (approximate(number, digits).as_real_imag() for digits in (60, 90))
    if not all(part.is_Number and part.is_finite for part in (*rough, *fine)):
        return None
    a, b, real, imaginary = (sympy.Float(part, 90) for part in (*rough, *fine))
    if abs(a - real) + abs(b - imaginary) > (1 + abs(real) + abs(imaginary)) / 10**55:
        raise ValueError(
            f"expected a number that can be approximated, found {describe(number)}, in which too "
            "much cancels; simplify it first"
        )
    return real, imaginary


def _specialisations(value: Any) -> Iterator[Any]:
    """The value with numbers for its symbols, and exponentials for its unknown functions."""
    functions = sorted({call.func for call in value.atoms(AppliedUndef)}, key=str)
    for k, function in enumerate(functions, 2):
        value = value.replace(function, lambda *args, k=k: sympy.exp((1 + sympy.Add(*args)) / k))
    symbols = sorted(value.free_symbols, key=str)
    for turn in range(len(_SAMPLES) if symbols else 1):
        point = {}
        for k, symbol in enumerate(symbols):
            facts = symbol.assumptions0.items()
            allowed = [
                sample
                for sample in (s * (2 * (k // 2) + 1) for s in _SAMPLES)
                if all(getattr(sample, f"is_{fact}") == holds for fact, holds in facts)
            ]
            if not allowed:
                return
            point[symbol] = allowed[(turn + k) % len(allowed)]
        yield value.subs(point)


def _reduced(value: Any) -> Any:
    """The numerator, with each CRootOf reduced by its polynomial."""
    roots = {root: sympy.Dummy() for root in value.atoms(sympy.CRootOf)}
    top = sympy.numer(sympy.cancel(value.xreplace(roots)))
    for root, symbol in roots.items():
        if top.is_polynomial(symbol):
            top = sympy.rem(top, root.poly.as_expr(symbol), symbol)
    return top.xreplace({symbol: root for root, symbol in roots.items()})


def is_zero(value: Any) -> bool:
    """Whether an expression vanishes identically. Only a proof gives True."""
    if value.is_Number or is_rational_function(value):
        return bool(sympy.cancel(value).is_zero)
    if value.has(sympy.CRootOf) and (value := _reduced(value)) == 0:
        return True
    if any(map(is_clearly_non_zero, _specialisations(value))):
        return False
    if value.is_number:
        if (polynomial := polynomial_of(value, _x)) is not None:
            return bool(polynomial.as_expr() == _x)
    else:
        top = sympy.numer(sympy.together(value))
        symbols = sorted(top.free_symbols, key=str)
        if symbols and top.is_polynomial(*symbols):
            return all(map(is_zero, sympy.Poly(top, *symbols, domain="EX").coeffs()))
    if sympy.simplify(value) == 0 or sympy.simplify(value.rewrite(sympy.exp)) == 0:
        return True
    raise ValueError(f"expected a value that can be compared with 0 exactly, found {value}")


def normal(value: Any) -> Any:
    """A tidy form of an expression, which is 0 exactly when the expression vanishes."""
    if not value.is_Number:
        value = sympy.expand(value) if value.is_number else sympy.cancel(value)
    for root in value.atoms(sympy.CRootOf):
        if (lifted := value.xreplace({root: _x})).is_polynomial(_x):
            value = sympy.rem(lifted, root.poly.as_expr(_x), _x).xreplace({_x: root})
    vanishes = value.is_zero if is_rational_function(value) else is_zero(value)
    return sympy.S.Zero if vanishes else value


def order_of_root(xi: Any, most: int) -> int | None:
    """The least M up to `most` with xi^M = 1, if there is one.

    Approximate values only rule orders out. The one order that they leave is then proved.
    """
    most, order = max(most, 1), 1
    xi = sympy.cancel(xi) if is_rational_function(xi) else xi
    for real, imaginary in filter(None, map(_parts, _specialisations(xi))):
        if abs(real**2 + imaginary**2 - 1) > 1e-9:
            return None
        turns = Fraction(str((sympy.atan2(imaginary, real) / (2 * sympy.pi)).evalf(50)))
        nearest = turns.limit_denominator(most)
        order = sympy.ilcm(order, nearest.denominator)
        if xi.has(sympy.Float) and not (xi**2 - 1).is_zero:
            raise ValueError(
                f"expected an exact parameter such as exp(2*pi*I/3), found {xi}, which may or may "
                "not stand for a root of unity"
            )
        if abs(turns - nearest) > Fraction(1, 10**30) or order > most:
            return None
    return int(order) if is_zero(xi**order - 1) else None


def angle_denominator(value: Any, power: int, most: int) -> int | None:
    """The least l from 2 to `most` for which a value is 2 cos(pi j / l) to the power 1 or 2.

    Approximate values only rule angles out. The one angle that they leave is then proved.
    """
    if is_rational_function(value) and not sympy.cancel(value).is_number:
        return None
    angles = set()
    for real, imaginary in filter(None, map(_parts, _specialisations(value))):
        cosine = real / 2 - (power - 1)  # of twice the angle, if it is squared
        if abs(imaginary) > 1e-40 or abs(cosine) > 1 + sympy.Rational(1, 10**40):
            return None
        angle = sympy.acos(max(-1, min(1, cosine))) / sympy.pi / power
        fraction = Fraction(str(angle.evalf(50)))
        angles.add(nearest := fraction.limit_denominator(most))
        if abs(fraction - nearest) > Fraction(1, 10**25) or len(angles) > 1:
            return None
    if not angles:
        raise ValueError(f"expected a value that can be compared with 0 exactly, found {value}")
    [nearest] = angles
    root = 2 * sympy.cos(sympy.pi * sympy.Rational(nearest))
    is_root = nearest.denominator > 1 and is_zero((value - root**power).expand())
    return nearest.denominator if is_root else None
