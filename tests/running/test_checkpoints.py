"""Checkpoints and interrupts, with real processes and real signals."""

import errno
import hashlib
import os
import random
import resource
import signal
import subprocess
import sys
import time

import pytest
from support import BY_RANK, COMMAND

import planar_monoids as pm
from planar_monoids.counting.pairs import driver as pairs
from planar_monoids.counting.transfer import plan, slices
from planar_monoids.running import checkpoints, threads

#: For each method, a degree of Jones, and the function that does one piece of its work.
JOBS = {"transfer": (28, slices, "count_slice"), "pairs": (17, pairs, "count_shard")}
each_method = pytest.mark.parametrize("method", JOBS)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def snapshots(folder):
    return sorted(folder.glob("*.snapshot"))


@pytest.fixture
def count(tmp_path, monkeypatch):
    """Count with a snapshot after every piece of work. Gives the number of pieces done."""
    monkeypatch.setattr(checkpoints.Checkpoint, "is_due", lambda self: True)
    monkeypatch.setattr(plan, "_CHEAP_SHARE", 0.005)
    monkeypatch.setattr(threads.ThreadPool, "has_room", lambda self: not self.is_busy())

    def run(method, stop_after=None, **options):
        n, owner, name = JOBS[method]
        original, calls = getattr(owner, name), []

        def piece(*arguments):
            if len(calls) == stop_after:
                raise KeyboardInterrupt
            calls.append(None)
            return original(*arguments)

        with monkeypatch.context() as patch:
            patch.setattr(owner, name, piece)
            options = {"method": method, "checkpoint": tmp_path, "workers": 1, **options}
            if method == "transfer":
                options.setdefault("memory", "25kB" if "compiled" in pm.backends() else "250kB")
            if stop_after is None:
                assert pm.JonesMonoid(n).count_idempotents_by_rank(**options) == BY_RANK["jones"][n]
            else:
                with pytest.raises(KeyboardInterrupt):
                    pm.JonesMonoid(n).count_idempotents_by_rank(**options)
        return len(calls)

    return run


