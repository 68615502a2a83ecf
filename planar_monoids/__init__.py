"""Diagram monoids (Jones, Kauffman, Motzkin and their relatives) and their idempotents.

Upper points are 1..n, lower points are -1..-n, and in ``a * b`` the diagram `a` is on top.

>>> JonesMonoid(10).count_idempotents()
8944
>>> classify(Diagram([[1, 2], [3, -1], [4, -2], [-3, -4]])).verdict
'not idempotent: 1-2 is an active path of odd length'

The public names are those in ``__all__``, here and in ``arrays`` and ``interop``. Each is loaded
when first used. Everything else is private.
"""

import lazy_loader as _lazy_loader

from . import _moved

__version__ = "0.5.0"
_moved.keep_importable()

# __init__.pyi is the one list of public names.
__getattr__, _, __all__ = _lazy_loader.attach_stub(__name__, __file__)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
