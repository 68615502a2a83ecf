"""If a and b are idempotents and ab is idempotent, must ba be? Small Jones monoids say yes."""

import planar_monoids as pm


def conjecture(a: pm.Diagram, b: pm.Diagram) -> bool:
    return (b * a).is_idempotent() or not (a * b).is_idempotent()


result = pm.find_counterexample(conjecture, pm.JonesMonoid, range(9), over="idempotent pairs")
print(result)

a, b = result.counterexample
print("ab is", pm.classify(a * b).verdict)
print("ba is", pm.classify(b * a).verdict)