@each_method
def test_resuming_repeats_nothing(count, method, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    whole = count(method, checkpoint=None)
    assert count(method, 9) + count(method, 5) + count(method) == whole
    assert count(method) == 0
    assert (tmp_path / "notes.txt").read_text() == "mine"
    assert sum(map(len, contents(tmp_path).values())) < 10_000


@each_method
def test_resuming_with_another_back_end_and_memory(count, method, backend, monkeypatch):
    memory = {"transfer": ["300kB", "60kB", "1GB"], "pairs": [None] * 3}[method]
    count(method, 2, backend="numpy", memory=memory[0])
    monkeypatch.setenv("PLANAR_MONOIDS_CUT", "2")
    count(method, 3, memory=memory[1])
    assert count(method, backend=backend, memory=memory[2], workers=3)


@each_method
@pytest.mark.parametrize("damage", ["truncate", "flip", "empty", "both"])
def test_damage_loses_only_recent_work(count, method, damage, tmp_path):
    whole = count(method, checkpoint=None)
    count(method, 15)
    for path in snapshots(tmp_path)[0 if damage == "both" else -1 :]:
        data = bytearray(path.read_bytes())
        data[-60] ^= 1
        path.write_bytes({"truncate": path.read_bytes()[:-40], "empty": b""}.get(damage, data))
    with pytest.warns(UserWarning, match="damaged"):
        assert count(method) == (whole if damage == "both" else whole - 14)


@each_method
def test_other_jobs_live_runs_and_later_formats_are_refused_untouched(count, method, tmp_path):
    count(method, 5)
    n, before = JOBS[method][0], contents(tmp_path)
    for S, how in (
        (pm.JonesMonoid(n - 1), method),
        (pm.KauffmanMonoid(n), method),
        (pm.JonesMonoid(n), *JOBS.keys() - {method}),
    ):
        with pytest.raises(pm.CheckpointError, match="another job"):
            S.count_idempotents_by_rank(method=how, checkpoint=tmp_path)
    assert contents(tmp_path) == before
    newest = snapshots(tmp_path)[-1]
    later = newest.read_bytes()[:-32].replace(b"snapshot 2\n", b"snapshot 3\n")
    newest.write_bytes(later + hashlib.sha256(later).digest())
    before = contents(tmp_path)
    with pytest.raises(pm.CheckpointError, match="upgrade"):
        count(method)
    with pytest.raises(pm.CheckpointError, match="expected a folder"):
        count(method, checkpoint=newest)
    assert contents(tmp_path) == before


def test_a_range_of_degrees_by_pairs(tmp_path):
    for _ in range(2):
        table = pm.count_table("jones", range(6), method="pairs", checkpoint=tmp_path)
        assert list(table.values()) == [1, 1, 2, 5, 12, 36]
    with pytest.raises(pm.CheckpointError, match="another job"):
        pm.count_table("jones", range(7), method="pairs", checkpoint=tmp_path)


#: Each takes some seconds.
COMMANDS = {
    "transfer": (
        ["jones", "32", "--backend", "numpy", "--memory", "1MB"],
        lambda: pm.JonesMonoid(32).count_idempotents(),
    ),
    "pairs": (
        ["jones", "20", "--backend", "numpy", "--method", "pairs"],
        lambda: sum(BY_RANK["jones"][20]),
    ),
}


def start(words, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([*COMMAND, "count", *map(str, words)], **pipes, **options)


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


@pytest.mark.full
@each_method
def test_sigkill_at_any_moment(method, tmp_path):
    (words, expected), rng, kills = COMMANDS[method], random.Random(0), 0
    while True:
        known = snapshots(tmp_path)[-1:]
        with start([*words, "--checkpoint", tmp_path]) as process:
            wait_until(lambda k=known: snapshots(tmp_path)[-1:] > k or process.poll() is not None)
            if kills % 2:  # in the middle of writing the next one
                wait_until(lambda: any(tmp_path.glob("*.partial")) or process.poll() is not None)
            else:
                time.sleep(rng.random() / 2)
            if kills < 6:
                process.kill()
            output, errors = process.communicate()
        if process.returncode != -signal.SIGKILL:
            break
        kills += 1
    assert kills >= 2 and (process.returncode, output, errors) == (0, f"{expected()}\n", "")


@pytest.mark.full
@each_method
def test_a_live_run_keeps_its_folder(method, tmp_path, cli):
    words = [*COMMANDS[method][0], "--checkpoint", tmp_path]
    with start(words) as process:
        wait_until(lambda: snapshots(tmp_path))
        process.send_signal(signal.SIGSTOP)
        try:
            time.sleep(0.5)
            before = contents(tmp_path)
            status, _, errors = cli("count", *words)
            assert status == 2 and "in use by a live run" in errors and contents(tmp_path) == before
        finally:
            process.kill()


@pytest.mark.full
@each_method
def test_a_full_disk_costs_only_the_checkpoints(method, tmp_path):
    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    n = JOBS[method][0]
    for limit in (small_files, None):
        process = start(
            ["jones", n, "--method", method, "--checkpoint", tmp_path], preexec_fn=limit
        )
        output, errors = process.communicate()
        assert output == f"{sum(BY_RANK['jones'][n])}\n"
        assert ("could not write a checkpoint" in errors) == bool(limit)
        assert not any(tmp_path.glob("*.partial"))


def test_a_snapshot_that_does_not_reach_the_disk_is_not_kept(tmp_path, monkeypatch):
    def fail(descriptor):
        raise OSError(errno.EIO, "Input/output error")

    with checkpoints.Checkpoint(tmp_path, {}) as checkpoint:
        checkpoint.save("kept")
        before = contents(tmp_path)
        monkeypatch.setattr(os, "fsync", fail)
        with pytest.warns(UserWarning, match="Input/output error"):
            checkpoint.save("lost")
        assert contents(tmp_path) == before and checkpoint.load().state == "kept"


INTERRUPTED = """
import os, signal, threading
import planar_monoids as pm
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(2, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    pm.JonesMonoid({n}).count_idempotents(method="{method}", backend="{backend}", memory="3GB")
except KeyboardInterrupt:
    for thread in threading.enumerate()[1:]:
        if not thread.daemon:  # the timer
            thread.join()
    print(threading.active_count(), pm.JonesMonoid(10).count_idempotents(method="{method}"))
"""


@pytest.mark.full
@pytest.mark.parametrize(("method", "n"), [("transfer", 52), ("pairs", 27)])
def test_ctrl_c_leaves_the_interpreter_usable(method, n, backend):
    code = INTERRUPTED.format(n=n, method=method, backend=backend)
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout == "1 8944\n"
