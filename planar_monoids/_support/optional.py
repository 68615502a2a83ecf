"""Importing a package that may not be installed."""

from __future__ import annotations

import contextlib
import importlib
import importlib.metadata
import importlib.util
import sys
from collections.abc import Iterator
from typing import Any

from .display import serve_sage_art

#: For each part, what it is and the packages on PyPI that have it.
_PACKAGES = {
    "sage": (
        "Sage",
        "passagemath-combinat passagemath-graphs passagemath-modules passagemath-repl",
    ),
    "fields": (
        "Sage's number fields and finite fields",
        "passagemath-flint passagemath-ntl passagemath-pari",
    ),
    "gap": ("Sage's libgap", "passagemath-gap passagemath-gap-pkg-semigroups"),
    "scipy": ("scipy", "scipy"),
    "flint": ("FLINT", "python-flint"),
    "libsemigroups": ("libsemigroups", "libsemigroups-pybind11"),
}


def is_real_sage() -> bool:
    """Whether Sage is installed otherwise than from passagemath, which would overwrite it."""
    try:
        importlib.metadata.version("passagemath-environment")
    except importlib.metadata.PackageNotFoundError:
        return importlib.util.find_spec("sage") is not None
    return False


def _advice(extra: str) -> str:
    what, packages = _PACKAGES[extra]
    if packages.startswith("passagemath") and is_real_sage():
        return f"{what}, but this installation of Sage lacks a part"
    return f"{what}: pip install {packages}"


def _start_sage() -> None:
    """Sage's modules must first be imported in the order that one of these gives."""
    if not any(name.startswith("sage.all") for name in sys.modules):
        for name in ("sage.all__sagemath_combinat", "sage.all__sagemath_gap", "sage.all"):
            with contextlib.suppress(ImportError):
                importlib.import_module(name)
                return


@contextlib.contextmanager
def needing(extra: str) -> Iterator[None]:
    """Say what to install. Sage imports much at first use, and has its own error for that."""
    try:
        yield
    except (ImportError, RuntimeError) as error:
        missing = isinstance(error, ImportError) or type(error).__name__ == "FeatureNotPresentError"
        if not missing or str(error).startswith("this conversion needs"):
            raise
        raise ImportError(f"this conversion needs {_advice(extra)} ({error})") from error


def require(module: str, extra: str) -> Any:
    with needing(extra):
        if module.startswith("sage."):
            _start_sage()
        loaded = importlib.import_module(module)
    serve_sage_art()
    return loaded


def has_gap() -> bool:
    try:
        require("sage.libs.gap.libgap", "gap")
    except ImportError:
        return False
    return True
