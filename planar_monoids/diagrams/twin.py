"""The compiled twins of `Diagram` and its helpers, which replace the Python where they were built.

The Python is the definition. The core, in ``core/``, takes its docstrings, and leaves to it every
member that it lacks and every unusual argument. PLANAR_MONOIDS_PURE=1 keeps the core out.
"""

from __future__ import annotations

import functools
import inspect
import os
from collections.abc import Callable
from typing import Any, TypeVar

from .._support.compiled import load_compiled

T = TypeVar("T")
_IS_REFUSED = os.environ.get("PLANAR_MONOIDS_PURE", "0") not in ("", "0")
core: Any = None if _IS_REFUSED else load_compiled(f"{__package__}._core", "core of Diagram")[0]


def compiled(function: T) -> T:
    """The core's function of the same name, if there is a core."""
    return getattr(core, function.__name__) if core else function  # type: ignore[attr-defined]


def _docstring(definition: type, name: str) -> str:
    """A method's begins with its signature, in the form that CPython reads."""
    member = inspect.getattr_static(definition, name)
    if not inspect.isfunction(member):
        return (member.__doc__ or "") if isinstance(member, property) else ""
    parameters = ", ".join(inspect.signature(member).parameters)
    return f"{name}(${parameters})\n--\n\n{member.__doc__ or ''}"


def _completed(twin: Any, definition: Any) -> Any:
    """It has no bases, since they would give each diagram a header for the garbage collector."""
    own = set(vars(twin)) - {"__doc__"}
    for base in reversed(definition.__mro__[:-1]):
        for name, member in vars(base).items():
            is_layout = name in ("__slots__", "__init_subclass__") or inspect.ismemberdescriptor(
                member
            )
            if name not in own and not is_layout:
                setattr(twin, name, member)
    return twin


def compiled_class(product: type) -> Callable[[T], T]:
    """For the class of diagrams, whose method ``compose`` returns a `product`."""

    def replace(definition: Any) -> Any:
        if not core:
            return definition
        describe = functools.partial(_docstring, definition)
        return _completed(core.make_type(definition, product, describe), definition)

    return replace


def compiled_rectangles(definition: T) -> T:
    """For the class of the diagrams whose rows differ."""
    if not core:
        return definition
    describe = functools.partial(_docstring, definition)  # type: ignore[arg-type]
    return _completed(core.make_rectangle_type(definition, describe), definition)


def with_compiled_product(definition: T) -> T:
    """For the class of twisted diagrams, which stays itself but multiplies in the core."""
    if core:
        definition.__mul__ = core.serve_twisted(definition)  # type: ignore[operator]
    return definition
