"""Sage's objects that stand for ours, and so are taken wherever ours are."""

from __future__ import annotations

from typing import Any

from .diagram import Diagram


def native(value: Any) -> Any:
    """Ours, for a diagram of Sage's, or for a parent from ``to_sage`` or its element.

    Anything else is left as it is.
    """
    kind = type(value)
    if hasattr(kind, "_planar_monoids_"):
        return value._planar_monoids_()
    if hasattr(kind, "propagating_number") and hasattr(kind, "base_diagram"):
        return Diagram(value)
    return value
