"""GAP's other families against their definitions, and everything against live GAP."""

import pickle
import random
import subprocess

import pytest
from support import COMMAND, FAMILIES, facts, random_generators

import planar_monoids as pm
from planar_monoids.interop import from_gap, to_gap
from planar_monoids.interop.gap import _libgap
from planar_monoids.monoids import named


def shapes(a):
    return [(sum(p > 0 for p in block), sum(p < 0 for p in block)) for block in a.blocks]


def modular(m):
    return lambda a: all((upper - lower) % m == 0 for upper, lower in shapes(a))


def sunk(a):
    return any({a.degree, -a.degree} <= set(block) for block in a.blocks)


def bijection(a):
    return a.rank == len(a.blocks)


def rook(a):
    return max(map(max, shapes(a)), default=0) <= 1


uniform, planar = modular(99), pm.Diagram.is_planar
DEFINITIONS = [
    (pm.DualSymmetricInverseMonoid, [bijection]),
    (pm.UniformBlockBijectionMonoid, [uniform]),
    (pm.PlanarUniformBlockBijectionMonoid, [uniform, planar]),
    (pm.PartialUniformBlockBijectionMonoid, [uniform, sunk]),
    (lambda n: pm.PartialDualSymmetricInverseMonoid(n, whole=True), [bijection, sunk]),
    (pm.RookPartitionMonoid, [sunk]),
    (pm.RookMonoid, [rook]),
    (pm.PlanarRookMonoid, [rook, planar]),
    *((lambda n, m=m: pm.ModularPartitionMonoid(m, n), [modular(m)]) for m in (1, 2, 3)),
    *(
        (lambda n, m=m: pm.PlanarModularPartitionMonoid(m, n), [modular(m), planar])
        for m in (1, 2, 3)
    ),
]


@pytest.mark.parametrize(("family", "conditions"), DEFINITIONS)
def test_against_the_definition(family, conditions):
    for S in (S for S in map(family, range(5)) if S.degree <= 4):
        assert set(S) == {a for a in pm.PartitionMonoid(S.degree) if all(f(a) for f in conditions)}
        assert repr(pickle.loads(pickle.dumps(S))) == repr(S)


def test_tables_go_by_the_argument():
    table = pm.count_table("rook-partition", range(3), by="rank")
    assert table.title == "idempotents of RookPartitionMonoid(n)" and table[2, 3] == 1
    assert list(pm.count_table("apsis-2", range(6)).values()) == [1, 1, 2, 5, 12, 36]


def run(*words, **options):
    words = [*COMMAND, *map(str, words)]
    done = subprocess.run(words, capture_output=True, text=True, check=False, **options)
    return done.returncode, done.stdout + done.stderr


def test_the_command(tmp_path):
    pm.write_diagrams(path := tmp_path / "gens.txt", pm.JonesMonoid(5).generators())
    assert run("count", "--generators", path) == (0, "36\n")
    assert run("count", "--semigroup", "--generators", "-", input=path.read_text()) == (0, "35\n")
    assert run("count", "planar-rook", "--twisted", 5) == (0, "1\n")
    assert "method: orbits" in run("count", "annular-jones", "3..5", "--dry-run")[1]
    assert (
        "size:      41\nD-classes: 2\n" in run("structure", "--generators", path, "--ideal", 3)[1]
    )
    assert (
        '"size": 269'
        in run("structure", "motzkin", 4, "--idempotent-generated", "--format", "json")[1]
    )
    for words, cause in [
        (["jones", 3, "--generators", path], "found both"),
        (["jones"], "required: DEGREE"),
        (["apsis", 3], "apsis-M"),
        (["--generators", "-"], "at least one generator"),
    ]:
        status, message = run("count", *words, input="")
        assert status == 2 and cause in message


def gaps_facts(S):
    names = {"size": "Size", "idempotents": "NrIdempotents", "regular_D": "NrRegularDClasses"}
    names |= {x: f"Nr{x}Classes" for x in "RLHD"}
    names |= {x: f"Is{x.title()}Semigroup" for x in ("regular", "inverse", "aperiodic")}
    return {key: getattr(_libgap(), name)(S).sage() for key, name in names.items()}


@pytest.mark.full
@pytest.mark.parametrize(
    "name", sorted(set(named.__all__) - {"RookMonoid", "PlanarRookMonoid", "WalledBrauerMonoid"})
)
def test_the_same_sets_as_in_gap(name):
    for m in [(m,) for m in range(1, 5)] if "Apsis" in name or "Modular" in name else [()]:
        for n in range(1 + (name == "ModularPartitionMonoid"), 5):
            theirs, ours = getattr(_libgap(), name)(*m, n), getattr(pm, name)(*m, n)
            assert from_gap(theirs) == ours and len(ours) == theirs.Size()
            assert ours.count_idempotents() == theirs.NrIdempotents()


@pytest.mark.full
@pytest.mark.parametrize(
    "family",
    [
        *FAMILIES,
        pm.PartialJonesMonoid,
        pm.AnnularJonesMonoid,
        pm.PartialDualSymmetricInverseMonoid,
        pm.PartialUniformBlockBijectionMonoid,
        lambda n: pm.ApsisMonoid(3, n + 2),
        lambda n: pm.CrossedApsisMonoid(3, n),
        *(family for family, _ in DEFINITIONS),
    ],
)
def test_random_semigroups_against_gap(family):
    rng = random.Random(0)
    for n in (3, 4, 5, 5):
        S = pm.GeneratedSemigroup(random_generators(rng, family, n))
        assert facts(S) == gaps_facts(theirs := to_gap(S))
        assert from_gap(theirs) == S and from_gap(to_gap(S.generators())) == list(S.generators())
        ideal = S.ideal(S.random_element(seed=rng))
        assert from_gap(to_gap(ideal)) == ideal and len(ideal) == to_gap(ideal).Size()
        if len(ideal) < 300:
            assert facts(ideal) == gaps_facts(_libgap().Semigroup(to_gap(list(ideal))))
        if len(S) < 5000:
            assert len(S.idempotent_generated()) == _libgap().Semigroup(theirs.Idempotents()).Size()


@pytest.mark.full
def test_ideals_go_to_gap_and_back():
    for ideal in (pm.BrauerMonoid(5).ideal(rank=3), pm.PartialJonesMonoid(4).ideal(rank=2)):
        theirs = to_gap(ideal)
        assert (
            theirs.IsSemigroupIdeal() and theirs.Size() == len(ideal) and from_gap(theirs) == ideal
        )
    assert from_gap(_libgap().SingularJonesMonoid(5)) == pm.JonesMonoid(5).ideal(rank=3)
    assert from_gap(to_gap([])) == []
