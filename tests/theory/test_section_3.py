"""Each numbered statement of Section 3, on every Jones diagram to 8 and Motzkin diagram to 5."""

import functools
import itertools
import math
from collections import Counter, defaultdict

import networkx as nx
import pytest
from support import EXAMPLES, example, small_monoids, squared_idempotents

import planar_monoids as pm
from planar_monoids import classify, descend, descend_fully, outer_cycles


@pytest.fixture(scope="module", params=[pm.JonesMonoid, pm.MotzkinMonoid])
def monoids(request):
    return small_monoids(request.param)


@pytest.fixture
def idempotents(monoids):
    return [a for S in monoids for a in squared_idempotents(S)]


components = functools.cache(classify)


def preimages(function, idempotents):
    found = defaultdict(list)
    for a in sorted(idempotents):
        found[function(a)].append(a)
    return found


def test_lemma_3_2(monoids):
    for a in itertools.chain(*monoids):
        b = a * a
        assert (
            (a == b) == (a.domain == b.domain) == (a.codomain == b.codomain) == (a.rank == b.rank)
        )


def test_the_interface_graph_determines_the_diagram(monoids):
    for a in itertools.chain(*monoids):
        assert pm.from_interface_graph(pm.interface_graph(a)) == a


def test_proposition_3_4_and_corollary_3_5(monoids):
    for a in itertools.chain(*monoids):
        kinds = {part.kind for part in components(a)}
        assert a.is_idempotent() == (kinds <= {"cycle", "inactive path", "even active path"})
        assert a.is_idempotent() == components(a).is_idempotent
        assert components(a).floating == a.compose(a).floating
        assert a.singletons or not kinds & {"inactive path", "mixed path"}


def test_corollary_3_6(monoids):
    for a in itertools.chain(*monoids):
        x, paths = pm.TwistedDiagram(0, a), all(c.kind == "even active path" for c in components(a))
        assert x.is_idempotent() == paths == classify(x).is_idempotent
        assert not paths or x in pm.KauffmanMonoid(a.degree)
    assert "twist is 1" in classify(pm.TwistedDiagram(1, pm.Diagram([]))).verdict


def test_lemma_3_8(idempotents):
    for a in idempotents:
        ends = [{c.walk[0], c.walk[-1]} for c in components(a) if c.kind == "even active path"]
        assert sorted(map(sorted, ends)) == sorted(sorted({i, -j}) for i, j in a.transversals)


def test_lemma_3_9(idempotents):
    for a in idempotents:
        b = descend(a)
        if a.rank < 2:
            assert b == a == descend_fully(a)
            continue
        (i, j), (k, m) = a.transversals[:2]
        assert {(i, k), (j, m)} <= set(pm.outer_hooks(b))
        joined = tuple(sorted(v for c in components(a) if {i, k} & set(c.walk) for v in c.walk))
        others = {c.vertices for c in components(a) if not {i, k} & set(c.walk)}
        assert {c.vertices for c in components(b)} == others | {joined}
        assert joined in pm.cycles(b) and {i, -j, k, -m} <= set(joined)
        assert b.is_idempotent() and descend_fully(b) == descend_fully(a)


def test_lemma_3_11(idempotents):
    actual = preimages(descend, idempotents)
    for a in idempotents:
        assert sorted(pm.descent_preimages(a)) == actual[a]


def test_lemma_3_13(idempotents):
    for a in idempotents:
        for first, second in itertools.combinations(outer_cycles(a), 2):
            assert max(j for _, j in first.U) < min(k for k, _ in second.U)
            assert max(-j for _, j in first.L) < min(-k for k, _ in second.L)


def test_lemma_3_10_and_proposition_3_15(monoids):
    for S in monoids:
        actual = preimages(descend_fully, squared_idempotents(S))
        assert sorted(S.delta()) == sorted(actual)
        for a, members in actual.items():
            F, weights = pm.fibre(a), [len(c.U) * len(c.L) for c in outer_cycles(a)]
            ranks = Counter(b.rank for b in members)
            assert sorted(F) == members and members[-1] in F
            assert len(F) == len(members) == math.prod(w + 1 for w in weights)
            assert F.count_by_rank() == [ranks[r] for r in range(S.degree + 1)]
            assert ranks == {
                a.rank + 2 * t: sum(map(math.prod, itertools.combinations(weights, t)))
                for t in range(len(weights) + 1)
            }


def test_theorems_3_16_3_17_and_3_19(monoids):
    for S in (*monoids, *(S.twisted() for S in monoids)):
        ranks = Counter(a.rank for a in squared_idempotents(S))
        assert S.count_idempotents(method="formula") == ranks.total()
        assert S.rank_polynomial(method="formula").as_dict() == {(r,): c for r, c in ranks.items()}


def test_figures_2_4_and_6():
    gamma, delta, derived = example("gamma"), example("delta"), EXAMPLES["derived"]
    graph = pm.interface_graph(gamma)
    assert isinstance(graph, nx.MultiGraph)
    assert [graph.nodes[v]["colour"] for v in (1, 2, 3, 8)] == [(0, 1), (0, 0), (1, 0), (1, 1)]
    assert (graph[1][2][0]["colour"], graph[2][7][0]["colour"]) == (1, -1)
    assert descend(gamma) == delta
    assert [
        {"cycle": list(c.vertices), "U": list(map(list, c.U)), "L": list(map(list, c.L))}
        for c in outer_cycles(delta)
    ] == derived["Theta_delta"]
    six = list(map(pm.Diagram, EXAMPLES["diagrams"]["delta_preimages"]))
    assert list(pm.fibre(delta)) == six and six[2] == gamma
    assert [six.index(descend(a)) + 1 for a in six] == derived["d_of_preimages_1based"]


def test_remark_3_14():
    a = example("j6_example")
    assert pm.cycles(a) == [(1, 2, 5, 6), (3, 4)]
    assert [c.vertices for c in outer_cycles(a)] == [(1, 2, 5, 6)]
    assert pm.interface_graph(a).number_of_edges(3, 4) == 2


@pytest.mark.parametrize(
    ("function", "blocks", "cause"),
    [
        (pm.interface_graph, [[1, -2], [2, -1]], "not planar"),
        (pm.classify, [[1, 2, -1, -2]], "size 4"),
        (pm.descend, [[1, -2], [2], [-1]], "mixed path"),
        (pm.descend_fully, [[1, 2], [3, -1], [4, -2], [-3, -4]], "odd length"),
        (pm.fibre, [[1, -1], [2, -2]], "rank 2"),
        (pm.jones_to_planar_partition, [[1, -1]], "even degree"),
        (pm.dyck_pair, [[1], [-1]], "singleton"),
    ],
)
def test_the_wrong_kind_of_diagram(function, blocks, cause):
    with pytest.raises(ValueError, match=cause):
        function(pm.Diagram(blocks))
