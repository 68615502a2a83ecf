"""What users give to a generated semigroup, and how two compare."""

import itertools
import pickle

import pytest
from support import FAMILIES

import planar_monoids as pm


@pytest.mark.parametrize("kind", [pm.GeneratedSemigroup, pm.GeneratedMonoid])
def test_a_repeated_generator_warns_when_a_word_is_made_or_read(kind, recwarn):
    a, b = pm.JonesMonoid(3).generators()
    S, plain = kind([a, a, b]), kind([a, b])
    assert plain == S and plain.evaluate(plain.factorise(b)) == b and not recwarn
    for T in (S, S.twisted(), pickle.loads(pickle.dumps(S))):
        with pytest.warns(UserWarning, match="repeats"):
            element = T.evaluate([1])
        with pytest.warns(UserWarning, match="repeats"):
            assert T.factorise(element) == (1,)


def test_sets_are_compared():
    J, M = pm.JonesMonoid(4), pm.MotzkinMonoid(4)
    G = pm.GeneratedMonoid(J.generators()[::-1])
    assert G == J and hash(G) == hash(J) and G.twisted() == pm.KauffmanMonoid(4) != J
    assert (
        pm.GeneratedSemigroup(J.generators()) == J.ideal(rank=2) < G < pm.PartialJonesMonoid(4) < M
    )
    assert M >= J and not (pm.BrauerMonoid(4) >= M or J < J or pm.JonesMonoid(5) >= J)
    for n, (A, B) in itertools.product(range(4), itertools.product(FAMILIES, repeat=2)):
        assert (A(n) <= B(n), A(n) == B(n)) == (set(A(n)) <= set(B(n)), set(A(n)) == set(B(n)))
    assert pm.JonesMonoid(10**6) < pm.MotzkinMonoid(10**6)
    assert len({pm.PartialJonesMonoid(40), pm.AnnularJonesMonoid(40), pm.JonesMonoid(40)}) == 3


def test_bad_input():
    J, e = pm.JonesMonoid(4), pm.JonesMonoid(3).generators()[0]
    for call, error, message in [
        (lambda: pm.GeneratedSemigroup([]), ValueError, "at least one generator"),
        (lambda: pm.GeneratedSemigroup([e, J.identity()]), ValueError, r"degrees \[3, 4\]"),
        (lambda: pm.GeneratedSemigroup([[[1, -1]]]), TypeError, "expected a Diagram"),
        (lambda: pm.GeneratedSemigroup([e]).evaluate([]), ValueError, "not a monoid"),
        (
            lambda: pm.GeneratedSemigroup([e]).twisted().random_idempotent(),
            ValueError,
            "found none",
        ),
        (lambda: J.ideal(), ValueError, "neither"),
        (lambda: J.ideal(2), TypeError, "rank=2"),
        (lambda: J.ideal(e), ValueError, "expected an element"),
        (lambda: pm.JonesMonoid(5).ideal(rank=0), ValueError, "at least 1"),
        (lambda: J.evaluate([0, 3]), ValueError, "found 3 at place 1"),
        (lambda: J.evaluate([-1]), ValueError, "counted from 0"),
        (lambda: J.count_classes("X"), ValueError, "one of R, L"),
        (lambda: J[14], IndexError, "14 elements"),
        (lambda: pm.BrauerMonoid(30).egg_box(30).cells[0][0], pm.TooLargeError, "H-class"),
    ]:
        with pytest.raises(error, match=message):
            call()
