"""Sums of many products of coefficients, over a common denominator and cancelled once each."""

from __future__ import annotations

import functools
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, TypeVar

import sympy

from .._support.progress import tracked
from .fields import generators, normal

K = TypeVar("K", bound=Hashable)


def numbered(values: Iterable[Any]) -> tuple[list[Any], list[int]]:
    """The distinct values, and the place of each value among them."""
    places: dict[Any, int] = {}
    numbers = [places.setdefault(value, len(places)) for value in values]
    return list(places), numbers


@functools.lru_cache(2**14)
def _fraction(value: Any, field: Any) -> tuple[Any, Any]:
    """Unlike the field's own conversion, this takes no gcd."""
    top, bottom = value.as_numer_denom()
    try:
        return field.ring.from_expr(top), field.ring.from_expr(bottom)
    except ValueError:  # sympy has rewritten a generator, as it does sqrt(2)/2
        element = field.from_expr(value)
        return element.numer, element.denom


def _over_one_denominator(values: Sequence[Any], field: Any) -> tuple[list[Any], Any]:
    pairs = [_fraction(value, field) for value in tracked(values, "reading coefficients")]
    bottoms = dict.fromkeys(bottom for _, bottom in pairs)
    common = field.ring.one
    for bottom in bottoms:
        if common % bottom:
            common = common.lcm(bottom)
    scales = {bottom: common // bottom for bottom in bottoms}
    return [top * scales[bottom] for top, bottom in pairs], common


def sums(
    terms: Counter[tuple[K, int, int, int]], factors: Sequence[Sequence[Any]], p: int
) -> dict[K, Any]:
    """For each key, the non-zero sum of the products that `terms` counts.

    A term (key, i, j, k) is the product of the values at those places in three lists of `factors`.
    """
    values = [value for listed in factors for value in listed]
    parts = sorted(set().union(*map(generators, values)), key=sympy.default_sort_key)
    exact = all(part.is_Symbol for part in parts) and not any(v.has(sympy.Float) for v in values)
    if exact:
        field = sympy.field(parts or [sympy.Dummy()], sympy.ZZ)[0]
        factors, bottoms = zip(*(_over_one_denominator(x, field) for x in factors), strict=True)
        bottom = bottoms[0] * bottoms[1] * bottoms[2]
    first, second, third = factors
    # Each key's terms are grouped by their first factor, which is then multiplied only once.
    inner: dict[K, dict[int, list[Any]]] = defaultdict(lambda: defaultdict(list))
    product = functools.cache(lambda j, k, count: second[j] * third[k] * count)
    for (key, i, j, k), count in terms.items():
        inner[key][i].append(product(j, k, count))

    @functools.cache
    def finished(total: Any) -> Any:
        if not exact:
            return normal(total, p)
        value = field.new(total, bottom).as_expr()
        return normal(value, p) if p else value

    add = sum if exact else lambda listed: sympy.Add(*listed)
    totals = (
        (key, finished(add(first[i] * add(rest) for i, rest in groups.items())))
        for key, groups in tracked(inner.items(), "adding coefficients")
    )
    return {key: value for key, value in totals if value != 0}
