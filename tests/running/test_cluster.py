"""A real Dask cluster of worker processes on loopback."""

import json
import os
import shutil
import signal
import subprocess
import time
import warnings

import pytest
from support import BY_RANK, COMMAND, DATA, cluster

import planar_monoids as pm
from planar_monoids._support import progress
from planar_monoids.running import checkpoints
from planar_monoids.running import cluster as dask_pool

pytestmark = pytest.mark.full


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

    def watched(self, *work):
        add(self, *work)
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


def test_an_adaptive_cluster_with_no_workers_is_waited_for(tmp_path):
    S = pm.JonesMonoid(16)
    jobs = [{"method": name, "checkpoint": tmp_path / name} for name in ("transfer", "pairs")]
    expected = [S.count_idempotents(**job) for job in jobs]
    with cluster(0) as client:
        assert [S.count_idempotents(client=client, **job) for job in jobs] == expected
        with pytest.raises(pm.TooLargeError, match="years"):
            pm.JonesMonoid(200).count_idempotents(client=client)
        client.cluster.adapt(minimum=0, maximum=1)
        with pytest.warns(pm.LongRunWarning, match="waiting"):
            assert S.count_idempotents(client=client) == expected[0]


def test_a_run_waits_while_every_worker_is_gone(monkeypatch):
    monkeypatch.setattr(dask_pool, "_STALLED", 0)
    with cluster(1) as client:
        at_share(monkeypatch, 0.2, lambda: client.cluster.scale(0))
        with warnings.catch_warnings():
            warnings.simplefilter("always", pm.LongRunWarning)
            said = []

            def show(message, *_, **__):
                if "waiting" in str(message):
                    said.append(message)
                    client.cluster.scale(1)

            warnings.showwarning = show
            found = pm.JonesMonoid(32).count_idempotents(
                client=client, backend="numpy", memory="1MB"
            )
    assert said and found == sum(BY_RANK["jones"][32])


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("planar_monoids.__version__ = '0.1.0'", "found 0.1.0"),
        ("planar_monoids.backends = lambda: ('other',)", "other on"),
    ],
)
def test_a_worker_that_joins_late_is_checked(change, cause, monkeypatch):
    def join():
        client.cluster.new_spec["options"]["preload"] = [f"import planar_monoids\n{change}"]
        client.cluster.scale(2)
        client.wait_for_workers(2)

    with cluster(1) as client:
        at_share(monkeypatch, 0, join)
        with pytest.raises(pm.ClusterError, match=cause):
            pm.JonesMonoid(32).count_idempotents(client=client, backend="numpy", memory="1MB")


def test_a_small_worker_is_not_left_paused():
    def arenas():
        from planar_monoids.counting.transfer import slices

        return len(slices._arenas)

    with cluster(1, memory_limit="170MB") as client:
        found = pm.JonesMonoid(42).count_idempotents(rank=0, client=client)
        assert found == pm.catalan(21) ** 2 and not any(client.run(arenas).values())


def test_a_stall_is_reported(monkeypatch):
    def pause(dask_worker):
        dask_worker.memory_manager.memory_pause_fraction = 1e-3

    monkeypatch.setattr(dask_pool, "_STALLED", 5)
    with cluster(1) as client:
        at_share(monkeypatch, 0, lambda: client.run(pause))
        with (
            pytest.warns(pm.LongRunWarning, match="paused"),
            pytest.raises(pm.ClusterError, match="paused"),
        ):
            pm.JonesMonoid(20).count_idempotents(client=client, backend="numpy", method="pairs")
        with pytest.raises(pm.TooLargeError, match="holds"):
            pm.JonesMonoid(20).count_idempotents(client=client)


def dying(folder, times):
    """A step for a worker's start, after which its first slice kills it, so many times in all."""

    def arm():
        from planar_monoids.counting.transfer import slices

        new_sweeper = slices.new_sweeper

        def fatal(*arguments):
            if len(os.listdir(folder)) < times:
                (folder / str(os.getpid())).touch()
                os._exit(1)
            return new_sweeper(*arguments)

        slices.new_sweeper = fatal

    return arm


def test_a_task_outlives_more_workers_than_dask_allows(tmp_path, monkeypatch):
    with cluster(1, scheduler_kwargs={"allowed_failures": 0}) as client:
        client.register_worker_callbacks(dying(tmp_path, 2))
        assert pm.JonesMonoid(10).count_idempotents(client=client) == 8944
        assert len(os.listdir(tmp_path)) == 2
        monkeypatch.setattr(dask_pool, "_MOST_LOSSES", 1)
        client.register_worker_callbacks(dying(tmp_path, 100))
        with pytest.raises(pm.ClusterError, match="again and again"):
            pm.JonesMonoid(10).count_idempotents(client=client)


def test_workers_share_the_memory_of_their_slurm_job():
    with cluster(2, env={"SLURM_JOB_ID": "7", "SLURM_MEM_PER_NODE": "1000"}) as client:
        workers = dask_pool.survey(client, "numpy")
    assert workers.threads * workers.memory <= 0.7 * 1000 * 2**20
    assert workers.process_memory == workers.memory
