"""Against the real Sage, GAP and libsemigroups."""

import pickle

import pytest
import sympy
from hypothesis import given
from support import FAMILIES, partitions, python

import planar_monoids as pm
from planar_monoids import Diagram
from planar_monoids._support.optional import require
from planar_monoids.interop import (
    from_gap,
    from_libsemigroups,
    from_sage,
    to_gap,
    to_libsemigroups,
    to_sage,
)

pytestmark = pytest.mark.full


def sage(module):
    return require(f"sage.{module}", "sage")


@given(partitions(2))
def test_products_and_pasted_output(two):
    a, b = two
    product, floating = to_sage(a).compose(to_sage(b))
    assert (from_sage(product), floating) == a.compose(b)
    assert from_gap(to_gap(a) * to_gap(b)) == a * b
    assert from_gap(to_gap(a).Star()) == a.star()
    assert from_libsemigroups(to_libsemigroups(a) * to_libsemigroups(b)) == a * b
    for text in (
        repr(to_sage(a)),
        repr(to_gap(a)),
        str(to_gap(a).ViewString()),
    ):
        assert Diagram.parse(text) == a


@given(partitions())
def test_they_read_what_we_write(one):
    [a] = one
    assert to_gap(a) == sage("libs.gap.libgap").libgap.eval(a.format("gap"))
    assert a.format("sage") == repr(to_sage(a))
    theirs = to_libsemigroups(a)
    assert eval(a.format("libsemigroups"), {"Bipartition": type(theirs)}) == theirs
    # In higher degrees its repr leaves the blocks out.
    assert a.degree > 4 or Diagram.parse(repr(theirs)) == a


@pytest.mark.parametrize(
    ("name", "S"),
    [
        ("JonesMonoid", pm.JonesMonoid(8)),
        ("MotzkinMonoid", pm.MotzkinMonoid(5)),
        ("PlanarPartitionMonoid", pm.PlanarPartitionMonoid(4)),
        ("BrauerMonoid", pm.BrauerMonoid(5)),
        ("PartialBrauerMonoid", pm.PartialBrauerMonoid(4)),
        ("PartitionMonoid", pm.PartitionMonoid(4)),
        ("PartialJonesMonoid", pm.PartialJonesMonoid(4)),
    ],
)
def test_sizes_and_idempotents_in_gap_and_libsemigroups(name, S):
    from libsemigroups_pybind11 import FroidurePin, ReportGuard

    ours = to_gap(S)
    theirs = getattr(sage("libs.gap.libgap").libgap, name)(S.degree)
    assert ours == theirs and theirs.Size() == len(S) == len(from_gap(theirs))
    idempotents = sorted(map(from_gap, theirs.Idempotents()))
    assert idempotents == sorted(S.idempotents())
    assert S.count_idempotents_by_rank() == [
        sum(a.rank == r for a in idempotents) for r in range(S.degree + 1)
    ]
    assert theirs.NrDClasses() == len(list(S.d_classes()))
    ReportGuard(False)
    closure = FroidurePin([to_libsemigroups(a) for a in (S.identity(), *S.generators())])
    assert (closure.size(), closure.number_of_idempotents()) == (len(S), S.count_idempotents())


@pytest.mark.parametrize(
    ("name", "S"),
    [
        ("TemperleyLiebDiagrams", pm.JonesMonoid(5)),
        ("PlanarDiagrams", pm.PlanarPartitionMonoid(3)),
        ("BrauerDiagrams", pm.BrauerMonoid(4)),
        ("PartitionDiagrams", pm.PartitionMonoid(3)),
    ],
)
def test_elements_in_sage(name, S):
    assert sorted(
        map(from_sage, getattr(sage("combinat.diagram_algebras"), name)(S.degree))
    ) == sorted(S)


