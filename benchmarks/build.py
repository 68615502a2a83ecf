"""What the kernel's build and the README's first command cost, for this tree and for any other.

    python benchmarks/build.py [OTHER-CHECKOUT]

The build must stay below 0.7 of that of commit db5d942, which `git worktree add` supplies.
"""

from __future__ import annotations

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import measure, print_table


def costs(checkout: Path) -> list[str]:
    """In a fresh copy of the tracked files, with pip's cache as it is."""
    with tempfile.TemporaryDirectory() as scratch:
        listed = subprocess.check_output(["git", "ls-files"], cwd=checkout, text=True)
        for name in listed.splitlines():
            (Path(scratch) / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(checkout / name, Path(scratch) / name)
        first = next(line for line in (checkout / "README.md").open() if "count jones 30" in line)
        install = measure(["bash", "-c", f"cd {scratch} && {first}"])
        tools = "setuptools pybind11 nanobind"
        measure(["bash", "-c", f"cd {scratch} && .venv/bin/pip install -q {tools}"])
        build = ".venv/bin/python setup.py -q build_ext --force"
        kernel = measure(["bash", "-c", f"cd {scratch} && {build}"])
    return [checkout.name, f"{kernel.core_seconds:.0f}", f"{install.seconds:.0f}"]


if __name__ == "__main__":
    trees = [Path(__file__).resolve().parent.parent, *map(Path, sys.argv[1:])]
    print_table(["tree", "kernel, core seconds", "first command, seconds"], map(costs, trees))
