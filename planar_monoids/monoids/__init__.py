"""The classes that users hold. Each checks its arguments, and asks its `Structure` or an engine."""

from . import families, generated, ideals, named
from .holders import enter_holders

# A family with no class of its own is held by `FamilyMonoid`.
enter_holders(families.FamilyMonoid)
for _module in (families, generated, ideals, named):
    enter_holders(*(getattr(_module, name) for name in _module.__all__))
