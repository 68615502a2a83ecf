"""The scenes of a product: its factors in a stack, in which a colour follows its strand."""

from __future__ import annotations

import functools
import operator
from collections import Counter
from collections.abc import Sequence
from typing import Any

import networkx as nx

from .._support.latex import Math
from ..semigroups.tabled.elements import shown
from ..words.values import Word, letters_of
from .elements import diagram_in, floating_marks, plain_scene, row_names
from .lettering import formula, words
from .options import Options
from .scene import Dot, Label, Scene, beside

FLOATING_COLOURS = {"loop": "red", "path": "purple", "point": "purple"}
Block = tuple[int, ...]
#: The blocks of a component, each with the number of its factor.
Strand = list[tuple[int, Block]]


class Stack:
    """Some diagrams from the top down, with a colour for any block of any of them."""

    def __init__(self, factors: Sequence[Any], options: Options) -> None:
        self._factors = factors
        self._options = options
        self._colours: list[dict[Block, str]] = [{} for _ in factors]
        #: The colour of each point of the product, and how many components of each kind float.
        self._outer: dict[int, str] = {}
        self.floating = Counter[str]()
        strands = self._strands()
        chosen = self._highlighted(strands)
        kinds = list(map(self._floating_kind, strands))
        # Floating components are coloured by kind, so no other strand may take those colours.
        fresh = options.fresh_colours(FLOATING_COLOURS[kind] for kind in kinds if kind)
        for number, (strand, kind) in enumerate(zip(strands, kinds, strict=True)):
            colour = None
            if kind:
                self.floating[kind] += 1
                colour = FLOATING_COLOURS[kind]
            elif any(len(block) > 1 for _, block in strand):
                colour = next(fresh, None)
            if colour := chosen.get(number, colour):
                self._paint(strand, colour)

    def _highlighted(self, strands: list[Strand]) -> dict[int, str]:
        """By the strand's number. Points name a block of the product, or else one of a factor."""
        colours = {}
        for points, colour in self._options.highlight.items():
            outer = (k for k, x in enumerate(strands) if points.issubset(self._outer_points(x)))
            inner = (k for k, x in enumerate(strands) if any(points <= set(b) for _, b in x))
            for number in list(outer) or inner:
                colours[number] = colour
                self._options.used.add(points)
        return colours

    def _strands(self) -> list[Strand]:
        graph = nx.Graph()
        blocks = [(k, block) for k, a in enumerate(self._factors) for block in a.blocks]
        for k, block in blocks:
            graph.add_edges_from(((k, block), (k + (p < 0), abs(p))) for p in block)
        place = {block: k for k, block in enumerate(blocks)}
        parts = (part & place.keys() for part in nx.connected_components(graph))
        return [sorted(part, key=place.__getitem__) for part in parts]

    def _outer_points(self, strand: Strand) -> list[int]:
        last = len(self._factors) - 1
        return [p for k, block in strand for p in block if k == (0 if p > 0 else last)]

    def _floating_kind(self, strand: Strand) -> str | None:
        """One with a block of more than two points counts as a loop."""
        if self._outer_points(strand):
            return None
        sizes = {len(block) for _, block in strand}
        return "point" if sizes == {1} else "path" if sizes == {1, 2} else "loop"

    def _paint(self, strand: Strand, colour: str) -> None:
        for k, block in strand:
            self._colours[k][block] = colour
        self._outer |= dict.fromkeys(self._outer_points(strand), colour)

    def scene(self, letters: Sequence[Scene] = (), twists: Sequence[int] = ()) -> Scene:
        """The layers of a word are low, with a letter at the left and any loops at the right."""
        options = self._options
        items: list[Any] = []
        y = 0.0
        for k, a in reversed(list(enumerate(self._factors))):
            layer, height = plain_scene(a, self._colours[k], options, 0, 1.2 if letters else 1.8)
            # A shared row is drawn once, with the factor above it.
            is_shared = [k and isinstance(x, Dot) and x.points[0].imag > 0 for x in layer.items]
            kept = Scene(x for x, shared in zip(layer.items, is_shared, strict=True) if not shared)
            if letters:
                kept += letters[k].centred(complex(0.4 - letters[k].box.width / 2, height / 2))
            if twists:
                kept += floating_marks(twists[k], complex(max(a.shape) + 0.8, height / 2))
            items += kept.moved(1j * y).items
            if options.labels and k and len(self._factors) == 2 and not letters:
                items += _ends_of_the_middle(a.shape[0], y + height)
            y += height
        shape = self._factors[0].shape[0], self._factors[-1].shape[1]
        return Scene(items) + row_names(shape, y, options)

    def result(self) -> Scene:
        """The product, with a mark for each floating component."""
        product = functools.reduce(operator.mul, self._factors)
        colours = {b: self._outer[b[0]] for b in product.blocks if b[0] in self._outer}
        scene, height = plain_scene(product, colours, self._options, 0)
        marks = (
            floating_marks(self.floating[kind], 0j, colour, kind)
            for kind, colour in FLOATING_COLOURS.items()
            if self.floating[kind]
        )
        return beside(scene + row_names(product.shape, height, self._options), *marks)


def _ends_of_the_middle(count: int, y: float) -> list[Label]:
    """Any other names would lie among the lines."""
    ends = {1: (0.6, 1), count: (count + 0.4, 0)} if count else {}
    return [Label((complex(x, y),), f"{k}''", True, 0.5, align) for k, (x, align) in ends.items()]


def product_scene(factors: Sequence[Any], options: Options) -> Scene:
    stack = Stack(factors, options)
    return (
        beside(stack.scene(), formula("="), stack.result())
        if options.ask("result")
        else stack.scene()
    )


def word_scene(word: Word, options: Options) -> Scene:
    """Its letters from the top down. The empty word is the identity."""
    elements = list(map(shown, letters_of(word)))
    if None in elements:
        raise ValueError(f"expected letters that diagrams stand for, found a zero in {word}")
    written = [word[k : k + 1] for k in range(len(word))] or [word]
    letters = [Scene([words(Math(letter.format("latex")))]) for letter in written]
    factors = list(map(diagram_in, elements))
    functools.reduce(operator.mul, factors)  # which refuses shapes that do not fit
    return Stack(factors, options).scene(letters, [getattr(x, "twist", 0) for x in elements])
