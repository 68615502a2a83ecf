"""Stored pickles name modules that have since moved. Each stays importable, with its classes."""

from __future__ import annotations

import importlib
import sys
import types
from typing import Any

#: For each old module, its class and the module that has the class now.
_MOVED = {
    "counting.batches": ("InterfaceStatistics", "arrays.batches"),
    "counting.jobs": ("Estimate", "running.jobs"),
    "theory.egg_boxes": ("EggBox", "semigroups.egg_boxes"),
    "theory.green": ("EggBox", "semigroups.egg_boxes"),
}


class _OldModule(types.ModuleType):
    def __getattr__(self, name: str) -> Any:
        moved, home = _MOVED[self.__name__.removeprefix(f"{__package__}.")]
        if name != moved:
            raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")
        return getattr(importlib.import_module(f".{home}", __package__), name)


def keep_importable() -> None:
    for old in _MOVED:
        sys.modules[f"{__package__}.{old}"] = _OldModule(f"{__package__}.{old}")
