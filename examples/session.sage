# In Sage: load("session.sage")
from sage.combinat.diagram_algebras import TemperleyLiebAlgebra

import planar_monoids as pm
from planar_monoids.interop import from_sage, to_sage

# Sage's integers, powers and latex work on diagrams, and Sage's notation can be pasted.
a = pm.Diagram.parse("{{-3, -2}, {-1, 3}, {1, 2}}")
print(a^2 == a, latex(a))

# Sage has no Motzkin or Kauffman monoid. Here they are as parents.
M = to_sage(pm.MotzkinMonoid(3))
print(M, "is in", M.category())
print(M.cayley_graph().num_verts(), "elements,", len(M.j_classes()), "J-classes")
x = M.algebra(QQ)(M(a)) - 1/2
print("in the monoid algebra, (a - 1/2)^2 =", x^2)

K = to_sage(pm.KauffmanMonoid(3))
print(K.cardinality(), K.gens()[0]^3)

# A Jones-Wenzl projector, taken to Sage's Temperley-Lieb algebra and back.
A = pm.TwistedAlgebra(pm.JonesMonoid(2), "q")
projector = 1 - A.generators()[0] / A.parameter
field = QQ["q"].fraction_field()
theirs = to_sage(projector, TemperleyLiebAlgebra(2, field.gen(), field))
print(theirs)
print("idempotent in Sage:", theirs^2 == theirs, "and the same back here:", from_sage(theirs) == projector)
