"""The tests behind docs/errata.md."""

import itertools

import pytest
from pseudocode import NeverEnds, algorithm_3, algorithm_4, algorithm_5
from support import EXAMPLES

import planar_monoids as pm
from planar_monoids.paper.published import printed_table

COUNTS = {
    algorithm_3: printed_table(2)["jones"][:10],
    algorithm_4: printed_table(2)["kauffman"][:10],
    algorithm_5: printed_table(3)["motzkin"][:7],
}


def test_table_1_is_shifted_by_a_row():
    printed = printed_table(1)["motzkin projections"]
    right = [pm.MotzkinMonoid(n).count_projections() for n in range(16)]
    assert right == EXAMPLES["derived"]["corrected_Proj_M"] and right[:-1] == printed[1:]
    assert sum(a.is_projection() for a in pm.MotzkinMonoid(3)) == right[3] != printed[3]


def test_table_7_is_not_the_sum_of_table_8():
    right = pm.PlanarPartitionMonoid(10).twisted().count_idempotents()
    assert right == sum(printed_table(8)[10]) == 352850752
    assert printed_table(7)["twisted planar-partition"][10] == 345515557


def test_algorithm_2_must_test_the_pair_of_its_loops():
    S = pm.JonesMonoid(4)
    x, pairs = list(S.projections(2)), list(itertools.combinations(range(3), 2))
    assert 3 + 2 * sum((x[j] * x[k]).rank == 2 for j, k in pairs) == S.count_idempotents(2) == 7
    assert 3 + 2 * sum((x[1] * x[j]).rank == 2 for j, _ in pairs) == 9  # as printed, with i = 2


@pytest.mark.parametrize("algorithm", COUNTS)
def test_the_corrections_are_enough(algorithm):
    assert [algorithm(n) for n in range(len(COUNTS[algorithm]))] == COUNTS[algorithm]


@pytest.mark.parametrize(
    ("algorithm", "line"),
    [(algorithm_3, 18), (algorithm_4, 17), (algorithm_4, 19), (algorithm_5, 22), (algorithm_5, 38)],
)
def test_a_printed_line_gives_a_wrong_count(algorithm, line):
    assert algorithm(5, [f"line {line}"]) != COUNTS[algorithm][5]


@pytest.mark.parametrize("algorithm", [algorithm_3, algorithm_5])
def test_line_7_takes_the_maximum_of_an_empty_set(algorithm):
    with pytest.raises(ValueError, match="empty"):
        algorithm(3, ["line 7"])


def test_line_34_of_algorithm_5_never_ends():
    with pytest.raises(NeverEnds):
        algorithm_5(3, ["line 34"])


def test_remark_3_7_needs_a_primitive_root():
    # -1 is a 4th root of unity, and 4 > 2, yet it is not generic.
    S = pm.MotzkinMonoid(2)
    assert sum(pm.TwistedAlgebra(S, -1)(a).is_idempotent() for a in S) == 2
    assert pm.TwistedAlgebra(S).count_idempotent_basis_elements() == 1
