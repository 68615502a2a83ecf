"""All the simple modules of an algebra: their dimensions, and their places in cell modules."""

from __future__ import annotations

import itertools
import math
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

import sympy

from .._support.checks import one_of
from .._support.limits import at_most, require_memory
from .._support.progress import tracked
from .._support.units import format_shape
from ..diagrams.diagram import Diagram
from ..semigroups.by_halves import HalvesClass
from ..semigroups.group_classes import partitions
from . import decomposing, linear
from .forms import Form
from .matrices import sparse_matrix
from .modules import METHODS, Module
from .munn import Simple
from .planar import MAX_RANKS
from .representations import irreducibles, of_partitions
from .setting import Setting

#: The partitions of the numbers up to this one are about 300,000.
_MAX_LABELLED_DEGREE = 42


def cell_modules(setting: Setting) -> Iterator[Module]:
    cells = setting.cells
    if cells.is_planar:
        at_most(len(cells.ranks), MAX_RANKS, "a number of cell modules")
        return (Module(cells, rank) for rank in cells.ranks)
    degree = cells.family.degree
    at_most(degree, _MAX_LABELLED_DEGREE, "a degree, for a list of all the cell modules,")
    return (Module(cells, rank, shape) for rank in cells.ranks for shape in partitions(rank))


def _of_cell_modules(setting: Setting, method: str) -> dict[Any, int]:
    if setting.cells.is_planar and method == "auto":
        return setting.cells.closed_form.dimensions()
    modules = []
    for module in cell_modules(setting):
        module.needs_matrix(method)  # so that one too large is refused before any work
        modules.append(module)
    return {module.label: module.gram_rank(method) for module in tracked(modules, "ranks")}


class Place(NamedTuple):
    """A D-class by its rank and its position in that rank, and a representation of its group."""

    rank: int
    position: int
    representation: Any


def _regular_classes(setting: Setting) -> Iterator[tuple[int, HalvesClass]]:
    """Each with its position among all the classes of its rank."""
    classes = setting.structure.classes()
    for _, level in itertools.groupby(tracked(classes, "ranks"), lambda one: one.rank):
        yield from ((k, d_class) for k, d_class in enumerate(level) if d_class.is_regular())


def _require_characteristic_0(setting: Setting, what: str, reason: str) -> None:
    if setting.weights.p:
        raise ValueError(
            f"expected characteristic 0 for {what} of {setting.structure.label.title()}, found "
            f"{setting.weights.p}, where {reason}"
        )


