"""Truncations and quotients, against published values, plain definitions and GAP."""

import itertools
import json
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import DATA

import planar_monoids as pm
from planar_monoids import Diagram, TwistedDiagram
from planar_monoids.theory import definitions

VALUES = json.loads((DATA / "finite.json").read_text())
J4 = pm.JonesMonoid(4)
B3 = pm.BrauerMonoid(3)
P2 = pm.PartitionMonoid(2)
NILPOTENT = pm.Semigroup(
    Diagram([[1, -2], [2, -3], [3], [-1]]), Diagram([[1, 2], [3, -1], [-2, -3]])
)


def of(row):
    return getattr(pm, row["monoid"])(row["degree"])


def facts(S):
    counts = {relation: S.count_classes(relation) for relation in "RLHD"}
    counts |= {"size": len(S), "idempotents": S.count_idempotents()}
    return counts | {"rank": S.rank(), "congruences": len(S.congruences())}


def small():
    K = pm.KauffmanMonoid(3)
    T = B3.twisted(at_most=0)
    return [
        pm.JonesMonoid(3).twisted(at_most=1),
        pm.JonesMonoid(0).twisted(at_most=2),
        pm.JonesMonoid(3).twisted(modulo=3),
        pm.JonesMonoid(1).twisted(modulo=1),
        pm.MotzkinMonoid(2).twisted(at_most=0),
        pm.BrauerMonoid(2).twisted(modulo=4),
        J4.ideal(rank=0).twisted(at_most=2),
        J4.ideal(rank=0).twisted(modulo=3),
        NILPOTENT.twisted(at_most=0),
        NILPOTENT / NILPOTENT.ideal(rank=0),
        K.idempotent_generated().twisted(at_most=2),
        K.ideal(K("c e1")).twisted(modulo=2),
        T,
        T.ideal(rank=1),
        T / T.ideal(rank=1),
        T.idempotent_generated(),
        J4 / J4.ideal(rank=0),
        J4.variant(J4("e1 e2")),
        B3.variant(B3("e1")).ideal(rank=1),
        pm.JonesMonoid(3).twisted(modulo=2).variant(pm.JonesMonoid(3).twisted(modulo=2)("e1")),
        pm.PartitionMonoid.hom(2, 1).sandwich(Diagram([[1, -1], [-2]], shape=(1, 2))),
        pm.MotzkinMonoid.hom(1, 3).sandwich(Diagram([[1, 2], [3, -1]], shape=(3, 1))),
        J4 / J4.ideal(rank=4),
        *(S / c for S in (B3, P2, T) for c in S.congruences()[1::2]),
    ]


SMALL = pytest.mark.parametrize("place", range(len(small())))


@pytest.mark.parametrize("row", VALUES["finite_twisted"] + VALUES["rees_quotient"], ids=str)
def test_stored_values(row):
    S = of(row)
    if "ideal_rank" in row:
        Q = S / S.ideal(rank=row["ideal_rank"])
        assert facts(S / S.rees_congruence(S.ideal(rank=row["ideal_rank"]))) == facts(Q)
    else:
        Q = S.twisted(**{name: row[name] for name in ("at_most", "modulo") if name in row})
    assert facts(Q).items() <= row.items()


@pytest.mark.parametrize("S", [J4, P2, pm.MotzkinMonoid(2), NILPOTENT], ids=repr)
@pytest.mark.parametrize("bound", [0, 1, 2])
def test_the_products_are_those_of_twisted_diagrams(S, bound):
    pairs = [TwistedDiagram(i, a) for i in range(bound + 1) for a in S]
    T = S.twisted(at_most=bound)
    M = S.twisted(modulo=bound + 1)
    assert [x.representative() for x in T] == [*pairs, None]
    assert [x.representative() for x in M] == pairs
    for x, y in itertools.product(pairs, repeat=2):
        twist, a = x * y
        assert (T(x) * T(y)).representative() == (x * y if twist <= bound else None)
        assert (M(x) * M(y)).representative() == TwistedDiagram(twist % (bound + 1), a)
    assert all(x * T.zero() == T(0) == T.zero() * x for x in T)


