"""How large a picture is on paper, which is the same in every output. Lengths are in 1/72 inch."""

from __future__ import annotations

from .scene import Box, Scene

#: The gap between two vertices.
UNIT = 14.4
#: The text of an A4 article is a little wider than this, and has room for a caption under this.
TEXT_WIDTH = 12 * 72 / 2.54
TEXT_HEIGHT = 18.5 * 72 / 2.54
#: The room at the sides, and above and below, in units.
_SIDES = 0.25
_ENDS = 0.15


class Page(Scene):
    """A scene with its `extent`, and the length that a `unit` is given."""

    def __init__(
        self, scene: Scene, width: float | None = None, scale: float | None = None
    ) -> None:
        """With no `width`, it is shrunk to fit the text of a page."""
        super().__init__(scene.items)
        left, bottom, right, top = scene.box
        self.extent = Box(left - _SIDES, bottom - _ENDS, right + _SIDES, top + _ENDS)
        if width is not None:
            filling = width / self.extent.width
            self.unit = filling if scale is None else min(filling, scale * UNIT)
        else:
            self.unit = (scale or 1) * fitting_unit(self.extent)


def fitting_unit(extent: Box) -> float:
    return min(UNIT, TEXT_WIDTH / max(extent.width, 1), TEXT_HEIGHT / max(extent.height, 1))
