"""Conversions to and from Sage, GAP and libsemigroups. Each is imported only when it is used.

Singletons are always written out, since Sage fills an omitted pair with a through string.
"""

from .gap import from_gap, to_gap
from .libsemigroups import from_libsemigroups, to_libsemigroups
from .sagemath import from_sage, to_sage

__all__ = ["from_gap", "from_libsemigroups", "from_sage", "to_gap", "to_libsemigroups", "to_sage"]
