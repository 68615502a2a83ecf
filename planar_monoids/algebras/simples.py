"""All the simple modules of an algebra: their dimensions, and their places in cell modules."""

from __future__ import annotations

import dataclasses
import itertools
from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import sympy

from .._support.limits import at_most, require_memory
from .._support.progress import tracked
from .._support.units import format_shape
from ..monoids.base import holding, structure_of
from . import characters, linear
from .cells import CellModule, sparse_matrix
from .forms import Form
from .planar import MAX_RANKS
from .specht import partitions

if TYPE_CHECKING:
    from .algebra import TwistedAlgebra

#: The partitions of the numbers up to this one are about 300,000.
_MAX_LABELLED_DEGREE = 42


def cell_modules(algebra: TwistedAlgebra) -> Iterator[CellModule]:
    family = algebra._cells.family
    if algebra._cells.is_planar:
        at_most(len(algebra._cells.ranks), MAX_RANKS, "a number of cell modules")
        return (CellModule(algebra, rank) for rank in algebra._cells.ranks)
    at_most(family.degree, _MAX_LABELLED_DEGREE, "a degree, for a list of all the cell modules,")
    return (CellModule(algebra, r, shape) for r in algebra._cells.ranks for shape in partitions(r))


def _of_cell_modules(algebra: TwistedAlgebra, method: str) -> dict[Any, int]:
    if algebra._cells.is_planar and method == "auto":
        return algebra._cells.closed_form.dimensions()
    modules = []
    for module in cell_modules(algebra):
        module._needs_matrix(method)  # so that one too large is refused before any work
        modules.append(module)
    return {module.label: module.gram_rank(method) for module in tracked(modules, "ranks")}


def of_classes(algebra: TwistedAlgebra) -> dict[tuple[int, int], int]:
    """By rank and position among the D-classes of that rank, where the groups are trivial."""
    structure = structure_of(algebra.monoid)
    if not structure.is_aperiodic():
        raise ValueError(
            "expected a Brauer, partial Brauer, partition or rook monoid, or one whose subgroups "
            f"are all trivial; found {algebra.monoid!r}, whose simple modules would need those of "
            "its subgroups"
        )
    classes = structure.classes()
    modulus = algebra._weights.modulus()
    for d_class in classes.regular():  # so that one too large is refused before any work
        linear.require_room(max(d_class.shape), modulus.degree() if modulus else 1)
    apart = algebra._has_paths
    paths_vanish = apart and algebra._weights.path_is_zero
    dimensions = {}
    for rank, level in itertools.groupby(tracked(classes, "ranks"), lambda one: one.rank):
        for place, d_class in enumerate(level):
            if d_class.is_regular():
                powers = Form(d_class, apart).powers(None, paths_vanish)
                dimensions[rank, place] = linear.rank(powers, modulus, algebra.characteristic)
    return dimensions


def dimensions(algebra: TwistedAlgebra, method: str) -> dict[Any, int]:
    """By label, with zeros."""
    if algebra._has_cells:
        return _of_cell_modules(algebra, method)
    by_label = of_classes(algebra)
    by_rank = {rank: dimension for (rank, _), dimension in by_label.items()}
    return by_rank if len(by_rank) == len(by_label) else by_label


def is_semisimple(algebra: TwistedAlgebra, method: str) -> bool:
    """The algebra of two degrees less is a corner, so a small degree often gives the answer."""
    if not algebra._has_cells or method == "matrix":
        return sum(d * d for d in dimensions(algebra, method).values()) == algebra.dimension()
    cells = algebra._cells
    n = algebra.monoid.degree
    if cells.is_planar:
        return cells.closed_form.is_semisimple()
    if 0 < algebra.characteristic <= n or (n and cells.paths_vanish):
        return False
    if cells.is_generic:
        return True
    family = type(cells.family)
    smaller = (
        dataclasses.replace(algebra, monoid=holding(family(k))) for k in range(n % 2, n + 1, 2)
    )
    modules = (W for A in smaller for W in sorted(cell_modules(A), key=CellModule.dimension))
    return all(module.gram_rank() == module.dimension() for module in modules)


def _by_characters(algebra: TwistedAlgebra, modules: list[CellModule], ranks: list[int]) -> Any:
    """A generic loop is replaced by an integer past every root of a Gram determinant."""
    cells = algebra._cells
    for module in modules:
        linear.require_room(module.dimension())
    bound = 2 * algebra.monoid.degree
    loop = bound + 1 if (small := algebra._weights.small_integer(bound)) is None else small
    simple_sizes = [
        characters.Cell(W._halves_form, W._specht, k) for W, k in zip(modules, ranks, strict=True)
    ]
    return characters.multiplicities(simple_sizes, loop, cells.has_paths, cells.paths_vanish)


def decomposition_matrix(algebra: TwistedAlgebra) -> Any:
    cells = algebra._cells
    if algebra.characteristic and not cells.is_planar:
        raise ValueError(
            f"expected characteristic 0 for the decomposition numbers of {algebra.monoid!r}, found "
            f"{algebra.characteristic}, where they include those of the symmetric groups"
        )
    of_cells = _of_cell_modules(algebra, "auto")
    entries = Counter[tuple[int, int]]()
    rows = {label: i for i, label in enumerate(of_cells)}
    columns = {label: j for j, label in enumerate(filter(of_cells.get, of_cells))}
    shape = len(rows), len(columns)
    if cells.is_planar:
        dense = shape[0] * shape[1] * cells.paths_vanish
        require_memory(dense * (200 + shape[0]), f"a matrix of {format_shape(*shape)} entries")
        for cell, simple, count in cells.closed_form.multiplicities():
            entries[rows[cell], columns[simple]] += count
    elif all(of_cells[W.label] == W.dimension() for W in cell_modules(algebra)):
        entries.update((i, i) for i in rows.values())
    else:
        solved = _by_characters(algebra, list(cell_modules(algebra)), list(of_cells.values()))
        entries.update({(i, j): solved[i, j] for i in rows.values() for j in columns.values()})
    by_row: dict[int, dict[int, Any]] = {}
    for (i, j), count in (+entries).items():
        by_row.setdefault(i, {})[j] = sympy.Integer(count)
    return sparse_matrix(shape, by_row.items())
