"""Data, strategies and helpers for the tests."""

import contextlib
import functools
import json
import random
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import strategies as st

import planar_monoids as pm
from planar_monoids.methods.question import Question
from planar_monoids.monoids.holders import structure_of

ROOT = Path(__file__).parent.parent
DATA = Path(__file__).parent / "data"
BY_RANK = json.loads((DATA / "by_rank.json").read_text())
EXAMPLES = json.loads((DATA / "examples.json").read_text())
COMMAND = [sys.executable, "-m", "planar_monoids"]

PLANAR = (pm.JonesMonoid, pm.MotzkinMonoid, pm.PlanarPartitionMonoid)
NON_PLANAR = (pm.BrauerMonoid, pm.PartialBrauerMonoid, pm.PartitionMonoid)
FAMILIES = PLANAR + NON_PLANAR
#: The last degree in which a family has at most about 2000 elements.
SMALL = dict(zip(FAMILIES, (8, 5, 4, 5, 4, 3), strict=True))
#: The monoids of by_rank.json.
REFERENCE = {
    "jones": pm.JonesMonoid,
    "kauffman": pm.KauffmanMonoid,
    "motzkin": pm.MotzkinMonoid,
    "twisted_planar_partition": lambda n: pm.PlanarPartitionMonoid(n).twisted(),
}


def example(name):
    return pm.Diagram(EXAMPLES["diagrams"][name])


def small_monoids(family, fewer=0):
    return [family(n) for n in range(SMALL[family] + 1 - fewer)]


@functools.cache
def squared_idempotents(monoid):
    """The idempotent diagrams of a plain or twisted monoid, from the definition alone."""
    squares = ((a, *a.compose(a)) for a in monoid.untwisted())
    return frozenset(
        a for a, b, floating in squares if a == b and (monoid.is_finite() or not floating)
    )


def diagram_of(element):
    return getattr(element, "diagram", element)


@st.composite
def shaped(draw, above, below):
    """A partition diagram with so many upper and lower points."""
    points = [*range(1, above + 1), *range(-1, -below - 1, -1)]
    labels = [draw(st.integers(0, len(points) // 2 + 1)) for _ in points]
    blocks = ([p for p, own in zip(points, labels, strict=True) if own == k] for k in set(labels))
    return pm.Diagram(blocks, shape=(above, below))


@st.composite
def partitions(draw, count=1, max_degree=7):
    """Any partitions of one degree, made without the package's samplers."""
    n = draw(st.integers(0, max_degree))
    points = [*range(1, n + 1), *range(-n, 0)]
    found = []
    for _ in range(count):
        labels = [draw(st.integers(0, 2 * n)) for _ in points]
        blocks = (
            [p for p, own in zip(points, labels, strict=True) if own == k] for k in set(labels)
        )
        found.append(pm.Diagram(blocks))
    return found


def python(code, *flags):
    """What a fresh interpreter prints."""
    done = subprocess.run(
        [sys.executable, *flags, "-c", code], capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def random_generators(rng, family, n):
    """A few elements of high rank, since those of low rank generate little."""
    S = family(n)
    letters = S.generators() or [S.identity()]
    words = (
        [rng.choice(letters) for _ in range(rng.randint(1, n + 2))]
        for _ in range(rng.randint(1, 4))
    )
    found = [functools.reduce(pm.Diagram.__mul__, word) for word in words]
    return found + [a.star() for a in found] * (rng.random() < 0.15)


def facts(S):
    """In the form of semigroups.json."""
    return {
        "size": S.cardinality(),
        "idempotents": S.count_idempotents(),
        "regular_D": sum(box.is_regular() for box in S.d_classes()),
        **{relation: S.count_classes(relation) for relation in "RLHD"},
        "regular": S.is_regular(),
        "inverse": S.is_inverse(),
        "aperiodic": S.is_aperiodic(),
    }


def question(S, by):
    return Question.about(structure_of(S), not S.is_finite(), by, None)


def structure_cases():
    """The cases of structure.json, as parameters."""
    cases = json.loads((DATA / "structure.json").read_text())["cases"]
    return pytest.mark.parametrize("case", cases, ids=[case["name"] for case in cases])


def semigroup_of(case, backend="auto"):
    kind = pm.Monoid if case["kind"] == "monoid" else pm.Semigroup
    return kind(map(pm.Diagram, case["generators"]), backend=backend)


def small_semigroups(seed, count, sizes, backend="auto"):
    """Random semigroups, monoids and ideals, regular or not, with sizes in a range."""
    rng = random.Random(seed)
    while count:
        generators = random_generators(rng, rng.choice(FAMILIES), rng.randint(2, 5))
        S = rng.choice([pm.Semigroup, pm.Monoid])(dict.fromkeys(generators), backend=backend)
        S = S.ideal(rng.choice(generators)) if rng.random() < 0.3 else S
        if len(S) in sizes:
            count -= 1
            yield S


@contextlib.contextmanager
def cluster(workers, **more):
    """A client of worker processes on loopback."""
    from distributed import Client, LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "memory_limit": "2GB"}
    with (
        LocalCluster(n_workers=workers, threads_per_worker=1, **options | more) as found,
        Client(found, set_as_default=False) as client,
    ):
        yield client
