"""Permutations, partial permutations and transformations, as the labels of diagrams."""

from __future__ import annotations

import reprlib
from collections.abc import Iterable, Mapping
from typing import Any

from .._support.checks import in_order, integer, natural
from .._support.limits import gathered, require_degree


def _is_sage_group_element(given: Any) -> bool:
    return hasattr(given, "cycle_tuples") and hasattr(given, "dict") and hasattr(given, "domain")


def _pairs(given: Any) -> tuple[dict[int, int], int]:
    """A map on 1..n, and the least degree that it allows."""
    if hasattr(given, "array_form"):  # sympy's permutations count from 0
        given = [image + 1 for image in given.array_form]
    elif _is_sage_group_element(given):  # iterating over one would give its cycles
        given = given.dict()
    if isinstance(given, Mapping):
        pairs: Iterable[tuple[Any, Any]] = given.items()
    else:
        pairs = enumerate(in_order(given, "the images of 1..n, as a list or a mapping"), 1)
    items = gathered(pairs, "images", 250)
    images = {
        natural(i, "a point", 1): 0 if j is None else integer(j, "an image") for i, j in items
    }
    return images, max([*images, *images.values()], default=0)


def labels_of_map(given: Any, degree: int | None, total: bool, injective: bool) -> list[int]:
    """A point that a total map does not mention is fixed. In a partial one, 0 is no image."""
    pairs, least = _pairs(given)
    n = require_degree(least if degree is None else natural(degree, "the degree"), 120)
    if total and not isinstance(given, Mapping):
        n = len(pairs) if degree is None else n
    for point, image in pairs.items():
        if point > n or not total <= image <= n:
            raise ValueError(f"expected points and images in 1..{n}, found {point} sent to {image}")
    images = [pairs.get(point, point * total) for point in range(1, n + 1)]
    seen: dict[int, int] = {}
    for point, image in enumerate(images if injective else (), 1):
        if image and seen.setdefault(image, point) != point:
            raise ValueError(
                f"expected distinct images, found {seen[image]} and {point} sent to {image}"
            )
    return [*(image or -point for point, image in enumerate(images, 1)), *range(1, n + 1)]


def map_of_blocks(
    blocks: Iterable[tuple[int, ...]], total: bool, injective: bool
) -> dict[int, int]:
    images: dict[int, int] = {}
    for block in blocks:
        upper = [p for p in block if p > 0]
        lower = [-p for p in block if p < 0]
        undefined = upper and not lower
        if len(lower) > 1 or (undefined and total) or (len(upper) > 1 and injective):
            kind = (
                "partial permutation"
                if not total
                else "permutation"
                if injective
                else "transformation"
            )
            raise ValueError(
                f"expected the diagram of a {kind}, found the block {reprlib.repr(list(block))}"
            )
        images |= dict.fromkeys(upper if lower else (), lower[0] if lower else 0)
    return dict(sorted(images.items()))
