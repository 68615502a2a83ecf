"""How does the share of idempotents in the Jones monoid decay? It writes idempotent_share.png."""

import math

import matplotlib.pyplot as plt
import numpy as np

import planar_monoids as pm

SAMPLES = 20_000

counts = pm.count_table(pm.JonesMonoid, range(4, 41, 2))
exact = {n: count / pm.catalan(n) for n, count in counts.items()}

degrees = [60, 100, 160, 250, 400, 640]
table = pm.distribution(
    pm.arrays.is_idempotent, pm.JonesMonoid, degrees, vectorised=True, samples=SAMPLES, seed=0
)
sampled = {n: hits / SAMPLES for n, hits in table.sum_over("rank").where(value=True).items()}
errors = [math.sqrt(share * (1 - share) / SAMPLES) for share in sampled.values()]

for n in (10, 20, 30, 40):
    print(f"n = {n:3}: {exact[n]:.4f} exactly")
for (n, share), error in zip(sampled.items(), errors, strict=True):
    print(f"n = {n:3}: {share:.4f} +- {error:.4f}")
slope, _ = np.polyfit(np.log(list(sampled)), np.log(list(sampled.values())), 1)
print(f"From {degrees[0]} to {degrees[-1]} the share falls roughly as n^{slope:.2f}.")

figure, ax = plt.subplots(layout="constrained")
ax.loglog(exact.keys(), exact.values(), "o", label="exact")
ax.errorbar(list(sampled), list(sampled.values()), errors, fmt="s", label="sampled")
ax.set(xlabel="even degree n", ylabel="share of idempotents in the Jones monoid")
ax.legend()
figure.savefig("idempotent_share.png")
