"""Slices add up to the whole, and their cones miss nothing."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from slicing import assert_slices_add_up, counted
from support import BY_RANK, REFERENCE

import planar_monoids as pm
from planar_monoids._support import machine
from planar_monoids.counting.transfer import driver, slices
from planar_monoids.counting.transfer.cones import bundles
from planar_monoids.counting.transfer.moves import NONE, RISE, UP
from planar_monoids.counting.transfer.plan import Piece, Plan
from planar_monoids.counting.transfer.slices import Allowance, Slice
from planar_monoids.counting.transfer.states import Cut, Sweep
from planar_monoids.running.control import new_control
from planar_monoids.running.jobs import Run


@st.composite
def sweeps(draw):
    singletons = draw(st.booleans())
    n = draw(st.integers(2, 9 if singletons else 15))
    rank = draw(st.none() | st.integers(0, n))
    doubled = not singletons and draw(st.booleans())
    return Sweep(n, singletons, draw(st.sampled_from("01q")), doubled, rank)


@settings(max_examples=40)
@given(sweeps(), st.data())
def test_any_cut_and_any_intervals(sweep, data):
    cut = Cut(data.draw(st.integers(1, sweep.length)), data.draw(st.integers(1, 4)))
    found = bundles(sweep, cut)
    places = st.sampled_from([0, *found.place[found.at_cut].tolist()])
    ends = sorted({*cut.everything, *data.draw(st.lists(places, min_size=1, max_size=3))})
    assert_slices_add_up(sweep, cut, ends)


def edited(word, edit):
    """An edit applied to a tuple of letters, or None."""
    if edit.pop != NONE:
        if word[-1:] != (edit.pop,):
            return None
        word = word[:-1]
    if edit.rewrite != NONE:
        rises = itertools.accumulate(RISE[x] for x in reversed(word))
        i = next((len(word) - k for k, rise in enumerate(rises, 1) if rise == 1), None)
        if i is None:
            return None
        word = (*word[:i], edit.rewrite, *word[i + 1 :])
    word += (edit.push,) * (edit.push != NONE)
    return word if min(itertools.accumulate((RISE[x] for x in word), initial=0)) >= 0 else None


@pytest.mark.parametrize("sweep", [Sweep(14), Sweep(9, True), Sweep(14, rank=4)])
@pytest.mark.parametrize("depth", [1, 3])
def test_bundles_against_lists_of_words(sweep, depth):
    def row(word):
        lead = next((i for i, x in enumerate(word) if x != UP), len(word))
        tail = enumerate(word[lead : lead + depth], 1)
        code = sum(x + 1 << 2 * (depth - i) for i, x in tail)
        return len(word), sum(RISE[x] for x in word), lead, code

    found = bundles(sweep, Cut(1, depth))
    number = {tuple(r): i for i, r in enumerate(found._rows.tolist())}
    words = {()}
    for t in range(1, sweep.length + 1):
        steps = {(w, edited(w, move.lower)) for w in words for move, _ in sweep.moves(t)}
        steps = {
            (w, v)
            for w, v in steps
            if v is not None
            and len(v) in sweep.lengths(t)
            and not any(v[: sweep.forced(t, len(v))])
        }
        assert all(number[row(v)] in found._next[number[row(w)]] for w, v in steps)
        words = {v for _, v in steps}
        sizes = np.bincount([number[row(w)] for w in words], minlength=len(number))
        assert (sizes[sizes > 0] == found.size[sizes > 0]).all()


@pytest.mark.parametrize("name", REFERENCE)
@pytest.mark.parametrize("shift", ["0", pytest.param("-2", marks=pytest.mark.slow)])
def test_a_small_memory_changes_no_row(name, shift, backend, monkeypatch):
    monkeypatch.setenv("PLANAR_MONOIDS_CUT", shift)
    n = {"motzkin": 15, "twisted_planar_partition": 13}.get(name, 26)
    options = {"backend": backend, "workers": 5 if backend == "compiled" else 1}
    options["memory"] = (REFERENCE[name](n).estimate(**options).memory - 40_000_000) // 2
    assert REFERENCE[name](n).estimate(**options).slices > 2
    table = pm.count_table(REFERENCE[name], range(n + 1), by="rank", **options)
    assert list(table.values()) == [count for row in BY_RANK[name][: n + 1] for count in row]


@pytest.mark.slow
@pytest.mark.parametrize(
    "sweep", [Sweep(26, weight="q"), Sweep(15, True, "q"), Sweep(30, rank=4), Sweep(32, rank=8)]
)
def test_weights_and_single_ranks(sweep, backend):
    whole = driver.estimate(sweep, Run(backend))
    small = Run(backend, 2, memory=(whole.memory - 40_000_000) // 3)
    assert driver.estimate(sweep, small).slices > whole.slices == 1
    assert driver.count(sweep, small) == driver.count(sweep, Run(backend))


def test_a_plan_fits_its_memory_and_its_forecast():
    plan = Plan(Sweep(40), "compiled", 8e6)
    waiting, costs = [Piece(40)], []
    while waiting:
        piece = waiting.pop()
        waiting += (parts := plan.split(piece))
        costs += [] if parts else [plan.cost(piece)]
    forecast = plan.forecast([Piece(40)])
    assert max(cost.memory for cost in costs) <= 8e6
    assert 0.7 < forecast.tasks / len(costs) < 1.4
    assert 0.7 < forecast.seconds / sum(cost.seconds for cost in costs) < 1.4


def test_the_planned_states_are_the_ones_made():
    plan = Plan(Sweep(30), "numpy", 0)
    for piece in plan.split(Piece(30)):
        control = new_control()
        slices.count_slice(plan.sweep_of(piece), piece.part, None, "numpy", Allowance(), control)
        assert 0.8 < control[1] / plan.cost(piece).states <= 1.001


def test_a_lost_slice_is_noticed(monkeypatch):
    original, calls = slices.count_slice, itertools.count()
    monkeypatch.setattr(slices, "count_slice", lambda *a: {} if next(calls) == 1 else original(*a))
    with pytest.raises(pm.CountError, match="its own check"):
        pm.JonesMonoid(30).count_idempotents(memory="300kB")


@pytest.mark.parametrize(
    ("S", "options", "cause"),
    [
        (pm.JonesMonoid(90), {}, "years"),
        (pm.JonesMonoid(10**9), {}, "1,000,000 vertices"),
        (pm.MotzkinMonoid(60), {}, "years"),
        (pm.JonesMonoid(120), {"rank": 80, "memory": "1MB"}, "cannot be split"),
    ],
)
def test_refusals(S, options, cause, tmp_path):
    with pytest.raises(pm.TooLargeError, match=cause):
        S.count_idempotents(checkpoint=tmp_path / "new", **options)
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
def test_more_than_31_free_letters_are_planned_with_a_warning(monkeypatch):
    monkeypatch.setattr(machine, "available_memory", lambda: 10**12)
    with pytest.raises(pm.LongRunWarning, match=r"hours|days"):
        pm.JonesMonoid(66).count_idempotents(workers=1)


@pytest.mark.slow
def test_a_slice_with_more_than_31_free_letters():
    """The words at the cut with the most leading UPs are few, even in a high degree."""
    sweep, cut = Sweep(66), Cut(64, 1)
    part = Slice(cut, (0, 1), (0, 1))
    for backend in pm.backends():
        assert counted(sweep, part, backend)[66, 66, 0] == 1
