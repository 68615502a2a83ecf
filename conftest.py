"""What the doctests and the tests share."""

import os

import pytest
from hypothesis import HealthCheck, settings

import planar_monoids

os.environ["MPLBACKEND"] = "agg"
settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# It imports Sage, which is optional, and has no doctest.
collect_ignore = ["planar_monoids/interop/sage_parent.py"]


@pytest.fixture(autouse=True, scope="session")
def _public_names(doctest_namespace):
    doctest_namespace.update({name: getattr(planar_monoids, name) for name in planar_monoids.__all__})
