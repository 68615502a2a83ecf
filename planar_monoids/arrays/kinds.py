"""A name for each kind of array. `partitions` says how a diagram, a half and a link are stored."""

from __future__ import annotations

from typing import Any, TypeAlias

from numpy.typing import NDArray

#: A diagram in each row.
Rows: TypeAlias = NDArray[Any]
#: A half diagram in each row.
Halves: TypeAlias = NDArray[Any]
#: A permutation in each row, as the images of 0, 1, 2, and so on. A link is one.
Perms: TypeAlias = NDArray[Any]
#: Places in some list. They are Python's integers where they may be huge.
Indices: TypeAlias = NDArray[Any]
#: Elements that are no diagrams, each as the 64-bit integer that a `Law` gives it.
Codes: TypeAlias = NDArray[Any]
#: For each vertex a row, with the end of its edge for each letter, or -1 for none.
Edges: TypeAlias = NDArray[Any]
#: For each of some things, the number of its class, component or part.
Parts: TypeAlias = NDArray[Any]
#: Ranks, floating components or other numbers of things.
Counts: TypeAlias = NDArray[Any]
Mask: TypeAlias = NDArray[Any]
