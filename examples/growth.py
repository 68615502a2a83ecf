"""From the records to a growth rate, and to the law of the rank of a random idempotent.

It writes growth.png and rank_law.png.
"""

import planar_monoids as pm

table = pm.records(pm.JonesMonoid)
growth = pm.asymptotics(table.sum_over("rank"))
print(growth)
growth.plot()[0].figure.savefig("growth.png")

# The Jones monoid has about 4^n / n^1.5 elements, and a random one has a rank near the square root
# of n. The rank of a random idempotent seems not to grow at all.
means = table.mean("rank")
variances = table.variance("rank")
for n in (19, 20, 39, 40, 59, 60):
    print(
        f"n = {n}: the mean rank is {float(means[n]):.3f}, and its variance "
        f"{float(variances[n]):.3f}"
    )

row = table[60]
print(
    "the law in degree 60:",
    {rank: round(row[rank] / sum(row.values()), 3) for rank in range(0, 12, 2)},
)
table[60, :16].plot().figure.savefig("rank_law.png")
