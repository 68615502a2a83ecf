"""All the simple modules of an algebra: their dimensions, and their places in cell modules."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Iterator
from typing import Any

import sympy

from .._support.checks import one_of
from .._support.limits import at_most, require_memory
from .._support.progress import tracked
from .._support.units import format_shape
from . import characters, linear
from .forms import Form
from .modules import METHODS, Module, sparse_matrix
from .planar import MAX_RANKS
from .setting import Setting
from .specht import partitions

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


def of_classes(setting: Setting) -> dict[tuple[int, int], int]:
    """By rank and position among the D-classes of that rank, where the groups are trivial."""
    structure = setting.structure
    if not structure.is_aperiodic():
        raise ValueError(
            "expected a Brauer, partial Brauer, partition or rook monoid, or one whose subgroups "
            f"are all trivial; found {setting.structure.label.title()}, whose simple modules would "
            "need those of its subgroups"
        )
    classes = structure.classes()
    modulus = setting.weights.modulus()
    for d_class in classes.regular():  # so that one too large is refused before any work
        linear.require_room(max(d_class.shape), modulus.degree() if modulus else 1)
    apart = setting.weights.apart
    paths_vanish = apart and setting.weights.path_is_zero
    dimensions = {}
    for rank, level in itertools.groupby(tracked(classes, "ranks"), lambda one: one.rank):
        for place, d_class in enumerate(level):
            if d_class.is_regular():
                powers = Form(d_class, apart).powers(None, paths_vanish)
                dimensions[rank, place] = linear.rank(powers, modulus, setting.weights.p)
    return dimensions


def dimensions(setting: Setting, method: str) -> dict[Any, int]:
    """By label, with zeros."""
    if setting.has_cells:
        return _of_cell_modules(setting, method)
    by_label = of_classes(setting)
    by_rank = {rank: dimension for (rank, _), dimension in by_label.items()}
    return by_rank if len(by_rank) == len(by_label) else by_label


def dimensions_by_place(setting: Setting, method: str) -> tuple[str, dict[Any, int]]:
    """What tells apart the modules of one rank, and the dimensions by rank and that, with zeros."""
    if not setting.has_cells:
        return "class", of_classes(setting)
    by_label = dimensions(setting, one_of(method, METHODS, "the method"))
    if setting.cells.is_planar:
        return "class", {(rank, 0): dimension for rank, dimension in by_label.items()}
    return "partition", by_label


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
    with_ranks = [characters.Cell(W.form, W.specht, k) for W, k in zip(modules, ranks, strict=True)]
    return characters.multiplicities(with_ranks, loop, cells.has_paths, cells.paths_vanish)


def decomposition_matrix(setting: Setting) -> Any:
    """It has a row for each cell module, and a column for each that has a simple quotient."""
    cells = setting.cells
    if setting.weights.p and not cells.is_planar:
        raise ValueError(
            "expected characteristic 0 for the decomposition numbers of "
            f"{setting.structure.label.title()}, found {setting.weights.p}, where they include "
            "those of the symmetric groups"
        )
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
