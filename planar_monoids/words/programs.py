"""A word with powers and stars, as a list of steps of which each uses earlier ones."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

T = TypeVar("T")
#: One of ("letter", name), ("one",), ("star", i), ("times", i, j) and ("omega", i, k), where i and
#: j are places of earlier instructions. The last is the power ω + k, for k = 0 or -1.
Instruction = tuple[Any, ...]


@dataclass(frozen=True)
class Operations(Generic[T]):
    """What the instructions mean, for values of some kind."""

    letter: Callable[[Any], T]
    one: Callable[[], T]
    star: Callable[[T], T]
    times: Callable[[T, T], T]
    omega: Callable[[T, int], T]


def _inputs(instruction: Instruction) -> Sequence[int]:
    count = {"star": 1, "omega": 1, "times": 2}.get(instruction[0], 0)
    return instruction[1 : 1 + count]


def run(program: Sequence[Instruction], wanted: Sequence[int], meaning: Operations[T]) -> list[T]:
    """The values at the `wanted` places. Any other is let go after its last use."""
    last_use = {
        source: k for k, instruction in enumerate(program) for source in _inputs(instruction)
    }
    last_use |= dict.fromkeys(wanted, len(program))
    values: dict[int, T] = {}
    for place, instruction in enumerate(program):
        kind, *arguments = instruction
        sources = _inputs(instruction)
        arguments[: len(sources)] = [values[source] for source in sources]
        values[place] = getattr(meaning, kind)(*arguments)
        for source in sources:
            if last_use[source] == place:
                values.pop(source, None)
    return [values[place] for place in wanted]


def omega_power(a: Any, offset: int) -> Any:
    """The idempotent power of a diagram; or for the `offset` -1, the one before in its cycle."""
    index, period = a.index_and_period()
    return a ** (2 * index * period + offset)
