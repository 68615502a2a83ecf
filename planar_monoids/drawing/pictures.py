"""The public ways to draw."""

from __future__ import annotations

from typing import Any

from .._support.checks import describe
from .._support.terminal import to_ascii
from ..diagrams.foreign import native
from ..diagrams.rows import is_diagram
from ..diagrams.twisted import TwistedDiagram, untwist
from ..semigroups.tabled.elements import AbstractElement, shown
from . import text

__all__ = ["draw", "to_svg", "to_text", "to_tikz"]


def draw(thing: Any, ax: Any = None, **options: Any) -> Any:
    """Draw with matplotlib, and return the axes. Save with ``ax.figure.savefig(path)``.

    Parameters
    ----------
    thing
        A plain or twisted diagram; an :func:`interface_graph`; a :func:`classify` result; a
        :func:`product_graph`, drawn with the product and its floating components; a
        :func:`fibre`, as a tree under d; an egg-box; ``S.d_classes()`` or ``S.d_order()``, as the
        egg-box diagram; ``S.congruence_lattice()``; a half diagram; an element of an algebra; or a
        list or finite semigroup, as a grid. A dict is a grid with its keys as titles.
    ax : matplotlib axes, optional
        By default, a new figure of the right size.
    labels : bool or list, optional
        Number the vertices; by default, only for a lone diagram. Or n or 2n names for them.
    highlight : list or dict, optional
        Blocks to draw in red, each named by some of its points; or a dict from blocks to "red",
        "blue", "green", "orange", "purple" or "sky".
    interface, by_kind : bool
        Draw diagrams as their interface graphs; and colour those by kind of component.
    by_block, shaded : bool
        Give each block its own colour; and draw a band under each block.
    title, titles : str and list of str, optional
        Text above the picture, and above each member of a grid. :class:`Math` makes a formula.
    columns : int, optional
        The width of a grid.

    Warns
    -----
    UserWarning
        If an option has no effect on this kind of picture.

    See Also
    --------
    to_tikz

    Examples
    --------
    >>> a = Diagram([[1, 2], [3, -1], [-2, -3]])
    >>> ax = draw([a, interface_graph(a)], titles=["a", "its interface graph"])
    """
    from . import render_matplotlib, subjects

    if ax is not None and not hasattr(ax, "add_collection"):
        raise TypeError(f"expected matplotlib axes for ax, found {describe(ax)}")
    return render_matplotlib.render(subjects.scene_of(thing, **options), ax)


def to_tikz(thing: Any, *, document: bool = False, **options: Any) -> str:
    r"""The picture of a `thing`, as the text of a LaTeX ``tikzpicture``.

    The thing and the `options` are as for :func:`draw`. With `document`, the result is a whole file
    for pdflatex or lualatex.

    See Also
    --------
    draw

    Examples
    --------
    >>> print(to_tikz(Diagram([[1, -1]]), labels=False))
    \begin{tikzpicture}[...]
      ...
      \fill[pmblack] (1,0) circle (0.14);
    \end{tikzpicture}
    """
    from . import render_tikz, subjects

    return render_tikz.render(subjects.scene_of(thing, **options), document)


def to_svg(thing: Any, **options: Any) -> str:
    """The text of an SVG file with the picture of a `thing`.

    The thing and the `options` are as for :func:`draw`.

    >>> "<svg" in to_svg(Diagram.identity(2), labels=False)
    True
    """
    from . import render_matplotlib, subjects

    return render_matplotlib.to_bytes(subjects.scene_of(thing, **options), "svg").decode()


def to_text(thing: Any, *, ascii: bool = False) -> str:
    """A picture of a `thing` in box-drawing characters, as a string.

    The thing is a planar diagram, an interface graph or a classification. With `ascii`, the picture
    has only characters that every terminal can show.

    >>> print(to_text(Diagram([[1, 2], [3, -1], [-2, -3]])))
    1  2  3
    ●  ●  ●
    ╰──╯  │
    ╭─────╯
    │  ╭──╮
    ●  ●  ●
    1' 2' 3'
    """
    if ascii:
        return to_ascii(to_text(thing))
    thing = native(thing)
    if isinstance(thing, AbstractElement):
        return "0" if shown(thing) is None else to_text(shown(thing))
    if is_diagram(thing):
        return text.diagram_text(thing)
    if isinstance(thing, TwistedDiagram):
        return text.diagram_text(untwist(thing))
    import networkx as nx

    from ..theory.classification import Classification
    from ..theory.interface import from_interface_graph

    if isinstance(thing, Classification):
        return text.interface_text(untwist(thing.element))
    if isinstance(thing, nx.Graph):
        return text.interface_text(from_interface_graph(thing))
    raise TypeError(f"expected a planar diagram or an interface graph, found {describe(thing)}")
