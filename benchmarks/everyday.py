"""Imports, listing, sampling and interrupts."""

from __future__ import annotations

import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator

from measure import command, measure, print_table, script

import planar_monoids as pm

LISTING = 'sum(map(len, pm.JonesMonoid(16).idempotent_batches(backend="{}")))'
CALLS = [
    "pm.PartitionMonoid(100).count_idempotents_by_rank()",
    "pm.JonesMonoid(30).count_idempotents_by_floating()",
    "pm.MotzkinMonoid(19).count_idempotents_by_floating()",
    "pm.JonesMonoid(1000).random_idempotent(seed=0)",
    "pm.JonesMonoid(1000).factorise(pm.JonesMonoid(1000).random_element(seed=0))",
    "pm.JonesMonoid(40)[10**20]",
    *map(LISTING.format, ("compiled", "numpy")),
]


def timed(statement: str, setup: str = "import planar_monoids as pm") -> tuple[float, float]:
    """The median seconds and megabytes of a statement in three new processes."""
    code = (
        f"from time import perf_counter as now\n{setup}\nt = now()\n{statement}\nprint(now() - t)"
    )
    runs = (measure(script(code)) for _ in range(3))
    return sorted((float(run.output), run.megabytes) for run in runs)[1]


def slowest_interrupt(folder: str) -> float:
    """The seconds from the signal to the command's answer."""
    delays = []
    for backend in pm.backends():
        for job in (
            ["jones", 52],
            ["motzkin", 32, "--memory", "2GB"],
            ["jones", 52, "--checkpoint", f"{folder}/{backend}"],
            ["jones", 28, "--method", "pairs"],
        ):
            with subprocess.Popen(
                command("count", *job, "--backend", backend),
                stderr=subprocess.PIPE,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            ) as process:
                time.sleep(5)
                started = time.perf_counter()
                process.send_signal(signal.SIGINT)
                answered = any(b"interrupted" in line for line in process.stderr)
                delays.append(time.perf_counter() - started)
                if not answered or process.wait() != 130:
                    sys.exit(f"{job} was not interrupted")
    return max(delays)


def rows() -> Iterator[list[str]]:
    for statement in ("import planar_monoids", "from planar_monoids import Diagram, JonesMonoid"):
        yield [f"`{statement}`", f"{timed(statement, '')[0]:.3f} s"]
    for call in CALLS:
        seconds, megabytes = timed(call)
        rate = f", {12.656024 / seconds:.1f} million a second" if "batches" in call else ""
        yield [f"`{call.replace('pm.', '')}`", f"{seconds:.2f} s, {megabytes:.0f} MB{rate}"]
    for family in ("Jones", "Kauffman"):
        call = f'check_identity("x(yx)^2 = (xy)^2x", {family}Monoid(9))'
        seconds, megabytes = timed(call, "from planar_monoids import *")
        yield [
            f"`{call}`",
            f"{pm.catalan(9) ** 2 / seconds / 1e6:.0f} million cases a second, {megabytes:.0f} MB",
        ]
    warm = "from planar_monoids import *; a = JonesMonoid(100).random_element(seed=0)\n"
    warm += "to_svg(JonesMonoid(2).identity())"
    labelled, bare = (timed(f"to_svg(a, labels={labels})", warm)[0] for labels in (True, False))
    yield ["`to_svg(a)` in degree 100", f"{labelled:.2f} s, or {bare:.2f} s with no labels"]
    call = "to_svg(JonesMonoid(16).egg_box(4))"
    yield [f"`{call}`", f"{timed(call, warm)[0]:.2f} s"]
    with tempfile.TemporaryDirectory() as folder:
        yield ["`planar-monoids paper`", str(measure(command("paper", "--output", folder)))]
    yield ["`planar-monoids verify`", str(measure(command("verify")))]
    with tempfile.TemporaryDirectory() as folder:
        delay = slowest_interrupt(folder)
    yield ["the answer to Ctrl-C, in the slowest of eight long counts", f"{delay:.2f} s"]


if __name__ == "__main__":
    print_table(["what", "cost"], rows())
