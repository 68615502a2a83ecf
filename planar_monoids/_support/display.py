"""The hooks through which IPython and Jupyter show our objects.

`drawing` is loaded here only when a picture is asked for. This is the one place where a
lower layer reaches a higher one.
"""

from __future__ import annotations

import functools
import importlib
import inspect
import sys
from collections.abc import Callable
from typing import Any, TypeVar

from .latex import escape

F = TypeVar("F", bound=Callable[..., Any])


#: The options of a picture, with their defaults. `draw` describes them.
OPTIONS: dict[str, Any] = {
    "title": "",
    "titles": None,
    "labels": None,
    "legend": True,
    "highlight": (),
    "colour": None,
    "by_block": False,
    "shaded": False,
    "interface": False,
    "by_kind": False,
    "straight": False,
    "dots": None,
    "frame": None,
    "result": True,
    "quantum": False,
    "show": None,
    "heads": False,
    "columns": None,
    "width": None,
    "scale": None,
}


def listing_options(function: F) -> F:
    """For a function that passes on ``**options``. Its signature lists them, for completion."""
    signature = inspect.signature(function)
    *own, _ = signature.parameters.values()
    keyword = inspect.Parameter.KEYWORD_ONLY
    options = [inspect.Parameter(name, keyword, default=x) for name, x in OPTIONS.items()]
    vars(function).update(__signature__=signature.replace(parameters=[*own, *options]))
    return function


def _display() -> Any:
    return importlib.import_module("..drawing.display", __package__)


class ForSympy:
    """sympy's printers go by a class's name, and have their own Diagram and Product."""

    __slots__ = ()

    def _latex(self, printer: Any) -> str:
        if hasattr(self, "_latex_"):
            return self._latex_()
        return rf"\text{{{escape(repr(self))}}}"

    def _sympystr(self, printer: Any) -> str:
        return repr(self)

    def _pretty(self, printer: Any) -> Any:
        return printer.emptyPrinter(self)


class Drawable(ForSympy):
    __slots__ = ()

    @listing_options
    def draw(self, ax: Any = None, **options: Any) -> Any:
        """Draw it with matplotlib, and return the axes. The options are those of :func:`draw`.

        >>> ax = Diagram([[1, 2], [3, -1], [-2, -3]]).draw(title="a")
        """
        return _display().draw(self, ax, **options)


class Drawn(Drawable):
    __slots__ = ()

    def _repr_svg_(self) -> str | None:
        return _display().svg(self)


class Displayed(Drawn):
    """Shown as a picture in Jupyter and as a text drawing in a terminal, when small enough."""

    __slots__ = ()

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        # IPython prefers a class's own __repr__ to an inherited hook.
        if "_repr_pretty_" not in vars(cls):
            cls._repr_pretty_ = cls._repr_pretty_  # type: ignore[method-assign]

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        # Inside a list or a dict, a drawing of several lines would be unreadable.
        printer.text(_display().text(self, alone=len(printer.stack) <= 1))

    def _ascii_art_(self) -> Any:
        """What Sage's ``ascii_art`` shows."""
        lines = _display().art(self, ascii=True)
        return importlib.import_module("sage.typeset.ascii_art").AsciiArt(lines)

    def _unicode_art_(self) -> Any:
        lines = _display().art(self, ascii=False)
        return importlib.import_module("sage.typeset.unicode_art").UnicodeArt(lines)


class Previewed:
    """A collection that Jupyter shows as pictures of its first members."""

    __slots__ = ()

    def _preview(self, count: int) -> tuple[str, list[Any], bool]:
        """A heading, at most `count` members, and whether there are more."""
        raise NotImplementedError

    def _repr_svg_(self) -> str | None:
        return _display().gallery(self._preview)


class Pictured(Drawn):
    """Shown as a picture in Jupyter, in preference to its LaTeX, when small enough."""

    __slots__ = ()

    def _repr_html_(self) -> str | None:
        return _display().embedded(self._repr_svg_())


def serve_sage_art() -> None:
    """Have ``ascii_art`` and ``unicode_art`` draw our objects, if Sage is loaded.

    Sage calls their hooks on its own objects only, and has no registry for others.
    """
    module = sys.modules.get("sage.typeset.character_art_factory")
    if module is None or hasattr(module.CharacterArtFactory.build, "serves_planar_monoids"):
        return
    build = module.CharacterArtFactory.build

    @functools.wraps(build)
    def build_ours_too(factory: Any, obj: Any, baseline: Any = None) -> Any:
        if getattr(type(obj), "_ascii_art_", None) is Displayed._ascii_art_:
            return factory.build_from_magic_method(obj, baseline)
        return build(factory, obj, baseline)

    vars(build_ours_too).update(serves_planar_monoids=True)
    module.CharacterArtFactory.build = build_ours_too


serve_sage_art()
