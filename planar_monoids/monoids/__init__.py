"""The classes that users hold. Each checks its arguments, and asks its `Structure` or `methods`."""

# Loading a class registers it with `base.holding`.
from . import families, generated, ideals, named  # noqa: F401