def _require_room(setting: Setting) -> None:
    """So that a matrix that is too large is refused before any work."""
    modulus = setting.weights.modulus()
    for d_class in setting.structure.classes().regular():
        # Some representation is about as large as this, or larger.
        size = max(1, math.isqrt(d_class.cell_size) // (d_class.rank + 1) ** 3)
        linear.require_room(max(d_class.shape) * size, modulus.degree() if modulus else 1)


def _from_classes(setting: Setting) -> Iterator[tuple[Place, Simple]]:
    _require_room(setting)
    for position, d_class in _regular_classes(setting):
        layer = setting.layer(d_class)
        for representation in tracked(irreducibles(layer.frames.group), "representations"):
            yield Place(d_class.rank, position, representation.label), Simple(layer, representation)


def of_classes(setting: Setting) -> dict[tuple[Any, ...], int]:
    """By `Place`; but with no representation in that, if the groups are all trivial."""
    if not setting.structure.is_aperiodic():
        _require_characteristic_0(
            setting, "the simple modules", "those of its subgroups are not known here"
        )
        return {tuple(place): simple.dimension for place, simple in _from_classes(setting)}
    _require_room(setting)
    weights = setting.weights
    paths_vanish = weights.apart and weights.path_is_zero
    by_place: dict[tuple[Any, ...], int] = {}
    for position, d_class in _regular_classes(setting):
        powers = Form(d_class, weights.apart).powers(None, paths_vanish)
        by_place[d_class.rank, position] = linear.rank(powers, weights.modulus(), weights.p)
    return by_place


def dimensions(setting: Setting, method: str) -> dict[Any, int]:
    """By label, with zeros. A label has the position of its class only if some rank needs that."""
    if setting.has_cells:
        return _of_cell_modules(setting, method)
    by_place = of_classes(setting)
    if len({place[:2] for place in by_place}) > len({place[0] for place in by_place}):
        return by_place
    return {(rank, *rest) if rest else rank: size for (rank, _, *rest), size in by_place.items()}


def dimensions_by_place(setting: Setting, method: str) -> tuple[str, dict[Any, int]]:
    """What tells apart the modules of one rank, and the dimensions by rank and that, with zeros."""
    if not setting.has_cells:
        by_place = of_classes(setting)
        return "class" if setting.structure.is_aperiodic() else "module", by_place
    by_label = dimensions(setting, one_of(method, METHODS, "the method"))
    if setting.cells.is_planar:
        return "class", {(rank, 0): dimension for rank, dimension in by_label.items()}
    return "partition", by_label


def simple_modules(setting: Setting) -> list[Simple]:
    """In the order of their `dimensions`, without the zeros."""
    _require_characteristic_0(setting, "the characters", "traces do not tell modules apart")
    if not setting.has_cells:
        return [simple for _, simple in _from_classes(setting) if simple.dimension]
    simples = []
    sizes = _of_cell_modules(setting, "auto")
    for module in cell_modules(setting):
        if sizes[module.label]:
            shapes = [module.partition] if module.partition else []
            representation = of_partitions([list(range(module.rank))] * len(shapes), shapes)
            layer = setting.layer(module.form.d_class)
            simples.append(Simple(layer, representation, sizes[module.label]))
    return simples


def trace_representatives(setting: Setting) -> list[Diagram]:
    layers = (setting.layer(d_class) for _, d_class in _regular_classes(setting))
    return [a for layer in layers for a in layer.representatives()]


def is_semisimple(setting: Setting, method: str) -> bool:
    """The algebra of two degrees less is a corner, so a small degree often gives the answer."""
    if not setting.has_cells or method == "matrix":
        return (
            sum(d * d for d in dimensions(setting, method).values())
            == setting.structure.cardinality()
        )
    cells = setting.cells
    n = setting.structure.degree
    if cells.is_planar:
        return cells.closed_form.is_semisimple()
    if 0 < setting.weights.p <= n or (n and cells.paths_vanish):
        return False
    if cells.is_generic:
        return True
    family = type(cells.family)
    smaller = (Setting(family(k), setting.weights) for k in range(n % 2, n + 1, 2))
    modules = (W for A in smaller for W in sorted(cell_modules(A), key=Module.dimension))
    return all(module.gram_rank() == module.dimension() for module in modules)


def _by_characters(setting: Setting, modules: list[Module], ranks: list[int]) -> Any:
    """A generic loop is replaced by an integer past every root of a Gram determinant."""
    cells = setting.cells
    for module in modules:
        linear.require_room(module.dimension())
    bound = 2 * setting.structure.degree
    loop = bound + 1 if (small := setting.weights.small_integer(bound)) is None else small
    with_ranks = [
        decomposing.Cell(W.form, W.specht, k) for W, k in zip(modules, ranks, strict=True)
    ]
    return decomposing.multiplicities(with_ranks, loop, cells.has_paths, cells.paths_vanish)


def decomposition_matrix(setting: Setting) -> Any:
    """It has a row for each cell module, and a column for each that has a simple quotient."""
    cells = setting.cells
    if not cells.is_planar:
        reason = "they include those of the symmetric groups"
        _require_characteristic_0(setting, "the decomposition numbers", reason)
    of_cells = _of_cell_modules(setting, "auto")
    entries = Counter[tuple[int, int]]()
    rows = {label: i for i, label in enumerate(of_cells)}
    columns = {label: j for j, label in enumerate(filter(of_cells.get, of_cells))}
    shape = len(rows), len(columns)
    if cells.is_planar:
        dense = shape[0] * shape[1] if cells.paths_vanish else 0
        require_memory(dense * (200 + shape[0]), f"a matrix of {format_shape(*shape)} entries")
        for cell, simple, count in cells.closed_form.multiplicities():
            entries[rows[cell], columns[simple]] += count
    elif all(of_cells[W.label] == W.dimension() for W in cell_modules(setting)):
        entries.update((i, i) for i in rows.values())
    else:
        solved = _by_characters(setting, list(cell_modules(setting)), list(of_cells.values()))
        entries.update({(i, j): solved[i, j] for i in rows.values() for j in columns.values()})
    by_row: dict[int, dict[int, Any]] = {}
    for (i, j), count in (+entries).items():
        by_row.setdefault(i, {})[j] = sympy.Integer(count)
    return sparse_matrix(shape, by_row.items())
