"""Depth-first listing of sequences of choices, without recursion."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

State = TypeVar("State")
Choice = TypeVar("Choice")


def walks(
    length: int, start: State, steps: Callable[[int, State], Iterable[tuple[Choice, State]]]
) -> Iterator[tuple[Choice, ...]]:
    """Every sequence of `length` choices. ``steps(position, state)`` gives those open next.

    >>> list(walks(2, 0, lambda _, least: [(k, k + 1) for k in range(least, 3)]))
    [(0, 1), (0, 2), (1, 2)]
    """
    if length == 0:
        yield ()
        return
    chosen: list[Choice] = []
    alternatives = [iter(steps(0, start))]
    while alternatives:
        del chosen[len(alternatives) - 1 :]
        step = next(alternatives[-1], None)
        if step is None:
            alternatives.pop()
            continue
        chosen.append(step[0])
        if len(chosen) == length:
            yield tuple(chosen)
        else:
            alternatives.append(iter(steps(len(chosen), step[1])))
