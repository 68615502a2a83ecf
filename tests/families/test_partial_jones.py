"""The partial Jones monoid."""

import planar_monoids as pm
from planar_monoids.paper.published import oeis


def test_partial_jones_against_the_oeis():
    terms = oeis("A256492")
    assert [pm.PartialJonesMonoid(n).count_idempotents(method="orbits") for n in range(8)] == [
        terms[n] for n in range(8)
    ]
    assert pm.PartialJonesMonoid(5).count_idempotents(method="brute-force") == terms[5]
