"""The fixture that runs a test with FLINT, if it is installed, and with sympy alone."""

import pytest

from planar_monoids.algebras import linear


@pytest.fixture(params=["flint", "sympy"][not linear.flint() :])
def library(request, monkeypatch):
    if request.param == "sympy":
        monkeypatch.setattr(linear, "flint", lambda: None)
