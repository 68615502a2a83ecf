"""A table or a result names a family only if every semigroup that it covers is of that family."""

import pytest

import planar_monoids as pm
from planar_monoids import JonesMonoid as J

NAMES = {
    "JonesMonoid(n).ideal(rank=n - 2)": lambda n: J(n).ideal(rank=n - 2),
    "MotzkinMonoid(n).ideal(rank=1)": lambda n: pm.MotzkinMonoid(n).ideal(rank=1),
    "PlanarModularPartitionMonoid(n - 1, n)": lambda n: pm.PlanarModularPartitionMonoid(n - 1, n),
    "the given semigroups": lambda n: J(n) if n < 4 else pm.MotzkinMonoid(n),
}


@pytest.mark.parametrize("name", NAMES)
def test_each_result_names_what_it_covered(name):
    family = NAMES[name]
    assert pm.count_table(family, range(2, 5)).title == f"idempotents of {name}"
    assert pm.distribution(lambda a: 0, family, range(2, 5)).title.endswith(f"elements of {name}")
    assert f" of {name} for" in repr(pm.find_counterexample(lambda a: True, family, range(2, 5)))
    assert f" of {name} for" in repr(pm.check_identity("xx^*x = x", family, range(2, 5)))


@pytest.mark.parametrize(
    "family",
    [
        lambda n: J(n).ideal(rank=n % 2),
        lambda n: J(n).twisted() if n > 3 else J(n),
        lambda n: pm.Monoid(J(n).generators()[:1]),
    ],
)
def test_semigroups_with_no_common_name(family):
    assert pm.count_table(family, range(2, 6)).title == "idempotents of the given semigroups"


def test_a_table_of_simple_dimensions_names_what_it_covered():
    table = pm.simple_dimension_table(NAMES["the given semigroups"], range(2, 5), 1)
    assert table.title == "simple dimensions of TwistedAlgebra(the given semigroups, 1)"


def test_the_stage_that_fails_is_no_part_of_the_coverage():
    result = pm.find_counterexample(
        lambda a: not a.singletons, NAMES["the given semigroups"], range(6)
    )
    assert "none among all 9 elements of JonesMonoid(n) for n = 0..3" in repr(result)


def test_a_claim_of_the_last_stage_is_not_made_for_all():
    def family(n):
        return J(n).twisted() if n == 4 else J(n).generators()

    result = repr(pm.check_identity("x^2x = xx^2", family, range(2, 5)))
    assert "given diagrams" in result and "any twists" not in result
