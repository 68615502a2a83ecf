"""Exact counts indexed by a few named keys."""

from __future__ import annotations

import json
import numbers
import warnings
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from .._support.checks import describe, in_order, integer, one_of, plain
from .._support.display import ForSympy
from .._support.files import File, load_json, read_text, write_text
from .._support.limits import bounded_list
from .._support.units import long_integers
from ..errors import ParseError
from . import bfiles, formats

__all__ = ["Table"]

FORMAT = "planar-monoids-table"
VERSION = 1
Key = tuple[Any, ...]


def _frozen(value: Any) -> Hashable:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _is_list_of(value: Any, kind: type) -> bool:
    return isinstance(value, list) and all(isinstance(member, kind) for member in value)


def _selects(part: Any, value: Any) -> bool:
    """A slice goes by the values on an axis, and not by their positions."""
    if not isinstance(part, slice):
        return bool(part == value)
    if not isinstance(value, int):
        raise TypeError(f"expected integers on an axis to slice, found {describe(value)}")
    start, stop, step = (
        k if k is None else integer(k, "a slice") for k in (part.start, part.stop, part.step)
    )
    if step is not None and step < 1:
        raise ValueError(f"expected a positive step, found {step}")
    is_within = (start is None or start <= value) and (stop is None or value < stop)
    return is_within and (value - (start or 0)) % (step or 1) == 0


def _misfit(axes: Sequence[str], rows: Iterable[Sequence[Any]], title: str) -> str | None:
    """The first value that is no natural number, on an axis that this package names."""
    counted = title.startswith("idempotent")
    natural = {"degree": True, "rank": counted or "degree" in axes, "floating": counted}
    for number, row in enumerate(rows, 1):
        for axis, value in zip(axes, row, strict=False):
            if natural.get(axis) and not (type(value) is int and value >= 0):
                return f"the {axis} in row {number} is {describe(value)}, not a natural number"
    return None


