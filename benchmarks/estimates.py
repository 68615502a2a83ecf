"""What --dry-run expects, beside what a run takes. It reads /proc, so it needs Linux."""

from __future__ import annotations

import contextlib
import tempfile
import threading
from collections.abc import Iterator
from pathlib import Path

import psutil
from measure import command, measure, print_table

JOBS = [
    "jones 44",
    "jones 46 --memory 1GB",
    "kauffman 44 --backend numpy",
    "motzkin 27 --memory 400MB",
    "motzkin 28 --checkpoint DIR",
    "planar-partition 22 --twisted",
    "jones 38 --by-floating",
    "motzkin 23 --by-floating",
    "jones 48 --rank 8",
    "jones 24 --method pairs",
]


def disk_in_use(folder: Path) -> int:
    """Checkpoints, and the nameless files that our children hold open."""
    paths = list(folder.iterdir())
    for child in psutil.Process().children():
        links = Path(f"/proc/{child.pid}/fd").iterdir()
        paths += [link for link in links if str(link.readlink()).endswith("(deleted)")]
    return sum(path.stat().st_size for path in paths)


def watch(folder: Path, sizes: list[int], done: threading.Event) -> None:
    while not done.wait(0.05):
        with contextlib.suppress(OSError):
            sizes.append(disk_in_use(folder))


def rows() -> Iterator[list[str]]:
    for job in JOBS:
        with tempfile.TemporaryDirectory() as folder:
            argv = command("count", *(folder if word == "DIR" else word for word in job.split()))
            lines = measure([*argv, "--dry-run"]).output.splitlines()[1:]
            sizes, done = [0], threading.Event()
            threading.Thread(target=watch, args=(Path(folder), sizes, done), daemon=True).start()
            run = measure(argv)
            done.set()
        found = f"{run.seconds:.1f}", f"{run.megabytes:.0f} MB", f"{max(sizes) / 1e6:.0f} MB"
        expected = (line.partition(":")[2].strip().removesuffix(" seconds") for line in lines)
        yield [f"`{job}`", *(f"{a} / {b}" for a, b in zip(expected, found, strict=True))]


if __name__ == "__main__":
    print_table(["count", "seconds: expected / taken", "memory", "disk"], rows())
