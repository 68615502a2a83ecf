"""Loading an optional compiled module."""

from __future__ import annotations

import importlib
from typing import Any

from .checks import warn


def load_compiled(name: str, what: str) -> tuple[Any, str]:
    """The module; or None, and the reason that there is none."""
    try:
        return importlib.import_module(name), ""
    except ImportError as error:
        if isinstance(error, ModuleNotFoundError) and error.name == name:
            return None, "was not built (pip install -v shows why; it needs a C++17 compiler)"
        reason = f"was built but cannot be loaded ({error})"
        warn(f"the compiled {what} {reason}; slower code is used instead", RuntimeWarning)
        return None, reason
