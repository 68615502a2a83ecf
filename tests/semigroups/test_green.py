"""Orbits of half diagrams, against GAP's stored answers and the explicit closure."""

import collections
import itertools
import json
import math
import pickle
import random

import networkx as nx
import numpy as np
import pytest
from explicit_green import CayleyRelations
from hypothesis import given, settings
from hypothesis import strategies as st
from support import DATA, FAMILIES, facts, random_generators, small_monoids

import planar_monoids as pm
from planar_monoids.methods.explicit import projection_classes
from planar_monoids.monoids.holders import structure_of
from planar_monoids.semigroups import breadth_first, generated
from planar_monoids.theory import algorithms

pytestmark = pytest.mark.filterwarnings("ignore:.*have repeats")
CASES = json.loads((DATA / "semigroups.json").read_text())["cases"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: str(case["size"]))
def test_against_stored_answers_of_gap(case, backend):
    S = pm.GeneratedSemigroup(map(pm.Diagram, case["generators"]), backend=backend)
    assert facts(S).items() <= case.items()
    if "ideal" in case:
        assert facts(S.ideal(pm.Diagram(case["ideal_of"]))) == case["ideal"]


def closure(generators):
    return list(algorithms.orbit(generators[0].degree, generators, pm.Diagram.__mul__, generators))


def agrees_with_the_closure(S, elements, generators, rng):
    explicit = CayleyRelations(elements, generators)
    listed = list(S)
    assert sorted(listed) == sorted(elements) and len(S) == len(elements)
    tally = algorithms.count_by_brute_force(elements)
    assert S.count_idempotents_by_floating() == tally
    assert sorted(S.idempotents()) == sorted(filter(pm.Diagram.is_idempotent, elements))
    assert sorted(S.projections()) == sorted(filter(pm.Diagram.is_projection, elements))
    assert len(list(S.twisted().idempotents())) == sum(c for (_, k), c in tally.items() if not k)
    assert S.is_star_closed() == ({a.star() for a in elements} == set(elements))
    for relation in "RLHD":
        assert S.count_classes(relation) == len({explicit.key(a, relation) for a in elements})
    for k in rng.sample(range(len(listed)), min(6, len(listed))):
        a = listed[k]
        assert S[k] == a and S.index(a) == k and S.evaluate(S.factorise(a)) == a
        for relation in "RLHD":
            found = getattr(S, f"{relation.lower()}_class")(a)
            assert sorted(found) == sorted(explicit.members(a, relation))
        box = S.egg_box(a)
        i, j = map(rng.randrange, box.shape)
        cell, corner = box.cells[i][j], box.cells[0][0][0]
        assert sorted(cell) == sorted(explicit.members(cell[0], "H"))
        assert S.related(cell[0], box.cells[i][0][0], "R") and S.related(
            cell[0], box.cells[0][j][0], "L"
        )
        assert S.related(corner, a, "D") and box.group().order() == len(cell)
        assert box.idempotents[i][j] == next(filter(pm.Diagram.is_idempotent, cell), None)
        assert box.idempotent_mask()[i, j] == (box.idempotents[i][j] is not None)
    order = S.d_order()
    place = {explicit.key(box.representative(), "D"): k for k, box in order.nodes("egg_box")}
    below = nx.DiGraph()
    below.add_nodes_from(order)
    for a, g in itertools.product(elements, generators):
        below.add_edges_from(
            (place[explicit.key(a, "D")], place[explicit.key(b, "D")]) for b in (a * g, g * a)
        )
    below.remove_edges_from(list(nx.selfloop_edges(below)))
    assert set(order.edges) == set(nx.transitive_reduction(below).edges)
    idempotents = list(S.idempotents())
    regular = {explicit.key(e, "D") for e in idempotents} == set(place)
    commute = all(e * f == f * e for e, f in itertools.combinations(idempotents, 2))
    assert (S.is_regular(), S.is_inverse()) == (regular, regular and commute)
    assert S.is_aperiodic() == all(a.index_and_period()[1] == 1 for a in elements)


def small(seed, most):
    rng = random.Random(seed)
    while True:
        generators = random_generators(rng, rng.choice(FAMILIES), rng.randint(0, 6))
        found = algorithms.orbit(generators[0].degree, generators, pm.Diagram.__mul__, generators)
        if len(elements := list(itertools.islice(found, most))) < most:
            return rng, generators, elements


