"""What the doctests and the tests share."""

import os
import sys

import pytest
from hypothesis import HealthCheck, settings

import planar_monoids

os.environ["MPLBACKEND"] = "agg"
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# Two need Sage, and the rest are scripts or their output.
collect_ignore = [
    "planar_monoids/interop/sage_parent.py",
    "planar_monoids/interop/sage_subalgebra.py",
    "docs/conf.py",
    "docs/generated",
    "docs/make_images.py",
]


#: The examples in these need GAP, Sage or libsemigroups.
NEED_PEERS = ("phrasebook.md", "gap.py", "libsemigroups.py", "sagemath.py")


@pytest.fixture(autouse=True)
def _public_names(request, doctest_namespace):
    """A docstring may use them. A page of the manual must import them, as its reader does."""
    doctest_namespace.clear()
    if isinstance(request.node, pytest.DoctestItem) and request.node.path.suffix == ".py":
        doctest_namespace.update(
            {name: getattr(planar_monoids, name) for name in planar_monoids.__all__}
        )


@pytest.fixture(autouse=True)
def _closed_figures():
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the slow tests")
    parser.addoption(
        "--full",
        action="store_true",
        help="also run the slow tests and those that need Dask, Sage, GAP, libsemigroups, Jupyter "
        "and pdflatex; they fail if one is missing",
    )


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        if item.path.name in NEED_PEERS:
            item.add_marker("full")
    if config.getoption("--full"):
        return
    unwanted = ["full"] if config.getoption("--slow") else ["full", "slow"]

    def left_out(item):
        return any(map(item.get_closest_marker, unwanted))

    config.hook.pytest_deselected(items=list(filter(left_out, items)))
    items[:] = [item for item in items if not left_out(item)]


@pytest.fixture(params=planar_monoids.backends())
def backend(request):
    return request.param


@pytest.fixture
def cli(capsys):
    """Run the command in this process, and give its status, output and errors."""
    from planar_monoids.cli import main

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return (status, *capsys.readouterr())

    return run
