"""Where are the meanders? A closed meander is a loop that crosses a line 2m times.

It is the interface graph of a Jones diagram of rank 0 with one cycle. Cutting the loop at its
last crossing leaves one even active path on 2m - 1 vertices: a Kauffman idempotent of rank 1.
"""

import planar_monoids as pm

print("The closed meanders with 6 crossings, cut open:\n")
for x in pm.KauffmanMonoid(5).idempotents(rank=1):
    print(pm.to_text(pm.interface_graph(x.diagram)), end="\n\n")

kauffman = pm.count_table(pm.KauffmanMonoid, range(36), rank=1)
jones = pm.count_table(pm.JonesMonoid, range(37), rank=0, by="floating").where(rank=0, floating=1)
print(f"{'crossings':>9} {'Kauffman, rank 1':>18} {'Jones, one loop':>18}")
for crossings in range(2, 37, 2):
    print(f"{crossings:>9} {kauffman[crossings - 1]:>18} {jones[crossings]:>18}")