@pytest.mark.parametrize("S", [J4, B3, P2, NILPOTENT, J4.twisted(at_most=0)], ids=repr)
def test_a_quotient_is_the_image_of_a_homomorphism_with_that_kernel(S):
    for c in [*S.congruences(), *S.ideals()]:
        Q = S / c
        kernel = c if isinstance(c, pm.Congruence) else S.rees_congruence(c)
        assert len(Q) == kernel.count_classes() and set(map(Q, S)) == set(Q)
        for a, b in itertools.product(S, repeat=2):
            assert Q(a) * Q(b) == Q(a * b)
            assert (Q(a) == Q(b)) == kernel.related(a, b)
        assert all(kernel.related(a, Q(a).representative()) for a in S)


@SMALL
def test_against_the_definitions(place):
    S = small()[place]
    elements = list(S)
    right = {a: frozenset({a, *(a * s for s in elements)}) for a in elements}
    left = {a: frozenset({a, *(s * a for s in elements)}) for a in elements}
    for a in elements:
        assert set(S.r_class(a)) == {b for b in elements if right[a] == right[b]}
        assert set(S.l_class(a)) == {b for b in elements if left[a] == left[b]}
        assert set(S.ideal(a)) == set().union(*(right[x] for x in left[a]))
        assert S.egg_box(a).group().order() == len(S.h_class(a))
        assert S(S.word(a)) == S.evaluate(S.factorise(a)) == S[S.index(a)] == a
    idempotents = [a for a in elements if a * a == a]
    assert list(S.idempotents()) == idempotents
    assert sum(S.count_idempotents_by_rank()) == len(idempotents)
    assert set(S.idempotent_generated()) == set(definitions.word_lengths(idempotents, None))
    assert S.is_regular() == all(any(a * b * a == a for b in elements) for a in elements)
    assert set(map(frozenset, S.ideals())) == definitions.ideals(elements)
    assert S.rank() == definitions.rank(elements, elements)
    assert pm.Semigroup(S.smallest_generating_set()) == S
    lengths = definitions.word_lengths(S.generators(), S(1) if isinstance(S, pm.Monoid) else None)
    assert {a: len(S.factorise(a, shortest=True)) for a in S} == lengths
    if len(S) < 14:
        ours = {frozenset(map(frozenset, c.classes())) for c in S.congruences()}
        assert ours == definitions.congruences(elements)


@SMALL
def test_identities(place):
    S = small()[place]
    laws = {
        "xy = yx": lambda x, y: x * y == y * x,
        "x^3 y = x^2 y": lambda x, y: x**3 * y == x**2 * y,
        "xyxyx = xyx": lambda x, y: x * y * x * y * x == x * y * x,
        "x^ω y x^ω = x^ω y": lambda x, y: x**120 * y * x**120 == x**120 * y,
        "x^{ω-1} y = x^ω y": lambda x, y: x**119 * y == x**120 * y,
    }
    if S.is_star_closed():
        laws["(xy)^* = y^* x^*"] = lambda x, y: True
        laws["x x^* x y = xy"] = lambda x, y: x * x.star() * x * y == x * y
    for text, law in laws.items():
        holds = all(itertools.starmap(law, itertools.product(S, repeat=2)))
        assert S.satisfies(text) == pm.check_identity(text, S).holds == holds
        assert pm.check_identity(text, list(S)).holds == holds
        assert pm.find_counterexample(law, S, over="pairs").holds == holds


@SMALL
def test_pickles(place):
    S = small()[place]
    things = [S, S[-1], S[0], S.congruences()[-1], S.egg_box(S[0]), S.conjugacy_classes()[0]]
    copies = pickle.loads(pickle.dumps(things))
    assert copies == things and list(map(hash, copies)) == list(map(hash, things))
    assert copies[0].generators() == S.generators()


@given(st.data())
def test_the_product_is_associative_and_the_star_reverses_it(data):
    S = pm.PartitionMonoid(3)
    Q = data.draw(st.sampled_from([S.twisted(at_most=2), S.twisted(modulo=2), S / S.ideal(rank=1)]))
    x, y, z = (Q[data.draw(st.integers(0, len(Q) - 1))] for _ in range(3))
    assert (x * y) * z == x * (y * z)
    assert (x * y).star() == y.star() * x.star()


def test_a_congruence_that_the_star_does_not_respect_leaves_no_star():
    S = pm.JonesMonoid(3)
    Q = S / S.congruences()[1]
    assert not Q.is_star_closed()
    with pytest.raises(ValueError, match="closed under star"):
        Q("e1").star()


def test_the_ideal_of_a_rees_quotient_is_not_listed():
    S = pm.JonesMonoid(40)
    Q = S / S.ideal(rank=36)
    assert (len(Q), Q.rank(), Q("e1 e3")) == (39**2 + 2, 40, Q(0))


