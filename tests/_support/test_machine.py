"""The limits of a container or a job."""

import psutil
import pytest

import planar_monoids as pm
from planar_monoids._support import machine


@pytest.mark.parametrize(
    ("membership", "files"),
    [
        (
            "0::/job/step",
            {
                "job/memory.max": 9000,
                "job/memory.current": 4000,
                "job/memory.stat": "inactive_file 500",
                "job/step/memory.max": "max",
                "cpu.max": "100000 100000",
            },
        ),
        (
            "4:memory:/job\n2:cpu,cpuacct:/",
            {
                "memory/job/memory.limit_in_bytes": 9000,
                "memory/job/memory.usage_in_bytes": 3500,
                "cpu/cpu.cfs_quota_us": 50000,
                "cpu/cpu.cfs_period_us": 100000,
            },
        ),
    ],
)
def test_container_limits(membership, files, tmp_path, monkeypatch):
    for name, text in {**files, "membership": membership}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    monkeypatch.setattr(machine, "_CGROUPS", tmp_path)
    monkeypatch.setattr(machine, "_MEMBERSHIP", tmp_path / "membership")
    assert (machine.available_memory(), machine.cores()) == (5500, 1)
    assert "found 4.67 kB" in pm.JonesMonoid(26).estimate(method="pairs").refusal


@pytest.mark.parametrize(
    "variables",
    [
        {"SLURM_MEM_PER_NODE": "4000"},
        {"SLURM_MEM_PER_CPU": "1000", "SLURM_CPUS_ON_NODE": "4"},
        {"SLURM_MEM_PER_CPU": "2000", "SLURM_JOB_CPUS_PER_NODE": "2(x3)"},
    ],
)
def test_a_slurm_allocation(variables, monkeypatch):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert machine.allotted_memory() == 4000 * 2**20
    assert machine.available_memory() < 4000 * 2**20
    monkeypatch.setenv(next(iter(variables)), "0")  # which asks for the whole node
    assert machine.allotted_memory() == psutil.virtual_memory().total


def test_a_control_group_that_throttles(tmp_path, monkeypatch):
    (tmp_path / "job").mkdir()
    files = {"max": "max", "high": "300000000", "current": "100000000"}
    for name, text in files.items():
        (tmp_path / "job" / f"memory.{name}").write_text(text)
    (tmp_path / "membership").write_text("0::/job\n")
    monkeypatch.setattr(machine, "_CGROUPS", tmp_path)
    monkeypatch.setattr(machine, "_MEMBERSHIP", tmp_path / "membership")
    assert machine.available_memory() == 200_000_000


@pytest.mark.parametrize(("node", "tasks"), [(0, 4), (1, 4), (2, 2)])
def test_the_tasks_of_a_slurm_step_share_their_node(node, tasks, monkeypatch):
    monkeypatch.setenv("SLURM_MEM_PER_NODE", "2000")
    monkeypatch.setenv("SLURM_CPUS_ON_NODE", "2")
    monkeypatch.setenv("SLURM_TASKS_PER_NODE", "4(x2),2")
    assert machine.allotted_memory() == 2000 * 2**20  # the batch script itself is alone
    monkeypatch.setenv("SLURM_STEP_TASKS_PER_NODE", "4(x2),2")
    monkeypatch.setenv("SLURM_NODEID", str(node))
    assert machine.available_memory() < machine.allotted_memory() == 2000 * 2**20 // tasks
    assert machine.cores() == 1
