"""Plain Python loops over diagrams, beside GAP, libsemigroups and an earlier checkout.

    python benchmarks/by_hand.py [FOLDER]
    python benchmarks/by_hand.py --dask

FOLDER holds an earlier version, with its kernel built. Every figure is the best of several turns,
and each turn runs all the contenders one after another.
"""

from __future__ import annotations

import json
import os
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from measure import measure, print_table

TURNS = 3
#: The code that prepares some work, the code that is timed, and its number of items.
Job = tuple[str, str, int]
SAMPLE = "xs = {}.random_elements(2000, seed=0); pairs = list(zip(xs, xs[::-1]))"
FAMILIES = "JonesMonoid(10)", "PartitionMonoid(6)", "JonesMonoid(100)"
CUBES = "(a*a*a).rank <= (a*a).rank"
STARS = "(a*b).star() == b.star()*a.star()"
EACH = ["a.star()", "a**5", "a in S", "a.is_idempotent()", "a.index_and_period()"]
EACH += [f"a.{name}" for name in ("blocks", "hooks", "transversals", "kernel", "domain")]

OURS: dict[str, Job] = {
    **{f"a * b in {S}": (SAMPLE.format(S), "for a, b in pairs: a * b", 2000) for S in FAMILIES},
    CUBES: ("", f"find_counterexample(lambda a: {CUBES}, JonesMonoid(12))", 208012),
    STARS: (
        "",
        f"find_counterexample(lambda a, b: {STARS}, MotzkinMonoid(4), over='pairs')",
        323**2,
    ),
    "a predicate that is True": (
        "",
        "find_counterexample(lambda a: True, JonesMonoid(12))",
        208012,
    ),
    "iterating JonesMonoid(12)": ("", "for a in JonesMonoid(12): pass", 208012),
    "iterating BrauerMonoid(7)": ("", "for a in BrauerMonoid(7): pass", 135135),
    "a distribution": ("", "distribution(lambda a: len(a.upper_hooks), JonesMonoid(12))", 208012),
    **{
        work: (f"S = JonesMonoid(10); {SAMPLE.format('S')}", f"for a in xs: {work}", 2000)
        for work in EACH
    },
    "a in a generated S": (
        f"S = PartialJonesMonoid(7); {SAMPLE.format('S')}",
        "for a in xs: a in S",
        2000,
    ),
    "twisted products": (
        SAMPLE.format(FAMILIES[0]) + "; pairs = [[TwistedDiagram(1, a) for a in p] for p in pairs]",
        "for a, b in pairs: a * b",
        2000,
    ),
}
IN_GAP = "S = interop.to_gap({}); gap = S.parent(); xs = S.AsList(); test = gap.eval('{}')"
GAP_RANK = "RankOfBipartition"
PEERS: dict[str, Job] = {
    **{
        f"a * b in {S}": (
            SAMPLE.format(S) + "; pairs = [list(map(interop.to_libsemigroups, p)) for p in pairs]",
            "for a, b in pairs: a * b",
            2000,
        )
        for S in FAMILIES
    },
    CUBES: (
        IN_GAP.format("JonesMonoid(12)", f"a -> {GAP_RANK}(a*a*a) <= {GAP_RANK}(a*a)"),
        "assert gap.ForAll(xs, test)",
        208012,
    ),
    STARS: (
        IN_GAP.format(
            "MotzkinMonoid(4)",
            "xs -> ForAll(xs, a -> ForAll(xs, b -> Star(a*b) = Star(b)*Star(a)))",
        ),
        "assert test(xs)",
        323**2,
    ),
}


def best_seconds(work: Callable[[], object]) -> float:
    """Of two runs, or of as many as fit a tenth of a second."""
    times: list[float] = []
    while len(times) < 2 or sum(times) < 0.1:
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def nanoseconds(jobs: dict[str, Job]) -> Iterator[tuple[str, float]]:
    for name, (preparation, work, items) in jobs.items():
        names: dict = {}
        exec(f"from planar_monoids import *\n{preparation}\ndef work():\n    {work}", names)
        yield name, 1e9 * best_seconds(names["work"]) / items


def contenders(earlier: list[str]) -> dict[str, list[str]]:
    def run(jobs: str, **variables: str) -> list[str]:
        settings = [f"{name}={value}" for name, value in variables.items()]
        return ["env", *settings, sys.executable, __file__, "--run", jobs]

    commands = {"compiled": run("ours"), "pure": run("ours", PLANAR_MONOIDS_PURE="1")}
    if earlier:
        commands["earlier"] = run("ours", PYTHONPATH=os.fspath(Path(earlier[0]).resolve()))
    return commands | {"peer": run("peers")}


def on_workers(count: int) -> float:
    """The seconds of a long search on a cluster of worker processes."""
    from distributed import Client, LocalCluster

    import planar_monoids as pm

    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=count, **options) as cluster, Client(cluster) as client:
        started = time.perf_counter()
        result = pm.find_counterexample(
            lambda a: (a**5).rank <= (a * a).rank, pm.JonesMonoid(16), client=client
        )
        assert result.covered == {16: pm.catalan(16)}
        return time.perf_counter() - started


def main(earlier: list[str]) -> None:
    commands = contenders(earlier)
    best: dict[str, dict[str, float]] = {name: {} for name in commands}
    for _ in range(TURNS):
        for contender, argv in commands.items():
            for job, taken in json.loads(measure(argv).output.splitlines()[-1]).items():
                best[contender][job] = min(taken, best[contender].get(job, taken))

    def cell(contender: str, job: str) -> str:
        if job not in best[contender]:
            return ""
        ratio = best[contender][job] / best["compiled"][job]
        return f"{best[contender][job]:,.0f}" + ("" if ratio == 1 else f" ({ratio:.1f}×)")

    rows = ([job, *(cell(contender, job) for contender in commands)] for job in OURS)
    print_table(["nanoseconds for each item", *commands], rows)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--run"]:
        print(json.dumps(dict(nanoseconds(OURS if sys.argv[2] == "ours" else PEERS))))
    elif sys.argv[1:] == ["--dask"]:
        one = on_workers(1)
        two = on_workers(2)
        print(f"one worker {one:.0f} s, two workers {two:.0f} s: {one / two:.2f} times as fast")
    else:
        main(sys.argv[1:])
