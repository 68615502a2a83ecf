"""The fixture that runs a test with FLINT, if it is installed, and with sympy alone."""

import pytest

from planar_monoids.algebras import linear, quantum


@pytest.fixture(params=["flint", "sympy"][not linear.flint() :])
def library(request, monkeypatch):
    if request.param == "sympy":
        for module in (linear, quantum):
            monkeypatch.setattr(module, "flint", lambda: None)
