"""Timing whole processes, for the other scripts here."""

from __future__ import annotations

import itertools
import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple


class Measurement(NamedTuple):
    seconds: float
    megabytes: float
    output: str
    core_seconds: float = 0

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def command(*arguments: object) -> list[str]:
    """The installed `planar-monoids`, and not a checkout in the working directory."""
    return [sys.executable, "-I", "-m", "planar_monoids", *map(str, arguments)]


def script(code: str) -> list[str]:
    return [sys.executable, "-I", "-c", code]


def measure(argv: list[str]) -> Measurement:
    """The wall time and peak resident memory of a process that must succeed."""
    with tempfile.TemporaryFile("w+") as output:
        started = time.perf_counter()
        process = subprocess.Popen(argv, stdout=output, stdin=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise subprocess.CalledProcessError(process.returncode, argv)
        output.seek(0)
        unit = 1 if sys.platform == "darwin" else 1024
        megabytes = usage.ru_maxrss * unit / 1e6
        busy = usage.ru_utime + usage.ru_stime
        return Measurement(seconds, megabytes, output.read().strip(), busy)


def side_by_side(commands: dict[str, list[str]], repeats: int) -> dict[str, Measurement]:
    """Run the commands in turn, so that noise hits all alike, and keep each one's median run."""
    runs = [{name: measure(argv) for name, argv in commands.items()} for _ in range(repeats)]
    return {name: sorted(run[name] for run in runs)[(repeats - 1) // 2] for name in commands}


def print_table(header: list[str], rows: Iterable[Iterable[object]]) -> None:
    """A Markdown table, with each row printed as soon as it is measured."""
    for row in itertools.chain([header, ["---"] * len(header)], rows):
        print("|", " | ".join(map(str, row)), "|", flush=True)
    print(f"\n{hardware()}\n")


def hardware() -> str:
    name = platform.processor() or platform.machine()
    if (info := Path("/proc/cpuinfo")).exists():
        models = [line for line in info.read_text().splitlines() if line.startswith("model name")]
        name = models[0].partition(":")[2].strip() if models else name
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    return f"{name}, {os.cpu_count()} cores, {memory:.0f} GiB, Python {platform.python_version()}"
