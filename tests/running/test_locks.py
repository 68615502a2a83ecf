"""A checkpoint folder on a file system that cannot lock."""

import errno
import fcntl

import pytest

import planar_monoids as pm
from planar_monoids.running import locks


@pytest.fixture(params=[errno.ENOSYS, errno.ENOLCK], autouse=True)
def _no_flock(request, monkeypatch):
    def refuse(*_):
        raise OSError(request.param, "no locks here")

    monkeypatch.setattr(fcntl, "flock", refuse)
    monkeypatch.setattr(locks, "_RENEWAL", 0.02)


def test_what_a_killed_run_left_on_another_node_lapses(tmp_path, monkeypatch):
    monkeypatch.setattr(locks, "_LAPSE", 0.1)
    (tmp_path / "planar-monoids.lease").write_text("1 7\n")
    (tmp_path / "planar-monoids.lock").write_text("1\nanother-node\n")
    assert pm.JonesMonoid(10).count_idempotents(checkpoint=tmp_path) == 8944
    assert not (tmp_path / "planar-monoids.lease").exists()


def test_a_live_run_keeps_its_lease(tmp_path):
    with locks.locked(tmp_path), pytest.raises(pm.CheckpointError, match="in use by a live run"):
        pm.JonesMonoid(10).count_idempotents(checkpoint=tmp_path)
    assert pm.JonesMonoid(10).count_idempotents(checkpoint=tmp_path) == 8944
