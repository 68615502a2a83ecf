"""The sliced transfer matrix on 2 cores: in less memory, in parallel, and beside another build."""

from __future__ import annotations

import argparse
import sys
import time
from collections.abc import Iterator

from measure import command, measure, print_table, side_by_side

import planar_monoids as pm
from planar_monoids.counting.transfer import driver


def against(python: str, repeats: int) -> Iterator[list[str]]:
    """A change to the kernel is judged by this, against the commit before it."""
    for job in ("jones 48", "motzkin 30"):
        ours = command("count", *job.split(), "--workers", 2)
        new, old = side_by_side({"new": ours, "old": [python, *ours[1:]]}, repeats).values()
        if new.output != old.output:
            sys.exit(f"the counts differ for {job}: {new.output} and {old.output}")
        yield [f"`{job}`", str(new), str(old), f"{old.seconds / new.seconds:.1f}"]


def _seconds(**options: object) -> float:
    started = time.perf_counter()
    pm.JonesMonoid(48).count_idempotents(**options)
    return time.perf_counter() - started


def in_parallel(repeats: int) -> Iterator[list[str]]:
    """Slices of 500 MB each, so that both runs of a row do the same work."""
    from distributed import Client, LocalCluster

    def on_threads(lanes: int) -> float:
        driver._TEAM = 1  # a slice for each thread, as between the teams of a larger machine
        return _seconds(workers=lanes, memory=lanes * 500_000_000)

    def on_dask(workers: int) -> float:
        local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "memory_limit": "2GB"}
        with (
            LocalCluster(n_workers=workers, threads_per_worker=1, **local) as cluster,
            Client(cluster, set_as_default=False) as client,
        ):
            return _seconds(client=client, memory="500MB")

    for name, run in (("threads", on_threads), ("Dask workers", on_dask)):
        pairs = [(run(1), run(2)) for _ in range(repeats)]
        one, two = sorted(pairs, key=lambda pair: pair[0] / pair[1])[(repeats - 1) // 2]
        yield [name, f"{one:.1f} s", f"{two:.1f} s", f"{one / two:.2f}"]


def in_less_memory() -> Iterator[list[object]]:
    for memory in ("8GB", "1GB", "250MB", "60MB"):
        slices = pm.JonesMonoid(48).estimate(memory=memory, workers=2).slices
        yield [memory, slices, measure(command("count", "jones", 48, "--memory", memory))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", metavar="PYTHON", help="it has the other build installed")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    if arguments.against:
        rows = against(arguments.against, arguments.repeats)
        print_table(["count", "this build", "the other", "speed"], rows)
    print_table(["Jones 48 with `--memory`", "slices", "run"], in_less_memory())
    print_table(["Jones 48 on", "one", "two", "ratio"], in_parallel(arguments.repeats))


if __name__ == "__main__":
    main()
