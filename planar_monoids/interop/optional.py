"""Importing a package that may not be installed."""

from __future__ import annotations

import contextlib
import importlib
import sys
from collections.abc import Iterator
from typing import Any

_PACKAGES = {
    "sage": "Sage, or: pip install passagemath-combinat passagemath-graphs passagemath-modules "
    "passagemath-repl",
    "fields": "Sage's number fields and finite fields: pip install passagemath-flint "
    "passagemath-ntl passagemath-pari",
    "gap": "Sage's libgap, or: pip install passagemath-gap passagemath-gap-pkg-semigroups",
    "libsemigroups": "pip install libsemigroups-pybind11",
}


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
        raise ImportError(f"this conversion needs {_PACKAGES[extra]} ({error})") from error


def require(module: str, extra: str) -> Any:
    with needing(extra):
        if module.startswith("sage."):
            _start_sage()
        return importlib.import_module(module)
