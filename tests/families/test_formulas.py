"""The quick formulas and generators of the families."""

import math

import planar_monoids as pm
from planar_monoids._support import integers
from planar_monoids.families import motzkin, partition, patterns


def test_the_quick_formulas():
    for n, k in ((4001, 2000), (9000, 2500), (10007, 5003)):
        assert integers.binomial(n, k) == math.comb(n, k)
    for n in range(30):
        assert all(motzkin.motzkin_paths(n, r) == pm.motzkin_triangle(n, r) for r in range(n + 1))


def test_placed_generators():
    for family in (motzkin.Motzkin, partition.Partition):
        assert patterns.placements(family.generating, 5) == [
            pm.Diagram.identity(i) @ piece @ pm.Diagram.identity(5 - piece.degree - i)
            for piece in map(pm.Diagram, family.generating)
            for i in range(6 - piece.degree)
        ]
