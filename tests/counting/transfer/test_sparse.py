"""The sparse sweep for partial Jones, against its definition, its orbits and a separate program."""

import itertools
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from slicing import assert_slices_add_up
from support import BY_RANK, COMMAND

import planar_monoids as pm
from planar_monoids import PartialJonesMonoid
from planar_monoids.counting.transfer import driver, slices
from planar_monoids.counting.transfer.slices import Allowance
from planar_monoids.counting.transfer.sparse.counting import swept
from planar_monoids.counting.transfer.sparse.lexicon import Lexicon
from planar_monoids.counting.transfer.states import Cut, OddSpanSweep
from planar_monoids.kernel.backends import kernel
from planar_monoids.paper.published import oeis
from planar_monoids.running.control import new_control

ROWS = BY_RANK["partial_jones"]


@pytest.mark.parametrize("n", range(6))
def test_its_idempotents_are_those_of_motzkin_with_hooks_of_odd_span(n):
    odd = {a for a in pm.MotzkinMonoid(n).idempotents() if all((p - q) % 2 for p, q in a.hooks)}
    assert odd == {a for a in PartialJonesMonoid(n) if a.is_idempotent()}


def test_every_rank_of_a_range_of_degrees(backend):
    last = 17 if backend == "compiled" else 14
    table = pm.count_table("partial-jones", range(last + 1), by="rank", backend=backend)
    assert list(table.values()) == [count for row in ROWS[: last + 1] for count in row]
    assert all(total == oeis("A256492")[n] for n, total in table.sum_over("rank").items())


@pytest.mark.parametrize("twisted", [False, True])
def test_against_the_orbits(twisted, backend):
    ours, theirs = (
        pm.count_table("partial-jones", range(8), by="floating", twisted=twisted, **options)
        for options in ({"method": "transfer", "backend": backend}, {"method": "orbits"})
    )
    assert ours == theirs


def test_one_rank_alone(backend):
    for rank in range(11):
        table = pm.count_table("partial-jones", range(11), rank=rank, backend=backend)
        assert list(table.values()) == [row[rank] if rank < len(row) else 0 for row in ROWS[:11]]
    S = PartialJonesMonoid(24)
    by_orbits = S.count_idempotents_by_floating(21, method="orbits")
    assert S.count_idempotents_by_floating(21, backend=backend) == by_orbits


@settings(max_examples=15)
@given(st.integers(2, 9), st.sampled_from("1q"), st.data())
def test_any_cut_and_any_intervals(n, weight, data):
    sweep = OddSpanSweep(n, True, weight, rank=data.draw(st.none() | st.integers(0, n)))
    cut = Cut(data.draw(st.integers(1, n)), 3)
    ends = sorted({*cut.everything, *data.draw(st.lists(st.integers(*cut.everything), max_size=2))})
    assert_slices_add_up(sweep, cut, ends, threads=2)


@pytest.mark.parametrize("weight", "1q")
def test_carries(weight, backend):
    """The sweep is linear, so a larger start multiplies every count."""
    sweep, control, start = OddSpanSweep(10, True, weight), new_control(), 2**48 - 1
    arena = kernel().Arena(1000) if backend == "compiled" else None
    arguments = sweep, Lexicon(sweep, None, control), ([None] * 11,) * 2, arena, 10**9, 1, control
    plain, large = swept(*arguments)[10], swept(*arguments, start)[10]
    assert large == {rank: [start * c for c in counts] for rank, counts in plain.items()}


def test_slices_resume_from_a_checkpoint(backend, tmp_path, monkeypatch):
    original, calls = slices.count_slice, itertools.count()

    def interrupted(*arguments):
        if next(calls) == 2:
            raise KeyboardInterrupt
        return original(*arguments)

    monkeypatch.setattr(driver, "_CHECKPOINTED", 0.03 if backend == "compiled" else 0.1)
    monkeypatch.setattr(slices, "count_slice", interrupted)
    S, options = PartialJonesMonoid(14), {"checkpoint": tmp_path, "backend": backend, "workers": 1}
    with pytest.raises(KeyboardInterrupt):
        S.count_idempotents(**options)
    with pytest.raises(pm.CheckpointError, match="another job"):
        pm.MotzkinMonoid(14).count_idempotents(**options)
    assert S.count_idempotents_by_rank(**options) == ROWS[14]


def test_a_slice_stops_at_its_limit(backend):
    sweep, allowed = OddSpanSweep(14, True), Allowance(1, 0, 1_500_000)
    assert slices.count_slice(sweep, None, None, backend, allowed, new_control()) is None


@pytest.mark.slow
def test_the_command_within_a_small_memory():
    words = [*COMMAND, "count", "partial-jones", "18", "--memory", "25MB"]
    assert "slices: 1\n" not in subprocess.check_output([*words, "--dry-run"], text=True)
    assert int(subprocess.check_output(words)) == oeis("A256492")[18]


@pytest.mark.parametrize(("n", "cause"), [(34, "cannot be split"), (80, "above the rank")])
def test_refusals(n, cause):
    with pytest.raises(pm.TooLargeError, match=cause):
        PartialJonesMonoid(n).count_idempotents(memory="1GB")