def test_an_ideal_reads_the_names_of_its_semigroup():
    T = J4.ideal(rank=2).twisted(at_most=1)
    assert T("e1 e1").representative() == pm.KauffmanMonoid(4)("c e1")
    assert T("e1^3") == T.zero() == T.ideal(rank=0)("e1^3")


def test_tables_and_titles():
    table = pm.count_table(lambda n: pm.JonesMonoid(n).twisted(at_most=0), range(2, 6))
    assert "JonesMonoid(n).twisted(at_most=0)" in table.title
    assert [table[n] for n in range(2, 6)] == [2, 4, 6, 16]  # Kauffman's, and the zero


def test_the_group_of_twists_is_not_named_as_a_symmetric_group():
    from planar_monoids.drawing.egg_boxes import group_name

    assert group_name(pm.JonesMonoid(3).twisted(modulo=6).egg_box(3)) == "C_{6}"
    assert group_name(pm.BrauerMonoid(4).twisted(at_most=0).egg_box(4)) == "S_{4}"


def test_pictures():
    T = pm.JonesMonoid(3).twisted(at_most=1)
    assert pm.to_text(T.zero()) == "0"
    assert pm.to_text(T("e1")) == pm.to_text(pm.JonesMonoid(3)("e1"))
    for thing in (T, T.zero(), T.d_classes(), T.d_order(), T.congruence_lattice()):
        assert "tikzpicture" in pm.to_tikz(thing)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: J4.twisted(at_most=1, modulo=2), ValueError, "found both"),
        (lambda: J4.twisted(modulo=0), ValueError, "modulus"),
        (lambda: J4.twisted(at_most=-1), ValueError, "highest twist"),
        (lambda: J4.twisted(at_most=10**15), pm.TooLargeError, "elements"),
        (lambda: pm.JonesMonoid(40).twisted(at_most=0), pm.TooLargeError, "diagrams"),
        (lambda: J4.twisted(at_most=0).twisted(), ValueError, "nothing floats"),
        (lambda: J4.twisted(modulo=2).zero(), ValueError, "with a zero"),
        (lambda: J4.twisted(at_most=0)(B3.identity()), ValueError, "expected an element"),
        (lambda: J4.twisted(at_most=0)("e1") * J4.twisted(at_most=1)("e1"), ValueError, "of one"),
        (lambda: pm.Semigroup(J4.twisted(at_most=0)("e1"), J4("e1")), TypeError, "one kind"),
        (lambda: J4 / 2, TypeError, "congruence or an ideal"),
        (lambda: J4 / J4.congruence([], side="left"), ValueError, "two-sided"),
        (lambda: J4 / B3.congruences()[0], ValueError, "one semigroup"),
        (lambda: J4 / B3.ideal(rank=1), ValueError, "not in it"),
        (lambda: J4 / pm.Semigroup(J4("e1")), ValueError, "not closed"),
        (lambda: J4.rees_congruence([]), TypeError, "an ideal"),
        (lambda: (J4 / J4).count_idempotents_by_floating(), ValueError, "float"),
        (lambda: (J4 / J4).element_batches(), ValueError, "plain diagrams"),
        (lambda: pm.TwistedAlgebra(J4 / J4, 1), TypeError, "of diagrams"),
        (lambda: pm.AbstractSemigroup(J4), TypeError, "at_most"),
        (lambda: pm.AbstractElement(), TypeError, "Q"),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call()


@pytest.mark.slow
def test_the_congruences_in_oeis():
    """A340914, A368923 and A373011."""
    assert len(pm.PartitionMonoid(3).twisted(at_most=4).congruences()) == 3100
    assert len(pm.BrauerMonoid(7).twisted(at_most=0).congruences()) == 11
    assert len(pm.JonesMonoid(12).twisted(at_most=0).congruences()) == 11


@pytest.mark.full
@SMALL
def test_against_gap(place):
    S = small()[place]
    G = pm.interop.to_gap(S)
    theirs = G.Size(), G.NrRClasses(), G.NrLClasses(), G.NrDClasses(), G.NrIdempotents()
    ours = len(S), *map(S.count_classes, "RLD"), S.count_idempotents()
    assert tuple(map(int, theirs)) == ours
    assert len(G.CongruencesOfSemigroup()) == len(S.congruences())
    assert S.is_presented_by(S.presentation())
