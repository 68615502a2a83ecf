"""Which back ends this installation has."""

from __future__ import annotations

import functools
import os
from typing import Any

from .._support.checks import one_of
from .._support.compiled import load_compiled

__all__ = ["backends"]


@functools.cache
def _loaded() -> tuple[Any, str]:
    return load_compiled(f"{__package__}._kernel", "back end")


def kernel() -> Any:
    """The compiled module, or None where it was not built or does not load."""
    return _loaded()[0]


def backends() -> tuple[str, ...]:
    """The array back ends that are installed, fastest first.

    ``"compiled"`` is among them if a C++17 compiler was found at install time.

    >>> "numpy" in backends()
    True
    """
    return ("compiled", "numpy") if kernel() else ("numpy",)


def choose_backend(name: str) -> str:
    """Resolve "auto", and refuse a back end that is unknown or was not built."""
    if name == "compiled" and not kernel():
        raise ValueError(
            f"the compiled back end {_loaded()[1]}; the back ends that apply are auto, numpy"
        )
    one_of(name, ("auto", *backends()), "the back end")
    return backends()[0] if name == "auto" else name


def use_avx2() -> bool:
    """Whether the kernel takes its AVX2 path. PLANAR_MONOIDS_PORTABLE=1 turns that off."""
    return os.environ.get("PLANAR_MONOIDS_PORTABLE", "0") in ("", "0") and kernel().has_avx2()