@pytest.mark.parametrize("backend", pm.backends())
@settings(max_examples=40)
@given(seed=st.integers(0, 10**9), monoid=st.booleans())
def test_against_the_closure(backend, seed, monoid):
    rng, generators, elements = small(seed, 500)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(generated, "_SEARCHED", 0)
        patch.setattr(breadth_first, "HEAD", 7)
        S = (pm.GeneratedMonoid if monoid else pm.GeneratedSemigroup)(generators, backend=backend)
        elements = list({*elements, *[pm.Diagram.identity(S.degree)] * monoid})
        strangers = pm.PartitionMonoid(S.degree).random_elements(5, seed=seed)
        for a in [
            *strangers,
            *(b.star() for b in elements[:20]),
            *(b.dagger() for b in elements[:20]),
        ]:
            assert (a in S) == (a in elements)
        agrees_with_the_closure(S, elements, generators, rng)


@settings(max_examples=40)
@given(seed=st.integers(0, 10**9))
def test_ideals_have_their_own_classes(seed):
    rng, generators, elements = small(seed, 120)
    S = pm.GeneratedSemigroup(generators)
    for _ in range(2):
        if rng.random() < 0.3:
            top = rng.choice(elements).rank
            S, inside = S.ideal(rank=top), {a for a in elements if a.rank <= top}
        else:
            inside = {rng.choice(elements), rng.choice(elements)}
            S = S.ideal(*inside)
            inside |= {a * b for a in inside for b in elements}
            inside |= {b * a for a in inside for b in elements}
        elements = sorted(inside)
        agrees_with_the_closure(S, elements, elements, rng)
        assert pickle.loads(pickle.dumps(S)) == S == pm.GeneratedSemigroup(elements)
        assert sorted(closure(S.generators())) == elements
        assert set(S.idempotent_generated()) == set(closure(list(S.idempotents())))


@pytest.mark.parametrize("family", FAMILIES)
def test_the_families_and_their_ideals(family):
    rng = random.Random(0)
    for S in small_monoids(family, 1):
        elements = list(S)
        agrees_with_the_closure(S, elements, S.generators(), rng)
        assert pm.GeneratedMonoid(S.generators(), S.degree) == S
        assert list(map(S.index, elements)) == list(range(len(S))) and list(S[:]) == elements
        assert pm.arrays.from_array(np.vstack(list(S.element_batches()))) == elements
        top = rng.choice(elements).rank
        ideal, low = S.ideal(rank=top), [a for a in elements if a.rank <= top]
        agrees_with_the_closure(ideal, low, ideal.generators(), rng)
        assert sorted(closure(ideal.generators())) == sorted(low)
        assert ideal <= S and (ideal < S) == (top < S.degree)
        assert set(ideal.random_idempotents(20, seed=0)) <= set(ideal.idempotents())


@settings(max_examples=25)
@given(seed=st.integers(0, 10**9))
def test_no_answer_depends_on_the_order_of_the_questions_or_the_back_end(seed):
    rng, generators, elements = small(seed, 400)
    a = max(elements, key=lambda a: (a.rank, a))
    questions = [
        lambda S: S.egg_box(a).cells,
        lambda S: list(S.elements(a.rank)),
        lambda S: S.random_elements(3, a.rank, seed=1),
        lambda S: S.factorise(a),
        lambda S: [box.cells for box in S.d_classes()],
        lambda S: facts(S.ideal(a)),
        lambda S: S.ideal(a).generators(),
        facts,
    ]
    answers = []
    for backend in (*pm.backends(), "auto"):
        S = pm.GeneratedSemigroup(generators, backend=backend)
        answers.append({question: question(S) for question in questions})
        rng.shuffle(questions)
    assert answers[0] == answers[1] == answers[-1]


def test_a_generated_monoid_keeps_the_order_of_its_words():
    S = pm.PartialJonesMonoid(4)
    found = list(algorithms.orbit(4, S.generators(), pm.Diagram.__mul__))
    assert list(S) == found and list(S.elements(2)) == [a for a in found if a.rank == 2]
    assert list(S.idempotents()) == list(filter(pm.Diagram.is_idempotent, found))
    assert list(S.projections()) == [
        x for xs in projection_classes(structure_of(S), None) for x in xs
    ]
    words = list(map(S.factorise, found))
    assert words == sorted(words, key=lambda word: (len(word), word))


