"""The cores and memory that this process may use, within the limits of a container or a job."""

from __future__ import annotations

import math
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

_CGROUPS = Path("/sys/fs/cgroup")
_MEMBERSHIP = Path("/proc/self/cgroup")


def _words(path: Path) -> list[str]:
    try:
        return path.read_text().split()
    except OSError:
        return []


def _numbers(*paths: Path) -> list[int]:
    """The natural numbers in some files. A limit of "max" or -1 gives none."""
    return [int(word) for path in paths for word in _words(path) if word.isdigit()]


def _control_groups(controller: str) -> Iterator[Path]:
    """This process's control groups and their ancestors, in version 1 or 2."""
    for line in _words(_MEMBERSHIP):
        controllers, _, group = line.partition(":")[2].partition(":")
        if not controllers or controller in controllers.split(","):
            inner = Path(group.lstrip("/"))
            for folder in (inner, *inner.parents):
                yield _CGROUPS / (controller if controllers else "") / folder


def cores() -> int:
    """How many threads can run at once."""
    count = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    for group in _control_groups("cpu"):
        quota = _numbers(group / "cpu.max", group / "cpu.cfs_quota_us", group / "cpu.cfs_period_us")
        if len(quota) == 2:
            count = min(count, math.ceil(quota[0] / quota[1]))
    if allotted := _variable("SLURM_CPUS_ON_NODE"):
        count = min(count, max(1, allotted // _tasks_on_node()))
    return count


def _variable(*names: str) -> int:
    """The number that the first of some environment variables starts with, or 0."""
    matches = (re.match(r"\d+", os.environ.get(name, "")) for name in names)
    return next((int(match[0]) for match in matches if match), 0)


def _room_in_control_groups() -> Iterator[int]:
    """Past memory.high a process is not killed, but it is slowed almost to a stop."""
    for group in _control_groups("memory"):
        names = "memory.max", "memory.high", "memory.limit_in_bytes"
        if limits := _numbers(*(group / name for name in names)):
            used = sum(_numbers(group / "memory.current", group / "memory.usage_in_bytes"))
            words = _words(group / "memory.stat")
            stat = dict(zip(words[::2], words[1::2], strict=False))
            cache = sum(
                int(stat.get(f"total_{key}", stat.get(key, 0)))
                for key in ("inactive_file", "active_file")
            )
            yield min(limits) - used + cache


def _tasks_on_node() -> int:
    """How many copies of this program srun has started here. It lists them as in "4(x2),3"."""
    runs = re.findall(r"(\d+)(?:\(x(\d+)\))?", os.environ.get("SLURM_STEP_TASKS_PER_NODE", ""))
    by_node = [int(tasks) for tasks, nodes in runs for _ in range(int(nodes or 1))]
    node = _variable("SLURM_NODEID")
    return max(1, by_node[node]) if node < len(by_node) else 1


def slurm_task() -> tuple[str, ...]:
    """A name that the processes of one SLURM task share."""
    return tuple(os.environ.get(f"SLURM_{x}", "") for x in ("JOB_ID", "STEP_ID", "PROCID"))


def allotted_memory() -> int:
    """The bytes of the machine, or this task's share of those that a SLURM job has on it.

    Some clusters use no control group, and kill a job that they see is over its allocation.
    """
    import psutil

    cpus = _variable("SLURM_CPUS_ON_NODE", "SLURM_JOB_CPUS_PER_NODE", "SLURM_CPUS_PER_TASK") or 1
    mebibytes = _variable("SLURM_MEM_PER_NODE"), cpus * _variable("SLURM_MEM_PER_CPU")
    limits = [psutil.virtual_memory().total, *(size * 2**20 for size in mebibytes if size)]
    return int(min(limits)) // _tasks_on_node()


def _room_in_ulimits(held: Any) -> Iterator[int]:
    """These count what is reserved, such as the stacks and heaps that threads never fill."""
    if sys.platform == "linux":
        import resource

        for kind, used in ((resource.RLIMIT_AS, held.vms), (resource.RLIMIT_DATA, held.data)):
            if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                yield (limit - used) // 2


def available_memory() -> int:
    """How many more bytes this process can take without swapping or being killed."""
    import psutil

    free = psutil.virtual_memory().available
    held = psutil.Process().memory_info()
    limited = *_room_in_control_groups(), allotted_memory() - held.rss, *_room_in_ulimits(held)
    return max(0, min([free, *limited]))