@pytest.mark.parametrize("family", FAMILIES)
def test_algebra_elements(family):
    A = pm.TwistedAlgebra(family(3), "q")
    q, (a, b, c, d) = A.parameter, A.monoid.random_elements(4, seed=0)
    x, y = q * A(a) - A(b) / (q + 1), 3 * A(c) + A(d) / 2
    parent = to_sage(A)
    assert to_sage(x * y, parent) == to_sage(x) * to_sage(y)
    assert from_sage(to_sage(x) * to_sage(y)).terms == (x * y).terms
    assert from_sage(parent) == A and sum(1 for _ in parent.basis()) == len(A.monoid)
    assert to_sage(x, parent) * to_sage(y, parent) == to_sage(x * y, parent) * parent.one()


def test_no_algebra_is_enlarged():
    algebras, QQ = sage("combinat.diagram_algebras"), sage("rings.rational_field").QQ
    q = QQ["q"].gen()
    for theirs in (algebras.PropagatingIdeal(2, q), algebras.PlanarAlgebra(QQ(3) / 2, q)):
        with pytest.raises(ValueError, match="integer order"):
            from_sage(theirs)
        x = theirs.an_element()
        assert from_sage(x * x) == from_sage(x) ** 2


def test_sage_algebras_of_other_kinds():
    algebras, QQ = sage("combinat.diagram_algebras"), sage("rings.rational_field").QQ
    ring = QQ["s", "t"]
    s, t = ring.gens()
    P = algebras.PartitionAlgebra(2, s * t, ring)
    for x in (P.an_element() * (s - t**2), P.orbit_basis().an_element()):
        assert to_sage(from_sage(x), P) == P(x)
    assert from_sage(P).parameter == sympy.Symbol("s") * sympy.Symbol("t")
    # Sage would fill the omitted pair 2, -2 with a through string.
    gap = Diagram([[1, -1], [2], [-2]])
    x = to_sage(pm.TwistedAlgebra(pm.MotzkinMonoid(2), 5)(gap))
    assert x * x == 5 * x and from_sage(x).terms == {gap: 1}
    with pytest.raises(ValueError, match="parameter"):
        to_sage(from_sage(x), algebras.PartitionAlgebra(2, QQ(4), QQ))


def test_a_residue_is_not_taken_for_a_real_number():
    minus_one = sage("rings.finite_rings.integer_mod_ring").Zmod(3)(2)
    J = pm.JonesMonoid(8)
    assert pm.TwistedAlgebra(J, minus_one) == pm.TwistedAlgebra(J, -1, characteristic=3)
    with pytest.raises(TypeError, match="characteristic 3 and not 5"):
        pm.TwistedAlgebra(J, minus_one, characteristic=5)
    with pytest.raises(TypeError, match="characteristic 3 and not 0"):
        pm.TwistedAlgebra(J, 2)(minus_one)


def test_dyck_words():
    for word in sage("combinat.dyck_word").DyckWords(4):
        assert to_sage(from_sage(word)) == word
        assert len(from_sage(word).outer_brackets()) == word.number_of_touch_points()


@pytest.mark.parametrize(
    "S",
    [
        *(f(n) for f in FAMILIES for n in (0, 1, 2)),
        pm.MotzkinMonoid(3),
        pm.PartialJonesMonoid(2),
        pm.KauffmanMonoid(3),
        pm.BrauerMonoid(0).twisted(),
    ],
    ids=repr,
)
def test_parents_pass_the_test_suite(S):
    P = to_sage(S)
    sage("misc.sage_unittest").TestSuite(P).run(raise_on_failure=True)
    assert P in sage("categories.monoids").Monoids() and from_sage(P) == S
    assert pickle.loads(pickle.dumps(P)) is P


@pytest.mark.parametrize("rank", [0, 2, 4])
def test_twisted_ideals_pass_the_test_suite(rank):
    P = to_sage(pm.JonesMonoid(4).ideal(rank=rank).twisted())
    sage("misc.sage_unittest").TestSuite(P).run(raise_on_failure=True)
    assert all(x in P for x in P.gens())


