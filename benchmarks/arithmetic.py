"""Sums and products in the algebras, their modules and their characters, beside the peers.

Give it the folder of an earlier version, with its kernel built, to compare with that too.
"""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from measure import Measurement, measure, print_table, script

_TIMED = """
import sys, timeit
sys.path[:0] = {folders!r}
import planar_monoids as pm, sympy
from planar_monoids import *
TwistedAlgebra(BrauerMonoid(3), "d").cell_module(1).matrix(Diagram.identity(3))
{setup}
print(min(timeit.repeat({call!r}, number={number}, repeat={repeats}, globals=globals())) / {number})
"""
_SMALL = "A = TwistedAlgebra(JonesMonoid(8), 'd'); e1, e2 = A.generators()[:2]"
_IN_SAGE = "; T = pm.interop.to_sage(A); e1, e2 = (pm.interop.to_sage(e, T) for e in (e1, e2))"
_DENSE = (
    "S = BrauerMonoid(5); x = TwistedAlgebra(S, 3)({a: k % 19 - 9 or 1 for k, a in enumerate(S)})"
)
_BRACKET = "A = lambda n: TwistedAlgebra(JonesMonoid(n), '-A^2 - A^-2')"
_FIGURE_EIGHT = f"""{_BRACKET}
p = A(3).jones_wenzl()
word = [s * (3 * k + i - j) for s, k in [(1, 1), (-1, 2)] * 2 for i in range(3) for j in range(3)]
"""
_CHAIN = "A = TwistedAlgebra(JonesMonoid(26), 1); H = sum(1 - e for e in A.generators())"
_EXAMPLES = str(Path(__file__).parent.parent / "examples")
_GAP = "from planar_monoids.interop.gap import _libgap; gap = _libgap(); S = {}"
_TABLE = "[row.ValuesOfMonoidClassFunction() for row in gap.Irr(gap.MonoidCharacterTable(pm.interop.to_gap(S)))]"  # noqa: E501

#: What it is, the code that prepares, and the code that is timed.
OLDER = [
    ("the square of a dense integer element of Brauer 5", _DENSE, "x * x"),
    ("Jones-Wenzl 11, with a symbol", "", "TwistedAlgebra(JonesMonoid(11), 'd').jones_wenzl()"),
    (
        "the square of Jones-Wenzl 8",
        "p = TwistedAlgebra(JonesMonoid(8), 'd').jones_wenzl()",
        "p * p",
    ),
    ("the trace of the braid of T(8, 9)", _BRACKET, "A(8).braid([*range(1, 8)] * 9).trace()"),
    (
        "the sum of the basis of Jones 9",
        "A = TwistedAlgebra(JonesMonoid(9))",
        "bool(sum(A.basis()))",
    ),
]
NEWER = [
    (
        "the figure-eight knot in colour 3",
        _FIGURE_EIGHT,
        "(A(9).braid(word) * (p @ p @ p)).trace()",
    ),
    ("the Hamiltonian of Jones 26, for scipy", _CHAIN, "A.cell_module(0).matrix(H, 'scipy')"),
    (
        "the acyclic orientations of the 10 × 10 grid",
        f"sys.path.append({_EXAMPLES!r}); from potts_model import acyclic_orientations",
        "acyclic_orientations(10)",
    ),
]
MONOIDS = ["UniformBlockBijectionMonoid(5)", "AnnularJonesMonoid(6)", "PartialBrauerMonoid(4)"]


def timed(setup: str, call: str, number: int = 1, folders: tuple[str, ...] = ()) -> Measurement:
    repeats = 5 if number > 1 else 1
    code = _TIMED.format(folders=folders, setup=setup, call=call, number=number, repeats=repeats)
    run = measure(script(code))
    return Measurement(float(run.output), run.megabytes, "")


def compared(ours: Measurement, name: str, *arguments: object) -> str:
    try:
        theirs = timed(*arguments)
    except subprocess.CalledProcessError:
        return f"{name}: SKIPPED, not installed"
    return f"{name} takes {theirs.seconds / ours.seconds:.1f} times as long"


def rows(earlier: tuple[str, ...]) -> Iterator[list[str]]:
    for call in ("e1 * e2", "e1 + 2*e2"):
        ours = timed(_SMALL, call, 5000)
        beside = compared(ours, "Sage", _SMALL + _IN_SAGE, call, 5000)
        yield [f"`{call}` in Jones 8, with a symbol", f"{1e6 * ours.seconds:.1f} µs", beside]
    for what, setup, call in OLDER:
        ours = timed(setup, call)
        beside = compared(ours, "the earlier version", setup, call, 1, earlier) if earlier else ""
        yield [what, str(ours), beside]
    for what, setup, call in NEWER:
        yield [what, str(timed(setup, call)), ""]
    for monoid in MONOIDS:
        ours = timed("", f"TwistedAlgebra({monoid}, 1).character_table()")
        yield [
            f"the characters of `{monoid}`",
            str(ours),
            compared(ours, "GAP", _GAP.format(monoid), _TABLE),
        ]


if __name__ == "__main__":
    print_table(["what", "cost", "beside it"], rows(tuple(sys.argv[1:])))
