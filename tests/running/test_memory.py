"""A count keeps to its memory, whatever its estimate says and however the limit is set."""

import resource
import subprocess

import pytest
from support import BY_RANK, COMMAND, python

import planar_monoids as pm
from planar_monoids.counting.transfer import cost, driver, planner, slices
from planar_monoids.counting.transfer.slices import Allowance
from planar_monoids.counting.transfer.states import Sweep
from planar_monoids.running.control import ROOM, new_control


def test_a_slice_stops_at_its_limit(backend):
    def counted(limit, room):
        control = new_control()
        control[ROOM] = room
        return slices.count_slice(Sweep(26), None, None, backend, Allowance(1, 0, limit), control)

    assert counted(50_000, 10**9) is None and counted(10**9, 50_000) is None
    assert counted(10**7, 10**9)[26][0] == [BY_RANK["jones"][26][0]]


@pytest.fixture
def low_estimates(monkeypatch):
    """Every estimate of memory is a tenth of what it should be."""

    def forget():
        cost.whole_cost.cache_clear()
        planner.planner.cache_clear()

    monkeypatch.setattr(cost, "_OVERLAP", 0.13)
    forget()
    yield
    forget()


@pytest.mark.usefixtures("low_estimates")
def test_a_slice_that_outgrows_its_estimate_is_split(backend, monkeypatch, tmp_path):
    original, results = slices.count_slice, []
    monkeypatch.setattr(
        slices, "count_slice", lambda *a: results.append(original(*a)) or results[-1]
    )
    monkeypatch.setattr(driver, "NEGLIGIBLE", 0)
    S, options = pm.JonesMonoid(28), {"memory": "150kB", "backend": backend, "workers": 1}
    monkeypatch.setitem(cost._WORD_BYTES, backend, 0)
    assert S.estimate(**options).slices == 1
    assert S.count_idempotents_by_rank(checkpoint=tmp_path, **options) == BY_RANK["jones"][28]
    assert results[0] is None and len(results) > 3


def test_a_slice_that_cannot_be_split_is_refused(monkeypatch):
    monkeypatch.setattr(slices, "count_slice", lambda *arguments: None)
    with pytest.raises(pm.TooLargeError, match="outgrew"):
        pm.JonesMonoid(12).count_idempotents()


@pytest.mark.slow
@pytest.mark.skipif("compiled" not in pm.backends(), reason="it would take a minute")
def test_the_process_keeps_to_the_limit_with_low_estimates():
    code = """
import re, planar_monoids as pm
from planar_monoids.counting.transfer import cost
cost._OVERLAP /= 4
print(pm.JonesMonoid(44).count_idempotents(rank=0, memory="200MB"))
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""
    count, kibibytes = map(int, python(code).split())
    assert count == pm.catalan(22) ** 2
    assert kibibytes * 1024 < 280e6


@pytest.mark.slow
@pytest.mark.skipif("compiled" not in pm.backends(), reason="it would take a minute")
def test_a_limit_on_the_data_segment():
    def limited():
        resource.setrlimit(resource.RLIMIT_DATA, (400_000_000,) * 2)

    words = [*COMMAND, "count", "jones", "44", "--rank", "0"]
    done = subprocess.run(words, capture_output=True, text=True, preexec_fn=limited, check=False)
    assert (done.stdout, done.stderr) == (f"{pm.catalan(22) ** 2}\n", "")