def shuffled(S):
    p = pm.BrauerMonoid(S.degree).random_element(S.degree, seed=0)
    return [p**-1 * g * p for g in S.generators()]


@pytest.mark.parametrize(
    "S", [pm.JonesMonoid(12), pm.BrauerMonoid(7), pm.PartitionMonoid(5)], ids=repr
)
def test_larger_monoids_against_the_formulas(S, backend):
    for extra in ([], [math.prod(shuffled(S)[:3], start=S.identity())]):
        G = pm.GeneratedMonoid([*shuffled(S), *extra], backend=backend)
        assert G.count_idempotents_by_floating() == S.count_idempotents_by_floating()
        assert (G.cardinality(), G.count_classes("H")) == (S.cardinality(), S.count_classes("H"))
    G = pm.GeneratedSemigroup([G.identity(), *G.generators()], backend=backend)
    for a in G.random_elements(5, seed=0):
        assert G.evaluate(G.factorise(a)) == a == G[G.index(a)]


def test_high_ranks_in_a_large_degree(backend):
    S = pm.GeneratedMonoid(shuffled(pm.JonesMonoid(130)), backend=backend)
    assert (S.cardinality(128), S.count_idempotents(128)) == (129**2, 3 * 130 - 5)
    a = S.random_idempotent(128, seed=0)
    assert a.is_idempotent() and S.evaluate(S.factorise(a)) == a


def test_the_full_transformation_monoid(backend):
    maps = [[2, 3, 4, 5, 6, 1], [2, 1, 3, 4, 5, 6], [1, 1, 3, 4, 5, 6]]
    T = pm.GeneratedSemigroup(map(pm.Diagram.from_transformation, maps), backend=backend)
    assert (len(T), T.count_idempotents(), T.count_classes("R")) == (6**6, 1057, 203)  # A000248
    assert len(T.idempotent_generated()) == 6**6 - 720 + 1  # Howie, 1966


def test_what_the_idempotents_of_motzkin_generate():
    found = [len(pm.MotzkinMonoid(n).idempotent_generated()) for n in range(1, 7)]
    assert found == [2, 7, 37, 269, 1994, 14859]


@pytest.mark.parametrize("case", [0, 1, 3])
@pytest.mark.parametrize("kind", ["elements", "idempotents"])
def test_samples_are_uniform(case, kind):
    _, generators, _ = small(
        next(s for s in itertools.count(100 * case) if len(small(s, 200)[2]) > 60), 200
    )
    S = pm.GeneratedSemigroup(generators)
    everything = list(getattr(S, kind)())
    seen = collections.Counter(getattr(S, f"random_{kind}")(60 * len(everything), seed=0))
    assert set(seen) == set(everything)
    squares = sum((count - 60) ** 2 / 60 for count in seen.values())
    assert squares < len(seen) + 5 * math.sqrt(2 * len(seen))


def test_an_orbit_stops_before_the_memory_does(monkeypatch):
    monkeypatch.setattr("planar_monoids._support.machine.available_memory", lambda: 10**7)
    with pytest.raises(pm.TooLargeError, match="half diagrams to fit in 10 MB"):
        pm.Monoid(pm.PartialJonesMonoid(60).generators()).cardinality()


def test_an_interrupted_listing_loses_nothing(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("planar_monoids.monoids.iterators._QUICK_SECONDS", 0)  # make none ahead
    S = pm.RookMonoid(5)
    listing, expected = S.elements(), list(S)
    first = [next(listing) for _ in range(26)]
    for look in (repr, next):
        with monkeypatch.context() as patch:
            patch.setattr("planar_monoids.semigroups.by_halves.span", interrupt)
            with pytest.raises(KeyboardInterrupt):
                look(listing)
    assert first + list(listing) == expected
    assert repr(pm.RookMonoid(40).idempotents()).endswith("RookMonoid(40): ...>")


def test_tables_of_semigroups_that_depend_on_n():
    table = pm.count_table(lambda n: pm.RookPartitionMonoid(n).ideal(rank=1), range(1, 3))
    assert list(table) == [1, 2] and table.title.endswith("RookPartitionMonoid(n).ideal(rank=1)")
    assert dict(pm.count_table(lambda n: pm.JonesMonoid(2 * n), range(1, 3))) == {2: 2, 4: 12}
    with pytest.raises(TypeError, match="of degree 3"):
        pm.count_table(lambda n: pm.JonesMonoid(3), range(1, 3))
