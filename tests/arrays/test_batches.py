import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import BY_RANK, REFERENCE, squared_idempotents

import planar_monoids as pm
from planar_monoids import arrays
from planar_monoids.theory.classification import PHRASES


@st.composite
def motzkin_diagrams(draw):
    """Six of one degree, half of them idempotent."""
    S = draw(st.sampled_from([pm.JonesMonoid, pm.MotzkinMonoid]))(
        draw(st.integers(0, 14) | st.just(70))
    )
    seed = draw(st.integers(0, 10**6))
    few = S.random_elements(3, seed=seed)
    return few + [a * a.star() * b.star() * b for a, b in itertools.permutations(few, 2)][:3]


@given(motzkin_diagrams())
def test_operations_agree_with_diagrams(diagrams):
    batch = arrays.to_array(diagrams)
    assert arrays.from_array(batch) == diagrams
    assert arrays.from_array(arrays.star(batch)) == [a.star() for a in diagrams]
    assert arrays.from_array(arrays.dagger(batch)) == [a.dagger() for a in diagrams]
    assert arrays.rank(batch).tolist() == [a.rank for a in diagrams]
    assert arrays.is_idempotent(batch).tolist() == [a.is_idempotent() for a in diagrams]
    twisted = [pm.TwistedDiagram(0, a).is_idempotent() for a in diagrams]
    assert arrays.is_idempotent(batch, twisted=True).tolist() == twisted
    for others, rows in ((diagrams[::-1], batch[::-1]), (diagrams[:1] * 6, batch[0])):
        products, floating = arrays.multiply(batch, rows)
        expected = list(map(pm.Diagram.compose, diagrams, others))
        assert list(zip(arrays.from_array(products), floating, strict=True)) == expected


@given(motzkin_diagrams())
def test_interface_statistics(diagrams):
    statistics = arrays.interface_statistics(arrays.to_array(diagrams))
    for a, (*kinds, size) in zip(diagrams, zip(*statistics, strict=True), strict=True):
        assert kinds == [sum(part.kind == kind for part in pm.classify(a)) for kind in PHRASES]
        assert size == (pm.fibre(pm.descend_fully(a)).cardinality() if a.is_idempotent() else 0)


def listed(batches, size):
    batches = list(batches)
    assert all(len(batch) == size for batch in batches[:-1]) and all(
        0 < len(b) <= size for b in batches
    )
    return sorted(a for batch in batches for a in arrays.from_array(batch))


@pytest.mark.parametrize(("family", "top"), [(pm.JonesMonoid, 8), (pm.MotzkinMonoid, 5)])
def test_streams_hold_each_diagram_once(family, top, backend):
    for S in map(family, range(top + 1)):
        for rank in (None, *range(S.degree + 2)):
            assert listed(S.element_batches(rank, size=100), 100) == sorted(S.elements(rank))
            for T in (S, S.twisted()):
                expected = sorted(a for a in squared_idempotents(T) if rank in (None, a.rank))
                assert listed(T.idempotent_batches(rank, size=37, backend=backend), 37) == expected


@pytest.mark.parametrize(("name", "n"), [("jones", 13), ("kauffman", 14), ("motzkin", 8)])
def test_long_streams(name, n, backend):
    S = REFERENCE[name](n)
    rows = np.concatenate(list(S.idempotent_batches(backend=backend)))
    assert np.bincount(arrays.rank(rows)).tolist() == BY_RANK[name][n]
    assert len({row.tobytes() for row in rows}) == len(rows)
    assert arrays.is_idempotent(rows, twisted=not S.is_finite()).all()


def test_streams_at_the_largest_degree(backend):
    S = pm.JonesMonoid(63)
    assert listed(S.idempotent_batches(61, backend=backend), 65536) == sorted(
        filter(pm.Diagram.is_idempotent, S.elements(61))
    )
    assert arrays.is_idempotent(next(S.idempotent_batches(size=1000, backend=backend))).all()
    with pytest.raises(pm.TooLargeError, match="63"):
        pm.JonesMonoid(64).idempotent_batches()


@pytest.mark.parametrize(
    ("make", "kind"), [(arrays.dyck_words, pm.DyckWord), (arrays.motzkin_words, pm.MotzkinWord)]
)
def test_words(make, kind):
    for n in range(9):
        assert ["".join(".()"[step] for step in row) for row in make(n)] == list(kind.all(n))
    with pytest.raises(pm.TooLargeError):
        make(200)


@pytest.mark.parametrize(
    ("array", "error", "cause"),
    [
        ([[1.0, 0.0]], TypeError, "integers"),
        ([[True, False]], TypeError, "integers"),
        ([[0, 1, 2]], ValueError, "shape"),
        ([[[1, 0]]], ValueError, "shape"),
        ([[1, 0], [2, 0]], ValueError, "0 to 1, found 2 in row 1"),
        ([[257, 0]], ValueError, "found 257"),
        ([[-1, 0]], ValueError, "found -1"),
        ([[1, 1]], ValueError, "partner's partner"),
        ([[2, 0, 1, 3]], ValueError, "partner's partner"),
    ],
)
def test_malformed_arrays(array, error, cause):
    for function in (arrays.from_array, arrays.rank, arrays.interface_statistics, arrays.star):
        with pytest.raises(error, match=cause):
            function(array)


def test_interface_graphs_are_for_exactly_the_planar_involutions():
    for a in pm.PartialBrauerMonoid(4):
        row = {p: q for block in a.blocks for p, q in zip(block, block[::-1], strict=True)}
        points = [1, 2, 3, 4, -1, -2, -3, -4]
        array = [points.index(row[p]) for p in points]
        assert arrays.from_array(array) == [a]
        if a.is_planar():
            assert bool(arrays.interface_statistics(array).fibre_size[0]) == a.is_idempotent()
        else:
            with pytest.raises(ValueError, match="planar"):
                arrays.interface_statistics(array)


def test_empty_batches():
    empty = arrays.to_array([], degree=3)
    assert arrays.multiply(empty, empty)[0].shape == (0, 6) and arrays.from_array(empty) == []
    assert (
        arrays.interface_statistics(empty).cycles.shape == arrays.is_idempotent(empty).shape == (0,)
    )