class Table(ForSympy, Mapping[Any, int]):
    """Counts indexed by named `axes`, such as ("degree", "rank"). A read-only mapping.

    It prints as a table, and Jupyter typesets it. The methods that return text also
    write it if given a `file`. A table with one axis is indexed by plain values. A shorter key
    gives a row, as a table. A slice keeps the values that it spans, so ``table[10:21]`` has the
    degrees 10 to 20.

    >>> table = Table(("degree", "rank"), {(1, 1): 1, (2, 0): 1, (2, 2): 1})
    >>> table
    degree \\ rank  0  1  2
                1     1
                2  1     1
    >>> table[2, 0], dict(table.sum_over("rank"))
    (1, {1: 1, 2: 2})
    >>> dict(table[2]), dict(table[:2])
    ({0: 1, 2: 1}, {(1, 1): 1})
    """

    def __init__(self, axes: Iterable[str], counts: Mapping[Any, int], title: str = "") -> None:
        names = [axes] if isinstance(axes, str) else in_order(axes, "a list of axes")
        self.axes = tuple(map(str, bounded_list(names, "axes")))
        self.title = str(title)
        if len(set(self.axes)) < len(self.axes) or not self.axes:
            raise ValueError(f"expected one or more distinct axes, found {self.axes}")
        entries = {}
        for given, count in counts.items():
            key = (given,) if len(self.axes) == 1 else given
            if not isinstance(key, tuple) or len(key) != len(self.axes):
                raise ValueError(f"expected a value for each of {self.axes}, found {describe(key)}")
            entries[plain(tuple(key))] = integer(count, "a count")
        self._entries: dict[Key, int] = {key: entries[key] for key in formats.ordered(entries)}

    def _with(self, kept: list[int], entries: Iterable[tuple[Key, int]], title: str = "") -> Table:
        sums: Counter[Any] = Counter()
        for key, count in entries:
            sums[key[kept[0]] if len(kept) == 1 else tuple(key[i] for i in kept)] += count
        return Table([self.axes[i] for i in kept], sums, title or self.title)

    def _place(self, axis: str) -> int:
        return self.axes.index(one_of(axis, self.axes, "the axis"))

    def sum_over(self, *axes: str) -> Table:
        """The table in which the counts are added up along some `axes`, which it then lacks.

        >>> dict(count_table("jones", range(5), by="rank").sum_over("rank"))
        {0: 1, 1: 1, 2: 2, 3: 5, 4: 12}
        """
        gone = set(map(self._place, axes))
        return self._with(
            [i for i in range(len(self.axes)) if i not in gone], self._entries.items()
        )

    def where(self, **values: Any) -> Table:
        """The entries with given values on some axes, indexed by the other axes.

        >>> dict(Table(("degree", "rank"), {(2, 0): 1, (4, 0): 4, (4, 2): 7}).where(rank=0))
        {2: 1, 4: 4}
        """
        fixed = {self._place(axis): value for axis, value in values.items()}
        entries = (e for e in self._entries.items() if all(e[0][i] == fixed[i] for i in fixed))
        return self._with([i for i in range(len(self.axes)) if i not in fixed], entries)

    def __getitem__(self, key: Any) -> Any:
        parts = key if isinstance(key, tuple) and len(self.axes) > 1 else (key,)
        if len(parts) == len(self.axes) and not any(isinstance(part, slice) for part in parts):
            return self._entries[parts]
        if len(parts) > len(self.axes):
            raise KeyError(key)
        entries = [entry for entry in self._entries.items() if all(map(_selects, parts, entry[0]))]
        kept = [i for i in range(len(self.axes)) if i >= len(parts) or isinstance(parts[i], slice)]
        if not entries and len(kept) < len(self.axes):
            raise KeyError(key)
        fixed = (
            f"{axis} {part}"
            for axis, part in zip(self.axes, parts, strict=False)
            if not isinstance(part, slice)
        )
        return self._with(kept, entries, ", ".join(filter(None, [self.title, *fixed])))

    def __contains__(self, key: object) -> bool:
        return ((key,) if len(self.axes) == 1 else key) in self._entries

    def get(self, key: Any, default: Any = None) -> Any:
        """The count for a whole `key`, or else the `default`.

        >>> count_table("jones", [4], by="rank").get((4, 9), "not counted")
        'not counted'
        """
        return self._entries.get((key,) if len(self.axes) == 1 else key, default)

    def _moments(self, axis: str | None, statistic: Callable[[Any, Any], Any]) -> Any:
        """A function of the mean value and the mean square along an axis."""
        import sympy

        place = self._place(self.axes[-1] if axis is None else axis)
        sums = defaultdict[Key, list[Any]](lambda: [0, 0, 0])
        for key, count in self._entries.items():
            value = key[place]
            if isinstance(value, bool) or not isinstance(value, numbers.Rational):
                raise TypeError(
                    f"expected exact numbers on the axis {self.axes[place]}, found "
                    f"{describe(value)}"
                )
            for power in range(3):
                sums[key[:place] + key[place + 1 :]][power] += (
                    count * sympy.Rational(value) ** power
                )
        results = {
            rest[0] if len(rest) == 1 else rest: statistic(first / total, second / total)
            for rest, (total, first, second) in sums.items()
            if total
        }
        if len(self.axes) == 1 and not results:
            raise ValueError("expected counts that do not add up to 0, found none")
        return results[()] if len(self.axes) == 1 else results

    def mean(self, axis: str | None = None) -> Any:
        """The exact mean of the values on an `axis`, by default the last, weighted by the counts.

        With one axis it is a sympy number. Otherwise it is a dict by the other axes, which leaves
        out any line whose counts add up to 0.

        >>> count_table("jones", [3, 4], by="rank").mean("rank")
        {3: 7/5, 4: 3/2}
        """
        return self._moments(axis, lambda mean, square: mean)

    def variance(self, axis: str | None = None) -> Any:
        """The exact variance of the values on an `axis`, in the same form as :meth:`mean`.

        >>> count_table("jones", [3, 4], by="rank")[4].variance()
        17/12
        """
        return self._moments(axis, lambda mean, square: square - mean**2)

    def __iter__(self) -> Iterator[Any]:
        return (key[0] if len(key) == 1 else key for key in self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __reduce__(self) -> tuple[Any, ...]:
        return Table, (self.axes, dict(self), self.title)

    def __repr__(self) -> str:
        return formats.text(self.axes, self._entries)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        huge = len(self) > 5000
        printer.text(
            f"<table of {len(self):,} counts by {', '.join(self.axes)}>" if huge else repr(self)
        )

    def _repr_latex_(self) -> str | None:
        return None if len(self) > 1200 else f"$${self._latex_()}$$"

    def _latex_(self) -> str:
        return formats.mathematics(self.axes, self._entries)

    @staticmethod
    def _export(text: str, file: File | None) -> str:
        if file is not None:
            write_text(file, text)
        return text

    def to_csv(self, file: File | None = None) -> str:
        """The table as CSV text, with a header and a line for each count.

        It is also written to a `file`, if one is given.

        >>> print(count_table("jones", [4, 5]).to_csv())
        degree,count
        4,12
        5,36
        """
        return self._export(formats.csv(self.axes, self._entries), file)

    def to_latex(self, file: File | None = None) -> str:
        r"""The table as a LaTeX ``tabular`` that needs no package.

        It is also written to a `file`, if one is given.

        >>> count_table("jones", [4, 5]).to_latex().splitlines()[3]
        '4 & 12 \\\\'
        """
        return self._export(formats.tabular(self.axes, self._entries), file)

    def to_bfile(self, file: File | None = None, *, offset: int | None = None) -> str:
        """The table as the text of an OEIS b-file. It is also written to a `file`, if one is given.

        A table of several axes is read by rows, and its lines are numbered from `offset`. By
        default that is the first value of the first axis. A gap on that axis is refused where the
        numbering would hide it. Anything else that OEIS would reject gives a warning.

        >>> print(count_table("jones", [4, 5]).to_bfile())
        4 12
        5 36
        """
        first = None if offset is None else integer(offset, "the offset")
        return self._export(bfiles.bfile(self.axes, self._entries, first), file)

    def to_json(self, file: File | None = None) -> str:
        """The table as versioned JSON text. It is also written to a `file`, if one is given.

        :meth:`read_json` reads it back.

        >>> import json
        >>> json.loads(count_table("jones", [4, 5]).to_json())["rows"]
        [[4, 12], [5, 36]]
        """
        if fault := _misfit(self.axes, self._entries, self.title):
            warnings.warn(f"read_json will refuse this table: {fault}", stacklevel=2)
        head = {"format": FORMAT, "version": VERSION, "title": self.title, "axes": self.axes}
        rows = ",".join(f"\n  {formats.json_row(key, n)}" for key, n in self._entries.items())
        return self._export(f'{json.dumps(head)[:-1]}, "rows": [{rows}\n]}}\n', file)

    @staticmethod
    def read_json(file: File) -> Table:
        """The table in a `file` from :meth:`to_json`, or from the command's ``--format json``.

        >>> import io
        >>> dict(Table.read_json(io.StringIO(count_table("jones", [4, 5]).to_json())))
        {4: 12, 5: 36}
        """
        text, name = read_text(file)
        with long_integers():
            document = load_json(text, name, FORMAT, VERSION)
        try:
            axes = document["axes"]
            rows = document["rows"]
            title = document.get("title", "")
            if not _is_list_of(axes, str) or not _is_list_of(rows, list) or type(title) is not str:
                raise ValueError("the axes and the title must be text, and each row a list")
            counts = {_frozen(row[0] if len(row) == 2 else row[:-1]): row[-1] for row in rows}
            if len(counts) < len(rows) or any(len(row) != len(axes) + 1 for row in rows):
                raise ValueError("a repeated row, or one of the wrong length")
            if fault := _misfit(axes, rows, title):
                raise ValueError(fault)
            return Table(axes, counts, title)
        except (LookupError, TypeError, ValueError, RecursionError) as error:
            cause = f'expected "axes" and matching "rows", found a fault: {error}'
            raise ParseError(cause, source=name) from None

    @staticmethod
    def read_bfile(file: File) -> Table:
        """The table, with the axis "n", in an OEIS b-file: a path or an open `file`.

        Each line has an index and a term. Blank lines and ``#`` comments are passed over.

        >>> import io
        >>> dict(Table.read_bfile(io.StringIO("# Jones\\n4 12\\n5 36")))
        {4: 12, 5: 36}
        """
        return Table("n", bfiles.read(*read_text(file)))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return self.to_numpy(dtype)

    def labels(self) -> dict[str, list[Any]]:
        """A dict from each axis to the values that occur on it, in the order of :meth:`to_numpy`.

        >>> count_table("jones", [1, 2], by="rank").labels()
        {'degree': [1, 2], 'rank': [0, 1, 2]}
        """
        from . import arrays

        return dict(zip(self.axes, arrays.labels(self._entries, len(self.axes)), strict=True))

    def to_numpy(self, dtype: Any = None) -> Any:
        """The counts, with a dimension for each axis and 0 for a gap; also ``np.array(table)``.

        They are Python's integers, which stay exact in any arithmetic. An integer `dtype` that
        cannot hold one raises OverflowError. :meth:`labels` names the rows and columns.

        >>> count_table("motzkin", range(3), by="rank").to_numpy().tolist()
        [[1, 0, 0], [1, 1, 0], [4, 2, 1]]
        """
        from . import arrays

        return arrays.dense(self._entries, len(self.axes), dtype)

    def to_sympy(self) -> Any:
        """A table of one or two axes as a ``sympy.Matrix``, and one of more as a ``sympy.Array``.

        The order is that of :meth:`labels`.

        >>> count_table("jones", [1, 2], by="rank").to_sympy().tolist()
        [[0, 1, 0], [1, 0, 1]]
        """
        import sympy

        return (sympy.Matrix if len(self.axes) <= 2 else sympy.Array)(self.to_numpy().tolist())

    def to_pandas(self) -> Any:
        """A labelled ``Series``, or with several axes a ``DataFrame`` whose columns are the last.

        The counts are Python's integers, so they stay exact. It needs pandas.

        >>> count_table("jones", [4, 5]).to_pandas().to_dict()
        {4: 12, 5: 36}
        """
        try:
            import pandas as pd
        except ImportError:
            raise ImportError("to_pandas needs pandas: pip install pandas") from None
        *_, (last, values) = self.labels().items()
        across = pd.Index(values, name=last, tupleize_cols=False)
        if len(self.axes) == 1:
            return pd.Series(list(self.values()), across, object, "count")
        rows = list(dict.fromkeys(key[:-1] for key in self._entries))
        down = pd.MultiIndex.from_tuples(rows, names=self.axes[:-1])
        counts = [[self._entries.get((*row, value), 0) for value in values] for row in rows]
        index = down.get_level_values(0) if len(self.axes) == 2 else down
        return pd.DataFrame(counts, index, across, object)

    def plot(self, ax: Any = None, *, log: bool = False, against: str | None = None) -> Any:
        """Plot the counts with matplotlib, and return the axes.

        They are plotted `against` one axis, by default the last. Counts by degree are a line, and a
        few distributions are bars. Many rows are lines with a colour bar. `ax` are the axes to draw
        on, where each further table gets its own colour, and `log` gives a logarithmic scale.

        >>> ax = count_table("jones", range(12)).plot(log=True)
        >>> ax = count_table("kauffman", range(12)).plot(ax, log=True)
        """
        from ..drawing.plots import plot_table

        last = len(self.axes) - 1 if against is None else self._place(against)
        table = self._with(
            [*(k for k in range(len(self.axes)) if k != last), last], self._entries.items()
        )
        return plot_table(table.axes, table._entries, self.title, ax, log)
