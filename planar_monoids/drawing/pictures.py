"""The public ways to draw."""

from __future__ import annotations

from typing import Any

from .._support.checks import describe
from .._support.display import listing_options
from .._support.terminal import to_ascii
from ..diagrams.foreign import native
from ..diagrams.rows import is_diagram
from ..diagrams.twisted import TwistedDiagram, untwist
from ..semigroups.tabled.elements import AbstractElement, shown
from . import text

__all__ = ["draw", "to_svg", "to_text", "to_tikz"]


@listing_options
def draw(thing: Any, ax: Any = None, **options: Any) -> Any:
    """Draw with matplotlib, and return the axes. Save with ``ax.figure.savefig(path)``.

    Parameters
    ----------
    thing
        A diagram of any kind, or an element of an algebra; a word or a relation; a
        :func:`product_graph`; an :func:`interface_graph`, a :func:`classify` result or a
        :func:`fibre`; an egg-box, ``S.d_classes()`` or ``S.d_order()``; a lattice of congruences,
        or a Cayley, Graham-Houghton or Bratteli graph; a :class:`Row`, a :class:`Column` or a
        :class:`Sketch`; or a list or a finite semigroup, as a grid. A dict is a grid with its keys
        as titles.
    ax : matplotlib axes, optional
        By default, a new figure of the picture's own size.
    title, titles : str and list of str, optional
        Text above the picture, and above each member of a grid. :class:`Math` makes a formula.
    labels : bool or list, optional
        Number the vertices; by default, only for a lone diagram. Or n or 2n names for them.
    legend : bool
        Give a key, where the picture has one.
    highlight : list or dict, optional
        Blocks to draw in red, each named by some of its points; or a dict from blocks to colours.
        In a product, the colour follows the strand.
    colour : optional
        That of the other lines. A colour is "red", "blue", "green", "orange", "purple" or "sky"
        from our palette, or any other that matplotlib knows, such as "teal" or "#1B9E77".
    by_block, shaded : bool
        Give each block its own colour; and draw a band under each block.
    interface, by_kind : bool
        Draw diagrams as their interface graphs; and colour those by kind of component.
    straight : bool
        Draw transversals as straight lines.
    dots, frame : bool, optional
        Mark the points, and put a frame round each diagram. By default a large diagram has no dots,
        and only the members of a sum, a grid or a graph have frames.
    result : bool
        Show the product beside a product graph.
    quantum : bool
        Write the coefficients of a sum in quantum integers, where [2] is the parameter.
    show : {"diagrams", "words", "nothing"}, optional
        What stands in the cells of an egg-box, or at the vertices of a graph.
    heads : bool
        Head the rows and the columns of an egg-box with their half diagrams.
    columns : int, optional
        The width of a grid.
    width : str, optional
        Such as "8cm". A sum or a grid is wrapped to it, and the picture is scaled to fill it. By
        default a picture is wrapped or shrunk to fit the text of an A4 page.
    scale : float, optional
        A factor for the size. With it, the `width` is only an upper limit.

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


@listing_options
def to_tikz(thing: Any, *, document: bool = False, **options: Any) -> str:
    r"""The picture of a `thing`, as the text of a LaTeX ``tikzpicture``.

    The thing and the `options` are as for :func:`draw`. With `document`, the result is a whole file
    for pdflatex or lualatex. The picture is centred on the line, so that it sits in an equation. A
    document may restyle it by ``\tikzset{pm line/.style=thick}``, and likewise for ``pm
    highlight``, ``pm frame``, ``pm dot``, ``pm band``, ``pm shade`` and ``pm label``.

    See Also
    --------
    draw

    Examples
    --------
    >>> print(to_tikz(Diagram([[1, -1]]), labels=False))
    \begin{tikzpicture}[...]
      ...
      \draw[pmblack, pm line] (1,1.8) .. controls (1,0.9) and (1,0.9) .. (1,0);
      ...
    \end{tikzpicture}%
    """
    from . import render_tikz, subjects

    return render_tikz.render(subjects.scene_of(thing, **options), document)


@listing_options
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
