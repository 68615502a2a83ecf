"""The zigzag straightens, even where a loop is worth 0. It writes zigzag.png.

With square diagrams alone one would pad with spare strands and divide by their loop.
"""

import planar_monoids as pm

C = pm.DiagramCategory(pm.JonesMonoid, 0)
strand = C.identity(1)
top = strand @ C.cap()
bottom = C.cup() @ strand

if __name__ == "__main__":
    print("a loop is", (C.cap() * C.cup()).trace())
    print("the zigzag is straight:", top * bottom == strand)
    [a], [b] = top.terms, bottom.terms
    pm.draw(pm.product_graph(a, b), labels=False).figure.savefig("zigzag.png")
