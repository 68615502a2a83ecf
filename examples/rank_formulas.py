"""The Jones monoid has 3n - 5 idempotents of rank n - 2. What about ranks n - 4 and n - 6?"""

import sympy

import planar_monoids as pm

for corank in (2, 4, 6):
    found = pm.guess(pm.count_table(pm.JonesMonoid, range(corank, 21), rank=f"n - {corank}"))
    print(f"rank n - {corank}: {found}")
    print("  that is,", sympy.factor(found.formula))
    # The polynomial can also be proved, and the transfer matrix gives any one value afresh.
    print(" ", pm.corank_formula(pm.JonesMonoid, corank))
    count = pm.JonesMonoid(100).count_idempotents(rank=100 - corank, method="transfer")
    print(f"  at n = 100 it predicts {found(100)}, and the count is {count}")
