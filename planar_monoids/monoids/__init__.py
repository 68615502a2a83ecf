"""The classes that users hold. Each checks its arguments, and asks its `Structure` or an engine."""

from . import abstract, families, generated, ideals, named, twisted_parts
from .holders import OTHER_HOLDERS, enter_holders

# A family with no class of its own is held by `FamilyMonoid`.
enter_holders(families.FamilyMonoid)
for _module in (families, generated, ideals, named):
    enter_holders(*(getattr(_module, name) for name in _module.__all__))
OTHER_HOLDERS[False, False] = abstract.AbstractSemigroup
OTHER_HOLDERS[False, True] = abstract.AbstractMonoid
OTHER_HOLDERS[True, False] = twisted_parts.TwistedSubsemigroup
OTHER_HOLDERS[True, True] = twisted_parts.TwistedSubmonoid
