"""The recurrence for the non-planar families."""

import pytest
from support import NON_PLANAR

import planar_monoids as pm
from planar_monoids.paper.published import oeis


@pytest.mark.parametrize(("family", "name"), [("partition", "A225797"), ("brauer", "A227545")])
def test_recurrence_against_the_oeis(family, name):
    assert dict(pm.count_table(family, oeis(name).keys())) == oeis(name)


@pytest.mark.parametrize("family", NON_PLANAR)
def test_recurrence_in_degree_60(family):
    counts = family(60).count_idempotents_by_rank()
    assert counts[0] == family(60).count_projections(0) ** 2 and counts[60] == 1
    assert sum(counts) == family(60).count_idempotents()
