"""Coefficients between sympy and Sage."""

import pytest
import sympy
from support import python
from sympy.abc import q

from planar_monoids import JonesMonoid, TwistedAlgebra
from planar_monoids._support.optional import require
from planar_monoids.interop import from_sage, to_sage

GOLDEN = 2 * sympy.cos(sympy.pi / 5)


@pytest.mark.full
def test_number_fields_and_finite_fields_go_to_sage_and_back():
    for loop, p in [
        (GOLDEN, 0),
        (-sympy.sqrt(2), 0),
        (sympy.I + q, 0),
        (2 * sympy.cos(sympy.pi / 7), 0),
        (sympy.I, 3),
        (q, 5),
    ]:
        x = TwistedAlgebra(JonesMonoid(3), loop, characteristic=p).generators()[0] * loop + 2
        assert to_sage(x) ** 2 == to_sage(x * x, to_sage(x).parent())
        assert p == 3 or from_sage(to_sage(x)) == x
    numbers = require("sage.rings.number_field.number_field", "sage")
    finite = require("sage.rings.finite_rings.finite_field_constructor", "sage").GF
    make = require("sage.combinat.diagram_algebras", "sage").TemperleyLiebAlgebra
    for field in (
        numbers.QuadraticField(3),
        numbers.CyclotomicField(5),
        finite(7),
        finite(9),
        finite(8),
    ):
        theirs = make(3, field.gen() + 1, field)
        y = sum(theirs.basis()) * field.gen() + 1
        assert to_sage(from_sage(y) ** 2, theirs) == y**2


@pytest.mark.full
@pytest.mark.parametrize("step", [1, -1])
def test_flint_lives_beside_sage(step):
    ours = "print(A.cell_module(3).gram_rank())"
    sages = "print(pm.interop.to_sage(A).cell_module(3).bilinear_form_matrix().rank())"
    lines = ["import planar_monoids as pm", "A = pm.TwistedAlgebra(pm.JonesMonoid(7), 1)"]
    lines += [*[ours, sages][::step], "import flint"]
    assert python("\n".join(lines)) == "13\n13\n"
