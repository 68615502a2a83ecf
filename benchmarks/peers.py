"""Other programs that count these idempotents. One that is missing is skipped, with a notice."""

from __future__ import annotations

import argparse
import functools
import subprocess
import sys
from pathlib import Path

from measure import Measurement, measure, script

_GAP = """
import time, planar_monoids as pm
pm.interop.to_gap(pm.Diagram([]))
from sage.libs.gap.libgap import libgap
S = libgap.{family}Monoid({degree})
started = time.perf_counter()
print("result:", S.NrIdempotents(), time.perf_counter() - started)
"""
_LIBSEMIGROUPS = """
import time, planar_monoids as pm, libsemigroups_pybind11 as peer
peer.ReportGuard(False)
S = pm.{family}Monoid({degree})
generators = [pm.interop.to_libsemigroups(a) for a in (S.identity(), *S.generators())]
started = time.perf_counter()
count = peer.FroidurePin(generators).number_of_idempotents()
print("result:", count, time.perf_counter() - started)
"""
_OURS = """
import time, planar_monoids as pm
options = dict(method="{method}", backend="{backend}", workers=2)
pm.{family}Monoid(2).count_idempotents(**options)
started = time.perf_counter()
count = pm.{family}Monoid({degree}).count_idempotents(**options)
print("result:", count, time.perf_counter() - started)
"""
LIBRARIES = {"GAP": _GAP, "libsemigroups": _LIBSEMIGROUPS}


def add_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--authors",
        type=Path,
        metavar="DIR",
        help="holds jones, kauffman and motzkin, from github.com/james-d-mitchell/Jones",
    )


@functools.cache
def authors(folder: Path | None, family: str) -> str | None:
    if folder and (path := folder / family).is_file():
        return str(path.resolve())
    print(f"SKIPPED: the authors' {family}, which --authors does not hold", file=sys.stderr)
    return None


@functools.cache
def installed(library: str) -> bool:
    code = LIBRARIES[library].format(family="Jones", degree=2)
    if subprocess.run(script(code), capture_output=True, check=False).returncode:
        print(f"SKIPPED: {library}, which is not installed", file=sys.stderr)
        return False
    return True


def call(who: str, family: str, degree: int, backend: str = "auto") -> Measurement:
    """One call to a library or to one of our methods, in a new process, without its start-up."""
    template = LIBRARIES.get(who, _OURS)
    run = measure(
        script(template.format(family=family.title(), degree=degree, method=who, backend=backend))
    )
    count, seconds = run.output.partition("result:")[2].split()[:2]  # GAP also prints reports
    return Measurement(float(seconds), run.megabytes, count)
