"""A real Dask cluster of worker processes on loopback."""

import contextlib
import json
import os
import shutil
import signal
import subprocess
import time

import pytest
from support import BY_RANK, COMMAND, DATA

import planar_monoids as pm
from planar_monoids._support import progress
from planar_monoids.running import checkpoints

pytestmark = pytest.mark.full


@contextlib.contextmanager
def cluster(workers, **more):
    from distributed import Client, LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "memory_limit": "2GB"}
    with (
        LocalCluster(n_workers=workers, threads_per_worker=1, **options | more) as found,
        Client(found, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture(scope="module")
def client():
    with cluster(3) as found:
        yield found


def command(client, *words):
    words = ["count", *words, "--scheduler", getattr(client, "scheduler", client).address]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([*COMMAND, *map(str, words)], **pipes)


def busy_worker(client, process):
    deadline = time.monotonic() + 120
    while not (busy := [worker for worker, tasks in client.processing().items() if tasks]):
        assert time.monotonic() < deadline and process.poll() is None
        time.sleep(0.01)
    return busy[0]


def at_share(monkeypatch, share, action):
    """Act once, when a count has done a share of its work. Gives a list that records it."""
    add, acted = progress.Progress.add, []

    def watched(self, work):
        add(self, work)
        if self._total and self._done > share * self._total and not acted:
            acted.append(True)
            action()

    monkeypatch.setattr(progress.Progress, "add", watched)
    return acted


@pytest.mark.parametrize(("method", "n"), [("transfer", 10), ("pairs", 9)])
def test_counts(client, method, n, backend):
    counts = pm.MotzkinMonoid(n).count_idempotents_by_rank(
        method=method, backend=backend, client=client
    )
    assert counts == BY_RANK["motzkin"][n]


def test_floating_components(client):
    S = pm.JonesMonoid(28)
    found = S.count_idempotents_by_floating(client=client, memory="1MB")
    assert found == S.count_idempotents_by_floating()


#: Each takes some seconds, in many tasks.
LONG = {
    "transfer": ["jones", 32, "--backend", "numpy", "--memory", "1MB"],
    "pairs": ["jones", 20, "--backend", "numpy", "--method", "pairs"],
}


@pytest.mark.parametrize("method", LONG)
def test_workers_are_killed_under_the_command(client, method):
    client.wait_for_workers(3)
    with command(client, *LONG[method], "--by-rank", "--format", "json") as process:
        pids = client.run(os.getpid)
        for _ in range(2):
            while (worker := busy_worker(client, process)) not in pids:
                time.sleep(0.01)
            os.kill(pids.pop(worker), signal.SIGKILL)
        output, errors = process.communicate()
    assert (process.returncode, errors) == (0, "")
    assert [row[-1] for row in json.loads(output)["rows"]] == BY_RANK["jones"][LONG[method][1]]


def test_a_lost_scheduler_gets_one_line():
    with cluster(1) as client, command(client, *LONG["pairs"]) as process:
        busy_worker(client, process)
        address = client.scheduler.address
        client.cluster.close()
        output, errors = process.communicate(timeout=200)
    assert (process.returncode, output, errors.count("\n")) == (2, "", 1) and "Dask" in errors
    words = [*COMMAND, "count", "jones", "9", "--scheduler", address]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1) and "no answer" in done.stderr


def test_a_failing_or_older_worker_gets_one_line():
    def break_tasks():
        from planar_monoids.counting.transfer import slices

        slices.new_sweeper = None

    def age():
        import planar_monoids

        planar_monoids.__version__ = "0.1.0"

    with cluster(1) as client:
        for change, cause in ((break_tasks, "worker failed (TypeError"), (age, "found 0.1.0")):
            client.run(change)
            with command(client, "jones", 20) as process:
                output, errors = process.communicate()
            assert (process.returncode, output, errors.count("\n")) == (2, "", 1)
            assert cause in errors


def test_a_version_1_snapshot_resumes_on_a_cluster(client, tmp_path):
    folder = shutil.copytree(DATA / "format-1" / "transfer-jones-26-late", tmp_path / "copy")
    client.wait_for_workers(3)
    options = {"client": client, "checkpoint": folder, "memory": "150kB"}
    assert pm.JonesMonoid(26).count_idempotents_by_rank(**options) == BY_RANK["jones"][26]


@pytest.mark.parametrize("method", ["transfer", "pairs"])
@pytest.mark.parametrize("first_on_cluster", [False, True])
def test_a_checkpoint_moves_to_and_from_a_cluster(
    client, method, first_on_cluster, tmp_path, monkeypatch
):
    def interrupt():
        raise KeyboardInterrupt

    client.wait_for_workers(3)
    monkeypatch.setattr(checkpoints.Checkpoint, "is_due", lambda self: True)
    at_share(monkeypatch, 0.5, interrupt)
    n, memory = (34, "500kB") if method == "transfer" else (17, None)
    S, options = pm.JonesMonoid(n), {"method": method, "checkpoint": tmp_path, "memory": memory}
    with pytest.raises(KeyboardInterrupt):
        S.count_idempotents(client=client if first_on_cluster else None, **options)
    assert S.count_idempotents(client=None if first_on_cluster else client, **options) == sum(
        BY_RANK["jones"][n]
    )


def test_slices_are_sized_from_the_workers(client):
    client.wait_for_workers(3)
    cost = pm.JonesMonoid(54).estimate(client=client)
    assert cost.slices > 50 and cost.memory < 3 * 0.7 * 2e9 and not cost.refusal
    with pytest.raises(pm.TooLargeError, match="years"):
        pm.JonesMonoid(90).count_idempotents(client=client)
