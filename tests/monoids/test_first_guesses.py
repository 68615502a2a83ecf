"""What a user of GAP or Sage types first."""

import copy
import itertools
import pickle

import pytest

import planar_monoids as pm
from planar_monoids.monoids.other_names import OTHER_NAMES, OTHER_WAYS

A, B, C = pm.JonesMonoid(4).generators()


def test_the_base_classes_generate():
    for S in (pm.Semigroup([A, B]), pm.Semigroup(A, B), pm.FiniteSemigroup([A], B)):
        assert type(S) is pm.GeneratedSemigroup and S.generators() == (A, B) and len(S) == 4
    for S in (pm.Monoid([A, B]), pm.Monoid(A, B), pm.Monoid([A, B], 4), pm.FiniteMonoid(A, B)):
        assert type(S) is pm.GeneratedMonoid and len(S) == 5
        assert pickle.loads(pickle.dumps(S)) == copy.copy(S) == S
    assert pm.Monoid(pm.Monoid(A, B), C) == pm.JonesMonoid(4) and len(pm.Monoid([], degree=2)) == 1
    assert isinstance(pm.JonesMonoid(4), pm.Monoid) and isinstance(pm.KauffmanMonoid(4), pm.Monoid)
    with pytest.raises(TypeError, match="list of diagrams"):
        pm.Semigroup(A, 3)


def test_n_or_the_degree():
    assert pm.TemperleyLiebMonoid(3) == pm.JonesMonoid(3)
    general = ("Monoid", "Finite", "Generated", "Twisted", "Abstract", "WalledBrauer")
    for name in pm.__all__:
        family = getattr(pm, name)
        if name.endswith("Monoid") and not name.startswith(general):
            m = [2] * ("Modular" in name or "Apsis" in name)
            S = family(*m, 3)
            assert family(*m, n=3) == family(*m, degree=S.degree) == S
            with pytest.raises(TypeError, match="both"):
                family(*m, n=3, degree=3)


def test_another_name_gets_an_error_with_ours():
    S = pm.JonesMonoid(3)
    for call, names in (OTHER_NAMES | OTHER_WAYS).items():
        assert call in OTHER_WAYS or hasattr(S, call.partition("(")[0])
        for name in names.split():
            with pytest.raises(AttributeError) as caught:
                getattr(S, name)
            assert str(caught.value).endswith(call)
    for name, ours in (("NrIdempotents", "count_idempotents"), ("idempotants", "idempotents")):
        with pytest.raises(AttributeError, match=ours):
            getattr(S.twisted(), name)


def test_a_diagram_draws_itself():
    for thing in (A, pm.TwistedDiagram(1, A), A.compose(A), pm.JonesMonoid(3).egg_box(1)):
        assert len(thing.draw().get_children()) == len(pm.draw(thing).get_children())
    import matplotlib.pyplot as plt

    plt.close("all")


def test_d_classes_are_an_iterator_with_a_length_and_positions():
    S = pm.PartialJonesMonoid(4)
    every, boxes = list(S.d_classes()), S.d_classes()
    assert next(boxes) == every[0] == boxes[0] and len(boxes) == S.count_classes("D")
    assert boxes[-1] == every[-1] and list(boxes[1:3]) == every[1:3] and boxes.index(every[2]) == 2
    assert list(itertools.islice(boxes, 2)) == every[1:3] and list(boxes) == every[3:]
    assert pm.JonesMonoid(300).d_classes()[-2].shape == (299, 299)
    with pytest.raises(IndexError, match="D-classes"):
        boxes[len(every)]


def test_no_advice_names_a_method_that_is_missing():
    with pytest.raises(AttributeError, match=r"no attribute 'one'$"):
        pm.JonesMonoid(4).ideal(rank=2).one()


def test_a_near_miss_is_told_what_works():
    S = pm.JonesMonoid(3)
    for call, advice in [
        (lambda: A ^ 2, r"a\*\*2"),
        (lambda: S.congruence(*S.generators()), r"\[\(a, b\)\]"),
        (lambda: S.egg_box(rank=2), "none of that rank"),
        (lambda: pm.to_tikz(pm.JonesMonoid), "call it"),
        (lambda: pm.to_tikz(S.congruences()), "congruence_lattice"),
        (lambda: pm.to_tikz(pm.count_table("jones", range(3))), "plot"),
        (lambda: pm.to_tikz(pm.TwistedAlgebra(S).cell_module(1)), "basis"),
        (lambda: pm.to_tikz(pm.check_identity("x = x", S)), "its counterexample"),
        (lambda: pm.find_counterexample(lambda a, b: True, S), "variables="),
        (lambda: pm.find_counterexample(lambda a: a.is_idempotent, S), r"\(\) missing"),
    ]:
        with pytest.raises((TypeError, ValueError, pm.PredicateError), match=advice):
            call()
