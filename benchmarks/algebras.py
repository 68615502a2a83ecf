"""Simple modules and determinants, each in a new process and without its imports."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Iterator

from measure import Measurement, measure, print_table, script

_CALL = """
import time, planar_monoids as pm
from planar_monoids import *
from sympy import sqrt
{setup}
started = time.perf_counter()
found = {call}
seconds = time.perf_counter() - started
print(seconds, found if isinstance(found, dict) and len(found) < 9 else "")
"""
_WARM = "[TwistedAlgebra(S, 1).cartan_matrix() for S in (JonesMonoid(3), BrauerMonoid(3))]"
_SAGE_SETUP = "A = pm.interop.to_sage(TwistedAlgebra(JonesMonoid(9), 1))"
_SAGE = "{r: int(A.cell_module(r).simple_module().dimension()) for r in range(1, 10, 2)}"
_GAP_SETUP = """
S = pm.interop.to_gap({monoid})
from sage.libs.gap.libgap import libgap
cartan = libgap.eval("S -> List(Pims(MonoidCartanMatrix(S)), ValuesOfCompositionFactorsFunction)")
"""
CALLS = [
    "TwistedAlgebra(JonesMonoid(1000), 0, characteristic=2).simple_dimensions()",
    "TwistedAlgebra(MotzkinMonoid(1000), 1 + sqrt(2)).simple_dimensions()",
    "TwistedAlgebra(JonesMonoid(15), 1).simple_dimensions('matrix')",
    "TwistedAlgebra(BrauerMonoid(9), 1).simple_dimensions()",
    "TwistedAlgebra(BrauerMonoid(9), 1, characteristic=2).simple_dimensions()",
    "TwistedAlgebra(PartitionMonoid(6), 2).simple_dimensions()",
    "TwistedAlgebra(BrauerMonoid(8)).cell_module(2, (2,)).gram_determinant()",
    "[TwistedAlgebra(JonesMonoid(12)).cell_module(r).gram_determinant() for r in range(0, 13, 2)]",
]


def timed(call: str, setup: str = _WARM) -> Measurement:
    run = measure(script(_CALL.format(setup=setup, call=call)))
    seconds, _, answer = run.output.partition(" ")
    return Measurement(float(seconds), run.megabytes, answer)


def beside(call: str, peer: str, theirs: str, setup: str) -> list[str]:
    ours = sorted(timed(call) for _ in range(3))[1]
    try:
        other = timed(theirs, setup)
    except subprocess.CalledProcessError:
        text = "SKIPPED, not installed"
    else:
        if other.output != ours.output:
            sys.exit(f"the answers differ: {ours.output} and {other.output}")
        text = f"{other.seconds:.1f} s, {other.seconds / ours.seconds:.0f} times as long"
    return [f"`{call}`", f"{ours.seconds:.3f} s ({peer}: {text})"]


def rows() -> Iterator[list[str]]:
    yield beside(
        "TwistedAlgebra(JonesMonoid(9), 1).simple_dimensions()", "Sage", _SAGE, _SAGE_SETUP
    )
    for monoid in ("JonesMonoid(11)", "BrauerMonoid(5)", "PartitionMonoid(4)"):
        call = f"TwistedAlgebra({monoid}, 1).cartan_matrix()"
        yield beside(call, "GAP", "cartan(S)", _GAP_SETUP.format(monoid=monoid))
    yield from ([f"`{call}`", str(timed(call))] for call in CALLS)


if __name__ == "__main__":
    print_table(["what", "cost"], rows())
