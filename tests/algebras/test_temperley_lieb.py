"""Jones-Wenzl projectors, traces and braids."""

import pytest
import sympy
from sympy.abc import A, d, q

from planar_monoids import JonesMonoid, TwistedAlgebra
from planar_monoids.algebras.fields import normal

xi = sympy.Symbol("xi")


@pytest.mark.parametrize("n", [1, 2, 3, 4, pytest.param(5, marks=pytest.mark.slow)])
def test_jones_wenzl_projectors(n):
    A = TwistedAlgebra(JonesMonoid(n))
    projector, before, now = A.one(), 1, xi
    for e in A.generators():
        projector -= before / now * projector * e * projector
        before, now = now, xi * now - before
    assert len(projector.terms) == A.dimension() and projector.coefficient(A.monoid.identity()) == 1
    assert projector.is_idempotent() and projector.star() == projector
    assert all(e * projector == 0 == projector * e for e in A.generators())


GOLDEN = 2 * sympy.cos(sympy.pi / 5)


@pytest.mark.parametrize(
    ("n", "loop", "p"),
    [
        (0, d, 0),
        (1, 0, 0),
        (5, d, 0),
        (3, q + 1 / q, 0),
        (5, 0, 0),
        (5, 1, 0),
        (4, GOLDEN, 0),
        (4, 2, 5),
        (3, d, 2),
    ],
)
def test_jones_wenzl(n, loop, p, library):
    algebra = TwistedAlgebra(JonesMonoid(n), loop, characteristic=p)
    x = algebra.jones_wenzl()
    assert x.coefficient(algebra.monoid.identity()) == 1 and x.star() == x == x * x
    assert all(hook * x == 0 for hook in algebra.generators())
    assert normal(x.trace() - sympy.chebyshevu(n, d / 2).subs(d, loop), p) == 0
    assert TwistedAlgebra(JonesMonoid(n), d, characteristic=p).jones_wenzl().subs(d, loop) == x


def test_the_markov_property_and_the_bracket():
    algebra = TwistedAlgebra(JonesMonoid(3), -(A**2) - A**-2)
    assert algebra.braid([1, 2, 1]) == algebra.braid([2, 1, 2]) and algebra.braid([2, -2]) == 1
    x, hook = algebra.braid([1, 1]), algebra.generators()[1]
    assert (
        normal((x * hook).trace(normalised=True) - x.trace(normalised=True) / algebra.parameter)
        == 0
    )
    figure_eight = algebra.braid([1, -2, 1, -2]).trace() / algebra.parameter
    assert normal(figure_eight - (A**8 - A**4 + 1 - A**-4 + A**-8)) == 0