def test_an_imaginary_root_in_a_finite_field():
    A = pm.TwistedAlgebra(pm.JonesMonoid(3), sympy.sqrt(-2), characteristic=5)
    e = to_sage(A.generators()[0])
    assert e**3 == -2 * e and e.base_ring().order() == 25


@pytest.mark.parametrize(("p", "module"), [(0, "number_field.number_field"), (3, "finite_rings")])
def test_a_missing_package_for_a_field_is_named(p, module):
    code = f"""
import sys, sympy, planar_monoids as pm
pm.interop.to_sage(pm.JonesMonoid(2))
for name in [name for name in sys.modules if name.startswith("sage.rings.{module}")]:
    sys.modules[name] = None
sys.modules["sage.rings.{module}"] = None
try:
    pm.interop.to_sage(pm.TwistedAlgebra(pm.JonesMonoid(3), sympy.sqrt(2), characteristic={p}))
except ImportError as error:
    print(error)
"""
    assert "pip install passagemath-flint passagemath-ntl passagemath-pari" in python(code)


def test_what_a_parent_offers():
    P, QQ = to_sage(pm.MotzkinMonoid(3)), sage("rings.rational_field").QQ
    assert P.cayley_graph().num_verts() == P.cardinality() == 51 and len(P.idempotents()) == 31
    assert len(P.j_classes()) == 4 and P.random_element() in P
    e = P("{{1,2},{3,3'},{1',2'}}")
    assert P.algebra(QQ)(e) ** 2 == P.algebra(QQ)(e) and e == P(to_sage(e.value))
    K = to_sage(pm.KauffmanMonoid(3))
    assert from_sage(K(e) ** 3) == pm.TwistedDiagram(2, e.value) and K.algebra(QQ).one() == 1
    with pytest.raises(ValueError, match="element of"):
        P([[1, -2], [2, -1], [3, -3]])


def test_a_sage_session():
    code = """
from sage.all__sagemath_combinat import *
from sage.repl.preparse import preparse
exec(preparse('''
from planar_monoids import *
a = Diagram([[1, 2], [3, -1], [-2, -3]])
A = TwistedAlgebra(JonesMonoid(3), 1/2)
print(a^2 == a, (2/3 * A(a))^2, JonesMonoid(10).count_idempotents(rank=2, workers=1))
print(latex(a), latex(KauffmanMonoid(4)), guess([n^2 / 3 for n in range(1, 9)], start=1).formula)
print({type(key[2]) for key in distribution(lambda a: a.rank + 1, "jones", range(2))})
'''))
"""
    assert python(code).splitlines() == [
        "True 4/9*Diagram([[1, 2], [3, -1], [-2, -3]]) 5206",
        r"\{\{1,2\},\{3,1'\},\{2',3'\}\} \mathcal{K}_{4} n**2/3",
        "{<class 'int'>}",
    ]


def test_the_wrong_kind_of_object():
    for convert in (to_sage, from_sage, to_gap, from_gap, to_libsemigroups, from_libsemigroups):
        with pytest.raises(TypeError, match="expected a"):
            convert([[1, -1]])


def test_sage_parents_coerce_along_inclusions_and_keep_their_generators():
    J, M = map(pm.interop.to_sage, (pm.JonesMonoid(3), pm.MotzkinMonoid(3)))
    e, m = J.gens()[0], M.gens()[-1]
    assert e in M and M(e) == e and (e * m).parent() is M and not J.has_coerce_map_from(M)
    G = pm.interop.to_sage(pm.GeneratedMonoid(J.value.generators()[::-1]))
    assert G is not J and G.gens()[1] == e and (G.gens()[0] * e).parent() is J
    ideal = pm.interop.to_sage(pm.JonesMonoid(3).ideal(rank=1))
    assert ideal.cardinality() == 4 and len(ideal.cayley_graph()) == 4
