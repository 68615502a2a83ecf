"""A family offers nothing by default, so that a new one can be slow but never wrong."""

import pickle

import pytest
import sympy
from support import BY_RANK, question

import planar_monoids as pm
from planar_monoids.algebras import cellular
from planar_monoids.families import FAMILIES
from planar_monoids.families.base import GeneratedFamily
from planar_monoids.families.by_blocks.base import BlockFamily
from planar_monoids.families.jones import Jones
from planar_monoids.families.motzkin import Motzkin
from planar_monoids.methods import dispatch
from planar_monoids.monoids.holders import holding
from planar_monoids.semigroups.generated import Generated


class Renamed(Motzkin):
    name = "renamed"


class OnlyItsBlocks(BlockFamily):
    name, symbol, shape, generating = "only-its-blocks", "X", Motzkin.shape, Motzkin.generating
    size, normal_form = Motzkin.size, Motzkin.normal_form
    halves_formula = staticmethod(Motzkin.halves_formula)


class OnlyItsGenerators(GeneratedFamily):
    name = "only-its-generators"

    def generate(self, n):
        return Motzkin(n).generators()


@pytest.mark.parametrize(
    ("family", "fastest"),
    [(Renamed, "transfer"), (OnlyItsBlocks, "projections"), (OnlyItsGenerators, "orbits")],
)
def test_a_copy_of_motzkin_counts_as_motzkin_does(family, fastest, monkeypatch):
    S, M = holding(family(4)), pm.MotzkinMonoid(4)
    assert S == M and S.count_idempotents() == 153 and S.estimate().method == fastest
    for method in dispatch.applicable(question(S, "rank")):
        assert S.count_idempotents_by_rank(method=method.name) == BY_RANK["motzkin"][4]
    assert set(S.idempotents()) == set(M.idempotents())
    assert set(S.twisted().idempotents()) == set(M.twisted().idempotents())
    assert sum(map(len, S.idempotent_batches())) == 153
    assert all(a.is_idempotent() for a in S.random_idempotents(20, seed=0))
    assert all(S.evaluate(S.factorise(a)) == a for a in S)
    ours, theirs = (pm.TwistedAlgebra(T, 2, path=0).simple_dimensions() for T in (S, M))
    assert ours == theirs
    monkeypatch.setitem(FAMILIES, family.name, family)
    assert repr(pickle.loads(pickle.dumps(S))) == repr(S) != repr(M)


@pytest.mark.parametrize("family", FAMILIES.values())
def test_each_listed_family_has_its_class_and_its_name(family):
    arguments, name = ((2, 3), f"{family.name}-2") if family.has_modulus else ((3,), family.name)
    S = holding(family(*arguments))
    assert type(S) is getattr(pm, f"{family(*arguments).label.name}Monoid")
    assert pm.count_table(name, 3)[3] == sum(a.is_idempotent() for a in S)


def members_of(kinds):
    """Those of the small degrees, with a few moduli."""
    moduli = {True: [(1,), (2,), (3,)], False: [()]}
    return [kind(*m, n) for kind in kinds for m in moduli[kind.has_modulus] for n in range(7)]


GENERATED = [kind for kind in FAMILIES.values() if issubclass(kind, GeneratedFamily)]


@pytest.mark.parametrize("family", members_of(GENERATED), ids=lambda family: family.label.title())
def test_what_a_generated_family_states_agrees_with_its_orbits(family):
    S = holding(family)
    assert family.least_halves() <= S.count_classes("L")
    if family.half_counts():
        for T in (S, S.twisted()):
            by_orbits = T.count_idempotents_by_floating(method="orbits")
            assert T.count_idempotents_by_floating(method="recurrence") == by_orbits


@pytest.mark.parametrize("kind", GENERATED)
def test_hopeless_orbits_are_refused_before_they_are_explored(kind, monkeypatch):
    arguments = (6, 80) if kind.name == "walled-brauer" else (3, 150)
    S = holding(kind(*arguments) if kind.has_modulus else kind(150))
    assert S.cardinality(S.degree) > 0
    monkeypatch.setattr(Generated, "explored", None)
    with pytest.raises(pm.TooLargeError, match="half diagrams of"):
        S.cardinality()


def test_the_idempotents_of_inverse_families_in_degree_100(cli):
    assert cli("count", "rook", 100)[:2] == (0, f"{2**100}\n")
    assert "recurrence" in cli("count", "rook", 100, "--dry-run")[1]
    assert pm.DualSymmetricInverseMonoid(100).count_idempotents() == sympy.bell(100)
    assert pm.PartialUniformBlockBijectionMonoid(100).count_idempotents() == sympy.bell(101)


@pytest.mark.parametrize("kind", [x for x in FAMILIES.values() if issubclass(x, BlockFamily)])
def test_arrays_list_the_elements_in_the_explicit_order(kind):
    family = next(kind(n) for n in range(9) if kind(n).cardinality() > 900)
    explicit = list(family.lister.explicit_elements(None))
    assert list(family.lister.elements()) == explicit
    assert list(family.lister.elements_from(None, 777)) == explicit[777:]


class JonesByGenerators(GeneratedFamily):
    """Its D-classes are not numbered by their ranks, as those of `Jones` are."""

    name = "jones-by-generators"
    jones_forms = Jones.jones_forms

    def generate(self, n):
        return Jones(n).generators()


@pytest.mark.parametrize("parameter", [0, 1, "d"])
def test_a_generated_family_can_offer_cell_modules(parameter, monkeypatch):
    theirs = pm.TwistedAlgebra(pm.JonesMonoid(6), parameter)
    expected = theirs.simple_dimensions(), theirs.decomposition_matrix()
    monkeypatch.setattr(cellular, "FAMILIES", {})  # so that Jones does not answer for it
    ours = pm.TwistedAlgebra(holding(JonesByGenerators(6)), parameter)
    assert (ours.simple_dimensions(), ours.decomposition_matrix()) == expected
    assert ours.simple_dimensions("matrix") == expected[0]


def test_a_d_class_stays_one_object_when_lower_ranks_are_explored():
    family = FAMILIES["planar-modular-partition"](2, 7)
    high = list(family.classes(6))
    assert high and not family.is_explored()
    family.cardinality()
    assert all(a is b for a, b in zip(high, family.classes(6), strict=True))


@pytest.mark.parametrize(
    "kind", [FAMILIES["planar-rook"], FAMILIES["planar-uniform-block-bijection"]]
)
def test_a_closed_form_is_a_method_of_counting(kind):
    for T in (holding(kind(6)), holding(kind(6)).twisted()):
        assert T.estimate().method == "closed-form"
        assert T.count_idempotents_by_floating() == T.count_idempotents_by_floating(method="orbits")
